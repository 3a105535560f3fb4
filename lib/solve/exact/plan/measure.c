/* How finely a plan counts, and how much memory and work a sweep over it will take. */
#include "solve/exact/plan.h"

#include <math.h>
#include <stdlib.h>

enum {
    CROSSING_BITS = 34, /* of a score, where that leaves room for all crossings */
    FRACTION_BITS = 10, /* of a slope, likewise */
    LEAST_SLOPE_BITS = 8,
};

gp_plan_rules gp_usual_rules(const int *position)
{
    return (gp_plan_rules){.position = position,

                           .most_states = GP_MOST_STATES,
                           .wide_bytes = GP_WIDE_BYTES};
}

static int narrow_block_length(const gp_unit *unit, double moves)
{
    return GP_STARTS_AT_ONCE *
           (int)GP_MIN(1 + unit->size / (double)GP_LEAVES_PER_WALK + moves / GP_MOVES_PER_WALK,
                       GP_MOST_WALKS);
}

/* For a narrow unit that is not traced, with this many children with sites and slots for each. */
static double narrow_work(const gp_unit *unit, double starts, double moves, int children,
                          double slots)
{
    int length = narrow_block_length(unit, moves);
    double walks = GP_MIN(starts, ceil((double)unit->width / GP_STARTS_AT_ONCE));
    double blocks = GP_MIN(starts, ceil((double)unit->width / length));
    double cells = GP_MIN(slots * starts / blocks, unit->size + length);
    return walks * (moves + 50 * children) * GP_WORK_PER_MOVE +
           blocks * (children * cells + moves) *
               (double)gp_choice_work(GP_MAX(unit->lanes, GP_LANES));
}

static double block_work(const gp_unit *unit, int children, int sides)
{
    return (double)children * unit->size * (double)gp_slot_work(unit->lanes, sides);
}

gp_unit_kind gp_polytomy_kind(const gp_unit *unit, int children, int classes, double states,
                              const gp_plan_rules *rules)
{
    double work = narrow_work(unit, unit->width, states * classes / 2, children, states / 2);
    int most_states = rules->most_states * (children > GP_MOST_SEARCHED ? GP_TWIN_STATES : 1);
    double wide_work = GP_MIN(unit->width, GP_MOST_BLOCKS) * block_work(unit, children, children);
    if (states <= most_states && work <= GP_MAX(GP_NODE_WORK, wide_work))
        return GP_UNIT_NARROW;
    double row_bytes = (gp_whole_lanes(children) + GP_LANES) * (double)sizeof(gp_slope);
    return row_bytes * children * (unit->width + unit->size) <= rules->wide_bytes ? GP_UNIT_WIDE
                                                                                  : GP_UNIT_LOOSE;
}

static int bits_of(double value)
{
    int bits = 0;
    for (int64_t rest = (int64_t)value; rest > 0; rest /= 2)
        bits++;
    return bits;
}

/* The slopes of a unit's affine bounds add up to no more than its sites times those of its
 * sides. */
static gp_score_scale choose_scale(const gp_plan *plan)
{
    double *outside = GP_NEW(double, plan->unit_count), most_pairs = 0;
    for (int u = 1; u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u];
        outside[u] = outside[unit->parent];
        for (int i = 0; i < unit->side_count - unit->first_own; i++)
            outside[u] +=
                (double)unit->own[i].multiple * plan->units[unit->own[i].sibling].leader_site_count;
        most_pairs = GP_MAX(most_pairs, outside[u] * unit->leader_site_count);
    }
    free(outside);
    double sites = plan->doc->leader_site_count;
    int crossing_bits = GP_MIN(CROSSING_BITS, GP_SCORE_BITS - bits_of(sites * sites));
    int fraction_bits = GP_MIN(FRACTION_BITS, GP_SLOPE_SUM_BITS - bits_of(most_pairs));
    return (gp_score_scale){
        INT64_C(1) << crossing_bits, GP_MAX(crossing_bits - fraction_bits, LEAST_SLOPE_BITS),
        (GP_LEAST_DOUBT + (int64_t)plan->doc->leader_site_count / GP_SITES_PER_DOUBT)
            << crossing_bits};
}

static void count_moves(const gp_plan *plan, gp_unit *unit)
{
    const gp_unit *last = gp_child(plan, unit, unit->child_count - 1);
    unit->graph.state_count = last->stride * (last->twins + 1);
    for (int i = 0; i < unit->child_count; i++)
        unit->graph.move_count += unit->graph.state_count / (gp_child(plan, unit, i)->twins + 1);
}

/* At most this many shifts occur. */
static double shifts_of(const gp_unit *child, const gp_unit *parent)
{
    if (parent->kind == GP_UNIT_NARROW)
        return GP_MIN(child->slot_count, parent->graph.state_count / (child->twins + 1));
    return parent->kind == GP_UNIT_PAIR ? 2 : child->slot_count;
}

static double measure_tip(gp_plan *plan, gp_unit *tip)
{
    double pairs =
        (double)(tip->bundle_count * gp_pairs_of_bundle(plan, tip, gp_has_stretch_rows(tip)));
    double cells = (double)tip->width * (tip->side_count + 1);
    tip->has_table =
        gp_scale_is_coarse(plan->scale) || (tip->size == 1 && tip->bundle_count > 1 &&
                                            !tip->shares_slopes && pairs > GP_TABLE_PAIRS * cells);
    plan->sweep_bytes += tip->has_table ? cells * sizeof(gp_score) : 0;
    plan->pair_work += pairs * GP_WORK_PER_PAIR;
    return pairs * GP_WORK_PER_PAIR +
           (double)tip->bundle_count * tip->side_count * GP_WORK_PER_RUN +
           (plan->has_contracted || tip->shares_slopes ? 0
                                                       : (double)tip->width * tip->bundle_count) +
           (tip->has_table ? cells * (GP_WORK_PER_PAIR + 1) : 0);
}

static double measure_polytomy(gp_plan *plan, gp_unit *unit, double starts)
{
    if (unit->kind != GP_UNIT_LOOSE) {
        unit->first_choice = plan->shift_count;
        plan->shift_count += (size_t)unit->width * (size_t)unit->child_count;
    }
    if (unit->kind == GP_UNIT_NARROW) {
        count_moves(plan, unit);
        plan->sweep_bytes += (double)unit->graph.move_count * sizeof(gp_move);
        int moves = unit->graph.move_count;
        double work =
            narrow_work(unit, starts, moves, unit->sited_children, unit->graph.state_count / 2.0);
        double traced = starts * moves * (double)gp_choice_work(unit->lanes);
        unit->block_length = narrow_block_length(unit, moves);
        unit->trace_work = unit->side_count > 0 ? GP_MAX(traced - work, 0) : INFINITY;
        work = unit->side_count > 0 ? GP_MIN(traced, work) : work;
        plan->narrow_work += work;
        return work;
    }
    if (plan->top < 0 && unit->kind == GP_UNIT_WIDE &&
        unit->size > GP_TOP_SHARE * plan->doc->leaf_count)
        plan->top = (int)(unit - plan->units);
    plan->wide_pairs += unit->pairs;
    plan->most_wide = GP_MAX(plan->most_wide, unit->child_count);
    double work =
        block_work(unit, unit->child_count, unit->kind == GP_UNIT_WIDE ? unit->child_count : 0);
    double blocks = GP_MAX(GP_LEAST_BLOCKS, GP_MIN(GP_NODE_WORK / work, GP_MOST_BLOCKS));
    unit->block_length = 1 + (int)(unit->width / blocks);
    return GP_MIN(starts, blocks + bits_of(unit->block_length)) * work *
           (1 + (double)unit->block_length / unit->size);
}

/* How many of a unit's starts have slopes of their own. */
static double own_rows(const gp_plan *plan, const gp_unit *unit, double starts)
{
    return unit->shares_slopes ? fmin(starts, (double)plan->few->stretch_count * unit->size)
                               : starts;
}

static void find_shared_slopes(const gp_plan *plan)
{
    for (int u = plan->unit_count - 1; plan->few && !gp_scale_is_coarse(plan->scale) && u >= 0;
         u--) {
        gp_unit *unit = &plan->units[u];
        unit->shares_slopes = unit->kind <= GP_UNIT_PAIR;
        for (int i = 0; i < unit->child_count; i++)
            unit->shares_slopes &= gp_child(plan, unit, i)->shares_slopes;
    }
}

static double measure_unit(gp_plan *plan, gp_unit *unit, double starts)
{
    double rows = own_rows(plan, unit, unit->width);
    if (unit->kind == GP_UNIT_TIP)
        return measure_tip(plan, unit) +
               (gp_has_stretch_rows(unit) ? 1 : (double)gp_tip_work(unit->lanes)) * unit->width;
    if (unit->kind == GP_UNIT_FIXED)
        return unit->child_count * (unit->width + rows * (double)gp_tip_work(unit->lanes));
    if (unit->kind != GP_UNIT_PAIR)
        return measure_polytomy(plan, unit, starts);
    unit->first_choice = plan->margin_count;
    plan->margin_count += (size_t)unit->width;
    rows = own_rows(plan, unit, starts);
    return rows * (double)gp_pair_work(unit->lanes) + (starts - rows) * GP_WORK_PER_SHARED;
}

/* The most that rows and predictions take at one time, with the children in sweep.c's order. */
static double peak_bytes(const gp_plan *plan)
{
    double *peak = GP_NEW(double, plan->unit_count), *rows = GP_NEW(double, plan->unit_count);
    for (int u = plan->unit_count - 1; u >= 0; u--) {
        const gp_unit *unit = &plan->units[u];
        rows[u] = (double)unit->width *
                  (double)((size_t)unit->lanes * sizeof(gp_slope) + sizeof(gp_score));
        double held = 0, most = 0;
        for (int i = unit->child_count - 1; i >= 0; i--) {
            most = GP_MAX(most, held + peak[unit->children[i]]);
            held = (unit->kind == GP_UNIT_FIXED ? 0 : held) + rows[unit->children[i]];
        }
        peak[u] = GP_MAX(most, held + rows[u]) + rows[u] / sizeof(gp_slope);
    }
    double result = peak[0];
    free(peak);
    free(rows);
    return result;
}

void gp_plan_measure(gp_plan *plan)
{
    enum { ENTRY_BYTES = 72 };
    double *starts = GP_NEW(double, plan->unit_count); /* at most this many are reached */
    int *depth = GP_NEW(int, plan->unit_count);
    plan->scale = choose_scale(plan);
    find_shared_slopes(plan);
    plan->top = -1;
    starts[0] = 1;
    for (int u = 0; u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        if (u > 0) {
            double ways = starts[unit->parent] * shifts_of(unit, &plan->units[unit->parent]);
            starts[u] = GP_MIN(ways, unit->width);
            depth[u] = depth[unit->parent] + 1;
        }
        for (int i = 0; i < unit->child_count; i++) {
            double sites = gp_child(plan, unit, i)->leader_site_count;
            unit->pairs += sites * (unit->leader_site_count - sites) / 2;
        }
        plan->is_too_wide |= !gp_unit_is_searched(unit);
        plan->depth = GP_MAX(plan->depth, depth[u]);
        plan->sweep_work += GP_WORK_PER_UNIT + unit->width + measure_unit(plan, unit, starts[u]);
        plan->bytes_per_start += ENTRY_BYTES + (double)unit->lanes * (sizeof(gp_slope) + 1);
    }
    plan->sweep_bytes +=
        peak_bytes(plan) + (double)plan->margin_count + (double)plan->shift_count * sizeof(int);
    free(starts);
    free(depth);
}

bool gp_plan_fits(const gp_plan *plan, double work)
{
    return plan->sweep_bytes <= GP_SWEEP_BYTES && plan->depth <= GP_MOST_DEPTH &&
           plan->sweep_work <= work;
}
