/* Andrew's monotone chain: the points from left to right and back, without those that the path
 * does not turn left at. */
#include "geo/hull.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    gp_point at;
    int index;
} numbered_point;

static int from_left(const void *left, const void *right)
{
    const gp_point *a = &((const numbered_point *)left)->at,
                   *b = &((const numbered_point *)right)->at;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool turns_left(gp_point a, gp_point b, gp_point c)
{
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

/* Writes the lower chain (step 1) or the upper one (step -1), and returns its length. */
static int find_chain(const gp_point *points, const numbered_point *sorted, int count, int step,
                      int *chain)
{
    int length = 0;
    for (int i = step > 0 ? 0 : count - 1; i >= 0 && i < count; i += step) {
        while (length >= 2 &&
               !turns_left(points[chain[length - 2]], points[chain[length - 1]], sorted[i].at))
            length--;
        chain[length++] = sorted[i].index;
    }
    return length;
}

int *gp_hull_corners(const gp_point *points, int count, int *corner_count)
{
    numbered_point *sorted = GP_NEW(numbered_point, count);
    for (int i = 0; i < count; i++)
        sorted[i] = (numbered_point){points[i], i};
    qsort(sorted, (size_t)count, sizeof *sorted, from_left);
    int *corners = GP_NEW(int, 2 * (size_t)count);
    *corner_count = count;
    if (count > 1) {
        /* Each chain ends where the other begins. */
        int lower = find_chain(points, sorted, count, 1, corners) - 1;
        *corner_count = lower + find_chain(points, sorted, count, -1, corners + lower) - 1;
    }
    free(sorted);
    return corners;
}
