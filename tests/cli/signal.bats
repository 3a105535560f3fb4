#!/usr/bin/env bats
load common

@test "a tree of regional clades has the smallest p" {
    gp-gen --model clustered --leaves 40 >doc.gp
    gp-signal --replicates 99 doc.gp >table.tsv 2>errors
    [ ! -s errors ]
    same "$(head -1 table.tsv)" "$(echo name observed null_mean p replicates | tabs)"
    same "$(tail -n +2 table.tsv | cut -f 2)" "$(gp-solve doc.gp | gp-count --only crossings)"
    same "$(tail -n +2 table.tsv | cut -f 4,5)" "$(echo 0.01 99 | tabs)"
}

@test "each document gets a row under one header" {
    same "$(gp-gen --count 3 --leaves 8 | gp-signal --replicates 5 | wc -l)" 4
}

@test "the seed changes the replicates; threads and the leaf order do not" {
    gp-gen --leaves 30 >doc.gp
    expected=$(gp-signal --replicates 50 doc.gp)
    same "$(gp-solve doc.gp | gp-signal --replicates 50 --threads 3)" "$expected"
    [ "$(gp-signal --replicates 50 --seed 2 doc.gp)" != "$expected" ]
}

@test "replicates without proof are reported" {
    gp-gen --leaves 200 >doc.gp
    fails 0 "3 of 3 replicates were not proven" gp-signal --replicates 3 --time-limit 0.000001 doc.gp
}

@test "a tree without sites, contradictory pins and no replicates are refused" {
    reversed_quartet | grep -v ^site >bare.gp
    fails 1 "nothing to shuffle" gp-signal bare.gp
    reversed_quartet | sed 's/^end/pin\tA\t1\t1\npin\tD\t2\t2\nend/' >pinned.gp
    fails 3 "pinned.gp" gp-signal pinned.gp
    fails 2 "--replicates" gp-signal --replicates 0 bare.gp
}

@test "samples that are not on the map make no difference" {
    reversed_quartet | sed 's/^end/unlocated\tA\thost=bat\noffmap\tB\tlat=1\tlon=2\nend/' >more.gp
    same "$(gp-signal --replicates 20 --threads 2 more.gp)" "$(reversed_quartet | gp-signal --replicates 20)"
}
