/* Notices latitudes and longitudes that have changed places, though both are in range. */
#ifndef GP_IMPORT_SITES_SWAPPED_H
#define GP_IMPORT_SITES_SWAPPED_H

#include "geo/gazetteer.h"
#include "model/doc.h"

/* Warns, with the advice, if the sites lie in unlikely places and would all be on land swapped. */
void gp_warn_if_swapped(const gp_doc *doc, gp_gazetteer *gazetteer, gp_where where,
                        const char *advice, gp_diag *diag);

#endif
