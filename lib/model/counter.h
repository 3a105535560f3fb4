/* Exact crossings and charges in bulk.
 *
 * Vector loops in floating point settle each pair whose answer lies beyond their proven rounding
 * error, and the predicates of geometry.h settle the rest. */
#ifndef GP_MODEL_COUNTER_H
#define GP_MODEL_COUNTER_H

#include "model/geometry.h"

/* A leaf order whose crossings can be counted site by site. Sites are ranked by y. */
typedef struct {
    const gp_doc *doc;
    gp_geometry line;
    int *rank;  /* by site */
    int *site;  /* this and the rest by rank */
    int *level; /* the lowest rank with the same y */
    int *position;
    float *x, *y;
    float tolerance;
} gp_counter;

/* A NULL position is the present order. The document must outlive the counter. */
gp_counter gp_counter_new(const gp_doc *doc, const int *position);
void gp_counter_free(gp_counter *counter);
void gp_counter_move(gp_counter *counter, int leaf, int position);
/* The crossings charged to this site; over all sites, each crossing is counted once.
 * Rearranging a run of positions changes the charges of the leaves in that run alone. */
int gp_counter_charged(const gp_counter *counter, int site);

/* Sites in an order of the caller's choice. */
typedef struct {
    gp_geometry line;
    const gp_site **sites;
    double *x, *y;
    int count;
} gp_site_list;

/* Empty, with room for all of the document's sites. */
gp_site_list gp_site_list_new(const gp_doc *doc);
void gp_site_list_add(gp_site_list *list, const gp_site *site);
void gp_site_list_free(gp_site_list *list);
/* Sets from[i] and until[i] to gp_charge_of(site p, site first + i), for each i below count. */
void gp_site_list_charges(const gp_site_list *list, int p, int first, int count, int *from,
                          int *until);

#endif
