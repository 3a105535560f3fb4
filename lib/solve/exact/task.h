/* One document on its way through the exact solver, and the best order so far. */
#ifndef GP_SOLVE_EXACT_TASK_H
#define GP_SOLVE_EXACT_TASK_H

#include "solve/exact.h"
#include "solve/exact/plan.h"

typedef enum {
    GP_STEP_PLAN,
    GP_STEP_CENTRES,
    GP_STEP_FEW_ORDER,
    GP_STEP_FEW_BOUND,
    GP_STEP_SWEEP,
    GP_STEP_SEARCH,
    GP_STEP_TIES,
    GP_STEP_FORCED,
    GP_STEP_CLIMB,
    GP_STEPS
} gp_solver_step;

/* Where a task stands; or, summed over the runs of a step, what those have changed. */
typedef struct {
    int runs;
    int64_t work, crossings, bound;
} gp_standing;

typedef struct {
    const gp_doc *doc;
    const gp_bundles *bundles;
    const gp_exact_options *options;
    const gp_few *few; /* NULL with many points, or very few leaves */
    gp_solution *solution;
    gp_layout *layout;  /* for the heuristics to work in */
    int64_t count_work; /* of gp_count_crossings */
    gp_standing *steps; /* by gp_solver_step */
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

gp_standing gp_task_standing(const gp_task *task);
/* Credits a step with all that has changed since then. */
void gp_task_note(const gp_task *task, gp_solver_step step, gp_standing before);
/* Gives the diag a line for the plan and for each step that ran. */
void gp_task_explain(const gp_task *task, const gp_plan *plan, gp_diag *diag);

/* Runs one of the four steps that need no plan on the best order, with such a part of the task,
 * unless it is proven or stopped. */
void gp_task_try(gp_task *task, gp_solver_step step, double share, double most_work);

/* Orders each node's children by where their sites lie, in about linear time. It leaves no
 * crossing in a node of single leaves whose sites are in general position. */
void gp_order_by_centres(gp_layout *layout, gp_budget *budget);

typedef enum {
    GP_PROOF_OUT_OF_BUDGET, /* or what is left is too little for another turn */
    GP_PROOF_OUT_OF_MEMORY,
    GP_PROOF_OUT_OF_REACH, /* at its present pace it would not end within the budget */
    GP_PROOF_STALLED,      /* more work would not help, since a unit is too wide */
    GP_PROOF_DONE
} gp_proof_end;

/* Offers the task the best order of the plan that it finds. It also raises the task's bound,
 * without the crossings inside contracted clades. After `patience` in work, it goes on only while a
 * proof seems within the budget. */
gp_proof_end gp_prove(gp_task *task, gp_plan *plan, double patience, bool *has_swept);

/* A lower bound on the crossings inside the plan's tips, or on all if it is NULL: what the
 * geometry-free pairs force. It is lower if the budget ends. */
int64_t gp_forced_crossings(const gp_doc *doc, const gp_plan *plan, gp_budget *budget);

#endif
