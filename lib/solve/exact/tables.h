/* All that sweeps and searches of one plan share. */
#ifndef GP_SOLVE_EXACT_TABLES_H
#define GP_SOLVE_EXACT_TABLES_H

#include "solve/exact/choices.h"
#include "solve/exact/store.h"
#include "solve/exact/tips.h"

typedef struct {
    const gp_plan *plan;
    gp_tips tips;
    gp_choices choices;
    gp_store store;
    gp_rows
        *crown_rows; /* of the children of the plan's crown, from the last whole sweep; or NULL */
    gp_pool pool;    /* of the calling thread */
} gp_tables;

/* False if memory runs out; free them either way. They borrow the plan, and add its graphs. */
bool gp_tables_init(gp_tables *tables, gp_plan *plan, bool with_lengths);
/* Returns the crown's rows to a pool. */
void gp_tables_drop_crown(gp_tables *tables, gp_pool *pool);
void gp_tables_free(gp_tables *tables);

#endif
