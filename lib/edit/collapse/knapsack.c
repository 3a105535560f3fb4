/* The best cover by whole clades, as a knapsack with precedence.
 *
 * Start from the root as one clade. Opening a node puts its children in its place: that costs
 * child_count - 1 leaves, and gains the squared distances between the children's centres and its
 * own. A node can be opened only below an open parent. */
#include "edit/collapse/internal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A gain has the squared distances, in units of 2^-SPREAD_BITS of all, above the fall in the sum
 * of squared clade sizes. So ties go to even sizes, and no split that fits is left out. */
__extension__ typedef __int128 gain;
enum { SPREAD_BITS = 60, SIZE_BITS = 41 };
_Static_assert((int64_t)GP_MAX_LEAVES *GP_MAX_LEAVES < INT64_C(1) << SIZE_BITS, "sizes fit");

static const double MOST_TABLE_BYTES = 1e9;

/* A node that may be opened. */
typedef struct {
    int node;
    int after; /* the first item that is not below it */
} item;

typedef struct {
    const gp_cover_problem *problem;
    int budget;
    item *items; /* in a preorder */
    int count;
    size_t stride;   /* bytes for each item in `opened` */
    uint8_t *opened; /* bit b: with b leaves to spend from here on, the item is opened */
} knapsack;

static int cost_of(const gp_doc *doc, int v)
{
    return doc->nodes[v].child_count - 1;
}

static gain gain_of(const gp_cover_problem *p, int v)
{
    gp_spread joined = {0};
    double between = 0, total = p->spread[0].squares;
    int64_t evenness = p->size[v] * p->size[v];
    GP_EACH_CHILD (p->doc, v, child) {
        between += gp_spread_between(joined, p->spread[child]);
        joined = gp_spread_join(joined, p->spread[child]);
        evenness -= p->size[child] * p->size[child];
    }
    int64_t units = total > 0 ? llround(ldexp(between / total, SPREAD_BITS)) : 0;
    return ((gain)units << SIZE_BITS) + evenness;
}

/* For each node, the number of items at or below it: free nodes that the budget can reach. */
static int *count_items(const knapsack *k)
{
    const gp_doc *doc = k->problem->doc;
    int *left = GP_NEW(int, doc->node_count), *below = GP_NEW(int, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        bool is_free = k->problem->rule[v] == GP_RULE_FREE;
        left[v] = v == 0 ? k->budget : left[doc->nodes[v].parent];
        if (left[v] < 0 || !gp_cover_may_divide(k->problem, v))
            left[v] = -1;
        else if (is_free)
            left[v] -= cost_of(doc, v);
        below[v] = is_free && left[v] >= 0;
    }
    for (int v = doc->node_count - 1; v > 0; v--)
        below[doc->nodes[v].parent] += below[v];
    free(left);
    return below;
}

/* Lists each node's largest child last, so that only about log n rows are needed at a time. */
static void list_items(knapsack *k)
{
    const gp_doc *doc = k->problem->doc;
    int *below = count_items(k), *start = GP_NEW(int, doc->node_count);
    k->count = below[0];
    k->items = GP_NEW(item, k->count);
    for (int v = 0; v < doc->node_count; v++) {
        if (below[v] == 0)
            continue;
        int next = start[v], largest = v + 1;
        if (k->problem->rule[v] == GP_RULE_FREE)
            k->items[next++] = (item){v, start[v] + below[v]};
        GP_EACH_CHILD (doc, v, child)
            largest = below[child] > below[largest] ? child : largest;
        GP_EACH_CHILD (doc, v, child) {
            start[child] = next;
            next += child == largest ? 0 : below[child];
        }
        start[largest] = next;
    }
    free(below);
    free(start);
}

/* row[i][b], the most that items i and later can gain for b leaves, is the larger of
 * row[after(i)][b] and gain(i) + row[i + 1][b - cost(i)]. */
static gain *fill_row(knapsack *k, int i, const gain *if_closed, const gain *if_open)
{
    int v = k->items[i].node, cost = cost_of(k->problem->doc, v);
    gain own = gain_of(k->problem, v), *row = gp_resize(NULL, (size_t)k->budget + 1, sizeof *row);
    uint8_t *opened = k->opened + (size_t)i * k->stride;
    memcpy(row, if_closed, (size_t)cost * sizeof *row);
    for (int b = cost; b <= k->budget; b++) {
        gain with = own + if_open[b - cost];
        bool opens = with >= if_closed[b];
        row[b] = opens ? with : if_closed[b];
        opened[b / 8] |= (uint8_t)(opens << b % 8);
    }
    return row;
}

static void fill_table(knapsack *k)
{
    gain **row = GP_NEW(gain *, k->count + 1);
    int *readers = GP_NEW(int, k->count + 1);
    for (int i = 0; i < k->count; i++) {
        readers[i + 1]++;
        readers[k->items[i].after]++;
    }
    row[k->count] = GP_NEW(gain, k->budget + 1);
    for (int i = k->count - 1; i >= 0; i--) {
        const int read[] = {k->items[i].after, i + 1};
        row[i] = fill_row(k, i, row[read[0]], row[read[1]]);
        for (int r = 0; r < GP_LENGTH(read); r++)
            if (--readers[read[r]] == 0)
                free(row[read[r]]);
    }
    free(row[0]);
    free((void *)row);
    free(readers);
}

static int *read_cover(const knapsack *k)
{
    const gp_doc *doc = k->problem->doc;
    bool *open = GP_NEW(bool, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        open[v] = k->problem->rule[v] == GP_RULE_OPEN;
    for (int i = 0, b = k->budget; i < k->count;) {
        int v = k->items[i].node;
        open[v] = k->opened[(size_t)i * k->stride + (size_t)b / 8] >> b % 8 & 1;
        b -= open[v] ? cost_of(doc, v) : 0;
        i = open[v] ? i + 1 : k->items[i].after;
    }
    int *cover = gp_cover_below(doc, open);
    free(open);
    return cover;
}

/* The number of leaves when only what must be open is. */
static int fewest_leaves(const gp_cover_problem *p)
{
    int leaves = 1;
    for (int v = 0; p->rule[0] == GP_RULE_OPEN && v < p->doc->node_count;) {
        bool is_open = p->rule[v] == GP_RULE_OPEN;
        leaves += is_open ? cost_of(p->doc, v) : 0;
        v = is_open ? v + 1 : p->doc->nodes[v].end;
    }
    return leaves;
}

int *gp_cover_by_clades(const gp_cover_problem *problem, int most, gp_diag *diag)
{
    const gp_doc *doc = problem->doc;
    int fewest = fewest_leaves(problem), *cover = NULL;
    if (most < fewest) {
        gp_fail_unmet(diag, doc->where,
                      "with what --keep and --clade name, whole clades give at least %d leaves; "
                      "raise --to, or try --group",
                      fewest);
        return NULL;
    }
    knapsack k = {problem, .budget = most - fewest};
    list_items(&k);
    k.stride = (size_t)k.budget / 8 + 1;
    if ((double)k.stride * k.count <= MOST_TABLE_BYTES)
        k.opened = gp_try_alloc((size_t)k.count + 1, k.stride);
    if (k.opened) {
        fill_table(&k);
        cover = read_cover(&k);
    } else {
        gp_fail(diag, doc->where,
                "choosing %d clades of %d leaves takes too much memory; lower --to", most,
                doc->leaf_count);
    }
    free(k.items);
    free(k.opened);
    return cover;
}
