#include "geo/land.h"

#include <stdlib.h>

bool gp_land_open(gp_land *land)
{
    gp_atlas atlas = {0};
    gp_diag diag = {0};
    *land = (gp_land){0};
    bool ok = gp_atlas_load(&atlas, GP_DETAIL_MEDIUM, (gp_box){-180, -90, 180, 90}, &diag);
    for (gp_shape_kind kind = GP_SHAPE_LAND; ok && kind <= GP_SHAPE_POLAR_LAND; kind++)
        for (int r = 0; r < atlas.shapes[kind].part_count; r++)
            gp_atlas_copy_ring(&atlas, kind, r, &land->rings);
    if (ok)
        land->boxes = GP_NEW(gp_box, land->rings.part_count);
    for (int r = 0; ok && r < land->rings.part_count; r++) {
        land->boxes[r] = gp_box_empty();
        for (int i = land->rings.starts[r]; i < land->rings.starts[r + 1]; i++)
            gp_box_include(&land->boxes[r], land->rings.points[i]);
    }
    gp_atlas_free(&atlas);
    gp_diag_free(&diag);
    return ok;
}

void gp_land_free(gp_land *land)
{
    gp_path_free(&land->rings);
    free(land->boxes);
}

bool gp_land_is_near(const gp_land *land, double longitude, double latitude, double degrees)
{
    for (int r = 0; r < land->rings.part_count; r++) {
        gp_box box = land->boxes[r];
        gp_point p = {gp_wrap_longitude(longitude, (box.left + box.right) / 2), latitude};
        if (p.x < box.left - degrees || p.x > box.right + degrees || p.y < box.top - degrees ||
            p.y > box.bottom + degrees)
            continue;
        gp_path ring = {
            .points = land->rings.points, .starts = land->rings.starts + r, .part_count = 1};
        if (gp_region_distance(&ring, p) <= degrees)
            return true;
    }
    return false;
}
