/* A bound that needs no tables. */
#ifndef GP_SOLVE_EXACT_FORCED_H
#define GP_SOLVE_EXACT_FORCED_H

#include "model/doc.h"
#include "solve/budget.h"

/* A lower bound on the crossings between different children of the marked nodes, or of all nodes
 * if `marked` is NULL: what the geometry-free pairs force. It is lower if the budget ends. */
int64_t gp_forced_crossings(const gp_doc *doc, const bool *marked, gp_budget *budget);

#endif
