#include "solve/exact/polish.h"

#include <math.h>

#include "solve/exact/improve.h"
#include "solve/exact/prove.h"
#include "solve/exact/work.h"

enum { MOST_ROUNDS = 6, WIDE_CHILDREN = 13, SWEEPS = 2, SHRINKAGE = 3 };

/* Solves exactly all that lies below the nodes that must be frozen for the rest to fit. */
static void solve_thawed_part(gp_task *task)
{
    gp_task part = gp_task_part(task, 0.8, INFINITY);
    gp_plan_rules rules = gp_usual_rules(task->solution->position);
    rules.most_leaves = task->doc->leaf_count;
    rules.freeze_wide = rules.is_good = true;
    int64_t planning = gp_planning_work(task->doc->node_count);
    for (bool solved = false;
         !solved && rules.most_leaves > 1 && gp_budget_spend(&part.budget, planning);) {
        gp_plan plan = gp_plan_new(task->doc, task->bundles, &rules);
        solved = plan.has_frozen && gp_plan_fits(&plan, gp_budget_left(&part.budget) / SWEEPS) &&
                 gp_prove(&part, &plan, INFINITY).sweeps > 0;
        gp_plan_free(&plan);
        rules.most_leaves /= SHRINKAGE;
    }
    gp_task_join(task, &part);
}

static void shake_wide_nodes(gp_layout *layout, gp_budget *budget)
{
    gp_improve_by_shaking(layout, WIDE_CHILDREN, budget);
}

void gp_polish(gp_task *task)
{
    if (gp_task_is_open(task))
        gp_task_try(task, gp_improve_by_climbing, 0.25, INFINITY);
    bool gained = true;
    for (int round = 0; round < MOST_ROUNDS && gained && gp_task_is_open(task); round++) {
        solve_thawed_part(task);
        gained = gp_task_is_open(task) && gp_task_try(task, gp_improve_by_climbing, 0.5, INFINITY);
        gained |= gp_task_is_open(task) && gp_task_try(task, shake_wide_nodes, 0.5, INFINITY);
    }
}
