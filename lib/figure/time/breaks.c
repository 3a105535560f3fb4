/* Breaking the few branches, or the early part of a time axis, that would leave the bulk of a tree
 * flat. The numbers were set by eye, on the 20 public studies that gp-design(7) lists. */
#include "figure/time/time.h"

#include <stdlib.h>

enum { FEW_BREAKS = 4, MOST_BREAKS = 10, LEAVES_PER_BREAK = 100, MOST_SQUEEZED = 10 /* nodes */ };
enum { FEWEST_SQUEEZED = 8 }; /* leaves; a smaller tree can be read on a whole axis */

/* The factor in room that the rest must gain: once, more if the tips are level and so plainly a
 * time tree's, and again for each break. */
static const double LEAST_GAIN = 1.2, LEVEL_GAIN = 1.6, GAIN_PER_BREAK = 1.035;
/* As parts of the depth that is left: what a broken branch keeps at least, and must have lost. */
static const double SHORTEST_KEPT = 0.16, LEAST_LOST = 0.1;
/* A broken branch may end this far beyond the rest, so that it still looks long. */
static const double OVERSHOOT = 1.1;
/* A time axis is broken where all but this part of the nodes are younger, if that leaves them less
 * than the second part of it. The time before then gets the third. */
static const double OLDEST_NODES = 0.05, LEAST_BULK = 0.4, SQUEEZED = 0.2;

/* Tips are level if they all reach this part of the depth. The unbroken part of an axis is this
 * many times as long as the bulk of the nodes. */
static const double LEVEL = 0.99, BULK_MARGIN = 1.05;

/* The depths, with the drawn length of the branch above each node. That of its wedge is its reach.
 */
typedef struct {
    const gp_doc *doc;
    gp_depths *depths;
    double *branches;
} drawing;

static double *drawn(const drawing *d, gp_break piece)
{
    return piece.is_wedge ? &d->depths->reach[piece.node] : &d->branches[piece.node];
}

static double tip_of(const drawing *d, int v)
{
    return d->depths->at[v] + d->depths->reach[v];
}

static int deepest_below(const drawing *d, int top)
{
    int deepest = top;
    for (int v = top; v < d->doc->nodes[top].end; v++)
        deepest = tip_of(d, v) > tip_of(d, deepest) ? v : deepest;
    return deepest;
}

/* Sets the depths, and returns the greatest. */
static double add_up(const drawing *d)
{
    for (int v = 1; v < d->doc->node_count; v++)
        d->depths->at[v] = d->depths->at[d->doc->nodes[v].parent] + d->branches[v];
    return tip_of(d, deepest_below(d, 0));
}

static gp_break longest_above(const drawing *d, int leaf)
{
    gp_break longest = {leaf, true, d->depths->reach[leaf]};
    for (int v = leaf; v > 0; v = d->doc->nodes[v].parent)
        longest = d->branches[v] > longest.length ? (gp_break){v, false, d->branches[v]} : longest;
    return longest;
}

/* Takes the longest branch out of the way to the deepest tip, again and again, and returns how many
 * of those are worth breaking. They stay at no length. */
static int choose_breaks(const drawing *d, bool is_level, gp_break *pieces)
{
    int leaves = d->doc->leaf_count, count = 0, best = 0;
    int most = GP_MIN(leaves / 3, GP_MIN(MOST_BREAKS, FEW_BREAKS + leaves / LEAVES_PER_BREAK));
    double whole = add_up(d), to_beat = LEAST_GAIN * (is_level ? LEVEL_GAIN : 1),
           shortest = INFINITY;
    while (count < most) {
        gp_break piece = pieces[count++] = longest_above(d, deepest_below(d, 0));
        shortest = fmin(shortest, piece.length);
        *drawn(d, piece) = 0;
        double depth = add_up(d);
        double gain = whole / (depth * (1 + SHORTEST_KEPT) * pow(GAIN_PER_BREAK, count));
        if (depth > 0 && gain > to_beat && shortest > (SHORTEST_KEPT + 2 * LEAST_LOST) * depth) {
            to_beat = gain;
            best = count;
        }
    }
    for (int i = count - 1; i >= best; i--)
        *drawn(d, pieces[i]) = pieces[i].length;
    return best;
}

void gp_break_branches(const gp_doc *doc, gp_depths *depths, gp_arena *arena)
{
    drawing d = {doc, depths, GP_NEW(double, doc->node_count)};
    for (int v = 1; v < doc->node_count; v++)
        d.branches[v] = fmax(0, gp_length_above(&doc->nodes[v]));
    double whole = add_up(&d);
    bool is_level = true;
    for (int i = 0; i < doc->leaf_count; i++)
        is_level &= tip_of(&d, doc->leaves[i]) >= LEVEL * whole;
    gp_break *pieces = depths->breaks = GP_ARENA_NEW(arena, gp_break, MOST_BREAKS);
    int count = choose_breaks(&d, is_level, pieces);
    double rest = add_up(&d);
    for (int i = 0; i < count; i++)
        *drawn(&d, pieces[i]) = SHORTEST_KEPT * rest;
    double depth = fmax(add_up(&d), is_level ? rest : OVERSHOOT * rest);
    /* Each then grows back as far as that costs the tree no room, and is whole again if it can. */
    for (int i = 0; i < count; i++) {
        double *length = drawn(&d, pieces[i]);
        double longest = *length + fmax(0, depth - tip_of(&d, deepest_below(&d, pieces[i].node)));
        *length = pieces[i].length <= longest + LEAST_LOST * depth ? pieces[i].length : longest;
        add_up(&d);
        if (*length < pieces[i].length)
            pieces[depths->break_count++] = pieces[i];
    }
    free(d.branches);
}

void gp_break_axis(const gp_doc *doc, gp_depths *depths)
{
    double *times = GP_NEW(double, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        times[v] = depths->at[v];
    gp_sort_reals(times, doc->node_count);
    int oldest = GP_MIN(GP_MIN(doc->node_count - 1, MOST_SQUEEZED),
                        GP_MAX(2, (int)(OLDEST_NODES * doc->node_count)));
    double bulk = BULK_MARGIN * (depths->range.to - times[oldest]),
           whole = depths->range.to - depths->range.from;
    if (doc->leaf_count >= FEWEST_SQUEEZED && bulk > 1e-9 * whole && bulk < LEAST_BULK * whole)
        depths->unbroken.from = depths->range.to - bulk;
    free(times);
}

double gp_depth_part(const gp_depths *depths, double depth)
{
    gp_interval late = depths->unbroken;
    double early = gp_axis_is_broken(depths) ? SQUEEZED : 0;
    if (early > 0 && depth < late.from)
        return early * (depth - depths->range.from) / (late.from - depths->range.from);
    return early + (1 - early) * (depth - late.from) / (late.to - late.from);
}
