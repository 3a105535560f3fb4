#!/usr/bin/env bats
# gp-parse: changed names, and several tables.
load common
load parse

@test "names that tools changed are matched aloud" {
    while IFS=@ read -r a b row_a row_b; do
        says "--match" "$a 40 -4, $b 52 13" "('$a','$b');" "id;lat;lon\n$row_b;52;13\n$row_a;40;-4"
    done <<'END'
K1_human_Gabon@Cote_d_Ivoire.2@K1|human|Gabon@Côte d'Ivoire-2
007@100000@7.0@1E+05
S01@S10@S1@S10
Aus_bus@Aus_bus_cus@Aus bus (Smith, 1822)@Aus bus cus de Vries, 1901
Aus_bus_ott123@Aus_cus_ott4@Aus bus@Aus cus L.
Aus_bus_Smith_1822@Aus_cus@Aus bus@Aus cus
MN908947@MT019529@MN908947.3@MT019529 isolate 7
_R_S1@S2.fasta.ref@S1@S2
S1@Peru/2/2020@S1.sorted.bam@hCoV-19/Peru/2/2020
Drosophila@Anopheles1@Drosophila_mel@Anopheles1b
Aus_bus_MU101@x|ZB7|2020@MU101@ZB7
END
}

@test "--match accepts or refuses them, and --strict wants it said" {
    table='id,lat,lon\n7,40,-4\n8,52,13'
    guesses "'7' to the leaf '007'" '007 40 -4, 008 52 13' '(007,008);' "$table"
    sure '007 40 -4, 008 52 13' '(007,008);' "$table" -- --match loose --strict
    refuses "no name in common" '(007,008);' "$table" -- --match exact
}

@test "a changed name is matched only one to one" {
    says "'A-1'" 'B 52 13' '(A.1,A+1,B);' 'id,lat,lon\nA-1,40,-4\nB,52,13'
    says "2 names match no leaf" 'B 52 13' '(A.1,B);' 'id,lat,lon\nA-1,40,-4\nA+1,41,-4\nB,52,13'
    says "no site: 'x1_12'" 'B 52 13' '(x1_12,B);' 'id,lat,lon\nx11_2,40,-4\nB,52,13'
    says "no site: 'Aus_bus_Kenya'" 'B 52 13' '(Aus_bus_Kenya,B);' 'id,lat,lon\nAus bus Peru,40,-4\nB,52,13'
    says "no site: 'Aus_bus_MU1'" 'B 52 13' '(Aus_bus_MU1,B);' 'id,lat,lon\nAus bus,40,-4\nB,52,13'
    refuses "no name in common" '(x_1_2019,y_2_2020);' 'n,year,lat,lon\n1,2020,40,-4\n2,2019,52,13'
}

@test "several columns may make up a name, and stay keys" {
    guesses "several columns" 'Aus_bus_1 40 -4, Aus_bus_02 52 13, Aus_cus_1 48 2' '(Aus_bus_1,Aus_bus_02,Aus_cus_1);' \
        'no,species,lat,lon,genus\n1,cus,48,2,Aus\n2,bus,52,13,Aus\n1,bus,40,-4,Aus'
    contains "$(gp-parse tree.nwk table1 2>&1)" $'no=1\tspecies=cus\tgenus=Aus'
}

@test "two columns that match the leaves must agree" {
    rows='1,3,40,-4\n2,2,52,13\n3,1,48,2'
    refuses "'site' and 'individual' both match" '(1,2,3);' "site,individual,lat,lon\n$rows"
    refuses "'id' and 'animal' both match" '(1,2,3);' "id,animal,lat,lon\n$rows"
    sure '1 48 2, 2 52 13, 3 40 -4' '(1,2,3);' ",animal,lat,lon\n$rows"
    sure '1 48 2, 2 52 13, 3 40 -4' '(1,2,3);' "id,animal,lat,lon\n$rows" -- --id-column animal
    guesses "though 'partner' matches" 'A 40 -4, B 52 13' '(A,B);' 'partner,id,lat,lon\nB,A,40,-4\nA,B,52,13'
    guesses "though '4' matches" 'A 40 -4, B 52 13' '(A,B);' 'A,40,-4,B\nB,52,13,A'
    sure 'A 40 -4, B 52 13' '(A,B);' 'name,id,mother,lat,lon\nA,A,,40,-4\nB,B,A,52,13'
}

@test "leaves with one name are told of" {
    says "each copy gets all rows of its name: 'A'" 'A_1 40 -4, A_2 40 -4' '(A,A);' 'id,lat,lon\nA,40,-4'
}

SAMPLES='sample,year,pop\nA,1,north\nB,2,south\nC,3,south'
POPS='no,pop,lat,lon,soil\n1,south,40,-4,sand\n2,north,52,13,clay\n3,east,48,2,peat'

@test "tables are joined in steps, in any order" {
    sure 'A 52 13, B 40 -4, C 40 -4' '(A,B,C);' "$SAMPLES" "$POPS" -- --strict --join pop
    sure 'A 52 13, B 40 -4, C 40 -4' '(A,B,C);' "$POPS" "$SAMPLES"
    parse '(A,B,C);' 'id,pop\nA,north\nB,south\nC,west' "$POPS" 'tip,host\nC,owl\nA,fox' 'soil,pH\nclay,7' >out.gp 2>errors
    same "$(grep -P '^site\tA' out.gp | cut -f 5- | xargs)" "lat=52 lon=13 pop=north no=2 soil=clay host=fox pH=7"
    contains "$(grep -P '^leaf\tC' out.gp)" $'pop=west\thost=owl'
    contains "$(<errors)" "table2 has no row for 1 of the values of 'pop': 'west'"
}

@test "numbers of rows or sites are not taken for those of leaves, nor a trait for a key" {
    guesses "--join 'pop=pop'" '1 52 13, 2 40 -4, 3 40 -4, 4 52 13' '(1,2,3,4);' 'id,pop\n1,north\n2,south\n3,south\n4,north' "$POPS"
    guesses "--join 'pop=pop'" 'A 40 -4, B 40 -4, C 52 13' '(A,B,C);' 'id,pop,host\nA,p,fox\nB,p,owl\nC,q,bat' \
        'pop,host,lat,lon\np,bat,40,-4\nq,fox,52,13\nr,owl,48,2'
}

@test "a join by different headings is a guess, and a cell may list several keys" {
    guesses "--join 'socs=id'" 'A 40 -4, A 52 13, B 48 2' '(A,B);' 'taxon,socs\nA,"Ca1, Ca2"\nB,CA1' 'id,lat,lon\nCa1,40,-4\nCa2,52,13\nCA1,48,2'
    refuses "--join 'a=b' fits no two tables" '(A,B,C);' "$SAMPLES" "$POPS" -- --join a=b
    refuses "table2:1: the tree and the table have no name in common" '(A,B);' 'id,lat,lon\nA,1,2\nB,3,4' 'k,v\nm,n'
}

@test "a later table's coordinates fill the gaps of an earlier one" {
    guesses "only where table1 has none" 'A 1 2, B 40 -4' '(A,B);' 'id,lat,lon,pop\nA,1,2,north\nB,,,south' "$POPS"
    refuses "table2:2: latitude '4O'" '(A,B,C);' "$SAMPLES" "${POPS/40/4O}"
}

@test "a table that names no leaf is a list of places" {
    guesses "give it with --places" 'A 52 13, B 40 -4' '(A[&state=Ber],B[&state=Mad]);' 'name,lat,lon\nMad,40,-4\nBer,52,13'
    sure 'A 52 13, B 40 -4, C 40 -4' '(A,B,C);' "$SAMPLES" 'name,lat,lon\nsouth,40,-4\nnorth,52,13' -- --place-column pop
}

@test "a row for an inner node stands for its clade, on request" {
    tree="(((a:1,b:1)'Alpha [al01]':2,Beta:1):1,(c,d)Gamma:3);"
    table='id,lat,lon\nal01,40,-4\nBeta,52,13\nGamma,,\nc,48,2\nd,42,12'
    says "--cut-at-sites" 'Beta 52 13, c 48 2, d 42 12' "$tree" "$table"
    same "$(parse "$tree" "$table" -- --cut-at-sites | gp-newick)" "(('Alpha [al01]':2,Beta:1):1,(c,d)Gamma:3);"
    says "are cut off (2 of them)" 'Alpha [al01] 40 -4, Beta 52 13, Gamma 1 2' "$tree" "${table/,,/,1,2}" -- --cut-at-sites
}

@test "a key may take two columns, and half a key is not followed in silence" {
    samples='id,country,site\nA,Peru,1\nB,Peru,2\nC,Chad,1'
    says "only that with its 'site' is taken" 'A -9 -75, B -4 -73, C 12 15' '(A,B,C);' "$samples" \
        'country,site,lat,lon\nPeru,2,-4,-73\nPeru,1,-9,-75\nChad,1,12,15'
    guesses "whatever its 'site'" 'A -9 -75, A -4 -73, B -9 -75, B -4 -73, C 12 15' '(A,B,C);' "$samples" \
        'country,site,lat,lon\nPeru,S2,-4,-73\nPeru,S1,-9,-75\nChad,S3,12,15'
}

@test "years and ages join no tables, unless --join says so" {
    tables=('id,year\nA,2001\nB,2002' 'station,year,lat,lon\nq,2001,40,-4\nr,2002,52,13')
    refuses "no name in common" '(A,B);' "${tables[@]}"
    sure 'A 40 -4, B 52 13' '(A,B);' "${tables[@]}" -- --join year
    guesses "'site_no' to 'site'" 'A 40 -4, B 52 13' '(A,B);' 'id,batch,site\nA,1,2\nB,2,1' 'site_no,lat,lon\n2,40,-4\n1,52,13'
}

@test "a column that would match more leaves is named, with the options that take it" {
    tree='(v_S101_x,v_S102_x,v_S103_x,v_S104_x);'
    table='name,the code,lat,lon\nv_S101_x,S101,1,1\nv_S102_x,S102,2,2\nv_S103_x,S103,3,3\nv_K9_S104,S104,4,4'
    contains "$(parse "$tree" "$table" 2>&1)" "to match 4 of the 4 leaves, give --id-column 'the code' --match loose"
    same "$(parse "$tree" "$table" -- --id-column 'the code' --match loose 2>&1 | grep -c '^site\|warning')" 4
    [[ $(parse "$tree" "$table" -- --match loose 2>&1) == *"--id-column 'the code'"$'\n'* ]]
    contains "$(parse "$tree" "$table" -- --match exact 2>&1)" "check the spelling"
    contains "$(parse "$tree" "${table/S101,1,1\\nv_S102_x,S102/S102,1,1\\nv_S102_x,S101}" 2>&1)" "check the spelling"
}

@test "a key with no row is no fault once --unlocated says what to do" {
    parse '(A,B);' 'id,pop\nA,east\nB,west' 'pop,lat,lon\neast,1,1' -- --unlocated keep 2>errors >output
    same "$(<errors)" "gp-parse: table1:1: note: table2 has no row for 1 of the values of 'pop': 'west'"
}
