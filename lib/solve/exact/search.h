/* The branch and bound over a plan's units. */
#ifndef GP_SOLVE_EXACT_SEARCH_H
#define GP_SOLVE_EXACT_SEARCH_H

#include "solve/exact/memo.h"
#include "solve/exact/tables.h"

/* Crossings in the high half and length in the low half, so that scores compare by crossings
 * first. The length is zero unless the search is by length. */
typedef int64_t gp_score;

#define GP_SCORE_CROSSING (INT64_C(1) << 32)
#define GP_SCORE_NONE (INT64_C(1) << 60)

static inline gp_score gp_score_without_length(gp_score score)
{
    return score - score % GP_SCORE_CROSSING;
}

typedef struct {
    gp_score value; /* the best found below the limit, or GP_SCORE_NONE */
    gp_score
        bound;  /* nothing is better; if finished, the value, or without one at least the limit */
    int *cells; /* with a value: the cell of each tip, for the caller to free */
} gp_outcome;

typedef struct {
    gp_score limit; /* only better orders are wanted */
    bool by_length; /* needs the tables' lengths */
    int64_t grace;  /* further work for completing orders, once the budget's is spent */
    int threads;
    gp_memo *memo; /* one for all searches of a plan */
} gp_search_rules;

/* Searches a plan without wide units. When the budget ends, the orders begun are completed by
 * following the best bounds, for a limited further time. The tables are changed and restored. */
gp_outcome gp_search(const gp_tables *tables, gp_scratch *scratch, gp_search_rules rules,
                     gp_budget *budget);

#endif
