/* A first order, from the root down. Each child stands for the centre of its sites. The child
 * whose centre is farthest from the leaves takes the first place at which the children left of its
 * leader fill the places left of it; then each side is ordered in the same way. */
#include "solve/exact/task.h"

#include <stdlib.h>

#include "model/geometry.h"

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
    while (count > 1 && (count < GP_SMALL_NODE ||
                         gp_budget_spend(budget, GP_WORK_PER_CENTRE * (int64_t)count))) {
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

/* Of all sites before one. */
typedef struct {
    gp_wide x, y;
} point_sum;

static gp_site centre_of(const gp_geometry *line, const gp_node *node, const point_sum *sums)
{
    int count = node->leader_site_count;
    if (count == 0) /* in nobody's way */
        return (gp_site){.x = (gp_fixed)line->real_origin, .y = 1};
    sums += node->first_site;
    return (gp_site){.x = (gp_fixed)((sums[count].x - sums->x) / count),
                     .y = (gp_fixed)((sums[count].y - sums->y) / count)};
}

void gp_order_by_centres(gp_layout *layout, gp_budget *budget)
{
    const gp_doc *doc = layout->doc;
    gp_geometry line = gp_geometry_of(doc);
    point_sum *sums = GP_NEW(point_sum, doc->leader_site_count + 1);
    for (int s = 0; s < doc->leader_site_count; s++)
        sums[s + 1] = (point_sum){sums[s].x + doc->sites[s].x, sums[s].y + doc->sites[s].y};
    bool *pinned = gp_find_pinned(doc);
    int *start = GP_NEW(int, doc->node_count);
    candidate *row = GP_NEW(candidate, doc->leaf_count);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        int *children = gp_layout_children(layout, v);
        for (int i = 0; i < node->child_count; i++) {
            const gp_node *child = &doc->nodes[children[i]];
            row[i] = (candidate){children[i], child->leaf_count, 0, centre_of(&line, child, sums)};
        }
        if (!node->fixed && !pinned[v] && node->leader_site_count > 0)
            arrange(&line, row, node->child_count, start[v], budget);
        for (int i = 0, next = start[v]; i < node->child_count; next += row[i++].size) {
            children[i] = row[i].node;
            start[row[i].node] = next;
        }
    }
    gp_layout_place(layout);
    free(sums);
    free(pinned);
    free(start);
    free(row);
}
