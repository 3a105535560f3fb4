/* Once a unit's start and context are decided, and the order of its children, each child is a
 * problem of its own, and the optimum is the sum of theirs. */
#include "solve/exact/search.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static void solve_subproblem(gp_searcher *s, gp_subproblem *subproblem, gp_score slack);

static void answer_own_sides(gp_searcher *s, const gp_subproblem *subproblem)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_answer *own = s->context + unit->first_own;
    int count = unit->side_count - unit->first_own;
    assert(subproblem->shifts || count <= GP_MOST_MEMBERS);
    for (int i = 0; !subproblem->shifts && i < count; i++)
        own[i] = subproblem->left >> i & 1 ? GP_YES : 0;
    for (int i = 0; subproblem->shifts && i < count; i++)
        own[i] = subproblem->shifts[i] < subproblem->shifts[unit->index] ? GP_YES : 0;
}

void gp_subproblem_look(gp_searcher *s, gp_subproblem *subproblem)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_score_scale scale = s->plan->scale;
    gp_outcome *known = &subproblem->known;
    answer_own_sides(s, subproblem);
    subproblem->affine =
        gp_entry_best(subproblem->entry, unit->lanes, scale, s->context, &subproblem->height);
    known->bound = GP_MAX(known->bound, gp_score_round_up(scale, subproblem->height));
    if (unit->kind == GP_UNIT_TIP && gp_scale_is_coarse(scale))
        known->bound = gp_score_sum(subproblem->affine.constant,
                                    gp_tip_slopes(s->tables, unit, subproblem->start, s->context));
    if (unit->kind == GP_UNIT_TIP)
        known->value = known->bound;
    gp_budget_spend(s->budget,
                    (2 * subproblem->entry->learnt_count + 4) * gp_value_work(unit->lanes));
}

gp_space gp_learning_space(gp_searcher *s, const gp_subproblem *subproblem)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    const gp_chance *guess = subproblem->entry->guess;
    const gp_answer *context = s->context;
    gp_chance *out = s->guess;
#pragma omp simd
    for (int i = 0; i < unit->lanes; i++)
        out[i] = (gp_chance)((context[i] & GP_PRESENT_SHARE) +
                             guess[i] * (GP_SURE - GP_PRESENT_SHARE) / GP_SURE);
    return gp_unit_space(s->plan, unit, s->guess);
}

bool gp_subproblem_find(gp_searcher *s, const gp_subproblem *parent, gp_subproblem *child)
{
    child->entry = gp_store_find(s->tables, child->unit, child->start);
    if (child->entry)
        return true;
    gp_learning_space(s, parent);
    if (s->tables->stored_bytes < GP_STORE_BYTES &&
        gp_sweep_below(s->tables, parent->unit, parent->start, s->guess, s->sweep, s->budget)) {
        child->entry = gp_store_find(s->tables, child->unit, child->start);
        assert(child->entry);
        return true;
    }
    s->is_full |= s->budget->stop == GP_RUNNING;
    gp_budget_end(s->budget);
    return false;
}

void gp_subproblem_learn(gp_searcher *s, gp_subproblem *subproblem, gp_affine affine)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_score height = gp_affine_value(s->plan->scale, affine, s->context, unit->lanes);
    gp_budget_spend(s->budget, 2 * gp_choice_work(unit->lanes));
    if (height <= subproblem->height)
        return;
    subproblem->height = height;
    subproblem->affine = gp_entry_learn(s->tables, subproblem->entry, unit->lanes, affine);
}

static void keep_order(const gp_plan *plan, const gp_unit *unit, gp_subproblem *const *path,
                       gp_score value, gp_outcome *best)
{
    best->value = value;
    if (!best->starts)
        best->starts = gp_resize(NULL, (size_t)unit->tip_count, sizeof(int));
    for (int i = 0; i < unit->child_count; i++) {
        const gp_unit *child = &plan->units[path[i]->unit];
        memcpy(best->starts + (child->first_tip - unit->first_tip),
               child->kind == GP_UNIT_TIP ? &path[i]->start : path[i]->known.starts,
               (size_t)child->tip_count * sizeof(int));
    }
}

static gp_score path_bound(const gp_unit *unit, gp_subproblem *const *path)
{
    gp_score bound = 0;
    for (int i = 0; i < unit->child_count; i++)
        bound = gp_score_sum(bound, path[i]->known.bound);
    return bound;
}

/* Small children come first, and what they cost lowers the limit of the largest. */
void gp_search_path(gp_searcher *s, const gp_unit *unit, gp_subproblem *const *path, gp_score limit,
                    gp_outcome *best)
{
    gp_score total = path_bound(unit, path); /* of the values so far, and the bounds of the rest */
    for (int i = 0; i < unit->child_count && total < limit; i++) {
        gp_subproblem *subproblem = path[i];
        gp_score others = total - subproblem->known.bound;
        if (subproblem->known.bound < subproblem->known.value && !subproblem->is_stuck)
            solve_subproblem(s, subproblem, limit - total);
        total = gp_score_sum(others, subproblem->known.value);
    }
    if (total < limit)
        keep_order(s->plan, unit, path, total, best);
}

static bool look_at_all(gp_searcher *s, const gp_subproblem *parent, gp_subproblem *subproblems,
                        int count)
{
    for (int i = 0; i < count; i++) {
        if (!gp_subproblem_find(s, parent, &subproblems[i]))
            return false;
        gp_subproblem_look(s, &subproblems[i]);
    }
    return true;
}

static gp_subproblem subproblem_of(int unit, int start, bool on_the_right)
{
    return (gp_subproblem){unit, start, on_the_right, .known.value = GP_NEVER};
}

static gp_outcome search_pair(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    int a = unit->children[0], b = unit->children[1], start = subproblem->start;
    gp_subproblem subproblems[4] = {
        subproblem_of(a, start, false), subproblem_of(b, start + s->plan->units[a].size, true),
        subproblem_of(a, start + s->plan->units[b].size, true), subproblem_of(b, start, false)};
    gp_subproblem *const paths[2][2] = {{&subproblems[0], &subproblems[1]},
                                        {&subproblems[2], &subproblems[3]}};
    gp_outcome best = {.value = GP_NEVER};
    if (!look_at_all(s, subproblem, subproblems, 4))
        return best;
    int first = path_bound(unit, paths[1]) < path_bound(unit, paths[0]);
    gp_search_path(s, unit, paths[first], limit, &best);
    gp_search_path(s, unit, paths[!first], GP_MIN(limit, best.value), &best);
    best.bound = GP_MIN(path_bound(unit, paths[0]), path_bound(unit, paths[1]));
    gp_space space = gp_learning_space(s, subproblem);
    gp_affine term[4], affine = {.slopes = s->slopes};
    for (int i = 0; i < 4; i++) {
        term[i] = gp_answered(space.scale, gp_child(s->plan, unit, i % 2), subproblems[i].left,
                              subproblems[i].affine);
        free(subproblems[i].known.starts);
    }
    gp_affine_choose(&space, term, &affine);
    gp_subproblem_learn(s, subproblem, affine);
    return best;
}

/* For a fixed unit; or for one too wide to search, where the chosen order proves nothing. */
static gp_outcome search_one_order(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    bool is_fixed = unit->kind == GP_UNIT_FIXED;
    gp_subproblem *subproblems = GP_NEW(gp_subproblem, unit->child_count);
    gp_subproblem **path = GP_NEW(gp_subproblem *, unit->child_count);
    for (int i = 0; i < unit->child_count; i++) {
        int start = subproblem->start + gp_chosen_shift(s->tables, unit, subproblem->start, i);
        subproblems[i] = subproblem_of(unit->children[i], start, false);
        subproblems[i].shifts = is_fixed ? NULL : gp_shifts_at(s->tables, unit, subproblem->start);
        path[i] = &subproblems[i];
    }
    gp_outcome best = {.value = GP_NEVER};
    bool is_found = look_at_all(s, subproblem, subproblems, unit->child_count);
    if (is_found)
        gp_search_path(s, unit, path, limit, &best);
    if (is_found && is_fixed) {
        gp_space space = gp_unit_space(s->plan, unit, NULL);
        gp_affine sum = {.slopes = s->slopes};
        for (int i = 1; i < unit->child_count; i++)
            gp_affine_sum(&space, i == 1 ? subproblems[0].affine : sum, subproblems[i].affine,
                          &sum);
        gp_subproblem_learn(s, subproblem, sum);
        best.bound = path_bound(unit, path);
    }
    for (int i = 0; i < unit->child_count; i++)
        free(subproblems[i].known.starts);
    free(subproblems);
    free(path);
    return best;
}

/* Looks for an order of the subproblem that is less than `slack` above its bound. */
static void solve_subproblem(gp_searcher *s, gp_subproblem *subproblem, gp_score slack)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    bool has_one_order = unit->kind == GP_UNIT_FIXED || unit->is_too_wide;
    gp_outcome *known = &subproblem->known;
    gp_score limit = GP_MIN(known->bound + slack, known->value);
    answer_own_sides(s, subproblem);
    gp_outcome found = {.value = GP_NEVER};
    if (gp_budget_spend(s->budget, GP_WORK_PER_CALL))
        found = (has_one_order                ? search_one_order
                 : unit->kind == GP_UNIT_PAIR ? search_pair
                                              : gp_search_polytomy)(s, subproblem, limit);
    known->bound = GP_MAX(known->bound, found.bound);
    assert(known->bound <= GP_MIN(known->value, found.value));
    if (found.starts) {
        free(known->starts);
        known->starts = found.starts;
        known->value = found.value;
    }
    subproblem->is_stuck = known->bound < GP_MIN(limit, known->value);
}

gp_outcome gp_search(gp_searcher *s, gp_score limit)
{
    s->plan = s->tables->plan;
    assert(!s->plan->has_contracted && s->tables->has_choices);
    gp_arena arena = {0};
    s->context = GP_ARENA_NEW(&arena, gp_answer, s->plan->most_lanes);
    s->guess = GP_ARENA_NEW(&arena, gp_chance, s->plan->most_lanes);
    s->slopes = GP_ARENA_NEW(&arena, gp_slope, s->plan->most_lanes);
    gp_subproblem root = {.entry = gp_store_find(s->tables, 0, 0), .known.value = GP_NEVER};
    gp_subproblem_look(s, &root);
    if (root.known.bound < limit)
        solve_subproblem(s, &root, limit - root.known.bound);
    gp_arena_free(&arena);
    return root.known;
}
