#include "import/sites/locate.h"

#include <stdlib.h>

#include "import/places/by_name.h"
#include "import/sites/match.h"
#include "import/sites/swapped.h"
#include "import/tables/tips.h"

typedef struct {
    gp_doc *doc;
    const gp_import_options *options;
    gp_spot_reader reader;
    gp_diag *diag;
    gp_join rows, matrix, tips;
    gp_table annotations;
} locator;

static bool wants_places(const gp_import_options *options)
{
    return options->place_column || options->place_field;
}

static bool has_spots(const locator *l)
{
    return gp_join_has_spots(&l->rows) || gp_join_has_spots(&l->matrix) ||
           gp_join_has_spots(&l->tips);
}

static bool read_coordinates(locator *l, gp_join *join)
{
    return join->columns.axis[GP_X] < 0 || gp_join_read(join, &l->reader);
}

static bool join_table(locator *l, const gp_table *table, gp_join *join)
{
    gp_match match;
    *join =
        (gp_join){.doc = l->doc, .table = table, .columns = GP_NO_COLUMNS, .copies_cells = true};
    bool ok = gp_match_rows(l->doc, table, l->options, &match, l->diag);
    join->id = match.column;
    for (int r = 0; ok && r < table->row_count; r++)
        for (int v = match.row_node[r]; v >= 0 && join->count <= GP_MAX_SITES;
             v = match.namesake[v])
            gp_join_add(join, v, &table->rows[r]);
    gp_match_free(&match);
    if (join->count > GP_MAX_SITES)
        return gp_fail(l->diag, table->where,
                       "the rows give more than the limit of %d sites; keep fewer of them",
                       GP_MAX_SITES);
    return ok && (wants_places(l->options) ||
                  (gp_columns_find(table, join->id, l->options, &join->columns, l->diag) &&
                   read_coordinates(l, join)));
}

static bool locate_by_name(locator *l, const gp_places *list)
{
    return gp_locate_by_name(list, &l->rows, &l->tips, &l->reader);
}

static bool locate_by_tree(locator *l, const gp_tree_file *file)
{
    const gp_places *own = file->places.table.row_count > 0 ? &file->places : NULL;
    if (wants_places(l->options))
        return locate_by_name(l, own);
    if (file->matrix.row_count > 0 && !join_table(l, &file->matrix, &l->matrix))
        return false;
    if (!has_spots(l) &&
        !(gp_tips_find_coordinates(&l->annotations, &l->tips, l->options, l->diag) &&
          read_coordinates(l, &l->tips)))
        return false;
    return has_spots(l) || l->options->planar || locate_by_name(l, own);
}

static bool find_spots(locator *l, const gp_tree_file *file, const gp_site_files *files)
{
    bool has_list = files->places.table.row_count > 0;
    if (files->table.row_count > 0 && !join_table(l, &files->table, &l->rows))
        return false;
    if (!has_list && (has_spots(l) || (l->doc->site_count > 0 && !wants_places(l->options))))
        return true;
    gp_tips_tabulate(l->doc, &l->annotations, &l->tips);
    return has_list ? locate_by_name(l, &files->places) : locate_by_tree(l, file);
}

bool gp_locate_leaves(gp_doc *doc, const gp_tree_file *file, const gp_site_files *files,
                      gp_diag *diag)
{
    const gp_import_options *options = file->options;
    const gp_table *places = &files->places.table;
    locator l = {doc, options, gp_spot_reader_for(options, &doc->arena, diag), .diag = diag};
    bool ok = find_spots(&l, file, files);
    if (has_spots(&l) || places->row_count > 0) {
        gp_doc_clear_sites(doc);
        doc->map = (gp_map){0};
    }
    gp_join *joins[] = {&l.rows, &l.matrix, &l.tips};
    for (int i = 0; i < GP_LENGTH(joins); i++) {
        if (ok)
            gp_join_attach(joins[i], options->planar, doc, diag);
        free(joins[i]->items);
    }
    gp_table_free(&l.annotations);
    if (ok && doc->map.width == 0 && !options->planar) {
        bool by_rows = l.rows.count > 0 && l.rows.columns.axis[GP_X] >= 0;
        const gp_table *origin = places->row_count > 0 && !by_rows ? places : &files->table;
        gp_warn_if_swapped(doc,
                           (gp_where){origin->where.file ? origin->where.file : doc->where.file, 0},
                           l.reader.swap_advice, diag);
    }
    return ok;
}
