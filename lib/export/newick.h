/* A document's tree as one line of Newick. */
#ifndef GP_EXPORT_NEWICK_H
#define GP_EXPORT_NEWICK_H

#include <stdio.h>

#include "model/doc.h"

/* With `annotated`, other keys and the sites follow each name as [&key=value,...]. Warns if text
 * had to be changed because Newick cannot hold it. */
void gp_write_newick(const gp_doc *doc, bool annotated, FILE *out, gp_diag *diag);

#endif
