/* Which polytomies the dynamic program can afford to order exactly. */
#ifndef GP_SOLVE_POLYTOMY_H
#define GP_SOLVE_POLYTOMY_H

#include "model/doc.h"

/* The most children a node may have, if all those nodes together are to take this much work. */
int gp_affordable_width(const gp_doc *doc, bool has_charges, int64_t work);

static inline bool gp_is_too_wide(const gp_node *node, int widest)
{
    return node->child_count > widest && !node->fixed;
}

bool gp_has_too_wide(const gp_doc *doc, int widest);

/* "cause; remedy" for an answer that such a node leaves unproven. */
#define GP_TOO_WIDE                                                                                \
    "a polytomy has too many children to try all their orders; resolve it, or hold it with "       \
    "gp-pin --fix"

#endif
