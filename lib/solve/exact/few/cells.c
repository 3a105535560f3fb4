/* A dynamic program over each node and the range of cells that it occupies. */
#include "solve/exact/few.h"

#include <assert.h>
#include <math.h>

#include <string.h>

#include "base/simd.h"

/* By range: */
typedef struct gp_branching {
    int64_t own[GP_RANGES];   /* the crossings between its children that are certain there */
    int64_t least[GP_RANGES]; /* those and all below it; only where it straddles */
    int largest;              /* child */
} branching;

/* The single cells come first, then the ranges of two, and so on. */
static inline int range_of(int first, int last)
{
    int more = last - first;
    return more * GP_MOST_CELLS - more * (more - 1) / 2 + first;
}

/* Drops the threshold that concerns the fewest pairs of sites over the fewest positions, until few
 * are left. */
static void choose_cells(gp_cells *cells)
{
    const gp_few *few = cells->few;
    int count = few->stretch_count, first[GP_LENGTH(few->first)];
    double pairs[GP_LENGTH(few->first)] = {0};
    memcpy(first, few->first, sizeof first);
    for (int s = 1; s < count; s++)
        for (int p = 0; p < few->points; p++)
            for (int q = 0; q < few->points; q++)
                if (few->charges[p][q].from == first[s] || few->charges[p][q].until == first[s])
                    pairs[s] += (double)few->below[0].at[p] * few->below[0].at[q];
    for (; count > GP_MOST_CELLS; count--) {
        int drop = 0;
        double least = INFINITY;
        for (int s = 1; s < count; s++) {
            double loss = pairs[s] * GP_MIN(first[s] - first[s - 1], first[s + 1] - first[s]);
            drop = loss < least ? s : drop;
            least = GP_MIN(loss, least);
        }
        bool is_nearer_left = first[drop] - first[drop - 1] < first[drop + 1] - first[drop];
        pairs[drop + (is_nearer_left ? -1 : 1)] += pairs[drop];
        memmove(first + drop, first + drop + 1, (size_t)(count - drop) * sizeof *first);
        memmove(pairs + drop, pairs + drop + 1, (size_t)(count - drop) * sizeof *pairs);
    }
    cells->count = count;
    memcpy(cells->first, first, (size_t)(count + 1) * sizeof *first);
}

/* Whether a node is long enough to have leaves in both of these cells. */
static inline bool can_reach(const gp_cells *cells, int v, int first, int last)
{
    return first == last ||
           cells->few->doc->nodes[v].leaf_count >= cells->first[last] - cells->first[first + 1] + 2;
}

/* Small nodes are taken to fit anywhere. */
static inline bool fits(const gp_cells *cells, int v, int first, int last)
{
    int size = cells->few->doc->nodes[v].leaf_count;
    return size <= GP_MAX(cells->first[last + 1] - cells->first[first], cells->small_leaves);
}

/* The crossings between a node's children that occur wherever it lies in a range, by a table for
 * the points of a left and a right leaf. Each pair of children counts in the better of its two
 * orders. `crossed` is room for each class. */
static GP_VECTORISED int64_t count_certain(const gp_cells *cells, const gp_counts *table,
                                           const gp_class *classes, int count, gp_counts *crossed)
{
    int64_t sum = 0;
    bool is_affordable =
        gp_budget_spend(cells->budget, 4 * (int64_t)count * (count + cells->few->points));
    for (int a = 0; is_affordable && a < count; a++) {
        crossed[a] = gp_combine_rows(table, &classes[a].sites, cells->few->points);
        for (int b = 0; b <= a; b++) {
            double a_first = gp_dot(&crossed[a], &classes[b].sites);
            double b_first = gp_dot(&crossed[b], &classes[a].sites);
            int64_t pairs = (int64_t)classes[a].count * (classes[b].count - (a == b));
            sum += (a == b ? pairs / 2 : pairs) * (int64_t)GP_MIN(a_first, b_first);
        }
    }
    return sum * cells->unit;
}

static void count_in_small_nodes(gp_cells *cells)
{
    const gp_few *few = cells->few;
    gp_counts tables[GP_RANGES][GP_MOST_POINTS] = {0};
    gp_class *classes = GP_ARENA_NEW(&cells->arena, gp_class, cells->small_leaves);
    gp_counts *room = GP_ARENA_NEW(&cells->arena, gp_counts, cells->small_leaves);
    for (int last = 0; last < cells->count; last++)
        for (int first = 0; first <= last; first++)
            for (int p = 0; p < few->points; p++)
                for (int q = 0; q < few->points; q++)
                    tables[range_of(first, last)][p].at[q] =
                        (few->charges[p][q].from <= cells->first[first]) +
                        (few->charges[q][p].until >= cells->first[last + 1]);
    for (int v = 0; v < few->doc->node_count; v++) {
        bool is_small = few->doc->nodes[v].leaf_count <= cells->small_leaves;
        int count = is_small ? gp_few_classes(few, v, GP_MAX_LEAVES, classes) : 0;
        for (int last = 0; count > 0 && last < cells->count; last++)
            for (int first = last; first >= 0 && can_reach(cells, v, first, last); first--)
                cells->inner[v]->own[range_of(first, last)] =
                    count_certain(cells, tables[range_of(first, last)], classes, count, room);
    }
}

gp_cells gp_cells_new(const gp_few *few, int unit, int small_leaves, gp_budget *budget)
{
    const gp_node *nodes = few->doc->nodes;
    int count = few->doc->node_count;
    gp_cells cells = {few, budget, .unit = unit, .small_leaves = small_leaves};
    cells.costs = GP_ARENA_NEW(&cells.arena, gp_by_cell, count);
    cells.taken = GP_ARENA_NEW(&cells.arena, gp_by_cell, count);
    cells.inner = GP_ARENA_NEW(&cells.arena, branching *, count);
    for (int v = 1; v < count; v++) {
        branching **parent = &cells.inner[nodes[v].parent];
        if (!*parent) {
            *parent = GP_ARENA_NEW(&cells.arena, branching, 1);
            for (int range = 0; range < GP_RANGES; range++)
                (*parent)->least[range] = GP_NEVER;
        }
        if ((*parent)->largest == 0 || nodes[v].leaf_count > nodes[(*parent)->largest].leaf_count)
            (*parent)->largest = v;
    }
    choose_cells(&cells);
    count_in_small_nodes(&cells);
    return cells;
}

static inline int64_t least_in(const gp_cells *cells, int v, int first, int last)
{
    if (first == last)
        return cells->costs[v].in[first];
    return cells->inner[v] ? cells->inner[v]->least[range_of(first, last)] : GP_NEVER;
}

static inline int cheapest_cell(const gp_cells *cells, int v, gp_span range)
{
    int best = range.first;
    for (int cell = range.first + 1; cell <= range.last; cell++)
        best = cells->costs[v].in[cell] < cells->costs[v].in[best] ? cell : best;
    return best;
}

/* A child that occupies a range in place of its cheapest cell, and what that adds. */
typedef struct {
    int child;
    gp_span range;
    int64_t cost;
} straddler;

/* No two children straddle the same threshold, so those that do form a chain from left to right.
 * The largest child is always in it. Any other may occur several times, which only lowers the sum.
 * last[k][cell] ends the best chain up to a cell, with k = 1 if it has the largest child; its cost
 * is that of the whole chain. */
typedef struct {
    straddler last[2][GP_MOST_CELLS];
} chains;

static void extend_chain(straddler *end, const straddler *before, straddler next)
{
    next.cost = gp_score_sum(before->cost, next.cost);
    if (next.cost < end->cost)
        *end = next;
}

/* The least sum over the children of a node that occupies this range. */
static int64_t place_children(const gp_cells *cells, int v, gp_span range, chains *c)
{
    straddler best[GP_RANGES]; /* of the others, or none at no cost */
    int largest = cells->inner[v]->largest;
    int64_t sum = 0;
    for (int y = range.first; y <= range.last; y++)
        for (int x = range.first; x < y; x++)
            best[range_of(x, y)] = (straddler){-1, {x, y}, 0};
    GP_EACH_CHILD (cells->few->doc, v, child) {
        if (child == largest)
            continue;
        int cell = cheapest_cell(cells, child, range);
        int64_t base = least_in(cells, child, cell, cell);
        sum += base;
        for (int y = range.first + 1; cells->inner[child] && y <= range.last; y++)
            for (int x = range.first; x < y; x++)
                if (least_in(cells, child, x, y) - base < best[range_of(x, y)].cost)
                    best[range_of(x, y)] =
                        (straddler){child, {x, y}, least_in(cells, child, x, y) - base};
    }
    for (int y = range.first; y <= range.last; y++) {
        c->last[0][y] = (straddler){.cost = y == range.first ? 0 : GP_NEVER};
        c->last[1][y] = (straddler){.cost = GP_NEVER};
        for (int x = range.first; x <= y; x++) {
            for (int k = 0; x < y && k < 2; k++)
                extend_chain(&c->last[k][y], &c->last[k][x], best[range_of(x, y)]);
            if (fits(cells, largest, x, y))
                extend_chain(&c->last[1][y], &c->last[0][x],
                             (straddler){largest, {x, y}, least_in(cells, largest, x, y)});
        }
    }
    int length = range.last - range.first + 1;
    gp_budget_spend(cells->budget,
                    (int64_t)length * (3 * cells->few->doc->nodes[v].child_count + 5 * length));
    return gp_score_sum(sum, c->last[1][range.last].cost);
}

/* The node's costs in single cells, and what place_children finds for a small one in two. */
GP_INLINE void place_in_short_ranges(const gp_cells *cells, int v)
{
    enum { PAIRS = GP_MOST_CELLS - 1 };
    branching *node = cells->inner[v];
    gp_by_cell whole, split, gain = {0};
    memcpy(&whole, node->own, sizeof whole);
    memcpy(&split, node->own + range_of(0, 1), sizeof split);
    GP_EACH_CHILD (cells->few->doc, v, child) {
        const int64_t *costs = cells->costs[child].in;
        gp_by_cell lesser;
        for (int cell = 0; cell < GP_MOST_CELLS; cell++) {
            int64_t next = costs[GP_MIN(cell + 1, PAIRS)];
            lesser.in[cell] = GP_MIN(costs[cell], next);
            whole.in[cell] += costs[cell];
            split.in[cell] += lesser.in[cell];
        }
        if (!cells->inner[child])
            continue;
        const int64_t *straddling = cells->inner[child]->least + range_of(0, 1);
        for (int cell = 0; cell < GP_MOST_CELLS; cell++)
            gain.in[cell] = GP_MIN(gain.in[cell], straddling[cell] - lesser.in[cell]);
    }
    cells->costs[v] = whole;
    for (int cell = 0; cell < GP_MOST_CELLS; cell++)
        split.in[cell] += gain.in[cell];
    memcpy(node->least + range_of(0, 1), &split, PAIRS * sizeof(int64_t));
}

static GP_VECTORISED void solve_node(const gp_cells *cells, int v)
{
    branching *node = cells->inner[v];
    place_in_short_ranges(cells, v);
    int shortest = cells->few->doc->nodes[v].leaf_count <= cells->small_leaves ? 2 : 1;
    for (int last = shortest; last < cells->count; last++)
        for (int first = last - shortest; first >= 0 && can_reach(cells, v, first, last); first--) {
            chains c;
            int range = range_of(first, last);
            node->least[range] =
                fits(cells, v, first, last)
                    ? gp_score_sum(node->own[range],
                                   place_children(cells, v, (gp_span){first, last}, &c))
                    : GP_NEVER;
        }
}

/* Notes where a node's children go. Those that straddle are at different thresholds, so few wait
 * for their turn at a time. */
static void trace_children(const gp_cells *cells, straddler parent, straddler *waiting, int *count)
{
    int largest = cells->inner[parent.child]->largest;
    chains c;
    place_children(cells, parent.child, parent.range, &c);
    GP_EACH_CHILD (cells->few->doc, parent.child, child)
        cells->taken[child].in[cheapest_cell(cells, child, parent.range)] += child != largest;
    for (int k = 1, cell = parent.range.last; k == 1 || cell > parent.range.first;) {
        straddler link = c.last[k][cell];
        assert(gp_score_possible(link.cost) && *count < GP_MOST_CELLS);
        cell = link.range.first;
        if (link.child < 0)
            continue;
        if (link.child == largest)
            k = 0;
        else
            cells->taken[link.child].in[cheapest_cell(cells, link.child, parent.range)]--;
        if (cell < link.range.last)
            waiting[(*count)++] = link;
        else
            cells->taken[link.child].in[cell]++;
    }
}

int64_t gp_cells_solve(const gp_cells *cells)
{
    const gp_doc *doc = cells->few->doc;
    for (int v = doc->node_count - 1; v >= 0; v--)
        if (cells->inner[v])
            solve_node(cells, v);
    memset(cells->taken, 0, (size_t)doc->node_count * sizeof *cells->taken);
    cells->taken[0].in[0] = cells->count == 1;
    straddler waiting[GP_MOST_CELLS] = {{0, {0, cells->count - 1}, 0}};
    for (int count = cells->count > 1; count > 0;) {
        count--;
        trace_children(cells, waiting[count], waiting, &count);
    }
    for (int v = 1; v < doc->node_count; v++)
        for (int cell = 0; cell < GP_MOST_CELLS; cell++)
            cells->taken[v].in[cell] += cells->taken[doc->nodes[v].parent].in[cell];
    return least_in(cells, 0, 0, cells->count - 1);
}
