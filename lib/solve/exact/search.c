/* Once a unit's start and context are decided, and the order of its children, each child is a
 * problem of its own, and the optimum is the sum of theirs. */
#include "solve/exact/search.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "solve/exact/work.h"

enum {
    PRESENT_SHARE = 90, /* of GP_SURE: how far a learnt plane leans to the present context */
    WORK_PER_CALL = 200
};

static gp_outcome search_unit(gp_searcher *s, gp_placing *placing, gp_score limit);

static void answer_own_sides(gp_searcher *s, const gp_placing *placing)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_answer *own = s->context + unit->first_own;
    int count = unit->side_count - unit->first_own;
    if (!placing->shifts) {
        for (int i = 0; i < count; i++)
            own[i] = placing->left >> i & 1 ? GP_YES : 0;
        return;
    }
    int self = 0;
    while (unit->own[self].sibling != placing->unit)
        self++;
    for (int i = 0; i < count; i++)
        own[i] = placing->shifts[i] < placing->shifts[self] ? GP_YES : 0;
}

bool gp_placing_look(gp_searcher *s, gp_placing *placing)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_score_scale scale = s->plan->scale;
    if (!placing->entry)
        placing->entry = gp_store_find(&s->tables->store, placing->unit, placing->start);
    if (!placing->entry)
        return false;
    answer_own_sides(s, placing);
    placing->plane = gp_entry_best(placing->entry, unit, scale, s->context, &placing->height);
    placing->known.bound = GP_MAX(placing->known.bound, gp_score_round_up(scale, placing->height));
    if (unit->kind == GP_UNIT_TIP && gp_scale_is_coarse(scale))
        placing->known.bound = gp_tip_score(&s->tables->tips, unit, placing->start, s->context);
    if (unit->kind == GP_UNIT_TIP)
        placing->known.value = placing->known.bound;
    gp_budget_spend(s->budget, (2 * placing->entry->learnt + 4) * gp_value_work(unit->lanes));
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
            out[i] = (gp_chance)((context[i] & PRESENT_SHARE) +
                                 guess[i] * (GP_SURE - PRESENT_SHARE) / GP_SURE);
}

gp_space gp_learning_space(gp_searcher *s, const gp_unit *unit, const gp_entry *entry)
{
    lean(entry->guess, s->context, unit->lanes, s->guess);
    return (gp_space){s->plan->scale, unit->side_count, unit->lanes, s->guess, s->room, false};
}

bool gp_search_enter(gp_searcher *s, const gp_placing *placing)
{
    gp_space space = gp_learning_space(s, &s->plan->units[placing->unit], placing->entry);
    if (may_grow(s) && gp_sweep_below(s->tables, placing->unit, placing->start, space.guess,
                                      s->rules.sweep, s->budget))
        return true;
    s->is_full |= s->budget->stop == GP_RUNNING;
    gp_budget_end(s->budget);
    return false;
}

void gp_placing_learn(gp_searcher *s, gp_placing *placing, gp_plane plane)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_score height =
        plane.constant +
        gp_slope_score(s->plan->scale, gp_slopes_answered(plane.slopes, s->context, unit->lanes));
    gp_budget_spend(s->budget, 2 * gp_choice_work(unit->lanes));
    if (height <= placing->height)
        return;
    placing->height = height;
    placing->plane = gp_entry_learn(&s->tables->store, placing->entry, unit, plane, may_grow(s));
}

/* Looks for an order of the placing that is less than `slack` above its bound. */
static void solve_placing(gp_searcher *s, gp_placing *placing, gp_score slack)
{
    gp_outcome *known = &placing->known;
    gp_score limit = GP_MIN(known->bound + slack, known->value);
    answer_own_sides(s, placing);
    gp_outcome found = search_unit(s, placing, limit);
    known->bound = GP_MAX(known->bound, found.bound);
    if (found.starts) {
        free(known->starts);
        known->starts = found.starts;
        known->value = found.value;
    }
    placing->is_stuck = known->bound < GP_MIN(limit, known->value);
}

static void keep_order(const gp_plan *plan, const gp_unit *unit, gp_placing *const *path,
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

static gp_score path_bound(const gp_unit *unit, gp_placing *const *path)
{
    gp_score bound = 0;
    for (int i = 0; i < unit->child_count; i++)
        bound = gp_score_sum(bound, path[i]->known.bound);
    return bound;
}

/* Small children come first, and what they cost lowers the limit of the largest. */
void gp_search_path(gp_searcher *s, const gp_unit *unit, gp_placing *const *path, gp_score limit,
                    gp_outcome *best)
{
    gp_score total = path_bound(unit, path); /* of the values so far, and the bounds of the rest */
    for (int i = 0; i < unit->child_count && total < limit; i++) {
        gp_placing *placing = path[i];
        gp_score others = total - placing->known.bound;
        if (placing->known.bound < placing->known.value && !placing->is_stuck)
            solve_placing(s, placing, limit - total);
        total = gp_score_sum(others, placing->known.value);
    }
    if (total < limit)
        keep_order(s->plan, unit, path, total, best);
}

static bool look_at_all(gp_searcher *s, const gp_placing *parent, gp_placing *placings, int count)
{
    for (int i = 0; i < count; i++)
        if (!gp_placing_look(s, &placings[i]) &&
            !(gp_search_enter(s, parent) && gp_placing_look(s, &placings[i])))
            return false;
    return true;
}

static gp_placing placing_of(int unit, int start, bool on_the_right)
{
    return (gp_placing){
        .unit = unit, .start = start, .left = on_the_right, .known.value = GP_NEVER};
}

static void learn_pair(gp_searcher *s, gp_placing *placing, const gp_placing placings[4])
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_space space = gp_learning_space(s, unit, placing->entry);
    gp_plane term[4], plane = {.slopes = s->slopes};
    for (int i = 0; i < 4; i++)
        term[i] = placings[i].left ? gp_on_the_right(space.scale, &s->plan->units[placings[i].unit],
                                                     placings[i].plane)
                                   : placings[i].plane;
    gp_plane_choose(&space, term, &plane);
    gp_placing_learn(s, placing, plane);
}

static gp_outcome search_pair(gp_searcher *s, gp_placing *placing, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    int a = unit->children[0], b = unit->children[1], start = placing->start;
    gp_placing placings[4] = {
        placing_of(a, start, false), placing_of(b, start + s->plan->units[a].size, true),
        placing_of(a, start + s->plan->units[b].size, true), placing_of(b, start, false)};
    gp_placing *const paths[2][2] = {{&placings[0], &placings[1]}, {&placings[2], &placings[3]}};
    gp_outcome best = {.value = GP_NEVER};
    if (!look_at_all(s, placing, placings, 4))
        return best;
    int first = path_bound(unit, paths[1]) < path_bound(unit, paths[0]);
    gp_search_path(s, unit, paths[first], limit, &best);
    gp_search_path(s, unit, paths[!first], GP_MIN(limit, best.value), &best);
    best.bound = GP_MIN(path_bound(unit, paths[0]), path_bound(unit, paths[1]));
    learn_pair(s, placing, placings);
    for (int i = 0; i < 4; i++)
        free(placings[i].known.starts);
    return best;
}

static void learn_sum(gp_searcher *s, gp_placing *placing, const gp_placing *placings)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_space space = {s->plan->scale, unit->side_count, unit->lanes, .guess = NULL};
    gp_plane plane = {.slopes = s->slopes};
    gp_plane_clear(&space, 0, &plane);
    for (int i = 0; i < unit->child_count; i++)
        gp_plane_add(&space, placings[i].plane, &plane);
    gp_placing_learn(s, placing, plane);
}

/* For a fixed unit; or for one too wide to search, where the chosen order proves nothing. */
static gp_outcome search_one_order(gp_searcher *s, gp_placing *placing, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    const gp_choices *choices = &s->tables->choices;
    bool is_fixed = unit->kind == GP_UNIT_FIXED;
    gp_placing *placings = GP_NEW(gp_placing, unit->child_count);
    gp_placing **path = GP_NEW(gp_placing *, unit->child_count);
    for (int i = 0; i < unit->child_count; i++) {
        placings[i] =
            placing_of(unit->children[i], gp_chosen_start(choices, unit, placing->start, i), false);
        placings[i].shifts = is_fixed ? NULL : gp_shifts_at(choices, unit, placing->start);
        path[i] = &placings[i];
    }
    gp_outcome best = {.value = GP_NEVER};
    if (look_at_all(s, placing, placings, unit->child_count)) {
        gp_search_path(s, unit, path, limit, &best);
        if (is_fixed) {
            best.bound = path_bound(unit, path);
            learn_sum(s, placing, placings);
        }
    }
    for (int i = 0; i < unit->child_count; i++)
        free(placings[i].known.starts);
    free(placings);
    free(path);
    return best;
}

/* The context must be the placing's. */
static gp_outcome search_unit(gp_searcher *s, gp_placing *placing, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    if (!gp_budget_spend(s->budget, WORK_PER_CALL))
        return (gp_outcome){.value = GP_NEVER};
    if (unit->kind == GP_UNIT_PAIR)
        return search_pair(s, placing, limit);
    if (unit->kind == GP_UNIT_FIXED || !gp_unit_is_searched(unit))
        return search_one_order(s, placing, limit);
    return gp_search_polytomy(s, placing, limit);
}

gp_outcome gp_search(gp_tables *tables, gp_search_rules rules, gp_budget *budget, bool *full)
{
    int lanes = tables->plan->most_lanes;
    gp_searcher s = {.tables = tables,
                     .plan = tables->plan,
                     .rules = rules,
                     .budget = budget,
                     .context = GP_NEW(gp_answer, lanes),
                     .guess = GP_NEW(gp_chance, lanes),
                     .slopes = GP_NEW(gp_slope, lanes),
                     .room = GP_NEW(gp_slope, GP_PLANE_ROOM * lanes)};
    gp_placing root = placing_of(0, 0, false);
    gp_placing_look(&s, &root);
    if (root.known.bound < rules.limit)
        solve_placing(&s, &root, rules.limit - root.known.bound);
    *full = s.is_full;
    free(s.context);
    free(s.guess);
    free(s.slopes);
    free(s.room);
    return root.known;
}
