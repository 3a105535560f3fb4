/* The change in crossings when two neighbouring siblings trade places, without a recount.
 *
 * A leaf that moves a short way passes few thresholds, which are kept in a sorted list for each.
 * Where one of the two siblings is small, looking those up is several times quicker than counting
 * the other again. That is most of the work on ladders and at wide nodes. */
#ifndef GP_SOLVE_CLIMB_SWAPS_H
#define GP_SOLVE_CLIMB_SWAPS_H

#include "model/doc.h"
#include "solve/budget.h"

typedef struct gp_swaps gp_swaps;

/* NULL if the lists would not pay or not fit, or there are constraints. It borrows the document. */
gp_swaps *gp_swaps_new(const gp_doc *doc);
void gp_swaps_free(gp_swaps *swaps);

/* Whether this is the quicker way to slide a child past its siblings. */
bool gp_swaps_suit(const gp_doc *doc, int child);
/* For a child that has slid by `slid` positions from where `position` has it, and now passes the
 * next sibling, to the right (step 1) or left (-1). */
int64_t gp_swap_change(gp_swaps *swaps, const int *position, int child, int slid, int sibling,
                       int step, gp_budget *budget);

#endif
