/* Regions: sites that stand for an area.
 *
 * Such a site has the key `polygon`, in its source coordinates (longitude and latitude, or planar
 * x and y), and the key `outline`, the same area in the frame. Both hold rings as
 * "x,y x,y x,y;x,y x,y x,y", filled by the even-odd rule; a ring does not repeat its first point.
 */
#ifndef GP_MODEL_REGION_H
#define GP_MODEL_REGION_H

#include <stdbool.h>

#include "base/text.h"

typedef struct {
    double x, y;
} gp_point;

/* Rings or open lines: part i is points starts[i] .. starts[i + 1] - 1. Zeroed, it is empty. */
typedef struct {
    gp_point *points;
    int point_count, point_capacity;
    int *starts;
    int part_count, part_capacity;
} gp_path;

/* Starts a new, empty part. */
void gp_path_begin(gp_path *path);
/* Adds a point to the last part. */
void gp_path_add(gp_path *path, gp_point point);
/* Adds a whole part. */
void gp_path_add_part(gp_path *path, const gp_point *points, int count);
void gp_path_free(gp_path *path);

static inline const gp_point *gp_part_points(const gp_path *path, int part)
{
    return path->points + path->starts[part];
}

static inline int gp_part_size(const gp_path *path, int part)
{
    return path->starts[part + 1] - path->starts[part];
}

static inline void gp_path_clear(gp_path *path)
{
    path->point_count = path->part_count = 0;
}

/* One part as a path, which borrows from the whole. */
static inline gp_path gp_part_alone(const gp_path *path, int part)
{
    return (gp_path){.points = path->points, .starts = path->starts + part, .part_count = 1};
}

/* Appends the rings in the text to the path. False if the text is malformed. */
bool gp_region_parse(const char *text, gp_path *rings);
void gp_region_format(const gp_path *rings, gp_buffer *text);
bool gp_region_contains(const gp_path *rings, gp_point point);
double gp_squared_distance_to_edge(gp_point point, gp_point a, gp_point b);
double gp_distance_to_edges(const gp_path *rings, gp_point point);
/* To the nearest point of the area: 0 inside it. */
double gp_region_distance(const gp_path *rings, gp_point point);

#endif
