/* The search works only on the path that is shortest by the bounds: it sharpens them, then solves
 * its moves, until the shortest path is solved or no better than the limit. */
#include "solve/exact/paths.h"

#include <stdlib.h>
#include <string.h>

#include "solve/exact/wide/shortlist.h"
#include "solve/exact/work.h"

enum {
    FIRST_SETS = 32,
    MORE_SETS = 16,
    STEPS_PER_CHILD = 12,
    WORK_PER_LEG = 6,
    WORK_PER_WIDTH = 150000
};

static const float REFIT_STRIDE = 0.3f;

gp_score gp_polytomy_height(const gp_polytomy *paths, const gp_move *move)
{
    const gp_guest *child = &paths->seating.children[move->child];
    int32_t sum = gp_move_slopes(move, gp_sibling_slopes(child, move->seat));
    return gp_score_sum(paths->seating.costs[child->first_seat + move->seat],
                        gp_slope_score(paths->seating.scale, sum));
}

void gp_polytomy_measure(const gp_polytomy *paths, const int *moves, int count)
{
    gp_score *before = paths->before, *after = paths->after;
    for (int i = 0; i < count; i++) {
        const gp_move *move = &paths->graph.moves[moves[i]];
        before[move->from] = before[move->to] = after[move->from] = after[move->to] = GP_NEVER;
    }
    after[0] = GP_NEVER;
    before[0] = after[paths->graph.state_count - 1] = 0;
    for (int i = 0, k = count - 1; k >= 0; i++, k--) {
        const gp_move *early = &paths->graph.moves[moves[i]], *late = &paths->graph.moves[moves[k]];
        before[early->to] =
            GP_MIN(before[early->to], before[early->from] + paths->legs[moves[i]].bound);
        after[late->from] =
            GP_MIN(after[late->from], after[late->to] + paths->legs[moves[k]].bound);
    }
    gp_budget_spend(paths->searcher->budget, (int64_t)count * WORK_PER_LEG);
}

typedef struct {
    const gp_polytomy *paths;
    int *live, live_count;  /* the moves that can still be part of an order below the limit */
    int *path;              /* a move for each child */
    gp_placing **placings;  /* likewise */
    gp_score least_dropped; /* no path through another move is shorter */
} walk;

/* Drops the moves that are on no path below the limit, notes the shortest path if it is below the
 * limit, and returns its length. */
static gp_score find_path(walk *w, gp_score limit)
{
    const gp_polytomy *paths = w->paths;
    gp_polytomy_measure(paths, w->live, w->live_count);
    int kept = 0, state = 0;
    for (int i = 0; i < w->live_count; i++) {
        const gp_move *move = &paths->graph.moves[w->live[i]];
        gp_score onward = paths->legs[w->live[i]].bound + paths->after[move->to];
        gp_score through = paths->before[move->from] + onward;
        if (through >= limit) {
            w->least_dropped = GP_MIN(w->least_dropped, through);
            continue;
        }
        if (move->from == state && onward == paths->after[state]) {
            w->path[move->child] = w->live[i];
            state = move->to;
        }
        w->live[kept++] = w->live[i];
    }
    w->live_count = kept;
    return paths->after[0];
}

/* Takes the path's bounds from the store, which may have learnt more. True if one rose. */
static bool sharpen_path(walk *w)
{
    const gp_polytomy *paths = w->paths;
    bool rose = false;
    for (int c = 0; c < paths->unit->child_count; c++) {
        const gp_move *move = &paths->graph.moves[w->path[c]];
        gp_leg *leg = &paths->legs[w->path[c]];
        if (!leg->placing) {
            const gp_unit *child = paths->seating.children[c].unit;
            leg->placing = GP_NEW(gp_placing, 1);
            *leg->placing = (gp_placing){.unit = paths->unit->children[c],
                                         .start = paths->start + gp_seat_shift(child, move->seat),
                                         .left = move->left,
                                         .known = {GP_NEVER, leg->bound, NULL}};
        }
        w->placings[c] = leg->placing;
        gp_placing_look(paths->searcher, leg->placing);
        rose |= leg->placing->known.bound > leg->bound;
        leg->bound = leg->placing->known.bound;
    }
    return rose;
}

/* False if one of the path's moves cannot be solved. */
static bool solve_path(walk *w, gp_score limit, gp_outcome *best)
{
    const gp_polytomy *paths = w->paths;
    gp_search_path(paths->searcher, paths->unit, w->placings, limit, best);
    bool is_stuck = false;
    for (int c = 0; c < paths->unit->child_count; c++) {
        paths->legs[w->path[c]].bound = w->placings[c]->known.bound;
        is_stuck |= w->placings[c]->is_stuck;
    }
    return !is_stuck;
}

/* Improves *best, and returns a bound on the graph's orders. */
static gp_score search_graph(gp_polytomy *paths, gp_score limit, gp_outcome *best)
{
    int moves = paths->graph.move_count, children = paths->unit->child_count;
    if (moves == 0)
        return GP_NEVER;
    paths->legs = gp_resize(NULL, (size_t)moves, sizeof(gp_leg));
    paths->before = gp_resize(NULL, 2 * (size_t)paths->graph.state_count, sizeof(gp_score));
    paths->after = paths->before + paths->graph.state_count;
    walk w = {
        paths,   GP_NEW(int, moves), moves, GP_NEW(int, children), GP_NEW(gp_placing *, children),
        GP_NEVER};
    for (int m = 0; m < moves; m++) {
        gp_score height = gp_polytomy_height(paths, &paths->graph.moves[m]);
        paths->legs[m] = (gp_leg){gp_score_round_up(paths->seating.scale, height), NULL};
        w.live[m] = m;
    }
    gp_budget *budget = paths->searcher->budget;
    gp_score shortest;
    for (bool go_on = gp_budget_spend(budget, (int64_t)moves * 2 * WORK_PER_LEG);;) {
        limit = GP_MIN(limit, best->value);
        shortest = find_path(&w, limit);
        if (shortest >= limit || !go_on || budget->stop != GP_RUNNING)
            break;
        go_on = sharpen_path(&w) || solve_path(&w, limit, best);
    }
    free(w.live);
    free(w.path);
    free(w.placings);
    return GP_MIN(shortest, w.least_dropped);
}

static void forget_legs(gp_polytomy *paths)
{
    for (int m = 0; paths->legs && m < paths->graph.move_count; m++)
        if (paths->legs[m].placing) {
            free(paths->legs[m].placing->known.starts);
            free(paths->legs[m].placing);
        }
    free(paths->legs);
    free(paths->before);
    paths->legs = NULL;
    paths->before = NULL;
}

static gp_outcome search_narrow(gp_polytomy *paths, gp_placing *placing, gp_score limit)
{
    gp_outcome best = {.value = GP_NEVER};
    paths->graph = paths->unit->graph;
    paths->outside = GP_NEVER;
    best.bound = search_graph(paths, limit, &best);
    gp_polytomy_learn(paths, placing);
    forget_legs(paths);
    return best;
}

static gp_proof prove_seating(const gp_polytomy *paths, int u)
{
    const gp_searcher *s = paths->searcher;
    float *kept = GP_NEW(float, gp_prices_kept(paths->unit));
    memcpy(kept, s->tables->choices.prices[u], gp_prices_kept(paths->unit) * sizeof(float));
    gp_prices prices = gp_prices_new(&paths->seating, kept);
    gp_prices_fit(&paths->seating, &prices, STEPS_PER_CHILD * paths->unit->child_count,
                  REFIT_STRIDE, s->budget);
    gp_proof proof = gp_proof_new(&paths->seating, &prices, s->budget);
    gp_prices_free(&prices);
    free(kept);
    return proof;
}

/* Goes through all sets of children once a shortlist of this width would take about as long. The
 * search borrows that work, and as much again to make use of it. */
static bool complete_if_due(gp_searcher *s, gp_tariff *tariff, int sets)
{
    double work = gp_completion_work(tariff->seating);
    if (tariff->rests || work > (double)sets * WORK_PER_WIDTH || 2 * work > s->rules.credit)
        return false;
    s->rules.credit -= 2 * work;
    s->budget->work_limit += GP_MIN((int64_t)(2 * work), INT64_MAX - s->budget->work_limit);
    gp_tariff_complete(tariff, s->budget);
    return tariff->rests != NULL;
}

/* Short lists find a good order soon, and that keeps the long ones short. */
static gp_outcome search_shortlists(gp_polytomy *paths, gp_placing *placing, gp_score limit)
{
    gp_searcher *s = paths->searcher;
    gp_tariff tariff = gp_tariff_new(paths->proof, limit);
    gp_outcome best = {.value = GP_NEVER};
    for (int sets = GP_MIN(FIRST_SETS, s->rules.most_sets); sets > 0;) {
        paths->outside =
            gp_shortlist(&tariff, GP_MIN(limit, best.value), sets, &paths->graph, s->budget);
        gp_score outside = gp_score_round_up(s->plan->scale, paths->outside);
        gp_score inside = search_graph(paths, limit, &best);
        best.bound = GP_MAX(best.bound, GP_MIN(inside, outside));
        if (outside >= GP_MIN(limit, best.value) || s->budget->stop != GP_RUNNING)
            sets = 0;
        else if (complete_if_due(s, &tariff, sets * MORE_SETS))
            sets = GP_MIN(FIRST_SETS, s->rules.most_sets);
        else
            sets = sets < s->rules.most_sets ? GP_MIN(sets * MORE_SETS, s->rules.most_sets) : 0;
        if (sets == 0)
            gp_polytomy_learn(paths, placing);
        forget_legs(paths);
        free(paths->graph.moves);
    }
    gp_tariff_free(&tariff);
    return best;
}

static gp_outcome search_wide(gp_polytomy *paths, gp_placing *placing, gp_score limit)
{
    gp_proof proof = prove_seating(paths, placing->unit);
    gp_outcome best = {.value = GP_NEVER};
    paths->proof = &proof;
    paths->outside = gp_proof_bound(&proof, 0);
    if (paths->outside >= limit) {
        best.bound = gp_score_round_up(paths->seating.scale, paths->outside);
        gp_polytomy_learn(paths, placing);
    } else if (paths->outside > -GP_NEVER) {
        best = search_shortlists(paths, placing, limit);
    }
    paths->proof = NULL;
    gp_proof_free(&proof);
    return best;
}

/* Of a seat's planes, the best in the present context with the own sides as the sweep guessed. */
static bool copy_seat(const gp_polytomy *paths, int c, int seat)
{
    gp_searcher *s = paths->searcher;
    const gp_unit *child = gp_child(s->plan, paths->unit, c);
    gp_placing placing = {.unit = paths->unit->children[c],
                          .start = paths->start + gp_seat_shift(child, seat)};
    placing.entry = gp_store_find(&s->tables->store, placing.unit, placing.start);
    if (!placing.entry)
        return false;
    for (int i = child->first_own; child->kind != GP_UNIT_TIP && i < child->side_count; i++)
        placing.left |= (uint64_t)(placing.entry->guess[i] > GP_SURE / 2) << (i - child->first_own);
    gp_placing_look(s, &placing);
    paths->rows[c].constants[seat] = placing.plane.constant;
    memcpy(gp_row(&paths->rows[c], paths->start + seat).slopes, placing.plane.slopes,
           (size_t)child->lanes * sizeof(gp_slope));
    return true;
}

static bool copy_planes(gp_polytomy *paths, const gp_placing *placing)
{
    gp_searcher *s = paths->searcher;
    for (int c = 0; c < paths->unit->child_count; c++) {
        const gp_unit *child = gp_child(s->plan, paths->unit, c);
        paths->rows[c] = gp_rows_take(&s->tables->pool,
                                      (gp_starts){paths->start, child->seat_count}, child->lanes);
        if (!paths->rows[c].slopes) {
            s->is_full = true;
            gp_budget_end(s->budget);
            return false;
        }
        for (int seat = 0; seat < child->seat_count; seat++)
            if (!copy_seat(paths, c, seat) &&
                !(gp_search_enter(s, placing) && copy_seat(paths, c, seat)))
                return false;
    }
    return true;
}

gp_outcome gp_search_polytomy(gp_searcher *s, gp_placing *placing, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[placing->unit];
    gp_polytomy paths = {.searcher = s,
                         .unit = unit,
                         .start = placing->start,
                         .rows = GP_NEW(gp_rows, unit->child_count)};
    gp_outcome best = {.value = GP_NEVER};
    if (copy_planes(&paths, placing)) {
        for (int i = 0; i < unit->lanes; i++)
            s->guess[i] = s->context[i] ? GP_SURE : 0;
        gp_space certain = {s->plan->scale, unit->side_count, unit->lanes, s->guess, s->room};
        paths.seating =
            gp_seating_new(s->plan, unit, paths.rows, (gp_starts){paths.start, 1}, &certain);
        best = unit->kind == GP_UNIT_WIDE ? search_wide(&paths, placing, limit)
                                          : search_narrow(&paths, placing, limit);
        gp_seating_free(&paths.seating);
    }
    for (int c = 0; c < unit->child_count; c++)
        gp_pool_return(&s->tables->pool, paths.rows[c].slopes);
    free(paths.rows);
    return best;
}
