#!/usr/bin/env bats
# shellcheck disable=SC2154
load common

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    echo '(((a:1,b:2)90:1,c:1)80:1,((d_1:1,e:1)70:1,f:4)60:1);' >tree.nwk
    cat >samples.csv <<'EOF'
id,lat,lon,host,country,date,mass
a,10,179,bat,"Korea, South",2020-03-01,2.5
b,11,-179,fox,Korea,2020-06-30,10
c,12,170,bat,Peru,2020-07-01,9
d_1,13,171,owl,Peru,2020,NA
e,,,bat,Chad,2019-12-31,3
f,14,172,,Chad,2021-01-01,100
f,15,173,owl,Mali,2021-01-01,100
EOF
    gp-parse --unlocated keep tree.nwk samples.csv >study.gp 2>/dev/null
}

kept() {
    gp-select "$@" study.gp | leaf_order
}

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

@test "the pruned tree is DendroPy's" {
    /usr/bin/python3 -c 'import dendropy' 2>/dev/null || skip "no python3-dendropy"
    /usr/bin/python3 "$BATS_TEST_DIRNAME/pruning.py"
}

@test "tests take values, numbers and dates, and all must hold" {
    same "$(kept --where host=bat)" "a c e"
    same "$(kept --where 'host = fox, owl')" "b d_1 f"
    same "$(kept --where host!=bat,owl)" "b f"
    same "$(kept --where mass=)" d_1
    same "$(kept --where 'country=Korea, South,Peru')" "a c d_1"
    same "$(kept --where 'mass>=9' --where 'mass<100')" "b c"
    same "$(kept --where mass=2.50)" a
    same "$(kept --where 'date<=2020')" "a b c d_1 e"
    same "$(kept --where 'date>2020')" f
    same "$(kept --where date=2020-03)" a
    same "$(kept --where name=a,f --invert)" "b c d_1 e"
    fails 0 "1 of the dates, such as '2020', are too vague" kept --where 'date<=2020-06'
    same "$output" "a b e"
}

@test "a leaf keeps only its samples that pass, and a box may cross longitude 180" {
    same "$(gp-select --where host=owl study.gp | places)" "d_1 13 171, f 15 173"
    same "$(gp-select --where host=owl --invert study.gp | places)" "a 10 179, b 11 -179, c 12 170, f 14 172"
    same "$(kept --inside 175,0,-175,20)" "a b"
    same "$(gp-frame --bbox 169,0,175,20 study.gp | gp-select --inside 175,0,-175,20 | leaf_order)" "a b"
}

@test "names come from a list or a table, however it was saved" {
    printf '\xef\xbb\xbfid\r\n a \r\n\r\n"D 1"\r\n' >list.txt
    printf 'n;tip\n1;a\n2;d_1\n' | iconv -t utf-16 >table.csv
    echo a,d_1 >row.txt
    printf 'sample, note\na, x\nd 1, y\n' >spaced.csv
    for file in list.txt table.csv row.txt spaced.csv; do
        run --separate-stderr kept --ids $file
        same "$output" "a d_1"
        [[ $stderr != *warning* ]]
    done
    printf 'a\nd_11\n' >slip.txt
    fails 0 "slip.txt:2: warning: no leaf has 1 of the listed names: 'd_11'; for the first, did you mean 'd_1'?" kept --ids slip.txt
}

@test "a slip or an empty selection is refused with the nearest name" {
    fails 1 "no leaf or site has the key 'hosts'; did you mean 'host=bat'?" kept --where hosts=bat
    fails 1 "as in name=d_1" kept --where strain=d_1,a
    fails 1 "no sample has 'Bats' for 'host'; " kept --where host=fox,Bats
    fails 1 "did you mean 'bat'?" kept --where host=BAT
    fails 1 "no sample is left by the selection host=fox and mass<5" kept --where host=fox --where 'mass<5'
    fails 1 "'bat' of 'host' is no number or date" kept --where 'host<3'
    fails 2 "write it like host=bat,fox" kept --where host
    fails 2 "a date such as 2020-03-21" kept --where 'date<03/04/2020'
    fails 2 "give --where, --ids or --inside" kept
    gp-collapse --clade a,b study.gp >wedge.gp
    fails 1 "run gp-select before gp-collapse" gp-select --where host=bat wedge.gp
}

@test "a clade that loses a leaf loses its support" {
    fails 0 "1 of the clades lose leaves" gp-select --where name=a,c,d_1,e,f study.gp
    same "$(gp-newick <<<"$output")" "((a:2,c:1):1,((d_1:1,e:1)70:1,f:4)60:1);"
}

@test "the time axis still counts from the study's latest sample" {
    grep -v date= study.gp | gp-select --where name=a,b | gp-svg --latest 2000 --page wide | figure texts tree >ticks
    # a and b lie 2 and 1 years before f, and part 3 years before it.
    same "$(grep -Eo '^[0-9]{4}' ticks | sort -u | xargs)" "1997 1998 1999"
}

@test "values keep the colours, shapes and range that they have in the whole study" {
    cp "$ROOT"/share/examples/outbreak.* .
    options=(outbreak.nex outbreak.csv --color-by lineage --shape-by host --strips "host,date")
    gp-draw "${options[@]}" | figure legend >whole
    gp-draw "${options[@]}" --where lineage=C,D --where host=human --where 'date>2021-06' | figure legend >part
    [ "$(grep -c -E ' ([CD]|human)$' part)" -ge 3 ]
    same "$(sed -E '/^(Zone|Samples)$/,$d' part | grep -vxFf whole)" ""
    same "$(grep -c ' A$' part)" 0
}

@test "zones that were made before the selection keep their colours" {
    gp-parse "$ROOT"/share/examples/outbreak.{nex,csv} | gp-merge --zones 4 >study.gp
    gp-svg --labeling ribbons study.gp | figure legend | sed -n 4p >third
    gp-select --where "zone=$(cut -d ' ' -f 3- third)" study.gp | gp-svg --labeling ribbons | figure legend | grep -xFf third
}

@test "a state that only ancestors have does not shift the samples' colours" {
    reversed_quartet | sed 's/^node\tab.*/&\tplace=Angola/; s/^site\t[AB].*/&\tplace=Benin/; s/^site\t[CD].*/&\tplace=Chad/' >study.gp
    same "$(gp-select --where place=Chad study.gp | gp-svg --color-by place | figure legend | grep Chad)" \
        "$(gp-svg --color-by place study.gp | figure legend | grep Chad)"
}

@test "a value that is rare in the study gets a colour that the study does not use" {
    awk 'BEGIN { print "gp 1\nmap 99 99\nnode r -"
        for (i = 0; i < 36; i++) print "leaf t" i " r\nsite t" i " " i + 1 " 9 v=v" i % 20; print "end" }' | tabs >study.gp
    gp-svg --page wide --color-by v study.gp | figure legend >whole
    gp-select --where v=v3,v18,v19 study.gp | gp-select --where v!=v18 | gp-svg --page wide --color-by v | figure legend >part
    same "$(grep v3 part)" "$(grep v3 whole)"
    same "$(grep -c "$(awk '/v19/ { print $1 }' part)" whole)" 0
}

@test "a fix goes with its node, and does not pass to the child that is left" {
    reversed_quartet | gp-pin --fix root --fix cd >fixed.gp
    same "$(gp-select --where name=A,B fixed.gp | grep -c ^fix)" 0
    same "$(gp-select --where name=A,C fixed.gp | grep ^fix | xargs)" "fix root"
}

@test "leaves that go for want of a row are counted" {
    grep -v '^[ab],' samples.csv | gp-parse --unlocated keep tree.nwk - >study.gp 2>/dev/null
    fails 0 "2 leaves are left out for having no row" kept --where host=bat
    for options in host!=bat 'host=bat --invert' host!= name=c; do
        # shellcheck disable=SC2086
        [[ $(kept --where $options 2>&1) != *"no row"* ]]
    done
}

@test "a year that is no column is sought among the dates" {
    fails 1 "did you mean 'date>=2020'?" kept --where 'year>=2020'
    fails 1 "of --color-by; did you mean 'host'?" gp-svg --color-by HOST study.gp
}
