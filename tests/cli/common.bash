# shellcheck shell=bash
# Loaded by every suite: the programs on PATH, a scratch folder as working directory, and helpers.
# shellcheck disable=SC2154

bats_require_minimum_version 1.5.0
ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
export ROOT PATH="${GP_BIN:-$ROOT/build/bin}:$PATH"
export GP_CORPUS=${GP_CORPUS:-$ROOT/../shared/data}

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

need_corpus() {
    local path
    for path; do
        [ -e "$GP_CORPUS/$path" ] || skip "GP_CORPUS lacks $path; see gp-design(7)"
    done
}

# For tests that sanitizers cannot run, or would only repeat slowly.
plain_build_only() {
    [ -z "${GP_SANITIZE:-}" ] || skip "runs in the plain build"
}

# Turns spaces into tabs, so that streams can be typed in here-documents.
tabs() {
    tr ' ' '\t'
}

# Four leaves whose order A B C D has 6 crossings, and whose best order D C B A has none.
reversed_quartet() {
    tabs <<'EOF'
gp 1 name=quartet
map 50 20
leader s
node root -
node ab root
leaf A ab
leaf B ab
node cd root
leaf C cd
leaf D cd
site A 40 10
site B 30 10
site C 20 10
site D 10 10
end
EOF
}

# The leaf ids of a stream on standard input, on one line.
leaf_order() {
    awk -F '\t' '$1 == "leaf" { printf "%s%s", gap, $2; gap = " " } END { print "" }'
}

same() {
    [ "$1" = "$2" ] || {
        printf 'got:      %s\nexpected: %s\n' "$1" "$2"
        return 1
    }
}

contains() {
    [[ $1 == *"$2"* ]] || {
        printf 'got:          %s\nexpected in it: %s\n' "$1" "$2"
        return 1
    }
}

# fails STATUS MESSAGE COMMAND...: it exits with STATUS and has MESSAGE on standard error.
fails() {
    local expected=$1 message=$2
    shift 2
    run --separate-stderr "$@"
    same "$status" "$expected" && contains "$stderr" "$message"
}

# placed LAT,LON...: an unframed document with a leaf p1, p2, ... at each place.
placed() {
    printf '%s\n' "$@" | awk -F , -v OFS='\t' '
        BEGIN { print "gp", 1; print "map", 600, 1; print "node", "root", "-" }
        { print "leaf", "p" NR, "root"; print "site", "p" NR, 1, 1, "lat=" $1, "lon=" $2 }
        END { print "end" }'
}

# example NAME: one of share/examples, parsed.
example() {
    gp-parse "$ROOT/share/examples/$1.nwk" "$ROOT/share/examples/$1.csv"
}

# The sites of a stream on standard input, as "id lat lon, id lat lon".
places() {
    awk -F '\t' '$1 == "site" { printf "%s%s %s %s", gap, $2, substr($5, 5), substr($6, 5); gap = ", " }'
}

# Zips the text on standard input, in which each line "@NAME" starts a file.
pack_workbook() {
    python3 -S -c '
import sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w", zipfile.ZIP_DEFLATED) as book:
    for part in sys.stdin.buffer.read()[1:].split(b"\n@"):
        name, text = part.split(b"\n", 1)
        book.writestr(name.decode(), text)'
}
