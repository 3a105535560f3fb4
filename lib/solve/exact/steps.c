/* A plane's constant has the charges with the tip on the left of every sibling. A slope has those
 * with it on the right of that sibling, less those on the left. */
#include "solve/exact/steps.h"

#include <stdlib.h>

#include "base/simd.h"
#include "solve/exact/work.h"

/* One bundle of the tip against all others. */
typedef struct {
    const gp_tips *tips;
    const gp_unit *tip;
    gp_starts starts;
    const gp_rows *rows; /* where the slopes go; or NULL, if they follow the constants in a table */
    gp_score *constants;
    size_t stride; /* of the constants */
    gp_score unit; /* of a crossing with one other site */
    /* By bundle: the charge begins at `from` with the tip on the left, and ends at `until` with it
     * on the right. Both are indices of starts. */
    int *from, *until;
} ledger;

/* A leaf of a blurred tip may stand up to `blur` after the start. Only what it is charged at all of
 * those positions counts. */
static GP_VECTORISED void clamp_to_starts(int *restrict from, int *restrict until, int count,
                                          gp_starts starts, int blur)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        int begin = GP_MAX(from[i] - starts.first, 0),
            end = GP_MAX(until[i] - blur - starts.first, 0);
        from[i] = GP_MIN(begin, starts.count);
        until[i] = GP_MIN(end, starts.count);
    }
}

static void find_charges(const ledger *l, int bundle, int first, int end)
{
    gp_site_list_charges(&l->tips->sites, bundle, first, end - first, l->from + first,
                         l->until + first);
    clamp_to_starts(l->from + first, l->until + first, end - first, l->starts, l->tip->size - 1);
}

/* For the siblings of a unit that has a fixed place among them. */
static void note_fixed(const ledger *l, const gp_unit *unit, const gp_unit *parent)
{
    const int *weights = l->tips->weights;
    gp_score on_the_right = 0;
    for (int q = parent->first_bundle; q < unit->first_bundle; q++) {
        on_the_right += l->unit * weights[q];
        l->constants[(size_t)l->until[q] * l->stride] -= l->unit * weights[q];
    }
    l->constants[0] += on_the_right;
    for (int q = unit->first_bundle + unit->bundle_count;
         q < parent->first_bundle + parent->bundle_count; q++)
        l->constants[(size_t)l->from[q] * l->stride] += l->unit * weights[q];
}

/* Slopes may wrap round on the way, since their sums fit. */
static void note_in_rows(const ledger *l, int side, const gp_unit *sibling, gp_score unit)
{
    const int *weights = l->tips->weights, *from = l->from, *until = l->until;
    uint32_t *slopes = (uint32_t *)l->rows->slopes + side, total = 0;
    uint32_t slope_unit = (uint32_t)(unit >> l->tips->plan->scale.slope_bits);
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

static void note_in_table(const ledger *l, int side, const gp_unit *sibling, gp_score unit)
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

static void note_bundle(const ledger *l)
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

static void note_steps(ledger *l, gp_budget *budget)
{
    const gp_unit *tip = l->tip;
    int all = l->tips->sites.count, end = tip->first_bundle + tip->bundle_count;
    int64_t work = (int64_t)tip->side_count * GP_WORK_PER_RUN +
                   (int64_t)(all - tip->bundle_count) * GP_WORK_PER_PAIR;
    l->from = gp_resize(NULL, 2 * (size_t)all, sizeof(int));
    l->until = l->from + all;
    for (int bundle = tip->first_bundle; bundle < end && gp_budget_spend(budget, work); bundle++) {
        l->unit = l->tips->plan->scale.crossing * l->tips->weights[bundle];
        find_charges(l, bundle, 0, tip->first_bundle);
        find_charges(l, bundle, end, all);
        note_bundle(l);
    }
    free(l->from);
}

void gp_steps_into_rows(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows,
                        gp_budget *budget)
{
    note_steps(&(ledger){tips, tip, rows->starts, rows, rows->constants, .stride = 1}, budget);
}

void gp_steps_into_table(const gp_tips *tips, const gp_unit *tip, gp_score *table,
                         gp_budget *budget)
{
    gp_starts starts = {tip->lowest, tip->width};
    note_steps(&(ledger){tips, tip, starts, NULL, table, .stride = (size_t)tip->side_count + 1},
               budget);
}
