/* Sets up the search at a polytomy. A narrow one has its whole graph, and a wide one a beam.
 */
#include "solve/exact/search.h"

#include <stdlib.h>
#include <string.h>

static gp_outcome search_narrow(gp_polytomy *node, gp_subproblem *subproblem, gp_score limit)
{
    gp_outcome best = {.value = GP_NEVER};
    node->graph = node->unit->graph;
    node->outside = GP_NEVER;
    best.bound = gp_polytomy_search(node, limit, &best);
    gp_polytomy_learn(node, subproblem);
    gp_polytomy_forget(node);
    return best;
}

static gp_dual solve_dual(const gp_polytomy *node, int u)
{
    const gp_searcher *s = node->searcher;
    float *kept = GP_NEW(float, gp_multipliers_kept(node->unit));
    memcpy(kept, s->tables->choices.multipliers[u],
           gp_multipliers_kept(node->unit) * sizeof(float));
    gp_multipliers multipliers = gp_multipliers_new(&node->problem, kept);
    gp_multipliers_fit(&node->problem, &multipliers, GP_REFIT_STEPS * node->unit->child_count,
                       (float)GP_SHORT_STRIDE, s->budget);
    gp_dual dual = gp_dual_new(&node->problem, &multipliers, s->budget);
    gp_multipliers_free(&multipliers);
    free(kept);
    return dual;
}

/* Goes through all sets of children once a beam of this width would take about as long. The
 * search borrows that work, and as much again to make use of it. */
static bool complete_if_due(gp_searcher *s, gp_reduced_costs *reduced, int sets)
{
    double work = gp_completion_work(reduced->problem);
    if (reduced->rests || work > (double)sets * GP_WORK_PER_WIDTH || 2 * work > s->rules.credit)
        return false;
    s->rules.credit -= 2 * work;
    s->budget->work_limit += GP_MIN((int64_t)(2 * work), INT64_MAX - s->budget->work_limit);
    gp_reduced_complete(reduced, s->budget);
    return reduced->rests != NULL;
}

/* Narrow beams find a good order soon, and that keeps the long ones short. */
static gp_outcome search_beams(gp_polytomy *node, gp_subproblem *subproblem, gp_score limit)
{
    gp_searcher *s = node->searcher;
    gp_reduced_costs reduced = gp_reduced_costs_new(node->dual, limit);
    gp_outcome best = {.value = GP_NEVER};
    for (int sets = GP_MIN(GP_FIRST_SETS, s->rules.most_sets); sets > 0;) {
        node->outside =
            gp_beam_graph(&reduced, GP_MIN(limit, best.value), sets, &node->graph, s->budget);
        gp_score outside = gp_score_round_up(s->plan->scale, node->outside);
        gp_score inside = gp_polytomy_search(node, limit, &best);
        best.bound = GP_MAX(best.bound, GP_MIN(inside, outside));
        if (outside >= GP_MIN(limit, best.value) || s->budget->stop != GP_RUNNING)
            sets = 0;
        else if (complete_if_due(s, &reduced, sets * GP_MORE_SETS))
            sets = GP_MIN(GP_FIRST_SETS, s->rules.most_sets);
        else
            sets = sets < s->rules.most_sets ? GP_MIN(sets * GP_MORE_SETS, s->rules.most_sets) : 0;
        if (sets == 0)
            gp_polytomy_learn(node, subproblem);
        gp_polytomy_forget(node);
        free(node->graph.moves);
    }
    gp_reduced_costs_free(&reduced);
    return best;
}

static gp_outcome search_wide(gp_polytomy *node, gp_subproblem *subproblem, gp_score limit)
{
    gp_dual dual = solve_dual(node, subproblem->unit);
    gp_outcome best = {.value = GP_NEVER};
    node->dual = &dual;
    node->outside = gp_dual_bound(&dual, 0);
    if (node->outside >= limit) {
        best.bound = gp_score_round_up(node->problem.scale, node->outside);
        gp_polytomy_learn(node, subproblem);
    } else if (node->outside > -GP_NEVER) {
        best = search_beams(node, subproblem, limit);
    }
    node->dual = NULL;
    gp_dual_free(&dual);
    return best;
}

/* Of a slot's affine bounds, the best in the present context with the own sides as the sweep
 * guessed. */
static bool copy_slot(const gp_polytomy *node, int c, int slot)
{
    gp_searcher *s = node->searcher;
    const gp_unit *child = gp_child(s->plan, node->unit, c);
    gp_subproblem subproblem = {.unit = node->unit->children[c],
                                .start = node->start + gp_slot_shift(child, slot)};
    subproblem.entry = gp_store_find(&s->tables->store, subproblem.unit, subproblem.start);
    if (!subproblem.entry)
        return false;
    for (int i = child->first_own; child->kind != GP_UNIT_TIP && i < child->side_count; i++)
        subproblem.left |= (uint64_t)(subproblem.entry->guess[i] > GP_SURE / 2)
                           << (i - child->first_own);
    gp_subproblem_look(s, &subproblem);
    node->rows[c].constants[slot] = subproblem.affine.constant;
    memcpy(gp_row_at(&node->rows[c], node->start + slot).slopes, subproblem.affine.slopes,
           (size_t)child->lanes * sizeof(gp_slope));
    return true;
}

static bool copy_affines(gp_polytomy *node, const gp_subproblem *subproblem)
{
    gp_searcher *s = node->searcher;
    for (int c = 0; c < node->unit->child_count; c++) {
        const gp_unit *child = gp_child(s->plan, node->unit, c);
        node->rows[c] = gp_rows_take(&s->tables->pool, (gp_starts){node->start, child->slot_count},
                                     child->lanes);
        if (!node->rows[c].slopes) {
            s->is_full = true;
            gp_budget_end(s->budget);
            return false;
        }
        for (int slot = 0; slot < child->slot_count; slot++)
            if (!copy_slot(node, c, slot) &&
                !(gp_search_enter(s, subproblem) && copy_slot(node, c, slot)))
                return false;
    }
    return true;
}

gp_outcome gp_search_polytomy(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_polytomy node = {.searcher = s,
                        .unit = unit,
                        .start = subproblem->start,
                        .rows = GP_NEW(gp_rows, unit->child_count)};
    gp_outcome best = {.value = GP_NEVER};
    if (copy_affines(&node, subproblem)) {
        for (int i = 0; i < unit->lanes; i++)
            s->guess[i] = s->context[i] ? GP_SURE : 0;
        gp_space certain = {s->plan->scale, unit->side_count, unit->lanes,
                            s->guess,       s->room,          false};
        node.problem =
            gp_order_problem_new(s->plan, unit, node.rows, (gp_starts){node.start, 1}, &certain);
        best = unit->kind == GP_UNIT_WIDE ? search_wide(&node, subproblem, limit)
                                          : search_narrow(&node, subproblem, limit);
        gp_order_problem_free(&node.problem);
    }
    for (int c = 0; c < unit->child_count; c++)
        gp_pool_return(&s->tables->pool, node.rows[c].slopes);
    free(node.rows);
    return best;
}
