#include "solve/exact/wide/tariff.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

static int32_t in_units(int64_t cost, int bits)
{
    return (int32_t)GP_MIN(GP_MAX(cost, 0) >> bits, GP_TOO_DEAR);
}

/* The proof's units are `bits` finer than the tariff's. */
static gp_tariff_rows rows_of(const gp_proof *proof, int c, int bits, int32_t room)
{
    const gp_seating *seating = proof->seating;
    const int64_t *excess = proof->excess + seating->children[c].first_seat;
    int first = 0, end = seating->children[c].seat_count;
    while (in_units(excess[first], bits) >= room)
        first++;
    while (in_units(excess[end - 1], bits) >= room)
        end--;
    gp_tariff_rows rows = {.first = first, .count = end - first, .stride = end - first + GP_LANES};
    rows.excess = GP_NEW(int32_t, (1 + 2 * seating->count) * rows.stride);
    rows.if_left = rows.excess + rows.stride;
    rows.if_right = rows.if_left + seating->count * rows.stride;
    for (int i = 0; i < rows.stride; i++)
        rows.excess[i] = i < rows.count ? in_units(excess[first + i], bits) : GP_TOO_DEAR;
    for (int s = 0; s < seating->count; s++)
        for (int i = 0; s != c && i < rows.count; i++) {
            int64_t term = gp_proof_left(proof, c, first + i, s);
            rows.if_left[s * rows.stride + i] = in_units(term, bits);
            rows.if_right[s * rows.stride + i] = in_units(-term, bits);
        }
    return rows;
}

gp_tariff gp_tariff_new(const gp_proof *proof, gp_score limit)
{
    const gp_seating *seating = proof->seating;
    gp_tariff tariff = {seating, gp_proof_bound(proof, 0), proof->bits,
                        GP_NEW(gp_tariff_rows, seating->count), NULL};
    while ((limit - tariff.bound - 1) >> tariff.bits >= GP_TOO_DEAR)
        tariff.bits++;
    for (int c = 0; c < seating->count; c++)
        tariff.children[c] =
            rows_of(proof, c, tariff.bits - proof->bits, gp_tariff_room(&tariff, limit));
    return tariff;
}

void gp_tariff_free(gp_tariff *tariff)
{
    for (int c = 0; c < tariff->seating->count; c++)
        free(tariff->children[c].excess);
    free(tariff->children);
    free(tariff->rests);
}

int32_t gp_tariff_room(const gp_tariff *tariff, gp_score limit)
{
    return limit > tariff->bound ? (int32_t)((limit - tariff->bound - 1) >> tariff->bits) + 1 : 0;
}

int32_t gp_tariff_next(const gp_tariff *tariff, gp_prefix prefix, int child)
{
    const gp_tariff_rows *rows = &tariff->children[child];
    int seat = prefix.filled - rows->first;
    bool out_of_turn = tariff->seating->children[child].unit->twin_rank > 0 &&
                       !(prefix.members >> (child - 1) & 1);
    if (prefix.members >> child & 1 || out_of_turn || seat < 0 || seat >= rows->count)
        return GP_TOO_DEAR;
    int32_t cost = rows->excess[seat];
    for (int s = 0; s < tariff->seating->count; s++)
        cost += (prefix.members >> s & 1 ? rows->if_left : rows->if_right)[s * rows->stride + seat];
    return cost;
}

static GP_VECTORISED int32_t least_after(const gp_tariff_rows *rows, gp_prefix prefix)
{
    int32_t least[GP_LANES];
    for (int i = 0; i < GP_LANES; i++)
        least[i] = GP_TOO_DEAR;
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
    int32_t result = GP_TOO_DEAR;
    for (int i = 0; i < GP_LANES; i++)
        result = GP_MIN(result, least[i]);
    return result;
}

int32_t gp_tariff_later(const gp_tariff *tariff, gp_prefix prefix, int child)
{
    return least_after(&tariff->children[child], prefix);
}
