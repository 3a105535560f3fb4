/* Where a plan's rows go, and how much memory and work they will take. */
#include "solve/exact/plan.h"

#include <stdlib.h>

#include "solve/exact/tables.h"

static void count_moves(gp_plan *plan, int u)
{
    gp_unit *unit = &plan->units[u];
    unit->state_count = unit->child_count + 1;
    unit->move_count = unit->child_count;
    if (unit->kind != GP_UNIT_FREE)
        return;
    GP_EACH_UNIT(plan, u, c)
    unit->state_count = plan->units[c].stride * (plan->units[c].twins + 1);
    unit->move_count = 0;
    GP_EACH_UNIT(plan, u, c)
    unit->move_count += unit->state_count / (plan->units[c].twins + 1);
}

/* A bottom-up pass keeps its rows on two stacks, for even and odd depths, so that a unit's row
 * never overlaps those of its children. */
static void assign_slots(gp_plan *plan)
{
    bool *odd = GP_NEW(bool, plan->unit_count);
    size_t top[2] = {0, 0}, highest[2] = {0, 0};
    for (int u = 1; u < plan->unit_count; u++)
        odd[u] = !odd[plan->units[u].parent];
    for (int u = plan->unit_count - 1; u >= 0; u--) {
        gp_unit *unit = &plan->units[u];
        unit->slot = top[odd[u]];
        top[odd[u]] += (size_t)unit->width;
        highest[odd[u]] = GP_MAX(highest[odd[u]], top[odd[u]]);
        GP_EACH_UNIT(plan, u, c)
        top[!odd[u]] -= (size_t)plan->units[c].width;
    }
    for (int u = 0; u < plan->unit_count; u++)
        plan->units[u].slot += odd[u] ? highest[0] : 0;
    plan->slot_cells = highest[0] + highest[1];
    free(odd);
}

/* Makes the scratch area fit unit u, and returns the cells that one pass over it computes, on
 * the exact graph and on the quick one. */
static void fit_scratch(gp_plan *plan, int u, double *exact_cells, double *quick_cells)
{
    const gp_unit *unit = &plan->units[u];
    bool loose = unit->kind == GP_UNIT_WIDE || !gp_unit_is_small(unit);
    size_t sum_cells = 0, loose_cells = 0;
    int sums = 0, runs = unit->kind == GP_UNIT_WIDE ? 1 : GP_LOOSE_RUNS + 1;
    double child_cells = 0;
    GP_EACH_UNIT(plan, u, c)
    {
        const gp_unit *child = &plan->units[c];
        sums += child->low_rows + child->high_rows;
        sum_cells += (size_t)(child->low_rows + child->high_rows) * (size_t)child->width;
        loose_cells += loose ? (size_t)runs * (size_t)child->width : 0;
        child_cells += child->width;
    }
    plan->term_cells = GP_MAX(plan->term_cells, GP_MAX(sum_cells, loose_cells));
    plan->most_terms = GP_MAX(
        plan->most_terms, unit->child_count + GP_MAX(sums, loose ? runs * unit->child_count : 0));
    int states = GP_MAX(unit->state_count, unit->child_count + 1);
    plan->state_cells =
        GP_MAX(plan->state_cells, (size_t)states * (size_t)GP_MIN(unit->width, GP_STATE_CHUNK));
    *exact_cells = (double)unit->move_count * (unit->width + GP_ROW_OVERHEAD) + (double)sum_cells;
    *quick_cells =
        loose ? 8 * child_cells : (double)unit->move_count * (unit->width + GP_ROW_OVERHEAD);
}

static double step_count(const gp_plan *plan, const gp_layer *layer)
{
    const gp_unit *unit = &plan->units[layer->unit];
    double pairs = (double)unit->site_count * plan->units[layer->sibling].site_count;
    double cells = (double)(plan->units[unit->end].tip_cells - unit->tip_cells);
    return GP_MIN(pairs / 2, cells) + 2 * unit->tip_count;
}

void gp_plan_measure(gp_plan *plan)
{
    int *layers_above = GP_NEW(int, plan->unit_count),
        *choices_above = GP_NEW(int, plan->unit_count);
    double layer_cells = 0, table_cells = 0, dive_cells = 0, bytes = 0;
    for (int u = 0; u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        bool is_tip = unit->kind == GP_UNIT_TIP;
        double exact = 3.0 * (unit->width + GP_ROW_OVERHEAD), quick = exact;
        unit[1].tip_cells = unit->tip_cells + (is_tip ? (size_t)unit->width : 0);
        unit[1].inner_cells = unit->inner_cells + (is_tip ? 0 : (size_t)unit->width);
        if (!is_tip) {
            count_moves(plan, u);
            fit_scratch(plan, u, &exact, &quick);
        }
        if (u > 0) {
            layers_above[u] = layers_above[unit->parent] + unit->layer_count;
            choices_above[u] =
                choices_above[unit->parent] + (plan->units[unit->parent].kind == GP_UNIT_FREE);
        }
        layer_cells += 2.0 * unit->layer_count * unit->width;
        table_cells += 2 * layers_above[u] * quick;
        dive_cells += (3 + 0.5 * choices_above[u]) * exact;
        bytes += (double)unit->move_count * sizeof(gp_move) + sizeof *unit;
    }
    assign_slots(plan);
    for (int l = 0; l < plan->layer_count; l++)
        bytes += step_count(plan, &plan->layers[l]) * sizeof(gp_step);

    const gp_unit *totals = &plan->units[plan->unit_count];
    double cells = layer_cells + 2 * (double)totals->tip_cells + (double)totals->inner_cells +
                   (double)(plan->slot_cells + plan->term_cells + 2 * plan->state_cells);
    double pairs = (double)plan->doc->site_count * plan->doc->site_count;
    plan->bytes = bytes + cells * sizeof(gp_cost);
    plan->table_work = table_cells / GP_CELLS_PER_WORK + pairs * GP_WORK_PER_PAIR + plan->bytes / 2;
    plan->dive_work = dive_cells / GP_CELLS_PER_WORK;
    free(layers_above);
    free(choices_above);
}
