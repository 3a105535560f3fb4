/* Sifting orders the children of one node: each in turn is tried at every place. A child's cost
 * there comes from a table, so its inside counts as adapted to the place, which the hill climber of
 * solve/climb.h cannot do. */
#ifndef GP_SOLVE_EXACT_SIFT_H
#define GP_SOLVE_EXACT_SIFT_H

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/simd.h"
#include "solve/budget.h"
#include "solve/exact/parameters.h"

/* The cost of a place that a pin forbids; more crossings than any order has. */
#define GP_FORBIDDEN 1e14
#define GP_LEAST_GAIN 0.01 /* a smaller one may be an error of rounding */

typedef struct {
    int32_t at[GP_LANES];
} gp_counts;

static inline void gp_counts_add(gp_counts *restrict sum, const gp_counts *restrict term, int times)
{
    for (int i = 0; i < GP_LANES; i++)
        sum->at[i] += times * term->at[i];
}

/* A child, or several that move as one. To those on its right, it adds its counts to
 * left[vector]. */
typedef struct {
    int size, vector;
    gp_counts counts;
    double cost; /* where it stands */
} gp_sifted;

typedef struct {
    gp_sifted *items;
    int *order; /* of the items, from left to right */
    int count, start, vectors;
    gp_counts outside; /* what left[0] begins with */
    gp_counts *left;   /* room for so many vectors */
    int64_t work_per_cost;
    int most_passes; /* over all items, in one try */
    gp_budget *budget;
    gp_random *random;
    const void *context; /* for the cost */
} gp_sifter;

/* In crossings, with `left` as it is. All is inlined, so that this costs no call. */
typedef double gp_sift_cost(const gp_sifter *sifter, int item, int start);

GP_INLINE void gp_sift_begin(const gp_sifter *s)
{
    for (int i = 0; i < s->vectors; i++)
        s->left[i] = i == 0 ? s->outside : (gp_counts){0};
}

GP_INLINE void gp_sift_pass(const gp_sifter *s, const gp_sifted *item, int times)
{
    gp_counts_add(&s->left[s->vectors == 1 ? 0 : item->vector], &item->counts, times);
}

/* Sets the cost of each item, and returns their sum. */
GP_INLINE double gp_sift_recount(const gp_sifter *s, gp_sift_cost *cost_of)
{
    double total = 0;
    gp_sift_begin(s);
    for (int place = 0, start = s->start; place < s->count; place++) {
        gp_sifted *item = &s->items[s->order[place]];
        total += item->cost = cost_of(s, s->order[place], start);
        gp_sift_pass(s, item, 1);
        start += item->size;
    }
    gp_budget_spend(s->budget, (2 * s->count + 4) * s->work_per_cost);
    return total;
}

/* The best place for the item at `home`. It is tried at each, from the left end on. */
GP_INLINE int gp_sift_place(const gp_sifter *s, gp_sift_cost *cost_of, int home)
{
    const gp_sifted *item = &s->items[s->order[home]];
    double passed = 0, least = 0, at_home = 0;
    gp_sift_begin(s);
    for (int place = 0, best = 0, start = s->start;; place++) {
        double cost = passed + cost_of(s, s->order[home], start);
        at_home = place == home ? cost : at_home;
        if (place == 0 || cost < least) {
            least = cost;
            best = place;
        }
        if (place == s->count - 1)
            return least < at_home - GP_LEAST_GAIN ? best : home;
        int other = s->order[place + (place >= home)];
        if (place < home) {
            gp_sift_pass(s, item, 1);
            passed += s->items[other].cost - cost_of(s, other, start + item->size);
            gp_sift_pass(s, item, -1);
        } else {
            passed += cost_of(s, other, start) - s->items[other].cost;
        }
        gp_sift_pass(s, &s->items[other], 1);
        start += s->items[other].size;
    }
}

GP_INLINE void gp_sift_move(const gp_sifter *s, int from, int to)
{
    int item = s->order[from];
    for (int step = to > from ? 1 : -1; from != to; from += step)
        s->order[from] = s->order[from + step];
    s->order[to] = item;
}

GP_INLINE double gp_sift_descend(const gp_sifter *s, gp_sift_cost *cost_of)
{
    double cost = gp_sift_recount(s, cost_of);
    int unmoved = 0, enough = s->count == 2 ? 1 : s->count;
    for (int turn = 0; unmoved < enough && turn < s->most_passes * s->count; turn++) {
        if (!gp_budget_spend(s->budget, 2 * s->work_per_cost * s->count))
            break;
        int home = 0;
        while (s->order[home] != turn % s->count)
            home++;
        int place = gp_sift_place(s, cost_of, home);
        unmoved = place == home ? unmoved + 1 : 1;
        if (place != home) {
            gp_sift_move(s, home, place);
            cost = gp_sift_recount(s, cost_of);
        }
    }
    return cost;
}

/* Moves the item that covers a random position, so most often a large one, to a random place. */
GP_INLINE void gp_sift_kick(const gp_sifter *s)
{
    int size = 0, place = 0;
    for (int i = 0; i < s->count; i++)
        size += s->items[i].size;
    int position = gp_random_below(s->random, size);
    while (position >= s->items[s->order[place]].size)
        position -= s->items[s->order[place++]].size;
    gp_sift_move(s, place, gp_random_below(s->random, s->count));
}

/* Moves each item to its best place until none gains, and tries again after each of this many
 * random moves, as long as it has done less than this much work. Returns the cost. */
GP_INLINE double gp_sift(const gp_sifter *s, gp_sift_cost *cost_of, int kicks, double most_work)
{
    double end = (double)s->budget->work + most_work, least = gp_sift_descend(s, cost_of);
    if (kicks == 0 || s->count <= 2)
        return least;
    size_t bytes = (size_t)s->count * sizeof *s->order;
    int *best = memcpy(GP_NEW(int, s->count), s->order, bytes);
    for (int i = 0; i < kicks && (double)s->budget->work < end && s->budget->stop == GP_RUNNING;
         i++) {
        for (int moves = 1 + i % 3; moves > 0; moves--)
            gp_sift_kick(s);
        double cost = gp_sift_descend(s, cost_of);
        memcpy(cost <= least ? best : s->order, cost <= least ? s->order : best, bytes);
        least = GP_MIN(least, cost);
    }
    free(best);
    return least;
}

#endif
