/* The network behind the tight model, and what is known about it before any solver runs.
 *
 * An arc is a node with a start and an order of its children; a leaf order takes one arc of each
 * node. Call the crossings of pairs whose common ancestor is v the layer of v. With v's order
 * given, the layer is leaf-additive. So it is at least W, the optimum of the dynamic program for
 * v's arc, plus the regret of each arc below v: what it costs more than the best one from its
 * start. Taking each regret at its least over v's orders makes that a bound linear in the arcs. */
#ifndef GP_SOLVE_ILP_FLOWS_H
#define GP_SOLVE_ILP_FLOWS_H

#include "model/bundles.h"
#include "solve/budget.h"

typedef struct {
    int orders;  /* of its children; 0 at a leaf, or if there are too many to list */
    int *offset; /* its own, from the parent's start, in each of the parent's orders */
    bool *starts;
    bool *arcs;  /* whether it is still possible, at [order * leaves + start] */
    int *weight; /* likewise: in the bound of the last layer weighed */
} gp_flow_node;

typedef struct {
    const gp_doc *doc;
    gp_geometry geometry;
    gp_bundles bundles;
    gp_flow_node *nodes;
    gp_arena arena;
    struct gp_flow_tables *tables;
} gp_flows;

/* With every arc that the constraints allow; they must not contradict each other. */
gp_flows gp_flows_of(const gp_doc *doc);
void gp_flows_free(gp_flows *flows);

/* Drops arcs that, by the layers' bounds, no order with at most `most` crossings takes. Some
 * allowed order must have that few. Returns a lower bound on the crossings. */
int64_t gp_flows_prune(gp_flows *flows, int64_t most, gp_budget *budget);

/* Sets the weights of v, which must have orders, and of the nodes below it. It spends nothing,
 * but is false, with the weights of no use, if the clock or Ctrl-C ends the budget. */
bool gp_flows_weigh_layer(gp_flows *flows, int v, gp_budget *budget);
/* The work of one pass over the layer of v. */
int64_t gp_flows_layer_work(const gp_flows *flows, int v);
/* Finds the starts that the nodes below v can have if v takes this order. */
void gp_flows_follow(gp_flows *flows, int v, int order);
/* The answer of the last gp_flows_follow, by start. */
const bool *gp_flows_reached(const gp_flows *flows, int v);

#endif
