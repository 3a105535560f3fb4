/* The affine bounds of a narrow unit with few orders, whose graph is traced for each start; and the
 * choice of the units that are worth it. */
#include "solve/exact/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void gp_trace_begin(const gp_rows *states)
{
    memset(states->slopes, 0, (size_t)states->lanes * sizeof(gp_slope));
    for (int state = 0; state < states->starts.count; state++)
        states->constants[state] = state == 0 ? 0 : GP_NEVER;
}

/* `best` is room for the best move into each state. */
static void trace_start(const gp_visit *v, int index, const gp_rows *states, const gp_move **best)
{
    const gp_graph *graph = &v->unit->graph;
    gp_space space = gp_space_at(v, index);
    int start = v->rows->starts.first + index, last = graph->state_count - 1;
    gp_trace_begin(states);
    for (const gp_move *move = graph->moves; move < graph->moves + graph->move_count; move++) {
        const gp_unit *child = gp_child(v->plan, v->unit, move->child);
        gp_affine placed = gp_row_at(&v->children[move->child], start + child->shifts[move->slot]);
        if (gp_row_lower(&space, states, move->to, gp_row_at(states, move->from),
                         gp_answered(space.scale, child, move->left, placed)))
            best[move->to] = move;
    }
    gp_row_set(&space, v->rows, index, gp_row_at(states, last), gp_constant(v->plan, 0));
    int *shifts = gp_shifts_at(v->sweeper->tables, v->unit, start);
    for (const gp_move *move = best[last]; v->sweeper->is_whole && move; move = best[move->from])
        shifts[move->child] = gp_child(v->plan, v->unit, move->child)->shifts[move->slot];
}

bool gp_visit_traced(const gp_visit *v)
{
    const gp_graph *graph = &v->unit->graph;
    gp_rows states = gp_rows_new((gp_starts){0, graph->state_count}, v->unit->lanes, false);
    const gp_move **best = GP_NEW(const gp_move *, graph->state_count);
    bool ok = states.slopes != NULL;
    for (int i = 0; ok && i < v->rows->starts.count; i++)
        if (v->prediction->roles[i] != GP_UNREACHED) {
            trace_start(v, i, &states, best);
            ok = gp_budget_spend(&v->sweeper->clock,
                                 graph->move_count * gp_choice_work(states.lanes));
        }
    free(states.slopes);
    free(best);
    return ok;
}

/* What it takes to trace the units for which that is no more than so much for each pair. */
static double tracing_work(const gp_plan *plan, double per_pair)
{
    double work = 0;
    for (const gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++)
        work += gp_is_traced(unit, per_pair) ? unit->trace_work : 0;
    return work;
}

gp_extra_work gp_extra_work_for(const gp_plan *plan, double *work)
{
    double wide = 0;
    for (const gp_unit *unit = plan->units; unit < plan->units + plan->unit_count; unit++)
        wide += unit->kind == GP_UNIT_WIDE ? unit->pairs + 1 : 0;
    gp_extra_work extra = {0};
    double allowed = *work * (wide > 0 ? 1 - GP_WIDE_SHARE : 1);
    for (int bit = 40; allowed > 0 && plan->narrow_work > 0 && bit >= 0; bit--)
        extra.tracing +=
            tracing_work(plan, extra.tracing + ldexp(1, bit)) <= allowed ? ldexp(1, bit) : 0;
    double tracing = tracing_work(plan, extra.tracing);
    extra.fitting = wide > 0 ? (*work - tracing) / wide : 0;
    *work = wide > 0 ? *work : tracing;
    return extra;
}
