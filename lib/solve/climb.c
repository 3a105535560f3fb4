#include "solve/climb/climber.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PUT_WORK = 8, NODE_WORK = 2 };

gp_climber *gp_climber_new(gp_layout *layout, gp_landscape landscape, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    gp_climber *c = GP_NEW(gp_climber, 1);
    *c = (gp_climber){.layout = layout,
                      .nodes = doc->nodes,
                      .landscape = landscape,
                      .budget = budget,
                      .leaf_at = GP_NEW(int, doc->leaf_count),
                      .start = GP_NEW(int, doc->node_count),
                      .cost = GP_NEW(double, doc->leaf_count),
                      .settled = GP_NEW(int, doc->node_count),
                      .moved = GP_NEW(int, doc->leaf_count)};
    gp_climber_restart(c);
    return c;
}

void gp_climber_free(gp_climber *climber)
{
    free(climber->leaf_at);
    free(climber->start);
    free(climber->cost);
    free(climber->settled);
    free(climber->moved);
    free(climber);
}

static void put(const gp_climber *c, int leaf, gp_bearing bearing)
{
    if (c->landscape.put)
        c->landscape.put(c->landscape.context, leaf, bearing);
}

static double count_leaf(const gp_climber *c, int leaf, int position, gp_bearing finally)
{
    put(c, leaf, GP_HERE);
    double cost = c->landscape.cost(c->landscape.context, leaf, position, c->budget);
    put(c, leaf, finally);
    return cost;
}

/* Moves the cursor right, and counts the leaves that it passes. */
static void count_up_to(gp_climber *c, int end)
{
    for (; c->cursor < end; c->cursor++) {
        int leaf = c->leaf_at[c->cursor];
        c->cost[leaf] = count_leaf(c, leaf, c->cursor, GP_TO_THE_LEFT);
    }
}

void gp_climber_restart(gp_climber *climber)
{
    const gp_layout *layout = climber->layout;
    const gp_doc *doc = layout->doc;
    gp_climber_seek(climber, 0);
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        climber->leaf_at[layout->position[leaf]] = leaf;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        climber->start[v] = node->is_leaf ? layout->position[node->first_leaf]
                                          : climber->start[gp_layout_children(layout, v)[0]];
        climber->settled[v] = 0;
    }
    count_up_to(climber, doc->leaf_count);
}

void gp_climber_refresh(gp_climber *c, int first, int end)
{
    for (int at = first; c->landscape.swaps && at < end; at++)
        if (isnan(c->cost[c->leaf_at[at]])) {
            gp_climber_seek(c, at);
            count_up_to(c, at + 1);
        }
}

double gp_climber_cost(gp_climber *climber)
{
    gp_climber_refresh(climber, 0, climber->layout->doc->leaf_count);
    return gp_cost_between(climber, 0, climber->layout->doc->leaf_count);
}

int gp_run_start(const gp_climber *c, gp_run run)
{
    return c->start[gp_layout_children(c->layout, run.node)[run.first]];
}

int gp_run_end(const gp_climber *c, gp_run run)
{
    int last = gp_layout_children(c->layout, run.node)[run.end - 1];
    return c->start[last] + c->nodes[last].leaf_count;
}

void gp_climber_seek(gp_climber *c, int position)
{
    if (!c->landscape.put) {
        c->cursor = position;
        return;
    }
    gp_budget_spend(c->budget, (int64_t)PUT_WORK * abs(position - c->cursor));
    while (c->cursor < position)
        put(c, c->leaf_at[c->cursor++], GP_TO_THE_LEFT);
    while (c->cursor > position)
        put(c, c->leaf_at[--c->cursor], GP_TO_THE_RIGHT);
}

void gp_climber_put(gp_climber *c, int clade, gp_bearing bearing)
{
    if (!c->landscape.put)
        return;
    const gp_node *node = &c->nodes[clade];
    gp_budget_spend(c->budget, (int64_t)PUT_WORK * node->leaf_count);
    for (int leaf = node->first_leaf; leaf < node->first_leaf + node->leaf_count; leaf++)
        put(c, leaf, bearing);
}

double gp_cost_between(const gp_climber *c, int first, int end)
{
    double cost = 0;
    for (int at = first; at < end; at++)
        cost += c->cost[c->leaf_at[at]];
    return cost;
}

double gp_cost_at(gp_climber *c, int clade, int start, gp_bearing finally)
{
    const gp_doc *doc = c->layout->doc;
    const int *leaves = c->leaf_at + c->start[clade];
    int size = c->nodes[clade].leaf_count;
    double cost = 0;
    for (int step = 0; step < size; step++) {
        int i = finally == GP_TO_THE_LEFT ? step : size - 1 - step;
        if (c->budget->stop != GP_RUNNING || !gp_pins_allow(doc, leaves[i], start + i)) {
            gp_climber_put(c, clade, finally);
            return INFINITY;
        }
        cost += count_leaf(c, leaves[i], start + i, finally);
    }
    return cost;
}

/* Notes a clade's new start, and lists its leaves in `moved` at their new positions. */
static void shift(gp_climber *c, int clade, int start)
{
    const gp_node *node = &c->nodes[clade];
    int distance = start - c->start[clade];
    for (int v = clade; v < node->end; v++) {
        c->start[v] += distance;
        c->settled[v] = 0;
    }
    for (int leaf = node->first_leaf; leaf < node->first_leaf + node->leaf_count; leaf++) {
        c->layout->position[leaf] += distance;
        c->moved[c->layout->position[leaf]] = leaf;
    }
    gp_budget_spend(c->budget, (int64_t)NODE_WORK * (node->end - clade));
}

void gp_climber_rearrange(gp_climber *c, gp_run run, const int *order)
{
    int first = gp_run_start(c, run), end = gp_run_end(c, run), count = run.end - run.first;
    if (!c->landscape.swaps || (c->cursor > first && c->cursor < end))
        gp_climber_seek(c, first);
    for (int i = 0, at = first; i < count; at += c->nodes[order[i++]].leaf_count)
        shift(c, order[i], at);
    memcpy(c->leaf_at + first, c->moved + first, (size_t)(end - first) * sizeof *c->moved);
    memmove(gp_layout_children(c->layout, run.node) + run.first, order,
            (size_t)count * sizeof *order);
    if (!c->landscape.swaps)
        count_up_to(c, end);
    for (int at = first; c->landscape.swaps && at < end; at++)
        c->cost[c->leaf_at[at]] = NAN;
    for (int v = run.node; v >= 0; v = c->nodes[v].parent) {
        c->settled[v] = 0;
        gp_budget_spend(c->budget, NODE_WORK);
    }
}
