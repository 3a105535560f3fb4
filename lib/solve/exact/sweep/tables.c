#include "solve/exact/sweep.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

gp_rows gp_rows_new(gp_starts starts, int lanes, bool shares_slopes)
{
    size_t count = (size_t)starts.count + 1, slopes = count * (size_t)lanes;
    gp_rows rows = {.starts = starts, .lanes = lanes};
    rows.slopes =
        gp_try_alloc_vectors(slopes * sizeof(gp_slope) + count * (sizeof(gp_score) + sizeof(int)));
    if (rows.slopes) {
        rows.constants = (gp_score *)(rows.slopes + slopes);
        rows.slope_rows = shares_slopes ? (int *)(rows.constants + count) : NULL;
    }
    return rows;
}

gp_rows gp_rows_in(gp_arena *arena, int count, int lanes)
{
    gp_slope *slopes = GP_ARENA_NEW(arena, gp_slope, (size_t)count * (size_t)lanes);
    return (gp_rows){{0, count}, lanes, slopes, GP_ARENA_NEW(arena, gp_score, count), NULL};
}

/* Makes the plan's given order the choice at every start. */
static void choose_given_order(const gp_tables *tables, const gp_unit *unit)
{
    enum { MARGIN = 3 * GP_MARGIN_STEPS };
    if (unit->kind == GP_UNIT_PAIR)
        memset(gp_margin_at(tables, unit, unit->lowest),
               gp_child(tables->plan, unit, 0)->given_shift == 0 ? MARGIN : 1 - MARGIN,
               (size_t)unit->width);
    for (int i = 0; unit->kind > GP_UNIT_PAIR && i < unit->width; i++)
        for (int c = 0; c < unit->child_count; c++)
            gp_shifts_at(tables, unit, unit->lowest + i)[c] =
                gp_child(tables->plan, unit, c)->given_shift;
}

bool gp_tables_init(gp_tables *tables, gp_plan *plan, bool with_lengths)
{
    *tables = (gp_tables){.plan = plan,
                          .has_choices = plan->is_guided,
                          .margins = gp_try_alloc(plan->margin_count, sizeof(int8_t)),
                          .shifts = gp_try_alloc(plan->shift_count, sizeof(int))};
    gp_tips_init(tables, with_lengths && !plan->has_contracted);
    tables->multipliers = GP_ARENA_NEW(&tables->arena, float *, plan->unit_count);
    tables->store = GP_ARENA_NEW(&tables->arena, struct gp_entry_list, plan->unit_count);
    if (!tables->margins || !tables->shifts)
        return false;
    for (int u = 0; u < plan->unit_count; u++)
        if (plan->is_guided || plan->units[u].kind == GP_UNIT_WIDE)
            choose_given_order(tables, &plan->units[u]);
    return gp_plan_add_graphs(plan);
}

void gp_tables_drop_top_rows(gp_tables *tables)
{
    for (int i = 0; tables->top_rows && i < tables->plan->units[tables->plan->top].child_count; i++)
        free(tables->top_rows[i].slopes);
    free(tables->top_rows);
    tables->top_rows = NULL;
}

void gp_tables_free(gp_tables *tables)
{
    gp_tables_drop_top_rows(tables);
    gp_store_clear(tables);
    for (int t = 0; t < tables->plan->tip_count; t++)
        free(tables->exact[t]);
    for (int u = 0; u < tables->plan->unit_count; u++)
        free(tables->multipliers[u]);
    gp_site_list_free(&tables->sites);
    free(tables->margins);
    free(tables->shifts);
    gp_arena_free(&tables->arena);
}

int gp_chosen_shift(const gp_tables *tables, const gp_unit *unit, int start, int child)
{
    const gp_unit *chosen = gp_child(tables->plan, unit, child);
    if (unit->kind == GP_UNIT_PAIR)
        return child == (*gp_margin_at(tables, unit, start) & 1) ? 0 : chosen->most_shift;
    return unit->kind == GP_UNIT_FIXED ? chosen->given_shift
                                       : gp_shifts_at(tables, unit, start)[child];
}

int *gp_follow_choices(const gp_tables *tables)
{
    const gp_plan *plan = tables->plan;
    assert(tables->has_choices);
    int *starts = GP_NEW(int, plan->unit_count);
    for (int u = 0; u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u];
        assert(starts[u] >= unit->lowest && starts[u] < unit->lowest + unit->width);
        for (int i = 0; i < unit->child_count; i++)
            starts[unit->children[i]] = starts[u] + gp_chosen_shift(tables, unit, starts[u], i);
    }
    for (int t = 0; t < plan->tip_count; t++)
        starts[t] = starts[plan->tips[t]];
    return starts;
}
