#include "solve/exact/wide.h"

#include <stdlib.h>

#include "base/simd.h"

static const float BEYOND = 1e30f;

gp_knapsack gp_knapsack_new(const gp_order_problem *problem)
{
    gp_knapsack sack = {.problem = problem, .sizes = GP_NEW(float, 3 * problem->lanes)};
    sack.per_size = sack.sizes + problem->lanes;
    sack.ratios = sack.per_size + problem->lanes;
    for (int c = 0; problem->lanes > 0 && c < problem->count; c++) {
        sack.sizes[c] = (float)problem->children[c].unit->size;
        sack.per_size[c] = 1 / sack.sizes[c];
    }
    return sack;
}

void gp_knapsack_free(gp_knapsack *sack)
{
    free(sack->sizes);
}

void gp_knapsack_leave_out(gp_knapsack *sack, int child)
{
    if (sack->problem->lanes == 0)
        return;
    sack->sizes[sack->left_out] = (float)sack->problem->children[sack->left_out].unit->size;
    sack->sizes[sack->left_out = child] = 0;
}

/* Each lane keeps its own sum, so that the width of the processor's vectors changes nothing. */
static GP_VECTORISED float add_gains(const gp_knapsack_load *load, const float *sizes, float rate,
                                     int lanes)
{
    float sums[GP_LANES] = {0};
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = 0; i < GP_LANES; i++) {
            float term = (float)load->slopes[first + i] + load->multipliers[first + i] -
                         rate * sizes[first + i];
            sums[i] += term < 0 ? term : 0;
        }
    float quarter[GP_LANES / 4];
    for (int i = 0; i < GP_LANES / 4; i++)
        quarter[i] = (sums[i] + sums[i + 8]) + (sums[i + 4] + sums[i + 12]);
    return (quarter[0] + quarter[2]) + (quarter[1] + quarter[3]);
}

float gp_knapsack_bound(gp_knapsack *sack, const gp_knapsack_load *load, float rate)
{
    sack->work += 8 + sack->problem->lanes / 8;
    return add_gains(load, sack->sizes, rate, sack->problem->lanes) +
           rate * (float)(rate > 0 ? load->least : load->most);
}

/* The positions that the siblings below a rate fill, and those at or below it; and the nearest
 * rates at which that, or the side of zero, changes. */
typedef struct {
    int below, through;
    float lower, higher;
} filling;

static inline __attribute__((always_inline)) filling fill_at(const gp_knapsack *sack, float rate,
                                                             int lanes)
{
    const float *ratios = sack->ratios, *sizes = sack->sizes;
    int below = 0, through = 0;
    float lower = rate > 0 ? 0 : -BEYOND, higher = rate < 0 ? 0 : BEYOND;
#pragma omp simd reduction(+ : below, through) reduction(max : lower) reduction(min : higher)
    for (int s = 0; s < lanes; s++) {
        int size = (int)sizes[s];
        float less = ratios[s] < rate ? ratios[s] : -BEYOND,
              more = ratios[s] > rate ? ratios[s] : BEYOND;
        below += ratios[s] < rate ? size : 0;
        through += ratios[s] <= rate ? size : 0;
        lower = less > lower ? less : lower;
        higher = more < higher ? more : higher;
    }
    return (filling){below, through, lower, higher};
}

static GP_VECTORISED void find_rate(gp_knapsack *sack, const gp_knapsack_load *load, float rate)
{
    int lanes = sack->problem->lanes & -GP_LANES;
    float *restrict ratios = sack->ratios;
    const float *multipliers = load->multipliers, *per_size = sack->per_size;
    const gp_slope *slopes = load->slopes;
#pragma omp simd
    for (int s = 0; s < lanes; s++)
        ratios[s] = ((float)slopes[s] + multipliers[s]) * per_size[s];
    for (;;) {
        filling f = fill_at(sack, rate, lanes);
        int least = rate >= 0 ? load->least : load->most,
            most = rate <= 0 ? load->most : load->least;
        sack->work += 12 + lanes / 6;
        if (f.through < least && f.higher < BEYOND) {
            rate = f.higher;
        } else if (f.below > most && f.lower > -BEYOND) {
            rate = f.lower;
        } else {
            int filled = GP_MAX(least, GP_MIN((f.below + f.through) / 2, most));
            sack->rate = rate;
            sack->part =
                f.through > f.below ? (float)(filled - f.below) / (float)(f.through - f.below) : 0;
            return;
        }
    }
}

float gp_knapsack_solve(gp_knapsack *sack, const gp_knapsack_load *load, float guess)
{
    find_rate(sack, load, guess);
    return sack->rate;
}

static GP_VECTORISED void list_parts(const float *restrict ratios, float rate, float part,
                                     int lanes, float *restrict parts)
{
#pragma omp simd
    for (int s = 0; s < lanes; s++)
        parts[s] = ratios[s] < rate ? 1 : ratios[s] > rate ? 0 : part;
}

void gp_knapsack_contents(const gp_knapsack *sack, float *parts)
{
    list_parts(sack->ratios, sack->rate, sack->part, sack->problem->lanes, parts);
}
