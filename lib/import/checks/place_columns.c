/* A column that holds known places, where no leaf has found a site. */
#include <stdlib.h>

#include "import/checks/private.h"

enum { SAMPLED_ROWS = 200 };

typedef struct {
    const gp_table *table;
    int column, rows, placed;
    const char *example;
} trial;

/* What --place-column would make of a sample of the rows. */
static trial try_column(gp_reading *r, const gp_join *join, int column)
{
    gp_join sample = gp_join_sample(join, 1 + join->count / SAMPLED_ROWS);
    gp_place_search search = gp_search_in(NULL, r->files, r->doc, GP_SILENT);
    search.options.place_column = gp_column_title(join->table, column);
    gp_locate_by_name(&search, &sample, &(gp_join){0});
    trial t = {join->table, column, .rows = sample.count};
    GP_EACH_PLACEMENT (&sample, p)
        if (gp_has_spot(p) && t.placed++ == 0)
            t.example = gp_cell(p->row, column);
    free(sample.items);
    return t;
}

static bool lacks_sites(const gp_reading *r)
{
    return !gp_reading_has_spots(r) && !r->keeps_own_sites;
}

/* The column that places most rows, among those whose heading has a role up to this one. */
static trial best_column(gp_reading *r, gp_place_role last_role)
{
    const gp_import_options *o = r->options;
    trial best = {0};
    bool is_told = o->place_column || o->place_field || o->has_place_list || o->planar;
    if (r->is_refused || !lacks_sites(r) || is_told)
        return best;
    GP_EACH_JOIN (r, join)
        for (int c = 0; join->count > 0 && c < join->table->column_count; c++) {
            if (gp_place_role_of(join->table->names[c]) > last_role ||
                gp_column_is_mostly(join->table, c, gp_is_number))
                continue;
            trial t = try_column(r, join, c);
            best = t.placed > best.placed ? t : best;
        }
    return best;
}

bool gp_take_place_column(gp_reading *r)
{
    trial best = best_column(r, GP_HOLDS_TOWNS);
    if (2 * best.placed <= best.rows)
        return false;
    const char *title = gp_arena_copy(&r->files->arena, best.table->names[best.column]);
    r->files->options.place_column = title;
    r->files->has_guessed_places = true;
    gp_guess(r->corrections, (gp_where){best.table->where.file, 0},
             "'%s' is taken for places, though most of its names are unknown; set it with "
             "--place-column '%s', or list your own with --places",
             title, title);
    return true;
}

void gp_find_place_column(gp_reading *r)
{
    if (r->options->unlocated == GP_UNLOCATED_KEEP)
        return;
    trial best = best_column(r, GP_HOLDS_UNSTATED);
    if (best.placed == 0)
        return;
    const char *title = gp_column_title(best.table, best.column);
    gp_fail(r->diag, best.table->where,
            "no leaf has coordinates, but '%s' has known places such as '%s'; take them with "
            "--place-column '%s', list your own with --places, or name coordinates with "
            "--lat-column and --lon-column",
            title, best.example, title);
}

/* Whether the names hold all values of some column of the join. */
static bool cover_a_column(gp_name_set *names, const gp_join *join, const char *given)
{
    for (int c = 0; join->count > 0 && c < join->table->column_count; c++) {
        int filled = 0, found = 0;
        for (int i = 0; found == filled && i < join->count; i++) {
            const char *cell = gp_cell(join->items[i].row, c);
            filled += !gp_is_missing(cell);
            found += !gp_is_missing(cell) && gp_name_set_find(names, GP_RULE_EXACT, cell) >= 0;
        }
        if (filled > 0 && found == filled && (!given || gp_column_named(join->table, given) == c))
            return true;
    }
    return false;
}

/* A list's places may go by numbers or codes, beside names that no leaf has. */
bool gp_take_list_column(gp_reading *r)
{
    gp_places *list = &r->files->places;
    if (!r->options->has_place_list || list->has_other_names || !(r->is_refused || lacks_sites(r)))
        return false;
    for (int c = 0; c < list->table->column_count && !list->has_other_names; c++) {
        gp_name_set names = {0};
        GP_EACH_ROW (list->table, row)
            gp_name_set_add(&names, gp_cell(row, c));
        bool covers = !gp_columns_role(&list->columns, c) &&
                      (cover_a_column(&names, &r->rows, r->options->place_column) ||
                       cover_a_column(&names, &r->tips, r->options->place_column));
        gp_name_set_free(&names);
        if (covers && c == list->name)
            return false;
        if (!covers)
            continue;
        gp_guess(r->corrections, list->table->where,
                 "the places are known by the column '%s', and not by '%s'; remove the second to "
                 "be sure",
                 gp_column_title(list->table, c), gp_column_title(list->table, list->name));
        list->name = c;
        list->kind = -1;
        list->has_other_names = true;
        gp_places_reindex(list);
    }
    return list->has_other_names;
}
