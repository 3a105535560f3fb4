/* The step of a prediction from a unit to one of its children. It fills a prediction whose starts
 * are all unreached and unlikely. */
#include "solve/exact/sweep.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/simd.h"

#define UNLIKELY (-1e30f)

typedef struct {
    const gp_choices *choices;
    const gp_unit *unit, *child;
    int index;
    const gp_prediction *above, *below;
} descent;

static inline int role_below(int role)
{
    return role == GP_OPEN ? GP_KEPT : role != GP_UNREACHED;
}

/* A child of a pair reaches each start in at most two ways, and its guess is their mean, weighted
 * by their likelihoods. The functions of odds are rough polynomials, since those of the C library
 * differ between machines. */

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
static GP_VECTORISED void flow_through_pair(const gp_prediction *above, const int8_t *margins,
                                            float sign, int shift, const gp_prediction *below,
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
        float flow = roles_above[i] != GP_UNREACHED ? through : UNLIKELY;
        float doubt = tail(flow - before) * (GP_SURE / 2.0f);
        weights[shift + i] = (gp_chance)(int)((flow > before ? GP_SURE - doubt : doubt) + 0.5f);
        to[i] = either(flow, before);
        int role = role_below(roles_above[i]);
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

static inline void clear_kept_guesses(const gp_prediction *below, int first, int end)
{
    const uint8_t *at = below->roles + first;
    while ((at = memchr(at, GP_KEPT, (size_t)(below->roles + end - at))))
        memset(gp_guess_at(below, (int)(at++ - below->roles)), 0, (size_t)below->lanes);
}

/* Where starts share their slopes, no guess has any effect, and only kept ones get one. */
static GP_VECTORISED void mix_guesses(const gp_plan *plan, const gp_prediction *above,
                                      const gp_unit *child, const gp_chance *weights,
                                      const gp_prediction *below)
{
    int shift = child->most_shift, last = above->starts.count - 1, lanes = above->lanes;
    bool shares = child->shares_slopes;
    for (int i = 0; i < below->starts.count; i++) {
        int run = shares ? gp_shared_run(plan, child, below->starts, below->starts.first + i) : 0;
        if (run > 0) {
            clear_kept_guesses(below, i, i + run);
            i += run - 1;
        }
        if (run > 0 || below->roles[i] == GP_UNREACHED)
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

static bool look_below_pair(const descent *d, gp_pool *pool)
{
    const gp_unit *child = d->child;
    const gp_prediction *above = d->above, *below = d->below;
    const int8_t *margins = gp_margin_at(d->choices, d->unit, above->starts.first);
    gp_chance *weights = gp_pool_take(pool, (size_t)below->starts.count);
    if (!weights)
        return false;
    flow_through_pair(above, margins, d->index == 0 ? -1 : 1, 0, below, weights);
    flow_through_pair(above, margins, d->index == 0 ? 1 : -1, child->most_shift, below, weights);
    if (below->lanes > 0)
        mix_guesses(d->choices->plan, above, child, weights, below);
    gp_pool_return(pool, weights);
    return true;
}

/* A child of a polytomy takes the guess for each start from one start of its parent, and guesses
 * its own sides as if it had slid there through the order chosen for that. */

static int expected_shift(const descent *d, int start)
{
    if (!d->choices->are_made)
        return (d->child->least_shift + d->child->most_shift) / 2;
    return gp_chosen_start(d->choices, d->unit, start, d->index) - start;
}

static void mark_roles(const descent *d)
{
    const gp_unit *child = d->child;
    uint8_t *roles = d->below->roles;
    if (!child->shifts)
        memset(roles, GP_REACHED, (size_t)d->below->starts.count);
    for (int i = 0; i < d->above->starts.count; i++) {
        int role = role_below(d->above->roles[i]), start = d->above->starts.first + i;
        if (role == GP_KEPT && !gp_unit_is_searched(d->unit))
            roles[i + expected_shift(d, start)] = GP_KEPT;
        else if (role > (child->shifts ? GP_UNREACHED : GP_REACHED))
            for (int slot = 0; slot < child->slot_count; slot++) {
                uint8_t *own = &roles[i + gp_slot_shift(child, slot) - child->least_shift];
                *own = (uint8_t)GP_MAX(*own, role);
            }
    }
}

static void inherit(float *likelihood, int *source, int to, int from)
{
    if (likelihood[from] - (float)GP_STRAY > likelihood[to]) {
        likelihood[to] = likelihood[from] - (float)GP_STRAY;
        source[to] = source[from];
    }
}

/* Finds, for each start of the child, the start of the unit from which it most likely comes. */
static void find_sources(const descent *d, int *source)
{
    float *likelihood = d->below->likelihood;
    int count = d->below->starts.count;
    for (int i = 0; i < d->above->starts.count; i++) {
        if (d->above->roles[i] == GP_UNREACHED)
            continue;
        int own = i + expected_shift(d, d->above->starts.first + i) - d->child->least_shift;
        if (d->above->likelihood[i] > likelihood[own]) {
            likelihood[own] = d->above->likelihood[i];
            source[own] = i;
        }
    }
    for (int i = 1; i < count; i++)
        inherit(likelihood, source, i, i - 1);
    for (int i = count - 2; i >= 0; i--)
        inherit(likelihood, source, i, i + 1);
}

/* How much of a sibling stands left of the child, if that slides to this shift through the chosen
 * order of the others. */
static float part_passed(const descent *d, const int *shifts, int sibling, int shift)
{
    int place = shifts[sibling] - (shifts[sibling] > shifts[d->index] ? d->child->size : 0);
    float part = (float)(shift - place) / (float)gp_child(d->choices->plan, d->unit, sibling)->size;
    return part < 0 ? 0 : GP_MIN(part, 1);
}

static void guess_own_sides(const descent *d, int start, int shift, gp_chance *guess)
{
    const gp_unit *child = d->child;
    const int *shifts = gp_shifts_at(d->choices, d->unit, start);
    float even = (float)shift / (float)(d->unit->size - child->size), left = 0;
    even = even < 0 ? 0 : GP_MIN(even, 1);
    for (int i = 0, sibling = 0; i < child->side_count - child->first_own; i++) {
        gp_sibling_side side = child->own[i];
        if (!d->choices->are_made) {
            guess[i] = (gp_chance)(even * GP_SURE);
            continue;
        }
        if (i == 0 || side.sibling != child->own[i - 1].sibling) {
            while (d->unit->children[sibling] != side.sibling)
                sibling++;
            int twins = child->shifts ? d->choices->plan->units[side.sibling].twins : 1;
            left = 0;
            for (int twin = 0; twin < twins; twin++)
                left += part_passed(d, shifts, sibling + twin, shift);
        }
        float yes = side.multiple > 1 ? (float)(left >= (float)side.multiple) : GP_MIN(left, 1);
        left -= yes * (float)side.multiple;
        guess[i] = (gp_chance)(yes * GP_SURE);
    }
}

static bool look_below_polytomy(const descent *d, gp_pool *pool)
{
    const gp_prediction *above = d->above, *below = d->below;
    int *source = gp_pool_take(pool, (size_t)below->starts.count * sizeof *source);
    if (!source)
        return false;
    mark_roles(d);
    find_sources(d, source);
    for (int i = 0; below->lanes > 0 && i < below->starts.count; i++) {
        if (below->roles[i] == GP_UNREACHED)
            continue;
        gp_chance *guess = gp_guess_at(below, i);
        int start = above->starts.first + source[i];
        memset(guess, 0, (size_t)below->lanes);
        memcpy(guess, gp_guess_at(above, source[i]), (size_t)d->unit->side_count);
        if (d->unit->kind != GP_UNIT_LOOSE)
            guess_own_sides(d, start, below->starts.first + i - start, guess + d->child->first_own);
    }
    gp_pool_return(pool, source);
    return true;
}

static void open_likeliest(const gp_prediction *prediction, int most_open, bool is_informed)
{
    int ranked[GP_MOST_OPEN + 1];
    const uint8_t *roles = prediction->roles, *end = roles + prediction->starts.count;
    const float *likelihood = prediction->likelihood;
    int count = 0;
    for (const uint8_t *at = roles; (at = memchr(at, GP_KEPT, (size_t)(end - at))); at++) {
        if (count == most_open && !is_informed)
            return;
        int index = (int)(at - roles), rank = count;
        for (; rank > 0 && likelihood[ranked[rank - 1]] < likelihood[index]; rank--)
            ranked[rank] = ranked[rank - 1];
        ranked[rank] = index;
        count += count < most_open;
    }
    for (int i = 0; i < count; i++)
        prediction->roles[ranked[i]] = GP_OPEN;
}

static GP_VECTORISED void fill_unlikely(float *likelihood, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        likelihood[i] = UNLIKELY;
}

/* A tip needs no guesses, and its roles say only which affine bounds to keep. */
static void look_at_tip(const descent *d, int most_open)
{
    const gp_prediction *above = d->above;
    if (d->unit->kind != GP_UNIT_PAIR && most_open > 0)
        mark_roles(d);
    for (int i = 0; d->unit->kind == GP_UNIT_PAIR && most_open > 0 && i < above->starts.count; i++)
        if (above->roles[i] == GP_OPEN)
            d->below->roles[i] = d->below->roles[i + d->child->most_shift] = GP_KEPT;
}

gp_prediction gp_prediction_below(const gp_choices *choices, const gp_unit *unit,
                                  const gp_prediction *above, int index, int most_open,
                                  gp_pool *pool)
{
    const gp_unit *child = gp_child(choices->plan, unit, index);
    gp_starts starts = {above->starts.first + child->least_shift,
                        above->starts.count + child->most_shift - child->least_shift};
    gp_prediction below =
        gp_prediction_take(pool, starts, child->kind == GP_UNIT_TIP ? 0 : child->lanes);
    descent d = {choices, unit, child, index, above, &below};
    if (!below.guesses)
        return below;
    if (child->kind == GP_UNIT_TIP) {
        look_at_tip(&d, most_open);
        return below;
    }
    fill_unlikely(below.likelihood, starts.count);
    bool ok =
        unit->kind == GP_UNIT_PAIR ? look_below_pair(&d, pool) : look_below_polytomy(&d, pool);
    assert(most_open <= GP_MOST_OPEN);
    if (!ok) {
        gp_pool_return(pool, below.guesses);
        below.guesses = NULL;
    } else if (most_open > 0) {
        open_likeliest(&below, most_open, choices->are_made);
    }
    return below;
}
