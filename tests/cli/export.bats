#!/usr/bin/env bats
# gp-phyloxml, gp-newick and gp-clade.
load common

# Fails unless a stream comes back from PhyloXML as it was, less what only informs.
survives() {
    gp-phyloxml "$1" | gp-parse --tree all --unlocated keep - >back.gp
    diff <(grep -E '^(map|leader|node|leaf|site|pin|fix)' "$1") <(grep -E '^(map|leader|node|leaf|site|pin|fix)' back.gp)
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

@test "Biopython reads both exports" {
    /usr/bin/python3 -c 'import Bio' 2>/dev/null || skip "no python3-biopython"
    example kiwi | gp-solve >kiwi.gp
    gp-phyloxml kiwi.gp >kiwi.xml
    gp-newick kiwi.gp >plain.nwk
    gp-newick --annotate kiwi.gp >annotated.nwk
    run /usr/bin/python3 -c '
from Bio import Phylo
for path, kind in ("kiwi.xml", "phyloxml"), ("plain.nwk", "newick"), ("annotated.nwk", "newick"):
    tree = Phylo.read(path, kind)
    print(*(leaf.name for leaf in tree.get_terminals()), round(tree.total_branch_length(), 6))
rowi = next(leaf for leaf in Phylo.read("kiwi.xml", "phyloxml").get_terminals() if leaf.name == "A. rowi")
print(rowi.distributions[0].points[0].lat, *(p.value for p in rowi.properties))'
    same "$(head -3 <<<"$output" | uniq)" "$(leaf_order <kiwi.gp) 11.3"
    same "${lines[3]}" "-43.25 rowi South"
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
}

@test "gp-clade counts pins anew" {
    same "$(reversed_quartet | gp-pin --last C | gp-clade cd | grep ^pin | xargs)" "pin C 2 2"
}
