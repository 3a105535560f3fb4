/* Fewest crossings by the paper's algorithms for few undecided pairs. */
#ifndef GP_SOLVE_FPT_H
#define GP_SOLVE_FPT_H

#include "model/doc.h"
#include "solve/budget.h"

/* Gives the best order found within the budget, and a true bound. Fails as gp_pins_satisfy does. */
bool gp_fpt_solve(const gp_doc *doc, gp_budget *budget, gp_solution *solution, gp_diag *diag);

#endif
