/* Turns the lines of one document into the model. Internal to lib/stream. */
#ifndef GP_STREAM_RECORDS_H
#define GP_STREAM_RECORDS_H

#include "base/names.h"
#include "model/doc.h"
#include "stream/fields.h"

/* Set `doc` and `diag`, and zero the rest. Records may come in any order, so until the end a
 * node's parent and the node of a site or constraint hold an index into `mentions`. */
typedef struct {
    gp_doc *doc;
    gp_diag *diag;
    gp_where where;
    gp_names ids;
    const char **mentions;
    int mention_count, mention_capacity;
    gp_record *marks; /* those that marks.h applies */
    int mark_count, mark_capacity;
    long leader_line, summary_line;
    bool ended; /* the `end` record was read, and the document is indexed */
} gp_assembly;

/* Takes a line that is not blank, from the `gp` record to the `end` record. */
bool gp_assembly_add(gp_assembly *assembly, const char *line, gp_where where);
void gp_assembly_free(gp_assembly *assembly);

#endif
