/* The charge of a pair of sites steps up or down once as the tip moves. The steps are first noted
 * at the starts where they happen, and then summed from left to right. */
#include "solve/exact/tips.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "solve/exact/work.h"

enum { BATCH = 256, ALWAYS_LEFT = -1, ALWAYS_RIGHT = -2 };

gp_tips gp_tips_new(const gp_plan *plan, bool with_lengths)
{
    const gp_doc *doc = plan->doc;
    const gp_bundles *bundles = plan->bundles;
    gp_tips tips = {.plan = plan,
                    .sites = gp_site_list_new(doc),
                    .weights = GP_NEW(int, plan->units[0].bundle_count),
                    .tables = GP_NEW(gp_score *, plan->tip_count)};
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_unit *tip = &plan->units[plan->tips[t]];
        const gp_bundle *own = bundles->items + bundles->first[doc->nodes[tip->node].first_leaf];
        for (int b = 0; b < tip->bundle_count; b++) {
            tips.weights[tips.sites.count] = own[b].weight;
            gp_site_list_add(&tips.sites, bundles->points[own[b].point]);
        }
    }
    /* Half of the lengths' part of a crossing is left for rounding. */
    double most_length = gp_longest_leader(doc) * (double)GP_FIXED_ONE * doc->site_count + 1;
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

/* Where the steps of one tip are noted: in rows or in a table. The start after the last takes all
 * steps beyond it. */
typedef struct {
    const gp_tips *tips;
    const gp_unit *tip;
    gp_starts starts;
    const gp_rows *rows;
    gp_score *table;
    gp_budget *budget;
} ledger;

/* Charges that begin at from[i] with the tip on the left, and end at until[i] with it on the right;
 * both as indices of starts. */
typedef struct {
    int from[BATCH], until[BATCH];
    const int *weights;
    int count;
    int64_t factor;
} batch;

static GP_VECTORISED int64_t clamp_to_starts(batch *b, gp_starts starts)
{
    int total = 0, count = b->count;
#pragma omp simd reduction(+ : total)
    for (int i = 0; i < count; i++) {
        int from = b->from[i] - starts.first, until = b->until[i] - starts.first;
        from = from > 0 ? from : 0;
        until = until > 0 ? until : 0;
        b->from[i] = from < starts.count ? from : starts.count;
        b->until[i] = until < starts.count ? until : starts.count;
        total += b->weights[i];
    }
    return total;
}

/* The constant has the charges with the tip on the left, and the slope those on the right less
 * those on the left. Slopes may wrap round on the way, since their sums fit. */
static void note_in_rows(const gp_rows *rows, gp_score_scale scale, const batch *b, int side,
                         int64_t total)
{
    uint32_t *slopes = (uint32_t *)rows->slopes + side;
    uint32_t factor = (uint32_t)(b->factor >> scale.slope_bits);
    size_t lanes = (size_t)rows->lanes;
    slopes[0] += factor * (uint32_t)total;
    for (int i = 0; i < b->count; i++) {
        rows->constants[b->from[i]] += b->factor * b->weights[i];
        slopes[(size_t)b->from[i] * lanes] -= factor * (uint32_t)b->weights[i];
        slopes[(size_t)b->until[i] * lanes] -= factor * (uint32_t)b->weights[i];
    }
}

static void note_in_table(gp_score *table, size_t stride, const batch *b, int side, int64_t total)
{
    gp_score *slopes = table + 1 + side;
    slopes[0] += b->factor * total;
    for (int i = 0; i < b->count; i++) {
        gp_score score = b->factor * b->weights[i];
        table[(size_t)b->from[i] * stride] += score;
        slopes[(size_t)b->from[i] * stride] -= score;
        slopes[(size_t)b->until[i] * stride] -= score;
    }
}

static void note_batch(const ledger *l, batch *b, int side)
{
    int64_t total = clamp_to_starts(b, l->starts);
    size_t stride = l->table ? (size_t)l->tip->side_count + 1 : 1;
    gp_score *constants = l->table ? l->table : l->rows->constants;
    if (side == ALWAYS_LEFT) {
        for (int i = 0; i < b->count; i++)
            constants[(size_t)b->from[i] * stride] += b->factor * b->weights[i];
    } else if (side == ALWAYS_RIGHT) {
        constants[0] += b->factor * total;
        for (int i = 0; i < b->count; i++)
            constants[(size_t)b->until[i] * stride] -= b->factor * b->weights[i];
    } else if (l->table) {
        note_in_table(l->table, stride, b, side, total);
    } else {
        note_in_rows(l->rows, l->tips->plan->scale, b, side, total);
    }
}

/* Notes the tip's charges for the bundles first .. end - 1, which all stand on one side of it. */
static void note_bundles(const ledger *l, int first, int end, int multiple, int side)
{
    const gp_tips *tips = l->tips;
    const gp_unit *tip = l->tip;
    int64_t work = GP_WORK_PER_RUN + (int64_t)(end - first) * GP_WORK_PER_PAIR;
    batch b;
    for (int p = tip->first_bundle;
         p < tip->first_bundle + tip->bundle_count && gp_budget_spend(l->budget, work); p++) {
        b.factor = tips->plan->scale.crossing * tips->weights[p] * multiple;
        for (int q = first; q < end; q += BATCH) {
            b.count = GP_MIN(end - q, BATCH);
            b.weights = tips->weights + q;
            gp_site_list_charges(&tips->sites, p, q, b.count, b.from, b.until);
            note_batch(l, &b, side);
        }
    }
}

static void note_steps(const ledger *l)
{
    const gp_unit *units = l->tips->plan->units;
    for (const gp_unit *unit = l->tip; unit->parent >= 0; unit = &units[unit->parent]) {
        const gp_unit *parent = &units[unit->parent];
        if (parent->kind == GP_UNIT_FIXED) {
            note_bundles(l, parent->first_bundle, unit->first_bundle, 1, ALWAYS_RIGHT);
            note_bundles(l, unit->first_bundle + unit->bundle_count,
                         parent->first_bundle + parent->bundle_count, 1, ALWAYS_LEFT);
        }
        for (int side = unit->first_own; side < unit->side_count; side++) {
            gp_sibling_side own = unit->own[side - unit->first_own];
            const gp_unit *sibling = &units[own.sibling];
            if (own.multiple > 0)
                note_bundles(l, sibling->first_bundle,
                             sibling->first_bundle + sibling->bundle_count, own.multiple, side);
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
                          gp_budget *budget)
{
    size_t count = (size_t)rows->starts.count + 1;
    memset(rows->slopes, 0, count * (size_t)rows->lanes * sizeof(gp_slope));
    memset(rows->constants, 0, count * sizeof(gp_score));
    if (tip->site_count == 0)
        return;
    note_steps(&(ledger){tips, tip, rows->starts, rows, NULL, budget});
    if (budget->stop != GP_RUNNING)
        return;
    sum_slopes(rows->slopes, rows->lanes, rows->starts.count);
    for (int i = 1; i < rows->starts.count; i++)
        rows->constants[i] += rows->constants[i - 1];
    gp_tip_add_lengths(tips, tip, rows->starts, rows->constants);
}

/* NULL if memory or the budget runs out. */
static gp_score *new_table(const gp_tips *tips, const gp_unit *tip, gp_budget *budget)
{
    size_t stride = (size_t)tip->side_count + 1, width = (size_t)tip->width;
    gp_starts starts = {tip->lowest, tip->width};
    gp_score *table = gp_try_alloc((width + 1) * stride, sizeof *table);
    if (table)
        note_steps(&(ledger){tips, tip, starts, NULL, table, budget});
    if (!table || !gp_budget_spend(budget, (int64_t)(width * stride) * GP_WORK_PER_PAIR +
                                               (int64_t)width * tip->bundle_count)) {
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
        gp_slope *slopes = gp_row(rows, rows->starts.first + i).slopes;
        rows->constants[i] = row[0];
        for (int side = 0; side < rows->lanes; side++)
            slopes[side] = side < tip->side_count
                               ? (gp_slope)(row[1 + side] >> tips->plan->scale.slope_bits)
                               : 0;
    }
    return *table && gp_budget_spend(budget, (int64_t)rows->starts.count * tip->side_count);
}

bool gp_tip_fill(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows, gp_budget *budget)
{
    if (!tip->has_table)
        fill_directly(tips, tip, rows, budget);
    else if (!fill_from_table(tips, tip, rows, budget))
        return false;
    int first = rows->starts.first, last = first + rows->starts.count - 1;
    for (int start = first; start <= last && is_pinned_away(tips, tip, start); start++)
        rows->constants[start - first] = GP_NEVER;
    for (int start = last; start >= first && is_pinned_away(tips, tip, start); start--)
        rows->constants[start - first] = GP_NEVER;
    return gp_budget_spend(budget, rows->starts.count * gp_tip_work(rows->lanes));
}
