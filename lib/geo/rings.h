/* Users' rings and lines of longitude and latitude, laid flat.
 *
 * An edge is straight in longitude and latitude (RFC 7946, 3.1.1), but many files cross longitude
 * 180 by a jump of nearly 360. These functions decide once what a jump means. After them every
 * edge is to be taken as it stands, longitudes may pass 180, and a shape repeats every 360. */
#ifndef GP_GEO_RINGS_H
#define GP_GEO_RINGS_H

#include "geo/view.h"

/* How a ring was read whose jumps could mean either. */
typedef enum { GP_RINGS_CLEAR, GP_RINGS_GUESSED_ACROSS, GP_RINGS_GUESSED_WIDE } gp_rings_guess;

/* Lays rings flat, in place. One that circles the globe is closed over the nearer pole. Returns
 * the first guess that it made. */
gp_rings_guess gp_rings_unwrap(gp_path *rings);
void gp_lines_unwrap(gp_path *lines);
/* Warns of a guess; does nothing for GP_RINGS_CLEAR. */
void gp_rings_warn(gp_rings_guess guess, gp_where where, gp_diag *diag);

/* Appends the parts of flat rings that lie within 180 degrees of a meridian, at any turn. */
void gp_rings_around(const gp_path *rings, double meridian, gp_path *out);
/* Whether flat rings hold a place, by the even-odd rule. */
bool gp_rings_hold(const gp_path *rings, gp_point place);

/* In the plane; positive if the ring runs counterclockwise when y is upwards. */
double gp_ring_area(const gp_point *points, int count);

#endif
