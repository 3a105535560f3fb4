#include "support/oracle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "model/geometry.h"

static void grow_tree(gp_doc *doc, gp_random *random, sample_shape shape, int parent, int leaves)
{
    char id[24];
    bool single_child = shape.irregular && gp_random_below(random, 12) == 0;
    bool is_leaf = leaves == 1 && !single_child;
    snprintf(id, sizeof id, "%c%d", is_leaf ? 't' : 'n', doc->node_count);
    int v = gp_doc_add_node(doc, id, parent, is_leaf);
    if (is_leaf)
        return;
    int children = 2 + (shape.widest > 2 ? gp_random_below(random, shape.widest - 1) : 0);
    children = shape.star ? leaves : children;
    for (children = single_child ? 1 : GP_MIN(children, leaves); children > 0; children--) {
        int spare = leaves - children, size = 1 + gp_random_below(random, spare + 1);
        if (shape.ladder)
            size = gp_random_below(random, 2) ? 1 : spare + 1 - (spare > 1 && size % 4 == 0);
        size = children == 1 ? leaves : size;
        grow_tree(doc, random, shape, v, size);
        leaves -= size;
    }
}

static void scatter_sites(gp_doc *doc, gp_random *random, sample_shape shape)
{
    static const int site_counts[] = {0, 1, 1, 1, 1, 1, 2, 3};
    int grain = shape.coarse ? (int)GP_FIXED_ONE : 1;
    for (int v = 0; v < doc->node_count; v++) {
        int count = shape.irregular ? site_counts[gp_random_below(random, 8)] : 1;
        count = shape.sites > 0 ? shape.sites : count;
        for (; doc->nodes[v].is_leaf && count > 0; count--) {
            gp_fixed x = gp_random_below(random, (int)(doc->map.width / grain) + 1);
            gp_fixed y = gp_random_below(random, (int)(doc->map.height / grain)) + 1;
            gp_doc_add_site(doc, v, x * grain, y * grain);
        }
    }
}

static void constrain(gp_doc *doc, gp_random *random)
{
    for (int count = 1 + gp_random_below(random, 3); count > 0; count--) {
        int v = gp_random_below(random, doc->node_count), size = doc->nodes[v].leaf_count;
        int from = gp_random_below(random, doc->leaf_count - size + 1);
        if (!doc->nodes[v].is_leaf && gp_random_below(random, 2))
            gp_doc_add_fix(doc, v);
        else
            gp_doc_add_pin(doc, v, from,
                           from + size - 1 + gp_random_below(random, doc->leaf_count));
    }
}

gp_doc sample_doc(gp_random *random, sample_shape shape)
{
    gp_doc doc = {.leader = (gp_leader)gp_random_below(random, GP_LEADER_TYPES)};
    gp_diag diag = {0};
    int width = shape.coarse ? (shape.leaves + 1) * (1 + gp_random_below(random, 2)) : 500;
    doc.map.width = width * GP_FIXED_ONE;
    doc.map.height = (shape.coarse ? 4 : 300) * GP_FIXED_ONE;
    if (shape.irregular && gp_random_below(random, 4) == 0) {
        int first = gp_random_below(random, width),
            last = first + 1 + gp_random_below(random, width);
        gp_keys_set(&doc.map.keys, &doc.arena, "first", gp_format_real(first, 0).text);
        gp_keys_set(&doc.map.keys, &doc.arena, "last", gp_format_real(last, 0).text);
    }
    grow_tree(&doc, random, shape, -1, shape.leaves);
    scatter_sites(&doc, random, shape);
    for (int s = shape.points; shape.points > 0 && s < doc.marker_count; s++) {
        const gp_site *model = &doc.sites[gp_random_below(random, shape.points)];
        doc.sites[s].x = model->x;
        doc.sites[s].y = model->y;
    }
    if (!gp_doc_index(&doc, &diag))
        abort();
    if (shape.constrained) {
        constrain(&doc, random);
        gp_doc_index(&doc, &diag);
    }
    return doc;
}

void sample_repeat_sites(gp_doc *doc, int copies)
{
    gp_diag diag = {0};
    for (int s = 0, sites = doc->leader_site_count; s < sites; s++)
        for (int copy = 1; copy < copies; copy++)
            gp_doc_add_site(doc, doc->sites[s].node, doc->sites[s].x, doc->sites[s].y);
    if (!gp_doc_index(doc, &diag))
        abort();
}

sample_shape sample_any_shape(gp_random *random, int most_leaves)
{
    sample_shape shape = {.leaves = 1 + gp_random_below(random, most_leaves)};
    shape.widest = gp_random_below(random, 2) ? 2 : 3 + gp_random_below(random, 3);
    shape.ladder = gp_random_below(random, 4) == 0;
    shape.coarse = gp_random_below(random, 2) == 0;
    shape.irregular = gp_random_below(random, 2) == 0;
    shape.constrained = gp_random_below(random, 3) == 0;
    return shape;
}

typedef struct {
    int64_t x, y;
} point;

static int turn(point a, point b, point c)
{
    gp_wide area = (gp_wide)(b.x - a.x) * (c.y - a.y) - (gp_wide)(b.y - a.y) * (c.x - a.x);
    return (area > 0) - (area < 0);
}

static bool segments_meet(point a, point b, point c, point d)
{
    if (GP_MAX(a.x, b.x) < GP_MIN(c.x, d.x) || GP_MAX(c.x, d.x) < GP_MIN(a.x, b.x) ||
        GP_MAX(a.y, b.y) < GP_MIN(c.y, d.y) || GP_MAX(c.y, d.y) < GP_MIN(a.y, b.y))
        return false;
    return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

typedef struct {
    point corner[3]; /* site, bend, leaf; scaled so that every position is whole */
} leader;

static bool leaders_meet(const leader *p, const leader *q)
{
    if (p->corner[0].x == q->corner[0].x && p->corner[0].y == q->corner[0].y)
        return false;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            if (segments_meet(p->corner[i], p->corner[i + 1], q->corner[j], q->corner[j + 1]))
                return true;
    return false;
}

static point bend_of(gp_leader type, point leaf, point site)
{
    int64_t run = llabs(site.x - leaf.x);
    if (type == GP_LEADER_S)
        return site;
    if (type == GP_LEADER_PO)
        return (point){leaf.x, site.y};
    if (run <= site.y)
        return (point){leaf.x, site.y - run};
    return (point){site.x > leaf.x ? leaf.x + site.y : leaf.x - site.y, site.y};
}

/* One for each site, for the caller to free. */
static leader *draw_leaders(const gp_doc *doc, const int *position, int *scale)
{
    int n = doc->leaf_count;
    const char *first_text = gp_keys_get(&doc->map.keys, "first");
    gp_fixed first = 0, last = 0;
    bool outer = first_text && gp_parse_fixed(first_text, &first) &&
                 gp_parse_fixed(gp_keys_get(&doc->map.keys, "last"), &last);
    *scale = outer && n > 1 ? n - 1 : n + 1;
    leader *leaders = GP_NEW(leader, doc->leader_site_count);
    for (int s = 0; s < doc->leader_site_count; s++) {
        const gp_site *site = &doc->sites[s];
        int j = position ? position[site->leaf] : site->leaf;
        point end = {site->x * *scale, site->y * *scale};
        point leaf = {doc->map.width * (j + 1), 0};
        if (outer)
            leaf.x = n > 1 ? first * (n - 1 - j) + last * j : first + last;
        leaders[s] = (leader){{end, bend_of(doc->leader, leaf, end), leaf}};
    }
    return leaders;
}

int64_t oracle_crossings(const gp_doc *doc, const int *position)
{
    int scale;
    leader *leaders = draw_leaders(doc, position, &scale);
    int64_t count = 0;
    for (int s = 0; s < doc->leader_site_count; s++)
        for (int t = 0; t < s; t++)
            count +=
                doc->sites[t].leaf != doc->sites[s].leaf && leaders_meet(&leaders[s], &leaders[t]);
    free(leaders);
    return count;
}

double oracle_length(const gp_doc *doc, const int *position)
{
    int scale;
    leader *leaders = draw_leaders(doc, position, &scale);
    double total = 0;
    for (int s = 0; s < doc->leader_site_count; s++)
        for (const point *a = leaders[s].corner; a < leaders[s].corner + 2; a++)
            total += hypot((double)(a[1].x - a[0].x), (double)(a[1].y - a[0].y));
    free(leaders);
    return total / scale / GP_FIXED_ONE;
}

typedef struct {
    const gp_doc *doc;
    void (*visit)(const int *position, void *context);
    void *context;
    int *start, *position; /* start is -1 for a child that has no place yet */
} enumeration;

static bool meets_constraints(const enumeration *e)
{
    for (int c = 0; c < e->doc->constraint_count; c++) {
        const gp_constraint *rule = &e->doc->constraints[c];
        int v = rule->node, last = e->start[v] + e->doc->nodes[v].leaf_count - 1, previous = -1;
        if (!rule->is_fix && (e->start[v] < rule->from || last > rule->to))
            return false;
        GP_EACH_CHILD (e->doc, v, child) {
            if (rule->is_fix && e->start[child] < previous)
                return false;
            previous = e->start[child];
        }
    }
    return true;
}

/* Places the remaining children of v, which has `filled` positions taken, then all later nodes. */
static void place(enumeration *e, int v, int filled)
{
    if (v == e->doc->node_count) {
        if (meets_constraints(e))
            e->visit(e->position, e->context);
        return;
    }
    const gp_node *node = &e->doc->nodes[v];
    if (node->is_leaf)
        e->position[node->first_leaf] = e->start[v];
    if (node->is_leaf || filled == node->leaf_count) {
        place(e, v + 1, 0);
        return;
    }
    GP_EACH_CHILD (e->doc, v, child) {
        if (e->start[child] >= 0)
            continue;
        e->start[child] = e->start[v] + filled;
        place(e, v, filled + e->doc->nodes[child].leaf_count);
        e->start[child] = -1;
    }
}

void oracle_each_order(const gp_doc *doc, void (*visit)(const int *position, void *context),
                       void *context)
{
    enumeration e = {doc, visit, context, GP_NEW(int, doc->node_count),
                     GP_NEW(int, doc->leaf_count)};
    for (int v = 1; v < doc->node_count; v++)
        e.start[v] = -1;
    place(&e, 0, 0);
    free(e.start);
    free(e.position);
}

typedef struct {
    const gp_doc *doc;
    int64_t least;
} minimum;

static void keep_least(const int *position, void *context)
{
    minimum *m = context;
    int64_t crossings = oracle_crossings(m->doc, position);
    if (m->least < 0 || crossings < m->least)
        m->least = crossings;
}

int64_t oracle_optimum(const gp_doc *doc)
{
    minimum m = {doc, -1};
    oracle_each_order(doc, keep_least, &m);
    return m.least;
}
