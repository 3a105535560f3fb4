/* The search at one polytomy, in one context. Its orders are paths through a graph, and each move
 * is a subproblem. */
#ifndef GP_SOLVE_EXACT_POLYTOMY_H
#define GP_SOLVE_EXACT_POLYTOMY_H

#include "solve/exact/search.h"
#include "solve/exact/wide/prices.h"

/* A move, and what is known of it. */
typedef struct {
    gp_score bound;
    gp_placing *placing; /* once the store was asked about this very move */
} gp_leg;

typedef struct {
    gp_searcher *searcher;
    const gp_unit *unit;
    int start;
    /* For each child, a copy of one plane of each seat, as if the seats were starts from `start`
     * on; and their values without the child's own sides. */
    gp_rows *rows;
    gp_seating seating;
    const gp_proof *proof; /* of a wide unit; else NULL */

    gp_graph graph;
    gp_score outside; /* by the copied planes, orders that the graph lacks cost at least this */
    gp_leg *legs;     /* by move */
    gp_score *before, *after; /* by state: the shortest paths to it and from it */
} gp_polytomy;

/* The value of a move's copied plane. */
gp_score gp_polytomy_height(const gp_polytomy *node, const gp_move *move);
/* Sets `before` and `after` from the bounds of these moves, which are listed in order. */
void gp_polytomy_measure(const gp_polytomy *node, const int *moves, int count);
/* Improves *best, and returns a bound on the graph's orders. It leaves the legs behind. */
gp_score gp_polytomy_search(gp_polytomy *node, gp_score limit, gp_outcome *best);
/* Frees the legs. */
void gp_polytomy_forget(gp_polytomy *node);
/* Gives the unit a plane from all that is known of the moves. It overwrites their bounds. */
void gp_polytomy_learn(const gp_polytomy *node, gp_placing *placing);

#endif
