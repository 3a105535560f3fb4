#!/usr/bin/env bats
load common

# Runs make at the top of the source, apart from the make that runs the tests.
make_in() {
    env -u MAKEFLAGS -u MAKELEVEL -u PREFIX -u DESTDIR make -s -C "$@"
}

# The programs under a prefix draw the installed example as the built ones do, base map included.
draws_from() {
    local examples=$1/share/gp/examples
    "$1/bin/gp-parse" "$examples/kiwi.nwk" "$examples/kiwi.csv" | "$1/bin/gp-solve" >kiwi.gp
    "$1/bin/gp-svg" kiwi.gp >installed.svg
    gp-svg kiwi.gp | cmp - installed.svg
    [ "$(wc -c <installed.svg)" -gt "$(gp-svg --basemap none kiwi.gp | wc -c)" ]
    PATH=/nowhere "$1/bin/gp-draw" "$examples/kiwi.nwk" "$examples/kiwi.csv" >drawn.svg
    gp-draw "$examples/kiwi.nwk" "$examples/kiwi.csv" | cmp - drawn.svg
}

@test "an installed prefix works after it is moved, and through a link" {
    plain_build_only
    make_in "$ROOT" install PREFIX="$PWD/first place"
    mv "first place" moved
    draws_from "$PWD/moved"
    ln -s moved/bin/gp-svg linked
    ./linked kiwi.gp | cmp - installed.svg
    for source in "$ROOT"/cmd/*.c; do
        name=$(basename "$source" .c)
        [ -x "moved/bin/$name" ]
        [ -f "moved/share/man/man1/$name.1" ]
        cmp "moved/share/bash-completion/completions/$name" "$ROOT/share/completions/gp.bash"
    done
    [ -f moved/share/man/man5/gp-stream.5 ]
    [ -f moved/share/gp/basemaps/NOTICE ]
    diff -r moved/share/gp/examples "$ROOT/share/examples"
    [ -f moved/share/gp/workflows/Snakefile ]
    python3 moved/share/gp/workflows/{sheet.py,samples.tsv} | grep kiwi.nwk >/dev/null
    cmp moved/share/gp/gazetteer/places.bin "$ROOT/share/gazetteer/places.bin"
    [ -f moved/share/gp/gazetteer/NOTICE ]
}

@test "the data is found without /proc: by a path, on PATH and through a link" {
    plain_build_only
    echo 'long readlink(void) { return -1; }' | cc -shared -fPIC -x c - -o no-proc.so
    example kiwi >kiwi.gp
    gp-svg kiwi.gp >expected.svg
    mkdir links decoys decoys/gp-svg
    ln -s "$(command -v gp-svg)" links/draw
    for program in "$(command -v gp-svg)" gp-svg links/draw draw; do
        PATH=decoys:links:$PATH LD_PRELOAD=$PWD/no-proc.so "$program" kiwi.gp | cmp - expected.svg
    done
}

@test "make demo draws the kiwi, also without /proc" {
    plain_build_only
    echo 'long readlink(void) { return -1; }' | cc -shared -fPIC -x c - -o no-proc.so
    command=$(make_in "$ROOT" -n demo | grep '^build/bin/gp-draw ')
    ln -s "$ROOT/share" .
    mkdir build
    ln -s "$ROOT/build/bin" build
    LD_PRELOAD=$PWD/no-proc.so sh -c "$command"
    grep -q rowi build/demo.svg
    grep -q 'class="land"' build/demo.svg
}

@test "a linker gets only the flags that it knows" {
    plain_build_only
    cat >apple-cc <<'EOF'
#!/bin/sh
case $* in *--as-needed* | *-lcolamd*) exit 1 ;; esac
EOF
    chmod +x apple-cc
    link=$(make_in "$ROOT" -n BUILD="$PWD/new" CC="$PWD/apple-cc" | grep -e '-o [^ ]*/bin/gp-solve-ilp ')
    contains "$link" "-Wl,-dead_strip_dylibs -llpsolve55"
    contains "$link" -liconv
    [[ $link != *as-needed* && $link != *colamd* ]]
}

@test "a small program loads none of the libraries that others use" {
    plain_build_only
    command -v ldd || skip "needs ldd"
    contains "$(ldd "$(command -v gp-phyloxml)")" libxml2
    run ! grep -E 'libxml2|libjson|colamd' <(ldd "$(command -v gp-count)")
}

@test "uninstall removes all that install wrote under DESTDIR, and nothing else" {
    plain_build_only
    mkdir -p stage/opt/bin
    touch stage/opt/bin/gp-other
    make_in "$ROOT" install DESTDIR="$PWD/stage" prefix=/opt
    [ -x stage/opt/bin/gp-solve ]
    make_in "$ROOT" uninstall DESTDIR="$PWD/stage" prefix=/opt
    same "$(find stage ! -type d -o -name gp)" stage/opt/bin/gp-other
}

@test "the build uses CC, CPPFLAGS, CFLAGS and LDFLAGS" {
    plain_build_only
    make_in "$ROOT" -n BUILD="$PWD/new" CC=my-cc CPPFLAGS=-DMINE CFLAGS=-Omine LDFLAGS=-Lmine >commands
    grep -E '^my-cc .*-DMINE .*-Omine .*cmd/gp-solve\.c' commands
    grep -E '^my-cc .*-Omine -Lmine -o .*/bin/gp-solve ' commands
}

@test "the tarball has the source, and packs itself again without git" {
    plain_build_only
    make_in "$ROOT" dist BUILD="$PWD"
    name=gp-$(make_in "$ROOT" version)
    tar -xzf "$name.tar.gz"
    cmp "$name/lib/solve/exact.c" "$ROOT/lib/solve/exact.c"
    [ -x "$name/tests/run" ]
    [ ! -e "$name/build" ]
    make_in "$name" -n install >/dev/null
    make_in "$name" dist
    make_in "$name" dist
    cmp "$name.tar.gz" "$name/build/$name.tar.gz"
}

@test "the Debian package works, and has its dependencies and notices" {
    plain_build_only
    command -v dpkg-shlibdeps || skip "needs dpkg-dev"
    DPKG_DEB_COMPRESSOR_TYPE=none make_in "$ROOT" deb
    package=$ROOT/build/gp_$(make_in "$ROOT" version)_$(dpkg --print-architecture).deb
    dpkg-deb --extract "$package" root
    draws_from "$PWD/root/usr"
    for library in libc6 libcolamd libjson-c libutf8proc libxml2 zlib1g; do
        contains "$(dpkg-deb --field "$package" Depends)" "$library"
    done
    contains "$(dpkg-deb --field "$package" Recommends)" librsvg2-bin
    for notice in "MIT License" "Natural Earth" "Michael Bostock" GeoNames lp_solve LGPL-2.1; do
        grep -q "$notice" root/usr/share/doc/gp/copyright
    done
}
