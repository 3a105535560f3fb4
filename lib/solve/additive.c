/* The dynamic program does it all, except at polytomies too wide for it. Those are sorted by where
 * their leaves would like to be, and then improved by hill climbing in turn with the program. */
#include "solve/additive.h"

#include <stdlib.h>

#include "solve/climb.h"
#include "solve/dp.h"
#include "solve/lineup.h"

enum { MOST_PASSES = 4, POLYTOMY_SHARE = 8, LOOKUP_WORK = 20, SITE_WORK = 8 };
#define MOST_PLAIN_WORK (100 * GP_WORK_PER_SECOND)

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

/* The middle of the positions where the leaf costs least. */
static double favourite_position(const solver *s, int leaf, double *row)
{
    int n = s->layout.doc->leaf_count, first = 0, last = 0;
    fill_signed(s, leaf, 0, n, row);
    for (int j = 1; j < n; j++) {
        first = row[j] < row[first] ? j : first;
        last = row[j] <= row[last] ? j : last;
    }
    return (first + last) / 2.0;
}

/* The result may break pins, which the program then has to mend. */
static void sort_wide_nodes(solver *s)
{
    const gp_doc *doc = s->layout.doc;
    double *wish = GP_NEW(double, doc->node_count), *row = GP_NEW(double, doc->leaf_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        if (node->is_leaf && gp_budget_spend(s->budget, (int64_t)4 * doc->leaf_count))
            wish[v] = favourite_position(s, node->first_leaf, row);
        if (v > 0)
            wish[node->parent] += wish[v] * node->leaf_count / doc->nodes[node->parent].leaf_count;
        if (gp_is_too_wide(node, s->problem.widest))
            gp_sort_nodes(gp_layout_children(&s->layout, v), node->child_count, wish);
    }
    gp_layout_place(&s->layout);
    free(wish);
    free(row);
}

static double leaf_cost(void *context, int leaf, int position, gp_budget *budget)
{
    const solver *s = context;
    const gp_doc *doc = s->layout.doc;
    double cost;
    fill_signed(s, leaf, position, 1, &cost);
    gp_budget_spend(budget,
                    LOOKUP_WORK + (int64_t)SITE_WORK * doc->nodes[doc->leaves[leaf]].site_count);
    return cost;
}

/* Whether it gained anything. */
static bool climb(solver *s)
{
    double tolerance = 1e-9 * (1 + fabs(s->cost) / s->layout.doc->leaf_count);
    gp_landscape landscape = {.cost = leaf_cost, .context = s, .tolerance = tolerance};
    gp_climber *climber = gp_climber_new(&s->layout, landscape, s->budget);
    bool gained = false;
    while (gp_climb_round(climber, GP_ANY_REACH) > 0)
        gained = true;
    gp_climber_free(climber);
    keep_if_better(s);
    return gained;
}

/* Returns a lower bound, or minus infinity. */
static double solve_with_wide_nodes(solver *s)
{
    double given_cost = s->cost;
    sort_wide_nodes(s);
    if (!run_program(s) || s->cost >= given_cost) {
        gp_layout_set(&s->layout, s->best);
        run_program(s);
    }
    gp_dp_problem relaxed = s->problem;
    relaxed.relaxed = true;
    double bound = gp_dp_solve(&relaxed, s->budget, NULL).cost;
    for (int pass = 0; pass < MOST_PASSES && climb(s); pass++)
        run_program(s);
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

static double solve(solver *s)
{
    const gp_doc *doc = s->layout.doc;
    gp_budget *budget = s->budget;
    s->problem.widest = plan_widest(doc, gp_budget_size(budget));
    bool has_wide = gp_has_too_wide(doc, s->problem.widest);
    int64_t plain = GP_MIN(gp_dp_plain_work(doc) * (has_wide ? 4 : 2), MOST_PLAIN_WORK);
    budget->work_limit += GP_MIN(plain, INT64_MAX - budget->work_limit);
    keep_if_better(s);
    if (has_wide)
        return solve_with_wide_nodes(s);
    return run_program(s) ? s->cost : -INFINITY;
}

bool gp_additive_solve(const gp_doc *doc, gp_leaf_costs costs, bool maximize, gp_budget *budget,
                       gp_additive_solution *solution, gp_diag *diag)
{
    solver s = {.given = costs, .sign = maximize ? -1 : 1, .budget = budget, .cost = INFINITY};
    s.problem =
        (gp_dp_problem){.layout = &s.layout, .leaves = {.fill = fill_signed, .context = &s}};
    bool ok = gp_layout_init(&s.layout, doc, diag);
    if (ok) {
        s.best = GP_NEW(int, doc->leaf_count);
        s.trial = GP_NEW(int, doc->leaf_count);
        double bound = fmax(solve(&s), maximize ? -costs.most : costs.least);
        bound = gp_is_cheaper(bound, s.cost) ? bound : s.cost;
        *solution = (gp_additive_solution){s.best, s.sign * s.cost, s.sign * bound, s.limit};
    }
    free(s.trial);
    gp_layout_free(&s.layout);
    return ok;
}
