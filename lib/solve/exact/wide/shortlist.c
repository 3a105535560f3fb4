/* The sets of children that can begin a cheap order are found size by size. A set is dropped if
 * what it has cost, and the least that the other children must add, reach the limit. */
#include "solve/exact/wide/shortlist.h"

#include <stdlib.h>

#include "base/hash.h"

enum { WORK_PER_MOVE = 40, POSITIONS_PER_WORK = 4 };

typedef struct {
    gp_prefix prefix;
    int32_t cost, hope; /* so far, and at least in the end */
    int32_t rest;       /* the least from here to the end, or `room` */
    int state;
} child_set;

typedef struct {
    const gp_tariff *tariff;
    int children;
    gp_budget *budget;
    int64_t set_work;
    int32_t room;
    int32_t least_left_out; /* the hope of the best set for which there was no space */
    child_set *sets;
    int count, capacity;
    gp_hash index; /* of each set, plus 1 */
} lister;

static void offer(lister *l, gp_hash *layer, child_set set)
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

static void extend(lister *l, gp_hash *layer, child_set set)
{
    const gp_tariff *tariff = l->tariff;
    for (int c = 0; c < l->children; c++) {
        int32_t cost = gp_tariff_next(tariff, set.prefix, c);
        if (set.cost + cost >= l->room)
            continue;
        gp_prefix longer = {set.prefix.members | UINT64_C(1) << c,
                            set.prefix.filled + tariff->seating->children[c].unit->size};
        int32_t others = tariff->rests ? set.cost + gp_tariff_rest(tariff, longer)
                                       : set.hope - gp_tariff_later(tariff, set.prefix, c);
        if (others + cost < l->room)
            offer(l, layer, (child_set){.prefix = longer, .cost = set.cost + cost});
    }
    gp_budget_spend(l->budget, l->set_work + l->children * WORK_PER_MOVE);
}

static int32_t hope_of(const lister *l, const child_set *set)
{
    if (l->tariff->rests)
        return set->cost + gp_tariff_rest(l->tariff, set->prefix);
    int32_t hope = set->cost;
    for (int c = 0; c < l->children && hope < l->room; c++)
        hope += set->prefix.members >> c & 1 ? 0 : gp_tariff_later(l->tariff, set->prefix, c);
    return hope;
}

static int by_hope(const void *left, const void *right)
{
    const child_set *a = left, *b = right;
    if (a->hope != b->hope)
        return a->hope - b->hope;
    return (a->prefix.members > b->prefix.members) - (a->prefix.members < b->prefix.members);
}

/* Keeps the most hopeful of the sets from `first` on. */
static void sift(lister *l, int first, int width)
{
    int end = l->count;
    l->count = first;
    for (int i = first; i < end && gp_budget_spend(l->budget, l->set_work); i++) {
        l->sets[i].hope = hope_of(l, &l->sets[i]);
        if (l->sets[i].hope < l->room)
            l->sets[l->count++] = l->sets[i];
    }
    if (l->count - first <= width)
        return;
    qsort(l->sets + first, (size_t)(l->count - first), sizeof(child_set), by_hope);
    l->least_left_out = GP_MIN(l->least_left_out, l->sets[first + width].hope);
    l->count = first + width;
}

static void find_sets(lister *l, int width)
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
static const child_set *follow(const lister *l, const child_set *set, int c, int32_t *onward)
{
    uint64_t members = set->prefix.members;
    int next = members >> c & 1 ? 0 : gp_hash_get(&l->index, members | UINT64_C(1) << c);
    if (next == 0)
        return NULL;
    *onward = gp_tariff_next(l->tariff, set->prefix, c) + l->sets[next - 1].rest;
    return set->cost + *onward < l->room ? &l->sets[next - 1] : NULL;
}

/* Indexes the sets that are part of an order below the limit. */
static void find_rests(lister *l)
{
    for (int i = l->count - 1;
         i >= 0 && gp_budget_spend(l->budget, l->children * WORK_PER_MOVE / 2); i--) {
        child_set *set = &l->sets[i];
        set->rest = set->prefix.filled == l->tariff->seating->size ? 0 : l->room;
        int32_t onward;
        for (int c = 0; c < l->children; c++)
            if (follow(l, set, c, &onward))
                set->rest = GP_MIN(set->rest, onward);
        if (set->rest < l->room)
            gp_hash_set(&l->index, set->prefix.members, i + 1);
    }
}

static gp_graph make_graph(lister *l)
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

gp_score gp_shortlist(const gp_tariff *tariff, gp_score limit, int width, gp_graph *graph,
                      gp_budget *budget)
{
    lister l = {.tariff = tariff,
                .children = tariff->seating->count,
                .budget = budget,
                .set_work = WORK_PER_MOVE,
                .room = gp_tariff_room(tariff, limit)};
    for (int c = 0; !tariff->rests && c < l.children; c++)
        l.set_work += WORK_PER_MOVE / 2 + tariff->children[c].count / POSITIONS_PER_WORK;
    l.least_left_out = l.room;
    find_sets(&l, width);
    find_rests(&l);
    bool is_done = budget->stop == GP_RUNNING;
    *graph = is_done ? make_graph(&l) : (gp_graph){0};
    free(l.sets);
    gp_hash_free(&l.index);
    return tariff->bound + (is_done ? (gp_score)l.least_left_out << tariff->bits : 0);
}
