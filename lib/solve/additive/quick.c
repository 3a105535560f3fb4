#include "solve/additive/quick.h"

#include <math.h>
#include <stdlib.h>

#include "solve/climb.h"
#include "solve/lineup.h"

enum { LOOKUP_WORK = 22, SITE_WORK = 6, CELL_WORK = 4, NODE_WORK = 60 };

/* Of the mean cost of a leaf: what a move must gain, and what a round must for another to follow.
 */
static const double TOLERANCE = 1e-9, WORTHWHILE = 1e-3;

typedef struct {
    const gp_doc *doc;
    gp_leaf_costs costs;
} measure;

static double leaf_cost(void *context, int leaf, int position, gp_budget *budget)
{
    const measure *m = context;
    int sites = m->doc->nodes[m->doc->leaves[leaf]].leader_site_count;
    double cost;
    m->costs.fill(m->costs.context, leaf, position, 1, &cost);
    gp_budget_spend(budget, LOOKUP_WORK + (int64_t)SITE_WORK * sites);
    return cost;
}

/* The middle of the positions where the leaf costs least. */
static double find_favourite(const measure *m, int leaf, double *row)
{
    int n = m->doc->leaf_count, first = 0, last = 0;
    m->costs.fill(m->costs.context, leaf, 0, n, row);
    for (int j = 1; j < n; j++) {
        first = row[j] < row[first] ? j : first;
        last = row[j] <= row[last] ? j : last;
    }
    return (first + last) / 2.0;
}

/* The same by bisection, which is right if the cost falls and then rises. */
static double guess_favourite(measure *m, int leaf, gp_budget *budget)
{
    int first = 0, last = m->doc->leaf_count - 1;
    while (first < last) {
        int middle = (first + last) / 2;
        double rise = leaf_cost(m, leaf, middle + 1, budget) - leaf_cost(m, leaf, middle, budget);
        if (rise == 0)
            return middle + 0.5;
        if (rise > 0)
            last = middle;
        else
            first = middle + 1;
    }
    return first;
}

/* Sorts the children of the chosen nodes by the mean of their leaves' favourite positions, which
 * `wish` has for each leaf's node, and is 0 for the others. */
static void sort_by_wishes(gp_layout *layout, double *wish, const bool *chosen)
{
    const gp_doc *doc = layout->doc;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        if (v > 0)
            wish[node->parent] += wish[v] * node->leaf_count / doc->nodes[node->parent].leaf_count;
        if (chosen[v])
            gp_sort_nodes(gp_layout_children(layout, v), node->child_count, wish);
    }
    gp_layout_place(layout);
}

void gp_sort_wide_nodes(gp_layout *layout, gp_leaf_costs costs, int widest, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    int n = doc->leaf_count;
    double *wish = GP_NEW(double, doc->node_count), *row = GP_NEW(double, n);
    bool *wide = GP_NEW(bool, doc->node_count);
    for (int leaf = 0; leaf < n && gp_budget_spend(budget, (int64_t)CELL_WORK * n); leaf++)
        wish[doc->leaves[leaf]] = find_favourite(&(measure){doc, costs}, leaf, row);
    for (int v = 0; v < doc->node_count; v++)
        wide[v] = gp_is_too_wide(&doc->nodes[v], widest);
    sort_by_wishes(layout, wish, wide);
    free(wish);
    free(row);
    free(wide);
}

static void sort_free_nodes(gp_layout *layout, measure *m, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    double *wish = GP_NEW(double, doc->node_count);
    bool *pinned = gp_find_pinned(doc), *is_free = GP_NEW(bool, doc->node_count);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        wish[doc->leaves[leaf]] = guess_favourite(m, leaf, budget);
    for (int v = 0; v < doc->node_count; v++)
        is_free[v] = doc->nodes[v].child_count > 1 && !pinned[v] && !doc->nodes[v].fixed;
    sort_by_wishes(layout, wish, is_free);
    gp_budget_spend(budget, (int64_t)NODE_WORK * doc->node_count);
    free(wish);
    free(pinned);
    free(is_free);
}

static double cost_per_leaf(const gp_layout *layout, gp_leaf_costs costs)
{
    int n = layout->doc->leaf_count;
    return 1 + fabs(gp_leaf_costs_total(costs, n, layout->position)) / n;
}

bool gp_slide_to_least_cost(gp_layout *layout, gp_leaf_costs costs, gp_budget *budget)
{
    measure m = {layout->doc, costs};
    gp_landscape landscape = {leaf_cost, NULL, &m,
                              .tolerance = TOLERANCE * cost_per_leaf(layout, costs)};
    gp_climber *climber = gp_climber_new(layout, landscape, budget);
    bool gained = false;
    while (gp_climb_round(climber, GP_ANY_REACH) > 0)
        gained = true;
    gp_climber_free(climber);
    return gained;
}

void gp_order_quickly(gp_layout *layout, gp_leaf_costs costs, gp_budget *budget)
{
    measure m = {layout->doc, costs};
    sort_free_nodes(layout, &m, budget);
    double usual = cost_per_leaf(layout, costs);
    gp_landscape landscape = {leaf_cost, NULL, &m, .tolerance = TOLERANCE * usual};
    gp_climber *climber = gp_climber_new(layout, landscape, budget);
    gp_climb_slides(climber, WORTHWHILE * usual);
    gp_climber_free(climber);
}
