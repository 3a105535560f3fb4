/* The steps of reading a stream, below its lines. */
#ifndef GP_STREAM_INTERNAL_H
#define GP_STREAM_INTERNAL_H

#include "model/doc.h"

/* fields.c: cuts a line into the fields of a record. */

enum { GP_MOST_FIXED_FIELDS = 3 };

typedef struct {
    const char *type;
    /* A letter for each fixed field: 't' for text, and 'w' for a word or number, which loses the
     * spaces round it. */
    const char *kinds;
    const char *names; /* of those fields, for messages, each after ", " */
} gp_record_form;

typedef struct {
    const char *type;
    const char *fields[GP_MOST_FIXED_FIELDS];
    gp_keys keys;
} gp_record;

/* Reads what follows a line's type. The record's text lives in the arena. */
bool gp_record_split(gp_record *record, const gp_record_form *form, const char *text,
                     gp_arena *arena, gp_where where, gp_diag *diag);

/* records.c: turns the lines of one document into the model. */

/* Set `doc` and `diag`, and zero the rest. Records may come in any order, so until the end a
 * node's parent and the node of a site or constraint hold an index into `mentions`. */
typedef struct {
    gp_doc *doc;
    gp_diag *diag;
    gp_where where;
    gp_names ids;
    const char **mentions;
    int mention_count, mention_capacity;
    gp_record *marks; /* those that marks.c applies */
    int mark_count, mark_capacity;
    long leader_line, summary_line;
    bool ended; /* the `end` record was read, and the document is indexed */
} gp_assembly;

/* Takes a line that is not blank, from the `gp` record to the `end` record. */
bool gp_assembly_add(gp_assembly *assembly, const char *line, gp_where where);
void gp_assembly_free(gp_assembly *assembly);

/* marks.c: applies the records that mark a leaf as collapsed or sites as leaderless, and those of
 * samples that are not on the map, before the document is indexed. One that fits no leaf or site
 * has no effect. */
void gp_marks_apply(const gp_assembly *assembly);

#endif
