/* Major clades, for the default colours. */
#ifndef GP_FIGURE_STYLE_CLADES_H
#define GP_FIGURE_STYLE_CLADES_H

#include "figure/style/palette.h"
#include "model/samples.h"

/* From the largest on. */
typedef struct {
    int count;
    int heads[GP_SAFE_COLORS]; /* the root of each group's clade */
} gp_groups;

/* Chooses a few clades, none within another. Sets each node's group, or -1. */
gp_groups gp_major_clades(const gp_doc *doc, int *group);

#endif
