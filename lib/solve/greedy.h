/* Few crossings without proof: a heuristic start, then hill climbing. */
#ifndef GP_SOLVE_GREEDY_H
#define GP_SOLVE_GREEDY_H

#include "solve/layout.h"

typedef enum { GP_START_KEEP, GP_START_RANDOM, GP_START_TOP_DOWN, GP_START_BOTTOM_UP } gp_start;

typedef struct {
    gp_start start;
    int64_t rounds;   /* the most for each climb */
    int64_t restarts; /* further climbs, from random orders */
    int64_t seed;
} gp_greedy_options;

/* Never worse than the start; the bound is 0. Warns if Top-Down has to stand in for Bottom-Up.
 * Fails as gp_pins_satisfy does. */
bool gp_greedy_solve(const gp_doc *doc, const gp_greedy_options *options, gp_budget *budget,
                     gp_solution *solution, gp_diag *diag);

/* The order for an exact search to beat, for a part of its budget: no worse than the layout, which
 * is left in that order. The bound is 0. */
gp_solution gp_greedy_incumbent(gp_layout *layout, gp_budget *budget);

#endif
