/* The orders of a node's children: how they are numbered, for which nodes all can be tried, and the
 * cheapest one, by a dynamic program over the subsets of the children. */
#ifndef GP_SOLVE_LINEUP_H
#define GP_SOLVE_LINEUP_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "model/doc.h"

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

/* How many orders a node allows its children, of which it has up to GP_WIDEST_LINEUP unless it is
 * fixed. Their codes are the numbers below that. */
gp_order_code gp_lineup_orders(const gp_node *node);
/* Rearranges the items as the code says. */
void gp_lineup_apply(gp_order_code code, int *items, int count);
/* Enough bits for any code, as a power of two. */
int gp_lineup_bits(int count);

/* The most children a node may have, if all those nodes together are to take this much work. */
int gp_affordable_width(const gp_doc *doc, bool has_charges, int64_t work);

static inline bool gp_is_too_wide(const gp_node *node, int widest)
{
    return node->child_count > widest && !node->fixed;
}

bool gp_has_too_wide(const gp_doc *doc, int widest);

/* "cause; remedy" for an answer that such a node leaves unproven. */
#define GP_TOO_WIDE                                                                                \
    "a polytomy has too many children to try all their orders; resolve it, or hold it with "       \
    "gp-pin --fix"

/* Less by more than a rounding error, so that a tie keeps the present order. */
static inline bool gp_is_cheaper(double cost, double other)
{
    return cost + 1e-13 * fabs(cost) < other;
}

#endif
