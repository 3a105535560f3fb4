/* The change in crossings when two neighbouring clades trade places, found incrementally.
 *
 * Only two kinds of pair can change: those with a site in each clade, and those in which a moving
 * leader sweeps over another site. Each leaf keeps its sweeps sorted by position, so clades of a
 * and b leaves take about a * b steps, and a round over any tree about n * n. */
#ifndef GP_SOLVE_GREEDY_SWAPS_H
#define GP_SOLVE_GREEDY_SWAPS_H

#include "model/geometry.h"
#include "solve/climb.h"

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_budget *budget;
    struct gp_sweeps *sweeps; /* for each leaf, made on first use */
    int64_t kept;             /* sweeps in all; past a limit, they are made anew each time */
} gp_swaps;

/* Borrows both arguments. */
gp_swaps gp_swaps_of(const gp_doc *doc, gp_budget *budget);
gp_landscape gp_swaps_landscape(gp_swaps *swaps);
void gp_swaps_free(gp_swaps *swaps);

#endif
