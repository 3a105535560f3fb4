#!/usr/bin/env bats

load common
load paper

# The quartet's best order, in the words of a solution file: each node is rotated.
rotations() {
    printf '%s 1\n' r_1_4 r_2_3 r_5_6 "$(gp-solve-ilp --write lp given.gp | grep -o 'gp_[0-9a-f]*' | sed -n 1p)"
}

@test "both models agree with gp-solve" {
    gp-gen --leaves 10 --count 5 >given.gp
    gp-solve given.gp | gp-count --only crossings >expected
    for model in tight paper; do
        gp-solve-ilp --model $model --require-optimal given.gp | gp-count --only crossings | diff expected -
    done
}

@test "each model goes to CBC in each format, and its answer comes back" {
    gp-gen --leaves 9 --seed 3 | gp-pin --last t1 >binary.gp
    star 50 10 60 20 35 35 | with 'site t2 45 5' 'pin t3 1 3' >star.gp
    star 10 >single.gp
    for doc in binary.gp star.gp single.gp; do
        expected=$(gp-solve "$doc" | result)
        for model in tight paper; do
            for format in lp mps; do
                gp-solve-ilp --model $model --write $format "$doc" >model.$format
                cbc model.$format solve solution answer >log
                same "$(gp-solve-ilp --solution answer "$doc" | result)" "$expected"
                rm answer
            done
        done
    done
}

@test "only a file that says optimal, with the right count, is believed" {
    reversed_quartet | sed 's/^site.B.30/site\tB\t15/' >given.gp
    highs() { printf 'Model status\n%s\n\n# Primal solution values\nFeasible\nObjective %s\n# Columns 4\n' "$@" && rotations && printf '# Dual solution values\nr_1_4 -3\n'; }
    same "$(gp-solve-ilp --solution <(highs Optimal 1) given.gp | result)" "crossings 1 status=optimal bound=1"
    fails 0 "differs from the exact count" gp-solve-ilp --solution <(highs Optimal 0) given.gp
    fails 3 "does not say" gp-solve-ilp --require-optimal --solution <(highs 'Time limit reached' 1) given.gp
    fails 0 "does not say" gp-solve-ilp --solution <(echo '# Objective value = 1' && rotations) given.gp
    same "$(result <<<"$output")" "crossings 1 status=feasible bound=0"
    same "$(leaf_order <<<"$output")" "D C B A"
}

@test "a solver's Optimal is tested, since it is said within any gap" {
    reversed_quartet >given.gp
    for claim in $'Model status\nOptimal\nObjective 6' 'Optimal - objective value 6' \
        'Optimal (within gap tolerance) - objective value 6'; do
        { echo "$claim" && rotations | sed '/^r_/s/ 1$/ 0/'; } >answer
        fails 3 "better orders exist" gp-solve-ilp --require-optimal --solution answer given.gp
        same "$(gp-solve-ilp --solution answer given.gp | result)" "crossings 6 status=feasible bound=0"
    done
}

@test "a solution file that does not fit is refused" {
    reversed_quartet | with 'fix ab' >given.gp
    rotations >answer
    fails 1 "answer: the values are no order" gp-solve-ilp --solution answer given.gp
    fails 1 "answer:4: this solution is for another document" gp-solve-ilp --leader po --solution answer given.gp
    fails 1 "no complete solution" gp-solve-ilp --solution <(head -n 2 answer) given.gp
    fails 1 "r_1_4 is '0.5'" gp-solve-ilp --solution <(echo r_1_4 0.5) given.gp
    fails 1 "found no solution" gp-solve-ilp --solution <(echo Infeasible - objective value 0) given.gp
    fails 1 "a second document" gp-solve-ilp --write lp <(cat given.gp given.gp)
    fails 2 "exclude each other" gp-solve-ilp --write lp --solution answer given.gp
}

@test "at its limits it gives an order and says why" {
    gp-gen --leaves 40 >hard.gp
    fails 0 "reached its time limit" gp-solve-ilp --model paper --leader po --time-limit 0.1 hard.gp
    contains "$(result <<<"$output")" status=feasible
    ladder 1001 >large.gp
    fails 0 "would be too large" gp-solve-ilp --time-limit 5 large.gp
    fails 1 "would be too large" gp-solve-ilp --write mps large.gp
}
