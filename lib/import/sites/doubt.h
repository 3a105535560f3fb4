/* What speaks against the site of a row. import/checks has the message for each kind. */
#ifndef GP_IMPORT_SITES_DOUBT_H
#define GP_IMPORT_SITES_DOUBT_H

#include <stdbool.h>

#include "base/memory.h"

typedef enum {
    GP_NO_DOUBT,
    GP_DOUBT_VILLAGES,
    GP_DOUBT_COARSER,
    GP_DOUBT_NO_PLACE,
    GP_DOUBT_UNCONFIRMED,
    GP_DOUBT_OTHER_FIELD,
    GP_DOUBT_NAMESAKE,
    GP_DOUBT_CODE,
    GP_DOUBT_TWO_COUNTRIES,
    GP_DOUBT_OFF_CONTINENT,
    GP_DOUBT_STRAY,
    GP_DOUBT_NO_COMMENT,
    GP_DOUBT_OTHER_NAME,
    GP_DOUBT_TABLES_DIFFER,
    GP_DOUBT_ABROAD
} gp_doubt_kind;

/* A list that rows may share, since it grows only at its head. */
typedef struct gp_doubt {
    gp_doubt_kind kind;
    const char *subject;        /* as a message lists it */
    const char *cause, *remedy; /* or NULL for the usual ones of its kind */
    bool is_minor;              /* it is listed after the others */
    const struct gp_doubt *next;
} gp_doubt;

/* Puts a doubt with the formatted subject before the others, and returns it. */
gp_doubt *gp_doubt_add(const gp_doubt *others, gp_doubt_kind kind, gp_arena *arena,
                       const char *format, ...) __attribute__((format(printf, 4, 5)));

#endif
