/* The orders of each narrow unit's children, as paths through the sets of children placed. */
#include "solve/exact/plan.h"

#include <stdlib.h>

static int placed_twins(const gp_unit *unit, int state)
{
    return state / unit->stride % (unit->twins + 1);
}

static uint64_t own_answers(const gp_plan *plan, const gp_unit *child, int state)
{
    uint64_t answers = 0;
    int left = 0;
    for (int i = 0; i < child->side_count - child->first_own; i++) {
        const gp_sibling_side *side = &child->own[i];
        if (i == 0 || side->sibling != side[-1].sibling)
            left = placed_twins(&plan->units[side->sibling], state);
        if (left >= side->multiple) {
            answers |= UINT64_C(1) << i;
            left -= side->multiple;
        }
    }
    return answers;
}

/* Leaves each move's shift in place of its slot. */
static void fill_graph(const gp_plan *plan, const gp_unit *unit)
{
    gp_move *move = unit->graph.moves;
    int *filled = GP_NEW(int, unit->graph.state_count); /* the positions taken in each state */
    for (int state = 0; state < unit->graph.state_count; state++)
        for (int i = 0; i < unit->child_count; i += gp_child(plan, unit, i)->twins) {
            int rank = placed_twins(gp_child(plan, unit, i), state);
            if (rank == gp_child(plan, unit, i)->twins)
                continue;
            const gp_unit *child = gp_child(plan, unit, i + rank);
            filled[state + child->stride] = filled[state] + child->size;
            *move++ = (gp_move){state, state + child->stride, i + rank, filled[state],
                                own_answers(plan, child, state)};
        }
    free(filled);
}

static void list_slots(const gp_graph *graph, int index, gp_unit *child)
{
    int *slot_of = GP_NEW(int, child->most_shift + 1), count = 0;
    gp_move *end = graph->moves + graph->move_count;
    for (const gp_move *move = graph->moves; move < end; move++)
        if (move->child == index && !slot_of[move->slot]++)
            count++;
    child->shifts = GP_NEW(int, count);
    child->slot_count = 0;
    for (int shift = 0; shift <= child->most_shift; shift++)
        if (slot_of[shift]) {
            slot_of[shift] = child->slot_count;
            child->shifts[child->slot_count++] = shift;
        }
    for (gp_move *move = graph->moves; move < end; move++)
        if (move->child == index)
            move->slot = slot_of[move->slot];
    free(slot_of);
}

bool gp_plan_add_graphs(gp_plan *plan)
{
    for (gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++) {
        if (unit->kind != GP_UNIT_NARROW || unit->graph.moves)
            continue;
        unit->graph.moves = gp_try_alloc((size_t)unit->graph.move_count, sizeof(gp_move));
        if (!unit->graph.moves)
            return false;
        fill_graph(plan, unit);
        for (int i = 0; i < unit->child_count; i++)
            list_slots(&unit->graph, i, &plan->units[unit->children[i]]);
    }
    return true;
}
