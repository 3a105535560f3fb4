/* Exact charges in bulk.
 *
 * A vector loop in floating point settles each pair whose answer lies beyond its proven rounding
 * error, and the predicates of geometry.h settle the rest. */
#ifndef GP_MODEL_CHARGES_H
#define GP_MODEL_CHARGES_H

#include "model/geometry.h"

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
