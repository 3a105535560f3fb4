/* Fewest crossings by integer programming. Contradictory constraints fail with GP_UNMET. */
#ifndef GP_SOLVE_ILP_H
#define GP_SOLVE_ILP_H

#include <stdio.h>

#include "model/doc.h"
#include "solve/budget.h"

typedef enum { GP_ILP_PAPER, GP_ILP_TIGHT } gp_ilp_model;
typedef enum { GP_FORMAT_LP, GP_FORMAT_MPS } gp_ilp_format;

/* With lp_solve. Gives the best order found within the budget, and a true bound. */
bool gp_ilp_solve(const gp_doc *doc, gp_ilp_model model, gp_budget *budget, gp_solution *solution,
                  gp_diag *diag);

/* Writes the model for another solver. Fails also if it is too large. */
bool gp_ilp_write(const gp_doc *doc, gp_ilp_model model, gp_ilp_format format, gp_budget *budget,
                  FILE *out, gp_diag *diag);

/* Reads that solver's answer, for either model. Fails also if it is not one for this document.
 * The budget is for testing its claim to be optimal. */
bool gp_ilp_read(const gp_doc *doc, const char *path, gp_budget *budget, gp_solution *solution,
                 gp_diag *diag);

#endif
