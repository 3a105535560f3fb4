#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016
load common

invent() {
    python3 "$BATS_TEST_DIRNAME/findings.py" make "$@"
}

# read_back WHAT OPTION...: draws study.gp, and holds the figure against the invented truth.
read_back() {
    gp-svg "${@:2}" study.gp >figure.svg
    python3 "$BATS_TEST_DIRNAME/findings.py" check "$1" figure.svg study.gp
}

# The texts of a group of the figure on standard input.
texts() {
    sed -n "/<g \(id\|class\)=\"$1\"/,/<\/g>/s/.*<text[^>]*>\(.*\)<\/text>/\1/p" | paste -s -d '|'
}

titles() {
    sed -n "s/.*class=\"$1\".*<title>\(.*\)<\/title>.*/\1/p" | sort | paste -s -d '|'
}

pies() {
    sed -n '/class="node-pie"/,/<\/g>/s/.*<title>\(.*\)<\/title>.*/\1/p' | paste -s -d '|'
}

three_leaves() {
    echo '((a:1,b:1)inner:1,c:2)top;' >tree.nwk
    printf '%s\n' id,lat,lon,area a,48,11,West b,48,11,West c,52,21,East >sites.csv
}

@test "routes and regions lie where the file puts them, on every projection and side" {
    invent continuous 1
    for view in 'equirectangular --side left' 'mercator --rotate 30' 'laea --side bottom' 'equal-earth --side right'; do
        # shellcheck disable=SC2086
        gp-parse tree.nex | gp-frame --ancestors --margin 0.3 --projection $view | gp-solve-dp >study.gp
        contains "$(read_back routes --routes --hpd --page full --time-axis --latest 2020)" "46 routes, 0 over the edge, 32 regions"
    done
    contains "$(texts legend <figure.svg)" "|2020.0|root|80% HPD of an ancestor"
    contains "$(read_back routes --routes)" "46 routes, 0 over the edge, 0 regions"
    contains "$(texts legend <figure.svg)" "Distance from the root|0|"
}

@test "routes cross longitude 180 the short way, also where the map ends there" {
    invent pacific 2
    gp-parse tree.nex | gp-frame --ancestors --margin 0.3 >study.gp
    contains "$(read_back routes --routes --hpd)" "46 routes, 0 over the edge"
    gp-parse tree.nex | gp-frame --bbox -180,-90,180,90 --projection equal-earth >study.gp
    [[ "$(read_back routes --routes --site-size 0.3)" =~ 46\ routes,\ [1-9] ]]
}

@test "the ancestors' coordinates are turned as those of the samples were" {
    invent continuous 3
    sed -i 's/location2=/location2=-/g; s/=--/=/g; s/,location[12]_80[^}]*}//g' tree.nex
    gp-parse --west-positive tree.nex | gp-frame --ancestors >study.gp
    contains "$(read_back routes --routes)" "46 routes"
}

@test "an arrow is as wide as its branches, and an ancestor's place need not be sampled" {
    for seed in 1 2 3; do
        invent discrete $seed 40
        gp-parse --places towns.csv tree.nex | gp-frame --ancestors >study.gp
        contains "$(read_back arrows --routes --page full)" " arrows"
    done
    contains "$(texts route-places <figure.svg)" "Vienna"
    contains "$(texts legend <figure.svg)" "|root|place of ancestors only|"
    grep -v Vienna towns.csv >fewer.csv
    contains "$(gp-draw --places fewer.csv tree.nex --routes 2>&1 >/dev/null)" "no route leads to or from 'Vienna' in 'town'"
    contains "$(gp-parse --place-column town tree.nex 2>&1)" "the ancestors' place 'Vienna' is taken for Vienna"
}

@test "node pies have the file's probabilities, never overlap, and favour large clades" {
    invent discrete 1 20
    gp-parse --places towns.csv tree.nex >study.gp
    contains "$(read_back pies --node-pies town --page full)" "pies of 19"
    invent discrete 2 150
    gp-parse --places towns.csv tree.nex | gp-frame --side left >study.gp
    [[ "$(read_back pies --node-pies town --routes --page 89x120)" =~ ^[0-9]{2,3}\ pies\ of\ 149 ]]
}

@test "shares are bars at the tips, and on the map the mean of a pie's samples" {
    invent admixture 1
    gp-parse --count-column birds tree.nex sites.csv | gp-solve >study.gp
    [ "$(read_back shares --shares north,south,east --page full)" = "24 bars, 5 pies" ]
    [ "$(read_back shares --shares north,south,east --labeling color)" = "24 bars, 5 pies" ]
    printf '%s\n' key,value,colour,label 'Shares,south,#123456,Aegean' >style.csv
    gp-svg --shares north,south,east --style style.csv study.gp >figure.svg
    contains "$(texts legend <figure.svg)" "Shares|Aegean|north|east|"
    [ "$(grep -c 'class="cell".*#123456' figure.svg)" = 24 ]
    fails 1 "add up to 0." gp-svg --shares north,south study.gp
    fails 1 "'west'" gp-svg --shares north,west study.gp
}

@test "a matrix with no header takes the names of a list, of a .fam file, or of the sites" {
    three_leaves
    printf '%s\n' '0.9 0.1' '0.25 0.75' '0.5 0.5' >run.2.Q
    printf '%s\n' c a b >names.txt
    printf '%s 0 0 0 -9\n' 'f c' 'f a' 'f b' >run.fam
    shares() { gp-parse tree.nwk sites.csv "$@" | sed -n 's/^site\t\([a-c]\).*Q1=\([0-9.]*\).*/\1 \2/p' | paste -s -d ' '; }
    [ "$(shares run.2.Q names.txt)" = "a 0.25 b 0.5 c 0.9" ]
    [ "$(shares run.fam run.2.Q)" = "a 0.25 b 0.5 c 0.9" ]
    contains "$(shares run.2.Q 2>&1)" "in the order of the rows of sites.csv"
    contains "$(gp-draw tree.nwk sites.csv run.2.Q names.txt --shares Q | texts legend)" "Shares|Q1|Q2"
    echo d >>names.txt
    fails 1 "has 3 rows, but names.txt has 4 names" gp-parse tree.nwk sites.csv run.2.Q names.txt
}

@test "repeated rows and a column of counts size the pies, and change no crossing" {
    echo '((a:1,b:1):1,(c:1,d:1):1);' >tree.nwk
    printf '%s\n' id,lat,lon a,40,-4 b,48,9 c,40,-4 d,48,2 >once.csv
    { cat once.csv && printf 'a,40,-4\n%.0s' {1..8}; } >often.csv
    printf '%s\n' id,lat,lon,count a,40,-4,9 b,48,9,1 b,30,30,0 c,40,-4,1 d,48,2,1 >counted.csv
    solved() { gp-parse tree.nwk "$@" | gp-solve | cut -f 1-4 | grep -v '^gp'; }
    [ "$(solved often.csv)" = "$(solved once.csv)" ]
    contains "$(gp-draw tree.nwk often.csv 2>&1 >often.svg)" "8 of the rows repeat a leaf and its site"
    gp-draw tree.nwk counted.csv --count-column count | cmp - often.svg
    contains "$(texts legend <often.svg)" "Samples|2|10|"
    same "$(grep -c 'class="leader".*stroke-width' often.svg)" 0
    contains "$(texts legend <often.svg)" "4 leaves; 12 samples at 3 places."
    contains "$(gp-draw tree.nwk often.csv --to 2 | texts legend)" "12 samples"
    contains "$(gp-parse tree.nwk counted.csv 2>&1)" "'count' seems to count them; give it with --count-column"
    fails 1 "no table has the column 'm'" gp-parse --count-column m tree.nwk counted.csv
    echo d,1,1,2.5 >>counted.csv
    fails 1 "counted.csv:7: '2.5' in 'count' is no number of samples" gp-parse --count-column count tree.nwk counted.csv
}

@test "a table with a row for each node gives states, probabilities and locations" {
    three_leaves
    printf '%s\t%s\t%s\n' node East West top 0.7 0.3 inner 0.4 0.6 a 0 1 b 0 1 c 1 0 >pastml.tab
    [ "$(gp-draw tree.nwk sites.csv pastml.tab --node-pies area 2>said | pies)" = "East 70%, West 30%|East 40%, West 60%" ]
    [ "$(grep -c warning said)" = 0 ]
    printf '%s\n' '"","East","West"' '"4",0.7,0.3' '"5",0.4,0.6' >ace.csv
    [ "$(gp-draw tree.nwk sites.csv ace.csv --node-pies area 2>said | pies)" = "East 70%, West 30%|East 40%, West 60%" ]
    contains "$(cat said)" "as R's ape numbers them"
    printf '%s\n' '#name, A, B' 'top, 0.7, 0.3' 'inner, 0.4, 0.6' 'a, 0, 1' 'b, 0, 1' 'c, 1, 0' >confidence.csv
    [ "$(gp-draw tree.nwk sites.csv confidence.csv --node-pies A,B | pies)" = "A 70%, B 30%|A 40%, B 60%" ]
    tr '\t.' ';,' <pastml.tab >german.csv
    [ "$(gp-draw tree.nwk sites.csv german.csv --node-pies area | pies)" = "East 70%, West 30%|East 40%, West 60%" ]
    printf '%s\n' node,area top,East inner,East >states.csv
    [ "$(gp-draw tree.nwk sites.csv states.csv --routes | titles route)" = "East → West: 2" ]
    printf '%s\n' top,60,0, inner,50,5, >>sites.csv
    gp-draw tree.nwk sites.csv --routes >figure.svg 2>said
    [ "$(grep -c 'class="route"' figure.svg) $(grep -c warning said)" = "4 0" ]
}

@test "Auspice's confidence gives pies, with what it leaves out as other" {
    trait() { echo "\"node_attrs\":{\"div\":$1,\"country\":{\"value\":\"$2\",\"confidence\":{$3}}}"; }
    cat >tree.json <<EOJ
{"version":"v2","meta":{"geo_resolutions":[{"key":"country","demes":{"Peru":{"latitude":-10,"longitude":-75},
"Chile":{"latitude":-33,"longitude":-71},"Korea, South":{"latitude":37,"longitude":127}}}]},
"tree":{"name":"NODE_0",$(trait 0 'Korea, South' '"Korea, South":0.6,"Peru":0.3'),"children":[
{"name":"a",$(trait 1 Peru '"Peru":1')},{"name":"b",$(trait 2 Chile '"Chile":1')}]}}
EOJ
    contains "$(gp-draw tree.json 2>&1 >/dev/null)" "to see where the ancestors lived, add --routes --node-pies country"
    gp-draw tree.json --routes --node-pies country >figure.svg
    [ "$(pies <figure.svg)" = "Korea, South 60%, Peru 30%" ]
    [ "$(titles route <figure.svg)" = "Korea, South → Chile: 1|Korea, South → Peru: 1" ]
    contains "$(texts legend <figure.svg)" "country|Chile|Korea, South|Peru|other|"
}

@test "findings stay true after editing the tree, or go with a warning" {
    invent continuous 1
    gp-parse tree.nex >study.gp
    contains "$(gp-draw tree.nex 2>&1 >/dev/null)" "add --routes --hpd"
    gp-root --outgroup "$(awk '$1 == "leaf" { print $2; exit }' study.gp)" study.gp 2>/dev/null | gp-svg --routes >figure.svg 2>said
    contains "$(cat said)" "the direction of the routes is unknown and they are left out"
    [ "$(grep -c 'class="route"' figure.svg)" = 0 ]
    gp-collapse --to 6 study.gp | gp-frame --ancestors | gp-svg --routes --hpd --html >figure.html 2>said
    contains "$(cat said)" "collapsed clades are left out"
    [ "$(grep -c '"name":"route".*"leaves"' figure.html)" = 10 ]
    gp-clade n2 study.gp | gp-frame --ancestors >clade.gp
    [ "$(gp-svg --routes clade.gp | grep -c 'class="route"')" = $(($(grep -c '^leaf\|^node' clade.gp) - 1)) ]
    contains "$(gp-frame --bbox -20,20,40,44 study.gp 2>/dev/null | gp-svg --routes --hpd 2>&1 >/dev/null)" "with the root, lie outside the map"
}

@test "a file without the annotation, or with a broken one, is told the cause" {
    three_leaves
    fails 1 "the ancestors have no locations" gp-draw tree.nwk sites.csv --routes
    fails 1 "no node has a credible region" gp-draw tree.nwk sites.csv --hpd
    fails 1 "no ancestor has probabilities for 'area'" gp-draw tree.nwk sites.csv --node-pies area
    invent continuous 1
    sed -i 's/location2_80%HPD_1={[^,]*,/location2_80%HPD_1={/' tree.nex
    fails 1 "the lists of a polygon differ in length" gp-draw tree.nex --hpd
    invent discrete 1
    sed -i 's/town.set.prob={/&0.5,/' tree.nex
    fails 1 "has 2 states in 'town.set', but not as many numbers" gp-draw --places towns.csv tree.nex --node-pies town
}

@test "the youngest fossil has an age, and the epochs stand at theirs" {
    echo '((a:28,b:4):3,c:5);' >tree.nwk
    printf '%s\n' id,lat,lon a,48,11 b,50,14 c,52,21 >sites.csv
    gp-draw tree.nwk sites.csv --side left --time-unit myr --latest 50 --epochs >figure.svg
    contains "$(texts time-axis <figure.svg)" "80|75|70|65|60|55|50|Million years before present"
    contains "$(texts legend <figure.svg)" "Time scale|Late Cretaceous|Paleocene|Eocene|"
    # They last from 81 to 66, to 56 and to 50 million years ago.
    [ "$(sed -n 's/.*class="epoch".* width="\([0-9.]*\)".*/\1/p' figure.svg |
        awk '{ w[NR] = $1; all += $1 } END { printf "%.1f %.1f %.1f", 31 * w[1] / all, 31 * w[2] / all, 31 * w[3] / all }')" = "15.0 10.0 6.0" ]
    contains "$(gp-draw tree.nwk sites.csv --epochs 2>&1 >/dev/null)" "as if the youngest tip lived today"
    contains "$(gp-draw tree.nwk sites.csv --epochs --time-unit myr --latest 280 | texts legend)" "Time scale|Carboniferous|Permian|"
    fails 2 "--epochs is for deep time" gp-draw tree.nwk sites.csv --epochs --time-unit days
}
