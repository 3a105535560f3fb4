#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016
# What a printed page gives to the map, the tree and the labels, and what it says of them.
load common

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

caption() {
    grep 'class="caption"' figure.svg | sed 's/<[^>]*>//g' | paste -s -d ' '
}

# balanced N FORMAT: tree.nwk and sites.csv, with N leaves named so, across a part of Europe.
balanced() {
    awk -v n="$1" -v format="$2" 'function clade(a, b, m) {
            if (a == b) { printf format ":1", a; return }
            m = int((a + b) / 2); printf "("; clade(a, m); printf ","; clade(m + 1, b); printf "):1" }
        BEGIN { clade(1, n); print ";"; print "id,lat,lon" >"sites.csv"
            for (i = 1; i <= n; i++) printf format ",%f,%f\n", i, 45 + i * 37 % 8, 30 * i / n >"sites.csv" }' >tree.nwk
}

@test "the map is a window around the sites, however long the row of labels" {
    balanced 110 t%d
    gp-draw tree.nwk sites.csv -o figure.svg
    same "$(figure texts labels <figure.svg | wc -l)" 110
    [ "$(figure fill <figure.svg)" -ge 60 ]
    eval "$(gp-draw --dry-run tree.nwk sites.csv 2>/dev/null | sed '$s/.*/gp-count --only crossings/')" >counted
    same "$(figure crossings <figure.svg)" "$(cat counted)"
}

@test "what all labels share is said once, and a genus stays where it has room" {
    balanced 12 hCoV-19/England_%d_consensus
    gp-draw tree.nwk sites.csv -o figure.svg
    same "$(figure texts labels <figure.svg | sort -n | xargs)" "$(seq 12 | xargs)"
    contains "$(caption)" "hCoV-19/England … consensus"
    balanced 12 Rana_sp%d
    gp-draw tree.nwk sites.csv -o figure.svg
    same "$(figure texts labels <figure.svg | grep -c '^Rana sp')" 12
}

@test "long branches and wedges are broken, and the rest keeps its scale and most of the depth" {
    balanced 16 t%d
    sed -i 's/t3:1/t3:40/; s/t12:1/t12:70/' tree.nwk
    gp-draw tree.nwk sites.csv --side left -o figure.svg
    same "$(grep -c 'class="break"' figure.svg)" 4
    contains "$(figure texts tree <figure.svg | xargs)" "70 40"
    # All the unbroken branches have length 1, and a tip is four of them from the root.
    grep 'class="branch"' figure.svg | sed 's/.* d="M\([0-9.]*\) [0-9.]*L\([0-9.]*\).*/\1 \2/' |
        awk '{ print int($2 - $1 + 0.5) }' | sort -n | uniq -c | sort -rn | head -1 >commonest
    read -r count pixels <commonest
    [ "$count" = 28 ] && [ $((4 * pixels)) -gt 120 ] || false
    same "$(gp-draw tree.nwk sites.csv --no-breaks | grep -c 'class="break"')" 0
    gp-draw tree.nwk sites.csv --clade t11,t12 -o figure.svg
    contains "$(figure texts tree <figure.svg | xargs)" "70"
    balanced 16 t%d
    same "$(gp-draw tree.nwk sites.csv | grep -c 'class="break"')" 0
}

@test "a long stem compresses the early part of a time axis, whose ticks stay true" {
    echo '(old:1,(((a:2,b:1):1,(c:2,d:3):2):1,((e:1,f:2):2,(g:1,h:3):1):2):994);' >tree.nwk
    printf 'id,lat,lon\nold,50,1\n' >sites.csv
    printf '%s,51,2\n' a b c d e f g h >>sites.csv
    gp-draw tree.nwk sites.csv --latest 2000.0 --side left -o figure.svg
    contains "$(caption)" "compressed"
    tick() { sed -n "s/<text x=\"\([0-9.]*\)\".*>$1<.*/\1/p" figure.svg; }
    # Branches end in 1996 and 1998, under those ticks.
    for year in 1996 1998; do
        grep 'class="branch"' figure.svg | grep -q "L$(tick $year) "
    done
    [ -n "$(tick 1000)" ]
    gp-draw tree.nwk sites.csv --latest 2000.0 --side left --no-breaks -o figure.svg
    [[ $(caption) != *compressed* ]]
    same "$(echo "$(tick 1200) $(tick 1400) $(tick 1800)" | awk '{ printf "%.1f", ($3 - $2) / ($2 - $1) }')" 2.0
}

@test "a time axis has three labels or more, whatever its span" {
    printf 'id,lat,lon\na,50,1\nb,51,4\nc,48,9\n' >sites.csv
    for years in 0.02 0.06 0.123 0.3 0.7 1.1 1.9 2.6 3.4 14 190 4300; do
        echo "((a:$years,b:0):0,c:$years);" >tree.nwk
        for page in column full; do
            gp-parse tree.nwk sites.csv | gp-frame --side left | gp-svg --latest 2021-04-17 --page $page --basemap none >figure.svg
            [ "$(figure texts tree <figure.svg | grep -c '[0-9]')" -ge 3 ] || same "$years $page" ""
        done
    done
}

@test "an inland map gets names and a locator unasked, and one with telling coasts does not" {
    echo '(a,(b,c));' >tree.nwk
    printf 'id,lat,lon,village\na,-11,-64.5,Alpha\nb,-14,-62,Zeta\nc,-9,-63,Zeta2\n' >sites.csv
    gp-draw tree.nwk sites.csv -o figure.svg
    contains "$(figure texts place-names <figure.svg | sort | xargs)" "Bolivia Brazil"
    same "$(figure texts place-names <figure.svg | head -3 | sort | xargs)" "Alpha Zeta Zeta2"
    grep -q 'id="locator"' figure.svg
    printf 'id,lat,lon\na,37,-8\nb,60,25\nc,38,23\n' >sites.csv
    same "$(gp-draw tree.nwk sites.csv | grep -c 'id="locator"\|id="place-names"')" 0
}

@test "markers that would hide each other become one pie" {
    placed 50,0 50,0.01 50.01,0 45,20 | awk -v OFS='\t' '$1 == "site" { $0 = $0 OFS "v=" $2 } { print }' | gp-frame >in.gp
    gp-svg --color-by v --page wide in.gp >figure.svg
    same "$(grep -c 'class="site"' figure.svg) $(grep -c '<title>p., p., p.</title>' figure.svg)" "2 1"
    contains "$(caption)" "4 samples at 4 places. Close places share a marker."
}

@test "the caption accounts for every sample" {
    echo '((a,b),(c,(d,e)));' >tree.nwk
    printf 'id,lat,lon\na,50,0\nb,50,1\nc,40,10\nd,0,100\n' >sites.csv
    gp-draw tree.nwk sites.csv --bbox -5,35,15,55 --pies 2 -o figure.svg
    # A degree of longitude is 71.5 km there.
    contains "$(caption)" "5 leaves, 1 with no site; 3 samples merged into 2 places, which moved them by up to 72 km; 1 outside the map."
}

@test "sites placed by name are ringed where others are exact" {
    placed 50,0 45,20 | gp-frame >exact.gp
    sed '/^site\tp1/s/$/\tplace_entry=Somewhere/' exact.gp | gp-svg >figure.svg
    same "$(sed -n '/id="approximate"/,/<\/g>/p' figure.svg | grep -c circle)" 1
    contains "$(figure texts legend <figure.svg)" "placed by name"
    same "$(sed '/^site/s/$/\tplace_entry=Somewhere/' exact.gp | gp-svg | grep -c approximate)" 0
}

@test "a tree with three branches at its base is said to look unrooted" {
    balanced 4 t%d
    echo '(t1:1,t2:1,(t3:1,t4:1):1);' >unrooted.nwk
    fails 0 "looks unrooted, so root it with --midpoint or --outgroup" gp-draw unrooted.nwk sites.csv
    [[ $(gp-draw unrooted.nwk sites.csv --midpoint 2>&1 >figure.svg) != *unrooted* ]]
    [[ $(gp-draw tree.nwk sites.csv 2>&1 >figure.svg) != *unrooted* ]]
}

@test "--share alone moves no site" {
    balanced 14 t%d
    [[ $(gp-draw tree.nwk sites.csv --page 100x100 --share 0.12 --dry-run) != *gp-merge* ]]
}

@test "the locator takes a free corner, and without one it comes only on request" {
    inland() { placed "$@" | gp-frame --bbox -66,-16,-60,-8 --projection equirectangular; }
    inland -15.8,-65.8 -15.8,-60.2 -8.2,-65.8 -8.2,-60.2 >full.gp
    same "$(gp-svg --page wide --labeling color full.gp | figure globe)" none
    same "$(gp-svg --page wide --labeling color --locator full.gp | figure globe)" rim
    # The one corner without a site has room for a smaller globe.
    inland -14.5,-65.5 -15.8,-60.2 -8.2,-65.8 -8.2,-60.2 >tight.gp
    same "$(gp-svg --page wide --labeling color tight.gp | figure globe)" corner
}

@test "a narrow figure starts where its legend does, and is no wider than that needs" {
    left_of_map() { sed -n 's/.*class="frame".* x="\([0-9]*\).*/\1/p' figure.svg; }
    example indo-european | gp-frame | gp-svg --page slide >figure.svg
    [ "$(left_of_map)" -lt 40 ]
    gp-parse "$ROOT"/share/examples/wildlife.{nex,csv} | gp-frame |
        gp-svg --page 300x120 --color-by host --title Rabies >figure.svg
    [ "$(sed -n 's/<svg.* width="\([0-9]*\).*/\1/p' figure.svg)" -lt 100 ]
}

@test "a page is not refused because joined markers lengthen the caption" {
    placed 40,0 40.01,0.01 50,5 | sed '/^site/s/$/\tq1=0.4\tq2=0.6/' | gp-frame >close.gp
    for width in 70 80 90 100 110 120 130; do
        run --separate-stderr gp-svg --page "${width}x60" --shares q1,q2 close.gp
        same "$status $stderr" "0 "
        contains "$output" "Close places share a marker."
    done
}
