#include "model/order.h"

#include <stdlib.h>

int *gp_order_present(const gp_doc *doc)
{
    int *position = GP_NEW(int, doc->leaf_count);
    for (int i = 0; i < doc->leaf_count; i++)
        position[i] = i;
    return position;
}

static bool is_permutation(const int *position, int count)
{
    bool *taken = GP_NEW(bool, count), ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = position[i] >= 0 && position[i] < count && !taken[position[i]];
        if (ok)
            taken[position[i]] = true;
    }
    free(taken);
    return ok;
}

bool gp_order_allowed(const gp_doc *doc, const int *position)
{
    int *start = GP_NEW(int, doc->node_count);
    bool ok = is_permutation(position, doc->leaf_count);
    for (int v = doc->node_count - 1; ok && v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        int first = position[node->first_leaf], last = first, previous = -1;
        GP_EACH_CHILD (doc, v, child) {
            ok = ok && (!node->fixed || start[child] > previous);
            previous = start[child];
            first = GP_MIN(first, start[child]);
            last = GP_MAX(last, start[child] + doc->nodes[child].leaf_count - 1);
        }
        start[v] = first;
        ok = ok && last - first + 1 == node->leaf_count && first >= node->lowest &&
             last <= node->highest;
    }
    free(start);
    return ok;
}
