#!/usr/bin/env bats
# Excel workbooks, and the formats that are only named.
# shellcheck disable=SC2154

load common

# workbook [SED_SCRIPT]: packs the fuzzer's seed, as the script changes it, into sites.xlsx.
workbook() {
    echo "((A,B),('C c',D));" >tree.nwk
    sed "${1:-}" "$ROOT/tests/fuzz/seeds/workbook/sites" | pack_workbook >sites.xlsx
}

parse() {
    gp-parse --unlocated keep "$@" tree.nwk sites.xlsx
}

notes() {
    grep -o $'note=[^\t]*' | cut -c 6- | sort | xargs
}

@test "strings, numbers, dates, formulas and merged cells" {
    workbook
    parse --strict >out.gp
    same "$(places <out.gp)" "A 48.1 3, B 48.1 -0.015, C c 10.5 7"
    same "$(notes <out.gp)" "12.5 2017-07 2017-07-04 TRUE"
    gzip <sites.xlsx | gp-parse --unlocated keep tree.nwk - | cmp - out.gp
    workbook 's/date1904="0"/date1904="true"/'
    same "$(parse | notes)" "12.5 2021-07 2021-07-05 TRUE"
}

@test "a sheet is chosen by name or number, or is said if there are several" {
    workbook
    same "$(parse --sheet old | places) $(parse --sheet 1 | places)" "A 1 2 A 1 2"
    fails 1 "there is no sheet 'Data'; give --sheet one of 'Old', 'Notes', 'R&D'" parse --sheet Data
    workbook 's/ state="hidden"//'
    fails 0 "sheet 'Old' is taken, of 'Old', 'R&D'; choose with --sheet" parse
    fails 1 "--sheet" parse --strict
}

@test "each workbook takes its own sheet, so that two sheets can be joined" {
    workbook
    same "$(gp-parse --sheet Old --sheet 3 tree.nwk sites.xlsx sites.xlsx 2>/dev/null | places)" \
        "A 1 2, B 48.1 -0.015, C c 10.5 7"
}

@test "a hemisphere or a minus that only the format shows counts" {
    while read -r longitude code; do
        workbook "s|0.0 &quot;days&quot;|${code//\"/%}|; "'s/%/\&quot;/g; s|<c><v>7<|<c s="3"><v>7<|'
        same "$code $(parse | places | cut -d , -f 3)" "$code  C c 10.5 $longitude"
    done <<'EOF'
-7 0.0"° W"
-7 0.0" W"
-7 0.0\\ \\W
-7 "West "0.0
-7 \\-0.0
7 0.0" E";0.0" W"
7 0.0" s"
7 0.0" W per m"
EOF
    workbook 's/ss"/ss\&quot;S\&quot;"/'
    contains "$(parse | places)" "C c -10.5 7"
}

@test "a cell that holds its text twice has it once" {
    workbook 's|<is><t>B<|<v>B</v>&|'
    contains "$(parse | places)" "B 48.1 -0.015"
}

@test "the main part is where the package says" {
    package='@_rels/.rels\n<Relationships><Relationship Type="x/officeDocument" Target="/data/book/main.xml"/></Relationships>'
    workbook "s|^@xl/workbook.xml|$package\n@data/book/main.xml|; s|^@xl/_rels/workbook|@data/book/_rels/main|
        s|@xl/|@data/|; s|/xl/2|/data/2|; s|Target=\"\(.\.xml\)|Target=\"../\1|g"
    same "$(parse | places)" "A 48.1 3, B 48.1 -0.015, C c 10.5 7"
}

@test "messages give the sheet's own row numbers" {
    workbook 's/<v>7</<v>700</'
    fails 1 "sites.xlsx:6: longitude 700" parse
    workbook 's/<v>3<\/v><\/c><c s="1"/<\/c><c s="1"/'
    fails 0 "sites.xlsx:4: warning: a formula has no stored value" parse
    workbook 's/r="D5"/r="XFD5"/'
    fails 1 "sites.xlsx:5: the row passes the limit of 2000 columns" parse
}

@test "a damaged workbook is refused, and no entity is resolved" {
    workbook 's/<v>4</<v>5</'
    fails 1 "xl/2.xml uses a string that is missing" parse
    workbook '/^<\/x:sheetData>/d'
    fails 1 "xl/2.xml is not sound XML" parse
    workbook 's/^<sst>/<!DOCTYPE sst [<!ENTITY e SYSTEM "tree.nwk">]><sst>/; s/<t>note/<t>\&e;/'
    fails 1 "xl/s.xml is not sound XML" parse
    head -c 600 sites.xlsx >cut.xlsx
    fails 1 "cut.xlsx: the workbook is damaged" gp-parse tree.nwk cut.xlsx
}

@test "a small workbook cannot unpack beyond the limit on files" {
    printf '%s\n' "s|<t>note</t>|<t>$(printf '%01000000d' 0)</t>|" \
        "s|^</x:sheetData>|$(printf '<row><c t="s"><v>4</v></c></row>%.0s' {1..1100})&|" >script.sed
    workbook --file=script.sed
    fails 1 "passes the limit of 1024 MB" parse
}

# repack STATEMENTS: packs sites.xlsx again, with Python's statements run for each `info` before it is written.
repack() {
    python3 -S -c '
import sys, zipfile
with zipfile.ZipFile("sites.xlsx") as book:
    parts = [(info, book.read(info)) for info in book.infolist()]
with zipfile.ZipFile(sys.stdout.buffer, "w") as book:
    for info, text in parts:
        exec(sys.argv[1])
        book.writestr(info, text)' "$1" | cat >repacked.xlsx
    mv repacked.xlsx sites.xlsx
}

@test "a workbook may be packed as a stream, stored, in Zip64, in capitals or with comments" {
    workbook
    parse >expected.gp
    for change in pass "info.compress_type = zipfile.ZIP_STORED" "zipfile.ZIP64_LIMIT = 0" \
        "info.filename = info.filename.replace('s.xml', 'S.XML')" \
        "book.comment = info.comment = info.extra = b'PK\\4\\0note'" "text += b' ' * 200000"; do
        workbook
        repack "$change"
        parse | cmp - expected.gp
    done
}

@test "a part with a wrong checksum, a password or another packing is refused" {
    workbook
    repack "info.compress_type = zipfile.ZIP_STORED"
    LC_ALL=C sed 's/<v>7</<v>8</' sites.xlsx >changed.xlsx
    fails 1 "xl/2.xml cannot be unpacked" gp-parse tree.nwk changed.xlsx
    repack "for earlier in book.filelist: earlier.flag_bits |= 1"
    fails 1 "is missing or locked" parse
    workbook
    repack "info.compress_type = zipfile.ZIP_BZIP2"
    fails 1 "cannot be unpacked" parse
}

@test "formats that are not read are named, with a way to convert them" {
    echo "(A,B);" >tree.nwk
    while IFS='|' read -r role bytes message; do
        printf '%b' "$bytes" >file
        [ "$role" = tree ] && operands=(file) || operands=(tree.nwk file)
        fails 1 "$message" gp-parse "${operands[@]}"
    done <<'EOF'
table|<?xml version="1.0"?><!-- <a> -->\n<k:kml xmlns:k="k"/>|is KML; convert it with ogr2ogr
table|PK\x03\x04..doc.kml|is KMZ
table|\0\0\x27\x0A\0\0\0\0|is a shapefile; convert it with ogr2ogr
table|\xD0\xCF\x11\xE0|(.xls); save it as .xlsx
table|PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet|(.ods); save it as .xlsx
table|PK\x03\x04xl/worksheets/ xl/workbook.bin|(.xlsb)
table|{"title": "t", "geo": {}}|is Auspice v1; convert it with auspice convert
table|id,easting,northing\nA,500100,4100000\n|looks like UTM; convert each zone
table|id,UTM E,UTM N\nA,500100,4100000\n|column 'UTM E' holds UTM
tree|{"strain": "r", "attr": {}, "children": []}|is Auspice v1
tree|{"files": {}, "datasets": {}}|is a Microreact project
tree|{"tree": "(A:1{0});", "placements": [], "fields": []}|is jplace
tree|(A:1{0},B:2{1});|an edge number of jplace
tree|(A:{x,1:y,2},B:{x,3});|SIMMAP
tree|<nex:nexml xmlns:nex="n"/>|is NeXML
tree|<!DOCTYPE html><html></html>|is a web page
EOF
    printf 'id,zone,easting,northing\nA,17T,630000,4830000\nB,18T,400000,4900000\n' >zones.csv
    fails 0 "zones.csv:3: warning: UTM zones 17T and 18T are different planes" gp-parse --planar tree.nwk zones.csv
}
