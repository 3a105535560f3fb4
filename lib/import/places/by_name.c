/* Chooses where names are sought: in columns, annotations or labels. */
#include <ctype.h>
#include <stdlib.h>

#include "import/places/private.h"

enum { PLACE_COLUMN, COUNTRY_COLUMN, FIELD_COLUMNS };
enum { COUNTRY_WEIGHT = 2 };

static bool has_column(const gp_join *join, const char *name)
{
    return join->count > 0 && gp_column_named(join->table, name) >= 0;
}

static bool locate_by_columns(const gp_place_search *s, gp_join *join)
{
    const char *option = s->options.place_column;
    int given = -1;
    if (option && !gp_column_find(join->table, "--place-column", option, &given, s->diag))
        return false;
    if (s->list)
        return gp_places_locate(s, join, given);
    gp_place_columns columns = gp_survey_columns(s->finder, join, given);
    return gp_locate_by_gazetteer(s, join, &columns, given >= 0);
}

static int weigh_in_list(const gp_place_search *s, const char *name)
{
    return gp_places_find(s->list, "", name) >= 0;
}

/* Where the user has said that a field holds places, any meaning of a name counts. */
static int weigh_any_place(const gp_place_search *s, const char *name)
{
    gp_meanings meanings = gp_finder_look_up(s->finder, name);
    return meanings.is_no_place ? -1 : meanings.count > 0;
}

/* Otherwise only countries do, by a name or a code of three capitals, and divisions whose names
 * have a capital, unlike a species' epithet. */
static int weigh_large_place(const gp_place_search *s, const char *name)
{
    gp_meanings meanings =
        gp_is_letter(*name) ? gp_finder_look_up(s->finder, name) : (gp_meanings){0};
    if (meanings.count == 0 || meanings.is_common_word)
        return meanings.is_no_place ? -1 : 0;
    const gp_meaning *first = &meanings.items[0];
    bool has_capital = !islower((unsigned char)*name);
    if (first->place.kind != GP_PLACE_COUNTRY)
        return first->place.kind == GP_PLACE_DIVISION && first->how == GP_NAME_PROPER &&
               has_capital;
    bool counts = first->how != GP_NAME_CODE || (gp_looks_like_code(name) && name[2]);
    return counts ? COUNTRY_WEIGHT : 0;
}

static int weigh_country(const gp_place_search *s, const char *name)
{
    return weigh_large_place(s, name) == COUNTRY_WEIGHT;
}

/* Makes a table with a placement for each leaf, and a column for each field, empty so far. */
static void tabulate_leaves(const gp_join *tips, gp_table *table, gp_join *join)
{
    *table = (gp_table){.where = tips->table->where, .has_header = true};
    *join = gp_join_of(tips->doc, table);
    for (int c = 0; c < FIELD_COLUMNS; c++)
        gp_table_add_column(table, "label");
    for (int i = 0; i < tips->count; i++)
        gp_table_add_row(table, FIELD_COLUMNS, tips->items[i].row->line);
    for (int i = 0; i < tips->count; i++)
        gp_join_add(join, tips->items[i].node, &table->rows[i]);
}

static void fill_column(gp_table *table, const gp_join *join, int column, gp_label_field field,
                        const gp_place_test *test)
{
    for (int i = 0; i < join->count; i++) {
        const char *label = gp_node_label(&join->doc->nodes[join->items[i].node]);
        gp_arena scratch = {0};
        table->rows[i].cells[column] =
            gp_arena_copy(&table->arena, gp_label_field_text(label, field, test, &scratch));
        gp_arena_free(&scratch);
    }
}

/* A label of another form has its place in another field, or none. */
static void search_odd_labels(gp_table *table, gp_join *join, gp_label_field field,
                              const gp_place_test *test, const gp_doubt **doubts)
{
    bool is_usual[GP_MOST_LABEL_FIELDS + 1] = {false}; /* by the number of fields */
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < join->count; i++) {
            const char *label = gp_node_label(&join->doc->nodes[join->items[i].node]);
            const char **cell = &table->rows[i].cells[PLACE_COLUMN];
            bool *usual = &is_usual[gp_split_fields(label, field.separator).count];
            if (*usual || (pass == 1 && gp_is_binomial(label)))
                continue;
            *usual = test->weigh(test->search, *cell) > 0;
            const char *names =
                pass == 0 ? ""
                          : gp_label_field_text(label, (gp_label_field){.kind = GP_FIELD_ANYWHERE},
                                                test, &table->arena);
            if (*names) {
                *cell = names;
                gp_doubt_add(&doubts[i], GP_DOUBT_OTHER_FIELD, test->search->arena, "'%s' ('%s')",
                             label, names);
            }
        }
}

/* Whether the places lie in the countries, nine times in ten where both are known. */
static bool countries_enclose(gp_place_finder *finder, const gp_table *table)
{
    int both = 0, inside = 0;
    GP_EACH_ROW (table, row) {
        gp_meanings country = gp_finder_look_up(finder, gp_cell(row, COUNTRY_COLUMN));
        gp_meanings place = gp_finder_look_up(finder, gp_cell(row, PLACE_COLUMN));
        bool is_pair = country.count > 0 && place.count > 0 && country.items != place.items;
        bool found = false;
        for (int i = 0; is_pair && i < place.count; i++)
            found |= place.items[i].place.country == country.items[0].place.number;
        both += is_pair;
        inside += found;
    }
    return both > 0 && 10 * inside >= 9 * both;
}

/* Another field may have the countries, as in "A/Canterbury/58/2000|New_Zealand". */
static bool find_countries(const gp_place_search *s, gp_table *table, const gp_join *join)
{
    gp_place_test test = {weigh_country, s};
    gp_label_field field = gp_find_fixed_field(join, &test);
    if (field.kind == GP_NO_FIELD)
        return false;
    fill_column(table, join, COUNTRY_COLUMN, field, &test);
    GP_EACH_ROW (table, row)
        if (!weigh_country(s, row->cells[COUNTRY_COLUMN]))
            row->cells[COUNTRY_COLUMN] = "";
    return countries_enclose(s->finder, table);
}

static bool locate_in_gazetteer(const gp_place_search *s, gp_table *table, gp_join *join,
                                gp_label_field field)
{
    gp_place_columns columns = {0};
    bool may_be_towns = field.kind == GP_FIELD_OF_STRAIN || s->options.place_field;
    if (may_be_towns && find_countries(s, table, join))
        columns.items[columns.count++] =
            gp_survey_column(s->finder, join, COUNTRY_COLUMN, GP_HOLDS_COUNTRIES);
    columns.items[columns.count++] = gp_survey_column(
        s->finder, join, PLACE_COLUMN, may_be_towns ? GP_HOLDS_PLACES : GP_HOLDS_UNSTATED);
    return gp_locate_by_gazetteer(s, join, &columns, true);
}

static bool locate_by_labels(const gp_place_search *s, gp_join *tips)
{
    const char *option = s->options.place_field;
    bool is_given = option && !gp_text_is(option, "any");
    gp_place_test test = {s->list    ? weigh_in_list
                          : is_given ? weigh_any_place
                                     : weigh_large_place,
                          s};
    gp_label_field field;
    if (!gp_find_label_field(tips, &test, &field))
        return false;
    if (field.kind == GP_NO_FIELD)
        return true;
    gp_table table;
    gp_join join;
    tabulate_leaves(tips, &table, &join);
    fill_column(&table, &join, PLACE_COLUMN, field, &test);
    const gp_doubt **moved = GP_NEW(const gp_doubt *, join.count);
    if (!option && field.kind == GP_FIELD_BY_POSITION)
        search_odd_labels(&table, &join, field, &test, moved);
    bool ok = s->list ? gp_places_locate(s, &join, PLACE_COLUMN)
                      : locate_in_gazetteer(s, &table, &join, field);
    for (int i = 0; i < join.count; i++) {
        gp_placement *found = &join.items[i];
        if (s->list && gp_has_spot(found)) {
            const char *name = gp_arena_copy(s->arena, gp_cell(found->row, PLACE_COLUMN));
            found->from =
                gp_provenance_copy((gp_provenance){"label", .place_name = name}, s->arena);
        }
        found->doubts = found->doubts ? found->doubts : moved[i];
        gp_placement_take_site(&tips->items[i], found);
    }
    free((void *)moved);
    free(join.items);
    gp_table_free(&table);
    return ok;
}

static int weigh_division(const gp_place_search *s, const char *name)
{
    int weight = weigh_large_place(s, name);
    return weight == COUNTRY_WEIGHT ? 0 : weight;
}

/* A column is preferred to the labels, even one that has only countries. */
static void offer_finer_labels(const gp_place_search *s, const gp_join *rows)
{
    gp_join coarse = gp_join_of(rows->doc, rows->table);
    GP_EACH_PLACEMENT (rows, p)
        if (gp_placement_place(p) && gp_placement_place(p)->kind == GP_PLACE_COUNTRY)
            gp_join_add(&coarse, p->node, p->row);
    if (coarse.count > 0)
        gp_offer_label_field(&coarse, &(gp_place_test){weigh_division, s});
    free(coarse.items);
}

bool gp_places_are_in_rows(const gp_join *rows, const gp_join *tips, const char *column)
{
    return rows->count > 0 && (!column || has_column(rows, column) || !has_column(tips, column));
}

bool gp_locate_by_name(const gp_place_search *s, gp_join *rows, gp_join *tips)
{
    const char *column = s->options.place_column;
    if (column && s->options.place_field)
        return gp_fail_usage(s->diag, GP_NOWHERE,
                             "--place-column and --place-field both name the places; give one");
    if (!s->list && s->options.planar)
        return gp_fail_usage(s->diag, GP_NOWHERE,
                             "the bundled places are in degrees; drop --planar, or give --places");
    if (!s->list && !gp_gazetteer_load(&s->finder->gazetteer, s->diag))
        return false;
    if (s->options.place_field)
        return tips->count == 0 || locate_by_labels(s, tips);
    bool in_rows = gp_places_are_in_rows(rows, tips, column);
    if (in_rows && !locate_by_columns(s, rows))
        return false;
    if (in_rows && !column && !s->list)
        offer_finer_labels(s, rows);
    if (gp_join_has_spots(rows) || (in_rows && column) || tips->count == 0)
        return true;
    return locate_by_columns(s, tips) &&
           (gp_join_has_spots(tips) || column || locate_by_labels(s, tips));
}
