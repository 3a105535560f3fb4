/* The search at a polytomy, in one context. Its orders are paths through a graph, and each move is
 * a subproblem. A narrow unit has its whole graph, and a wide one a beam. The search works only on
 * the path that is shortest by the bounds: it sharpens them, then solves its moves, until the
 * shortest path is solved or no better than the limit. */
#include "solve/exact/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    gp_score bound;
    gp_subproblem *subproblem; /* once the store was asked about this very move */
} arc;

typedef struct {
    gp_searcher *searcher;
    gp_subproblem *subproblem;
    const gp_unit *unit;
    gp_order_problem problem; /* from a copy of one affine bound for each slot */
    gp_outcome best;

    gp_graph graph;
    arc *arcs;                /* by move */
    gp_score *before, *after; /* by state: the shortest paths to it and from it */
    int *live, live_count;    /* the moves that can still be part of an order below the limit */
    gp_score least_dropped;   /* no path through another move is shorter */
    int *path;                /* a move for each child */
    gp_subproblem **placed;   /* likewise */
    gp_arena arena;
} polytomy;

static void measure_paths(const polytomy *p)
{
    const gp_move *moves = p->graph.moves;
    gp_score *before = p->before, *after = p->after;
    for (int i = 0; i < p->live_count; i++) {
        const gp_move *move = &moves[p->live[i]];
        before[move->from] = before[move->to] = after[move->from] = after[move->to] = GP_NEVER;
    }
    after[0] = GP_NEVER;
    before[0] = after[p->graph.state_count - 1] = 0;
    for (const int *m = p->live, *k = m + p->live_count; k-- > p->live; m++) {
        const gp_move *early = &moves[*m], *late = &moves[*k];
        before[early->to] = GP_MIN(before[early->to], before[early->from] + p->arcs[*m].bound);
        after[late->from] = GP_MIN(after[late->from], after[late->to] + p->arcs[*k].bound);
    }
    gp_budget_spend(p->searcher->budget, (int64_t)p->live_count * GP_WORK_PER_ARC);
}

/* Drops the moves that are on no path below the limit, notes the shortest path if it is below the
 * limit, and returns its length. */
static gp_score find_path(polytomy *p, gp_score limit)
{
    int kept = 0;
    measure_paths(p);
    for (int i = 0, state = 0; i < p->live_count; i++) {
        const gp_move *move = &p->graph.moves[p->live[i]];
        gp_score onward = p->arcs[p->live[i]].bound + p->after[move->to];
        if (p->before[move->from] + onward >= limit) {
            p->least_dropped = GP_MIN(p->least_dropped, p->before[move->from] + onward);
            continue;
        }
        if (move->from == state && onward == p->after[state]) {
            p->path[move->child] = p->live[i];
            state = move->to;
        }
        p->live[kept++] = p->live[i];
    }
    p->live_count = kept;
    return p->after[0];
}

static gp_subproblem child_on(const polytomy *p, int c, int slot)
{
    const int *shifts = gp_child(p->searcher->plan, p->unit, c)->shifts;
    int start = p->subproblem->start + (shifts ? shifts[slot] : slot);
    return (gp_subproblem){p->unit->children[c], start, .known.value = GP_NEVER};
}

/* Takes the path's bounds from the store, which may have learnt more, and solves its moves if none
 * rose. False if one of them cannot be solved. */
static bool work_on_path(polytomy *p, gp_score limit)
{
    bool rose = false, is_stuck = false;
    for (int c = 0; c < p->unit->child_count; c++) {
        arc *a = &p->arcs[p->path[c]];
        if (!a->subproblem) {
            a->subproblem = GP_ARENA_NEW(&p->arena, gp_subproblem, 1);
            *a->subproblem = child_on(p, c, p->graph.moves[p->path[c]].slot);
            a->subproblem->left = p->graph.moves[p->path[c]].left;
            a->subproblem->known.bound = a->bound;
            gp_subproblem_find(p->searcher, p->subproblem, a->subproblem);
        }
        gp_subproblem_look(p->searcher, p->placed[c] = a->subproblem);
        rose |= a->subproblem->known.bound > a->bound;
    }
    if (!rose)
        gp_search_path(p->searcher, p->unit, p->placed, limit, &p->best);
    for (int c = 0; c < p->unit->child_count; c++) {
        p->arcs[p->path[c]].bound = p->placed[c]->known.bound;
        is_stuck |= p->placed[c]->is_stuck;
    }
    return rose || !is_stuck;
}

/* Traces the graph, with the store's best affine bound for each move that the search has looked at,
 * and otherwise with the copy for its slot. */
static void learn(polytomy *p)
{
    gp_searcher *s = p->searcher;
    gp_rows states = gp_rows_in(&p->arena, p->graph.state_count, p->unit->lanes);
    gp_space space = gp_learning_space(s, p->subproblem);
    gp_trace_begin(&states);
    for (int m = 0; m < p->graph.move_count; m++) {
        const gp_move *move = &p->graph.moves[m];
        const gp_child_slots *child = &p->problem.children[move->child];
        gp_subproblem *seen = p->arcs[m].subproblem;
        if (seen) /* the affine bound that it last saw may be forgotten */
            gp_subproblem_look(s, seen);
        gp_affine placed = seen ? seen->affine : gp_row_at(&child->rows, move->slot);
        gp_row_lower(&space, &states, move->to, gp_row_at(&states, move->from),
                     gp_answered(space.scale, child->unit, move->left, placed));
    }
    gp_subproblem_learn(s, p->subproblem, gp_row_at(&states, p->graph.state_count - 1));
    gp_budget_spend(s->budget, p->graph.move_count * gp_choice_work(space.lanes));
}

static void begin_graph(polytomy *p)
{
    p->arcs = GP_ARENA_NEW(&p->arena, arc, p->graph.move_count);
    p->before = GP_ARENA_NEW(&p->arena, gp_score, p->graph.state_count);
    p->after = GP_ARENA_NEW(&p->arena, gp_score, p->graph.state_count);
    p->live = GP_ARENA_NEW(&p->arena, int, p->live_count = p->graph.move_count);
    p->path = GP_ARENA_NEW(&p->arena, int, p->unit->child_count);
    p->placed = GP_ARENA_NEW(&p->arena, gp_subproblem *, p->unit->child_count);
    p->least_dropped = GP_NEVER;
    for (int m = 0; m < p->graph.move_count; m++) {
        const gp_move *move = &p->graph.moves[p->live[m] = m];
        const gp_child_slots *child = &p->problem.children[move->child];
        gp_affine copy = {child->costs[move->slot], gp_row_at(&child->rows, move->slot).slopes};
        gp_score height = gp_answered(p->problem.scale, child->unit, move->left, copy).constant;
        p->arcs[m].bound = gp_score_round_up(p->problem.scale, height);
    }
}

/* Improves the best order, and returns a bound on the graph's orders. */
static gp_score search_graph(polytomy *p, gp_score limit)
{
    gp_budget *budget = p->searcher->budget;
    gp_score shortest;
    begin_graph(p);
    for (bool go_on = gp_budget_spend(budget, (int64_t)p->live_count * 2 * GP_WORK_PER_ARC);;) {
        limit = GP_MIN(limit, p->best.value);
        shortest = find_path(p, limit);
        if (shortest >= limit || !go_on || budget->stop != GP_RUNNING)
            break;
        go_on = work_on_path(p, limit);
    }
    if (p->unit->kind == GP_UNIT_NARROW && p->unit->parent >= 0) /* the root has one context */
        learn(p);
    for (int m = 0; m < p->graph.move_count; m++)
        if (p->arcs[m].subproblem)
            free(p->arcs[m].subproblem->known.starts);
    gp_arena_free(&p->arena);
    return GP_MIN(shortest, p->least_dropped);
}

/* Tabulates all sets of children once a beam of this width would take about as long. The search
 * borrows that work, and as much again to make use of it. */
static bool tabulate_if_due(gp_searcher *s, gp_reduced_costs *reduced, int sets)
{
    double work = ldexp(GP_WORK_PER_SET, reduced->problem->count);
    bool fits =
        reduced->problem->count <= GP_MOST_COMPLETED && reduced->problem->size <= GP_MOST_POSITIONS;
    bool is_due = !reduced->rests && work <= (double)sets * GP_WORK_PER_WIDTH;
    if (!fits || !is_due || 2 * work > s->credit)
        return false;
    s->credit -= 2 * work;
    s->budget->work_limit += GP_MIN((int64_t)(2 * work), INT64_MAX - s->budget->work_limit);
    reduced->rests = gp_cheapest_rests(reduced, s->budget);
    return reduced->rests != NULL;
}

/* Narrow beams find a good order soon, and that keeps the wide ones short. */
static void search_beams(polytomy *p, gp_score limit)
{
    gp_searcher *s = p->searcher;
    gp_reduced_costs reduced = gp_reduced_costs_new(&p->problem, limit);
    for (int sets = GP_MIN(GP_FIRST_SETS, s->most_sets); sets > 0;) {
        gp_score outside =
            gp_beam_graph(&reduced, GP_MIN(limit, p->best.value), sets, &p->graph, s->budget);
        gp_score inside = p->graph.move_count > 0 ? search_graph(p, limit) : GP_NEVER;
        free(p->graph.moves);
        outside = gp_score_round_up(s->plan->scale, outside);
        p->best.bound = GP_MAX(p->best.bound, GP_MIN(inside, outside));
        if (outside >= GP_MIN(limit, p->best.value) || s->budget->stop != GP_RUNNING)
            sets = 0;
        else if (tabulate_if_due(s, &reduced, sets * GP_MORE_SETS))
            sets = GP_MIN(GP_FIRST_SETS, s->most_sets);
        else
            sets = sets < s->most_sets ? GP_MIN(sets * GP_MORE_SETS, s->most_sets) : 0;
    }
    free(reduced.rests);
}

static void search_wide(polytomy *p, gp_score limit)
{
    size_t bytes = (size_t)gp_multiplier_count(p->unit) * sizeof(float);
    float *multipliers = memcpy(gp_arena_alloc(&p->problem.arena, bytes, 1),
                                p->searcher->tables->multipliers[p->subproblem->unit], bytes);
    gp_dual_make(&p->problem, multipliers, GP_REFIT_STEPS * p->unit->child_count, GP_SHORT_STRIDE,
                 p->searcher->budget);
    gp_score bound = gp_dual_bound(&p->problem, 0);
    if (bound >= limit)
        p->best.bound = gp_score_round_up(p->problem.scale, bound);
    else if (bound > -GP_NEVER)
        search_beams(p, limit);
}

/* Of each slot's affine bounds, the best in the present context with the own sides as the sweep
 * guessed. False if the search must end. */
static bool copy_affines(const polytomy *p, int c, gp_rows *rows, gp_arena *arena)
{
    const gp_unit *child = gp_child(p->searcher->plan, p->unit, c);
    *rows = gp_rows_in(arena, child->slot_count, child->lanes);
    for (int slot = 0; slot < child->slot_count; slot++) {
        gp_subproblem placed = child_on(p, c, slot);
        if (!gp_subproblem_find(p->searcher, p->subproblem, &placed))
            return false;
        for (int i = child->first_own; child->kind != GP_UNIT_TIP && i < child->side_count; i++)
            placed.left |= (uint64_t)(placed.entry->guess[i] > GP_SURE / 2)
                           << (i - child->first_own);
        gp_subproblem_look(p->searcher, &placed);
        rows->constants[slot] = placed.affine.constant;
        memcpy(gp_row_at(rows, slot).slopes, placed.affine.slopes,
               (size_t)child->lanes * sizeof(gp_slope));
    }
    return true;
}

gp_outcome gp_search_polytomy(gp_searcher *s, gp_subproblem *subproblem, gp_score limit)
{
    const gp_unit *unit = &s->plan->units[subproblem->unit];
    polytomy p = {s, subproblem, unit, .best.value = GP_NEVER, .graph = unit->graph};
    gp_arena arena = {0};
    gp_rows *rows = GP_ARENA_NEW(&arena, gp_rows, unit->child_count);
    bool ok = true;
    for (int c = 0; ok && c < unit->child_count; c++)
        ok = copy_affines(&p, c, &rows[c], &arena);
    if (ok) {
        for (int i = 0; i < unit->lanes; i++)
            s->guess[i] = s->context[i] ? GP_SURE : 0;
        gp_space certain = gp_unit_space(s->plan, unit, s->guess);
        p.problem = gp_order_problem_new(s->plan, unit, rows, (gp_starts){0, 1}, &certain);
        if (unit->kind == GP_UNIT_WIDE)
            search_wide(&p, limit);
        else
            p.best.bound = search_graph(&p, limit);
    }
    gp_arena_free(&p.problem.arena);
    gp_arena_free(&arena);
    return p.best;
}
