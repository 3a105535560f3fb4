/* Gives the units their sides, and the narrow ones their graphs: the orders of their children, as
 * paths through the sets of children placed. */
#include "solve/exact/plan.h"

#include <stdlib.h>

static void add_side(gp_unit *unit, int sibling, int multiple)
{
    unit->own[unit->side_count++ - unit->first_own] = (gp_sibling_side){sibling, multiple};
}

/* The multiples 1, 2, 4, ... and a remainder, greatest first, so that taking each that still fits
 * adds up to any number of the twins. */
static void add_sides_for_twins(gp_unit *unit, int sibling, int twins)
{
    int power = 1;
    while (4 * power - 1 <= twins)
        power *= 2;
    for (int remainder = twins - (2 * power - 1); power > 0; power /= 2) {
        if (remainder >= power) {
            add_side(unit, sibling, remainder);
            remainder = 0;
        }
        add_side(unit, sibling, power);
    }
}

static void add_sides(gp_plan *plan, int u)
{
    gp_unit *unit = &plan->units[u];
    const gp_unit *parent = &plan->units[unit->parent];
    bool is_wide = parent->kind == GP_UNIT_WIDE;
    int siblings = parent->kind == GP_UNIT_FIXED ? 0 : parent->child_count;
    unit->own = GP_ARENA_NEW(&plan->arena, gp_sibling_side,
                             is_wide ? siblings : GP_MIN(siblings, GP_MOST_MEMBERS));
    unit->side_count = unit->first_own = is_wide ? parent->lanes : parent->side_count;
    for (int i = 0; i < siblings; i += is_wide ? 1 : gp_child(plan, parent, i)->twins) {
        int s = parent->children[i];
        bool have_sites = unit->leader_site_count > 0 && plan->units[s].leader_site_count > 0;
        bool matters = have_sites && s != u && s != u - unit->twin_rank;
        if (is_wide)
            add_side(unit, s, matters);
        else if (matters)
            add_sides_for_twins(unit, s, plan->units[s].twins);
    }
    unit->lanes = gp_whole_lanes(unit->side_count);
    plan->most_lanes = GP_MAX(plan->most_lanes, unit->lanes);
}

void gp_plan_make(gp_plan *plan, const int *position)
{
    gp_plan_add_units(plan, position);
    for (int u = 1; u < plan->unit_count; u++)
        add_sides(plan, u);
    plan->zeros = GP_ARENA_NEW(&plan->arena, gp_slope, plan->most_lanes);
    gp_plan_measure(plan);
}

void gp_plan_free(gp_plan *plan)
{
    for (int u = 0; u < plan->unit_count; u++)
        free(plan->units[u].graph.moves);
    gp_arena_free(&plan->arena);
    *plan = (gp_plan){plan->doc,         plan->bundles,           plan->few,
                      plan->most_states, plan->contracted_leaves, .is_guided = plan->is_guided};
}

int *gp_plan_positions(const gp_plan *plan, const int *starts)
{
    int *position = GP_NEW(int, plan->doc->leaf_count);
    for (int t = 0; t < plan->tip_count; t++) {
        const gp_node *tip = &plan->doc->nodes[plan->units[plan->tips[t]].node];
        for (int leaf = tip->first_leaf; leaf < tip->first_leaf + tip->leaf_count; leaf++)
            position[leaf] = starts[t] + plan->leaf_shifts[leaf];
    }
    return position;
}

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
    for (int state = 0; state < unit->graph.state_count; state++) {
        unit->graph.first_moves[state] = (int)(move - unit->graph.moves);
        for (int i = 0; i < unit->child_count; i += gp_child(plan, unit, i)->twins) {
            int rank = placed_twins(gp_child(plan, unit, i), state);
            if (rank == gp_child(plan, unit, i)->twins)
                continue;
            const gp_unit *child = gp_child(plan, unit, i + rank);
            filled[state + child->stride] = filled[state] + child->size;
            *move++ = (gp_move){state, state + child->stride, i + rank, filled[state],
                                own_answers(plan, child, state)};
        }
    }
    free(filled);
}

static void list_slots(const gp_graph *graph, gp_unit *child, gp_arena *arena)
{
    int *slot_of = GP_NEW(int, child->most_shift + 1);
    gp_move *end = graph->moves + graph->move_count;
    int count = 0;
    for (const gp_move *move = graph->moves; move < end; move++)
        count += move->child == child->index && !slot_of[move->slot]++;
    child->shifts = GP_ARENA_NEW(arena, int, count);
    child->slot_count = 0;
    for (int shift = 0; shift <= child->most_shift; shift++)
        if (slot_of[shift]) {
            slot_of[shift] = child->slot_count;
            child->shifts[child->slot_count++] = shift;
        }
    for (gp_move *move = graph->moves; move < end; move++)
        if (move->child == child->index)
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
        unit->graph.first_moves = GP_ARENA_NEW(&plan->arena, int, unit->graph.state_count);
        fill_graph(plan, unit);
        for (int i = 0; i < unit->child_count; i++)
            list_slots(&unit->graph, &plan->units[unit->children[i]], &plan->arena);
    }
    return true;
}
