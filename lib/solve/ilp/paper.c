/* The paper's model: x_p_q allows two leaders to cross, and d_p_q says that p's leader passes
 * right of q, which a big M ties to the position of p's leaf. Thresholds are rounded to positions
 * exactly. A leader that can touch q needs a second variable, e_p_q, for passing clear of it. */
#include "solve/ilp/models.h"

#include "model/geometry.h"

enum { PAIR_WORK = 1000 };

typedef struct {
    const gp_rotation_columns *rotations;
    const gp_doc *doc;
    gp_geometry geometry;
    gp_lp *lp;
    gp_budget *budget;
} builder;

/* A site, and the child of the common ancestor that it is in. */
typedef struct {
    int site, clade;
} member;

static void add_start(const builder *b, int v, int factor)
{
    for (; v > 0; v = b->doc->nodes[v].parent)
        gp_add_offset(b->rotations, b->lp, v, factor);
}

/* Adds a column that is 1 exactly if p's leaf is at the threshold or beyond. */
static int add_side(const builder *b, char letter, int p, int q, int threshold)
{
    int side = gp_lp_add_column(b->lp, "%c_%d_%d", letter, p, q), big = b->doc->leaf_count;
    b->lp->columns[side].integer = true;
    for (int sign = 1; sign >= -1; sign -= 2) {
        add_start(b, b->doc->sites[p].node, sign);
        gp_lp_add(b->lp, side, -sign * big);
        gp_lp_add(b->lp, GP_LP_CONSTANT, sign > 0 ? big - threshold : threshold - 1);
        gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
    }
    return side;
}

/* crossing >= sign * ([p's leaf is right of q's] - factor * side). For a pair that is not
 * undecided, `side` is GP_LP_CONSTANT and the factor says which side that is. */
static void add_crossing_row(const builder *b, int crossing, member p, member q, int sign, int side,
                             int factor)
{
    gp_lp_add(b->lp, crossing, 1);
    gp_add_is_right(b->rotations, b->lp, p.clade, q.clade, -sign);
    gp_lp_add(b->lp, side, sign * factor);
    gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
}

static void add_charge(const builder *b, int crossing, member p, member q)
{
    gp_charge charge = gp_charge_of(&b->geometry, &b->doc->sites[p.site], &b->doc->sites[q.site]);
    int n = b->doc->leaf_count, side = GP_LP_CONSTANT;
    if (charge.from > 0 && charge.from < n)
        side = add_side(b, 'd', p.site, q.site, charge.from);
    if (charge.from < n)
        add_crossing_row(b, crossing, p, q, -1, side, 1);
    if (charge.until > 0 && charge.until < n && charge.until != charge.from)
        side = add_side(b, 'e', p.site, q.site, charge.until);
    if (charge.until > 0)
        add_crossing_row(b, crossing, p, q, 1, side, charge.until < n);
}

static void add_pairs(const builder *b, int c, int d)
{
    const gp_node *left = &b->doc->nodes[c], *right = &b->doc->nodes[d];
    for (int p = left->first_site; p < left->first_site + left->leader_site_count; p++)
        for (int q = right->first_site; q < right->first_site + right->leader_site_count; q++) {
            if (gp_lp_is_full(b->lp) || !gp_budget_spend(b->budget, PAIR_WORK))
                return;
            int crossing = gp_lp_add_column(b->lp, "x_%d_%d", p, q);
            b->lp->columns[crossing].integer = true;
            b->lp->columns[crossing].cost = 1;
            add_charge(b, crossing, (member){p, c}, (member){q, d});
            add_charge(b, crossing, (member){q, d}, (member){p, c});
        }
}

static void add_pins(const builder *b, int v)
{
    const gp_node *node = &b->doc->nodes[v], *parent = &b->doc->nodes[node->parent];
    if (node->lowest > parent->lowest) {
        add_start(b, v, 1);
        gp_lp_add(b->lp, GP_LP_CONSTANT, -node->lowest);
        gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
    }
    if (node->highest < parent->highest) {
        add_start(b, v, -1);
        gp_lp_add(b->lp, GP_LP_CONSTANT, node->highest - node->leaf_count + 1);
        gp_lp_end_row(b->lp, GP_LP_AT_LEAST);
    }
}

void gp_build_paper_model(const gp_rotation_columns *rotations, gp_budget *budget, gp_lp *lp)
{
    const gp_doc *doc = rotations->doc;
    builder b = {rotations, doc, gp_geometry_of(doc), lp, budget};
    for (int c = 1; c < doc->node_count; c++) {
        add_pins(&b, c);
        for (int d = doc->nodes[c].end; d < doc->nodes[doc->nodes[c].parent].end;
             d = doc->nodes[d].end)
            add_pairs(&b, c, d);
    }
}
