/* The values that one key takes on the leaves and sites. */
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
    double number; /* NAN unless the key holds numbers or dates; dates count in years */
    int uses;
    gp_hint color, shape;
} gp_category;

/* All of it lives in the arena that it was made with. */
typedef struct {
    gp_category *categories; /* numbers first, in order, and then the rest alphabetically */
    int count;
    /* A category, or -1 for no value. A collapsed clade has that of most of its samples, and
     * inner nodes have none. */
    int *of_node, *of_site;
    gp_value_kind kind;
    const char *ambiguous, *placeholder, *spoiler; /* the cells of gp_column_values, or NULL */
} gp_trait;

gp_trait gp_trait_of(const gp_doc *doc, const char *key, gp_arena *arena);

/* The value on a leaf, or else, unless it is collapsed, on the first of its sites that has one. */
const char *gp_leaf_value(const gp_doc *doc, int node, const char *key);
/* Fails, listing the keys that exist, unless some leaf or site has a value for this one. */
bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag);

#endif
