/* Crossings as a landscape to climb in. */
#ifndef GP_SOLVE_CLIMB_CROSSINGS_H
#define GP_SOLVE_CLIMB_CROSSINGS_H

#include "solve/climb.h"

/* With `shorten`, the leaders' length decides among equal counts: all of it adds less than half a
 * crossing. The landscape borrows the document and serves one climber. */
gp_landscape gp_crossing_landscape(const gp_doc *doc, bool shorten);
void gp_crossing_landscape_free(gp_landscape *landscape);

#endif
