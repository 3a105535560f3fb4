#!/usr/bin/env bats
# What gp writes, in the programs that users open it with.
# shellcheck disable=SC2154

load ../cli/common
load ../cli/exports

# The texts that FigTree draws for a file, sorted. It exits with 0 even if it fails.
figtree_shows() {
    rm -f figtree.svg
    HOME=$PWD xvfb-run -a figtree -graphic SVG "$1" figtree.svg >&2
    /usr/bin/python3 -c 'import xml.etree.ElementTree as xml
for text in xml.parse("figtree.svg").iterfind(".//{*}text"):
    print(text.text)' | sort
}

# draw PROGRAM NAME: NAME.svg as NAME.png.
draw() {
    case $1 in
    inkscape) HOME=$PWD inkscape --export-background=white --export-width=1600 -o "$2.png" "$2.svg" ;;
    rsvg) rsvg-convert --background-color=white --width=1600 -o "$2.png" "$2.svg" ;;
    esac
}

# same_picture PROGRAM A B
same_picture() {
    draw "$1" "$2"
    draw "$1" "$3"
    cmp "$2.png" "$3.png"
}

# pixels FILE R G B: how many have nearly this colour.
pixels() {
    /usr/bin/python3 -c 'import sys
from PIL import Image
wanted = list(map(int, sys.argv[2:]))
colours = Image.open(sys.argv[1]).convert("RGB").getcolors(1 << 24)
print(sum(n for n, rgb in colours if all(abs(a - b) < 4 for a, b in zip(rgb, wanted))))' "$@"
}

# coloured FIRST SECOND: a figure whose two groups have these colours.
coloured() {
    printf '%s\n' id,lat,lon,host,host__colour "A,40,-4,bat,$1" "B,52,13,bat,$1" "C,48,2,cat,$2" >sites.csv
    gp-parse - sites.csv <<<"((A,B),C);" | gp-svg --color-by host
}

@test "FigTree opens NEXUS with every name, and plain Newick" {
    awkward_names >in.gp
    gp-newick --nexus in.gp >trees.nex
    gp-newick in.gp >plain.nwk
    tr '|' '\n' <<<"$AWKWARD_NAMES" | sort >names
    for file in trees.nex plain.nwk; do
        figtree_shows $file >shown
        same "$(comm -23 names shown)" ""
    done
}

# It fails at once only on the key that sorts first.
@test "FigTree opens a key that mixes numbers, words, colours, lists or missing values" {
    for values in '1 x y z' '1 NA 2.5 NA' 'true x x x' '#ff0000 #00ff00 #N/A #N/A' '1 2.5 3 4' 'x x y 1d'; do
        # shellcheck disable=SC2086
        { echo id,lat,lon,a && printf 'A,1,2,%s\nB,3,4,%s\nC,5,6,%s\nC,7,8,%s\n' $values; } >sites.csv
        gp-parse - sites.csv <<<"((A,B)95,C)top;" | gp-newick --nexus >mixed.nex
        same "$(figtree_shows mixed.nex | grep -c '^[ABC]$')" 3
    done
}

@test "FigTree knows the annotations, also of several trees" {
    { example kiwi && example indo-european; } | gp-newick --nexus >trees.nex
    echo 'begin figtree; set tipLabels.displayAttribute="island"; end;' >>trees.nex
    same "$(figtree_shows trees.nex | grep -E 'Kapiti|North|South')" \
        "$(example kiwi | grep -o 'island=[^[:cntrl:]]*' | cut -d = -f 2 | sort)"
}

@test "colours with an alpha, or without a hash, are drawn" {
    coloured '#E41A1CFF' '#21908CFF' >alpha.svg
    coloured E41A1C 21908C >bare.svg
    for program in inkscape rsvg; do
        for name in alpha bare; do
            draw $program $name
            [ "$(pixels $name.png 228 26 28)" -gt 200 ]
            [ "$(pixels $name.png 33 144 140)" -gt 200 ]
        done
    done
}

@test "a translucent colour is drawn so" {
    coloured '#FF000080' '#0000FF' >half.svg
    for program in inkscape rsvg; do
        draw $program half
        [ "$(pixels half.png 255 127 127)" -gt 100 ]
    done
}

@test "a font with a digit in its name falls back like any other, and one that exists is used" {
    example kiwi >kiwi.gp
    gp-svg --font 'Source Sans 3' kiwi.gp >source.svg
    grep -q 'Source Sans 3' source.svg
    gp-svg --font 'Absent Sans 3' kiwi.gp >digit.svg
    gp-svg --font 'Absent Sans' kiwi.gp >plain.svg
    sed 's/Absent Sans 3/Liberation Mono/' digit.svg >mono.svg
    for program in inkscape rsvg; do
        same_picture $program digit plain
        draw $program mono
        run ! cmp mono.png digit.png
    done
}

@test "a large image converts with rsvg-convert, as gp-svg says" {
    /usr/bin/python3 -c 'import random
from PIL import Image
Image.frombytes("RGB", (1700, 1700), random.Random(1).randbytes(3 * 1700 * 1700)).save("photo.png")'
    printf '%s\n' id,x,y A,100,200 B,900,1500 C,1600,700 >sites.csv
    gp-parse --planar - sites.csv <<<"((A,B),C);" | gp-svg --basemap photo.png >photo.svg 2>advice
    mapfile -t options < <(grep -o -e --unlimited advice)
    rsvg-convert "${options[@]}" --format pdf -o photo.pdf photo.svg
    [ "$(wc -c <photo.pdf)" -gt 1000000 ]
}

@test "a spreadsheet keeps names as text" {
    for name in '=1+1' '+2*3' '"north' plain; do
        printf 'gp\t1\tname=%s\n' "$name"
        reversed_quartet | tail -n +2
    done | gp-count >table.tsv
    HOME=$PWD ssconvert -T Gnumeric_stf:stf_assistant -O 'separator=| quoting-mode=never' table.tsv sheet.txt
    same "$(cut -d '|' -f 1,2 sheet.txt | tr -d "'" | paste -s -d ' ')" 'name|leaves =1+1|4 +2*3|4 "north|4 plain|4'
}

@test "the recipe of gp-frame(1) puts a raster where the sites are, in each projection" {
    # Half-degree cells, red in the two degrees around each site and blue elsewhere.
    /usr/bin/python3 - <<'PYTHON'
from PIL import Image, ImageDraw
world = Image.new("RGB", (720, 360), "blue")
for lat, lon in (62, -10), (35, 5), (50, 40):
    x, y = 2 * (lon + 180), 2 * (90 - lat)
    ImageDraw.Draw(world).rectangle((x - 2, y - 2, x + 1, y + 1), "red")
world.save("world.png")
PYTHON
    gdal_translate -a_srs EPSG:4326 -a_ullr -180 90 180 -90 world.png relief.tif
    echo '((a,b),c);' >tree.nwk
    printf 'id,lat,lon\na,62,-10\nb,35,5\nc,50,40\n' >sites.csv
    for projection in laea mercator equirectangular equal-earth; do
        rm -f warped.tif
        sed -n '/^gp-parse.*solved.gp$/,/^gp-svg/p' "$ROOT/man/gp-frame.1" | sed "s/--side left/& --projection $projection/" | sh -e
        grep -v -e 'class="site"' -e 'class="leader"' -e 'class="[a-z]*s" fill="none"' figure.svg | rsvg-convert -o bare.png
        /usr/bin/python3 - <<'PYTHON'
import re
from PIL import Image
image = Image.open("bare.png").convert("RGB")
sites = re.findall(r'cx="(.*?)" cy="(.*?)".* class="site"', open("figure.svg").read())
assert len(sites) == 3
for x, y in sites:
    x, y = round(float(x)), round(float(y))
    assert image.getpixel((x, y))[0] > 200 and image.getpixel((x, y + 30))[0] < 50
PYTHON
    done
}
