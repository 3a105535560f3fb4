/* The affine bounds of a wide unit. Its starts are cut into blocks, each with one guess and one set
 * of multipliers. The likeliest start is a block by itself and gets most of the work; from there
 * outwards the blocks grow, and each begins with the multipliers and the order of the one before.
 *
 * In the guessed context every order costs at least the dual's bound plus the regrets of its
 * children's slots. In another context a child's cost differs by its slopes. The unit's affine
 * bound is therefore the dual's bound plus, for each child, an affine bound below all of its
 * slots': regret + slopes - what the slopes add at the guess. */
#include "solve/exact/wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Indices of starts. The guess and the order are those for `focus`. */
typedef struct {
    int low, high, focus;
    double work, stride; /* for fitting its multipliers */
    float *multipliers;
    int *shifts;
} block;

static void make_affines(const gp_visit *v, const block *b, gp_order_problem *problem,
                         const gp_space *space)
{
    gp_slope *room = GP_ARENA_NEW(&problem->arena, gp_slope, 2 * space->lanes);
    gp_affine shared = {0, room + space->lanes};
    for (int c = 0; space->sides > 0 && c < problem->count; c++) {
        const gp_child_slots *child = &problem->children[c];
        int slots = child->rows.starts.count, best = 0;
        gp_affine below = {GP_NEVER, room};
        for (int x = 1; x < slots; x++)
            best = child->excess[x] < child->excess[best] ? x : best;
        for (int i = -1; i < slots; i++) { /* the best slot comes first */
            int x = i < 0 ? best : i;
            gp_score regret = gp_dual_score(problem, child->excess[x]);
            if (gp_score_possible(regret))
                gp_affine_lower(space, gp_row_at(&child->rows, x),
                                gp_constant(v->plan, regret - child->costs[x]), &below);
        }
        gp_affine_sum(space, shared, below, &shared);
    }
    for (int i = b->low; i <= b->high; i++) {
        gp_score bound = gp_dual_bound(problem, i - b->low);
        bool is_useful = bound > -GP_NEVER;
        gp_row_set(space, v->rows, i, is_useful ? shared : gp_constant(v->plan, 0),
                   gp_constant(v->plan, is_useful ? bound : 0));
    }
}

/* The sifter's `left` answers the children's own sides, and a start is a slot. */
static double sifted_cost(const gp_sifter *sifter, int c, int slot)
{
    const gp_order_problem *problem = sifter->context;
    const gp_child_slots *child = &problem->children[c];
    gp_affine own = {child->costs[slot], gp_sibling_slopes(child, slot)};
    gp_score cost = gp_affine_value(problem->scale, own, sifter->left->at, problem->lanes);
    return gp_score_possible(cost) ? (double)cost / (double)problem->scale.crossing : GP_FORBIDDEN;
}

/* The central block, which comes first, spends as much on random moves as on its multipliers. Twins
 * end in their order. */
static void choose_order(const gp_visit *v, const block *b, gp_order_problem *problem,
                         bool is_centre)
{
    int count = problem->count, vectors = problem->lanes / GP_LANES;
    gp_arena *arena = &problem->arena;
    gp_random random = gp_random_seeded(GP_DEFAULT_SEED, 0);
    gp_sifter s = {
        .count = count, b->focus - b->low, vectors, .budget = &v->sweeper->clock, &random};
    s.items = GP_ARENA_NEW(arena, gp_sifted, count);
    s.order = GP_ARENA_NEW(arena, int, count);
    s.left = GP_ARENA_NEW(arena, gp_counts, vectors);
    s.work_per_cost = 4 * gp_value_work(problem->lanes);
    s.most_passes = is_centre ? GP_MOST_SIFTS : 1;
    double *keys = GP_ARENA_NEW(arena, double, count);
    int *placed = GP_ARENA_NEW(arena, int, count); /* by the first twin */
    for (int c = 0; c < count; c++) {
        s.items[c] = (gp_sifted){problem->children[c].unit->size, .vector = c / GP_LANES};
        s.items[c].counts.at[c % GP_LANES] = GP_YES;
        keys[s.order[c] = c] = b->shifts[c];
    }
    gp_sort_nodes(s.order, count, keys);
    s.context = problem;
    gp_sift(&s, sifted_cost, is_centre ? count : 0, b->work);
    for (int place = 0, shift = 0; place < count; shift += s.items[s.order[place++]].size) {
        int first = s.order[place] - problem->children[s.order[place]].unit->twin_rank;
        b->shifts[first + placed[first]++] = shift;
    }
    for (int i = b->low; i <= b->high; i++)
        memcpy(gp_shifts_at(v->sweeper->tables, v->unit, v->rows->starts.first + i), b->shifts,
               (size_t)count * sizeof *b->shifts);
}

static bool visit_block(const gp_visit *v, const block *b, bool is_centre)
{
    gp_budget *clock = &v->sweeper->clock;
    gp_space space = gp_space_at(v, b->focus);
    gp_starts starts = {v->rows->starts.first + b->low, b->high - b->low + 1};
    gp_order_problem problem = gp_order_problem_new(v->plan, v->unit, v->children, starts, &space);
    gp_dual_make(&problem, b->multipliers, gp_multipliers_steps(&problem, b->work), b->stride,
                 clock);
    make_affines(v, b, &problem, &space);
    if (v->sweeper->is_whole)
        choose_order(v, b, &problem, is_centre);
    gp_arena_free(&problem.arena);
    return gp_budget_spend(clock,
                           problem.slot_count * (space.lanes + 2 * gp_value_work(space.lanes)));
}

/* With a copy of its multipliers and its order. */
static block copy_block(const gp_unit *unit, block b, gp_arena *arena)
{
    size_t bytes = (size_t)gp_multiplier_count(unit) * sizeof(float);
    b.multipliers = memcpy(gp_arena_alloc(arena, bytes, 1), b.multipliers, bytes);
    bytes = (size_t)unit->child_count * sizeof(int);
    b.shifts = memcpy(gp_arena_alloc(arena, bytes, 1), b.shifts, bytes);
    return b;
}

/* Visits the starts on one side of the central block. */
static bool visit_outwards(const gp_visit *v, block b, int direction)
{
    const uint8_t *roles = v->prediction->roles;
    int last = v->rows->starts.count - 1, length = 1;
    int blocks = last / v->unit->block_length + ilogb(2 * GP_MIN(v->unit->block_length, last + 1));
    b.work *= 2.0 / blocks;
    b.stride = GP_SHORT_STRIDE;
    for (int near = b.focus + direction; near >= 0 && near <= last; near += direction) {
        if (roles[near] == GP_UNREACHED)
            continue;
        length = GP_MIN(2 * length, v->unit->block_length);
        int far = GP_MAX(0, GP_MIN(near + direction * (length - 1), last));
        while (roles[far] == GP_UNREACHED)
            far -= direction;
        b.low = GP_MIN(near, far);
        b.high = GP_MAX(near, far);
        b.focus = gp_likeliest(v->prediction, b.low, b.high);
        if (!visit_block(v, &b, false))
            return false;
        near = far;
    }
    return true;
}

bool gp_visit_wide(const gp_visit *v)
{
    const gp_tables *tables = v->sweeper->tables;
    const gp_unit *unit = v->unit;
    int focus = gp_likeliest(v->prediction, 0, v->rows->starts.count - 1);
    float **kept = &tables->multipliers[unit - v->plan->units];
    block centre = {focus, focus, focus, .stride = *kept ? GP_SHORT_STRIDE : 1};
    centre.work =
        v->sweeper->rules.extra.fitting * (unit->pairs + 1) / (v->rows->starts.count > 1 ? 3 : 1);
    centre.multipliers = *kept = *kept ? *kept : GP_NEW(float, gp_multiplier_count(unit));
    centre.shifts = gp_shifts_at(tables, unit, v->rows->starts.first + focus);
    gp_arena arena = {0};
    centre = copy_block(unit, centre, &arena);
    bool ok = visit_block(v, &centre, true) &&
              visit_outwards(v, copy_block(unit, centre, &arena), -1) &&
              visit_outwards(v, copy_block(unit, centre, &arena), 1);
    if (v->sweeper->is_whole)
        memcpy(*kept, centre.multipliers, (size_t)gp_multiplier_count(unit) * sizeof(float));
    gp_arena_free(&arena);
    return ok;
}
