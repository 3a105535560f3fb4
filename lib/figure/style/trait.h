/* The values that one key takes on the leaves and sites. */
#ifndef GP_FIGURE_STYLE_TRAIT_H
#define GP_FIGURE_STYLE_TRAIT_H

#include "model/doc.h"

typedef struct {
    const char *text;
    double number; /* NAN unless the text is a number or an ISO date, which counts in years */
    /* What Microreact's KEY__colour and KEY__shape say beside it, or NULL, and on which lines. */
    const char *color, *shape;
    long color_line, shape_line;
} gp_category;

/* All of it lives in the arena that it was made with. */
typedef struct {
    gp_category *categories; /* numbers first, in order, and then the rest alphabetically */
    int count;
    int *of_node, *of_site; /* a category, or -1 for no value; inner nodes have none */
} gp_trait;

gp_trait gp_trait_of(const gp_doc *doc, const char *key, gp_arena *arena);

/* A key's value on a leaf, or else on the first of its sites that has one; NULL if it is empty. */
const char *gp_leaf_value(const gp_doc *doc, int node, const char *key);
/* Fails, listing the keys that exist, unless some leaf or site has a value for this one. */
bool gp_require_key(const gp_doc *doc, const char *key, const char *option, gp_diag *diag);

#endif
