#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016
load common

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

# study KIND [OPTION...]: an invented one, as tree.nwk, sites.csv and, framed so, framed.gp.
study() {
    local planar=()
    [ "$1" != planar ] || planar=(--planar)
    python3 "$BATS_TEST_DIRNAME/ribbons.py" make "$1" 1
    gp-parse --unlocated keep "${planar[@]}" tree.nwk sites.csv | gp-frame "${@:2}" >framed.gp
}

# Draws framed.gp with these options, reads the figure back, and prints its zones.
read_back() {
    gp-merge --zones 8 framed.gp | gp-solve --effort 0.01 >zoned.gp 2>/dev/null
    gp-svg --labeling ribbons "$@" zoned.gp >figure.svg
    python3 "$BATS_TEST_DIRNAME/ribbons.py" check framed.gp zoned.gp figure.svg
}

# The zones of a stream on standard input, as "leaf=zone" in the order of the leaves' names.
zones() {
    awk -F '\t' '$1 == "site" { print $2 "=" ($NF ~ /^zone(_2)?=/ ? substr($NF, index($NF, "=") + 1) : "") }' | sort | paste -s -d '|'
}

# located ROW...: a star with a leaf for each row of "id,lat,lon,kind".
located() {
    printf '%s\n' "id,lat,lon,${HEADING:-kind}" "$@" >star.csv
    echo "($(tail -n +2 star.csv | cut -d , -f 1 | uniq | paste -s -d ,));" >star.nwk
    gp-parse star.nwk star.csv
}

@test "a study of the world has zones of whole countries" {
    study world --side top
    names=$(read_back --page full)
    contains "$names" "Australia"
    contains "$names" "France"
}

@test "a study of one country is divided, and its zones are named by towns" {
    study country --side left --gap 40 --first -100 --last 700
    names=$(read_back --page wide)
    contains "$names" "around Paris"
    contains "$names" "around Rennes"
}

@test "one valley, both sides of longitude 180, planar sites and three places all have ribbons" {
    study valley --side bottom
    contains "$(read_back --page full)" "Zone 1|Zone 2|Zone 3|Zone 4|Zone 5"
    study pacific --side right
    same "$(read_back --page full)" "Fiji|Samoa|Tonga|Vanuatu"
    study planar
    contains "$(read_back)" "Zone 1|Zone 2"
    study few
    same "$(read_back --page column)" "France|Germany|Spain"
}

@test "a name is the smallest area that is true of the zone alone" {
    located a,0,38, b,1,32, c,-6,35, d,47,2, e,52,10, f,40,-4, g,-29,25, h,-29,25.1, i,-29,25.2, j,-30,25, >in.gp
    same "$(gp-merge --zones 2 in.gp | zones | cut -d '|' -f 1,4,7)" "a=Africa|d=Western Europe and Spain|g=Africa"
    same "$(gp-merge --zones 3 in.gp | zones | cut -d '|' -f 1,4,7)" "a=Eastern Africa|d=Western Europe and Spain|g=South Africa"
    located a,31,-99, b,31,-99.5, c,36,-119, d,36,-120, e,43,-75, f,43,-76, >in.gp
    same "$(gp-merge --zones 3 in.gp | zones | cut -d '|' -f 1,3,5)" "a=Texas|c=California|e=New York"
}

@test "well-sampled neighbours keep their own zones, while lone far samples share one" {
    rows=()
    for i in {10..19}; do rows+=("b$i,50.6,4.6," "n$i,52.2,5.6," "f$i,48,2,"); done
    located "${rows[@]}" x1,-25,134, x2,35,104, x3,-10,-52, x4,38,-98, x5,0,38, x6,22,79, >in.gp
    names=$(gp-merge --zones 6 in.gp | zones)
    contains "$names" "b10=Belgium|"
    contains "$names" "f10=France|"
    contains "$names" "n10=Netherlands|"
}

@test "a column of places gives the zones, and one that is not about places does not" {
    HEADING=region located a,50,8,Rhine b,50.1,8,Rhine c,51,13,Elbe d,51.1,13,Elbe e,48.4,11,Danube f,48.5,11,Danube >in.gp
    same "$(gp-merge --zones 8 in.gp | zones)" "a=Rhine|b=Rhine|c=Elbe|d=Elbe|e=Danube|f=Danube"
    HEADING=region located a,50,8,gag b,50.1,8,pol c,51,13,env d,51.1,13,gag e,48.4,11,pol f,48.5,11,env >in.gp
    [[ $(gp-merge --zones 3 in.gp | zones) != *gag* ]]
    HEADING=country located a,47.6,7.6,CHE b,47,8,CHE b,46.8,8,CHE c,50,10,DEU d,51,10, e,47,2,Gaul f,46,2, >in.gp
    same "$(gp-merge --zones 3 in.gp | zones | cut -d '|' -f 1,4-)" "a=Switzerland|c=Germany|d=Germany|e=Gaul|f=Gaul"
}

@test "a zone is not named after a country that its sites lie far from" {
    HEADING=country located a,19,-99,Mexico b,20,-101,Mexico c,8.5,-80.5,Guatemala d,4.6,-74,Colombia e,33,-84,Georgia >in.gp
    same "$(gp-merge --zones 4 in.gp | zones)" "a=Mexico|b=Mexico|c=Panama|d=Colombia|e=Georgia"
}

@test "--by keeps each value whole, and says which sites have none" {
    located a,50,0,x b,50,20,x c,50,1,y d,60,10,z e,55,10, >in.gp
    fails 0 "1 of 5 sites have no 'kind' and are in no zone" gp-merge --zones 3 --by kind in.gp
    same "$(zones <<<"$output")" "a=x|b=x|c=y|d=z|e="
    same "$(gp-merge --zones 2 --by kind in.gp 2>/dev/null | zones)" "a=x and y|b=x and y|c=x and y|d=z|e="
    gp-draw star.nwk star.csv --zones 3 --by kind -o figure.svg
    same "$(grep -c 'class="ribbon"' figure.svg) $(grep -c 'class="wedge"' figure.svg)" "3 0"
}

@test "sites keep their coordinates and columns, and zones survive framing and give way to merging" {
    HEADING=zone located a,50,8,1 b,50.1,9,2 c,41,13,3 d,41.5,13,4 >in.gp
    gp-merge --zones 2 in.gp >zoned.gp
    same "$(places <zoned.gp) $(grep -c $'\tzone=[1-4]\tzone_2=' zoned.gp)" "$(places <in.gp) 4"
    same "$(gp-merge --zones 2 zoned.gp | grep ^site)" "$(grep ^site zoned.gp)"
    same "$(gp-frame --side left zoned.gp | grep ^site)" "$(gp-frame --side left in.gp | gp-merge --zones 2 | grep ^site)"
    same "$(gp-merge --within 1 zoned.gp | grep ^site)" "$(grep ^site in.gp)"
    contains "$(gp-svg zoned.gp | figure texts legend)" "4 samples merged into 2 places, which moved them by up to 73 km"
    same "$(gp-gen --leaves 30 | gp-merge --zones 4 | gp-solve | gp-svg --labeling ribbons | grep -c 'class="site"')" 30
}

@test "with --color-by the tree and markers take the key, and ribbons keep other colours" {
    located a,50,8,x b,50.1,9,y c,41,13,x d,41.5,13,y | gp-merge --zones 2 | gp-solve >zoned.gp
    gp-svg --labeling ribbons --color-by kind zoned.gp >figure.svg
    fills() { grep "class=\"$1\"" figure.svg | grep -o 'fill="#[^"]*' | sort -u; }
    same "$(fills site | wc -l) $(fills ribbon | wc -l) $(comm -12 <(fills site) <(fills ribbon))" "2 2 "
    same "$(figure texts labels <figure.svg | sort | xargs)" "a b c d"
}

# Three countries under codes, with four sites each and hosts that are found everywhere.
coded() {
    local rows=() i hosts=(bat fox)
    for i in 1 2 3 4; do
        rows+=("f$i,47.$i,2,FRA,${hosts[i % 2]}" "g$i,51.$i,10,DEU,${hosts[i % 2]}" "s$i,40.$i,-4,ESP,${hosts[i % 2]}")
    done
    HEADING=country,host located "${rows[@]}" >in.gp
    printf '%s\n' key,value,colour,shape,label country,,,,Land country,FRA,navy,,Gaul country,ESP,gold,,Iberia country,DEU,teal,, >style.csv
}

ribbon_colors() {
    grep 'class="ribbon"' "$1" | grep -o 'fill="[^"]*' | cut -c 7- | sort -u | xargs
}

@test "zones that are the values of a column have its colours, names and order, and one legend" {
    coded
    gp-merge --zones 3 in.gp | gp-solve >zoned.gp
    sed -n 's/^country/zone/p' style.csv | cat style.csv - >twice.csv
    for options in "--style style.csv" "--style style.csv --color-by country" "--style twice.csv --color-by country" \
        "--style style.csv --color-by host --strips country"; do
        # shellcheck disable=SC2086
        gp-svg --labeling ribbons --page full $options zoned.gp >figure.svg
        same "$(figure texts legend <figure.svg | grep -xE 'Zone|Land|Gaul|Iberia|DEU|FRA|France' | xargs)" "Land Gaul Iberia DEU"
        same "$(figure texts zone-names <figure.svg | sort | xargs)" "DEU Gaul Iberia"
        same "$(ribbon_colors figure.svg)" "gold navy teal"
    done
    gp-svg --labeling ribbons --page full --place-names --style style.csv zoned.gp >figure.svg
    same "$(grep -c '>France<' figure.svg) $(grep -c '>Germany<' figure.svg)" "0 1"
    HEADING=kind,kind__colour located a,50,8,x,red b,41,13,y,blue | gp-merge --zones 2 --by kind | gp-svg --labeling ribbons >figure.svg
    same "$(ribbon_colors figure.svg)" "blue red"
}

@test "gp-draw makes the zones from the colours' column only if that holds few places" {
    coded
    sed -i '1s/country/stock/' star.csv
    draw=(gp-draw star.nwk star.csv --labeling ribbons --explain -o figure.svg)
    fails 0 "zones from the column 'stock'" "${draw[@]}" --color-by stock
    [[ $(figure texts legend <figure.svg) != *Zone* ]]
    fails 0 "not from 'stock' of --color-by, whose values are too many" "${draw[@]}" --color-by stock --zones 2
    fails 0 "not from 'host' of --color-by, whose values are not places" "${draw[@]}" --color-by host
    same "$(ribbon_colors figure.svg)" "#252d36 #566473 #a8977a"
    sed -i 's/FRA/1.5/; s/DEU/2.5/; s/ESP/4/' star.csv
    fails 0 "values are not places" "${draw[@]}" --color-by stock
    same "$(figure texts zone-names <figure.svg | sort | xargs)" "France Germany Spain"
}

@test "gp-draw names the column that it guessed, and the figure says where a ribbon ends" {
    HEADING=region located a,50,8,Rhine b,50.1,8,Rhine c,51,13,Elbe d,51.1,13,Elbe e,48.4,11,Danube f,48.5,11,Danube >in.gp
    fails 0 "zones from the column 'region'" gp-draw star.nwk star.csv --zones 8 --caption caption.txt -o figure.svg
    contains "$stderr" "overrule with --zones N --by COLUMN"
    contains "$(gp-draw star.nwk star.csv --zones 8 | figure texts legend | xargs)" "ends at a central site"
    contains "$(cat caption.txt)" "ends at a central site"
    [[ $(gp-merge --zones 8 in.gp | gp-merge --within 1) != *zoned_by* ]]
}

@test "a zone's name stands by the place that it begins with" {
    HEADING=region located a,0,-140,Alpha b,0,-140,Alpha c,0,-140,Alpha d,0,-134,Beta e,0,-133.9,Beta \
        f,0,-133.8,Gamma g,0,-133.7,Gamma h,0,-110,Omega >in.gp
    gp-draw star.nwk star.csv --zones 2 --by region --side top -o figure.svg
    name=$(grep 'class="zone-name".*Alpha' figure.svg | grep -oE ' x="[0-9]+' | tr -dc 0-9)
    read -r alpha beta _ < <(grep 'class="site"' figure.svg | grep -oE ' cx="[0-9]+' | cut -d '"' -f 2 | sort -nu | xargs)
    [ $((2 * name)) -lt $((alpha + beta)) ]
}

@test "--explain gives each choice of the plan with its reason" {
    draw=(gp-draw "$ROOT"/share/examples/outbreak.{nex,csv} --explain -o figure.svg)
    run --separate-stderr "${draw[@]}"
    for line in "time axis: yes, since" "wedges and pies: none" "labeling: ribbons, for 1200 leaves" "the page holds" \
        "side top:" "zones: at most 8, from" "effort: 0.04 seconds"; do
        contains "$stderr" "$line"
    done
    run --separate-stderr "${draw[@]}" --by date --no-time-axis --effort 0.01
    for line in "time axis: none, as asked" "wedges: at most 45, since" "pies: at most" "effort: as asked"; do
        contains "$stderr" "$line"
    done
}

@test "an unknown key or a wrong number gets a message and no file" {
    located a,50,0,x b,50,20,y >in.gp
    fails 1 "'kinds'" gp-merge --zones 2 --by kinds in.gp
    same "$output" ""
    for number in 0 -1 2.5 many 1000; do
        fails 2 "--zones cannot be '$number'; give a whole number from 1 to 200" gp-draw star.nwk star.csv --zones "$number" -o figure.svg
    done
    fails 1 "'kinds'" gp-draw star.nwk star.csv --zones 2 --by kinds -o figure.svg
    [ ! -e figure.svg ]
    fails 0 "run gp-merge --zones 8 before the solver" gp-svg --labeling ribbons in.gp
    grep -v ^site in.gp | gp-merge --zones 2 | gp-svg --labeling ribbons --page wide | grep -q '</svg>'
}

@test "a country that reaches beyond an area is named before the rest of that area" {
    HEADING=country located a,-33,-71,Chile b,-27.1,-109.4,Chile c,-12,-76,Peru d,-17,-65,Bolivia e,-34,-64,Argentina \
        f,4,-74,Colombia g,36,138,Japan h,35,137,Japan >in.gp
    same "$(gp-merge --zones 2 in.gp | zones | cut -d '|' -f 2,3)" "b=Chile and rest of South America|c=Chile and rest of South America"
}
