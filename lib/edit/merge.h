/* Moves nearby sites to shared places, as gp-merge(1) describes. */
#ifndef GP_EDIT_MERGE_H
#define GP_EDIT_MERGE_H

#include "edit/summary.h"

/* In deciding which pies would touch, they are taken to cover this share of the map together, or
 * less if the largest would have a radius above this part of the map's longer side. */
#define GP_PIE_COVER 0.025
#define GP_LARGEST_PIE 0.04

/* As many as a reader can tell apart by colour; and the most that may be asked for. */
enum { GP_USUAL_ZONES = 8, GP_MOST_ZONES = 200 };

/* The steps run in this order. */
typedef struct {
    const char *by; /* a key, or NULL */
    double within;  /* in km; 0 for none */
    int to;         /* at most so many places; 0 for no limit */
    double share;   /* see gp_summary_choose_leaders; 0 gives every site a leader */
    int zones;      /* at most so many, of whole values of `by` if that is given; 0 for none */
} gp_merge_options;

/* Takes an indexed document and leaves it indexed. One that is not summarised stays as it is if no
 * site moves. */
bool gp_merge(gp_doc *doc, const gp_merge_options *options, gp_diag *diag);
/* The number of a key's values if they are places, so that each can be a zone; otherwise 0. */
int gp_zones_in_key(const gp_doc *doc, const char *key);

#endif
