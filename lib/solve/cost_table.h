/* A leaf-additive measure from a user's table of leaf, position and cost; see gp-solve-dp(1). */
#ifndef GP_SOLVE_COST_TABLE_H
#define GP_SOLVE_COST_TABLE_H

#include "base/names.h"
#include "solve/measure.h"

/* A zeroed table is empty. */
typedef struct {
    const char *path;
    gp_arena arena;
    gp_names names;
    struct gp_cost_row *rows; /* one for each name */
    int row_count, row_capacity;
    int *row_of_leaf; /* in the bound document; -1 for a leaf that is not named */
} gp_cost_table;

/* The path must outlive the table. Free it in either case. */
bool gp_cost_table_read(gp_cost_table *table, const char *path, gp_diag *diag);
/* The table's costs for this document's leaves, valid until the next call or a change of order.
 * Fails if the table has a leaf or a position that the document lacks. */
bool gp_cost_table_bind(gp_cost_table *table, const gp_doc *doc, gp_leaf_costs *costs,
                        gp_diag *diag);
void gp_cost_table_free(gp_cost_table *table);

#endif
