/* Names for collapsed clades. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_LABELS_H
#define GP_EDIT_COLLAPSE_LABELS_H

#include "model/doc.h"

/* Gives each collapsed leaf that has no label one, from what its samples have in common. */
void gp_label_clades(gp_doc *doc);

/* The label of a set that is named for one of its members. */
const char *gp_label_with_others(gp_arena *arena, const char *name);

#endif
