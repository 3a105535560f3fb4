/* When the nodes of a tree lived: what its file says, and what analysis/dating.h makes of that for
 * a figure to draw. */
#ifndef GP_MODEL_TIMELINE_H
#define GP_MODEL_TIMELINE_H

#include "model/doc.h"

/* The words are in the order of the values. */
#define GP_TIME_UNIT_NAMES "auto|days|weeks|months|years|kyr|myr"
enum {
    GP_TIME_AUTO,
    GP_TIME_DAYS,
    GP_TIME_WEEKS,
    GP_TIME_MONTHS,
    GP_TIME_YEARS,
    GP_TIME_KYR,
    GP_TIME_MYR
};

/* What a user says about a tree's dates. Zeroed, it says nothing. */
typedef struct {
    const char *latest; /* the date of the latest sample, as it was typed; in deep time, its age */
    int unit;           /* of the branch lengths */
    bool wants_intervals, wants_epochs;
} gp_dating_options;

typedef struct {
    double from, to;
} gp_interval;

/* The arrays are by node. */
typedef struct {
    bool is_calendar; /* in years; or else ages, 0 at the present or the latest sample, and negative
                         before */
    const char *title;
    double *at;
    double *reach;          /* of a collapsed clade, from its root to its latest leaf; else 0 */
    gp_interval *intervals; /* NAN for a node with none; NULL if no node has one */
    const char *interval_title;
    double years_per_unit; /* of ages; 0 if that is not known */
} gp_timeline;

/* A key's number, or its date as a decimal year; false if it has neither. */
bool gp_time_in(const gp_keys *keys, const char *name, double *time);

/* Whether a key of this meaning says when nodes lived or how far they are from the root. One such
 * as `height` does not if its values are out of the tree's order, as those of a plant's height
 * are. */
bool gp_is_time_of_nodes(const gp_doc *doc, gp_key_meaning meaning);

#endif
