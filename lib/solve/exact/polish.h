/* A good order where there is no proof. */
#ifndef GP_SOLVE_EXACT_POLISH_H
#define GP_SOLVE_EXACT_POLISH_H

#include "solve/exact/task.h"

/* Improves the task's order until that stops paying or the budget ends. It takes turns of
 * sweeps that pick, the exact search below large and wide nodes, and hill climbing. */
void gp_polish(gp_task *task);

#endif
