/* The heights and dates that a tree file gives its nodes. */
#ifndef GP_MODEL_TIMES_H
#define GP_MODEL_TIMES_H

#include "model/doc.h"

/* A key's number, or its date as a decimal year; false if it has neither. */
bool gp_time_in(const gp_keys *keys, const char *name, double *time);

/* Whether a key of this meaning says when nodes lived or how far they are from the root. One such
 * as `height` does not if its values are out of the tree's order, as those of a plant's height
 * are. */
bool gp_is_time_of_nodes(const gp_doc *doc, gp_key_meaning meaning);

#endif
