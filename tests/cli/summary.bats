#!/usr/bin/env bats
# gp-collapse and gp-merge.
load common
load edit

# Clades w and e lie in the west and the east; z has no site.
hosts() {
    typed 'node r -' 'node w r length=1 support=90' \
        'leaf a w length=1 host=bat num_date=2001' 'leaf b w length=3 host=bat num_date=2004.5' \
        'node e r length=2' 'leaf c e length=1 host=pig' 'node f e length=1' \
        'leaf d f length=1 host=cow' 'leaf z f length=2' \
        'site a 10 10 town=Ely' 'site b 12 10 town=Ely' 'site c 80 10 town=Rye' 'site d 90 20' "$@"
}

# labelled KEYS NAME NAME: the label of a clade of these two, whose root has the keys.
labelled() {
    typed 'node r -' "node x r $1" "leaf $2 x" "leaf $3 x" 'leaf other r' | gp-collapse --clade x |
        key leaf label | sed 's/ -$//'
}

@test "a clade keeps its root's keys, what its members share, and their depths and dates" {
    hosts | gp-collapse --to 2 --members table.tsv >out.gp
    same "$(grep -P '^(leaf|collapsed)\tw' out.gp)" "$(tabs <<'END'
leaf w r length=1 support=90 host=bat town=Ely members=2 label=Ely
collapsed w nearest=1 farthest=3 earliest=2001 latest=2004.5
END
    )"
    same "$(key site sample <out.gp), $(key site host <out.gp)" "a b c d, bat bat pig cow"
    same "$(key summary explained <out.gp)" 0.9818
    same "$(cut -f 1,2 table.tsv | tr '\t\n' ': ')" "leaf:clade a:w b:w c:e d:e z:e "
    gp-collapse --to 1 --members table.tsv out.gp >again.gp
    same "$(key leaf members <again.gp) $(key collapsed farthest <again.gp)" "5 5"
    same "$(key site sample <again.gp), $(cut -f 1 table.tsv | xargs)" "a b c d, leaf a b c d z"
}

@test "--by, --clade and --keep choose the clades, alone and with --to" {
    same "$(hosts | gp-collapse --by host | leaf_order)" "w c f"
    same "$(hosts | gp-collapse --by host | key leaf label)" "bat - cow etc."
    same "$(hosts | gp-collapse --by town | leaf_order)" "w c d z"
    same "$(hosts | gp-collapse --by host --keep a | leaf_order)" "a b c f"
    same "$(hosts | gp-collapse --by host --to 2 | leaf_order)" "w e"
    same "$(hosts | gp-collapse --clade c,d | leaf_order)" "a b e"
    same "$(hosts | gp-collapse --clade w --clade f | leaf_order)" "w c f"
    same "$(hosts | gp-collapse --to 3 --keep w | leaf_order)" "a b e"
    same "$(hosts | sed 's/\ta\t/\ta,1\t/' | gp-collapse --clade a,1,b | leaf_order)" "w c d z"
    same "$(hosts | gp-collapse --to 5)" "$(hosts | gp-clade r)"
    contains "$(hosts | gp-collapse --clade w,f 2>&1)" "repeat --clade"
}

@test "a user's keys are not taken for the summary's, nor lost to them" {
    hosts | sed '/^site/s/$/\tsample=mine\toriginal_x=0/; /^leaf\t[ab]/s/$/\tmembers=7\ttown=Ash\tlat=1/' |
        gp-collapse --to 2 | gp-merge --to 2 >out.gp
    same "$(key summary origin <out.gp) $(key summary moved <out.gp)" "sample_2 original_2_"
    same "$(key leaf members <out.gp), $(key site members <out.gp)" "2 3, 7 7 - -"
    same "$(key site sample <out.gp), $(key site sample_2 <out.gp)" "mine mine mine mine, a b c d"
    same "$(key site town_2 <out.gp), $(key site lat <out.gp)" "Ash Ash - -, - - - -"
}

@test "free splits even the sizes out" {
    typed 'node r -' 'node s r' 'leaf a s' 'leaf b s' 'node l r' 'node m l' 'node n l' \
        'leaf c m' 'leaf d m' 'leaf e n' 'leaf f n' | gp-collapse --to 3 >out.gp
    same "$(key leaf members <out.gp)" "2 2 2"
}

@test "a wide node and a ladder get a hint, and --group divides them" {
    fails 0 "add --group" gp-collapse --to 2 <(star 30)
    same "$(leaf_order <<<"$output")" r
    star 30 | gp-collapse --to 2 --group >out.gp
    same "$(key leaf members <out.gp) $(key collapsed kind <out.gp)" "15 15 group group"
    same "$(key summary explained <out.gp)" 0.9999
    fails 0 "add --group" gp-collapse --to 4 <(ladder 40)
    same "$(key leaf members <<<"$output")" "- - - 37"
    same "$(ladder 40 | gp-collapse --to 4 --group | gp-newick | tr -d "'")" \
        "(t5 etc.:0,(t15 etc.:0,(t25 etc.:0,t35 etc.:10):10):10):1;"
    same "$(hosts | gp-collapse --to 2 --group)" "$(hosts | gp-collapse --to 2)"
}

@test "labels come from a node, or from one column of places or ranks, or from a member" {
    same "$(labelled label=Celtic a b)" Celtic
    for label in Node12 '[pp1=1]' ROOT Node2/97; do
        same "$(labelled "label=$label" ERR1001 ERR1002)" "ERR1001 etc."
    done
    same "$(hosts | sed 's/\ttown=.*//' | gp-collapse --clade w | key leaf label)" "a etc. - - -"
    same "$(hosts | gp-collapse --to 2 | key leaf label)" "Ely Rye etc."
    hosts | sed '/^leaf\t[ab]/s/$/\tlineage=4.3/; /^leaf\t[cd]/s/$/\tlineage=B.1/' >in.gp
    same "$(gp-collapse --to 2 in.gp | key leaf label)" "lineage 4.3 mostly B.1"
    for heading in reference submitting_lab_country age_group host_species date; do
        same "$(sed "s/lineage=/$heading=/; s/\ttown=.*//" in.gp | gp-collapse --to 2 | key leaf label)" "a etc. c etc."
    done
    same "$(ladder 40 | sed '/^leaf\tt1\t/!s/^leaf.*/&\tsubtype=C/' | gp-collapse --clade n38 | key leaf label | tr -d ' -')" \
        "t38etc."
    ladder 12 | sed -E 's/\t(t[1-8])\t/\t\1|West\t/; s/\t(t9|t1[0-2])\t/\t\1|East\t/' >named.gp
    same "$(gp-collapse --clade n9 named.gp | key leaf label)" "- - - - - - - - East"
    same "$(gp-collapse --clade n7 named.gp | key leaf label)" "- - - - - - mostly East"
    same "$(sed -E 's/(t[0-9]+)\|(West|East)/\2_\1/' named.gp | gp-collapse --clade n9 | key leaf label | tr -d ' -')" \
        "East_t9etc."
}

@test "a label counts members and not rows, and one that repeats is numbered" {
    hosts 'site d 91 20 town=Ash' 'site d 92 20 town=Ash' 'site d 93 20 town=Ash' | sed '/^site\td\t90/d' >in.gp
    same "$(gp-collapse --clade e in.gp | key leaf label)" "- - Rye etc."
    hosts | sed 's/host=cow/host=bat/; s/^leaf\tz.*/&\thost=bat/' | gp-collapse --by host --members table.tsv >out.gp
    same "$(key leaf label <out.gp), $(cut -f 3 table.tsv | paste -sd ,)" "bat #1 - bat #2, label,bat #1,bat #1,c,bat #2,bat #2"
    same "$(gp-collapse --clade e out.gp | key leaf label)" "bat #1 mostly bat"
}

@test "pins to an end pass to the clade, and others are dropped aloud" {
    hosts 'pin a 1 1' 'pin f 4 5' 'fix r' 'fix f' 'result p crossings 0' | gp-collapse --to 2 >out.gp
    same "$(grep -E '^(pin|fix|result)' out.gp | xargs)" "pin w 1 1 pin e 2 2 fix r"
    fails 0 "the pin on 'c' is dropped" gp-collapse --to 2 <(hosts 'pin c 2 3')
}

@test "merged sites keep their first coordinates, and stay together in a new frame" {
    placed 10,179.9 10,-179.9 10,-179.9 40,150 | gp-frame | gp-merge --within 30 >out.gp
    same "$(places <out.gp)" "p1 10 -179.9, p2 10 -179.9, p3 10 -179.9, p4 40 150"
    same "$(key site original_lon <out.gp) $(key summary places <out.gp)" "179.9 - - - 2"
    gp-merge --to 1 out.gp | gp-frame --side left >again.gp
    same "$(key site original_lon <again.gp)" "179.9 - - 150"
    same "$(grep ^site again.gp | cut -f 3,4 | sort -u | wc -l)" 1
    same "$(gp-merge --within 1 out.gp)" "$(<out.gp)"
}

@test "--by merges by a key of the site or its leaf, and leaders are decided again" {
    same "$(hosts | gp-merge --by host | grep ^site | cut -f 3 | xargs)" "10 10 80 90"
    fails 0 "1 of 4 sites have no 'town'" gp-merge --by town <(hosts)
    star 30 | gp-collapse --to 1 >one.gp
    same "$(grep -c ^leaderless one.gp)" 29
    same "$(gp-merge --to 2 one.gp | grep -c ^leaderless)" 0
    same "$(gp-merge --to 2 --share 0.6 one.gp | grep -c ^leaderless)" 1
}

@test "pies that would overlap merge before small ones that are nearer" {
    typed 'node r -' 'leaf a r' 'leaf b r' 'site b 80 80' 'site b 85 80' | sed '/^end/d' >in.gp
    for _ in {1..20}; do printf 'site a %s 20\n' 20 27; done | tabs >>in.gp
    echo end >>in.gp
    same "$(gp-merge --to 3 in.gp | grep ^site | cut -f 3 | uniq | xargs)" "20 80 85"
}

@test "a stray at the map's edge is not merged with the sites beside it" {
    placed {10..14},{10..14} 12,80 | gp-frame --fit region | gp-merge --to 2 >out.gp
    same "$(key site lon <out.gp | tr ' ' '\n' | uniq -c | xargs)" "25 12 1 80"
}

@test "bad requests are refused with their cause" {
    hosts >in.gp
    fails 1 "no leaf or node is called 'q'" gp-collapse --clade a,q in.gp
    fails 1 "did you mean 'host'" gp-collapse --by hosts in.gp
    fails 1 "choose from length, host" gp-merge --by colour in.gp
    fails 1 "'a' is to be kept" gp-collapse --clade w --keep a in.gp
    fails 3 "at least 4 leaves" gp-collapse --to 2 --keep d in.gp
    fails 3 "more than 1 leaves" gp-collapse --to 1 --group --keep d in.gp
    fails 1 "cannot write" gp-collapse --to 2 --members no/folder in.gp
    fails 2 "give --to N" gp-collapse in.gp
    fails 2 "add --to N" gp-collapse --by host --group in.gp
    fails 2 "give --to N" gp-merge in.gp
    echo old >table.tsv
    fails 1 "no leaf" gp-collapse --clade q --members table.tsv in.gp
    same "$(<table.tsv)" old
}

@test "every other program takes a tree that was rooted, contracted, collapsed and merged" {
    example indo-european | gp-root --midpoint | gp-contract --length-below 0.25 >tree.gp
    for leaves in 1 6; do
        gp-collapse --to $leaves --group --share 0.3 tree.gp | gp-merge --to 8 >in.gp
        grep -q ^leaderless in.gp
        name=$(awk -F '\t' '$1 == "leaf" { print $2; exit }' in.gp)
        for command in gp-solve gp-solve-{dp,fpt,ilp} gp-greedy gp-undecided 'gp-frame --side best' \
            'gp-root --midpoint' 'gp-contract --length-below 1' 'gp-collapse --to 3 --group' 'gp-merge --to 2'; do
            same "$command $($command in.gp | gp-count --only sites)" "$command 32"
        done
        gp-pin --first "$name" in.gp | gp-clade "$name" | gp-count >/dev/null
        gp-signal --replicates 9 in.gp >/dev/null || [ $leaves = 1 ]
        gp-solve in.gp | gp-svg | xmllint --noout -
        gp-phyloxml in.gp | gp-parse - >back.gp
        same "$(gp-count --only sites back.gp)" 32
        same "$(gp-newick in.gp | gp-parse --unlocated keep - | gp-count --only leaves)" $leaves
    done
}

@test "corpus: a family with wide nodes is summarised, and no sample is lost" {
    need_corpus field/glottolog-austronesian
    gp-parse --unlocated keep "$GP_CORPUS"/field/glottolog-austronesian/Austronesian.{dnd,geojson} >in.gp
    gp-collapse --to 40 --group --members table.tsv in.gp | gp-merge --to 20 >out.gp
    same "$(gp-count out.gp | cut -f 2,3 | tail -1)" "40	$(gp-count --only sites in.gp)"
    same "$(wc -l <table.tsv)" $(($(gp-count --only leaves in.gp) + 1))
    [[ $(key summary explained <out.gp) == 0.9* ]]
}

@test "sites with NA in the column are not merged by it" {
    typed 'node r -' 'leaf a r' 'leaf b r' 'site a 10 10 town=NA' 'site b 90 90 town=NA' >given.gp
    fails 0 "2 of 2 sites have no 'town'" gp-merge --by town given.gp
    same "$(grep ^site <<<"$output")" "$(grep ^site given.gp)"
}
