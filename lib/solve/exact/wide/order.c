#include "solve/exact/wide.h"

#include <stdlib.h>

gp_order_problem gp_order_problem_new(const gp_plan *plan, const gp_unit *unit,
                                      const gp_rows *children, gp_starts starts,
                                      const gp_space *space)
{
    gp_order_problem problem = {
        .scale = plan->scale,
        .count = unit->child_count,
        .lanes = unit->kind == GP_UNIT_WIDE ? gp_whole_lanes(unit->child_count) : 0,
        .size = unit->size,
        .slack = starts.count - 1,
        .children = GP_NEW(gp_child_slots, unit->child_count)};
    for (int c = 0; c < problem.count; c++) {
        const gp_unit *child = gp_child(plan, unit, c);
        problem.children[c] = (gp_child_slots){
            child, problem.slot_count, child->slot_count + problem.slack, GP_NEVER, children[c]};
        problem.children[c].rows.starts.first -= starts.first;
        problem.slot_count += problem.children[c].slot_count;
    }
    problem.costs = GP_NEW(gp_score, 2 * (size_t)problem.slot_count);
    problem.guessed = problem.costs + problem.slot_count;
    for (int c = 0; c < problem.count; c++) {
        gp_child_slots *child = &problem.children[c];
        for (int x = 0, slot = child->first_slot; x < child->slot_count; x++, slot++) {
            gp_affine affine = gp_row_at(&children[c], starts.first + x);
            problem.guessed[slot] = gp_slopes_guessed(space, affine.slopes);
            problem.costs[slot] = gp_score_sum(affine.constant, problem.guessed[slot]);
            child->least = GP_MIN(child->least, problem.costs[slot]);
        }
    }
    return problem;
}

void gp_order_problem_free(gp_order_problem *problem)
{
    free(problem->children);
    free(problem->costs);
}
