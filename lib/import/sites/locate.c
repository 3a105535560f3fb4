#include "import/sites/locate.h"

#include <stdlib.h>

#include "import/sites/match.h"
#include "import/sites/swapped.h"
#include "import/tables/tips.h"

typedef struct {
    gp_doc *doc;
    const gp_import_options *options;
    gp_spot_reader reader;
    gp_diag *diag;
} locator;

static void forget_sites(gp_doc *doc)
{
    doc->site_count = 0;
    doc->map = (gp_map){0};
}

static bool has_coordinates(const gp_join *join)
{
    return join->columns.axis[GP_X] >= 0;
}

static bool finish_join(locator *l, gp_join *join, const gp_places *places)
{
    if ((has_coordinates(join) && !gp_join_read(join, &l->reader)) ||
        (places && !gp_places_locate(places, join, &l->reader)))
        return false;
    gp_join_attach(join, l->options->planar, l->doc, l->diag);
    return true;
}

/* With a tree of its own places or coordinates, a table may add nothing but columns. */
static bool join_table(locator *l, const gp_table *table, const gp_places *places,
                       bool *gave_coordinates)
{
    gp_match match;
    gp_join join = {.table = table, .copies_cells = true};
    bool ok = gp_match_rows(l->doc, table, l->options, &match, l->diag) &&
              gp_columns_find(table, match.column, l->options, &join.columns, l->diag);
    if (ok) {
        join.id = match.column;
        for (int r = 0; r < table->row_count; r++)
            for (int v = match.row_node[r]; v >= 0 && join.count <= GP_MAX_SITES;
                 v = match.namesake[v])
                gp_join_add(&join, v, &table->rows[r]);
        *gave_coordinates = has_coordinates(&join);
        if (*gave_coordinates)
            forget_sites(l->doc);
        ok = join.count <= GP_MAX_SITES
                 ? finish_join(l, &join, places)
                 : gp_fail(l->diag, table->where,
                           "the rows give more than the limit of %d sites; keep fewer of them",
                           GP_MAX_SITES);
    }
    gp_match_free(&match);
    free(join.items);
    return ok;
}

/* Looks the leaves' annotations up in `places`, or without those, searches them for coordinates. */
static bool join_tips(locator *l, const gp_places *places)
{
    gp_table table;
    gp_join join;
    gp_tips_tabulate(l->doc, &table, &join);
    bool ok = (places || gp_tips_find_coordinates(&table, &join, l->options, l->diag)) &&
              finish_join(l, &join, places);
    free(join.items);
    gp_table_free(&table);
    return ok;
}

static bool locate_by_tree(locator *l, const gp_tree_file *file)
{
    bool ok = true, gave_coordinates, has_places = file->places.table.row_count > 0;
    if (l->options->place_column && !has_places)
        return gp_fail_usage(l->diag, GP_NOWHERE,
                             "--place-column needs a list of places; give one with --places FILE");
    if (file->matrix.row_count > 0)
        ok = join_table(l, &file->matrix, NULL, &gave_coordinates);
    if (ok && l->doc->site_count == 0 && !l->options->place_column)
        ok = join_tips(l, NULL);
    if (ok && l->doc->site_count == 0 && has_places)
        ok = join_tips(l, &file->places);
    return ok;
}

static bool has_column(const gp_table *table, const char *name)
{
    gp_diag ignored = {0};
    int column;
    bool found = gp_column_find(table, "", name, &column, &ignored);
    gp_diag_free(&ignored);
    return found;
}

bool gp_locate_leaves(gp_doc *doc, const gp_tree_file *file, const gp_site_files *files,
                      gp_diag *diag)
{
    const gp_import_options *options = file->options;
    const gp_table *table = files->table.row_count > 0 ? &files->table : NULL;
    const gp_places *places = files->places.table.row_count > 0 ? &files->places : NULL;
    locator l = {doc, options, gp_spot_reader_for(options, &doc->arena, diag), diag};
    bool gave_coordinates = false;
    bool places_in_table =
        table && (!options->place_column || has_column(table, options->place_column));
    if (places)
        forget_sites(doc);
    if (table && !join_table(&l, table, places_in_table ? places : NULL, &gave_coordinates))
        return false;
    if (doc->site_count == 0 && !gave_coordinates &&
        !(places ? join_tips(&l, places) : locate_by_tree(&l, file)))
        return false;
    if (doc->map.width == 0 && !options->planar) {
        const gp_table *origin = places && !gave_coordinates ? &places->table : table;
        gp_warn_if_swapped(doc, (gp_where){origin ? origin->where.file : doc->where.file, 0},
                           l.reader.swap_advice, diag);
    }
    return true;
}
