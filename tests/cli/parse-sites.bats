#!/usr/bin/env bats
# gp-parse: tables, places and GeoJSON.
# shellcheck disable=SC2154
load common

CLEAN='id,latitude,longitude\nA,40.5,-4\nB b,52,13.25\nÇ,-48,2\n'

# with_table TEXT [OPTION]...: parses a tree of A, 'B b' and Ç with this table.
with_table() {
    echo "(A,('B b',Ç));" >tree.nwk
    printf '%b' "$1" >sites.csv
    gp-parse "${@:2}" tree.nwk sites.csv
}

@test "a table saved in any ordinary way gives the same stream, silently" {
    expected=$(with_table "$CLEAN")
    same "$(places <<<"$expected")" "A 40.5 -4, B b 52 13.25, Ç -48 2"
    while read -r table; do
        same "$(with_table "$table" 2>&1)" "$expected"
    done <<'EOF'
A,40.5,-4\nB b,52,13.25\nÇ,-48,2
\xEF\xBB\xBFID;Lat;Long\r\nÇ;-48,0;2\r\n;;\r\nA;40,50;-4\r\nB b;52;13,25\r\n
Samples of 2020\n\n# checked\nlon\tlat\ttaxon\r356\t40.5\tA\r13.25\t52\tB b\r2\t-48\tÇ\r
name  decimalLatitude  decimalLongitude\nA     40.5   -4\nB b   52     13.25\nÇ     -48    2\n
A 40.5 -4\nB b 52 13.25\nÇ -48 2\n
"","tip","y_lat","x_lon"\n"1","A",40.5,-4\n"2","B b",52,13.25\n"3","Ç",-48,2\n
Site ID,Latitude,Longitude\nA,40°30'N,4°W\nB b,N 52,"13°15'00""E"\nÇ,48 S,2 E\n
id,lat,min,lon,min\nA,40,30,-4,\nB b,52,0,13,15\nÇ,-48,0,2,0\n
id,LatDeg,LatMin,LatSec,NS,LongDeg,LongMin,LongSec,EW\nA,40,30,0,N,4,0,0,W\nB b,52,,,N,13,14,60,E\nÇ,48,,0,S,2,0,0,E\n
id,lat,min,lon,min\nA,40.0,30.0,-4.0,0.0\nB b,52.0,0.0,13.0,15.0\nÇ,-48.0,0.0,2.0,0.0\n
id,lat,N/S,lon\nA,40.5,N,-4\nB b,52,N,13.25\nÇ,48,S,2\n
id,GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef\nA,40.5,4,North,West\nB b,52,13.25,North,East\nÇ,48,2,South,East\n
id,lat_lon\nA,40.5 N 4 W\nB b,"52, 13.25"\nÇ,48 S 2 E\n
id,latitude,longitude\na,40.5,-4\nB_B,52,13.25\nC\xCC\xA7,-48,2\n
EOF
    printf '%b' "$CLEAN" >clean.csv
    for encoding in UTF-16 UTF-16BE UTF-32; do
        same "$(gp-parse tree.nwk <(iconv -f UTF-8 -t $encoding clean.csv) 2>&1)" "$expected"
    done
    same "$(gp-parse --encoding CP850 tree.nwk <(iconv -f UTF-8 -t CP850 clean.csv) 2>&1)" "$expected"
    fails 0 "--encoding" gp-parse tree.nwk <(iconv -f UTF-8 -t CP1252 clean.csv)
    same "$output" "$expected"
}

@test "a bad table is refused with its line and cause" {
    fails 1 "sites.csv:3: latitude '5z' is not a number" with_table "${CLEAN/52/5z}"
    same "$output" ""
    fails 1 "sites.csv:3: longitude 413.25 is out of range" with_table "${CLEAN/13.25/413.25}"
    fails 1 "--swap" with_table "${CLEAN/52/152}"
    fails 1 "sites.csv:2: the row has 4 cells" with_table "${CLEAN/40.5/40,5}"
    fails 1 "no name in common" with_table 'id,lat,lon\nX,1,2\n'
    fails 1 "--lat-column" with_table 'id,north,east\nA,1,2\n'
    fails 1 "choose with --lat-column" with_table 'id,lat,latitude,lon\nA,1,2,3\n'
    fails 1 "one of 'id', 'latitude', 'longitude'" with_table "$CLEAN" --id-column name
}

@test "a column of minutes keeps the degrees' sign, and a minimum or a group changes no site" {
    same "$(with_table 'id,lat,lat_min,lon,lon_min\nA,-0,30,-1,7.5\n' --unlocated keep | places)" "A -0.5 -1.125"
    same "$(with_table 'id,lat,lat_min,lat_max,lon\nA,40,39,41,2\n' --unlocated keep | places)" "A 40 2"
    same "$(with_table 'id,lat,lon,min_temp\nA,40,2,12\n' --unlocated keep | places)" "A 40 2"
    same "$(with_table 'id,lat,lat_group,lon\nA,40,south,2\n' --unlocated keep | places)" "A 40 2"
    same "$(with_table 'id,lat,lon,relative_direction\nA,40,2,south\n' --unlocated keep | places)" "A 40 2"
    same "$(with_table 'id,coords,min\nA,40 2,30\n' --unlocated keep | places)" "A 40 2"
    fails 1 "choose with --lat-column" with_table 'id,lat_max,lat_min,lon_max,lon_min\nA,41,39,3,1\n'
    fails 1 "sites.csv:2: latitude '40 75'" with_table 'id,lat,min,lon,min\nA,40,75,2,0\n'
    fails 1 "use --planar" with_table 'id,easting,northing\nA,440000,4470000\n'
}

@test "options name the columns and the sense of the coordinates" {
    same "$(with_table 'u,v,w\n1,2,A\n' --unlocated keep --lat-column v --lon-column 1 --id-column w | places)" "A 2 1"
    same "$(with_table 'A,1,2\n' --unlocated keep --west-positive | places)" "A 1 -2"
    same "$(with_table 'A,1,2\n' --unlocated keep --swap | places)" "A 2 1"
    with_table 'id,x,y\nA,5000,0\nB b,9000,3000\nÇ,7000,1000\n' --planar >planar.gp
    same "$(grep ^site planar.gp | sort -t $'\t' -k 4,4g | cut -f 2,5 | xargs)" "B b planar_x=9000 Ç planar_x=7000 A planar_x=5000"
}

@test "leaves and rows that do not match are reported, with near misses" {
    fails 0 "'B bb' (is it the leaf 'B b'?)" with_table "${CLEAN/B b/B bb}"
    contains "$stderr" "1 of 3 leaves has no site: 'B b'"
    fails 1 "has no site: 'Ç'" with_table "${CLEAN/-48,2/NA,NA}" --unlocated error
}

@test "dropping unlocated leaves joins the branches above them" {
    echo 'A,1,2
C,3,4' >sites.csv
    same "$(gp-parse --unlocated drop - sites.csv <<<'((A:1,B:1):2,(C:1,(D,E)):0.5);' | gp-newick)" "(A:3,C:1.5);"
}

@test "other columns become keys, of the leaf if it has no site" {
    with_table 'id,lat,lon,host,length,a=b\nA,1,2,duck,7,x\nA,3,4,goose,8,y\nÇ,,,swan,,\n' --unlocated keep >out.gp
    same "$(grep ^site out.gp | cut -f 7- | xargs)" "host=duck length_2=7 a_b=x host=goose length_2=8 a_b=y"
    contains "$(grep -P '^leaf\tÇ' out.gp)" host=swan
}

@test "named places come from a list, the finest first" {
    printf 'country\tspain\t40\t-4\nregion\teurope\t49\t10\nregion\tasia\t30\t100\n' >lat_longs.tsv
    table='strain\tregion\tcountry\nA\tEurope\tSpain\nB b\tAsia\t?\n'
    same "$(with_table "$table" --unlocated keep --places lat_longs.tsv 2>/dev/null | places)" "A 40 -4, B b 30 100"
    same "$(with_table "$table" --unlocated keep --places lat_longs.tsv --place-column region | places)" "A 49 10, B b 30 100"
    printf 'Hebei\t39\t116\nHunan\t27\t111\n' >provinces
    same "$(gp-parse --places provinces - <<<'(A[&states="Hebei"],B[&states=Hunan]);' | places)" "A 39 116, B 27 111"
}

@test "GeoJSON: points, multipoints, and a region whose leader ends inside it" {
    gp-parse - "$BATS_TEST_DIRNAME/../fuzz/seeds/sites/geojson" <<<'(A,B,D);' >out.gp
    same "$(places <out.gp)" "A 0.75 2, B 2 8, B 3 9, D -1 6"
    to_region=$(gp-count --only distance out.gp)
    to_point=$(sed 's/\toutline=.*//' out.gp | gp-count --only distance)
    awk -v near="$to_region" -v far="$to_point" 'BEGIN { exit !(near < far - 100) }'
}

# warning_for LAT,LON...: what gp-parse says of these places.
warning_for() {
    printf '%s\n' "$@" | awk '{ print "t" NR "," $0 }' >sites.csv
    gp-parse - sites.csv <<<"($(cut -d , -f 1 sites.csv | paste -sd ,));" 2>&1 >/dev/null
}

@test "swapped coordinates get a warning, though they are in range" {
    contains "$(warning_for -71.1,42.4 -87.6,41.9 -77,38.9 -84.4,33.7)" "look swapped"
    contains "$(warning_for -3.7,40.4 13.4,52.5 2.3,48.9 12.5,41.9 21,52.2)" "--swap"
    contains "$(warning_for -0.1,51.5 -3.2,55.9 -2.2,53.5)" "look swapped"
    contains "$(warning_for -47.9,-15.8 -43.2,-22.9 -60,-3.1 -38.5,-13)" "look swapped"
}

@test "marine, island and polar samples get none" {
    same "$(warning_for 40,-40 30,-50 50,-30 20,-35)" ""
    same "$(warning_for 35,18 38,5 34,28 40,12 43,15)" ""
    same "$(warning_for 56,3 58,1 55,19 62,3)" ""
    same "$(warning_for -10,70 5,65 -20,80 12,62)" ""
    same "$(warning_for -20.2,57.5 -21.1,55.5 -4.7,55.5)" ""
    same "$(warning_for -64.8,-64 -62.2,-58.9 -67.6,-68.1)" ""
    same "$(warning_for 40.4,-3.7 52.5,13.4 48.9,2.3)" ""
}

@test "a guessed encoding is shown beside others, and long names are listed in few" {
    printf 'id,lat,lon,town\nA,1,1,Gu\216ck\216dou\n' >mac.csv
    fails 0 "Windows-1252 for 'GuŽckŽdou', macintosh for 'Guéckédou'" gp-parse - mac.csv <<<'(A,B);'
    long=$(printf 'x%.0s' {1..60})
    fails 0 "'C$long', ...; add" gp-parse - mac.csv <<<"(A,B$long,C$long,D$long);"
}
