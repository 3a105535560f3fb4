/* How finely a plan counts, and how much memory and work a sweep over it will take. */
#include "solve/exact/plan.h"

#include <math.h>
#include <stdlib.h>

enum {
    CROSSING_BITS = 34, /* of a score, where that leaves room for all crossings */
    FRACTION_BITS = 10, /* of a slope, likewise */
    LEAST_SLOPE_BITS = 8,
};

static int narrow_block_length(const gp_unit *unit, double moves)
{
    double walks =
        unit->size / (double)GP_LEAVES_PER_WALK + moves * unit->width / GP_MOVES_PER_WALK;
    return GP_STARTS_AT_ONCE * (int)GP_MIN(1 + walks, GP_MOST_WALKS);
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

/* Each slot of each child has a cost, a knapsack and an affine bound. */
static double block_work(const gp_unit *unit, int children)
{
    return (double)children * unit->size *
           (double)(GP_WORK_PER_SLOT + 2 * children + gp_choice_work(unit->lanes));
}

gp_unit_kind gp_polytomy_kind(const gp_plan *plan, const gp_unit *unit, int children, int classes,
                              double states)
{
    double work = narrow_work(unit, unit->width, states * classes / 2, children, states / 2);
    int most_states = plan->most_states * (children > GP_MOST_SEARCHED ? GP_TWIN_STATES : 1);
    double wide_work = GP_MIN(unit->width, GP_MOST_BLOCKS) * block_work(unit, children);
    if (states <= most_states && work <= GP_MAX(GP_NODE_WORK, wide_work))
        return GP_UNIT_NARROW;
    double row_bytes = (gp_whole_lanes(children) + GP_LANES) * (double)sizeof(gp_slope);
    return row_bytes * children * (unit->width + unit->size) <= GP_WIDE_BYTES ? GP_UNIT_WIDE
                                                                              : GP_UNIT_TIP;
}

static int bits_of(double value)
{
    return value < 1 ? 0 : ilogb(value) + 1;
}

/* What the measuring knows of a unit. */
typedef struct {
    double outside; /* sites of its sides */
    double starts;  /* at most this many are reached */
    double row_bytes, peak_bytes;
    int depth;
} extent;

/* The slopes of a unit's affine bounds add up to no more than its sites times those of its
 * sides. */
static gp_score_scale choose_scale(const gp_plan *plan, extent *of)
{
    double most_pairs = 0, sites = plan->doc->leader_site_count;
    for (int u = 1; u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u];
        of[u].outside = of[unit->parent].outside;
        for (const gp_sibling_side *side = unit->own;
             side < unit->own + (unit->side_count - unit->first_own); side++)
            of[u].outside += (double)side->multiple * plan->units[side->sibling].leader_site_count;
        most_pairs = GP_MAX(most_pairs, of[u].outside * unit->leader_site_count);
    }
    int crossing_bits = GP_MIN(CROSSING_BITS, GP_SCORE_BITS - bits_of(sites * sites));
    int fraction_bits = GP_MIN(FRACTION_BITS, GP_SLOPE_SUM_BITS - bits_of(most_pairs));
    int64_t doubt = GP_LEAST_DOUBT + plan->doc->leader_site_count / GP_SITES_PER_DOUBT;
    return (gp_score_scale){INT64_C(1) << crossing_bits,
                            GP_MAX(crossing_bits - fraction_bits, LEAST_SLOPE_BITS),
                            doubt << crossing_bits};
}

/* At most this many shifts occur. */
static double shifts_of(const gp_unit *child, const gp_unit *parent)
{
    if (parent->kind == GP_UNIT_NARROW)
        return GP_MIN(child->slot_count, parent->graph.state_count / (child->twins + 1));
    return parent->kind == GP_UNIT_PAIR ? 2 : child->slot_count;
}

static double measure_tip(gp_plan *plan, const gp_unit *tip)
{
    plan->wide_pairs +=
        !tip->is_too_wide ? 0 : (double)tip->leader_site_count * tip->leader_site_count / 2;
    double bundles = tip->bundle_count, others = plan->units[0].bundle_count - bundles;
    double pair_work = gp_has_stretch_rows(tip) ? (double)gp_stretch_work(plan, tip)
                                                : bundles * others * GP_WORK_PER_PAIR;
    double cells = gp_scale_is_coarse(plan->scale) ? (double)tip->width * (tip->side_count + 1) : 0;
    plan->sweep_bytes += cells * sizeof(gp_score);
    plan->pair_work += pair_work;
    if (gp_has_stretch_rows(tip))
        return pair_work + tip->width;
    double per_start = (double)gp_tip_work(tip->lanes) + (plan->has_contracted ? 0 : bundles);
    return pair_work + bundles * tip->side_count * GP_WORK_PER_RUN + tip->width * per_start +
           cells * (GP_WORK_PER_PAIR + 1);
}

static double measure_polytomy(gp_plan *plan, gp_unit *unit, double starts)
{
    unit->first_choice = plan->shift_count;
    plan->shift_count += (size_t)unit->width * (size_t)unit->child_count;
    if (unit->kind == GP_UNIT_NARROW) {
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
    if (plan->top < 0 && unit->size > GP_TOP_SHARE * plan->doc->leaf_count)
        plan->top = (int)(unit - plan->units);
    plan->wide_pairs += unit->pairs;
    plan->most_wide = GP_MAX(plan->most_wide, unit->child_count);
    double work = block_work(unit, unit->child_count);
    double blocks = GP_MAX(GP_LEAST_BLOCKS, GP_MIN(GP_NODE_WORK / work, GP_MOST_BLOCKS));
    unit->block_length = 1 + (int)(unit->width / blocks);
    return GP_MIN(starts, blocks + bits_of(unit->block_length)) * work *
           (1 + (double)unit->block_length / unit->size);
}

static double measure_unit(gp_plan *plan, gp_unit *unit, double starts)
{
    /* The most starts that have slopes of their own. */
    double rows = unit->shares_slopes ? (double)plan->few->stretch_count * unit->size : INFINITY;
    if (unit->kind == GP_UNIT_TIP)
        return measure_tip(plan, unit);
    if (unit->kind == GP_UNIT_FIXED)
        return unit->child_count *
               (unit->width + fmin(rows, unit->width) * (double)gp_tip_work(unit->lanes));
    if (unit->kind != GP_UNIT_PAIR)
        return measure_polytomy(plan, unit, starts);
    unit->first_choice = plan->margin_count;
    plan->margin_count += (size_t)unit->width;
    rows = fmin(rows, starts);
    return rows * (double)gp_pair_work(unit->lanes) + (starts - rows) * GP_WORK_PER_SHARED;
}

/* What follows from its children: whether it shares slopes, and the most that rows and predictions
 * take at one time, with the children in sweep.c's order. */
static void measure_upwards(const gp_plan *plan, int u, extent *of)
{
    gp_unit *unit = &plan->units[u];
    size_t row = (size_t)unit->lanes * sizeof(gp_slope) + sizeof(gp_score);
    double held = 0, most = 0, rows = (double)row * unit->width;
    unit->shares_slopes =
        plan->few && !gp_scale_is_coarse(plan->scale) && unit->kind <= GP_UNIT_PAIR;
    for (int i = unit->child_count - 1; i >= 0; i--) {
        unit->shares_slopes &= gp_child(plan, unit, i)->shares_slopes;
        most = GP_MAX(most, held + of[unit->children[i]].peak_bytes);
        held = (unit->kind == GP_UNIT_FIXED ? 0 : held) + of[unit->children[i]].row_bytes;
    }
    of[u].row_bytes = rows;
    of[u].peak_bytes = GP_MAX(most, held + rows) + rows / sizeof(gp_slope);
}

void gp_plan_measure(gp_plan *plan)
{
    extent *of = GP_NEW(extent, plan->unit_count);
    plan->scale = choose_scale(plan, of);
    plan->top = -1;
    for (int u = plan->unit_count - 1; u >= 0; u--)
        measure_upwards(plan, u, of);
    for (int u = 0; u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        int up = unit->parent;
        of[u].starts =
            u == 0 ? 1 : fmin(of[up].starts * shifts_of(unit, &plan->units[up]), unit->width);
        of[u].depth = u == 0 ? 0 : of[up].depth + 1;
        plan->depth = GP_MAX(plan->depth, of[u].depth);
        plan->sweep_work += GP_WORK_PER_UNIT + unit->width + measure_unit(plan, unit, of[u].starts);
        plan->bytes_per_start += GP_ENTRY_BYTES + unit->lanes * GP_BYTES_PER_SIDE;
    }
    plan->sweep_bytes +=
        of[0].peak_bytes + (double)(plan->margin_count + plan->shift_count * sizeof(int));
    free(of);
}

bool gp_plan_fits(const gp_plan *plan, double work)
{
    return plan->sweep_bytes <= GP_SWEEP_BYTES && plan->depth <= GP_MOST_DEPTH &&
           plan->most_lanes <= GP_MOST_SIDES && plan->sweep_work <= work;
}
