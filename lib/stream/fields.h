/* Cuts a line into the fields of a record. Internal to lib/stream. */
#ifndef GP_STREAM_FIELDS_H
#define GP_STREAM_FIELDS_H

#include "base/diag.h"
#include "model/keys.h"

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

#endif
