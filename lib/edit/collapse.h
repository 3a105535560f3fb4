/* Replaces clades by single leaves, as gp-collapse(1) describes. */
#ifndef GP_EDIT_COLLAPSE_H
#define GP_EDIT_COLLAPSE_H

#include "edit/summary.h"

/* The values of a repeatable option, each a list like "A,B". */
typedef struct {
    const char **items;
    int count, capacity;
} gp_node_lists;

typedef struct {
    int to;         /* at most so many leaves; 0 for no limit */
    bool group;     /* `to` may also join siblings and rungs of a ladder, where clades do badly */
    const char *by; /* a key, or NULL */
    gp_node_lists clades, keep;
    double share; /* see gp_summary_choose_leaders; 0 gives every site a leader */
} gp_collapse_options;

/* Whether the options say what to collapse, and not only what to keep. */
static inline bool gp_collapse_has_rule(const gp_collapse_options *options)
{
    return options->to > 0 || options->by || options->clades.count > 0;
}

/* Takes an indexed document and leaves it indexed. With nothing to collapse it stays as it is. */
bool gp_collapse(gp_doc *doc, const gp_collapse_options *options, gp_diag *diag);

#endif
