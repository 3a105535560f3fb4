#include "solve/climb/swaps.h"

#include <stdlib.h>

#include "model/geometry.h"

/* The first two were measured on ladders, fans and wide trees of 1,000 to 10,000 leaves. */
enum {
    SMALL_CLADE = 6,      /* leaves, and sites */
    SITES_PER_VISIT = 50, /* a leaf's list pays if a round moves it once for so many sites */
    MOST_SITES = 12000,   /* and leaves; the lists then take about 100 MB */
    PAIR_WORK = 16,
    LEAF_WORK = 12,
    LIST_WORK = 3
};

/* What happens as a leaf steps right onto `position`, by where the other leaf is. */
typedef struct {
    unsigned position : 15, other : 15;
    unsigned begins_if_right : 1, ends_if_left : 1; /* a crossing does */
} threshold;

typedef struct {
    threshold *items; /* by position, between two that stop every search; NULL until needed */
    int last_used;
} threshold_list;

struct gp_swaps {
    const gp_doc *doc;
    gp_site_list sites;
    threshold_list *lists; /* by leaf */
    int *from, *until;     /* room for the charges of one site */
};

static bool is_small(const gp_node *node)
{
    return node->leaf_count <= SMALL_CLADE && node->leader_site_count <= SMALL_CLADE;
}

bool gp_swaps_suit(const gp_doc *doc, int child)
{
    int v = doc->nodes[child].parent, other = child == v + 1 ? doc->nodes[child].end : v + 1;
    return is_small(&doc->nodes[child]) ||
           (doc->nodes[v].child_count == 2 && is_small(&doc->nodes[other]));
}

gp_swaps *gp_swaps_new(const gp_doc *doc)
{
    int64_t visits = 0;
    for (const gp_node *node = doc->nodes + 1; node < doc->nodes + doc->node_count; node++)
        visits += is_small(node) ? doc->nodes[node->parent].leaf_count : 0;
    if (doc->constraint_count > 0 || GP_MAX(doc->leader_site_count, doc->leaf_count) > MOST_SITES ||
        visits * SITES_PER_VISIT < (int64_t)doc->leader_site_count * doc->leaf_count)
        return NULL;
    gp_swaps *s = GP_NEW(gp_swaps, 1);
    *s = (gp_swaps){doc, gp_site_list_new(doc), GP_NEW(threshold_list, doc->leaf_count),
                    GP_NEW(int, doc->leader_site_count), GP_NEW(int, doc->leader_site_count)};
    for (int site = 0; site < doc->leader_site_count; site++)
        gp_site_list_add(&s->sites, &doc->sites[site]);
    return s;
}

void gp_swaps_free(gp_swaps *swaps)
{
    if (!swaps)
        return;
    for (int leaf = 0; leaf < swaps->doc->leaf_count; leaf++)
        free(swaps->lists[leaf].items);
    gp_site_list_free(&swaps->sites);
    free(swaps->lists);
    free(swaps->from);
    free(swaps->until);
    free(swaps);
}

static threshold threshold_of(int position, int other, bool begins, bool ends)
{
    return (threshold){(unsigned)position & 0x7fff, (unsigned)other & 0x7fff, begins, ends};
}

static threshold *sort_thresholds(const threshold *found, int count, int positions)
{
    int *next = GP_NEW(int, positions + 1);
    threshold *sorted = GP_NEW(threshold, count + 2);
    for (int i = 0; i < count; i++)
        next[found[i].position + 1]++;
    for (int j = 0; j < positions; j++)
        next[j + 1] += next[j];
    for (int i = 0; i < count; i++)
        sorted[1 + next[found[i].position]++] = found[i];
    sorted[count + 1] = threshold_of(positions, 0, false, false);
    free(next);
    return sorted;
}

static threshold *list_thresholds(const gp_swaps *s, int leaf, gp_budget *budget)
{
    const gp_doc *doc = s->doc;
    const gp_node *node = &doc->nodes[doc->leaves[leaf]];
    int count = 0, capacity = 0, n = doc->leaf_count;
    threshold *found = NULL;
    for (int p = node->first_site; p < node->first_site + node->leader_site_count; p++) {
        GP_RESERVE(found, capacity, count + 2 * doc->leader_site_count);
        gp_site_list_charges(&s->sites, p, 0, doc->leader_site_count, s->from, s->until);
        for (int q = 0; q < doc->leader_site_count; q++) {
            int from = s->from[q], until = s->until[q];
            if (from > 0 && from < n && doc->sites[q].leaf != leaf)
                found[count++] = threshold_of(from, doc->sites[q].leaf, true, from == until);
            if (until != from && until > 0 && until < n && doc->sites[q].leaf != leaf)
                found[count++] = threshold_of(until, doc->sites[q].leaf, false, true);
        }
    }
    threshold *sorted = sort_thresholds(found, count, n);
    free(found);
    gp_budget_spend(budget,
                    (int64_t)LIST_WORK * node->leader_site_count * doc->leader_site_count + n);
    return sorted;
}

/* A clade on its way: it has slid so far, and now moves by `distance`, past another. */
typedef struct {
    const gp_node *node, *passed;
    int slid, distance;
    int low, high; /* the positions that it and the siblings that it has passed had at first */
} motion;

/* The change in its leaves' charges, but for those from the clade that it passes. */
static int64_t shift_change(gp_swaps *s, const int *position, motion m, gp_budget *budget)
{
    int64_t change = 0, looks = 0;
    for (int leaf = m.node->first_leaf; leaf < m.node->first_leaf + m.node->leaf_count; leaf++) {
        threshold_list *list = &s->lists[leaf];
        if (!list->items)
            list->items = list_thresholds(s, leaf, budget);
        int at = position[leaf] + m.slid, first = GP_MIN(at, at + m.distance),
            last = GP_MAX(at, at + m.distance);
        const threshold *t = list->items + list->last_used;
        while (t->position > first)
            t--;
        while (t->position <= first)
            t++;
        for (; t->position <= last; t++, looks++) {
            int other = position[t->other];
            bool is_passed =
                other >= m.low && other <= m.high &&
                (unsigned)(t->other - m.node->first_leaf) >= (unsigned)m.node->leaf_count;
            if ((unsigned)(t->other - m.passed->first_leaf) >= (unsigned)m.passed->leaf_count)
                change +=
                    (other > position[leaf]) != is_passed ? t->begins_if_right : -t->ends_if_left;
        }
        list->last_used = (int)(t - list->items);
    }
    gp_budget_spend(budget, LEAF_WORK * m.node->leaf_count + LIST_WORK * looks);
    return m.distance > 0 ? change : -change;
}

int64_t gp_swap_change(gp_swaps *swaps, const int *position, int child, int slid, int sibling,
                       int step, gp_budget *budget)
{
    const gp_doc *doc = swaps->doc;
    const gp_node *a = &doc->nodes[child], *b = &doc->nodes[sibling];
    int a_moves = step * b->leaf_count, b_moves = -step * a->leaf_count, low = GP_MAX_LEAVES;
    for (int leaf = a->first_leaf; slid != 0 && leaf < a->first_leaf + a->leaf_count; leaf++)
        low = GP_MIN(low, position[leaf]);
    motion sliding = {
        a, b, slid, a_moves, low + GP_MIN(slid, 0), low + a->leaf_count - 1 + GP_MAX(slid, 0)};
    int64_t change = shift_change(swaps, position, sliding, budget) +
                     shift_change(swaps, position, (motion){b, a, 0, b_moves, 0, -1}, budget);
    for (const gp_site *p = doc->sites + a->first_site;
         p < doc->sites + a->first_site + a->leader_site_count; p++)
        for (const gp_site *q = doc->sites + b->first_site;
             q < doc->sites + b->first_site + b->leader_site_count; q++) {
            int i = position[p->leaf] + slid, j = position[q->leaf];
            change += gp_leaders_cross(&swaps->sites.line, p, i + a_moves, q, j + b_moves) -
                      gp_leaders_cross(&swaps->sites.line, p, i, q, j);
        }
    gp_budget_spend(budget, (int64_t)PAIR_WORK * a->leader_site_count * b->leader_site_count);
    return change;
}
