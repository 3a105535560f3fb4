#include "edit/spread.h"

gp_spread *gp_spread_by_node(const gp_doc *doc)
{
    gp_spread *below = GP_NEW(gp_spread, doc->node_count);
    for (const gp_site *site = doc->sites; site < doc->sites + doc->marker_count; site++)
        below[site->node] = gp_spread_join(below[site->node], gp_spread_of_site(site));
    for (int v = doc->node_count - 1; v > 0; v--) {
        gp_spread *parent = &below[doc->nodes[v].parent];
        *parent = gp_spread_join(*parent, below[v]);
    }
    return below;
}
