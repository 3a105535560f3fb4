/* Cutting a tree down. Each takes an indexed document and leaves it indexed. */
#ifndef GP_EDIT_CLADE_H
#define GP_EDIT_CLADE_H

#include "model/doc.h"

/* Drops the leaves marked `removed`. A node that this leaves with one child goes too, and adds its
 * length to the child's. A node that loses a leaf loses its support and its name. Pins are
 * dropped, since positions change. */
bool gp_clade_prune(gp_doc *doc, gp_diag *diag);

/* The root of the smallest clade that holds the named nodes. A name is an id, or else the label
 * of any number of nodes. Fails on a name that is neither. */
bool gp_clade_find(const gp_doc *doc, char *const *names, int count, int *root, gp_diag *diag);
/* Keeps only the clade. A pin inside it stays if it holds at an end of the row or within the
 * clade's present positions, counted anew; other pins are dropped with a warning. */
bool gp_clade_keep(gp_doc *doc, int root, gp_diag *diag);

#endif
