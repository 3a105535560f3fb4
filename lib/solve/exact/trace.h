/* Tracing a graph makes a plane below all of its orders. With S a state,
 *
 *     plane(empty) = 0     plane(S + c) is below plane(S) + plane(c), for each move that leads to
 * it
 *
 * where the child's plane has its own sides answered by S. `states` has a row for each state. */
#ifndef GP_SOLVE_EXACT_TRACE_H
#define GP_SOLVE_EXACT_TRACE_H

#include "solve/exact/plan.h"
#include "solve/exact/rows.h"

static inline void gp_trace_begin(const gp_space *space, const gp_rows *states)
{
    gp_plane empty = gp_row(states, 0);
    gp_plane_clear(space, 0, &empty);
    for (int state = 0; state < states->starts.count; state++)
        states->constants[state] = state == 0 ? 0 : GP_NEVER;
}

/* For all moves in their order. True if this is the best so far into its state, at the guess. */
static inline bool gp_trace_move(const gp_space *space, const gp_rows *states, const gp_move *move,
                                 gp_plane child)
{
    gp_plane plane = gp_row(states, move->to);
    bool is_best = gp_plane_relax(space, gp_row(states, move->from), child, &plane);
    states->constants[move->to] = plane.constant;
    return is_best;
}

#endif
