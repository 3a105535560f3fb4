#!/usr/bin/env bats
load common

result_of() {
    grep ^result | cut -f 4- | tr '\t' ' '
}

shape() {
    python3 "$ROOT/tests/bench/shapes.py" "$@"
}

@test "it orders the leaves and records the proof" {
    reversed_quartet | gp-solve >solved.gp 2>errors
    [ ! -s errors ]
    same "$(leaf_order <solved.gp)" "D C B A"
    same "$(grep ^result solved.gp)" "$(echo result gp-solve crossings 0 status=optimal bound=0 | tabs)"
}

@test "it changes nothing but the order and the result" {
    reversed_quartet | sed '/^leaf/s/$/\tlength=1.50e-3\tnote=a\\tb/; s/^end/# remark\nmine\t1\nend/' >in.gp
    same "$(gp-solve in.gp | grep -v ^result | sort)" "$(sort in.gp)"
}

@test "it trusts no result that comes in, and leaves one" {
    reversed_quartet | sed 's/^end/result\tgp-solve\tcrossings\t6\tstatus=optimal\tbound=6\nend/' >in.gp
    same "$(gp-solve in.gp | gp-solve | result_of)" "0 status=optimal bound=0"
}

@test "it honours pins and fixes, and names those that contradict each other" {
    same "$(reversed_quartet | gp-pin --first A | gp-solve | leaf_order)" "A B D C"
    same "$(reversed_quartet | gp-pin --fix cd | gp-solve | leaf_order)" "C D B A"
    reversed_quartet | sed 's/^end/pin\tA\t1\t1\npin\tB\t4\t4\nend/' >pinned.gp
    fails 3 "pinned.gp:1" gp-solve pinned.gp
    same "$output" ""
}

@test "at a time limit it gives an order with a true bound, or exits 3 on demand" {
    shape ladder-60 1 >ladder.gp
    optimum=$(gp-solve --require-optimal ladder.gp | gp-count --only crossings)
    gp-solve --time-limit 0.000001 ladder.gp >early.gp 2>errors
    contains "$(cat errors)" "time limit"
    same "$(gp-count --only status early.gp)" feasible
    [ "$(gp-count --only bound early.gp)" -le "$optimum" ]
    [ "$(gp-count --only crossings early.gp)" -lt "$(gp-count --only crossings ladder.gp)" ]
    fails 3 "not proven" gp-solve --time-limit 0.000001 --require-optimal ladder.gp
    same "$output" ""
}

@test "Ctrl-C gives the best order so far" {
    shape caterpillar-500 1 >hard.gp
    { reversed_quartet && cat hard.gp; } >both.gp
    mkfifo out
    gp-solve --time-limit 500 both.gp >out 2>errors &
    # Once the first document is out, the signal is being caught.
    { read -r _ && kill -INT $! && cat; } <out >rest
    wait $!
    contains "$(cat errors)" interrupted
    contains "$(tail -2 rest)" "status=feasible"
    same "$(tail -1 rest)" end
}

@test "a deep tree is proven" {
    shape caterpillar-70 2 >deep.gp
    same "$(gp-solve deep.gp | gp-count --only status)" optimal
    same "$(gp-solve --leader po deep.gp | gp-count --only status)" optimal
    same "$(gp-solve --leader "do" deep.gp | gp-count --only status)" optimal
}

@test "nested polytomies of up to twelve children are proven" {
    same "$(shape bushy-100 1 | gp-solve | gp-count --only status)" optimal
}

# Random triples under one root.
triples() {
    shape "caterpillar-$((3 * $1))" 1 | awk -F '\t' -v OFS='\t' '
        $1 == "node" { next }
        $1 == "leaf" && n == 0 { print "node", "root", "-" }
        $1 == "leaf" { if (n % 3 == 0) print "node", "c" ++c, "root"; $3 = "c" c; n++ }
        { print }'
}

@test "a node of 25 children is proven" {
    same "$(triples 25 | gp-solve | gp-count --only status)" optimal
}

@test "a much wider node gets a good order, its gap and the reason" {
    plain_build_only
    triples 70 >wide.gp
    gp-solve --effort 0.2 wide.gp >solved.gp 2>errors
    contains "$(cat errors)" "too many children"
    same "$(gp-count --only status solved.gp)" feasible
    crossings=$(gp-count --only crossings solved.gp)
    bound=$(gp-count --only bound solved.gp)
    gap=$(((10000 * (crossings - bound) + crossings - 1) / crossings))
    [ "$gap" -lt 500 ]
    contains "$(cat errors)" "$(printf 'a gap of %d.%02d%%' $((gap / 100)) $((gap % 100)))"
    [ "$crossings" -le "$(gp-greedy wide.gp | gp-count --only crossings)" ]
    gp-solve --effort 0.2 --threads 2 wide.gp 2>/dev/null | cmp - solved.gp
}

@test "many leaves at a few sites under one node are proven" {
    plain_build_only
    shape caterpillar-zones-48 4 | awk -F '\t' -v OFS='\t' '
        $1 == "node" && seen++ { next }
        $1 == "node" { print "node", "root", "-"; next }
        $1 == "leaf" && n < 6 && n % 3 == 0 { print "node", "c" (n + 0), "root" }
        $1 == "leaf" { $3 = n < 6 ? "c" (n - n % 3) : "root"; n++ }
        $1 == "site" { k = 7 * ++s % 5; $3 = 100 + 190 * k; $4 = 50 + 110 * (3 * k % 5) }
        { print }' | gp-solve --stats >solved.gp 2>stats
    contains "$(cat stats)" "wide=1"
    contains "$(cat stats)" "ties:" # which the search breaks
    same "$(gp-count --only status solved.gp)" optimal
}

@test "a pandemic tree in zones gets a close bound, and a better order than climbing gives" {
    shape pandemic-zones-1500 3 >zones.gp
    gp-solve --effort 0.1 zones.gp >solved.gp 2>/dev/null
    crossings=$(gp-count --only crossings solved.gp)
    [ $((100 * $(gp-count --only bound solved.gp))) -gt $((80 * crossings)) ]
    [ "$crossings" -lt "$(gp-greedy --effort 0.1 zones.gp 2>/dev/null | gp-count --only crossings)" ]
}

@test "--stats accounts for the result, in the order of the documents, and changes no output" {
    { shape bushy-60 1 && shape yule-zones-50 1; } >two.gp
    gp-solve --stats two.gp >solved.gp 2>stats
    gp-solve two.gp | cmp - solved.gp
    gp-solve --stats --threads 2 two.gp 2>&1 >/dev/null | cmp - stats
    same "$(grep -o 'tree: leaves=[0-9]*' stats | xargs)" "tree: leaves=60 tree: leaves=50"
    total() { grep -o "$1=[0-9]*" stats | awk -F = '{ sum += $2 } END { print sum }'; }
    crossings() { gp-count --only crossings "$1" | awk '{ sum += $1 } END { print sum }'; }
    same "$(total raised)" "$(crossings solved.gp)"
    same "$(total removed)" $(($(crossings two.gp) - $(crossings solved.gp)))
}

@test "a summarised tree is proven, however many samples it has" {
    same "$(shape yule-samples5000-60 | gp-solve --effort 0.05 | gp-count --only status)" optimal
    same "$(shape yule-samples100000-60 | gp-solve --effort 0.2 | gp-count --only status)" optimal
}

@test "without the memory for a sweep it falls back and says so" {
    plain_build_only
    shape ladder-2000 1 >large.gp
    bash -c 'ulimit -v 60000; gp-solve --effort 1 large.gp' >solved.gp 2>errors
    contains "$(cat errors)" "does not fit in memory"
    same "$(gp-count --only status solved.gp)" feasible
}

@test "threads change no byte" {
    { gp-gen --leaves 30 --count 100 && shape yule-800 1; } >many.gp
    gp-solve many.gp >one.gp
    gp-solve --threads 3 many.gp | cmp - one.gp
    same "$(shape yule-800 1 | gp-solve --threads 4)" "$(shape yule-800 1 | gp-solve)"
}

@test "corpus: the awkward documents" {
    need_corpus streams
    cd "$GP_CORPUS/streams"
    same "$(gp-solve --require-optimal awkward.gp | gp-count --only crossings)" "$(tail -n +2 awkward.tsv | cut -f 5)"
}

@test "corpus: every instance of the paper" {
    need_corpus paper/answers.tsv
    plain_build_only
    answers=$GP_CORPUS/paper/answers.tsv
    awk '$2 == "s" { print $1 }' "$answers" | while read -r file; do
        gp-parse "$GP_CORPUS/paper/$file"
    done >all.gp
    for leader in s po; do
        same "$(gp-solve --leader $leader --require-optimal all.gp | gp-count --only crossings)" \
            "$(awk -v leader=$leader '$2 == leader { print $5 }' "$answers")"
    done
}

@test "corpus: large and deep trees" {
    need_corpus streams
    plain_build_only
    cd "$GP_CORPUS/streams"
    while read -r file leader _ optimum _; do
        [[ $optimum == [0-9]* ]] || continue
        same "$(gp-solve --leader "$leader" "$file" | result_of)" "$optimum status=optimal bound=$optimum"
    done <shapes.tsv
}

@test "corpus: the pandemic tree" {
    need_corpus
    plain_build_only
    gzip -dc "$GP_CORPUS/streams/pandemic-22861.gp.gz" | gp-solve --effort 0.6 >solved.gp 2>/dev/null
    [ "$(gp-count --only crossings solved.gp)" -lt 18500000 ]
    [ "$(gp-count --only bound solved.gp)" -gt 16000000 ]
}
