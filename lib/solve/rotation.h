/* The change in crossings when two neighbouring clades trade places, found incrementally.
 *
 * Only two kinds of pair can change: those with a site in each clade, and those in which a moving
 * leader sweeps over another site. Each leaf keeps its sweeps sorted by position, so clades of a
 * and b leaves take about a * b steps, and a round over any tree about n * n. */
#ifndef GP_SOLVE_ROTATION_H
#define GP_SOLVE_ROTATION_H

#include "model/geometry.h"
#include "solve/climb.h"

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_budget *budget;
    struct gp_sweeps *sweeps; /* for each leaf, made on first use */
    int64_t kept;             /* sweeps in all; past a limit, they are made anew each time */
} gp_rotations;

/* Borrows both arguments. */
gp_rotations gp_rotations_of(const gp_doc *doc, gp_budget *budget);
gp_landscape gp_rotations_landscape(gp_rotations *rotations);
void gp_rotations_free(gp_rotations *rotations);

#endif
