/* The orders of each unit's children, as paths. */
#include "solve/exact/plan.h"

#include <stdlib.h>

/* Each child in turn, anywhere in its range: exact for a fixed unit, and loose for a wide one. */
static gp_graph chain_graph(const gp_plan *plan, int u, gp_move *room)
{
    const gp_unit *unit = &plan->units[u];
    gp_graph graph = {room, 0, unit->child_count + 1};
    GP_EACH_UNIT(plan, u, c)
    {
        int i = graph.move_count++;
        graph.moves[i] = (gp_move){
            .from = i, .to = i + 1, .child = i, .spread = plan->units[c].width - unit->width};
    }
    return graph;
}

/* Reads the left siblings of some of a child's layers as one number, the first layer lowest. */
static int sum_index(const gp_plan *plan, const gp_unit *child, int first, int end, int state)
{
    int index = 0;
    for (int l = end - 1; l >= first; l--) {
        const gp_layer *layer = &plan->layers[child->first_layer + l];
        index = index * (plan->units[layer->sibling].twins + 1) + gp_layer_left(plan, layer, state);
    }
    return index;
}

static gp_graph subset_graph(const gp_plan *plan, int u, gp_move *room)
{
    const gp_unit *unit = &plan->units[u];
    gp_graph graph = {room, 0, unit->state_count};
    int *filled = GP_NEW(int, unit->state_count); /* the positions taken in each state */
    for (int state = 0; state < unit->state_count; state++) {
        int index = 0, term = unit->child_count;
        GP_EACH_UNIT(plan, u, c)
        {
            const gp_unit *child = &plan->units[c];
            if (state / child->stride % (child->twins + 1) == child->twin_rank) {
                filled[state + child->stride] = filled[state] + child->size;
                graph.moves[graph.move_count++] = (gp_move){
                    .from = state,
                    .to = state + child->stride,
                    .child = index,
                    .shift = filled[state] - child->twin_rank * child->size,
                    .low = term + sum_index(plan, child, 0, child->low_layers, state),
                    .high = term + child->low_rows +
                            sum_index(plan, child, child->low_layers, child->layer_count, state)};
            }
            index++;
            term += child->low_rows + child->high_rows;
        }
    }
    free(filled);
    return graph;
}

/* Lets each child take any shift that it has in some order, whatever the others do. Shifts that
 * lie close together become one move. */
static gp_graph loose_graph(const gp_plan *plan, int u, gp_move *room)
{
    const gp_unit *unit = &plan->units[u];
    gp_graph graph = {room, 0, unit->child_count + 1};
    bool *occurs = GP_NEW(bool, (size_t)unit->child_count *(size_t)unit->size);
    for (int m = 0; m < unit->exact.move_count; m++)
        occurs[unit->exact.moves[m].child * unit->size + unit->exact.moves[m].shift] = true;
    for (int i = 0; i < unit->child_count; i++) {
        gp_move *run = NULL;
        for (int shift = 0; shift < unit->size; shift++) {
            if (!occurs[i * unit->size + shift])
                continue;
            if (!run || shift - run->shift - run->spread > 1 + unit->size / GP_LOOSE_RUNS) {
                run = &graph.moves[graph.move_count++];
                *run = (gp_move){.from = i, .to = i + 1, .child = i, .shift = shift};
            }
            run->spread = shift - run->shift;
        }
    }
    free(occurs);
    return graph;
}

static size_t room_for(const gp_unit *unit)
{
    return (size_t)(unit->move_count +
                    (gp_unit_is_small(unit) ? 0 : unit->child_count * (GP_LOOSE_RUNS + 1)));
}

bool gp_plan_add_graphs(gp_plan *plan)
{
    size_t moves = 0;
    for (int u = 0; u < plan->unit_count; u++)
        moves += room_for(&plan->units[u]);
    gp_move *room = plan->moves = gp_try_alloc(moves, sizeof(gp_move));
    for (int u = 0; room && u < plan->unit_count; u++) {
        gp_unit *unit = &plan->units[u];
        if (unit->kind == GP_UNIT_TIP)
            continue;
        unit->exact =
            unit->kind == GP_UNIT_FREE ? subset_graph(plan, u, room) : chain_graph(plan, u, room);
        unit->quick =
            gp_unit_is_small(unit) ? unit->exact : loose_graph(plan, u, room + unit->move_count);
        room += room_for(unit);
    }
    return room != NULL;
}
