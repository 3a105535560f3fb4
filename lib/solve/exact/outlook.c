#include "solve/exact/outlook.h"

#include <assert.h>
#include <string.h>

#include "base/simd.h"
#include "solve/exact/outlook/descent.h"

static void open_likeliest(const gp_outlook *outlook, int most_open, bool is_informed)
{
    int ranked[GP_MOST_OPEN + 1];
    const uint8_t *roles = outlook->roles, *end = roles + outlook->starts.count;
    const float *likelihood = outlook->likelihood;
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
        outlook->roles[ranked[i]] = GP_OPEN;
}

static GP_VECTORISED void fill_unlikely(float *likelihood, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        likelihood[i] = GP_UNLIKELY;
}

/* A tip needs no guesses, and its roles say only which planes to keep. */
static void look_at_tip(const gp_descent *d, int most_open)
{
    const gp_outlook *above = d->above;
    if (d->unit->kind != GP_UNIT_PAIR && most_open > 0)
        gp_mark_roles(d);
    for (int i = 0; d->unit->kind == GP_UNIT_PAIR && most_open > 0 && i < above->starts.count; i++)
        if (above->roles[i] == GP_OPEN)
            d->below->roles[i] = d->below->roles[i + d->child->most_shift] = GP_KEPT;
}

gp_outlook gp_outlook_below(const gp_choices *choices, const gp_unit *unit, const gp_outlook *above,
                            int index, int most_open, gp_pool *pool)
{
    const gp_unit *child = gp_child(choices->plan, unit, index);
    gp_starts starts = {above->starts.first + child->least_shift,
                        above->starts.count + child->most_shift - child->least_shift};
    gp_outlook below = gp_outlook_take(pool, starts, child->kind == GP_UNIT_TIP ? 0 : child->lanes);
    gp_descent d = {choices, unit, child, index, above, &below};
    if (!below.guesses)
        return below;
    if (child->kind == GP_UNIT_TIP) {
        look_at_tip(&d, most_open);
        return below;
    }
    fill_unlikely(below.likelihood, starts.count);
    bool ok = unit->kind == GP_UNIT_PAIR ? gp_look_below_pair(&d, pool)
                                         : gp_look_below_polytomy(&d, pool);
    assert(most_open <= GP_MOST_OPEN);
    if (!ok) {
        gp_pool_return(pool, below.guesses);
        below.guesses = NULL;
    } else if (most_open > 0) {
        open_likeliest(&below, most_open, choices->are_made);
    }
    return below;
}
