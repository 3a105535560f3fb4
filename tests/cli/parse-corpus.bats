#!/usr/bin/env bats
# gp-parse on published files, where they are at hand.
load common

# field FOLDER ARGUMENT...: has the tips, located tips and distinct sites that SOURCES.tsv lists.
field() {
    (cd "$GP_CORPUS/field/$1" && gp-parse "${@:2}" 2>/dev/null) >out.gp
    same "$1 $(grep -c ^leaf out.gp) $(grep ^site out.gp | cut -f 2 | sort -u | wc -l) $(grep ^site out.gp | cut -f 5,6 | sort -u | wc -l)" \
        "$(awk -F '\t' -v name="$1" '$1 == name { print $1, $7, $8, $9 }' "$GP_CORPUS/field/SOURCES.tsv")"
    gp-svg out.gp 2>/dev/null | xmllint --noout -
    gp-phyloxml out.gp | gp-parse --unlocated keep - | cmp - out.gp
}

@test "corpus: every field set" {
    need_corpus
    field austronesian summary.trees languages.csv
    field banza-katydids shapiro.tre shapiro.coords
    field h1n1 h1n1.tre h1n1.coords
    field monkey-frogs --unlocated keep amph_2014.tre raw_data_anuran_call_parameters.csv
    field wnv-beast WNV_relaxed_geo_gamma_MCC.tre
    field rabies-raccoon --west-positive RacRABV.tree
    field h5n1-discrete --places locationCoordinates_H5N1 H5N1_HA_discrete_MCC.tre
    field zika-auspice zika.json
    field titmice-phyloxml Baeolophus_np.xml
    field glottolog-austronesian Austronesian.dnd Austronesian.geojson
    field dplace-world summary.trees taxa.csv societies.csv
}

@test "corpus: every file of other readers' tests, and its export against both schemas" {
    need_corpus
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
    need_corpus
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
