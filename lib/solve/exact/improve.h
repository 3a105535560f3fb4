/* Heuristics for what the search cannot take on: wide nodes and very large trees. Each replaces
 * the solution's order only by an allowed one with fewer crossings. */
#ifndef GP_SOLVE_EXACT_IMPROVE_H
#define GP_SOLVE_EXACT_IMPROVE_H

#include "model/doc.h"
#include "solve/budget.h"

/* Orders each node's children by where their sites lie, at about the cost of a count. It leaves
 * no crossing in a node of single leaves whose sites are in general position. */
void gp_improve_by_centres(const gp_doc *doc, gp_budget *budget, gp_solution *solution);
/* Moves children to their best places among their siblings, until none has a better one. */
void gp_improve_by_sifting(const gp_doc *doc, gp_budget *budget, gp_solution *solution);
/* Shakes up nodes with at least this many children and sifts them again, while that helps. */
void gp_improve_by_shaking(const gp_doc *doc, int least_children, gp_budget *budget,
                           gp_solution *solution);

/* A lower bound on the crossings between different children of the marked nodes, or of all nodes
 * if `marked` is NULL: what the geometry-free pairs force. It is lower if the budget ends. */
int64_t gp_forced_crossings(const gp_doc *doc, const bool *marked, gp_budget *budget);

#endif
