/* Fewest crossings by branch and bound: the solver of gp-solve, gp-frame and gp-signal.
 * gp-design(7) has the method and its proof. */
#ifndef GP_SOLVE_EXACT_H
#define GP_SOLVE_EXACT_H

#include "model/doc.h"
#include "solve/budget.h"

/* Zeroed, it is the defaults. */
typedef struct {
    int threads;     /* the answer does not depend on their number */
    bool count_only; /* any order with the fewest crossings will do, not that with short leaders */
    bool persist;    /* use the whole budget, even where a proof seems out of reach */
    bool stats;      /* say by gp_explain what each step did */
} gp_exact_options;

/* Gives the best order found within the budget, and a true bound. Fails with GP_UNMET if the
 * constraints contradict each other. */
bool gp_exact_solve(const gp_doc *doc, const gp_exact_options *options, gp_budget *budget,
                    gp_solution *solution, gp_diag *diag);

#endif
