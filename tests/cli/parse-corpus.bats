#!/usr/bin/env bats
# gp-parse on published files, where they are at hand.
load common

# field FOLDER COUNTS ARGUMENT...: has so many tips, located tips and distinct sites.
field() {
    (cd "$GP_CORPUS/field/$1" && gp-parse "${@:3}" 2>/dev/null) >out.gp
    same "$1 $(grep -c ^leaf out.gp) $(grep ^site out.gp | cut -f 2 | sort -u | wc -l) $(grep ^site out.gp | cut -f 5,6 | sort -u | wc -l)" \
        "$1 $2"
    gp-svg out.gp 2>/dev/null | xmllint --noout -
    gp-phyloxml out.gp | gp-parse --unlocated keep - | cmp - out.gp
}

@test "corpus: every field set" {
    need_corpus field
    field austronesian '400 389 357' summary.trees languages.csv
    field banza-katydids '24 24 18' shapiro.tre shapiro.coords
    field h1n1 '72 72 37' h1n1.tre h1n1.coords
    field monkey-frogs '2871 15 31' --unlocated keep amph_2014.tre raw_data_anuran_call_parameters.csv
    field wnv-beast '104 104 104' WNV_relaxed_geo_gamma_MCC.tre
    field rabies-raccoon '47 47 47' --west-positive RacRABV.tree
    field h5n1-discrete '98 98 7' --places locationCoordinates_H5N1 H5N1_HA_discrete_MCC.tre
    field zika-auspice '33 33 15' zika.json
    field titmice-phyloxml '8 8 8' Baeolophus_np.xml
    field glottolog-austronesian '2750 785 782' Austronesian.dnd Austronesian.geojson
    field dplace-world '1285 1173 1102' summary.trees taxa.csv societies.csv
}

@test "corpus: every file of other readers' tests, and its export against both schemas" {
    need_corpus formats/SOURCES.tsv
    folder=$GP_CORPUS/formats
    while IFS=$'\t' read -r file _ _ _ _ trees tips _; do
        [[ $trees == [0-9]* ]] || continue
        gp-parse --tree all --unlocated keep "$folder/$file" >out.gp 2>errors
        # A phylogeny without a clade is listed as a tree, but there is nothing of it to write.
        empty=$(grep -c "has no clade" errors || true)
        same "$file $(($(grep -c ^end out.gp) + empty)) $(sed '/^end/q' out.gp | grep -c ^leaf)" "$file $trees $tips"
        gp-phyloxml out.gp >"${file//\//-}.export"
    done <"$folder/SOURCES.tsv"
    for schema in "$folder"/phyloxml/*.xsd; do
        xmllint --huge --noout --schema "$schema" ./*.export 2>/dev/null
    done
}

@test "corpus: the habits" {
    need_corpus habits
    cd "$GP_CORPUS/habits"
    for files in "plain.nwk plain.csv" "newlines.nwk newlines.csv" "degrees.nwk degrees.csv" "beast-nexus.nex beast-nexus.csv" \
        geographic-block.nex "--places places-lat_longs.tsv places.nwk places.tsv" "polytomy.nwk polytomy.csv"; do
        # shellcheck disable=SC2086
        same "$(gp-parse $files 2>&1 >/dev/null)$(gp-parse $files | places)" "A 40 -4, B 52 13, C 48 2, D 42 12"
    done
    same "$(gp-parse multi-site.nwk multi-site.csv | gp-count --only sites)" 5
    contains "$(gp-parse name-mismatch.nwk name-mismatch.csv | places)" "A 1 40 -4"
    fails 0 "look swapped" gp-parse swapped.nwk swapped.csv
    fails 0 "no site: 'D'" gp-parse missing-site.nwk missing-site.csv
}

@test "corpus: the paper's three real instances get its published optima" {
    need_corpus paper/real
    for name in Fish GreenLizards ShrubFrogs; do
        gp-parse "$GP_CORPUS/paper/real/rwExample$name.json"
    done >real.gp
    same "$(gp-solve --require-optimal real.gp | gp-count --only crossings | xargs)" "17 11 609"
}
