/* For a unit that starts at cell t, and a state S of its graph:
 *
 *     G(empty, t) = 0
 *     G(S + c, t) = min over moves of G(S, t) + F(c, t + shift) + layers(c, S, t + shift)
 *     F(unit, t)  = G(all, t)
 *
 * layers(c, S) is a sum with a term for each sibling. It is looked up as a low and a high partial
 * sum, so that a move costs the same however many siblings there are. */
#include "solve/exact/bound.h"

#include <string.h>

/* Fills `rows` rows with `start` plus the least of layers first .. end - 1, for each way in which
 * their siblings can stand, and lists them in `terms`. */
static void add_partial_sums(const gp_tables *tables, int first, int end, const gp_cost *start,
                             gp_cells cells, int width, gp_cost *rows, const gp_cost **terms)
{
    const gp_plan *plan = tables->plan;
    gp_cost *sums = rows + cells.first;
    memcpy(sums, start + cells.first, (size_t)cells.count * sizeof *sums);
    int filled = 1;
    for (int l = first; l < end; l++)
        gp_row_add(sums, sums, plan->units[plan->layers[l].sibling].twins,
                   tables->layers[l].least[GP_LEFT] + cells.first, cells.count);
    for (int l = first; l < end; l++) {
        int more = filled * plan->units[plan->layers[l].sibling].twins;
        gp_cost *const *least = tables->layers[l].least,
                       *change = sums + (size_t)(filled + more - 1) * (size_t)width;
        gp_row_add(change, least[GP_RIGHT] + cells.first, -1, least[GP_LEFT] + cells.first,
                   cells.count);
        for (int r = 0; r < more; r++) {
            gp_cost *row = sums + (size_t)r * (size_t)width;
            gp_row_add(row + (size_t)filled * (size_t)width, row, 1, change, cells.count);
        }
        filled += more;
    }
    for (int r = 0; r < filled; r++)
        terms[r] = rows + (size_t)r * (size_t)width;
}

static void prepare_sums(const gp_tables *tables, gp_scratch *scratch, int u, gp_cells cells)
{
    const gp_plan *plan = tables->plan;
    const gp_cost **terms = scratch->terms + plan->units[u].child_count;
    gp_cost *rows = scratch->term_cells;
    int i = 0;
    GP_EACH_UNIT(plan, u, c)
    {
        const gp_unit *child = &plan->units[c];
        gp_cells below = gp_cells_below(cells, &plan->units[u], child);
        int middle = child->first_layer + child->low_layers,
            sums = child->low_rows + child->high_rows;
        add_partial_sums(tables, child->first_layer, middle, scratch->terms[i++], below,
                         child->width, rows, terms);
        add_partial_sums(tables, middle, child->first_layer + child->layer_count, tables->zero,
                         below, child->width, rows + (size_t)child->low_rows * (size_t)child->width,
                         terms + child->low_rows);
        terms += sums;
        rows += (size_t)sums * (size_t)child->width;
        scratch->cells +=
            (int64_t)(sums + 2 * child->layer_count) * (below.count + GP_ROW_OVERHEAD);
    }
}

/* A graph, and where its moves find their costs. */
typedef struct {
    const gp_graph *graph;
    enum { PLAIN, SUMS, SLID } source;
    const gp_cost **terms, *zero;
    int child_count;
} walk;

/* Gives each move of a loose graph a row with the least that its child costs within its spread. */
static void prepare_slides(gp_scratch *scratch, const walk *w, gp_cells cells)
{
    gp_cost *rows = scratch->term_cells;
    for (int m = 0; m < w->graph->move_count; m++) {
        const gp_move *move = &w->graph->moves[m];
        int length = cells.count + move->spread;
        memcpy(rows + cells.first, w->terms[move->child] + cells.first + move->shift,
               (size_t)length * sizeof *rows);
        gp_row_slide(rows + cells.first, move->spread, cells.count);
        w->terms[w->child_count + m] = rows;
        rows += cells.first + length;
        scratch->cells += 4 * (int64_t)(length + GP_ROW_OVERHEAD);
    }
}

static walk prepare(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how,
                    gp_cells cells)
{
    const gp_unit *unit = &tables->plan->units[u];
    walk w = {how == GP_COMBINE_QUICK ? &unit->quick : &unit->exact, PLAIN, scratch->terms,
              tables->zero, unit->child_count};
    if (unit->kind == GP_UNIT_WIDE || (how == GP_COMBINE_QUICK && !gp_unit_is_small(unit))) {
        w.source = SLID;
        prepare_slides(scratch, &w, cells);
    } else if (unit->kind == GP_UNIT_FREE && how == GP_COMBINE_LAYERED) {
        w.source = SUMS;
        prepare_sums(tables, scratch, u, cells);
    }
    return w;
}

/* out = min(out, before + the cost of move m), from the unit's cell `first` on. */
static void take_move(const walk *w, int m, int first, int count, const gp_cost *before,
                      gp_cost *out)
{
    const gp_move *move = &w->graph->moves[m];
    int cell = first + move->shift;
    if (w->source == SUMS)
        gp_row_relax(out, before, w->terms[move->low] + cell, w->terms[move->high] + cell, count);
    else if (w->source == SLID)
        gp_row_relax(out, before, w->terms[w->child_count + m] + first, w->zero, count);
    else
        gp_row_relax(out, before, w->terms[move->child] + cell, w->zero, count);
}

/* Fills scratch->forward with G, in rows of `count` cells. */
static void walk_forward(const walk *w, gp_scratch *scratch, int first, int count)
{
    gp_cost *rows = scratch->forward;
    gp_row_fill(rows, 0, count);
    gp_row_fill(rows + count, GP_COST_NEVER, (w->graph->state_count - 1) * count);
    for (int m = 0; m < w->graph->move_count; m++)
        take_move(w, m, first, count, rows + w->graph->moves[m].from * count,
                  rows + w->graph->moves[m].to * count);
    scratch->cells += (int64_t)w->graph->move_count * (count + GP_ROW_OVERHEAD / 2);
}

/* Fills scratch->backward with the cost from each state to the end, where `above` is added. */
static void walk_backward(const walk *w, gp_scratch *scratch, int first, int count,
                          const gp_cost *above)
{
    gp_cost *rows = scratch->backward;
    int last = w->graph->state_count - 1;
    gp_row_fill(rows, GP_COST_NEVER, last * count);
    memcpy(rows + last * count, above + first, (size_t)count * sizeof *rows);
    for (int m = w->graph->move_count - 1; m >= 0; m--)
        take_move(w, m, first, count, rows + w->graph->moves[m].to * count,
                  rows + w->graph->moves[m].from * count);
    scratch->cells += (int64_t)w->graph->move_count * (count + GP_ROW_OVERHEAD / 2);
}

/* The recurrence for two children, in one pass. */
static void combine_two(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how,
                        gp_cells cells, gp_cost *out)
{
    const gp_unit *a = &tables->plan->units[u + 1], *b = &tables->plan->units[a->end];
    const gp_cost *a_row = scratch->terms[0] + cells.first,
                  *b_row = scratch->terms[1] + cells.first;
    const gp_cost *term[4] = {a_row, b_row + a->size, b_row, a_row + b->size};
    scratch->cells += cells.count + GP_ROW_OVERHEAD;
    if (how != GP_COMBINE_LAYERED || a->layer_count == 0) {
        gp_row_choose(out + cells.first, term, cells.count);
        return;
    }
    gp_cost *const *a_least = tables->layers[a->first_layer].least,
                   *const *b_least = tables->layers[b->first_layer].least;
    const gp_cost *extra[4] = {
        a_least[GP_LEFT] + cells.first, b_least[GP_RIGHT] + cells.first + a->size,
        b_least[GP_LEFT] + cells.first, a_least[GP_RIGHT] + cells.first + b->size};
    gp_row_choose_with(out + cells.first, term, extra, cells.count);
    scratch->cells += 2 * cells.count;
}

void gp_bound_combine(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how,
                      gp_cells cells, gp_cost *out)
{
    if (gp_unit_is_binary(&tables->plan->units[u])) {
        combine_two(tables, scratch, u, how, cells, out);
        return;
    }
    walk w = prepare(tables, scratch, u, how, cells);
    for (int first = cells.first, end = first + cells.count; first < end; first += GP_STATE_CHUNK) {
        int count = GP_MIN(end - first, GP_STATE_CHUNK);
        walk_forward(&w, scratch, first, count);
        memcpy(out + first, scratch->forward + (w.graph->state_count - 1) * count,
               (size_t)count * sizeof *out);
    }
}

void gp_bound_around(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how, int child,
                     const gp_cost *above, gp_cost *out)
{
    int width = tables->plan->units[u].width;
    walk w = prepare(tables, scratch, u, how, (gp_cells){0, width});
    for (int first = 0; first < width; first += GP_STATE_CHUNK) {
        int count = GP_MIN(width - first, GP_STATE_CHUNK);
        walk_forward(&w, scratch, first, count);
        walk_backward(&w, scratch, first, count, above);
        gp_cost *row = out;
        for (int m = 0; m < w.graph->move_count; m++) {
            const gp_move *move = &w.graph->moves[m];
            if (move->child != child)
                continue;
            gp_row_add(row + first, scratch->forward + move->from * count, 1,
                       scratch->backward + move->to * count, count);
            row += width;
        }
    }
}

/* Combines the rows that the children of u have in their slots into its own. */
static void combine_slots(const gp_tables *tables, gp_scratch *scratch, int u, gp_combine how,
                          gp_cells cells)
{
    const gp_plan *plan = tables->plan;
    int i = 0;
    GP_EACH_UNIT(plan, u, c)
    scratch->terms[i++] = scratch->slots + plan->units[c].slot;
    gp_bound_combine(tables, scratch, u, how, cells, scratch->slots + plan->units[u].slot);
}

void gp_bound_layer(const gp_tables *tables, gp_scratch *scratch, int layer)
{
    int top = tables->plan->layers[layer].unit;
    const gp_unit *units = tables->plan->units;
    for (int side = 0; side < GP_SIDES; side++) {
        int weight[GP_SIDES] = {side == GP_LEFT, side == GP_RIGHT};
        for (int u = units[top].end - 1; u >= top; u--) {
            gp_cells all = {0, units[u].width};
            if (units[u].kind == GP_UNIT_TIP)
                gp_layer_add(tables, scratch, layer, &units[u], weight, all, tables->zero,
                             scratch->slots + units[u].slot);
            else
                combine_slots(tables, scratch, u, GP_COMBINE_QUICK, all);
        }
        memcpy(tables->layers[layer].least[side], scratch->slots + units[top].slot,
               (size_t)units[top].width * sizeof(gp_cost));
    }
}

const gp_cost *gp_bound_unit(const gp_tables *tables, gp_scratch *scratch, int top, int state,
                             gp_cells cells)
{
    const gp_unit *units = tables->plan->units;
    int layer_count = state == GP_UNPLACED ? 0 : units[top].layer_count,
        weight[GP_MOST_LAYERS][GP_SIDES];
    for (int i = 0; i < layer_count; i++)
        gp_layer_weights(tables->plan, units[top].first_layer + i, state, weight[i]);
    for (int u = units[top].end - 1; u >= top; u--) {
        gp_cells below = gp_cells_below(cells, &units[top], &units[u]);
        if (units[u].kind != GP_UNIT_TIP) {
            combine_slots(tables, scratch, u, GP_COMBINE_LAYERED, below);
            continue;
        }
        const gp_cost *in = tables->charged + units[u].tip_cells;
        gp_cost *out = scratch->slots + units[u].slot;
        for (int i = 0; i < layer_count; i++, in = out)
            gp_layer_add(tables, scratch, units[top].first_layer + i, &units[u], weight[i], below,
                         in, out);
        if (layer_count == 0) {
            memcpy(out + below.first, in + below.first, (size_t)below.count * sizeof *out);
            scratch->cells += below.count + GP_ROW_OVERHEAD;
        }
    }
    return scratch->slots + units[top].slot;
}

void gp_bound_moves(const gp_tables *tables, gp_scratch *scratch, int u, int cell, gp_cost *cost)
{
    /* Bounding the unit leaves its partial sums behind. */
    gp_bound_unit(tables, scratch, u, GP_UNPLACED, (gp_cells){cell, 1});
    const gp_graph *graph = &tables->plan->units[u].exact;
    for (int m = 0; m < graph->move_count; m++) {
        const gp_move *move = &graph->moves[m];
        cost[m] = scratch->terms[move->low][cell + move->shift] +
                  scratch->terms[move->high][cell + move->shift];
    }
}

gp_cost gp_bound_placing(const gp_tables *tables, int u, int state, int cell)
{
    const gp_unit *unit = &tables->plan->units[u];
    gp_cost cost = 0;
    for (int l = unit->first_layer; l < unit->first_layer + unit->layer_count; l++) {
        int weight[GP_SIDES];
        gp_layer_weights(tables->plan, l, state, weight);
        cost += weight[GP_LEFT] * tables->layers[l].least[GP_LEFT][cell] +
                weight[GP_RIGHT] * tables->layers[l].least[GP_RIGHT][cell];
    }
    return cost;
}
