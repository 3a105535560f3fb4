#!/usr/bin/env bats
# Insets, overlays and warped images.
# shellcheck disable=SC2154
load common

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

feature() {
    printf '{"type":"Feature","properties":{%s},"geometry":{"type":"%s","coordinates":%s}}' "$3" "$1" "$2"
}

collection() {
    local IFS=,
    echo "{\"type\":\"FeatureCollection\",\"features\":[$*]}"
}

@test "leaders end in the insets, and the crossings that are reported are those drawn" {
    plain_build_only
    python3 "$BATS_TEST_DIRNAME/insets.py"
}

@test "a far region does not stretch the map, survives a box, and can be taken back" {
    placed 40,0 45,10 50,5 -21,55.4 -21.2,55.6 | gp-frame >all.gp
    gp-frame --inset 55,-22,56,-20 all.gp >inset.gp
    scale() { grep -o $'\tscale=[0-9]*' "$1" | cut -d = -f 2; }
    [ "$(scale inset.gp)" -gt $((3 * $(scale all.gp))) ]
    gp-frame inset.gp | cmp - inset.gp
    gp-frame --inset none inset.gp | cmp - all.gp
    same "$(gp-frame --bbox -5,38,7,52 inset.gp 2>/dev/null | places)" "p1 40 0, p3 50 5, p4 -21 55.4, p5 -21.2 55.6"
    gp-solve inset.gp >solved.gp
    run --separate-stderr gp-svg --inset 55,-22,56,-20 solved.gp
    same "$stderr" ""
    same "$output" "$(gp-svg solved.gp)"
    contains "$(gp-svg --page wide solved.gp | figure texts legend | paste -sd ' ')" "An inset shows 22°S to 20°S, 55°E to 56°E."
    gp-merge --to 2 inset.gp | places | grep -Eq '^(p[123] [45][05] [0-9]+, ){3}p4 -21'
}

@test "a wrong inset is named" {
    placed 40,0 45,10 50,5 | gp-frame >all.gp
    fails 0 "no site lies in the inset 44,9,46,11" gp-frame --inset 44,9,46,11 all.gp
    fails 0 "smaller than its box on the map" gp-frame --inset -1,39,11,51 all.gp
    fails 2 "the boxes of two insets overlap" gp-frame --inset 0,40,6,51 --inset 4,44,11,46 all.gp
    fails 2 "--inset cannot be '1,2,3'" gp-svg --inset 1,2,3 all.gp
    gp-frame --inset 9,44,11,46 all.gp | sed 's/\tinset_at=[^\t]*//' >bad.gp
    fails 1 "inset or inset_at is malformed" gp-svg bad.gp
}

@test "an overlay lies over the usual map, with its names as text and its colours" {
    placed 40,0 45,10 50,5 | gp-frame >all.gp
    collection "$(feature Point '[10,45]' '"Name":"Farm </text>&","marker-color":"f00"')" \
        "$(feature LineString '[[1,44],[2,48]]' '"title":"Road","stroke":"#00aa00","stroke-opacity":0.5')" \
        "$(feature MultiPolygon '[[[[6,40],[11,40],[11,43],[6,40]]]]' '"name":"Park","fill":"gold","fill-opacity":0.4')" \
        "$(feature Point '[100,0]')" | iconv -t utf-16 >own.geojson
    fails 0 "1 of its 4 features are off the map" gp-svg --page wide --overlay own.geojson all.gp
    same "$(grep -c 'class="overlay"' <<<"$output") $(grep -c 'class="coasts"' <<<"$output")" "3 1"
    same "$(figure texts overlay-names <<<"$output" | sort | paste -sd '|')" "Farm </text>&|Park|Road"
    contains "$output" 'stroke="#00aa00" stroke-opacity="0.5"'
    contains "$output" 'fill="gold" fill-opacity="0.4"'
    # The star's first corner is straight above the site that shares its place.
    contains "$(grep 'fill="#f00"' <<<"$output")" "points=\"$(sed -n 's/<circle cx="\([0-9.]*\)".*<title>p2<.*/\1/p' <<<"$output"),"
}

@test "what cannot be laid over the map is named" {
    placed 40,0 45,10 | gp-frame >all.gp
    with() { collection "$@" >own.geojson && gp-svg --overlay own.geojson all.gp; }
    fails 1 "own.geojson: 'gren' is not a colour; give the stroke of feature 2 as #rrggbb or a name such as green" \
        with "$(feature Point '[5,42]')" "$(feature LineString '[[1,41],[2,42]]' '"stroke":"gren"')"
    fails 1 "in feature 1, a position is not a longitude and a latitude" with "$(feature Point '[500000,4600000]')"
    fails 0 "nothing of this overlay lies on the map" with "$(feature Point '[42,5]')"
    fails 1 "there is no point, line or polygon" with
    fails 1 "own.geojson:1: this is not valid JSON" with '{]'
    collection "$(feature Point '[5,42]')" "$(feature LineString '[[1,41],[2,42]]')" >own.geojson
    fails 0 "a base map shows no points, and this has 1; --overlay" gp-svg --basemap own.geojson all.gp
}

@test "the view in GDAL's terms has the corners of the box" {
    placed 40,0 45,10 | gp-frame --bbox -20,30,20,60 --projection mercator >all.gp
    # R = 6371008.8 m; x = R * 20 degrees, and y = R * atanh(sin(latitude)).
    same "$(gp-frame --gdal all.gp | sed -E 's/([0-9]{7})\.[0-9]{3}/\1/g')" \
        '-t_srs "+proj=merc +lon_0=0 +R=6371008.8" -te -2223901 3499634 2223901 8390350'
    gp-frame --rotate 10 all.gp >turned.gp
    fails 1 "north up" gp-frame --gdal turned.gp
    fails 2 "set that with an earlier gp-frame" gp-frame --gdal --side left all.gp
    printf '\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0\0\0\x10' >strip.png
    fails 1 "the image has not the shape of this map" gp-svg --basemap strip.png --image-box map all.gp
}
