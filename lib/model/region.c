#include "model/region.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

void gp_path_begin(gp_path *path)
{
    GP_RESERVE(path->starts, path->part_capacity, path->part_count + 2);
    path->starts[path->part_count++] = path->point_count;
    path->starts[path->part_count] = path->point_count;
}

void gp_path_add(gp_path *path, gp_point point)
{
    GP_RESERVE(path->points, path->point_capacity, path->point_count + 1);
    path->points[path->point_count++] = point;
    path->starts[path->part_count] = path->point_count;
}

void gp_path_add_part(gp_path *path, const gp_point *points, int count)
{
    gp_path_begin(path);
    for (int i = 0; i < count; i++)
        gp_path_add(path, points[i]);
}

void gp_path_free(gp_path *path)
{
    free(path->points);
    free(path->starts);
    *path = (gp_path){0};
}

static bool take_number(const char **text, double *value)
{
    char *end;
    *value = strtod(*text, &end);
    bool ok = end != *text && isfinite(*value);
    *text = end;
    return ok;
}

bool gp_region_parse(const char *text, gp_path *rings)
{
    for (char separator = ';'; separator != '\0'; separator = *text++) {
        gp_point point;
        if (separator == ';')
            gp_path_begin(rings);
        else if (separator != ' ')
            return false;
        if (!take_number(&text, &point.x) || *text++ != ',' || !take_number(&text, &point.y))
            return false;
        gp_path_add(rings, point);
    }
    return true;
}

void gp_region_format(const gp_path *rings, gp_buffer *text)
{
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r]; i < rings->starts[r + 1]; i++) {
            if (i > 0)
                gp_buffer_add_char(text, i == rings->starts[r] ? ';' : ' ');
            gp_buffer_format(text, "%s,%s", gp_format_real(rings->points[i].x, 6).text,
                             gp_format_real(rings->points[i].y, 6).text);
        }
}

bool gp_region_contains(const gp_path *rings, gp_point point)
{
    bool inside = false;
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r], h = rings->starts[r + 1] - 1; i < rings->starts[r + 1];
             h = i++) {
            gp_point a = rings->points[h], b = rings->points[i];
            if ((a.y > point.y) != (b.y > point.y) &&
                point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
                inside = !inside;
        }
    return inside;
}

double gp_squared_distance_to_edge(gp_point point, gp_point a, gp_point b)
{
    double dx = b.x - a.x, dy = b.y - a.y, length = dx * dx + dy * dy;
    double along = length > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / length : 0;
    along = along < 0 ? 0 : along > 1 ? 1 : along;
    dx = a.x + along * dx - point.x;
    dy = a.y + along * dy - point.y;
    return dx * dx + dy * dy;
}

double gp_distance_to_edges(const gp_path *rings, gp_point point)
{
    double least = INFINITY;
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r], h = rings->starts[r + 1] - 1; i < rings->starts[r + 1];
             h = i++)
            least =
                fmin(least, gp_squared_distance_to_edge(point, rings->points[h], rings->points[i]));
    return sqrt(least);
}

double gp_region_distance(const gp_path *rings, gp_point point)
{
    return gp_region_contains(rings, point) ? 0 : gp_distance_to_edges(rings, point);
}
