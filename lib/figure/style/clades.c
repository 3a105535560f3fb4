/* The default colouring. The largest clades that hold at most about a third of the located leaves
 * get a colour each. A ladder has few such clades, so what is left is cut into stretches. */
#include "figure/style/style.h"

#include <stdlib.h>

#include "figure/style/palette.h"

static int mark_clades(const gp_doc *doc, const int *weight, bool *starts_group)
{
    int most = GP_MAX(weight[0] > 2 ? 2 : 1, (int)(0.36 * weight[0])),
        least = GP_MAX(weight[0] > 14 ? 2 : 1, weight[0] / 14), count = 0;
    for (; count < GP_SAFE_COLORS; count++) {
        int largest = -1;
        for (int v = 0; v<doc->node_count; v = weight[v]> most && !doc->nodes[v].is_leaf
                            ? v + 1
                            : doc->nodes[v].end)
            if (weight[v] <= most && weight[v] >= least && !starts_group[v] &&
                (largest < 0 || weight[v] > weight[largest]))
                largest = v;
        if (largest < 0)
            break;
        starts_group[largest] = true;
    }
    return count;
}

/* Groups the leaves outside the marked clades, from the tips up, in `colors` even shares. */
static void mark_stretches(const gp_doc *doc, int *weight, int colors, bool *starts_group)
{
    int rest = weight[0], total = weight[0];
    for (int v = 0; v < doc->node_count; v++) {
        rest -= starts_group[v] ? weight[v] : 0;
        weight[v] = doc->nodes[v].is_leaf ? weight[v] : 0;
    }
    if (colors == 0 || 4 * rest <= total)
        return;
    int share = GP_MAX((rest + colors - 1) / colors, total / 8);
    for (int v = doc->node_count - 1; v >= 0 && colors > 0; v--) {
        if (!starts_group[v] && weight[v] >= (v == 0 ? 1 : share)) {
            starts_group[v] = true;
            colors--;
        }
        if (v > 0 && !starts_group[v])
            weight[doc->nodes[v].parent] += weight[v];
    }
}

void gp_major_clades(const gp_doc *doc, int *group)
{
    int *weight = GP_NEW(int, doc->node_count), *head = GP_NEW(int, doc->node_count),
        *number = GP_NEW(int, doc->node_count);
    bool *starts_group = GP_NEW(bool, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        weight[v] += node->is_leaf && (node->site_count > 0 || doc->site_count == 0);
        if (v > 0)
            weight[node->parent] += weight[v];
    }
    mark_stretches(doc, weight, GP_SAFE_COLORS - mark_clades(doc, weight, starts_group),
                   starts_group);
    for (int v = 0, groups = 0; v < doc->node_count; v++) {
        head[v] = starts_group[v] ? v : v > 0 ? head[doc->nodes[v].parent] : -1;
        if (doc->nodes[v].is_leaf && head[v] >= 0 && number[head[v]] == 0)
            number[head[v]] = ++groups;
        group[v] = head[v] >= 0 ? number[head[v]] - 1 : -1;
    }
    free(weight);
    free(head);
    free(number);
    free(starts_group);
}
