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

typedef struct {
    bool maximize;
    /* Otherwise the quadratic part of the work, which is no search, is added to the work limit. */
    bool keep_to_budget;
} gp_additive_options;

/* Exact unless a polytomy is too wide or the budget too small; the order is then a good one. Fails
 * as gp_pins_satisfy does. */
bool gp_additive_solve(const gp_doc *doc, gp_leaf_costs costs, gp_additive_options options,
                       gp_budget *budget, gp_additive_solution *solution, gp_diag *diag);

#endif
