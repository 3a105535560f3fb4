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
    contains "$(gp-phyloxml out.gp)" 'ref="gp_sample:host"'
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

# legend OPTION...: the legend of the stream on standard input, as "text=colour ...".
legend() {
    gp-svg --basemap none "$@" | sed -n '/<g id="legend"/,$p' |
        awk -F '"' '/^<text/ { if (fill) { sub(/<\/text>/, ""); sub(/.*>/, ""); print $0 "=" fill }; fill = ""; next }
            { for (i = 1; i < NF; i++) if ($i ~ / fill=$/ && $0 !~ /^<g/) fill = $(i + 1) }' | xargs
}

@test "a value has one colour in every strip, and the one that it has in the tree" {
    typed 'node r -' 'leaf a r amp=R tet=S kind=G10' 'leaf b r amp=S tet=S kind=G2' 'site a 9 9' 'site b 50 9' >in.gp
    same "$(legend --color black --strips amp,tet,kind <in.gp)" "R=#0072b2 S=#d55e00 S=#d55e00 G2=#009e73 G10=#cc79a7"
    same "$(legend --color black --strips kind <in.gp)" "$(legend --color-by kind <in.gp)"
    same "$(gp-svg --strips kind in.gp | grep -cE 'class="(branch|leader)" stroke="#(0072b2|d55e00)')" 0
    same "$(legend --color black --strips amp,tet --black-and-white <in.gp)" "R=#000000 S=#b4b4b4 S=#b4b4b4"
    same "$(sed 's/tet=S/&\ttet__colour=#0070b0/' in.gp | legend --color black --strips amp,tet)" "R=#d55e00 S=#0070b0 S=#0070b0"
}

@test "the colours of FigTree and PhyloXML are kept" {
    branches() { gp-svg "$@" | sed -n 's/.*class="branch" stroke="\([^"]*\)".*/\1/p' | xargs; }
    gp-parse --unlocated keep - <<<'((a[&!color=#00aa00]:1,b[&!color=#-65536]:1)[&!color=#123456]:1,c:2);' >in.gp
    same "$(branches in.gp)" "#2b2b2b #ff0000 #00aa00 #123456 #2b2b2b"
    same "$(branches --color-by '!color' in.gp)" "#b8b8b8 #ff0000 #00aa00 #123456 #2b2b2b"
    same "$(typed 'node r -' 'node x r color_red=255 color_green=0 color_blue=16' 'leaf a x' 'leaf b x' 'leaf c r' | branches)" \
        "#2b2b2b #ff0010 #ff0010 #ff0010 #2b2b2b"
}

@test "a wedge on a ramp has its samples' median, and a label or bar needs them all" {
    typed 'node r -' 'node x r host=bat' 'leaf a x v=0 host=bat' 'leaf b x v=0.5 host=bat' 'leaf c x v=9.5 host=cat' \
        'leaf d r v=0.5' 'site a 9 9' 'site d 50 9 host=hen' 'site d 60 9 host=fox' | gp-collapse --clade x >in.gp
    gp-svg --color-by v in.gp >out.svg
    same "$(sed -n 's/.*class="wedge" fill="\([^"]*\)".*/\1/p' out.svg)" "$(sed -n 's/.*class="site" fill="\([^"]*\)"><title>d<.*/\1/p' out.svg | uniq)"
    same "$(gp-svg --label-by host in.gp | python3 "$ROOT/tests/cli/figure.py" texts labels | xargs)" "a etc. (3) hen, fox"
    fails 0 "draws no bar" gp-svg --clade-labels host in.gp
}

@test "a stored summary that names its members without a site gives them no value" {
    study | gp-collapse --to 2 | sed '/^unlocated/d' >stored.gp
    same "$(gp-clade n1 stored.gp)" "$(<stored.gp)"
    contains "$(legend --color-by host <stored.gp)" "fox=#d55e00 no value=#b8b8b8"
    gp-collapse --to 1 --members table.tsv stored.gp >/dev/null
    same "$(cut -f 1 table.tsv | sort | xargs)" "a b c d e leaf"
}
