/* The plane that a polytomy learns. Each move is bounded by a plane: the best in the store if the
 * search has looked at the move, and otherwise the copy for its seat. A plane's regret is a k-th of
 * what the shortest path that uses it exceeds the shortest of all by; see regret.h. */
#include "solve/exact/paths.h"

#include <stdlib.h>

#include "solve/exact/regret.h"
#include "solve/exact/work.h"

/* Puts the values of their planes in place of the moves' bounds, and returns the shortest path. */
static gp_score measure_heights(const gp_polytomy *paths)
{
    int count = paths->graph.move_count;
    if (count == 0)
        return GP_NEVER;
    int *moves = GP_NEW(int, count);
    for (int m = 0; m < count; m++) {
        gp_leg *leg = &paths->legs[m];
        if (leg->placing) /* the plane that it last saw may be forgotten */
            gp_placing_look(paths->searcher, leg->placing);
        leg->bound = leg->placing ? gp_score_sum(leg->placing->height, 0)
                                  : gp_polytomy_height(paths, &paths->graph.moves[m]);
        moves[m] = m;
    }
    gp_polytomy_measure(paths, moves, count);
    free(moves);
    return paths->after[0];
}

static gp_score shortest_through(const gp_polytomy *paths, int m)
{
    const gp_move *move = &paths->graph.moves[m];
    return paths->before[move->from] + paths->legs[m].bound + paths->after[move->to];
}

/* For each seat, the shortest path that uses its copied plane. The caller frees them. */
static gp_score *shortest_by_seat(const gp_polytomy *paths)
{
    const gp_seating *seating = &paths->seating;
    gp_score *through = GP_NEW(gp_score, seating->seat_count);
    gp_score bound = paths->proof ? gp_proof_bound(paths->proof, 0) : GP_NEVER;
    for (int seat = 0; seat < seating->seat_count; seat++) {
        gp_score priced =
            paths->proof ? gp_score_sum(bound, gp_proof_regret(paths->proof, seat)) : GP_NEVER;
        through[seat] = GP_MAX(paths->outside, priced);
    }
    for (int m = 0; m < paths->graph.move_count; m++) {
        const gp_move *move = &paths->graph.moves[m];
        int seat = seating->children[move->child].first_seat + move->seat;
        if (!paths->legs[m].placing)
            through[seat] = GP_MIN(through[seat], shortest_through(paths, m));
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
static gp_score in_context(const gp_polytomy *paths, const gp_slope *slopes)
{
    int32_t sum = 0;
    for (int i = 0; i < paths->unit->side_count; i++)
        sum += slopes[i] & paths->searcher->context[i];
    return gp_slope_score(paths->seating.scale, sum);
}

static void list_alternatives(const gp_polytomy *paths, int c, const gp_score *through,
                              alternatives *list)
{
    const gp_guest *child = &paths->seating.children[c];
    list->count = 0;
    for (int x = 0, seat = child->first_seat; x < child->seat_count; x++, seat++)
        add_alternative(list, through[seat], paths->seating.guessed[seat],
                        gp_seat_slopes(child, x));
    for (int m = 0; m < paths->graph.move_count; m++) {
        gp_placing *placing = paths->legs[m].placing;
        if (placing && paths->graph.moves[m].child == c) {
            gp_slope *slopes = placing->plane.slopes;
            add_alternative(list, shortest_through(paths, m), in_context(paths, slopes), slopes);
        }
    }
}

void gp_polytomy_learn(const gp_polytomy *paths, gp_placing *placing)
{
    gp_searcher *s = paths->searcher;
    const gp_unit *unit = paths->unit;
    gp_score inside = measure_heights(paths);
    alternatives list = {.least = GP_MIN(inside, paths->outside), .children = unit->sited_children};
    if (list.least <= placing->height || !gp_score_possible(list.least))
        return;
    gp_score *through = shortest_by_seat(paths);
    gp_slope *room = GP_NEW(gp_slope, unit->lanes);
    gp_space space = gp_learning_space(s, unit, placing->entry);
    gp_plane plane = {.slopes = s->slopes};
    gp_plane_clear(&space, list.least, &plane);
    for (int c = 0; space.sides > 0 && c < unit->child_count; c++) {
        if (paths->seating.children[c].unit->site_count == 0)
            continue;
        list_alternatives(paths, c, through, &list);
        if (list.count > 0)
            gp_add_alternatives(&space, list.items, list.count, room, &plane);
        gp_budget_spend(s->budget,
                        list.count * gp_choice_work(unit->lanes) + paths->graph.move_count);
    }
    gp_placing_learn(s, placing, plane);
    free(list.items);
    free(room);
    free(through);
}
