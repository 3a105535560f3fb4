/* The annotations of the leaves, seen as a table. */
#ifndef GP_IMPORT_TABLES_TIPS_H
#define GP_IMPORT_TABLES_TIPS_H

#include "import/sites/join.h"

/* Fills the empty table with a column for each key and a row for each leaf, and the empty join
 * with its rows. The table borrows the document's text. */
void gp_tips_tabulate(const gp_doc *doc, gp_table *table, gp_join *join);

/* Finds coordinates among the annotations, whatever the trait is called: "lat" and "lon", then
 * "trait1" and "trait2", then "trait={a,b}". Finding none is no failure. Where both are lists, as
 * in lat={1,2},lon={3,4}, the leaf gets a row for each site. */
bool gp_tips_find_coordinates(gp_table *table, gp_join *join, const gp_import_options *options,
                              gp_diag *diag);

#endif
