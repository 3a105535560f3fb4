#!/usr/bin/env bats
# A sample keeps its row with a site or without, and what stands for several is true of them all.
load common
load edit

# Clade p has one sample in the north and two with no site; clade q has two in the south.
study() {
    echo '((a:1,(b:1,c:1):1)p:1,(d:1,e:1)q:1);' >tree.nwk
    printf '%s\n' id,lat,lon,host a,60,10,cat b,,,dog c,,,dog d,40,-4,cat e,41,-3,fox "$@" >sites.csv
    gp-parse --unlocated keep tree.nwk sites.csv
}

@test "a member with no site keeps its row through collapsing, merging and PhyloXML" {
    study | gp-collapse --to 2 | gp-merge --to 1 | gp-root --midpoint | gp-collapse --to 1 >out.gp
    same "$(key unlocated sample <out.gp), $(key unlocated host <out.gp)" "b c, dog dog"
    same "$(gp-phyloxml out.gp | gp-parse - | grep ^unlocated)" "$(grep ^unlocated out.gp)"
    study | gp-collapse --to 2 >out.gp
    contains "$(gp-newick --annotate out.gp)" "lat={60},lon={10},host={cat,dog,dog}"
    same "$(gp-clade q out.gp | grep -c ^unlocated)" 0
}

@test "a row with no coordinates beside a leaf's other rows is a sample too" {
    study a,,,dog b,,,hen >out.gp
    same "$(grep ^unlocated out.gp | cut -f 2,3 | sort | xargs)" "a host=dog b host=dog b host=hen"
    same "$(key leaf host <out.gp)" "- - dog - -"
}

@test "a sample outside the box keeps its row, and a wider box brings it back" {
    study >in.gp
    gp-frame --bbox -8,37,6,48 in.gp >out.gp 2>/dev/null
    same "$(grep ^offmap out.gp | xargs)" "offmap a lat=60 lon=10 host=cat"
    same "$(gp-collapse --to 2 out.gp | key offmap sample)" a
    same "$(gp-phyloxml out.gp | gp-parse --unlocated keep - | grep ^offmap)" "$(grep ^offmap out.gp)"
    same "$(gp-frame --bbox -8,37,20,70 out.gp)" "$(gp-frame --bbox -8,37,20,70 in.gp)"
}
