/* A clade's sites are kept as a binary trie of their ranks. Merging two tries, or counting the
 * inversions between them, visits only the branches that both have, and a merge frees as many. */
#include "solve/fpt/tanglegram.h"

#include <stdlib.h>

#include "model/undecided.h"
#include "solve/lineup.h"

enum { POLYTOMY_SHARE = 4 };

/* Index 0 is the empty trie. */
typedef struct {
    int below[2], count;
} branch;

typedef struct {
    gp_layout *layout;
    gp_budget *budget;
    int64_t allowance; /* of work, for the polytomies still to come */
    int *ranks, bits;
    branch *branches;
    int branch_count, branch_capacity, spare;
    int *trie;         /* of each finished node */
    double *mean_rank; /* likewise */
} tanglegram;

static int new_branch(tanglegram *t, branch contents)
{
    int index = t->spare;
    if (index) {
        t->spare = t->branches[index].below[0];
    } else {
        index = t->branch_count++;
        GP_RESERVE(t->branches, t->branch_capacity, t->branch_count);
    }
    t->branches[index] = contents;
    return index;
}

/* Uses up both. The recursion is only as deep as a rank has bits. */
static int merge(tanglegram *t, int a, int b)
{
    if (!a || !b)
        return a + b;
    for (int side = 0; side < 2; side++)
        t->branches[a].below[side] =
            merge(t, t->branches[a].below[side], t->branches[b].below[side]);
    t->branches[a].count += t->branches[b].count;
    t->branches[b].below[0] = t->spare;
    t->spare = b;
    return a;
}

/* The pairs in which the rank from `left` is greater than that from `right`. */
static int64_t inversions(const branch *branches, int left, int right)
{
    if (!left || !right)
        return 0;
    const int *l = branches[left].below, *r = branches[right].below;
    return (int64_t)branches[l[1]].count * branches[r[0]].count + inversions(branches, l[0], r[0]) +
           inversions(branches, l[1], r[1]);
}

static void plant_leaf(tanglegram *t, int v)
{
    const gp_node *leaf = &t->layout->doc->nodes[v];
    for (int s = leaf->first_site; s < leaf->first_site + leaf->leader_site_count; s++) {
        int path = new_branch(t, (branch){.count = 1});
        for (int bit = 0; bit < t->bits; bit++) {
            branch above = {.count = 1};
            above.below[t->ranks[s] >> bit & 1] = path;
            path = new_branch(t, above);
        }
        t->trie[v] = merge(t, t->trie[v], path);
        t->mean_rank[v] += (double)t->ranks[s] / leaf->leader_site_count;
    }
}

/* Positions do not matter here, so all siblings get size 0 and each row has one entry. */
static void order_exactly(tanglegram *t, int *children, int count)
{
    double none = 0, extra[GP_WIDEST_LINEUP][GP_WIDEST_LINEUP],
           *scratch = GP_NEW(double, 1 << count);
    gp_lineup lineup;
    lineup.count = count;
    lineup.has_extra = true;
    for (int c = 0; c < count; c++) {
        lineup.size[c] = 0;
        lineup.cost[c] = &none;
        for (int d = 0; d < count; d++) {
            extra[c][d] = c == d ? 0
                                 : (double)inversions(t->branches, t->trie[children[d]],
                                                      t->trie[children[c]]);
            lineup.extra[c][d] = &extra[c][d];
        }
    }
    gp_order_code code;
    gp_lineup_best(&lineup, 0, scratch, &code);
    gp_lineup_apply(code, children, count);
    free(scratch);
}

static bool can_afford(tanglegram *t, int count)
{
    if (count <= 2)
        return true;
    if (count > GP_WIDEST_LINEUP || gp_lineup_work(count, true) > t->allowance)
        return false;
    t->allowance -= gp_lineup_work(count, true);
    return gp_budget_spend(t->budget, gp_lineup_work(count, true));
}

/* Returns the inversions between the children if their order is a guess, and otherwise 0. */
static int64_t orient(tanglegram *t, int v)
{
    const gp_node *nodes = t->layout->doc->nodes;
    int *children = gp_layout_children(t->layout, v), count = nodes[v].child_count;
    GP_EACH_CHILD (t->layout->doc, v, child)
        if (nodes[child].is_leaf)
            plant_leaf(t, child);
    bool guessed = !nodes[v].fixed && !can_afford(t, count);
    if (guessed)
        gp_sort_nodes(children, count, t->mean_rank);
    else if (!nodes[v].fixed)
        order_exactly(t, children, count);
    int64_t doubt = 0;
    for (const int *child = children; child < children + count; child++) {
        doubt += guessed ? inversions(t->branches, t->trie[v], t->trie[*child]) : 0;
        t->trie[v] = merge(t, t->trie[v], t->trie[*child]);
        t->mean_rank[v] += t->mean_rank[*child] * nodes[*child].leader_site_count /
                           GP_MAX(nodes[v].leader_site_count, 1);
    }
    return doubt;
}

int64_t gp_untangle(gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    tanglegram t = {.layout = layout,
                    .budget = budget,
                    .allowance = gp_budget_size(budget) / POLYTOMY_SHARE,
                    .ranks = gp_free_ranks(doc),
                    .trie = GP_NEW(int, doc->node_count),
                    .mean_rank = GP_NEW(double, doc->node_count)};
    while (1 << t.bits < doc->leader_site_count)
        t.bits++;
    new_branch(&t, (branch){0});
    int64_t doubt = 0;
    for (int v = doc->node_count - 1; v >= 0; v--)
        if (!doc->nodes[v].is_leaf)
            doubt += orient(&t, v);
    gp_layout_place(layout);
    free(t.ranks);
    free(t.branches);
    free(t.trie);
    free(t.mean_rank);
    return doubt;
}
