/* Decides whether some allowed order has no crossing. crossing_free.c has the method. */
#ifndef GP_SOLVE_CROSSING_FREE_H
#define GP_SOLVE_CROSSING_FREE_H

#include "model/doc.h"
#include "solve/budget.h"

/* True, with such an order in `position`, if there is one. False says that there is none, unless
 * the budget has ended. */
bool gp_find_crossing_free(const gp_doc *doc, gp_budget *budget, int *position);

#endif
