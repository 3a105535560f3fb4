/* The annotations of the leaves, seen as a table. */
#ifndef GP_IMPORT_TABLES_TIPS_H
#define GP_IMPORT_TABLES_TIPS_H

#include "import/sites/join.h"

/* Fills the empty table with a column for each key and a row for each leaf, and the empty join
 * with its rows. The table borrows the document's text. */
void gp_tips_tabulate(const gp_doc *doc, gp_table *table, gp_join *join);

/* Once the join has its columns: where both are lists, as in lat={1,2},lon={3,4}, gives the leaf a
 * placement for each site. */
void gp_tips_expand_lists(gp_table *table, gp_join *join);

#endif
