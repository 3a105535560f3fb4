/* A good order where there is no proof. */
#ifndef GP_SOLVE_EXACT_POLISH_H
#define GP_SOLVE_EXACT_POLISH_H

#include "solve/exact/task.h"

/* Improves the task's order until that stops paying or the budget ends. Local search orders the
 * nodes that are too wide or too large, and the exact search all others, in turns. */
void gp_polish(gp_task *task);

#endif
