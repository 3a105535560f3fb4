/* Heuristics for a leaf-additive measure, where the dynamic program is too slow. */
#ifndef GP_SOLVE_ADDITIVE_QUICK_H
#define GP_SOLVE_ADDITIVE_QUICK_H

#include "solve/layout.h"
#include "solve/measure.h"

/* Sorts the children of each node with more than `widest` by where their leaves cost least, in
 * quadratic time. The result may break pins. */
void gp_sort_wide_nodes(gp_layout *layout, gp_leaf_costs costs, int widest, gp_budget *budget);

/* Slides children until no slide gains. Returns whether any did. */
bool gp_slide_to_least_cost(gp_layout *layout, gp_leaf_costs costs, gp_budget *budget);

/* A good allowed order in about O(n log n) time on a tree of logarithmic height: it sorts every
 * node that no pin restricts, and climbs. The sorting is done whatever the budget. */
void gp_order_quickly(gp_layout *layout, gp_leaf_costs costs, gp_budget *budget);

#endif
