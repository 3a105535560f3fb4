/* The affine bound that a polytomy learns. Each move is bounded by an affine bound: the best in the
 * store if the search has looked at the move, and otherwise the copy for its slot. A narrow unit's
 * graph is traced with those; see gp_trace_move. A wide one's lacks orders, so there an affine
 * bound's regret is a k-th of what the shortest path that uses it exceeds the shortest of all by;
 * see gp_alternative. */
#include "solve/exact/search.h"

#include <assert.h>
#include <stdlib.h>

/* Puts the values of their affine bounds in place of the moves' bounds, and returns the shortest
 * path. */
static gp_score measure_heights(const gp_polytomy *node)
{
    int count = node->graph.move_count;
    if (count == 0)
        return GP_NEVER;
    int *moves = GP_NEW(int, count);
    for (int m = 0; m < count; m++) {
        gp_arc *arc = &node->arcs[m];
        if (arc->subproblem) /* the affine bound that it last saw may be forgotten */
            gp_subproblem_look(node->searcher, arc->subproblem);
        arc->bound = arc->subproblem ? gp_score_sum(arc->subproblem->height, 0)
                                     : gp_polytomy_height(node, &node->graph.moves[m]);
        moves[m] = m;
    }
    gp_polytomy_measure(node, moves, count);
    free(moves);
    return node->after[0];
}

static gp_score shortest_through(const gp_polytomy *node, int m)
{
    const gp_move *move = &node->graph.moves[m];
    return node->before[move->from] + node->arcs[m].bound + node->after[move->to];
}

/* For each slot, the shortest path that uses its copied affine bound. The caller frees them. */
static gp_score *shortest_by_slot(const gp_polytomy *node)
{
    const gp_order_problem *problem = &node->problem;
    gp_score *through = GP_NEW(gp_score, problem->slot_count);
    gp_score bound = gp_dual_bound(node->dual, 0);
    for (int slot = 0; slot < problem->slot_count; slot++) {
        gp_score dual_bound = gp_score_sum(bound, gp_dual_regret(node->dual, slot));
        through[slot] = GP_MAX(node->outside, dual_bound);
    }
    for (int m = 0; m < node->graph.move_count; m++) {
        const gp_move *move = &node->graph.moves[m];
        int slot = problem->children[move->child].first_slot + move->slot;
        if (!node->arcs[m].subproblem)
            through[slot] = GP_MIN(through[slot], shortest_through(node, m));
    }
    return through;
}

typedef struct {
    gp_alternative *items;
    int count, capacity;
    gp_score least;
    int children;
} alternatives;

static void add_alternative(alternatives *list, gp_score through, gp_score guessed,
                            gp_slope *slopes)
{
    if (!gp_score_possible(through))
        return;
    assert(through >= list->least);
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] =
        (gp_alternative){(through - list->least) / list->children, guessed, slopes};
}

/* What an affine bound's slopes add for the unit's own context. */
static gp_score in_context(const gp_polytomy *node, const gp_slope *slopes)
{
    int32_t sum = 0;
    for (int i = 0; i < node->unit->side_count; i++)
        sum += slopes[i] & node->searcher->context[i];
    return gp_slope_score(node->problem.scale, sum);
}

static void list_alternatives(const gp_polytomy *node, int c, const gp_score *through,
                              alternatives *list)
{
    const gp_child_slots *child = &node->problem.children[c];
    list->count = 0;
    for (int x = 0, slot = child->first_slot; x < child->slot_count; x++, slot++)
        add_alternative(list, through[slot], node->problem.guessed[slot], gp_slot_slopes(child, x));
    for (int m = 0; m < node->graph.move_count; m++) {
        gp_subproblem *subproblem = node->arcs[m].subproblem;
        if (subproblem && node->graph.moves[m].child == c) {
            gp_slope *slopes = subproblem->affine.slopes;
            add_alternative(list, shortest_through(node, m), in_context(node, slopes), slopes);
        }
    }
}

static void learn_by_regrets(const gp_polytomy *node, gp_subproblem *subproblem)
{
    gp_searcher *s = node->searcher;
    const gp_unit *unit = node->unit;
    gp_score inside = measure_heights(node);
    alternatives list = {.least = GP_MIN(inside, node->outside), .children = unit->sited_children};
    if (list.least <= subproblem->height || !gp_score_possible(list.least))
        return;
    gp_score *through = shortest_by_slot(node);
    gp_slope *room = GP_NEW(gp_slope, unit->lanes);
    gp_space space = gp_learning_space(s, unit, subproblem->entry);
    gp_affine affine = {.slopes = s->slopes};
    gp_affine_clear(&space, list.least, &affine);
    for (int c = 0; space.sides > 0 && c < unit->child_count; c++) {
        if (node->problem.children[c].unit->leader_site_count == 0)
            continue;
        list_alternatives(node, c, through, &list);
        if (list.count > 0)
            gp_add_alternatives(&space, list.items, list.count, room, &affine);
        gp_budget_spend(s->budget,
                        list.count * gp_choice_work(unit->lanes) + node->graph.move_count);
    }
    gp_subproblem_learn(s, subproblem, affine);
    free(list.items);
    free(room);
    free(through);
}

static gp_affine affine_of_move(const gp_polytomy *node, int m)
{
    const gp_move *move = &node->graph.moves[m];
    gp_subproblem *subproblem = node->arcs[m].subproblem;
    gp_affine affine = gp_row_at(&node->rows[move->child], node->start + move->slot);
    if (subproblem && gp_subproblem_look(node->searcher, subproblem))
        affine = subproblem->affine;
    return gp_after_move(node->problem.scale, node->problem.children[move->child].unit, move,
                         affine);
}

static void learn_by_tracing(const gp_polytomy *node, gp_subproblem *subproblem)
{
    gp_searcher *s = node->searcher;
    const gp_graph *graph = &node->graph;
    gp_rows states =
        gp_rows_take(&s->tables->pool, (gp_starts){0, graph->state_count}, node->unit->lanes);
    if (!states.slopes)
        return;
    gp_space space = gp_learning_space(s, node->unit, subproblem->entry);
    gp_trace_begin(&space, &states);
    for (int m = 0; m < graph->move_count; m++)
        gp_trace_move(&space, &states, &graph->moves[m], affine_of_move(node, m));
    gp_subproblem_learn(s, subproblem, gp_row_at(&states, graph->state_count - 1));
    gp_pool_return(&s->tables->pool, states.slopes);
    gp_budget_spend(s->budget, graph->move_count * gp_choice_work(space.lanes));
}

void gp_polytomy_learn(const gp_polytomy *node, gp_subproblem *subproblem)
{
    if (node->dual)
        learn_by_regrets(node, subproblem);
    else if (node->unit->parent >= 0) /* the root is met in one context only */
        learn_by_tracing(node, subproblem);
}
