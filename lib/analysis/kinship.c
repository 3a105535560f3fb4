#include "analysis/kinship.h"

/* A small clade has at most one site in so many. Where under one site in so many shares one, as in
 * a ladder, the leaves of neighbouring rungs are compared instead. */
enum { SMALL_PART = 20, FEWEST_PART = 10 };

/* The sum of squared distances from the sites below a node to their centre. */
static double spread_below(const gp_doc *doc, const gp_node *node)
{
    int count = gp_node_marker_count(node);
    double x = 0, y = 0, sum = 0;
    for (int i = 0; i < count; i++) {
        x += gp_fixed_to_real(gp_node_marker(doc, node, i)->x) / count;
        y += gp_fixed_to_real(gp_node_marker(doc, node, i)->y) / count;
    }
    for (int i = 0; i < count; i++) {
        double dx = gp_fixed_to_real(gp_node_marker(doc, node, i)->x) - x;
        double dy = gp_fixed_to_real(gp_node_marker(doc, node, i)->y) - y;
        sum += dx * dx + dy * dy;
    }
    return sum;
}

/* A sum of squares, and its degrees of freedom. */
typedef struct {
    double sum;
    int freedom;
} variance;

static variance within_small_clades(const gp_doc *doc)
{
    variance within = {0};
    int most = GP_MAX(2, doc->marker_count / SMALL_PART);
    for (int v = 0; v < doc->node_count;) {
        const gp_node *node = &doc->nodes[v];
        bool is_small = node->is_leaf || gp_node_marker_count(node) <= most;
        if (is_small) {
            within.sum += spread_below(doc, node);
            within.freedom += GP_MAX(0, gp_node_marker_count(node) - 1);
        }
        v = is_small ? node->end : v + 1;
    }
    return within;
}

static const gp_site *site_of_leaf_child(const gp_doc *doc, int v)
{
    GP_EACH_CHILD (doc, v, child)
        if (doc->nodes[child].is_leaf && gp_node_marker_count(&doc->nodes[child]) > 0)
            return gp_node_marker(doc, &doc->nodes[child], 0);
    return NULL;
}

static variance between_rungs(const gp_doc *doc)
{
    variance within = {0};
    for (int v = 0; v < doc->node_count; v++) {
        const gp_site *upper = site_of_leaf_child(doc, v);
        GP_EACH_CHILD (doc, v, child) {
            const gp_site *lower = upper ? site_of_leaf_child(doc, child) : NULL;
            if (!lower)
                continue;
            double dx = gp_fixed_to_real(upper->x - lower->x),
                   dy = gp_fixed_to_real(upper->y - lower->y);
            within = (variance){within.sum + (dx * dx + dy * dy) / 2, within.freedom + 1};
        }
    }
    return within;
}

double gp_kinship_of_sites(const gp_doc *doc)
{
    double total = spread_below(doc, &doc->nodes[0]);
    variance within = within_small_clades(doc);
    if (within.freedom < doc->marker_count / FEWEST_PART)
        within = between_rungs(doc);
    if (total == 0)
        return 1;
    if (within.freedom == 0 || within.freedom < doc->marker_count / FEWEST_PART)
        return 0;
    return 1 - (within.sum / within.freedom) / (total / (doc->marker_count - 1));
}
