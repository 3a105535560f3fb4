/* The cheapest siblings to fill the positions left of a child, if parts of them may be taken: those
 * whose cost for each position is below some rate. */
#ifndef GP_SOLVE_EXACT_WIDE_KNAPSACK_H
#define GP_SOLVE_EXACT_WIDE_KNAPSACK_H

#include "solve/exact/wide/seating.h"

typedef struct {
    const gp_seating *seating;
    int left_out;
    float *sizes, *per_size; /* of the siblings */
    float *ratios;           /* of the last load solved: each sibling's cost for one position */
    float rate, part;        /* its rate, and how much is taken of the siblings just at it */
    int64_t work;            /* for the caller to spend and reset */
} gp_knapsack;

/* A sibling costs its slope plus its price. */
typedef struct {
    const gp_slope *slopes;
    const float *prices;
    int least, most; /* positions to fill */
} gp_knapsack_load;

gp_knapsack gp_knapsack_new(const gp_seating *seating);
void gp_knapsack_free(gp_knapsack *sack);
/* Says whose siblings the next loads are. */
void gp_knapsack_leave_out(gp_knapsack *sack, int child);

/* At most the cost of the cheapest filling, and equal to it at the best rate. */
float gp_knapsack_bound(gp_knapsack *sack, const gp_knapsack_load *load, float rate);
/* The best rate; the nearer the guess, the quicker. */
float gp_knapsack_solve(gp_knapsack *sack, const gp_knapsack_load *load, float guess);
/* The part of each sibling in the last filling solved. */
void gp_knapsack_contents(const gp_knapsack *sack, float *parts);

#endif
