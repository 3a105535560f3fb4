/* Decides how much of a document the exact search can take on, and covers the rest with local
 * search. The parts are in exact/. */
#include "solve/exact.h"

#include <math.h>
#include <stdlib.h>

#include "model/geometry.h"
#include "solve/exact/task.h"

/* Amounts of work. */
static const double NOTICEABLE = 50e6;   /* before a longer sweep, a first order is made */
static const double QUICK_SWEEP = 1.7e9; /* a plan without hope of a proof is roughened to this */
static const double LEAST_NODE_WORK = 1e5;
static const double PATIENCE = 1.8e9; /* with a proof that seems out of reach */
/* The order is then polished until the usual end, but for at least so much work, in all and for
 * each leaf. */
static const double USUAL_END = 3e9, LEAST_POLISH = 0.9e9, POLISH_PER_LEAF = 0.2e6;

enum { LEAST_CONTRACTED = 4 };
/* Parts of the crossings that a bound may lose by contracting. */
static const double SMALL_LOSS = 0.08, GREAT_LOSS = 0.2;

/* Makes a first order if the wait for the sweep would show, or the sweep needs one. Returns whether
 * it is good enough to guide the sweep, which pays where there are large polytomies. */
static bool prepare_order(gp_task *task, const gp_plan *plan)
{
    bool is_slow = plan->sweep_work > fmin(NOTICEABLE, gp_budget_left(&task->budget) / 2);
    bool needs_guide = plan->has_wide || plan->has_loose || (is_slow && plan->shift_count > 0);
    if (is_slow || needs_guide)
        gp_task_try(task, gp_order_by_centres, 0.1, INFINITY);
    if (needs_guide && gp_task_is_open(task))
        gp_task_try(task, gp_improve_by_climbing, 0.5, fmin(plan->sweep_work, QUICK_SWEEP) / 6);
    return needs_guide;
}

/* The most work that a sweep should take. Where a proof is likely, it needs two and a search. */
static double sweep_allowance(const gp_task *task, const gp_plan *plan)
{
    double left = gp_budget_left(&task->budget);
    bool is_hopeful = !plan->has_wide && gp_plan_is_complete(plan);
    if (is_hopeful || task->options->persist)
        return left / 3;
    return fmin(QUICK_SWEEP, left / 3);
}

/* Makes the rules rougher; false if that cannot help. Contracting costs each site about half of the
 * clade's leaves in crossings, and comes first while that is little. */
static bool relax_rules(const gp_task *task, const gp_plan *plan, gp_plan_rules *rules)
{
    int leaves = GP_MAX(2 * rules->contracted_leaves, LEAST_CONTRACTED);
    double loss = (double)task->doc->site_count * leaves / 2,
           crossings = (double)task->solution->crossings;
    bool may_contract =
        leaves < task->doc->leaf_count / 4 && plan->sweep_work > 1.5 * plan->pair_work;
    bool may_cut_work = plan->shift_count > 0 && rules->node_work > LEAST_NODE_WORK;
    if (may_contract && loss <= crossings * (may_cut_work ? SMALL_LOSS : GREAT_LOSS))
        rules->contracted_leaves = leaves;
    else if (may_cut_work)
        rules->node_work /= 4;
    else
        return false;
    return true;
}

/* No plan spares the work for the pairs of sites. */
static bool needs_relaxing(const gp_task *task, const gp_plan *plan)
{
    return !gp_plan_fits(plan, sweep_allowance(task, plan)) &&
           plan->pair_work < gp_budget_left(&task->budget);
}

static void plan_again(gp_task *task, gp_plan *plan, const gp_plan_rules *rules)
{
    gp_plan_free(plan);
    *plan = gp_plan_new(task->doc, task->bundles, rules);
    gp_budget_spend(&task->budget, gp_planning_work(task->doc->node_count));
}

/* The best plan that sweeps quickly enough, or else the roughest. */
static gp_plan make_plan(gp_task *task)
{
    gp_plan_rules rules = gp_usual_rules(task->solution->position);
    gp_plan plan = gp_plan_new(task->doc, task->bundles, &rules);
    rules.is_good = prepare_order(task, &plan);
    if (rules.is_good)
        plan_again(task, &plan, &rules);
    while (needs_relaxing(task, &plan) && relax_rules(task, &plan, &rules))
        plan_again(task, &plan, &rules);
    return plan;
}

/* For what follows a proof that has failed. */
static double fallback_work(const gp_task *task)
{
    double least = fmax(LEAST_POLISH, POLISH_PER_LEAF * task->doc->leaf_count);
    return task->options->persist ? INFINITY : least;
}

/* Adds to the bound for the pairs that it leaves out: those that meet at the loose units of this
 * plan, or all pairs if it is NULL. */
static void add_forced_crossings(gp_task *task, const gp_plan *plan)
{
    gp_task part = gp_task_part(task, 0.25, fallback_work(task));
    bool *loose = plan ? GP_NEW(bool, task->doc->node_count) : NULL;
    for (int u = 0; plan && u < plan->unit_count; u++)
        loose[plan->units[u].node] = plan->units[u].kind == GP_UNIT_LOOSE;
    task->solution->bound += gp_forced_crossings(task->doc, loose, &part.budget);
    free(loose);
    gp_task_join(task, &part);
}

/* Why there is no proof, or NULL if the budget is the reason. */
static const char *limit_of(const gp_plan *plan, gp_proof_end end)
{
    if (plan->is_too_wide || (end == GP_PROOF_STALLED && !plan->has_contracted))
        return "a node has too many children to try all their orders; resolve it, or fix its "
               "order with gp-pin --fix";
    if (!gp_plan_fits(plan, INFINITY) || end == GP_PROOF_OUT_OF_MEMORY)
        return "the exact search does not fit in memory; for a proof, take one clade with "
               "gp-clade, or summarise with gp-collapse";
    if (plan->has_contracted)
        return "the tree is too large for a proof within the limit; raise --time-limit, or "
               "summarise with gp-collapse";
    if (end == GP_PROOF_OUT_OF_REACH)
        return "a proof seems out of reach; to try longer, give --time-limit SEC";
    return NULL;
}

static void solve(gp_task *task)
{
    bool persist = task->options->persist;
    gp_plan plan = make_plan(task);
    gp_task part =
        gp_task_part(task, plan.has_wide || !gp_plan_is_complete(&plan) ? 0.8 : 0.95, INFINITY);
    gp_progress progress = {0};
    bool is_settled = plan.is_too_wide && task->solution->crossings == 0;
    if (!is_settled && gp_plan_fits(&plan, gp_budget_left(&part.budget)))
        progress = gp_prove(&part, &plan, persist ? INFINITY : PATIENCE);
    gp_task_join(task, &part);
    if (gp_task_is_open(task) && (progress.sweeps == 0 || plan.has_loose))
        add_forced_crossings(task, progress.sweeps > 0 ? &plan : NULL);

    part = gp_task_part(task, 1, fmax(fallback_work(task), USUAL_END - (double)task->budget.work));
    gp_polish(&part);
    gp_task_join(task, &part);

    gp_solution *solution = task->solution;
    solution->limit = solution->bound < solution->crossings ? limit_of(&plan, progress.end) : NULL;
    if (gp_task_is_open(task) && !solution->limit)
        task->budget.stop = task->budget.deadline > 0 ? GP_STOP_TIME : GP_STOP_WORK;
    gp_plan_free(&plan);
}

bool gp_exact_solve(const gp_doc *doc, const gp_exact_options *options, gp_budget *budget,
                    gp_solution *solution, gp_diag *diag)
{
    gp_layout layout;
    bool feasible = gp_layout_init(&layout, doc, diag);
    *solution = (gp_solution){0};
    if (feasible) {
        gp_bundles bundles = gp_bundles_of(doc);
        solution->position = GP_NEW(int, doc->leaf_count);
        gp_layout_get(&layout, solution->position);
        budget->best = solution->crossings = gp_count_crossings(doc, solution->position);
        gp_task task = {doc, &bundles, options, solution, &layout, gp_count_work(doc), *budget};
        solve(&task);
        *budget = task.budget;
        gp_bundles_free(&bundles);
    }
    gp_layout_free(&layout);
    return feasible;
}
