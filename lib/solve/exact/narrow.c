/* The planes of a narrow unit with many orders. Neighbouring starts form a block, which has one
 * guess. In that context, for each start and with S a state of the unit's graph,
 *
 *     before(empty) = 0     before(S + c) = min over moves of before(S) + cost(c, S)
 *     after(all)    = 0     after(S)      = min over moves of cost(c, S) + after(S + c)
 *
 * where cost(c, S) is the value of the child's plane. An order that makes a move costs at least
 * before + cost + after. The least excess of that over the best order, for any move that gives a
 * child one start, is shared among the k children with sites: a k-th of it is the child's regret.
 * See regret.h. Several starts are done at once, in the lanes of a vector. */
#include "solve/exact/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "solve/exact/regret.h"
#include "solve/exact/work.h"

enum { AT_ONCE = GP_STARTS_AT_ONCE };

typedef struct {
    gp_score at[AT_ONCE];
} scores;

/* The rows of a sheet. Those of the slopes of the child's own sides follow. */
enum { NEEDED, GUESSED, EXCESS, COST, FIRST_SLOPE };

/* For one child, by its start less the block's first and its own least shift. */
typedef struct {
    const gp_unit *child;
    size_t length; /* of a row */
    gp_score *rows;
} sheet;

typedef struct {
    const gp_visit *visit;
    int low, high;          /* the block, as indices of starts */
    gp_space space;         /* with its guess */
    sheet *sheets;          /* by child */
    scores *costs;          /* by move */
    scores *before, *after; /* by state */
    gp_alternative *alternatives;
    gp_slope *room; /* for two planes */
    int64_t work;
} workspace;

static inline gp_score *row_of(const sheet *s, int row)
{
    return s->rows + (size_t)row * s->length;
}

static inline int cell_of(const sheet *s, int seat)
{
    return s->child->shifts[seat] - s->child->least_shift;
}

static bool is_reached(const workspace *w, int index)
{
    return index <= w->high && w->visit->outlook->roles[index] != GP_UNREACHED;
}

static gp_plane plane_at(const workspace *w, int c, int cell)
{
    const gp_rows *rows = &w->visit->children[c];
    return gp_row(rows, rows->starts.first + w->low + cell);
}

/* Only the cells that a reached start needs have planes. The others keep their old numbers. */
static void fill_sheet(workspace *w, int c)
{
    const sheet *s = &w->sheets[c];
    const gp_unit *child = s->child;
    gp_score *needed = row_of(s, NEEDED);
    memset(needed, 0, s->length * sizeof *needed);
    for (int index = w->low; index <= w->high; index++)
        for (int seat = 0; is_reached(w, index) && seat < child->seat_count; seat++)
            needed[cell_of(s, seat) + index - w->low] = true;
    for (int cell = 0; cell < (int)s->length; cell++) {
        if (!needed[cell])
            continue;
        gp_plane plane = plane_at(w, c, cell);
        gp_score guessed = child->site_count > 0 ? gp_slopes_guessed(&w->space, plane.slopes) : 0;
        row_of(s, GUESSED)[cell] = guessed;
        row_of(s, EXCESS)[cell] = GP_NEVER;
        row_of(s, COST)[cell] = plane.constant + guessed;
        for (int i = child->first_own; i < child->side_count; i++)
            row_of(s, FIRST_SLOPE + i - child->first_own)[cell] =
                gp_slope_score(w->space.scale, plane.slopes[i]);
        w->work += child->site_count > 0 ? gp_regret_work(w->space.lanes) : 2;
    }
}

static GP_VECTORISED void walk_forward(const workspace *w, const gp_graph *graph, int offset)
{
    for (int state = 0; state < graph->state_count; state++)
        for (int i = 0; i < AT_ONCE; i++)
            w->before[state].at[i] = w->after[state].at[i] = GP_NEVER;
    w->before[0] = w->after[graph->state_count - 1] = (scores){0};
    for (int m = 0; m < graph->move_count; m++) {
        const gp_move *move = &graph->moves[m];
        const sheet *s = &w->sheets[move->child];
        const gp_score *column = row_of(s, COST) + cell_of(s, move->seat) + offset;
        scores cost, from = w->before[move->from], to = w->before[move->to];
        memcpy(&cost, column, sizeof cost);
        for (uint64_t left = move->left; left != 0; left &= left - 1) {
            const gp_score *slopes = column + (size_t)(1 + __builtin_ctzll(left)) * s->length;
            for (int i = 0; i < AT_ONCE; i++)
                cost.at[i] += slopes[i];
        }
        for (int i = 0; i < AT_ONCE; i++)
            to.at[i] = GP_MIN(to.at[i], from.at[i] + cost.at[i]);
        w->costs[m] = cost;
        w->before[move->to] = to;
    }
}

/* `least` is the cost of each start's best order, or -GP_NEVER if the start does not count. */
static GP_VECTORISED void walk_backward(const workspace *w, const gp_graph *graph, int offset,
                                        const scores *least)
{
    for (int m = graph->move_count - 1; m >= 0; m--) {
        const gp_move *move = &graph->moves[m];
        const sheet *s = &w->sheets[move->child];
        gp_score *cells = row_of(s, EXCESS) + cell_of(s, move->seat) + offset;
        scores excess, after = w->after[move->from];
        memcpy(&excess, cells, sizeof excess);
        for (int i = 0; i < AT_ONCE; i++) {
            gp_score onward = w->costs[m].at[i] + w->after[move->to].at[i];
            after.at[i] = GP_MIN(after.at[i], onward);
            excess.at[i] =
                GP_MIN(excess.at[i], w->before[move->from].at[i] + onward - least->at[i]);
        }
        memcpy(cells, &excess, sizeof excess);
        w->after[move->from] = after;
    }
}

/* The index of the first move from this state. */
static int first_move(const gp_graph *graph, int state)
{
    int low = 0, high = graph->move_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (graph->moves[middle].from < state)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void choose_order(const workspace *w, int lane, int *shifts)
{
    const gp_graph *graph = &w->visit->unit->graph;
    for (int state = 0; state < graph->state_count - 1;) {
        int best = first_move(graph, state);
        gp_score least = INT64_MAX;
        for (int m = best; m < graph->move_count && graph->moves[m].from == state; m++) {
            gp_score onward = w->costs[m].at[lane] + w->after[graph->moves[m].to].at[lane];
            best = onward < least ? m : best;
            least = GP_MIN(least, onward);
        }
        const gp_move *move = &graph->moves[best];
        shifts[move->child] = w->sheets[move->child].child->shifts[move->seat];
        state = move->to;
    }
}

/* Leaves the cost of the best order of each of these starts as its constant. */
static void walk(workspace *w, int first)
{
    const gp_visit *v = w->visit;
    const gp_graph *graph = &v->unit->graph;
    walk_forward(w, graph, first - w->low);
    scores best = w->before[graph->state_count - 1], least;
    for (int i = 0; i < AT_ONCE; i++)
        least.at[i] =
            is_reached(w, first + i) && gp_score_possible(best.at[i]) ? best.at[i] : -GP_NEVER;
    walk_backward(w, graph, first - w->low, &least);
    for (int i = 0; i < AT_ONCE; i++) {
        if (!is_reached(w, first + i))
            continue;
        v->rows->constants[first + i] = gp_score_sum(best.at[i], 0);
        if (v->sweeper->is_whole)
            choose_order(w, i,
                         gp_shifts_at(&v->sweeper->tables->choices, v->unit,
                                      v->rows->starts.first + first + i));
    }
    w->work += (int64_t)(graph->move_count + 50 * v->unit->child_count) * GP_WORK_PER_MOVE;
}

static void add_regrets(const workspace *w, int c, gp_plane *shared)
{
    const sheet *s = &w->sheets[c];
    int count = 0;
    for (int cell = 0; cell < (int)s->length; cell++)
        if (row_of(s, NEEDED)[cell] && gp_score_possible(row_of(s, EXCESS)[cell]))
            w->alternatives[count++] =
                (gp_alternative){row_of(s, EXCESS)[cell] / w->visit->unit->sited_children,
                                 row_of(s, GUESSED)[cell], plane_at(w, c, cell).slopes};
    if (count > 0)
        gp_add_alternatives(&w->space, w->alternatives, count, w->room, shared);
}

static void visit_block(workspace *w)
{
    const gp_visit *v = w->visit;
    w->space = gp_space_at(v, gp_likeliest(v->outlook, w->low, w->high));
    for (int c = 0; c < v->unit->child_count; c++)
        fill_sheet(w, c);
    for (int first = w->low; first <= w->high; first++)
        if (is_reached(w, first)) {
            walk(w, first);
            first += AT_ONCE - 1;
        }
    gp_plane shared = {.slopes = w->room + v->unit->lanes};
    gp_plane_clear(&w->space, 0, &shared);
    for (int c = 0; w->space.sides > 0 && c < v->unit->child_count; c++)
        if (w->sheets[c].child->site_count > 0)
            add_regrets(w, c, &shared);
    for (int index = w->low; index <= w->high; index++)
        if (is_reached(w, index))
            gp_set_row(v, index, v->rows->constants[index], shared);
}

/* False if memory runs out. */
static bool make_room(workspace *w)
{
    const gp_visit *v = w->visit;
    size_t moves = (size_t)v->unit->graph.move_count, states = (size_t)v->unit->graph.state_count;
    int block = GP_MIN(v->unit->block_length, v->rows->starts.count);
    w->sheets = GP_NEW(sheet, v->unit->child_count);
    w->alternatives = GP_NEW(gp_alternative, v->unit->size + block);
    w->room = GP_NEW(gp_slope, 2 * v->unit->lanes);
    for (int c = 0; c < v->unit->child_count; c++) {
        const gp_unit *child = gp_child(v->plan, v->unit, c);
        size_t length = (size_t)(child->most_shift - child->least_shift + block + AT_ONCE);
        size_t rows = (size_t)(FIRST_SLOPE + child->side_count - child->first_own);
        w->sheets[c] = (sheet){child, length, gp_try_alloc(length * rows, sizeof(gp_score))};
        if (!w->sheets[c].rows)
            return false;
    }
    w->costs = gp_pool_take(&v->sweeper->pool, (moves + 2 * states) * sizeof(scores));
    if (!w->costs)
        return false;
    w->before = w->costs + moves;
    w->after = w->before + states;
    return true;
}

bool gp_visit_narrow(const gp_visit *v)
{
    workspace w = {.visit = v};
    bool ok = make_room(&w);
    for (w.low = 0; ok && w.low < v->rows->starts.count; w.low++) {
        if (v->outlook->roles[w.low] == GP_UNREACHED)
            continue;
        w.high = GP_MIN(w.low + v->unit->block_length, v->rows->starts.count) - 1;
        w.work = 0;
        visit_block(&w);
        ok = gp_budget_spend(&v->sweeper->clock, w.work);
        w.low = w.high;
    }
    gp_pool_return(&v->sweeper->pool, w.costs);
    for (int c = 0; c < v->unit->child_count; c++)
        free(w.sheets[c].rows);
    free(w.sheets);
    free(w.alternatives);
    free(w.room);
    return ok;
}
