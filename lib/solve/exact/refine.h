/* Local search by sweeps. Unlike the hill climber, it lets the inside of a clade adapt to each
 * place that it tries for it. */
#ifndef GP_SOLVE_EXACT_REFINE_H
#define GP_SOLVE_EXACT_REFINE_H

#include "solve/exact/task.h"

/* One sweep that starts from the task's order, with small clades frozen if it would otherwise take
 * more than this much work; or none, if that does not help. True if no node was frozen. */
bool gp_refine(gp_task *task, double most_work);

#endif
