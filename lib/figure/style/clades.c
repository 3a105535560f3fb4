/* The default colouring: each colour is one whole clade, from the largest on. None depends on the
 * order of the leaves, which was chosen from the map. */
#include "figure/style/clades.h"

#include <stdlib.h>

/* As parts of the located leaves. */
static const double LARGEST_CLADE = 0.36, SMALLEST_CLADE = 1 / 30.0;

/* Each node's located leaves, where a collapsed clade counts as its samples. */
static int *weigh_nodes(const gp_doc *doc)
{
    int *weight = GP_NEW(int, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        int samples = doc->marker_count > 0 ? gp_node_marker_count(node) : 1;
        if (node->is_leaf)
            weight[v] = GP_MIN(samples, GP_MAX(node->members, 1));
        if (v > 0)
            weight[node->parent] += weight[v];
    }
    return weight;
}

static bool is_before(const gp_doc *doc, const int *weight, int v, int other)
{
    return weight[v] != weight[other]
               ? weight[v] > weight[other]
               : gp_text_compare_naturally(doc->nodes[v].id, doc->nodes[other].id) < 0;
}

/* The largest of those that are not too large, and not taken yet; or -1. */
static int largest_free_clade(const gp_doc *doc, const int *weight, const bool *is_taken)
{
    int most = GP_MAX(weight[0] > 2 ? 2 : 1, (int)(LARGEST_CLADE * weight[0] + 1e-9));
    int least = GP_MAX(weight[0] > 2 * GP_SAFE_COLORS ? 2 : 1, (int)(SMALLEST_CLADE * weight[0]));
    int largest = -1;
    for (int v = 0; v < doc->node_count;) {
        if (weight[v] > most && !doc->nodes[v].is_leaf) {
            v++;
            continue;
        }
        if (weight[v] >= least && !is_taken[v] &&
            (largest < 0 || is_before(doc, weight, v, largest)))
            largest = v;
        v = doc->nodes[v].end;
    }
    return largest;
}

gp_groups gp_major_clades(const gp_doc *doc, int *group)
{
    int *weight = weigh_nodes(doc);
    bool *is_taken = GP_NEW(bool, doc->node_count);
    gp_groups groups = {0};
    for (int v;
         groups.count < GP_SAFE_COLORS && (v = largest_free_clade(doc, weight, is_taken)) >= 0;) {
        is_taken[v] = true;
        group[v] = groups.count;
        groups.heads[groups.count++] = v;
    }
    for (int v = 0; v < doc->node_count; v++)
        if (!is_taken[v])
            group[v] = v > 0 ? group[doc->nodes[v].parent] : -1;
    free(is_taken);
    free(weight);
    return groups;
}
