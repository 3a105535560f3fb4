#include "solve/exact/task.h"

#include <math.h>

enum {
    MOST_ROUNDS = 8,
    SMALL_GAIN = 500, /* one crossing in so many */
    WIDE_CHILDREN = 13,
    SWEEPS = 2,
    SHRINKAGE = 3
};

/* Solves exactly all that lies below the nodes that must be frozen for the rest to fit. */
static void solve_small_clades(gp_task *task)
{
    gp_task part = gp_task_part(task, 0.8, INFINITY);
    gp_plan_rules rules = gp_usual_rules(task->solution->position);
    rules.most_leaves = task->doc->leaf_count;
    rules.freeze_wide = rules.freeze_loose = rules.is_good = true;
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

static bool is_worth_more(const gp_task *task, int64_t before)
{
    int64_t gain = before - task->solution->crossings;
    return gain > (task->options->persist ? 0 : before / SMALL_GAIN);
}

void gp_polish(gp_task *task)
{
    if (gp_task_is_open(task))
        gp_task_try(task, gp_improve_by_climbing, 0.1, INFINITY);
    for (int round = 0; round < MOST_ROUNDS && gp_task_is_open(task); round++) {
        int64_t before = task->solution->crossings;
        if (!gp_refine(task, 0.95 * gp_budget_left(&task->budget)))
            solve_small_clades(task);
        if (gp_task_is_open(task))
            gp_task_try(task, gp_improve_by_climbing, 0.3, INFINITY);
        if (gp_task_is_open(task))
            gp_task_try(task, shake_wide_nodes, 0.1, INFINITY);
        if (!is_worth_more(task, before))
            break;
    }
}
