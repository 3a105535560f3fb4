/* Once a unit's start and context are decided, and the order of its children, each child is a
 * problem of its own, and the optimum is the sum of theirs. */
#include "solve/exact/search.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

static gp_outcome search_unit(gp_searcher *s, gp_subproblem *subproblem, gp_score limit);

static void answer_own_sides(gp_searcher *s, const gp_subproblem *subproblem)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_answer *own = s->context + unit->first_own;
    int count = unit->side_count - unit->first_own;
    if (!subproblem->shifts) {
        assert(count <= GP_MOST_MEMBERS);
        for (int i = 0; i < count; i++)
            own[i] = subproblem->left >> i & 1 ? GP_YES : 0;
        return;
    }
    int self = 0;
    while (unit->own[self].sibling != subproblem->unit)
        self++;
    for (int i = 0; i < count; i++)
        own[i] = subproblem->shifts[i] < subproblem->shifts[self] ? GP_YES : 0;
}

bool gp_subproblem_look(gp_searcher *s, gp_subproblem *subproblem)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_score_scale scale = s->plan->scale;
    if (!subproblem->entry)
        subproblem->entry = gp_store_find(&s->tables->store, subproblem->unit, subproblem->start);
    if (!subproblem->entry)
        return false;
    answer_own_sides(s, subproblem);
    subproblem->affine =
        gp_entry_best(subproblem->entry, unit, scale, s->context, &subproblem->height);
    subproblem->known.bound =
        GP_MAX(subproblem->known.bound, gp_score_round_up(scale, subproblem->height));
    if (unit->kind == GP_UNIT_TIP && gp_scale_is_coarse(scale))
        subproblem->known.bound =
            gp_tip_score(&s->tables->tips, unit, subproblem->start, s->context);
    if (unit->kind == GP_UNIT_TIP)
        subproblem->known.value = subproblem->known.bound;
    gp_budget_spend(s->budget, (2 * subproblem->entry->learnt + 4) * gp_value_work(unit->lanes));
    return true;
}

static bool may_grow(const gp_searcher *s)
{
    return (double)atomic_load(&s->tables->store.bytes) < s->rules.most_bytes;
}

static GP_VECTORISED void lean(const gp_chance *restrict guess, const gp_answer *restrict context,
                               int lanes, gp_chance *restrict out)
{
    for (int first = 0; first < lanes; first += GP_LANES)
        for (int i = first; i < first + GP_LANES; i++)
            out[i] = (gp_chance)((context[i] & GP_PRESENT_SHARE) +
                                 guess[i] * (GP_SURE - GP_PRESENT_SHARE) / GP_SURE);
}

gp_space gp_learning_space(gp_searcher *s, const gp_unit *unit, const gp_entry *entry)
{
    lean(entry->guess, s->context, unit->lanes, s->guess);
    return (gp_space){s->plan->scale, unit->side_count, unit->lanes, s->guess, s->room, false};
}

bool gp_search_enter(gp_searcher *s, const gp_subproblem *subproblem)
{
    gp_space space = gp_learning_space(s, &s->plan->units[subproblem->unit], subproblem->entry);
    if (may_grow(s) && gp_sweep_below(s->tables, subproblem->unit, subproblem->start, space.guess,
                                      s->rules.sweep, s->budget))
        return true;
    s->is_full |= s->budget->stop == GP_RUNNING;
    gp_budget_end(s->budget);
    return false;
}

void gp_subproblem_learn(gp_searcher *s, gp_subproblem *subproblem, gp_affine affine)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_score height =
        affine.constant +
        gp_slope_score(s->plan->scale, gp_slopes_answered(affine.slopes, s->context, unit->lanes));
    gp_budget_spend(s->budget, 2 * gp_choice_work(unit->lanes));
    if (height <= subproblem->height)
        return;
    subproblem->height = height;
    subproblem->affine =
        gp_entry_learn(&s->tables->store, subproblem->entry, unit, affine, may_grow(s));
}

/* Looks for an order of the subproblem that is less than `slack` above its bound. */
static void solve_subproblem(gp_searcher *s, gp_subproblem *subproblem, gp_score slack)
{
    gp_outcome *known = &subproblem->known;
    gp_score limit = GP_MIN(known->bound + slack, known->value);
    answer_own_sides(s, subproblem);
    gp_outcome found = search_unit(s, subproblem, limit);
    known->bound = GP_MAX(known->bound, found.bound);
    assert(known->bound <= GP_MIN(known->value, found.value));
    if (found.starts) {
        free(known->starts);
        known->starts = found.starts;
        known->value = found.value;
    }
    subproblem->is_stuck = known->bound < GP_MIN(limit, known->value);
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
    for (int i = 0; i < count; i++)
        if (!gp_subproblem_look(s, &subproblems[i]) &&
            !(gp_search_enter(s, parent) && gp_subproblem_look(s, &subproblems[i])))
            return false;
    return true;
}

static gp_subproblem subproblem_of(int unit, int start, bool on_the_right)
{
    return (gp_subproblem){
        .unit = unit, .start = start, .left = on_the_right, .known.value = GP_NEVER};
}

static void learn_pair(gp_searcher *s, gp_subproblem *subproblem,
                       const gp_subproblem subproblems[4])
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_space space = gp_learning_space(s, unit, subproblem->entry);
    gp_affine term[4], affine = {.slopes = s->slopes};
    for (int i = 0; i < 4; i++)
        term[i] = subproblems[i].left
                      ? gp_on_the_right(space.scale, &s->plan->units[subproblems[i].unit],
                                        subproblems[i].affine)
                      : subproblems[i].affine;
    gp_affine_choose(&space, term, &affine);
    gp_subproblem_learn(s, subproblem, affine);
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
    learn_pair(s, subproblem, subproblems);
    for (int i = 0; i < 4; i++)
        free(subproblems[i].known.starts);
    return best;
}

static void learn_sum(gp_searcher *s, gp_subproblem *subproblem, const gp_subproblem *subproblems)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    gp_space space = {s->plan->scale, unit->side_count, unit->lanes, .guess = NULL};
    gp_affine affine = {.slopes = s->slopes};
    gp_affine_clear(&space, 0, &affine);
    for (int i = 0; i < unit->child_count; i++)
        gp_affine_add(&space, subproblems[i].affine, &affine);
    gp_subproblem_learn(s, subproblem, affine);
}

/* For a fixed unit; or for one too wide to search, where the chosen order proves nothing. */
static gp_outcome search_one_order(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    const gp_choices *choices = &s->tables->choices;
    bool is_fixed = unit->kind == GP_UNIT_FIXED;
    gp_subproblem *subproblems = GP_NEW(gp_subproblem, unit->child_count);
    gp_subproblem **path = GP_NEW(gp_subproblem *, unit->child_count);
    for (int i = 0; i < unit->child_count; i++) {
        subproblems[i] = subproblem_of(unit->children[i],
                                       gp_chosen_start(choices, unit, subproblem->start, i), false);
        subproblems[i].shifts = is_fixed ? NULL : gp_shifts_at(choices, unit, subproblem->start);
        path[i] = &subproblems[i];
    }
    gp_outcome best = {.value = GP_NEVER};
    if (look_at_all(s, subproblem, subproblems, unit->child_count)) {
        gp_search_path(s, unit, path, limit, &best);
        if (is_fixed) {
            best.bound = path_bound(unit, path);
            learn_sum(s, subproblem, subproblems);
        }
    }
    for (int i = 0; i < unit->child_count; i++)
        free(subproblems[i].known.starts);
    free(subproblems);
    free(path);
    return best;
}

/* The context must be the subproblem's. */
static gp_outcome search_unit(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    if (!gp_budget_spend(s->budget, GP_WORK_PER_CALL))
        return (gp_outcome){.value = GP_NEVER};
    if (unit->kind == GP_UNIT_PAIR)
        return search_pair(s, subproblem, limit);
    if (unit->kind == GP_UNIT_FIXED || !gp_unit_is_searched(unit))
        return search_one_order(s, subproblem, limit);
    return gp_search_polytomy(s, subproblem, limit);
}

gp_outcome gp_search(gp_tables *tables, gp_search_rules rules, gp_budget *budget, bool *full)
{
    assert(gp_plan_is_complete(tables->plan) && tables->choices.are_made);
    int lanes = tables->plan->most_lanes;
    gp_searcher s = {.tables = tables,
                     .plan = tables->plan,
                     .rules = rules,
                     .budget = budget,
                     .context = GP_NEW(gp_answer, lanes),
                     .guess = GP_NEW(gp_chance, lanes),
                     .slopes = GP_NEW(gp_slope, lanes),
                     .room = GP_NEW(gp_slope, GP_AFFINE_ROOM * lanes)};
    gp_subproblem root = subproblem_of(0, 0, false);
    gp_subproblem_look(&s, &root);
    if (root.known.bound < rules.limit)
        solve_subproblem(&s, &root, rules.limit - root.known.bound);
    *full = s.is_full;
    free(s.context);
    free(s.guess);
    free(s.slopes);
    free(s.room);
    return root.known;
}
