/* A slide takes one child to another place among its siblings. */
#include "solve/climb/climber.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solve/climb/swaps.h"

enum { FIRST_REACH = 4, REACH_GROWTH = 4, VISIT_WORK = 3, PLACE_WORK = 15 };

typedef struct {
    int place; /* among the node's children */
    double change;
} slide;

static double present_cost(const gp_climber *c, int clade)
{
    return gp_cost_between(c, c->start[clade], c->start[clade] + c->nodes[clade].leaf_count);
}

/* Tries the child at `home` at each place up to `last`, and notes any that beats the best. The
 * siblings that it has passed are put behind it. */
static void explore(gp_climber *c, int v, int home, int last, slide *best)
{
    if (home == last)
        return;
    const int *children = gp_layout_children(c->layout, v);
    int step = last > home ? 1 : -1, child = children[home], size = c->nodes[child].leaf_count;
    gp_bearing behind = step > 0 ? GP_TO_THE_LEFT : GP_TO_THE_RIGHT;
    gp_bearing ahead = step > 0 ? GP_TO_THE_RIGHT : GP_TO_THE_LEFT;
    int start = c->start[child], place = home;
    gp_climber_seek(c, step > 0 ? start : start + size);

    double before = present_cost(c, child), passed = 0;
    while (place != last && isfinite(passed) && gp_budget_spend(c->budget, PLACE_WORK)) {
        place += step;
        int sibling = children[place];
        before += present_cost(c, sibling);
        passed += gp_cost_at(c, sibling, c->start[sibling] - step * size, behind);
        start += step * c->nodes[sibling].leaf_count;
        double change = passed + gp_cost_at(c, child, start, behind) - before;
        gp_climber_put(c, child, ahead);
        if (gp_is_gain(c, change - best->change, before))
            *best = (slide){place, change};
    }
    for (; place != home; place -= step)
        gp_climber_put(c, children[place], ahead);
}

/* The same, by adding up the changes of swaps. */
static void explore_by_swaps(gp_climber *c, int v, int home, int last, slide *best)
{
    const int *children = gp_layout_children(c->layout, v);
    int step = last > home ? 1 : -1, slid = 0;
    int64_t change = 0;
    for (int place = home; place != last && gp_budget_spend(c->budget, PLACE_WORK);) {
        place += step;
        change += gp_swap_change(c->landscape.swaps, c->layout->position, children[home], slid,
                                 children[place], step, c->budget);
        slid += step * c->nodes[children[place]].leaf_count;
        if ((double)change < best->change)
            *best = (slide){place, (double)change};
    }
}

static void make_slide(gp_climber *c, int v, int home, int place)
{
    const int *children = gp_layout_children(c->layout, v);
    gp_run run = {v, GP_MIN(home, place), GP_MAX(home, place) + 1};
    int count = run.end - run.first, *order = GP_NEW(int, count);
    bool rightwards = place > home;
    memcpy(order + !rightwards, children + run.first + rightwards,
           (size_t)(count - 1) * sizeof *order);
    order[place - run.first] = children[home];
    gp_climber_rearrange(c, run, order);
    free(order);
}

/* The child's index in the layout. */
static int place_of(const gp_climber *c, gp_run run, int child)
{
    const int *children = gp_layout_children(c->layout, run.node);
    while (children[run.first] != child) {
        int middle = (run.first + run.end) / 2;
        if (c->start[children[middle]] <= c->start[child])
            run.first = middle;
        else
            run.end = middle;
    }
    return run.first;
}

static double slide_child(gp_climber *c, gp_run run, int child, int reach)
{
    int home = place_of(c, run, child);
    slide best = {home, 0};
    gp_run tried = {run.node, GP_MAX(run.first, home - reach), GP_MIN(run.end, home + reach + 1)};
    bool by_swaps = c->landscape.swaps && gp_swaps_suit(c->layout->doc, child);
    if (!by_swaps)
        gp_climber_refresh(c, gp_run_start(c, tried), gp_run_end(c, tried));
    (by_swaps ? explore_by_swaps : explore)(c, run.node, home, tried.first, &best);
    (by_swaps ? explore_by_swaps : explore)(c, run.node, home, tried.end - 1, &best);
    if (best.place != home)
        make_slide(c, run.node, home, best.place);
    return -best.change;
}

double gp_slide_run(gp_climber *c, gp_run run, int reach)
{
    const int *children = gp_layout_children(c->layout, run.node);
    int count = run.end - run.first;
    if (count == 2)
        return slide_child(c, run, children[run.first], 1);
    int *turns = memcpy(GP_NEW(int, count), children + run.first, (size_t)count * sizeof *turns);
    double gain = 0;
    for (int i = 0; i < count && c->budget->stop == GP_RUNNING; i++)
        gain += slide_child(c, run, turns[i], reach);
    free(turns);
    return gain;
}

/* The children take their turns in the document's order. */
static double slide_node(gp_climber *c, int v, int reach)
{
    double gain = 0;
    GP_EACH_CHILD (c->layout->doc, v, child) {
        gain += slide_child(c, gp_all_children(c, v), child, reach);
        if (c->nodes[v].child_count == 2 || c->budget->stop != GP_RUNNING)
            break;
    }
    return gain;
}

double gp_slide_clade(gp_climber *c, int clade, int reach)
{
    double gain = 0;
    for (int v = clade; v < c->nodes[clade].end && gp_budget_spend(c->budget, VISIT_WORK); v++) {
        int needed = GP_MIN(reach, c->nodes[v].child_count - 1);
        if (c->nodes[v].fixed || c->settled[v] >= needed)
            continue;
        c->settled[v] = needed; /* unless a slide takes it back */
        gain += slide_node(c, v, reach);
    }
    return gain;
}

double gp_climb_round(gp_climber *climber, int reach)
{
    return gp_slide_clade(climber, 0, reach);
}

double gp_climb_slides(gp_climber *climber, double enough)
{
    const gp_doc *doc = climber->layout->doc;
    int longest = 1;
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        longest = GP_MAX(longest, node->child_count - 1);
    double total = 0;
    for (int reach = FIRST_REACH; climber->budget->stop == GP_RUNNING;) {
        double gain = gp_climb_round(climber, reach);
        total += gain;
        if (reach >= longest && gain <= enough)
            break;
        reach *= reach < longest ? REACH_GROWTH : 1;
    }
    return total;
}
