/* The step of a prediction from a unit to one of its children. It fills a prediction whose starts
 * are all unreached and unlikely. */
#include "solve/exact/sweep.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/simd.h"

#define UNLIKELY (-1e30f)

typedef struct {
    const gp_tables *tables;
    const gp_unit *unit, *child;
    const gp_prediction *above, *below;
    void *room; /* an int for each start of the child */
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

/* Gives the child the starts at which it stands on the left, or on the right. Where it can stand on
 * both, the room gets the chance of the right. */
static GP_VECTORISED void flow_through_pair(const descent *d, bool is_right)
{
    const gp_prediction *above = d->above, *below = d->below;
    const int8_t *margins = gp_margin_at(d->tables, d->unit, above->starts.first);
    float sign = (d->child->index == 0) == is_right ? 1 : -1;
    int shift = is_right ? d->child->most_shift : 0, count = above->starts.count;
    gp_chance *weights = d->room;
    const float *from = above->likelihood;
    const uint8_t *roles_above = above->roles;
    float *to = below->likelihood + shift;
    uint8_t *roles = below->roles + shift;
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

/* Where starts share their slopes, no guess has any effect, and none is made. */
static GP_VECTORISED void mix_guesses(const descent *d)
{
    const gp_prediction *above = d->above, *below = d->below;
    const gp_unit *child = d->child;
    const gp_chance *weights = d->room;
    int shift = child->most_shift, last = above->starts.count - 1, lanes = above->lanes;
    for (int i = 0; i < below->starts.count; i++) {
        int run = gp_shared_run(d->tables->plan, child, below->starts, below->starts.first + i);
        i += GP_MAX(run - 1, 0);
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

static void look_below_pair(const descent *d)
{
    flow_through_pair(d, false);
    flow_through_pair(d, true);
    if (d->below->lanes > 0)
        mix_guesses(d);
}

/* A child of a polytomy takes the guess for each start from one start of its parent, and guesses
 * its own sides as if it had slid there through the order chosen for that. */

static int expected_shift(const descent *d, int start)
{
    if (!d->tables->has_choices)
        return (d->child->least_shift + d->child->most_shift) / 2;
    return gp_chosen_shift(d->tables, d->unit, start, d->child->index);
}

static void mark_roles(const descent *d)
{
    const gp_unit *child = d->child;
    uint8_t *roles = d->below->roles;
    if (!child->shifts)
        memset(roles, GP_REACHED, (size_t)d->below->starts.count);
    for (int i = 0; i < d->above->starts.count; i++) {
        int role = role_below(d->above->roles[i]);
        if (role == GP_KEPT && d->unit->is_too_wide)
            roles[i + expected_shift(d, d->above->starts.first + i)] = GP_KEPT;
        else if (role > (child->shifts ? GP_UNREACHED : GP_REACHED))
            for (int slot = 0; slot < child->slot_count; slot++) {
                uint8_t *own =
                    &roles[i + (child->shifts ? child->shifts[slot] - child->least_shift : slot)];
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

/* Twins are taken to stand together. */
static void guess_own_sides(const descent *d, int start, int shift, gp_chance *guess)
{
    const gp_unit *child = d->child;
    int own = expected_shift(d, start);
    for (int i = 0; i < child->side_count - child->first_own; i++) {
        const gp_unit *sibling = &d->tables->plan->units[child->own[i].sibling];
        int place = 0, length = d->unit->size - child->size;
        if (d->tables->has_choices) {
            place = gp_chosen_shift(d->tables, d->unit, start, sibling->index);
            place -= place > own ? child->size : 0;
            length = sibling->size * (d->unit->kind == GP_UNIT_NARROW ? sibling->twins : 1);
        }
        guess[i] = (gp_chance)(GP_MAX(GP_MIN(shift - place, length), 0) * GP_SURE / length);
    }
}

static void look_below_polytomy(const descent *d)
{
    const gp_prediction *above = d->above, *below = d->below;
    int *source = d->room;
    mark_roles(d);
    find_sources(d, source);
    for (int i = 0; below->lanes > 0 && i < below->starts.count; i++) {
        if (below->roles[i] == GP_UNREACHED)
            continue;
        gp_chance *guess = gp_guess_at(below, i);
        int start = above->starts.first + source[i];
        memset(guess, 0, (size_t)below->lanes);
        memcpy(guess, gp_guess_at(above, source[i]), (size_t)d->unit->side_count);
        guess_own_sides(d, start, below->starts.first + i - start, guess + d->child->first_own);
    }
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

/* A tip needs no guesses, and its roles say only which affine bounds to keep. */
static void mark_tip_roles(const descent *d)
{
    if (d->unit->kind != GP_UNIT_PAIR)
        mark_roles(d);
    for (int i = 0; d->unit->kind == GP_UNIT_PAIR && i < d->above->starts.count; i++)
        if (d->above->roles[i] == GP_OPEN)
            d->below->roles[i] = d->below->roles[i + d->child->most_shift] = GP_KEPT;
}

gp_prediction gp_prediction_below(const gp_tables *tables, const gp_unit *unit,
                                  const gp_prediction *above, int index, int most_open)
{
    const gp_unit *child = gp_child(tables->plan, unit, index);
    gp_starts starts = {above->starts.first + child->least_shift,
                        above->starts.count + child->most_shift - child->least_shift};
    gp_prediction below = {starts, .lanes = child->kind == GP_UNIT_TIP ? 0 : child->lanes};
    size_t count = (size_t)starts.count, guesses = count * (size_t)below.lanes;
    below.guesses = gp_try_alloc_vectors(guesses + count * (sizeof(float) + sizeof(int) + 1));
    if (!below.guesses)
        return below;
    below.likelihood = (float *)(below.guesses + guesses);
    descent d = {tables, unit, child, above, &below, below.likelihood + count};
    below.roles = memset((int *)d.room + count, GP_UNREACHED, count);
    if (child->kind == GP_UNIT_TIP) {
        if (most_open > 0)
            mark_tip_roles(&d);
        return below;
    }
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        below.likelihood[i] = UNLIKELY;
    (unit->kind == GP_UNIT_PAIR ? look_below_pair : look_below_polytomy)(&d);
    assert(most_open <= GP_MOST_OPEN);
    if (most_open > 0)
        open_likeliest(&below, most_open, tables->has_choices);
    return below;
}

int gp_likeliest(const gp_prediction *prediction, int low, int high)
{
    int best = -1;
    for (int i = low; i <= high; i++)
        if (prediction->roles[i] != GP_UNREACHED &&
            (best < 0 || prediction->likelihood[i] > prediction->likelihood[best]))
            best = i;
    return best;
}
