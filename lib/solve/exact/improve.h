/* Heuristics for what the search cannot take on: wide nodes and very large trees. */
#ifndef GP_SOLVE_EXACT_IMPROVE_H
#define GP_SOLVE_EXACT_IMPROVE_H

#include "solve/layout.h"

/* Orders each node's children by where their sites lie, in about linear time. It leaves no
 * crossing in a node of single leaves whose sites are in general position. */
void gp_order_by_centres(gp_layout *layout, gp_budget *budget);

/* Climbs to fewer crossings and then shorter leaders, in linear memory, with all the moves of
 * climb.h while they pay. Both functions keep budget->best current, and stop at budget->bound. */
void gp_improve_by_climbing(gp_layout *layout, gp_budget *budget);
/* Shakes up nodes with at least this many children and climbs there again, while that helps. */
void gp_improve_by_shaking(gp_layout *layout, int least_children, gp_budget *budget);

#endif
