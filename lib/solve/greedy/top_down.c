/* From the root down, each node takes the order in which fewer of its leaders cross the vertical
 * lines between its children. The rival of the present order is the rotation or, at a polytomy,
 * the children sorted by the mean x of their sites. */
#include "solve/greedy/starts.h"

#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"

enum { SITE_WORK = 8, NODE_WORK = 50 };

typedef struct {
    gp_layout *layout;
    gp_geometry line;
    gp_wide *borders; /* twice the scaled x of the line after each child */
    int *rival;
    double *mean_x;
    int *start;
} descent;

/* The lines between a site and the child with this index. */
static int lines_crossed(const descent *d, int count, int index, const gp_site *site)
{
    gp_wide x = 2 * ((gp_wide)site->x * d->line.scale - d->line.origin);
    int low = 0;
    for (int high = count - 1; low < high;) {
        int middle = (low + high) / 2;
        if (d->borders[middle] < x || (d->borders[middle] == x && middle < index))
            low = middle + 1;
        else
            high = middle;
    }
    return abs(low - index);
}

static int64_t cost_of(const descent *d, int v, const int *order)
{
    const gp_doc *doc = d->layout->doc;
    int count = doc->nodes[v].child_count;
    for (int i = 0, end = d->start[v]; i < count; i++) {
        end += doc->nodes[order[i]].leaf_count;
        d->borders[i] = (gp_wide)(2 * end - 1) * d->line.step;
    }
    int64_t cost = 0;
    for (int i = 0; i < count; i++) {
        const gp_node *child = &doc->nodes[order[i]];
        for (int s = child->first_site; s < child->first_site + child->leader_site_count; s++)
            cost += lines_crossed(d, count, i, &doc->sites[s]);
    }
    return cost;
}

static void find_rival(const descent *d, int v)
{
    const gp_doc *doc = d->layout->doc;
    const int *children = gp_layout_children(d->layout, v);
    int count = doc->nodes[v].child_count;
    for (int i = 0; i < count; i++)
        d->rival[i] = children[count - 1 - i];
    if (count == 2)
        return;
    GP_EACH_CHILD (doc, v, c) {
        const gp_node *child = &doc->nodes[c];
        d->mean_x[c] = child->leader_site_count
                           ? 0
                           : gp_position_x(&d->line, d->layout->position[child->first_leaf]);
        for (int s = child->first_site; s < child->first_site + child->leader_site_count; s++)
            d->mean_x[c] += gp_fixed_to_real(doc->sites[s].x) / child->leader_site_count;
    }
    gp_sort_nodes(d->rival, count, d->mean_x);
}

static void orient(const descent *d, int v)
{
    const gp_node *nodes = d->layout->doc->nodes;
    const int *children = gp_layout_children(d->layout, v);
    find_rival(d, v);
    if (cost_of(d, v, d->rival) < cost_of(d, v, children))
        gp_layout_rearrange(d->layout, v, d->rival);
    for (int i = 0, at = d->start[v]; i < nodes[v].child_count;
         at += nodes[children[i++]].leaf_count)
        d->start[children[i]] = at;
}

void gp_top_down(gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    descent d = {layout,
                 gp_geometry_of(doc),
                 GP_NEW(gp_wide, doc->leaf_count),
                 GP_NEW(int, doc->leaf_count),
                 GP_NEW(double, doc->node_count),
                 GP_NEW(int, doc->node_count)};
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (!gp_budget_spend(budget, NODE_WORK + (int64_t)SITE_WORK * node->leader_site_count +
                                         node->leaf_count))
            break;
        if (!node->is_leaf)
            orient(&d, v);
    }
    free(d.borders);
    free(d.rival);
    free(d.mean_x);
    free(d.start);
}
