/* The state of a climb, and the steps that its moves are made of. */
#ifndef GP_SOLVE_CLIMB_CLIMBER_H
#define GP_SOLVE_CLIMB_CLIMBER_H

#include "solve/climb.h"

struct gp_climber {
    gp_layout *layout;
    const gp_node *nodes;
    gp_landscape landscape;
    gp_budget *budget;
    int *leaf_at; /* by position */
    int *start;   /* by node: the position of its leftmost leaf */
    double *cost; /* by leaf; with swaps, NAN from a move until the next refresh */
    int cursor; /* between moves, the leaves before this position are to the left, the others right
                 */
    int *
        settled; /* by node: the reach of its last slides, if none gained and nothing has changed */
    int *moved;  /* scratch, for the leaves of a run */
};

/* Neighbouring children of one node: those at first .. end - 1 in the layout. */
typedef struct {
    int node, first, end;
} gp_run;

static inline gp_run gp_all_children(const gp_climber *c, int v)
{
    return (gp_run){v, 0, c->nodes[v].child_count};
}

/* The positions of a run are gp_run_start .. gp_run_end - 1. */
int gp_run_start(const gp_climber *c, gp_run run);
int gp_run_end(const gp_climber *c, gp_run run);

void gp_climber_seek(gp_climber *c, int position);
/* Puts a clade's leaves to one side, with no regard to the cursor. */
void gp_climber_put(gp_climber *c, int clade, gp_bearing bearing);

/* Counts the leaves at these positions that need it, between moves. */
void gp_climber_refresh(gp_climber *c, int first, int end);
/* The present cost of the leaves at these positions, which must be fresh. */
double gp_cost_between(const gp_climber *c, int first, int end);
/* The cost of a clade if it began at `start`, with all other leaves on the sides that they are put
 * to; infinite if that breaks a pin, or the budget ends. The clade must be on one side, and is put
 * to the other, `finally`. */
double gp_cost_at(gp_climber *c, int clade, int start, gp_bearing finally);

/* Puts the run's children in this order, which must break no pin. */
void gp_climber_rearrange(gp_climber *c, gp_run run, const int *order);

/* Whether a change of cost is a gain, beyond the tolerance and the rounding of `cost`. */
static inline bool gp_is_gain(const gp_climber *c, double change, double cost)
{
    return change < -c->landscape.tolerance - 1e-14 * (cost < 0 ? -cost : cost);
}

/* Slides each child of the run within it, and returns the gain. */
double gp_slide_run(gp_climber *c, gp_run run, int reach);
/* A round of slides at the nodes of a clade. */
double gp_slide_clade(gp_climber *c, int clade, int reach);

#endif
