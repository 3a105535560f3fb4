#include "solve/exact/prove.h"

#include <math.h>
#include <stdlib.h>

#include "solve/exact/improve.h"
#include "solve/exact/prover.h"

enum {
    TOP_OPEN = 8,  /* starts of a unit, in the first sweep of a shallow tree */
    MORE_OPEN = 8, /* times as many in each sweep as in the last */
    SHALLOW_TIPS = 60,
    SHALLOW_DEPTH = 32,
    USUAL_DEPTH = 100,
    MOST_SWEEPS = 12,
    WIDE_GAP = 40, /* more than one crossing in so many */
    /* Amounts of work: */
    LEAST_SEARCH = 20000000,
    LEAST_CARE = 4000000,
    LEAST_FOR_TIES = 200000000 /* or, if more, half of the proof's */
};

static bool has_wide_gap(const gp_prover *p)
{
    return gp_prover_gap(p) > p->task->solution->crossings / WIDE_GAP;
}

/* A binary tree, neither tiny nor deep. */
static bool is_shallow(const gp_plan *plan)
{
    return plan->shift_count == 0 && gp_plan_is_complete(plan) && !plan->is_guided &&
           plan->tip_count >= SHALLOW_TIPS && plan->depth <= SHALLOW_DEPTH;
}

/* In such a tree the guesses settle within a few sweeps, and the gap then closes all at once. */
static bool settles_by_sweeps(const gp_plan *plan)
{
    return !plan->has_wide && gp_plan_is_complete(plan) && plan->depth <= USUAL_DEPTH;
}

static void sweep_first(gp_prover *p)
{
    double plain = p->plan->sweep_work, room = fmax(gp_budget_left(&p->task->budget) - plain, 0);
    double care_work = p->care_allowance = fmin(fmax(plain / 2, LEAST_CARE), room / 2);
    gp_care care = gp_care_for(p->plan, &care_work);
    gp_prover_sweep(p,
                    (gp_sweep_rules){is_shallow(p->plan) ? TOP_OPEN : 0, care,
                                     .threads = p->task->options->threads},
                    care_work);
}

/* A wide gap in a tree of pairs and narrow units means a long search, which wants all it can get.
 */
static int next_open(const gp_prover *p)
{
    int wanted = p->rules.most_open == 0 ? GP_FEW_OPEN
                                         : GP_MIN(p->rules.most_open * MORE_OPEN, GP_MOST_OPEN);
    if (has_wide_gap(p) && !p->plan->has_wide && p->plan->sweep_work < LEAST_SEARCH)
        wanted = GP_MOST_OPEN;
    double room = GP_STORE_BYTES / 3.0 / p->plan->bytes_per_start;
    return !gp_plan_is_complete(p->plan) ? 0 : (int)fmax(1, fmin(wanted, room));
}

/* Sweeps if that can do better than the last sweep and fits into this much work. It keeps planes if
 * that leaves room for a search. */
static void sweep_again(gp_prover *p, double most_work)
{
    gp_sweep_rules rules = p->rules;
    double plain = fmax(p->sweep_work - p->care_work, 0);
    double care_work = fmin((has_wide_gap(p) ? 5 : 2) * p->care_allowance, most_work - plain);
    if (care_work < p->care_work)
        return;
    p->care_allowance = care_work;
    rules.care = gp_care_for(p->plan, &care_work);
    if (plain + care_work + LEAST_SEARCH < most_work || !p->plan->has_wide)
        rules.most_open = next_open(p);
    if (rules.most_open > p->rules.most_open || care_work > p->care_work ||
        p->sweeps < (settles_by_sweeps(p->plan) ? MOST_SWEEPS : 2))
        gp_prover_sweep(p, rules, care_work);
}

/* A search for any better order raises the bound only when it ends. Searches with limits a little
 * above the bound end sooner, and what they learn is not lost. */
static void raise_bound(gp_prover *p, double work)
{
    enum { STEPS = 12 };
    double end = gp_prover_work(p) + work;
    for (bool rose = true;
         rose && gp_prover_gap(p) > 0 && gp_prover_may_go_on(p) && gp_prover_work(p) < end;) {
        int64_t limit = gp_prover_bound(p) + 1 + gp_prover_gap(p) / STEPS;
        gp_prover_search(p, limit * p->plan->scale.crossing, end - gp_prover_work(p), 0);
        rose = gp_prover_bound(p) >= limit;
    }
}

/* Divides the work among a search for a proof and, if that fails, a better order and a higher
 * bound. Returns by how much they closed the gap, or -1 if more work would not have helped. */
static int64_t search_for_proof(gp_prover *p, double work, double credit)
{
    int64_t gap = gp_prover_gap(p);
    if (p->rules.most_open == 0 || gap == 0 || !gp_prover_may_go_on(p) ||
        work < LEAST_SEARCH / 16.0 ||
        gp_prover_search(p, p->task->solution->crossings * p->plan->scale.crossing, 0.7 * work,
                         credit))
        return -1;
    if (!p->plan->has_frozen && gp_prover_may_go_on(p))
        gp_task_try(p->task, gp_improve_by_climbing, 1, 0.1 * work);
    raise_bound(p, 0.2 * work);
    return gap - gp_prover_gap(p);
}

/* Each turn takes about as long as all before it. If each closes the gap by this much, is the rest
 * of the budget enough? Wide units slow down more than that. */
static bool seems_in_reach(const gp_prover *p, int64_t closed)
{
    enum { MOST_TURNS = 40, FEW_TIPS = 500, NARROW_GAP = 150 };
    if (settles_by_sweeps(p->plan) && (!has_wide_gap(p) || p->plan->tip_count <= FEW_TIPS))
        return true;
    if (!p->plan->has_wide && gp_prover_gap(p) <= p->task->solution->crossings / NARROW_GAP)
        return gp_plan_is_complete(p->plan);
    if (closed <= 0 || p->plan->is_too_wide || gp_prover_gap(p) / closed > MOST_TURNS)
        return false;
    int turns = (int)(gp_prover_gap(p) / closed) + (p->plan->has_wide ? 2 : 0);
    return ldexp(gp_prover_work(p), turns) <= gp_prover_work(p) + gp_budget_left(&p->task->budget);
}

/* Where a wide gap is left and there is no time for a whole sweep, much of it may be due to the
 * guesses and prices at the crown. */
static void sweep_crown(gp_prover *p)
{
    double work = fmin(p->plan->sweep_work / 3, gp_budget_left(&p->task->budget) / 3);
    gp_sweep_rules rules = p->rules;
    rules.care.fitting = work / (p->plan->units[p->plan->crown].pairs + 1);
    rules.crown_only = true;
    gp_prover_sweep(p, rules, 0);
}

/* A sweep and a search within this much work. Returns what search_for_proof does. Going through all
 * orders of a wide unit is worth the patience once more, if that can end in a proof. */
static int64_t take_turn(gp_prover *p, double work, double search_work, double patience)
{
    double end = gp_prover_work(p) + work;
    if (gp_prover_gap(p) > 0 || !p->plan->is_too_wide) /* whose ties cannot be searched */
        sweep_again(p, work);
    double slice = fmin(search_work, end - gp_prover_work(p));
    double most =
        end - gp_prover_work(p) + (p->plan->most_wide <= GP_MOST_COMPLETED ? patience : 0);
    return search_for_proof(p, slice, fmin(most, gp_budget_left(&p->task->budget)) - slice);
}

static gp_proof_end take_turns(gp_prover *p, double patience)
{
    enum { IDLE_TURNS = 2 };
    double search_work = fmax(p->sweep_work / 2, LEAST_SEARCH);
    bool in_reach = !p->plan->has_wide && gp_plan_is_complete(p->plan);
    for (int idle = 0; idle < IDLE_TURNS;) {
        double left = gp_budget_left(&p->task->budget), before = gp_prover_work(p);
        double work = in_reach ? left : fmin(patience - before, left);
        int64_t gap = gp_prover_gap(p);
        int sweeps = p->sweeps;
        int64_t closed = take_turn(p, work, search_work, patience);
        if (gp_prover_gap(p) == 0)
            return GP_PROOF_DONE;
        if (!gp_prover_may_go_on(p))
            return p->is_full ? GP_PROOF_OUT_OF_MEMORY : GP_PROOF_OUT_OF_BUDGET;
        if (gp_prover_work(p) == before)
            return work < left / 2 ? GP_PROOF_OUT_OF_REACH : GP_PROOF_OUT_OF_BUDGET;
        in_reach = seems_in_reach(p, closed);
        idle = closed >= 0 || gp_prover_gap(p) < gap - gap / 100 ? 0 : idle + 1;
        bool sweeps_help = settles_by_sweeps(p->plan) && p->sweeps > sweeps;
        search_work *= sweeps_help ? 1.3 : 2;
    }
    return GP_PROOF_STALLED;
}

/* Ties wait until the crossings are proven, since there can be very many. */
static void break_ties(gp_prover *p)
{
    gp_score limit = GP_MIN(p->best.value, (gp_prover_bound(p) + 1) * p->plan->scale.crossing);
    if (p->best.bound < limit && p->rules.most_open > 0 && gp_prover_may_go_on(p) &&
        !p->task->options->count_only)
        gp_prover_search(p, limit, fmax(LEAST_FOR_TIES, gp_prover_work(p) / 2),
                         fmin(gp_prover_work(p), gp_budget_left(&p->task->budget) / 2));
}

/* In a shallow tree the first sweep settles the top, and the clades below are then quicker to sweep
 * one by one than the whole tree is. */
static void search_from_top(gp_prover *p)
{
    if (p->best.bound < p->best.value && gp_prover_may_go_on(p))
        gp_prover_search(p, p->best.value, p->sweep_work, 0);
    p->rules.most_open = 0;
}

gp_progress gp_prove(gp_task *task, gp_plan *plan, double patience)
{
    gp_prover p = {.task = task, .plan = plan, .best.value = GP_NEVER};
    p.is_full = !gp_tables_init(&p.tables, plan, !task->options->count_only);
    if (!p.is_full)
        sweep_first(&p);
    if (p.rules.most_open > 0)
        search_from_top(&p);
    gp_proof_end end = p.is_full ? GP_PROOF_OUT_OF_MEMORY : GP_PROOF_OUT_OF_BUDGET;
    if (p.sweeps > 0)
        end = p.best.bound >= p.best.value ? GP_PROOF_DONE : take_turns(&p, patience);
    if (p.tables.crown_rows && has_wide_gap(&p) && gp_prover_may_go_on(&p))
        sweep_crown(&p);
    if (end == GP_PROOF_DONE)
        break_ties(&p);
    free(p.best.starts);
    gp_tables_free(&p.tables);
    return (gp_progress){end, p.sweeps};
}
