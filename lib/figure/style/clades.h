/* Major clades, for the default colours. */
#ifndef GP_FIGURE_STYLE_CLADES_H
#define GP_FIGURE_STYLE_CLADES_H

#include "figure/style/palette.h"
#include "model/doc.h"

typedef struct {
    int count;
    int heads[GP_SAFE_COLORS];     /* where each group starts, from the left; -1 for siblings */
    bool is_clade[GP_SAFE_COLORS]; /* or else it is what other groups leave of its head's clade */
} gp_groups;

/* Splits the leaves into groups along the tree. Sets each leaf node's group, or -1. */
gp_groups gp_major_clades(const gp_doc *doc, bool for_pies, int *group);

#endif
