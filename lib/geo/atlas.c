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
    d->damaged |= kind < 0 || kind >= kinds || bytes <= 0 || bytes > d->end - d->at;
    if (d->damaged)
        return;
    decoder steps = {d->at, d->at + bytes, false};
    d->at += bytes;
    if (!reaches((gp_box){edge[0], kind == GP_SHAPE_POLAR_LAND ? -90 : edge[1], edge[2], edge[3]},
                 window))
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
    decoder d = {bytes + file->start, bytes + file->bytes.length, false};
    while (!d.damaged && d.at < d.end)
        take_part(&d, window, shapes, kinds);
    return !d.damaged || gp_shape_file_refuse(file, diag);
}

void gp_shape_file_close(gp_shape_file *file)
{
    gp_buffer_free(&file->path);
    gp_buffer_free(&file->bytes);
}

bool gp_atlas_load(gp_atlas *atlas, gp_detail detail, gp_box window, gp_diag *diag)
{
    gp_shape_file file;
    gp_word name = gp_word_at("110m.bin|50m.bin|10m.bin", (int)detail);
    bool ok = gp_shape_file_open(&file, name.text, "gp basemap 1\n", diag) &&
              gp_shape_file_read(&file, window, atlas->shapes, GP_SHAPE_KINDS, diag);
    gp_shape_file_close(&file);
    return ok;
}

void gp_atlas_free(gp_atlas *atlas)
{
    for (int kind = 0; kind < GP_SHAPE_KINDS; kind++)
        gp_path_free(&atlas->shapes[kind]);
}

void gp_atlas_copy_ring(const gp_atlas *atlas, gp_shape_kind kind, int index, gp_path *out)
{
    const gp_path *shapes = &atlas->shapes[kind];
    int first = shapes->starts[index], end = shapes->starts[index + 1];
    gp_path_begin(out);
    for (int i = first; i < end; i++)
        gp_path_add(out, shapes->points[i]);
    if (kind == GP_SHAPE_POLAR_LAND) {
        gp_path_add(out, (gp_point){shapes->points[end - 1].x, -90});
        gp_path_add(out, (gp_point){shapes->points[first].x, -90});
    }
}
