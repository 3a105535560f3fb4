#!/usr/bin/env bats
load common

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

count_of() {
    grep -o "$1" | wc -l
}

# The quartet with keys added to the sites of A, B, C and D.
with_keys() {
    reversed_quartet | awk -v OFS='\t' -v keys="$*" '
        BEGIN { split(keys, each, " ") }
        $1 == "site" { key = each[++n]; gsub(/\|/, "\t", key); if (key != "-") $0 = $0 OFS key }
        { print }'
}

# Sites on a coarse grid, so that leaders touch, overlap and pass through sites.
touching() {
    gp-gen --leaves 11 --seed "$1" | awk -F '\t' -v OFS='\t' '
        $1 == "site" { $3 = int($3 * 12 / width) * 10; $4 = 10 + int($4 * 4 / height) * 10 }
        $1 == "map" { width = $2; height = $3; $2 = 120; $3 = 50 }
        { print }'
}

@test "the drawn leaders cross as often as gp-count says, on each side and for each type" {
    example indo-european >languages.gp
    touching 1 >grid.gp
    for side in top left right bottom; do
        gp-frame --side $side --rotate 10 --gap 7 languages.gp >one.gp
        # Only the drawing changes sides, so every touch stays one.
        sed "/^map/s/\$/\tside=$side/" grid.gp >two.gp
        for leader in s po "do"; do
            for doc in one.gp two.gp; do
                same "$(gp-svg --leader $leader $doc | figure crossings)" "$(gp-count --leader $leader --only crossings $doc)"
            done
        done
    done
}

@test "the figure has its named groups, renders to PNG and PDF, and is small" {
    example indo-european | gp-solve | gp-svg >figure.svg
    for name in basemap tree leaders sites labels legend; do
        grep -q "<g id=\"$name\"" figure.svg
    done
    same "$(count_of 'class="leader"' <figure.svg)" 32
    contains "$(figure texts guides <figure.svg)" " km"
    rsvg-convert figure.svg -o figure.png
    rsvg-convert -f pdf figure.svg -o figure.pdf
    same "$(head -c 4 figure.pdf)" %PDF
    [ "$(wc -c <figure.svg)" -lt 500000 ]
}

@test "names stay text, in SVG and HTML" {
    reversed_quartet | sed 's/\tA\t/\t<b>\&"'\''\t/; s/\tB\t/\t<\/script>\t/; s/\tC\t/\tbell\x07\\nx\t/; s/\tD\t/\t東京 ]]>\t/' >odd.gp
    same "$(gp-svg odd.gp | figure texts labels)" "$(printf '%s\n' "<b>&\"'" '</script>' 'bell␇␊x' '東京 ]]>')"
    gp-svg --labeling internal --full-names --font '"><x' odd.gp | xmllint --noout -
    same "$(gp-svg --html odd.gp | count_of '</script>')" 1
}

@test "leaves at one place share a marker, which is a pie if their colours differ" {
    with_keys g=x g=y g=y g=y | sed 's/^\(site\t[ABC]\)\t[0-9]*/\1\t25/' | gp-svg --color-by g >figure.svg
    same "$(count_of 'class="site"' <figure.svg)" 2
    same "$(count_of 'class="leader"' <figure.svg)" 4
    same "$(sed -n '/id="sites"/,/<\/g>/p' figure.svg | count_of '<path fill')" 2
}

@test "a key gives colours and a legend, with Microreact's colours and shapes" {
    with_keys 'pop=west|pop__colour=red|pop__shape=square' pop=west 'pop=east|pop__colour=#00f' - | gp-svg --color-by pop >figure.svg
    same "$(figure texts legend <figure.svg | xargs)" "pop east west no value"
    same "$(count_of 'class="leader" stroke="red"' <figure.svg)" 2
    same "$(count_of '<polygon[^>]*class="site" fill="red"' <figure.svg)" 2
    same "$(count_of 'class="branch" stroke="red"' <figure.svg)" 3
}

@test "measurements and dates get a ramp, and a few codes do not" {
    same "$(with_keys v=0.5 v=10 v=2 v=NA | gp-svg --color-by v | figure texts legend | xargs)" "v 0.5 10"
    same "$(with_keys d=2020-03-01 d=2019-12-31 d=2020-02-XX - | gp-svg --color-by d | figure texts legend | xargs)" "d 2019-12-31 2020-03-01"
    same "$(with_keys k=10 k=2 k=1 k=2 | gp-svg --color-by k | figure texts legend | xargs)" "k 1 2 10"
    same "$(with_keys k=10 k=2 k=1 k=2 | gp-svg --color-by k --color-scale numeric | figure texts legend | xargs)" "k 1 10"
}

@test "a wrong key, colour or shape is refused with a list of those that exist" {
    with_keys 'pop=a|pop__colour="/><script>' 'host=b|host__shape=blob' - - >in.gp
    fails 1 "choose from pop, pop__colour, host" gp-svg --color-by deme in.gp
    fails 1 "choose from pop" gp-svg --label-by name in.gp
    fails 1 "in.gp:11: '\"/><script>' is not a colour" gp-svg --color-by pop in.gp
    same "$output" ""
    fails 1 "in.gp:12: 'blob' is not a shape; use one of circle|square" gp-svg --shape-by host in.gp
    fails 2 "steelblue" gp-svg --color steelbleu in.gp
    fails 1 "no number or date" gp-svg --color-by host --color-scale numeric in.gp
}

@test "lengths give a phylogram with a scale bar, and a negative one is drawn as zero" {
    reversed_quartet | sed '/^leaf/s/$/\tlength=2/; /^node\tab/s/$/\tlength=0\tsupport=0.98765/' >zero.gp
    same "$(sed 's/length=0/length=-1/' zero.gp | gp-svg)" "$(gp-svg zero.gp)"
    same "$(gp-svg --support zero.gp | figure texts tree | xargs)" "0.5 0.987"
    same "$(gp-svg --cladogram zero.gp | sed 's/ --cladogram//')" "$(reversed_quartet | gp-svg)"
}

@test "labels can come from a key, lose their underscores, or be left out" {
    with_keys n=one_1 - - - >in.gp
    same "$(gp-svg --label-by n --spaces in.gp | figure texts labels | paste -sd ,)" "one 1,B,C,D"
    same "$(gp-svg --no-labels in.gp | figure texts labels)" ""
}

@test "internal labeling has no leaders, and tags that do not overlap" {
    gp-gen --model clustered --leaves 120 | gp-svg --labeling internal >figure.svg
    same "$(count_of 'class="leader"' <figure.svg || true)" 0
    same "$(figure texts tags <figure.svg | sort -n)" "$(seq 120)"
    same "$(figure texts leaf-tags <figure.svg)" "$(seq 120)"
    same "$(figure overlaps <figure.svg)" 0
    same "$(reversed_quartet | gp-svg --labeling internal --full-names | figure texts tags | sort | xargs)" "A B C D"
}

@test "crossings and undecided pairs can be marked" {
    touching 2 >grid.gp
    gp-svg --mark-crossings --mark-undecided grid.gp >figure.svg
    same "$(count_of 'class="crossing"' <figure.svg)" "$(gp-count --only crossings grid.gp)"
    same "$(count_of 'class="undecided"' <figure.svg)" "$(gp-count --only undecided grid.gp)"
}

@test "a region is drawn as an area" {
    placed 10,10 12,14 | sed 's/lon=10$/&\tpolygon=9,9 11,9 11,11 9,11/' | gp-frame | gp-svg >figure.svg
    same "$(count_of 'class="region"' <figure.svg)" 1
}

@test "the base map can be left out, or be the user's GeoJSON or image" {
    placed 48.86,2.35 48.87,2.33 | gp-frame >city.gp
    same "$(gp-svg --basemap none city.gp | count_of 'class="land"' || true)" 0
    echo '{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[2.34, 48.861], [2.345, 48.861], [2.345, 48.865], [2.34, 48.861]]]}}' >own.json
    same "$(gp-svg --basemap own.json city.gp | grep 'class="land"' | count_of M)" 1
    printf '{"type":\n"Polygon" x' >bad.json
    fails 1 "bad.json:2: this is not valid JSON" gp-svg --basemap bad.json city.gp
    fails 1 "absent.json: cannot read" gp-svg --basemap absent.json city.gp

    echo '<svg xmlns="http://www.w3.org/2000/svg" width="50" height="20"/>' | rsvg-convert >scan.png
    reversed_quartet | gp-svg --basemap scan.png >figure.svg
    sed -n 's/.*base64,\([^"]*\)".*/\1/p' figure.svg | base64 -d | cmp - scan.png
    fails 1 "cannot be projected" gp-svg --basemap scan.png city.gp
}

@test "a missing or damaged base map is an error that says what to do" {
    placed 48,2 50,5 | gp-frame >in.gp
    GP_BASEMAPS=$PWD fails 1 "set GP_BASEMAPS" gp-svg in.gp
    head -c 5000 "$ROOT/share/basemaps/10m.bin" >10m.bin
    GP_BASEMAPS=$PWD fails 1 "damaged" gp-svg in.gp
}

@test "poles, longitude 180, one place, a line, a city block and the world all give a map" {
    for places in "90,0 75,-100 70,150" "-90,0 -77,166 -64,-60" "-18,178 -14,-172" "21,-158" "10,30 0,30 -20,30" \
        "40.7580,-73.9855 40.7585,-73.9850" "60,-150 -40,-70 0,20 -35,175"; do
        # shellcheck disable=SC2086
        placed $places | gp-frame | gp-svg >figure.svg
        grep -q 'class="land"' figure.svg
        same "$(grep -ciE '[^a-z](nan|inf)[^a-z]' figure.svg)" 0
        rsvg-convert -w 100 figure.svg -o figure.png
    done
}

@test "a rotated map has a north arrow" {
    same "$(example kiwi | gp-frame --rotate 30 | gp-svg | figure texts guides | tail -1)" N
}

@test "it takes one document, and says when leaders are too many to follow" {
    gp-gen --count 2 >two.gp
    fails 1 "takes only one" gp-svg two.gp
    same "$output" ""
    gp-gen --leaves 300 >many.gp
    fails 0 "--labeling ribbons" gp-svg many.gp
}
