#include "solve/lineup.h"

#include <assert.h>
#include <string.h>

static int start_after(const gp_lineup *lineup, unsigned placed, int start)
{
    for (; placed; placed &= placed - 1)
        start += lineup->size[__builtin_ctz(placed)];
    return start;
}

/* rest(S) = min over c not in S of cost(c, after S) + rest(S + c). Sets *next to that c. */
static double best_after(const gp_lineup *lineup, unsigned placed, int start, const double *rest,
                         int *next)
{
    unsigned open = ((1U << lineup->count) - 1) & ~placed;
    int at = start_after(lineup, placed, start);
    double least = INFINITY;
    for (*next = __builtin_ctz(open); open; open &= open - 1) {
        int c = __builtin_ctz(open);
        double cost = lineup->cost[c][at] + rest[placed | 1U << c];
        for (unsigned left = lineup->has_extra ? placed : 0; left; left &= left - 1)
            cost += lineup->extra[c][__builtin_ctz(left)][at];
        if (gp_is_cheaper(cost, least)) {
            least = cost;
            *next = c;
        }
    }
    return least;
}

/* A code's digits, lowest first, say which of the siblings that remain comes next. */
double gp_lineup_best(const gp_lineup *lineup, int start, double *scratch, gp_order_code *code)
{
    unsigned all = (1U << lineup->count) - 1, placed = all;
    int next;
    scratch[all] = 0;
    while (placed > 0) {
        placed--;
        scratch[placed] = best_after(lineup, placed, start, scratch, &next);
    }
    *code = 0;
    for (gp_order_code unit = 1, open = (gp_order_code)lineup->count; open > 1; unit *= open--) {
        best_after(lineup, placed, start, scratch, &next);
        *code += unit * (gp_order_code)__builtin_popcount(~placed & ((1U << next) - 1));
        placed |= 1U << next;
    }
    return scratch[0];
}

int64_t gp_lineup_work(int count, bool has_extra)
{
    return ((int64_t)count << count) * (has_extra ? 2 + count / 4 : 2);
}

gp_order_code gp_lineup_orders(const gp_node *node)
{
    assert(!gp_is_too_wide(node, GP_WIDEST_LINEUP));
    gp_order_code orders = 1;
    for (int count = 2; count <= node->child_count && !node->fixed; count++)
        orders *= (gp_order_code)count;
    return orders;
}

void gp_lineup_apply(gp_order_code code, int *items, int count)
{
    for (; code > 0; code /= (gp_order_code)count--, items++) {
        size_t digit = (size_t)(code % (gp_order_code)count);
        int chosen = items[digit];
        memmove(items + 1, items, digit * sizeof *items);
        items[0] = chosen;
    }
}

int gp_lineup_bits(int count)
{
    return count <= 2    ? 1
           : count <= 3  ? 4
           : count <= 5  ? 8
           : count <= 8  ? 16
           : count <= 12 ? 32
                         : 64;
}

int gp_affordable_width(const gp_doc *doc, bool has_charges, int64_t work)
{
    int64_t starts[GP_WIDEST_LINEUP + 1] = {0};
    for (const gp_node *node = doc->nodes; node < doc->nodes + doc->node_count; node++)
        if (node->child_count <= GP_WIDEST_LINEUP && !node->fixed)
            starts[node->child_count] += doc->leaf_count - node->leaf_count + 1;
    double spent = 0;
    for (int count = 3; count <= GP_WIDEST_LINEUP; count++) {
        spent += (double)starts[count] * (double)gp_lineup_work(count, has_charges);
        if (spent > (double)work)
            return count - 1;
    }
    return GP_WIDEST_LINEUP;
}

bool gp_has_too_wide(const gp_doc *doc, int widest)
{
    for (int v = 0; v < doc->node_count; v++)
        if (gp_is_too_wide(&doc->nodes[v], widest))
            return true;
    return false;
}
