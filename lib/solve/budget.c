#include "solve/budget.h"

#include <time.h>

#include "base/memory.h"

enum { WORK_BETWEEN_CHECKS = 200000 };

double gp_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

bool gp_budget_check(gp_budget *budget)
{
    if (budget->stop != GP_RUNNING)
        return false;
    if (budget->interrupt && atomic_load(budget->interrupt))
        budget->stop = GP_STOP_SIGNAL;
    else if (budget->work >= budget->work_limit)
        budget->stop = GP_STOP_WORK;
    else if (budget->deadline > 0 && gp_clock_seconds() >= budget->deadline)
        budget->stop = GP_STOP_TIME;
    else if (budget->progress)
        budget->progress(budget, budget->progress_context);
    bool running = budget->stop == GP_RUNNING;
    budget->next_check =
        running ? GP_MIN(budget->work + WORK_BETWEEN_CHECKS, budget->work_limit) : 0;
    return running;
}

double gp_budget_left(const gp_budget *budget)
{
    double left = (double)(budget->work_limit - budget->work);
    if (budget->deadline > 0) {
        double by_clock = (budget->deadline - gp_clock_seconds()) * (double)GP_WORK_PER_SECOND;
        left = GP_MIN(left, by_clock);
    }
    return budget->stop == GP_RUNNING && left > 0 ? left : 0;
}

gp_budget gp_budget_part(const gp_budget *budget, double work)
{
    gp_budget part = *budget;
    part.work_limit = budget->work_limit - budget->work;
    if (work < (double)part.work_limit)
        part.work_limit = (int64_t)work;
    part.work = part.next_check = 0;
    return part;
}

void gp_budget_end(gp_budget *budget)
{
    if (budget->stop == GP_RUNNING)
        budget->stop = GP_STOP_WORK;
    budget->next_check = 0;
}

int64_t gp_budget_size(const gp_budget *budget)
{
    if (budget->deadline <= 0)
        return budget->work_limit;
    double left = (budget->deadline - gp_clock_seconds()) * (double)GP_WORK_PER_SECOND;
    return GP_MIN(budget->work_limit, budget->work + (int64_t)GP_MAX(left, 0));
}
