/* Local search by sweeps. Unlike the hill climber, it lets the inside of a clade adapt to each
 * place that it tries for it. */
#include "solve/exact/task.h"

#include <math.h>
#include <stdlib.h>

#include "model/order.h"
#include "solve/exact/sweep.h"

static void sweep_and_offer(gp_task *task, gp_plan *plan)
{
    gp_tables tables;
    gp_score cost;
    gp_sweep_rules rules = {.threads = task->options->threads, .picks = true};
    if (gp_tables_init(&tables, plan, false) && gp_sweep(&tables, rules, &task->budget, &cost)) {
        int *starts = GP_NEW(int, plan->tip_count), *position = GP_NEW(int, task->doc->leaf_count);
        gp_choices_follow(&tables.choices, starts);
        gp_plan_positions(plan, starts, position);
        int64_t crossings = gp_count_crossings(task->doc, position);
        if (crossings < task->solution->crossings && gp_order_allowed(task->doc, position))
            gp_task_offer(task, position, crossings);
        gp_budget_spend(&task->budget, task->count_work);
        free(starts);
        free(position);
    }
    gp_tables_free(&tables);
}

void gp_pick_by_sweep(gp_task *task, double most_work)
{
    gp_plan_rules rules = gp_usual_rules(task->solution->position);
    rules.few = task->few;
    rules.is_good = rules.freeze_loose = true;
    bool is_done = false;
    while (!is_done && gp_budget_spend(&task->budget, gp_planning_work(task->doc->node_count))) {
        gp_plan plan = gp_plan_new(task->doc, task->bundles, &rules);
        double work = GP_MIN(most_work, gp_budget_left(&task->budget));
        bool has_room = plan.pair_work < work / 3;
        bool fits =
            has_room && gp_plan_fits(&plan, work / (plan.shift_count > 0 ? GP_PICK_WORK : 1));
        if (fits)
            sweep_and_offer(task, &plan);
        rules.least_leaves = 2 * rules.least_leaves + 4;
        is_done = fits || !has_room || rules.least_leaves > GP_MOST_FROZEN;
        gp_plan_free(&plan);
    }
}

void gp_polish(gp_task *task, bool may_pick)
{
    gp_task_try(task, GP_STEP_CLIMB, GP_CLIMB_SHARE / 3, INFINITY);
    for (int round = 0; round < GP_POLISH_ROUNDS && gp_task_is_open(task); round++) {
        gp_standing before = gp_task_standing(task);
        if (may_pick) {
            gp_pick_by_sweep(task, GP_PICK_SHARE * gp_budget_left(&task->budget));
            gp_task_note(task, GP_STEP_PICK, before);
        }
        gp_task_try(task, GP_STEP_CLIMB, GP_CLIMB_SHARE, INFINITY);
        int64_t gain = before.crossings - task->solution->crossings;
        if (gain <= (task->options->persist ? 0 : before.crossings / GP_POLISH_GAIN))
            break;
    }
}
