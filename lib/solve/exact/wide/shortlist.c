/* The orders of a seating that can beat a limit.
 *
 * An order costs the proof's bound plus, for each child, the excess of its seat and the terms in
 * which its left siblings differ from those that it would choose. None of these is negative. The
 * sets of children that can begin a cheap order are therefore found size by size: a set is dropped
 * if what it has cost, and the least that each other child must add on a later seat with the whole
 * set on its left, reach the limit. */
#include "solve/exact/wide/prices.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/simd.h"

/* Costs are rounded down to units in which the room below the limit is at most ROOM. */
enum { ROOM = 1 << 20, MOVES_PER_SET = 4, WORK_PER_MOVE = 40 };

/* One child's costs, in rows by seat. */
typedef struct {
    int first, count; /* the seats within the limit */
    int32_t *excess;
    int32_t *if_left;  /* a row for each sibling: what it adds by standing on the left */
    int32_t *if_right; /* likewise */
} tariff;

typedef struct {
    uint64_t members;
    int filled;
    int32_t cost, hope; /* so far, and at least in the end */
    int32_t rest;       /* the least from here to the end, or `room` */
    int state;
} child_set;

typedef struct {
    const gp_seating *seating;
    gp_budget *budget;
    int32_t room;
    int32_t least_left_out; /* the hope of the best set for which there was no space */
    tariff *tariffs;
    child_set *sets;
    int count, capacity;
    gp_hash index; /* of each set, plus 1 */
} lister;

static int32_t coarsened(int64_t cost, int bits)
{
    return (int32_t)GP_MIN(GP_MAX(cost, 0) >> bits, ROOM);
}

static tariff tariff_new(const gp_proof *proof, int c, int bits, int32_t room)
{
    const gp_seating *seating = proof->seating;
    const int64_t *excess = proof->excess + seating->children[c].first_seat;
    int first = 0, end = seating->children[c].seat_count;
    while (coarsened(excess[first], bits) >= room)
        first++;
    while (coarsened(excess[end - 1], bits) >= room)
        end--;
    int count = end - first, stride = count + GP_LANES;
    tariff t = {first, count, GP_NEW(int32_t, (1 + 2 * seating->count) * stride), NULL, NULL};
    t.if_left = t.excess + stride;
    t.if_right = t.if_left + seating->count * stride;
    for (int i = 0; i < stride; i++)
        t.excess[i] = i < count ? coarsened(excess[first + i], bits) : ROOM;
    for (int s = 0; s < seating->count; s++)
        for (int i = 0; s != c && i < count; i++) {
            int64_t term = gp_proof_left(proof, c, first + i, s);
            t.if_left[s * stride + i] = coarsened(term, bits);
            t.if_right[s * stride + i] = coarsened(-term, bits);
        }
    return t;
}

/* The least that a child adds on a seat after the set. */
static GP_VECTORISED int32_t least_after(const tariff *t, const child_set *set)
{
    int stride = t->count + GP_LANES;
    int32_t least[GP_LANES];
    for (int i = 0; i < GP_LANES; i++)
        least[i] = ROOM;
    for (int first = GP_MAX(set->filled - t->first, 0); first < t->count; first += GP_LANES) {
        int32_t sum[GP_LANES];
        memcpy(sum, t->excess + first, sizeof sum);
        for (uint64_t rest = set->members; rest != 0; rest &= rest - 1) {
            const int32_t *row = t->if_left + __builtin_ctzll(rest) * stride + first;
            for (int i = 0; i < GP_LANES; i++)
                sum[i] += row[i];
        }
        for (int i = 0; i < GP_LANES; i++)
            least[i] = GP_MIN(least[i], sum[i]);
    }
    int32_t result = ROOM;
    for (int i = 0; i < GP_LANES; i++)
        result = GP_MIN(result, least[i]);
    return result;
}

/* What a child adds right after the set; ROOM if it cannot be next. Twins keep their order. */
static int32_t cost_as_next(const lister *l, const child_set *set, int c)
{
    const tariff *t = &l->tariffs[c];
    int seat = set->filled - t->first, stride = t->count + GP_LANES;
    bool out_of_turn =
        l->seating->children[c].unit->twin_rank > 0 && !(set->members >> (c - 1) & 1);
    if (set->members >> c & 1 || out_of_turn || seat < 0 || seat >= t->count)
        return ROOM;
    int32_t cost = t->excess[seat];
    for (int s = 0; s < l->seating->count && cost < l->room; s++)
        cost += (set->members >> s & 1 ? t->if_left : t->if_right)[s * stride + seat];
    return cost;
}

static void offer(lister *l, gp_hash *layer, child_set set)
{
    int known = gp_hash_get(layer, set.members);
    if (known) {
        l->sets[known - 1].cost = GP_MIN(l->sets[known - 1].cost, set.cost);
        return;
    }
    GP_RESERVE(l->sets, l->capacity, l->count + 1);
    l->sets[l->count++] = set;
    gp_hash_set(layer, set.members, l->count);
}

static void extend(lister *l, gp_hash *layer, child_set set)
{
    for (int c = 0; c < l->seating->count; c++) {
        int32_t cost = cost_as_next(l, &set, c);
        if (set.cost + cost < l->room &&
            set.hope - least_after(&l->tariffs[c], &set) + cost < l->room)
            offer(l, layer,
                  (child_set){.members = set.members | UINT64_C(1) << c,
                              .filled = set.filled + l->seating->children[c].unit->size,
                              .cost = set.cost + cost});
    }
    gp_budget_spend(l->budget, l->seating->count * WORK_PER_MOVE);
}

static int by_hope(const void *left, const void *right)
{
    const child_set *a = left, *b = right;
    return a->hope != b->hope ? a->hope - b->hope
                              : (a->members > b->members) - (a->members < b->members);
}

/* Keeps the most hopeful of the sets from `first` on. */
static void sift(lister *l, int first, int width)
{
    int end = l->count;
    l->count = first;
    for (int i = first; i < end && l->budget->stop == GP_RUNNING; i++) {
        child_set set = l->sets[i];
        set.hope = set.cost;
        for (int c = 0; c < l->seating->count && set.hope < l->room; c++)
            set.hope += set.members >> c & 1 ? 0 : least_after(&l->tariffs[c], &set);
        if (set.hope < l->room)
            l->sets[l->count++] = set;
        gp_budget_spend(l->budget, l->seating->count * WORK_PER_MOVE / 2);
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
    for (int size = 0, first = 0; size < l->seating->count; size++) {
        gp_hash layer = {0};
        int end = l->count;
        for (int i = first; i < end && l->budget->stop == GP_RUNNING; i++)
            extend(l, &layer, l->sets[i]);
        gp_hash_free(&layer);
        sift(l, first = end, width);
    }
}

/* The set that a move leads to, if an order below the limit goes through both; else NULL. */
static const child_set *follow(const lister *l, const child_set *set, int c, int32_t *onward)
{
    int next = gp_hash_get(&l->index, set->members | UINT64_C(1) << c);
    if (next == 0 || set->members >> c & 1)
        return NULL;
    *onward = cost_as_next(l, set, c) + l->sets[next - 1].rest;
    return set->cost + *onward < l->room ? &l->sets[next - 1] : NULL;
}

/* Indexes the sets that are part of an order below the limit. */
static void find_rests(lister *l)
{
    for (int i = l->count - 1; i >= 0 && gp_budget_spend(l->budget, l->seating->count * 5); i--) {
        child_set *set = &l->sets[i];
        set->rest = set->filled == l->seating->size ? 0 : l->room;
        int32_t onward;
        for (int c = 0; c < l->seating->count; c++)
            if (follow(l, set, c, &onward))
                set->rest = GP_MIN(set->rest, onward);
        if (set->rest < l->room)
            gp_hash_set(&l->index, set->members, i + 1);
    }
}

static gp_graph make_graph(lister *l)
{
    gp_graph graph = {0};
    int capacity = 0;
    for (child_set *set = l->sets; set < l->sets + l->count; set++)
        set->state = set->rest < l->room ? graph.state_count++ : -1;
    for (const child_set *set = l->sets; set < l->sets + l->count; set++)
        for (int c = 0; set->state >= 0 && c < l->seating->count; c++) {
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

gp_score gp_shortlist(const gp_proof *proof, gp_score limit, int width, gp_graph *graph,
                      gp_budget *budget)
{
    const gp_seating *seating = proof->seating;
    gp_score bound = gp_proof_bound(proof, 0);
    *graph = (gp_graph){0};
    if (bound >= limit || bound == -GP_NEVER)
        return bound;
    int64_t last = (limit - bound - 1) >> proof->bits; /* the most that an order may add */
    int bits = 0;
    while (last >> bits >= ROOM)
        bits++;
    lister l = {.seating = seating,
                .budget = budget,
                .room = (int32_t)(last >> bits) + 1,
                .tariffs = GP_NEW(tariff, seating->count)};
    l.least_left_out = l.room;
    for (int c = 0; c < seating->count; c++)
        l.tariffs[c] = tariff_new(proof, c, bits, l.room);
    find_sets(&l, width);
    find_rests(&l);
    if (budget->stop == GP_RUNNING) {
        *graph = make_graph(&l);
        bound += (gp_score)l.least_left_out << (bits + proof->bits);
    }
    for (int c = 0; c < seating->count; c++)
        free(l.tariffs[c].excess);
    free(l.tariffs);
    free(l.sets);
    gp_hash_free(&l.index);
    return bound;
}
