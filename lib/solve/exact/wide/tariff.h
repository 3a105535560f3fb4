/* What an order of a seating without slack costs beyond the bound of its proof.
 *
 * That is, for each child, the excess of its seat and the terms in which its left siblings differ
 * from those that it would choose. None of these is negative, so the children that begin an order
 * already tell a part of its cost. All are rounded down to units in which the limit is near. */
#ifndef GP_SOLVE_EXACT_WIDE_TARIFF_H
#define GP_SOLVE_EXACT_WIDE_TARIFF_H

#include "solve/exact/wide/prices.h"

enum { GP_TOO_DEAR = 1 << 20 }; /* at or beyond the limit */

/* One child's costs, in rows by seat. */
typedef struct {
    int first, count; /* the seats within the limit */
    int stride;
    int32_t *excess;
    int32_t *if_left;  /* a row for each sibling: what it adds by standing on the left */
    int32_t *if_right; /* likewise */
} gp_tariff_rows;

typedef struct {
    const gp_seating *seating;
    gp_score bound;
    int bits; /* a unit is a score of 2^bits */
    gp_tariff_rows *children;
    uint16_t *rests; /* see gp_tariff_complete; NULL without it */
} gp_tariff;

/* The children that begin an order, and the positions that they fill. */
typedef struct {
    uint64_t members;
    int filled;
} gp_prefix;

/* For a limit above the proof's bound, or any lower one. */
gp_tariff gp_tariff_new(const gp_proof *proof, gp_score limit);
void gp_tariff_free(gp_tariff *tariff);

/* An order is below the limit only if it costs less than this. */
int32_t gp_tariff_room(const gp_tariff *tariff, gp_score limit);
/* What a child adds right after the prefix. Twins keep their order. */
int32_t gp_tariff_next(const gp_tariff *tariff, gp_prefix prefix, int child);
/* The least that a child adds anywhere after the prefix. */
int32_t gp_tariff_later(const gp_tariff *tariff, gp_prefix prefix, int child);

/* The work of gp_tariff_complete; infinite if it would take too much memory. */
double gp_completion_work(const gp_seating *seating);
/* Finds the cheapest rest of an order after every prefix, unless memory or the budget runs out. */
void gp_tariff_complete(gp_tariff *tariff, gp_budget *budget);
/* No more than that cheapest rest, and nearly as much. */
int32_t gp_tariff_rest(const gp_tariff *tariff, gp_prefix prefix);

#endif
