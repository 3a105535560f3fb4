/* The planes of tips, which are what they are charged: the one part that knows geometry. */
#ifndef GP_SOLVE_EXACT_TIPS_H
#define GP_SOLVE_EXACT_TIPS_H

#include "model/charges.h"
#include "solve/budget.h"
#include "solve/exact/plan.h"
#include "solve/exact/rows.h"

typedef struct {
    const gp_plan *plan;
    gp_site_list sites; /* one for each bundle, through the tips in preorder */
    int *weights;
    double length_scale; /* the score of a millionth of length; 0 if lengths do not count */
    /* By tip, made on first use for those that have one. For each start, a table holds the constant
     * and then the slopes, all as scores. */
    gp_score **tables;
} gp_tips;

gp_tips gp_tips_new(const gp_plan *plan, bool with_lengths);
void gp_tips_free(gp_tips *tips);

/* Fills the rows with a tip's planes. They are exact, unless the scale is coarse. Several threads
 * may fill those of different tips. False if memory or the budget runs out. */
bool gp_tip_fill(const gp_tips *tips, const gp_unit *tip, const gp_rows *rows, gp_budget *budget);
/* On a coarse scale, and after gp_tip_fill: the exact score in this context. */
gp_score gp_tip_score(const gp_tips *tips, const gp_unit *tip, int start, const gp_answer *context);

/* Adds the length of a tip's leaders to a score for each start. */
void gp_tip_add_lengths(const gp_tips *tips, const gp_unit *tip, gp_starts starts,
                        gp_score *scores);

#endif
