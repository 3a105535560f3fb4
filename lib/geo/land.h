/* Whether places are on land, by the bundled base map. */
#ifndef GP_GEO_LAND_H
#define GP_GEO_LAND_H

#include "geo/atlas.h"

typedef struct {
    gp_path rings;
    gp_box *boxes;
} gp_land;

/* False, with nothing to free, if the base map cannot be read. */
bool gp_land_open(gp_land *land);
void gp_land_free(gp_land *land);
/* Whether the place is on land, or within about this many degrees of it. Lakes and inland seas
 * count as land. */
bool gp_land_is_near(const gp_land *land, double longitude, double latitude, double degrees);

#endif
