#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016
load common

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    cp "$ROOT"/share/examples/{kiwi,outbreak,wildlife}.* .
}

figure() {
    python3 "$BATS_TEST_DIRNAME/figure.py" "$@"
}

# A table for the outbreak's tree whose places are dealt out without regard to the clades.
shuffled_outbreak() {
    awk -F , -v OFS=, '{ row[NR] = $2 OFS $3; name[NR] = $1 }
        END { print name[1], row[1]; for (i = 2; i <= NR; i++) print name[i], row[2 + i * 491 % (NR - 1)] }' outbreak.csv
}

@test "a small tree gets a leader for each leaf, on a page in millimetres, and one line says so" {
    run --separate-stderr gp-draw kiwi.nwk kiwi.csv --page column
    same "$status" 0
    same "$(grep -c 'class="leader"' <<<"$output")" 5
    [[ $output =~ width=\"([0-9]+)[0-9.]*mm\" ]]
    [ "${BASH_REMATCH[1]}" -le 88 ]
    contains "$stderr" "gp-draw: 5 leaves with a leader each"
    contains "$stderr" "overrule with"
    same "$(wc -l <<<"$stderr")" 1
}

@test "the kiwis' map shows both ends of New Zealand" {
    eval "$(gp-draw --dry-run kiwi.nwk kiwi.csv 2>/dev/null | sed '$s/.*/cat/')" >solved.gp
    # North Cape and Stewart Island, by the map's own keys.
    python3 - <<'PYTHON'
from math import cos, radians, sin, sqrt
fields = next(line for line in open("solved.gp") if line.startswith("map")).split()
keys = dict(field.split("=") for field in fields[3:])
width, height = map(float, fields[2:0:-1] if keys["side"] == "left" else fields[1:3])
for lat, lon in (-34.4, 173.0), (-47.2, 167.6):
    lat, lat0, turn = radians(lat), radians(float(keys["lat0"])), radians(lon - float(keys["lon0"]))
    k = sqrt(2 / (1 + sin(lat0) * sin(lat) + cos(lat0) * cos(lat) * cos(turn)))
    x, y = k * cos(lat) * sin(turn), -k * (cos(lat0) * sin(lat) - sin(lat0) * cos(lat) * cos(turn))
    assert 0 < (x - float(keys["x0"])) * float(keys["scale"]) < width
    assert 0 < (y - float(keys["y0"])) * float(keys["scale"]) < height
PYTHON
}

@test "a large tree is drawn whole with ribbons, and in wedges for those who ask" {
    run --separate-stderr gp-draw outbreak.nex outbreak.csv -o figure.svg
    contains "$stderr" "1200 leaves with ribbons"
    [[ $stderr != *crossing* ]]
    contains "$(figure texts legend <figure.svg)" "1,200 leaves; 1,200 samples at"
    contains "$(figure texts tree <figure.svg | xargs)" "2020 2021 2022"
    same "$(grep -c 'class="wedge"' figure.svg) $(grep -c 'class="leader"' figure.svg)" "0 0"
    [ "$(grep -c 'class="ribbon"' figure.svg)" -ge 8 ]
    gp-draw outbreak.nex outbreak.csv --no-time-axis --to 12 --pies 5 --members members.tsv -o figure.svg
    same "$(grep -c 'class="wedge"' figure.svg) $(grep -c 'class="site"' figure.svg)" "12 5"
    same "$(grep -c time-axis figure.svg)" 0
    same "$(wc -l <members.tsv)" 1201
}

@test "where the tree says nothing about places, ribbons are few and the caption says so" {
    shuffled_outbreak >shuffled.csv
    gp-draw outbreak.nex shuffled.csv -o figure.svg
    [[ $(figure texts legend <figure.svg | paste -s -d " ") =~ \ [12]?[0-9]%\ of\ the\ samples|no\ ribbons ]]
    grep -q 'class="cell"' figure.svg
}

@test "--members and --keep alone still give wedges" {
    fails 0 "as 45 clades" gp-draw outbreak.nex outbreak.csv --members members.tsv -o figure.svg
    fails 0 "as 45 clades" gp-draw outbreak.nex outbreak.csv --keep "$(sed -n '2s/,.*//p' outbreak.csv)" -o figure.svg
}

@test "a clade that the user collapses does not keep the rest from being summarised" {
    fails 0 "as 45 clades" gp-draw outbreak.nex outbreak.csv --by host -o figure.svg
}

@test "the side suits the sites, unless it is given" {
    printf '((a,b),(c,(d,e)));\n' >line.nwk
    printf 'id,lat,lon\na,-18,-70\nb,-25,-70\nc,-33,-71\nd,-41,-72\ne,-50,-73\n' >north-south.csv
    printf 'id,lat,lon\na,50,10\nb,50,30\nc,51,50\nd,50,70\ne,51,90\n' >east-west.csv
    fails 0 "tree on the left" gp-draw line.nwk north-south.csv
    fails 0 "tree on top" gp-draw line.nwk east-west.csv
    fails 0 "tree below" gp-draw line.nwk east-west.csv --side bottom
    fails 0 "0 crossings (optimal)" gp-draw line.nwk east-west.csv --side best --leader po
}

@test "the pipeline of --dry-run gives the same bytes in every format, and the dry run writes nothing" {
    mv -- wildlife.nex "-it's a \$tree.nex"
    for suffix in svg html pdf eps png tif; do
        options=(--title 'a "b" $(c) `d`' --support-below 0.5 --to 20 --members members.tsv --page 120x90 -- "-it's a \$tree.nex" wildlife.csv)
        gp-draw --dry-run -o "dry one.$suffix" "${options[@]}" >pipeline.sh
        [ ! -e "dry one.$suffix" ] && [ ! -e members.tsv ] || false
        gp-draw -o "real.$suffix" "${options[@]}"
        sh pipeline.sh
        cmp "dry one.$suffix" "real.$suffix"
        rm members.tsv
    done
    same "$(head -c 4 real.pdf) $(head -c 4 real.png | tail -c 3) $(head -c 9 real.html)" "%PDF PNG <!DOCTYPE"
}

@test "it takes every option of gp-parse and gp-svg" {
    options() { "$1" --help | awk '/^  --/ { print $1 }' | sort; }
    same "$(comm -23 <(options gp-parse) <(options gp-draw))" ""
    same "$(comm -23 <(options gp-svg) <(options gp-draw))" ""
}

@test "bad input gets one message and leaves the file as it was" {
    mkdir out
    echo old >out/figure.pdf
    refused() {
        fails "$1" "$2" gp-draw kiwi.nwk kiwi.csv -o out/figure.pdf "${@:3}"
        same "$(wc -l <<<"$stderr") $(ls out) $(cat out/figure.pdf)" "1 figure.pdf old"
    }
    refused 1 "a page of 20 x 20 mm is too small" --page 20x20
    refused 2 "--page cannot be 'a9'" --page a9
    refused 1 "no leaf or site has the key 'hots'" --color-by hots
    refused 1 "'dodo'" --clade dodo
    refused 1 "gp-svg: no leaf or site has the key 'x' of --strips" --strips x --to 3 --members out/members.tsv
    refused 1 "absent.csv" absent.csv
    refused 2 "--side cannot be 'up'" --side up
    refused 2 "end it in .svg, .pdf, .eps, .png, .tif or .html" -o out/figure.jpg
    refused 2 "--output and --caption name the same file" --caption out/figure.pdf
    refused 1 "nowhere/figure.svg: cannot write" -o nowhere/figure.svg
    cat kiwi.nwk kiwi.nwk >two.nwk
    fails 2 "choose one with --tree N" gp-draw two.nwk kiwi.csv --tree all
}

@test "a missing or failing rsvg-convert is named" {
    mkdir empty
    fails 1 "librsvg2-bin" env PATH="$PWD/empty" "$(command -v gp-draw)" kiwi.nwk kiwi.csv -o figure.png
    printf '#!/bin/sh\necho half; exit 1\n' >empty/rsvg-convert
    chmod +x empty/rsvg-convert
    fails 1 "rsvg-convert failed" env PATH="$PWD/empty" "$(command -v gp-draw)" kiwi.nwk kiwi.csv -o figure.png
    [ ! -e figure.png ]
}

@test "a PNG or TIFF has and states its resolution, and an EPS its size" {
    /usr/bin/python3 -c 'import PIL' 2>/dev/null || skip "no python3-pil"
    gp-draw kiwi.nwk kiwi.csv --page column -o figure.svg
    gp-draw kiwi.nwk kiwi.csv --page column -o usual.png
    gp-draw kiwi.nwk kiwi.csv --page column --dpi 600 -o figure.png
    gp-draw kiwi.nwk kiwi.csv --page column --dpi 600 -o figure.tiff
    fails 0 "--dpi has no effect" gp-draw kiwi.nwk kiwi.csv --page column --dpi 600 -o figure.eps
    /usr/bin/python3 - <<'PYTHON'
import re
from PIL import Image
inches = float(re.search(r'width="([\d.]+)mm"', open("figure.svg").read())[1]) / 25.4
for name, kind, dpi in ("usual.png", "PNG", 300), ("figure.png", "PNG", 600), ("figure.tiff", "TIFF", 600):
    image = Image.open(name)
    assert (image.format, image.mode) == (kind, "RGB") and abs(image.width - inches * dpi) <= 1, name
    assert [round(value) for value in image.info["dpi"]] == [dpi, dpi], name
assert Image.open("figure.png").tobytes() == Image.open("figure.tiff").tobytes()
eps = open("figure.eps").read()
assert abs(int(re.search(r"%%BoundingBox: 0 0 (\d+)", eps)[1]) - 72 * inches) <= 1 and "CreationDate" not in eps
PYTHON
    fails 2 "give --dpi 3369 or less" gp-draw kiwi.nwk kiwi.csv --dpi 9000 -o figure.png
    mkdir few && ln -s "$(command -v rsvg-convert)" few
    fails 1 "install the package netpbm" env PATH="$PWD/few" "$(command -v gp-draw)" kiwi.nwk kiwi.csv -o figure.tif
}

@test "a label that no font can show is named, and one that some font has is not" {
    mkdir fonts
    printf '#!/bin/sh\necho 20-7e 391-3c9; echo 416\n' >fonts/fc-list
    chmod +x fonts/fc-list
    echo '((αβ,Ж),ᚠrune);' >t.nwk
    printf 'id,lat,lon\nαβ,1,2\nЖ,3,4\nᚠrune,5,7\n' >s.csv
    fails 0 "no installed font has all the characters of 'ᚠrune', so" env PATH="$PWD/fonts:$PATH" gp-draw t.nwk s.csv -o f.pdf
}

@test "a full disk is named, and leaves every earlier file whole" {
    mkdir out
    echo old | tee out/figure.svg >out/members.tsv
    limited() { (ulimit -f "$1" && "${@:2}" 2>&1 >/dev/null) | cat >&2; }
    fails 1 "cannot write a temporary file: File too large; set TMPDIR" limited 0 gp-draw kiwi.nwk kiwi.csv
    gp-parse outbreak.nex outbreak.csv >big.gp
    fails 1 "out/members.tsv: cannot write: File too large" limited 1 gp-collapse --to 3 --members out/members.tsv big.gp
    ln -s /dev/full full.svg
    fails 1 "full.svg: cannot write: No space left" gp-draw kiwi.nwk kiwi.csv --to 3 --members out/members.tsv -o full.svg
    fails 1 "/dev/full: cannot write: No space left" gp-draw kiwi.nwk kiwi.csv --to 3 --members /dev/full -o out/figure.svg
    same "$(cat out/* | xargs)" "old old"
}

@test "an interrupted run leaves the file as it was, and nothing else" {
    mkdir slow out scratch
    printf '#!/bin/sh\necho half; kill -TERM $PPID; exec sleep 60\n' >slow/rsvg-convert
    chmod +x slow/rsvg-convert
    echo old >out/figure.pdf
    run env PATH="$PWD/slow:$PATH" TMPDIR="$PWD/scratch" gp-draw kiwi.nwk kiwi.csv -o out/figure.pdf
    same "$status $(ls out) $(cat out/figure.pdf) $(ls scratch)" "143 figure.pdf old "
}

@test "a file keeps its mode and a link stays one" {
    echo old >real.svg
    chmod 640 real.svg
    ln -s real.svg link.svg
    gp-draw - kiwi.csv -o link.svg <kiwi.nwk
    [ -L link.svg ]
    same "$(find real.svg -perm 640)" real.svg
    grep -q '<svg' real.svg
}
