/* The values that one key takes on the leaves and samples. */
#ifndef GP_FIGURE_STYLE_TRAIT_H
#define GP_FIGURE_STYLE_TRAIT_H

#include "base/value.h"
#include "edit/lookup.h"

/* What a key such as Microreact's KEY__colour says beside a value. Zeroed, it says nothing. */
typedef struct {
    const char *key, *value;
    long line;
} gp_hint;

typedef struct {
    const char *text;
    double number;  /* NAN unless the key holds numbers or dates; dates count in years */
    int uses;       /* in the document */
    int study_uses; /* by the samples of the whole study, if the document is a selection from one */
    gp_hint color, shape;
} gp_category;

/* All of it lives in the arena that it was made with. In a selection, the values of the whole study
 * are categories too. */
typedef struct {
    gp_category *categories; /* numbers first, in order, and then the rest in natural order */
    int count;
    /* A category, or -1 for no value. A leaf has one only if it holds for all that the leaf stands
     * for, and inner nodes have none. */
    int *of_node, *of_sample;
    int *of_ancestor; /* by node, for inner ones and the roots of collapsed clades; NULL if none has
                         one */
    gp_value_kind kind;
    const char *ambiguous, *placeholder,
        *first_unparsed_cell; /* the cells of gp_column_values, or NULL */
} gp_trait;

gp_trait gp_trait_of(const gp_doc *doc, const char *key, bool with_ancestors, gp_arena *arena);
bool gp_ancestors_have(const gp_doc *doc, const char *key);

/* What to write for a leaf: its value, the several of an ordinary leaf's samples, or NULL for a
 * collapsed clade whose samples differ. */
const char *gp_leaf_value(const gp_doc *doc, int node, const char *key, gp_arena *arena);
/* Fails, listing the keys that exist, unless some leaf or site has a value for this one. */
bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag);

#endif
