/* The islands that a study's sites lie on, so that a map can show them whole. */
#ifndef GP_GEO_ISLANDS_H
#define GP_GEO_ISLANDS_H

#include "geo/sources.h"

/* The coasts of the islands that hold a fair part of the places, as far as that widens the places'
 * extent only modestly. Empty if the base map cannot be read. The caller frees the points. */
gp_sources gp_islands_under(const gp_sources *places, const gp_projection *projection);

#endif
