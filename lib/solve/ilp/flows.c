#include "solve/ilp/flows.h"

#include <string.h>

#include "solve/lineup.h"
#include "solve/spans.h"

enum { WIDEST_LISTED = 4, NEVER = 1 << 29, CELL_WORK = 12, CHARGE_WORK = 12 };

struct gp_flow_tables {
    int *inside;   /* by start: the least cost of the subtree */
    int *outside;  /* by start: the least cost of all the rest */
    int *total;    /* by arc: its weights in all layers */
    bool *reached; /* by start */
};

static int plus(int a, int b)
{
    return GP_MIN(a + b, NEVER);
}

static int count_orders(const gp_node *node)
{
    return node->is_leaf || gp_is_too_wide(node, WIDEST_LISTED) ? 0 : (int)gp_lineup_orders(node);
}

static void list_offsets(gp_flows *f, int v)
{
    const gp_node *nodes = f->doc->nodes;
    int *children = GP_ARENA_NEW(&f->arena, int, nodes[v].child_count);
    GP_EACH_CHILD (f->doc, v, child)
        f->nodes[child].offset = GP_ARENA_NEW(&f->arena, int, f->nodes[v].orders);
    for (int order = 0; order < f->nodes[v].orders; order++) {
        int count = 0;
        GP_EACH_CHILD (f->doc, v, child)
            children[count++] = child;
        gp_lineup_apply((gp_order_code)order, children, count);
        for (int i = 0, at = 0; i < count; at += nodes[children[i++]].leaf_count)
            f->nodes[children[i]].offset[order] = at;
    }
}

static void init_node(gp_flows *f, int v)
{
    const gp_node *node = &f->doc->nodes[v];
    gp_flow_node *own = &f->nodes[v];
    int n = f->doc->leaf_count, arcs = n * (own->orders = count_orders(node));
    own->starts = GP_ARENA_NEW(&f->arena, bool, n);
    own->arcs = GP_ARENA_NEW(&f->arena, bool, arcs);
    own->weight = GP_ARENA_NEW(&f->arena, int, arcs);
    f->tables[v] = (struct gp_flow_tables){
        GP_ARENA_NEW(&f->arena, int, n), GP_ARENA_NEW(&f->arena, int, n),
        GP_ARENA_NEW(&f->arena, int, arcs), GP_ARENA_NEW(&f->arena, bool, n)};
    for (int start = node->lowest; start + node->leaf_count - 1 <= node->highest; start++)
        own->starts[start] = true;
    for (int arc = 0; arc < arcs; arc++)
        own->arcs[arc] = own->starts[arc % n];
    list_offsets(f, v);
}

/* Where the child can start, when its parent's orders are not listed. */
static gp_span room_for(const gp_flows *f, int child, int start)
{
    const gp_node *node = &f->doc->nodes[child];
    return (gp_span){start, start + f->doc->nodes[node->parent].leaf_count - node->leaf_count};
}

static int least_inside(const gp_flows *f, int child, int start)
{
    gp_span room = room_for(f, child, start);
    int least = NEVER;
    for (int at = room.first; at <= room.last; at++)
        least = GP_MIN(least, f->tables[child].inside[at]);
    return least;
}

/* The least cost of v's children, if v takes this order and start. */
static int cost_below(const gp_flows *f, int v, int order, int start)
{
    int cost = 0;
    GP_EACH_CHILD (f->doc, v, child)
        cost = plus(cost, f->nodes[v].orders
                              ? f->tables[child].inside[start + f->nodes[child].offset[order]]
                              : least_inside(f, child, start));
    return cost;
}

/* Fills `inside` for an inner node; the arcs cost their totals, or else nothing. */
static void gather(const gp_flows *f, int v, bool with_totals)
{
    const gp_flow_node *node = &f->nodes[v];
    for (int start = 0, n = f->doc->leaf_count; start < n; start++) {
        int least = node->starts[start] && node->orders == 0 ? cost_below(f, v, 0, start) : NEVER;
        for (int order = 0, arc = start; order < node->orders; order++, arc += n) {
            if (!node->arcs[arc])
                continue;
            int cost =
                plus(with_totals ? f->tables[v].total[arc] : 0, cost_below(f, v, order, start));
            least = GP_MIN(least, cost);
        }
        f->tables[v].inside[start] = least;
    }
}

/* Marks the children's starts that v reaches from this one, in one order or (-1) in any. */
static void reach_from(const gp_flows *f, int v, int start, int only)
{
    const gp_flow_node *node = &f->nodes[v];
    GP_EACH_CHILD (f->doc, v, child) {
        bool *reached = f->tables[child].reached;
        gp_span room = room_for(f, child, start);
        for (int at = room.first; node->orders == 0 && at <= room.last; at++)
            reached[at] = f->nodes[child].starts[at];
        for (int order = 0; order < node->orders; order++)
            if ((only < 0 || order == only) && node->arcs[order * f->doc->leaf_count + start])
                reached[start + f->nodes[child].offset[order]] = true;
    }
}

void gp_flows_follow(gp_flows *f, int v, int order)
{
    int n = f->doc->leaf_count;
    for (int u = v + 1; u < f->doc->nodes[v].end; u++)
        memset(f->tables[u].reached, 0, (size_t)n);
    for (int u = v; u < f->doc->nodes[v].end; u++)
        for (int start = 0; start < n && !f->doc->nodes[u].is_leaf; start++)
            if (u == v ? f->nodes[v].starts[start] : f->tables[u].reached[start])
                reach_from(f, u, start, u == v ? order : -1);
}

const bool *gp_flows_reached(const gp_flows *f, int v)
{
    return f->tables[v].reached;
}

/* Fills a leaf's `inside` with its charges from the siblings of `clade`, in this order of them. */
static void charge_leaf(const gp_flows *f, int leaf, int clade, int order)
{
    const gp_doc *doc = f->doc;
    int n = doc->leaf_count, *row = memset(f->tables[leaf].inside, 0, (size_t)n * sizeof(int));
    GP_EACH_CHILD (doc, doc->nodes[clade].parent, sibling) {
        bool left = f->nodes[clade].offset[order] < f->nodes[sibling].offset[order];
        if (sibling == clade)
            continue;
        GP_EACH_BUNDLE (&f->bundles, &doc->nodes[leaf], p)
            GP_EACH_BUNDLE (&f->bundles, &doc->nodes[sibling], q) {
                gp_charge charge = gp_bundle_charge(&f->geometry, &f->bundles, p, q);
                int step = left ? charge.from : charge.until, weight = p->weight * q->weight;
                row[0] += left ? 0 : weight;
                if (step < n)
                    row[step] += left ? weight : -weight;
            }
    }
    for (int at = 0, sum = 0; at < n; at++) {
        sum += row[at];
        row[at] = f->nodes[leaf].starts[at] ? sum : NEVER;
    }
}

static void lower_to_regrets(const gp_flows *f, int u)
{
    const gp_flow_node *node = &f->nodes[u];
    for (int order = 0, n = f->doc->leaf_count; order < node->orders; order++)
        for (int start = 0, arc = order * n; start < n; start++, arc++) {
            if (!node->arcs[arc] || !f->tables[u].reached[start])
                continue;
            int regret = cost_below(f, u, order, start) - f->tables[u].inside[start];
            node->weight[arc] = GP_MIN(node->weight[arc], regret);
        }
}

static int64_t pair_work(const gp_flows *f, int u, int v)
{
    const gp_node *nodes = f->doc->nodes;
    return (int64_t)CHARGE_WORK * gp_bundles_below(&f->bundles, &nodes[u]) *
           gp_bundles_below(&f->bundles, &nodes[v]);
}

static void weigh_order(gp_flows *f, int v, int order, gp_budget *budget)
{
    const gp_doc *doc = f->doc;
    gp_flows_follow(f, v, order);
    GP_EACH_CHILD (doc, v, child)
        for (int u = doc->nodes[child].end - 1; u >= child; u--) {
            if (doc->nodes[u].is_leaf) {
                if (!gp_budget_poll(budget, pair_work(f, u, v)))
                    return;
                charge_leaf(f, u, child, order);
            } else {
                gather(f, u, false);
                lower_to_regrets(f, u);
            }
        }
    for (int start = 0, arc = order * doc->leaf_count; start < doc->leaf_count; start++, arc++)
        if (f->nodes[v].arcs[arc])
            f->nodes[v].weight[arc] = cost_below(f, v, order, start);
}

bool gp_flows_weigh_layer(gp_flows *f, int v, gp_budget *budget)
{
    int n = f->doc->leaf_count;
    for (int u = v; u < f->doc->nodes[v].end; u++)
        for (int arc = 0; arc < f->nodes[u].orders * n; arc++)
            f->nodes[u].weight[arc] = NEVER;
    for (int order = 0; order < f->nodes[v].orders; order++)
        if (memchr(f->nodes[v].arcs + order * n, true, (size_t)n))
            weigh_order(f, v, order, budget);
    return budget->stop == GP_RUNNING;
}

int64_t gp_flows_layer_work(const gp_flows *f, int v)
{
    const gp_node *node = &f->doc->nodes[v];
    return ((int64_t)CELL_WORK * (node->end - v) * f->doc->leaf_count + pair_work(f, v, v)) *
           GP_MAX(f->nodes[v].orders, 1);
}

/* Stops short if the budget ends, which only weakens the totals. */
static void sum_layers(gp_flows *f, gp_budget *budget)
{
    const gp_doc *doc = f->doc;
    int n = doc->leaf_count;
    for (int v = 0; v < doc->node_count; v++)
        memset(f->tables[v].total, 0, (size_t)(f->nodes[v].orders * n) * sizeof(int));
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (f->nodes[v].orders == 0 || !gp_budget_spend(budget, gp_flows_layer_work(f, v)) ||
            !gp_flows_weigh_layer(f, v, budget))
            continue;
        for (int u = v; u < node->end; u++)
            for (int arc = 0; arc < f->nodes[u].orders * n; arc++)
                f->tables[u].total[arc] = plus(f->tables[u].total[arc], f->nodes[u].weight[arc]);
    }
}

/* Tells the children that an order through this arc of v costs at least `cost`. */
static void scatter(const gp_flows *f, int v, int order, int start, int cost)
{
    GP_EACH_CHILD (f->doc, v, child) {
        bool listed = f->nodes[v].orders > 0;
        int at = listed ? start + f->nodes[child].offset[order] : start;
        int rest = cost - (listed ? f->tables[child].inside[at] : least_inside(f, child, start));
        for (int last = listed ? at : room_for(f, child, start).last; at <= last; at++)
            f->tables[child].outside[at] = GP_MIN(f->tables[child].outside[at], rest);
    }
}

/* Returns the number of arcs dropped. */
static int prune_start(const gp_flows *f, int v, int start, int most)
{
    const gp_flow_node *node = &f->nodes[v];
    int outside = f->tables[v].outside[start], dropped = 0;
    int best = plus(outside, f->tables[v].inside[start]);
    node->starts[start] = best <= most;
    if (node->starts[start] && node->orders == 0)
        scatter(f, v, 0, start, best);
    for (int order = 0, arc = start; order < node->orders; order++, arc += f->doc->leaf_count) {
        if (!node->arcs[arc])
            continue;
        int cost = plus(outside, plus(f->tables[v].total[arc], cost_below(f, v, order, start)));
        node->arcs[arc] = cost <= most;
        if (node->arcs[arc])
            scatter(f, v, order, start, cost);
        dropped += !node->arcs[arc];
    }
    return dropped;
}

/* The dynamic program over the totals, up the tree and down again. Returns the arcs dropped. */
static int prune_once(const gp_flows *f, int most)
{
    int n = f->doc->leaf_count, dropped = 0;
    for (int v = f->doc->node_count - 1; v >= 0; v--) {
        for (int start = 0; start < n; start++) {
            f->tables[v].inside[start] = f->nodes[v].starts[start] ? 0 : NEVER;
            f->tables[v].outside[start] = v == 0 ? 0 : NEVER;
        }
        if (!f->doc->nodes[v].is_leaf)
            gather(f, v, true);
    }
    for (int v = 0; v < f->doc->node_count; v++)
        for (int start = 0; start < n; start++)
            dropped += prune_start(f, v, start, most);
    return dropped;
}

int64_t gp_flows_prune(gp_flows *f, int64_t most, gp_budget *budget)
{
    int bound = 0;
    for (int dropped = 1; dropped > 0 && budget->stop == GP_RUNNING;) {
        sum_layers(f, budget);
        dropped = prune_once(f, (int)GP_MIN(most, NEVER - 1));
        bound = GP_MAX(bound, f->tables[0].inside[0]);
    }
    return bound;
}

gp_flows gp_flows_of(const gp_doc *doc)
{
    gp_flows f = {.doc = doc, .geometry = gp_geometry_of(doc), .bundles = gp_bundles_of(doc)};
    f.nodes = GP_ARENA_NEW(&f.arena, gp_flow_node, doc->node_count);
    f.tables = GP_ARENA_NEW(&f.arena, struct gp_flow_tables, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        init_node(&f, v);
    prune_once(&f, NEVER - 1);
    return f;
}

void gp_flows_free(gp_flows *f)
{
    gp_bundles_free(&f->bundles);
    gp_arena_free(&f->arena);
}
