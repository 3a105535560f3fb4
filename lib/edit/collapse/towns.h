/* The town that a clade's sites lie around. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_TOWNS_H
#define GP_EDIT_COLLAPSE_TOWNS_H

#include "edit/globe.h"
#include "geo/gazetteer.h"

/* Zeroed, it loads the gazetteer when it is first needed. */
typedef struct {
    bool is_loaded;
    gp_gazetteer gazetteer;
    gp_place *towns; /* the most important first */
    gp_vector *points;
    int count;
} gp_towns;

/* The most important town that is near a site of the leaf, or NULL if there is none or no
 * gazetteer. The name lives as long as `towns`. Says whether the leaf's other sites are around it.
 */
const char *gp_town_of(gp_towns *towns, const gp_doc *doc, const gp_site *centre, bool *is_around);
void gp_towns_free(gp_towns *towns);

#endif
