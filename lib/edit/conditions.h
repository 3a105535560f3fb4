/* Conditions on samples, as users write them: host=bat,fox or date>=2020-03. */
#ifndef GP_EDIT_CONDITIONS_H
#define GP_EDIT_CONDITIONS_H

#include "model/samples.h"

enum { GP_MOST_CONDITIONS = 32 };

/* All must hold. Zeroed, there are none. */
typedef struct {
    const char *texts[GP_MOST_CONDITIONS];
    int count;
} gp_conditions;

/* Fails as wrong usage if the text is no condition. */
bool gp_conditions_add(gp_conditions *conditions, const char *text, const char *option,
                       gp_diag *diag);

/* The parts of a condition that was added, for a reader: "host", ": not " and "bat,fox". */
typedef struct {
    const char *key, *relation, *operand;
} gp_condition_words;

gp_condition_words gp_condition_in_words(const char *text, gp_arena *arena);

/* What can be chosen: a sample, or the original leaves of a leaf that have none. */
typedef struct {
    int node;
    int sample; /* or -1 */
    bool is_chosen;
    bool lacks_row; /* it has no sample, and failed a condition for want of a value */
} gp_selectable;

/* The samples come first, by their numbers. */
typedef struct {
    gp_selectable *items;
    int count;
} gp_selectables;

/* All are chosen at first. */
gp_selectables gp_selectables_of(const gp_doc *doc, gp_arena *arena);
/* The name of its original leaf. */
const char *gp_selectable_name(const gp_doc *doc, const gp_selectable *candidate);
/* Leaves chosen only those that meet the conditions. Fails on a key that no sample has, and on such
 * a value after '='. */
bool gp_apply_conditions(const gp_doc *doc, const gp_conditions *conditions,
                         gp_selectables *candidates, gp_diag *diag);

#endif
