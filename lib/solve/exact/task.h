/* One document on its way through the exact solver, and the best order so far. */
#ifndef GP_SOLVE_EXACT_TASK_H
#define GP_SOLVE_EXACT_TASK_H

#include "model/bundles.h"
#include "solve/exact.h"
#include "solve/layout.h"

typedef struct {
    const gp_doc *doc;
    const gp_bundles *bundles;
    const gp_exact_options *options;
    gp_solution *solution;
    gp_layout *layout;  /* for the heuristics to work in */
    int64_t count_work; /* of gp_count_crossings */
    gp_budget budget;
} gp_task;

/* The same task with a share of the work and time that are left, and at most this much work. */
gp_task gp_task_part(const gp_task *task, double share, double most_work);
/* Spends what the part has used. */
void gp_task_join(gp_task *task, const gp_task *part);

/* Whether it is unproven and may go on. */
bool gp_task_is_open(const gp_task *task);
/* Takes on this order unless it is worse than the best. */
void gp_task_offer(gp_task *task, const int *position, int64_t crossings);

typedef void gp_heuristic(gp_layout *layout, gp_budget *budget);
/* Runs a heuristic on the best order, with such a part of the task. True if that gains. */
bool gp_task_try(gp_task *task, gp_heuristic *heuristic, double share, double most_work);

#endif
