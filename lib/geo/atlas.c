#include "geo/atlas.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/home.h"

enum { UNITS_PER_DEGREE = 1000, LARGEST_FILE = 256 << 20 };

static const char REMEDY[] = "install gp again, or set GP_BASEMAPS to the folder of base maps";

bool gp_read_file(const char *path, gp_buffer *contents, const char *remedy, gp_diag *diag)
{
    FILE *file = fopen(path, "rb");
    char chunk[1 << 16];
    for (size_t got; file && contents->length <= LARGEST_FILE &&
                     (got = fread(chunk, 1, sizeof chunk, file)) > 0;)
        gp_buffer_add(contents, chunk, got);
    int error = !file || ferror(file) ? errno : contents->length > LARGEST_FILE ? EFBIG : 0;
    if (file)
        fclose(file);
    return error == 0 ||
           gp_fail(diag, (gp_where){path, 0}, "cannot read: %s; %s", strerror(error), remedy);
}

typedef struct {
    const unsigned char *at, *end;
    bool damaged;
    int kinds;
} decoder;

static int32_t take_varint(decoder *d)
{
    uint32_t bits = 0;
    for (int shift = 0; shift < 32 && d->at < d->end; shift += 7) {
        bits |= (uint32_t)(*d->at & 127) << shift;
        if (*d->at++ < 128)
            return bits & 1 ? -(int32_t)(bits >> 1) - 1 : (int32_t)(bits >> 1);
    }
    d->damaged = true;
    return 0;
}

static bool reaches(gp_box box, gp_box window)
{
    double apart = fabs(remainder((box.left + box.right - window.left - window.right) / 2, 360));
    return box.top <= window.bottom && box.bottom >= window.top &&
           2 * apart <= box.right - box.left + window.right - window.left;
}

static void take_part(decoder *d, gp_box window, gp_path *shapes, int kinds)
{
    int kind = take_varint(d);
    double edge[4];
    for (int i = 0; i < 4; i++)
        edge[i] = (double)take_varint(d) / UNITS_PER_DEGREE;
    int bytes = take_varint(d);
    d->damaged |= kind < 0 || kind >= d->kinds || bytes <= 0 || bytes > d->end - d->at;
    if (d->damaged)
        return;
    decoder steps = {d->at, d->at + bytes, .damaged = false};
    d->at += bytes;
    gp_box box = {edge[0], kind == GP_SHAPE_POLAR_LAND ? -90 : edge[1], edge[2], edge[3]};
    if (kind >= kinds || !reaches(box, window))
        return;
    gp_path_begin(&shapes[kind]);
    for (gp_point p = {0, 0}; steps.at < steps.end && !steps.damaged;) {
        p.x += take_varint(&steps);
        p.y += take_varint(&steps);
        steps.damaged |= fabs(p.x) > 720 * UNITS_PER_DEGREE || fabs(p.y) > 90 * UNITS_PER_DEGREE;
        gp_path_add(&shapes[kind], (gp_point){p.x / UNITS_PER_DEGREE, p.y / UNITS_PER_DEGREE});
    }
    d->damaged = steps.damaged;
}

bool gp_shape_file_open(gp_shape_file *file, const char *name, const char *first_line,
                        gp_diag *diag)
{
    *file = (gp_shape_file){.start = strlen(first_line)};
    gp_home_data("basemaps", name, "GP_BASEMAPS", &file->path);
    return gp_read_file(file->path.data, &file->bytes, REMEDY, diag) &&
           (strncmp(gp_buffer_text(&file->bytes), first_line, file->start) == 0 ||
            gp_shape_file_refuse(file, diag));
}

bool gp_shape_file_refuse(const gp_shape_file *file, gp_diag *diag)
{
    return gp_fail(diag, (gp_where){file->path.data, 0}, "the base map is damaged; %s", REMEDY);
}

bool gp_shape_file_read(const gp_shape_file *file, gp_box window, gp_path *shapes, int kinds,
                        gp_diag *diag)
{
    const unsigned char *bytes = (const unsigned char *)file->bytes.data;
    decoder d = {bytes + file->start, bytes + file->bytes.length, false, file->kinds};
    while (!d.damaged && d.at < d.end)
        take_part(&d, window, shapes, kinds);
    return !d.damaged || gp_shape_file_refuse(file, diag);
}

void gp_shape_file_close(gp_shape_file *file)
{
    gp_buffer_free(&file->path);
    gp_buffer_free(&file->bytes);
}

static bool load_kinds(gp_atlas *atlas, gp_detail detail, gp_box window, int kinds, gp_diag *diag)
{
    gp_shape_file file;
    gp_word name = gp_word_at("110m.bin|50m.bin|10m.bin", (int)detail);
    bool ok = gp_shape_file_open(&file, name.text, "gp basemap 1\n", diag);
    file.kinds = GP_SHAPE_KINDS;
    ok = ok && gp_shape_file_read(&file, window, atlas->shapes, kinds, diag);
    gp_shape_file_close(&file);
    return ok;
}

bool gp_atlas_load(gp_atlas *atlas, gp_detail detail, gp_box window, gp_diag *diag)
{
    return load_kinds(atlas, detail, window, GP_SHAPE_KINDS, diag);
}

void gp_atlas_free(gp_atlas *atlas)
{
    for (int kind = 0; kind < GP_SHAPE_KINDS; kind++)
        gp_path_free(&atlas->shapes[kind]);
}

void gp_atlas_copy_ring(const gp_atlas *atlas, gp_shape_kind kind, int index, gp_path *out)
{
    const gp_path *shapes = &atlas->shapes[kind];
    const gp_point *points = gp_part_points(shapes, index);
    int count = gp_part_size(shapes, index);
    gp_path_add_part(out, points, count);
    if (kind == GP_SHAPE_POLAR_LAND) {
        gp_path_add(out, (gp_point){points[count - 1].x, -90});
        gp_path_add(out, (gp_point){points[0].x, -90});
    }
}

bool gp_land_load(gp_path *rings, gp_detail detail, gp_box window, bool with_pole, gp_diag *diag)
{
    gp_atlas atlas = {0};
    gp_shape_kind last = with_pole ? GP_SHAPE_POLAR_LAND : GP_SHAPE_LAND;
    bool ok = load_kinds(&atlas, detail, window, (int)last + 1, diag);
    for (gp_shape_kind kind = GP_SHAPE_LAND; ok && kind <= last; kind++)
        for (int r = 0; r < atlas.shapes[kind].part_count; r++)
            gp_atlas_copy_ring(&atlas, kind, r, rings);
    gp_atlas_free(&atlas);
    return ok;
}

bool gp_land_open(gp_land *land)
{
    *land = (gp_land){0};
    if (!gp_land_load(&land->rings, GP_DETAIL_MEDIUM, GP_WHOLE_GLOBE, true, GP_SILENT))
        return false;
    land->boxes = GP_NEW(gp_box, land->rings.part_count);
    for (int r = 0; r < land->rings.part_count; r++)
        land->boxes[r] =
            gp_box_of_points(gp_part_points(&land->rings, r), gp_part_size(&land->rings, r));
    return true;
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
        gp_path ring = gp_part_alone(&land->rings, r);
        if (gp_box_holds(gp_box_grown(box, degrees), p, false) &&
            gp_region_distance(&ring, p) <= degrees)
            return true;
    }
    return false;
}
