/* The dynamic program does it all, except at polytomies too wide for it. Those are sorted by where
 * their leaves would like to be, and then improved by hill climbing in turn with the program. If
 * the program may not finish, a quick order is made first, to fall back on. */
#include "solve/additive.h"

#include <stdlib.h>

#include "solve/additive/quick.h"
#include "solve/dp.h"
#include "solve/lineup.h"

enum {
    MOST_PASSES = 4,
    POLYTOMY_SHARE = 8,
    NOTICEABLE_WORK = 500000000, /* long enough to be interrupted */
    FASTEST_CLOCK = 3 /* times the planned speed, which a time limit may turn out to allow */
};
#define MOST_PLAIN_WORK (100 * GP_WORK_PER_SECOND)
/* Of the budget, for the quick order when the program is to run too. */
#define SPARE_SHARE 0.1

typedef struct {
    gp_leaf_costs given;
    double sign; /* by which the given costs become ones to minimise */
    gp_layout layout;
    gp_dp_problem problem;
    gp_budget *budget;
    int *best, *trial;
    double cost; /* of `best` */
    const char *limit;
} solver;

static void fill_signed(const void *context, int leaf, int first, int count, double *costs)
{
    const solver *s = context;
    s->given.fill(s->given.context, leaf, first, count, costs);
    for (int i = 0; s->sign < 0 && i < count; i++)
        costs[i] = -costs[i];
}

static void keep_if_better(solver *s)
{
    double cost =
        gp_leaf_costs_total(s->problem.leaves, s->layout.doc->leaf_count, s->layout.position);
    if (cost < s->cost) {
        s->cost = cost;
        gp_layout_get(&s->layout, s->best);
    }
}

/* Moves the layout to the best order in which the wide polytomies stay as they are. */
static bool run_program(solver *s)
{
    gp_dp_result result = gp_dp_solve(&s->problem, s->budget, s->trial);
    s->limit = result.limit;
    if (!isfinite(result.cost))
        return false;
    gp_layout_set(&s->layout, s->trial);
    keep_if_better(s);
    return true;
}

/* Returns a lower bound, or minus infinity. */
static double solve_with_wide_nodes(solver *s)
{
    double given_cost = s->cost;
    gp_sort_wide_nodes(&s->layout, s->problem.leaves, s->problem.widest, s->budget);
    if (!run_program(s) || s->cost >= given_cost) {
        gp_layout_set(&s->layout, s->best);
        run_program(s);
    }
    gp_dp_problem relaxed = s->problem;
    relaxed.relaxed = true;
    double bound = gp_dp_solve(&relaxed, s->budget, NULL).cost;
    for (int pass = 0;
         pass < MOST_PASSES && gp_slide_to_least_cost(&s->layout, s->problem.leaves, s->budget);
         pass++) {
        keep_if_better(s);
        run_program(s);
    }
    s->limit = s->limit ? s->limit : GP_TOO_WIDE;
    return isfinite(bound) ? bound : -INFINITY;
}

/* An exact answer may take most of the budget. Otherwise the program has to run several times. */
static int plan_widest(const gp_doc *doc, int64_t work)
{
    int widest = gp_affordable_width(doc, false, work / 4 * 3);
    return !gp_has_too_wide(doc, widest) ? widest
                                         : gp_affordable_width(doc, false, work / POLYTOMY_SHARE);
}

/* An order that leaves the layout, and so the program's ties, as they are. The caller frees it. */
static int *quick_order(solver *s, double share)
{
    int *position = GP_NEW(int, s->layout.doc->leaf_count);
    gp_budget part = gp_budget_part(s->budget, gp_budget_left(s->budget) * share);
    gp_order_quickly(&s->layout, s->problem.leaves, &part);
    gp_budget_spend(s->budget, part.work);
    gp_layout_get(&s->layout, position);
    gp_layout_set(&s->layout, s->best);
    return position;
}

/* Constraints can make the program much faster than its plain work says. */
static bool may_finish(const gp_doc *doc, const gp_budget *budget, double work)
{
    return doc->constraint_count > 0 ||
           work <= gp_budget_left(budget) * (budget->deadline > 0 ? FASTEST_CLOCK : 1);
}

/* Returns a lower bound, or minus infinity. */
static double solve(solver *s, bool keep_to_budget)
{
    const gp_doc *doc = s->layout.doc;
    gp_budget *budget = s->budget;
    int64_t plain = gp_dp_plain_work(doc), size = gp_budget_size(budget);
    s->problem.widest = plan_widest(doc, keep_to_budget ? size - plain : size);
    bool has_wide = gp_has_too_wide(doc, s->problem.widest);
    int64_t all_runs = plain * (has_wide ? 4 : 2), extra = GP_MIN(all_runs, MOST_PLAIN_WORK);
    if (!keep_to_budget)
        budget->work_limit += GP_MIN(extra, INT64_MAX - budget->work_limit);
    keep_if_better(s);

    /* With wide nodes, sorting them comes before the first run, and takes as long. */
    bool hopeful = may_finish(doc, budget, (double)plain * (has_wide ? 2 : 1));
    bool needs_spare = (double)all_runs > fmin(NOTICEABLE_WORK, gp_budget_left(budget));
    int *spare = needs_spare || !hopeful ? quick_order(s, hopeful ? SPARE_SHARE : 1) : NULL;
    double bound = -INFINITY;
    if (!hopeful)
        s->limit =
            "the dynamic program would not finish within the limit; raise --time-limit or --effort";
    else if (has_wide)
        bound = solve_with_wide_nodes(s);
    else if (run_program(s))
        bound = s->cost;
    if (spare && bound < s->cost) {
        gp_layout_set(&s->layout, spare);
        keep_if_better(s);
    }
    free(spare);
    return bound;
}

bool gp_additive_solve(const gp_doc *doc, gp_leaf_costs costs, gp_additive_options options,
                       gp_budget *budget, gp_additive_solution *solution, gp_diag *diag)
{
    solver s = {
        .given = costs, .sign = options.maximize ? -1 : 1, .budget = budget, .cost = INFINITY};
    s.problem =
        (gp_dp_problem){.layout = &s.layout, .leaves = {.fill = fill_signed, .context = &s}};
    bool ok = gp_layout_init(&s.layout, doc, diag);
    if (ok) {
        s.best = GP_NEW(int, doc->leaf_count);
        s.trial = GP_NEW(int, doc->leaf_count);
        double bound =
            fmax(solve(&s, options.keep_to_budget), options.maximize ? -costs.most : costs.least);
        bound = gp_is_cheaper(bound, s.cost) ? bound : s.cost;
        *solution = (gp_additive_solution){s.best, s.sign * s.cost, s.sign * bound, s.limit};
    }
    free(s.trial);
    gp_layout_free(&s.layout);
    return ok;
}
