/* The support of a branch as a number, however the tree's maker wrote it.
 *
 * The key `support` holds one number, or several parts as in IQ-TREE's "100/45.2/38". The
 * document's `support_field` says which part is the support; without it, the values tell. */
#ifndef GP_MODEL_SUPPORT_H
#define GP_MODEL_SUPPORT_H

#include "model/doc.h"

enum { GP_MOST_SUPPORT_PARTS = 8 };

typedef struct {
    int count;
    double values[GP_MOST_SUPPORT_PARTS]; /* NAN for one that is empty, "NA" or "-" */
} gp_support_parts;

/* False unless the text is such numbers, parted by slashes, and has at least one. */
bool gp_support_parse(const char *text, gp_support_parts *parts);
/* The numbers in a label such as "Node2/80.5/97", or NULL. */
const char *gp_support_after_name(const char *label);
/* The same if the name is one that IQ-TREE gives when it reconstructs ancestors. */
const char *gp_support_after_node_number(const char *label);

/* How a tree's support is written. */
typedef struct {
    int width;       /* the most parts that a branch has; fewer are the last ones */
    int field;       /* the part that is the support, from 0 */
    bool is_certain; /* no other part could be it */
    const char *names[GP_MOST_SUPPORT_PARTS]; /* a key for each part that can be told, or NULL */
    const char *example;                      /* of that width, or NULL */
    /* What full support is: 1 for fractions, 100 for percentages, and the next power of ten for
     * larger counts. 0 if no branch has support. */
    double scale;
} gp_support_format;

/* The document need not be indexed. */
gp_support_format gp_support_format_of(const gp_doc *doc);
/* Says which part is taken, unless that is certain. `skipped` parts, of a name, come before the
 * numbers in the user's file. False if the diag is strict and has failed. */
bool gp_support_say_guess(const gp_doc *doc, const gp_support_format *format, int skipped,
                          gp_diag *diag);

/* The number in BEAST's `posterior`, ASTRAL's `pp1` or the like, or NULL. */
const char *gp_support_in_other_key(const gp_keys *keys);
/* What an inner node or collapsed clade has for its support, or NULL: the key `support`, or else
 * one of those. It may lie in `room`. */
const char *gp_support_text(const gp_node *node, gp_number_text *room);
/* One part of that, in the tree's own scale; false if the node has none. A single number is the
 * support and no other part. */
bool gp_support_part(const gp_support_format *format, const gp_node *node, int part, double *value);

static inline bool gp_support_of(const gp_support_format *format, const gp_node *node,
                                 double *value)
{
    return gp_support_part(format, node, format->field, value);
}

/* Whether a key belongs to the split above an inner node, as a label that is a support does. */
bool gp_is_support_key(gp_key key);

/* Whether a node must lose a key when it loses a leaf, as it does its support and its name. */
static inline bool gp_holds_for_its_leaves(gp_key key)
{
    return gp_is_support_key(key) || gp_text_is(key.name, GP_KEY_LABEL);
}

/* A user's threshold in the tree's scale. Below 1 it is a fraction, up to 100 a percentage, and
 * above that a count; 1 is 1 in any scale. */
double gp_support_threshold(double given, double scale);

/* Whether a value reaches a threshold, allowing for the rounding of a change of scale. */
bool gp_support_reaches(double value, double threshold);
/* The value with so many decimals, rounded down, so that it reaches no threshold that it did not.
 */
gp_number_text gp_support_rounded(double value, int decimals);

#endif
