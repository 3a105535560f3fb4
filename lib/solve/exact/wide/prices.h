/* A bound on a seating, in which each child chooses its seat and its left siblings by itself.
 *
 * Three things hold in every order: of two children, one is left of the other; each position is
 * taken once; and the siblings left of a child fill the positions left of it. Each gets a price,
 * which the children pay for what they choose, and which is paid back for what holds. That changes
 * the cost of no order, so any prices give a true bound. */
#ifndef GP_SOLVE_EXACT_WIDE_PRICES_H
#define GP_SOLVE_EXACT_WIDE_PRICES_H

#include "solve/exact/wide/seating.h"

/* In units of slope. */
typedef struct {
    float *pairs;     /* a row for each child: for having each sibling on the left; symmetric */
    float *positions; /* for taking each position */
    float *rates;     /* by seat: the refund for each position that the left siblings fill */
    float *centres; /* by child, and no price: the middle of the seats that it has lately chosen */
} gp_prices;

/* How many numbers of the prices carry over from one seating of a unit to the next. */
size_t gp_prices_kept(const gp_unit *unit);
/* Takes those numbers, which it changes in place, and adds the rest. */
gp_prices gp_prices_new(const gp_seating *seating, float *kept);
void gp_prices_free(gp_prices *prices);

/* The number of steps for about this much work, but at least a few, and no more than would help. */
int gp_prices_steps(const gp_seating *seating, double work);
/* Raises the bound in this many steps. `stride` is about 1 for fresh prices, and less for ones that
 * are nearly right. */
void gp_prices_fit(const gp_seating *seating, const gp_prices *prices, int steps, float stride,
                   gp_budget *budget);

/* The prices rounded to whole units of 2^bits in score, and what they prove. */
typedef struct {
    const gp_seating *seating;
    int bits;
    int64_t *pairs, *rates;
    int64_t *paid_before; /* by position: the prices of all positions before it */
    int64_t *excess;      /* by seat: over the child's cheapest; GP_NEVER if a pin forbids it */
    int64_t total;        /* for the cheapest seats, less the prices of pairs */
} gp_proof;

gp_proof gp_proof_new(const gp_seating *seating, const gp_prices *prices, gp_budget *budget);
void gp_proof_free(gp_proof *proof);
/* Every order at this offset costs at least the bound plus the regrets of its children's seats. */
gp_score gp_proof_bound(const gp_proof *proof, int offset);
gp_score gp_proof_regret(const gp_proof *proof, int seat);
/* What child c on its seat x pays, prices included, for having sibling s on its left. */
int64_t gp_proof_left(const gp_proof *proof, int c, int x, int s);

#endif
