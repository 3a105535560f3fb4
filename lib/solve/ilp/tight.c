/* The tight model, with no big M:
 *
 *   f_v_i_o  node v starts at i with its children in order o; these form a flow down the tree
 *   y_v_i    v starts at i, where its parent has too many orders to list
 *   d_p_t    leaf p is at position t or beyond: a sum of flows, chained from one t to the next
 *   u_p_e_t  p is before t and right of the clade e; pairs with equal terms share one
 *   z_v      the layer of v: at least the sum of its pairs, and at least its bound by the flows
 *
 * A pair that the remaining flows decide needs no variable of its own. */
#include "solve/ilp/models.h"

#include <stdlib.h>
#include <string.h>

#include "solve/spans.h"

enum { CHARGE_WORK = 12 };

typedef struct {
    const gp_rotation_columns *rotations;
    gp_flows *flows;
    const gp_doc *doc;
    gp_lp *lp;
    gp_budget *budget;
    gp_arena arena;
    int n;
    int **arcs;   /* columns by node and arc, or 0 */
    int **starts; /* columns y by node and start, or 0 */
    int **beyond; /* columns d by node and threshold, or 0 */

    /* For the layer being built: */
    bool *places[2]; /* at [leaf * n + position], with the clade left (0) or right (1) */
    int *weights;    /* of one leaf's u, by threshold */
    gp_lp_term *sum;
    int sum_count, sum_capacity;
} builder;

static void declare_node(builder *b, int v)
{
    const gp_flow_node *node = &b->flows->nodes[v];
    int n = b->n, parent = b->doc->nodes[v].parent;
    b->arcs[v] = GP_ARENA_NEW(&b->arena, int, node->orders *n);
    b->starts[v] = GP_ARENA_NEW(&b->arena, int, n);
    b->beyond[v] = GP_ARENA_NEW(&b->arena, int, n);
    for (int arc = 0; arc < node->orders * n; arc++)
        if (node->arcs[arc])
            b->arcs[v][arc] = gp_lp_add_column(b->lp, "f_%d_%d_%d", v, arc % n, arc / n);
    for (int start = 0; v > 0 && b->flows->nodes[parent].orders == 0 && start < n; start++)
        if (node->starts[start]) {
            b->starts[v][start] = gp_lp_add_column(b->lp, "y_%d_%d", v, start);
            b->lp->columns[b->starts[v][start]].integer = true;
        }
}

static void add_arc(const builder *b, int v, int arc, int factor)
{
    if (b->flows->nodes[v].arcs[arc])
        gp_lp_add(b->lp, b->arcs[v][arc], factor);
}

/* Adds factor * [v starts here] to the open row. */
static void add_inflow(const builder *b, int v, int start, int factor)
{
    int parent = b->doc->nodes[v].parent;
    if (!b->flows->nodes[v].starts[start])
        return;
    if (v == 0 || b->flows->nodes[parent].orders == 0) {
        gp_lp_add(b->lp, v == 0 ? GP_LP_CONSTANT : b->starts[v][start], factor);
        return;
    }
    for (int order = 0; order < b->flows->nodes[parent].orders; order++)
        if (start >= b->flows->nodes[v].offset[order])
            add_arc(b, parent, order * b->n + start - b->flows->nodes[v].offset[order], factor);
}

static void conserve_flow(const builder *b, int v)
{
    for (int start = 0; start < b->n; start++) {
        add_inflow(b, v, start, -1);
        for (int order = 0; order < b->flows->nodes[v].orders; order++)
            add_arc(b, v, order * b->n + start, 1);
        gp_lp_end_row(b->lp, GP_LP_EQUAL);
    }
}

static bool is_right(const builder *b, int c, int d, int order)
{
    return b->flows->nodes[c].offset[order] > b->flows->nodes[d].offset[order];
}

static void tie_rotation(const builder *b, int v, int c, int d)
{
    gp_add_is_right(b->rotations, b->lp, c, d, -1);
    for (int arc = 0; arc < b->flows->nodes[v].orders * b->n; arc++)
        add_arc(b, v, arc, is_right(b, c, d, arc / b->n));
    gp_lp_end_row(b->lp, GP_LP_EQUAL);
}

/* For the child of a node whose orders are not listed. */
static void tie_start(const builder *b, int c)
{
    gp_lp_add(b->lp, GP_LP_CONSTANT, -1);
    for (int start = 0; start < b->n; start++)
        add_inflow(b, c, start, 1);
    gp_lp_end_row(b->lp, GP_LP_EQUAL);
    gp_add_offset(b->rotations, b->lp, c, 1);
    for (int start = 0; start < b->n; start++) {
        add_inflow(b, b->doc->nodes[c].parent, start, start);
        add_inflow(b, c, start, -start);
    }
    gp_lp_end_row(b->lp, GP_LP_EQUAL);
}

static void add_network(const builder *b, int v)
{
    const gp_node *nodes = b->doc->nodes;
    if (b->flows->nodes[v].orders == 0) {
        GP_EACH_CHILD (b->doc, v, c)
            tie_start(b, c);
        return;
    }
    conserve_flow(b, v);
    GP_EACH_CHILD (b->doc, v, c)
        for (int d = nodes[c].end; d < nodes[v].end && !nodes[v].fixed; d = nodes[d].end)
            tie_rotation(b, v, c, d);
}

static void add_to_sum(builder *b, int column, int factor)
{
    GP_RESERVE(b->sum, b->sum_capacity, b->sum_count + 1);
    b->sum[b->sum_count++] = (gp_lp_term){column, factor};
}

static int beyond(const builder *b, int leaf, int threshold)
{
    if (!b->beyond[leaf][threshold])
        b->beyond[leaf][threshold] = gp_lp_add_column(b->lp, "d_%d_%d", leaf, threshold);
    return b->beyond[leaf][threshold];
}

/* The positions that the leaves of c can have, with c left and with c right of its sibling e. */
static void find_places(const builder *b, int c, int e)
{
    const gp_node *clade = &b->doc->nodes[c];
    int orders = b->flows->nodes[clade->parent].orders, n = b->n;
    for (int side = 0; side < 2; side++)
        memset(b->places[side] + clade->first_leaf * n, 0, (size_t)clade->leaf_count * (size_t)n);
    for (int order = 0; order < (orders ? orders : 2); order++) {
        bool *places = b->places[orders ? is_right(b, c, e, order) : order];
        if (orders)
            gp_flows_follow(b->flows, clade->parent, order);
        for (int leaf = clade->first_leaf; leaf < clade->first_leaf + clade->leaf_count; leaf++) {
            int v = b->doc->leaves[leaf];
            const bool *reached =
                orders ? gp_flows_reached(b->flows, v) : b->flows->nodes[v].starts;
            for (int at = 0; at < n; at++)
                places[leaf * n + at] |= reached[at];
        }
    }
}

static gp_span span_of(const bool *places, int n)
{
    gp_span span = {n, -1};
    for (int at = 0; at < n; at++)
        if (places[at])
            span = (gp_span){GP_MIN(span.first, at), at};
    return span;
}

/* A leaf's charges from one sibling clade, as
 *   always + if_right * s + sum over t of (sides[t] * d_t + weights[t] * u_t),
 * where s is 1 with the leaf on the right and u_t = s * (1 - d_t). */
typedef struct {
    int leaf;
    gp_span left, right; /* the leaf's positions on either side */
    int always, if_right;
    int *sides, *weights;
} charges;

static int next_position(const builder *b, int leaf, int threshold)
{
    while (!b->flows->nodes[leaf].starts[threshold])
        threshold++;
    return threshold;
}

static void take_charge(const builder *b, charges *c, gp_charge charge, int weight)
{
    if (charge.from <= c->left.first) {
        c->always += weight;
        c->if_right -= weight;
    } else if (charge.from <= c->left.last) { /* (1 - s) * d = d - s + u */
        int t = next_position(b, c->leaf, charge.from);
        c->sides[t] += weight;
        c->if_right -= weight;
        c->weights[t] += weight;
    }
    if (charge.until > c->right.last)
        c->if_right += weight;
    else if (charge.until > c->right.first)
        c->weights[next_position(b, c->leaf, charge.until)] += weight;
}

static void add_product(builder *b, charges *c, int clade, int sibling, int t)
{
    if (t <= c->right.first) /* u is 0 */
        return;
    if (t > c->right.last) { /* u is s */
        c->if_right += c->weights[t];
    } else if (t <= c->left.first) { /* u is 1 - d */
        c->always += c->weights[t];
        c->sides[t] -= c->weights[t];
    } else {
        int product = gp_lp_add_column(b->lp, "u_%d_%d_%d", c->leaf, sibling, t);
        gp_lp_add(b->lp, product, 1);
        gp_lp_add(b->lp, beyond(b, c->leaf, t), 1);
        gp_add_is_right(b->rotations, b->lp, clade, sibling, -1);
        gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
        add_to_sum(b, product, c->weights[t]);
    }
}

static void sum_leaf(builder *b, int leaf, int clade, int sibling)
{
    const gp_node *own = &b->doc->nodes[leaf], *other = &b->doc->nodes[sibling];
    int n = b->n, *rows = memset(b->weights, 0, 2 * (size_t)n * sizeof(int));
    charges c = {leaf, span_of(b->places[0] + own->first_leaf * n, n),
                 span_of(b->places[1] + own->first_leaf * n, n), .sides = rows,
                 .weights = rows + n};
    const gp_bundles *bundles = &b->flows->bundles;
    GP_EACH_BUNDLE (bundles, own, p) {
        if (!gp_budget_poll(b->budget, (int64_t)CHARGE_WORK * gp_bundles_below(bundles, other)))
            return;
        GP_EACH_BUNDLE (bundles, other, q)
            take_charge(b, &c, gp_bundle_charge(&b->flows->geometry, bundles, p, q),
                        p->weight * q->weight);
    }
    for (int t = 0; t < n; t++) {
        if (c.weights[t] > 0)
            add_product(b, &c, clade, sibling, t);
        if (c.sides[t] != 0)
            add_to_sum(b, beyond(b, leaf, t), c.sides[t]);
    }
    add_to_sum(b, GP_LP_CONSTANT, c.always + (clade < sibling ? 0 : c.if_right));
    add_to_sum(b, gp_rotation_column(b->rotations, clade, sibling),
               clade < sibling ? c.if_right : -c.if_right);
}

static void bound_by_pairs(builder *b, int v, int layer)
{
    const gp_doc *doc = b->doc;
    b->sum_count = 0;
    GP_EACH_CHILD (doc, v, c)
        GP_EACH_CHILD (doc, v, e) {
            if (e == c || gp_lp_is_full(b->lp) || b->budget->stop != GP_RUNNING)
                continue;
            find_places(b, c, e);
            for (int i = 0; i < doc->nodes[c].leaf_count; i++)
                sum_leaf(b, doc->leaves[doc->nodes[c].first_leaf + i], c, e);
        }
    gp_lp_add(b->lp, layer, 1);
    for (int i = 0; i < b->sum_count; i++)
        gp_lp_add(b->lp, b->sum[i].column, -b->sum[i].factor);
    gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
}

static void bound_by_flows(const builder *b, int v, int layer)
{
    if (!gp_flows_weigh_layer(b->flows, v, b->budget))
        return;
    gp_lp_add(b->lp, layer, 1);
    for (int u = v; u < b->doc->nodes[v].end; u++)
        for (int arc = 0; arc < b->flows->nodes[u].orders * b->n; arc++)
            add_arc(b, u, arc, -b->flows->nodes[u].weight[arc]);
    gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
}

static void add_layer(builder *b, int v)
{
    int layer = gp_lp_add_column(b->lp, "z_%d", v);
    b->lp->columns[layer].upper = GP_LP_UNBOUNDED;
    b->lp->columns[layer].cost = 1;
    bound_by_pairs(b, v, layer);
    if (b->flows->nodes[v].orders > 0)
        bound_by_flows(b, v, layer);
}

static void chain_thresholds(const builder *b, int leaf)
{
    for (int t = b->n - 1, next = b->n; t >= 0; t--) {
        if (!b->beyond[leaf][t])
            continue;
        gp_lp_add(b->lp, b->beyond[leaf][t], -1);
        if (next < b->n)
            gp_lp_add(b->lp, b->beyond[leaf][next], 1);
        while (next > t)
            add_inflow(b, leaf, --next, 1);
        gp_lp_end_row(b->lp, GP_LP_EQUAL);
    }
}

void gp_build_tight_model(const gp_rotation_columns *rotations, gp_flows *flows, gp_budget *budget,
                          gp_lp *lp)
{
    const gp_doc *doc = flows->doc;
    builder b = {.rotations = rotations,
                 .flows = flows,
                 .doc = doc,
                 .lp = lp,
                 .budget = budget,
                 .n = doc->leaf_count};
    b.arcs = GP_ARENA_NEW(&b.arena, int *, doc->node_count);
    b.starts = GP_ARENA_NEW(&b.arena, int *, doc->node_count);
    b.beyond = GP_ARENA_NEW(&b.arena, int *, doc->node_count);
    b.places[0] = GP_ARENA_NEW(&b.arena, bool, b.n *b.n);
    b.places[1] = GP_ARENA_NEW(&b.arena, bool, b.n *b.n);
    b.weights = GP_ARENA_NEW(&b.arena, int, 2 * b.n);
    for (int v = 0; v < doc->node_count; v++)
        declare_node(&b, v);
    for (int v = 0; v < doc->node_count && !gp_lp_is_full(lp); v++) {
        if (!doc->nodes[v].is_leaf && !gp_budget_spend(budget, 2 * gp_flows_layer_work(flows, v)))
            break;
        add_network(&b, v);
        if (doc->nodes[v].child_count > 1)
            add_layer(&b, v);
    }
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        chain_thresholds(&b, doc->leaves[leaf]);
    free(b.sum);
    gp_arena_free(&b.arena);
}
