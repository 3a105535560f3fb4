/* The records that mark a leaf as collapsed or sites as leaderless, and those of samples that are
 * not on the map. Internal to lib/stream. */
#ifndef GP_STREAM_MARKS_H
#define GP_STREAM_MARKS_H

#include "base/names.h"
#include "model/doc.h"
#include "stream/fields.h"

/* Marks the nodes and sites of a document that is not indexed yet; `ids` gives each id's node.
 * A record that fits no leaf or site has no effect. */
void gp_marks_apply(gp_doc *doc, const gp_record *marks, int count, const gp_names *ids);

#endif
