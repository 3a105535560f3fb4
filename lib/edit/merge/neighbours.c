#include "edit/merge/internal.h"

/* Ranges halve, so a search or a build has no more than this many waiting. */
enum { MOST_WAITING = 64 };

typedef struct {
    int first, end;
    double gap; /* in a search, no point of the range is nearer than its root */
} range;

static int middle_of(range r)
{
    return r.first + (r.end - r.first) / 2;
}

static int widest_axis(const gp_tree_point *points, range r)
{
    double least[2] = {INFINITY, INFINITY}, most[2] = {-INFINITY, -INFINITY};
    for (int i = r.first; i < r.end; i++)
        for (int axis = 0; axis < 2; axis++) {
            least[axis] = GP_MIN(least[axis], points[i].at[axis]);
            most[axis] = GP_MAX(most[axis], points[i].at[axis]);
        }
    return most[1] - least[1] > most[0] - least[0];
}

/* Hoare's selection: nothing before the middle is greater than it, and nothing after it less. */
static void select_middle(gp_tree_point *points, range r, int axis)
{
    int wanted = middle_of(r), low = r.first, high = r.end - 1;
    while (low < high) {
        double pivot = points[wanted].at[axis];
        int i = low, j = high;
        while (i <= j) {
            while (points[i].at[axis] < pivot)
                i++;
            while (points[j].at[axis] > pivot)
                j--;
            if (i > j)
                break;
            gp_tree_point moved = points[i];
            points[i++] = points[j];
            points[j--] = moved;
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
}

void gp_neighbours_arrange(gp_tree_point *points, int count)
{
    range stack[MOST_WAITING] = {{0, count, 0}};
    for (int waiting = 1; waiting > 0;) {
        range r = stack[--waiting];
        if (r.end - r.first < 2)
            continue;
        int axis = widest_axis(points, r), middle = middle_of(r);
        select_middle(points, r, axis);
        points[middle].axis = axis;
        stack[waiting++] = (range){r.first, middle, 0};
        stack[waiting++] = (range){middle + 1, r.end, 0};
    }
}

static bool has_room(const gp_neighbours *found, double square)
{
    return found->count < GP_NEIGHBOURS || square < found->squares[GP_NEIGHBOURS - 1];
}

static void offer(gp_neighbours *found, int id, double square)
{
    if (!has_room(found, square))
        return;
    int at = found->count < GP_NEIGHBOURS ? found->count++ : GP_NEIGHBOURS - 1;
    for (; at > 0 && found->squares[at - 1] > square; at--) {
        found->ids[at] = found->ids[at - 1];
        found->squares[at] = found->squares[at - 1];
    }
    found->ids[at] = id;
    found->squares[at] = square;
}

gp_neighbours gp_neighbours_of(const gp_tree_point *points, int count, const gp_tree_point *point)
{
    gp_neighbours found = {0};
    range stack[MOST_WAITING];
    stack[0] = (range){0, count, 0};
    for (int waiting = 1; waiting > 0;) {
        range r = stack[--waiting];
        if (!has_room(&found, r.gap * r.gap))
            continue;
        while (r.first < r.end) {
            int middle = middle_of(r);
            const gp_tree_point *other = &points[middle];
            double offset[2] = {point->at[0] - other->at[0], point->at[1] - other->at[1]};
            if (other != point)
                offer(&found, other->id, offset[0] * offset[0] + offset[1] * offset[1]);
            double gap = offset[other->axis];
            range before = {r.first, middle, gap}, after = {middle + 1, r.end, gap};
            stack[waiting++] = gap < 0 ? after : before;
            r = gap < 0 ? before : after;
        }
    }
    return found;
}
