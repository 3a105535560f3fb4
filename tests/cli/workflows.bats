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

@test "in Snakemake a bad sample or row fails alone, with a readable log" {
    plain_build_only
    mkdir "my data"
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} "my data"
    cp "my data/kiwi.csv" "my data/kiwi{1}.csv"
    echo '((A,B),C;' >"my data/broken.nwk"
    cat >"my data/sheet.csv" <<'SHEET'
sample,tree,sites,frame,svg,collapse,merge,contract,root
broken,broken.nwk,kiwi.csv
good,kiwi.nwk,kiwi{1}.csv,--side left,"--font ""Times New Roman"" --color #d95f02",--to 4,--to 3,--length-below 0.8,--midpoint
,,,,
absent,absent.nwk,kiwi.csv
treeless,,kiwi.csv
SHEET
    run -1 snakemake_here --config samples="my data/sheet.csv" outdir=out
    contains "$output" "my data/sheet.csv:6: the row has no tree"
    contains "$(cat out/logs/broken.solve.log)" "gp-parse: my data/broken.nwk:1: "
    contains "$(cat out/logs/absent.solve.log)" "absent.nwk"
    same "$(cd out && echo *.*)" "counts.tsv good.gp good.pdf good.svg good.xml"
    gp-parse "my data"/kiwi.{nwk,csv} | gp-root --midpoint | gp-contract --length-below 0.8 |
        gp-collapse --to 4 | gp-merge --to 3 | gp-frame --side left | gp-solve >good.gp
    has_outputs out/good good.gp --font "Times New Roman" --color '#d95f02'
    same "$(cut -f 1 out/counts.tsv)" $'sample\ngood'
}

@test "Snakemake draws the good rows, and then fails for a repeated sample" {
    plain_build_only
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} .
    printf 'sample\ttree\tsites\tdraw\na\tkiwi.nwk\tkiwi.csv\t--page column\na\ttwo.nwk\n' >sheet.tsv
    run -1 snakemake_here --config samples=sheet.tsv
    contains "$(<results/logs/sheet.log)" "sheet.tsv:3: give the sample a name of its own"
    [ -s results/a.pdf ]
    same "$(head -c 5 results/pages/a.pdf)" %PDF-
}

@test "the Snakefile has no f-string, which Snakemake 7 garbles under Python 3.12" {
    run -1 grep -iE "\\b(f|fr|rf)[\"']" "$WORKFLOWS/Snakefile"
}

@test "the sheet reads the same however it is saved" {
    plain_build_only
    printf 'sample\ttree\tsites\tsvg\nmā\tt.nwk\t\t--font "A B" --color #d95f02\n' >plain
    expected=$(python3 "$WORKFLOWS/sheet.py" plain)
    contains "$expected" '"svg": "--font \"A B\" --color \\#d95f02"'
    { printf '\xEF\xBB\xBF' && sed 's/$/\t\t\r/' plain && printf '\t\t\t\r\n'; } >windows
    iconv -f UTF-8 -t UTF-16 plain >unicode
    tr '\n' '\r' <plain >old-mac
    # shellcheck disable=SC1111
    printf '%s\n' 'My samples;;' '' 'Sample; Tree ;svg' "mā;t.nwk ;'–font “A B” --color #d95f02" '# old;x.nwk' >typed
    printf '%s\n' '"","sample","tree","sites","svg"' '"1","mā","t.nwk",NA,"--font ""A B"" --color #d95f02"' >from-r
    for sheet in windows unicode old-mac typed from-r; do
        same "$(python3 "$WORKFLOWS/sheet.py" $sheet)" "$expected"
    done
}

@test "each bad row of a sheet is named, and takes no other with it" {
    plain_build_only
    printf '%s\n' sample,tree,frame 'a,"t.nwk' 'b,"t.nwk"' 'c d,t.nwk' 'e,t.nwk,#NAME?' 'f,t.nwk,--bbox 1,2,3,4' g,t.nwk >sheet.csv
    python3 "$WORKFLOWS/sheet.py" sheet.csv >records
    same "$(cut -d '"' -f 4 records | cut -d : -f 1,2 | xargs)" "b g sheet.csv:2 sheet.csv:4 sheet.csv:5 sheet.csv:6"
    printf 'sample,tree,site\na,t.nwk,s.csv\n' >slip.csv
    fails 1 "slip.csv:1: the column 'site' is unknown; did you mean sites?" python3 "$WORKFLOWS/sheet.py" slip.csv
}

@test "each Nextflow script runs under bash -ue" {
    plain_build_only
    same "$(awk '$1 == "process" { print $2 }' "$WORKFLOWS/gp.nf" | xargs)" "GP_SOLVE GP_DRAW GP_PAGE GP_PHYLOXML GP_COUNT"
    cp "$ROOT"/share/examples/kiwi.{nwk,csv} .
    solve_process meta.id=a tree=kiwi.nwk sites=kiwi.csv steps="gp-frame --side left" meta.solve="--leader po"
    run_process GP_DRAW meta.id=a stream=a.gp meta.svg="--basemap none"
    run_process GP_PAGE meta.id=a tree=kiwi.nwk sites=kiwi.csv meta.parse= places_option= meta.draw="--page column"
    same "$(head -c 5 pages/a.pdf)" %PDF-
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
    fails 1 "gp-parse: broken.nwk:1: " solve_process meta.id=a tree=broken.nwk sites= steps=cat meta.solve=
}
