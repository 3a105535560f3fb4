/* The branch and bound over a plan's units. */
#ifndef GP_SOLVE_EXACT_SEARCH_H
#define GP_SOLVE_EXACT_SEARCH_H

#include "solve/exact/tables.h"

/* Crossings in the high half and length in the low half, so that scores compare by crossings
 * first. The length is zero unless the tables have lengths. */
typedef int64_t gp_score;

#define GP_SCORE_CROSSING (INT64_C(1) << 32)
#define GP_SCORE_NONE (INT64_C(1) << 60)

typedef struct {
    gp_score value; /* the best found below the limit, or GP_SCORE_NONE */
    gp_score bound; /* nothing is better; if finished, the lesser of the value and the limit */
    int *cells;     /* with a value: the cell of each tip, for the caller to free */
} gp_outcome;

typedef struct {
    gp_score limit; /* only better orders are wanted */
    bool dive;      /* follow the best bound down once, without going back */
    int threads;
} gp_search_rules;

/* Searches a plan without wide units. When the budget ends, the orders begun are completed by
 * diving, for a limited amount of further work. The tables are changed and restored. */
gp_outcome gp_search(const gp_tables *tables, gp_scratch *scratch, gp_search_rules rules,
                     gp_budget *budget);

#endif
