#!/usr/bin/env bats
# gp-parse: a reading is held against what it left unused; --fill-places and --report.
# shellcheck disable=SC2154
load common
load parse

AB='A 40 -4, B 52 13'
PERU='A -12.5 -75.5, B -5.25 -78'

@test "a row of units under the header gives the hemispheres" {
    for units in ',(°S),(°W)' 'code,South,West' ',deg S,deg W' '#unit,degrees south of equator,W'; do
        sure "$PERU" '(A,B);' "id,lat,lon\n$units\nA,12.5,75.5\nB,5.25,78" -- --strict
    done
    sure "$PERU" '(A,B);' 'id,lat,lon\n,°S,°W\nA,-12.5,75.5 W\nB,-5.25,78'
    sure "$AB" '(A,B);' 'id,lat,lon\n,decimal degrees,decimal degrees\nA,40,-4\nB,52,13'
    sure "$PERU" '(A,B);' 'id,Latitude,,Longitude,\n,°S,min,°W,min\nA,12,30,75,30\nB,5,15,78,0'
    sure 'A 40 -4, B -52 13' '(A,B);' 'id,lat,lon\n,N,W\nA,40,4\n,S,E\nB,52,13'
    sure "$PERU" '(A,B);' ',S,W\nid,lat,lon\nA,12.5,75.5\nB,5.25,78'
    says "second header row is passed over, with '°' and '°西'" "$AB" '(A,B);' 'id,lat,lon\n,°,°西\nA,40,-4\nB,52,13'
    printf 'name,lat,lon\n,(S),(W)\np,12.5,75.5\nq,5.25,78\n' >list.csv
    sure "$PERU" '(A,B);' 'id,pop\nA,p\nB,q' -- --places list.csv
    says "second header row is passed over, with 'DD.MM' and 'DD.MM'" "$AB" '(A,B);' 'id,lat,lon\n,DD.MM,DD.MM\nA,40,-4\nB,52,13'
}

@test "a later header counts for the rows below it" {
    sure "$AB" '(A,B);' 'id,lat,lon\nA,40,-4\nid,lon,lat\nB,13,52' -- --strict
    sure 'A 40 -4, B 35 139, C 48 2' '(A,B,C);' 'id,lat,lon\nA,40,-4\nLongitude,Latitude,Sample\n139,35,B\nid,lat,lon\nC,48,2'
    sure "$AB" '(A,B);' 'id,lat,lon\nA,40,-4\ncode,lon,lat\nB,13,52'
    sure "$AB" '(A,B);' 'id,lat,lon\nA,40,-4\n# the GPS gave,lon,lat\nB,52,13'
    says "list of places" "$AB" '(A[&pop=p],B[&pop=q]);' 'name,lat,lon,wet\np,40,-4,no\nname,soil,lon,lat\nq,clay,13,52'
    says "matches no leaf" "$AB" '(A,B);' 'id,lat,lon\nA,40,-4\nlon,lat,id\nB,52,13'
    sure 'A -40 4, B 52 13' '(A,B);' 'id,Lat (S),lon\nA,40,4\n#id,Lat (N),lon\nB,52,13'
    contains "$(parse '(A,B);' 'id,lat,lon,host\nA,1,2,fox\nid,sex,lat,lon\nB,f,3,4' | grep -P '^site\tB')" $'lat=3\tlon=4\tsex=f'
    contains "$(parse '(A,B);' 'id,country,host\nA,Peru,fox\nid,host,country\nB,owl,Chad' 2>&1)" place_entry=Chad
}

@test "a full row that starts with '#' is data, or is said to be a comment" {
    for first in '#7' '#N/A' '#ff8800'; do
        guesses "though it starts with '$first'" "$AB" '(A,B);' "tag,id,lat,lon\n$first,A,40,-4\nK2,B,52,13"
    done
    guesses "though it starts with '#1', '#2'" "$AB" '(A,B);' 'tag,id,lat,lon\n#1,A,40,-4\n#2,B,52,13'
    guesses "though it starts with '#7'" "$AB" '(A,B);' 'tag,id,lat,lon,note\n#7,A,40,-4\nK2,B,52,13,wet'
    guesses "though it starts with '#1', '#2'" "$AB" '(A,B);' 'id,site\nA,#1\nB,#2' 'site,lat,lon\n#1,40,-4\n#2,52,13'
    for row in 'id,lat,lon\n#A,40,-4\nB' 'no,id,lat,lon\n#1,A,40,-4\n2,B'; do
        says "table1:2: warning: the only row for 'A' starts with '#'" 'B 52 13' '(A,B);' "$row,52,13"
    done
    sure "$AB" '(A,B);' 'id,lat,lon\n#A,1,2\nA,40,-4\nB,52,13'
    sure 'B 52 13' '(A,B);' 'id,lat,lon\n#A,40,-4\nB,52,13' -- --unlocated drop
}

@test "a leaf that is left over is found in another column, unless that names relatives" {
    guesses "in another column for 'pond_3'" "$AB, pond_3 48 2" '(A,B,pond_3);' 'lab,lat,lon,id\nk1,40,-4,A\nk2,52,13,B\npond_3,48,2'
    guesses "in another column for 'C'" "$AB, C 48 2" '(A,B,C);' 'id,strain,lat,lon\nA,k1,40,-4\nB,k2,52,13\nZ,C,48,2'
    says "'C' has no row, but stands in the column 'note'" "$AB" '(A,B,C);' 'id,note,lat,lon\nA,k1,40,-4\nB,k2,52,13\nZ,C,48,2'
    says "no site: 'C'" "$AB" '(A,B,C);' 'id,mother,lat,lon\nA,,40,-4\nB,A,52,13\n,C,48,2'
    says "no site: 'C'" "$AB" '(A,B,C);' 'id,strain,lat,lon\nA,k1,40,-4\nB,k2,52,13\nZ,C,48,2' -- --id-column id
}

@test "vouchers in a few leaves' names are enough where nothing else fits" {
    tree='(x_V101,x_V102,y_W1,y_W2,y_W3,y_W4);' table='voucher,lat,lon\nV101,40,-4\nV102,52,13\nV103,1,2\nV104,3,4\nV105,5,6'
    says "2 names are matched as a part" 'x_V101 40 -4, x_V102 52 13' "$tree" "$table"
    refuses "--id-column" "${tree/V102/W9}" "$table"
    says "1 name is matched" 'x_V101 40 -4' "${tree/V102/W9}" "$table" -- --id-column voucher
    refuses "try without --match exact" "$tree" "$table" -- --match exact
}

@test "each table's own numbers do not join them against a column that they share" {
    samples='No,sample,site\n5,A,Oak\n6,B,Ash\n7,C,Oak'
    guesses "--join 'site=site'" "$AB, C 40 -4" '(A,B,C);' "$samples" 'No,site,lat,lon\n5,Fir,1,2\n6,Oak,40,-4\n7,Ash,52,13'
    guesses "--join 'site=name'" "$AB, C 40 -4" '(A,B,C);' "$samples" 'No,name,lat,lon\n5,Fir,1,2\n6,Oak,40,-4\n7,Ash,52,13'
    sure 'A 1 2, B 40 -4, C 52 13' '(A,B,C);' "$samples" 'No,site,lat,lon\n5,Fir,1,2\n6,Oak,40,-4\n7,Ash,52,13' -- --join No
    guesses "('site' is 'Oak', and in table2 'S1')" 'A 1 2, B 3 4, C 5 6' '(A,B,C);' "$samples" 'No,site,lat,lon\n5,S1,1,2\n6,S2,3,4\n7,S3,5,6'
    sure "$AB" '(A,B);' 'ID,sample,site\n8,A,Oak\n9,B,Ash' 'site,ID,lat,lon\nAsh,8,52,13\nOak,9,40,-4' -- --join site
}

@test "joined tables that differ in a row are named" {
    tables=('id,pop,river\nA,p1,Tay\nB,p2,Tay\nC,p3,Tay\nD,p4,Dee' 'pop,river,lat,lon\np1,Tay,1,2\np2,Tay,3,4\np3,Dee,5,6\np4,Dee,7,8')
    guesses "differ for 'C' ('river' is 'Tay', and in table2 'Dee')" 'A 1 2, B 3 4, C 5 6, D 7 8' '(A,B,C,D);' "${tables[@]}"
    contains "$(<errors)" "--join 'pop=pop'"
    sure 'A 1 2, B 3 4, C 5 6, D 7 8' '(A,B,C,D);' "${tables[@]}" -- --join pop=pop
}

@test "a pair of columns that lies in the rows' countries is taken before the countries" {
    sites='A -9.125 -75.25, B 0.512 37.875'
    guesses "'mid_y' and 'mid_x' are taken for latitude and longitude, since" "$sites" '(A,B);' \
        'id,country,mid_x,n,mid_y\nA,Peru,-75.25,1,-9.125\nB,Kenya,37.875,2,0.512'
    guesses "'v7' and 'v8' are taken" 'A -9.125 -75.251, B 0.512 37.875' '(A,B);' 'id,country,v7,v8\nA,Peru,-9.125,-75.251\nB,Kenya,0.512,37.875'
    guesses "'middle' is taken" "$sites" '(A,B);' 'id;country;middle\nA;Peru;-9.125, -75.25\nB;Kenya;0.512, 37.875'
    contains "$(parse '(A,B);' 'id,country,gps_x,gps_y\nA,Peru,75,-9\nB,Chile,70,-30' 2>&1)" "could be degrees outside"
    guesses "'CentroidY' and 'CentroidX' are taken" "$AB" '(A[&CentroidX=-4,CentroidY=40],B[&CentroidX=13,CentroidY=52]);'
    refuses "--lat-column 'm_y' --lon-column 'm_x'" '(A,B);' 'id,m_x,m_y\nA,-4,40\nB,13,52'
    parse '(A,B);' 'id,country,a,b\nA,Peru,-9.1,-75.2\nB,Kenya,0.5,37.8' >out.gp 2>errors
    contains "$(<errors)" "'a' and 'b' are not used, though as degrees they lie in the rows' countries"
    same "$(gp-parse --lat-column a --lon-column b tree.nwk table1 2>&1 | places)" 'A -9.1 -75.2, B 0.5 37.8'
    for table in 'id,country,umap_x,umap_y\nA,Peru,3.125,4.5\nB,Kenya,-2.25,1.75' 'id,country,pH,temp\nA,Chad,14.0,18.5\nB,Chad,13.5,19.5'; do
        same "$(parse '(A,B);' "$table" 2>&1 | grep -c 'warning\|place_entry')" 2
    done
}

@test "coordinates are held against the row's country, state or continent, and the remedy works" {
    while IFS=@ read -r heading a b message option; do
        table="id;$heading;lat;lon\nA;$a\nB;$b"
        refuses "$message" '(A,B);' "$table" -- --strict
        [ -z "$option" ] || sure "$PERU" '(A,B);' "$table" -- "$option"
    done <<'END'
country@Peru;-12.5;75.5@PE;-5.25;78@so use --west-positive@--west-positive
country@Peru;-75.5;-12.5@Peru;-78;-5.25@so use --swap@--swap
country@Peru;-12.5;-75.5@Peru;-5.25;78@'B' (-5.25, 78 is at sea, but its country is 'Peru'); a minus sign@
country@Peru;-12.5;-75.5@Peru;52;13@in or near Germany, but its country is 'Peru'); correct@
state@Huancavelica;-12.5;75.5@Loreto;-5.25;78@so use --west-positive@--west-positive
locality@Huancayo, Peru;-12.5;75.5@camp 2;-5.25;78@so use --west-positive@--west-positive
continent@South America;-12.5;75.5@South America;-5.25;78@so use --west-positive@--west-positive
END
    for row in France,-21.1,55.5 Chile,-27.1,-109.4 Fiji,-16.8,-179.9 Japan,30,150 Georgia,42,44 USSR,55,37 Congo,-4,22 Narnia,1,2; do
        same "$row $(parse '(A);' "id,country,lat,lon\nA,$row" 2>&1 >/dev/null)" "$row "
    done
    sure 'A 52 13' '(A);' 'id,country_of_origin,lat,lon\nA,Peru,52,13'
}

@test "Auspice: where a patient was exposed is not where the sample was taken" {
    demes='{"Peru": {"latitude": -9, "longitude": -75}, "Chad": {"latitude": 15, "longitude": 19}, "Mali": {"latitude": 17, "longitude": -4}}'
    tree='{"meta": {"geo_resolutions": [{"key": "KEY", "demes": '$demes'}, {"key": "country", "demes": '$demes'}]},
        "tree": {"name": "r", "children": [{"name": "A", "node_attrs": {"country": "Peru", "KEY": "Chad"}},
        {"name": "B", "node_attrs": {"country": "Peru", "KEY": "Mali"}}]}}'
    sure 'A -9 -75, B -9 -75' "${tree//KEY/country_exposure}"
    guesses "but its country is 'Peru'" 'A 15 19, B 17 -4' "${tree//KEY/trip}"
    sure 'A -9 -75, B -9 -75' "${tree//KEY/trip}" -- --place-column country
}

@test "a column with some known places is taken, or named" {
    rows='\nA,Fiji\nB,Fiji\nC,Fiji\nD,Xx Cay\nE,Yy Cay'
    says "'island' is taken for places" 'A -17.8 178, B -17.8 178, C -17.8 178' '(A,B,C,D,E);' "id,island${rows//Fiji/Viti Levu}"
    refuses "'home' has known places such as 'Fiji'; take them with --place-column 'home'" '(A,B,C,D,E);' "id,home$rows"
    same "$(gp-parse --place-column home tree.nwk table1 2>/dev/null | grep -c place_entry=Fiji)" 3
}

@test "a list's places may go by their numbers" {
    printf ',lat,lon\n1,40,-4\n2,52,13\n' >list.csv
    sure "$AB" '(A,B);' 'id,pop\nA,1\nB,2' -- --places list.csv
    printf 'no,lat,lon,soil\n1,40,-4,sand\n2,52,13,clay\n' >list.csv
    says "known by the column 'no'" "$AB" '(A,B);' 'id,pop\nA,1\nB,2' -- --places list.csv
}

@test "--fill-places gives the rest their named places, and the warning offers it only then" {
    table='id,country,town,lat,lon\nA,Spain,,40,-4\nB,Kenya,Kisumu,,\nC,Narnia,,,'
    says "let --fill-places put 'B' in Kisumu by its country, town, or" 'A 40 -4' '(A,B,C);' "$table"
    parse '(A,B,C);' "$table" -- --fill-places --strict >out.gp 2>errors
    same "$(places <out.gp), $(grep -c place_entry out.gp)" "A 40 -4, B -0.102 34.762, 1"
    contains "$(<errors)" "no site for 'Narnia'"
    contains "$(gp-parse --fill-places --place-column country tree.nwk table1 2>&1)" "place_entry=Kenya"
    says "no site: 'B'; add coordinates, or use" 'A 40 -4' '(A,B);' 'id,country,lat,lon\nA,Spain,40,-4\nB,,,'
    parse '(a_Spain,b_Peru,c_Chad);' 'id,host,lat,lon\na_Spain,fox,40,-4\nb_Peru,owl,,' -- --fill-places >out.gp 2>errors
    same "$(grep ^site out.gp | cut -f 2,7- | xargs)" \
        "a_Spain host=fox b_Peru host=owl place_name=Peru place_entry=Peru c_Chad place_name=Chad place_entry=Chad"
    same "$(parse '(A[&lat=40,lon=-4],B[&country=Mali]);' -- --fill-places 2>&1 | grep -c ^site)" 2
}

@test "--report has each leaf's row, site, columns and doubts" {
    parse "(A,b,C,'=D',E);" 'id,country,lat,lon\nA,Spain,40,-4\nA,Spain,41,-3\nB,Peru,52,13\nC,Kenya,,\nE,,,' \
        -- --fill-places --name t --report report.tsv >out.gp 2>errors
    same "$(tr '\t' '|' <report.tsv)" "leaf|row|name|lat|lon|from|place|doubt|tree
A|table1:2; table1:3|A|40; 41|'-4; -3|lat, lon|||t
b|table1:4|B|52|13|lat, lon||the coordinates contradict the named place of 'b' (52, 13 is in or near Germany, but its country is 'Peru')|t
C|table1:5|C|0.552|37.822|country|Kenya||t
'=D|||||||no row|t
E|table1:6|E|||||no site|t"
    gp-parse --fill-places --name t tree.nwk table1 2>/dev/null | cmp - out.gp
    gp-draw --fill-places --name t --report drawn.tsv tree.nwk table1 -o figure.svg 2>/dev/null
    cmp drawn.tsv report.tsv
    fails 1 "--strict" gp-parse --strict --report report.tsv tree.nwk table1
    cmp drawn.tsv report.tsv
    fails 1 "no/report.tsv: cannot write" gp-parse --report no/report.tsv tree.nwk table1
    parse '(A,B);(B,A);' 'id,pop\nA,p\nB,p' 'pop,lat,lon\np,1,2' -- --tree all --report report.tsv >/dev/null
    same "$(cut -f 1,2,9 report.tsv | tail -n 2 | xargs)" "B table1:3, table2:2 tree2 A table1:2, table2:2 tree2"
}
