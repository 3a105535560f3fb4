#include "solve/greedy/swaps.h"

#include <stdlib.h>

enum {
    MOST_KEPT = 40000000,
    MOST_IN_CACHE = 1000000, /* with more sweeps kept, finding a leaf's takes longer */
    CHARGE_WORK = 14,
    PAIR_WORK = 16,
    SWEEP_WORK = 3,
    NEAR_LEAF_WORK = 50,
    FAR_LEAF_WORK = 170
};

/* What happens as a leaf steps right onto `position`, by where the other leaf is. */
typedef struct {
    unsigned position : 30;
    unsigned begins_if_right : 1; /* a crossing begins, if the other leaf is to the right */
    unsigned ends_if_left : 1;
    int other;
} sweep;

struct gp_sweeps {
    sweep *items;
    int count, capacity;
    bool sorted;
};

static void add_sweep(struct gp_sweeps *list, int position, int other, bool begins, bool ends)
{
    if (list->count == list->capacity)
        GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] = (sweep){(unsigned)position & 0x3fffffff, begins, ends, other};
}

static void list_sweeps(const gp_swaps *s, const gp_node *leaf, struct gp_sweeps *list)
{
    const gp_site *sites = s->doc->sites, *own = sites + leaf->first_site;
    int n = s->doc->leaf_count;
    for (const gp_site *p = own; p < own + leaf->site_count; p++) {
        if (!gp_budget_spend(s->budget, (int64_t)CHARGE_WORK * s->doc->site_count))
            return;
        for (const gp_site *q = sites; q < sites + s->doc->site_count; q++) {
            if (q->y > p->y || q->leaf == p->leaf)
                continue;
            gp_charge charge = gp_charge_of(&s->geometry, p, q);
            if (charge.from > 0 && charge.from < n)
                add_sweep(list, charge.from, q->leaf, true, charge.from == charge.until);
            if (charge.until > 0 && charge.until < n && charge.until != charge.from)
                add_sweep(list, charge.until, q->leaf, false, true);
        }
    }
}

static void sort_sweeps(struct gp_sweeps *list, int positions)
{
    int *next = GP_NEW(int, positions + 1);
    sweep *sorted = GP_NEW(sweep, list->count);
    for (int i = 0; i < list->count; i++)
        next[list->items[i].position + 1]++;
    for (int j = 0; j < positions; j++)
        next[j + 1] += next[j];
    for (int i = 0; i < list->count; i++)
        sorted[next[list->items[i].position]++] = list->items[i];
    free(next);
    free(list->items);
    *list = (struct gp_sweeps){sorted, list->count, list->count, true};
}

static int first_beyond(const struct gp_sweeps *list, int position)
{
    int low = 0;
    for (int high = list->count; low < high;) {
        int middle = (low + high) / 2;
        if (list->items[middle].position > position)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* The change in a leaf's charges as it moves, but for those from the clade that it passes. */
static int64_t sweep_cost(gp_swaps *s, const int *position, int leaf, int distance,
                          const gp_node *passed)
{
    struct gp_sweeps *list = &s->sweeps[leaf];
    if (!list->sorted) {
        list_sweeps(s, &s->doc->nodes[s->doc->leaves[leaf]], list);
        sort_sweeps(list, s->doc->leaf_count);
        s->kept += list->count;
    }
    int at = position[leaf], last = GP_MAX(at, at + distance);
    int first = first_beyond(list, GP_MIN(at, at + distance)), i = first;
    int64_t change = 0;
    for (; i < list->count && list->items[i].position <= last; i++) {
        sweep item = list->items[i];
        if ((unsigned)(item.other - passed->first_leaf) >= (unsigned)passed->leaf_count)
            change += position[item.other] > at ? item.begins_if_right : -item.ends_if_left;
    }
    int leaf_work = s->kept > MOST_IN_CACHE ? FAR_LEAF_WORK : NEAR_LEAF_WORK;
    gp_budget_spend(s->budget, leaf_work + (int64_t)SWEEP_WORK * (i - first));
    if (s->kept > MOST_KEPT) {
        s->kept -= list->count;
        free(list->items);
        *list = (struct gp_sweeps){0};
    }
    return distance > 0 ? change : -change;
}

static int64_t sweeps_cost(gp_swaps *s, const int *position, const gp_node *clade, int distance,
                           const gp_node *passed)
{
    int64_t change = 0;
    for (int i = 0; i < clade->leaf_count && s->budget->stop == GP_RUNNING; i++)
        change += sweep_cost(s, position, clade->first_leaf + i, distance, passed);
    return change;
}

static int64_t mutual_cost(const gp_swaps *s, const int *position, const gp_node *left,
                           const gp_node *right)
{
    const gp_site *ps = s->doc->sites + left->first_site, *qs = s->doc->sites + right->first_site;
    int64_t change = 0, work = (int64_t)PAIR_WORK * right->site_count;
    for (const gp_site *p = ps; p < ps + left->site_count && gp_budget_spend(s->budget, work); p++)
        for (const gp_site *q = qs; q < qs + right->site_count; q++) {
            int i = position[p->leaf], j = position[q->leaf];
            change +=
                gp_leaders_cross(&s->geometry, p, i + right->leaf_count, q, j - left->leaf_count) -
                gp_leaders_cross(&s->geometry, p, i, q, j);
        }
    return change;
}

static double swap_cost(void *context, const gp_layout *layout, int left, int right)
{
    gp_swaps *s = context;
    const gp_node *a = &s->doc->nodes[left], *b = &s->doc->nodes[right];
    int64_t change = mutual_cost(s, layout->position, a, b);
    change += sweeps_cost(s, layout->position, a, b->leaf_count, b);
    change += sweeps_cost(s, layout->position, b, -a->leaf_count, a);
    return (double)change;
}

gp_swaps gp_swaps_of(const gp_doc *doc, gp_budget *budget)
{
    return (gp_swaps){doc, gp_geometry_of(doc), budget, GP_NEW(struct gp_sweeps, doc->leaf_count),
                      0};
}

gp_landscape gp_swaps_landscape(gp_swaps *swaps)
{
    return (gp_landscape){.swap_cost = swap_cost, .context = swaps};
}

void gp_swaps_free(gp_swaps *swaps)
{
    for (int leaf = 0; leaf < swaps->doc->leaf_count; leaf++)
        free(swaps->sweeps[leaf].items);
    free(swaps->sweeps);
}
