/* Names for collapsed clades. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_LABELS_H
#define GP_EDIT_COLLAPSE_LABELS_H

#include "model/doc.h"

/* Gives each collapsed leaf that has no label one from a single column: `by`, or if that is NULL
 * the column of places or ranks that tells them apart best. Then numbers the labels that repeat. */
void gp_label_clades(gp_doc *doc, const char *by);

#endif
