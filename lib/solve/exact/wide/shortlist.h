/* The orders of a seating that can beat a limit. */
#ifndef GP_SOLVE_EXACT_WIDE_SHORTLIST_H
#define GP_SOLVE_EXACT_WIDE_SHORTLIST_H

#include "solve/exact/wide/tariff.h"

/* Sets *graph to one that holds every order that costs less than the limit. Where more than `width`
 * sets of equally many children could begin such an order, the dearest are left out. Returns a
 * bound on all orders that the graph lacks. The caller frees its moves. */
gp_score gp_shortlist(const gp_tariff *tariff, gp_score limit, int width, gp_graph *graph,
                      gp_budget *budget);

#endif
