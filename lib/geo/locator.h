/* A small globe that shows where a map lies. */
#ifndef GP_GEO_LOCATOR_H
#define GP_GEO_LOCATOR_H

#include "geo/view.h"

/* The hemisphere round the middle of the sheet, in the orthographic projection: a circle of radius
 * 1 about 0,0, with y downwards and north up. Zeroed, it is empty. */
typedef struct {
    gp_path land;      /* rings to fill by the even-odd rule; they run along the horizon too */
    gp_path frame;     /* one ring: the sheet's edge. None if most of that is beyond the horizon */
    double frame_size; /* the longer side of the frame's box, up to 2 */
} gp_locator;

/* The view must be geographic. Fails if the base map cannot be read. Free it either way. */
bool gp_locator_of(const gp_view *view, gp_locator *locator, gp_diag *diag);
void gp_locator_free(gp_locator *locator);

#endif
