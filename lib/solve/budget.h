/* What every search shares: when it stops, and what it reports. */
#ifndef GP_SOLVE_BUDGET_H
#define GP_SOLVE_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Work is counted, not timed, so that results repeat. Each solver weighs its steps so that a
 * unit takes about a nanosecond on a current core. */
#define GP_WORK_PER_SECOND INT64_C(1000000000)
#define GP_DEFAULT_WORK (10 * GP_WORK_PER_SECOND)

typedef enum { GP_RUNNING, GP_STOP_WORK, GP_STOP_TIME, GP_STOP_SIGNAL } gp_stop;

/* For one document and one thread. Set `work_limit`; the rest may be zero. */
typedef struct gp_budget {
    int64_t work_limit;
    double deadline;              /* on gp_clock_seconds, or 0 for none */
    const atomic_bool *interrupt; /* stop once this is true */
    /* Called now and then; it may read `work`, `best` and `bound`. */
    void (*progress)(const struct gp_budget *budget, void *context);
    void *progress_context;

    int64_t best, bound; /* the solver keeps these current for `progress`; best < 0 is unknown */
    int64_t work, next_check;
    gp_stop stop;
} gp_budget;

/* Seconds on a monotonic clock. */
double gp_clock_seconds(void);
/* Looks at the limits now; true while the search may go on. */
bool gp_budget_check(gp_budget *budget);

/* The work that is left; under a time limit, an estimate from the clock. For planning. */
double gp_budget_left(const gp_budget *budget);
/* A budget of at most this much work, with the same deadline. Spend its `work` when it is done. */
gp_budget gp_budget_part(const gp_budget *budget, double work);

/* Ends the budget for a reason of the solver's own, such as memory. */
void gp_budget_end(gp_budget *budget);
/* The work that it allows in all, with a time limit counted as work; for planning. */
int64_t gp_budget_size(const gp_budget *budget);

/* Records work, and is true while the search may go on. Once false, it stays false. */
static inline bool gp_budget_spend(gp_budget *budget, int64_t work)
{
    budget->work += work;
    return budget->work < budget->next_check || gp_budget_check(budget);
}

/* For a part of work that was spent in advance: looks at the clock and Ctrl-C as often as spending
 * it would. */
static inline bool gp_budget_poll(gp_budget *budget, int64_t work)
{
    budget->next_check -= work;
    return gp_budget_spend(budget, 0);
}

/* The answer of a crossing minimiser. */
typedef struct {
    int *position;     /* an allowed order, which the caller frees */
    int64_t crossings; /* of that order */
    int64_t bound;     /* no allowed order has fewer; equal to `crossings` when proven */
    const char *limit; /* if it stopped short for a reason other than its budget: "cause; remedy" */
} gp_solution;

#endif
