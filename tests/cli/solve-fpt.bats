#!/usr/bin/env bats

load common
load paper

@test "gp-solve-fpt agrees with gp-solve" {
    gp-gen --model coastline --leaves 15 --count 10 >given.gp
    for leader in s po; do
        gp-solve-fpt --leader $leader --require-optimal given.gp | gp-count --only crossings >found
        gp-solve --leader $leader given.gp | gp-count --only crossings | diff - found
    done
}

@test "a large geometry-free ladder is solved at once" {
    ladder 30000 | awk -v OFS='\t' '$1 == "site" { $4 = 50 } 1' >level.gp
    contains "$(gp-solve-fpt level.gp | result)" status=optimal
}

@test "at its limit it gives an order and a bound" {
    gp-gen --leaves 100 >hard.gp
    fails 0 "reached its time limit" gp-solve-fpt --leader po --time-limit 0.05 hard.gp
    contains "$(result <<<"$output")" status=feasible
    fails 3 "not proven optimal" gp-solve-fpt --leader po --time-limit 0.05 --require-optimal hard.gp
}
