#!/usr/bin/env bats
# gp-parse: what is taken in silence, what is said aloud, and what is refused.
load common
load parse

AB='A 40 -4, B 52 13'

@test "a pair of annotations is weighed by its name and its values" {
    sure "$AB" '(A[&ag1=1,ag2=3,location1=40,location2=-4,x=1,y=2],B[&ag1=2,ag2=5,location1=52,location2=13,x=3,y=4]);'
    sure "$AB" '(A[&LongLat1=-4,LongLat2=40],B[&LongLat1=13,LongLat2=52]);'
    guesses "'trait1' and 'trait2' are taken" "$AB" '(A[&trait1=40,trait2=-4],B[&trait1=52,trait2=13]);'
    sure "$AB" '(A[&t1=40,t2=-4],B[&t1=52,t2=13]);' -- --strict --lat-column t1 --lon-column t2
    refuses "'antigenic1' and 'antigenic2' do not look" '(A[&antigenic1=4,antigenic2=3],B[&antigenic1=5,antigenic2=1]);'
    refuses "'s' does not look" '(A[&s={3,7}],B[&s={3,7}]);'
    refuses "do not look" '(A[&w1=0.2,w2=0.8],B[&w1=0.6,w2=0.4]);'
    refuses "do not look" '(A[&w1=2,w2=8,w3=1],B[&w1=6,w2=4,w3=2]);'
    contains "$(parse '(A[&PC1=4,PC2=3],B[&PC1=5,PC2=1]);' -- --planar 2>&1)" "planar_x=4"
}

@test "a table's coordinates are weighed by their headings" {
    refuses "'Cluster1' and 'Cluster2' do not look" '(A,B);' 'id,Cluster1,Cluster2\nA,9,1\nB,3,7'
    refuses "do not look" '(A,B);' 'A 0.9 0.1\nB 0.3 0.7'
    sure "$AB" '(A,B);' 'id,MaxLat,MinLat,POINT_X,POINT_Y,MaxLong,MinLong\nA,50,30,-4,40,1,0\nB,60,50,13,52,20,9'
    sure "$AB" '(A,B);' 'id,origLat,origLong,lat,lon,x,y,lat_band\nA,1,2,40,-4,5,6,30\nB,3,4,52,13,7,8,45'
    sure "$AB" '(A,B);' 'id,latitude,longitude,long,decimalLatitude\nA,40,-4,yes,\nB,52,13,no,'
    guesses "'y' and 'x' are taken" "$AB" '(A,B);' 'id,x,y\nA,-4,40\nB,13,52'
    guesses "and not 'nest_lat' and 'nest_lon'" "$AB" '(A,B);' 'id,lat,lon,nest_lat,nest_lon\nA,40,-4,1,2\nB,52,13,3,4'
    sure "$AB" '(A,B);' 'X,Lat (deg min),Long (deg min)\nA,40 00,-4 00\nB,52 00,13 00'
    guesses "'coordinates' is taken" "$AB" '(A,B);' 'id;coordinates\nA;[40, -4]\nB;[52, 13]'
    guesses "column 3 and column 4 are taken" "$AB" '(A,B);' 'A,2019,40,-4\nB,2020,52,13'
}

@test "an option for one axis brings the column that pairs up with it" {
    table='id,port_lat,port_lon,lat,lon,NestX,NestY,nest_lat,nest_lon\nA,1,2,3,4,-4,40,40,-4\nB,5,6,7,8,13,52,52,13'
    for option in --lon-column=nest_lon --lat-column=nest_lat --lon-column=NestX; do
        sure "$AB" '(A,B);' "$table" -- "$option"
    done
}

@test "an empty last heading shifts no column" {
    sure "$AB" '(A,B);' 'code;lat;lon;\nA;40;-4;wet\nB;52;13;dry'
    sure "$AB" '(A,B);' 'lat;lon;\nA;40;-4;\nB;52;13;'
}

@test "Auspice's own places come before any other pair of traits, and dates keep their intervals" {
    tree='{"meta": {"geo_resolutions": [{"key": "site", "demes": {"P": {"latitude": 40, "longitude": -4},
        "Q": {"latitude": 52, "longitude": 13}}}]}, "tree": {"name": "r", "children": [
        {"name": "A", "node_attrs": {"site": "P", "u1": 5, "u2": 6, "num_date": {"value": 2020.5, "confidence": [2020.1, 2020.9]}}},
        {"name": "B", "node_attrs": {"site": {"value": "Q", "confidence": {"Q": 1}}, "u1": 7, "u2": 9}}]}}'
    sure "$AB" "$tree"
    contains "$(parse "$tree")" $'num_date=2020.5\tnum_date_confidence={2020.1,2020.9}'
}

@test "a sign comes from a heading only if that is a unit" {
    for heading in 'Latitude (d m s)' 'Lat (D.M.S)' 'Lat (S = -)' 'Lat (deg min sec)' 'Latitude (S is negative)' "Smith's lat"; do
        sure "$AB" '(A,B);' "id;$heading;lon\nA;40;-4\nB;52;13"
    done
    sure 'A -40 -4, B -52 -13' '(A,B);' 'id,Latitude °S,Longitude (degrees west)\nA,40,4\nB,52,13'
    sure 'A -40 -4, B -52 -13' '(A,B);' 'id,Latitude (S) of site,Long (deg W of Greenwich)\nA,40,4\nB,52,13'
    guesses "westwards" 'A 40 -4, B 52 -13' '(A,B);' 'id,lat,lon_w\nA,40,4\nB,52,13'
}

@test "an O is west or east by its company, or refused" {
    guesses "taken for west" 'A 19.5 -99.25, B 20 -103' '(A,B);' 'id;latitud;longitud\nA;19º30´N;99º15´O\nB;20 N;103 O'
    guesses "taken for east" "$AB" '(A,B);' 'id;lat;lon\nA;40;4° W\nB;52;13° O'
    refuses "write W or E" '(A,B);' 'id;lat;lon\nA;40;4° O\nB;52;13° O'
    refuses "'1O' is not a number" '(A,B);' 'id;latitud;longitud\nA;40;4\nB;52;1O'
}

@test "a placeholder means no site, and a slip stays an error" {
    for cells in XXX,XXX -999,-999 0,0.0 'to do,to do' 12,9999 -99,-99; do
        says "table1:4: warning: '$cells' stands for missing" "$AB" '(A,B,C);' "id,lat,lon\nA,40,-4\nB,52,13\nC,$cells"
    done
    sure 'A 0 -99, B 0.5 0' '(A,B);' 'id,lat,min,lon,min\nA,0,0,-99,0\nB,0,30,0,0'
    refuses "'4O.5' is not a number" '(A,B);' 'id,lat,lon\nA,4O.5,-4\nB,52,13'
    refuses "--swap" '(A,B);' 'id,lat,lon\nA,-99,19\nB,52,13'
}

@test "the separator is that of the header" {
    sure 'A 40.4 -3.7, B 52.5 13.4' '(A,B);' 'id\tlat_lon\nA\t40.4, -3.7\nB\t52.5, 13.4'
    sure 'A 40.4 -3.7, B 52.5 13.4' '(A,B);' 'id lat lon\nA 40,4 -3,7\nB 52,5 13,4'
    sure 'A a 40 -4, B b 52 13' "('A a','B b');" 'Frog sites\nSite ID,lat,lon\nA a,40,-4\nB b,52,13'
    guesses "table1:5: " "$AB, C c 48 2, D 42 12" "(A,B,'C c',D);" 'id\tlat\tlon\nA\t40\t-4\nB\t52\t13\nD\t42\t12\nC c 48 2'
}

@test "a row never shifts in silence" {
    sure "$AB" '(A,B);' 'id  depth  lat  lon  temp\nA   10     40   -4   3\nB          52   13   5'
    sure "$AB" '(A,B);' 'id\ttown\tarea\tlat\tlon\tn\nA\tBo\tSouth\t40\t-4\t3\nB\t"Port\tNorth"\t52\t13\t5'
    sure "$AB" '(A,B);' 'id,lat,lon,note\nA,40,-4,wet\nB,52,13'
    guesses "the row has 4 cells for 5 columns" 'A 40 -4, B 13 5' '(A,B);' 'id,depth,lat,lon,temp\nA,10,40,-4,3\nB,52,13,5'
}

@test "a first row that names a leaf or a key is no header" {
    sure "$AB" '(A,B);' 'A\tMad\nB\tBer' 'Mad\t40\t-4\nBer\t52\t13' -- --join 2=1
    parse '(A,B);' 'A\tMad\nB\tBer' 'Mad\tSpain\nBer\tGermany' 'A,40,-4\nB,52,13' -- --join 2=1 >out.gp
    same "$(grep ^site out.gp | cut -f 7- | xargs)" "column1=Mad column2=Spain column1=Ber column2=Germany"
    contains "$(parse '(A,B);' '#SampleID\thost\n#q2:types\tcategorical\nA\tfox\nB\towl' -- --unlocated keep)" $'A\tn1\thost=fox'
    contains "$(parse '(A,B);' 'id,2019,2020\nA,3,4\nB,5,6' -- --unlocated keep)" $'A\tn1\t2019=3'
}

@test "columns that the options leave unused are not checked" {
    printf 'lat,lon,name\n40,-4,Mad\n52,13,Ber\n' >list.csv
    sure "$AB" '(A,B);' 'id,lat,lon,town\nA,4O.5,1,Mad\nB,999,2,Ber' -- --places list.csv --place-column town
    sure "$AB" '(A,B);' 'id,x,y,town\nA,5,1,Mad\nB,9,2,Ber' -- --places list.csv
    sure "$AB" '(A,B);' 'id,lat,lon,n,e\nA,4O.5,1,40,-4\nB,999,2,52,13' -- --lat-column n --lon-column e
}

@test "--explain tells the whole reading, and changes no output" {
    parse '(A,b,C);' 'Survey\nhost;id;lat;lon\nfox;A;40;-4\nowl;B;52;13' -- --explain --unlocated keep >out.gp 2>errors
    for line in "tree.nwk: format: Newick" "table1: encoding: UTF-8" "separator: semicolons" "header: line 2" \
        "column 1 'host': other data" "column 2 'id': names" "column 3 'lat': latitude" "1 of 3 match exactly" \
        "1 of 3 match but for case" "sites: 2, for 2 of 3 leaves" "latitude 40 to 52, longitude -4 to 13"; do
        contains "$(<errors)" "$line"
    done
    gp-parse --unlocated keep tree.nwk table1 | cmp - out.gp
}

@test "Microreact's suffixes count in any case, and no last letter is lost" {
    parse '(A);' 'id,lat,lon,host__AutoColour,Host__Colour,HOST__SHAPE\nA,1,2,bat,red,square' >out.gp
    same "$(grep ^site out.gp | cut -f 7- | xargs)" "host=bat host__colour=red host__shape=square"
    contains "$(gp-parse --encoding CP1258 tree.nwk <(printf 'id,lat,lon,town\nA,1,2,Y\xEAn'))" "town=Yên"
}

@test "Newick: ASTRAL's labels, and decimal commas" {
    parse "((A,B)'[q1=0.8;pp1=0.97;EN=40.0]':1,(C,D)95.3/100:2);" -- --unlocated keep >out.gp
    contains "$(<out.gp)" $'support=0.97\tq1=0.8\tpp1=0.97\tEN=40.0'
    contains "$(<out.gp)" "support=95.3/100"
    same "$(parse '((A:0,5,B:1,25E-2)0,9:1,C:2,5):0,0;' -- --unlocated keep 2>errors | gp-newick)" '((A:0.5,B:1.25E-2)0.9:1,C:2.5):0.0;'
    contains "$(<errors)" "decimal commas"
    same "$(parse '((1:1,2:3):1,(3:1,4:2):5);' -- --unlocated keep 2>&1 | gp-newick)" '((1:1,2:3):1,(3:1,4:2):5);'
}

@test "NEXUS: a matrix is as wide as it says, and may be interleaved" {
    start='#NEXUS\nbegin characters; dimensions nchar=4; charstatelabels 2 latitude, 3 longitude; format datatype=continuous'
    end='; end; begin trees; tree t = (A,B); end;'
    sure "$AB" "$start; matrix A 5 40 -4 7\nB 6 52 13 8$end"
    sure "$AB" "$start interleave; matrix\nA 5 40\nB 6 52\n\nA -4 7\nB 13 8\n$end"
}

@test "PhyloXML: ampersands in attributes, and wrapped names" {
    parse '<phyloxml><phylogeny><clade><confidence type="a &amp; b">9</confidence><clade><name>Homo\n  sapiens</name></clade></clade></phylogeny></phyloxml>' -- --unlocated keep >out.gp
    contains "$(<out.gp)" "support_type=a & b"
    same "$(leaf_order <out.gp)" "Homo sapiens"
}

@test "each tree of a file gets its own sites, and a warning comes once" {
    says "matches no leaf" "$AB, B 52 13, A 40 -4, A 40 -4, C 48 2, $AB" '(A,B);(B,A);(A,C);(A,B);' \
        'id,lat,lon\nA,40,-4\nB,52,13\nC,48,2' -- --tree all
    same "$(grep -c "'C'" errors)" 1
}

@test "costs are read as the other tables are" {
    reversed_quartet >given.gp
    while read -r table; do
        printf '%b' "$table" >costs
        same "$(gp-solve-dp --costs costs given.gp | grep ^result | cut -f 4)" -1200.5
    done <<'END'
leaf,position,cost\nA,4,"-1,200.5"\nB,1,2.5\n
"","leaf","position","cost"\n"1","A",4,-1200.5\n"2","B",1,2.5\n
Wishes\ncost;leaf;position\r\n-1200,5;A;4\r\n2,5;B;1\r\n
END
    printf 'leaf,position,cost\nA,x,y\nB,1,2\n' >costs
    fails 1 "costs:2: 'x' is not a position" gp-solve-dp --costs costs given.gp
    printf 'A,1,"1,200"\n' >costs
    fails 1 "'1,200' is not a cost" gp-solve-dp --costs costs given.gp
}

@test "R's points have the longitude first" {
    sure "$AB" '(A,B);' 'id,coords.x1,coords.x2\nA,-4,40\nB,13,52'
    sure "$AB" '(A,B);' 'id;geometry\nA;c(-4, 40)\nB;c(13, 52)'
    sure "$AB" '(A,B);' 'id;lonlat\nA;c(-4, 40)\nB;c(13, 52)'
    contains "$(parse '(A,B);' 'id;geometry\nA;c(1, 2)\nB;c(3, 4)' -- --planar)" $'planar_x=1\tplanar_y=2'
    sure "$AB" '(A,B);' 'id;coords.x\nA;40, -4\nB;52, 13'
}

@test "headings in other languages, with their directions" {
    sure "$AB" '(A,B);' 'id,Широта,经度\nA,40,-4\nB,52,13'
    sure 'A -8 -71, B -3 -68' '(A,B);' 'id,Latitud Sur,Longitud Oeste\nA,8,71\nB,3,68'
    guesses "count westwards" 'A 8 -71, B 3 -68' '(A,B);' 'id,Latitud (N),Longitud (O)\nA,8,71\nB,3,68'
}

@test "numbers that may be no signed decimal degrees are not read in silence" {
    guesses "if it holds degrees and minutes" "$AB" '(A,B);' 'id,Lat (DD.MM),Lon (DD.MM)\nA,40,-4\nB,52,13'
    guesses "if it holds radians" 'A 0.7 0.1, B 0.9 0.2' '(A,B);' 'id,lat_rad,lon_rad\nA,0.7,0.1\nB,0.9,0.2'
    says "'hemisphere' says south" "$AB" '(A,B);' 'id,lat,lon,hemisphere\nA,40,-4,South\nB,52,13,North'
    sure 'A -40 -4, B 52 13' '(A,B);' 'id,lat,lon,lat_hemisphere\nA,40,-4,South\nB,52,13,North'
    sure 'A -40 -4, B 52 13' '(A,B);' 'id,lat,lon,hemisphere\nA,-40,-4,South\nB,52,13,North'
    guesses "column 2 and column 3" 'A 34 1, B 51 2, C 12 1' '(A,B,C);' 'A 34 1\nB 51 2\nC 12 1'
    refuses "do not look like degrees" '(A,B);' 'A 0.01 -0.02 0.3\nB 0.2 0.1 0.1'
}
