/* The charge of a pair of sites steps up or down once as a tip moves. These functions note all of a
 * tip's steps at the starts where they happen, so that sums from left to right give its planes.
 *
 * Both need zeroed room for one start more, which takes the steps beyond the last. They stop when
 * the budget ends. */
#ifndef GP_SOLVE_EXACT_STEPS_H
#define GP_SOLVE_EXACT_STEPS_H

#include "solve/exact/tips.h"

/* The scale must not be coarse. */
void gp_steps_into_rows(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows,
                        gp_budget *budget);
/* For all of the tip's starts; see gp_tips. */
void gp_steps_into_table(const gp_tips *tips, const gp_unit *tip, gp_score *table,
                         gp_budget *budget);

#endif
