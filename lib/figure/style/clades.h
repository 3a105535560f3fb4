/* Major clades, for the default colours. */
#ifndef GP_FIGURE_STYLE_CLADES_H
#define GP_FIGURE_STYLE_CLADES_H

#include "figure/style/palette.h"
#include "model/doc.h"

typedef enum {
    GP_WHOLE_CLADE,
    GP_REST_OF_CLADE, /* what other groups leave of it */
    GP_SOME_CHILDREN
} gp_group_kind;

/* From the left. */
typedef struct {
    int count;
    int heads[GP_SAFE_COLORS]; /* the root of each group's clade */
    gp_group_kind kinds[GP_SAFE_COLORS];
} gp_groups;

/* Splits the leaves into groups along the tree. Sets each leaf node's group, or -1. */
gp_groups gp_major_clades(const gp_doc *doc, bool for_pies, int *group);

#endif
