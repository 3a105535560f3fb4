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
    const gp_tips *tips;
    const gp_unit *tip;
    gp_starts starts;
    bool by_stretch;     /* the starts are the stretches, and the bundles are summed by point */
    const gp_rows *rows; /* where the slopes go; or NULL, if they follow the constants in a table */
    gp_score *constants;
    size_t stride; /* of the constants */
    gp_score unit; /* of a crossing with one other site */
    /* By bundle: the charge begins at `from` with the tip on the left, and ends at `until` with it
     * on the right. Both are indices of starts. */
    int *from, *until;
} charge_steps;

/* A leaf of a contracted tip may stand up to `spread` after the start. Only what it is charged at
 * all of those positions counts. */
static GP_VECTORISED void clamp_to_starts(int *restrict from, int *restrict until, int count,
                                          gp_starts starts, int spread)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        int begin = GP_MAX(from[i] - starts.first, 0),
            end = GP_MAX(until[i] - spread - starts.first, 0);
        from[i] = GP_MIN(begin, starts.count);
        until[i] = GP_MIN(end, starts.count);
    }
}

static void find_charges(const charge_steps *l, int bundle, int first, int end)
{
    gp_site_list_charges(&l->tips->sites, bundle, first, end - first, l->from + first,
                         l->until + first);
    clamp_to_starts(l->from + first, l->until + first, end - first, l->starts, l->tip->size - 1);
}

static void find_charges_by_point(const charge_steps *l, int bundle)
{
    const gp_few *few = l->tips->plan->few;
    const gp_charge *charges = few->charges[l->tips->points[bundle]];
    for (int q = 0; q < few->points; q++) {
        l->from[q] = few->stretch_at[charges[q].from];
        l->until[q] = few->stretch_at[charges[q].until];
    }
}

/* The weights of a run of bundles, and in *range their indices in those, `from` and `until`. */
static inline const int *weights_of(const charge_steps *l, gp_span *range, gp_counts *room)
{
    if (!l->by_stretch)
        return l->tips->weights;
    *room = l->tips->before[range->last + 1];
    gp_counts_add(room, &l->tips->before[range->first], -1);
    *range = (gp_span){0, l->tips->plan->few->points - 1};
    return room->at;
}

/* For the siblings of a unit that has a fixed place among them. */
static void note_fixed(const charge_steps *l, const gp_unit *unit, const gp_unit *parent)
{
    gp_counts room;
    gp_span left = {parent->first_bundle, unit->first_bundle - 1};
    gp_span right = {unit->first_bundle + unit->bundle_count,
                     parent->first_bundle + parent->bundle_count - 1};
    const int *weights = weights_of(l, &left, &room);
    gp_score on_the_right = 0;
    for (int q = left.first; q <= left.last; q++) {
        on_the_right += l->unit * weights[q];
        l->constants[(size_t)l->until[q] * l->stride] -= l->unit * weights[q];
    }
    l->constants[0] += on_the_right;
    weights = weights_of(l, &right, &room);
    for (int q = right.first; q <= right.last; q++)
        l->constants[(size_t)l->from[q] * l->stride] += l->unit * weights[q];
}

/* Slopes may wrap round on the way, since their sums fit. */
static void note_in_rows(const charge_steps *l, int side, const gp_unit *sibling, gp_score unit)
{
    gp_counts room;
    gp_span range = {sibling->first_bundle, sibling->first_bundle + sibling->bundle_count - 1};
    const int *weights = weights_of(l, &range, &room), *from = l->from, *until = l->until;
    uint32_t *slopes = (uint32_t *)l->rows->slopes + side, total = 0;
    uint32_t slope_unit = (uint32_t)(unit >> l->tips->plan->scale.slope_bits);
    gp_score *constants = l->constants;
    size_t lanes = (size_t)l->rows->lanes;
    for (int q = range.first; q <= range.last; q++) {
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
        gp_score score = unit * l->tips->weights[q];
        constants[(size_t)l->from[q] * stride] += score;
        slopes[(size_t)l->from[q] * stride] -= score;
        slopes[(size_t)l->until[q] * stride] -= score;
        total += score;
    }
    slopes[0] += total;
}

static void note_bundle(const charge_steps *l)
{
    const gp_unit *units = l->tips->plan->units;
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
    int all = l->tips->sites.count, end = tip->first_bundle + tip->bundle_count;
    int64_t work = (int64_t)tip->side_count * GP_WORK_PER_RUN +
                   gp_pairs_of_bundle(l->tips->plan, tip, l->by_stretch) * GP_WORK_PER_PAIR;
    l->from = gp_resize(NULL, 2 * (size_t)all, sizeof(int));
    l->until = l->from + all;
    for (int bundle = tip->first_bundle; bundle < end && gp_budget_spend(budget, work); bundle++) {
        l->unit = l->tips->plan->scale.crossing * l->tips->weights[bundle];
        if (l->by_stretch) {
            find_charges_by_point(l, bundle);
        } else {
            find_charges(l, bundle, 0, tip->first_bundle);
            find_charges(l, bundle, end, all);
        }
        note_bundle(l);
    }
    free(l->from);
}

enum { BATCH = 256 };

gp_tips gp_tips_new(const gp_plan *plan, bool with_lengths)
{
    const gp_doc *doc = plan->doc;
    const gp_bundles *bundles = plan->bundles;
    gp_tips tips = {.plan = plan,
                    .sites = gp_site_list_new(doc),
                    .weights = GP_NEW(int, plan->units[0].bundle_count),
                    .points = GP_NEW(int, plan->units[0].bundle_count),
                    .before = GP_NEW(gp_counts, plan->few ? plan->units[0].bundle_count + 1 : 0),
                    .tables = GP_NEW(gp_score *, plan->tip_count)};
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[t]];
        const gp_bundle *own = bundles->items + bundles->first[doc->nodes[tip->node].first_leaf];
        for (int b = 0; b < tip->bundle_count; b++) {
            int next = tips.sites.count;
            tips.weights[next] = own[b].weight;
            tips.points[next] = own[b].point;
            if (plan->few) {
                tips.before[next + 1] = tips.before[next];
                tips.before[next + 1].at[own[b].point] += own[b].weight;
            }
            gp_site_list_add(&tips.sites, bundles->points[own[b].point]);
        }
    }
    /* Half of the lengths' part of a crossing is left for rounding. */
    double most_length = gp_longest_leader(doc) * (double)GP_FIXED_ONE * doc->leader_site_count + 1;
    if (with_lengths)
        tips.length_scale = (double)plan->scale.crossing / (2 * GP_LENGTH_PARTS) / most_length;
    return tips;
}

void gp_tips_free(gp_tips *tips)
{
    for (int t = 0; t < tips->plan->tip_count; t++)
        free(tips->tables[t]);
    free(tips->tables);
    free(tips->weights);
    free(tips->points);
    free(tips->before);
    gp_site_list_free(&tips->sites);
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

void gp_tip_add_lengths(const gp_tips *tips, const gp_unit *tip, gp_starts starts, gp_score *scores)
{
    const gp_geometry *line = &tips->sites.line;
    double scale = tips->length_scale, step = on_grid(line->real_step * scale), lengths[BATCH];
    for (int b = tip->first_bundle; scale > 0 && b < tip->first_bundle + tip->bundle_count; b++) {
        double across = on_grid((line->real_origin - tips->sites.x[b]) * scale);
        for (int done = 0; done < starts.count; done += BATCH) {
            int count = GP_MIN(starts.count - done, BATCH);
            gp_leader_lengths(line->leader, across + step * (starts.first + done), step,
                              tips->sites.y[b] * scale, count, lengths);
            add_weighted(scores + done, lengths, tips->weights[b], count);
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

static void fill_directly(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows,
                          bool by_stretch, gp_budget *budget)
{
    size_t count = (size_t)rows->starts.count + 1;
    memset(rows->slopes, 0, count * (size_t)rows->lanes * sizeof(gp_slope));
    memset(rows->constants, 0, count * sizeof(gp_score));
    assert(!gp_scale_is_coarse(tips->plan->scale));
    if (tip->leader_site_count == 0)
        return;
    note_steps(
        &(charge_steps){tips, tip, rows->starts, by_stretch, rows, rows->constants, .stride = 1},
        budget);
    if (budget->stop != GP_RUNNING)
        return;
    sum_slopes(rows->slopes, rows->lanes, rows->starts.count);
    for (int i = 1; i < rows->starts.count; i++)
        rows->constants[i] += rows->constants[i - 1];
}

/* Fills one row for each stretch, of which there must be no more than starts. */
static void fill_by_stretches(const gp_tips *tips, const gp_unit *tip, gp_rows *rows,
                              gp_budget *budget)
{
    const gp_few *few = tips->plan->few;
    gp_score constants[GP_LENGTH(few->first)];
    gp_rows by_stretch = {{0, few->stretch_count}, rows->lanes, rows->slopes, constants, NULL};
    fill_directly(tips, tip, &by_stretch, true, budget);
    rows->slope_rows = few->stretch_at + rows->starts.first;
    for (int i = 0; i < rows->starts.count; i++)
        rows->constants[i] = constants[rows->slope_rows[i]];
}

/* NULL if memory or the budget runs out. */
static gp_score *new_table(const gp_tips *tips, const gp_unit *tip, gp_budget *budget)
{
    size_t stride = (size_t)tip->side_count + 1, width = (size_t)tip->width;
    gp_starts starts = {tip->lowest, tip->width};
    gp_score *table = gp_try_alloc((width + 1) * stride, sizeof *table);
    if (table)
        note_steps(&(charge_steps){tips, tip, starts, .constants = table, .stride = stride},
                   budget);
    if (!table ||
        !gp_budget_spend(budget,
                         (int64_t)(width * stride) * GP_WORK_PER_PAIR +
                             (tips->length_scale > 0 ? (int64_t)width * tip->bundle_count : 0))) {
        free(table);
        return NULL;
    }
    for (size_t i = stride; i < width * stride; i++)
        table[i] += table[i - stride];
    gp_score *lengths = GP_NEW(gp_score, width);
    gp_tip_add_lengths(tips, tip, starts, lengths);
    for (size_t i = 0; i < width; i++)
        table[i * stride] += lengths[i];
    free(lengths);
    return table;
}

static bool is_pinned_away(const gp_tips *tips, const gp_unit *tip, int start)
{
    const gp_node *node = &tips->plan->doc->nodes[tip->node];
    return start < node->lowest || start + tip->size - 1 > node->highest;
}

static const gp_score *table_row(const gp_tips *tips, const gp_unit *tip, int start)
{
    return tips->tables[tip->first_tip] +
           (size_t)(start - tip->lowest) * (size_t)(tip->side_count + 1);
}

gp_score gp_tip_score(const gp_tips *tips, const gp_unit *tip, int start, const gp_answer *context)
{
    const gp_score *row = table_row(tips, tip, start);
    gp_score score = row[0];
    for (int i = 0; i < tip->side_count; i++)
        score += context[i] ? row[1 + i] : 0;
    return is_pinned_away(tips, tip, start) ? GP_NEVER : score;
}

/* Slopes are rounded down. */
static bool fill_from_table(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows,
                            gp_budget *budget)
{
    gp_score **table = &tips->tables[tip->first_tip];
    if (!*table)
        *table = new_table(tips, tip, budget);
    for (int i = 0; *table && i < rows->starts.count; i++) {
        const gp_score *row = table_row(tips, tip, rows->starts.first + i);
        gp_slope *slopes = gp_row_at(rows, rows->starts.first + i).slopes;
        rows->constants[i] = row[0];
        for (int side = 0; side < rows->lanes; side++)
            slopes[side] = side < tip->side_count
                               ? (gp_slope)(row[1 + side] >> tips->plan->scale.slope_bits)
                               : 0;
    }
    return *table && gp_budget_spend(budget, (int64_t)rows->starts.count * tip->side_count);
}

bool gp_tip_fill(const gp_tips *tips, const gp_unit *tip, gp_rows *rows, gp_budget *budget)
{
    bool shares = gp_has_stretch_rows(tip) && tips->plan->few->stretch_count < rows->starts.count;
    if (shares)
        fill_by_stretches(tips, tip, rows, budget);
    else if (!tip->has_table)
        fill_directly(tips, tip, rows, false, budget);
    else if (!fill_from_table(tips, tip, rows, budget))
        return false;
    if (!tip->has_table)
        gp_tip_add_lengths(tips, tip, rows->starts, rows->constants);
    int first = rows->starts.first, last = first + rows->starts.count - 1;
    for (int start = first; start <= last && is_pinned_away(tips, tip, start); start++)
        rows->constants[start - first] = GP_NEVER;
    for (int start = last; start >= first && is_pinned_away(tips, tip, start); start--)
        rows->constants[start - first] = GP_NEVER;
    return gp_budget_spend(budget, rows->starts.count * (shares ? 1 : gp_tip_work(rows->lanes)));
}
