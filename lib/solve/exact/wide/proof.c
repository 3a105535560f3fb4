/* The bound of prices.h in integers. With x the seat of child c, and m the positions that its left
 * siblings fill, the child pays
 *
 *     cost(c, x) + prices of its positions + rate(c, x) * m
 *                + sum over its left siblings s of slope(c, x, s) + pair(c, s) - rate(c, x) *
 * size(s)
 *
 * and that is least if it takes the siblings whose terms are negative. */
#include "solve/exact/wide/prices.h"

#include <math.h>
#include <stdlib.h>

#include "base/simd.h"

enum { FINE_BITS = 4 }; /* below a unit of slope */

/* No price or cost counts for more, so that no sum over a million positions overflows. */
#define MOST_PRICE (INT64_C(1) << 36)
#define MOST_COST (INT64_C(1) << 40)

static int64_t whole_price(float price)
{
    float fine = price * (1 << FINE_BITS);
    return fabsf(fine) < (float)MOST_PRICE ? (int64_t)fine : 0;
}

int64_t gp_proof_left(const gp_proof *proof, int c, int x, int s)
{
    const gp_seating *seating = proof->seating;
    const gp_guest *child = &seating->children[c];
    return (int64_t)gp_sibling_slopes(child, x)[s] * (1 << FINE_BITS) +
           proof->pairs[c * seating->lanes + s] -
           proof->rates[child->first_seat + x] * seating->children[s].unit->size;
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
static int64_t least_payment(const gp_proof *proof, int c, int x, const int *sizes)
{
    const gp_seating *seating = proof->seating;
    const gp_guest *child = &seating->children[c];
    gp_score cost = seating->costs[child->first_seat + x];
    if (!gp_score_possible(cost))
        return GP_NEVER;
    int64_t rate = proof->rates[child->first_seat + x];
    int least_filled = GP_MAX(x - seating->slack, 0),
        most_filled = GP_MIN(x, child->unit->most_shift);
    return GP_MIN((cost - child->least) >> proof->bits, MOST_COST) +
           proof->paid_before[x + child->unit->size] - proof->paid_before[x] +
           rate * (rate > 0 ? least_filled : most_filled) +
           add_negative_terms(gp_sibling_slopes(child, x), proof->pairs + c * seating->lanes, sizes,
                              rate, seating->lanes);
}

static void round_prices(gp_proof *proof, const gp_prices *prices)
{
    const gp_seating *seating = proof->seating;
    for (int c = 0; seating->lanes > 0 && c < seating->count; c++)
        for (int s = 0; s < c; s++) {
            int64_t price = whole_price(prices->pairs[c * seating->lanes + s]);
            proof->pairs[c * seating->lanes + s] = proof->pairs[s * seating->lanes + c] = price;
            proof->total -= price;
        }
    for (int j = 0; j < seating->size + seating->slack; j++)
        proof->paid_before[j + 1] = proof->paid_before[j] + whole_price(prices->positions[j]);
    for (int seat = 0; seating->lanes > 0 && seat < seating->seat_count; seat++)
        proof->rates[seat] = whole_price(prices->rates[seat]);
}

gp_proof gp_proof_new(const gp_seating *seating, const gp_prices *prices, gp_budget *budget)
{
    gp_proof proof = {.seating = seating,
                      .bits = seating->scale.slope_bits - FINE_BITS,
                      .pairs = GP_NEW(int64_t, seating->count * seating->lanes),
                      .rates = GP_NEW(int64_t, seating->seat_count),
                      .paid_before = GP_NEW(int64_t, seating->size + seating->slack + 1),
                      .excess = GP_NEW(int64_t, seating->seat_count)};
    round_prices(&proof, prices);
    int *sizes = GP_NEW(int, GP_MAX(seating->count, seating->lanes));
    for (int c = 0; c < seating->count; c++)
        sizes[c] = seating->children[c].unit->size;
    for (int c = 0; c < seating->count; c++) {
        const gp_guest *child = &seating->children[c];
        int64_t *excess = proof.excess + child->first_seat, least = GP_NEVER;
        sizes[c] = 0;
        for (int x = 0; x < child->seat_count; x++) {
            excess[x] = least_payment(&proof, c, x, sizes);
            least = GP_MIN(least, excess[x]);
        }
        sizes[c] = child->unit->size;
        for (int x = 0; x < child->seat_count; x++)
            excess[x] -= gp_score_possible(excess[x]) ? least : 0;
        proof.total = gp_score_sum(proof.total, least);
    }
    free(sizes);
    gp_budget_spend(budget, (int64_t)seating->seat_count * (20 + seating->lanes / 2));
    return proof;
}

void gp_proof_free(gp_proof *proof)
{
    free(proof->pairs);
    free(proof->rates);
    free(proof->paid_before);
    free(proof->excess);
}

/* The most that may be turned into a score. */
static int64_t range_of(const gp_proof *proof)
{
    return INT64_C(1) << (GP_SCORE_BITS - proof->bits);
}

gp_score gp_proof_bound(const gp_proof *proof, int offset)
{
    const gp_seating *seating = proof->seating;
    if (!gp_score_possible(proof->total))
        return GP_NEVER;
    int64_t total =
        proof->total - proof->paid_before[offset + seating->size] + proof->paid_before[offset];
    if (total < -range_of(proof))
        return -GP_NEVER;
    gp_score bound = GP_MIN(total, range_of(proof)) * (INT64_C(1) << proof->bits);
    for (int c = 0; c < seating->count; c++)
        bound += seating->children[c].least;
    return bound;
}

gp_score gp_proof_regret(const gp_proof *proof, int seat)
{
    int64_t excess = proof->excess[seat];
    return gp_score_possible(excess) ? GP_MIN(excess, range_of(proof)) << proof->bits : GP_NEVER;
}
