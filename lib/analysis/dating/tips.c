/* The depths of a tree's nodes and of its original leaves. */
#include "analysis/dating/evidence.h"

#include <math.h>

#include "edit/branches.h"

/* Of the tree's depth. Lengths that are written to three digits stay well within it. */
static const double LEVEL_SLACK = 0.01;

static void add_row(gp_measured_tree *tree, gp_tip_row row, bool is_new_tip)
{
    row.tip = tree->row_count == 0 ? 0 : tree->rows[tree->row_count - 1].tip + is_new_tip;
    tree->rows[tree->row_count++] = row;
}

static void list_leaf(gp_measured_tree *tree, int v)
{
    const gp_node *leaf = &tree->doc->nodes[v];
    gp_tip_row row = {&leaf->keys, gp_node_label(leaf), v, .depth = tree->depth[v], true};
    add_row(tree, row, true);
    for (int i = 0; i < gp_node_sample_count(leaf); i++) {
        row.keys = &gp_sample_below(tree->doc, leaf, i)->keys;
        add_row(tree, row, false);
    }
}

static void list_members(gp_measured_tree *tree, int v)
{
    const gp_doc *doc = tree->doc;
    const gp_node *leaf = &doc->nodes[v];
    const char *key = gp_keys_get(&doc->summary, "distance"), *previous = NULL;
    int first = tree->row_count;
    for (int exact = key != NULL; exact >= 0 && tree->row_count == first; exact--)
        for (int i = 0; i < gp_node_sample_count(leaf); i++) {
            const gp_site *sample = gp_sample_below(doc, leaf, i);
            const char *name = gp_site_origin(doc, sample),
                       *label = gp_value_in(&sample->keys, GP_KEY_LABEL);
            double distance = tree->reach[v];
            if (exact && !gp_keys_get_real(&sample->keys, key, &distance))
                continue;
            gp_tip_row row = {&sample->keys, label ? label : name, v,
                              .depth = tree->depth[v] + gp_bounded_length(distance), exact};
            add_row(tree, row, tree->row_count == first || (exact && !gp_text_is(name, previous)));
            previous = name;
        }
}

gp_measured_tree gp_measure_tree(const gp_doc *doc, gp_arena *arena)
{
    gp_measured_tree tree = {
        doc,
        arena,
        GP_ARENA_NEW(arena, double, doc->node_count),
        GP_ARENA_NEW(arena, double, doc->node_count),
        {INFINITY, -INFINITY},
        .rows = GP_ARENA_NEW(arena, gp_tip_row, doc->leaf_count + gp_sample_count(doc))};
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (v > 0)
            tree.depth[v] = tree.depth[node->parent] + gp_bounded_length(gp_branch_length(node));
        if (!node->is_leaf)
            continue;
        double nearest = tree.reach[v] = gp_clade_reach(node);
        gp_keys_get_real(&node->summary, "nearest", &nearest);
        tree.tips.from = fmin(tree.tips.from, tree.depth[v] + nearest);
        tree.tips.to = fmax(tree.tips.to, tree.depth[v] + tree.reach[v]);
        (node->members > 0 ? list_members : list_leaf)(&tree, v);
    }
    return tree;
}

bool gp_tips_are_at(const gp_measured_tree *tree, double depth)
{
    return depth - tree->tips.from <= LEVEL_SLACK * depth;
}
