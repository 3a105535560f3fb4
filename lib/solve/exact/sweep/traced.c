/* The affine bounds of a narrow unit with few orders: its graph is traced for each start. */
#include "solve/exact/sweep.h"

#include <stdlib.h>

static void trace_start(const gp_visit *v, int index, const gp_rows *states, int *best_move)
{
    const gp_graph *graph = &v->unit->graph;
    gp_space space = gp_space_at(v, index);
    int start = v->rows->starts.first + index;
    gp_trace_begin(&space, states);
    for (int m = 0; m < graph->move_count; m++) {
        const gp_move *move = &graph->moves[m];
        const gp_unit *child = gp_child(v->plan, v->unit, move->child);
        gp_affine placed = gp_row_at(&v->children[move->child], start + child->shifts[move->slot]);
        if (gp_trace_move(&space, states, move, gp_after_move(space.scale, child, move, placed)))
            best_move[move->to] = m;
    }
    gp_set_row(v, index, 0, gp_row_at(states, graph->state_count - 1));
}

static void note_order(const gp_visit *v, int index, const int *best_move)
{
    const gp_graph *graph = &v->unit->graph;
    int *shifts =
        gp_shifts_at(&v->sweeper->tables->choices, v->unit, v->rows->starts.first + index);
    for (int state = graph->state_count - 1; state > 0;) {
        const gp_move *move = &graph->moves[best_move[state]];
        shifts[move->child] = gp_child(v->plan, v->unit, move->child)->shifts[move->slot];
        state = move->from;
    }
}

bool gp_visit_traced(const gp_visit *v)
{
    const gp_graph *graph = &v->unit->graph;
    gp_rows states =
        gp_rows_take(&v->sweeper->pool, (gp_starts){0, graph->state_count}, v->unit->lanes);
    int *best_move = GP_NEW(int, graph->state_count);
    bool ok = states.slopes != NULL;
    for (int i = 0; ok && i < v->rows->starts.count; i++) {
        if (v->prediction->roles[i] == GP_UNREACHED)
            continue;
        trace_start(v, i, &states, best_move);
        if (v->sweeper->is_whole)
            note_order(v, i, best_move);
        ok =
            gp_budget_spend(&v->sweeper->clock, graph->move_count * gp_choice_work(v->unit->lanes));
    }
    gp_pool_return(&v->sweeper->pool, states.slopes);
    free(best_move);
    return ok;
}
