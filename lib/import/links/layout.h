/* What the columns of joined tables are for. */
#ifndef GP_IMPORT_LINKS_LAYOUT_H
#define GP_IMPORT_LINKS_LAYOUT_H

#include "import/links/links.h"

/* Finds the coordinates in each table, unless the options ask for named places. Tells of rows that
 * may have shifted, and explains each column. */
bool gp_links_find_columns(gp_links *links, const gp_import_options *options, gp_diag *diag);

#endif
