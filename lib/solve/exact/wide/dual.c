/* The Lagrangian bound in integers. With x the slot of child c, and m the positions that its left
 * siblings fill, the child pays
 *
 *     cost(c, x) + multipliers of its positions + rate(c, x) * m
 *                + sum over its left siblings s of slope(c, x, s) + pair(c, s) - rate(c, x) *
 * size(s)
 *
 * and that is least if it takes the siblings whose terms are negative. */
#include "solve/exact/wide.h"

#include <math.h>
#include <stdlib.h>

#include "base/simd.h"

enum { FINE_BITS = 4 }; /* below a unit of slope */

/* No multiplier or cost counts for more, so that no sum over a million positions overflows. */
#define MOST_MULTIPLIER (INT64_C(1) << 36)
#define MOST_COST (INT64_C(1) << 40)

static int64_t whole_multiplier(float multiplier)
{
    float fine = multiplier * (1 << FINE_BITS);
    return fabsf(fine) < (float)MOST_MULTIPLIER ? (int64_t)fine : 0;
}

int64_t gp_dual_left(const gp_dual *dual, int c, int x, int s)
{
    const gp_order_problem *problem = dual->problem;
    const gp_child_slots *child = &problem->children[c];
    return (int64_t)gp_sibling_slopes(child, x)[s] * (1 << FINE_BITS) +
           dual->pairs[c * problem->lanes + s] -
           dual->rates[child->first_slot + x] * problem->children[s].unit->size;
}

static GP_VECTORISED int64_t add_negative_terms(const gp_slope *slopes, const int64_t *pairs,
                                                const int *sizes, int64_t rate, int lanes)
{
    int64_t sum = 0;
    for (int s = 0; s < (lanes & -GP_LANES); s++) {
        int64_t term = (int64_t)slopes[s] * (1 << FINE_BITS) + pairs[s] - rate * sizes[s];
        sum += GP_MIN(term, 0);
    }
    return sum;
}

/* `sizes` has those of the siblings, and 0 for the child itself. */
static int64_t least_payment(const gp_dual *dual, int c, int x, const int *sizes)
{
    const gp_order_problem *problem = dual->problem;
    const gp_child_slots *child = &problem->children[c];
    gp_score cost = problem->costs[child->first_slot + x];
    if (!gp_score_possible(cost))
        return GP_NEVER;
    int64_t rate = dual->rates[child->first_slot + x];
    int least_filled = GP_MAX(x - problem->slack, 0),
        most_filled = GP_MIN(x, child->unit->most_shift);
    return GP_MIN((cost - child->least) >> dual->bits, MOST_COST) +
           dual->paid_before[x + child->unit->size] - dual->paid_before[x] +
           rate * (rate > 0 ? least_filled : most_filled) +
           add_negative_terms(gp_sibling_slopes(child, x), dual->pairs + c * problem->lanes, sizes,
                              rate, problem->lanes);
}

static void round_multipliers(gp_dual *dual, const gp_multipliers *multipliers)
{
    const gp_order_problem *problem = dual->problem;
    for (int c = 0; problem->lanes > 0 && c < problem->count; c++)
        for (int s = 0; s < c; s++) {
            int64_t multiplier = whole_multiplier(multipliers->pairs[c * problem->lanes + s]);
            dual->pairs[c * problem->lanes + s] = dual->pairs[s * problem->lanes + c] = multiplier;
            dual->total -= multiplier;
        }
    for (int j = 0; j < problem->size + problem->slack; j++)
        dual->paid_before[j + 1] =
            dual->paid_before[j] + whole_multiplier(multipliers->positions[j]);
    for (int slot = 0; problem->lanes > 0 && slot < problem->slot_count; slot++)
        dual->rates[slot] = whole_multiplier(multipliers->rates[slot]);
}

gp_dual gp_dual_new(const gp_order_problem *problem, const gp_multipliers *multipliers,
                    gp_budget *budget)
{
    gp_dual dual = {.problem = problem,
                    .bits = problem->scale.slope_bits - FINE_BITS,
                    .pairs = GP_NEW(int64_t, problem->count * problem->lanes),
                    .rates = GP_NEW(int64_t, problem->slot_count),
                    .paid_before = GP_NEW(int64_t, problem->size + problem->slack + 1),
                    .excess = GP_NEW(int64_t, problem->slot_count)};
    round_multipliers(&dual, multipliers);
    int *sizes = GP_NEW(int, GP_MAX(problem->count, problem->lanes));
    for (int c = 0; c < problem->count; c++)
        sizes[c] = problem->children[c].unit->size;
    for (int c = 0; c < problem->count; c++) {
        const gp_child_slots *child = &problem->children[c];
        int64_t *excess = dual.excess + child->first_slot, least = GP_NEVER;
        sizes[c] = 0;
        for (int x = 0; x < child->slot_count; x++) {
            excess[x] = least_payment(&dual, c, x, sizes);
            least = GP_MIN(least, excess[x]);
        }
        sizes[c] = child->unit->size;
        for (int x = 0; x < child->slot_count; x++)
            excess[x] -= gp_score_possible(excess[x]) ? least : 0;
        dual.total = gp_score_sum(dual.total, least);
    }
    free(sizes);
    gp_budget_spend(budget, (int64_t)problem->slot_count * (20 + problem->lanes / 2));
    return dual;
}

void gp_dual_free(gp_dual *dual)
{
    free(dual->pairs);
    free(dual->rates);
    free(dual->paid_before);
    free(dual->excess);
}

/* The most that may be turned into a score. */
static int64_t range_of(const gp_dual *dual)
{
    return INT64_C(1) << (GP_SCORE_BITS - dual->bits);
}

gp_score gp_dual_bound(const gp_dual *dual, int offset)
{
    const gp_order_problem *problem = dual->problem;
    if (!gp_score_possible(dual->total))
        return GP_NEVER;
    int64_t total =
        dual->total - dual->paid_before[offset + problem->size] + dual->paid_before[offset];
    if (total < -range_of(dual))
        return -GP_NEVER;
    gp_score bound = GP_MIN(total, range_of(dual)) * (INT64_C(1) << dual->bits);
    for (int c = 0; c < problem->count; c++)
        bound += problem->children[c].least;
    return bound;
}

gp_score gp_dual_regret(const gp_dual *dual, int slot)
{
    int64_t excess = dual->excess[slot];
    return gp_score_possible(excess) ? GP_MIN(excess, range_of(dual)) << dual->bits : GP_NEVER;
}
