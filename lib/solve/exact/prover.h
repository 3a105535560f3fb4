/* The state of a proof, and the two steps that advance it. prove.c decides when to take which. */
#ifndef GP_SOLVE_EXACT_PROVER_H
#define GP_SOLVE_EXACT_PROVER_H

#include "solve/exact/search.h"
#include "solve/exact/task.h"

enum {
    GP_STORE_BYTES = 200000000,
    GP_FEW_OPEN = 4 /* starts of each unit, which is enough for most plans */
};

typedef struct {
    gp_task *task;
    const gp_plan *plan;
    gp_tables tables;
    bool is_full;    /* memory has run out */
    gp_outcome best; /* with the start of each tip, even if the root is one */

    int sweeps;
    gp_sweep_rules rules;  /* this and the rest: of the last sweep */
    double care_allowance; /* the work that its care might add */
    double care_work;      /* the work that it did add, by the estimate */
    double sweep_work;
} gp_prover;

static inline int64_t gp_prover_bound(const gp_prover *p)
{
    return p->best.bound / p->plan->scale.crossing;
}

static inline int64_t gp_prover_gap(const gp_prover *p)
{
    return GP_MAX(p->task->solution->crossings - gp_prover_bound(p), 0);
}

static inline double gp_prover_work(const gp_prover *p)
{
    return (double)p->task->budget.work;
}

static inline bool gp_prover_may_go_on(const gp_prover *p)
{
    return p->task->budget.stop == GP_RUNNING && !p->is_full;
}

/* Both pass better orders and bounds on to the task. */

/* Sweeps, and follows the choices to an order. `care_work` is what the rules' care adds. */
void gp_prover_sweep(gp_prover *p, gp_sweep_rules rules, double care_work);
/* Looks for orders below the limit, for at most this much work and the credit of gp_search_rules.
 * False if that was too little. */
bool gp_prover_search(gp_prover *p, gp_score limit, double work, double credit);

#endif
