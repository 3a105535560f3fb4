#!/usr/bin/env bats

load common

@test "each model makes binary trees with a site on the map for each leaf" {
    for model in uniform coastline clustered; do
        for leaves in 1 2 11 300; do
            gp-gen --model $model --leaves $leaves --count 3 >made.gp
            same "$(gp-count made.gp | tail -n +2 | cut -f 2,3 | uniq -c | xargs)" "3 $leaves $leaves"
            same "$(grep -c '^node' made.gp)" $((3 * (leaves - 1)))
            same "$(awk '$1 == "site" && ($3 < 0 || $3 > 500 || $4 <= 0 || $4 > 300)' made.gp)" ""
        done
    done
}

@test "the seed alone decides the documents" {
    gp-gen --count 2 --seed 7 | sed -n '1,/^end/p' | diff - <(gp-gen --seed 7)
    same "$({ gp-gen --count 2 && gp-gen --seed 2; } | gp-count --only distance | sort -u | wc -l)" 3
}

@test "a coastline moves by at most 1.5 spacings" {
    gp-gen --model coastline --leaves 99 | sort -k 3,3g | awk '$1 == "site" {
        if (($3 - 5 * ++n) ^ 2 > 2.5 ^ 2 || (n > 1 && ($4 - y) ^ 2 > 7.5 ^ 2)) exit 1
        y = $4 } END { exit n != 99 }'
}

@test "clusters have 3 to 10 sites and are clades" {
    gp-gen --model clustered --leaves 200 | gp-greedy --start random --rounds 0 >made.gp
    awk 'NR == FNR { if ($1 == "site") cluster[$2] = $5; next } $1 == "leaf" { print cluster[$2] }' \
        made.gp made.gp | uniq -c | awk '$1 < 3 || $1 > 10 || seen[$2]++ { bad = 1 } END { exit bad || NR < 20 }'
}

@test "near sites are more often sisters than far ones" {
    gp-gen --model coastline --leaves 400 | awk '
        $1 == "leaf" { if ($3 in first) { cherries++; near += (substr($2, 2) - first[$3]) ^ 2 <= 400 } first[$3] = substr($2, 2) }
        END { exit near < cherries / 3 }'
}

@test "the paper's filters compose" {
    gp-gen --count 2 | gp-undecided | gp-solve-dp | gp-greedy | gp-count >table
    same "$(cut -f 2,12 table | xargs)" "leaves objective 20 crossings 20 crossings"
    fails 2 "--leaves cannot be '0'" gp-gen --leaves 0
}
