#!/usr/bin/env bats
# What the programs do when a document is too large for their limit, or has many equal sites.

load common
load paper

# repeated N: each site of the stream on standard input, N times.
repeated() {
    awk -v n="$1" '{ for (i = $1 == "site" ? n : 1; i > 0; i--) print }'
}

@test "equal sites weigh as many, and take no more work than one" {
    gp-gen --leaves 12 >once.gp
    repeated 300 <once.gp >often.gp
    least=$(($(gp-solve once.gp | gp-count --only crossings) * 300 * 300))
    for solver in gp-solve-fpt gp-solve-ilp "gp-greedy --start bottom-up --restarts 9"; do
        read -ra words <<<"$solver"
        same "$("${words[@]}" --effort 0.05 often.gp 2>errors | gp-count --only crossings)" "$least"
        same "$(cat errors)" ""
    done
}

@test "gp-solve-dp falls back on a good order" {
    gp-gen --model clustered --leaves 3000 >given.gp
    fails 0 "would not finish within the limit" gp-solve-dp --effort 0.02 given.gp
    same "$(gp-count --only status <<<"$output")" feasible
    gp-solve-dp --effort 1 --require-optimal given.gp >best.gp
    printf '%s\n' "$output" | cat given.gp - best.gp | gp-count --only distance | xargs |
        awk '{ exit !($1 > 1.01 * $3 && $2 >= $3 && $2 < 1.001 * $3) }'
    fails 3 "not proven optimal" gp-solve-dp --effort 0.02 --require-optimal given.gp
}

@test "gp-frame scores a sample if it must, and keeps all sites" {
    # The sites lie from top to bottom in the order of their leaves.
    gp-gen --leaves 3000 |
        awk -F '\t' -v OFS='\t' '$1 == "map" { $2 = $3 = 3001 } $1 == "site" { $3 = 1000 + ++n * 7919 % 997; $4 = n } 1' >given.gp
    fails 0 "a sample of 500 of the 3000 sites" gp-frame --side best --effort 0.001 --list given.gp
    same "$(tail -n +2 <<<"$output" | cut -f 5 | sort -u)" estimated
    [[ $(awk '$7 == "yes" { print $2 }' <<<"$output") =~ left|right ]]
    same "$(gp-frame --side best --effort 0.001 given.gp | gp-count --only sites)" 3000
}
