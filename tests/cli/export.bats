#!/usr/bin/env bats
# gp-phyloxml, gp-newick and gp-clade.
load common
load exports

summarised_quartet() {
    reversed_quartet | sed '/^end/d; s/^leaf\tA.*/&\tmembers=2/; s/^site\tA.*/&\tsample=a1/'
    tabs <<'END'
site A 5 5 sample=a2
collapsed A nearest=1 farthest=2.5
leaderless A 5 5
summary origin=sample explained=0.9
end
END
}

# Fails unless a stream comes back from PhyloXML as it was, less what only informs.
survives() {
    gp-phyloxml "$1" | gp-parse --tree all --unlocated keep - >back.gp
    local records='^(map|leader|node|leaf|site|pin|fix|collapsed|summary)'
    diff <(grep -E "$records" "$1") <(grep -E "$records" back.gp)
}

@test "a solved and framed tree survives PhyloXML" {
    example indo-european | gp-frame --side left --rotate 15 --gap 5 | gp-pin --first Greek | gp-solve --leader po >in.gp
    survives in.gp
}

@test "so do regions, planar sites, plain rectangles and several documents" {
    survives "$BATS_TEST_DIRNAME/../fuzz/seeds/stream/placed.gp"
    gp-gen --count 3 | gp-solve >plain.gp
    survives plain.gp
    gp-frame --rotate 30 plain.gp >planar.gp
    survives planar.gp
}

@test "and text that XML cannot hold" {
    reversed_quartet | sed 's/\tA\t/\t <b>\&"\x01\\n  x\t/; s/^leaf\tB.*/&\tlabel=\tk é.41%=\\t%41\tempty=/; s/^node\tab.*/&\tsupport=95\/100\tlabel=12/; s/^site\tC.*/&\tnote=\xEF\xBF\xBF/' >odd.gp
    survives odd.gp
    gp-phyloxml odd.gp | xmllint --noout -
}

@test "after a failure the XML is not complete" {
    { reversed_quartet && echo junk; } >bad.gp
    fails 1 "bad.gp:16" gp-phyloxml bad.gp
    run ! xmllint --noout - <<<"$output"
}

@test "and collapsed clades and leaderless sites" {
    summarised_quartet | gp-pin >in.gp
    survives in.gp
    same "$(grep -cE '^(collapsed|leaderless|summary)' back.gp)" 3
    contains "$(gp-newick --annotate in.gp)" "A[&sample={a1,a2},members=2]"
}

@test "Biopython and DendroPy read the exports, whatever the names and values" {
    /usr/bin/python3 -c 'import Bio, dendropy' || skip "needs python3-biopython and python3-dendropy"
    awkward_names >in.gp
    gp-phyloxml in.gp >tree.xml
    gp-newick in.gp >plain.nwk
    gp-newick --annotate in.gp >annotated.nwk
    cat in.gp in.gp | gp-newick --nexus >trees.nex
    /usr/bin/python3 - >seen <<'END'
import dendropy
from Bio import Phylo

for path, schema in ("plain.nwk", "newick"), ("annotated.nwk", "newick"), ("trees.nex", "nexus"):
    for tree in dendropy.TreeList.get(path=path, schema=schema, preserve_underscores=True):
        print(*(leaf.taxon.label for leaf in tree.leaf_nodes()), tree.length(), sep="|")
first = dendropy.Tree.get(path="annotated.nwk", schema="newick").leaf_nodes()[0].annotations
print(first.get_value("lat"), first.get_value("host"))
tree = Phylo.read("tree.xml", "phyloxml")
print(*(leaf.name for leaf in tree.get_terminals()), tree.total_branch_length(), sep="|")
first = tree.get_terminals()[0]
print(first.distributions[0].points[0].lat, *(p.value for p in first.properties if p.ref == "gp_site1:host"))
END
    same "$(uniq seen)" "$AWKWARD_NAMES|10.5"$'\n40.5 bat\n'"$AWKWARD_NAMES|10.5"$'\n40.5 bat'
    same "$(wc -l <seen)" 7
}

@test "Biopython reads plain and annotated Newick" {
    /usr/bin/python3 -c 'import Bio' || skip "needs python3-biopython"
    example kiwi >kiwi.gp
    { gp-newick kiwi.gp && gp-newick --annotate kiwi.gp; } | /usr/bin/python3 -c 'import sys, Bio.Phylo
for tree in Bio.Phylo.parse(sys.stdin, "newick"):
    print(*(leaf.name for leaf in tree.get_terminals()), round(tree.total_branch_length(), 6))' >seen
    same "$(uniq -c seen | xargs)" "2 $(leaf_order <kiwi.gp) 11.3"
}

@test "NEXUS gives the trees and their sites back, and numbers repeated names" {
    example kiwi | gp-solve >kiwi.gp
    cat kiwi.gp kiwi.gp | gp-newick --nexus | gp-parse --tree all - >back.gp
    same "$(places <back.gp)" "$(cat kiwi.gp kiwi.gp | places)"
    reversed_quartet | sed 's/^leaf\t[BC].*/&\tlabel=a/' >twins.gp
    fails 0 "repeated ones were numbered" gp-newick --nexus twins.gp
    contains "$output" "tree quartet = [&R] ((A,a_2),(a_3,D));"
    fails 1 "stdin:16" gp-newick --nexus < <(reversed_quartet && echo junk)
    same "$output" ""
}

@test "in NEXUS each key has one type, and the sites still come back" {
    printf '%s\n' id,lat,lon,age,clade,cage A,1,2,7,1,x B,3,4,NA,2b,y 'B,3,6,NA,2b,"y, #2"' C,5,6,8.5,#f00,z >sites.csv
    gp-parse - sites.csv <<<"((A,B)95,C)top;" | gp-newick --nexus >out.nex
    local a='A[&lat={1},lon={2},age=7,clade="1",cage={"x"}]'
    local b='B[&lat={3,3},lon={4,6},clade="2b",cage={"y","y; #2"}]'
    local c='C[&lat={5},lon={6},age=8.5,clade="#f00",cage={"z"}]'
    contains "$(<out.nex)" "(($a,$b)[&support=95],$c)[&label=\"top\"];"
    same "$(gp-parse out.nex | places)" "A 1 2, B 3 4, B 3 6, C 5 6"
    same "$(gp-parse out.nex | gp-newick)" "((A,B)95,C)top;"
}

@test "annotated Newick gives the sites back, several a leaf too" {
    printf 'id,lat,lon,host\nA,1,2,"a, ""b"""\nB,3,4,x\nB,5,6,y\n' >sites.csv
    gp-parse - sites.csv <<<"(A:1,B:2)0.9;" | gp-newick --annotate >out.nwk
    same "$(cat out.nwk)" '(A[&lat=1,lon=2,host="a, ""b"""]:1,B[&lat={3,5},lon={4,6},host={x,y}]:2)0.9;'
    same "$(gp-parse out.nwk | places)" "A 1 2, B 3 4, B 5 6"
}

@test "text that Newick cannot hold is changed with a warning" {
    reversed_quartet | sed 's/\tA\t/\ttwo\\nlines\t/' >odd.gp
    fails 0 "line breaks became spaces" gp-newick odd.gp
    same "$output" "(('two lines',B),(C,D));"
}

@test "gp-clade keeps the smallest clade, and fits the map to it" {
    example indo-european >all.gp
    gp-clade Irish Breton all.gp >celtic.gp
    same "$(gp-newick celtic.gp)" "((Irish:0.9,'Scottish Gaelic':0.9):1.8,(Welsh:1.3,Breton:1.3):1.4);"
    [ "$(grep ^map celtic.gp)" != "$(grep ^map all.gp)" ]
    same "$(gp-clade --keep-frame --input all.gp Irish Breton | grep ^map)" "$(grep ^map all.gp)"
    same "$(reversed_quartet | gp-solve | gp-clade cd | gp-count | tail -1 | cut -f 2,3,10 | xargs)" "2 2 -"
    same "$(reversed_quartet | gp-clade A | leaf_order)" A
    fails 1 "no leaf or node is called 'Klingon'" gp-clade Irish Klingon all.gp
    fails 1 "did you mean 'Breton'?" gp-clade Irish Bretn all.gp
}

@test "gp-clade counts pins anew" {
    same "$(reversed_quartet | gp-pin --last C | gp-clade cd | grep ^pin | xargs)" "pin C 2 2"
}
