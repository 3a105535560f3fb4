/* Solves one plan: sweeps and searches in turns of growing length. */
#include "solve/exact/task.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/order.h"
#include "solve/exact/search.h"

typedef struct {
    gp_task *task;
    const gp_plan *plan;
    gp_tables tables;
    bool is_full;    /* memory has run out */
    gp_outcome best; /* with the start of each tip, even if the root is one */

    int sweeps;
    gp_sweep_rules rules;   /* this and the rest: of the last sweep */
    double extra_allowance; /* for better affine bounds at polytomies */
    double extra_work;      /* what it used of that, by the estimate */
    double sweep_work;
} prover;

/* Without the bound for few points, which can hide that the sweeps gain. */
static int64_t own_gap(const prover *p)
{
    return p->task->solution->crossings - p->best.bound / p->plan->scale.crossing;
}

static int64_t gap_of(const prover *p)
{
    return p->task->solution->crossings - p->task->solution->bound;
}

static double work_of(const prover *p)
{
    return (double)p->task->budget.work;
}

static bool may_go_on(const prover *p)
{
    return p->task->budget.stop == GP_RUNNING && !p->is_full;
}

/* Takes over the outcome's order, if it has one. */
static void take_outcome(prover *p, gp_outcome found)
{
    p->best.bound = GP_MAX(p->best.bound, found.bound);
    assert(p->best.bound <= GP_MIN(p->best.value, found.value));
    int64_t bound = GP_MAX(p->best.bound / p->plan->scale.crossing, p->task->solution->bound);
    p->task->budget.bound = p->task->solution->bound = bound;
    if (!found.starts || found.value >= p->best.value) {
        free(found.starts);
        return;
    }
    free(p->best.starts);
    p->best.starts = found.starts;
    p->best.value = found.value;
    int *position = gp_plan_positions(p->plan, found.starts);
    gp_task_offer(p->task, position, found.value / p->plan->scale.crossing);
    free(position);
}

/* GP_NEVER if the order breaks a pin. */
static gp_score score_of(const prover *p, const int *starts)
{
    const gp_plan *plan = p->plan;
    if (p->best.starts &&
        memcmp(starts, p->best.starts, (size_t)plan->tip_count * sizeof(int)) == 0)
        return p->best.value;
    int *position = gp_plan_positions(plan, starts);
    gp_score score = GP_NEVER;
    if (plan->doc->constraint_count == 0 || gp_order_allowed(plan->doc, position)) {
        score = gp_count_crossings(plan->doc, position) * plan->scale.crossing;
        for (int t = 0; t < plan->tip_count; t++)
            gp_tip_add_lengths(&p->tables, &plan->units[plan->tips[t]], (gp_starts){starts[t], 1},
                               &score);
        gp_budget_spend(&p->task->budget, p->task->count_work);
    }
    free(position);
    return score;
}

/* Sweeps, and follows the choices to an order. `extra_work` is the estimate for rules.extra. */
static void run_sweep(prover *p, gp_sweep_rules rules, double extra_work)
{
    gp_standing before = gp_task_standing(p->task);
    gp_outcome found = {0};
    bool done = gp_sweep(&p->tables, rules, &p->task->budget, &found.bound);
    if (done && !rules.picks) {
        p->rules = rules;
        p->extra_work = extra_work;
        p->sweep_work = work_of(p) - (double)before.work;
        p->sweeps++;
    }
    if (done) {
        found.starts = gp_follow_choices(&p->tables);
        found.value = score_of(p, found.starts);
        take_outcome(p, found);
    }
    p->is_full = !done && p->task->budget.stop == GP_RUNNING;
    gp_task_note(p->task, GP_STEP_SWEEP, before);
}

/* Looks for orders below the limit, for at most this much work and the credit of gp_searcher.
 * False if that was too little. */
static bool run_search(prover *p, gp_score limit, double work, double credit)
{
    gp_standing before = gp_task_standing(p->task);
    gp_task part = gp_task_part(p->task, 1, work);
    gp_sweep_rules rules = {GP_FEW_OPEN, p->rules.extra, .threads = 1};
    gp_searcher s = {&p->tables, &part.budget, rules, GP_MOST_SETS, .credit = credit};
    take_outcome(p, gp_search(&s, limit));
    p->is_full = s.is_full;
    gp_task_join(p->task, &part);
    gp_task_note(p->task, before.bound < before.crossings ? GP_STEP_SEARCH : GP_STEP_TIES, before);
    return part.budget.stop == GP_RUNNING;
}

static bool has_wide_gap(const prover *p)
{
    return gap_of(p) > p->task->solution->crossings / GP_WIDE_GAP;
}

/* The open starts of a first sweep. In a binary tree that is neither tiny nor deep, or where most
 * of the work is at narrow units, it settles the top and a search follows at once: the clades below
 * are quicker to sweep one by one than the whole tree is. */
static int first_open(const gp_plan *plan)
{
    bool is_shallow = plan->shift_count == 0 && !plan->is_guided &&
                      plan->tip_count >= GP_SHALLOW_TIPS && plan->depth <= GP_SHALLOW_DEPTH;
    bool is_bushy = plan->narrow_work > plan->sweep_work / 2;
    return gp_is_provable(plan) && (is_shallow || is_bushy) ? GP_TOP_OPEN : 0;
}

/* In such a tree the guesses settle within a few sweeps, and the gap then closes all at once. */
static bool settles_by_sweeps(const gp_plan *plan)
{
    return gp_is_provable(plan) && plan->depth <= GP_USUAL_DEPTH;
}

static void sweep_first(prover *p)
{
    double plain = p->plan->sweep_work, room = fmax(gp_budget_left(&p->task->budget) - plain, 0);
    gp_sweep_rules rules = {first_open(p->plan), .threads = p->task->options->threads};
    double extra_work = p->extra_allowance = fmin(fmax(plain / 2, GP_LEAST_EXTRA), room / 2);

    rules.extra = gp_extra_work_for(p->plan, &extra_work);
    run_sweep(p, rules, extra_work);
    if (p->rules.most_open > 0 && p->best.bound < p->best.value && may_go_on(p))
        run_search(p, p->best.value, p->sweep_work * GP_TOP_SEARCH, 0);
    p->rules.most_open = 0;
}

/* A wide gap without wide units means a long search, which wants all it can get. */
static int next_open(const prover *p, double spare_work)
{
    int wanted = p->rules.most_open == 0 ? GP_FEW_OPEN
                                         : GP_MIN(p->rules.most_open * GP_MORE_OPEN, GP_MOST_OPEN);
    if (has_wide_gap(p) && !p->plan->has_wide && p->plan->sweep_work < GP_LEAST_SEARCH)
        wanted = GP_MOST_OPEN;
    double room =
        fmin(GP_STORE_BYTES, spare_work / GP_WORK_PER_KEPT_BYTE) / 3 / p->plan->bytes_per_start;
    return p->plan->has_contracted ? 0 : (int)fmax(1, fmin(wanted, room));
}

/* Sweeps if that can do better than the last sweep and fits into this much work. It keeps affine
 * bounds if that leaves room for a search. */
static void sweep_again(prover *p, double most_work)
{
    gp_sweep_rules rules = p->rules;
    double plain = fmax(p->sweep_work - p->extra_work, 0);
    double extra_work =
        fmin((has_wide_gap(p) ? GP_EXTRA_GROWTH : 2) * p->extra_allowance, most_work - plain);
    if (extra_work < p->extra_work)
        return;
    p->extra_allowance = extra_work;
    rules.extra = gp_extra_work_for(p->plan, &extra_work);
    if (plain + extra_work + GP_LEAST_SEARCH < most_work || !p->plan->has_wide)
        rules.most_open = next_open(p, most_work - plain - extra_work);
    bool is_better = rules.most_open > p->rules.most_open || extra_work > p->extra_work;
    if (!is_better && p->sweeps >= (settles_by_sweeps(p->plan) ? GP_MOST_SWEEPS : 2))
        return;
    if (p->tables.stored_bytes > GP_STORE_BYTES / 2) { /* mostly starts given up */
        gp_store_clear(&p->tables);
        p->rules.most_open = 0;
    }
    run_sweep(p, rules, extra_work);
}

/* A search for any better order raises the bound only when it ends. Searches with limits a little
 * above the bound end sooner, and what they learn is not lost. */
static void raise_bound(prover *p, double work)
{
    double end = work_of(p) + work;
    for (bool rose = true; rose && gap_of(p) > 0 && may_go_on(p) && work_of(p) < end;) {
        int64_t limit = p->task->solution->bound + 1 + gap_of(p) / GP_BOUND_STEPS;
        run_search(p, limit * p->plan->scale.crossing, end - work_of(p), 0);
        rose = p->task->solution->bound >= limit;
    }
}

/* Divides the work among a search for a proof and, if that fails, a better order and a higher
 * bound. Returns by how much they closed the gap, or -1 if more work would not have helped. Going
 * through all orders of a wide unit is worth the patience once more. */
static int64_t search_for_proof(prover *p, double wanted, double most, double patience)
{
    double work = fmin(fmax(wanted, p->sweep_work * GP_FIRST_SEARCH), most);
    most += p->plan->most_wide <= GP_MOST_COMPLETED ? patience : 0;
    double credit = fmin(most, gp_budget_left(&p->task->budget)) - work;
    int64_t gap = gap_of(p);
    bool can_search = p->rules.most_open > 0 && may_go_on(p) && work >= GP_LEAST_SEARCH / 16.0;
    gp_score limit = p->task->solution->crossings * p->plan->scale.crossing;
    if (gap == 0 || !can_search || run_search(p, limit, GP_PROOF_SHARE * work, credit))
        return -1;

    if (may_go_on(p))
        gp_task_try(p->task, GP_STEP_CLIMB, 1, GP_TURN_CLIMB * work);
    raise_bound(p, (1 - GP_PROOF_SHARE - GP_TURN_CLIMB) * work);
    return gap - gap_of(p);
}

/* Each turn takes about as long as all before it. If each closes the gap by this much, is the rest
 * of the budget enough? Wide units slow down more than that. */
static bool seems_in_reach(const prover *p, int64_t closed)
{
    if (settles_by_sweeps(p->plan) && (!has_wide_gap(p) || p->plan->tip_count <= GP_FEW_TIPS))
        return true;
    if (!p->plan->has_wide && gap_of(p) <= p->task->solution->crossings / GP_NARROW_GAP)
        return !p->plan->has_contracted;
    if (closed <= 0 || p->plan->is_too_wide || gap_of(p) / closed > GP_MOST_TURNS)
        return false;
    int turns = (int)(gap_of(p) / closed) + (p->plan->has_wide ? 2 : 0);
    return ldexp(work_of(p), turns) <= work_of(p) + gp_budget_left(&p->task->budget);
}

/* Where a wide gap is left and there is no time for a whole sweep, much of it may be due to the
 * guesses and multipliers at the top unit. */
static void sweep_top(prover *p)
{
    double work = fmin(p->plan->sweep_work / 3, gp_budget_left(&p->task->budget) / 3);
    gp_sweep_rules rules = p->rules;
    rules.extra.fitting = work / (p->plan->units[p->plan->top].pairs + 1);
    rules.top_only = true;
    run_sweep(p, rules, 0);
}

static gp_proof_end take_turns(prover *p, double patience)
{
    double search_work = fmax(p->sweep_work * GP_FIRST_SEARCH, GP_LEAST_SEARCH);
    double spared = GP_PICK_SHARE * gp_budget_left(&p->task->budget);
    bool in_reach = gp_is_provable(p->plan);
    for (int idle = 0; idle < GP_IDLE_TURNS;) {
        double left = fmax(gp_budget_left(&p->task->budget) - spared, 0), before = work_of(p);
        double work = in_reach ? left : fmin(patience - before, left);
        int64_t gap = own_gap(p);
        int sweeps = p->sweeps;
        if (gap_of(p) > 0 || !p->plan->is_too_wide) /* whose ties cannot be searched */
            sweep_again(p, work);
        int64_t closed = search_for_proof(p, search_work, before + work - work_of(p), patience);
        if (gap_of(p) == 0)
            return GP_PROOF_DONE;
        if (!may_go_on(p))
            return p->is_full ? GP_PROOF_OUT_OF_MEMORY : GP_PROOF_OUT_OF_BUDGET;
        if (work_of(p) == before)
            return work < left / 2 ? GP_PROOF_OUT_OF_REACH : GP_PROOF_OUT_OF_BUDGET;
        in_reach = seems_in_reach(p, closed);
        idle = closed >= 0 || own_gap(p) < gap - gap / 100 ? 0 : idle + 1;
        bool sweeps_help = settles_by_sweeps(p->plan) && p->sweeps > sweeps;
        search_work *= sweeps_help ? GP_SEARCH_GROWTH : 2;
    }
    return GP_PROOF_STALLED;
}

/* Ties wait until the crossings are proven, since there can be very many. */
static void break_ties(prover *p)
{
    gp_score limit =
        GP_MIN(p->best.value, (p->task->solution->bound + 1) * p->plan->scale.crossing);
    if (p->best.bound < limit && p->rules.most_open > 0 && may_go_on(p) &&
        !p->task->options->count_only)
        run_search(p, limit, fmax(GP_TIES_WORK, work_of(p) / 2),
                   fmin(work_of(p), gp_budget_left(&p->task->budget) / 2));
}

gp_proof_end gp_prove(gp_task *task, gp_plan *plan, double patience, bool *has_swept)
{
    prover p = {.task = task, .plan = plan, .best.value = GP_NEVER};

    p.is_full = !gp_tables_init(&p.tables, plan, !task->options->count_only);
    if (!p.is_full)
        sweep_first(&p);
    gp_proof_end end = p.is_full ? GP_PROOF_OUT_OF_MEMORY : GP_PROOF_OUT_OF_BUDGET;
    *has_swept = p.sweeps > 0;
    if (*has_swept)
        end = p.best.bound >= p.best.value ? GP_PROOF_DONE : take_turns(&p, patience);
    if (p.tables.top_rows && has_wide_gap(&p) && may_go_on(&p))
        sweep_top(&p);
    if (end == GP_PROOF_DONE)
        break_ties(&p);
    /* With a wide gap the affine bounds mislead the choices. Picking would mislead the turns. */
    bool may_pick = *has_swept && !plan->has_contracted && may_go_on(&p);
    if (may_pick && has_wide_gap(&p) && plan->sweep_work <= gp_budget_left(&task->budget))
        run_sweep(&p, (gp_sweep_rules){.threads = p.rules.threads, .picks = true}, 0);
    free(p.best.starts);
    gp_tables_free(&p.tables);
    return end;
}
