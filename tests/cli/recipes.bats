#!/usr/bin/env bats
load common

@test "the recipes of gp(7) do what they say" {
    cp "$ROOT"/share/examples/* .
    sed -n '/^\.Bd -literal/,/^\.Ed/p' "$ROOT/man/gp.7" | grep -v '^\.' | sed 's/\\e/\\/g' >recipes.sh
    bash -euo pipefail recipes.sh 2>messages
    same "$(cat messages)" ""

    same "$(grep -c 'class="wedge"' summary.svg) $(wc -l <clades.tsv)" "30 1201"
    same "$(gp-count --only leaves fewer.gp)" 30
    same "$(grep -c Slovenian renamed.gp)" 2
    grep -q '>west</text>' zones.svg
    same "$(gp-count --only status squared.gp)" optimal
    same "$(xargs <spread.txt)" "3 $(example kiwi | gp-solve | gp-count --only crossings)"
    same "$(head -c 4 figure.pdf) $(head -c 4 figure.png | tail -c 3)" "%PDF PNG"
}

# In such an example a command starts with "$ ", and goes on in indented lines.
@test "the manual's examples that show their output do print it" {
    cp "$ROOT"/share/examples/* .
    awk '/^\.Ed/ { shown = 0 } /^\$ / { shown = 1 } shown' "$ROOT"/man/*.1 >examples
    sed -n 's/^\$ //p; /^ /p' examples | bash -euo pipefail >printed
    same "$(tr '\t' ' ' <printed)" "$(grep -v '^[$ ]' examples | tr -s ' ')"
    [ -s printed ]
}
