/* The charge of a pair of sites steps up or down once as a tip moves. These functions note all of a
 * tip's steps at the starts where they happen, so that sums from left to right give its affine
 * bounds.
 *
 * They need zeroed room for one start more, which takes the steps beyond the last. They stop when
 * the budget ends.
 *
 * An affine bound's constant has the charges with the tip on the left of every sibling. A slope has
 * those with it on the right of that sibling, less those on the left. */
#include "solve/exact/sweep.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

/* One bundle of the tip against all others. */
typedef struct {
    const gp_tables *tables;
    const gp_unit *tip;
    gp_starts starts;
    const gp_rows *rows; /* where the slopes go; or NULL, if they follow the constants in a table */
    gp_score *constants;
    size_t stride; /* of the constants */
    gp_score unit; /* of a crossing with one other site */
    /* By bundle: the charge begins at `from` with the tip on the left, and ends at `until` with it
     * on the right. Both are indices of starts. */
    int *from, *until;
} charge_steps;

/* A leaf of a contracted tip may stand anywhere in it. Only what it is charged at all of those
 * positions counts. */
static GP_VECTORISED void find_charges(const charge_steps *l, int bundle, int first, int end)
{
    int *from = l->from, *until = l->until, spread = l->tip->size - 1;
    gp_starts starts = l->starts;
    gp_site_list_charges(&l->tables->sites, bundle, first, end - first, from + first,
                         until + first);
#pragma omp simd
    for (int q = first; q < end; q++) {
        int begin = GP_MAX(from[q] - starts.first, 0);
        int finish = GP_MAX(until[q] - spread - starts.first, 0);
        from[q] = GP_MIN(begin, starts.count);
        until[q] = GP_MIN(finish, starts.count);
    }
}

/* For the siblings of a unit that has a fixed place among them. */
static void note_fixed(const charge_steps *l, const gp_unit *unit, const gp_unit *parent)
{
    const int *weights = l->tables->weights;
    int end = unit->first_bundle + unit->bundle_count;
    gp_score on_the_right = 0;
    for (int q = parent->first_bundle; q < unit->first_bundle; q++) {
        on_the_right += l->unit * weights[q];
        l->constants[(size_t)l->until[q] * l->stride] -= l->unit * weights[q];
    }
    l->constants[0] += on_the_right;
    for (int q = end; q < parent->first_bundle + parent->bundle_count; q++)
        l->constants[(size_t)l->from[q] * l->stride] += l->unit * weights[q];
}

/* Slopes may wrap round on the way, since their sums fit. */
static void note_in_rows(const charge_steps *l, int side, const gp_unit *sibling, gp_score unit)
{
    const int *weights = l->tables->weights, *from = l->from, *until = l->until;
    uint32_t *slopes = (uint32_t *)l->rows->slopes + side, total = 0;
    uint32_t slope_unit = (uint32_t)(unit >> l->tables->plan->scale.slope_bits);
    gp_score *constants = l->constants;
    size_t lanes = (size_t)l->rows->lanes;
    for (int q = sibling->first_bundle, end = q + sibling->bundle_count; q < end; q++) {
        size_t begin = (size_t)from[q], finish = (size_t)until[q];
        uint32_t slope = slope_unit * (uint32_t)weights[q];
        constants[begin] += unit * weights[q];
        slopes[begin * lanes] -= slope;
        slopes[finish * lanes] -= slope;
        total += slope;
    }
    slopes[0] += total;
}

static void note_in_table(const charge_steps *l, int side, const gp_unit *sibling, gp_score unit)
{
    gp_score *constants = l->constants, *slopes = constants + 1 + side, total = 0;
    size_t stride = l->stride;
    for (int q = sibling->first_bundle, end = q + sibling->bundle_count; q < end; q++) {
        gp_score score = unit * l->tables->weights[q];
        constants[(size_t)l->from[q] * stride] += score;
        slopes[(size_t)l->from[q] * stride] -= score;
        slopes[(size_t)l->until[q] * stride] -= score;
        total += score;
    }
    slopes[0] += total;
}

static void note_bundle(const charge_steps *l)
{
    const gp_unit *units = l->tables->plan->units;
    for (const gp_unit *unit = l->tip; unit->parent >= 0; unit = &units[unit->parent]) {
        if (units[unit->parent].kind == GP_UNIT_FIXED)
            note_fixed(l, unit, &units[unit->parent]);
        for (int side = unit->first_own; side < unit->side_count; side++) {
            gp_sibling_side own = unit->own[side - unit->first_own];
            if (own.multiple > 0 && l->rows)
                note_in_rows(l, side, &units[own.sibling], l->unit * own.multiple);
            else if (own.multiple > 0)
                note_in_table(l, side, &units[own.sibling], l->unit * own.multiple);
        }
    }
}

static void note_steps(charge_steps *l, gp_budget *budget)
{
    const gp_unit *tip = l->tip;
    int all = l->tables->sites.count, end = tip->first_bundle + tip->bundle_count;
    int64_t work = (int64_t)tip->side_count * GP_WORK_PER_RUN +
                   (int64_t)(all - tip->bundle_count) * GP_WORK_PER_PAIR;
    l->from = gp_resize(NULL, 2 * (size_t)all, sizeof(int));
    l->until = l->from + all;
    for (int bundle = tip->first_bundle; bundle < end && gp_budget_spend(budget, work); bundle++) {
        l->unit = l->tables->plan->scale.crossing * l->tables->weights[bundle];
        find_charges(l, bundle, 0, tip->first_bundle);
        find_charges(l, bundle, end, all);
        note_bundle(l);
    }
    free(l->from);
}

void gp_tips_init(gp_tables *tables, bool with_lengths)
{
    const gp_plan *plan = tables->plan;
    const gp_doc *doc = plan->doc;
    tables->sites = gp_site_list_new(doc);
    tables->weights = GP_ARENA_NEW(&tables->arena, int, plan->units[0].bundle_count);
    tables->always_left = GP_ARENA_NEW(&tables->arena, gp_counts, plan->few ? plan->unit_count : 0);
    tables->exact = GP_ARENA_NEW(&tables->arena, gp_score *, plan->tip_count);
    for (int t = 0; t < plan->tip_count; t++)
        GP_EACH_BUNDLE (plan->bundles, &doc->nodes[plan->units[plan->tips[t]].node], bundle) {
            tables->weights[tables->sites.count] = bundle->weight;
            gp_site_list_add(&tables->sites, plan->bundles->points[bundle->point]);
        }
    for (int u = 0; plan->few && u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u];
        gp_counts left = tables->always_left[u];
        for (int i = 0; i < unit->child_count; i++) {
            tables->always_left[unit->children[i]] = left;
            gp_counts_add(&left, &plan->few->below[gp_child(plan, unit, i)->node],
                          unit->kind == GP_UNIT_FIXED);
        }
    }
    /* Half of the lengths' part of a crossing is left for rounding. */
    double most_length = gp_longest_leader(doc) * (double)GP_FIXED_ONE * doc->leader_site_count + 1;
    if (with_lengths)
        tables->length_scale = (double)plan->scale.crossing / (2 * GP_LENGTH_PARTS) / most_length;
}

/* On this grid sums are exact, so a length is the same from whichever start it is reached. */
static double on_grid(double length)
{
    return floor(length * 0x1p20) * 0x1p-20;
}

static GP_VECTORISED void add_weighted(gp_score *scores, const double *lengths, double weight,
                                       int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++)
        scores[i] += (int32_t)(lengths[i] * weight);
}

void gp_tip_add_lengths(const gp_tables *tables, const gp_unit *tip, gp_starts starts,
                        gp_score *scores)
{
    enum { BATCH = 256 };
    const gp_geometry *line = &tables->sites.line;
    double scale = tables->length_scale, step = on_grid(line->real_step * scale), lengths[BATCH];
    for (int b = tip->first_bundle; scale > 0 && b < tip->first_bundle + tip->bundle_count; b++) {
        double across = on_grid((line->real_origin - tables->sites.x[b]) * scale);
        for (int done = 0; done < starts.count; done += BATCH) {
            int count = GP_MIN(starts.count - done, BATCH);
            gp_leader_lengths(line->leader, across + step * (starts.first + done), step,
                              tables->sites.y[b] * scale, count, lengths);
            add_weighted(scores + done, lengths, tables->weights[b], count);
        }
    }
}

static GP_VECTORISED void sum_slopes(gp_slope *slopes, int lanes, int count)
{
    for (int first = 0; first < lanes; first += GP_LANES) {
        gp_slope sum[GP_LANES] = {0}, *row = slopes + first;
        for (int index = 0; index < count; index++, row += lanes)
            for (int i = 0; i < GP_LANES; i++)
                row[i] = sum[i] += row[i];
    }
}

static void fill_directly(const gp_tables *tables, const gp_unit *tip, const gp_rows *rows,
                          gp_budget *budget)
{
    size_t count = (size_t)rows->starts.count + 1;
    memset(rows->slopes, 0, count * (size_t)rows->lanes * sizeof(gp_slope));
    memset(rows->constants, 0, count * sizeof(gp_score));
    assert(!gp_scale_is_coarse(tables->plan->scale));
    if (tip->leader_site_count == 0)
        return;
    note_steps(&(charge_steps){tables, tip, rows->starts, rows, rows->constants, .stride = 1},
               budget);
    if (budget->stop != GP_RUNNING)
        return;
    sum_slopes(rows->slopes, rows->lanes, rows->starts.count);
    for (int i = 1; i < rows->starts.count; i++)
        rows->constants[i] += rows->constants[i - 1];
}

/* With few points, one row for each stretch is enough. There must be no more of them than
 * starts. */
static GP_VECTORISED void fill_by_stretches(const gp_plan *plan, const gp_unit *tip,
                                            const gp_counts *always_left, gp_rows *rows)
{
    const gp_few *few = plan->few;
    gp_counts more_if_left[GP_LENGTH(few->first)];
    gp_score constants[GP_LENGTH(few->first)];
    for (int s = 0; s < few->stretch_count; s++) {
        gp_estimate charged = gp_charged(few, &few->tables[s], &few->below[tip->node]);
        more_if_left[s] = charged.slopes;
        constants[s] = ((int64_t)charged.constant + (int64_t)gp_dot(&charged.slopes, always_left)) *
                       plan->scale.crossing;
    }
    memset(rows->slopes, 0, (size_t)(few->stretch_count * rows->lanes) * sizeof(gp_slope));
    for (const gp_unit *unit = tip; unit->parent >= 0; unit = &plan->units[unit->parent])
        for (int side = unit->first_own; side < unit->side_count; side++) {
            gp_sibling_side own = unit->own[side - unit->first_own];
            int64_t slope = own.multiple * plan->scale.crossing >> plan->scale.slope_bits;
            const gp_counts *sibling = &few->below[plan->units[own.sibling].node];
            for (int s = 0; s < few->stretch_count; s++)
                rows->slopes[s * rows->lanes + side] =
                    (gp_slope)(slope * (int64_t)gp_dot(&more_if_left[s], sibling));
        }
    rows->slope_rows = few->stretch_at + rows->starts.first;
    for (int i = 0; i < rows->starts.count; i++)
        rows->constants[i] = constants[rows->slope_rows[i]];
}

/* NULL if memory or the budget runs out. */
static gp_score *new_exact_table(const gp_tables *tables, const gp_unit *tip, gp_budget *budget)
{
    size_t stride = (size_t)tip->side_count + 1, cells = (size_t)tip->width * stride;
    gp_score *table = gp_try_alloc(cells + stride, sizeof *table);
    charge_steps steps = {tables, tip, {tip->lowest, tip->width}, .constants = table, stride};
    if (table)
        note_steps(&steps, budget);
    if (!table || !gp_budget_spend(budget, (int64_t)cells * GP_WORK_PER_PAIR)) {
        free(table);
        return NULL;
    }
    for (size_t i = stride; i < cells; i++)
        table[i] += table[i - stride];
    return table;
}

static const gp_score *exact_row(const gp_tables *tables, const gp_unit *tip, int start)
{
    return tables->exact[tip->first_tip] +
           (size_t)(start - tip->lowest) * (size_t)(tip->side_count + 1);
}

gp_score gp_tip_slopes(const gp_tables *tables, const gp_unit *tip, int start,
                       const gp_answer *context)
{
    const gp_score *slopes = exact_row(tables, tip, start) + 1;
    gp_score sum = 0;
    for (int i = 0; i < tip->side_count; i++)
        sum += context[i] ? slopes[i] : 0;
    return sum;
}

/* Slopes are rounded down. */
static bool fill_coarsely(const gp_tables *tables, const gp_unit *tip, const gp_rows *rows,
                          gp_budget *budget)
{
    gp_score **table = &tables->exact[tip->first_tip];
    if (!*table)
        *table = new_exact_table(tables, tip, budget);
    for (int i = 0, bits = tables->plan->scale.slope_bits; *table && i < rows->starts.count; i++) {
        const gp_score *row = exact_row(tables, tip, rows->starts.first + i);
        gp_slope *slopes = gp_row_at(rows, rows->starts.first + i).slopes;
        rows->constants[i] = row[0];
        for (int side = 0; side < rows->lanes; side++)
            slopes[side] = side < tip->side_count ? (gp_slope)(row[1 + side] >> bits) : 0;
    }
    return *table && gp_budget_spend(budget, (int64_t)rows->starts.count * tip->side_count);
}

bool gp_tip_fill(const gp_tables *tables, const gp_unit *tip, gp_rows *rows, gp_budget *budget)
{
    gp_starts starts = rows->starts;
    bool shares = gp_has_stretch_rows(tip) && tables->plan->few->stretch_count < starts.count;
    if (shares)
        fill_by_stretches(tables->plan, tip, &tables->always_left[tip - tables->plan->units], rows);
    else if (!gp_scale_is_coarse(tables->plan->scale))
        fill_directly(tables, tip, rows, budget);
    else if (!fill_coarsely(tables, tip, rows, budget))
        return false;
    gp_tip_add_lengths(tables, tip, starts, rows->constants);
    const gp_node *pins = &tables->plan->doc->nodes[tip->node];
    for (int i = 0; i < starts.count && starts.first + i < pins->lowest; i++)
        rows->constants[i] = GP_NEVER;
    for (int i = starts.count - 1; i >= 0 && starts.first + i + tip->size - 1 > pins->highest; i--)
        rows->constants[i] = GP_NEVER;
    return gp_budget_spend(budget, shares ? starts.count + gp_stretch_work(tables->plan, tip)
                                          : starts.count * gp_tip_work(rows->lanes));
}
