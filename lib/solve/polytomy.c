#include "solve/polytomy.h"

#include "solve/lineup.h"

int gp_affordable_width(const gp_doc *doc, bool has_charges, int64_t work)
{
    int64_t starts[GP_WIDEST_LINEUP + 1] = {0};
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        if (node->child_count <= GP_WIDEST_LINEUP && !node->fixed)
            starts[node->child_count] += doc->leaf_count - node->leaf_count + 1;
    double spent = 0;
    for (int count = 3; count <= GP_WIDEST_LINEUP; count++) {
        spent += (double)starts[count] * (double)gp_lineup_work(count, has_charges);
        if (spent > (double)work)
            return count - 1;
    }
    return GP_WIDEST_LINEUP;
}

bool gp_has_too_wide(const gp_doc *doc, int widest)
{
    for (int v = 0; v < doc->node_count; v++)
        if (gp_is_too_wide(&doc->nodes[v], widest))
            return true;
    return false;
}
