/* The affine bounds of a narrow unit with many orders. Neighbouring starts form a block, which has
 * one guess and one set of slopes. In the guessed context, for each start and with S a state of the
 * graph,
 *
 *     before(empty) = 0     before(S + c) = min over moves of before(S) + cost(c, S)
 *
 * where cost(c, S) is the value of the child's affine bound. The detour of a move is before(S) +
 * cost(c, S) - before(S + c), and an order costs the best one's cost plus its detours. In another
 * context each move costs what its slopes change besides. The graph is therefore traced once for
 * the block, as in gp_trace_move, with the least detour of each move and an affine bound below all
 * the changes that it can have. Several starts are done at once, in the lanes of a vector. */
#include "solve/exact/sweep.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

enum { AT_ONCE = GP_STARTS_AT_ONCE };

typedef struct {
    gp_score at[AT_ONCE];
} scores;

/* The rows of a table. Those of the slopes of the child's own sides follow. */
enum { NEEDED, COST, FIRST_SLOPE };

/* For one child, by its start less the block's first and its own least shift. */
typedef struct {
    const gp_unit *child;
    size_t length; /* of a row */
    gp_score *rows;
    /* For each run of as many cells as a block has starts: an affine bound below the changes of all
     * that are needed in it and in the next run. */
    gp_rows changes;
} cost_table;

typedef struct {
    const gp_visit *visit;
    int low, high;      /* the block, as indices of starts */
    gp_space space;     /* with its guess */
    cost_table *tables; /* by child */
    scores *costs;      /* by move */
    scores *before;     /* by state */
    gp_score *detours;  /* by move */
    gp_rows states;
    int *last_moves; /* into each state, listed from first_last_move[state] on */
    int *first_last_move;
    int64_t work;
} workspace;

static inline gp_score *row_of(const cost_table *s, int row)
{
    return s->rows + (size_t)row * s->length;
}

static inline int cell_of(const cost_table *s, int slot)
{
    return s->child->shifts[slot] - s->child->least_shift;
}

static bool is_reached(const workspace *w, int index)
{
    return index <= w->high && w->visit->prediction->roles[index] != GP_UNREACHED;
}

static gp_affine affine_at(const workspace *w, int c, int cell)
{
    const gp_rows *rows = &w->visit->children[c];
    return gp_row_at(rows, rows->starts.first + w->low + cell);
}

static void lower_change(const workspace *w, const cost_table *s, int run, gp_affine other)
{
    gp_affine change = gp_row_at(&s->changes, run);
    if (gp_score_possible(change.constant)) {
        gp_affine_lower(&w->space, other, &change);
    } else {
        gp_affine_clear(&w->space, 0, &change);
        gp_affine_add(&w->space, other, &change);
    }
    s->changes.constants[run] = change.constant;
}

/* Only the cells that a reached start needs have affine bounds. The others keep their old
 * numbers. */
static void fill_cost_table(workspace *w, int c)
{
    const cost_table *s = &w->tables[c];
    const gp_unit *child = s->child;
    gp_score *needed = row_of(s, NEEDED);
    int length = w->visit->unit->block_length;
    for (int run = 0; run < s->changes.starts.count; run++)
        s->changes.constants[run] = GP_NEVER;
    memset(needed, 0, s->length * sizeof *needed);
    for (int index = w->low; index <= w->high; index++)
        for (int slot = 0; is_reached(w, index) && slot < child->slot_count; slot++)
            needed[cell_of(s, slot) + index - w->low] = true;
    for (int cell = 0; cell < (int)s->length; cell++) {
        if (!needed[cell])
            continue;
        gp_affine affine = affine_at(w, c, cell);
        gp_score guessed =
            child->leader_site_count > 0 ? gp_slopes_guessed(&w->space, affine.slopes) : 0;
        row_of(s, COST)[cell] = affine.constant + guessed;
        if (child->leader_site_count > 0 && gp_score_possible(affine.constant) && !w->space.picks)
            lower_change(w, s, cell / length, (gp_affine){-guessed, affine.slopes});
        for (int i = child->first_own; i < child->side_count; i++)
            row_of(s, FIRST_SLOPE + i - child->first_own)[cell] =
                gp_slope_score(w->space.scale, affine.slopes[i]);
        w->work += child->leader_site_count == 0 ? 2
                   : w->space.picks              ? 2 * gp_value_work(w->space.lanes)
                                                 : gp_cell_work(w->space.lanes);
    }
    for (int run = 1; run < s->changes.starts.count; run++)
        if (gp_score_possible(s->changes.constants[run]))
            lower_change(w, s, run - 1, gp_row_at(&s->changes, run));
}

static GP_VECTORISED void walk_forward(const workspace *w, const gp_graph *graph, int offset)
{
    for (int state = 0; state < graph->state_count; state++)
        for (int i = 0; i < AT_ONCE; i++)
            w->before[state].at[i] = GP_NEVER;
    w->before[0] = (scores){0};
    for (int m = 0; m < graph->move_count; m++) {
        const gp_move *move = &graph->moves[m];
        const cost_table *s = &w->tables[move->child];
        const gp_score *column = row_of(s, COST) + cell_of(s, move->slot) + offset;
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

/* `excluded` is GP_NEVER for the starts that do not count, and else 0. */
static GP_VECTORISED void lower_detours(const workspace *w, const gp_graph *graph,
                                        const scores *excluded)
{
    for (int m = 0; m < graph->move_count; m++) {
        const scores *from = &w->before[graph->moves[m].from], *to = &w->before[graph->moves[m].to];
        gp_score least = w->detours[m];
        for (int i = 0; i < AT_ONCE; i++) {
            gp_score detour = from->at[i] + w->costs[m].at[i] - to->at[i] + excluded->at[i];
            least = GP_MIN(least, detour);
        }
        w->detours[m] = least;
    }
}

/* Adds the children's affine bounds to `sum`, unless that is NULL. */
static void choose_order(const workspace *w, int lane, int start, gp_affine *sum)
{
    const gp_graph *graph = &w->visit->unit->graph;
    int *shifts = gp_shifts_at(&w->visit->sweeper->tables->choices, w->visit->unit, start);
    for (int state = graph->state_count - 1; state > 0;) {
        const gp_move *best = NULL;
        gp_score least = 0;
        for (int i = w->first_last_move[state]; i < w->first_last_move[state + 1]; i++) {
            const gp_move *move = &graph->moves[w->last_moves[i]];
            gp_score total = w->before[move->from].at[lane] + w->costs[w->last_moves[i]].at[lane];
            if (!best || total < least) {
                best = move;
                least = total;
            }
        }
        assert(best);
        const gp_unit *child = w->tables[best->child].child;
        shifts[best->child] = child->shifts[best->slot];
        gp_affine placed = gp_row_at(&w->visit->children[best->child], start + shifts[best->child]);
        if (sum)
            gp_affine_add(&w->space, gp_after_move(w->space.scale, child, best, placed), sum);
        state = best->from;
    }
}

/* Leaves the cost of the best order of each of these starts as its constant. */
static void walk(workspace *w, int first)
{
    const gp_visit *v = w->visit;
    const gp_graph *graph = &v->unit->graph;
    walk_forward(w, graph, first - w->low);
    scores best = w->before[graph->state_count - 1], excluded;
    for (int i = 0; i < AT_ONCE; i++) {
        excluded.at[i] = is_reached(w, first + i) && gp_score_possible(best.at[i]) ? 0 : GP_NEVER;
        if (!is_reached(w, first + i))
            continue;
        v->rows->constants[first + i] = gp_score_sum(best.at[i], 0);
        int start = v->rows->starts.first + first + i;
        if (w->space.picks) {
            gp_affine sum = gp_row_at(v->rows, start);
            gp_affine_clear(&w->space, 0, &sum);
            choose_order(w, i, start, &sum);
            v->rows->constants[first + i] = sum.constant;
        } else if (v->sweeper->is_whole) {
            choose_order(w, i, start, NULL);
        }
    }
    if (!w->space.picks)
        lower_detours(w, graph, &excluded);
    w->work += (int64_t)(graph->move_count + 50 * v->unit->child_count) * GP_WORK_PER_MOVE;
}

/* An affine bound below what any order costs beyond the best of its start. */
static gp_affine trace_block(workspace *w)
{
    const gp_graph *graph = &w->visit->unit->graph;
    gp_trace_begin(&w->space, &w->states);
    gp_affine none = gp_row_at(&w->states, 0);
    if (w->space.sides == 0)
        return none;
    for (int m = 0; m < graph->move_count; m++) {
        const gp_move *move = &graph->moves[m];
        const cost_table *s = &w->tables[move->child];
        gp_affine step =
            s->child->leader_site_count > 0
                ? gp_row_at(&s->changes, cell_of(s, move->slot) / w->visit->unit->block_length)
                : none;
        step.constant = gp_score_sum(step.constant, w->detours[m]);
        if (gp_score_possible(step.constant) && gp_score_possible(w->states.constants[move->from]))
            gp_trace_move(&w->space, &w->states, move, step);
    }
    w->work += graph->move_count * gp_choice_work(w->space.lanes);
    gp_affine whole = gp_row_at(&w->states, graph->state_count - 1);
    return gp_score_possible(whole.constant) ? whole : none;
}

static void visit_block(workspace *w)
{
    const gp_visit *v = w->visit;
    w->space = gp_space_at(v, gp_likeliest(v->prediction, w->low, w->high));
    for (int c = 0; c < v->unit->child_count; c++)
        fill_cost_table(w, c);
    for (int m = 0; m < v->unit->graph.move_count; m++)
        w->detours[m] = GP_NEVER;
    for (int first = w->low; first <= w->high; first++)
        if (is_reached(w, first)) {
            walk(w, first);
            first += AT_ONCE - 1;
        }
    if (w->space.picks)
        return;
    gp_affine beyond = trace_block(w);
    for (int index = w->low; index <= w->high; index++)
        if (is_reached(w, index))
            gp_set_row(v, index, v->rows->constants[index], beyond);
}

static void list_last_moves(workspace *w)
{
    const gp_graph *graph = &w->visit->unit->graph;
    int *first = w->first_last_move = GP_NEW(int, graph->state_count + 1 + graph->move_count);
    w->last_moves = first + graph->state_count + 1;
    for (int m = 0; m < graph->move_count; m++)
        first[graph->moves[m].to]++;
    for (int state = 0; state < graph->state_count; state++)
        first[state + 1] += first[state];
    for (int m = 0; m < graph->move_count; m++)
        w->last_moves[--first[graph->moves[m].to]] = m;
}

/* False if memory runs out. */
static bool make_room(workspace *w)
{
    const gp_unit *unit = w->visit->unit;
    gp_pool *pool = &w->visit->sweeper->pool;
    size_t moves = (size_t)unit->graph.move_count, states = (size_t)unit->graph.state_count;
    int block = GP_MIN(unit->block_length, w->visit->rows->starts.count);
    w->tables = GP_NEW(cost_table, unit->child_count);
    for (int c = 0; c < unit->child_count; c++) {
        const gp_unit *child = gp_child(w->visit->plan, unit, c);
        int length = child->most_shift - child->least_shift + block + AT_ONCE;
        size_t rows = (size_t)(FIRST_SLOPE + child->side_count - child->first_own);
        w->tables[c] = (cost_table){
            child, (size_t)length, gp_try_alloc((size_t)length * rows, sizeof(gp_score)),
            gp_rows_take(pool, (gp_starts){0, 1 + length / unit->block_length}, unit->lanes)};
        if (!w->tables[c].rows || !w->tables[c].changes.slopes)
            return false;
    }
    list_last_moves(w);
    w->states = gp_rows_take(pool, (gp_starts){0, unit->graph.state_count}, unit->lanes);
    w->costs = gp_pool_take(pool, (moves + states) * sizeof(scores) + moves * sizeof(gp_score));
    if (!w->costs || !w->states.slopes)
        return false;
    w->before = w->costs + moves;
    w->detours = (gp_score *)(w->before + states);
    return true;
}

static void free_room(workspace *w)
{
    gp_pool *pool = &w->visit->sweeper->pool;
    for (int c = 0; c < w->visit->unit->child_count; c++) {
        free(w->tables[c].rows);
        gp_pool_return(pool, w->tables[c].changes.slopes);
    }
    gp_pool_return(pool, w->costs);
    gp_pool_return(pool, w->states.slopes);
    free(w->tables);
    free(w->first_last_move);
}

bool gp_visit_narrow(const gp_visit *v)
{
    workspace w = {.visit = v};
    bool ok = make_room(&w);
    for (w.low = 0; ok && w.low < v->rows->starts.count; w.low++) {
        if (v->prediction->roles[w.low] == GP_UNREACHED)
            continue;
        w.high = GP_MIN(w.low + v->unit->block_length, v->rows->starts.count) - 1;
        w.work = 0;
        visit_block(&w);
        ok = gp_budget_spend(&v->sweeper->clock, w.work);
        w.low = w.high;
    }
    free_room(&w);
    return ok;
}
