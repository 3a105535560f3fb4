/* Joined tables as the placements of one document. */
#ifndef GP_IMPORT_SITES_PLACEMENTS_H
#define GP_IMPORT_SITES_PLACEMENTS_H

#include "import/links/links.h"
#include "import/sites/join.h"

/* Adds the names of the leaves to links->leaves. */
void gp_links_add_leaves(gp_links *links, const gp_doc *doc);
/* Whether the links were built for just these leaves' names. */
bool gp_links_fit(gp_links *links, const gp_doc *doc);

/* Fills the join with a placement for each path and each leaf of its name, and reads their spots
 * from the first table that has coordinates for them. The caller frees join->items. */
bool gp_place_paths(gp_links *links, const gp_doc *doc, gp_spot_reader *reader, gp_join *join);

#endif
