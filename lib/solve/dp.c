#include "solve/dp.h"

#include <stdlib.h>
#include <string.h>

enum {
    NODE_WORK = 150,
    CELL_WORK = 2,
    SMALL_TREE = 2048,
    FORGET_SHARE = 16, /* clades below this share of a large tree keep no choices */
    MOST_CHOICE_WORDS = 100000000
};

typedef struct {
    gp_span reach; /* the starts that the parent can ask for */
    gp_span live;  /* those among them that are allowed */
    int offset;    /* from the parent's start, if the parent keeps its order */
    int slot;      /* among its siblings */
    int start;     /* scratch for tracing */
    double *row;   /* F over `reach`, until the parent has used it */
    uint64_t *choices;
} cell;

struct gp_dp {
    const gp_dp_problem *problem;
    const gp_node *nodes;
    gp_budget *budget;
    cell *cells;
    int *sequence;
    int forget_below; /* smaller clades are solved again once their start is known */
    int64_t choice_words;
    const char *limit;
};

typedef enum { KEEP, CHOOSE, RELAX } treatment;

static treatment treatment_of(const gp_dp *dp, int v)
{
    const gp_node *node = &dp->nodes[v];
    if (gp_is_too_wide(node, dp->problem->widest))
        return dp->problem->relaxed ? RELAX : KEEP;
    return node->fixed || node->child_count < 2 ? KEEP : CHOOSE;
}

static int length_of(gp_span span)
{
    return GP_MAX(span.last - span.first + 1, 0);
}

static gp_span overlap(gp_span a, int first, int last)
{
    return (gp_span){GP_MAX(a.first, first), GP_MIN(a.last, last)};
}

static void reach_children(gp_dp *dp, int v)
{
    const int *children = gp_layout_children(dp->problem->layout, v);
    gp_span live = dp->cells[v].live;
    for (int i = 0, offset = 0; i < dp->nodes[v].child_count; i++) {
        cell *c = &dp->cells[children[i]];
        int size = dp->nodes[children[i]].leaf_count;
        c->slot = i;
        c->offset = treatment_of(dp, v) == KEEP ? offset : 0;
        int slack = treatment_of(dp, v) == KEEP ? 0 : dp->nodes[v].leaf_count - size;
        c->reach = length_of(live)
                       ? (gp_span){live.first + c->offset, live.last + c->offset + slack}
                       : (gp_span){0, -1};
        offset += size;
    }
}

static void find_spans(gp_dp *dp, int top, int start)
{
    dp->cells[top].reach = (gp_span){start, start};
    for (int v = top; v < dp->nodes[top].end; v++) {
        const gp_node *node = &dp->nodes[v];
        const gp_span *windows = dp->problem->windows;
        gp_span live =
            overlap(dp->cells[v].reach, node->lowest, node->highest - node->leaf_count + 1);
        if (node->is_leaf && windows)
            live = overlap(live, windows[node->first_leaf].first, windows[node->first_leaf].last);
        dp->cells[v].live = live;
        reach_children(dp, v);
    }
}

/* A preorder with each node's largest child last. Going through it backwards keeps few rows. */
static void find_sequence(gp_dp *dp, int top)
{
    const gp_doc *doc = dp->problem->layout->doc;
    dp->cells[top].start = top;
    for (int v = top; v < dp->nodes[top].end; v++) {
        int at = dp->cells[v].start, largest = v + 1;
        dp->sequence[at++] = v;
        GP_EACH_CHILD (doc, v, child)
            if (dp->nodes[child].leaf_count > dp->nodes[largest].leaf_count)
                largest = child;
        GP_EACH_CHILD (doc, v, child) {
            int span = dp->nodes[child].end - child;
            dp->cells[child].start =
                child == largest ? dp->cells[v].start + dp->nodes[v].end - v - span : at;
            at += child == largest ? 0 : span;
        }
    }
}

/* The live part of v's row. A new row is 0 there, and infinite elsewhere. */
static double *live_row(gp_dp *dp, int v)
{
    cell *c = &dp->cells[v];
    int length = length_of(c->reach), live = length_of(c->live);
    int before = live ? c->live.first - c->reach.first : 0;
    if (!c->row) {
        c->row = GP_NEW(double, length);
        for (int i = 0; i < before; i++)
            c->row[i] = INFINITY;
        for (int i = before + live; i < length; i++)
            c->row[i] = INFINITY;
    }
    return c->row + before;
}

static void drop_row(gp_dp *dp, int v)
{
    free(dp->cells[v].row);
    dp->cells[v].row = NULL;
}

static void make_room_for_choices(gp_dp *dp, int v)
{
    int64_t words =
        (int64_t)length_of(dp->cells[v].live) * gp_lineup_bits(dp->nodes[v].child_count) / 64 + 1;
    dp->choice_words += words;
    if (dp->choice_words <= MOST_CHOICE_WORDS) {
        dp->cells[v].choices = GP_NEW(uint64_t, words);
        return;
    }
    dp->limit = "the tree is too large and deep for the dynamic program; take a part with gp-clade";
    gp_budget_end(dp->budget);
}

static gp_order_code choice_at(const gp_dp *dp, int v, int start)
{
    const cell *c = &dp->cells[v];
    if (!c->choices || start < c->live.first || start > c->live.last)
        return 0;
    int bits = gp_lineup_bits(dp->nodes[v].child_count), bit = (start - c->live.first) * bits;
    return c->choices[bit / 64] >> bit % 64 & UINT64_MAX >> (64 - bits);
}

/* Adds C to rows that span the child's reach. */
static void meet(gp_dp *dp, int child, const int *siblings, int count, double *if_left,
                 double *if_right)
{
    const cell *c = &dp->cells[child];
    if (count == 0 || length_of(c->live) == 0 || dp->budget->stop != GP_RUNNING)
        return;
    int before = c->live.first - c->reach.first;
    dp->problem->charge(
        dp->problem->context, dp,
        &(gp_meeting){child, c->live, siblings, count, if_left + before, if_right + before});
}

/* Puts into each child's row its C for being left of all siblings, and the rest into the extras. */
static void add_charges(gp_dp *dp, const int *children, gp_lineup *lineup, gp_arena *arena)
{
    lineup->has_extra = true;
    for (int c = 0; c < lineup->count; c++) {
        double *row = dp->cells[children[c]].row;
        int length = length_of(dp->cells[children[c]].reach);
        for (int d = 0; d < lineup->count; d++) {
            if (d == c)
                continue;
            double *left = GP_ARENA_NEW(arena, double, 2 * length), *right = left + length;
            meet(dp, children[c], &children[d], 1, left, right);
            for (int i = 0; i < length; i++) {
                row[i] += left[i];
                right[i] -= left[i];
            }
            lineup->extra[c][d] = right;
        }
    }
}

/* What gp_lineup_best does, for two children and all starts at once. */
static void choose_of_two(const gp_lineup *pair, int starts, double *best, uint64_t *choices)
{
    const double *x = pair->cost[0], *y = pair->cost[1];
    int x_size = pair->size[0], y_size = pair->size[1];
    for (int i = 0; i < starts; i++) {
        double kept = x[i] + y[i + x_size], rotated = y[i] + x[i + y_size];
        if (pair->has_extra) {
            kept += pair->extra[1][0][i + x_size];
            rotated += pair->extra[0][1][i + y_size];
        }
        bool rotate = gp_is_cheaper(rotated, kept);
        best[i] = rotate ? rotated : kept;
        if (choices)
            choices[i / 64] |= (uint64_t)rotate << i % 64;
    }
}

static void choose_of_many(gp_dp *dp, const gp_lineup *lineup, int starts, double *best,
                           uint64_t *choices)
{
    double *scratch = GP_NEW(double, 1 << lineup->count);
    int bits = gp_lineup_bits(lineup->count);
    int64_t work = gp_lineup_work(lineup->count, lineup->has_extra);
    for (int i = 0; i < starts && gp_budget_spend(dp->budget, work); i++) {
        gp_order_code code;
        best[i] = gp_lineup_best(lineup, i, scratch, &code);
        if (choices)
            choices[i * bits / 64] |= code << i * bits % 64;
    }
    free(scratch);
}

static void choose(gp_dp *dp, int v)
{
    const int *children = gp_layout_children(dp->problem->layout, v);
    gp_lineup lineup;
    gp_arena arena = {0};
    lineup.count = dp->nodes[v].child_count;
    lineup.has_extra = false;
    for (int c = 0; c < lineup.count; c++) {
        lineup.size[c] = dp->nodes[children[c]].leaf_count;
        lineup.cost[c] = dp->cells[children[c]].row;
    }
    if (dp->problem->charge)
        add_charges(dp, children, &lineup, &arena);
    if (dp->nodes[v].leaf_count >= dp->forget_below && !dp->problem->relaxed)
        make_room_for_choices(dp, v);
    int starts = length_of(dp->cells[v].live);
    if (lineup.count == 2)
        choose_of_two(&lineup, starts, live_row(dp, v), dp->cells[v].choices);
    else
        choose_of_many(dp, &lineup, starts, live_row(dp, v), dp->cells[v].choices);
    for (int c = 0; c < lineup.count; c++)
        drop_row(dp, children[c]);
    gp_arena_free(&arena);
}

static void charge_in_place(gp_dp *dp, int child)
{
    const cell *c = &dp->cells[child];
    int v = dp->nodes[child].parent, after = c->slot + 1;
    const int *siblings = gp_layout_children(dp->problem->layout, v);
    double *unused = GP_NEW(double, length_of(c->reach));
    meet(dp, child, siblings, c->slot, unused, c->row);
    meet(dp, child, siblings + after, dp->nodes[v].child_count - after, c->row, unused);
    free(unused);
}

/* Replaces each of the first `starts` entries by the least of it and the next `slack`. */
static void take_window_minima(double *row, int starts, int slack)
{
    int *queue = GP_NEW(int, starts + slack);
    for (int i = 0, head = 0, tail = 0; i < starts + slack; i++) {
        while (tail > head && row[queue[tail - 1]] >= row[i])
            tail--;
        queue[tail++] = i;
        if (i >= slack) {
            row[i - slack] = row[queue[head]];
            head += queue[head] == i - slack;
        }
    }
    free(queue);
}

/* Adds a finished child to a parent that has no order to choose. */
static void pass_up(gp_dp *dp, int child)
{
    int v = dp->nodes[child].parent, starts = length_of(dp->cells[v].live);
    double *row = dp->cells[child].row, *sum = live_row(dp, v);
    if (treatment_of(dp, v) == RELAX && starts > 0) {
        take_window_minima(row, starts, length_of(dp->cells[child].reach) - starts);
        gp_budget_spend(dp->budget, (int64_t)2 * CELL_WORK * length_of(dp->cells[child].reach));
    } else if (dp->problem->charge) {
        charge_in_place(dp, child);
    }
    for (int i = 0; i < starts; i++)
        sum[i] += row[i];
    drop_row(dp, child);
}

static void finish_node(gp_dp *dp, int v)
{
    gp_leaf_costs leaves = dp->problem->leaves;
    gp_span live = dp->cells[v].live;
    double *row = live_row(dp, v);
    if (dp->nodes[v].is_leaf && leaves.fill && length_of(live) > 0) {
        leaves.fill(leaves.context, dp->nodes[v].first_leaf, live.first, length_of(live), row);
        gp_budget_spend(dp->budget,
                        (int64_t)CELL_WORK * dp->nodes[v].leader_site_count * length_of(live));
    } else if (treatment_of(dp, v) == CHOOSE) {
        choose(dp, v);
    }
    gp_budget_spend(dp->budget, NODE_WORK + (int64_t)CELL_WORK * length_of(dp->cells[v].reach));
}

/* F(top, start). */
static double evaluate(gp_dp *dp, int top, int start)
{
    find_spans(dp, top, start);
    find_sequence(dp, top);
    for (int i = dp->nodes[top].end - 1; i >= top && dp->budget->stop == GP_RUNNING; i--) {
        int v = dp->sequence[i];
        finish_node(dp, v);
        if (v != top && treatment_of(dp, dp->nodes[v].parent) != CHOOSE)
            pass_up(dp, v);
    }
    double cost = dp->budget->stop == GP_RUNNING ? dp->cells[top].row[0] : INFINITY;
    drop_row(dp, top);
    return cost;
}

static void place_children(gp_dp *dp, int v)
{
    const int *children = gp_layout_children(dp->problem->layout, v);
    int count = dp->nodes[v].child_count, at = dp->cells[v].start, chosen[GP_WIDEST_LINEUP];
    gp_order_code code = choice_at(dp, v, at);
    if (code > 0) {
        gp_lineup_apply(code, memcpy(chosen, children, (size_t)count * sizeof *chosen), count);
        children = chosen;
    }
    for (int i = 0; i < count; at += dp->nodes[children[i++]].leaf_count)
        dp->cells[children[i]].start = at;
}

void gp_dp_trace(gp_dp *dp, int top, int start, int *position)
{
    dp->cells[top].start = start;
    for (int v = top, solved_until = top; v < dp->nodes[top].end; v++) {
        int at = dp->cells[v].start, forget_below = dp->forget_below;
        if (dp->nodes[v].is_leaf) {
            position[dp->nodes[v].first_leaf] = at;
            continue;
        }
        if (dp->nodes[v].leaf_count < forget_below && v >= solved_until) {
            dp->forget_below = 0;
            evaluate(dp, v, at);
            dp->forget_below = forget_below;
            dp->cells[v].start = at;
            solved_until = dp->nodes[v].end;
        }
        place_children(dp, v);
    }
}

gp_dp_result gp_dp_solve(const gp_dp_problem *problem, gp_budget *budget, int *position)
{
    const gp_doc *doc = problem->layout->doc;
    gp_dp dp = {.problem = problem,
                .nodes = doc->nodes,
                .budget = budget,
                .cells = GP_NEW(cell, doc->node_count),
                .sequence = GP_NEW(int, doc->node_count)};
    if (doc->leaf_count > SMALL_TREE && !problem->traces)
        dp.forget_below = doc->leaf_count / FORGET_SHARE;
    double cost = evaluate(&dp, 0, 0);
    if (isfinite(cost) && !problem->relaxed)
        gp_dp_trace(&dp, 0, 0, position);
    for (int v = 0; v < doc->node_count; v++) {
        free(dp.cells[v].row);
        free(dp.cells[v].choices);
    }
    free(dp.cells);
    free(dp.sequence);
    return (gp_dp_result){budget->stop == GP_RUNNING ? cost : INFINITY, dp.limit};
}

int64_t gp_dp_plain_work(const gp_doc *doc)
{
    return (int64_t)CELL_WORK * (doc->node_count + doc->leader_site_count) * doc->leaf_count;
}
