/* The paper's Top-Down and Bottom-Up. Each changes an allowed layout into another, and keeps its
 * order where there is a tie. */
#ifndef GP_SOLVE_GREEDY_STARTS_H
#define GP_SOLVE_GREEDY_STARTS_H

#include "solve/layout.h"

void gp_top_down(gp_layout *layout, gp_budget *budget);

/* The work of gp_bottom_up, from above; INT64_MAX if it would take too much memory. */
int64_t gp_bottom_up_work(const gp_doc *doc);
/* Wide polytomies are ordered as by Top-Down. Does nothing more if the budget ends first. */
void gp_bottom_up(gp_layout *layout, gp_budget *budget);

#endif
