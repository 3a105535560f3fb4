/* A first order, from the root down. Each child stands for the centre of its sites. The child
 * whose centre is farthest from the leaves takes the first place at which the children left of its
 * leader fill the places left of it; then each side is ordered in the same way. */
#include "solve/exact/improve.h"

#include <stdlib.h>

#include "model/counter.h"

typedef struct {
    int node, size;
    int turn; /* the position from which the leader at hand passes right of this centre */
    gp_site centre;
} candidate;

static int by_turn(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    if (a->turn != b->turn)
        return a->turn - b->turn;
    return a->centre.x != b->centre.x ? (a->centre.x > b->centre.x) - (a->centre.x < b->centre.x)
                                      : a->node - b->node;
}

/* Moves the farthest centre to its place, with the left ones before it, and returns its index. */
static int split_at_farthest(const gp_geometry *line, candidate *c, int count, int *start)
{
    int farthest = 0;
    for (int i = 1; i < count; i++)
        farthest = c[i].centre.y > c[farthest].centre.y ? i : farthest;
    candidate pivot = c[farthest];
    c[farthest] = c[--count];
    for (int i = 0; i < count; i++)
        c[i].turn = c[i].centre.y < pivot.centre.y
                        ? gp_charge_of(line, &pivot.centre, &c[i].centre).until
                    : c[i].centre.x < pivot.centre.x ? 0
                                                     : line->positions;
    qsort(c, (size_t)count, sizeof *c, by_turn);
    int left = 0;
    for (; left < count && c[left].turn <= *start + (pivot.size + c[left].size - 2) / 2; left++)
        *start += c[left].size;
    for (int i = count; i > left; i--)
        c[i] = c[i - 1];
    c[left] = pivot;
    return left;
}

/* It recurses on the smaller side only, so the depth is logarithmic. */
static void arrange(const gp_geometry *line, candidate *c, int count, int start, gp_budget *budget)
{
    while (count > 1 && gp_budget_spend(budget, 100 * (int64_t)count)) {
        int middle = start, left = split_at_farthest(line, c, count, &middle),
            right = count - left - 1;
        middle += c[left].size;
        if (left < right) {
            arrange(line, c, left, start, budget);
            c += left + 1;
            start = middle;
        } else {
            arrange(line, c + left + 1, right, middle, budget);
        }
        count = GP_MAX(left, right);
    }
}

typedef struct {
    gp_wide x, y;
    bool pinned; /* a pin below tells its children apart */
} summary;

static summary *summarise(const gp_doc *doc)
{
    summary *all = GP_NEW(summary, doc->node_count);
    for (int s = 0; s < doc->site_count; s++) {
        all[doc->sites[s].node].x += doc->sites[s].x;
        all[doc->sites[s].node].y += doc->sites[s].y;
    }
    for (int v = doc->node_count - 1; v > 0; v--) {
        const gp_node *node = &doc->nodes[v], *parent = &doc->nodes[node->parent];
        all[node->parent].x += all[v].x;
        all[node->parent].y += all[v].y;
        all[node->parent].pinned |=
            all[v].pinned || node->lowest != parent->lowest || node->highest != parent->highest;
    }
    return all;
}

static int *order_by_centres(const gp_doc *doc, const int *allowed, gp_budget *budget)
{
    gp_geometry line = gp_geometry_of(doc);
    summary *all = summarise(doc);
    int *start = GP_NEW(int, doc->node_count), *position = GP_NEW(int, doc->leaf_count);
    candidate *children = GP_NEW(candidate, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        int count = 0, next = start[v];
        GP_EACH_CHILD (doc, v, c) {
            const gp_node *child = &doc->nodes[c];
            gp_site centre = {.x = (gp_fixed)line.real_origin, .y = 1}; /* in nobody's way */
            if (child->site_count > 0)
                centre = (gp_site){.x = (gp_fixed)(all[c].x / child->site_count),
                                   .y = (gp_fixed)(all[c].y / child->site_count)};
            children[count++] =
                (candidate){c, child->leaf_count, allowed[child->first_leaf], centre};
        }
        qsort(children, (size_t)count, sizeof *children, by_turn);
        if (!node->fixed && !all[v].pinned && node->site_count > 0)
            arrange(&line, children, count, next, budget);
        for (int i = 0; i < count; next += children[i++].size)
            start[children[i].node] = next;
        if (node->is_leaf)
            position[node->first_leaf] = next;
    }
    free(all);
    free(start);
    free(children);
    return position;
}

void gp_improve_by_centres(const gp_doc *doc, gp_budget *budget, gp_solution *solution)
{
    int *position = order_by_centres(doc, solution->position, budget);
    int64_t crossings = gp_count_crossings(doc, position);
    if (crossings < solution->crossings) {
        free(solution->position);
        solution->position = position;
        solution->crossings = crossings;
    } else {
        free(position);
    }
}
