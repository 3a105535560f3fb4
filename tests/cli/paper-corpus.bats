#!/usr/bin/env bats
# The paper's algorithms on the paper's instances.

load common
load paper

# Makes `answers`, and paper.gp with a document for each of its rows. Under the sanitizers, where
# each file takes long to open, they hold the real instances and an eighth of the rest.
setup_file() {
    cd "$BATS_FILE_TMPDIR" && [ -f "$GP_CORPUS/paper/answers.tsv" ] || return 0
    tail -n +2 "$GP_CORPUS/paper/answers.tsv" | sort -s -k 2,2 |
        awk -v every="${GP_SANITIZE:+8}" '!($1 in seen) { seen[$1] = ++files }
            !every || $1 ~ /^real/ || seen[$1] % every == 0' >answers
    awk -v folder="$GP_CORPUS/paper/" '$2 == "s" { print folder $1 }' answers |
        xargs -d '\n' -n 1 gp-parse >given.gp
    for leader in po s; do
        sed "s/^leader\t.*/leader\t$leader/" given.gp
    done >paper.gp
}

setup() {
    set -o pipefail
    need_corpus paper/answers.tsv streams/awkward.gp
    cd "$BATS_FILE_TMPDIR" || return
}

# matches COLUMN: the numbers on standard input are those of this column of the answers.
matches() {
    paste - answers | awk -F '\t' -v column="$(($1 + 1))" '
        $1 == "" || ($column != "-" && ($1 - $column) ^ 2 > 1e-6) { print "wrong: " $0; bad = 1 }
        END { exit bad || NR == 0 }'
}

# proves_awkward COMMAND...: it proves the optimum of each awkward document.
proves_awkward() {
    "$@" --require-optimal "$GP_CORPUS/streams/awkward.gp" | gp-count --only crossings >found
    tail -n +2 "$GP_CORPUS/streams/awkward.tsv" | cut -f 5 | diff - found
}

@test "the corpus has the published counts" {
    gp-count --only crossings paper.gp | matches 4
    same "$(gp-undecided --summary paper.gp | paste - answers | awk '$2 ~ /^real/ && $3 == "s" { print $1 }' | xargs)" "24 37 478"
    gp-count --only crossings "$GP_CORPUS/streams/awkward.gp" >found
    tail -n +2 "$GP_CORPUS/streams/awkward.tsv" | cut -f 4 | diff - found
}

@test "the corpus has the published optima" {
    gp-solve-dp paper.gp | gp-count --only distance | matches 6
    gp-solve-dp --measure xoffset paper.gp | gp-count --only xoffset | matches 7
    gp-solve-dp --measure indexoffset paper.gp | gp-count --only indexoffset | matches 8
}

@test "the heuristics reach the published values on the corpus" {
    plain_build_only
    gp-greedy --rounds 0 --start top-down paper.gp | gp-count --only crossings | matches 9
    gp-greedy --rounds 0 --start bottom-up paper.gp | gp-count --only crossings | matches 10
    gp-greedy --start bottom-up paper.gp | gp-count --only crossings | paste - answers |
        awk '{ found[$3] += $1; least[$3] += $6 }
             END { exit found["s"] > 1.003 * least["s"] || found["po"] > 1.007 * least["po"] }'
}

@test "gp-solve-fpt proves the awkward documents, Fish and Lizards" {
    proves_awkward gp-solve-fpt
    same "$(gp-parse "$GP_CORPUS/paper/real/rwExampleFish.json" | gp-solve-fpt | result)" "crossings 17 status=optimal bound=17"
    same "$(gp-parse "$GP_CORPUS/paper/real/rwExampleGreenLizards.json" | gp-solve-fpt | result)" "crossings 11 status=optimal bound=11"
}

@test "gp-solve-ilp proves the awkward documents and the whole corpus" {
    plain_build_only
    proves_awkward gp-solve-ilp
    gp-solve-ilp --require-optimal paper.gp | gp-count --only crossings | matches 5
}
