/* Solving a program with lp_solve. Only lpsolve.c sees that library's names. */
#ifndef GP_SOLVE_ILP_LPSOLVE_H
#define GP_SOLVE_ILP_LPSOLVE_H

#include "solve/budget.h"
#include "solve/ilp/program.h"

/* What a solver claims. None of it is checked yet. */
typedef struct {
    double *values; /* of the columns, which the caller frees; NULL without a solution */
    double objective;
    int64_t bound; /* no solution has a smaller objective */
    bool finished; /* the search ran to its end */
} gp_lp_answer;

/* Looks for the best solution whose objective is at most `most`. The objective must be whole
 * wherever the integer columns are. Not for use by several threads. */
gp_lp_answer gp_lp_solve(const gp_lp *lp, int64_t most, gp_budget *budget);

#endif
