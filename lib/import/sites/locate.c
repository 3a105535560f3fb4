/* Tries the sources of sites in turn, until a reading passes the checks. */
#include <stdlib.h>

#include "import/checks/checks.h"
#include "import/formats.h"
#include "import/sites/private.h"

static bool join_tables(gp_reading *r)
{
    gp_site_files *files = r->files;
    if (!gp_links_fit(&files->links, r->doc)) {
        gp_links_free(&files->links);
        files->links.expects_strays = files->has_read_a_tree;
        r->has_new_links = true;
        gp_name_set_add_nodes(&files->links.leaves, r->doc, true);
        if (!gp_links_build(&files->links, files->tables, files->table_count, r->doc, r->options,
                            r->diag))
            return false;
    }
    for (int i = files->links.link_count - 1; i >= 0; i--)
        if (gp_has_coordinates(&files->links.links[i].columns))
            r->origin = files->links.links[i].table->where.file;
    return files->links.link_count == 0 ||
           gp_place_paths(&files->links, r->doc, &r->reader, &r->rows);
}

static bool locate_by_name(gp_reading *r, const gp_places *list, gp_diag *diag)
{
    gp_place_search search = gp_search_in(list, r->files, r->doc, diag);
    if (list && !gp_reading_has_spots(r))
        r->origin = list->table->where.file;
    return gp_locate_by_name(&search, &r->rows, &r->tips);
}

/* A table that names no leaf may list the places that annotations, labels or other tables name. */
static bool locate_by_unjoined(gp_reading *r)
{
    gp_links *links = &r->files->links;
    gp_places *list = &r->files->table_places;
    gp_diag attempt = gp_diag_like(r->diag);
    bool is_wanted = !r->options->has_place_list && !gp_reading_has_spots(r);
    bool is_list =
        is_wanted && (list->table ? list->table == links->unjoined
                                  : gp_places_index(list, links->unjoined, r->options, &attempt));
    bool ok = is_list && locate_by_name(r, list, &attempt);
    is_list &= !ok || gp_reading_has_spots(r);
    gp_diag_adopt(r->diag, is_list ? &attempt : &links->unjoined_failure);
    gp_diag_free(&attempt);
    return is_list && ok &&
           (gp_wants_places(r->options) || gp_guess(r->diag, links->unjoined->where,
                                                    "the table names no leaf, and is taken for a "
                                                    "list of places; give it with --places"));
}

static bool locate_by_matrix(gp_reading *r)
{
    gp_links *links = &r->files->matrix_links;
    gp_links_free(links);
    gp_name_set_add_nodes(&links->leaves, r->doc, true);
    if (!gp_links_build(links, &r->file->matrix, 1, r->doc, r->options, r->diag))
        return false;
    gp_diag_adopt(r->diag, &links->unjoined_failure);
    return !links->unjoined && gp_place_paths(links, r->doc, &r->reader, &r->matrix);
}

static bool locate_by_annotations(gp_reading *r, gp_clue least)
{
    gp_columns *columns = &r->tips.columns;
    if (!gp_columns_find(&r->annotations, -1, r->options, least, columns, r->diag))
        return false;
    if (!gp_has_coordinates(columns))
        return true;
    const char *const *names = r->annotations.names;
    gp_explain(r->diag, r->doc->where.file,
               "annotations: '%s' is the latitude or y, and '%s' the longitude or x",
               names[columns->axis[GP_Y]], names[columns->axis[GP_X]]);
    gp_tips_expand_lists(&r->annotations, &r->tips);
    return gp_join_read(&r->tips, &r->reader);
}

/* Traits called latitude and longitude are finer than the file's places; other pairs are no match
 * for them. */
static bool locate_by_own_places(gp_reading *r)
{
    const gp_import_options *options = r->options;
    if (!locate_by_annotations(r, GP_CLUE_KNOWN))
        return false;
    if (!gp_reading_has_spots(r))
        return locate_by_name(r, &r->file->places, r->diag);
    return options->lat_column || options->lon_column || options->planar ||
           gp_guess(
               r->diag, r->doc->where,
               "the trait '%s' is taken for the sites, and not the geo resolutions; choose with "
               "--lat-column and --lon-column, or --place-column",
               r->annotations.names[r->tips.columns.axis[GP_Y]]);
}

static bool locate_by_tree(gp_reading *r)
{
    bool has_places = r->file->places.table;
    r->origin = r->doc->where.file;
    if (gp_wants_places(r->options))
        return locate_by_name(r, has_places ? &r->file->places : NULL, r->diag);
    if (r->file->matrix.row_count > 0 && !locate_by_matrix(r))
        return false;
    if (!gp_reading_has_spots(r) && has_places && !locate_by_own_places(r))
        return false;
    if (!gp_reading_has_spots(r) && !locate_by_annotations(r, GP_CLUE_ANY))
        return false;
    return gp_reading_has_spots(r) || r->options->planar || locate_by_name(r, NULL, r->diag);
}

static bool find_spots(gp_reading *r)
{
    if (r->files->table_count > 0 && !join_tables(r))
        return false;
    bool has_unjoined = r->files->links.unjoined;
    bool is_located =
        gp_reading_has_spots(r) || (r->doc->leader_site_count > 0 && !gp_wants_places(r->options));
    if (is_located && !has_unjoined && !r->options->has_place_list)
        return true;
    gp_tips_tabulate(r->doc, &r->annotations, &r->tips);
    if (has_unjoined)
        return locate_by_unjoined(r);
    return r->options->has_place_list ? locate_by_name(r, &r->files->places, r->diag)
                                      : locate_by_tree(r);
}

static bool fail_for_passed_over(const gp_reading *r, const gp_table *table,
                                 const gp_columns *columns)
{
    int y = columns->passed_over[GP_Y], x = columns->passed_over[GP_X];
    return gp_fail(
        r->diag, table->where,
        "no leaf has coordinates, since '%s'%s %s not look like degrees; give %s, or "
        "--places, or take them with --lat-column and --lon-column, or with --planar",
        gp_column_title(table, y),
        x == y ? "" : gp_arena_format(&r->doc->arena, " and '%s'", gp_column_title(table, x)),
        x == y ? "does" : "do", table->holds_annotations ? "a table of sites" : "other columns");
}

static bool fail_without_sites(const gp_reading *r)
{
    const gp_links *links = &r->files->links;
    gp_where where = links->link_count > 0 ? links->links[0].table->where : r->doc->where;
    if (r->options->has_place_list)
        return gp_fail(
            r->diag, where,
            "no leaf has a place that is listed in %s; name the column or annotation with "
            "--place-column, or the labels' field with --place-field",
            r->files->place_table.where.file);
    GP_EACH_LINK (links, link)
        if (!r->options->planar && !gp_check_foreign_headings(link->table, r->diag))
            return false;
    GP_EACH_LINK (links, link)
        if (link->columns.passed_over[GP_X] >= 0 && !gp_has_coordinates(&link->columns))
            return fail_for_passed_over(r, link->table, &link->columns);
    if (links->link_count > 0)
        return gp_fail(r->diag, where,
                       "no leaf has coordinates in this table, or a known place; name the columns "
                       "with --lat-column and --lon-column (and --planar if they are not degrees) "
                       "or --place-column, or list the places with --places");
    if (r->tips.count > 0 && r->tips.columns.passed_over[GP_X] >= 0)
        return fail_for_passed_over(r, &r->annotations, &r->tips.columns);
    return gp_fail(
        r->diag, where,
        "no leaf has a site; give a table of sites after the tree, or --places or --place-field "
        "for named places, or --unlocated keep to go on without");
}

static void attach_all(gp_reading *r)
{
    if (!r->keeps_own_sites)
        gp_doc_clear_sites(r->doc);
    if (gp_reading_has_spots(r) || r->options->has_place_list)
        r->doc->map = (gp_map){0};
    GP_EACH_JOIN (r, join)
        gp_join_attach(join, r->options, r->doc, r->diag);
}

/* Coordinates are swapped in a whole file or not at all, so its first tree tells. Countries
 * tell better than the sea does. */
static void check_for_swap(gp_reading *r)
{
    bool is_checked = r->files->checked_for_swap || r->has_checked_countries;
    if (is_checked || r->doc->map.width > 0 || r->options->planar)
        return;
    r->files->checked_for_swap = r->doc->leader_site_count > 0;
    gp_warn_if_swapped(r->doc, &r->files->finder.gazetteer, (gp_where){r->origin, 0},
                       r->reader.swap_advice, r->diag);
}

/* Sites that a tree file has in a plane cannot be mixed with degrees. */
static bool can_fill(const gp_reading *r)
{
    bool has_degrees = r->keeps_own_sites ? gp_keys_get(&r->doc->sites[0].keys, GP_KEY_LAT) != NULL
                                          : gp_reading_has_spots(r);
    return has_degrees && !r->options->planar;
}

static void read_once(gp_reading *r)
{
    r->reader = gp_spot_reader_for(r->options, &r->doc->arena, r->diag);
    r->is_refused = !find_spots(r);
    r->keeps_own_sites =
        r->doc->leader_site_count > 0 && !gp_reading_has_spots(r) && !r->options->has_place_list;
}

static void free_reading(gp_reading *r)
{
    GP_EACH_JOIN (r, join)
        free(join->items);
    gp_table_free(&r->annotations);
}

/* Drops what was made of the tables. */
static void forget_joins(gp_site_files *files)
{
    gp_places_free(&files->table_places);
    gp_links_free(&files->links);
}

/* Only the last reading's messages count. The corrections are said after them, where they stand
 * out, unless that reading fails. */
static bool read_until_consistent(gp_reading *r)
{
    const gp_reading fresh = *r;
    gp_diag corrections = gp_diag_like(fresh.diag), attempt = {0};
    for (bool is_corrected = true; is_corrected && corrections.status == GP_OK;) {
        gp_diag_free(&attempt);
        attempt = gp_diag_like(fresh.diag);
        free_reading(r);
        *r = fresh;
        r->diag = &attempt;
        r->corrections = &corrections;
        read_once(r);
        is_corrected = gp_correct_reading(r);
        if (is_corrected)
            forget_joins(r->files);
    }
    bool has_failed = attempt.status != GP_OK || corrections.status != GP_OK;
    r->diag = r->corrections = r->reader.diag = fresh.diag;
    gp_diag_adopt(r->diag, has_failed ? &corrections : &attempt);
    gp_diag_adopt(r->diag, has_failed ? &attempt : &corrections);
    gp_diag_free(&corrections);
    gp_diag_free(&attempt);
    return !has_failed;
}

static bool fill_gaps(gp_reading *r)
{
    const gp_import_options *options = r->options;
    bool warns =
        options->unlocated == GP_UNLOCATED_WARN || options->unlocated == GP_UNLOCATED_ERROR;
    bool could_help =
        !options->fills_places && !options->has_place_list && !gp_wants_places(options);
    bool is_as_before = r->files->has_read_a_tree && r->files->table_count > 0 && !r->has_new_links;
    if (!is_as_before)
        r->files->fill_example = can_fill(r) && warns && could_help ? gp_fill_example(r) : NULL;
    return !options->fills_places || !can_fill(r) || gp_fill_places(r);
}

bool gp_locate_leaves(gp_doc *doc, gp_tree_file *file, gp_site_files *files, gp_diag *diag)
{
    gp_reading r = {
        doc, file, files, &files->options, diag, .rows.doc = doc, .origin = doc->where.file};
    bool ok = read_until_consistent(&r) && fill_gaps(&r) && gp_question_reading(&r) &&
              gp_join_count(&r.rows, r.options->count_column, diag);
    if (ok) {
        if (files->report)
            gp_report_reading(&r, files->report);
        attach_all(&r);
        check_for_swap(&r);
        ok = doc->leader_site_count > 0 || r.options->unlocated == GP_UNLOCATED_KEEP ||
             fail_without_sites(&r);
    }
    files->has_read_a_tree = true;
    free_reading(&r);
    return ok;
}

void gp_site_files_free(gp_site_files *files)
{
    for (int t = 0; t < files->node_table_count; t++)
        gp_table_free(&files->node_tables[t].table);
    forget_joins(files);
    gp_places_free(&files->places);
    gp_table_free(&files->place_table);
    gp_finder_free(&files->finder);
    gp_arena_free(&files->arena);
    gp_links_free(&files->matrix_links);
    for (int t = 0; t < files->table_count; t++)
        gp_table_free(&files->tables[t]);
}
