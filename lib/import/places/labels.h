/* Places inside the leaves' labels, as in "A/Texas/5/2012", "id|Brazil|2017-07-04" or "Mun_01". */
#ifndef GP_IMPORT_PLACES_LABELS_H
#define GP_IMPORT_PLACES_LABELS_H

#include "import/sites/join.h"

/* What counts as a place. */
typedef struct {
    /* 0 if the name is none; of two fields that match as many labels, the weightier is taken. */
    int (*weigh)(void *context, const char *name);
    void *context;
    bool is_own_list; /* the user's, so that a few matches are evidence enough */
} gp_place_test;

typedef enum {
    GP_NO_FIELD,
    GP_FIELD_BY_POSITION,
    GP_FIELD_OF_STRAIN, /* where the name of an influenza strain has its place */
    GP_FIELD_ANYWHERE
} gp_field_kind;

typedef struct {
    gp_field_kind kind;
    char separator;
    int position; /* from 1, or from -1 for the last */
} gp_label_field;

/* Finds the field that --place-field means, or else the one that names places, if any does, and
 * says so. `tips` has a placement for each leaf. Fails on a bad option, on two fields that serve
 * equally well, and if a guess is refused. */
bool gp_find_label_field(const gp_join *tips, const gp_place_test *test, gp_spot_reader *reader,
                         gp_label_field *field);
/* The label's field, or "". It lives in the arena. */
const char *gp_label_field_text(const char *label, gp_label_field field, const gp_place_test *test,
                                gp_arena *arena);

#endif
