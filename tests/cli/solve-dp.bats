#!/usr/bin/env bats

load common
load paper

@test "each measure is minimised or maximised" {
    reversed_quartet >given.gp
    same "$(gp-solve-dp given.gp | leaf_order)" "D C B A"
    same "$(gp-solve-dp given.gp | result)" "distance 40 status=optimal bound=40"
    same "$(gp-solve-dp --measure indexoffset given.gp | result)" "indexoffset 0 status=optimal bound=0"
    same "$(gp-solve-dp --measure xoffset --maximize given.gp | result)" "xoffset 80 status=optimal bound=80 sense=max"
}

@test "a second run changes nothing" {
    gp-gen --leaves 60 --count 5 | gp-solve-dp --measure xoffset >once.gp
    gp-solve-dp --measure xoffset once.gp | diff - once.gp
}

@test "a table of costs may come from awk, a spreadsheet or a pipe" {
    reversed_quartet | sed 's/\tB\t/\tB, b\\\\\t/' >given.gp
    printf '\xef\xbb\xbfleaf,position,cost\r\n# wishes\r\n\r\nC,1,-2.5\r\nB, b\\\\ 3 -1e1\r\nA\t1\t7\r\n' >costs
    gp-solve-dp --costs <(cat costs) given.gp >solved.gp
    same "$(leaf_order <solved.gp)" 'C D B, b\\ A'
    same "$(result <solved.gp)" "costs -12.5 status=optimal bound=-12.5"
    same "$(gp-solve-dp --costs costs --maximize given.gp | result)" "costs 7 status=optimal bound=7 sense=max"
}

@test "a bad table of costs is refused by line" {
    reversed_quartet >given.gp
    while IFS='|' read -r line message; do
        printf 'A 1 1\n%s\n' "$line" >costs
        fails 1 "costs:2: $message" gp-solve-dp --costs costs given.gp
    done <<'END'
Z 1 1|the tree has no leaf 'Z'
B 5 1|position 5 is beyond
B 0 1|'0' is not a position
B 1 nan|'nan' is not a cost
B 1|the line has too few fields
A 1 2|'A' has another cost for position 1 on line 1
END
    fails 1 "has no costs" gp-solve-dp --costs /dev/null given.gp
    fails 1 "cannot open" gp-solve-dp --costs absent given.gp
    fails 1 "cannot read" gp-solve-dp --costs . given.gp
}

@test "a wide polytomy gets a good order, a warning and no claim" {
    # shellcheck disable=SC2046
    star $(seq 40 -1 1) >wide.gp
    fails 0 "a polytomy has too many children" gp-solve-dp --measure xoffset wide.gp
    contains "$(result <<<"$output")" "xoffset 7380 status=feasible"
    fails 3 "not proven optimal" gp-solve-dp --require-optimal wide.gp
    same "$(gp-solve-dp --measure indexoffset wide.gp | result)" "indexoffset 0 status=optimal bound=0"
}

@test "--crossing-free finds an order, or exits 3" {
    same "$(reversed_quartet | gp-solve-dp --crossing-free | result)" "crossings 0 status=optimal bound=0"
    reversed_quartet | sed 's/^site.B.30/site\tB\t15/' >tangled.gp
    fails 3 "no order is crossing-free with s-leaders" gp-solve-dp --crossing-free tangled.gp
    same "$output" ""
    fails 2 "exclude each other" gp-solve-dp --crossing-free --measure distance tangled.gp
    fails 2 "leave out --maximize" gp-solve-dp --crossing-free --maximize tangled.gp
}

@test "a deep tree fits into little memory" {
    plain_build_only
    ladder 10000 >deep.gp
    contains "$(ulimit -v 100000 && gp-solve-dp deep.gp | result)" status=optimal
}
