/* The properties that every exact crossing minimiser must have. */
#ifndef GP_TESTS_MINIMISER_H
#define GP_TESTS_MINIMISER_H

#include "solve/budget.h"
#include "support/oracle.h"

typedef bool minimiser(const gp_doc *doc, gp_budget *budget, gp_solution *solution, gp_diag *diag);

/* The fewest crossings by gp_exact_solve, for documents too large for brute force; -1 if the
 * constraints contradict each other. */
int64_t exact_optimum(const gp_doc *doc);

/* Checks that the order is allowed and rightly counted, and that the bound is true. Returns
 * whether the answer is proven, or is a rightful refusal. */
bool check_answer_within(minimiser *solve, const gp_doc *doc, int64_t optimum, int64_t work);

/* On documents of every shape with up to this many leaves, against brute force. */
void check_proves_small(minimiser *solve, int count, int most_leaves);
/* With budgets that end at any stage, and polytomies too wide for them. */
void check_stops_honestly(minimiser *solve, int count);

#endif
