/* What a sheet covers, in the projected and turned coordinates of a view. Internal to lib/geo. */
#ifndef GP_GEO_EXTENT_H
#define GP_GEO_EXTENT_H

#include "geo/frame.h"

/* The extent of a box of source coordinates, whose sides may bend. */
gp_box gp_turned_box(const gp_view *view, gp_box source);
/* A box that shows these sources and the framing's coasts, with its margin and its aspect. */
gp_box gp_fitted_box(const gp_view *view, const gp_framing *framing, const gp_sources *sources);

#endif
