/* What an analysis has written beside the tree: tables about inner nodes, and a matrix of ancestry.
 * gp-parse(1) describes them. */
#ifndef GP_IMPORT_RESULTS_RESULTS_H
#define GP_IMPORT_RESULTS_RESULTS_H

#include "import/sites/sites.h"

/* node_tables.c: For the first tree, moves the rows about inner nodes out of the user's tables. For
 * each, gives the nodes their cells as keys. The document has unique ids. */
bool gp_annotate_ancestors(gp_doc *doc, gp_site_files *files, gp_diag *diag);

/* unsampled.c: Gives the ancestors whose place no leaf has its coordinates, from the list that the
 * leaves' places came from. The document is indexed. */
void gp_place_ancestors(gp_doc *doc, const gp_tree_file *file, gp_site_files *files, gp_diag *diag);

/* ancestry.c: Gives the rows of a matrix with no names, such as ADMIXTURE's, those of another table
 * with as many rows. */
bool gp_name_ancestry_rows(gp_site_files *files, gp_diag *diag);
/* The first such table, or -1. */
int gp_find_ancestry_matrix(const gp_site_files *files);

/* Frees one of the user's tables, and closes the gap. */
void gp_drop_site_table(gp_site_files *files, int index);

#endif
