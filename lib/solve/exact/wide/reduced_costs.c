#include "solve/exact/wide.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

static int32_t in_units(int64_t cost, int bits)
{
    return (int32_t)GP_MIN(GP_MAX(cost, 0) >> bits, GP_OVER_LIMIT);
}

/* The dual's units are `bits` finer than the reduced costs'. */
static gp_reduced_rows rows_of(const gp_dual *dual, int c, int bits, int32_t room)
{
    const gp_order_problem *problem = dual->problem;
    const int64_t *excess = dual->excess + problem->children[c].first_slot;
    int first = 0, end = problem->children[c].slot_count;
    while (in_units(excess[first], bits) >= room)
        first++;
    while (in_units(excess[end - 1], bits) >= room)
        end--;
    gp_reduced_rows rows = {.first = first, .count = end - first, .stride = end - first + GP_LANES};
    rows.excess = GP_NEW(int32_t, (1 + 2 * problem->count) * rows.stride);
    rows.if_left = rows.excess + rows.stride;
    rows.if_right = rows.if_left + problem->count * rows.stride;
    for (int i = 0; i < rows.stride; i++)
        rows.excess[i] = i < rows.count ? in_units(excess[first + i], bits) : GP_OVER_LIMIT;
    for (int s = 0; s < problem->count; s++)
        for (int i = 0; s != c && i < rows.count; i++) {
            int64_t term = gp_dual_left(dual, c, first + i, s);
            rows.if_left[s * rows.stride + i] = in_units(term, bits);
            rows.if_right[s * rows.stride + i] = in_units(-term, bits);
        }
    return rows;
}

gp_reduced_costs gp_reduced_costs_new(const gp_dual *dual, gp_score limit)
{
    const gp_order_problem *problem = dual->problem;
    gp_reduced_costs reduced = {problem, gp_dual_bound(dual, 0), dual->bits,
                                GP_NEW(gp_reduced_rows, problem->count), NULL};
    assert(problem->slack == 0 && limit > reduced.bound);
    while ((limit - reduced.bound - 1) >> reduced.bits >= GP_OVER_LIMIT)
        reduced.bits++;
    for (int c = 0; c < problem->count; c++)
        reduced.children[c] =
            rows_of(dual, c, reduced.bits - dual->bits, gp_reduced_room(&reduced, limit));
    return reduced;
}

void gp_reduced_costs_free(gp_reduced_costs *reduced)
{
    for (int c = 0; c < reduced->problem->count; c++)
        free(reduced->children[c].excess);
    free(reduced->children);
    free(reduced->rests);
}

int32_t gp_reduced_room(const gp_reduced_costs *reduced, gp_score limit)
{
    return limit > reduced->bound ? (int32_t)((limit - reduced->bound - 1) >> reduced->bits) + 1
                                  : 0;
}

int32_t gp_reduced_next(const gp_reduced_costs *reduced, gp_prefix prefix, int child)
{
    const gp_reduced_rows *rows = &reduced->children[child];
    int slot = prefix.filled - rows->first;
    bool out_of_turn = reduced->problem->children[child].unit->twin_rank > 0 &&
                       !(prefix.members >> (child - 1) & 1);
    if (prefix.members >> child & 1 || out_of_turn || slot < 0 || slot >= rows->count)
        return GP_OVER_LIMIT;
    int32_t cost = rows->excess[slot];
    for (int s = 0; s < reduced->problem->count; s++)
        cost += (prefix.members >> s & 1 ? rows->if_left : rows->if_right)[s * rows->stride + slot];
    return cost;
}

static GP_VECTORISED int32_t least_after(const gp_reduced_rows *rows, gp_prefix prefix)
{
    int32_t least[GP_LANES];
    for (int i = 0; i < GP_LANES; i++)
        least[i] = GP_OVER_LIMIT;
    for (int first = GP_MAX(prefix.filled - rows->first, 0); first < rows->count;
         first += GP_LANES) {
        int32_t sum[GP_LANES];
        memcpy(sum, rows->excess + first, sizeof sum);
        for (uint64_t rest = prefix.members; rest != 0; rest &= rest - 1) {
            const int32_t *row = rows->if_left + __builtin_ctzll(rest) * rows->stride + first;
            for (int i = 0; i < GP_LANES; i++)
                sum[i] += row[i];
        }
        for (int i = 0; i < GP_LANES; i++)
            least[i] = GP_MIN(least[i], sum[i]);
    }
    int32_t result = GP_OVER_LIMIT;
    for (int i = 0; i < GP_LANES; i++)
        result = GP_MIN(result, least[i]);
    return result;
}

int32_t gp_reduced_later(const gp_reduced_costs *reduced, gp_prefix prefix, int child)
{
    return least_after(&reduced->children[child], prefix);
}
