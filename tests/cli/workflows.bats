#!/usr/bin/env bats
load common

WORKFLOWS=$ROOT/share/workflows

snakemake_here() {
    HOME=$PWD XDG_CACHE_HOME=$PWD/cache snakemake -s "$WORKFLOWS/Snakefile" --cores 2 --keep-going "$@"
}

# The outputs of a sample in a folder are what the plain pipeline makes of this stream.
has_outputs() {
    local base=$1 stream=$2
    shift 2
    cmp "$base.gp" "$stream"
    gp-svg "$@" "$stream" | cmp - "$base.svg"
    gp-phyloxml "$stream" | cmp - "$base.xml"
    same "$(head -c 5 "$base.pdf")" %PDF-
}

# Runs a process's script as Nextflow would, with the given EXPRESSION=VALUE pairs filled in.
run_process() {
    local script pair
    script=$(awk -v name="$1" '$1 == "process" { inside = $2 == name }
        inside && $1 == "\"\"\"" { body = !body; next } body' "$WORKFLOWS/gp.nf")
    shift
    script=${script//" ?: ''}"/\}}
    for pair; do
        script=${script//"\${${pair%%=*}}"/"${pair#*=}"}
    done
    # Groovy would take any other dollar sign or backslash for its own.
    [[ $script && ${script//\\[\\$]/} != *[\\$]* ]] || same "$script" "a script with all filled in"
    # shellcheck disable=SC2001
    bash -ue -c "$(sed 's/\\\(.\)/\1/g' <<<"$script")"
}

solve_process() {
    run_process GP_SOLVE task.cpus=2 meta.parse= places_option= "$@"
}

@test "Snakemake takes the example sheet to figures, PhyloXML, logs and one table" {
    plain_build_only
    run -0 snakemake_here
    gp-parse "$ROOT"/share/examples/kiwi.{nwk,csv} | gp-solve >kiwi.gp
    has_outputs results/kiwi kiwi.gp
    same "$(cut -f 1 results/counts.tsv)" "$(cut -f 1 "$WORKFLOWS/samples.tsv")"
    same "$(head -n 2 results/counts.tsv | cut -f 2-)" "$(gp-count kiwi.gp)"
    grep -x $'leader\tpo' results/indo-european.gp
    [ -f results/logs/kiwi.solve.log ]
}

@test "in Snakemake a bad sample fails alone, with a readable log" {
    plain_build_only
    mkdir "my data"
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} "my data"
    echo '((A,B),C;' >"my data/broken.nwk"
    tr , '\t' >"my data/sheet.tsv" <<'SHEET'
sample,tree,sites,frame,svg
broken,broken.nwk,kiwi.csv
good,kiwi.nwk,kiwi.csv,--side left,--basemap none
absent,absent.nwk,kiwi.csv
SHEET
    run -1 snakemake_here --config samples="my data/sheet.tsv" outdir=out
    contains "$(cat out/logs/broken.solve.log)" "gp-parse: my data/broken.nwk:1: "
    contains "$(cat out/logs/absent.solve.log)" "absent.nwk"
    same "$(cd out && echo *.*)" "counts.tsv good.gp good.pdf good.svg good.xml"
    gp-parse "my data"/kiwi.{nwk,csv} | gp-frame --side left | gp-solve >good.gp
    has_outputs out/good good.gp --basemap none
    same "$(cut -f 1 out/counts.tsv)" $'sample\ngood'
}

@test "Snakemake names the line of a repeated sample" {
    plain_build_only
    printf 'sample\ttree\na\tone.nwk\na\ttwo.nwk\n' >sheet.tsv
    run -1 snakemake_here --config samples=sheet.tsv
    contains "$output" "sheet.tsv:3: give the sample a name of its own"
}

@test "each Nextflow script runs under bash -ue" {
    plain_build_only
    same "$(awk '$1 == "process" { print $2 }' "$WORKFLOWS/gp.nf" | xargs)" "GP_SOLVE GP_DRAW GP_PHYLOXML GP_COUNT"
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} .
    solve_process meta.id=a tree=kiwi.nwk sites=kiwi.csv frame="gp-frame --side left" meta.solve="--leader po"
    run_process GP_DRAW meta.id=a stream=a.gp meta.svg="--basemap none"
    run_process GP_PHYLOXML meta.id=a stream=a.gp
    run_process GP_COUNT meta.id=a stream=a.gp
    gp-parse kiwi.nwk kiwi.csv | gp-frame --side left | gp-solve --leader po >expected.gp
    has_outputs a expected.gp --basemap none
    same "$(cut -f 1 a.tsv)" $'sample\na'
    same "$(cut -f 2- a.tsv)" "$(gp-count expected.gp)"
}

@test "the Nextflow script fails on a bad tree, and says why" {
    plain_build_only
    echo '((A,B),C;' >broken.nwk
    fails 1 "gp-parse: broken.nwk:1: " solve_process meta.id=a tree=broken.nwk sites= frame=cat meta.solve=
}
