/* What headings say about places, and the words that are none. */
#include <string.h>

#include "import/places/private.h"

/* Whether a word of the heading is in the list, or is the plural of one. */
static bool has_noun(const char *heading, const char *list)
{
    for (gp_word word; *(word = gp_next_word(&heading)).text;) {
        size_t length = strlen(word.text);
        bool is_listed = gp_word_in(word.text, list);
        if (length > 4 && gp_word_in(word.text + length - 3, "ies"))
            memcpy(word.text + length - 3, "y", 2);
        else if (length > 3 && gp_word_in(word.text + length - 1, "s") &&
                 !gp_word_in(word.text, "states"))
            word.text[length - 1] = '\0';
        if (is_listed || gp_word_in(word.text, list))
            return true;
    }
    return false;
}

gp_place_role gp_place_role_of(const char *heading)
{
    /* The first that has a word of the heading decides. */
    static const struct {
        gp_place_role role;
        const char *words;
    } roles[] = {
        {GP_HOLDS_NO_SITES,
         "exposure|exposed|travel|travelled|visited|birth|born|nationality|citizenship|lab|"
         "laboratory|submitting|submitter|submission|author|collector|institution|institute|museum|"
         "publisher|publishing|sequencing|sequenced|storage|stored|repository|deposited|reference|"
         "colour|color|shape|prob|set|confidence|entropy|rate|body|anatomical|cleavage"},
        {GP_HOLDS_REGIONS, "continent|macroarea"},
        {GP_HOLDS_COUNTRIES, "country|nation|pays|pais|paese"},
        {GP_HOLDS_TOWNS, "city|town|municipality|municipio|village|ville|ciudad|cidade|stadt"},
        {GP_HOLDS_COUNTIES, "county|district"},
        {GP_HOLDS_DIVISIONS,
         "division|state|province|provincia|estado|uf|admin|adm|prefecture|"
         "oblast|canton|department|departamento|governorate|territory|bundesland"},
        {GP_HOLDS_ISLANDS, "island|isla|ilha|insel|archipelago|atoll"},
        {GP_HOLDS_REGIONS, "region|subregion|area"},
        {GP_HOLDS_PLACES, "location|locality|localidad|localidade|loc|place|site|origin|"
                          "provenance|geo|geography|states|lieu|ort|fundort"},
        {GP_HOLDS_NO_SITES,
         "host|species|epithet|organism|genus|taxon|breed|cultivar|variety|source|virus|serovar|"
         "serotype|serogroup|genotype|subtype|lineage|variant|language|dialect|patient"},
    };
    gp_buffer folded = {0};
    bool is_country = gp_word_in(gp_fold(heading, GP_AS_PLACE, &folded),
                                 "geolocname|pais|land|countrycode|countryname|iso2|isoa2|isoa3|"
                                 "iso2c|iso3c|alpha2|iso3166|iso31661|admin0|adm0");
    gp_buffer_free(&folded);
    for (int i = 0; !is_country && i < GP_LENGTH(roles); i++)
        if (has_noun(heading, roles[i].words))
            return roles[i].role;
    return is_country ? GP_HOLDS_COUNTRIES : GP_HOLDS_UNSTATED;
}

bool gp_is_neutral_heading(const char *heading)
{
    return !*heading || gp_has_word(heading, "group|pop|population|deme|trait|traits|type|label|"
                                             "range|distribution|column|v|x");
}

static const gp_continent *continent_at_end(const char *folded)
{
    static const gp_continent continents[] = {
        {"northamerica", 170, 350, 5, 84}, {"southamerica", -110, -28, -57, 16},
        {"america", 170, 350, -57, 84},    {"americas", 170, 350, -57, 84},
        {"africa", -26, 64, -38, 38},      {"europe", -32, 66, 27, 82},
        {"eurasia", -32, 191, -13, 82},    {"australasia", 95, 255, -56, 30},
        {"asia", 25, 191, -13, 82},        {"oceania", 95, 255, -56, 30}};
    size_t length = strlen(folded);
    GP_EACH (c, continents, GP_LENGTH(continents))
        if (length >= strlen(c->name) && gp_text_is(folded + length - strlen(c->name), c->name))
            return c;
    return NULL;
}

bool gp_continent_holds(const gp_continent *continent, double lat, double lon)
{
    double eastwards = lon < continent->west ? lon + 360 : lon;
    return eastwards <= continent->east && lat >= continent->south && lat <= continent->north;
}

static bool is_part_of_the_world(const char *folded)
{
    static const char *const bearings[] = {"",         "north",     "south",   "east",      "west",
                                           "central",  "southeast", "eastern", "western",   "latin",
                                           "northern", "southern",  "middle",  "subsaharan"};
    for (int i = 0; i < GP_LENGTH(bearings); i++) {
        const char *rest = gp_text_after(folded, bearings[i]);
        if (rest && gp_word_in(rest, "africa|america|americas|asia|europe|eurasia|oceania|"
                                     "pacific|pacificocean|atlanticocean|indianocean"))
            return !gp_word_in(folded, "southafrica|centralafrica"); /* these are countries too */
    }
    return gp_word_in(folded, "world|global|worldwide|international|middleeast|neareast|fareast|"
                              "caribbean|australasia|melanesia|polynesia|arctic|mediterranean|"
                              "scandinavia|balkans|amazon|amazonia|andes|sahara|sahel");
}

static const char HOSTS[] =
    "human|homo|homosapiens|man|woman|patient|swine|pig|boar|cattle|cow|bovine|sheep|goat|horse|"
    "equine|camel|dog|canine|cat|feline|fox|mink|bat|rat|mouse|sus|bos|gorilla|monkey|deer|seal|"
    "bear|wolf|raccoon|skunk|avian|bird|chicken|duck|goose|swan|teal|mallard|quail|gull|crow|"
    "pigeon|eagle|falcon|guineafowl|guineapig|mosquito|aedes|culex|tick|fish|salmon|vero";
static const char PLACES_AND_HOSTS[] = "turkey|guinea|buffalo|muscovy|pekin|jersey|holstein|angus";
static const char NO_PLACES[] =
    "reference|ref|outgroup|root|ancestor|consensus|control|vaccine|unknown|unk|undetermined|"
    "unspecified|other|others|various|multiple|mixed|imported|local|lab|laboratory|culture|"
    "cultivated|captive|zoo|wild|domestic|commercial|environment|environmental|sewage|sample|test|"
    "type|same|date|cruiseship";
static const char BEARINGS[] =
    "north|south|east|west|central|northern|southern|eastern|western|northeast|northwest|"
    "southeast|southwest|northeastern|northwestern|southeastern|southwestern";
static const char COMMON_WORDS[] =
    "centre|center|nord|sud|est|ouest|norte|sur|centro|oriente|upper|lower|middle|capital|coast|"
    "coastal|littoral|maritime|atlantic|bay|gulf|lake|lakes|river|rivers|delta|island|islands|"
    "plateau|highland|highlands|lowland|mountain|valley|forest|field|farm|market|garden|park|"
    "spring|springs|beach|port|airport|university|hospital|clinic|home|urban|rural|city|village|"
    "colon|oral|mus|normal|male|oriental|centralafrica";

gp_meanings gp_meanings_of_word(const char *folded)
{
    bool is_host = gp_word_in(folded, HOSTS), is_bearing = gp_word_in(folded, BEARINGS);
    if (is_host || is_part_of_the_world(folded) || gp_word_in(folded, NO_PLACES))
        return (gp_meanings){
            .is_no_place = true, .is_host = is_host, .continent = continent_at_end(folded)};
    return (gp_meanings){.is_common_word = is_bearing || gp_word_in(folded, COMMON_WORDS),
                         .is_bearing = is_bearing,
                         .is_host = gp_word_in(folded, PLACES_AND_HOSTS)};
}
