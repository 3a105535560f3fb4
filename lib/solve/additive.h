/* The best order for a leaf-additive measure. */
#ifndef GP_SOLVE_ADDITIVE_H
#define GP_SOLVE_ADDITIVE_H

#include "solve/budget.h"
#include "solve/measure.h"

typedef struct {
    int *position;     /* an allowed order, which the caller frees */
    double value;      /* of that order */
    double bound;      /* no allowed order is better; equal to `value` when proven */
    const char *limit; /* as in gp_solution */
} gp_additive_solution;

/* Exact unless a polytomy is too wide or the budget ends. The quadratic part of the work is no
 * search, and is added to the budget's work limit. Fails as gp_pins_satisfy does. */
bool gp_additive_solve(const gp_doc *doc, gp_leaf_costs costs, bool maximize, gp_budget *budget,
                       gp_additive_solution *solution, gp_diag *diag);

#endif
