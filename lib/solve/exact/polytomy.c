/* Sets up the search at a polytomy. A narrow one has its whole graph, and a wide one a shortlist.
 */
#include "solve/exact/polytomy.h"

#include <stdlib.h>
#include <string.h>

#include "solve/exact/wide/shortlist.h"

enum {
    FIRST_SETS = 32, /* the width of a shortlist, and its growth */
    MORE_SETS = 16,
    WORK_PER_WIDTH = 150000,
    STEPS_PER_CHILD = 12 /* of fitting the prices to the context */
};

static const float REFIT_STRIDE = 0.3f;

static gp_outcome search_narrow(gp_polytomy *node, gp_placing *placing, gp_score limit)
{
    gp_outcome best = {.value = GP_NEVER};
    node->graph = node->unit->graph;
    node->outside = GP_NEVER;
    best.bound = gp_polytomy_search(node, limit, &best);
    gp_polytomy_learn(node, placing);
    gp_polytomy_forget(node);
    return best;
}

static gp_proof prove_seating(const gp_polytomy *node, int u)
{
    const gp_searcher *s = node->searcher;
    float *kept = GP_NEW(float, gp_prices_kept(node->unit));
    memcpy(kept, s->tables->choices.prices[u], gp_prices_kept(node->unit) * sizeof(float));
    gp_prices prices = gp_prices_new(&node->seating, kept);
    gp_prices_fit(&node->seating, &prices, STEPS_PER_CHILD * node->unit->child_count, REFIT_STRIDE,
                  s->budget);
    gp_proof proof = gp_proof_new(&node->seating, &prices, s->budget);
    gp_prices_free(&prices);
    free(kept);
    return proof;
}

/* Goes through all sets of children once a shortlist of this width would take about as long. The
 * search borrows that work, and as much again to make use of it. */
static bool complete_if_due(gp_searcher *s, gp_tariff *tariff, int sets)
{
    double work = gp_completion_work(tariff->seating);
    if (tariff->rests || work > (double)sets * WORK_PER_WIDTH || 2 * work > s->rules.credit)
        return false;
    s->rules.credit -= 2 * work;
    s->budget->work_limit += GP_MIN((int64_t)(2 * work), INT64_MAX - s->budget->work_limit);
    gp_tariff_complete(tariff, s->budget);
    return tariff->rests != NULL;
}

/* Short lists find a good order soon, and that keeps the long ones short. */
static gp_outcome search_shortlists(gp_polytomy *node, gp_placing *placing, gp_score limit)
{
    gp_searcher *s = node->searcher;
    gp_tariff tariff = gp_tariff_new(node->proof, limit);
    gp_outcome best = {.value = GP_NEVER};
    for (int sets = GP_MIN(FIRST_SETS, s->rules.most_sets); sets > 0;) {
        node->outside =
            gp_shortlist(&tariff, GP_MIN(limit, best.value), sets, &node->graph, s->budget);
        gp_score outside = gp_score_round_up(s->plan->scale, node->outside);
        gp_score inside = gp_polytomy_search(node, limit, &best);
        best.bound = GP_MAX(best.bound, GP_MIN(inside, outside));
        if (outside >= GP_MIN(limit, best.value) || s->budget->stop != GP_RUNNING)
            sets = 0;
        else if (complete_if_due(s, &tariff, sets * MORE_SETS))
            sets = GP_MIN(FIRST_SETS, s->rules.most_sets);
        else
            sets = sets < s->rules.most_sets ? GP_MIN(sets * MORE_SETS, s->rules.most_sets) : 0;
        if (sets == 0)
            gp_polytomy_learn(node, placing);
        gp_polytomy_forget(node);
        free(node->graph.moves);
    }
    gp_tariff_free(&tariff);
    return best;
}

static gp_outcome search_wide(gp_polytomy *node, gp_placing *placing, gp_score limit)
{
    gp_proof proof = prove_seating(node, placing->unit);
    gp_outcome best = {.value = GP_NEVER};
    node->proof = &proof;
    node->outside = gp_proof_bound(&proof, 0);
    if (node->outside >= limit) {
        best.bound = gp_score_round_up(node->seating.scale, node->outside);
        gp_polytomy_learn(node, placing);
    } else if (node->outside > -GP_NEVER) {
        best = search_shortlists(node, placing, limit);
    }
    node->proof = NULL;
    gp_proof_free(&proof);
    return best;
}

/* Of a seat's planes, the best in the present context with the own sides as the sweep guessed. */
static bool copy_seat(const gp_polytomy *node, int c, int seat)
{
    gp_searcher *s = node->searcher;
    const gp_unit *child = gp_child(s->plan, node->unit, c);
    gp_placing placing = {.unit = node->unit->children[c],
                          .start = node->start + gp_seat_shift(child, seat)};
    placing.entry = gp_store_find(&s->tables->store, placing.unit, placing.start);
    if (!placing.entry)
        return false;
    for (int i = child->first_own; child->kind != GP_UNIT_TIP && i < child->side_count; i++)
        placing.left |= (uint64_t)(placing.entry->guess[i] > GP_SURE / 2) << (i - child->first_own);
    gp_placing_look(s, &placing);
    node->rows[c].constants[seat] = placing.plane.constant;
    memcpy(gp_row(&node->rows[c], node->start + seat).slopes, placing.plane.slopes,
           (size_t)child->lanes * sizeof(gp_slope));
    return true;
}

static bool copy_planes(gp_polytomy *node, const gp_placing *placing)
{
    gp_searcher *s = node->searcher;
    for (int c = 0; c < node->unit->child_count; c++) {
        const gp_unit *child = gp_child(s->plan, node->unit, c);
        node->rows[c] = gp_rows_take(&s->tables->pool, (gp_starts){node->start, child->seat_count},
                                     child->lanes);
        if (!node->rows[c].slopes) {
            s->is_full = true;
            gp_budget_end(s->budget);
            return false;
        }
        for (int seat = 0; seat < child->seat_count; seat++)
            if (!copy_seat(node, c, seat) &&
                !(gp_search_enter(s, placing) && copy_seat(node, c, seat)))
                return false;
    }
    return true;
}

gp_outcome gp_search_polytomy(gp_searcher *s, gp_placing *placing, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_polytomy node = {.searcher = s,
                        .unit = unit,
                        .start = placing->start,
                        .rows = GP_NEW(gp_rows, unit->child_count)};
    gp_outcome best = {.value = GP_NEVER};
    if (copy_planes(&node, placing)) {
        for (int i = 0; i < unit->lanes; i++)
            s->guess[i] = s->context[i] ? GP_SURE : 0;
        gp_space certain = {s->plan->scale, unit->side_count, unit->lanes,
                            s->guess,       s->room,          false};
        node.seating =
            gp_seating_new(s->plan, unit, node.rows, (gp_starts){node.start, 1}, &certain);
        best = unit->kind == GP_UNIT_WIDE ? search_wide(&node, placing, limit)
                                          : search_narrow(&node, placing, limit);
        gp_seating_free(&node.seating);
    }
    for (int c = 0; c < unit->child_count; c++)
        gp_pool_return(&s->tables->pool, node.rows[c].slopes);
    free(node.rows);
    return best;
}
