/* A Lagrangian bound; gp-design(7) has the argument. The large nodes form the top of the tree, and
 * the small clades below it count their own crossings in cells.c. For the rest, the sites of one
 * class of small clades at one point are a payer. In each cell, a payer chooses by itself which
 * siblings of its clade and of the ancestors stand on its left, as far as they fit there, and each
 * pair of siblings chooses its order by itself too. A multiplier for each payer and sibling moves
 * cost from the one choice to the other, and one for each cell stands in for its length.
 *
 * Any multipliers give a true bound, which is summed in integers. Subgradient steps raise it. */
#include "solve/exact/few.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"

/* What the sites or the leaves of all siblings together weigh in a sum of 32 bits. */
enum { FULL_WEIGHT = 1 << 27, MOST_UNIT = 1 << 12 };

/* For a cell's multiplier, so that no sum over a million leaves comes near GP_NEVER. */
static const double MOST_PER_LEAF = 0x1p36;

typedef struct {
    int class, point;
    int sites;            /* of all members */
    int32_t *multipliers; /* by side */
    float *momenta;       /* likewise */
    /* By cell: the multiplier on the leaves that stand left of it, and its last step. */
    int32_t rates[GP_MOST_CELLS];
    float rate_steps[GP_MOST_CELLS];
    gp_by_cell costs, taken; /* of one site, and how many are there */
} payer;

/* A large node. Its sides are the classes of the children of its ancestors, and then of its own. */
typedef struct top_node {
    struct top_node *parent;
    int node, class; /* the latter among its parent's children */
    gp_class *classes;
    int class_count, first_side, lanes;
    int first_payer, end_payer;
    int32_t *counts, *sizes, *sites; /* by side: its members, and what one of them has */
    int32_t *more_if_left;           /* by point, cell and side: a site's cost for one member */
    int64_t *paid;                   /* by class and side: the multipliers of all sites below */
    float *is_left;                  /* by class and side: whether that was chosen to be left */
} top_node;

typedef struct {
    const gp_few *few;
    gp_cells cells;
    gp_charge_table charges[GP_MOST_CELLS];
    gp_arena arena;
    top_node *top;
    payer *payers; /* the first is none, and has no costs */
    int *payer_of; /* by bundle */
    int top_count, payer_count, payer_capacity;
    int32_t most_rate;
    float step;         /* of the multipliers, in units */
    gp_by_cell lengths; /* the multipliers of the cells */
    double length_momenta[GP_MOST_CELLS];
} relaxation;

static int32_t *side_row(const relaxation *r, const top_node *t, int point, int cell)
{
    return t->more_if_left + (size_t)(point * r->cells.count + cell) * (size_t)t->lanes;
}

static void list_sides(relaxation *r, top_node *t)
{
    t->lanes = gp_whole_lanes(t->first_side + t->class_count);
    t->counts = GP_ARENA_NEW(&r->arena, int32_t, (3 + r->few->points * r->cells.count) * t->lanes);
    t->sizes = t->counts + t->lanes;
    t->sites = t->sizes + t->lanes;
    t->more_if_left = t->sites + t->lanes;
    t->paid = GP_ARENA_NEW(&r->arena, int64_t, t->class_count * t->lanes);
    t->is_left = GP_ARENA_NEW(&r->arena, float, t->class_count * t->lanes);
    for (int row = 0; t->parent && row < 3 + r->few->points * r->cells.count; row++)
        memcpy(t->counts + row * t->lanes, t->parent->counts + row * t->parent->lanes,
               (size_t)t->first_side * sizeof(int32_t));
    if (t->parent)
        t->counts[t->parent->first_side + t->class] = 0;
    for (int c = 0, side = t->first_side; c < t->class_count; c++, side++) {
        const gp_class *class = &t->classes[c];
        t->counts[side] = class->count;
        t->sizes[side] = class->size;
        t->sites[side] = r->few->doc->nodes[class->members[0]].leader_site_count;
        for (int p = 0; p < r->few->points; p++)
            for (int cell = 0; cell < r->cells.count; cell++)
                side_row(r, t, p, cell)[side] =
                    r->cells.unit *
                    (int32_t)gp_dot(&r->charges[cell].more_if_left[p], &class->sites);
    }
}

/* Its multipliers begin as its mean costs over the row. */
static void add_payer(relaxation *r, const top_node *t, int c, int point)
{
    const gp_class *class = &t->classes[c];
    payer p = {c, point, class->count * class->sites.at[point],
               GP_ARENA_NEW(&r->arena, int32_t, t->lanes),
               .momenta = GP_ARENA_NEW(&r->arena, float, t->lanes)};
    for (int cell = 0; cell < r->cells.count; cell++) {
        const int32_t *row = side_row(r, t, point, cell);
        float part = (float)(r->cells.first[cell + 1] - r->cells.first[cell]) /
                     (float)r->few->doc->leaf_count;
        for (int side = 0; side < t->lanes; side++)
            p.multipliers[side] += (int32_t)(part * (float)row[side]);
    }
    for (int i = 0; i < class->count; i++)
        GP_EACH_BUNDLE (r->few->bundles, &r->few->doc->nodes[class->members[i]], bundle)
            if (bundle->point == point)
                r->payer_of[bundle - r->few->bundles->items] = r->payer_count;
    GP_RESERVE(r->payers, r->payer_capacity, r->payer_count + 1);
    r->payers[r->payer_count++] = p;
}

/* Its large children join the top, and the others become payers. */
static void add_children(relaxation *r, top_node *t)
{
    t->classes = GP_ARENA_NEW(&r->arena, gp_class, r->few->doc->nodes[t->node].child_count);
    t->class_count = gp_few_classes(r->few, t->node, r->cells.small_leaves, t->classes);
    list_sides(r, t);
    t->first_payer = r->payer_count;
    for (int c = 0; c < t->class_count; c++) {
        bool is_large = t->classes[c].size > r->cells.small_leaves;
        if (is_large)
            r->top[r->top_count++] = (top_node){t, t->classes[c].members[0], c,
                                                .first_side = t->first_side + t->class_count};
        for (int p = 0; !is_large && p < r->few->points; p++)
            if (t->classes[c].sites.at[p] > 0)
                add_payer(r, t, c, p);
    }
    t->end_payer = r->payer_count;
}

/* What one site of a payer pays at the least in a cell, beyond its cost with all siblings on its
 * right. It takes to its left those whose terms are negative. Sets *direction to that in which the
 * rate should move for them to fit. */
GP_INLINE int64_t least_payment(const relaxation *r, const top_node *t, const payer *p, int cell,
                                int *direction)
{
    const int32_t *row = side_row(r, t, p->point, cell), *multipliers = p->multipliers;
    const int32_t *counts = t->counts, *sizes = t->sizes;
    int32_t rate = p->rates[cell], sum = 0, filled = 0;
    int lanes = t->lanes & -GP_LANES;
#pragma omp simd reduction(+ : sum, filled)
    for (int side = 0; side < lanes; side++) {
        int32_t term = row[side] - multipliers[side] - rate * sizes[side];
        int32_t taken = term < 0 ? counts[side] : 0;
        sum += taken * term;
        filled += taken * sizes[side];
    }
    int least = GP_MAX(r->cells.first[cell] - t->classes[p->class].size + 1, 0),
        most = r->cells.first[cell + 1] - 1;
    int wanted = rate > 0 ? least : rate < 0 ? most : GP_MAX(least, GP_MIN(filled, most));
    *direction = (filled < wanted) - (filled > wanted);
    return sum + (int64_t)rate * wanted;
}

/* The step grows while it keeps its direction, and is halved when it turns. It stops at 0. */
static inline void step_rate(const relaxation *r, payer *p, int cell, int direction)
{
    float *step = &p->rate_steps[cell];
    float size = fabsf(*step) * ((float)direction * *step > 0 ? 1.4f : 0.5f);
    *step =
        (float)direction * GP_MIN(GP_MAX(size, (float)GP_RATE_STEP * r->step), (float)r->most_rate);
    int32_t old = p->rates[cell], rate = old + (int32_t)*step;
    p->rates[cell] =
        (int64_t)old * rate < 0 ? 0 : GP_MAX(GP_MIN(rate, r->most_rate), -r->most_rate);
}

static GP_VECTORISED void let_payers_choose(const relaxation *r, const top_node *t)
{
    for (payer *p = r->payers + t->first_payer; p < r->payers + t->end_payer; p++) {
        gp_counts others = r->few->below[0];
        gp_counts_add(&others, &t->classes[p->class].sites, -1);
        t->counts[t->first_side + p->class]--;
        for (int cell = 0; cell < r->cells.count; cell++) {
            int direction;
            int64_t cost = least_payment(r, t, p, cell, &direction);
            if (direction != 0) {
                step_rate(r, p, cell, direction);
                int64_t other = least_payment(r, t, p, cell, &direction);
                cost = GP_MAX(cost, other);
            }
            p->costs.in[cell] =
                cost +
                r->cells.unit * (int64_t)gp_dot(&r->charges[cell].if_right[p->point], &others);
            p->taken.in[cell] = 0;
        }
        t->counts[t->first_side + p->class]++;
        int64_t *paid = t->paid + p->class * t->lanes, sites = p->sites;
        const int32_t *multipliers = p->multipliers;
        int lanes = t->lanes & -GP_LANES;
#pragma omp simd
        for (int side = 0; side < lanes; side++)
            paid[side] += sites * multipliers[side];
    }
}

/* Lets each pair of children take its cheaper order, and returns the sum. The payers' multipliers
 * must be in `paid`, which is passed on to the parent and cleared. */
static int64_t let_pairs_choose(const top_node *t)
{
    int64_t sum = 0;
    for (int a = 0; a < t->class_count; a++) {
        int64_t *paid = t->paid + a * t->lanes;
        int64_t twice = paid[t->first_side + a] * (t->classes[a].count - 1);
        sum += (twice - (twice < 0)) / 2;
        t->is_left[a * t->lanes + t->first_side + a] = 0.5f;
        for (int b = 0; b < a; b++) {
            int ab = a * t->lanes + t->first_side + b, ba = b * t->lanes + t->first_side + a;
            int64_t b_first = t->paid[ab] * t->classes[b].count,
                    a_first = t->paid[ba] * t->classes[a].count;
            sum += GP_MIN(a_first, b_first);
            t->is_left[ab] = a_first == b_first ? 0.5f : (float)(b_first < a_first);
            t->is_left[ba] = 1 - t->is_left[ab];
        }
        for (int side = 0; side < t->first_side; side++)
            t->parent->paid[t->class * t->parent->lanes + side] += paid[side];
    }
    memset(t->paid, 0, (size_t)(t->class_count * t->lanes) * sizeof *t->paid);
    return sum;
}

static inline payer *payer_of(const relaxation *r, const gp_bundle *bundle)
{
    return &r->payers[r->payer_of[bundle - r->few->bundles->items]];
}

static inline void add_by_cell(gp_by_cell *restrict sum, const gp_by_cell *restrict term, int times)
{
    for (int cell = 0; cell < GP_MOST_CELLS; cell++)
        sum->in[cell] += times * term->in[cell];
}

/* The bound for the present multipliers, in units. */
static GP_VECTORISED int64_t evaluate(const relaxation *r)
{
    const gp_doc *doc = r->few->doc;
    int64_t bound = 0;
    for (int i = r->top_count - 1; i >= 0; i--) {
        let_payers_choose(r, &r->top[i]);
        bound += let_pairs_choose(&r->top[i]);
    }
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        r->cells.costs[doc->leaves[leaf]] = r->lengths;
    GP_EACH_BUNDLE (r->few->bundles, doc->nodes, bundle)
        add_by_cell(&r->cells.costs[doc->leaves[bundle->leaf]], &payer_of(r, bundle)->costs,
                    bundle->weight);
    for (int cell = 0; cell < r->cells.count; cell++)
        bound -= r->lengths.in[cell] * (r->cells.first[cell + 1] - r->cells.first[cell]);
    return bound + gp_cells_solve(&r->cells);
}

/* A multiplier rises while the pair puts the sibling on the left more than the payer does. */
static GP_VECTORISED void step_payer(const relaxation *r, const top_node *t, const payer *p)
{
    const float *is_left = t->is_left + p->class * t->lanes;
    const int32_t *sizes = t->sizes, *sites = t->sites;
    int32_t *multipliers = p->multipliers, unit = r->cells.unit, most_rate = r->most_rate;
    float *momenta = p->momenta, kept = (float)GP_MOMENTUM, step = (1 - kept) * r->step;
    int lanes = t->lanes & -GP_LANES;
    for (int cell = 0; cell < r->cells.count; cell++) {
        const int32_t *row = side_row(r, t, p->point, cell), rate = p->rates[cell];
        float part = (float)p->taken.in[cell] / (float)p->sites;
        if (p->taken.in[cell] == 0)
            continue;
#pragma omp simd
        for (int side = 0; side < lanes; side++) {
            int32_t term = row[side] - multipliers[side] - rate * sizes[side];
            momenta[side] -= term < 0 ? part : term == 0 ? part / 2 : 0;
        }
    }
#pragma omp simd
    for (int side = 0; side < lanes; side++) {
        float gradient = momenta[side] + is_left[side];
        int32_t next =
            multipliers[side] + (int32_t)(gradient * step * (float)(sites[side] + sizes[side]));
        int32_t most = 2 * unit * sites[side] + most_rate * sizes[side];
        multipliers[side] = GP_MAX(GP_MIN(next, most), -most);
        momenta[side] = gradient * kept;
    }
}

static void take_step(relaxation *r)
{
    const gp_doc *doc = r->few->doc;
    gp_by_cell leaves = {0};
    for (int leaf = 0; leaf < doc->leaf_count; leaf++)
        add_by_cell(&leaves, &r->cells.taken[doc->leaves[leaf]], 1);
    GP_EACH_BUNDLE (r->few->bundles, doc->nodes, bundle)
        add_by_cell(&payer_of(r, bundle)->taken, &r->cells.taken[doc->leaves[bundle->leaf]],
                    bundle->weight);
    for (const top_node *t = r->top; t < r->top + r->top_count; t++) {
        for (int c = 0; t->parent && c < t->class_count; c++)
            memcpy(t->is_left + c * t->lanes, t->parent->is_left + t->class * t->parent->lanes,
                   (size_t)t->first_side * sizeof(float));
        for (int i = t->first_payer; i < t->end_payer; i++)
            step_payer(r, t, &r->payers[i]);
    }
    double scale = GP_CELL_STEP * doc->leader_site_count * doc->leader_site_count / doc->leaf_count;
    for (int cell = 0; cell < r->cells.count; cell++) {
        double room = r->cells.first[cell + 1] - r->cells.first[cell];
        double surplus = ((double)leaves.in[cell] - room) / sqrt(room * doc->leaf_count);
        r->length_momenta[cell] += (1 - GP_MOMENTUM) * (fmin(surplus, 1) - r->length_momenta[cell]);
        double next = (double)r->lengths.in[cell] + r->length_momenta[cell] * scale * r->step;
        r->lengths.in[cell] = (int64_t)fmax(fmin(next, MOST_PER_LEAF), -MOST_PER_LEAF);
    }
}

/* The work of one step at the nodes with more than so many leaves, or INFINITY if they take too
 * much memory. `classes` has the number of each one's. */
static double work_at_top(const gp_few *few, const int *classes, int small_leaves)
{
    const gp_doc *doc = few->doc;
    int *sides = GP_NEW(int, doc->node_count);
    double work = 0, numbers = 0;
    for (int v = 0; v < doc->node_count; v++) {
        if (doc->nodes[v].leaf_count <= small_leaves)
            continue;
        sides[v] = classes[v] + (v > 0 ? sides[doc->nodes[v].parent] : 0);
        double payers = classes[v] * (1 + few->points / 4.0);
        work += (sides[v] + 100) * (payers * GP_WORK_PER_PAYER + classes[v]);
        numbers += sides[v] * (2 * payers + 3 * classes[v] + few->points * GP_MOST_CELLS);
    }
    free(sides);
    return numbers * sizeof(int32_t) <= GP_FEW_BYTES ? work : INFINITY;
}

/* The most leaves of a small clade, such that a step at the top takes no more than *work, which is
 * set to what it takes. */
static int choose_top(const gp_few *few, double *work)
{
    const gp_doc *doc = few->doc;
    int small = GP_MAX(1, doc->leaf_count / GP_TOP_PART);
    int *counts = GP_NEW(int, doc->node_count);
    gp_class *classes = GP_NEW(gp_class, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v++)
        if (doc->nodes[v].leaf_count > small)
            counts[v] = gp_few_classes(few, v, small, classes);
    while (work_at_top(few, counts, small) > *work)
        small += GP_MIN(small, (doc->leaf_count - small + 1) / 2);
    *work = work_at_top(few, counts, small);
    free(counts);
    free(classes);
    return small;
}

static relaxation relaxation_new(const gp_few *few, int small_leaves, gp_budget *budget)
{
    const gp_doc *doc = few->doc;
    int unit = GP_MIN(FULL_WEIGHT / GP_MAX(doc->leader_site_count, doc->leaf_count), MOST_UNIT);
    relaxation r = {few, gp_cells_new(few, unit, small_leaves, budget),
                    .most_rate = 2 * FULL_WEIGHT / GP_MAX(doc->leaf_count, 16)};
    for (int cell = 0; cell < r.cells.count; cell++)
        r.charges[cell] = gp_few_charges(few, r.cells.first[cell], r.cells.first[cell + 1]);
    int large = 0;
    for (int v = 0; v < doc->node_count; v++)
        large += doc->nodes[v].leaf_count > small_leaves;
    r.top = GP_ARENA_NEW(&r.arena, top_node, large);
    r.payer_of = GP_ARENA_NEW(&r.arena, int, gp_bundles_below(few->bundles, doc->nodes));
    r.payers = GP_NEW(payer, 1);
    r.payer_count = r.payer_capacity = 1;
    r.top_count = large > 0;
    for (int i = 0; i < large; i++)
        add_children(&r, &r.top[i]);
    return r;
}

/* The steps shorten as their number or the budget runs out. */
void gp_few_bound(const gp_few *few, gp_budget *budget)
{
    double work = gp_budget_left(budget) / GP_LEAST_BOUND_STEPS;
    int64_t set_up = (int64_t)GP_WORK_PER_NODE * few->doc->node_count;
    if (gp_budget_left(budget) < 2 * (double)set_up)
        return;
    relaxation r = relaxation_new(few, choose_top(few, &work), budget);
    gp_budget_spend(budget, set_up);
    double at_first = gp_budget_left(budget) + 1;
    for (int turn = 0; turn < GP_MOST_BOUND_STEPS && budget->bound < budget->best; turn++) {
        double left =
            fmin(1 - (double)turn / GP_MOST_BOUND_STEPS, gp_budget_left(budget) / at_first);
        r.step = (float)(r.cells.unit * GP_PAYER_STEP * left * left);
        int64_t bound = (evaluate(&r) + r.cells.unit - 1) / r.cells.unit;
        assert(bound <= budget->best);
        budget->bound = GP_MAX(budget->bound, bound);
        if (!gp_budget_spend(budget,
                             (int64_t)work + GP_WORK_PER_CELL_NODE * (int64_t)few->doc->node_count))
            break;
        take_step(&r);
    }
    free(r.payers);
    gp_arena_free(&r.arena);
    gp_arena_free(&r.cells.arena);
}
