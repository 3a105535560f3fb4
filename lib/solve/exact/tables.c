#include "solve/exact/tables.h"

#include <stdlib.h>

bool gp_tables_init(gp_tables *tables, gp_plan *plan, bool with_lengths)
{
    *tables = (gp_tables){.plan = plan,
                          .tips = gp_tips_new(plan, with_lengths && gp_plan_is_complete(plan)),
                          .store = gp_store_new(plan)};
    if (!gp_choices_init(&tables->choices, plan))
        return false;
    if (plan->is_guided)
        gp_choices_seed(&tables->choices);
    return gp_plan_add_graphs(plan);
}

void gp_tables_drop_crown(gp_tables *tables, gp_pool *pool)
{
    for (int i = 0; tables->crown_rows && i < tables->plan->units[tables->plan->crown].child_count;
         i++)
        gp_pool_return(pool, tables->crown_rows[i].slopes);
    free(tables->crown_rows);
    tables->crown_rows = NULL;
}

void gp_tables_free(gp_tables *tables)
{
    gp_tables_drop_crown(tables, &tables->pool);
    gp_tips_free(&tables->tips);
    gp_choices_free(&tables->choices);
    gp_store_free(&tables->store);
    gp_pool_free(&tables->pool);
}
