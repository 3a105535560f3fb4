#include "edit/collapse/binary.h"

#include <math.h>
#include <stdlib.h>

/* A node among its siblings, and its place along the line on which they are parted. */
typedef struct {
    int node;
    double along;
} sibling;

/* Siblings that are to become one subtree. */
typedef struct {
    int first, count, parent;
} task;

static int compare_siblings(const void *left, const void *right)
{
    const sibling *a = left, *b = right;
    if (a->along != b->along)
        return a->along < b->along ? -1 : 1;
    return a->node - b->node;
}

/* Sorts them along the axis of their widest spread; those without sites come last. */
static void sort_along_axis(const gp_spread *spread, sibling *siblings, int count)
{
    gp_spread all = {0};
    for (int i = 0; i < count; i++)
        all = gp_spread_join(all, spread[siblings[i].node]);
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < count; i++) {
        gp_spread own = spread[siblings[i].node];
        double dx = own.x - all.x, dy = own.y - all.y;
        xx += own.count * dx * dx;
        xy += own.count * dx * dy;
        yy += own.count * dy * dy;
    }
    /* The eigenvector of the larger eigenvalue, in the form that does not vanish. */
    double larger = (xx + yy + sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
    double axis_x = xx >= yy ? larger - yy : xy, axis_y = xx >= yy ? xy : larger - xx;
    if (axis_x == 0 && axis_y == 0)
        axis_x = 1;
    for (int i = 0; i < count; i++) {
        gp_spread own = spread[siblings[i].node];
        siblings[i].along = own.count > 0 ? own.x * axis_x + own.y * axis_y : INFINITY;
    }
    qsort(siblings, (size_t)count, sizeof *siblings, compare_siblings);
}

/* Reorders the siblings, and returns how many of them make the first half. */
static int bisect(const gp_spread *spread, sibling *siblings, int count)
{
    if (count == 2)
        return 1;
    sort_along_axis(spread, siblings, count);
    int located = 0;
    while (located < count && spread[siblings[located].node].count > 0)
        located++;
    if (located > 0 && located < count)
        return located;
    gp_spread *rest = GP_NEW(gp_spread, count + 1), first = {0};
    for (int i = count - 1; i > 0; i--)
        rest[i] = gp_spread_join(rest[i + 1], spread[siblings[i].node]);
    int best = count / 2;
    double most = 0;
    for (int i = 1; i < count; i++) {
        first = gp_spread_join(first, spread[siblings[i - 1].node]);
        double between = gp_spread_between(first, rest[i]);
        if (between > most) {
            most = between;
            best = i;
        }
    }
    free(rest);
    return best;
}

gp_fork *gp_resolve_tree(const gp_cover_problem *problem, int *count)
{
    const gp_doc *doc = problem->doc;
    gp_fork *forks = GP_NEW(gp_fork, doc->node_count + doc->leaf_count);
    sibling *siblings = GP_NEW(sibling, doc->node_count);
    task *stack = GP_NEW(task, doc->leaf_count + 1);
    int listed = 1, waiting = 0;
    stack[waiting++] = (task){0, 1, -1};
    for (*count = 0; waiting > 0; ++*count) {
        task t = stack[--waiting];
        int v = t.count == 1 ? siblings[t.first].node : -1;
        forks[*count] = (gp_fork){v, t.parent, *count + 1};
        if (v >= 0 && !gp_cover_may_divide(problem, v))
            continue;
        if (v >= 0) {
            t = (task){listed, doc->nodes[v].child_count, t.parent};
            GP_EACH_CHILD (doc, v, child)
                siblings[listed++].node = child;
        }
        int half = t.count == 1 ? 1 : bisect(problem->spread, siblings + t.first, t.count);
        if (half < t.count)
            stack[waiting++] = (task){t.first + half, t.count - half, *count};
        stack[waiting++] = (task){t.first, half, *count};
    }
    for (int f = *count - 1; f > 0; f--)
        forks[forks[f].parent].end = GP_MAX(forks[forks[f].parent].end, forks[f].end);
    free(siblings);
    free(stack);
    return forks;
}
