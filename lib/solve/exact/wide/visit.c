/* The planes of a wide or loose unit. Its starts are cut into blocks, each with one guess and one
 * set of prices. The likeliest start is a block by itself and gets most of the work; from there
 * outwards the blocks grow, and each begins with the prices and the order of the one before. */
#include "solve/exact/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "solve/exact/regret.h"
#include "solve/exact/wide/prices.h"
#include "solve/exact/work.h"

enum { KICKS_PER_CHILD = 2, KICKS_PER_PICK = 3 };

/* Of the first step of prices that come from the last sweep, or from the next block. */
static const float SHORT_STRIDE = 0.3f;

/* What one block hands to the next. */
typedef struct {
    float *prices;
    int *shifts;
} legacy;

/* Indices of starts. The guess and the order are those for `focus`. */
typedef struct {
    int low, high, focus;
    double work; /* for fitting its prices */
    float stride;
    bool is_centre;
} block;

static void make_planes(const gp_visit *v, block b, const gp_proof *proof, const gp_space *space)
{
    const gp_seating *seating = proof->seating;
    gp_alternative *alternatives = GP_NEW(gp_alternative, seating->size + seating->slack);
    gp_slope *room = GP_NEW(gp_slope, 2 * space->lanes);
    gp_plane shared = {0, room + space->lanes};
    for (int c = 0; space->sides > 0 && c < seating->count; c++) {
        const gp_guest *child = &seating->children[c];
        for (int x = 0, seat = child->first_seat; x < child->seat_count; x++, seat++)
            alternatives[x] = (gp_alternative){gp_proof_regret(proof, seat), seating->guessed[seat],
                                               gp_seat_slopes(child, x)};
        gp_add_alternatives(space, alternatives, child->seat_count, room, &shared);
    }
    for (int i = b.low; i <= b.high; i++) {
        gp_plane plane = gp_row(v->rows, v->rows->starts.first + i);
        gp_score bound = gp_proof_bound(proof, i - b.low);
        gp_plane_clear(space, bound > -GP_NEVER ? bound : 0, &plane);
        if (bound > -GP_NEVER)
            gp_plane_add(space, shared, &plane);
        v->rows->constants[i] = plane.constant;
    }
    free(alternatives);
    free(room);
}

/* The better of the inherited order and the one that the prices suggest, each improved. */
static void choose_order(const gp_visit *v, block b, const gp_seating *seating,
                         const gp_prices *prices, int kicks, int *shifts)
{
    gp_budget *clock = &v->sweeper->clock;
    size_t bytes = (size_t)seating->count * sizeof *shifts;
    int *suggested = GP_NEW(int, seating->count), offset = b.focus - b.low;
    gp_seating_sort(seating, prices->centres, suggested);
    gp_score inherited = gp_seating_improve(seating, offset, kicks, shifts, clock);
    gp_score other = gp_seating_improve(seating, offset, kicks, suggested, clock);
    if (other < inherited)
        memcpy(shifts, suggested, bytes);
    for (int i = b.low; i <= b.high; i++)
        memcpy(gp_shifts_at(&v->sweeper->tables->choices, v->unit, v->rows->starts.first + i),
               shifts, bytes);
    free(suggested);
}

/* The cost of one order at one start. */
static void add_up_order(const gp_visit *v, int index, const int *shifts, const gp_answer *lefts,
                         int lanes)
{
    gp_space space = gp_space_at(v, index);
    int start = v->rows->starts.first + index;
    gp_plane sum = gp_row(v->rows, start);
    gp_plane_clear(&space, 0, &sum);
    for (int c = 0; c < v->unit->child_count; c++) {
        gp_plane plane = gp_row(&v->children[c], start + shifts[c]);
        const gp_slope *own = plane.slopes + gp_child(v->plan, v->unit, c)->first_own;
        plane.constant +=
            gp_slope_score(space.scale, gp_slopes_answered(own, lefts + c * lanes, lanes));
        gp_plane_add(&space, plane, &sum);
    }
    v->rows->constants[index] = sum.constant;
    memcpy(gp_shifts_at(&v->sweeper->tables->choices, v->unit, start), shifts,
           (size_t)v->unit->child_count * sizeof *shifts);
}

/* In a sweep that picks, a block needs an order and no prices. */
static void pick_order(const gp_visit *v, block b, const gp_seating *seating, int *shifts)
{
    int count = seating->count, lanes = seating->lanes;
    gp_budget *clock = &v->sweeper->clock;
    gp_seating_improve(seating, b.focus - b.low, b.is_centre ? KICKS_PER_PICK * count : 0, shifts,
                       clock);
    gp_answer *lefts = GP_NEW(gp_answer, count * lanes);
    for (int c = 0; c < count; c++)
        for (int s = 0; s < count; s++)
            lefts[c * lanes + s] = shifts[s] < shifts[c] ? GP_YES : 0;
    for (int i = b.low; i <= b.high; i++)
        add_up_order(v, i, shifts, lefts, lanes);
    gp_budget_spend(clock, (int64_t)(b.high - b.low + 1) * count * 2 * gp_value_work(lanes));
    free(lefts);
}

static void bound_block(const gp_visit *v, block b, const gp_seating *seating,
                        const gp_space *space, const legacy *inherited)
{
    gp_budget *clock = &v->sweeper->clock;
    gp_prices prices = gp_prices_new(seating, inherited->prices);
    int steps = gp_prices_steps(seating, b.work);
    gp_prices_fit(seating, &prices, steps, b.stride, clock);
    gp_proof proof = gp_proof_new(seating, &prices, clock);
    make_planes(v, b, &proof, space);
    int kicks = b.is_centre ? steps + KICKS_PER_CHILD * seating->count : 0;
    if (v->sweeper->is_whole && v->unit->kind == GP_UNIT_WIDE)
        choose_order(v, b, seating, &prices, kicks, inherited->shifts);
    gp_budget_spend(clock, (int64_t)seating->seat_count * space->lanes);
    gp_proof_free(&proof);
    gp_prices_free(&prices);
}

static bool visit_block(const gp_visit *v, block b, const legacy *inherited)
{
    gp_budget *clock = &v->sweeper->clock;
    gp_space space = gp_space_at(v, b.focus);
    gp_starts starts = {v->rows->starts.first + b.low, b.high - b.low + 1};
    gp_seating seating = gp_seating_new(v->plan, v->unit, v->children, starts, &space);
    if (space.picks)
        pick_order(v, b, &seating, inherited->shifts);
    else
        bound_block(v, b, &seating, &space, inherited);
    gp_budget_spend(clock, (int64_t)seating.seat_count * 2 * gp_value_work(space.lanes));
    gp_seating_free(&seating);
    return clock->stop == GP_RUNNING;
}

/* About how many there are. */
static int blocks_of(const gp_visit *v)
{
    int blocks = 1 + (v->rows->starts.count - 1) / v->unit->block_length;
    for (int length = 1; length < v->unit->block_length && length < v->rows->starts.count;
         length *= 2)
        blocks++;
    return blocks;
}

/* Visits the starts on one side of the central block, from which `central` is inherited. */
static bool visit_outwards(const gp_visit *v, block centre, int direction, const legacy *central)
{
    size_t prices = gp_prices_kept(v->unit), children = (size_t)v->unit->child_count;
    legacy own = {GP_NEW(float, prices), GP_NEW(int, children)};
    memcpy(own.prices, central->prices, prices * sizeof(float));
    memcpy(own.shifts, central->shifts, children * sizeof(int));
    const uint8_t *roles = v->outlook->roles;
    int last = v->rows->starts.count - 1, length = 1;
    bool ok = true;
    for (int near = centre.focus + direction; ok && near >= 0 && near <= last; near += direction) {
        if (roles[near] == GP_UNREACHED)
            continue;
        length = GP_MIN(2 * length, v->unit->block_length);
        int far = GP_MAX(0, GP_MIN(near + direction * (length - 1), last));
        while (roles[far] == GP_UNREACHED)
            far -= direction;
        block b = {GP_MIN(near, far), GP_MAX(near, far),
                   .work = 2 * centre.work / (blocks_of(v) - 1), .stride = SHORT_STRIDE};
        b.focus = gp_likeliest(v->outlook, b.low, b.high);
        ok = visit_block(v, b, &own);
        near = far;
    }
    free(own.prices);
    free(own.shifts);
    return ok;
}

bool gp_visit_wide(const gp_visit *v)
{
    gp_choices *choices = &v->sweeper->tables->choices;
    const gp_unit *unit = v->unit;
    int focus = gp_likeliest(v->outlook, 0, v->rows->starts.count - 1);
    int start = v->rows->starts.first + focus;
    float **kept = &choices->prices[unit - v->plan->units];
    legacy central = {GP_NEW(float, gp_prices_kept(unit)), GP_NEW(int, unit->child_count)};
    if (*kept)
        memcpy(central.prices, *kept, gp_prices_kept(unit) * sizeof(float));
    for (int c = 0; c < unit->child_count; c++)
        central.shifts[c] = choices->are_made ? gp_chosen_start(choices, unit, start, c) - start
                                              : gp_child(v->plan, unit, c)->given_shift;
    double work = v->sweeper->rules.care.fitting * (unit->pairs + 1);
    block centre = {
        focus, focus, focus, blocks_of(v) > 1 ? work / 3 : work, *kept ? SHORT_STRIDE : 1, true};
    bool ok = visit_block(v, centre, &central) && visit_outwards(v, centre, -1, &central) &&
              visit_outwards(v, centre, 1, &central);
    if (v->sweeper->is_whole) {
        free(*kept);
        *kept = central.prices;
    } else {
        free(central.prices);
    }
    free(central.shifts);
    return ok;
}
