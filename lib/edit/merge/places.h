/* The ways of joining points into places. Internal to lib/edit.
 *
 * Each returns an array, for the caller to free, that gives every point a number below `count`.
 * Points with the same number make one place. */
#ifndef GP_EDIT_MERGE_PLACES_H
#define GP_EDIT_MERGE_PLACES_H

#include "edit/globe.h"
#include "edit/spread.h"

/* A place is a pie with an area by its sites. Neither radius may be exceeded. */
typedef struct {
    double one_site, largest;
} gp_pie_radii;

/* Exactly `most` places, which is fewer than `count`. */
int *gp_places_by_count(const gp_spread *points, int count, int most, gp_pie_radii radii);

/* The number of a place is one of its points, which is within `reach` of all the others, and
 * beyond it from every other such point. Earlier points are preferred. */
int *gp_places_by_reach(const gp_vector *points, int count, double reach);

#endif
