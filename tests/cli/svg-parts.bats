#!/usr/bin/env bats
# The printed page, the legend's values, and the messages about a tree's parts.
# shellcheck disable=SC2154
load common

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

# The quartet with a key for the sites of A, B, C and D; further keys follow a '|'.
with_values() {
    reversed_quartet | awk -v OFS='\t' 'BEGIN { for (i = 1; i <= 4; i++) each[i] = ARGV[i]; ARGC = 1 }
        $1 == "site" { value = each[++n]; gsub(/\|/, "\t", value); $0 = $0 OFS "v=" value }
        { print }' "$@"
}

legend_of() {
    with_values "$@" | gp-svg --color-by v 2>messages | figure texts legend | paste -sd '|'
}

# The quartet with these branch lengths for A to D.
with_lengths() {
    awk -v OFS='\t' -v lengths="$*" 'BEGIN { split(lengths, each, " ") } $1 == "leaf" { $0 = $0 OFS "length=" each[++n] } { print }'
}

@test "dates, thousands and missing words keep a ramp, in silence" {
    same "$(legend_of 01/01/2021 25/12/2019 03/04/2020 15/06/2020)$(cat messages)" "v|25/12/2019|01/01/2021"
    same "$(legend_of 12/25/2019 01/01/2021 '#N/A' missing)$(cat messages)" "v|12/25/2019|01/01/2021"
    same "$(legend_of 35.25 1,200.5 7.5 2,450.75)$(cat messages)" "v|7.5|2,450.75"
    same "$(legend_of 1,5 0,25 10,5 2)$(cat messages)" "v|0,25|10,5"
}

@test "a guess about a key's values is said" {
    same "$(legend_of 1.5 -999 3.5 2.5)" "v|1.5|3.5"
    contains "$(cat messages)" "-999 in 'v' looks like a missing value"
    same "$(legend_of 01/02/2020 03/01/2020 02/02/2020 04/01/2020)" "v|03/01/2020|02/02/2020"
    contains "$(cat messages)" "read with the day first"
    same "$(legend_of 1.5 2.5 3.5 4O.5)" "v|1.5|2.5|3.5|4O.5"
    contains "$(cat messages)" "'4O.5' is no number or date"
}

@test "colours and shapes count in any case and spelling, and are written as SVG 1.1 has them" {
    with_values 'a|V__Colour=FF0000|v__SHAPE=Square' 'b|v__color=#21908CFF' 'c|v__colour=#0000ff80' 'd|v__colour=Gray50' |
        gp-svg --color-by v --font 'Source Sans 3, serif' >figure.svg
    same "$(grep -o 'class="leader" stroke="[^"]*"\( stroke-opacity="[^"]*"\)\?' figure.svg | cut -d '"' -f 4,6 | xargs -d '\n')" \
        '#FF0000 #21908C #0000ff"0.5 #808080'
    grep -q '<polygon[^>]*class="site" fill="#FF0000"' figure.svg
    grep -qF "font-family=\"'Source Sans 3', serif, sans-serif\"" figure.svg
    with_values 'a|v__colour=redd' b c d >wrong.gp
    fails 1 "'redd' is not a colour; give v__colour as #rrggbb, rgb(r,g,b) or a name such as red" gp-svg --color-by v wrong.gp
}

@test "the rarest of many categories go together" {
    gp-gen --leaves 60 | awk -v OFS='\t' '$1 == "site" { n++; $0 = $0 OFS "v=" (n <= 42 ? "common" n % 14 : "rare" n) } { print }' >many.gp
    gp-svg --page wide --color-by v many.gp | figure texts legend >entries
    same "$(grep -c common entries) $(grep -c rare entries) $(grep -cx other entries)" "14 0 1"
    same "$(gp-svg --color-by v --color-scale categorical many.gp | figure texts legend | wc -l)" 33
}

@test "the legend lists each default colour, by the name of its clade or one of its leaves" {
    same "$(reversed_quartet | sed '/^node\tab/s/$/\tlabel=East/; /^node\tcd/s/$/\tlabel=West/' | gp-svg | figure texts legend | xargs)" "Main clades East West"
    same "$(reversed_quartet | sed '/^node\tab/s/$/\tlabel=Node2/; /^node\tcd/s/$/\tlabel=Node3/' | gp-svg | figure texts legend | xargs)" "Main clades clade with A (2) clade with C (2)"
}

@test "labels that would be under 5 pt are left out with a warning, and long ones are shortened" {
    gp-gen --leaves 140 >many.gp
    fails 0 "in gp-draw or gp-collapse" gp-svg --page wide many.gp
    same "$(figure texts labels <<<"$output")" ""
    same "$(gp-gen --leaves 88 | gp-svg --page wide | figure texts labels | wc -l)" 88
    reversed_quartet | sed "/^leaf/s/\t\(.\)\t.*/&\tlabel=$(printf 'x%.0s' {1..90})\1$(printf 'y%.0s' {1..90})/" >long.gp
    fails 0 "4 of 4 labels are shortened" gp-svg --page column long.gp
    same "$(figure texts labels <<<"$output" | sort -u | wc -l)" 4
}

@test "a stray site stands at the edge of a map that gp-frame fitted to the region, and of no other" {
    placed 50,{4,5,6,7,8,9,10} 52,{4,5,6,7,8,9,10} 50,100 | gp-frame >far.gp
    fails 0 "gp-frame --fit region" gp-svg --page wide far.gp
    same "$(grep -c 'class="stray"' <<<"$output")" 0
    gp-frame --fit region far.gp | gp-solve >near.gp
    same "$(gp-svg --page wide near.gp 2>&1 >figure.svg)" ""
    same "$(grep -c 'class="stray"' figure.svg)" 1
    # The great circle from 51 N 10.5 E to 50 N 100 E is 5,900 km long.
    [[ $(figure texts strays <figure.svg) =~ ^(5,[89]|6,0)00\ km$ ]]
    contains "$(figure texts legend <figure.svg)" "with 1 far one at the"
    same "$(figure crossings <figure.svg)" "$(gp-count --only crossings near.gp)"
    same "$(grep -c 'lon=100$' near.gp)" 1
    same "$(gp-frame --fit sites near.gp | grep '^map')" "$(grep '^map' far.gp)"
}

@test "a map takes the aspect that is asked of it" {
    same "$(example kiwi | gp-frame --aspect 0.25 | awk '$1 == "map" { print $2, $3 }')" "600 150"
}

@test "a tree that is not dated, or whose dates contradict it, is told so" {
    reversed_quartet >bare.gp
    fails 1 "neither branch lengths nor the key num_date" gp-svg --time-axis bare.gp
    with_lengths 1 2 3 4 <bare.gp >ragged.gp
    fails 1 "nothing says that the tree is dated" gp-svg --time-axis ragged.gp
    fails 1 "no node has the key height_95%_HPD" gp-svg --latest 2020 --node-bars ragged.gp
    fails 2 "--latest cannot be '03/04/2020'" gp-svg --latest 03/04/2020 ragged.gp
    fails 2 "cladogram has no time axis" gp-svg --time-axis --cladogram ragged.gp
    contains "$(gp-svg --time-unit myr ragged.gp | figure texts tree | xargs)" "Million years before latest sample"
    with_values 2011-01-01 2012-01-01 2013-01-01 2014-01-01 | sed 's/\tv=/\tdate=/' >dates.gp
    contains "$(with_lengths 1 2 3 4 <dates.gp | gp-svg --time-axis | figure texts tree | xargs)" "2011 2012 2013 2014 Year"
    with_lengths 4 1 3 1 <dates.gp >muddled.gp
    fails 1 "the dates in 'date' contradict the branch lengths" gp-svg --time-axis muddled.gp
    with_lengths 0.001 0.002 0.003 0.004 <dates.gp >substitutions.gp
    fails 1 "contradict the branch lengths" gp-svg --time-axis substitutions.gp
    with_lengths 1 2 3 4 <dates.gp >right.gp
    fails 0 "--latest 2019 contradicts the file's dates" gp-svg --latest 2019 right.gp
}

@test "ancient dates give an axis of years, and one that cannot be read is named" {
    axis() { with_values "${@:2}" | sed "s/\tv=/\t$1=/" | with_lengths 1000 2000 3000 4000 | gp-svg --time-axis | figure texts tree | paste -sd '|'; }
    contains "$(axis date '2500 BCE' '1500 BC' '500 BCE' 'AD 500')" "3000 BCE|2000 BCE|1000 BCE|0|Year"
    contains "$(axis year_BP 4450 3450 2450 1450)" "3000 BCE|2000 BCE|1000 BCE|0|Year"
    with_values 2001 2002 soon 2004 | sed 's/\tv=/\tdate=/' | with_lengths 1 2 3 4 >in.gp
    fails 1 "'soon' in 'date' is no date" gp-svg --time-axis in.gp
}

@test "in black and white, the slices of a pie differ in shade" {
    with_values a b c c | sed 's/^\(site\t.\)\t[0-9]*/\1\t25/' | gp-svg --labeling color --color-by v --black-and-white >figure.svg
    same "$(sed -n '/id="sites"/,/<\/g>/p' figure.svg | grep -oE '<path fill="#(..)\1\1"' | sort -u | wc -l)" 3
}

@test "a part whose key is missing is refused" {
    with_values a b c d >in.gp
    fails 1 "no leaf or site has the key 'w' of --strips; choose from v" gp-svg --strips v,w in.gp
    fails 1 "the key 'w' of --clade-labels" gp-svg --clade-labels w in.gp
    fails 1 "no clade has a name" gp-svg --clade-labels label in.gp
    fails 1 "no node has the key 'support'" gp-svg --support-dots 70 in.gp
    fails 1 "--locator needs sites with latitude and longitude" gp-svg --locator in.gp
}

@test "a regional map has rivers, and on request names and a globe" {
    placed 47,10 50,19 | gp-frame | gp-svg --page wide --place-names --locator >figure.svg
    grep -q 'class="rivers"' figure.svg
    grep -q 'id="locator"' figure.svg
    names=$(figure texts place-names <figure.svg)
    contains "$names" Austria
    contains "$names" Vienna
    grep -q GeoNames figure.svg
}

@test "a stored stream's column called members makes no wedge" {
    same "$(reversed_quartet | sed '/^leaf/s/$/\tmembers=12/' | gp-svg)" "$(reversed_quartet | gp-svg)"
}

@test "a clade keeps its default colour in any leaf order" {
    gp-gen --leaves 40 --model clustered >in.gp
    keys() { gp-svg | sed -n '/id="legend"/,$p' | grep -o 'fill="#[0-9a-f]*"\|>clade[^<]*'; }
    same "$(gp-solve in.gp | keys)" "$(gp-greedy --start random --rounds 0 in.gp | keys)"
    [ "$(keys <in.gp | grep -c clade)" -gt 2 ]
    # Clades of one size too.
    same "$(reversed_quartet | gp-pin --first A | gp-solve | keys)" "$(reversed_quartet | gp-pin --first D | gp-solve | keys)"
}

@test "the warning of lost labels gives a page that holds them" {
    echo "($(seq -s , -f s%g 200));" >tree.nwk
    seq 200 | awk 'BEGIN { print "id,lat,lon" } { print "s" $1 "," 40 + $1 % 7 "," $1 % 11 }' >sites.csv
    for side in top left; do
        for labeling in external ribbons; do
            options=(--side "$side" --labeling "$labeling" --label-by label tree.nwk sites.csv)
            fails 0 "the labels are left out" gp-draw "${options[@]}"
            [[ $stderr =~ give\ --page\ ([0-9x]+), ]]
            same "$(gp-draw --page "${BASH_REMATCH[1]}" "${options[@]}" | figure texts labels | wc -l)" 200
        done
    done
}

@test "legends and headings use the room that there is, and what is shortened is warned of" {
    long='Southern California Mountains and Valleys'
    with_values "$long" b c d | sed 's/\tv=/\tCountry of sampling=/' >in.gp
    same "$(gp-svg --page column --strips 'Country of sampling' in.gp 2>/dev/null | figure texts legend | grep -c "$long")" 1
    same "$(gp-svg --page full --strips 'Country of sampling' in.gp 2>&1 | figure texts strips)" "Country of sampling"
    fails 0 "…' is shortened to fit" gp-svg --page 70x170 --strips 'Country of sampling' in.gp
    with_values "$long $long 1" "$long $long 2" c d >in.gp
    fails 0 "and 1 more are shortened to fit" gp-svg --page column --color-by v in.gp
    fails 0 "shortened to fit" gp-svg --page full --clade-labels v in.gp
    with_values "$long "{1..4} >in.gp
    same "$(gp-svg --page column --color-by v in.gp 2>&1 >figure.svg)" ""
    fails 0 "and 3 more are shortened to fit" gp-svg --page 89x48 --color-by v in.gp
}

@test "a place's name is nearest to its own marker or has a pointer, and the largest marker has one" {
    awk 'BEGIN { print "id,lat,lon,town"
        for (i = 0; i < 60; i++) printf "s%d,%s,%s,Town%c%c\n", i, 48 + i * 37 % 61 / 20, 10 + i * i % 59 / 12, 65 + i / 26, 97 + i % 26
        for (; i < 90; i++) printf "s%d,47,%s\n", i, i < 80 ? "9,Main" : "9.001,Suburb" }' >sites.csv
    echo "($(seq -s , -f s%g 0 89));" >tree.nwk
    gp-draw tree.nwk sites.csv --labeling color --place-names --page wide >figure.svg
    contains "$(figure texts place-names <figure.svg)" "Main etc."
    [ "$(grep -c 'class="sampled-place"' figure.svg)" -gt 10 ]
    same "$(figure misnamed sites.csv <figure.svg)" ""
}
