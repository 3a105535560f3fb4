/* A document's tree as one line of Newick. */
#ifndef GP_EXPORT_NEWICK_H
#define GP_EXPORT_NEWICK_H

#include <stdio.h>

#include "model/doc.h"

/* But for the plain style, other keys and the sites follow each name as [&key=value,...]. */
typedef enum { GP_NEWICK_PLAIN, GP_NEWICK_ANNOTATED, GP_NEWICK_IN_NEXUS } gp_newick_style;

/* `leaf_names` replaces the leaves' labels unless it is NULL. Warns if text had to be changed
 * because Newick cannot hold it. */
void gp_write_newick(const gp_doc *doc, gp_newick_style style, const char *const *leaf_names,
                     FILE *out, gp_diag *diag);
/* Writes a name as GP_NEWICK_IN_NEXUS writes a leaf's. */
void gp_write_nexus_name(const char *name, FILE *out);

#endif
