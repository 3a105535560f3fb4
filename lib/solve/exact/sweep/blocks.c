/* The affine bounds of a narrow unit with many orders. Neighbouring starts form a block, which has
 * one guess and one set of slopes. In the guessed context, for each start and with S a state of the
 * graph,
 *
 *     rest(all) = 0     rest(S) = min over moves of cost(c, S) + rest(S + c)
 *
 * where cost(c, S) is the value of the child's affine bound. The detour of a move is what its term
 * exceeds the least by, and an order costs the best one's cost plus its detours. In another context
 * each move costs what its slopes change besides. The graph is therefore traced once for the block,
 * with the least detour of each move and an affine bound below all the changes that it can have.
 * Several starts are done at once, in the lanes of a vector. */
#include "solve/exact/sweep.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

enum { AT_ONCE = GP_STARTS_AT_ONCE };

typedef struct {
    gp_score at[AT_ONCE];
} scores;

/* For one child. Its cells are its starts, less the block's first and its own least shift. */
typedef struct {
    const gp_unit *child;
    size_t length; /* in cells */
    bool *is_needed;
    gp_score *rows; /* its costs, and then the slopes of each of its own sides */
    /* For each run of as many cells as a block has starts: an affine bound below the changes of all
     * that are needed in it and in the next run. */
    gp_rows changes;
} cost_table;

typedef struct {
    const gp_visit *visit;
    const gp_graph *graph;
    int low, high;      /* the block, as indices of starts */
    gp_space space;     /* with its guess */
    cost_table *tables; /* by child */
    scores *terms;      /* by move */
    scores *rests;      /* by state */
    gp_score *detours;  /* by move */
    gp_rows states;
    int64_t work;
} workspace;

static inline int cell_of(const cost_table *table, int slot)
{
    return table->child->shifts[slot] - table->child->least_shift;
}

static bool is_reached(const workspace *w, int index)
{
    return index <= w->high && w->visit->prediction->roles[index] != GP_UNREACHED;
}

/* Only the cells that a reached start needs have affine bounds. The others keep their old
 * numbers. */
static void fill_cost_table(workspace *w, const cost_table *table, const gp_rows *rows)
{
    const gp_plan *plan = w->visit->plan;
    const gp_unit *child = table->child;
    bool has_sites = child->leader_site_count > 0;
    for (int run = 0; run < table->changes.starts.count; run++)
        table->changes.constants[run] = GP_NEVER;
    memset(table->is_needed, 0, table->length);
    for (int index = w->low; index <= w->high; index++)
        for (int slot = 0; is_reached(w, index) && slot < child->slot_count; slot++)
            table->is_needed[cell_of(table, slot) + index - w->low] = true;
    for (int cell = 0; cell < (int)table->length; cell++) {
        if (!table->is_needed[cell])
            continue;
        gp_affine affine = gp_row_at(rows, rows->starts.first + w->low + cell);
        gp_score *column = table->rows + cell;
        *column = affine.constant + (has_sites ? gp_slopes_guessed(&w->space, affine.slopes) : 0);
        if (has_sites && gp_score_possible(affine.constant))
            gp_row_lower(&w->space, &table->changes, cell / w->visit->unit->block_length, affine,
                         gp_constant(plan, -*column));
        for (int side = child->first_own; side < child->side_count; side++)
            *(column += table->length) = gp_slope_score(plan->scale, affine.slopes[side]);
        w->work += has_sites ? gp_value_work(w->space.lanes) + gp_choice_work(w->space.lanes) : 2;
    }
    for (int run = 1; run < table->changes.starts.count; run++)
        if (gp_score_possible(table->changes.constants[run]))
            gp_row_lower(&w->space, &table->changes, run - 1, gp_row_at(&table->changes, run),
                         gp_constant(plan, 0));
}

static GP_VECTORISED void find_rests(const workspace *w, int offset)
{
    const gp_graph *graph = w->graph;
    w->rests[graph->state_count - 1] = (scores){0};
    for (int state = graph->state_count - 2; state >= 0; state--) {
        scores rest;
        for (int i = 0; i < AT_ONCE; i++)
            rest.at[i] = GP_NEVER;
        for (int m = graph->first_moves[state]; m < graph->first_moves[state + 1]; m++) {
            const gp_move *move = &graph->moves[m];
            const cost_table *table = &w->tables[move->child];
            const gp_score *costs = table->rows + cell_of(table, move->slot) + offset;
            scores term = w->rests[move->to];
            for (uint64_t left = move->left; left != 0; left &= left - 1) {
                const gp_score *slopes =
                    costs + (size_t)(1 + __builtin_ctzll(left)) * table->length;
                for (int i = 0; i < AT_ONCE; i++)
                    term.at[i] += slopes[i];
            }
            for (int i = 0; i < AT_ONCE; i++) {
                term.at[i] += costs[i];
                rest.at[i] = GP_MIN(rest.at[i], term.at[i]);
            }
            w->terms[m] = term;
        }
        w->rests[state] = rest;
    }
}

/* `excluded` is GP_NEVER for the starts that do not count, and else 0. */
static GP_VECTORISED void lower_detours(const workspace *w, const scores *excluded)
{
    for (int m = 0; m < w->graph->move_count; m++) {
        const scores *rest = &w->rests[w->graph->moves[m].from];
        gp_score least = w->detours[m];
        for (int i = 0; i < AT_ONCE; i++)
            least = GP_MIN(least, w->terms[m].at[i] - rest->at[i] + excluded->at[i]);
        w->detours[m] = least;
    }
}

static void choose_order(const workspace *w, int lane, int *shifts)
{
    for (int state = 0; state < w->graph->state_count - 1;) {
        int best = w->graph->first_moves[state];
        for (int m = best + 1; m < w->graph->first_moves[state + 1]; m++)
            best = w->terms[m].at[lane] < w->terms[best].at[lane] ? m : best;
        const gp_move *move = &w->graph->moves[best];
        shifts[move->child] = w->tables[move->child].child->shifts[move->slot];
        state = move->to;
    }
}

/* Leaves the cost of the best order of each of these starts as its constant. */
static void walk(workspace *w, int first)
{
    const gp_visit *v = w->visit;
    scores excluded;
    find_rests(w, first - w->low);
    for (int i = 0; i < AT_ONCE; i++) {
        bool counts = is_reached(w, first + i);
        excluded.at[i] = counts && gp_score_possible(w->rests->at[i]) ? 0 : GP_NEVER;
        if (counts)
            v->rows->constants[first + i] = w->rests->at[i];
        if (counts && v->sweeper->is_whole)
            choose_order(
                w, i, gp_shifts_at(v->sweeper->tables, v->unit, v->rows->starts.first + first + i));
    }
    lower_detours(w, &excluded);
    w->work += (int64_t)(w->graph->move_count + 50 * v->unit->child_count) * GP_WORK_PER_MOVE;
}

/* An affine bound below what any order costs beyond the best of its start. */
static gp_affine trace_block(workspace *w)
{
    gp_affine none = gp_constant(w->visit->plan, 0);
    if (w->space.sides == 0)
        return none;
    gp_trace_begin(&w->states);
    for (int m = 0; m < w->graph->move_count; m++) {
        const gp_move *move = &w->graph->moves[m];
        const cost_table *table = &w->tables[move->child];
        int run = cell_of(table, move->slot) / w->visit->unit->block_length;
        gp_affine step =
            table->child->leader_site_count > 0 ? gp_row_at(&table->changes, run) : none;
        step.constant = gp_score_sum(step.constant, w->detours[m]);
        if (gp_score_possible(step.constant) && gp_score_possible(w->states.constants[move->from]))
            gp_row_lower(&w->space, &w->states, move->to, gp_row_at(&w->states, move->from), step);
    }
    w->work += w->graph->move_count * gp_choice_work(w->space.lanes);
    gp_affine whole = gp_row_at(&w->states, w->graph->state_count - 1);
    return gp_score_possible(whole.constant) ? whole : none;
}

static bool visit_block(workspace *w)
{
    const gp_visit *v = w->visit;
    w->work = 0;
    w->space = gp_space_at(v, gp_likeliest(v->prediction, w->low, w->high));
    for (int c = 0; c < v->unit->child_count; c++)
        fill_cost_table(w, &w->tables[c], &v->children[c]);
    for (int m = 0; m < w->graph->move_count; m++)
        w->detours[m] = GP_NEVER;
    for (int first = w->low; first <= w->high; first += is_reached(w, first) ? AT_ONCE : 1)
        if (is_reached(w, first))
            walk(w, first);
    gp_affine beyond = trace_block(w);
    for (int i = w->low; i <= w->high; i++)
        if (is_reached(w, i))
            gp_row_set(&w->space, v->rows, i, beyond, gp_constant(v->plan, v->rows->constants[i]));
    return gp_budget_spend(&v->sweeper->clock, w->work);
}

static cost_table cost_table_new(const gp_visit *v, const gp_unit *child, gp_arena *arena)
{
    int block = GP_MIN(v->unit->block_length, v->rows->starts.count);
    int length = child->most_shift - child->least_shift + block + AT_ONCE;
    int rows = 1 + child->side_count - child->first_own;
    return (cost_table){child, (size_t)length, GP_ARENA_NEW(arena, bool, length),
                        GP_ARENA_NEW(arena, gp_score, length * rows),
                        gp_rows_in(arena, 1 + length / v->unit->block_length, v->unit->lanes)};
}

bool gp_visit_blocks(const gp_visit *v)
{
    const gp_graph *graph = &v->unit->graph;
    size_t moves = (size_t)graph->move_count, states = (size_t)graph->state_count;
    gp_arena arena = {0};
    workspace w = {
        v, graph, .tables = GP_ARENA_NEW(&arena, cost_table, v->unit->child_count),
        .terms = gp_try_alloc_vectors((moves + states) * sizeof(scores) + moves * sizeof(gp_score)),
        .states = gp_rows_new((gp_starts){0, graph->state_count}, v->unit->lanes, false)};
    for (int c = 0; c < v->unit->child_count; c++)
        w.tables[c] = cost_table_new(v, gp_child(v->plan, v->unit, c), &arena);
    bool ok = w.terms && w.states.slopes;
    w.rests = ok ? w.terms + moves : NULL;
    w.detours = ok ? (gp_score *)(w.rests + states) : NULL;
    for (w.low = 0; ok && w.low < v->rows->starts.count; w.low++) {
        if (v->prediction->roles[w.low] == GP_UNREACHED)
            continue;
        w.high = GP_MIN(w.low + v->unit->block_length, v->rows->starts.count) - 1;
        ok = visit_block(&w);
        w.low = w.high;
    }
    free(w.terms);
    free(w.states.slopes);
    gp_arena_free(&arena);
    return ok;
}
