#include "import/places/by_name.h"

#include <ctype.h>
#include <stdlib.h>

#include "import/places/bundled.h"
#include "import/places/labels.h"

/* Where names are looked up: in the list if there is one. */
typedef struct {
    const gp_places *list;
    gp_place_finder *finder;
    gp_spot_reader *reader;
} directory;

static bool has_column(const gp_table *table, const char *name)
{
    gp_diag ignored = {0};
    int column;
    bool found = gp_column_find(table, "", name, &column, &ignored);
    gp_diag_free(&ignored);
    return found;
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
    return gp_finder_look_up(d->finder, name).count > 0;
}

/* Otherwise only countries and divisions do, by a name with a capital, or a code of three. */
static int weigh_large_place(void *context, const char *name)
{
    const directory *d = context;
    if (!*name || islower((unsigned char)*name) || isdigit((unsigned char)*name))
        return 0;
    gp_meanings meanings = gp_finder_look_up(d->finder, name);
    if (meanings.count == 0 || meanings.is_common_word)
        return 0;
    const gp_meaning *first = &meanings.items[0];
    if (first->place.kind == GP_PLACE_COUNTRY)
        return first->how != GP_NAME_CODE || (gp_looks_like_code(name) && name[2]) ? 2 : 0;
    return first->place.kind == GP_PLACE_DIVISION && first->how == GP_NAME_PROPER;
}

/* Makes a table of one column of the labels' fields, and a placement for each. */
static void tabulate_field(const gp_join *tips, gp_label_field field, const gp_place_test *test,
                           gp_table *table, gp_join *join)
{
    *table = (gp_table){.where = tips->table->where, .has_header = true};
    *join = (gp_join){.doc = tips->doc, .table = table, .id = -1, .columns = GP_NO_COLUMNS};
    gp_table_add_column(table, "label");
    for (int i = 0; i < tips->count; i++) {
        const gp_node *leaf = &tips->doc->nodes[tips->items[i].node];
        gp_arena scratch = {0};
        const char *text = gp_label_field_text(gp_node_label(leaf), field, test, &scratch);
        gp_table_add_row(table, 1, leaf->line)->cells[0] = gp_arena_copy(&table->arena, text);
        gp_arena_free(&scratch);
    }
    for (int i = 0; i < tips->count; i++)
        gp_join_add(join, tips->items[i].node, &table->rows[i]);
}

static bool locate_fields(const directory *d, gp_join *join, gp_label_field field)
{
    if (d->list)
        return gp_places_locate(d->list, join, 0, d->reader);
    bool may_be_towns = field.kind == GP_FIELD_OF_STRAIN || d->reader->options->place_field;
    gp_place_columns columns = {
        {gp_survey_column(d->finder, join, 0, may_be_towns ? GP_HOLDS_PLACES : GP_HOLDS_UNSTATED)},
        1};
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
    tabulate_field(tips, field, &test, &table, &join);
    bool ok = locate_fields(d, &join, field);
    for (int i = 0; i < join.count; i++) {
        gp_placement *tip = &tips->items[i], found = join.items[i];
        found.row = tip->row;
        if (d->list && found.spot.text[GP_X])
            found.place_name = gp_arena_copy(d->reader->arena, gp_cell(&table.rows[i], 0));
        *tip = found;
    }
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
        return locate_by_labels(&d, tips);
    bool in_rows = rows->count > 0 &&
                   (!column || has_column(rows->table, column) || !has_column(tips->table, column));
    if (in_rows && !locate_by_columns(&d, rows))
        return false;
    if (gp_join_has_spots(rows) || (in_rows && column))
        return true;
    if (!locate_by_columns(&d, tips))
        return false;
    return gp_join_has_spots(tips) || column || locate_by_labels(&d, tips);
}

bool gp_fail_without_places(const gp_places *list, gp_where where, gp_diag *diag)
{
    return gp_fail(diag, where,
                   "no leaf has a place that is listed in %s; name the column or annotation with "
                   "--place-column, or the labels' field with --place-field",
                   list->table.where.file);
}
