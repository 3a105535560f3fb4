/* Strays: the few sites that lie far from all the rest. A map that is fitted to the region of a
 * study leaves them out, and shows them at its edge. */
#ifndef GP_GEO_STRAYS_H
#define GP_GEO_STRAYS_H

#include "geo/sources.h"

/* The document's sources but for strays, for the caller to free. Merged sites are judged by where
 * they first lay, so that merging makes and unmakes no stray. */
gp_sources gp_bulk_of(const gp_doc *doc, const gp_sources *sources);

/* Where a point of the sheet is shown: just inside the edge, if it is beyond it. */
gp_point gp_held_on_sheet(const gp_view *view, gp_point point);

typedef struct {
    gp_point way; /* a unit vector on the sheet, from where it is shown to where it lies */
    double km;    /* between the two */
} gp_stray;

/* False unless the view shows this site at its edge. */
bool gp_stray_of(const gp_view *view, const gp_site *site, gp_stray *stray);

#endif
