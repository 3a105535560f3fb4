/* Names for collapsed clades. Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_LABELS_H
#define GP_EDIT_COLLAPSE_LABELS_H

#include "model/samples.h"

/* Gives each collapsed leaf that has no label one from a single column: `by`, or if that is NULL
 * the column of places or ranks that tells them apart best. Then numbers the labels that repeat. */
void gp_label_clades(gp_doc *doc, const char *by);

/* columns.c: a key, or a field of names like "A12|Brazil|Bahia". */
typedef struct {
    const char *key; /* NULL for a field */
    char separator;
    int field;       /* from 0 */
    bool is_rank;    /* then a value may be a number, as lineage 4.3 is */
    bool is_as_told; /* then it may be anything */
} gp_naming_column;

gp_naming_column gp_column_of_key(const char *key);
/* The keys whose headings speak of places or ranks, and the fields whose values go with the sites.
 * The caller frees each list. */
gp_naming_column *gp_naming_keys(const gp_doc *doc, int *count);
gp_naming_column *gp_naming_fields(const gp_doc *doc, int *count);
/* The value of a sample with these keys and this name, or NULL if that is no name for a clade. */
const char *gp_name_in_column(const gp_naming_column *column, const gp_keys *keys, const char *name,
                              gp_arena *arena);

#endif
