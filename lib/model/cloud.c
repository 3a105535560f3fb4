#include "model/cloud.h"

#include <math.h>
#include <stdlib.h>

#include "base/simd.h"
#include "model/leader/type.h"

enum {
    BLOCKS = 32,         /* in a row */
    LANES = 16,          /* a block's size is a multiple of this */
    ROOT_PER_LANES = 80, /* and grows by it for so much of the root of the number of points */
};

/* The roundings in `offset` add up to less than half this part of the largest x, plus the knee. */
static const double ROUNDING = 0x1p-19;

struct gp_cloud_row {
    float least_x[BLOCKS], most_x[BLOCKS];
    int left[BLOCKS], right[BLOCKS];
    float least_y, most_y;
};

typedef struct {
    float x;
    int point;
} abscissa;

static int by_x(const void *left, const void *right)
{
    const abscissa *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : a->point - b->point;
}

static gp_cloud_points new_points(gp_arena *arena, int count)
{
    return (gp_cloud_points){GP_ARENA_NEW(arena, float, count), GP_ARENA_NEW(arena, float, count),
                             GP_ARENA_NEW(arena, int, count), GP_ARENA_NEW(arena, int, count),
                             GP_ARENA_NEW(arena, int, count)};
}

static void set_point(const gp_cloud *cloud, const gp_cloud_points *list, int at, int point)
{
    list->x[at] = (float)cloud->points[point]->x;
    list->y[at] = (float)cloud->points[point]->y;
    list->point[at] = point;
}

static void fill_row(gp_cloud *cloud, int index)
{
    int size = cloud->row_size, first = index * size;
    abscissa *sorted = GP_NEW(abscissa, size);
    for (int i = 0; i < size; i++)
        sorted[i] = (abscissa){cloud->by_depth.x[first + i], first + i};
    qsort(sorted, (size_t)size, sizeof *sorted, by_x);
    for (int i = 0; i < size; i++) {
        set_point(cloud, &cloud->by_row, first + i, sorted[i].point);
        cloud->slot[sorted[i].point] = first + i;
    }
    struct gp_cloud_row *row = &cloud->rows[index];
    for (int block = 0; block < BLOCKS; block++) {
        row->least_x[block] = sorted[block * cloud->block_size].x;
        row->most_x[block] = sorted[(block + 1) * cloud->block_size - 1].x;
    }
    row->least_y = cloud->by_depth.y[first];
    row->most_y = cloud->by_depth.y[first + size - 1];
    free(sorted);
}

static double line_x(const gp_geometry *line, int position)
{
    return line->real_origin + position * line->real_step;
}

gp_cloud gp_cloud_new(const gp_geometry *line, const gp_site *const *points, int count)
{
    gp_cloud cloud = {.line = *line, .points = points};
    cloud.block_size = LANES * (1 + (int)sqrt(count) / ROOT_PER_LANES);
    cloud.row_size = BLOCKS * cloud.block_size;
    cloud.row_count = count / cloud.row_size;
    cloud.by_depth = new_points(&cloud.arena, count);
    cloud.by_row = new_points(&cloud.arena, cloud.row_count * cloud.row_size);
    cloud.slot = GP_ARENA_NEW(&cloud.arena, int, cloud.row_count *cloud.row_size);
    cloud.rows = GP_ARENA_NEW(&cloud.arena, struct gp_cloud_row, cloud.row_count);

    double reach = fmax(fabs(line_x(line, 0)), fabs(line_x(line, line->positions - 1)));
    for (int point = 0; point < count; point++) {
        set_point(&cloud, &cloud.by_depth, point, point);
        reach = fmax(reach, fabs((double)points[point]->x));
    }
    cloud.tolerance = (float)(reach * ROUNDING);
    for (int row = 0; row < cloud.row_count; row++)
        fill_row(&cloud, row);
    return cloud;
}

void gp_cloud_free(gp_cloud *cloud)
{
    gp_arena_free(&cloud->arena);
}

void gp_cloud_add(gp_cloud *cloud, int point, int left, int right)
{
    cloud->by_depth.left[point] += left;
    cloud->by_depth.right[point] += right;
    if (point >= cloud->row_count * cloud->row_size)
        return;
    int slot = cloud->slot[point], block = slot / cloud->block_size;
    cloud->by_row.left[slot] += left;
    cloud->by_row.right[slot] += right;
    cloud->rows[block / BLOCKS].left[block % BLOCKS] += left;
    cloud->rows[block / BLOCKS].right[block % BLOCKS] += right;
}

/* A leader, with its course in single precision. */
typedef struct {
    const gp_site *site;
    int position;
    float x, knee, slope, tolerance;
} ray;

/* How far a point lies right of the ray. */
static inline float offset(const ray *leader, float x, float y)
{
    float below_knee = y - leader->knee;
    return x - leader->x - leader->slope * (below_knee > 0 ? below_knee : 0);
}

static int crossed_in_doubt(const gp_cloud *cloud, const gp_cloud_points *list, const ray *leader,
                            int first, int end)
{
    int crossed = 0;
    for (int i = first; i < end; i++) {
        if (fabsf(offset(leader, list->x[i], list->y[i])) > leader->tolerance)
            continue;
        int side = gp_side_of_leader(&cloud->line, leader->site, leader->position,
                                     cloud->points[list->point[i]]);
        crossed += (side >= 0 ? list->left[i] : 0) + (side <= 0 ? list->right[i] : 0);
    }
    return crossed;
}

static inline __attribute__((always_inline)) int crossed_among(const gp_cloud *cloud,
                                                               const gp_cloud_points *list,
                                                               const ray *leader, int first,
                                                               int end)
{
    const float *x = list->x, *y = list->y, tolerance = leader->tolerance;
    const int *left = list->left, *right = list->right;
    int crossed = 0, doubts = 0;
#pragma omp simd reduction(+ : crossed, doubts)
    for (int i = first; i < end; i++) {
        float beyond = offset(leader, x[i], y[i]);
        crossed += (left[i] & -(beyond > tolerance)) + (right[i] & -(beyond < -tolerance));
        doubts += fabsf(beyond) <= tolerance;
    }
    return crossed + (doubts > 0 ? crossed_in_doubt(cloud, list, leader, first, end) : 0);
}

/* A course is monotone, so within a row it stays between its x at the top and at the bottom. */
static GP_VECTORISED int crossed_by(const gp_cloud *cloud, const ray *leader, int count)
{
    int crossed = 0, first = 0;
    for (const struct gp_cloud_row *row = cloud->rows; first + cloud->row_size <= count; row++) {
        float top = -offset(leader, 0, row->least_y), bottom = -offset(leader, 0, row->most_y);
        float least = GP_MIN(top, bottom) - leader->tolerance;
        float most = GP_MAX(top, bottom) + leader->tolerance;
        int blocks_left = 0, blocks_right = 0;
#pragma omp simd reduction(+ : crossed, blocks_left, blocks_right)
        for (int block = 0; block < BLOCKS; block++) {
            int is_left = row->most_x[block]<least, is_right = row->least_x[block]> most;
            crossed += (row->right[block] & -is_left) + (row->left[block] & -is_right);
            blocks_left += is_left;
            blocks_right += is_right;
        }
        crossed +=
            crossed_among(cloud, &cloud->by_row, leader, first + blocks_left * cloud->block_size,
                          first + (BLOCKS - blocks_right) * cloud->block_size);
        first += cloud->row_size;
    }
    return crossed + crossed_among(cloud, &cloud->by_depth, leader, first, count);
}

int gp_cloud_crossed(const gp_cloud *cloud, const gp_site *p, int position, int count)
{
    gp_course course = gp_leader_types[cloud->line.leader]->course(
        line_x(&cloud->line, position), (gp_point){(double)p->x, (double)p->y});
    ray leader = {.site = p,
                  .position = position,
                  .x = (float)course.x,
                  .knee = (float)course.knee,
                  .slope = (float)course.slope,
                  .tolerance = cloud->tolerance + (float)(course.knee * ROUNDING)};
    return crossed_by(cloud, &leader, count);
}
