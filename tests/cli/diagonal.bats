#!/usr/bin/env bats

load common
load paper

# pair X1 Y1 X2 Y2: leaves at x = 10 and x = 20, with these sites and diagonal leaders.
pair() {
    tabs <<EOF
gp 1
map 30 30
leader do
node root -
leaf A root
leaf B root
site A $1 $2
site B $3 $4
end
EOF
}

@test "diagonal leaders cross where they share a point" {
    while read -r crossings sites; do
        read -ra numbers <<<"${sites%%#*}"
        same "$(pair "${numbers[@]}" | gp-count --only crossings) $sites" "$crossings $sites"
    done <<'END'
0 20 20 14 10 # B passes between the upright of A and its diagonal
1 20 20 14 14 # B ends on that diagonal
0 20 20 14.000001 14
1 28 5 20 6 # A ends parallel to the leaves, through the upright of B
0 28 5 20 4.999999
1 28 5 26 5 # level sites: A runs over B
0 12 5 18 5
END
}

@test "every solver takes diagonal leaders, by option or from the stream" {
    gp-gen --leaves 12 --count 4 >given.gp
    sed 's/^leader\t.*/leader\tdo/' given.gp >diagonal.gp
    gp-solve --leader 'do' --require-optimal given.gp | gp-count --only crossings >least
    [ "$(cat least)" != "$(gp-solve given.gp | gp-count --only crossings)" ]
    gp-solve-fpt --require-optimal diagonal.gp | gp-count --only crossings | diff least -
    gp-solve-ilp --require-optimal diagonal.gp | gp-count --only crossings | diff least -
    gp-greedy --restarts 20 diagonal.gp | gp-count --only crossings | diff least -
    gp-signal --replicates 3 diagonal.gp | tail -n +2 | cut -f 2 | diff least -
    gp-frame --list diagonal.gp | tail -n +2 | cut -f 4 | diff least -
    same "$(pair 26 5 12 9 | gp-solve-dp --crossing-free | leaf_order)" "B A"
}
