#!/usr/bin/env bats
load common

map_key() {
    grep ^map | tr '\t' '\n' | sed -n "s/^$1=//p"
}

# The leaves in order of their sites' x (column 3) or y (column 4).
sorted_by() {
    grep ^site | sort -t "$(printf '\t')" -k "$1,$1g" | cut -f 2 | xargs
}

@test "the projection suits the extent" {
    same "$(placed 40,-4 52,13 | gp-frame | map_key projection)" laea
    same "$(placed 80,0 75,120 70,-120 | gp-frame | map_key lat0)" 90
    same "$(placed -20,47 20,120 -27,-109 | gp-frame | map_key projection)" equirectangular
    same "$(placed 60,-150 -40,-70 0,20 -35,175 | gp-frame | map_key projection)" equal-earth
}

@test "the frame goes the short way round, across longitude 180" {
    placed -18,178 -14,-172 -22,166 -17,-149 | gp-frame >pacific.gp
    same "$(sorted_by 3 <pacific.gp)" "p3 p1 p2 p4"
    same "$(map_key lon0 <pacific.gp)" -171.5
}

@test "each side measures from its own edge, and rotation is clockwise" {
    placed 50,0 45,8 40,3 >compass.gp
    same "$(gp-frame compass.gp | sorted_by 4)" "p1 p2 p3"
    same "$(gp-frame --side bottom compass.gp | sorted_by 4)" "p3 p2 p1"
    same "$(gp-frame --side left compass.gp | sorted_by 4)" "p1 p3 p2"
    same "$(gp-frame --side right compass.gp | sorted_by 4)" "p2 p3 p1"
    same "$(gp-frame --side right compass.gp | sorted_by 3)" "p1 p2 p3"
    same "$(gp-frame --rotate 90 compass.gp | sorted_by 3)" "p3 p2 p1"
}

@test "one place, or places on a line, give no sliver" {
    for places in "21,-158" "0,10 0,20 0,30" "10,30 -20,30"; do
        # shellcheck disable=SC2086
        placed $places | gp-frame | awk '$1 == "map" { ratio = $3 / $2 } END { exit !(ratio > 0.4 && ratio < 1.1) }'
    done
}

@test "choices add up over several runs, and a run without any changes nothing" {
    example kiwi >kiwi.gp
    same "$(gp-frame kiwi.gp)" "$(cat kiwi.gp)"
    same "$(gp-frame --side left kiwi.gp | gp-frame --rotate 20 | gp-frame --gap 9 | grep ^site)" \
        "$(gp-frame --side left --rotate 20 --gap 9 kiwi.gp | grep ^site)"
    same "$(gp-solve kiwi.gp | gp-frame --side left | gp-count --only status)" -
}

@test "a gap moves the sites away, and the outer leaves can be placed" {
    reversed_quartet | gp-frame --gap 5 --first 2 --last 48 >framed.gp
    same "$(grep ^site framed.gp | cut -f 3,4 | xargs)" "40 15 30 15 20 15 10 15"
    same "$(gp-count --only xoffset framed.gp | awk '{ printf "%.2f", $1 }')" 101.33
    fails 2 "--first is not left of --last" gp-frame --first 5 --last 5 framed.gp
}

@test "sites outside a box are named" {
    placed -18,178 -14,-172 -22,166 >pacific.gp
    fails 0 "1 site is outside the box and left out: 'p3'" gp-frame --bbox 170,-25,-170,-10 pacific.gp
    same "$(gp-count --only sites <<<"$output")" 2
    fails 1 "every site lies outside" gp-frame --bbox 0,0,10,10 pacific.gp
    fails 2 "west,south,east,north" gp-frame --bbox 0,10,10,0 pacific.gp
    fails 2 "out of range" gp-frame --bbox 0,0,10,100 pacific.gp
}

@test "sites without coordinates, and projections that do not suit them, are refused" {
    placed 1,1 2,2 | sed 's/lat=2/lat=91/' >bad.gp
    fails 1 "bad.gp:7: the site of 'p2'" gp-frame bad.gp
    reversed_quartet >plain.gp
    fails 1 "does not suit" gp-frame --projection mercator plain.gp
}

@test "the best view is the listed one with the fewest crossings, and its score is true" {
    example indo-european >languages.gp
    for options in "--side best" "--rotate best" "--side best --rotate best --leader po"; do
        read -ra words <<<"$options"
        gp-frame "${words[@]}" --list languages.gp | tail -n +2 >scores.tsv
        least=$(cut -f 4 scores.tsv | sort -n | sed -n 1p)
        same "$(awk '$7 == "yes" { print $4, $5 }' scores.tsv)" "$least optimal"
        same "$(gp-frame "${words[@]}" languages.gp | gp-solve | gp-count --only crossings)" "$least"
    done
    same "$(gp-frame --side best --list languages.gp | awk '$2 == "left" { print $4 }')" \
        "$(gp-frame --side left languages.gp | gp-solve | gp-count --only crossings)"
}

@test "north stays up and the tree on top where that is as good" {
    placed 0,10 1,20 0,30 | gp-frame --side best --rotate best >best.gp
    same "$(map_key side <best.gp) $(map_key rotate <best.gp)" "top "
}

@test "a plain rectangle can be turned, and as it was is one of the views" {
    gp-gen --leaves 20 >plain.gp
    same "$(gp-frame --rotate best --list plain.gp | awk '$3 == 0 { print $4 }')" "$(gp-solve plain.gp | gp-count --only crossings)"
}
