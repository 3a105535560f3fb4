#include "solve/exact/task.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "solve/climb/crossings.h"

gp_task gp_task_part(const gp_task *task, double share, double most_work)
{
    const gp_budget *whole = &task->budget;
    gp_task part = *task;
    part.budget =
        gp_budget_part(whole, fmin((double)(whole->work_limit - whole->work) * share, most_work));
    if (whole->deadline > 0)
        part.budget.deadline -= fmax(whole->deadline - gp_clock_seconds(), 0) * (1 - share);
    return part;
}

void gp_task_join(gp_task *task, const gp_task *part)
{
    task->budget.work += part->budget.work;
    task->budget.best = task->solution->crossings;
    task->budget.bound = task->solution->bound;
    gp_budget_check(&task->budget);
}

bool gp_task_is_open(const gp_task *task)
{
    return task->solution->bound < task->solution->crossings && task->budget.stop == GP_RUNNING;
}

void gp_task_offer(gp_task *task, const int *position, int64_t crossings)
{
    if (crossings > task->solution->crossings)
        return;
    memcpy(task->solution->position, position, (size_t)task->doc->leaf_count * sizeof(int));
    task->budget.best = task->solution->crossings = crossings;
}

gp_standing gp_task_standing(const gp_task *task)
{
    return (gp_standing){1, task->budget.work, task->solution->crossings, task->solution->bound};
}

void gp_task_note(const gp_task *task, gp_solver_step step, gp_standing before)
{
    gp_standing now = gp_task_standing(task), *sum = &task->steps[step];
    assert(now.bound <= now.crossings);
    sum->runs++;
    sum->work += now.work - before.work;
    sum->crossings += before.crossings - now.crossings;
    sum->bound += now.bound - before.bound;
}

void gp_task_explain(const gp_task *task, const gp_plan *plan, gp_diag *diag)
{
    static const char *const names[GP_STEPS] = {
        "planning",         "first order", "order for few points", "bound for few points", "sweep",
        "branch and bound", "ties",        "forced crossings",     "hill climbing",
    };
    const gp_doc *doc = task->doc;
    int kinds[GP_UNIT_WIDE + 1] = {0};
    for (int u = 0; u < plan->unit_count; u++)
        kinds[plan->units[u].kind]++;
    gp_explain(diag, doc->where.file,
               "tree: leaves=%d points=%d binary=%d narrow=%d wide=%d contracted=%s",
               doc->leaf_count, task->bundles->point_count, kinds[GP_UNIT_PAIR],
               kinds[GP_UNIT_NARROW], kinds[GP_UNIT_WIDE], plan->has_contracted ? "yes" : "no");
    for (int step = 0; step < GP_STEPS; step++) {
        gp_standing sum = task->steps[step];
        if (sum.runs > 0)
            gp_explain(diag, doc->where.file,
                       "%s: runs=%d effort=%.3f removed=%" PRId64 " raised=%" PRId64, names[step],
                       sum.runs, (double)sum.work / GP_WORK_PER_SECOND, sum.crossings, sum.bound);
    }
}

/* Climbs to fewer crossings and then shorter leaders, while that pays or, if it is to persist,
 * gains anything. */
static void climb(gp_layout *layout, bool persist, gp_budget *budget)
{
    const double one_crossing = 0.5; /* a smaller gain only shortens leaders */
    gp_landscape landscape = gp_crossing_landscape(layout->doc, true);
    gp_climber *climber = gp_climber_new(layout, landscape, budget);
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    gp_climb_slides(climber, one_crossing);
    for (bool hopeful = true; hopeful;) {
        budget->best = llround(gp_climber_cost(climber));
        if (budget->stop != GP_RUNNING || budget->best <= budget->bound)
            break;
        double enough = fmax(one_crossing, persist ? 0 : GP_CLIMB_GAIN * (double)budget->best);
        double gain = gp_climb_kicks(climber, &random);
        hopeful = gain + gp_climb_slides(climber, enough) > enough;
    }
    gp_climb_slides(climber, one_crossing);
    gp_climber_free(climber);
    gp_crossing_landscape_free(&landscape);
}

void gp_task_try(gp_task *task, gp_solver_step step, double share, double most_work)
{
    if (!gp_task_is_open(task))
        return;
    gp_solution *solution = task->solution;
    const int *position = task->layout->position;
    gp_standing before = gp_task_standing(task);
    gp_task part = gp_task_part(task, share, most_work);
    gp_layout_set(task->layout, solution->position);
    if (step == GP_STEP_CENTRES)
        gp_order_by_centres(task->layout, &part.budget);
    else if (step == GP_STEP_FEW_ORDER)
        gp_few_improve(task->few, task->layout, &part.budget);
    else if (step == GP_STEP_FEW_BOUND)
        gp_few_bound(task->few, &part.budget);
    else
        climb(task->layout, task->options->persist, &part.budget);
    solution->bound = GP_MAX(solution->bound, part.budget.bound);
    if (memcmp(position, solution->position, (size_t)task->doc->leaf_count * sizeof(int)) != 0) {
        gp_task_offer(task, position, gp_count_crossings(task->doc, position));
        part.budget.work += task->count_work;
    }
    gp_task_join(task, &part);
    gp_task_note(task, step, before);
}
