/* Finds where samples name their places: in keys, or in parts of names like "A12|Brazil|Bahia".
 * Internal to lib/edit. */
#ifndef GP_EDIT_COLLAPSE_FIELDS_H
#define GP_EDIT_COLLAPSE_FIELDS_H

#include "model/doc.h"

enum { GP_LONGEST_LABEL = 40, GP_MOST_FIELDS = 8 };

typedef struct {
    const char *key; /* or NULL for a part of the name */
    char separator;
    int part;   /* from 0 */
    int values; /* how many different ones were seen */
} gp_field;

typedef struct {
    gp_field items[GP_MOST_FIELDS];
    int count;
} gp_fields;

/* Whether a value can be a label: short words, and no number, date, colour, list or address. */
bool gp_is_wording(const char *value);

/* The fields whose values recur and explain most of the sites' spread, the finest first. */
gp_fields gp_place_fields(const gp_doc *doc);

/* A sample's value, or NULL if that is no wording. New text goes into the arena. */
const char *gp_field_value(const gp_doc *doc, const gp_field *field, const gp_site *site,
                           gp_arena *arena);

#endif
