/* Which columns of a table name places, and how each is to be read. */
#include <string.h>

#include "import/places/private.h"

/* A column is judged by this many different cells at most. */
enum { SAMPLE_SIZE = 400 };
/* Fewer codes than this could be anyone's, unless the heading says whose they are. */
enum { LEAST_CODES = 3 };

typedef struct {
    gp_place_finder *finder;
    gp_place_column column;
    const char *cells[SAMPLE_SIZE];
    int count;
    /* The cells that could be places; that name a notable one; a country; a division and no
     * country; and three places or more. */
    int named, known, countries, divisions, addresses;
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
        GP_EACH_MEANING (meanings, m)
            found |= scheme_of(m) == scheme;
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
    bool is_announced = is_given || role == GP_HOLDS_DIVISIONS;
    if (codes < (is_announced ? 1 : LEAST_CODES) || (role == GP_HOLDS_UNSTATED && short_codes > 1))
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

/* There is a village for almost any word, so those say nothing of a column. */
static bool is_notable(const gp_name_part *p, const gp_meaning *m)
{
    if (m->how == GP_NAME_CODE)
        return p->column->codes == scheme_of(m) || strchr(p->text, '-');
    bool is_large = m->place.population >= GP_LARGE_TOWN || m->place.is_capital;
    return m->place.kind <= GP_PLACE_DIVISION ||
           (is_large && m->how == GP_NAME_PROPER && p->role != GP_HOLDS_UNSTATED);
}

static void count_cell(survey *s, const char *cell, gp_arena *scratch)
{
    gp_name_parts parts;
    parts.count = 0;
    gp_add_parts(&parts, s->finder, &s->column, cell, scratch);
    bool has[GP_PLACE_KINDS] = {false}, is_known = false;
    int names = 0;
    GP_EACH_PART (&parts, p) {
        bool is_word = p->meanings.is_common_word || (s->column.holds_hosts && p->meanings.is_host);
        names += !p->meanings.is_no_place;
        s->column.names_places |= p->meanings.count > 0 && !is_word && !gp_looks_like_code(p->text);
        GP_EACH_MEANING (p->meanings, m)
            if (!is_word && is_notable(p, m))
                is_known = has[m->place.kind] = true;
    }
    s->named += names > 0;
    s->known += is_known;
    s->countries += has[GP_PLACE_COUNTRY];
    s->divisions += has[GP_PLACE_DIVISION] && !has[GP_PLACE_COUNTRY];
    s->addresses += names >= 3;
}

static survey survey_of(gp_place_finder *finder, const gp_join *join, int column,
                        gp_place_role role, bool is_given)
{
    survey whole = {finder, {.column = column, .role = role}, .count = 0}, *s = &whole;
    take_sample(s, join);
    s->column.codes = find_code_scheme(s, is_given);
    s->column.na = read_na(s, join);
    s->column.holds_hosts = holds_hosts(s);
    gp_arena scratch = {0};
    for (int i = 0; i < s->count; i++)
        count_cell(s, s->cells[i], &scratch);
    gp_arena_free(&scratch);
    s->column.has_divisions = 2 * s->addresses >= s->named;
    /* To programs that reconstruct ancestral states, a country is a "state" too. */
    if (role == GP_HOLDS_DIVISIONS && s->countries > 1 && s->countries > 2 * s->divisions)
        s->column.role = GP_HOLDS_REGIONS;
    /* Among the names of ponds or villages, the few that are known are some other place's. */
    s->column.stands_alone = is_given || role == GP_HOLDS_COUNTRIES || 2 * s->known >= s->named;
    s->column.names_places |= s->column.stands_alone;
    return whole;
}

gp_place_column gp_survey_column(gp_place_finder *finder, const gp_join *join, int column,
                                 gp_place_role role)
{
    return survey_of(finder, join, column, role, true).column;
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
        survey s = survey_of(finder, join, c, role, false);
        bool has_words = false;
        for (int i = 0; i < s.count; i++)
            has_words |= !gp_is_number(s.cells[i]);
        bool has_numeric_codes = role == GP_HOLDS_COUNTRIES && s.known > 0 && s.known == s.count;
        if (has_words || has_numeric_codes || s.column.na != GP_NA_IS_MISSING)
            insert(&columns, table, s.column);
    }
    return columns;
}

/* Many things are called after states and provinces, so those need a heading that allows them. */
static bool holds_large_places(const survey *s, const char *heading)
{
    bool are_known = 5 * s->known >= 4 * s->named, are_countries = 3 * s->countries >= 2 * s->known;
    return are_known && (are_countries || gp_is_neutral_heading(heading));
}

/* The column with the most names, if four in five of them are countries or divisions. */
static gp_place_columns take_by_contents(gp_place_finder *finder, const gp_join *join)
{
    gp_place_columns best = {0};
    int most = 1;
    for (int c = 0; c < join->table->column_count; c++) {
        if (c == join->id || gp_place_role_of(join->table->names[c]) != GP_HOLDS_UNSTATED)
            continue;
        survey s = survey_of(finder, join, c, GP_HOLDS_UNSTATED, false);
        if (holds_large_places(&s, join->table->names[c]) && s.known > most) {
            best = (gp_place_columns){{s.column}, 1};
            most = s.known;
        }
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
