#!/usr/bin/env bats
load common

@test "the recipes of gp(7) do what they say" {
    cp "$ROOT"/share/examples/* .
    sed -n '/^\.Bd -literal/,/^\.Ed/p' "$ROOT/man/gp.7" | grep -v '^\.' | sed 's/\\e/\\/g' >recipes.sh
    same "$(bash -euo pipefail recipes.sh 2>&1 || echo failed)" ""

    same "$(gp-count --only leaves fewer.gp)" 30
    same "$(grep -c Slovenian renamed.gp)" 2
    grep -q '>west</text>' zones.svg
    contains "|$(leaf_order <pinned.gp)" "|Greek Albanian"
    same "$(gp-count --only status squared.gp)" optimal
    same "$(grep -c 'class="leader"' germanic.svg) $(grep -c 'class="leader"' balto-slavic.svg)" "8 11"
    same "$(xargs <spread.txt)" "3 $(example kiwi | gp-solve | gp-count --only crossings)"
    same "$(head -c 4 figure.pdf) $(head -c 4 figure.png | tail -c 3)" "%PDF PNG"
}
