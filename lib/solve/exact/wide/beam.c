/* The sets of children that can begin a cheap order are found size by size. A set is dropped if
 * what it has cost, and the least that the other children must add, reach the limit. */
#include "solve/exact/wide.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/simd.h"

/* An order is below the limit only if it costs less than this. */
static int32_t room_below(const gp_reduced_costs *reduced, gp_score limit)
{
    return limit > reduced->bound ? (int32_t)((limit - reduced->bound - 1) >> reduced->bits) + 1
                                  : 0;
}

static int32_t in_units(int64_t cost, int bits)
{
    return (int32_t)GP_MIN(GP_MAX(cost, 0) >> bits, GP_OVER_LIMIT);
}

/* The dual's units are `bits` finer than the reduced costs'. */
static gp_reduced_rows rows_of(gp_order_problem *problem, int c, int bits, int32_t room)
{
    const int64_t *excess = problem->children[c].excess;
    int first = 0, end = problem->children[c].rows.starts.count;
    while (in_units(excess[first], bits) >= room)
        first++;
    while (in_units(excess[end - 1], bits) >= room)
        end--;
    int stride = end - first + GP_LANES, cells = stride * problem->count;
    int32_t *table = GP_ARENA_NEW(&problem->arena, int32_t, 2 * cells + stride);
    gp_reduced_rows rows = {first, end - first, stride, table + 2 * cells, table, table + cells};
    for (int i = 0; i < stride; i++)
        rows.excess[i] = i < rows.count ? in_units(excess[first + i], bits) : GP_OVER_LIMIT;
    for (int s = 0; s < problem->count; s++)
        for (int i = 0; s != c && i < rows.count; i++) {
            int64_t term = gp_dual_left(problem, c, first + i, s);
            rows.if_left[s * stride + i] = in_units(term, bits);
            rows.if_right[s * stride + i] = in_units(-term, bits);
        }
    return rows;
}

gp_reduced_costs gp_reduced_costs_new(gp_order_problem *problem, gp_score limit)
{
    gp_reduced_costs reduced = {problem, gp_dual_bound(problem, 0), .bits = problem->bits};
    reduced.children = GP_ARENA_NEW(&problem->arena, gp_reduced_rows, problem->count);
    assert(problem->slack == 0 && limit > reduced.bound);
    while ((limit - reduced.bound - 1) >> reduced.bits >= GP_OVER_LIMIT)
        reduced.bits++;
    for (int c = 0; c < problem->count; c++)
        reduced.children[c] =
            rows_of(problem, c, reduced.bits - problem->bits, room_below(&reduced, limit));
    return reduced;
}

/* The children that begin an order. */
typedef struct {
    uint64_t members;
    int filled;             /* positions */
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

/* What a child adds right after the set. Twins keep their order. */
static int32_t cost_next(const gp_reduced_costs *reduced, const child_set *set, int child)
{
    const gp_reduced_rows *rows = &reduced->children[child];
    int slot = set->filled - rows->first;
    bool out_of_turn =
        reduced->problem->children[child].unit->twin_rank > 0 && !(set->members >> (child - 1) & 1);
    if (set->members >> child & 1 || out_of_turn || slot < 0 || slot >= rows->count)
        return GP_OVER_LIMIT;
    int32_t cost = rows->excess[slot];
    for (int s = 0; s < reduced->problem->count; s++)
        cost += (set->members >> s & 1 ? rows->if_left : rows->if_right)[s * rows->stride + slot];
    return cost;
}

/* The least that a child adds anywhere after the set. */
static GP_VECTORISED int32_t cost_later(const gp_reduced_rows *rows, const child_set *set)
{
    int32_t least = GP_OVER_LIMIT, sum[GP_LANES];
    for (int first = GP_MAX(set->filled - rows->first, 0); first < rows->count; first += GP_LANES) {
        memcpy(sum, rows->excess + first, sizeof sum);
        for (uint64_t rest = set->members; rest != 0; rest &= rest - 1) {
            const int32_t *row = rows->if_left + __builtin_ctzll(rest) * rows->stride + first;
            for (int i = 0; i < GP_LANES; i++)
                sum[i] += row[i];
        }
        for (int i = 0; i < GP_LANES; i++)
            least = GP_MIN(least, sum[i]);
    }
    return least;
}

static int32_t estimate_of(const beam *l, const child_set *set)
{
    if (l->reduced->rests)
        return set->cost + (l->reduced->rests[set->members] << GP_REST_BITS);
    int32_t estimate = set->cost;
    for (int c = 0; c < l->children && estimate < l->room; c++)
        estimate += set->members >> c & 1 ? 0 : cost_later(&l->reduced->children[c], set);
    return estimate;
}

/* `layer` has the index, plus 1, of each longer set. */
static void extend(beam *l, gp_hash *layer, child_set set)
{
    const gp_reduced_costs *reduced = l->reduced;
    for (int c = 0; c < l->children; c++) {
        int32_t cost = cost_next(reduced, &set, c);
        assert(cost >= 0); /* or a set that is dropped could become cheap again */
        child_set longer = {set.members | UINT64_C(1) << c, .cost = set.cost + cost};
        longer.filled = set.filled + reduced->problem->children[c].unit->size;
        if (longer.cost >= l->room)
            continue;
        int32_t at_least = reduced->rests
                               ? estimate_of(l, &longer)
                               : set.estimate + cost - cost_later(&reduced->children[c], &set);
        if (at_least >= l->room)
            continue;
        int known = gp_hash_get(layer, longer.members);
        if (known) {
            l->sets[known - 1].cost = GP_MIN(l->sets[known - 1].cost, longer.cost);
            continue;
        }
        GP_RESERVE(l->sets, l->capacity, l->count + 1);
        l->sets[l->count++] = longer;
        gp_hash_set(layer, longer.members, l->count);
    }
    gp_budget_spend(l->budget, l->set_work + l->children * GP_WORK_PER_CHILD);
}

static int by_estimate(const void *left, const void *right)
{
    const child_set *a = left, *b = right;
    if (a->estimate != b->estimate)
        return a->estimate - b->estimate;
    return (a->members > b->members) - (a->members < b->members);
}

/* Keeps the most promising of the sets from `first` on. */
static void prune(beam *l, int first, int width)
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
        prune(l, first, width);
    }
}

/* The set that a move leads to, if an order below the limit goes through both; else NULL. */
static const child_set *follow(const beam *l, const child_set *set, int c, int32_t *onward)
{
    uint64_t members = set->members;
    int next = members >> c & 1 ? 0 : gp_hash_get(&l->index, members | UINT64_C(1) << c);
    if (next == 0)
        return NULL;
    *onward = cost_next(l->reduced, set, c) + l->sets[next - 1].rest;
    return set->cost + *onward < l->room ? &l->sets[next - 1] : NULL;
}

/* Indexes the sets that are part of an order below the limit. */
static void find_rests(beam *l)
{
    for (int i = l->count - 1;
         i >= 0 && gp_budget_spend(l->budget, l->children * GP_WORK_PER_CHILD / 2); i--) {
        child_set *set = &l->sets[i];
        set->rest = set->filled == l->reduced->problem->size ? 0 : l->room;
        int32_t onward;
        for (int c = 0; c < l->children; c++)
            if (follow(l, set, c, &onward))
                set->rest = GP_MIN(set->rest, onward);
        if (set->rest < l->room)
            gp_hash_set(&l->index, set->members, i + 1);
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
                (gp_move){set->state, next->state, c, set->filled, set->members};
        }
    return graph;
}

gp_score gp_beam_graph(const gp_reduced_costs *reduced, gp_score limit, int width, gp_graph *graph,
                       gp_budget *budget)
{
    int32_t room = room_below(reduced, limit);
    beam l = {reduced, reduced->problem->count, budget, GP_WORK_PER_CHILD,
              room,    .least_left_out = room};
    for (int c = 0; !reduced->rests && c < l.children; c++)
        l.set_work += GP_WORK_PER_CHILD / 2 + reduced->children[c].count / GP_SLOTS_PER_WORK;
    assert(l.children <= GP_MOST_MEMBERS);
    find_sets(&l, width);
    find_rests(&l);
    bool is_done = budget->stop == GP_RUNNING;
    *graph = is_done ? make_graph(&l) : (gp_graph){0};
    free(l.sets);
    gp_hash_free(&l.index);
    return reduced->bound + (is_done ? (gp_score)l.least_left_out << reduced->bits : 0);
}
