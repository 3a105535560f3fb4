/* The best order of a few neighbouring children, by a dynamic program over the sets of them that
 * can come first:
 *
 *   least(S + c) = min over c of least(S) + cost of c, placed after S and with S to its left */
#include "solve/climb/climber.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum {
    NARROWEST = 3,        /* slides try all orders of fewer */
    LEAVES_PER_CHILD = 2, /* up to this mean size, a window has its full width */
    SET_WORK = 20
};

typedef struct {
    double least;
    int last; /* the child that ends the best order of the set */
} prefix;

/* Puts the children of one set to the left, where those of another were. */
static void change_set(gp_climber *c, const int *children, unsigned from, unsigned to)
{
    for (unsigned changed = from ^ to; changed; changed &= changed - 1) {
        int i = __builtin_ctz(changed);
        gp_climber_put(c, children[i], to >> i & 1 ? GP_TO_THE_LEFT : GP_TO_THE_RIGHT);
    }
}

static void extend(gp_climber *c, gp_run run, unsigned set, prefix *table)
{
    const int *children = gp_layout_children(c->layout, run.node) + run.first;
    int count = run.end - run.first, start = gp_run_start(c, run);
    for (int i = 0; i < count; i++)
        start += set >> i & 1 ? c->nodes[children[i]].leaf_count : 0;
    for (int i = 0; i < count; i++) {
        if (set >> i & 1)
            continue;
        double cost = table[set].least + gp_cost_at(c, children[i], start, GP_TO_THE_LEFT);
        gp_climber_put(c, children[i], GP_TO_THE_RIGHT);
        if (cost < table[set | 1U << i].least)
            table[set | 1U << i] = (prefix){cost, i};
    }
}

static double solve_window(gp_climber *c, gp_run run, prefix *table)
{
    const int *children = gp_layout_children(c->layout, run.node) + run.first;
    int count = run.end - run.first;
    unsigned all = (1U << count) - 1, to_the_left = 0;
    for (unsigned set = 0; set <= all; set++)
        table[set].least = set > 0 ? INFINITY : 0;
    gp_climber_seek(c, gp_run_start(c, run));
    for (unsigned set = 0; set < all && gp_budget_spend(c->budget, SET_WORK); set++) {
        change_set(c, children, to_the_left, set);
        to_the_left = set;
        if (isfinite(table[set].least))
            extend(c, run, set, table);
    }
    change_set(c, children, to_the_left, 0);

    double before = gp_cost_between(c, gp_run_start(c, run), gp_run_end(c, run));
    if (!gp_is_gain(c, table[all].least - before, before))
        return 0;
    int order[GP_WIDEST_WINDOW];
    for (unsigned set = all; set; set &= ~(1U << table[set].last))
        order[--count] = children[table[set].last];
    gp_climber_rearrange(c, run, order);
    return before - table[all].least;
}

/* The longest run from `first` on that counts no more leaves than a full window of small clades. */
static gp_run window_from(const gp_climber *c, int v, int first, int width)
{
    gp_run run = {v, first, GP_MIN(first + width, c->nodes[v].child_count)};
    int64_t most_counted = (int64_t)LEAVES_PER_CHILD * width << width;
    while (run.end - first > NARROWEST &&
           (int64_t)(gp_run_end(c, run) - gp_run_start(c, run)) << (run.end - first) > most_counted)
        run.end--;
    return run;
}

double gp_climb_windows(gp_climber *climber, int width)
{
    assert(width >= NARROWEST && width <= GP_WIDEST_WINDOW);
    prefix *table = GP_NEW(prefix, 1 << width);
    double gain = 0;
    for (int v = 0; v < climber->layout->doc->node_count; v++) {
        int count = climber->nodes[v].fixed ? 0 : climber->nodes[v].child_count;
        for (int first = 0; first + NARROWEST <= count && climber->budget->stop == GP_RUNNING;) {
            gp_run run = window_from(climber, v, first, width);
            gain += solve_window(climber, run, table);
            first = run.end == count ? count : (run.first + run.end) / 2;
        }
    }
    free(table);
    return gain;
}
