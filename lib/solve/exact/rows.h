/* Rows of costs by position, and the vector loops over them. */
#ifndef GP_SOLVE_EXACT_ROWS_H
#define GP_SOLVE_EXACT_ROWS_H

#include <stdbool.h>
#include <stdint.h>

typedef int32_t gp_cost;

enum {
    /* Crossings are scaled so that all of them, and all multipliers, each total at most this.
     * No sum of three cells can then overflow. */
    GP_COST_RANGE = 1 << 26,
    GP_COST_NEVER = 1 << 29 /* a position that a pin forbids */
};

static inline bool gp_cost_possible(gp_cost cost)
{
    return cost < GP_COST_NEVER / 2;
}

/* In each, `out` may be one of the inputs, but must not overlap one otherwise. */
void gp_row_fill(gp_cost *out, gp_cost value, int count);
/* out = a + weight * b */
void gp_row_add(gp_cost *out, const gp_cost *a, gp_cost weight, const gp_cost *b, int count);
/* out = min(out, a + b + c) */
void gp_row_relax(gp_cost *out, const gp_cost *a, const gp_cost *b, const gp_cost *c, int count);
/* out = min(never, term[0] + term[1], term[2] + term[3]) */
void gp_row_choose(gp_cost *out, const gp_cost *const term[4], int count);
/* As gp_row_choose, with extra[i] added to term[i]. */
void gp_row_choose_with(gp_cost *out, const gp_cost *const term[4], const gp_cost *const extra[4],
                        int count);
/* Replaces each of the first `count` cells by the least of it and the `spread` cells after it. */
void gp_row_slide(gp_cost *row, int spread, int count);
gp_cost gp_row_least(const gp_cost *row, int count);

enum { GP_STAIRS = 4 };

/* A step function: `base`, plus rise[k] from cell at[k] on. */
typedef struct {
    gp_cost base;
    int at[GP_STAIRS];
    gp_cost rise[GP_STAIRS];
} gp_stairs;

/* out = a + weight * b + stairs */
void gp_row_add_stairs(gp_cost *out, const gp_cost *a, gp_cost weight, const gp_cost *b,
                       const gp_stairs *stairs, int count);

#endif
