#!/usr/bin/env bats
# gp-parse: the formats of trees.
load common

SEEDS=$BATS_TEST_DIRNAME/../fuzz/seeds/trees

# Reads a tree from standard input and writes it back.
again() {
    gp-parse --unlocated keep "$@" - | gp-newick
}

@test "Newick is read as it is really written" {
    same "$(again <<<"( 'it''s' :1.50 [note], two words:-2e-1,A/duck(H5N1):NA)95/100:0;")" "('it''s':1.50,'two words':-2e-1,'A/duck(H5N1)')95/100:0;"
    same "$(printf '[&U]\r\n((A\r\n:1,\r\nB)\r\n,((C)))root' | again)" "((A:1,B),((C)))root;"
    same "$(again <<<"((A:1,B:1):0.5[88],C);")" "((A:1,B:1)88:0.5,C);"
    same "$(again <<<"(x [A],x [B],y [note]);")" "('x [A]','x [B]','y [note]');"
    same "$(again <<<"A;")" "A;"
}

@test "names that repeat or are missing get unique ids and keep their labels" {
    same "$(gp-parse --unlocated keep - <<<"(A,A,,n1)A;" | grep -E '^(leaf|node)' | cut -f 2 | sort -u | wc -l)" 5
    same "$(again <<<"(A,A,,n1)A;")" "(A,A,,n1)A;"
}

@test "annotations become keys" {
    gp-parse --unlocated keep - <<<'((A:1[&&NHX:S=human],B[&host="a, b",hpd={1,2}]:1)[&posterior=0.9]:1,C);' >out.gp
    contains "$(grep -P '^leaf\tA' out.gp)" "S=human"
    contains "$(grep -P '^leaf\tB' out.gp)" "$(printf 'host=a, b\thpd={1,2}')"
    contains "$(cat out.gp)" "support=0.9"
}

@test "coordinates are found in annotations of any name" {
    for tips in 'A[&location1=40,location2=-4],B[&location1=52,location2=13]' 'A[&t={40,-4}],B[&t={52,13}]' \
        'A[&rate=1,trait2=-4,trait1=40],B[&trait2=13,trait1=52]' 'A[&&NHX:lat=40:lon=-4],B[&&NHX:lat=52:lon=13]'; do
        same "$(gp-parse - <<<"($tips);" | places)" "A 40 -4, B 52 13"
    done
    fails 1 "--lat-column" gp-parse - <<<'(A[&p={1,2},q={3,4}],B[&p={1,3},q={3,5}]);'
}

@test "NEXUS: a translate table and a geographic matrix, gzipped too" {
    same "$(gp-parse "$SEEDS/nexus" | places)" "A 40 -4, B b 52 13"
    same "$(gzip <"$SEEDS/nexus" | gp-parse -)" "$(gp-parse "$SEEDS/nexus")"
}

@test "Auspice: lengths from divergence, traits, colours and places" {
    gp-parse --unlocated keep "$SEEDS/auspice" >out.gp
    same "$(gp-newick out.gp) $(places <out.gp)" "(A:1,B:2)r; A -9 -75"
    contains "$(cat out.gp)" "country__colour=#123456"
}

@test "the paper's JSON keeps its coordinates, and left before right" {
    same "$(gp-parse "$SEEDS/paper" | grep -E '^(map|site)' | cut -f 1-4 | xargs)" "map 30 20 site 0 20 5 site 1 10.5 5"
}

@test "PhyloXML from other programs" {
    cat >in.xml <<'EOF'
<p:phyloxml xmlns:p="http://www.phyloxml.org" xmlns:o="urn:other"><p:phylogeny rooted="true">
<p:clade><p:confidence type="bootstrap">89</p:confidence>
  <p:clade branch_length="0.5"><p:taxonomy><p:scientific_name>Ursus &amp; co</p:scientific_name></p:taxonomy>
    <p:distribution><p:desc>Here</p:desc><p:point><p:lat>40</p:lat><p:lon>-4</p:lon></p:point></p:distribution>
    <p:property ref="NOAA:depth" datatype="xsd:integer" applies_to="clade"> 12 </p:property></p:clade>
  <p:clade><p:name><![CDATA[B]]></p:name><p:branch_length>2</p:branch_length></p:clade>
  <o:clade/>
</p:clade></p:phylogeny></p:phyloxml>
EOF
    gp-parse --unlocated keep in.xml >out.gp
    same "$(gp-newick out.gp) $(places <out.gp)" "('Ursus & co':0.5,B:2)89; Ursus & co 40 -4"
    contains "$(cat out.gp)" "depth=12"
    sed 's/>40</>140</' in.xml >far.xml
    fails 1 "far.xml:4: latitude 140 is out of range" gp-parse far.xml
    fails 0 "not on the globe" gp-parse --unlocated keep far.xml
    head -5 in.xml >cut.xml
    fails 1 "not well formed" gp-parse cut.xml
}

@test "XML entities and external references are never resolved" {
    echo hidden-words >private.txt
    echo '<!ENTITY e "hidden-words">' >private.dtd
    for doctype in '[<!ENTITY e SYSTEM "private.txt">]' '[<!ENTITY e "x">]' 'SYSTEM "private.dtd"'; do
        echo "<!DOCTYPE phyloxml $doctype><phyloxml><phylogeny><clade><name>&e;</name></clade></phylogeny></phyloxml>" >in.xml
        fails 1 "in.xml:1:" gp-parse --unlocated keep in.xml
        same "$output" ""
    done
}

@test "one tree of several, or all" {
    printf '(A,B);\n(B,C);\n(C,D);\n' >three.nwk
    fails 0 "the first of 3 trees" gp-parse --unlocated keep three.nwk
    same "$(again --tree 2 <three.nwk)" "(B,C);"
    same "$(again --tree all <three.nwk)" "$(cat three.nwk)"
    fails 1 "up to 3" gp-parse --unlocated keep --tree 4 three.nwk
}

@test "a faulty tree is refused with its line, and gives no output" {
    while IFS='|' read -r tree message; do
        printf '%b' "$tree" >bad.nwk
        fails 1 "bad.nwk:$message" gp-parse --unlocated keep bad.nwk
        same "$output" ""
    done <<'EOF'
((A,B),\n(C,D);\n|2: unbalanced parentheses
(A,B));|1: unbalanced parentheses
(A:1,\nB:one);|2: the branch length 'one' is not a number
('A,B);|1:
(A[,B);|1:
\n|1: the file is empty
id,lat,lon\nA,1,2\n|1: this is not a tree
{"tree": {"name": \n|
<trees/>|1: this XML is <trees>
PK\x03\x04| the file is a spreadsheet
EOF
    fails 1 "--unlocated keep" gp-parse - <<<"(A,B);"
}

@test "a ladder of 100,000 leaves goes through every format" {
    plain_build_only
    awk 'BEGIN { n = 100000; for (i = 1; i < n; i++) printf "("; printf "t0"; for (i = 1; i < n; i++) printf ",t%d)", i; print ";" }' >deep.nwk
    (ulimit -s 512 && gp-parse --unlocated keep deep.nwk | gp-phyloxml | again) | cmp - deep.nwk
    fails 1 "out of memory" bash -c 'ulimit -v 65000; gp-parse --unlocated keep deep.nwk'
    same "$output" ""
    awk 'BEGIN { printf "("; for (i = 0; i < 1000001; i++) printf ","; print ");" }' >wide.nwk
    fails 1 "limit of 1000000 leaves" gp-parse --unlocated keep wide.nwk
}

@test "NEXUS: an empty matrix does not hide a later one" {
    sed 's/^begin characters/begin data; format datatype=geographic; matrix; end;\n&/' "$SEEDS/nexus" >two.nex
    same "$(gp-parse two.nex | places)" "A 40 -4, B b 52 13"
}

@test "Auspice: a dataset without a map takes its sites from elsewhere" {
    printf 'id,lat,lon\nA,40,-4\n' >sites.csv
    for meta in '{"panels": ["tree"]}' '{"geo_resolutions": []}' '{"geo_resolutions": [{"key": "site", "demes": {}}]}' null; do
        echo '{"meta": '"$meta"', "tree": {"name": "r", "children": [{"name": "A", "node_attrs": {"lat": 1, "lon": 2}}]}}' >tree.json
        same "$(gp-parse --strict tree.json sites.csv | places), $(gp-parse --strict tree.json | places)" "A 40 -4, A 1 2"
    done
}
