#include "import/places/survey.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"

/* A column is judged by this many different cells at most. */
enum { SAMPLE_SIZE = 400 };
/* Fewer codes than this could be anyone's, unless the heading says whose they are. */
enum { LEAST_CODES = 3 };

typedef struct {
    gp_place_finder *finder;
    gp_place_column column;
    const char *cells[SAMPLE_SIZE];
    const gp_place *places[SAMPLE_SIZE]; /* of the cells that are clear by themselves */
    bool is_guess[SAMPLE_SIZE];          /* the place is only the likeliest of several */
    int count;
    int named, known, clear; /* cells that could be places; that are; that are just one */
} survey;

static void take_sample(survey *s, const gp_join *join)
{
    gp_names seen = {0};
    for (int i = 0; i < join->count && s->count < SAMPLE_SIZE; i++) {
        const char *cell = gp_cell(join->items[i].row, s->column.column);
        if (++*gp_names_enter(&seen, cell) == 0 && !gp_is_missing(cell))
            s->cells[s->count++] = cell;
    }
    gp_names_free(&seen);
}

static int scheme_of(const gp_meaning *meaning)
{
    if (meaning->how != GP_NAME_CODE)
        return meaning->place.kind == GP_PLACE_COUNTRY ? GP_COUNTRY_CODES : GP_NO_CODES; /* UK */
    return meaning->place.kind == GP_PLACE_COUNTRY ? GP_COUNTRY_CODES : meaning->place.country;
}

/* Whether nine in ten of the column's codes are in the scheme. */
static bool explains_codes(survey *s, int scheme, int codes)
{
    int explained = 0;
    for (int i = 0; i < s->count; i++) {
        if (!gp_is_code_in(s->cells[i], s->column.role))
            continue;
        gp_meanings meanings = gp_finder_look_up(s->finder, s->cells[i]);
        bool found = meanings.is_no_place;
        for (int m = 0; m < meanings.count; m++)
            found |= scheme_of(&meanings.items[m]) == scheme;
        explained += found;
    }
    return 10 * explained >= 9 * codes;
}

/* "CA" is Canada or California by the codes beside it. */
static int find_code_scheme(survey *s, bool is_given)
{
    static const char *const countries[] = {"US", "CA", "AU", "BR", "MX", "IN", "CH", "DE"};
    gp_place_role role = s->column.role;
    int codes = 0, short_codes = 0, found = GP_NO_CODES, schemes = 0;
    for (int i = 0; i < s->count; i++) {
        codes += gp_is_code_in(s->cells[i], role);
        short_codes += gp_looks_like_code(s->cells[i]) && strlen(s->cells[i]) == 2;
    }
    if (role == GP_HOLDS_COUNTRIES)
        return GP_COUNTRY_CODES;
    if (codes < (is_given || role == GP_HOLDS_DIVISIONS ? 1 : LEAST_CODES) ||
        (role == GP_HOLDS_UNSTATED && short_codes > 1))
        return GP_NO_CODES;
    for (int i = 0; i < GP_LENGTH(countries); i++) {
        int scheme = gp_finder_country(s->finder, countries[i]);
        if (explains_codes(s, scheme, codes)) {
            found = scheme;
            schemes++;
        }
    }
    /* Among regions, "SA", "AF" and "AS" are continents. */
    bool may_be_countries =
        role != GP_HOLDS_REGIONS && (role != GP_HOLDS_DIVISIONS || schemes == 0);
    if (may_be_countries && explains_codes(s, GP_COUNTRY_CODES, codes)) {
        found = GP_COUNTRY_CODES;
        schemes++;
    }
    return schemes == 1 ? found : GP_NO_CODES;
}

/* R writes "NA" for a missing value. That shows in other columns, if this is such a table. */
static gp_na_reading read_na(const survey *s, const gp_join *join)
{
    int short_codes = 0;
    for (int i = 0; i < s->count; i++)
        short_codes += gp_looks_like_code(s->cells[i]) && strlen(s->cells[i]) == 2 &&
                       !gp_text_is(s->cells[i], "UK");
    if (s->column.codes != GP_COUNTRY_CODES || 2 * short_codes < s->count)
        return GP_NA_IS_MISSING;
    for (int i = 0; short_codes > 0 && i < join->count; i++)
        for (int c = 0; c < join->items[i].row->count; c++)
            if (c != s->column.column && c != join->id &&
                gp_text_is(gp_cell(join->items[i].row, c), "NA"))
                return GP_NA_IS_DOUBTFUL;
    return short_codes > 0 ? GP_NA_IS_NAMIBIA : GP_NA_IS_DOUBTFUL;
}

/* Whether the column has more animals that are no places than names that are no animals. */
static bool holds_hosts(survey *s)
{
    int balance = 0;
    for (int i = 0; i < s->count; i++) {
        gp_meanings meanings = gp_finder_look_up(s->finder, s->cells[i]);
        balance += meanings.is_host ? meanings.is_no_place : -(meanings.count > 0);
    }
    return balance > 0 && s->column.role != GP_HOLDS_COUNTRIES;
}

static void read_cells_alone(survey *s)
{
    gp_place_column neutral = s->column;
    neutral.stands_alone = true;
    neutral.takes_small_towns = true;
    if (neutral.role == GP_HOLDS_DIVISIONS)
        neutral.role = GP_HOLDS_REGIONS; /* so that "Georgia" waits for the others */
    gp_arena scratch = {0};
    for (int i = 0; i < s->count; i++) {
        gp_address address = gp_address_read(s->finder, &neutral, &s->cells[i], 1, &scratch);
        s->places[i] = address.place;
        s->is_guess[i] = address.guessed.text != NULL;
        s->clear += address.place != NULL;
        s->known += address.place || address.unused.candidates.count > 0;
        s->named += address.place || !address.unused.is_no_place;
    }
    gp_arena_free(&scratch);
}

static bool has_namesake_at_home(survey *s, int cell, const gp_leaning *leaning)
{
    gp_meanings meanings = gp_finder_look_up(s->finder, s->cells[cell]);
    for (int i = 0; i < meanings.count; i++)
        if (gp_fits_home(&meanings.items[i].place, leaning))
            return true;
    return false;
}

/* Boyer and Moore's vote for the country of most names, in which a guess counts half. */
static int leading_country(const survey *s)
{
    int country = -1, votes = 0;
    for (int i = 0; i < s->count; i++)
        for (int vote = s->is_guess[i]; s->places[i] && vote < 2; vote++) {
            country = votes == 0 ? s->places[i]->country : country;
            votes += s->places[i]->country == country ? 1 : -1;
        }
    return country;
}

/* The country that has two in three of the clear names, and a namesake of each of the others. A
 * mere guess abroad does not count against it. */
static void find_home(survey *s, gp_leaning *leaning)
{
    int counted = 0, inside = 0;
    bool has_sure = false;
    leaning->home = leading_country(s);
    for (int i = 0; i < s->count; i++) {
        const gp_place *place = s->places[i];
        bool is_inside =
            place && place->country == leaning->home && place->kind != GP_PLACE_COUNTRY;
        counted += is_inside || (place && !s->is_guess[i]);
        inside += is_inside;
        has_sure |= is_inside && !s->is_guess[i];
        if (is_inside)
            leaning->home_kinds |= 1U << place->kind;
    }
    bool one_suffices = leaning->home_kinds == 1U << GP_PLACE_DIVISION && has_sure;
    bool holds = 3 * inside >= 2 * counted && inside >= (one_suffices ? 1 : 2);
    leaning->has_lone_stray = inside >= 3 && counted == inside + 1;
    leaning->majority = holds && inside >= 2 ? leaning->home : -1;
    for (int i = 0; i < s->count; i++) /* a town abroad may be one at home */
        if (s->places[i] && s->places[i]->kind == GP_PLACE_TOWN)
            leaning->home_kinds |= 1U << GP_PLACE_TOWN;
    for (int i = 0; holds && i < s->count; i++)
        holds = !s->places[i] || s->places[i]->country == leaning->home ||
                has_namesake_at_home(s, i, leaning);
    leaning->home = holds ? leaning->home : -1;
}

static gp_leaning find_leaning(survey *s)
{
    gp_leaning leaning = GP_NO_LEANING;
    int of_kind[GP_PLACE_KINDS] = {0};
    for (int i = 0; i < s->count; i++)
        if (s->places[i])
            of_kind[s->places[i]->kind]++;
    for (int kind = 0; kind < GP_PLACE_KINDS; kind++)
        if (of_kind[kind] == s->clear && s->clear >= (kind == GP_PLACE_COUNTRY ? 1 : 2))
            leaning.kind = kind;
    leaning.mostly_towns = of_kind[GP_PLACE_TOWN] > 0 && 2 * of_kind[GP_PLACE_TOWN] >= s->clear;
    leaning.is_local = 2 * s->clear < s->named;
    find_home(s, &leaning);
    return leaning;
}

static survey *survey_of(gp_place_finder *finder, const gp_join *join, int column,
                         gp_place_role role, bool is_given)
{
    survey *s = GP_NEW(survey, 1);
    s->finder = finder;
    s->column = (gp_place_column){.column = column, .role = role, .leaning = GP_NO_LEANING};
    take_sample(s, join);
    s->column.codes = find_code_scheme(s, is_given);
    s->column.na = read_na(s, join);
    s->column.holds_hosts = holds_hosts(s);
    read_cells_alone(s);
    s->column.leaning = find_leaning(s);
    s->column.takes_small_towns = role == GP_HOLDS_TOWNS || s->column.leaning.mostly_towns;
    /* Among the names of ponds or villages, the few that are known are some other place's. */
    s->column.stands_alone = is_given || role == GP_HOLDS_COUNTRIES || 2 * s->known >= s->named;
    return s;
}

gp_place_column gp_survey_column(gp_place_finder *finder, const gp_join *join, int column,
                                 gp_place_role role)
{
    survey *s = survey_of(finder, join, column, role, true);
    gp_place_column result = s->column;
    free(s);
    return result;
}

/* Of two columns in one role, names come before codes, where a sample was taken before its origin,
 * and then the plainer heading. */
static bool comes_before(const gp_table *table, const gp_place_column *a, const gp_place_column *b)
{
    const char *first = table->names[a->column], *second = table->names[b->column];
    if (a->role != b->role)
        return a->role < b->role;
    if ((a->na == GP_NA_IS_MISSING) != (b->na == GP_NA_IS_MISSING))
        return a->na == GP_NA_IS_MISSING;
    if (gp_has_word(first, "origin") != gp_has_word(second, "origin"))
        return gp_has_word(second, "origin");
    return strlen(first) != strlen(second) ? strlen(first) < strlen(second)
                                           : strcmp(first, second) < 0;
}

static void insert(gp_place_columns *columns, const gp_table *table, gp_place_column column)
{
    int at = columns->count++;
    for (; at > 0 && comes_before(table, &column, &columns->items[at - 1]); at--)
        columns->items[at] = columns->items[at - 1];
    columns->items[at] = column;
}

static gp_place_columns take_by_headings(gp_place_finder *finder, const gp_join *join,
                                         gp_place_role finest, int most)
{
    const gp_table *table = join->table;
    gp_place_columns columns = {0};
    for (int c = 0; c < table->column_count && columns.count < most; c++) {
        gp_place_role role = gp_place_role_of(table->names[c]);
        if (role > finest)
            continue;
        survey *s = survey_of(finder, join, c, role, false);
        bool has_words = false;
        for (int i = 0; i < s->count; i++)
            has_words |= !gp_is_number(s->cells[i]);
        bool has_numeric_codes = role == GP_HOLDS_COUNTRIES && s->clear > 0 && s->clear == s->count;
        if (has_words || has_numeric_codes || s->column.na != GP_NA_IS_MISSING)
            insert(&columns, table, s->column);
        free(s);
    }
    return columns;
}

/* Many things are called after states and provinces, so those need a heading that allows them. */
static bool holds_large_places(const survey *s, const char *heading)
{
    int countries = 0;
    for (int i = 0; i < s->count; i++)
        countries += s->places[i] && s->places[i]->kind == GP_PLACE_COUNTRY;
    return 5 * s->known >= 4 * s->named &&
           (gp_is_neutral_heading(heading) || 3 * countries >= 2 * s->clear);
}

/* The column with the most names, if four in five of them are countries or divisions. */
static gp_place_columns take_by_contents(gp_place_finder *finder, const gp_join *join)
{
    gp_place_columns best = {0};
    int most = 1;
    for (int c = 0; c < join->table->column_count; c++) {
        if (c == join->id || gp_place_role_of(join->table->names[c]) != GP_HOLDS_UNSTATED)
            continue;
        survey *s = survey_of(finder, join, c, GP_HOLDS_UNSTATED, false);
        if (holds_large_places(s, join->table->names[c]) && s->clear > most) {
            best = (gp_place_columns){{s->column}, 1};
            most = s->clear;
        }
        free(s);
    }
    return best;
}

gp_place_columns gp_survey_columns(gp_place_finder *finder, const gp_join *join, int given)
{
    if (given >= 0) {
        gp_place_role role = gp_place_role_of(join->table->names[given]);
        role = role > GP_HOLDS_TOWNS ? GP_HOLDS_PLACES : role;
        gp_place_columns columns = {0};
        if (role > GP_HOLDS_COUNTRIES)
            columns = take_by_headings(finder, join, GP_MIN(role - 1, GP_HOLDS_DIVISIONS),
                                       GP_MOST_PLACE_COLUMNS - 1);
        columns.items[columns.count++] = gp_survey_column(finder, join, given, role);
        return columns;
    }
    gp_place_columns columns =
        take_by_headings(finder, join, GP_HOLDS_TOWNS, GP_MOST_PLACE_COLUMNS);
    bool any_stands = false;
    for (int i = 0; i < columns.count; i++)
        any_stands |= columns.items[i].stands_alone &&
                      (columns.items[i].role != GP_HOLDS_REGIONS || columns.count > 1);
    gp_place_columns unstated = any_stands ? (gp_place_columns){0} : take_by_contents(finder, join);
    for (int i = 0; unstated.count > 0 && i < columns.count && i + 1 < GP_MOST_PLACE_COLUMNS; i++)
        unstated.items[unstated.count++] = columns.items[i];
    return unstated.count > 0 ? unstated : columns;
}
