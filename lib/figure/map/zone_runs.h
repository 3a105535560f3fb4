/* The runs of neighbouring leaves that get a ribbon. */
#ifndef GP_FIGURE_MAP_ZONE_RUNS_H
#define GP_FIGURE_MAP_ZONE_RUNS_H

#include "geo/zones.h"

typedef struct {
    int first, count; /* leaves */
    int zone;
} gp_zone_run;

typedef struct {
    gp_zone_run *items; /* from the first leaf on; they do not overlap */
    int count;
    int64_t samples; /* that lie in a run of their own zone */
} gp_zone_runs;

/* What a leaf adds to a run's score: 1 if it is of the run's zone, the first of these if it is of
 * another, and the second if it has no site. A leaf with sites in several zones takes the mean. In
 * a run with a score above 0, most leaves that have a site are therefore of its zone. */
#define GP_OTHER_ZONE_SCORE (-1.5)
#define GP_NO_ZONE_SCORE (-0.125)

/* The runs with the greatest sum of scores, when each costs so much. */
gp_zone_runs gp_find_zone_runs(const gp_doc *doc, const gp_zones *zones, double cost,
                               gp_arena *arena);

#endif
