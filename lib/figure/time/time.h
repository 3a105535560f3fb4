/* How far each node lies from the root: by branch lengths, by levels, or in time. */
#ifndef GP_FIGURE_TIME_TIME_H
#define GP_FIGURE_TIME_TIME_H

#include "figure/common.h"
#include "figure/figure.h"

typedef enum {
    GP_DEPTH_LEVELS,
    GP_DEPTH_LENGTHS,
    GP_DEPTH_YEARS, /* of the calendar */
    GP_DEPTH_AGES   /* 0 at the latest sample, and negative before */
} gp_depth_kind;

/* A branch that is drawn shorter than it is, or the wedge of a collapsed clade. */
typedef struct {
    int node;
    bool is_wedge;
    double length; /* its true one */
} gp_break;

/* A geological epoch, period or era. */
typedef struct {
    const char *name, *color;
    gp_interval depths; /* the part of it that is on the axis */
} gp_epoch;

/* The arrays live in the arena that they were made with. */
typedef struct {
    gp_depth_kind kind;
    double *at;    /* by node, as are `reach` and `bars` */
    double *reach; /* of a collapsed clade, from its root to its farthest leaf; else 0 */
    gp_break *breaks;
    int break_count;
    const gp_interval *bars; /* the uncertainty of a date, or NAN; NULL if none is drawn */
    gp_interval range;       /* that holds all of them; not empty */
    gp_interval unbroken; /* the part of that which is drawn to scale; earlier times are squeezed */
    const char *axis_title; /* NULL unless the depths are times */
    gp_epoch *epochs;       /* from the oldest, if the figure shows them */
    int epoch_count;
} gp_depths;

gp_depths gp_depths_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena);

/* Where a depth is drawn, from 0 at the start of the range to 1 at its end. */
double gp_depth_part(const gp_depths *depths, double depth);

static inline bool gp_axis_is_broken(const gp_depths *depths)
{
    return depths->unbroken.from > depths->range.from;
}

/* Internal to this folder: */

/* epochs.c: those in the range, of a rank that suits its length. */
void gp_find_epochs(const gp_figure_options *options, gp_depths *depths, gp_arena *arena);

/* breaks.c: each makes room for the bulk of a tree that a few long branches would flatten. */
void gp_break_branches(const gp_doc *doc, gp_depths *depths, gp_arena *arena);
void gp_break_axis(const gp_doc *doc, gp_depths *depths);

/* The length of the branch above a node: 0 if it has none, and possibly negative. */
double gp_length_above(const gp_node *node);

#endif
