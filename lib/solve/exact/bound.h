/* The leaf-additive dynamic program, from which every bound comes. Rows are passed whole. */
#ifndef GP_SOLVE_EXACT_BOUND_H
#define GP_SOLVE_EXACT_BOUND_H

#include "solve/exact/tables.h"

typedef enum {
    GP_COMBINE_QUICK,  /* on the quick graph */
    GP_COMBINE_EXACT,  /* on the exact graph */
    GP_COMBINE_LAYERED /* on the exact graph, adding the least of each child's layers */
} gp_combine;

/* out[t] = the least total of unit u's children when it starts at cell t. The children's rows are
 * the first of scratch->terms. */
void gp_bound_combine(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how,
                      gp_cells cells, gp_cost *out);

/* What the rest of a path costs, for each move of one child. Given the children's rows as above
 * and a row `above` of unit u, fills a row of that width for each of the child's moves, in order.
 * For the quick graph, and with layers only if that is exact. */
void gp_bound_around(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how, int child,
                     const gp_cost *above, gp_cost *out);

/* Computes a layer's rows `least`. */
void gp_bound_layer(const gp_tables *tables, gp_scratch *scratch, int layer);

enum { GP_UNPLACED = -1 };

/* A lower bound on what is charged below unit `top`, for each of these cells; the row lasts until
 * the scratch area is next used. Unless `state` is GP_UNPLACED, it includes the unit's own layers,
 * as placed from that state of its parent. */
const gp_cost *gp_bound_unit(const gp_tables *tables, gp_scratch *scratch, int top, int state,
                             gp_cells cells);

/* Sets cost[m] to a lower bound on what is charged below the child that move m of unit u places,
 * when u starts at this cell. For a free unit with more than two children. */
void gp_bound_moves(const gp_tables *tables, gp_scratch *scratch, int u, int cell, gp_cost *cost);

/* The least of u's layers, when it is placed at this cell from this state. */
gp_cost gp_bound_placing(const gp_tables *tables, int u, int state, int cell);

/* A cost in whole crossings, rounded up. */
static inline int64_t gp_bound_crossings(const gp_tables *tables, gp_cost cost)
{
    return cost <= 0 ? 0 : (cost + tables->scale - 1) / tables->scale;
}

#endif
