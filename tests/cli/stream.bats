#!/usr/bin/env bats
# The rules of gp-stream(5), and those that every program keeps.
load common

filters() {
    for path in "$ROOT"/cmd/gp-*.c; do
        name=$(basename "$path" .c)
        case $name in
        gp-parse | gp-gen | gp-draw) ;;
        gp-clade) echo "$name A B" ;;
        gp-select) echo "$name --where name=A,B" ;;
        gp-collapse) echo "$name --to 3" ;;
        gp-merge) echo "$name --to 2" ;;
        gp-root) echo "$name --outgroup A" ;;
        gp-contract) echo "$name --length-below 0" ;;
        gp-pin) echo "$name --first A" ;;
        gp-signal) echo "$name --replicates 9" ;;
        *) echo "$name" ;;
        esac
    done
}

# refused SED MESSAGE: the quartet, edited like this, is bad input.
refused() {
    reversed_quartet | sed "$1" >bad.gp
    fails 1 "$2" gp-solve bad.gp && same "$output" ""
}

@test "faults in a stream are named with their line" {
    refused 's/^leaf\tC\tcd/leaf\tC\tlost/' "bad.gp:9: the parent 'lost' does not exist"
    refused 's/^node\tab\troot/node\tab\tcd/; s/^node\tcd\troot/node\tcd\tab/' "bad.gp:5: node 'ab' is its own ancestor"
    refused 's/^node\troot\t-/node\troot\tab/' "cycle"
    refused 's/^node\tcd\troot/node\tcd\t-/' "bad.gp:8: 'cd' is a second root"
    refused 's/^leaf\tC\tcd/leaf\tC\tA/' "bad.gp:9: the parent 'A' is a 'leaf' record"
    refused 's/^leaf\tB/leaf\tA/' "bad.gp:7: the id 'A' is already used on line 6"
    refused '/^leaf\tB/d' "bad.gp:11: the site's leaf 'B' does not exist"
    refused 's/^site\tA\t40/site\tA\t4O/' "bad.gp:11: the site's x '4O' is not a number"
    refused 's/^site\tA\t40/site\tA\tnan/' "not a number"
    refused 's/^site\tA\t40/site\tA\t1e10/' "out of range"
    refused 's/^site\tA\t40\t10/site\tA\t40\t0/' "bad.gp:11: the site's y '0' is out of range"
    refused 's/^site\tA\t40\t10/site A 40 10/' "bad.gp:11: this 'site' record is incomplete"
    refused 's/^site\tA.*/&\t/' "field 5 is empty"
    refused 's/^site\tA.*/&\tred/' "'red' is not key=value"
    refused 's/^site\tA.*/&\tfile=C:\\data/' "backslash"
    refused 's/^site\tA.*/&\tplace=K\xF6ln/' "not UTF-8"
    refused 's/^gp\t1/gp\t2/' "stream version 2"
    refused 's/^leader\ts/leader\topo/' "use s, po or do"
    refused 's/^map.*/&\tfirst=9\tlast=9/' "bad.gp:2: the first leaf"
    refused 's/^end/pin\tA\t2\t1\nend/' "not a range of positions"
    refused '/^map/d' "no 'map' record"
    refused '/^leaf/d; /^site/d' "no leaves"
    refused '1d' "not a gp stream"
}

@test "records may come in any order, with blank lines, CRLF and a byte-order mark" {
    reversed_quartet >clean.gp
    {
        printf '\xEF\xBB\xBF'
        grep ^gp clean.gp
        grep ^site clean.gp
        echo
        grep -E '^(leaf|leader)' clean.gp
        grep -E '^(node|map)' clean.gp
        echo end
    } | sed 's/$/\r/' >edited.gp
    same "$(gp-solve edited.gp)" "$(gp-solve clean.gp)"
}

@test "taxa can be dropped with grep" {
    same "$(reversed_quartet | grep -vwE 'A|C|D' | gp-solve | grep -E '^(node|leaf)' | cut -f 2 | xargs)" "root ab B"
}

@test "comments pass through from before, inside and after a document" {
    { echo '# one' && reversed_quartet | sed 's/^end/# two\nend/' && echo '# three'; } >in.gp
    same "$(gp-solve in.gp | grep '^#' | xargs)" "# one # two # three"
}

@test "a change of leader drops what it outdates" {
    reversed_quartet | gp-solve >solved.gp
    same "$(gp-count --leader s --only status solved.gp)" optimal
    same "$(gp-count --leader po --only status solved.gp)" -
}

@test "a failure in a later document fails the whole pipeline" {
    { reversed_quartet && reversed_quartet | sed 's/^site\tA\t40/site\tA\tx/'; } >two.gp
    fails 1 "cut off" bash -c 'gp-solve two.gp | gp-count'
}

@test "a stream of the first release opens whole" {
    same "$(gp-pin --fix n2 "$BATS_TEST_DIRNAME/version-1.gp" | grep -vE '^(fix|result)' | sort)" \
        "$(grep -vE '^(fix|result)' "$BATS_TEST_DIRNAME/version-1.gp" | sort)"
    same "$(gp-count "$BATS_TEST_DIRNAME/version-1.gp" | tail -1 | cut -f 1-5,10,11 | xargs)" "frozen 4 4 po 0 optimal 0"
}

@test "every filter refuses empty and cut-off input" {
    reversed_quartet | sed '$d' >cut.gp
    while read -ra command; do
        fails 1 "${command[0]}: stdin:1: the input is empty" "${command[@]}" </dev/null
        same "$output" ""
        fails 1 "stdin:14: the stream is cut off" "${command[@]}" <cut.gp
        same "$output" ""
    done < <(filters)
}

@test "every filter is silent on success, and reports a full disk" {
    reversed_quartet | sed '/^node/s/$/\tlength=1/' >in.gp
    while read -r command; do
        same "$($command <in.gp 2>&1 >/dev/null)" ""
        fails 1 "No space left" bash -c "$command <in.gp >/dev/full"
    done < <(filters)
}

@test "every filter takes a tree of any depth" {
    awk -v OFS='\t' 'BEGIN {
        print "gp", 1; print "map", 10, 10; print "node", "n0", "-"; print "leaf", "A", "n0"
        for (i = 1; i <= 20000; i++) print "node", "n" i, "n" i - 1, "length=1"
        print "leaf", "B", "n20000"; print "site", "A", 9, 5; print "site", "B", 1, 5; print "end"
    }' >deep.gp
    while read -r command; do
        (ulimit -s 512 && $command <deep.gp >/dev/null)
    done < <(filters)
}

@test "input may be a file, a dash or a FIFO" {
    reversed_quartet >in.gp
    same "$(gp-solve - <in.gp)" "$(gp-solve in.gp)"
    same "$(gp-solve <(cat in.gp))" "$(gp-solve in.gp)"
    fails 1 "absent.gp: cannot open" gp-solve absent.gp
    fails 1 "cannot read" gp-solve .
}

@test "every program has --help with an example, --version, and exits 2 on wrong usage" {
    for path in "$ROOT"/cmd/gp-*.c; do
        name=$(basename "$path" .c)
        contains "$("$name" --help)" "Example:"
        contains "$("$name" --version)" "$name "
        fails 2 "$name: unknown option '--nonsense'" "$name" --nonsense
    done
    fails 2 "did you mean --color-by?" gp-svg --colour-by=host
    fails 2 "did you mean --leader?" gp-solve -leader po
    fails 2 "see gp-solve --help" gp-solve -o out.gp
    fails 2 "choose from s|po" gp-solve --leader x
    fails 2 "needs a value" gp-solve --time-limit
    fails 2 "give a whole number" gp-solve --threads 1.5
    fails 2 "one operand too many" gp-solve a b
}

@test "run bare on a terminal, a filter shows its usage" {
    python3 -c 'import os; os.openpty()' 2>/dev/null || skip "no pseudo-terminals"
    run python3 -c 'import pty; pty.spawn(["gp-solve"])'
    contains "$output" "Usage: gp-solve"
}

# The quartet with A as a clade of three, whose site at 5,5 has no leader.
marked_quartet() {
    reversed_quartet | sed '/^end/d; s/^leaf\tA.*/&\tmembers=3/'
    tabs <<'END'
site A 5 5 sample=a1
site A 5 5 sample=a2
leaderless A 5 5.0 note=far
collapsed A nearest=1 farthest=2
summary origin=sample
end
END
}

@test "leaderless sites cross nothing, and are counted, framed, cut and exported" {
    marked_quartet >marked.gp
    same "$(gp-count --only crossings marked.gp) $(gp-count --only sites marked.gp)" "6 6"
    same "$(gp-solve marked.gp | gp-count --only crossings)" 0
    [ "$(grep -v ^leaderless marked.gp | gp-solve | gp-count --only crossings)" -gt 0 ]
    same "$(gp-solve marked.gp | grep -E '^(summary|collapsed|leaderless)')" \
        "$(printf 'summary origin=sample\ncollapsed A nearest=1 farthest=2\nleaderless A 5 5 note=far' | tabs)"
    gp-frame --side left marked.gp | gp-clade A B >cut.gp
    same "$(grep ^leaderless cut.gp | cut -f 2-4)" "$(grep sample=a1 cut.gp | cut -f 2-4)"
    same "$(gp-count --only sites cut.gp)" 4
    contains "$(gp-phyloxml marked.gp)" ">a2<"
    contains "$(gp-newick --annotate marked.gp)" a2
}

@test "a mark without its leaf or site is dropped, and a key alone marks nothing" {
    same "$(marked_quartet | grep -vP '^(leaf|site)\tA' | gp-solve | grep -cE '^(collapsed|leaderless)')" 0
    same "$(marked_quartet | grep -v ^collapsed | gp-solve | grep -c ^collapsed)" 0
    contains "$(reversed_quartet | sed 's/^end/summary\tof my own\nend/' | gp-solve)" $'summary\tof my own'
    refused 's/^end/summary\nsummary\nend/' "a second 'summary' record"
}

@test "spaces round a number or a word are ignored, and those round an id are named" {
    same "$(reversed_quartet | sed -E 's/\tname=.*//; /^(gp|map|leader|site|end)/s/$/ /' | gp-solve)" \
        "$(reversed_quartet | sed 's/\tname=.*//' | gp-solve)"
    placed '40 ,-4 ' 52,13 | gp-frame >framed.gp
    refused 's/^leaf\tC\tcd/& /' "remove the space"
    refused 's/^gp\t1/gp\tone/' "'one' is not a stream version"
}

@test "the filters after one that failed add nothing to its message, and still fail" {
    [ "$(uname)" = Linux ] || skip "pipes have no time here"
    same "$({ gp-parse absent.nwk | gp-solve | gp-frame | gp-svg; } 2>&1 || true)" "gp-parse: absent.nwk: cannot open: No such file or directory; check the path"
    same "$({ gp-gen | gp-solve --bogus | gp-count; } 2>&1 | grep -c .)" 1
    same "$({ gp-parse absent.nwk | gp-solve | gp-svg; } 2>/dev/null || echo "${PIPESTATUS[*]}")" "1 1 1"
    contains "$(true | gp-solve 2>&1)" "the input is empty"
}
