/* Breaking the few branches, or the early part of a time axis, that would leave the bulk of a tree
 * flat. The numbers were set by eye, on the 20 public studies that gp-design(7) lists. */
#include "figure/time/depths.h"

#include <math.h>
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

/* The drawn lengths: at 2v the branch above node v, and at 2v + 1 its wedge. */
typedef struct {
    const gp_doc *doc;
    gp_depths *depths;
    double *drawn;
} drawing;

/* Sets the depths, and returns the node that reaches deepest. */
static int add_up(const drawing *d, double *deepest)
{
    int node = 0;
    *deepest = 0;
    for (int v = 0; v < d->doc->node_count; v++) {
        d->depths->at[v] =
            v > 0 ? d->depths->at[d->doc->nodes[v].parent] + d->drawn[2 * (size_t)v] : 0;
        d->depths->reach[v] = d->drawn[2 * (size_t)v + 1];
        node = d->depths->at[v] + d->depths->reach[v] > *deepest ? v : node;
        *deepest = fmax(*deepest, d->depths->at[v] + d->depths->reach[v]);
    }
    return node;
}

static int longest_above(const drawing *d, int leaf)
{
    int longest = 2 * leaf + 1;
    for (int v = leaf; v > 0; v = d->doc->nodes[v].parent)
        longest = d->drawn[2 * (size_t)v] > d->drawn[longest] ? 2 * v : longest;
    return longest;
}

static bool has_level_tips(const drawing *d, double deepest)
{
    for (const int *v = d->doc->leaves; v < d->doc->leaves + d->doc->leaf_count; v++)
        if (d->depths->at[*v] + d->depths->reach[*v] < 0.99 * deepest)
            return false;
    return true;
}

/* Takes the longest branch out of the way to the deepest tip, again and again, and returns how many
 * of those are worth breaking. They stay at no length. */
static int choose_breaks(const drawing *d, bool is_level, int *pieces, double *lengths)
{
    int leaves = d->doc->leaf_count, count = 0, best = 0;
    int most = GP_MIN(leaves / 3, GP_MIN(MOST_BREAKS, FEW_BREAKS + leaves / LEAVES_PER_BREAK));
    double whole, depth;
    int leaf = add_up(d, &whole);
    double to_beat = LEAST_GAIN * (is_level ? LEVEL_GAIN : 1), shortest = INFINITY;
    while (count < most) {
        pieces[count] = longest_above(d, leaf);
        lengths[count] = d->drawn[pieces[count]];
        shortest = fmin(shortest, lengths[count]);
        d->drawn[pieces[count++]] = 0;
        leaf = add_up(d, &depth);
        double gain = whole / (depth * (1 + SHORTEST_KEPT) * pow(GAIN_PER_BREAK, count));
        if (depth > 0 && gain > to_beat && shortest > (SHORTEST_KEPT + 2 * LEAST_LOST) * depth) {
            to_beat = gain;
            best = count;
        }
    }
    for (int i = count - 1; i >= best; i--)
        d->drawn[pieces[i]] = lengths[i];
    return best;
}

/* How much longer a piece can be drawn before a tip below it passes this depth. */
static double slack_below(const drawing *d, int piece, double limit)
{
    double deepest = 0;
    for (int v = piece / 2; v < d->doc->nodes[piece / 2].end; v++)
        deepest = fmax(deepest, d->depths->at[v] + d->depths->reach[v]);
    return fmax(0, limit - deepest);
}

void gp_break_branches(const gp_doc *doc, gp_depths *depths, gp_arena *arena)
{
    drawing d = {doc, depths, GP_NEW(double, 2 * doc->node_count)};
    for (int v = 0; v < doc->node_count; v++) {
        d.drawn[2 * (size_t)v] = v > 0 ? fmax(0, gp_length_above(&doc->nodes[v])) : 0;
        d.drawn[2 * (size_t)v + 1] = depths->reach[v];
    }
    int pieces[MOST_BREAKS];
    double lengths[MOST_BREAKS], depth, unused;
    add_up(&d, &depth);
    bool is_level = has_level_tips(&d, depth);
    int count = choose_breaks(&d, is_level, pieces, lengths);
    add_up(&d, &depth);
    double least_depth = is_level ? depth : OVERSHOOT * depth;
    for (int i = 0; i < count; i++)
        d.drawn[pieces[i]] = SHORTEST_KEPT * depth;
    add_up(&d, &depth);
    depth = fmax(depth, least_depth);
    /* Each then grows back as far as that costs the tree no room, and is whole again if it can be.
     */
    depths->breaks = GP_ARENA_NEW(arena, gp_break, count);
    for (int i = 0; i < count; i++) {
        double *drawn = &d.drawn[pieces[i]], longest = *drawn + slack_below(&d, pieces[i], depth);
        *drawn = lengths[i] <= longest + LEAST_LOST * depth ? lengths[i] : longest;
        add_up(&d, &unused);
        if (*drawn < lengths[i])
            depths->breaks[depths->break_count++] =
                (gp_break){pieces[i] / 2, pieces[i] % 2, lengths[i]};
    }
    free(d.drawn);
}

void gp_break_axis(const gp_doc *doc, gp_depths *depths)
{
    double *times = GP_NEW(double, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        times[v] = depths->at[v];
    gp_sort_reals(times, doc->node_count);
    int oldest = GP_MIN(GP_MIN(doc->node_count - 1, MOST_SQUEEZED),
                        GP_MAX(2, (int)(OLDEST_NODES * doc->node_count)));
    double bulk = 1.05 * (depths->range.to - times[oldest]),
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
