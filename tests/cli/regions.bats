#!/usr/bin/env bats
# Regions and base maps at longitude 180 and the poles. tests/unit/regions.c turns the globe.
# shellcheck disable=SC2154

load common

# polygon LON,LAT...: GeoJSON with one ring, for the leaf A, and a point for B.
polygon() {
    printf '{"type": "FeatureCollection", "features": [
{"type": "Feature", "id": "A", "geometry": {"type": "Polygon", "coordinates": [[%s[%s]]]}},
{"type": "Feature", "id": "B", "geometry": {"type": "Point", "coordinates": [100, -30]}}]}\n' \
        "$(printf '[%s], ' "$@")" "$1"
}

# reads "LAT LON" WARNING LON,LAT...
reads() {
    local point=$1 warning=$2
    shift 2
    echo '(A,B);' >t.nwk
    polygon "$@" >s.json
    run --separate-stderr gp-parse t.nwk s.json
    same "$(places <<<"$output")" "A $point, B -30 100"
    if [ -z "$warning" ]; then same "$stderr" ""; else contains "$stderr" "$warning"; fi
}

@test "a region may cross longitude 180, span over 180 degrees or circle the globe" {
    reads "55 178" "" 170,50 -174,50 -174,60 170,60
    reads "55 178" "" 170,50 186,50 186,60 170,60
    reads "55 178" "" 170,50 180,50 -180,50 -174,50 -174,60 -180,60 180,60 170,60
    reads "20 -70" "" -170,10 30,10 30,30 -170,30
    reads "-55 0" "" -180,-60 180,-60 180,-50 -180,-50
    reads "-55 0" "" -179.9,-60 179.9,-60 179.9,-50 -179.9,-50
    reads "20 0" "" -170,10 0,10 170,10 170,30 -170,30
    reads "-80 0" "" -180,-70 -90,-70 0,-70 90,-70
}

@test "a long edge that could mean either way round gets a warning" {
    reads "20 180" "taken to cross longitude 180" 170,10 170,30 -170,30 -170,10
    reads "20 180" "taken to cross longitude 180" 130,10 -130,10 -130,30 130,30
    reads "20 0" "taken to go the long way round" -150,0 150,0 140,40 0,40 -140,40
    reads "20 0" "taken to go the long way round" -130,10 130,10 130,30 -130,30
}

@test "a base map across longitude 180 is drawn the same however it is written" {
    placed 52,172 58,-176 | gp-frame >in.gp
    polygon 170,50 186,50 186,60 170,60 >running.json
    polygon 170,50 -174,50 -174,60 170,60 >jumping.json
    gp-svg --basemap running.json in.gp | grep -v '^<metadata>' >running.svg
    gp-svg --basemap jumping.json in.gp | grep -v '^<metadata>' | cmp - running.svg
    grep -q 'class="land"' running.svg
}

@test "so is a line, and a cut along longitude 180 or to a pole is no coast" {
    placed 52,172 58,-176 | gp-frame >in.gp
    drawn() { echo "{\"type\": \"$1\", \"coordinates\": $2}" >own.json && gp-svg --basemap own.json in.gp; }
    same "$(drawn LineString '[[170,55],[-174,56]]')" "$(drawn LineString '[[170,55],[186,56]]')"
    same "$(drawn LineString '[[-180,55],[180,55]]' | grep -c 'class="borders"')" 1
    for ring in '[-180,-60],[180,-60],[180,80],[-180,80],[-180,-60]' '[175,44],[-90,40],[0,40],[90,40],[175,44]'; do
        drawn Polygon "[[$ring]]" >inland.svg
        grep -q 'class="land"' inland.svg
        run ! grep 'class="coasts"' inland.svg
    done
}
