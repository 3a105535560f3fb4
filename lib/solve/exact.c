/* Decides how much of a document the exact search can take on, and covers the rest with local
 * search. The parts are in exact/. */
#include "solve/exact.h"

#include <stdlib.h>
#include <string.h>

#include "model/geometry.h"
#include "solve/exact/forced.h"
#include "solve/exact/improve.h"
#include "solve/exact/prove.h"

enum {
    NOTICEABLE_WORK = 20000000, /* before a longer wait for the search, a first order is made */
    MOST_ROUNDS = 6,
    PAIRS_PER_WORK = 8,
    WIDE_CHILDREN = 13
};

typedef struct {
    const gp_doc *doc;
    const gp_exact_options *options;
    gp_budget *budget;
    gp_solution *solution;
    gp_layout *layout; /* for the heuristics to work in */
} task;

static bool fits(const gp_plan *plan, double work)
{
    return plan->bytes <= GP_EXACT_BYTES && plan->table_work + plan->dive_work <= work;
}

static gp_budget share_of(const task *t, double share)
{
    t->budget->best = t->solution->crossings;
    t->budget->bound = t->solution->bound;
    return gp_budget_part(t->budget, gp_budget_left(t->budget) * share);
}

static void settle(const task *t, const gp_budget *share)
{
    t->budget->work += share->work;
    gp_budget_check(t->budget);
}

static void shake_wide_nodes(gp_layout *layout, gp_budget *budget)
{
    gp_improve_by_shaking(layout, WIDE_CHILDREN, budget);
}

/* Runs a heuristic on the best order, and keeps its result unless that is worse. True on a gain. */
static bool try_heuristic(const task *t, void (*heuristic)(gp_layout *, gp_budget *), double share)
{
    gp_budget part = share_of(t, share);
    gp_layout_set(t->layout, t->solution->position);
    heuristic(t->layout, &part);
    settle(t, &part);
    if (memcmp(t->layout->position, t->solution->position,
               (size_t)t->doc->leaf_count * sizeof(int)) == 0)
        return false;
    int64_t before = t->solution->crossings,
            after = gp_count_crossings(t->doc, t->layout->position);
    gp_budget_spend(t->budget, (int64_t)t->doc->site_count * t->doc->site_count / PAIRS_PER_WORK);
    if (after <= before) {
        gp_layout_get(t->layout, t->solution->position);
        t->budget->best = t->solution->crossings = after;
    }
    return after < before;
}

/* Solves exactly all that lies below the nodes that must be frozen for the rest to fit. */
static void solve_thawed_part(const task *t, double share)
{
    gp_budget part = share_of(t, share);
    gp_plan_rules rules = {t->solution->position, GP_MAX_LEAVES, .freeze_wide = true};
    for (bool solved = false; !solved && rules.most_leaves > 1 && gp_budget_check(&part);) {
        gp_plan plan = gp_plan_new(t->doc, &rules);
        int64_t bound;
        solved = fits(&plan, gp_budget_left(&part) / 2) &&
                 gp_prove(&plan, t->options, &part, t->solution, &bound);
        gp_plan_free(&plan);
        rules.most_leaves = GP_MIN(rules.most_leaves, t->doc->leaf_count) * 2 / 3;
    }
    settle(t, &part);
}

/* The plan's bound, if it fits, covers all pairs but those that meet at wide nodes. */
static void find_bound(const task *t, gp_plan *plan)
{
    gp_budget part = share_of(t, 0.25);
    bool *wide = NULL;
    int64_t bound = 0;
    if (plan->has_wide && fits(plan, gp_budget_left(&part)) &&
        gp_prove(plan, t->options, &part, t->solution, &bound)) {
        wide = GP_NEW(bool, t->doc->node_count);
        for (int u = 0; u < plan->unit_count; u++)
            wide[plan->units[u].node] = plan->units[u].kind == GP_UNIT_WIDE;
    }
    t->solution->bound = (wide ? bound : 0) + gp_forced_crossings(t->doc, wide, &part);
    free(wide);
    settle(t, &part);
}

/* Local search orders the frozen nodes and the exact search all others, in turns. */
static void search_locally(const task *t, gp_plan *plan)
{
    if (t->solution->crossings > 0)
        find_bound(t, plan);
    try_heuristic(t, gp_improve_by_climbing, 0.4);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        solve_thawed_part(t, 0.8);
        if (t->solution->crossings == t->solution->bound ||
            !(try_heuristic(t, gp_improve_by_climbing, 0.4) ||
              (plan->has_wide && try_heuristic(t, shake_wide_nodes, 0.1))))
            break;
    }
}

static void solve(const task *t)
{
    gp_solution *solution = t->solution;
    gp_plan plan = gp_plan_new(
        t->doc, &(gp_plan_rules){solution->position, GP_MAX_LEAVES, .freeze_wide = false});
    t->budget->best = solution->crossings;
    if (plan.has_wide || !fits(&plan, GP_MIN(NOTICEABLE_WORK, gp_budget_left(t->budget))))
        try_heuristic(t, gp_order_by_centres, 0.1);

    bool in_reach = !plan.has_wide && fits(&plan, gp_budget_left(t->budget));
    if (!in_reach || !gp_prove(&plan, t->options, t->budget, solution, &solution->bound)) {
        if (plan.has_wide)
            solution->limit =
                "a node has too many children to try all their orders; resolve it, or "
                "fix its order with gp-pin --fix";
        else if (plan.bytes > GP_EXACT_BYTES || (in_reach && t->budget->stop == GP_RUNNING))
            solution->limit = "the exact search does not fit in memory, so a heuristic ordered "
                              "the largest clades; for a proof, take one clade with gp-clade";
        search_locally(t, &plan);
    }
    gp_plan_free(&plan);
}

bool gp_exact_solve(const gp_doc *doc, const gp_exact_options *options, gp_budget *budget,
                    gp_solution *solution, gp_diag *diag)
{
    gp_layout layout;
    bool feasible = gp_layout_init(&layout, doc, diag);
    *solution = (gp_solution){0};
    if (feasible) {
        solution->position = GP_NEW(int, doc->leaf_count);
        gp_layout_get(&layout, solution->position);
        solution->crossings = gp_count_crossings(doc, solution->position);
        solve(&(task){doc, options, budget, solution, &layout});
    }
    gp_layout_free(&layout);
    return feasible;
}
