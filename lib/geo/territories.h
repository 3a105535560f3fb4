/* The country that a point lies in, by Natural Earth's outlines; and in Australia, Brazil, Canada
 * and the United States, whose states the base map draws, the state. */
#ifndef GP_GEO_TERRITORIES_H
#define GP_GEO_TERRITORIES_H

#include "geo/view.h"

/* From coarse to fine. */
typedef enum {
    GP_AREA_CONTINENT,
    GP_AREA_SUBREGION,
    GP_AREA_COUNTRY,
    GP_AREA_STATE,
    GP_AREA_LEVELS
} gp_area_level;

typedef struct {
    const char *names[GP_AREA_LEVELS]; /* that of the state may be NULL */
} gp_territory;

/* Sets the territory of each point, given as longitude and latitude. One at sea takes the nearest
 * within `offshore` degrees of latitude, or else NULL. The territories live in the arena. */
bool gp_territories_at(const gp_point *points, int count, double offshore,
                       const gp_territory **found, gp_arena *arena, gp_diag *diag);

#endif
