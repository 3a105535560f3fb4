#include "solve/exact/sweep.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

bool gp_choices_init(gp_choices *choices, const gp_plan *plan)
{
    *choices = (gp_choices){.plan = plan,
                            .margins = gp_try_alloc(plan->margin_count, sizeof(int8_t)),
                            .shifts = gp_try_alloc(plan->shift_count, sizeof(int)),
                            .multipliers = GP_NEW(float *, plan->unit_count)};
    return choices->margins && choices->shifts;
}

void gp_choices_free(gp_choices *choices)
{
    for (int u = 0; u < choices->plan->unit_count; u++)
        free(choices->multipliers[u]);
    free(choices->multipliers);
    free(choices->margins);
    free(choices->shifts);
}

void gp_choices_seed(gp_choices *choices)
{
    enum { MARGIN = 3 * GP_MARGIN_STEPS };
    const gp_plan *plan = choices->plan;
    for (const gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++) {
        if (unit->kind == GP_UNIT_PAIR)
            memset(gp_margin_at(choices, unit, unit->lowest),
                   gp_child(plan, unit, 0)->given_shift == 0 ? MARGIN : 1 - MARGIN,
                   (size_t)unit->width);
        if (unit->kind != GP_UNIT_NARROW && unit->kind != GP_UNIT_WIDE)
            continue;
        for (int start = unit->lowest; start < unit->lowest + unit->width; start++)
            for (int c = 0; c < unit->child_count; c++)
                gp_shifts_at(choices, unit, start)[c] = gp_child(plan, unit, c)->given_shift;
    }
    choices->are_made = true;
}

int gp_chosen_start(const gp_choices *choices, const gp_unit *unit, int start, int child)
{
    const gp_unit *chosen = gp_child(choices->plan, unit, child);
    if (unit->kind == GP_UNIT_FIXED || unit->kind == GP_UNIT_LOOSE)
        return start + chosen->given_shift;
    if (unit->kind != GP_UNIT_PAIR)
        return start + gp_shifts_at(choices, unit, start)[child];
    int left_child = *gp_margin_at(choices, unit, start) & 1;
    return child == left_child ? start : start + chosen->most_shift;
}

void gp_choices_follow(const gp_choices *choices, int *tip_starts)
{
    const gp_plan *plan = choices->plan;
    assert(choices->are_made);
    int *starts = GP_NEW(int, plan->unit_count);
    for (int u = 0; u < plan->unit_count; u++) {
        const gp_unit *unit = &plan->units[u];
        assert(starts[u] >= unit->lowest && starts[u] < unit->lowest + unit->width);
        if (unit->kind == GP_UNIT_TIP)
            tip_starts[unit->first_tip] = starts[u];
        for (int i = 0; i < unit->child_count; i++)
            starts[unit->children[i]] = gp_chosen_start(choices, unit, starts[u], i);
    }
    free(starts);
}
