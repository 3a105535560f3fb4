#include "solve/exact/prover.h"

#include <stdlib.h>
#include <string.h>

#include "model/order.h"

enum { MOST_SETS = 1 << 17 };

/* Takes over the outcome's order, if it has one. */
static void take_outcome(gp_prover *p, gp_outcome found)
{
    p->best.bound = GP_MAX(p->best.bound, found.bound);
    if (!p->plan->has_frozen && gp_prover_bound(p) > p->task->solution->bound)
        p->task->budget.bound = p->task->solution->bound = gp_prover_bound(p);
    if (!found.starts || found.value >= p->best.value) {
        free(found.starts);
        return;
    }
    free(p->best.starts);
    p->best.starts = found.starts;
    p->best.value = found.value;
    int *position = GP_NEW(int, p->plan->doc->leaf_count);
    gp_plan_positions(p->plan, found.starts, position);
    gp_task_offer(p->task, position, found.value / p->plan->scale.crossing);
    free(position);
}

/* GP_NEVER if the order breaks a pin. */
static gp_score score_of(const gp_prover *p, const int *starts)
{
    const gp_plan *plan = p->plan;
    if (p->best.starts &&
        memcmp(starts, p->best.starts, (size_t)plan->tip_count * sizeof(int)) == 0)
        return p->best.value;
    int *position = GP_NEW(int, plan->doc->leaf_count);
    gp_plan_positions(plan, starts, position);
    gp_score score = GP_NEVER;
    if (plan->doc->constraint_count == 0 || gp_order_allowed(plan->doc, position)) {
        score = gp_count_crossings(plan->doc, position) * plan->scale.crossing;
        for (int t = 0; t < plan->tip_count; t++)
            gp_tip_add_lengths(&p->tables.tips, &plan->units[plan->tips[t]],
                               (gp_starts){starts[t], 1}, &score);
        gp_budget_spend(&p->task->budget, p->task->count_work);
    }
    free(position);
    return score;
}

void gp_prover_sweep(gp_prover *p, gp_sweep_rules rules, double care_work)
{
    double before = gp_prover_work(p);
    if (atomic_load(&p->tables.store.bytes) > GP_STORE_BYTES / 2) { /* mostly starts given up */
        gp_store_clear(&p->tables.store);
        p->rules.most_open = 0;
    }
    gp_outcome found = {0};
    if (!gp_sweep(&p->tables, rules, &p->task->budget, &found.bound)) {
        p->is_full = p->task->budget.stop == GP_RUNNING;
        return;
    }
    p->rules = rules;
    p->care_work = care_work;
    p->sweep_work = gp_prover_work(p) - before;
    p->sweeps++;
    found.starts = GP_NEW(int, p->plan->tip_count);
    gp_choices_follow(&p->tables.choices, found.starts);
    found.value = score_of(p, found.starts);
    take_outcome(p, found);
}

bool gp_prover_search(gp_prover *p, gp_score limit, double work, double credit)
{
    gp_task part = gp_task_part(p->task, 1, work);
    gp_search_rules rules = {
        limit, GP_STORE_BYTES, MOST_SETS, credit, {GP_FEW_OPEN, p->rules.care, .threads = 1}};
    take_outcome(p, gp_search(&p->tables, rules, &part.budget, &p->is_full));
    gp_task_join(p->task, &part);
    return part.budget.stop == GP_RUNNING;
}
