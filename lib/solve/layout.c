#include "solve/layout.h"

#include <stdlib.h>
#include <string.h>

#include "solve/pins.h"

enum { SHUFFLE_ATTEMPTS = 8, SHIFT_WORK = 4 };

bool gp_layout_init(gp_layout *layout, const gp_doc *doc, gp_diag *diag)
{
    *layout = (gp_layout){doc, GP_NEW(int, doc->leaf_count), GP_NEW(int, doc->node_count),
                          GP_NEW(int, doc->node_count)};
    for (int v = 1; v < doc->node_count; v++)
        layout->first_child[v] = layout->first_child[v - 1] + doc->nodes[v - 1].child_count;
    if (!gp_pins_satisfy(doc, layout->position, diag))
        return false;
    gp_layout_set(layout, layout->position);
    return true;
}

void gp_layout_free(gp_layout *layout)
{
    free(layout->position);
    free(layout->children);
    free(layout->first_child);
}

void gp_layout_set(gp_layout *layout, const int *position)
{
    /* The nodes whose first leaf is one given leaf are that leaf and those just before it. */
    const gp_doc *doc = layout->doc;
    int *leaf_at = GP_NEW(int, doc->leaf_count), *listed = GP_NEW(int, doc->node_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        leaf_at[layout->position[leaf] = position[leaf]] = leaf;
    for (int at = 0; at < doc->leaf_count; at++)
        for (int v = doc->leaves[leaf_at[at]]; v > 0 && doc->nodes[v].first_leaf == leaf_at[at];
             v--) {
            int parent = doc->nodes[v].parent;
            gp_layout_children(layout, parent)[listed[parent]++] = v;
        }
    free(leaf_at);
    free(listed);
}

void gp_layout_get(const gp_layout *layout, int *position)
{
    memcpy(position, layout->position, (size_t)layout->doc->leaf_count * sizeof *position);
}

void gp_layout_place(gp_layout *layout)
{
    const gp_node *nodes = layout->doc->nodes;
    int *start = GP_NEW(int, layout->doc->node_count);
    for (int v = 0; v < layout->doc->node_count; v++) {
        const int *children = gp_layout_children(layout, v);
        for (int i = 0, at = start[v]; i < nodes[v].child_count; i++) {
            start[children[i]] = at;
            at += nodes[children[i]].leaf_count;
        }
        if (nodes[v].is_leaf)
            layout->position[nodes[v].first_leaf] = start[v];
    }
    free(start);
}

static bool is_astray(const gp_layout *layout, int leaf)
{
    return !gp_pins_allow(layout->doc, leaf, layout->position[leaf]);
}

static int shift(gp_layout *layout, int v, int distance)
{
    const gp_node *node = &layout->doc->nodes[v];
    int strays = 0;
    for (int leaf = node->first_leaf; leaf < node->first_leaf + node->leaf_count; leaf++) {
        strays -= is_astray(layout, leaf);
        layout->position[leaf] += distance;
        strays += is_astray(layout, leaf);
    }
    return strays;
}

/* Moves each clade by its offset in this order of them, forwards (sign 1) or back (-1). */
static int spread(gp_layout *layout, const int *order, int count, int sign)
{
    int strays = 0;
    for (int i = 0, offset = 0; i < count; offset += layout->doc->nodes[order[i++]].leaf_count)
        strays += shift(layout, order[i], sign * offset);
    return strays;
}

bool gp_layout_rearrange(gp_layout *layout, int v, const int *order)
{
    int *children = gp_layout_children(layout, v), count = layout->doc->nodes[v].child_count;
    if (layout->doc->nodes[v].fixed)
        return false;
    int strays = spread(layout, children, count, -1);
    if (strays + spread(layout, order, count, 1) > 0) {
        spread(layout, order, count, -1);
        spread(layout, children, count, 1);
        return false;
    }
    memcpy(children, order, (size_t)count * sizeof *order);
    return true;
}

typedef struct {
    double key;
    int node;
} keyed_node;

static int compare_keyed(const void *a, const void *b)
{
    const keyed_node *x = a, *y = b;
    return x->key < y->key ? -1 : x->key > y->key ? 1 : x->node - y->node;
}

void gp_sort_nodes(int *nodes, int count, const double *key)
{
    keyed_node *keyed = GP_NEW(keyed_node, count);
    for (int i = 0; i < count; i++)
        keyed[i] = (keyed_node){key[nodes[i]], nodes[i]};
    qsort(keyed, (size_t)count, sizeof *keyed, compare_keyed);
    for (int i = 0; i < count; i++)
        nodes[i] = keyed[i].node;
    free(keyed);
}

bool *gp_find_pinned(const gp_doc *doc)
{
    bool *pinned = GP_NEW(bool, doc->node_count);
    for (int v = doc->node_count - 1; v > 0; v--) {
        const gp_node *node = &doc->nodes[v], *parent = &doc->nodes[node->parent];
        if (pinned[v] || node->lowest > parent->lowest || node->highest < parent->highest)
            pinned[node->parent] = true;
    }
    return pinned;
}

static void shuffle_with_care(gp_layout *layout, int v, gp_random *random, gp_budget *budget)
{
    const gp_node *node = &layout->doc->nodes[v];
    int *order = GP_NEW(int, node->child_count);
    memcpy(order, gp_layout_children(layout, v), (size_t)node->child_count * sizeof *order);
    for (int attempt = 0; attempt < SHUFFLE_ATTEMPTS; attempt++) {
        gp_random_shuffle(random, order, node->child_count);
        if (!gp_budget_spend(budget, (int64_t)4 * SHIFT_WORK * node->leaf_count) ||
            gp_layout_rearrange(layout, v, order))
            break;
    }
    free(order);
}

void gp_layout_shuffle(gp_layout *layout, gp_random *random, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    bool *pinned = gp_find_pinned(doc);
    for (int v = 0; v < doc->node_count; v++)
        if (!pinned[v] && !doc->nodes[v].fixed)
            gp_random_shuffle(random, gp_layout_children(layout, v), doc->nodes[v].child_count);
    gp_layout_place(layout);
    gp_budget_spend(budget, (int64_t)10 * SHIFT_WORK * doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        if (pinned[v] && !doc->nodes[v].fixed)
            shuffle_with_care(layout, v, random, budget);
    free(pinned);
}
