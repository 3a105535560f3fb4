/* Roots a tree anew, as gp-root(1) describes. Each takes an indexed document and leaves it indexed.
 * A tree that has its root there already stays as it is. */
#ifndef GP_EDIT_ROOT_H
#define GP_EDIT_ROOT_H

#include "model/doc.h"

/* `list` names the leaves or nodes of the outgroup, as gp_lookup_nodes takes them. */
bool gp_root_by_outgroup(gp_doc *doc, const char *list, gp_diag *diag);
bool gp_root_at_midpoint(gp_doc *doc, gp_diag *diag);

#endif
