#include "solve/ilp/rotations.h"

#include <stdlib.h>

#include "model/order.h"
#include "solve/layout.h"

/* Large clades come first, so that a solver which branches in order works from the root down. */
gp_rotation_columns gp_rotation_columns_of(const gp_doc *doc)
{
    gp_rotation_columns columns = {doc, 0, GP_NEW(int, doc->node_count),
                                   GP_NEW(int, doc->node_count)};
    int *by_size = GP_NEW(int, doc->node_count);
    double *key = GP_NEW(double, doc->node_count);
    for (int v = 0; v < doc->node_count; v++) {
        by_size[v] = v;
        key[v] = -doc->nodes[v].leaf_count;
    }
    gp_sort_nodes(by_size, doc->node_count, key);
    for (int i = 0; i < doc->node_count; i++) {
        int slot = 0;
        GP_EACH_CHILD (doc, by_size[i], child) {
            columns.first[child] = columns.count;
            columns.slot[child] = slot++;
            columns.count += doc->nodes[by_size[i]].child_count - slot;
        }
    }
    free(by_size);
    free(key);
    return columns;
}

void gp_rotation_columns_free(gp_rotation_columns *columns)
{
    free(columns->first);
    free(columns->slot);
}

int gp_rotation_column(const gp_rotation_columns *columns, int c, int d)
{
    return columns->first[GP_MIN(c, d)] + abs(columns->slot[c] - columns->slot[d]) - 1;
}

void gp_add_is_right(const gp_rotation_columns *columns, gp_lp *lp, int c, int d, int factor)
{
    gp_lp_add(lp, gp_rotation_column(columns, c, d), c < d ? factor : -factor);
    gp_lp_add(lp, GP_LP_CONSTANT, c < d ? 0 : factor);
}

void gp_add_offset(const gp_rotation_columns *columns, gp_lp *lp, int c, int factor)
{
    const gp_doc *doc = columns->doc;
    GP_EACH_CHILD (doc, doc->nodes[c].parent, d)
        if (d != c)
            gp_add_is_right(columns, lp, c, d, factor * doc->nodes[d].leaf_count);
}

static void forbid_cycle(const gp_rotation_columns *columns, gp_lp *lp, int a, int b, int c)
{
    gp_add_is_right(columns, lp, a, b, 1);
    gp_add_is_right(columns, lp, b, c, 1);
    gp_add_is_right(columns, lp, c, a, 1);
    gp_lp_add(lp, GP_LP_CONSTANT, -1);
    gp_lp_end_row(lp, GP_LP_AT_LEAST);
}

static void declare_pair(const gp_rotation_columns *columns, gp_lp *lp, int c, int d)
{
    const gp_node *nodes = columns->doc->nodes, *parent = &nodes[nodes[c].parent];
    lp->columns[gp_rotation_column(columns, c, d)].name =
        gp_arena_format(&lp->names, "r_%d_%d", c, d);
    lp->columns[gp_rotation_column(columns, c, d)].upper = !parent->fixed;
    for (int e = nodes[d].end; e < parent->end && !parent->fixed && !gp_lp_is_full(lp);
         e = nodes[e].end) {
        forbid_cycle(columns, lp, c, d, e);
        forbid_cycle(columns, lp, e, d, c);
    }
}

void gp_rotations_declare(const gp_rotation_columns *columns, gp_lp *lp)
{
    const gp_node *nodes = columns->doc->nodes;
    while (lp->column_count < columns->count) {
        int column = gp_lp_add_column(lp, "r");
        lp->columns[column].integer = true;
    }
    for (int c = 1; c < columns->doc->node_count; c++)
        for (int d = nodes[c].end; d < nodes[nodes[c].parent].end; d = nodes[d].end)
            declare_pair(columns, lp, c, d);
}

bool gp_rotations_read(const gp_rotation_columns *columns, const double *values, int *position)
{
    const gp_doc *doc = columns->doc;
    int *start = GP_NEW(int, doc->node_count);
    for (int c = 1; c < doc->node_count; c++) {
        start[c] = start[doc->nodes[c].parent];
        GP_EACH_CHILD (doc, doc->nodes[c].parent, d)
            if (d != c && (values[gp_rotation_column(columns, c, d)] > 0.5) == (c < d))
                start[c] += doc->nodes[d].leaf_count;
    }
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        position[leaf] = start[doc->leaves[leaf]];
    free(start);
    return gp_order_allowed(doc, position);
}
