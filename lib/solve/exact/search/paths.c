/* The search works only on the path that is shortest by the bounds: it sharpens them, then solves
 * its moves, until the shortest path is solved or no better than the limit. */
#include "solve/exact/search.h"

#include <stdlib.h>

gp_score gp_polytomy_height(const gp_polytomy *node, const gp_move *move)
{
    const gp_child_slots *child = &node->problem.children[move->child];
    int32_t sum = gp_move_slopes(move, gp_sibling_slopes(child, move->slot));
    return gp_score_sum(node->problem.costs[child->first_slot + move->slot],
                        gp_slope_score(node->problem.scale, sum));
}

void gp_polytomy_measure(const gp_polytomy *node, const int *moves, int count)
{
    gp_score *before = node->before, *after = node->after;
    for (int i = 0; i < count; i++) {
        const gp_move *move = &node->graph.moves[moves[i]];
        before[move->from] = before[move->to] = after[move->from] = after[move->to] = GP_NEVER;
    }
    after[0] = GP_NEVER;
    before[0] = after[node->graph.state_count - 1] = 0;
    for (int i = 0, k = count - 1; k >= 0; i++, k--) {
        const gp_move *early = &node->graph.moves[moves[i]], *late = &node->graph.moves[moves[k]];
        before[early->to] =
            GP_MIN(before[early->to], before[early->from] + node->arcs[moves[i]].bound);
        after[late->from] = GP_MIN(after[late->from], after[late->to] + node->arcs[moves[k]].bound);
    }
    gp_budget_spend(node->searcher->budget, (int64_t)count * GP_WORK_PER_ARC);
}

typedef struct {
    const gp_polytomy *node;
    int *live, live_count;       /* the moves that can still be part of an order below the limit */
    int *path;                   /* a move for each child */
    gp_subproblem **subproblems; /* likewise */
    gp_score least_dropped;      /* no path through another move is shorter */
} walk;

/* Drops the moves that are on no path below the limit, notes the shortest path if it is below the
 * limit, and returns its length. */
static gp_score find_path(walk *w, gp_score limit)
{
    const gp_polytomy *node = w->node;
    gp_polytomy_measure(node, w->live, w->live_count);
    int kept = 0, state = 0;
    for (int i = 0; i < w->live_count; i++) {
        const gp_move *move = &node->graph.moves[w->live[i]];
        gp_score onward = node->arcs[w->live[i]].bound + node->after[move->to];
        gp_score through = node->before[move->from] + onward;
        if (through >= limit) {
            w->least_dropped = GP_MIN(w->least_dropped, through);
            continue;
        }
        if (move->from == state && onward == node->after[state]) {
            w->path[move->child] = w->live[i];
            state = move->to;
        }
        w->live[kept++] = w->live[i];
    }
    w->live_count = kept;
    return node->after[0];
}

/* Takes the path's bounds from the store, which may have learnt more. True if one rose. */
static bool sharpen_path(walk *w)
{
    const gp_polytomy *node = w->node;
    bool rose = false;
    for (int c = 0; c < node->unit->child_count; c++) {
        const gp_move *move = &node->graph.moves[w->path[c]];
        gp_arc *arc = &node->arcs[w->path[c]];
        if (!arc->subproblem) {
            const gp_unit *child = node->problem.children[c].unit;
            arc->subproblem = GP_NEW(gp_subproblem, 1);
            *arc->subproblem =
                (gp_subproblem){.unit = node->unit->children[c],
                                .start = node->start + gp_slot_shift(child, move->slot),
                                .left = move->left,
                                .known = {GP_NEVER, arc->bound, NULL}};
        }
        w->subproblems[c] = arc->subproblem;
        gp_subproblem_look(node->searcher, arc->subproblem);
        rose |= arc->subproblem->known.bound > arc->bound;
        arc->bound = arc->subproblem->known.bound;
    }
    return rose;
}

/* False if one of the path's moves cannot be solved. */
static bool solve_path(walk *w, gp_score limit, gp_outcome *best)
{
    const gp_polytomy *node = w->node;
    gp_search_path(node->searcher, node->unit, w->subproblems, limit, best);
    bool is_stuck = false;
    for (int c = 0; c < node->unit->child_count; c++) {
        node->arcs[w->path[c]].bound = w->subproblems[c]->known.bound;
        is_stuck |= w->subproblems[c]->is_stuck;
    }
    return !is_stuck;
}

gp_score gp_polytomy_search(gp_polytomy *node, gp_score limit, gp_outcome *best)
{
    int moves = node->graph.move_count, children = node->unit->child_count;
    if (moves == 0)
        return GP_NEVER;
    node->arcs = gp_resize(NULL, (size_t)moves, sizeof(gp_arc));
    node->before = gp_resize(NULL, 2 * (size_t)node->graph.state_count, sizeof(gp_score));
    node->after = node->before + node->graph.state_count;
    walk w = {node,
              GP_NEW(int, moves),
              moves,
              GP_NEW(int, children),
              GP_NEW(gp_subproblem *, children),
              GP_NEVER};
    for (int m = 0; m < moves; m++) {
        gp_score height = gp_polytomy_height(node, &node->graph.moves[m]);
        node->arcs[m] = (gp_arc){gp_score_round_up(node->problem.scale, height), NULL};
        w.live[m] = m;
    }
    gp_budget *budget = node->searcher->budget;
    gp_score shortest;
    for (bool go_on = gp_budget_spend(budget, (int64_t)moves * 2 * GP_WORK_PER_ARC);;) {
        limit = GP_MIN(limit, best->value);
        shortest = find_path(&w, limit);
        if (shortest >= limit || !go_on || budget->stop != GP_RUNNING)
            break;
        go_on = sharpen_path(&w) || solve_path(&w, limit, best);
    }
    free(w.live);
    free(w.path);
    free(w.subproblems);
    return GP_MIN(shortest, w.least_dropped);
}

void gp_polytomy_forget(gp_polytomy *node)
{
    for (int m = 0; node->arcs && m < node->graph.move_count; m++)
        if (node->arcs[m].subproblem) {
            free(node->arcs[m].subproblem->known.starts);
            free(node->arcs[m].subproblem);
        }
    free(node->arcs);
    free(node->before);
    node->arcs = NULL;
    node->before = NULL;
}
