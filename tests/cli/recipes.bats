#!/usr/bin/env bats
load common

@test "the recipes of gp(7) do what they say" {
    cp "$ROOT"/share/examples/* .
    sed -n '/^\.Bd -literal/,/^\.Ed/p' "$ROOT/man/gp.7" | grep -v '^\.' | sed 's/\\e/\\/g' >recipes.sh
    bash -euo pipefail recipes.sh 2>messages
    same "$(grep -v '^gp-draw: .*overrule\|^gp-root: .*dates' messages || true)" ""

    texts() { python3 "$BATS_TEST_DIRNAME/figure.py" texts "$1" <"$2" | xargs; }
    same "$(texts strips strips.svg)" "host lineage"
    [[ $(texts tree strips.svg) =~ 2000.*2010.*Year ]]
    same "$(grep -c 'class="node-bar"' bars.svg)" 35
    same "$(grep -c 'class="wedge"' summary.svg) $(wc -l <clades.tsv)" "30 1201"
    [ "$(grep -c 'class="branch"' rooted.svg)" -lt 70 ]
    same "$(head -c 4 support.pdf)" %PDF

    same "$(gp-count --only leaves fewer.gp)" 30
    same "$(grep -c Slovenian renamed.gp)" 2
    grep -q '>west</text>' zones.svg
    contains "|$(leaf_order <pinned.gp)" "|Greek Albanian"
    same "$(gp-count --only status squared.gp)" optimal
    same "$(grep -c 'class="leader"' germanic.svg) $(grep -c 'class="leader"' balto-slavic.svg)" "8 11"
    same "$(xargs <spread.txt)" "3 $(example kiwi | gp-solve | gp-count --only crossings)"
    same "$(head -c 4 figure.pdf) $(head -c 4 figure.png | tail -c 3)" "%PDF PNG"
}
