#!/usr/bin/env bats
# The style table, and the other means by which an author finishes a figure.
# shellcheck disable=SC2154
load common

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    cp "$ROOT"/share/examples/wildlife.* .
    gp-parse wildlife.nex wildlife.csv >study.gp
    printf '%s\n' key,value,colour,shape,label 'host,,,,Host species' 'host,fox,#d55e00,triangle,"Fox, red"' \
        host,badger,navy,, lineage,B,gold,,Second lineage,,,,Lineages >style.csv
}

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

legend() {
    gp-svg --color-by host "$@" study.gp | figure legend | paste -sd '|'
}

without_record() {
    grep -v '<metadata>'
}

@test "the table gives colours, shapes, names, order and titles, and the rest keep apart from it" {
    run --separate-stderr legend --style style.csv --strips lineage
    same "$stderr" ""
    [[ $output == "Host species|#d55e00 3 Fox, red|navy 0 badger|#0072b2 0 "*"|Lineages|gold 0 Second|#"*" 0 A|"* ]]
    same "$(grep -o '#d55e00' <<<"$output")" '#d55e00'
    gp-svg --color-by host --style style.csv --strips lineage --clade-labels lineage --label-by host study.gp >figure.svg
    same "$(grep -c '<polygon.*class="site" fill="#d55e00"' figure.svg)" "$(grep -c ,fox, wildlife.csv)"
    same "$(figure texts strips <figure.svg)" Lineages
    same "$(figure texts labels <figure.svg | grep -c 'Fox, red')" "$(grep -c ,fox, wildlife.csv)"
    [ "$(grep -c '>Second<' figure.svg)" -ge 2 ]
}

@test "a table from a spreadsheet or from R is read alike" {
    expected=$(legend --style style.csv)
    { printf '\xef\xbb\xbfMy colours\r\n\r\n' && sed 's/,/;/g; s/; red/, red/; s/$/\r/; 1s/colour/Color/; s/^host;fox/Host;FOX/' style.csv; } >excel.csv
    sed 's/,,/,NA,/g; s/,,/,NA,/g; s/,$/,NA/' style.csv | iconv -t utf-16 >r.csv
    python3 - <<'PYTHON'
import csv, zipfile
rows = "".join("<row>" + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row) + "</row>" for row in csv.reader(open("style.csv")))
relation = '<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s" Target="%s"/></Relationships>'
with zipfile.ZipFile("style.xlsx", "w") as book:
    book.writestr("_rels/.rels", relation % ("officeDocument", "xl/workbook.xml"))
    book.writestr("xl/workbook.xml", '<workbook xmlns:r="r"><sheets><sheet name="Style" r:id="r1"/></sheets></workbook>')
    book.writestr("xl/_rels/workbook.xml.rels", relation % ("worksheet", "worksheets/sheet1.xml"))
    book.writestr("xl/worksheets/sheet1.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
PYTHON
    for file in excel.csv r.csv style.xlsx; do
        same "$(legend --style $file 2>&1)" "$expected"
    done
}

@test "a written table gives the same figure again, also for awkward values and zones" {
    sed 's/,fox,/,"=a, ""b""",/; s/,badger,/,-x\\y,/' wildlife.csv >odd.csv
    options=(wildlife.nex odd.csv --color-by host --shape-by lineage --strips date --zones 3)
    for table in first.csv first.tsv; do
        gp-draw "${options[@]}" --write-style $table | without_record >first.svg
        run --separate-stderr gp-draw "${options[@]}" --style $table --write-style "again-$table"
        [[ $stderr != *warning* ]]
        without_record <<<"$output" | cmp - first.svg
        cmp $table "again-$table"
    done
    same "$(head -1 first.csv) $(head -1 first.tsv | tr '\t' ' ')" "key,value,colour,shape,label key value colour shape label"
    awk -F '\t' -v OFS='\t' '$1 == "zone" && $2 && !n++ { $3 = "crimson"; $5 = "<b>&Home" } 1' first.tsv >edited.tsv
    gp-draw "${options[@]}" --style edited.tsv >edited.svg
    contains "$(figure legend <edited.svg)" "crimson 0 <b>&Home"
    contains "$(grep 'class="ribbon" fill="crimson"' edited.svg)" "&lt;b&gt;&amp;Home"
}

@test "slips in the table are named with their line and the nearest name" {
    with() { { cat style.csv && echo "$1"; } >bad.csv && gp-svg --color-by host --style bad.csv study.gp; }
    fails 0 "bad.csv:7: warning: no sample has the key 'hosts'; did you mean 'host'?" with hosts,fox,red
    fails 0 "bad.csv:7: warning: no sample has 'foxx' for 'host'; did you mean 'fox'?" with host,foxx,red
    fails 1 "bad.csv:7: 'gren' is not a colour; give it as #rrggbb, rgb(r,g,b) or a name such as green" with lineage,A,gren
    fails 1 "bad.csv:7: 'blob' is not a shape" with lineage,A,,blob
    fails 1 "bad.csv:7: line 3 styles 'fox' of 'host' differently" with host,fox,red
    fails 1 "bad.csv:7: the row has no key" with ,A,red
    fails 1 "this is not a style table" gp-svg --style wildlife.csv study.gp
    run --separate-stderr gp-draw wildlife.nex wildlife.csv --where host=badger --color-by host --style style.csv
    [[ $stderr != *warning* ]]
}

@test "a run that fails leaves an earlier table as it was" {
    cp style.csv before.csv
    fails 1 "too small" gp-draw wildlife.nex wildlife.csv --color-by host --write-style style.csv --page 20x20
    fails 1 "cannot write" sh -c 'gp-svg --color-by host --write-style style.csv study.gp >/dev/full'
    cmp style.csv before.csv
}

@test "--tree-size is the tree's part of the depth, on a page and without" {
    plain_build_only
    for page in --page=full --page=column --spaces; do
        for part in 20 60; do
            gp-frame --side top study.gp | gp-svg $page --tree-size 0.$part --cladogram >figure.svg
            python3 - $part <<'PYTHON'
import re, sys
svg = open("figure.svg").read()
depths = [float(y) for path in re.findall(r'class="branch".* d="(.*?)"', svg) for y in re.findall(r" ([\d.]+)", path)]
top, height = map(float, re.search(r'class="frame".* y="(.*?)".* height="(.*?)"', svg).groups())
part = 100 * (max(depths) - min(depths)) / (top + height - min(depths))
assert abs(part - int(sys.argv[1])) < 2, part
PYTHON
        done
    done
}

@test "--italic leaves vouchers and qualifiers upright" {
    names=(Anolis_cf._sagrei_MVZ123 Anolis_sp._alpha 'A.rowi|Okarito' "KU12_Poa_annua_var._reptans" "Aedes_(Stegomyia)_aegypti_(L.)"
        fuscum-MJD_10_tuton K7-Poa_novae-zelandiae new_name_2 K8-annua)
    printf '(%s);\n' "$(printf "'%s'\n" "${names[@]}" | paste -sd ,)" >tree.nwk
    printf '%s,1,2\n' "${names[@]}" | sed '1i id,lat,lon' >sites.csv
    gp-parse tree.nwk sites.csv | gp-svg --italic --spaces >figure.svg
    same "$(sed -n '/id="labels".*font-style="italic"/,/<.g>/ { s/<tspan font-style="normal">/[/g; s/<.tspan>/]/g; s/<[^>]*>//gp }' figure.svg | grep . | paste -sd /)" \
        "Anolis [cf. ]sagrei [MVZ123]/Anolis [sp. alpha]/A.rowi|[Okarito]/[KU12 ]Poa annua [var. ]reptans/Aedes (Stegomyia) aegypti [(L.)]/fuscum-[MJD 10 tuton]/[K7-]Poa novae-zelandiae/[new name 2]/[K8-]annua"
}

@test "the SVG states its version and options, names no folder, and credits the gazetteer" {
    gp-draw wildlife.nex wildlife.csv --style "$PWD/style.csv" --title 'a --> <b>' --leader po --where host=fox >figure.svg
    record=$(xmllint --xpath 'string(//*[local-name()="metadata"])' figure.svg)
    contains "$record" "$(gp-svg --version) --page=full --title='a --> <b>' --style=style.csv"
    contains "$record" "leader=po"
    contains "$record" "selected=host=fox"
    same "$(grep -c "$PWD" figure.svg) $(gp-svg study.gp | grep -c GeoNames)" "0 0"
    echo '(a,b);' >tree.nwk
    printf 'id,city\na,Lima\nb,Quito\n' >towns.csv
    contains "$(gp-parse tree.nwk towns.csv | gp-svg | grep '<desc>')" GeoNames
}

@test "--highlight stresses exactly the samples that pass, and the branches that lead to them" {
    reversed_quartet | sed 's/^site\t[AB].*/&\thost=bat/; s/^site\tB.*/&\nsite\tB\t35\t15\thost=fox/' >four.gp
    gp-svg --page wide --color '#000064' --highlight host=bat --highlight name=B,C four.gp >figure.svg
    same "$(sed -n 's/.*font-weight="bold">\([A-D]\)<.*/\1/p' figure.svg)" B
    same "$(grep -c 'class="branch" stroke="#000064"' figure.svg) $(grep -c 'class="branch" stroke="#a3a3c7"' figure.svg)" "3 4"
    same "$(grep -c 'class="site" fill="#a3a3c7"' figure.svg) $(grep -c 'class="leader".*stroke-opacity="1"' figure.svg)" "5 1"
    same "$(grep -c 'class="highlighted" fill="#000064"><title>B<' figure.svg) $(grep -c 'class="highlighted"' figure.svg)" "1 1"
    contains "$(figure legend <figure.svg)" "#000000 0 host: bat; name: B, C"
    fails 1 "did you mean 'bat'?" gp-svg --highlight host=bats four.gp
    fails 1 "so nothing is highlighted" gp-svg --highlight host=fox --highlight name=A four.gp
}

@test "a highlight's legend has its tests in words, or the style table's label" {
    printf '%s\n' key,value,label host,,Host host,badger,Badgers highlight,host=fox,Foxes >names.csv
    legend_of() { gp-svg --style names.csv "$@" study.gp | figure texts legend | tail -1; }
    same "$(legend_of --highlight host=badger,fox --highlight 'date>=2000')" "Host: Badgers, fox; date ≥ 2000"
    same "$(legend_of --highlight host=fox)" Foxes
}

@test "a highlighted marker stands for the highlighted samples of its place alone" {
    gp-merge --to 1 study.gp | gp-svg --site-size 4 --highlight host=fox >figure.svg
    radius() { sed -n "s/.* r=\"\([0-9.]*\)\" class=\"$1\".*/\1/p" figure.svg | awk '{ printf "%.0f", $1 * $1 / 4 }'; }
    same "$(radius site) $(radius highlighted)" "36 $(grep -c ,fox, wildlife.csv)"
}

@test "--caption says what the marks mean, what was proven, and whom to credit" {
    run --separate-stderr gp-draw wildlife.nex wildlife.csv --where host!=fox --color-by host --style style.csv \
        --node-bars --title 'Fig. <1>' --caption caption.txt
    text=$(<caption.txt)
    for part in "Fig. <1>. A phylogeny" "selected by host!=fox" "against time" "Colours show Host species." "A bar at a node" \
        "22 leaves; 22 samples" "Natural Earth" "drawn with gp $(gp-svg --version | cut -d ' ' -f 2)" \
        "The lines have $(figure crossings <<<"$output") crossings. It is proven"; do
        contains "$text" "$part"
    done
    [[ $text != *wedge* && $text != *ribbon* && $text != *inset* ]]
    gp-draw "$ROOT"/share/examples/outbreak.{nex,csv} --caption caption.txt | grep -c 'class="caption"'
    gp-draw "$ROOT"/share/examples/outbreak.{nex,csv} --caption caption.txt --no-note >figure.svg
    run ! grep -q 'class="caption"' figure.svg
    contains "$(<caption.txt)" "$(gp-draw "$ROOT"/share/examples/outbreak.{nex,csv} | figure texts legend | grep -m 1 -o '.* places\.')"
    gp-draw "$ROOT"/share/examples/kiwi.{nwk,csv} --caption caption.txt >figure.svg
    contains "$(<caption.txt)" "scale bar is in the unit of the tree file"
    # A result that an edit has outdated proves nothing.
    reversed_quartet | gp-solve | sed 's/^site\tA\t40/site\tA\t5/' | gp-svg --caption caption.txt >figure.svg
    same "$(tail -1 caption.txt | cut -d ' ' -f 9-)" "The lines have 3 crossings."
}

@test "a wedge that is named after a value has the style table's name for it" {
    echo '((a,b),(c,d));' >tree.nwk
    printf '%s\n' id,lat,lon,lineage a,1,1,4 b,2,2,4 c,5,5,2 d,6,6,2 >sites.csv
    printf '%s\n' key,value,label lineage,4,Euro-American >names.csv
    gp-draw tree.nwk sites.csv --by lineage --style names.csv >figure.svg
    contains "$(<figure.svg)" ">Euro-American (2)<"
    contains "$(<figure.svg)" ">2 (2)<"
}

@test "a row for the key label renames a leaf, and a slip in its name is told" {
    printf '%s\n' key,value,colour,shape,label 'label,W01,,,First case' label,W2,,,Second >style.csv
    fails 0 "no sample has 'W2' for 'label'" gp-svg --style style.csv study.gp
    [[ $stderr != *"'W01' for"* ]]
    same "$(figure texts labels <<<"$output" | grep -c -x -e 'First case' -e W01 -e W02)" 2
    contains "$(figure texts labels <<<"$output")" "First case"
}

@test "--spaces holds for the legend and the zones too" {
    sed -i 's/,A$/,East_Side/; s/,B$/,West_Side/' wildlife.csv
    gp-draw wildlife.nex wildlife.csv --zones 3 --by lineage -o figure.svg
    same "$(sed -n 's/<text[^>]*>\([^<]*\).*/\1/p' figure.svg | grep -c _)" 0
    contains "$(figure texts legend <figure.svg)" "East Side"
}

@test "a strip of two values does not get two dark colours" {
    awk -F , 'NR == 1 { print "sample,group,sex"; next } { print $1 ",g" NR % 6 "," (NR % 2 ? "f" : "m") }' wildlife.csv >more.csv
    contains "$(gp-draw wildlife.nex wildlife.csv more.csv --color-by group --strips sex | figure legend | paste -sd '|')" \
        "#332288 0 f|#999933 0 m"
}
