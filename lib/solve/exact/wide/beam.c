/* The sets of children that can begin a cheap order are found size by size. A set is dropped if
 * what it has cost, and the least that the other children must add, reach the limit. */
#include "solve/exact/wide.h"

#include <assert.h>
#include <stdlib.h>

#include "base/hash.h"

typedef struct {
    gp_prefix prefix;
    int32_t cost, estimate; /* so far, and at least in the end */
    int32_t rest;           /* the least from here to the end, or `room` */
    int state;
} child_set;

typedef struct {
    const gp_reduced_costs *reduced;
    int children;
    gp_budget *budget;
    int64_t set_work;
    int32_t room;
    int32_t least_left_out; /* the estimate of the best set for which there was no space */
    child_set *sets;
    int count, capacity;
    gp_hash index; /* of each set, plus 1 */
} beam;

static void offer(beam *l, gp_hash *layer, child_set set)
{
    int known = gp_hash_get(layer, set.prefix.members);
    if (known) {
        l->sets[known - 1].cost = GP_MIN(l->sets[known - 1].cost, set.cost);
        return;
    }
    GP_RESERVE(l->sets, l->capacity, l->count + 1);
    l->sets[l->count++] = set;
    gp_hash_set(layer, set.prefix.members, l->count);
}

static void extend(beam *l, gp_hash *layer, child_set set)
{
    const gp_reduced_costs *reduced = l->reduced;
    for (int c = 0; c < l->children; c++) {
        int32_t cost = gp_reduced_next(reduced, set.prefix, c);
        assert(cost >= 0); /* or a set that is dropped could become cheap again */
        if (set.cost + cost >= l->room)
            continue;
        gp_prefix longer = {set.prefix.members | UINT64_C(1) << c,
                            set.prefix.filled + reduced->problem->children[c].unit->size};
        int32_t others = reduced->rests ? set.cost + gp_reduced_rest(reduced, longer)
                                        : set.estimate - gp_reduced_later(reduced, set.prefix, c);
        if (others + cost < l->room)
            offer(l, layer, (child_set){.prefix = longer, .cost = set.cost + cost});
    }
    gp_budget_spend(l->budget, l->set_work + l->children * GP_WORK_PER_CHILD);
}

static int32_t estimate_of(const beam *l, const child_set *set)
{
    if (l->reduced->rests)
        return set->cost + gp_reduced_rest(l->reduced, set->prefix);
    int32_t estimate = set->cost;
    for (int c = 0; c < l->children && estimate < l->room; c++)
        estimate += set->prefix.members >> c & 1 ? 0 : gp_reduced_later(l->reduced, set->prefix, c);
    return estimate;
}

static int by_estimate(const void *left, const void *right)
{
    const child_set *a = left, *b = right;
    if (a->estimate != b->estimate)
        return a->estimate - b->estimate;
    return (a->prefix.members > b->prefix.members) - (a->prefix.members < b->prefix.members);
}

/* Keeps the most promising of the sets from `first` on. */
static void sift(beam *l, int first, int width)
{
    int end = l->count;
    l->count = first;
    for (int i = first; i < end && gp_budget_spend(l->budget, l->set_work); i++) {
        l->sets[i].estimate = estimate_of(l, &l->sets[i]);
        if (l->sets[i].estimate < l->room)
            l->sets[l->count++] = l->sets[i];
    }
    if (l->count - first <= width)
        return;
    qsort(l->sets + first, (size_t)(l->count - first), sizeof(child_set), by_estimate);
    l->least_left_out = GP_MIN(l->least_left_out, l->sets[first + width].estimate);
    l->count = first + width;
}

static void find_sets(beam *l, int width)
{
    GP_RESERVE(l->sets, l->capacity, 1);
    l->sets[l->count++] = (child_set){0};
    for (int size = 0, first = 0; size < l->children; size++) {
        gp_hash layer = {0};
        int end = l->count;
        for (int i = first; i < end && l->budget->stop == GP_RUNNING; i++)
            extend(l, &layer, l->sets[i]);
        gp_hash_free(&layer);
        first = end;
        sift(l, first, width);
    }
}

/* The set that a move leads to, if an order below the limit goes through both; else NULL. */
static const child_set *follow(const beam *l, const child_set *set, int c, int32_t *onward)
{
    uint64_t members = set->prefix.members;
    int next = members >> c & 1 ? 0 : gp_hash_get(&l->index, members | UINT64_C(1) << c);
    if (next == 0)
        return NULL;
    *onward = gp_reduced_next(l->reduced, set->prefix, c) + l->sets[next - 1].rest;
    return set->cost + *onward < l->room ? &l->sets[next - 1] : NULL;
}

/* Indexes the sets that are part of an order below the limit. */
static void find_rests(beam *l)
{
    for (int i = l->count - 1;
         i >= 0 && gp_budget_spend(l->budget, l->children * GP_WORK_PER_CHILD / 2); i--) {
        child_set *set = &l->sets[i];
        set->rest = set->prefix.filled == l->reduced->problem->size ? 0 : l->room;
        int32_t onward;
        for (int c = 0; c < l->children; c++)
            if (follow(l, set, c, &onward))
                set->rest = GP_MIN(set->rest, onward);
        if (set->rest < l->room)
            gp_hash_set(&l->index, set->prefix.members, i + 1);
    }
}

static gp_graph make_graph(beam *l)
{
    gp_graph graph = {0};
    int capacity = 0;
    for (child_set *set = l->sets; set < l->sets + l->count; set++)
        set->state = set->rest < l->room ? graph.state_count++ : -1;
    for (const child_set *set = l->sets; set < l->sets + l->count; set++)
        for (int c = 0; set->state >= 0 && c < l->children; c++) {
            int32_t onward;
            const child_set *next = follow(l, set, c, &onward);
            if (!next)
                continue;
            GP_RESERVE(graph.moves, capacity, graph.move_count + 1);
            graph.moves[graph.move_count++] =
                (gp_move){set->state, next->state, c, set->prefix.filled, set->prefix.members};
        }
    return graph;
}

gp_score gp_beam_graph(const gp_reduced_costs *reduced, gp_score limit, int width, gp_graph *graph,
                       gp_budget *budget)
{
    beam l = {.reduced = reduced,
              .children = reduced->problem->count,
              .budget = budget,
              .set_work = GP_WORK_PER_CHILD,
              .room = gp_reduced_room(reduced, limit)};
    for (int c = 0; !reduced->rests && c < l.children; c++)
        l.set_work += GP_WORK_PER_CHILD / 2 + reduced->children[c].count / GP_SLOTS_PER_WORK;
    assert(l.children <= GP_MOST_MEMBERS);
    l.least_left_out = l.room;
    find_sets(&l, width);
    find_rests(&l);
    bool is_done = budget->stop == GP_RUNNING;
    *graph = is_done ? make_graph(&l) : (gp_graph){0};
    free(l.sets);
    gp_hash_free(&l.index);
    return reduced->bound + (is_done ? (gp_score)l.least_left_out << reduced->bits : 0);
}
