# shellcheck shell=bash
# Helpers for the suites of the programs that change a tree or its sites.

# typed ITEM...: a document from items like "node r -", on a plain map of 100 by 100.
typed() {
    printf '%s\n' 'gp 1' 'map 100 100' "$@" end | tabs
}

# key TYPE NAME: that key of each such record on standard input, or "-", on one line.
key() {
    awk -F '\t' -v type="$1" -v name="$2=" '$1 == type {
        value = "-"
        for (i = 2; i <= NF; i++) if (index($i, name) == 1) value = substr($i, length(name) + 1)
        printf "%s%s", gap, value; gap = " "
    } END { print "" }'
}

# star LEAVES: a root with so many children, whose sites lie by turns in the west and in the east.
star() {
    awk -v OFS='\t' -v leaves="$1" 'BEGIN {
        print "gp", 1; print "map", 100, 100; print "node", "r", "-"
        for (i = 1; i <= leaves; i++) { print "leaf", "t" i, "r"; print "site", "t" i, i % 2 * 80 + i / leaves, 50 }
        print "end"
    }'
}

# ladder LEAVES: each rung's site lies a little east of the one before.
ladder() {
    awk -v OFS='\t' -v leaves="$1" 'BEGIN {
        print "gp", 1; print "map", leaves, 100
        for (i = 1; i <= leaves; i++) {
            if (i < leaves) print "node", "n" i, (i > 1 ? "n" i - 1 : "-"), "length=1"
            print "leaf", "t" i, "n" i - (i == leaves), "length=1"; print "site", "t" i, i, 50
        }
        print "end"
    }'
}
