#!/usr/bin/env bats
# Places by name: in the bundled gazetteer, in the user's list, and inside labels.
# shellcheck disable=SC2154

load common

# The system's own starts far faster than a version manager's.
PYTHON=$(command -pv python3 || echo python3)

# The entry of each leaf of a stream, or "-", with " | " between them.
entries() {
    awk -F '\t' '
        $1 == "leaf" { ids[n++] = $2 }
        $1 == "site" { for (i = 5; i <= NF; i++) if (sub(/^place_entry=/, "", $i)) entry[$2] = $i }
        END { for (i = 0; i < n; i++) printf "%s%s", i ? " | " : "", ids[i] in entry ? entry[ids[i]] : "-" }'
}

# study HEADINGS ROW...: writes a tree and a table with a leaf for each row. Cells end at "|".
study() {
    printf '%s\n' "$@" | awk '{ print (NR == 1 ? "id" : "s" NR - 1) "|" $0 }' | tr '|' '\t' >table.tsv
    echo "($(seq -s , -f 's%g' $(($# - 1))),);" | sed 's/,*);/);/' >tree.nwk
}

# found HEADINGS ROW...: the entries of such a study. The messages go to the file "said".
found() {
    study "$@"
    gp-parse --unlocated keep tree.nwk table.tsv 2>said | entries
}

# in_labels TREE OPTION...
in_labels() {
    gp-parse --unlocated keep "${@:2}" - <<<"$1" 2>said | entries
}

@test "a column of countries is enough, and is said once to be approximate" {
    same "$(found country Kenya viet_nam 'Dem. Rep. of Congo' SWAZILAND "Cote d'Ivoire" England)" \
        "Kenya | Vietnam | DR Congo | Eswatini | Côte d'Ivoire | England, United Kingdom"
    same "$(wc -l <said)" 1
    contains "$(cat said)" "by the names in 'country', so sites are approximate"
    contains "$(gp-parse tree.nwk table.tsv 2>/dev/null | grep -m 1 ^site)" $'lat=0.552\tlon=37.822\tcountry=Kenya\tplace_name=Kenya'
    fails 1 "--place-column" gp-parse --strict tree.nwk table.tsv
    gp-parse --strict --place-column country tree.nwk table.tsv >/dev/null
}

@test "every country of ISO 3166 is found by each of its codes and English names" {
    iso=/usr/share/iso-codes/json/iso_3166-1.json
    [ -f "$iso" ] || skip "needs iso-codes"
    for key in alpha_2 alpha_3 name official_name common_name; do
        mapfile -t names < <("$PYTHON" -c '
import json, sys
for country in json.load(open(sys.argv[1], "rb"))["3166-1"]:
    sys.stdout.buffer.write(country.get(sys.argv[2], country["name"]).encode() + b"\n")' "$iso" "$key")
        found country "${names[@]}" | sed 's/ | /\n/g' >"$key"
        cmp alpha_2 "$key"
    done
    same "$(grep -vx -- - alpha_2 | grep -v , | sort -u | wc -l)" "${#names[@]}"
}

@test "the finest known level counts, inside the coarser columns" {
    same "$(found 'city|region|country|state' 'Paris|North America|USA|Texas' 'Paris|Europe|France|' \
        'Nairobi||USA|Ohio' 'Nowhere||Peru|?' '||Mexico|Mexico' '||France|French Guiana' 'Paris||Narnia|')" \
        "Paris, Texas, United States | Paris, Île-de-France, France | Ohio, United States | Peru | Mexico | French Guiana | -"
    contains "$(cat said)" "a coarser place stands in for 'Nairobi', 'Nowhere'"
    contains "$(cat said)" "no site for 'Narnia' (unknown)"
}

@test "a cell may hold a whole address, in either order" {
    same "$(found geo_loc_name 'Brazil: Bahia, Salvador' 'China:Hubei Province' 'USA: CA' 'Kenya: Mt Elgon, camp 3' \
        'Korea, Republic of' 'France: Reunion' 'Lebanon: Boston')" \
        "Salvador, Bahia, Brazil | Hubei, China | California, United States | Kenya | South Korea | Réunion | Lebanon"
    same "$(found location 'Europe / Spain / Galicia' 'Athens, Georgia' 'Austin, TX' 'Kenya, Peru')" \
        "Galicia, Spain | Athens, Georgia, United States | Austin, Texas, United States | -"
    same "$(found location 'Smallville, Georgia')" -
}

@test "two names may stand side by side, and a bearing before one" {
    same "$(found country USA_TX 'Spain - Canary Islands' 'Northern Italy' 'Guam, USA' 'Lake Victoria' 'Gulf of Mexico')" \
        "Texas, United States | Canary Islands, Spain | Italy | Guam | - | -"
}

@test "a name that two countries share is settled by its row, or said" {
    same "$(found 'country|city' 'Congo|Kinshasa' 'Congo|' 'Korea|Seoul' 'Korea|')" \
        "Kinshasa, Kinshasa, DR Congo | Republic of the Congo | Seoul, Seoul, South Korea | -"
    contains "$(cat said)" "likeliest meaning is taken of 'Congo'"
}

@test "Georgia is settled by its row or its column, or refused" {
    same "$(found 'country|division' 'Georgia|Georgia' 'USA|Georgia')" "Georgia | Georgia, United States"
    same "$(found location Georgia Armenia)" "Georgia | Armenia"
    same "$(found location Georgia Texas)" "Georgia, United States | Texas, United States"
    same "$(found state Georgia Kenya Peru)" "Georgia | Kenya | Peru"
    same "$(found 'location|city' 'Georgia|Tbilisi' 'Georgia|Atlanta')" "Tbilisi, Tbilisi, Georgia | Atlanta, Georgia, United States"
    same "$(found location Georgia Texas Peru)" "- | Texas, United States | Peru"
    contains "$(cat said)" "no site for 'Georgia' (the country Georgia or in United States); add a country"
}

@test "NA is Namibia only among codes, and where it is no missing value" {
    same "$(found country NA Kenya Peru)" "- | Kenya | Peru"
    same "$(found country NA KE ZA)" "Namibia | Kenya | South Africa"
    contains "$(cat said)" "'NA' (the country Namibia)"
    same "$(found 'country|age' 'NA|3' 'KE|NA')" "- | Kenya"
    contains "$(cat said)" "'NA' (the country Namibia or no value)"
    same "$(found 'country|city' 'NA|Windhoek' 'NA|Lima' 'KE|NA')" "Windhoek, Khomas, Namibia | Lima, Lima, Peru | Kenya"
}

@test "codes are read as the column has them" {
    same "$(found state CA GA DE)" "California, United States | Georgia, United States | Delaware, United States"
    same "$(found location CA FR JP)" "Canada | France | Japan"
    same "$(found location CA GA DE)" "- | - | -"
    same "$(found region AF AS SA)" "- | - | -"
    same "$(found pop FR IT ES)" "- | - | -"
}

@test "an ambiguous town is left out with its candidates, and a likely one is named" {
    same "$(found city Springfield Cambridge London Nairobi Tokyo)" \
        "- | - | London, England, United Kingdom | Nairobi, Nairobi, Kenya | Tokyo, Tokyo, Japan"
    contains "$(cat said)" "'Cambridge' (in England, United Kingdom or in Ontario, Canada or"
    same "$(found city Perth Nairobi Tokyo | cut -d '|' -f 1)" "Perth, Western Australia, Australia "
    contains "$(cat said)" "the likeliest meaning is taken of 'Perth' (in Western Australia, Australia)"
    same "$(found city Cambridge Leeds Sheffield | cut -d '|' -f 1)" "Cambridge, England, United Kingdom "
    same "$(found city London Toronto Montreal Calgary | cut -d '|' -f 1)" "- "
}

@test "other words never become towns" {
    same "$(found location Reference unknown Asia Swine Man Forest Kenya Lima)" "- | - | - | - | - | - | Kenya | Lima, Lima, Peru"
    same "$(found 'country|location' 'Philippines|Asia' 'Belgium|Forest')" "Philippines | Belgium"
    same "$(found host Turkey Chad Buffalo)" "- | - | -"
    same "$(found strain Kumasi Wuhan Seattle)" "- | - | -"
    same "$(found site 'Upper pond' 'Mill race' 'Quarry 2' Derby)" "- | - | - | -"
    same "$(found 'country_exposure|country' 'Italy|Norway' 'China|')" "Norway | -"
}

@test "a namesake that could not be taken is still a rival" {
    same "$(found location Concord Kenya Peru Texas)" "- | Kenya | Peru | Texas, United States"
    same "$(found county 'Los Angeles' Washington)" "Los Angeles County, California, United States | -"
    same "$(found location Delaware Kenya Tokyo Lima | cut -d '|' -f 1)" "Delaware, United States "
}

@test "size does not decide against the column, or among islands" {
    same "$(found state Amazonas Zulia)" "- | Zulia, Venezuela"
    same "$(found locality Lagos Faro Porto Coimbra | cut -d '|' -f 1)" "- "
    same "$(found location 'Santa Cruz' 'San Cristobal' Floreana Santiago)" "- | - | Floreana, Ecuador | -"
    same "$(found island Java Sumatra Flores 'Boa Vista')" "Java, Indonesia | Sumatra, Indonesia | Flores, Indonesia | -"
    same "$(found 'country|place' 'UK|Newcastle')" "United Kingdom"
}

@test "nor against words of the row that are not understood" {
    same "$(found 'state|city' 'Illin|Cairo' 'Ill.|Cairo' 'Xyz|Kumasi')" \
        "- | Cairo, Illinois, United States | Kumasi, Ashanti, Ghana"
    same "$(found 'country|state|city' 'USA|PR|San Juan' 'USA|Texs|Miami')" "San Juan, San Juan, Puerto Rico | United States"
    same "$(found location 'Peru, IN' 'Peru, PE' 'USA: Texas County, Oklahoma')" \
        "Peru, Indiana, United States | Peru | Texas County, Oklahoma, United States"
}

@test "a continent rules out the namesakes beyond it" {
    same "$(found 'continent|place' 'Europe|Perth' 'North America|Georgia' 'Asia|Georgia' 'Europe|Russia' 'Africa|Tokyo')" \
        "Perth, Scotland, United Kingdom | Georgia, United States | Georgia | Russia | -"
}

@test "hosts, serovars, sites' codes and laboratories' addresses are no places" {
    same "$(found origin Turkey Chicken Cattle)" "- | - | -"
    same "$(found origin Turkey Iran Swine)" "Türkiye | Iran | -"
    same "$(found 'serovar|clade|genotype' 'Kentucky|Victoria|Zaire' 'Ohio|Yamagata|Sudan')" "- | -"
    same "$(found site BAM EDE BRA)" "- | - | -"
    same "$(found 'country|sequencing_site|publishingCountry' 'Kenya|Nairobi|US' '|Nairobi|US')" "Kenya | -"
    same "$(in_labels '(Salmonella_Kentucky_1,Salmonella_Ohio_2);')" "- | -"
    same "$(in_labels '(Canada_lynx,Argentina_silus);')" "- | -"
    same "$(in_labels '(EPI_ISL_1_Peru,x_Chad,EPI_ISL_2,y_Fiji);')" "Peru | Chad | - | Fiji"
}

@test "countries in other languages and by number, and states as they are abbreviated" {
    same "$(found Land Österreich Frankreich 'Estados Unidos' 中国 Kongo)" "Austria | France | United States | China | -"
    same "$(found country 404 076)" "Kenya | Brazil"
    same "$(found country 100 101 104)" "- | - | -"
    same "$(found state tx N.Y. Calif.)" "Texas, United States | New York, United States | California, United States"
    same "$(found 'origin_country|country_of_isolation' 'India|UK')" "United Kingdom"
}

@test "GISAID's names have their place where influenza's have it" {
    same "$(in_labels '(hCoV-19/Wuhan/W4/2019|EPI_ISL_2,hCoV-19/mink/Spain/1/2020|EPI_ISL_3,hCoV-19/USA/WA-1/2020);')" \
        "Wuhan, Hubei, China | Spain | United States"
}

@test "countries are known without a heading, and in annotations" {
    same "$(found group Kenya Peru Japan)" "Kenya | Peru | Japan"
    same "$(in_labels '(a[&states="Hebei"],b[&states=Hunan]);')" "Hebei, China | Hunan, China"
}

@test "--place-column chooses the column, still inside the country" {
    study 'country|home|city' 'Spain|Cordoba|Madrid' 'Peru|Cusco|Lima'
    same "$(gp-parse --place-column home tree.nwk table.tsv 2>/dev/null | entries)" "Córdoba, Andalusia, Spain | Cusco, Cuzco, Peru"
    same "$(gp-parse --place-column country tree.nwk table.tsv 2>/dev/null | entries)" "Spain | Peru"
    fails 1 "no leaf" gp-parse --place-column id tree.nwk table.tsv
}

@test "two columns of countries that differ are named" {
    same "$(found 'country code|country' 'ZW|Zambia' 'KE|Kenya' 'PE|')" "Zambia | Kenya | Peru"
    contains "$(cat said)" "column 'country' is believed where another column has 'ZW'"
}

@test "places in labels" {
    same "$(in_labels '(A/Texas/5/2012,A/turkey/Italy/1/99,B/Brisbane/60/2008,A/swine/1/2009);')" \
        "Texas, United States | Italy | Brisbane, Queensland, Australia | -"
    same "$(in_labels '(k1|Brazil|2017-07-04,k2|GIN|2014,k3|Reference|2001);')" "Brazil | Guinea | -"
    same "$(in_labels '(e|SLE|2014,f|GIN|2014,g|LBR|2015);')" "Sierra Leone | Guinea | Liberia"
    same "$(in_labels '(x1_Papua_New_Guinea_2001,x2_Guinea_2002,x3_New_Mexico_2003);')" \
        "Papua New Guinea | Guinea | New Mexico, United States"
    same "$(in_labels '(Rana_Spain_1,Rana_sp_x_France,Peru.Rana);')" "Spain | France | Peru"
    same "$(in_labels '(Victoria_regia,Victoria_cruziana,Arnica_montana,Cornus_florida);')" "- | - | - | -"
    same "$(in_labels '(1_Wuhan,2_Seattle,3_Kumasi);')" "- | - | -"
    same "$(in_labels '(1_Nairobi,2_Kumasi);' --place-field 2)" "Nairobi, Nairobi, Kenya | Kumasi, Ashanti, Ghana"
}

@test "labels in lower case or without gaps, and with their countries in another field" {
    same "$(in_labels '(a|2016|puerto_rico,b|2015|china);')" "Puerto Rico | China"
    same "$(in_labels '(x_CordobaColombia1,x_NanayPeru2,x_NewZealand,x_Chile,x_Mali,x_LakeChad,Guinea_pig);')" \
        "Córdoba, Colombia | Peru | New Zealand | Chile | Mali | - | -"
    same "$(in_labels '(A/Perth/1/2000|UK,A/Georgia/2/2001|USA,A/Xyz/3/2002|Iran);')" \
        "Perth, Scotland, United Kingdom | Georgia, United States | Iran"
}

@test "a small town needs its country, and is sure only in its division" {
    same "$(found 'country|state|town' 'Finland|Lapland|Tervola' 'Sierra Leone||Largo' '||Tervola')" \
        "Tervola, Lapland, Finland | Largo, Southern Province, Sierra Leone | -"
    contains "$(cat said)" "warning: no known state or province in the row confirms 'Largo' (in Southern Province, Sierra Leone);"
    gp-parse --strict --place-column town tree.nwk table.tsv >/dev/null
    found 'country|site' 'Kenya|Kitale' 'Kenya|Upper pond' 'Kenya|Camp 2' >/dev/null
    contains "$(cat said)" "no known state or province in the row confirms 'Kitale'"
    found 'country|city' 'USA|Chapel Hill' 'USA|Houston' >/dev/null
    contains "$(cat said)" "note: smaller or unlisted places may share the name of 'Chapel Hill' (in North Carolina, United States);"
}

@test "one cell gives what columns give" {
    rows=('Brazil|Sao Paulo|Vila Nenhures' 'Brazil|Sao Paulo|Sao Paulo' 'Spain|Canary Islands|La Palma' 'Poland|Xyz|Kielce'
        'USA|Oregon|Lane County' 'Belgium|Leuven|Tervuren' 'USA|Wyoming|Chicago' 'Mexico|Mexico|')
    expected="São Paulo, Brazil | São Paulo, São Paulo, Brazil | La Palma, Spain | Kielce, Świętokrzyskie, Poland"
    expected+=" | Lane County, Oregon, United States | Tervuren, Flanders, Belgium | Wyoming, United States | Mexico"
    same "$(found 'country|division|location' "${rows[@]}")" "$expected"
    cut -d : -f 3- said | tail -n +2 >columns
    contains "$(cat said)" "stands in for 'Vila Nenhures', 'Chicago';"
    contains "$(cat said)" "'Kielce' (in Świętokrzyskie, Poland; the row says 'Xyz')"
    rows=("${rows[@]/|/: }")
    same "$(found geo_loc_name "${rows[@]/|/, }")" "$expected"
    cut -d : -f 3- said | tail -n +2 | cmp - columns
    same "$(found geo_loc_name 'Japan: Osaka' 'Japan: Chiba' 'Japan: Gifu' | cut -d '|' -f 1)" "Osaka, Japan "
    same "$(found geo_loc_name 'Brazil: Vila Nenhures, Sao Paulo')" "São Paulo, Brazil"
}

@test "a qualifier may follow a country's name" {
    same "$(found country 'Korea (South)' 'Guinea, Bissau' 'Sudan - South' 'Virginia, West' 'Guinea, Equatorial: Malabo')" \
        "South Korea | Guinea-Bissau | South Sudan | West Virginia, United States | Malabo, Bioko Norte, Equatorial Guinea"
}

@test "the rest of the column speaks for a namesake, and against a stray" {
    same "$(found city Odessa Poltava Sumy Kharkiv | cut -d '|' -f 1)" "Odesa, Odesa, Ukraine "
    contains "$(cat said)" "likeliest meaning is taken of 'Odessa'"
    same "$(found town Kisumu Mbarara Mwanza Butare Nyköping | cut -d '|' -f 5)" " -"
    same "$(found town Kisumu Mbarara Mwanza Butare Uppsala | cut -d '|' -f 5)" " Uppsala, Uppsala, Sweden"
    contains "$(cat said)" "the other rows lie far from 'Uppsala'"
    same "$(found town Kisumu Eldoret Nakuru Kapsowar | cut -d '|' -f 4)" " Kapsowar, Elegeyo-Marakwet, Kenya"
    same "$(found 'country|town' 'Mexico|Toluca' 'Mexico|Ecatepec' 'Mexico|Texcoco' 'Mexico|' | cut -d '|' -f 4)" " Mexico"
}

@test "islands are known with and without the word" {
    same "$(found locality 'Ecuador: Santa Cruz Island' 'USA: Santa Cruz Island' 'Isla Floreana' 'Portugal: Azores, Pico' 'Indonesia: Flores, Ruteng')" \
        "Santa Cruz, Ecuador | Santa Cruz Island, United States | Floreana, Ecuador | Pico, Portugal | Ruteng, East Nusa Tenggara, Indonesia"
}

@test "headings count in the plural, and an address needs none" {
    same "$(found 'Sampling localities' Kisumu Arequipa)" "Kisumu, Kisumu, Kenya | Arequipa, Arequipa, Peru"
    same "$(found details 'Kisumu, Kenya' 'Lyon, France')" "Kisumu, Kisumu, Kenya | Lyon, Auvergne-Rhône-Alpes, France"
}

@test "what is read against the row's continent, or from two letters, is said" {
    same "$(found 'continent|country' 'Asia|Mozambique' 'Asia|Gaza' 'Europe|Russia')" "Mozambique | - | Russia"
    contains "$(cat said)" "continent does not hold 'Mozambique' (the country Mozambique; the row says 'Asia');"
    found 'country|locality' 'Kenya|Busia, Uganda' >/dev/null
    contains "$(cat said)" "has 'Uganda'"
    found site KE PE JP >/dev/null
    contains "$(cat said)" "code in 'KE' (Kenya), 'PE' (Peru), 'JP' (Japan)"
    same "$(found country KE PE JP >/dev/null && grep -c warning said)" 0
}

@test "a host may look like a place, and a label may have another form" {
    same "$(in_labels '(A/Turkey/Ohio/1981,A/Pheasant/Quebec/1990,A/Turkey/12/2006,A/Guinea/Hubei/2010);')" \
        "Ohio, United States | Quebec, Canada | Türkiye | Hubei, China"
    tree="($(printf 'k_%s_1_Peru,k_%s_2_Chad,k_%s_3_Mali,' {a,b,c,d,e,f,g,h,i,j,k,l})x_Fiji_3);"
    same "$(in_labels "$tree" | cut -d '|' -f 13)" " Fiji"
    contains "$(cat said)" "another field of 'x_Fiji_3' ('Fiji'); use --place-field any"
}

@test "two fields that name places need --place-field" {
    tree='(a|Kenya|Peru,b|Chad|Japan);'
    fails 1 "choose with --place-field '|2' or '|3'" gp-parse - <<<"$tree"
    same "$(in_labels "$tree" --strict --place-field '|2')" "Kenya | Chad"
    same "$(in_labels "$tree" --place-field -1)" "Peru | Japan"
    fails 2 "--place-field cannot be '0'" gp-parse --place-field 0 - <<<"$tree"
    fails 1 "have no field 7" gp-parse --place-field 7 - <<<"$tree"
}

@test "a list of places is the only source, for labels too" {
    printf 'no,pop,lat,lon\n1,Mun,48,11\n2,São Tomé,0,6\n' >list.csv
    same "$(gp-parse --places list.csv - <<<'(Mun_01,Mun_02,SaoTome_1,Kenya_1);' 2>/dev/null | places)" \
        "Mun_01 48 11, Mun_02 48 11, SaoTome_1 0 6"
    same "$(gp-parse --places list.csv - <<<'(Mun01,Mun02);' 2>/dev/null | places)" "Mun01 48 11, Mun02 48 11"
    study country Kenya Peru
    fails 1 "no leaf has a place that is listed in list.csv" gp-parse --places list.csv tree.nwk table.tsv
}

@test "in augur's list the last line counts, and a namesake abroad does not" {
    tabs >list.tsv <<'EOF'
country Brazil 1 1
country Brazil -10 -52
country Peru -9 -75
country Georgia 42 44
division Amazonas -4 -58
division Georgia 32 -83
EOF
    study 'country|division' 'Brazil|' 'Brazil|Amazonas' 'Peru|Amazonas' 'Georgia|Georgia'
    same "$(gp-parse --places list.tsv tree.nwk table.tsv 2>said | places)" "s1 -10 -52, s2 -4 -58, s3 -9 -75, s4 42 44"
    contains "$(cat said)" "repeats 1 of the places: 'Brazil'"
    contains "$(cat said)" "puts in another country 2 of the places: 'Amazonas', 'Georgia'"
}

@test "a list may have row numbers, an empty column, and places without a position" {
    printf ',level,,name,lat,lon\n1,country,,Peru,-9,-75\n2,country,,Chad,15,19\n3,division,,Lima,NA,NA\n' >list.csv
    study 'country|division' 'Peru|Lima' 'Chad|'
    same "$(gp-parse --places list.csv tree.nwk table.tsv 2>said | places)" "s1 -9 -75, s2 15 19"
    contains "$(cat said)" "lacks 1 of the places: 'Lima'"
}

@test "the gazetteer is read only when it is needed, and a damaged one is refused" {
    export GP_GAZETTEER=$PWD
    example kiwi >/dev/null
    study country Kenya Peru
    fails 1 "places.bin: cannot read" gp-parse tree.nwk table.tsv
    head -c 900000 "$ROOT/share/gazetteer/places.bin" >places.bin
    fails 1 "the gazetteer is damaged" gp-parse tree.nwk table.tsv
}

@test "hiv-c: 3,036 leaves in 60 countries, by names and by codes" {
    need_corpus field/hiv-c
    cd "$GP_CORPUS/field/hiv-c"
    for option in --unlocated=keep --place-column=Country '--place-column=Country Code'; do
        same "$(gp-parse "$option" pastml_phyml_tree.nwk HIV-1C.tab 2>/dev/null |
            awk -F '\t' '$1 == "site" { sites++; countries += !seen[$NF]++ } END { print sites, countries }')" "3036 60"
    done
}

@test "a table of countries does not hide in silence that the labels name provinces" {
    echo '(Aichi,Akita,Nagano,Gifu);' >tree.nwk
    printf '%s\n' id,country {Aichi,Akita,Nagano,Gifu},Japan >table.csv
    for option in --fill-places --explain; do
        fails 0 "4 leaves are put at one point for each country" gp-parse tree.nwk table.csv $option
        contains "$stderr" "--place-field '|1'"
    done
    contains "$(gp-parse tree.nwk table.csv --place-field '|1' | entries)" "Akita, Japan"
    run --separate-stderr gp-parse tree.nwk table.csv --place-column country
    [[ $stderr != *finer* ]]
    echo '(a|Peru,b|Chile,c|Japan);' >tree.nwk
    printf '%s\n' id,country 'a|Peru,Peru' 'b|Chile,Chile' 'c|Japan,Japan' >table.csv
    run --separate-stderr gp-parse tree.nwk table.csv
    [[ $stderr != *finer* ]]
}

@test "a field counts if just two labels in three name a place, even where the others come first" {
    same "$(gp-parse --unlocated keep - <<<'(a|qqx,b|Peru,c|Chile);' | entries)" "- | Peru | Chile"
    same "$(gp-parse --unlocated keep - <<<'(a|qqx,d|qqx,b|Peru,c|Chile);' | entries)" "- | - | - | -"
}
