/* How far each node lies from the root: by branch lengths, by levels, or in time. */
#ifndef GP_FIGURE_TIME_DEPTHS_H
#define GP_FIGURE_TIME_DEPTHS_H

#include "figure/figure.h"

typedef enum {
    GP_DEPTH_LEVELS,
    GP_DEPTH_LENGTHS,
    GP_DEPTH_YEARS, /* of the calendar */
    GP_DEPTH_AGES   /* 0 at the latest sample, and negative before */
} gp_depth_kind;

/* The arrays are by node, and live in the arena that they were made with. */
typedef struct {
    gp_depth_kind kind;
    double *at;
    double *reach;           /* of a collapsed clade, from its root to its farthest leaf; else 0 */
    bool *is_broken;         /* the branch above is drawn shorter than it is; NULL if none is */
    const gp_interval *bars; /* the uncertainty of a date, or NAN; NULL if none is drawn */
    gp_interval range;       /* that holds all of them; not empty */
    const char *axis_title;  /* NULL unless the depths are times */
} gp_depths;

gp_depths gp_depths_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena);

/* The length of the branch above a node: 0 if it has none, and possibly negative. */
double gp_length_above(const gp_node *node);

#endif
