#include "import/sites/locate.h"

#include <stdlib.h>

#include "import/foreign.h"
#include "import/places/by_name.h"
#include "import/sites/placements.h"
#include "import/sites/swapped.h"
#include "import/tables/tips.h"

typedef struct {
    gp_doc *doc;
    gp_tree_file *file;
    gp_site_files *files;
    const gp_import_options *options;
    gp_diag *diag;
    gp_spot_reader reader;
    gp_join rows, matrix, tips;
    gp_table annotations;
    const char *origin; /* the file that the sites come from */
} locator;

static bool has_spots(const locator *l)
{
    return gp_join_has_spots(&l->rows) || gp_join_has_spots(&l->matrix) ||
           gp_join_has_spots(&l->tips);
}

static bool join_tables(locator *l)
{
    gp_site_files *files = l->files;
    if (!gp_links_fit(&files->links, l->doc)) {
        bool is_later_tree = files->links.leaves.count > 0;
        gp_links_free(&files->links);
        files->links.expects_strays = is_later_tree;
        gp_links_add_leaves(&files->links, l->doc);
        if (!gp_links_build(&files->links, files->tables, files->table_count, l->doc, l->options,
                            l->diag))
            return false;
    }
    for (int i = files->links.link_count - 1; i >= 0; i--)
        if (files->links.links[i].columns.axis[GP_X] >= 0)
            l->origin = files->links.links[i].table->where.file;
    return files->links.link_count == 0 ||
           gp_place_paths(&files->links, l->doc, &l->reader, &l->rows);
}

static bool locate_by_name(locator *l, const gp_places *list)
{
    if (list && !has_spots(l))
        l->origin = list->table.where.file;
    return gp_locate_by_name(list, &l->files->finder, &l->rows, &l->tips, &l->reader);
}

/* The list borrows the rows of the table, which stays with the others. */
static bool index_as_places(locator *l, const gp_table *table, gp_diag *diag)
{
    gp_places *list = &l->files->table_places;
    if (list->table.rows == table->rows)
        return true;
    if (list->table.rows)
        return false;
    list->table = *table;
    list->table.arena = (gp_arena){0};
    return gp_places_index(list, l->options, diag);
}

/* A table that names no leaf may list the places that annotations, labels or other tables name. */
static bool locate_by_unjoined(locator *l)
{
    gp_links *links = &l->files->links;
    gp_diag attempt = gp_diag_like(l->diag);
    l->reader.diag = &attempt;
    bool is_list = !l->options->has_place_list && !has_spots(l) &&
                   index_as_places(l, links->unjoined, &attempt);
    bool ok = is_list && locate_by_name(l, &l->files->table_places);
    l->reader.diag = l->diag;
    is_list &= !ok || has_spots(l);
    gp_diag_adopt(l->diag, is_list ? &attempt : &links->unjoined_failure);
    gp_diag_free(&attempt);
    return is_list && ok &&
           (gp_wants_places(l->options) || gp_guess(l->diag, links->unjoined->where,
                                                    "the table names no leaf, and is taken for a "
                                                    "list of places; give it with --places"));
}

static bool locate_by_matrix(locator *l)
{
    gp_links *links = &l->files->matrix_links;
    gp_links_free(links);
    gp_links_add_leaves(links, l->doc);
    if (!gp_links_build(links, &l->file->matrix, 1, l->doc, l->options, l->diag))
        return false;
    gp_diag_adopt(l->diag, &links->unjoined_failure);
    return !links->unjoined && gp_place_paths(links, l->doc, &l->reader, &l->matrix);
}

static bool locate_by_annotations(locator *l, bool may_guess)
{
    gp_columns *columns = &l->tips.columns;
    if (!(may_guess ? gp_columns_find : gp_columns_find_known)(&l->annotations, -1, l->options,
                                                               columns, l->diag))
        return false;
    if (columns->axis[GP_X] < 0)
        return true;
    const char *const *names = l->annotations.names;
    gp_explain(l->diag, l->doc->where.file,
               "annotations: '%s' is the latitude or y, and '%s' the longitude or x",
               names[columns->axis[GP_Y]], names[columns->axis[GP_X]]);
    gp_tips_expand_lists(&l->annotations, &l->tips);
    return gp_join_read(&l->tips, &l->reader);
}

/* Traits called latitude and longitude are finer than the file's places; other pairs are no match
 * for them. */
static bool locate_by_own_places(locator *l)
{
    const gp_import_options *options = l->options;
    if (!locate_by_annotations(l, false))
        return false;
    if (!has_spots(l))
        return locate_by_name(l, &l->file->places);
    return options->lat_column || options->lon_column || options->planar ||
           gp_guess(
               l->diag, l->doc->where,
               "the trait '%s' is taken for the sites, and not the geo resolutions; choose with "
               "--lat-column and --lon-column, or --place-column",
               l->annotations.names[l->tips.columns.axis[GP_Y]]);
}

static bool locate_by_tree(locator *l)
{
    bool has_places = l->file->places.table.row_count > 0;
    l->origin = l->doc->where.file;
    if (gp_wants_places(l->options))
        return locate_by_name(l, has_places ? &l->file->places : NULL);
    if (l->file->matrix.row_count > 0 && !locate_by_matrix(l))
        return false;
    if (!has_spots(l) && has_places && !locate_by_own_places(l))
        return false;
    if (!has_spots(l) && !locate_by_annotations(l, true))
        return false;
    return has_spots(l) || l->options->planar || locate_by_name(l, NULL);
}

static bool find_spots(locator *l)
{
    if (l->files->table_count > 0 && !join_tables(l))
        return false;
    bool has_unjoined = l->files->links.unjoined;
    bool is_located = has_spots(l) || (l->doc->site_count > 0 && !gp_wants_places(l->options));
    if (is_located && !has_unjoined && !l->options->has_place_list)
        return true;
    gp_tips_tabulate(l->doc, &l->annotations, &l->tips);
    if (has_unjoined)
        return locate_by_unjoined(l);
    return l->options->has_place_list ? locate_by_name(l, &l->files->places) : locate_by_tree(l);
}

static bool fail_for_passed_over(const locator *l, const gp_table *table, const gp_columns *columns)
{
    gp_arena *text = &l->doc->arena;
    int y = columns->passed_over[GP_Y], x = columns->passed_over[GP_X];
    return gp_fail(
        l->diag, table->where,
        "no leaf has coordinates, since '%s'%s %s not look like degrees; give %s, or "
        "--places, or take them with --lat-column and --lon-column, or with --planar",
        gp_column_title(table, y, text),
        x == y ? "" : gp_arena_format(text, " and '%s'", gp_column_title(table, x, text)),
        x == y ? "does" : "do", table->holds_annotations ? "a table of sites" : "other columns");
}

static bool fail_without_sites(const locator *l)
{
    const gp_links *links = &l->files->links;
    gp_where where = links->link_count > 0 ? links->links[0].table->where : l->doc->where;
    if (l->options->has_place_list)
        return gp_fail_without_places(&l->files->places, where, l->diag);
    for (const gp_link *link = links->links; link < links->links + links->link_count; link++)
        if (!l->options->planar && !gp_check_foreign_headings(link->table, l->diag))
            return false;
    for (const gp_link *link = links->links; link < links->links + links->link_count; link++)
        if (link->columns.passed_over[GP_X] >= 0 && link->columns.axis[GP_X] < 0)
            return fail_for_passed_over(l, link->table, &link->columns);
    if (links->link_count > 0)
        return gp_fail(l->diag, where,
                       "no leaf has coordinates in this table, or a known place; name the columns "
                       "with --lat-column and --lon-column (and --planar if they are not degrees) "
                       "or --place-column, or list the places with --places");
    if (l->tips.count > 0 && l->tips.columns.passed_over[GP_X] >= 0)
        return fail_for_passed_over(l, &l->annotations, &l->tips.columns);
    return gp_fail(
        l->diag, where,
        "no leaf has a site; give a table of sites after the tree, or --places or --place-field "
        "for named places, or --unlocated keep to go on without");
}

static void attach_all(locator *l)
{
    if (has_spots(l) || l->options->has_place_list) {
        gp_doc_clear_sites(l->doc);
        l->doc->map = (gp_map){0};
    }
    gp_join_attach(&l->rows, l->options->planar, l->doc, l->diag);
    gp_join_attach(&l->matrix, l->options->planar, l->doc, l->diag);
    gp_join_attach(&l->tips, l->options->planar, l->doc, l->diag);
}

/* Coordinates are swapped in a whole file or not at all, so its first tree tells. */
static void check_for_swap(locator *l)
{
    if (l->files->checked_for_swap || l->doc->map.width > 0 || l->options->planar)
        return;
    l->files->checked_for_swap = l->doc->site_count > 0;
    gp_warn_if_swapped(l->doc, (gp_where){l->origin, 0}, l->reader.swap_advice, l->diag);
}

bool gp_locate_leaves(gp_doc *doc, gp_tree_file *file, gp_site_files *files, gp_diag *diag)
{
    locator l = {doc, file, files, file->options, diag, .origin = doc->where.file};
    l.reader = gp_spot_reader_for(l.options, &doc->arena, diag);
    bool ok = find_spots(&l);
    if (ok) {
        attach_all(&l);
        check_for_swap(&l);
        ok = doc->site_count > 0 || l.options->unlocated == GP_UNLOCATED_KEEP ||
             fail_without_sites(&l);
    }
    free(l.rows.items);
    free(l.matrix.items);
    free(l.tips.items);
    gp_table_free(&l.annotations);
    return ok;
}

void gp_site_files_free(gp_site_files *files)
{
    gp_table *borrowed = &files->table_places.table;
    *borrowed = (gp_table){.arena = borrowed->arena};
    gp_places_free(&files->table_places);
    gp_places_free(&files->places);
    gp_finder_free(&files->finder);
    gp_links_free(&files->links);
    gp_links_free(&files->matrix_links);
    for (int t = 0; t < files->table_count; t++)
        gp_table_free(&files->tables[t]);
}
