# shellcheck shell=bash
# Helpers for the suites of the paper's algorithms.

# star X...: one polytomy with leaves t1, t2, ..., whose sites are at these x and at growing depths.
star() {
    printf '%s\n' "$@" | awk -v OFS='\t' -v n=$# '
        NR == 1 { print "gp", 1; print "map", 10 * (n + 1), 100; print "node", "root", "-" }
        { print "leaf", "t" NR, "root"; print "site", "t" NR, $1, 10 + NR }
        END { print "end" }'
}

# ladder N: a tree of depth N - 1 with scattered sites.
ladder() {
    awk -v OFS='\t' -v n="$1" 'BEGIN {
        print "gp", 1; print "map", 1000, 1000
        for (i = 1; i <= n; i++) {
            if (i < n) print "node", "n" i, (i > 1 ? "n" (i - 1) : "-")
            print "leaf", "t" i, "n" (i < n ? i : n - 1)
            print "site", "t" i, i * 7919 % 997, 1 + i * 104729 % 991
        }
        print "end" }'
}

# with RECORD...: adds records, typed with spaces, to the document on standard input.
with() {
    sed '/^end/d'
    printf '%s\n' "$@" end | tabs
}

# The last result of a stream on standard input, from its objective on.
result() {
    grep '^result' | tail -n 1 | cut -f 3- | tr '\t' ' '
}
