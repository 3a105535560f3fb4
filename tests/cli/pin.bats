#!/usr/bin/env bats

load common
load paper

SOLVERS=(gp-solve gp-solve-dp gp-solve-fpt gp-solve-ilp 'gp-solve-ilp --model paper' gp-greedy
    'gp-greedy --start bottom-up' 'gp-greedy --start top-down' 'gp-greedy --start random --restarts 2')

@test "each option adds its record once, and the order meets them" {
    reversed_quartet | gp-pin --first ab --last C --range A:2 --fix root --range A:2-2 >pinned.gp
    same "$(grep -E '^(pin|fix)' pinned.gp | xargs)" "pin ab 1 2 pin C 4 4 pin A 2 2 fix root"
    same "$(leaf_order <pinned.gp)" "B A D C"
    same "$(reversed_quartet | gp-greedy | gp-pin --last A | gp-count --only status)" -
}

@test "a node may be named by its label, and an id may hold colons" {
    reversed_quartet | sed 's/^node.cd.*/&\tlabel=East/; s/\tA\t/\tx:1-2\t/' >named.gp
    same "$(gp-pin --first East --range x:1-2:4-4 named.gp | leaf_order)" "C D B x:1-2"
    sed 's/^node.ab.*/&\tlabel=East/' named.gp >twice.gp
    fails 1 "both 'ab' and 'cd' have the label 'East'" gp-pin --first East twice.gp
}

@test "wrong requests are refused" {
    reversed_quartet >given.gp
    fails 1 "no leaf or node is called 'Z'" gp-pin --first Z given.gp
    fails 1 "'A' is a leaf" gp-pin --fix A given.gp
    for range in A A: :1-2 A:0-1 A:3-2 A:1- A:x-2 A:1-99999999999; do
        fails 2 "write ID:FROM-TO" gp-pin --range "$range" given.gp
    done
    fails 3 "no order of this tree meets the pin of 'A' to positions 5-6" gp-pin --range A:5-6 given.gp
    fails 3 "the pin of 'C' to position 2 contradicts the pin of 'A'" gp-pin --first A --range C:2 given.gp
    echo "$output" >passed.gp
    fails 3 "contradicts" gp-solve passed.gp
    fails 1 "cut" gp-count passed.gp
}

@test "every solver honours pins and fixes" {
    for solver in "${SOLVERS[@]}"; do
        same "$(reversed_quartet | with 'pin B 1 1' | $solver | leaf_order)" "B A D C"
        same "$(reversed_quartet | with 'fix cd' 'pin ab 3 4' | $solver | leaf_order)" "C D B A"
    done
}

@test "every solver names the constraints that contradict each other" {
    reversed_quartet | with 'fix root' 'pin B 1 4' 'pin D 1 2' >bad.gp
    for solver in "${SOLVERS[@]}" 'gp-solve-dp --crossing-free' 'gp-solve-ilp --write lp'; do
        # shellcheck disable=SC2086
        fails 3 "bad.gp:17: the pin of 'D' to positions 1-2 contradicts the fix of 'root' (line 15)" $solver bad.gp
        same "$output" ""
    done
}

@test "a conflict is named once in a pipeline, and the solver still exits with status 3" {
    [ "$(uname)" = Linux ] || skip "pipes have no time of their own here"
    reversed_quartet >given.gp
    for solver in gp-solve 'gp-solve --threads 2' gp-solve-dp gp-greedy gp-solve-ilp; do
        run -3 bash -c "gp-pin --first A --first D given.gp | $solver >/dev/null"
        same "$(grep -c contradicts <<<"$output")" 1
    done
}
