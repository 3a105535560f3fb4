/* A kick leaves a local optimum: it disturbs a run of children, lets their clades adapt to their
 * new places, and climbs within the run. No cost outside the run changes, so each kick is kept or
 * taken back on its own. */
#include "solve/climb/climber.h"

#include <stdlib.h>
#include <string.h>

enum {
    USUAL_RUN = 12, /* children */
    LONGEST_RUN = 48,
    MOST_ROUNDS = 4, /* of climbing after a kick */
    CHILDREN_PER_KICK = 4,
    COPY_WORK = 4
};

/* All that a climb within a run can change, by the indices of the whole document. */
typedef struct {
    int *children, *start, *settled; /* as in the layout and the climber */
    int *position;
    double *cost;
} snapshot;

static void copy_ints(int *to, const int *from, int first, int count)
{
    memcpy(to + first, from + first, (size_t)count * sizeof *to);
}

static void copy_run(const gp_climber *c, gp_run run, const snapshot *to, const snapshot *from)
{
    const int *first_child = c->layout->first_child;
    int first = first_child[run.node] + run.first;
    copy_ints(to->children, from->children, first, run.end - run.first);
    for (int i = 0; i < run.end - run.first; i++) {
        int clade = from->children[first + i];
        const gp_node *node = &c->nodes[clade];
        int nodes = node->end - clade;
        copy_ints(to->children, from->children, first_child[clade], nodes - 1);
        copy_ints(to->start, from->start, clade, nodes);
        copy_ints(to->settled, from->settled, clade, nodes);
        copy_ints(to->position, from->position, node->first_leaf, node->leaf_count);
        memcpy(to->cost + node->first_leaf, from->cost + node->first_leaf,
               (size_t)node->leaf_count * sizeof *to->cost);
        gp_budget_spend(c->budget, (int64_t)COPY_WORK * (nodes + USUAL_RUN));
    }
}

static snapshot live_state(const gp_climber *c)
{
    return (snapshot){c->layout->children, c->start, c->settled, c->layout->position, c->cost};
}

static void restore(gp_climber *c, gp_run run, const snapshot *saved)
{
    int first = gp_run_start(c, run), end = gp_run_end(c, run);
    snapshot live = live_state(c);
    gp_climber_seek(c, first);
    copy_run(c, run, &live, saved);
    copy_ints(c->moved, c->leaf_at, first, end - first);
    for (int at = first; at < end; at++)
        c->leaf_at[c->layout->position[c->moved[at]]] = c->moved[at];
}

/* Whether the order keeps every leaf within its pins. */
static bool is_allowed(const gp_climber *c, gp_run run, const int *order)
{
    const gp_doc *doc = c->layout->doc;
    int at = gp_run_start(c, run);
    for (int i = 0; doc->constraint_count > 0 && i < run.end - run.first; i++)
        for (int k = 0; k < c->nodes[order[i]].leaf_count; k++)
            if (!gp_pins_allow(doc, c->leaf_at[c->start[order[i]] + k], at++))
                return false;
    return true;
}

/* Cuts the run in two and exchanges the parts or, half of the time, shuffles it. */
static bool disturb(gp_climber *c, gp_run run, gp_random *random)
{
    const int *children = gp_layout_children(c->layout, run.node) + run.first;
    int count = run.end - run.first, cut = 1 + gp_random_below(random, count - 1);
    int order[LONGEST_RUN];
    for (int i = 0; i < count; i++)
        order[i] = children[(i + cut) % count];
    if (count > 2 && gp_random_below(random, 2))
        gp_random_shuffle(random, order, count);
    if (!is_allowed(c, run, order))
        return false;
    gp_climber_rearrange(c, run, order);
    return true;
}

static void climb_within(gp_climber *c, gp_run run)
{
    const int *children = gp_layout_children(c->layout, run.node);
    double gain = 1;
    for (int round = 0; round < MOST_ROUNDS && gain > 0; round++) {
        gain = 0;
        for (int i = run.first; i < run.end; i++)
            gain += gp_slide_clade(c, children[i], USUAL_RUN);
        if (run.end - run.first > 2)
            gain += gp_slide_run(c, run, GP_ANY_REACH);
    }
}

static double kick(gp_climber *c, gp_run run, const snapshot *saved, gp_random *random)
{
    int first = gp_run_start(c, run), end = gp_run_end(c, run);
    gp_climber_refresh(c, first, end);
    double before = gp_cost_between(c, first, end);
    snapshot live = live_state(c);
    copy_run(c, run, saved, &live);
    if (!disturb(c, run, random))
        return 0;
    climb_within(c, run);
    gp_climber_refresh(c, first, end);
    double after = gp_cost_between(c, first, end);
    if (after <= before)
        return before - after;
    restore(c, run, saved);
    return 0;
}

static gp_run random_run(const gp_climber *c, int v, gp_random *random)
{
    int children = c->nodes[v].child_count;
    int longest = gp_random_below(random, CHILDREN_PER_KICK) ? USUAL_RUN : LONGEST_RUN;
    int count = 2 + gp_random_below(random, longest - 1);
    count = GP_MIN(count, children);
    int first = gp_random_below(random, children - count + 1);
    return (gp_run){v, first, first + count};
}

/* Kicks at the nodes whose children have a mean size from `least` up to below `most`. */
static double kick_nodes(gp_climber *c, int least, int most, const snapshot *saved,
                         gp_random *random)
{
    double gain = 0;
    for (int v = 0; v < c->layout->doc->node_count; v++) {
        const gp_node *node = &c->nodes[v];
        if (node->fixed || node->child_count < 2)
            continue;
        int size = node->leaf_count / node->child_count;
        for (int i = 0;
             size >= least && size < most && i < node->child_count && c->budget->stop == GP_RUNNING;
             i += CHILDREN_PER_KICK)
            gain += kick(c, random_run(c, v, random), saved, random);
    }
    return gain;
}

double gp_climb_kicks(gp_climber *climber, gp_random *random)
{
    const gp_doc *doc = climber->layout->doc;
    int nodes = doc->node_count;
    snapshot saved = {GP_NEW(int, nodes), GP_NEW(int, nodes), GP_NEW(int, nodes),
                      GP_NEW(int, doc->leaf_count), GP_NEW(double, doc->leaf_count)};
    double gain = 0;
    for (int size = 1; size < doc->leaf_count; size *= 2)
        gain += kick_nodes(climber, size, 2 * size, &saved, random);
    free(saved.children);
    free(saved.start);
    free(saved.settled);
    free(saved.position);
    free(saved.cost);
    return gain;
}
