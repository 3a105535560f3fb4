/* What a sheet covers, in the projected and turned coordinates of a view. Internal to lib/geo. */
#ifndef GP_GEO_EXTENT_H
#define GP_GEO_EXTENT_H

#include "geo/frame.h"

/* The extent of a box of source coordinates, whose sides may bend. */
gp_box gp_turned_box(const gp_view *view, gp_box source);
/* A box that shows these sources and the framing's coasts, with its margin and its aspect. */
gp_box gp_fitted_box(const gp_view *view, gp_framing *framing, const gp_sources *sources);

/* The sources at the corners of their projected hull, which have the extent of all however the map
 * is turned. The caller frees the points. */
gp_sources gp_hull_of(const gp_sources *sources, const gp_projection *projection);
/* The coasts of the islands that hold a fair part of the places, as far as that widens the places'
 * extent only modestly. Empty if the base map cannot be read. The caller frees the points. */
gp_sources gp_islands_under(const gp_sources *places, const gp_projection *projection);

#endif
