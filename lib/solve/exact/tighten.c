/* Which layers take part in the sweeps, and the memory for them. */
#include "solve/exact/tighten.h"

#include <stdlib.h>

#include "solve/exact/bound.h"

enum { LEAST_TIPS = 2 };

static bool takes_part(const gp_tightener *t, int l)
{
    const gp_plan *plan = t->tables->plan;
    const gp_unit *unit = &plan->units[plan->layers[l].unit];
    return unit->tip_count >= LEAST_TIPS && unit->tip_count <= t->most_tips &&
           plan->units[plan->layers[l].sibling].twins == 1 &&
           gp_unit_is_small(&plan->units[unit->parent]);
}

static size_t tip_cells_under(const gp_plan *plan, const gp_unit *unit)
{
    return plan->units[unit->end].tip_cells - unit->tip_cells;
}

static size_t inner_cells_under(const gp_plan *plan, const gp_unit *unit)
{
    return plan->units[unit->end].inner_cells - unit->inner_cells;
}

/* Sets the sizes and estimates for t->most_tips, and returns the bytes needed. */
static double measure(gp_tightener *t)
{
    const gp_plan *plan = t->tables->plan;
    int *layers = GP_NEW(int, plan->unit_count);
    size_t *above = GP_NEW(size_t, plan->unit_count), rows = 0, most_rows = 0, most_moves = 0;
    double cells = 0;
    t->below_cells = plan->units[plan->unit_count].inner_cells;
    t->above_cells = above[0] = 1;
    t->moved_cells = 0;
    for (int u = 1; u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u], *parent = &plan->units[unit->parent];
        layers[u] = layers[unit->parent];
        for (int l = unit->first_layer; l < unit->first_layer + unit->layer_count; l++)
            if (takes_part(t, l)) {
                layers[u]++;
                t->below_cells += GP_SIDES * inner_cells_under(plan, unit);
                t->moved_cells += tip_cells_under(plan, unit);
                rows += (size_t)unit->tip_count;
            }
        above[u] = above[unit->parent] + (size_t)(GP_SIDES * layers[u] + 1) * (size_t)unit->width;
        t->above_cells = GP_MAX(t->above_cells, above[u]);
        most_rows = GP_MAX(most_rows, (size_t)layers[u]);
        most_moves = GP_MAX(most_moves, (size_t)GP_MIN(parent->quick.move_count,
                                                       parent->state_count + GP_LOOSE_RUNS));
        double passes = gp_unit_is_binary(parent) ? 4 : 3.0 * parent->quick.move_count;
        cells += (GP_SIDES * layers[u] + 4) * (passes + (unit->kind == GP_UNIT_TIP ? 12 : 4)) *
                 (unit->width + GP_ROW_OVERHEAD);
    }
    t->temporary_cells = (most_rows + most_moves + 3) * (size_t)plan->doc->leaf_count;
    t->most_moved = (gp_cost)(GP_COST_RANGE / GP_MAX(rows, 1));
    t->sweep_work = rows > 0 ? cells / GP_CELLS_PER_WORK : 0;
    free(layers);
    free(above);
    return (double)(t->below_cells + t->above_cells + t->temporary_cells + t->moved_cells) *
           sizeof(gp_cost);
}

gp_tightener gp_tightener_new(gp_tables *tables, double bytes)
{
    /* The search soon decides the orders near the root, so their layers are the first to go. */
    gp_tightener t = {.tables = tables, .most_tips = tables->plan->tip_count};
    while (measure(&t) > bytes && t.sweep_work > 0)
        t.most_tips -= 1 + t.most_tips / 16;
    return t;
}

static bool allocate(gp_tightener *t)
{
    const gp_plan *plan = t->tables->plan;
    t->cells = gp_try_alloc(t->below_cells + t->above_cells + t->temporary_cells, sizeof(gp_cost));
    t->below = GP_NEW(gp_cost *, GP_SIDES * plan->layer_count + 1);
    gp_cost *next = t->cells,
            *moved = t->tables->moved_cells = gp_try_alloc(t->moved_cells, sizeof(gp_cost));
    if (!next || !moved)
        return false;
    for (int l = 0; l < plan->layer_count; l++) {
        const gp_unit *unit = &plan->units[plan->layers[l].unit];
        if (!takes_part(t, l))
            continue;
        t->tables->layers[l].moved = moved;
        moved += tip_cells_under(plan, unit);
        for (int side = 0; side < GP_SIDES; side++, next += inner_cells_under(plan, unit))
            t->below[GP_SIDES * l + side] = next;
    }
    t->below[GP_SIDES * plan->layer_count] = next;
    return true;
}

bool gp_tighten(gp_tightener *tightener, gp_scratch *scratch, int sweeps, gp_budget *budget)
{
    if (!tightener->below) {
        if (!allocate(tightener))
            return false;
        gp_sweep(tightener, scratch, false, budget);
    }
    for (; sweeps > 0 && budget->stop == GP_RUNNING; sweeps--)
        gp_sweep(tightener, scratch, true, budget);
    return true;
}

void gp_tightener_undo(gp_tightener *tightener, gp_scratch *scratch)
{
    gp_tables *tables = tightener->tables;
    const gp_plan *plan = tables->plan;
    for (int l = 0; l < plan->layer_count; l++) {
        const gp_unit *unit = &plan->units[plan->layers[l].unit];
        gp_cost *charged = tables->charged + unit->tip_cells, *moved = tables->layers[l].moved;
        if (!moved)
            continue;
        gp_row_add(charged, charged, -1, moved, (int)tip_cells_under(plan, unit));

        tables->layers[l].moved = NULL;
        gp_bound_layer(tables, scratch, l);
    }
    tightener->sweep_work = 0;
}

void gp_tightener_free(gp_tightener *tightener)
{
    free(tightener->cells);
    free(tightener->below);
}
