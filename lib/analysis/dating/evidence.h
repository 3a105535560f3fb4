/* The evidence for a tree's dates. Internal to lib/analysis. */
#ifndef GP_ANALYSIS_DATING_EVIDENCE_H
#define GP_ANALYSIS_DATING_EVIDENCE_H

#include "analysis/dating.h"
#include "model/samples.h"

#define GP_DAY (1 / 365.25) /* in years */

/* A row of an original leaf: its own keys, or those of one of its samples. */
typedef struct {
    const gp_keys *keys;
    const char *name;
    int node;
    int tip;       /* the same for all rows of one tip, which follow each other */
    double depth;  /* of that tip */
    bool is_exact; /* or else the tip is the farthest of a clade that kept no other depths */
} gp_tip_row;

/* A tree by its branch lengths, negative ones included. It lives in its arena. */
typedef struct {
    const gp_doc *doc;
    gp_arena *arena;
    double *depth, *reach; /* by node; see gp_timeline */
    gp_interval tips;      /* the depths of the original leaves */
    gp_tip_row *rows;
    int row_count;
} gp_measured_tree;

/* tips.c: */
gp_measured_tree gp_measure_tree(const gp_doc *doc, gp_arena *arena);
/* Whether all tips lie at about this depth. */
bool gp_tips_are_at(const gp_measured_tree *tree, double depth);

/* heights.c: a key that gives the nodes their heights or dates in the unit of the lengths. */
typedef struct {
    const char *key; /* NULL if there is none */
    double present;  /* the depth at which a height is 0 */
} gp_heights;

/* The key about this subject that follows the lengths most closely. */
gp_heights gp_find_heights(const gp_measured_tree *tree, gp_key_subject subject, gp_diag *diag);

/* year = origin + years_per_unit * depth */
typedef struct {
    double origin, years_per_unit;
} gp_calendar;

typedef enum {
    GP_DATES_NONE,
    GP_DATES_UNREADABLE,
    GP_DATES_UNTELLING, /* level tips would fit them as well */
    GP_DATES_CONTRADICT,
    GP_DATES_AGREE
} gp_dates_verdict;

/* calendar.c: the samples' dates, held against the lengths. */
typedef struct {
    gp_dates_verdict verdict;
    const char *source; /* for messages: a key in quotes, or "the names" */
    const char *key;    /* NULL for the names */
    gp_calendar calendar;
    const char *ambiguous;  /* a date that could have its day or its month first, or NULL */
    const char *unreadable; /* the cell that kept a key from being read as dates */
    int count, strays;      /* tips with a date, and those far from where the calendar puts them */
    int full;               /* tips whose date has a day */
    double span;            /* of the dates, in years */
    int inexact;            /* tips that stand for a clade of which some members have no date */
    double mean_error;      /* in years; no less than the dates are vague */
    const gp_tip_row *worst;
    double worst_date;
} gp_sample_dates;

/* The best of the keys that are named for dates, and of the dates inside the names, which count
 * only if they agree or have days. A years_per_unit of 0 tries years and then days. */
gp_sample_dates gp_date_samples(const gp_measured_tree *tree, double years_per_unit, gp_diag *diag);

/* How the numbers in a node's keys become times of a timeline. A zeroed calendar serves none. */
typedef struct {
    gp_calendar of_heights, of_dates; /* time = origin + years_per_unit * number */
    const char *preferred;            /* the key by which the nodes stand, or NULL */
} gp_interval_scales;

/* intervals.c: gives the timeline the intervals of the key that holds its nodes best. Fails if no
 * node has one. */
bool gp_find_intervals(const gp_doc *doc, const gp_interval_scales *scales, gp_arena *arena,
                       gp_timeline *timeline, gp_diag *diag);

#endif
