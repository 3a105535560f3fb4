/* What a selection remembers of the whole study, so that its figures match the study's. It is kept
 * in the `gp` record; see gp-stream(5). */
#ifndef GP_MODEL_STUDY_H
#define GP_MODEL_STUDY_H

#include "model/doc.h"

/* Of the `gp` record. */
#define GP_KEY_SELECTED "selected"
#define GP_KEY_STUDY_LATEST "study_latest"

typedef struct {
    const char *text;
    int uses;
    const char *color; /* that a column such as KEY__colour gives it, or NULL */
} gp_study_value;

typedef struct {
    gp_study_value *items; /* the commonest first */
    int count;
} gp_study_values;

/* Notes the values of each key of the leaves and samples, unless the document is a selection
 * already. Of very many values it notes the commonest, or the range. */
void gp_study_remember(gp_doc *doc);
/* None if the document is no selection. They live in the arena. */
gp_study_values gp_study_values_of(const gp_doc *doc, const char *key, gp_arena *arena);
/* How much farther from the root the study's farthest leaf lay than the document's does. */
double gp_study_latest(const gp_doc *doc);

/* The value that a key such as KEY__colour gives in a record, or NULL. Microreact, whose custom
 * this is, reads both parts in any case. `suffixes` is a word list. */
const gp_key *gp_companion_key(const gp_keys *keys, const char *key, const char *suffixes);
#define GP_COLOR_SUFFIXES "__colour|__color"

#endif
