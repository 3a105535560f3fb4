/* The plane that a polytomy learns. Each move is bounded by a plane: the best in the store if the
 * search has looked at the move, and otherwise the copy for its seat. A narrow unit's graph is
 * traced with those; see trace.h. A wide one's lacks orders, so there a plane's regret is a k-th of
 * what the shortest path that uses it exceeds the shortest of all by; see regret.h. */
#include "solve/exact/polytomy.h"

#include <stdlib.h>

#include "solve/exact/regret.h"
#include "solve/exact/trace.h"
#include "solve/exact/work.h"

/* Puts the values of their planes in place of the moves' bounds, and returns the shortest path. */
static gp_score measure_heights(const gp_polytomy *node)
{
    int count = node->graph.move_count;
    if (count == 0)
        return GP_NEVER;
    int *moves = GP_NEW(int, count);
    for (int m = 0; m < count; m++) {
        gp_leg *leg = &node->legs[m];
        if (leg->placing) /* the plane that it last saw may be forgotten */
            gp_placing_look(node->searcher, leg->placing);
        leg->bound = leg->placing ? gp_score_sum(leg->placing->height, 0)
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
    return node->before[move->from] + node->legs[m].bound + node->after[move->to];
}

/* For each seat, the shortest path that uses its copied plane. The caller frees them. */
static gp_score *shortest_by_seat(const gp_polytomy *node)
{
    const gp_seating *seating = &node->seating;
    gp_score *through = GP_NEW(gp_score, seating->seat_count);
    gp_score bound = gp_proof_bound(node->proof, 0);
    for (int seat = 0; seat < seating->seat_count; seat++) {
        gp_score priced = gp_score_sum(bound, gp_proof_regret(node->proof, seat));
        through[seat] = GP_MAX(node->outside, priced);
    }
    for (int m = 0; m < node->graph.move_count; m++) {
        const gp_move *move = &node->graph.moves[m];
        int seat = seating->children[move->child].first_seat + move->seat;
        if (!node->legs[m].placing)
            through[seat] = GP_MIN(through[seat], shortest_through(node, m));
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
    GP_RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count++] =
        (gp_alternative){(through - list->least) / list->children, guessed, slopes};
}

/* What a plane's slopes add for the unit's own context. */
static gp_score in_context(const gp_polytomy *node, const gp_slope *slopes)
{
    int32_t sum = 0;
    for (int i = 0; i < node->unit->side_count; i++)
        sum += slopes[i] & node->searcher->context[i];
    return gp_slope_score(node->seating.scale, sum);
}

static void list_alternatives(const gp_polytomy *node, int c, const gp_score *through,
                              alternatives *list)
{
    const gp_guest *child = &node->seating.children[c];
    list->count = 0;
    for (int x = 0, seat = child->first_seat; x < child->seat_count; x++, seat++)
        add_alternative(list, through[seat], node->seating.guessed[seat], gp_seat_slopes(child, x));
    for (int m = 0; m < node->graph.move_count; m++) {
        gp_placing *placing = node->legs[m].placing;
        if (placing && node->graph.moves[m].child == c) {
            gp_slope *slopes = placing->plane.slopes;
            add_alternative(list, shortest_through(node, m), in_context(node, slopes), slopes);
        }
    }
}

static void learn_by_regrets(const gp_polytomy *node, gp_placing *placing)
{
    gp_searcher *s = node->searcher;
    const gp_unit *unit = node->unit;
    gp_score inside = measure_heights(node);
    alternatives list = {.least = GP_MIN(inside, node->outside), .children = unit->sited_children};
    if (list.least <= placing->height || !gp_score_possible(list.least))
        return;
    gp_score *through = shortest_by_seat(node);
    gp_slope *room = GP_NEW(gp_slope, unit->lanes);
    gp_space space = gp_learning_space(s, unit, placing->entry);
    gp_plane plane = {.slopes = s->slopes};
    gp_plane_clear(&space, list.least, &plane);
    for (int c = 0; space.sides > 0 && c < unit->child_count; c++) {
        if (node->seating.children[c].unit->site_count == 0)
            continue;
        list_alternatives(node, c, through, &list);
        if (list.count > 0)
            gp_add_alternatives(&space, list.items, list.count, room, &plane);
        gp_budget_spend(s->budget,
                        list.count * gp_choice_work(unit->lanes) + node->graph.move_count);
    }
    gp_placing_learn(s, placing, plane);
    free(list.items);
    free(room);
    free(through);
}

static gp_plane plane_of_move(const gp_polytomy *node, int m)
{
    const gp_move *move = &node->graph.moves[m];
    gp_placing *placing = node->legs[m].placing;
    gp_plane plane = gp_row(&node->rows[move->child], node->start + move->seat);
    if (placing && gp_placing_look(node->searcher, placing))
        plane = placing->plane;
    return gp_after_move(node->seating.scale, node->seating.children[move->child].unit, move,
                         plane);
}

static void learn_by_tracing(const gp_polytomy *node, gp_placing *placing)
{
    gp_searcher *s = node->searcher;
    const gp_graph *graph = &node->graph;
    gp_rows states =
        gp_rows_take(&s->tables->pool, (gp_starts){0, graph->state_count}, node->unit->lanes);
    if (!states.slopes)
        return;
    gp_space space = gp_learning_space(s, node->unit, placing->entry);
    gp_trace_begin(&space, &states);
    for (int m = 0; m < graph->move_count; m++)
        gp_trace_move(&space, &states, &graph->moves[m], plane_of_move(node, m));
    gp_placing_learn(s, placing, gp_row(&states, graph->state_count - 1));
    gp_pool_return(&s->tables->pool, states.slopes);
    gp_budget_spend(s->budget, graph->move_count * gp_choice_work(space.lanes));
}

void gp_polytomy_learn(const gp_polytomy *node, gp_placing *placing)
{
    if (node->proof)
        learn_by_regrets(node, placing);
    else
        learn_by_tracing(node, placing);
}
