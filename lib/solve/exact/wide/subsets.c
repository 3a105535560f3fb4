/* For order problems whose multipliers say little: the dynamic program over all sets of children,
 *
 *     rest(all) = 0     rest(S) = min over c outside S of next(S, c) + rest(S + c)
 *
 * next(S, c) is a sum over the members of S, with terms that depend on the positions that S fills.
 * It is put together from a part for the first few children, which is kept in a table, and one for
 * the others, which is the same for a whole run of sets. */
#include "solve/exact/wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

enum { DROPPED_BITS = 4 }; /* of a rest, which is kept in 16 */

typedef struct {
    int32_t of[2 * GP_LANES];
} by_child;

typedef struct {
    const gp_reduced_costs *reduced;
    int count, few;
    int *filled_by_few; /* by set of the first few */
    /* By positions filled, a row for each child: what it adds by being a member. A last row has the
     * costs after no members. */
    by_child *terms;
    by_child *
        *first_parts;      /* by the positions that the others fill, then by set of the first few */
    by_child *other_parts; /* by the positions that the first few fill */
} completion;

double gp_completion_work(const gp_order_problem *problem)
{
    if (problem->count > GP_MOST_COMPLETED || problem->size > GP_MOST_POSITIONS)
        return INFINITY;
    return ldexp(GP_WORK_PER_SET, problem->count);
}

int32_t gp_reduced_rest(const gp_reduced_costs *reduced, gp_prefix prefix)
{
    return reduced->rests[prefix.members] << DROPPED_BITS;
}

static by_child *terms_at(const completion *w, int filled)
{
    return w->terms + (size_t)filled * (size_t)(w->count + 1);
}

static void list_terms(const completion *w, int filled)
{
    by_child *terms = terms_at(w, filled);
    for (int c = 0; c < w->count; c++) {
        const gp_reduced_rows *rows = &w->reduced->children[c];
        int slot = filled - rows->first;
        bool is_within = slot >= 0 && slot < rows->count;
        terms[w->count].of[c] = is_within ? rows->excess[slot] : GP_OVER_LIMIT;
        for (int s = 0; is_within && s < w->count; s++) {
            terms[s].of[c] =
                rows->if_left[s * rows->stride + slot] - rows->if_right[s * rows->stride + slot];
            terms[w->count].of[c] += rows->if_right[s * rows->stride + slot];
        }
    }
}

static GP_VECTORISED void add_terms(const by_child *terms, uint64_t members, by_child *out)
{
    by_child sum = {0};
    for (; members != 0; members &= members - 1)
        for (int c = 0; c < GP_LENGTH(sum.of); c++)
            sum.of[c] += terms[__builtin_ctzll(members)].of[c];
    *out = sum;
}

static const by_child *first_parts_at(const completion *w, int filled)
{
    if (!w->first_parts[filled]) {
        w->first_parts[filled] = gp_try_alloc((size_t)1 << w->few, sizeof(by_child));
        for (int few = 0; w->first_parts[filled] && few < 1 << w->few; few++)
            add_terms(terms_at(w, filled + w->filled_by_few[few]),
                      (uint64_t)few | UINT64_C(1) << w->count, &w->first_parts[filled][few]);
    }
    return w->first_parts[filled];
}

static int filled_by(const gp_order_problem *problem, uint64_t members)
{
    int filled = 0;
    for (; members != 0; members &= members - 1)
        filled += problem->children[__builtin_ctzll(members)].unit->size;
    return filled;
}

/* The sets that have these of the other children. `done_for` says for which each part was made. */
static bool complete_run(const completion *w, uint32_t others, uint32_t *done_for, uint16_t *rests)
{
    int filled = filled_by(w->reduced->problem, others);
    uint32_t all = (UINT32_C(1) << w->count) - 1;
    const by_child *first_parts = first_parts_at(w, filled);
    for (int few = (1 << w->few) - 1; first_parts && few >= 0; few--) {
        int part = w->filled_by_few[few];
        if (done_for[part] != others + 1)
            add_terms(terms_at(w, filled + part), others, &w->other_parts[part]);
        done_for[part] = others + 1;
        const int32_t *first = first_parts[few].of, *other = w->other_parts[part].of;
        uint32_t set = others | (uint32_t)few;
        int32_t least = set == all ? 0 : UINT16_MAX << DROPPED_BITS;
        for (uint32_t outside = all & ~set; outside != 0; outside &= outside - 1) {
            int c = __builtin_ctz(outside);
            int32_t onward =
                first[c] + other[c] + (rests[set | (outside & -outside)] << DROPPED_BITS);
            least = GP_MIN(least, onward);
        }
        rests[set] = (uint16_t)(least >> DROPPED_BITS);
    }
    return first_parts != NULL;
}

void gp_reduced_complete(gp_reduced_costs *reduced, gp_budget *budget)
{
    const gp_order_problem *problem = reduced->problem;
    int count = problem->count, few = GP_MIN(count - 1, GP_TABLE_CHILDREN),
        positions = problem->size + 1;
    completion w = {.reduced = reduced,
                    .count = count,
                    .few = few,
                    .filled_by_few = GP_NEW(int, 1 << few),
                    .terms = GP_NEW(by_child, positions * (count + 1)),
                    .first_parts = GP_NEW(by_child *, positions),
                    .other_parts = GP_NEW(by_child, positions)};
    for (int set = 0; set < 1 << few; set++)
        w.filled_by_few[set] = filled_by(problem, (uint64_t)set);
    for (int filled = 0; filled < positions; filled++)
        list_terms(&w, filled);
    uint32_t *done_for = GP_NEW(uint32_t, positions);
    uint16_t *rests = gp_try_alloc((size_t)1 << count, sizeof *rests);
    bool ok = rests != NULL;
    for (int run = (1 << (count - few)) - 1; ok && run >= 0; run--)
        ok = complete_run(&w, (uint32_t)run << few, done_for, rests) &&
             gp_budget_spend(budget, GP_WORK_PER_SET << few);
    if (ok)
        reduced->rests = rests;
    else
        free(rests);
    for (int filled = 0; filled < positions; filled++)
        free(w.first_parts[filled]);
    free(done_for);
    free(w.filled_by_few);
    free(w.terms);
    free(w.first_parts);
    free(w.other_parts);
}
