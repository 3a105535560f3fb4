/* Cuts a field out of a leaf's label. */
#ifndef GP_IMPORT_PLACES_FIELDS_H
#define GP_IMPORT_PLACES_FIELDS_H

#include <stdbool.h>

#include "base/memory.h"

enum { GP_MOST_FIELDS = 32 };

/* What counts as a place. */
typedef struct {
    /* Above 0 for a place: of two fields that match as many labels, the weightier is taken. Below 0
     * for a name that is known to be none, as "Guinea pig" is. */
    int (*weigh)(void *context, const char *name);
    void *context;
    bool is_own_list; /* the user's, so that a few matches are evidence enough */
} gp_place_test;

typedef enum {
    GP_NO_FIELD,
    GP_FIELD_BY_POSITION,
    GP_FIELD_OF_STRAIN, /* where the name of a strain like A/Texas/5/2012 has its place */
    GP_FIELD_ANYWHERE
} gp_field_kind;

typedef struct {
    gp_field_kind kind;
    char separator;
    int position; /* from 1, or from -1 for the last */
} gp_label_field;

/* The label's field, or "". It lives in the arena. */
const char *gp_label_field_text(const char *label, gp_label_field field, const gp_place_test *test,
                                gp_arena *arena);

/* Whether the label has the form of a species' name, as "Argentina_silus" and "Canada_lynx" do. */
bool gp_is_binomial(const char *label);
/* Up to GP_MOST_FIELDS. */
int gp_count_fields(const char *label, char separator);
/* Any byte outside ASCII counts as one. */
bool gp_is_letter(char c);

#endif
