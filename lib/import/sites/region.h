/* A region from a user's file: its rings, and a point inside them. */
#ifndef GP_IMPORT_SITES_REGION_H
#define GP_IMPORT_SITES_REGION_H

#include "import/sites/spot.h"

/* Makes the spot a region with these rings, which it changes as the options say. A spot that is not
 * inside them moves to a point well inside. */
bool gp_spot_read_region(const gp_spot_reader *reader, gp_path *rings, gp_where where,
                         gp_spot *spot);

#endif
