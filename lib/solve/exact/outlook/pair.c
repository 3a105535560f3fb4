/* A child of a pair reaches each start in at most two ways, and its guess is their mean, weighted
 * by their likelihoods. The functions of odds are rough polynomials, since those of the C library
 * differ between machines. */
#include "solve/exact/outlook/descent.h"

#include <math.h>
#include <string.h>

#include "base/simd.h"

/* About 2 / (1 + exp(|odds|)). */
static inline float tail(float odds)
{
    float rest = GP_MAX(1 - fabsf(odds) * 0.1f, 0), square = rest * rest;
    return square * square * rest;
}

/* About log(exp(a) + exp(b)). */
static inline float either(float a, float b)
{
    return GP_MAX(a, b) + 0.69f * tail(a - b);
}

/* Gives the child the starts at which it stands on the left (`shift` 0) or on the right. Where it
 * can stand on both, `weights` gets the chance of the right. */
static GP_VECTORISED void flow_through_pair(const gp_outlook *above, const int8_t *margins,
                                            float sign, int shift, const gp_outlook *below,
                                            gp_chance *weights)
{
    const float *from = above->likelihood;
    const uint8_t *roles_above = above->roles;
    float *to = below->likelihood + shift;
    uint8_t *roles = below->roles + shift;
    int count = above->starts.count;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        float against = sign * (float)margins[i] / GP_MARGIN_STEPS;
        float through = from[i] - either(against, 0), before = to[i];
        float flow = roles_above[i] != GP_UNREACHED ? through : GP_UNLIKELY;
        float doubt = tail(flow - before) * (GP_SURE / 2.0f);
        weights[shift + i] = (gp_chance)(int)((flow > before ? GP_SURE - doubt : doubt) + 0.5f);
        to[i] = either(flow, before);
        int role = gp_role_below(roles_above[i]);
        roles[i] = (uint8_t)GP_MAX(roles[i], role);
    }
}

static inline void mix(gp_chance *restrict out, const gp_chance *restrict left,
                       const gp_chance *restrict right, int weight, int lanes)
{
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = first; i < first + GP_LANES; i++) {
            uint16_t sum = (uint16_t)(left[i] * (uint16_t)(GP_SURE - weight) +
                                      right[i] * (uint16_t)weight + GP_SURE / 2);
            out[i] = (gp_chance)(sum / GP_SURE);
        }
}

static GP_VECTORISED void mix_guesses(const gp_outlook *above, const gp_unit *child,
                                      const gp_chance *weights, const gp_outlook *below)
{
    int shift = child->most_shift, last = above->starts.count - 1, lanes = above->lanes;
    for (int i = 0; i < below->starts.count; i++) {
        if (below->roles[i] == GP_UNREACHED)
            continue;
        gp_chance *guess = gp_guess_at(below, i);
        int weight = i < shift ? 0 : weights[i];
        if (below->lanes > lanes)
            memset(guess + lanes, 0, GP_LANES);
        mix(guess, gp_guess_at(above, GP_MIN(i, last)), gp_guess_at(above, GP_MAX(i - shift, 0)),
            weight, lanes);
        if (child->side_count > child->first_own)
            guess[child->first_own] = (gp_chance)weight;
    }
}

bool gp_look_below_pair(const gp_descent *d, gp_pool *pool)
{
    const gp_unit *child = d->child;
    const gp_outlook *above = d->above, *below = d->below;
    const int8_t *margins = gp_margin_at(d->choices, d->unit, above->starts.first);
    gp_chance *weights = gp_pool_take(pool, (size_t)below->starts.count);
    if (!weights)
        return false;
    flow_through_pair(above, margins, d->index == 0 ? -1 : 1, 0, below, weights);
    flow_through_pair(above, margins, d->index == 0 ? 1 : -1, child->most_shift, below, weights);
    if (below->lanes > 0)
        mix_guesses(above, child, weights, below);
    gp_pool_return(pool, weights);
    return true;
}
