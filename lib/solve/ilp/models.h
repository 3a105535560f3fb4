/* The two models. Each adds to a program that holds the rotations, until that is full or
 * the budget ends; its
 * objective is the number of crossings. gp-solve-ilp(1) describes them. */
#ifndef GP_SOLVE_ILP_MODELS_H
#define GP_SOLVE_ILP_MODELS_H

#include "solve/ilp/flows.h"
#include "solve/ilp/rotations.h"

void gp_build_paper_model(const gp_rotation_columns *rotations, gp_budget *budget, gp_lp *lp);
/* Holds only the orders that the flows have left. */
void gp_build_tight_model(const gp_rotation_columns *rotations, gp_flows *flows, gp_budget *budget,
                          gp_lp *lp);

#endif
