/* Decides how much of a document the exact search can take on, and covers the rest with local
 * search. The parts are in exact/. */
#include "solve/exact.h"

#include <math.h>
#include <stdlib.h>

#include "model/geometry.h"
#include "solve/exact/task.h"

/* For what follows a proof that has failed. */
static double fallback_work(const gp_task *task)
{
    double least = fmax(GP_LEAST_POLISH, GP_POLISH_PER_LEAF * task->doc->leaf_count);
    return task->options->persist ? INFINITY : least;
}

/* For the order or the bound for few points, which gain little from more. */
static double few_work(const gp_task *task)
{
    return fmax(GP_LEAST_POLISH, fallback_work(task) * GP_FEW_WORK);
}

/* With few points the order is cheap. It gets little where a sweep will better it, and the most
 * where no sweep is affordable and no wide node has a use for the rest. */
static void order_few_points(gp_task *task, const gp_plan *plan, bool is_slow, double guide_work)
{
    if (plan->has_wide ? !is_slow : plan->sweep_work < gp_budget_left(&task->budget) / 2)
        gp_task_try(task, GP_STEP_FEW_ORDER, GP_GUIDE_SHARE, fmax(guide_work, GP_LEAST_FEW_ORDER));
    else
        gp_task_try(task, GP_STEP_FEW_ORDER, plan->has_wide ? GP_GUIDE_SHARE : GP_ORDER_SHARE,
                    few_work(task));
}

/* Makes a first order if the wait for the sweep would show, or the sweep needs one. Returns whether
 * it is good enough to guide the sweep, which pays with few points or large polytomies. */
static bool prepare_order(gp_task *task, const gp_plan *plan)
{
    double affordable = gp_budget_left(&task->budget) / (task->few ? GP_FEW_SWEEPS : 2);
    bool is_slow = plan->has_contracted || plan->sweep_work > fmin(GP_NOTICEABLE_WORK, affordable);
    bool guide_pays = plan->shift_count > 0 || task->few;
    bool needs_guide = plan->has_wide || (is_slow && guide_pays);
    if (is_slow || needs_guide)
        gp_task_try(task, GP_STEP_CENTRES, GP_CENTRES_SHARE, INFINITY);
    double work = fmin(plan->sweep_work, GP_QUICK_SWEEP) * GP_GUIDE_WORK;
    if (needs_guide && task->few)
        order_few_points(task, plan, is_slow, work);
    else if (needs_guide)
        gp_task_try(task, GP_STEP_CLIMB, GP_GUIDE_SHARE, work);
    return needs_guide;
}

/* Where many pairs of sites meet at wide nodes, the bound for few points is better than that of any
 * sweep that is not cheap. */
static bool has_own_bound(const gp_task *task, const gp_plan *plan)
{
    double pairs = (double)task->doc->leader_site_count * task->doc->leader_site_count / 2;
    return task->few && plan->wide_pairs > pairs * GP_WIDE_PAIRS;
}

/* The most work that a sweep should take. Where a proof is likely, it needs two and a search; but
 * with few points the first is guided well enough to be worth most of the budget. */
static double sweep_allowance(const gp_task *task, const gp_plan *plan)
{
    double left = gp_budget_left(&task->budget);
    bool is_hopeful = gp_is_provable(plan);
    if (is_hopeful && task->few)
        return left * GP_ONE_SWEEP_SHARE;
    if (is_hopeful || task->options->persist)
        return left * GP_SWEEP_SHARE;
    return fmin(has_own_bound(task, plan) ? GP_QUICK_FEW_SWEEP : GP_QUICK_SWEEP,
                left * GP_SWEEP_SHARE);
}

/* Contracts larger clades; false if that cannot help, or loses too much. It costs each site about
 * half of such a clade's leaves in crossings. */
static bool contract_more(const gp_task *task, gp_plan *plan)
{
    int leaves = plan->contracted_leaves = GP_MAX(2 * plan->contracted_leaves, GP_LEAST_CONTRACTED);
    double loss = (double)task->doc->leader_site_count * leaves / 2;
    return leaves < task->doc->leaf_count / GP_CONTRACTED_PART &&
           plan->sweep_work > 1.5 * plan->pair_work &&
           loss <= (double)task->solution->crossings * GP_CONTRACTED_LOSS;
}

/* No plan spares the work for the pairs of sites. */
static bool is_too_slow(const gp_task *task, const gp_plan *plan)
{
    return !gp_plan_fits(plan, sweep_allowance(task, plan)) &&
           plan->pair_work < gp_budget_left(&task->budget);
}

static void plan_again(gp_task *task, gp_plan *plan)
{
    gp_standing before = gp_task_standing(task);
    gp_plan_free(plan);
    gp_plan_make(plan, task->solution->position);
    gp_budget_spend(&task->budget, (int64_t)GP_WORK_PER_NODE * task->doc->node_count);
    gp_task_note(task, GP_STEP_PLAN, before);
}

/* The best plan that sweeps quickly enough, or else the roughest. */
static gp_plan make_plan(gp_task *task)
{
    gp_plan plan = {task->doc, task->bundles, task->few, .most_states = GP_MOST_STATES};
    gp_plan_make(&plan, task->solution->position);
    plan.is_guided = prepare_order(task, &plan);
    if (plan.is_guided)
        plan_again(task, &plan);
    while (!has_own_bound(task, &plan) && is_too_slow(task, &plan) && contract_more(task, &plan))
        plan_again(task, &plan);
    return plan;
}

/* Adds to the bound for the pairs that it leaves out: those inside the contracted clades of this
 * plan, or all pairs if it is NULL. */
static void add_forced_crossings(gp_task *task, const gp_plan *plan)
{
    gp_standing before = gp_task_standing(task);
    gp_task part = gp_task_part(task, GP_FORCED_SHARE, fallback_work(task));
    task->solution->bound += gp_forced_crossings(task->doc, plan, &part.budget);
    gp_task_join(task, &part);
    gp_task_note(task, GP_STEP_FORCED, before);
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

static bool is_worth_sweeping(const gp_task *task, const gp_plan *plan)
{
    if (plan->is_too_wide && task->solution->crossings == task->solution->bound)
        return false;
    return !has_own_bound(task, plan) ||
           (!plan->has_contracted && gp_plan_fits(plan, sweep_allowance(task, plan)));
}

/* Sweeps and searches, and bounds in other ways what those leave out. The bound for few points
 * comes first if it may spare them, and then only briefly if they are to follow. */
static gp_proof_end prove(gp_task *task, gp_plan *plan)
{
    bool is_bounded = has_own_bound(task, plan); /* and then no contracted plan is swept */
    if (is_bounded)
        gp_task_try(task, GP_STEP_FEW_BOUND, GP_BOUND_SHARE,
                    is_worth_sweeping(task, plan) ? plan->sweep_work / 2 : few_work(task));
    bool is_sure = gp_is_provable(plan);
    gp_task part = gp_task_part(task, is_sure ? GP_SURE_SHARE : GP_UNSURE_SHARE, INFINITY);
    gp_proof_end end = GP_PROOF_OUT_OF_BUDGET;
    bool has_swept = false;
    if (is_worth_sweeping(task, plan) && gp_plan_fits(plan, gp_budget_left(&part.budget)))
        end = gp_prove(&part, plan, task->options->persist ? INFINITY : GP_PATIENCE, &has_swept);
    gp_task_join(task, &part);
    if (gp_task_is_open(task) && (has_swept ? plan->has_contracted : !task->few))
        add_forced_crossings(task, has_swept ? plan : NULL);
    bool wants_bound = has_swept ? plan->has_wide : !is_bounded;
    if (task->few && wants_bound)
        gp_task_try(task, GP_STEP_FEW_BOUND, GP_FORCED_SHARE, few_work(task));
    return end;
}

static void solve(gp_task *task, gp_diag *diag)
{
    gp_plan plan = make_plan(task);
    gp_proof_end end = prove(task, &plan);
    double climb_work =
        fmax(fallback_work(task) * GP_CLIMB_WORK, GP_USUAL_END - (double)task->budget.work);
    if (task->few) /* whose own order leaves little to gain */
        gp_task_try(task, GP_STEP_CLIMB, GP_CLIMB_WORK, few_work(task));
    else
        gp_task_try(task, GP_STEP_CLIMB, 1, fmax(climb_work, GP_LEAST_POLISH));

    gp_solution *solution = task->solution;
    solution->limit = solution->bound < solution->crossings ? limit_of(&plan, end) : NULL;
    if (gp_task_is_open(task) && !solution->limit)
        task->budget.stop = task->budget.deadline > 0 ? GP_STOP_TIME : GP_STOP_WORK;
    if (task->options->stats)
        gp_task_explain(task, &plan, diag);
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
        budget->bound = 0;
        bool has_few = bundles.point_count <= GP_FEW_POINTS && doc->leaf_count >= GP_FEW_LEAVES;
        gp_few few = has_few ? gp_few_new(doc, &bundles) : (gp_few){0};
        gp_standing steps[GP_STEPS] = {0};
        gp_task task = {.doc = doc,
                        .bundles = &bundles,
                        .options = options,
                        .few = has_few ? &few : NULL,
                        .solution = solution,
                        .layout = &layout,
                        .count_work = gp_count_work(doc),
                        .steps = steps,
                        .budget = *budget};
        solve(&task, diag);
        gp_arena_free(&few.arena);
        *budget = task.budget;
        gp_bundles_free(&bundles);
    }
    gp_layout_free(&layout);
    return feasible;
}
