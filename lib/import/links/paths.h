/* Extends the paths of a join through one more table. */
#ifndef GP_IMPORT_LINKS_PATHS_H
#define GP_IMPORT_LINKS_PATHS_H

#include "import/links/keys.h"

/* Each adds the table as the next link. They fail beyond GP_MAX_SITES paths. */
bool gp_link_to_leaves(gp_links *links, gp_table *table, const gp_match *match, gp_diag *diag);
/* A cell of the earlier table may list several keys. Warns of those that the new table lacks. */
bool gp_link_to_table(gp_links *links, gp_table *table, gp_join_key key, gp_diag *diag);

/* Fills links->merged. Columns with one heading become one where they never differ. */
void gp_links_merge(gp_links *links);

#endif
