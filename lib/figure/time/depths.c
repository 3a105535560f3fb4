#include "figure/time/depths.h"

#include <math.h>
#include <stdlib.h>

#include "edit/branches.h"

enum { WEDGE_LEVELS = 2, MOST_BREAKS = 4 };

static const double LONGEST = 1e290, SHORTEST = 1e-290; /* so that sums and ratios stay finite */
/* Branches are broken if each is this many times as long as any other, and the rest of the tree
 * gains this factor in room. */
static const double BREAK_EXCESS = 1.5, BREAK_GAIN = 1.6;

double gp_length_above(const gp_node *node)
{
    return fmax(-LONGEST, fmin(gp_branch_length(node), LONGEST));
}

/* Sets the depths with each length held within bounds, and returns the greatest. */
static double add_lengths(const gp_doc *doc, const double *lengths, gp_interval bounds,
                          gp_depths *depths)
{
    double deepest = depths->reach[0];
    for (int v = 1; v < doc->node_count; v++) {
        depths->at[v] =
            depths->at[doc->nodes[v].parent] + fmax(bounds.from, fmin(lengths[v], bounds.to));
        deepest = fmax(deepest, depths->at[v] + depths->reach[v]);
    }
    return deepest;
}

/* The length to which the few branches that would flatten the tree are cut; infinite for none. */
static double find_cut(const gp_doc *doc, const double *lengths, double deepest, gp_depths *depths)
{
    double *sorted = GP_NEW(double, doc->node_count), cut = INFINITY;
    for (int v = 0; v < doc->node_count; v++)
        sorted[v] = lengths[v];
    gp_sort_reals(sorted, doc->node_count);
    for (int broken = 1; broken <= GP_MIN(MOST_BREAKS, doc->leaf_count / 3); broken++) {
        double shortest_broken = sorted[doc->node_count - broken];
        double usual = sorted[doc->node_count - broken - 1];
        if (usual <= 0 || shortest_broken < BREAK_EXCESS * usual)
            continue;
        double wanted =
            fmax(usual, 0.4 * add_lengths(doc, lengths, (gp_interval){0, usual}, depths));
        double left = add_lengths(doc, lengths, (gp_interval){0, wanted}, depths);
        if (wanted < shortest_broken && BREAK_GAIN * left <= deepest) {
            cut = wanted;
            deepest = left;
        }
    }
    free(sorted);
    return cut;
}

static void break_branches(const gp_doc *doc, const double *lengths, double deepest,
                           gp_arena *arena, gp_depths *depths)
{
    double cut = find_cut(doc, lengths, deepest, depths);
    add_lengths(doc, lengths, (gp_interval){0, cut}, depths);
    if (isinf(cut))
        return;
    depths->is_broken = GP_ARENA_NEW(arena, bool, doc->node_count);
    for (int v = 1; v < doc->node_count; v++)
        depths->is_broken[v] = lengths[v] > cut;
}

/* The tips line up, and a node stands one level above its highest child. */
static void count_levels(const gp_doc *doc, gp_depths *depths)
{
    depths->kind = GP_DEPTH_LEVELS;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        depths->reach[v] = doc->nodes[v].members > 1 ? WEDGE_LEVELS : 0;
        depths->at[v] = -depths->reach[v];
        GP_EACH_CHILD (doc, v, child)
            depths->at[v] =
                fmin(depths->at[v], depths->at[child] - (doc->nodes[v].child_count > 1));
    }
}

static void find_range(const gp_doc *doc, gp_depths *depths)
{
    gp_interval range = {INFINITY, -INFINITY};
    for (int v = 0; v < doc->node_count; v++) {
        range.from = fmin(range.from, depths->at[v]);
        range.to = fmax(range.to, depths->at[v] + depths->reach[v]);
        if (depths->bars)
            range = (gp_interval){fmin(range.from, depths->bars[v].from),
                                  fmax(range.to, depths->bars[v].to)};
    }
    if (!(range.to - range.from > SHORTEST))
        range.from = range.to - fmax(1, fabs(range.to) / 1e6);
    depths->range = range;
}

bool gp_depths_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                  gp_depths *depths, gp_diag *diag)
{
    bool ok = true, is_timed = gp_wants_time(options);
    *depths = (gp_depths){GP_DEPTH_LENGTHS, GP_ARENA_NEW(arena, double, doc->node_count),
                          .reach = GP_ARENA_NEW(arena, double, doc->node_count)};
    double *lengths = GP_NEW(double, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        double farthest;
        lengths[v] = v > 0 ? gp_length_above(&doc->nodes[v]) : 0;
        if (gp_keys_get_real(&doc->nodes[v].summary, "farthest", &farthest))
            depths->reach[v] = fmax(0, fmin(farthest, LONGEST));
    }
    double deepest =
        add_lengths(doc, lengths, (gp_interval){is_timed ? -LONGEST : 0, LONGEST}, depths);
    if (options->cladogram || deepest <= SHORTEST)
        count_levels(doc, depths);
    if (is_timed)
        ok = gp_date_depths(doc, options, arena, depths, diag);
    else if (depths->kind == GP_DEPTH_LENGTHS && gp_page_is_set(options->page))
        break_branches(doc, lengths, deepest, arena, depths);
    find_range(doc, depths);
    free(lengths);
    return ok;
}
