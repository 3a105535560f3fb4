/* Each point in turn becomes a place unless one is within reach; then all go to the nearest. */
#include "edit/merge/internal.h"

#include <stdlib.h>

#include "base/hash.h"

enum { CELLS_AROUND = 27 };

/* Cells are no smaller than this part of the largest coordinate, so that integers number them. */
static const double FINEST_CELL = 1e-12;

/* The places, in a grid of cubes no smaller than the reach. */
typedef struct {
    const gp_vector *points;
    double reach, cell;
    gp_hash newest; /* for a cell's key, its last place + 1 */
    int *earlier;   /* for a place, the one before it under that key + 1 */
} grid;

/* Different cells may share a key. `around` numbers the point's cell and those that touch it. */
static uint64_t key_of(const grid *g, gp_vector point, int around)
{
    const double at[] = {point.x, point.y, point.z};
    uint64_t key = 0;
    for (int axis = 0; axis < GP_LENGTH(at); axis++, around /= 3) {
        int64_t cell = (int64_t)floor(at[axis] / g->cell) + around % 3 - 1;
        key = key * UINT64_C(0x9E3779B97F4A7C15) + (uint64_t)cell;
    }
    return key;
}

/* The nearest place within reach, or -1. */
static int nearest_place(const grid *g, int i)
{
    int best = -1;
    double least = g->reach * g->reach;
    for (int around = 0; around < CELLS_AROUND; around++) {
        int place = gp_hash_get(&g->newest, key_of(g, g->points[i], around)) - 1;
        for (; place >= 0; place = g->earlier[place] - 1) {
            double square = gp_vector_distance_squared(g->points[i], g->points[place]);
            if (square < least || (square == least && (best < 0 || place < best))) {
                least = square;
                best = place;
            }
        }
    }
    return best;
}

int *gp_places_by_reach(const gp_vector *points, int count, double reach)
{
    grid g = {points, reach, reach, .earlier = GP_NEW(int, count)};
    for (int i = 0; i < count; i++) {
        double size = fmax(fabs(points[i].x), fmax(fabs(points[i].y), fabs(points[i].z)));
        g.cell = fmax(g.cell, FINEST_CELL * size);
    }
    int *place = GP_NEW(int, count);
    for (int i = 0; i < count; i++) {
        place[i] = nearest_place(&g, i);
        if (place[i] >= 0)
            continue;
        uint64_t key = key_of(&g, points[i], CELLS_AROUND / 2);
        g.earlier[i] = gp_hash_get(&g.newest, key);
        gp_hash_set(&g.newest, key, i + 1);
        place[i] = i;
    }
    for (int i = 0; i < count; i++)
        place[i] = place[i] == i ? i : nearest_place(&g, i);
    gp_hash_free(&g.newest);
    free(g.earlier);
    return place;
}
