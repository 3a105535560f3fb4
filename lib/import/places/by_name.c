/* Chooses where names are sought: in columns, annotations or labels. */
#include <ctype.h>
#include <stdlib.h>

#include "import/places/private.h"

enum { PLACE_COLUMN, COUNTRY_COLUMN, FIELD_COLUMNS };
enum { COUNTRY_WEIGHT = 2 };

/* Where names are looked up: in the list if there is one. */
typedef struct {
    const gp_places *list;
    gp_place_finder *finder;
    gp_spot_reader *reader;
} directory;

static bool has_column(const gp_join *join, const char *name)
{
    return join->count > 0 && gp_column_named(join->table, name) >= 0;
}

static bool locate_by_columns(const directory *d, gp_join *join)
{
    const char *option = d->reader->options->place_column;
    int given = -1;
    if (option && !gp_column_find(join->table, "--place-column", option, &given, d->reader->diag))
        return false;
    if (d->list)
        return gp_places_locate(d->list, join, given, d->reader);
    gp_place_columns columns = gp_survey_columns(d->finder, join, given);
    return gp_locate_by_gazetteer(d->finder, join, &columns, given >= 0, d->reader);
}

static int weigh_in_list(void *context, const char *name)
{
    const directory *d = context;
    return gp_places_find(d->list, "", name) >= 0;
}

/* Where the user has said that a field holds places, any meaning of a name counts. */
static int weigh_any_place(void *context, const char *name)
{
    const directory *d = context;
    gp_meanings meanings = gp_finder_look_up(d->finder, name);
    return meanings.is_no_place ? -1 : meanings.count > 0;
}

/* Otherwise only countries do, by a name or a code of three capitals, and divisions whose names
 * have a capital, unlike a species' epithet. */
static int weigh_large_place(void *context, const char *name)
{
    const directory *d = context;
    gp_meanings meanings =
        gp_is_letter(*name) ? gp_finder_look_up(d->finder, name) : (gp_meanings){0};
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

static int weigh_country(void *context, const char *name)
{
    return weigh_large_place(context, name) == COUNTRY_WEIGHT;
}

/* Makes a table with a placement for each leaf, and a column for each field, empty so far. */
static void tabulate_leaves(const gp_join *tips, gp_table *table, gp_join *join)
{
    *table = (gp_table){.where = tips->table->where, .has_header = true};
    *join = (gp_join){.doc = tips->doc, .table = table, .id = -1, .columns = GP_NO_COLUMNS};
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
                              const gp_place_test *test, const gp_doubt **doubts, gp_arena *arena)
{
    bool is_usual[GP_MOST_LABEL_FIELDS + 1] = {false}; /* by the number of fields */
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < join->count; i++) {
            const char *label = gp_node_label(&join->doc->nodes[join->items[i].node]);
            const char **cell = &table->rows[i].cells[PLACE_COLUMN];
            bool *usual = &is_usual[gp_split_fields(label, field.separator).count];
            if (*usual || (pass == 1 && gp_is_binomial(label)))
                continue;
            *usual = test->weigh(test->context, *cell) > 0;
            const char *names =
                pass == 0 ? ""
                          : gp_label_field_text(label, (gp_label_field){.kind = GP_FIELD_ANYWHERE},
                                                test, &table->arena);
            if (*names) {
                *cell = names;
                doubts[i] =
                    gp_doubt_add(NULL, GP_DOUBT_OTHER_FIELD, arena, "'%s' ('%s')", label, names);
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
static bool find_countries(directory *d, gp_table *table, const gp_join *join)
{
    gp_place_test test = {weigh_country, d, false};
    gp_label_field field = gp_find_fixed_field(join, &test);
    if (field.kind == GP_NO_FIELD)
        return false;
    fill_column(table, join, COUNTRY_COLUMN, field, &test);
    GP_EACH_ROW (table, row)
        if (!weigh_country(d, row->cells[COUNTRY_COLUMN]))
            row->cells[COUNTRY_COLUMN] = "";
    return countries_enclose(d->finder, table);
}

static bool locate_in_gazetteer(directory *d, gp_table *table, gp_join *join, gp_label_field field)
{
    gp_place_columns columns = {0};
    bool may_be_towns = field.kind == GP_FIELD_OF_STRAIN || d->reader->options->place_field;
    if (may_be_towns && find_countries(d, table, join))
        columns.items[columns.count++] =
            gp_survey_column(d->finder, join, COUNTRY_COLUMN, GP_HOLDS_COUNTRIES);
    columns.items[columns.count++] = gp_survey_column(
        d->finder, join, PLACE_COLUMN, may_be_towns ? GP_HOLDS_PLACES : GP_HOLDS_UNSTATED);
    return gp_locate_by_gazetteer(d->finder, join, &columns, true, d->reader);
}

static bool locate_by_labels(directory *d, gp_join *tips)
{
    const char *option = d->reader->options->place_field;
    gp_place_test test = {weigh_large_place, d, d->list};
    if (d->list || (option && !gp_text_is(option, "any")))
        test.weigh = d->list ? weigh_in_list : weigh_any_place;
    gp_label_field field;
    if (!gp_find_label_field(tips, &test, d->reader, &field))
        return false;
    if (field.kind == GP_NO_FIELD)
        return true;
    gp_table table;
    gp_join join;
    tabulate_leaves(tips, &table, &join);
    fill_column(&table, &join, PLACE_COLUMN, field, &test);
    gp_arena *arena = d->reader->arena;
    const gp_doubt **moved = GP_NEW(const gp_doubt *, join.count);
    if (!option && field.kind == GP_FIELD_BY_POSITION)
        search_odd_labels(&table, &join, field, &test, moved, arena);
    bool ok = d->list ? gp_places_locate(d->list, &join, PLACE_COLUMN, d->reader)
                      : locate_in_gazetteer(d, &table, &join, field);
    for (int i = 0; i < join.count; i++) {
        gp_placement *found = &join.items[i];
        if (d->list && found->spot.text[GP_X])
            found->from = gp_provenance_copy(
                (gp_provenance){
                    "label", .place_name = gp_arena_copy(arena, gp_cell(found->row, PLACE_COLUMN))},
                arena);
        found->doubts = found->doubts ? found->doubts : moved[i];
        gp_placement_take_site(&tips->items[i], found);
    }
    free((void *)moved);
    free(join.items);
    gp_table_free(&table);
    return ok;
}

bool gp_locate_by_name(const gp_places *list, gp_place_finder *finder, gp_join *rows, gp_join *tips,
                       gp_spot_reader *reader)
{
    const gp_import_options *options = reader->options;
    const char *column = options->place_column;
    directory d = {list, finder, reader};
    if (column && options->place_field)
        return gp_fail_usage(reader->diag, GP_NOWHERE,
                             "--place-column and --place-field both name the places; give one");
    if (!list && options->planar)
        return gp_fail_usage(reader->diag, GP_NOWHERE,
                             "the bundled places are in degrees; drop --planar, or give --places");
    if (!list && !gp_gazetteer_load(&finder->gazetteer, reader->diag))
        return false;
    if (options->place_field)
        return tips->count == 0 || locate_by_labels(&d, tips);
    bool in_rows =
        rows->count > 0 && (!column || has_column(rows, column) || !has_column(tips, column));
    if (in_rows && !locate_by_columns(&d, rows))
        return false;
    if (gp_join_has_spots(rows) || (in_rows && column) || tips->count == 0)
        return true;
    if (!locate_by_columns(&d, tips))
        return false;
    return gp_join_has_spots(tips) || column || locate_by_labels(&d, tips);
}
