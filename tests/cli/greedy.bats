#!/usr/bin/env bats

load common
load paper

@test "with no rounds, gp-greedy gives its start" {
    same "$(reversed_quartet | gp-greedy --rounds 0 | result)" "crossings 6 status=feasible bound=0"
    same "$(reversed_quartet | gp-greedy --rounds 0 --start top-down | leaf_order)" "D C B A"
    same "$(reversed_quartet | gp-greedy --rounds 0 --start bottom-up | leaf_order)" "D C B A"
}

@test "random starts follow the seed, and restarts help" {
    gp-gen --leaves 40 --count 20 >given.gp
    total() { gp-greedy "$@" given.gp | gp-count --only crossings | awk '{ sum += $1 } END { print sum }'; }
    same "$(total --start random --seed 5)" "$(total --start random --seed 5)"
    [ "$(total --start random --seed 5)" != "$(total --start random --seed 6)" ]
    [ "$(total --restarts 5)" -lt "$(total)" ]
    [ "$(total)" -lt "$(total --rounds 1)" ]
}

@test "children move within a wide polytomy" {
    # shellcheck disable=SC2046
    same "$(star $(seq 1500 -10 10) | gp-greedy | result)" "crossings 0 status=optimal bound=0"
}

@test "a limit ends the climb with a warning" {
    ladder 3000 >deep.gp
    fails 0 "the climb is unfinished: the search reached its time limit" gp-greedy --time-limit 0.001 deep.gp
    [ "$(gp-count --only crossings <<<"$output")" -le "$(gp-count --only crossings deep.gp)" ]
    fails 0 "so Top-Down is the start" gp-greedy --start bottom-up --rounds 0 deep.gp
}
