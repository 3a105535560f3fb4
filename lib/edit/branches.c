#include "edit/branches.h"

#include <assert.h>
#include <math.h>

double gp_branch_length(const gp_node *node)
{
    double length;
    return gp_keys_get_real(&node->keys, GP_KEY_LENGTH, &length) ? length : 0;
}

double gp_bounded_length(double length)
{
    static const double LONGEST = 1e290;
    return fmax(-LONGEST, fmin(length, LONGEST));
}

double gp_clade_reach(const gp_node *node)
{
    double farthest;
    bool has_reach = gp_keys_get_real(&node->summary, "farthest", &farthest);
    return has_reach ? fmax(0, gp_bounded_length(farthest)) : 0;
}

bool gp_has_lengths(const gp_doc *doc)
{
    double length;
    for (int v = 1; v < doc->node_count; v++)
        if (gp_keys_get_real(&doc->nodes[v].keys, GP_KEY_LENGTH, &length))
            return true;
    return false;
}

double *gp_root_distances(const gp_doc *doc)
{
    double *depth = GP_NEW(double, doc->node_count);
    for (int v = 1; v < doc->node_count; v++)
        depth[v] = depth[doc->nodes[v].parent] + gp_branch_length(&doc->nodes[v]);
    return depth;
}

void gp_set_measure(gp_doc *doc, gp_keys *keys, const char *name, double value)
{
    if (isfinite(value))
        gp_keys_set(keys, &doc->arena, name, gp_arena_format(&doc->arena, "%.12g", value));
}

bool gp_is_statistic_of_length(gp_key key)
{
    gp_key_meaning meaning = gp_meaning_of(key.name);
    return meaning.subject == GP_OF_LENGTH && meaning.statistic != GP_PLAIN_VALUE;
}

void gp_branch_extend(gp_doc *doc, gp_node *node, const gp_node *above)
{
    double more;
    if (!gp_keys_get_real(&above->keys, GP_KEY_LENGTH, &more))
        return;
    gp_set_measure(doc, &node->keys, GP_KEY_LENGTH, gp_branch_length(node) + more);
    gp_keys_remove_if(&node->keys, gp_is_statistic_of_length);
}

int *gp_children_left(const gp_doc *doc)
{
    int *children = GP_NEW(int, doc->node_count);
    for (int v = doc->node_count - 1; v > 0; v--) {
        const gp_node *node = &doc->nodes[v];
        children[node->parent] += node->is_leaf ? !node->removed : children[v] > 0;
    }
    return children;
}

void gp_dissolve(gp_doc *doc, const bool *dissolved)
{
    assert(!dissolved[0]);
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        assert(node->parent < v);
        if (!dissolved[node->parent])
            continue;
        const gp_node *gone = &doc->nodes[node->parent];
        if (gp_branch_length(gone) != 0)
            gp_branch_extend(doc, node, gone);
        node->parent = gone->parent;
    }
}
