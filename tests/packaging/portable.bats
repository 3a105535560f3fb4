#!/usr/bin/env bats
# The archive of make portable, unpacked into a root that holds nothing else.
load ../cli/common

setup_file() {
    [ -z "${GP_SANITIZE:-}" ] && command -v dpkg-query >/dev/null || return 0
    cd "$BATS_FILE_TMPDIR" || return
    env -u MAKEFLAGS -u MAKELEVEL make -s -C "$ROOT" portable 2>warnings
    version=$(gp-draw --version)
    NAME=gp-${version#* }-portable-$(uname -m)
    export NAME
}

setup() {
    plain_build_only
    command -v dpkg-query >/dev/null || skip "needs Debian or Ubuntu"
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    tar -xzf "$ROOT/build/$NAME.tar.gz"
    cp "$NAME"/share/gp/examples/kiwi.* .
    CHROOT=("$(PATH=$PATH:/usr/sbin:/sbin command -v chroot)")
    [ "$(id -u)" = 0 ] || CHROOT=("$(command -v unshare)" -r "${CHROOT[@]}")
    "${CHROOT[@]}" / true || skip "needs root, or unshare -r"
}

# Runs a program with the working folder as its root, and only PATH for an environment.
inside() {
    env -i PATH="/$NAME/bin" "${CHROOT[@]}" . "$@"
}

# agrees PROGRAM ARGUMENT...: it writes there what the ordinary build writes here.
agrees() {
    inside "$@" >inside.out
    "$@" | cmp - inside.out
}

@test "one top folder has every program, the data, the manual and the notices" {
    same "$(cat "$BATS_FILE_TMPDIR/warnings")" ""
    same "$(tar -tzf "$ROOT/build/$NAME.tar.gz" | cut -d / -f 1-2 | uniq | xargs)" "$NAME/ $NAME/bin $NAME/share"
    for source in "$ROOT"/cmd/*.c; do
        agrees "$(basename "$source" .c)" --version
    done
    [ -f "$NAME/share/man/man1/gp-draw.1" ]
    for package in libc6-dev liblpsolve55-dev libxml2-dev libjson-c-dev libutf8proc-dev zlib1g-dev; do
        cmp "$NAME/share/doc/gp/notices/$package" "/usr/share/doc/$package/copyright"
        grep -q "$package  *apt-get source" "$NAME/share/doc/gp/NOTICE"
    done
    [ -f "$NAME/share/doc/gp/notices/LGPL-2.1" ]
    [ "$(wc -c <"$NAME/bin/gp-draw")" -lt 10000000 ]
}

@test "gp-draw and the filters draw in an empty root" {
    agrees gp-draw kiwi.nwk kiwi.csv
    grep -q 'class="land"' inside.out
    inside gp-draw kiwi.nwk kiwi.csv -o figure.svg
    cmp figure.svg inside.out
    inside gp-parse kiwi.nwk kiwi.csv | inside gp-solve >solved.gp
    agrees gp-svg solved.gp
    agrees gp-solve-ilp solved.gp
    agrees gp-phyloxml solved.gp
    mv inside.out kiwi.xml
    agrees gp-parse kiwi.xml
}

@test "it reads a workbook, Windows-1252, UTF-16 and places by name" {
    echo "((A,B),('C c',D));" >tree.nwk
    pack_workbook <"$ROOT/tests/fuzz/seeds/workbook/sites" >sites.xlsx
    agrees gp-draw tree.nwk sites.xlsx
    echo "((Žofia,Zoë),Ann);" >tree.nwk
    for encoding in CP1252 UTF-16; do
        printf '%s\n' id,city,country Žofia,Zürich,Switzerland Zoë,Málaga,Spain Ann,Oslo,Norway |
            iconv -f UTF-8 -t $encoding >places.csv
        agrees gp-draw tree.nwk places.csv
        grep -q Žofia inside.out
    done
}

@test "another encoding is refused, even where the system has iconv's modules" {
    printf 'id,lat,lon\n\x80,1,2\n' >dos.csv
    fails 1 "but not 'CP850'; convert the file with iconv -f CP850 -t UTF-8" \
        "$NAME/bin/gp-parse" --encoding CP850 kiwi.nwk dos.csv
}

@test "a program works through a link of any name, and a renamed copy says what is wrong" {
    ln -s "$NAME/bin/gp-draw" draw
    inside /draw kiwi.nwk kiwi.csv | cmp - <(gp-draw kiwi.nwk kiwi.csv)
    cp "$NAME/bin/gp-draw" copy
    fails 2 "keep its name" ./copy
}

@test "the programs can be linked again, as the LGPL asks" {
    rm "$NAME"/bin/*
    "$NAME/share/doc/gp/relink/link"
    agrees gp-draw kiwi.nwk kiwi.csv
}
