/* A child of a polytomy takes the guess for each start from one start of its parent, and guesses
 * its own sides as if it had slid there through the order chosen for that. */
#include "solve/exact/outlook/descent.h"

#include <string.h>

/* What the child loses in likelihood for each position away from its chosen start. */
static const float STRAY = 0.5f;

static int expected_shift(const gp_descent *d, int start)
{
    if (!d->choices->are_made)
        return (d->child->least_shift + d->child->most_shift) / 2;
    return gp_chosen_start(d->choices, d->unit, start, d->index) - start;
}

void gp_mark_roles(const gp_descent *d)
{
    const gp_unit *child = d->child;
    uint8_t *roles = d->below->roles;
    if (!child->shifts)
        memset(roles, GP_REACHED, (size_t)d->below->starts.count);
    for (int i = 0; i < d->above->starts.count; i++) {
        int role = gp_role_below(d->above->roles[i]), start = d->above->starts.first + i;
        if (role == GP_KEPT && !gp_unit_is_searched(d->unit))
            roles[i + expected_shift(d, start)] = GP_KEPT;
        else if (role > (child->shifts ? GP_UNREACHED : GP_REACHED))
            for (int seat = 0; seat < child->seat_count; seat++) {
                uint8_t *own = &roles[i + gp_seat_shift(child, seat) - child->least_shift];
                *own = (uint8_t)GP_MAX(*own, role);
            }
    }
}

static void inherit(float *likelihood, int *source, int to, int from)
{
    if (likelihood[from] - STRAY > likelihood[to]) {
        likelihood[to] = likelihood[from] - STRAY;
        source[to] = source[from];
    }
}

/* Finds, for each start of the child, the start of the unit from which it most likely comes. */
static void find_sources(const gp_descent *d, int *source)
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
static float part_passed(const gp_descent *d, const int *shifts, int sibling, int shift)
{
    int place = shifts[sibling] - (shifts[sibling] > shifts[d->index] ? d->child->size : 0);
    float part = (float)(shift - place) / (float)gp_child(d->choices->plan, d->unit, sibling)->size;
    return part < 0 ? 0 : GP_MIN(part, 1);
}

static void guess_own_sides(const gp_descent *d, int start, int shift, gp_chance *guess)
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

bool gp_look_below_polytomy(const gp_descent *d, gp_pool *pool)
{
    const gp_outlook *above = d->above, *below = d->below;
    int *source = gp_pool_take(pool, (size_t)below->starts.count * sizeof *source);
    if (!source)
        return false;
    gp_mark_roles(d);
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
