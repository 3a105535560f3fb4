/* Solves one plan: sweeps and searches in turns of growing length. */
#ifndef GP_SOLVE_EXACT_PROVE_H
#define GP_SOLVE_EXACT_PROVE_H

#include "solve/exact/plan.h"
#include "solve/exact/task.h"

typedef enum {
    GP_PROOF_OUT_OF_BUDGET, /* or what is left is too little for another turn */
    GP_PROOF_OUT_OF_MEMORY,
    GP_PROOF_OUT_OF_REACH, /* at its present pace it would not end within the budget */
    GP_PROOF_STALLED,      /* more work would not help, since a unit is too wide */
    GP_PROOF_DONE
} gp_proof_end;

typedef struct {
    gp_proof_end end;
    int sweeps; /* that came to their end */
} gp_progress;

/* Offers the task the best order of the plan that it finds. Unless the plan has frozen nodes, it
 * also raises the task's bound, without the crossings that loose units leave out. After `patience`
 * in work, it goes on only while a proof seems within the budget. */
gp_progress gp_prove(gp_task *task, gp_plan *plan, double patience);

#endif
