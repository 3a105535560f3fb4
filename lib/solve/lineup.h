/* The cheapest order of a few siblings, by a dynamic program over their subsets. */
#ifndef GP_SOLVE_LINEUP_H
#define GP_SOLVE_LINEUP_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* The number of orders must fit into 64 bits. */
enum { GP_WIDEST_LINEUP = 20 };

/* Costs are rows, indexed by the sibling's start from some common origin; an infinite cost forbids
 * it. */
typedef struct {
    int count;
    int size[GP_WIDEST_LINEUP];
    const double *cost[GP_WIDEST_LINEUP];
    bool has_extra; /* extra[c][d] is then added to cost[c] when d is left of c */
    const double *extra[GP_WIDEST_LINEUP][GP_WIDEST_LINEUP];
} gp_lineup;

/* An order by its number among all orders; 0 leaves the siblings as they are. */
typedef uint64_t gp_order_code;

/* The least cost when the first sibling is at `start`, and the lowest code that has it. The
 * scratch space holds 2^count numbers. */
double gp_lineup_best(const gp_lineup *lineup, int start, double *scratch, gp_order_code *code);
/* The work that gp_lineup_best takes. */
int64_t gp_lineup_work(int count, bool has_extra);

/* Rearranges the items as the code says. */
void gp_lineup_apply(gp_order_code code, int *items, int count);
/* Enough bits for any code, as a power of two. */
int gp_lineup_bits(int count);

/* Less by more than a rounding error, so that a tie keeps the present order. */
static inline bool gp_is_cheaper(double cost, double other)
{
    return cost + 1e-13 * fabs(cost) < other;
}

#endif
