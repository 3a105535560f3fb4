#include "figure/time/depths.h"

#include <math.h>
#include <stdlib.h>

#include "edit/branches.h"

enum { WEDGE_LEVELS = 2, MOST_BREAKS = 4 };

static const double SHORTEST = 1e-290; /* so that ratios stay finite */
/* Branches are broken if each is this many times as long as any other, and the rest of the tree
 * gains this factor in room. */
static const double BREAK_EXCESS = 1.5, BREAK_GAIN = 1.6;

double gp_length_above(const gp_node *node)
{
    return gp_bounded_length(gp_branch_length(node));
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

static gp_depths by_time(const gp_timeline *timeline)
{
    return (gp_depths){timeline->is_calendar ? GP_DEPTH_YEARS : GP_DEPTH_AGES, timeline->at,
                       timeline->reach, .bars = timeline->intervals, .axis_title = timeline->title};
}

static gp_depths by_lengths(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena)
{
    gp_depths depths = {GP_DEPTH_LENGTHS, GP_ARENA_NEW(arena, double, doc->node_count),
                        .reach = GP_ARENA_NEW(arena, double, doc->node_count)};
    double *lengths = GP_NEW(double, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        lengths[v] = v > 0 ? gp_length_above(&doc->nodes[v]) : 0;
        depths.reach[v] = gp_clade_reach(&doc->nodes[v]);
    }
    double deepest = add_lengths(doc, lengths, (gp_interval){0, INFINITY}, &depths);
    if (options->cladogram || deepest <= SHORTEST)
        count_levels(doc, &depths);
    else if (gp_page_is_set(options->page))
        break_branches(doc, lengths, deepest, arena, &depths);
    free(lengths);
    return depths;
}

gp_depths gp_depths_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena)
{
    gp_depths depths =
        options->timeline ? by_time(options->timeline) : by_lengths(doc, options, arena);
    find_range(doc, &depths);
    return depths;
}
