#!/usr/bin/env bats
# gp-count and gp-undecided.

load common
load paper

@test "gp-count prints a header and a row for each document" {
    { reversed_quartet && reversed_quartet | gp-greedy; } | gp-count >table
    tabs <<'END' | diff - table
name leaves sites leader crossings undecided distance xoffset indexoffset status bound objective
quartet 4 4 s 6 0 91.529824 80 8 - - -
quartet 4 4 s 0 0 40 0 0 optimal 0 crossings
END
}

@test "gp-count trusts no result or undecided record for its figures" {
    reversed_quartet | with 'result x crossings 1 status=feasible bound=1' 'undecided A B' >lie.gp
    same "$(gp-count lie.gp | tail -n 1 | cut -f 5,6,10,11)" "$(echo 6 0 feasible 1 | tabs)"
    same "$(gp-count --leader po --only status lie.gp)" -
    fails 2 "choose from name|leaves" gp-count --only crosings lie.gp
}

@test "a leaf costs the mean of its sites, and nothing without one" {
    reversed_quartet | grep -v '^site.[BCD]' | with 'site A 20 10' >two.gp
    same "$(gp-count --only xoffset two.gp)" 20
    same "$(gp-count --only indexoffset two.gp)" 1.5
}

@test "sites of equal x share their ranks" {
    same "$(star 5 5 5 5 | gp-count --only indexoffset)" 0
    same "$(star 9 5 5 5 | gp-count --only indexoffset)" 4
}

@test "distance is measured to the nearest point of a region" {
    star 10 | sed '/^site/s/$/\toutline=13,4 30,4 30,40/' >region.gp
    same "$(gp-count --only distance region.gp)" 5
    sed 's/13,4/13/' region.gp >broken.gp
    fails 1 "broken.gp:5: the site's outline is malformed" gp-count broken.gp
    same "$output" ""
}

@test "gp-undecided adds the pairs once, and changes nothing else" {
    star 20 20 200 | gp-pin >given.gp
    gp-undecided given.gp | gp-undecided >classified.gp
    same "$(grep '^undecided' classified.gp)" "$(echo undecided t2 t1 | tabs)"
    grep -v '^undecided' classified.gp | diff - given.gp
    same "$(gp-undecided --summary --leader po given.gp)" 3
}

@test "gp-undecided tells whether a document is geometry free" {
    { reversed_quartet && reversed_quartet | sed 's/^leader.s/leader\tpo/'; } | gp-undecided --table >table
    tabs <<'END' | diff - table
name leader pairs free undecided geometry_free
quartet s 6 6 0 yes
quartet po 6 0 12 no
END
    fails 2 "exclude each other" gp-undecided --table --summary /dev/null
}

@test "gp-undecided refuses a list that would fill the memory" {
    ladder 5000 >large.gp
    fails 1 "use --summary" gp-undecided --leader po large.gp
}

@test "names stay text in a spreadsheet and in a CSV reader, and ordinary names stay as they are" {
    for name in '=1+1' '+1' '-A1' ' @SUM(A1)' '"north' '="a"' "5' end" 'a-b=c, d' -2.5; do
        printf 'gp\t1\tname=%s\n' "$name"
        reversed_quartet | tail -n +2
    done >named.gp
    for table in gp-count 'gp-undecided --table' 'gp-signal --replicates 1'; do
        $table named.gp | python3 -c 'import csv, sys
print("|".join(row["name"] for row in csv.DictReader(sys.stdin, delimiter="\t", strict=True)))' >names
        same "$(<names)" "'=1+1|'+1|'-A1|' @SUM(A1)|\"north|'=\"a\"|5' end|a-b=c, d|-2.5"
    done
    same "$(gp-count --only name named.gp | sed -n '1p;5p')" $'=1+1\n"north'
}
