/* How finely a plan counts, and how much memory and work a sweep over it will take. */
#include "solve/exact/plan.h"

#include <math.h>
#include <stdlib.h>

enum {
    STATES_FOR_TWINS = 16, /* times as many, where they are too many to be searched as wide */
    LEAVES_PER_WALK = 256, /* in a block of a narrow unit */
    MOVES_PER_WALK = 2000,
    MOST_WALKS = 8,
    MOST_BYTES = 800000000,
    MOST_DEPTH = 4000, /* since sweep and search recurse */
    LEAST_BLOCKS = 4,
    MOST_BLOCKS = 48,
    CROSSING_BITS = 34, /* of a score, where that leaves room for all crossings */
    FRACTION_BITS = 10, /* of a slope, likewise */
    LEAST_SLOPE_BITS = 8,
    LEAST_DOUBT = 4, /* in crossings */
    SITES_PER_DOUBT = 6,
    PAIRS_PER_TABLE_CELL = 4 /* a tip with more keeps its charges */
};

static const double TOP_SHARE = 0.9;

gp_plan_rules gp_usual_rules(const int *position)
{
    return (gp_plan_rules){.position = position,
                           .most_leaves = GP_MAX_LEAVES,
                           .most_states = 1 << 12,
                           .node_work = 64e6,
                           .wide_bytes = 200e6};
}

static int narrow_block_length(const gp_unit *unit, double moves)
{
    return GP_STARTS_AT_ONCE *
           (int)GP_MIN(1 + unit->size / (double)LEAVES_PER_WALK + moves / MOVES_PER_WALK,
                       MOST_WALKS);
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
    int most_states = rules->most_states * (children > GP_MOST_SEARCHED ? STATES_FOR_TWINS : 1);
    double wide_work = GP_MIN(unit->width, MOST_BLOCKS) * block_work(unit, children, children);
    if (states <= most_states && work <= GP_MAX(rules->node_work, wide_work))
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
                (double)unit->own[i].multiple * plan->units[unit->own[i].sibling].site_count;
        most_pairs = GP_MAX(most_pairs, outside[u] * unit->site_count);
    }
    free(outside);
    double sites = plan->doc->site_count;
    int crossing_bits = GP_MIN(CROSSING_BITS, GP_SCORE_BITS - bits_of(sites * sites));
    int fraction_bits = GP_MIN(FRACTION_BITS, GP_SLOPE_BITS - bits_of(most_pairs));
    return (gp_score_scale){
        INT64_C(1) << crossing_bits, GP_MAX(crossing_bits - fraction_bits, LEAST_SLOPE_BITS),
        (LEAST_DOUBT + (int64_t)plan->doc->site_count / SITES_PER_DOUBT) << crossing_bits};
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
    double pairs = (double)tip->bundle_count * (plan->units[0].bundle_count - tip->bundle_count);
    double cells = (double)tip->width * (tip->side_count + 1);
    tip->has_table = gp_scale_is_coarse(plan->scale) || (tip->size == 1 && tip->bundle_count > 1 &&
                                                         pairs > PAIRS_PER_TABLE_CELL * cells);
    plan->sweep_bytes += tip->has_table ? cells * sizeof(gp_score) : 0;
    plan->pair_work += pairs * GP_WORK_PER_PAIR;
    return pairs * GP_WORK_PER_PAIR +
           (double)tip->bundle_count * tip->side_count * GP_WORK_PER_RUN +
           tip->width *
               (double)(gp_tip_work(tip->lanes) + (plan->has_contracted ? 0 : tip->bundle_count)) +
           (tip->has_table ? cells * (GP_WORK_PER_PAIR + 1) : 0);
}

static double measure_polytomy(gp_plan *plan, gp_unit *unit, double starts,
                               const gp_plan_rules *rules)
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
        return unit->side_count > 0 ? GP_MIN(traced, work) : work;
    }
    if (plan->top < 0 && unit->kind == GP_UNIT_WIDE &&
        unit->size > TOP_SHARE * plan->doc->leaf_count)
        plan->top = (int)(unit - plan->units);
    plan->most_wide = GP_MAX(plan->most_wide, unit->child_count);
    double work =
        block_work(unit, unit->child_count, unit->kind == GP_UNIT_WIDE ? unit->child_count : 0);
    double blocks = GP_MAX(LEAST_BLOCKS, GP_MIN(rules->node_work / work, MOST_BLOCKS));
    unit->block_length = 1 + (int)(unit->width / blocks);
    return GP_MIN(starts, blocks + bits_of(unit->block_length)) * work *
           (1 + (double)unit->block_length / unit->size);
}

static double measure_unit(gp_plan *plan, gp_unit *unit, double starts, const gp_plan_rules *rules)
{
    if (unit->kind == GP_UNIT_TIP)
        return measure_tip(plan, unit);
    if (unit->kind == GP_UNIT_FIXED)
        return (double)unit->child_count * unit->width * (double)gp_tip_work(unit->lanes);
    if (unit->kind != GP_UNIT_PAIR)
        return measure_polytomy(plan, unit, starts, rules);
    unit->first_choice = plan->margin_count;
    plan->margin_count += (size_t)unit->width;
    return starts * (double)gp_pair_work(unit->lanes);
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

void gp_plan_measure(gp_plan *plan, const gp_plan_rules *rules)
{
    enum { ENTRY_BYTES = 72 };
    double *starts = GP_NEW(double, plan->unit_count); /* at most this many are reached */
    int *depth = GP_NEW(int, plan->unit_count);
    plan->scale = choose_scale(plan);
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
            double sites = gp_child(plan, unit, i)->site_count;
            unit->pairs += sites * (unit->site_count - sites) / 2;
        }
        plan->is_too_wide |= !gp_unit_is_searched(unit);
        plan->depth = GP_MAX(plan->depth, depth[u]);
        plan->sweep_work +=
            GP_WORK_PER_UNIT + unit->width + measure_unit(plan, unit, starts[u], rules);
        plan->bytes_per_start += ENTRY_BYTES + (double)unit->lanes * (sizeof(gp_slope) + 1);
    }
    plan->sweep_bytes +=
        peak_bytes(plan) + (double)plan->margin_count + (double)plan->shift_count * sizeof(int);
    free(starts);
    free(depth);
}

bool gp_plan_fits(const gp_plan *plan, double work)
{
    return plan->sweep_bytes <= MOST_BYTES && plan->depth <= MOST_DEPTH && plan->sweep_work <= work;
}
