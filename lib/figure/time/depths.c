#include "figure/time/time.h"

#include "edit/branches.h"

enum { WEDGE_LEVELS = 2 };

static const double SHORTEST = 1e-290; /* so that ratios stay finite */

double gp_length_above(const gp_node *node)
{
    return gp_bounded_length(gp_branch_length(node));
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
    depths->range = depths->unbroken = range;
}

static bool may_break(const gp_figure_options *options)
{
    return gp_page_is_set(options->page) && !options->no_breaks;
}

static gp_depths by_lengths(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena)
{
    gp_depths depths = {GP_DEPTH_LENGTHS, GP_ARENA_NEW(arena, double, doc->node_count),
                        .reach = GP_ARENA_NEW(arena, double, doc->node_count)};
    double deepest = 0;
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        depths.at[v] = v > 0 ? depths.at[node->parent] + fmax(0, gp_length_above(node)) : 0;
        depths.reach[v] = gp_clade_reach(node);
        deepest = fmax(deepest, depths.at[v] + depths.reach[v]);
    }
    if (options->cladogram || deepest <= SHORTEST)
        count_levels(doc, &depths);
    else if (may_break(options))
        gp_break_branches(doc, &depths, arena);
    return depths;
}

gp_depths gp_depths_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena)
{
    const gp_timeline *time = options->timeline;
    gp_depths depths =
        !time ? by_lengths(doc, options, arena)
              : (gp_depths){time->is_calendar ? GP_DEPTH_YEARS : GP_DEPTH_AGES, time->at,
                            time->reach, .bars = time->intervals, .axis_title = time->title};
    find_range(doc, &depths);
    if (time && may_break(options))
        gp_break_axis(doc, &depths);
    if (time && options->dating.wants_epochs)
        gp_find_epochs(options, &depths, arena);
    return depths;
}
