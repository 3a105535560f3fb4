/* The bound is a sum of problems that each arrange the tips as they like: one for each layer, and
 * the master, which holds the tips' rows. A sweep makes them agree by min-marginal averaging. It
 * walks the tree, and knows for each problem the least cost below the unit it is at (`below`) and
 * everywhere else (`above`). At a tip their sum is what the problem pays for each position of
 * that tip, and cost is moved until all pay alike.
 *
 * Cost is only ever moved, so a bound is true whatever is decided here. */
#include "solve/exact/tighten.h"

#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "solve/exact/bound.h"

enum { LARGEST_SHARE = 1 << 23 };

/* The master counts as this many layers, plus a part of their number, and lends this part of its
 * marginals to a layer that it enters. Both were tuned on generated ladders. */
static const float MASTER_WEIGHT = 2, MASTER_WEIGHT_PER_LAYER = 0.25f, LENT = 0.07f;

/* One side of a layer that the sweep is inside. The last problem of all is the master. */
typedef struct {
    int layer, side;
} problem;

enum { MASTER = -1 };

typedef struct {
    gp_tightener *t;
    gp_tables *tables;
    const gp_plan *plan;
    gp_scratch *scratch;
    gp_budget *budget;
    gp_cost *temporary;
    int *layers; /* those that the sweep is inside, outermost first */
} sweep;

static problem problem_of(const sweep *s, int index, int layer_count)
{
    return index == GP_SIDES * layer_count
               ? (problem){MASTER, 0}
               : (problem){s->layers[index / GP_SIDES], index % GP_SIDES};
}

/* Where a problem keeps the row of an inner unit. For a layer's own unit, that is `least`. */
static gp_cost *stored_row(const sweep *s, problem p, int u)
{
    const gp_unit *units = s->plan->units;
    if (p.layer == MASTER)
        return s->t->below[GP_SIDES * s->plan->layer_count] + units[u].inner_cells;
    int top = s->plan->layers[p.layer].unit;
    return u == top ? s->tables->layers[p.layer].least[p.side]
                    : s->t->below[GP_SIDES * p.layer + p.side] +
                          (units[u].inner_cells - units[top].inner_cells);
}

/* A tip's row in a layer is quicker to make than to keep; it goes into `room`. */
static const gp_cost *row_below(const sweep *s, problem p, int u, gp_cost *room)
{
    const gp_unit *unit = &s->plan->units[u];
    if (unit->kind != GP_UNIT_TIP)
        return stored_row(s, p, u);
    if (p.layer == MASTER)
        return s->tables->charged + unit->tip_cells;
    gp_layer_add(s->tables, s->scratch, p.layer, unit,
                 (int[]){p.side == GP_LEFT, p.side == GP_RIGHT}, (gp_cells){0, unit->width},
                 s->tables->zero, room);
    return room;
}

static const gp_cost *row_in_slot(const sweep *s, problem p, int u)
{
    return row_below(s, p, u, s->scratch->slots + s->plan->units[u].slot);
}

static void list_children(const sweep *s, problem p, int u)
{
    int i = 0;
    GP_EACH_UNIT(s->plan, u, c)
    s->scratch->terms[i++] = row_in_slot(s, p, c);
}

static gp_combine way_of(const sweep *s, problem p, int u)
{
    return p.layer == MASTER && gp_unit_is_small(&s->plan->units[u]) ? GP_COMBINE_LAYERED
                                                                     : GP_COMBINE_QUICK;
}

/* Lowers the child's row to `cost` at each cell that the move can give it. Spoils `cost`. */
static void reach_child(const sweep *s, const gp_move *move, gp_cost *cost, int width,
                        gp_cost *child_row)
{
    if (move->spread > 0) {
        gp_cost *padded = s->scratch->term_cells;
        gp_row_fill(padded, GP_COST_NEVER, width + 2 * move->spread);
        memcpy(padded + move->spread, cost, (size_t)width * sizeof *cost);
        gp_row_slide(padded, move->spread, width + move->spread);
        cost = padded;
    }
    gp_row_relax(child_row + move->shift, cost, s->tables->zero, s->tables->zero,
                 width + move->spread);
    s->scratch->cells += width + 5 * move->spread + GP_ROW_OVERHEAD;
}

/* Sets a child's row `above`, in a layer, from its parent's. */
static void descend_layer(const sweep *s, problem p, int u, int index, int c, const gp_cost *above,
                          gp_cost *out)
{
    const gp_unit *unit = &s->plan->units[u], *child = &s->plan->units[c];
    gp_row_fill(out, GP_COST_NEVER, child->width);
    if (gp_unit_is_binary(unit)) {
        int other = index == 0 ? child->end : u + 1;
        const gp_cost *sibling = row_in_slot(s, p, other);
        gp_row_relax(out, above, sibling + child->size, s->tables->zero, unit->width);
        gp_row_relax(out + s->plan->units[other].size, above, sibling, s->tables->zero,
                     unit->width);
        s->scratch->cells += 4 * (child->width + GP_ROW_OVERHEAD);
        return;
    }
    list_children(s, p, u);
    gp_cost *around = s->temporary;
    gp_bound_around(s->tables, s->scratch, u, GP_COMBINE_QUICK, index, above, around);
    for (const gp_move *move = unit->quick.moves; move < unit->quick.moves + unit->quick.move_count;
         move++)
        if (move->child == index) {
            reach_child(s, move, around, unit->width, out);
            around += unit->width;
        }
}

/* What the master pays for each cell and side of the child, in one of its layers, less the least
 * of that: `part` of it, for the layer to hold while the sweep is below. */
static void lend(const sweep *s, int u, int index, int l, float part, gp_cost *lent)
{
    const gp_unit *unit = &s->plan->units[u];
    int c = s->plan->layers[l].unit, width = s->plan->units[c].width;
    const gp_cost *around = s->temporary, *below = stored_row(s, (problem){MASTER, 0}, c);
    gp_row_fill(lent, GP_COST_NEVER, GP_SIDES * width);
    for (const gp_move *move = unit->quick.moves; move < unit->quick.moves + unit->quick.move_count;
         move++)
        if (move->child == index) {
            int side = gp_layer_left(s->plan, &s->plan->layers[l], move->from) ? GP_RIGHT : GP_LEFT;
            gp_row_relax(lent + side * width + move->shift, around, below + move->shift,
                         s->tables->zero, unit->width);
            around += unit->width;
        }
    gp_cost least = gp_row_least(lent, GP_SIDES * width);
    for (int i = 0; i < GP_SIDES * width; i++)
        if (gp_cost_possible(lent[i]))
            lent[i] = (gp_cost)(part * (float)GP_MIN(lent[i] - least, LARGEST_SHARE));
    s->scratch->cells += GP_CELLS_PER_WORK * GP_SIDES * width;
}

/* Adds the least of the child's layers to the master's rows around each of its moves. */
static void add_placing(const sweep *s, int u, int index, int c)
{
    const gp_unit *unit = &s->plan->units[u], *child = &s->plan->units[c];
    gp_cost *around = s->temporary;
    for (const gp_move *move = unit->quick.moves; move < unit->quick.moves + unit->quick.move_count;
         move++) {
        if (move->child != index)
            continue;
        for (int l = child->first_layer; l < child->first_layer + child->layer_count; l++) {
            int weight[GP_SIDES];
            gp_layer_weights(s->plan, l, move->from, weight);
            for (int side = 0; side < GP_SIDES; side++)
                gp_row_add(around, around, weight[side],
                           s->tables->layers[l].least[side] + move->shift, unit->width);
        }
        around += unit->width;
    }
}

/* Sets the child's rows `above` for the `entered` layers that begin at it, and then the master's.
 */
static void descend_master(const sweep *s, int u, int index, int c, const int *layers, int entered,
                           const gp_cost *above, gp_cost *out)
{
    const gp_unit *unit = &s->plan->units[u];
    problem master = {MASTER, 0};
    int width = s->plan->units[c].width;
    list_children(s, master, u);
    gp_bound_around(s->tables, s->scratch, u, way_of(s, master, u), index, above, s->temporary);
    if (gp_unit_is_small(unit))
        add_placing(s, u, index, c);
    for (int e = 0; e < entered; e++)
        lend(s, u, index, layers[e], LENT / (float)entered, out + e * GP_SIDES * width);

    gp_cost *around = s->temporary, *master_out = out + entered * GP_SIDES * width;
    gp_row_fill(master_out, GP_COST_NEVER, width);
    for (const gp_move *move = unit->quick.moves; move < unit->quick.moves + unit->quick.move_count;
         move++) {
        if (move->child != index)
            continue;
        for (int e = 0; e < entered; e++) {
            int side = gp_layer_left(s->plan, &s->plan->layers[layers[e]], move->from) ? GP_RIGHT
                                                                                       : GP_LEFT;
            const gp_cost *lent = out + (e * GP_SIDES + side) * width + move->shift;
            for (int i = 0; i < unit->width; i++)
                around[i] = gp_cost_possible(lent[i]) ? around[i] - lent[i] : GP_COST_NEVER;
        }
        reach_child(s, move, around, unit->width, master_out);
        around += unit->width;
    }
    for (int e = 0; e < entered; e++)
        for (int side = 0; side < GP_SIDES; side++) {
            gp_cost *row = out + (e * GP_SIDES + side) * width;
            gp_row_add(row, row, -1, s->tables->layers[layers[e]].least[side], width);
        }
}

/* Turns what a problem pays into its excess over `least`, as far as that can be moved without a
 * multiplier passing `most`, and adds that to the total. */
static GP_VECTORISED void add_excess(gp_cost *paid, gp_cost least, const gp_cost *moved,
                                     gp_cost most, float *total, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        paid[i] = paid[i] - least < most - moved[i] ? paid[i] - least : most - moved[i];
        total[i] += (float)paid[i];
    }
}

/* Moves all of a layer's excess but its share into the tip's row. */
static GP_VECTORISED void even_out(const gp_cost *excess, const gp_cost *share, gp_cost most,
                                   gp_cost *moved, gp_cost *charged, int count)
{
#pragma omp simd
    for (int i = 0; i < count; i++) {
        gp_cost wanted = share[i] < 0 ? moved[i] : moved[i] + excess[i] - share[i];
        wanted = wanted > -most ? wanted : -most;
        charged[i] += wanted - moved[i];
        moved[i] = wanted;
    }
}

static void average_at_tip(const sweep *s, int u, int layer_count, const gp_cost *above)
{
    const gp_unit *tip = &s->plan->units[u];
    int width = tip->width;
    gp_cost *charged = s->tables->charged + tip->tip_cells, *sides = s->temporary;
    gp_cost *share = sides + GP_SIDES * width, *excess = share + width;
    float *total = GP_NEW(float, width);
    for (int i = 0; i < layer_count; i++) {
        const gp_cost *term[4] = {
            above + (size_t)(GP_SIDES * i) * (size_t)width,
            row_below(s, (problem){s->layers[i], GP_LEFT}, u, sides),
            above + (size_t)(GP_SIDES * i + 1) * (size_t)width,
            row_below(s, (problem){s->layers[i], GP_RIGHT}, u, sides + width)};
        gp_cost *paid = excess + (size_t)i * (size_t)width;
        gp_row_choose(paid, term, width);
        add_excess(paid, gp_row_least(paid, width), gp_layer_moved(s->tables, s->layers[i], tip),
                   s->t->most_moved, total, width);
    }
    gp_cost *master = sides;
    gp_row_add(master, above + (size_t)(GP_SIDES * layer_count) * (size_t)width, 1, charged, width);
    memcpy(share, master, (size_t)width * sizeof *share);
    add_excess(master, gp_row_least(master, width), s->tables->zero, LARGEST_SHARE, total, width);
    float least = total[0],
          part = 1 / (MASTER_WEIGHT + (1 + MASTER_WEIGHT_PER_LAYER) * (float)layer_count);
    for (int i = 1; i < width; i++)
        least = GP_MIN(least, total[i]);
    for (int i = 0; i < width; i++) /* negative where the tip cannot be */
        share[i] = gp_cost_possible(share[i]) ? (gp_cost)((total[i] - least) * part + 0.5f) : -1;
    for (int i = 0; i < layer_count; i++)
        even_out(excess + (size_t)i * (size_t)width, share, s->t->most_moved,
                 (gp_cost *)gp_layer_moved(s->tables, s->layers[i], tip), charged, width);
    s->scratch->cells +=
        (int64_t)(8 * layer_count + 2 * GP_CELLS_PER_WORK) * (width + GP_ROW_OVERHEAD);
    free(total);
}

/* Brings the rows below unit u up to date. With rows `above`, one for each problem, it moves cost
 * on the way; the rows for the children go after them. The recursion is as deep as the plan, and
 * a plan deep enough to matter would not fit in memory. */
static void visit(const sweep *s, int u, int layer_count, gp_cost *above)
{
    const gp_unit *unit = &s->plan->units[u];
    int problems = GP_SIDES * layer_count + 1, index = 0;
    size_t width = (size_t)unit->width;
    if (unit->kind == GP_UNIT_TIP) {
        if (above && layer_count > 0)
            average_at_tip(s, u, layer_count, above);
        return;
    }
    int *children = GP_NEW(int, unit->child_count);
    GP_EACH_UNIT(s->plan, u, c)
    children[index++] = c;
    for (int turn = 0; turn < unit->child_count; turn++) {
        if (!gp_budget_spend(s->budget, s->scratch->cells / GP_CELLS_PER_WORK) && above)
            break;
        s->scratch->cells = 0;
        index = s->t->sweeps % 2 ? unit->child_count - 1 - turn : turn;
        int c = children[index], inside = layer_count;
        const gp_unit *child = &s->plan->units[c];
        for (int l = child->first_layer; l < child->first_layer + child->layer_count; l++)
            if (s->tables->layers[l].moved)
                s->layers[inside++] = l;
        gp_cost *next = above ? above + (size_t)problems * width : NULL, *out = next;
        for (int p = 0; above && p < problems - 1; p++, out += child->width)
            descend_layer(s, problem_of(s, p, layer_count), u, index, c, above + (size_t)p * width,
                          out);
        if (above)
            descend_master(s, u, index, c, s->layers + layer_count, inside - layer_count,
                           above + (size_t)(problems - 1) * width, out);
        visit(s, c, inside, next);
    }
    free(children);
    for (int i = 0; i < problems; i++) {
        problem p = problem_of(s, i, layer_count);
        list_children(s, p, u);
        gp_bound_combine(s->tables, s->scratch, u, way_of(s, p, u), (gp_cells){0, unit->width},
                         stored_row(s, p, u));
    }
}

void gp_sweep(gp_tightener *t, gp_scratch *scratch, bool moves_cost, gp_budget *budget)
{
    const gp_plan *plan = t->tables->plan;
    gp_cost *above = t->cells + t->below_cells;
    sweep s = {t,
               t->tables,
               plan,
               scratch,
               budget,
               above + t->above_cells,
               GP_NEW(int, plan->layer_count)};
    above[0] = 0;
    visit(&s, 0, 0, moves_cost ? above : NULL);
    t->sweeps += moves_cost;
    free(s.layers);
}
