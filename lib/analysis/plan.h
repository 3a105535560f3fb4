/* How a study lies on a page: the map is a window around the sites, and the row of leaves is as
 * long as its labels or its tree need, whatever the length of the map. */
#ifndef GP_ANALYSIS_PLAN_H
#define GP_ANALYSIS_PLAN_H

#include "geo/frame.h"
#include "geo/page_room.h"

/* What ties the leaves to the map. */
typedef enum { GP_TIES_NONE, GP_TIES_LEADERS, GP_TIES_RIBBONS } gp_ties;

/* The first six are for gp-frame; all but the side are 0 where its default will do. */
typedef struct {
    gp_side side;
    double margin, aspect, gap, first, last;
    double map_length, map_depth, row; /* in pixels */
    double score;                      /* the greater, the better */
} gp_page_plan;

/* Plans for the side in the framing's settings, and for their aspect if they have one. */
bool gp_plan_page(gp_framing *framing, const gp_doc *doc, const gp_page_room *room, gp_ties ties,
                  gp_page_plan *plan, gp_diag *diag);

#endif
