/* Named places for the rows and leaves that have no coordinates, where others have. */
#include <stdlib.h>

#include "import/sites/reading.h"
#include "import/tables/tips.h"

/* An example is sought among this many rows with a site, and as many without. */
enum { TRIED_ROWS = 100 };

/* For each node, whether it has a site. The caller frees it. */
static bool *located_nodes(gp_reading *r)
{
    bool *is_located = GP_NEW(bool, r->doc->node_count);
    GP_EACH_JOIN (r, join)
        for (int i = 0; i < join->count; i++)
            is_located[join->items[i].node] |= join->items[i].spot.text[GP_X] != NULL;
    for (int s = 0; r->keeps_own_sites && s < r->doc->leader_site_count; s++)
        is_located[r->doc->sites[s].node] = true;
    return is_located;
}

static bool look_up(gp_reading *r, gp_join *rows, gp_join *tips, gp_diag *diag)
{
    gp_import_options options = *r->options;
    options.fills_places = true;
    gp_spot_reader reader = gp_spot_reader_for(&options, &r->doc->arena, diag);
    return gp_locate_by_name(NULL, &r->files->finder, rows, tips, &reader);
}

/* A place from the label or an annotation goes to the leaf's row, which has its other data. */
static void move_to_rows(gp_reading *r, const bool *is_located)
{
    int *tip_of = GP_NEW(int, r->doc->node_count); /* from 1 */
    for (int i = 0; i < r->tips.count; i++)
        if (!is_located[r->tips.items[i].node] && r->tips.items[i].spot.text[GP_X])
            tip_of[r->tips.items[i].node] = i + 1;
    for (int i = 0; i < r->rows.count; i++)
        if (tip_of[r->rows.items[i].node] > 0)
            gp_placement_take_site(&r->rows.items[i],
                                   &r->tips.items[tip_of[r->rows.items[i].node] - 1]);
    for (int i = 0; i < r->rows.count; i++)
        if (tip_of[r->rows.items[i].node] > 0)
            gp_placement_take_site(&r->tips.items[tip_of[r->rows.items[i].node] - 1],
                                   &(gp_placement){0});
    free(tip_of);
}

/* All tips help to find the column or field, but only those with no site take from it. */
static bool fill_tips(gp_reading *r, const bool *is_located)
{
    gp_join tips = {.doc = r->doc, .table = r->tips.table, .id = -1, .columns = r->tips.columns};
    for (int i = 0; i < r->tips.count; i++)
        gp_join_add(&tips, r->tips.items[i].node, r->tips.items[i].row);
    gp_diag attempt = gp_diag_like(r->diag);
    bool ok = look_up(r, &(gp_join){0}, &tips, &attempt), is_used = false;
    for (int i = 0; i < tips.count; i++)
        if (!is_located[tips.items[i].node]) {
            gp_placement_take_site(&r->tips.items[i], &tips.items[i]);
            is_used |= tips.items[i].spot.text[GP_X] != NULL;
        }
    if (is_used || !ok)
        gp_diag_adopt(r->diag, &attempt);
    move_to_rows(r, is_located);
    gp_diag_free(&attempt);
    free(tips.items);
    return ok;
}

static bool has_gaps(const gp_doc *doc, const bool *is_located)
{
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].is_leaf && !is_located[v])
            return true;
    return false;
}

bool gp_fill_places(gp_reading *r)
{
    const char *column = r->options->place_column;
    if (!r->tips.table)
        gp_tips_tabulate(r->doc, &r->annotations, &r->tips);
    bool is_in_rows = r->rows.count > 0 && !r->options->place_field &&
                      (!column || gp_column_named(r->rows.table, column) >= 0 ||
                       gp_column_named(r->tips.table, column) < 0);
    if (is_in_rows && !look_up(r, &r->rows, &(gp_join){0}, r->diag))
        return false;
    bool *is_located = located_nodes(r);
    bool ok = (is_in_rows && column) || !has_gaps(r->doc, is_located) || fill_tips(r, is_located);
    free(is_located);
    return ok;
}

/* The first placements of leaves with a site and without, for the caller to free. */
static gp_join sample_of(const gp_join *join, const bool *is_located)
{
    gp_join sample = {
        .doc = join->doc, .table = join->table, .id = join->id, .columns = join->columns};
    int taken[2] = {0};
    for (int i = 0; i < join->count; i++)
        if (taken[is_located[join->items[i].node]]++ < TRIED_ROWS)
            gp_join_add(&sample, join->items[i].node, join->items[i].row);
    return sample;
}

/* The same of the leaves themselves, without their annotations. */
static gp_join first_labels(const gp_reading *r, const bool *is_located)
{
    static const gp_row no_cells = {0};
    gp_join tips = {.doc = r->doc, .table = &r->annotations, .id = -1, .columns = GP_NO_COLUMNS};
    int taken[2] = {0};
    for (int v = 0; v < r->doc->node_count; v++)
        if (r->doc->nodes[v].is_leaf && taken[is_located[v]]++ < TRIED_ROWS)
            gp_join_add(&tips, v, &no_cells);
    return tips;
}

static const char *example_in(gp_reading *r, const gp_join *join, const bool *is_located)
{
    gp_join sample = sample_of(join, is_located), none = {0};
    const char *example = NULL;
    bool ok = sample.count > 0 && (join == &r->rows ? look_up(r, &sample, &none, GP_SILENT)
                                                    : look_up(r, &none, &sample, GP_SILENT));
    for (const gp_placement *p = sample.items; ok && !example && p < sample.items + sample.count;
         p++)
        if (gp_placement_place(p) && !is_located[p->node])
            example =
                gp_arena_format(&r->files->arena, "'%s' in %s by its %s", r->doc->nodes[p->node].id,
                                p->from->place_name, p->from->columns);
    free(sample.items);
    return example;
}

const char *gp_fill_example(gp_reading *r)
{
    bool *is_located = located_nodes(r);
    const char *example = NULL;
    if (has_gaps(r->doc, is_located)) {
        example = example_in(r, &r->rows, is_located);
        gp_join labels = r->tips.table ? (gp_join){0} : first_labels(r, is_located);
        example = example ? example : example_in(r, r->tips.table ? &r->tips : &labels, is_located);
        free(labels.items);
    }
    free(is_located);
    return example;
}
