/* For order problems whose multipliers say little: the dynamic program over all sets of children,
 *
 *     rest(all) = 0     rest(S) = min over c outside S of next(S, c) + rest(S + c)
 *
 * next(S, c) is a sum over the members of S, with terms that depend on the positions that S fills.
 * It is put together from a part for the first few children, which is kept in a table, and one for
 * the others, which is the same for a whole run of sets. */
#include "solve/exact/wide.h"

#include <stdlib.h>

#include "base/simd.h"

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
    by_child **first_parts; /* by what the others fill, then by set of the first few */
    by_child *other_parts;  /* by the positions that the first few fill */
    uint32_t *made_for;     /* likewise: the set of the others that the part is for, plus 1 */
} completion;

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

/* The sets that have these of the other children.  */
static bool complete_run(const completion *w, uint32_t others, uint16_t *rests)
{
    int filled = filled_by(w->reduced->problem, others);
    uint32_t all = (UINT32_C(1) << w->count) - 1;
    const by_child *first_parts = first_parts_at(w, filled);
    for (int few = (1 << w->few) - 1; first_parts && few >= 0; few--) {
        int part = w->filled_by_few[few];
        if (w->made_for[part] != others + 1)
            add_terms(terms_at(w, filled + part), others, &w->other_parts[part]);
        w->made_for[part] = others + 1;
        const int32_t *first = first_parts[few].of, *other = w->other_parts[part].of;
        uint32_t set = others | (uint32_t)few;
        int32_t least = set == all ? 0 : UINT16_MAX << GP_REST_BITS;
        for (uint32_t outside = all & ~set; outside != 0; outside &= outside - 1) {
            int c = __builtin_ctz(outside);
            int32_t onward =
                first[c] + other[c] + (rests[set | (outside & -outside)] << GP_REST_BITS);
            least = GP_MIN(least, onward);
        }
        rests[set] = (uint16_t)(least >> GP_REST_BITS);
    }
    return first_parts != NULL;
}

uint16_t *gp_cheapest_rests(const gp_reduced_costs *reduced, gp_budget *budget)
{
    int count = reduced->problem->count, positions = reduced->problem->size + 1;
    int few = GP_MIN(count - 1, GP_TABLE_CHILDREN);
    gp_arena arena = {0};
    completion w = {reduced, count, few, .filled_by_few = GP_ARENA_NEW(&arena, int, 1 << few)};
    w.terms = GP_ARENA_NEW(&arena, by_child, (count + 1) * positions);
    w.first_parts = GP_ARENA_NEW(&arena, by_child *, positions);
    w.other_parts = GP_ARENA_NEW(&arena, by_child, positions);
    w.made_for = GP_ARENA_NEW(&arena, uint32_t, positions);
    for (int set = 0; set < 1 << few; set++)
        w.filled_by_few[set] = filled_by(reduced->problem, (uint64_t)set);
    for (int filled = 0; filled < positions; filled++)
        list_terms(&w, filled);
    uint16_t *rests = gp_try_alloc((size_t)1 << count, sizeof *rests);
    for (int run = (1 << (count - few)) - 1; rests && run >= 0; run--)
        if (!complete_run(&w, (uint32_t)run << few, rests) ||
            !gp_budget_spend(budget, GP_WORK_PER_SET << few)) {
            free(rests);
            rests = NULL;
        }
    for (int filled = 0; filled < positions; filled++)
        free(w.first_parts[filled]);
    gp_arena_free(&arena);
    return rests;
}
