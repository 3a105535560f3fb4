/* Solves one plan: tables, a first order, then search and tightening in turns. */
#ifndef GP_SOLVE_EXACT_PROVE_H
#define GP_SOLVE_EXACT_PROVE_H

#include "solve/exact.h"
#include "solve/exact/plan.h"

/* The most that the tables of one document may take. */
#define GP_EXACT_BYTES 800e6

/* Replaces the solution's order by the best of the plan that it finds, unless that is worse, and
 * sets *bound to a bound on the plan's orders. A plan with wide units gets only the bound. False
 * if the tables could not be built. */
bool gp_prove(gp_plan *plan, const gp_exact_options *options, gp_budget *budget,
              gp_solution *solution, int64_t *bound);

#endif
