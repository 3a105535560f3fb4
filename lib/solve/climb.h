/* Hill climbing. A move slides one child to another place among its siblings; at a node with two
 * children, that is the rotation. */
#ifndef GP_SOLVE_CLIMB_H
#define GP_SOLVE_CLIMB_H

#include "solve/layout.h"

typedef struct {
    /* The change in cost if the neighbouring siblings `left` and `right` traded places. It spends
     * from the budget, and may return anything once that has ended. */
    double (*swap_cost)(void *context, const gp_layout *layout, int left, int right);
    void *context;
    double tolerance; /* a move must gain more than this */
} gp_landscape;

/* One round: for each child of each node, makes its best move that meets the constraints. Returns
 * the gain, which is 0 at a local optimum. The layout is allowed even if the budget ends. */
double gp_climb_round(gp_layout *layout, const gp_landscape *landscape, gp_budget *budget);
/* The part of a round that moves the children of node v. */
double gp_climb_node(gp_layout *layout, int v, const gp_landscape *landscape, gp_budget *budget);

#endif
