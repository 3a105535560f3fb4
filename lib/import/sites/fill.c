/* Named places for the rows and leaves that have no coordinates, where others have. */
#include <stdlib.h>

#include "import/sites/private.h"

/* An example is sought among this many rows with a site, and as many without. */
enum { TRIED_ROWS = 100 };

/* For each node, whether it has a site. The caller frees it. */
static bool *located_nodes(gp_reading *r)
{
    bool *is_located = GP_NEW(bool, r->doc->node_count);
    GP_EACH_JOIN (r, join)
        GP_EACH_PLACEMENT (join, p)
            is_located[p->node] |= gp_has_spot(p);
    for (int s = 0; r->keeps_own_sites && s < r->doc->leader_site_count; s++)
        is_located[r->doc->sites[s].node] = true;
    return is_located;
}

/* Only the places of tips are sought in their labels too. */
static bool look_up(gp_reading *r, gp_join *join, bool are_tips, gp_diag *diag)
{
    gp_join none = {0};
    gp_place_search search = gp_search_in(NULL, r->files, r->doc, diag);
    search.options.fills_places = true;
    return gp_locate_by_name(&search, are_tips ? &none : join, are_tips ? join : &none);
}

/* A place from the label or an annotation goes to the leaf's row, which has its other data. */
static void move_to_rows(gp_reading *r, const bool *is_located)
{
    gp_placement **tip_of = GP_NEW(gp_placement *, r->doc->node_count);
    GP_EACH_PLACEMENT (&r->tips, tip)
        if (!is_located[tip->node] && gp_has_spot(tip))
            tip_of[tip->node] = tip;
    GP_EACH_PLACEMENT (&r->rows, row)
        if (tip_of[row->node])
            gp_placement_take_site(row, tip_of[row->node]);
    GP_EACH_PLACEMENT (&r->rows, row)
        if (tip_of[row->node])
            gp_placement_take_site(tip_of[row->node], &(gp_placement){0});
    free(tip_of);
}

/* All tips help to find the column or field, but only those with no site take from it. */
static bool fill_tips(gp_reading *r, const bool *is_located)
{
    gp_join tips = gp_join_sample(&r->tips, 1);
    gp_diag attempt = gp_diag_like(r->diag);
    bool ok = look_up(r, &tips, true, &attempt), is_used = false;
    for (int i = 0; i < tips.count; i++)
        if (!is_located[tips.items[i].node]) {
            gp_placement_take_site(&r->tips.items[i], &tips.items[i]);
            is_used |= gp_has_spot(&tips.items[i]);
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
    bool is_in_rows = !r->options->place_field && gp_places_are_in_rows(&r->rows, &r->tips, column);
    if (is_in_rows && !look_up(r, &r->rows, false, r->diag))
        return false;
    bool *is_located = located_nodes(r);
    bool ok = (is_in_rows && column) || !has_gaps(r->doc, is_located) || fill_tips(r, is_located);
    free(is_located);
    return ok;
}

/* Tries the first placements of leaves with a site and without. */
static const char *example_in(gp_reading *r, const gp_join *join, const bool *is_located)
{
    gp_join sample = {join->doc, join->table, join->id, .columns = join->columns};
    int taken[2] = {0};
    GP_EACH_PLACEMENT (join, p)
        if (taken[is_located[p->node]]++ < TRIED_ROWS)
            gp_join_add(&sample, p->node, p->row);
    const char *example = NULL;
    bool ok = sample.count > 0 && look_up(r, &sample, join != &r->rows, GP_SILENT);
    GP_EACH_PLACEMENT (&sample, p)
        if (ok && !example && gp_placement_place(p) && !is_located[p->node])
            example =
                gp_arena_format(&r->files->arena, "'%s' in %s by its %s", r->doc->nodes[p->node].id,
                                p->from->place_name, p->from->columns);
    free(sample.items);
    return example;
}

/* Annotations that the reading did not need are not tabulated for an example. */
static const char *example_in_labels(gp_reading *r, const bool *is_located)
{
    static const gp_row no_cells = {0};
    gp_join labels = gp_join_of(r->doc, &r->annotations);
    for (int v = 0; v < r->doc->node_count; v++)
        if (r->doc->nodes[v].is_leaf)
            gp_join_add(&labels, v, &no_cells);
    const char *example = example_in(r, &labels, is_located);
    free(labels.items);
    return example;
}

const char *gp_fill_example(gp_reading *r)
{
    bool *is_located = located_nodes(r), is_wanted = has_gaps(r->doc, is_located);
    const char *example = is_wanted ? example_in(r, &r->rows, is_located) : NULL;
    if (is_wanted && !example)
        example =
            r->tips.table ? example_in(r, &r->tips, is_located) : example_in_labels(r, is_located);
    free(is_located);
    return example;
}
