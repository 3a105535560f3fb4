/* A geometry-free document is a one-sided tanglegram: the sites have a fixed order, and each node
 * can be oriented on its own, by the inversions between its children. That takes O(n log n). */
#ifndef GP_SOLVE_FPT_TANGLEGRAM_H
#define GP_SOLVE_FPT_TANGLEGRAM_H

#include "solve/layout.h"

/* Puts the layout of a geometry-free document in its best order, honouring `fix` but not `pin`.
 * Returns the most by which that can miss the optimum: 0 unless a polytomy is too wide. */
int64_t gp_untangle(gp_layout *layout, gp_budget *budget);

#endif
