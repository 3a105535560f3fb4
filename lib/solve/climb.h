/* Hill climbing, for any cost that is a sum over the leaves in which a leaf's part depends only on
 * its position and on which leaves are left of it. Crossings are such a cost, and so is every
 * leaf-additive measure. Rearranging a run of siblings then changes the parts of its own leaves
 * alone, and a move is judged by counting those again.
 *
 * Every move keeps the layout allowed, also when the budget ends. Each function that climbs returns
 * by how much the cost fell. */
#ifndef GP_SOLVE_CLIMB_H
#define GP_SOLVE_CLIMB_H

#include "model/counter.h"
#include "solve/layout.h"

typedef struct {
    /* The part of the leaf that is GP_HERE. It spends its work from the budget. */
    double (*cost)(void *context, int leaf, int position, gp_budget *budget);
    /* Moves a leaf, as gp_counter_put; NULL if no cost depends on that. */
    void (*put)(void *context, int leaf, gp_bearing bearing);
    void *context;
    struct gp_swaps *swaps; /* if the cost is crossings alone, and these pay; else NULL */
    double tolerance;       /* a move must gain more than this */
} gp_landscape;

typedef struct gp_climber gp_climber;

/* Counts the layout's order, whatever the budget. The climber borrows the layout, which it changes,
 * and the budget. The landscape must have all leaves to the right. */
gp_climber *gp_climber_new(gp_layout *layout, gp_landscape landscape, gp_budget *budget);
/* Counts again, after someone else has changed the layout. */
void gp_climber_restart(gp_climber *climber);
void gp_climber_free(gp_climber *climber);

/* Of the present order. */
double gp_climber_cost(gp_climber *climber);

enum { GP_ANY_REACH = GP_MAX_LEAVES };

/* From the root down, slides each child past at most `reach` siblings to its best place; at a node
 * with two children, that is the rotation. The gain is 0 at a local optimum. */
double gp_climb_round(gp_climber *climber, int reach);
/* Rounds until one gains no more than `enough`, first with short slides and then with longer ones,
 * so that a small budget is not spent on one wide node. */
double gp_climb_slides(gp_climber *climber, double enough);

/* At each node, disturbs runs of children at random, climbs within the run, and goes back if the
 * result is worse. Small clades, which are cheap, come first. */
double gp_climb_kicks(gp_climber *climber, gp_random *random);

#endif
