/* The Lagrangian bound in integers. With x the slot of child c, and m the positions that its left
 * siblings fill, the child pays
 *
 *     cost(c, x) + multipliers of its positions + rate(c, x) * m
 *       + sum over its left siblings s of slope(c, x, s) + pair(c, s) - rate(c, x) * size(s)
 *
 * and that is least if it takes the siblings whose terms are negative. */
#include "solve/exact/wide.h"

#include <math.h>

#include "base/simd.h"

enum { FINE_BITS = 4 }; /* below a unit of slope */

/* No multiplier or cost counts for more, so that no sum over a million positions overflows. */
#define MOST_MULTIPLIER (INT64_C(1) << 36)
#define MOST_COST (INT64_C(1) << 40)

gp_order_problem gp_order_problem_new(const gp_plan *plan, const gp_unit *unit,
                                      const gp_rows *children, gp_starts starts,
                                      const gp_space *space)
{
    gp_order_problem problem = {plan->scale, unit->child_count, gp_whole_lanes(unit->child_count),
                                unit->size, .slack = starts.count - 1};
    problem.children = GP_ARENA_NEW(&problem.arena, gp_child_slots, problem.count);
    for (int c = 0; c < problem.count; c++) {
        int slots = gp_child(plan, unit, c)->slot_count + problem.slack;
        gp_child_slots *child = &problem.children[c];
        *child = (gp_child_slots){gp_child(plan, unit, c), children[c], .least = GP_NEVER};
        child->costs = GP_ARENA_NEW(&problem.arena, gp_score, slots);
        child->rows.starts = (gp_starts){children[c].starts.first - starts.first, slots};
        for (int x = 0; x < slots; x++) {
            gp_affine affine = gp_row_at(&child->rows, x);
            child->costs[x] =
                gp_score_sum(affine.constant, gp_slopes_guessed(space, affine.slopes));
            child->least = GP_MIN(child->least, child->costs[x]);
        }
        problem.slot_count += slots;
    }
    return problem;
}

static int64_t whole_multiplier(float multiplier)
{
    float fine = multiplier * (1 << FINE_BITS);
    return fabsf(fine) < (float)MOST_MULTIPLIER ? (int64_t)fine : 0;
}

int64_t gp_dual_left(const gp_order_problem *problem, int c, int x, int s)
{
    return (int64_t)gp_sibling_slopes(&problem->children[c], x)[s] * (1 << FINE_BITS) +
           problem->pairs[c * problem->lanes + s] -
           problem->children[c].rates[x] * problem->children[s].unit->size;
}

/* `sizes` has those of the siblings, and 0 for the child itself. */
static GP_VECTORISED int64_t least_payment(const gp_order_problem *problem, int c, int x,
                                           const int *sizes)
{
    const gp_child_slots *child = &problem->children[c];
    if (!gp_score_possible(child->costs[x]))
        return GP_NEVER;
    int lanes = problem->lanes & -GP_LANES;
    const gp_slope *slopes = gp_sibling_slopes(child, x);
    gp_span filled = gp_filled(problem, c, x);
    int64_t rate = child->rates[x], *pairs = problem->pairs + c * lanes;
    int64_t sum = rate * (rate > 0 ? filled.first : filled.last);
    for (int s = 0; s < lanes; s++)
        sum += GP_MIN((int64_t)slopes[s] * (1 << FINE_BITS) + pairs[s] - rate * sizes[s], 0);
    return sum + GP_MIN((child->costs[x] - child->least) >> problem->bits, MOST_COST) +
           problem->paid_before[x + child->unit->size] - problem->paid_before[x];
}

static void let_child_choose(gp_order_problem *problem, int c, const float *rates, const int *sizes)
{
    gp_child_slots *child = &problem->children[c];
    int slots = child->rows.starts.count;
    int64_t least = GP_NEVER;
    child->excess = GP_ARENA_NEW(&problem->arena, int64_t, slots);
    child->rates = GP_ARENA_NEW(&problem->arena, int64_t, slots);
    for (int x = 0; x < slots; x++) {
        child->rates[x] = whole_multiplier(rates[x]);
        child->excess[x] = least_payment(problem, c, x, sizes);
        least = GP_MIN(least, child->excess[x]);
    }
    for (int x = 0; x < slots; x++)
        child->excess[x] -= gp_score_possible(child->excess[x]) ? least : 0;
    problem->total = gp_score_sum(problem->total, least);
}

void gp_dual_make(gp_order_problem *problem, float *multipliers, int steps, double stride,
                  gp_budget *budget)
{
    float **rates = gp_multipliers_fit(problem, multipliers, steps, stride, budget);
    int count = problem->count, lanes = problem->lanes, positions = problem->size + problem->slack;
    int *sizes = GP_ARENA_NEW(&problem->arena, int, lanes);
    int64_t *pairs = problem->pairs = GP_ARENA_NEW(&problem->arena, int64_t, lanes * count);
    int64_t *paid = problem->paid_before = GP_ARENA_NEW(&problem->arena, int64_t, positions + 1);
    problem->bits = problem->scale.slope_bits - FINE_BITS;
    for (int c = 0; c < count; c++) {
        sizes[c] = problem->children[c].unit->size;
        for (int s = 0; s < c; s++) {
            pairs[c * lanes + s] = whole_multiplier(multipliers[c * lanes + s]);
            problem->total -= pairs[s * lanes + c] = pairs[c * lanes + s];
        }
    }
    for (int j = 0; j < positions; j++)
        paid[j + 1] = paid[j] + whole_multiplier(multipliers[count * lanes + j]);
    for (int c = 0; c < count; c++) {
        sizes[c] = 0;
        let_child_choose(problem, c, rates[c], sizes);
        sizes[c] = problem->children[c].unit->size;
    }
    gp_budget_spend(budget, (int64_t)problem->slot_count * (20 + lanes / 2));
}

gp_score gp_dual_score(const gp_order_problem *problem, int64_t units)
{
    if (!gp_score_possible(units))
        return GP_NEVER;
    int64_t range = INT64_C(1) << (GP_SCORE_BITS - problem->bits);
    return units < -range ? -GP_NEVER : GP_MIN(units, range) * (INT64_C(1) << problem->bits);
}

gp_score gp_dual_bound(const gp_order_problem *problem, int offset)
{
    const int64_t *paid_before = problem->paid_before + offset;
    if (!gp_score_possible(problem->total))
        return GP_NEVER;
    gp_score bound =
        gp_dual_score(problem, problem->total - paid_before[problem->size] + *paid_before);
    for (int c = 0; bound > -GP_NEVER && c < problem->count; c++)
        bound += problem->children[c].least;
    return bound;
}
