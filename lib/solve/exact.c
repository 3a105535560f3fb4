/* Decides how much of a document the exact search can take on, and covers the rest with local
 * search. The parts are in exact/. */
#include "solve/exact.h"

#include <stdlib.h>

#include "model/geometry.h"
#include "solve/exact/improve.h"
#include "solve/exact/prove.h"
#include "solve/pins.h"

enum {
    NOTICEABLE_WORK = 20000000, /* before a longer wait for the search, a first order is made */
    MOST_ROUNDS = 6,
    WIDE_CHILDREN = 13
};

typedef struct {
    const gp_doc *doc;
    const gp_exact_options *options;
    gp_budget *budget;
    gp_solution *solution;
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

static void sift(const task *t, double share)
{
    gp_budget part = share_of(t, share);
    gp_improve_by_sifting(t->doc, &part, t->solution);
    settle(t, &part);
}

/* Solves exactly all that lies below the nodes that must be frozen for the rest to fit. */
static void solve_thawed_part(const task *t, double share, bool count_only)
{
    gp_budget part = share_of(t, share);
    gp_exact_options options = {t->options->threads, count_only};
    gp_plan_rules rules = {t->solution->position, GP_MAX_LEAVES, .freeze_wide = true};
    for (bool solved = false; !solved && rules.most_leaves > 1 && gp_budget_check(&part);) {
        gp_plan plan = gp_plan_new(t->doc, &rules);
        int64_t bound;
        solved = fits(&plan, gp_budget_left(&part) / 2) &&
                 gp_prove(&plan, &options, &part, t->solution, &bound);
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

static void search_locally(const task *t, gp_plan *plan)
{
    gp_solution *solution = t->solution;
    find_bound(t, plan);
    sift(t, 0.3);
    for (int round = 0; round < MOST_ROUNDS && solution->crossings > solution->bound; round++) {
        solve_thawed_part(t, 0.6, true);
        int64_t before = solution->crossings;
        sift(t, 0.3);
        if (solution->crossings == before && plan->has_wide) {
            gp_budget part = share_of(t, 0.1);
            gp_improve_by_shaking(t->doc, WIDE_CHILDREN, &part, solution);
            settle(t, &part);
        }
        if (solution->crossings == before)
            break;
    }
    if (!t->options->count_only)
        solve_thawed_part(t, 1, false);
}

bool gp_exact_solve(const gp_doc *doc, const gp_exact_options *options, gp_budget *budget,
                    gp_solution *solution, gp_diag *diag)
{
    *solution = (gp_solution){.position = GP_NEW(int, doc->leaf_count)};
    if (!gp_pins_satisfy(doc, solution->position, diag)) {
        free(solution->position);
        solution->position = NULL;
        return false;
    }
    solution->crossings = gp_count_crossings(doc, solution->position);
    task t = {doc, options, budget, solution};
    gp_plan plan =
        gp_plan_new(doc, &(gp_plan_rules){solution->position, GP_MAX_LEAVES, .freeze_wide = false});
    if (plan.has_wide || !fits(&plan, GP_MIN(NOTICEABLE_WORK, gp_budget_left(budget))))
        gp_improve_by_centres(doc, budget, solution);
    budget->best = solution->crossings;

    bool in_reach = !plan.has_wide && fits(&plan, gp_budget_left(budget));
    if (!in_reach || !gp_prove(&plan, options, budget, solution, &solution->bound)) {
        if (plan.has_wide)
            solution->limit =
                "a node has too many children to try all their orders; resolve it, or "
                "fix its order with gp-pin --fix";
        else if (plan.bytes > GP_EXACT_BYTES || (in_reach && budget->stop == GP_RUNNING))
            solution->limit =
                "the exact search needs more memory than it has, so a heuristic ordered "
                "the largest clades; for a proof, take one clade with gp-clade";
        search_locally(&t, &plan);
    }
    gp_plan_free(&plan);
    return true;
}
