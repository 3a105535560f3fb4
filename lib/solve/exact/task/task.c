#include "solve/exact/task.h"

#include <math.h>
#include <string.h>

#include "model/geometry.h"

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

bool gp_task_try(gp_task *task, gp_heuristic *heuristic, double share, double most_work)
{
    const gp_solution *solution = task->solution;
    const int *position = task->layout->position;
    int64_t before = solution->crossings;
    gp_task part = gp_task_part(task, share, most_work);
    gp_layout_set(task->layout, solution->position);
    heuristic(task->layout, &part.budget);
    if (memcmp(position, solution->position, (size_t)task->doc->leaf_count * sizeof(int)) != 0) {
        gp_task_offer(task, position, gp_count_crossings(task->doc, position));
        part.budget.work += task->count_work;
    }
    gp_task_join(task, &part);
    return solution->crossings < before;
}
