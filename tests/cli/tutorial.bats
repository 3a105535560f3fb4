#!/usr/bin/env bats
load common

TUTORIAL=$ROOT/share/gallery/README.md

# block LANGUAGE FILE: the lines of a Markdown file's blocks in that language.
block() {
    awk -v fence="\`\`\`$1" '/^```/ { inside = $0 == fence; next } inside' "$2"
}

@test "the tutorial prints and draws what it shows, and is gp-tutorial(7); make gallery renews them" {
    plain_build_only
    python3 "$ROOT/share/gallery/tutorial.py" new
    diff -u "$TUTORIAL" new/gallery/README.md
    diff -u "$ROOT/man/gp-tutorial.7" new/gp-tutorial.7
    diff -rq -x gallery.mk -x tutorial.py "$ROOT/share/gallery" new/gallery

    cd new/work
    same "$(head -c 4 figure.pdf) $(wc -l <members.tsv)" "%PDF 1201"
    contains "$(<supplement.html)" 2012-11-08
    grep -q 'class="inset-box"' inset.svg
    contains "|$(leaf_order <pinned.gp)" "|A. mantelli"

    # The remedies for the warnings.
    gp-draw kiwi.nwk gap.csv --unlocated keep -o kept.svg 2>messages
    gp-draw kiwi.nwk short.csv --match loose -o loose.svg 2>>messages
    same "$(grep -v '^gp-draw: 5 leaves' messages)" ""
    gp-draw kiwi.nwk swap.csv --swap --italic | cmp - kiwi.svg
}

@test "each option that the tutorial names in its text is one of gp-draw's" {
    # shellcheck disable=SC2016
    grep -o '`--[^`]*`' "$TUTORIAL" | grep -oE -- '--[a-z-]+' | sort -u >named
    grep -qx -- --midpoint named
    same "$(gp-draw --help | awk '/^  --/ { print $1 }' | sort | comm -13 - named)" ""
}

@test "the tutorial's Python draws a figure for each host" {
    plain_build_only
    cp "$ROOT"/share/examples/wildlife.* .
    block python "$TUTORIAL" | python3 -
    same "$(head -qc 4 badger.pdf fox.pdf marten.pdf)" %PDF%PDF%PDF
    run ! cmp -s badger.pdf fox.pdf
}

@test "the tutorial's R draws a figure from a data frame" {
    plain_build_only
    command -v Rscript || skip "needs R"
    cp "$ROOT"/share/examples/wildlife.* .
    block r "$TUTORIAL" >call.R
    Rscript call.R
    same "$(head -c 4 years.pdf)" %PDF
}

@test "the README shows the example's files, and the command that draws its picture" {
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} .
    block text "$ROOT/README.md" | diff - kiwi.nwk
    block csv "$ROOT/README.md" | diff - kiwi.csv
    block sh "$ROOT/README.md" | bash -e
    grep -q '<img src="share/gallery/kiwi.svg"' "$ROOT/README.md"
    cmp kiwi.svg "$ROOT/share/gallery/kiwi.svg"
}
