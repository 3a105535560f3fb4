#!/usr/bin/env bats
# Support values: which number counts, and for which leaves it holds.
load common
load edit

# parsed LABEL LABEL OPTION...: a tree with these labels on the clades AB and ABC.
parsed() {
    gp-parse --unlocated keep "${@:3}" - <<<"(((A:1,B:1)$1:1,C:1)$2:1,D:1,E:1);"
}

@test "the bootstrap is found among several numbers, in silence where it is certain" {
    for labels in '45.5/100 99.1/52' '100/45.5/38 52/80.2/75' '10.5/0.4/100 99/1/52' '/0.4/100 /1/52' \
        '10.5/100/20.5/30 99/52/80.1/90' '100/45.5 52/80.2' 'Node3/100 Node2/52' 'Node3/5.5/100 Node2/99/52' \
        '0.99/20.5/30 0.52/80/90.5' '100/NA/38.5 52/80.2/75'; do
        run --separate-stderr parsed "${labels% *}" "${labels#* }" --strict
        # shellcheck disable=SC2154
        same "$labels: $status $stderr" "$labels: 0 "
        contains "$(gp-contract --support-below 70 <<<"$output" | gp-newick)" "((A:1,B:1)${labels% *}:2,C:2,D:1,E:1)"
    done
    parsed 10.5/100/20.5/30 99/52/80.1/90 >out.gp
    same "$(for part in sh_alrt bootstrap gCF sCF; do key node $part <out.gp; done | xargs)" \
        "- 99 10.5 - 52 100 - 80.1 20.5 - 90 30"
}

@test "where the parts cannot be told, the one taken is named, and --support-field chooses" {
    fails 0 "the second is taken for the support; confirm that with --support-field 2" parsed 100/45 52/80
    same "$(key node bootstrap <<<"$output")" "- - -"
    fails 1 "the first is taken" parsed 100/45/38 52/80/75 --strict
    same "$(parsed 100/45 52/80 --support-field 1 --strict | gp-contract --support-below 70 | gp-newick)" \
        '((A:1,B:1)100/45:2,C:2,D:1,E:1);'
    same "$(parsed Node3/9.5/100 Node2/99/52 --support-field 2 | gp-contract --support-below 70 | gp-newick)" \
        '((A:2,B:2,C:1)Node2/99/52:1,D:1,E:1);'
    fails 1 "from 1 to 2" parsed 100/45 52/80 --support-field 3
    fails 1 "from 2 to 2" parsed Node3/100 Node2/52 --support-field 1
    fails 1 "leave out --support-field" parsed 100 52 --support-field 2
}

@test "a name keeps its slash unless support follows it throughout the tree" {
    fails 0 "part 2 is taken for the support" parsed Felidae/95 Carnivora/80
    same "$(key node label <<<"$output"), $(key node support <<<"$output")" "- Carnivora Felidae, - 80 95"
    same "$(parsed H5N1/2004 H5N1/2003 | key node label)" "- H5N1/2003 H5N1/2004"
    same "$(parsed clade2/3 '' | key node label)" "- - clade2/3"
}

@test "support after a node's name stays with its split, in a stored stream too" {
    same "$(parsed Node3/41 Node2/97 | gp-root --outgroup A | gp-newick)" \
        '(A:0.5,(((D:1,E:1)97:1,C:1)Node2/41:1,B:1)Node3:0.5);'
    typed 'node r -' 'node y r label=Node2/97' 'node x y label=Node3/41' 'leaf A x' 'leaf B x' 'leaf C y' \
        'leaf D r' 'leaf E r' >stored.gp
    same "$(gp-root --outgroup A stored.gp | gp-newick)" '(A,(((D,E)Node2/97,C)Node3/41,B));'
    same "$(gp-contract --support-below 70 stored.gp | gp-newick)" '((A,B,C)Node2/97,D,E);'
    sed 's|label=Node2/97|support=52/80.2/75|; s|label=Node3/41|support=100/45.5/38|' stored.gp >three.gp
    same "$(gp-contract --support-below 70 three.gp | gp-newick)" '((A,B)100/45.5/38,C,D,E);'
}

@test "a node that loses a leaf to a group loses its support and its name" {
    typed 'node r -' 'leaf a r' 'node x r support=99 label=Rest posterior=1 place=Ely' 'node y x support=80' \
        'leaf b y' 'leaf c y' 'leaf d x' 'site a 10 50' 'site b 11 50' 'site c 60 10' 'site d 90 90' |
        gp-collapse --to 3 --group >out.gp
    same "$(grep ^node out.gp | xargs)" "node r - node x r place=Ely"
}

@test "a new root keeps traits that are called like heights, and a longer branch loses its interval" {
    for name in height_cm height age; do
        gp-parse --unlocated keep - <<<"((a[&$name=12]:1,b[&$name=30]:2)[&$name=20]:1,c[&$name=7]:1);" |
            gp-root --outgroup a >out.gp 2>errors
        same "$(key leaf $name <out.gp) $(<errors)" "12 30 7 "
    done
    gp-parse --unlocated keep - <<<'((a[&date=2011,length_95%_HPD={0,2}]:1,b[&date=2012]:2)[&date=2010,age_median=2]:1,c:1);' >in.gp
    fails 0 "dates and heights" gp-root --outgroup a in.gp
    same "$(grep -o -E '(date|age_median)=[0-9]+' <<<"$output" | xargs)" "date=2011 date=2012"
    same "$(gp-contract --length-below 2 in.gp | grep -c HPD)" 0
}

@test "printed support never rounds up, and the legend has no dot that is not drawn" {
    parsed 0.9496 0.9996 >in.gp
    texts() { gp-svg "${@:2}" in.gp | python3 "$ROOT/tests/cli/figure.py" texts "$1" | xargs; }
    contains "$(texts tree --support --page full)" "0.99 0.94"
    contains "$(texts tree --support)" "0.999 0.949"
    contains "$(texts legend --support-dots 0.95)" "support ≥ 0.95"
    fails 0 "none gets a dot" gp-svg --support-dots 1 in.gp
    [[ $output != *"support ≥"* ]]
}

@test "--support X writes only the values of at least X" {
    parsed 0.9496 0.9996 >in.gp
    for form in '--support 95' --support=0.95; do
        # shellcheck disable=SC2086
        same "$(gp-svg --page full $form in.gp --caption caption.txt | python3 "$ROOT/tests/cli/figure.py" texts tree | grep '^0\.9')" 0.99
        contains "$(<caption.txt)" "support values of at least 0.95"
    done
    fails 0 "none gets a number" gp-svg --support 1 in.gp
    fails 2 "--support cannot be 'high'" gp-svg --support=high in.gp
    cp in.gp 95
    same "$(gp-svg --support 95)" "$(gp-svg --support in.gp)"
}

@test "a clade that loses a leaf with no site loses its support, and the figure says that it is not known" {
    printf '%s\n' id,lat,lon A,1,1 B,2,2 D,3,3 E,4,4 F,5,5 G,6,6 >sites.csv
    echo '((((A:1,B:1)91:1,(C:1,D:1)92:1)93:1,E:1)94:1,(F:1,G:1)94:1);' >tree.nwk
    fails 0 "2 of the clades lose leaves" gp-parse tree.nwk sites.csv --unlocated drop
    same "$(gp-newick <<<"$output")" '((((A:1,B:1)91:1,D:2):1,E:1):1,(F:1,G:1)94:1);'
    for option in --support=90 --support-dots=90; do
        gp-svg --page full $option --caption caption.txt <<<"$output" >figure.svg
        contains "$(<caption.txt)" "Support is not known for 1 node,"
        grep -q 'is not known' figure.svg
    done
    gp-draw tree.nwk sites.csv --support 90 --caption caption.txt >figure.svg
    [[ $(<caption.txt) != *"not known"* ]]
}

@test "a support value lies on no branch, and one that stands away has a pointer to its own node" {
    awk 'function clade(a, b, m, own) {
            if (a == b) { printf "t%d:1", a; print "t" a "," 45 + a * 37 % 8 "," a / 2 >"sites.csv"; return }
            m = a + int((b - a) * 0.3); own = ++support
            printf "("; clade(a, m); printf ","; clade(m + 1, b); printf ")%d:%g", own, own * 7 % 5 * 0.04 + 0.01 }
        BEGIN { print "id,lat,lon" >"sites.csv"; support = 40; clade(1, 56); print ";" }' >tree.nwk
    for side in left top; do
        gp-draw tree.nwk sites.csv --support --side $side --page 183x140 --tree-size 0.15 -o figure.svg
        same "$(grep -c note-paper figure.svg)" 0
        PYTHONPATH=$ROOT/tests/cli python3 -B - $side <<'EOF'
import re, sys
from drawing import Drawing
figure = Drawing(open("figure.svg").read(), sys.argv[1])
known, stack = {}, [set()]
for leaf, support in re.findall(r"(t\d+|\()|\)(\d+)", open("tree.nwk").read()):
    if leaf == "(":
        stack.append(set())
    elif leaf:
        stack[-1].add(leaf)
    else:
        known[support] = stack.pop()
        stack[-1] |= known[support]
marks = list(figure.group("support"))
pointed = [(text, mark) for text, mark in zip(marks, marks[1:]) if mark.get("class") == "pointer"]
assert len(pointed) >= 3, len(pointed)
for text, pointer in pointed:
    clades = [{leaf.label for leaf in node.leaves()} for node in figure.nodes_at(*figure.place(pointer)[0])]
    assert known[text.text] in clades, text.text
EOF
    done
}
