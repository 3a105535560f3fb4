/* Reading the solution file of another solver: CBC, HiGHS or Gurobi. */
#ifndef GP_SOLVE_ILP_ANSWER_H
#define GP_SOLVE_ILP_ANSWER_H

#include "solve/ilp/lpsolve.h"
#include "solve/ilp/rotations.h"

/* Adds a column fixed at 1 whose name is a hash of the problem. A solution file then shows which
 * document it is for and, as this column comes last, that it is complete. */
void gp_add_seal(const gp_doc *doc, gp_lp *lp);

/* Reads the values of the rotations, the objective, and whether the file calls that optimal.
 * The caller frees answer->values in either case. */
bool gp_read_answer(const char *path, const gp_rotation_columns *rotations, gp_lp_answer *answer,
                    gp_diag *diag);

/* A solver says "Optimal" within whatever gap it was given, and its file holds no bound. This
 * replaces the bound of its solution by one that the exact search proves within the budget. */
bool gp_test_claim(const gp_doc *doc, gp_budget *budget, gp_solution *claimed, gp_diag *diag);

#endif
