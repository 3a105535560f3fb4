#include "table/headings.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/words.h"

gp_squeezed gp_squeeze(const char *name)
{
    gp_squeezed squeezed = {0};
    const unsigned char *at = (const unsigned char *)name;
    for (size_t used = 0; *at && used < GP_LONGEST_HEADING; at++)
        if (isalnum(*at) || *at >= 0x80)
            squeezed.text[used++] = (char)tolower(*at);
    return squeezed;
}

static const char *const AXIS_WORDS[GP_AXES] = {GP_LONGITUDE_WORDS
                                                "|longitud|longitudine|longtitude",
                                                GP_LATITUDE_WORDS "|latitud|latitudine|lattitude"};

int gp_axis_name_rank(const char *name, gp_axis axis)
{
    static const char *const names[][GP_AXES] = {
        [GP_RANK_XY] = {"x|planarx|xcoord|coordx|pointx|easting",
                        "y|planary|ycoord|coordy|pointy|northing"},
        [GP_RANK_OTHER] = {"longitud|longitudine|lengtegraad|l\u00E4nge|l\u00E4ngengrad|laenge|"
                           "laengengrad|\u0434\u043E\u043B\u0433\u043E\u0442\u0430|"
                           "\u0414\u043E\u043B\u0433\u043E\u0442\u0430|\u7ECF\u5EA6|\u7D4C\u5EA6|"
                           "declong|declon|londd|longdd|ddlon|ddlong|dwcdecimallongitude",
                           "latitud|latitudine|breedtegraad|breite|breitengrad|"
                           "\u0448\u0438\u0440\u043E\u0442\u0430|"
                           "\u0428\u0438\u0440\u043E\u0442\u0430|\u7EAC\u5EA6|\u7DEF\u5EA6|"
                           "declat|latdd|ddlat|dwcdecimallatitude"},
        [GP_RANK_USUAL] = {GP_LONGITUDE_WORDS, GP_LATITUDE_WORDS},
        [GP_RANK_DARWIN_CORE] = {"decimallongitude", "decimallatitude"},
    };
    gp_squeezed squeezed = gp_squeeze(name);
    for (int rank = GP_RANK_DARWIN_CORE; rank > GP_RANK_WORD; rank--)
        if (gp_word_in(squeezed.text, names[rank][axis]))
            return rank;
    return strlen(name) <= GP_LONGEST_HEADING && gp_has_word(name, AXIS_WORDS[axis]) &&
           !gp_has_word(name, "colour|color|shape|hpd|range|error|uncertainty|ref|dir");
}

gp_axis gp_axis_named(const char *name)
{
    bool x = gp_axis_name_rank(name, GP_X) > 0, y = gp_axis_name_rank(name, GP_Y) > 0;
    return x == y ? GP_AXES : x ? GP_X : GP_Y;
}

bool gp_is_axis_heading(const char *name)
{
    return gp_axis_name_rank(name, GP_X) > GP_RANK_WORD ||
           gp_axis_name_rank(name, GP_Y) > GP_RANK_WORD;
}

bool gp_row_names_axes(const gp_row *row)
{
    bool named[GP_AXES + 1] = {false};
    for (int c = 0; c < row->count; c++)
        named[gp_axis_named(row->cells[c])] = true;
    return named[GP_X] && named[GP_Y];
}

static bool is_word_for(gp_word word, gp_axis axis)
{
    return gp_word_in(word.text, AXIS_WORDS[axis]) ||
           gp_word_in(word.text, axis == GP_X ? "x|e|east|easting" : "y|n|north|northing");
}

bool gp_headings_pair_up(const char *x, const char *y)
{
    for (;;) {
        const char *x_start = x, *y_start = y;
        gp_word a = gp_next_word(&x), b = gp_next_word(&y);
        size_t gap = (size_t)(x - x_start) - strlen(a.text);
        if (!*a.text || strncasecmp(x_start, y_start, gap) != 0)
            return false;
        if (is_word_for(a, GP_X) && is_word_for(b, GP_Y))
            return strcasecmp(x, y) == 0;
        if (strcasecmp(a.text, b.text) != 0)
            return false;
    }
}

bool gp_names_longitude_first(const char *name)
{
    gp_squeezed squeezed = gp_squeeze(name);
    const char *lon = strstr(squeezed.text, "lon"), *lat = strstr(squeezed.text, "lat");
    return lon && lat ? lon < lat
                      : gp_has_word(name, "xy") || gp_text_is(squeezed.text, "coordsx1");
}

/* What the word that ends at `end` says, by what stands around it. */
static gp_direction direction_of_word(const char *heading, const char *end, gp_word word,
                                      gp_word before, gp_axis axis)
{
    const char *axis_words = AXIS_WORDS[axis];
    const char *mark = end - strlen(word.text), *rest = end;
    while (mark > heading && strchr(" +", mark[-1]))
        mark--;
    char sign = (char)(mark > heading ? mark[-1] : ' ');
    gp_word after = gp_next_word(&rest);
    bool has_degree_sign = sign == '\xB0' || sign == '\xBA'; /* as their last bytes */
    const char *closing = strpbrk(end, ")]");
    bool ends_brackets = !*after.text || !closing || closing < rest;
    bool precedes_unit = gp_word_in(after.text, "positive|wgs|of|dd|" GP_DEGREE_WORDS);
    bool is_bracketed = strchr("([", sign) && (ends_brackets || precedes_unit);
    bool follows_unit = gp_word_in(before.text, "dd|dms|decimal|positive|" GP_DEGREE_WORDS);
    if (has_degree_sign || is_bracketed || follows_unit)
        return GP_COUNTS_BACKWARDS;
    bool follows_axis =
        gp_word_in(before.text, axis_words) &&
        (!*after.text || gp_word_in(after.text, "dd|dms|decimal|wgs|" GP_DEGREE_WORDS));
    bool is_possessive = sign == '\'' || sign == '\x99';
    if (!follows_axis && !(gp_word_in(after.text, axis_words) && !is_possessive))
        return GP_COUNTS_FORWARDS;
    return word.text[1] ? GP_COUNTS_BACKWARDS : GP_MAY_COUNT_BACKWARDS;
}

/* As "(N/S)", "(S is negative)" and "(-S)" do. */
static bool explains_signs(const char *heading, gp_axis axis)
{
    return gp_has_word(heading, axis == GP_X ? "e|east|este|est|leste" : "n|north|norte|nord") ||
           gp_has_word(heading, "negative|neg|minus") || strstr(heading, "(-") ||
           strstr(heading, "-)");
}

gp_direction gp_heading_direction(const char *heading, gp_axis axis)
{
    if (explains_signs(heading, axis))
        return GP_COUNTS_FORWARDS;
    gp_direction found = GP_COUNTS_FORWARDS;
    const char *at = heading;
    const char *backwards = axis == GP_X ? "w|west|oeste|ouest|ovest" : "s|south|sur|sud|sul";
    for (gp_word word, before = {0}; *(word = gp_next_word(&at)).text; before = word) {
        bool is_o = axis == GP_X && gp_text_is(word.text, "O"); /* oeste, but perhaps Ost */
        if (!is_o && !gp_word_in(word.text, backwards))
            continue;
        gp_direction next = direction_of_word(heading, at, word, before, axis);
        found = GP_MAX(found, is_o ? GP_MIN(next, GP_MAY_COUNT_BACKWARDS) : next);
    }
    return found;
}

int gp_id_name_rank(const char *name)
{
    gp_squeezed squeezed = gp_squeeze(name);
    if (gp_word_in(squeezed.text, "id|tip|tiplabel|tipname|leaf|taxon|strain"))
        return 2;
    return gp_word_in(squeezed.text,
                      "name|label|sample|sampleid|samplename|sequenceid|siteid|isolate|"
                      "accession|species|scientificname|taxa|taxonname|taxonid|otu|"
                      "occurrenceid|catalognumber|specimen|language|languageid|"
                      "glottocode|population|iid");
}

int gp_column_named(const gp_table *table, const char *value)
{
    for (int c = 0; c < table->column_count; c++)
        if (gp_text_is(table->names[c], value))
            return c;
    gp_squeezed wanted = gp_squeeze(value);
    for (int c = 0; *wanted.text && c < table->column_count; c++)
        if (gp_text_is(gp_squeeze(table->names[c]).text, wanted.text))
            return c;
    return gp_parse_ordinal(value, table->column_count);
}

bool gp_column_find(const gp_table *table, const char *option, const char *value, int *column,
                    gp_diag *diag)
{
    *column = gp_column_named(table, value);
    if (*column >= 0)
        return true;
    gp_buffer names = {0};
    for (int c = 0; c < table->column_count; c++)
        if (*table->names[c])
            gp_buffer_format(&names, "%s'%s', ", names.length > 0 ? "" : "one of ",
                             table->names[c]);
    gp_fail(diag, table->where, "there is no column '%s'; give %s %s%sa number from 1 to %d", value,
            option, gp_buffer_text(&names), names.length > 0 ? "or " : "", table->column_count);
    gp_buffer_free(&names);
    return false;
}
