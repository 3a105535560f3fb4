#include "solve/climb.h"

typedef struct {
    gp_layout *layout;
    const gp_landscape *landscape;
    gp_budget *budget;
    int node;
} climber;

typedef struct {
    int place;
    double change;
} move;

static void slide(const climber *c, int from, int to)
{
    for (; from < to; from++)
        gp_layout_swap(c->layout, c->node, from);
    for (; from > to; from--)
        gp_layout_swap(c->layout, c->node, from - 1);
}

/* Slides a child as far as `end` and back, and notes any place that beats the best move. */
static void explore(const climber *c, int home, int end, move *best)
{
    const int *children = gp_layout_children(c->layout, c->node);
    double change = 0;
    int at = home;
    for (int strays = 0; at != end;) {
        int pair = at < end ? at : at - 1;
        change += c->landscape->swap_cost(c->landscape->context, c->layout, children[pair],
                                          children[pair + 1]);
        if (c->budget->stop != GP_RUNNING)
            break;
        strays += gp_layout_swap(c->layout, c->node, pair);
        at += at < end ? 1 : -1;
        if (strays == 0 && change < best->change - c->landscape->tolerance)
            *best = (move){at, change};
    }
    slide(c, at, home);
}

static double move_child(const climber *c, int child)
{
    const int *children = gp_layout_children(c->layout, c->node);
    int home = 0;
    while (children[home] != child)
        home++;
    move best = {home, 0};
    explore(c, home, 0, &best);
    explore(c, home, c->layout->doc->nodes[c->node].child_count - 1, &best);
    slide(c, home, best.place);
    return -best.change;
}

double gp_climb_node(gp_layout *layout, int v, const gp_landscape *landscape, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    double gain = 0;
    GP_EACH_CHILD (doc, v, child) {
        if (doc->nodes[v].fixed || budget->stop != GP_RUNNING)
            break;
        gain += move_child(&(climber){layout, landscape, budget, v}, child);
        if (doc->nodes[v].child_count == 2)
            break;
    }
    return gain;
}

double gp_climb_round(gp_layout *layout, const gp_landscape *landscape, gp_budget *budget)
{
    double gain = 0;
    for (int v = 0; v < layout->doc->node_count; v++)
        gain += gp_climb_node(layout, v, landscape, budget);
    return gain;
}
