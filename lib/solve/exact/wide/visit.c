/* The affine bounds of a wide or loose unit. Its starts are cut into blocks, each with one guess
 * and one set of multipliers. The likeliest start is a block by itself and gets most of the work;
 * from there outwards the blocks grow, and each begins with the multipliers and the order of the
 * one before. */
#include "solve/exact/wide.h"

#include <stdlib.h>
#include <string.h>

/* What one block hands to the next. */
typedef struct {
    float *multipliers;
    int *shifts;
} warm_start;

/* Indices of starts. The guess and the order are those for `focus`. */
typedef struct {
    int low, high, focus;
    double work; /* for fitting its multipliers */
    float stride;
    bool is_centre;
} block;

static void make_affines(const gp_visit *v, block b, const gp_dual *dual, const gp_space *space)
{
    const gp_order_problem *problem = dual->problem;
    gp_alternative *alternatives = GP_NEW(gp_alternative, problem->size + problem->slack);
    gp_slope *room = GP_NEW(gp_slope, 2 * space->lanes);
    gp_affine shared = {0, room + space->lanes};
    for (int c = 0; space->sides > 0 && c < problem->count; c++) {
        const gp_child_slots *child = &problem->children[c];
        for (int x = 0, slot = child->first_slot; x < child->slot_count; x++, slot++)
            alternatives[x] = (gp_alternative){gp_dual_regret(dual, slot), problem->guessed[slot],
                                               gp_slot_slopes(child, x)};
        gp_add_alternatives(space, alternatives, child->slot_count, room, &shared);
    }
    for (int i = b.low; i <= b.high; i++) {
        gp_affine affine = gp_row_at(v->rows, v->rows->starts.first + i);
        gp_score bound = gp_dual_bound(dual, i - b.low);
        gp_affine_clear(space, bound > -GP_NEVER ? bound : 0, &affine);
        if (bound > -GP_NEVER)
            gp_affine_add(space, shared, &affine);
        v->rows->constants[i] = affine.constant;
    }
    free(alternatives);
    free(room);
}

static void choose_order(const gp_visit *v, block b, const gp_order_problem *problem, int kicks,
                         int *shifts)
{
    gp_order_improve(problem, b.focus - b.low, kicks, shifts, &v->sweeper->clock);
    for (int i = b.low; i <= b.high; i++)
        memcpy(gp_shifts_at(&v->sweeper->tables->choices, v->unit, v->rows->starts.first + i),
               shifts, (size_t)problem->count * sizeof *shifts);
}

/* The cost of one order at one start. */
static void add_up_order(const gp_visit *v, int index, const int *shifts, const gp_answer *lefts,
                         int lanes)
{
    gp_space space = gp_space_at(v, index);
    int start = v->rows->starts.first + index;
    gp_affine sum = gp_row_at(v->rows, start);
    gp_affine_clear(&space, 0, &sum);
    for (int c = 0; c < v->unit->child_count; c++) {
        gp_affine affine = gp_row_at(&v->children[c], start + shifts[c]);
        const gp_slope *own = affine.slopes + gp_child(v->plan, v->unit, c)->first_own;
        affine.constant +=
            gp_slope_score(space.scale, gp_slopes_answered(own, lefts + c * lanes, lanes));
        gp_affine_add(&space, affine, &sum);
    }
    v->rows->constants[index] = sum.constant;
    memcpy(gp_shifts_at(&v->sweeper->tables->choices, v->unit, start), shifts,
           (size_t)v->unit->child_count * sizeof *shifts);
}

/* In a sweep that picks, a block needs an order and no multipliers. */
static void pick_order(const gp_visit *v, block b, const gp_order_problem *problem, int *shifts)
{
    int count = problem->count, lanes = problem->lanes;
    gp_budget *clock = &v->sweeper->clock;
    gp_order_improve(problem, b.focus - b.low, b.is_centre ? GP_KICKS_PER_PICK * count : 0, shifts,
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

static void bound_block(const gp_visit *v, block b, const gp_order_problem *problem,
                        const gp_space *space, const warm_start *inherited)
{
    gp_budget *clock = &v->sweeper->clock;
    gp_multipliers multipliers = gp_multipliers_new(problem, inherited->multipliers);
    int steps = gp_multipliers_steps(problem, b.work);
    gp_multipliers_fit(problem, &multipliers, steps, b.stride, clock);
    gp_dual dual = gp_dual_new(problem, &multipliers, clock);
    make_affines(v, b, &dual, space);
    int kicks = b.is_centre ? steps + GP_KICKS_PER_CHILD * problem->count : 0;
    if (v->sweeper->is_whole && v->unit->kind == GP_UNIT_WIDE)
        choose_order(v, b, problem, kicks, inherited->shifts);
    gp_budget_spend(clock, (int64_t)problem->slot_count * space->lanes);
    gp_dual_free(&dual);
    gp_multipliers_free(&multipliers);
}

static bool visit_block(const gp_visit *v, block b, const warm_start *inherited)
{
    gp_budget *clock = &v->sweeper->clock;
    gp_space space = gp_space_at(v, b.focus);
    gp_starts starts = {v->rows->starts.first + b.low, b.high - b.low + 1};
    gp_order_problem problem = gp_order_problem_new(v->plan, v->unit, v->children, starts, &space);
    if (space.picks)
        pick_order(v, b, &problem, inherited->shifts);
    else
        bound_block(v, b, &problem, &space, inherited);
    gp_budget_spend(clock, (int64_t)problem.slot_count * 2 * gp_value_work(space.lanes));
    gp_order_problem_free(&problem);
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
static bool visit_outwards(const gp_visit *v, block centre, int direction,
                           const warm_start *central)
{
    size_t multipliers = gp_multipliers_kept(v->unit), children = (size_t)v->unit->child_count;
    warm_start own = {GP_NEW(float, multipliers), GP_NEW(int, children)};
    memcpy(own.multipliers, central->multipliers, multipliers * sizeof(float));
    memcpy(own.shifts, central->shifts, children * sizeof(int));
    const uint8_t *roles = v->prediction->roles;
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
                   .work = 2 * centre.work / (blocks_of(v) - 1), .stride = (float)GP_SHORT_STRIDE};
        b.focus = gp_likeliest(v->prediction, b.low, b.high);
        ok = visit_block(v, b, &own);
        near = far;
    }
    free(own.multipliers);
    free(own.shifts);
    return ok;
}

bool gp_visit_wide(const gp_visit *v)
{
    gp_choices *choices = &v->sweeper->tables->choices;
    const gp_unit *unit = v->unit;
    int focus = gp_likeliest(v->prediction, 0, v->rows->starts.count - 1);
    int start = v->rows->starts.first + focus;
    float **kept = &choices->multipliers[unit - v->plan->units];
    warm_start central = {GP_NEW(float, gp_multipliers_kept(unit)), GP_NEW(int, unit->child_count)};
    if (*kept)
        memcpy(central.multipliers, *kept, gp_multipliers_kept(unit) * sizeof(float));
    for (int c = 0; c < unit->child_count; c++)
        central.shifts[c] = choices->are_made ? gp_chosen_start(choices, unit, start, c) - start
                                              : gp_child(v->plan, unit, c)->given_shift;
    double work = v->sweeper->rules.extra.fitting * (unit->pairs + 1);
    block centre = {
        focus, focus, focus, blocks_of(v) > 1 ? work / 3 : work, *kept ? (float)GP_SHORT_STRIDE : 1,
        true};
    bool ok = visit_block(v, centre, &central) && visit_outwards(v, centre, -1, &central) &&
              visit_outwards(v, centre, 1, &central);
    if (v->sweeper->is_whole) {
        free(*kept);
        *kept = central.multipliers;
    } else {
        free(central.multipliers);
    }
    free(central.shifts);
    return ok;
}
