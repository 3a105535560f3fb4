#include "import/spot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/words.h"

/* 1e-8 degrees are a millimetre. */
enum { DECIMALS = 12, SEXAGESIMAL_DECIMALS = 8, REGION_DECIMALS = 6, SCAN_LINES = 15 };

gp_spot_reader gp_spot_reader_for(const gp_import_options *options, gp_arena *arena, gp_diag *diag)
{
    return (gp_spot_reader){.options = options,
                            .reversed[GP_X] = options->west_positive,
                            .swap_advice = options->swap ? "leave out --swap" : "use --swap",
                            .arena = arena,
                            .diag = diag};
}

static double wrap_longitude(double longitude)
{
    return fabs(longitude) > 180 ? remainder(longitude, 360) : longitude;
}

/* The digits as they came, less idle zeros, so that 40, 40.0 and 40,00 give the same stream. */
static const char *standard_text(const gp_spot_reader *reader, const gp_coordinate *given,
                                 double value)
{
    const char *digits = given->decimal + strspn(given->decimal, "0");
    bool has_exponent = strpbrk(digits, "eE");
    if (given->sexagesimal || fabs(value) != fabs(given->value) || value == 0 ||
        (has_exponent && !reader->options->planar))
        return gp_arena_copy(
            reader->arena,
            gp_format_real(value, given->sexagesimal ? SEXAGESIMAL_DECIMALS : DECIMALS).text);
    size_t length = strlen(digits);
    if (strchr(digits, '.') && !has_exponent) {
        while (digits[length - 1] == '0')
            length--;
        length -= digits[length - 1] == '.';
    }
    return gp_arena_format(reader->arena, "%s%s%.*s", value < 0 ? "-" : "",
                           *digits == '.' ? "0" : "", (int)length, digits);
}

static bool fail_out_of_range(const gp_spot_reader *reader, gp_point point, gp_where where)
{
    gp_number_text x = gp_format_real(point.x, 6), y = gp_format_real(point.y, 6);
    if (fabs(point.y) > 90 && fabs(point.y) <= 360 && fabs(point.x) <= 90)
        return gp_fail(reader->diag, where,
                       "latitude %s is out of range (-90 to 90); correct it, or if latitude and "
                       "longitude are swapped, %s",
                       y.text, reader->swap_advice);
    bool is_latitude = fabs(point.y) > 90;
    return gp_fail(reader->diag, where,
                   "%s %s is out of range (%s); give degrees, or use --planar for other units",
                   is_latitude ? "latitude" : "longitude", is_latitude ? y.text : x.text,
                   is_latitude ? "-90 to 90" : "-180 to 180, or 0 to 360");
}

static bool in_range(gp_point point)
{
    return fabs(point.y) <= 90 && point.x >= -180 && point.x <= 360;
}

static bool read_axis(const gp_spot_reader *reader, const char *text, gp_axis axis, gp_where where,
                      gp_coordinate *coordinate)
{
    static const char *const names[2][GP_AXES] = {{"longitude", "latitude"}, {"x", "y"}};
    bool planar = reader->options->planar;
    const char *name = names[planar][axis];
    if (!gp_coordinate_parse(text, coordinate) ||
        (planar && (coordinate->sexagesimal || coordinate->hemisphere)))
        return gp_fail(reader->diag, where, "%s '%s' is not a number; write it like -12.5%s", name,
                       text, planar ? "" : " or 12\u00B030'S, or leave the cell empty");
    if (planar && fabs(coordinate->value) > 1e15)
        return gp_fail(reader->diag, where, "%s '%s' is out of range; scale it to within 1e15",
                       name, text);
    if (coordinate->hemisphere && !strchr(axis == GP_X ? "EW" : "NS", coordinate->hemisphere))
        return gp_fail(reader->diag, where,
                       "'%s' is not a %s; correct it, or if latitude and longitude are swapped, %s",
                       text, name, reader->swap_advice);
    return true;
}

bool gp_spot_read(const gp_spot_reader *reader, const char *x, const char *y, gp_where where,
                  gp_spot *spot)
{
    const char *text[GP_AXES] = {reader->options->swap ? y : x, reader->options->swap ? x : y};
    gp_coordinate given[GP_AXES];
    bool complete = true;
    *spot = (gp_spot){0};
    for (int axis = GP_Y; axis >= GP_X; axis--) {
        if (gp_is_missing(text[axis]))
            complete = false;
        else if (!read_axis(reader, text[axis], (gp_axis)axis, where, &given[axis]))
            return false;
    }
    if (!complete)
        return true;
    gp_point point = {given[GP_X].value, given[GP_Y].value};
    if (!reader->options->planar && !in_range(point))
        return fail_out_of_range(reader, point, where);
    double *values[GP_AXES] = {&spot->point.x, &spot->point.y};
    for (int axis = 0; axis < GP_AXES; axis++) {
        double value = given[axis].value;
        if (reader->reversed[axis] && !given[axis].hemisphere)
            value = -value;
        *values[axis] = reader->options->planar ? value : wrap_longitude(value);
        spot->text[axis] = standard_text(reader, &given[axis], *values[axis]);
    }
    return true;
}

static int compare_reals(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* Where the level line at y enters and leaves the rings, from left to right. */
static int cut_rings(const gp_path *rings, double y, double *cuts)
{
    int count = 0;
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r], h = rings->starts[r + 1] - 1; i < rings->starts[r + 1];
             h = i++) {
            gp_point a = rings->points[h], b = rings->points[i];
            if ((a.y > y) != (b.y > y))
                cuts[count++] = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
        }
    qsort(cuts, (size_t)count, sizeof *cuts, compare_reals);
    return count;
}

/* Scans each ring's span at some levels, and takes the middle of the widest stretch inside that is
 * farthest from the ends of that span. A centroid could lie in a bay or between two islands. */
static gp_point inner_point(const gp_path *rings)
{
    double low = 0, high = 0, largest = -1;
    for (int r = 0; r < rings->part_count; r++) {
        gp_point least = rings->points[rings->starts[r]], most = least;
        for (int i = rings->starts[r]; i < rings->starts[r + 1]; i++) {
            least =
                (gp_point){fmin(least.x, rings->points[i].x), fmin(least.y, rings->points[i].y)};
            most = (gp_point){fmax(most.x, rings->points[i].x), fmax(most.y, rings->points[i].y)};
        }
        if ((most.x - least.x) * (most.y - least.y) > largest) {
            largest = (most.x - least.x) * (most.y - least.y);
            low = least.y;
            high = most.y;
        }
    }
    gp_point best = rings->points[0];
    double best_room = 0, *cuts = GP_NEW(double, rings->point_count);
    for (int line = 1; line <= SCAN_LINES; line++) {
        double y = low + (high - low) * line / (SCAN_LINES + 1);
        for (int i = 0, count = cut_rings(rings, y, cuts); i + 1 < count; i += 2) {
            double room = (cuts[i + 1] - cuts[i]) * fmin(y - low, high - y);
            if (room > best_room) {
                best_room = room;
                best = (gp_point){(cuts[i] + cuts[i + 1]) / 2, y};
            }
        }
    }
    free(cuts);
    return best;
}

/* Lets a ring that steps over longitude 180 run on, so that it encloses the small side. */
static void unwrap_rings(gp_path *rings)
{
    for (int r = 0; r < rings->part_count; r++)
        for (int i = rings->starts[r] + 1; i < rings->starts[r + 1]; i++) {
            double step = rings->points[i].x - rings->points[i - 1].x;
            if (fabs(step) > 180 && fabs(step) != 360)
                rings->points[i].x -= 360 * round(step / 360);
        }
}

static bool orient_rings(const gp_spot_reader *reader, gp_path *rings, gp_where where)
{
    for (gp_point *point = rings->points; point < rings->points + rings->point_count; point++) {
        if (reader->options->swap)
            *point = (gp_point){point->y, point->x};
        if (reader->options->planar && fmax(fabs(point->x), fabs(point->y)) > 1e15)
            return gp_fail(reader->diag, where,
                           "the polygon is too large; scale it to within 1e15");
        if (!reader->options->planar && !in_range((gp_point){fabs(point->x), point->y}))
            return fail_out_of_range(reader, *point, where);
        if (reader->reversed[GP_X])
            point->x = -point->x;
    }
    return true;
}

static bool holds_spot(const gp_path *rings, const gp_spot *spot, bool planar)
{
    bool inside = false;
    for (int turn = -!planar; spot->text[GP_X] && turn <= !planar; turn++)
        inside |= gp_region_contains(rings, (gp_point){spot->point.x + 360 * turn, spot->point.y});
    return inside;
}

bool gp_spot_read_region(const gp_spot_reader *reader, gp_path *rings, gp_where where,
                         gp_spot *spot)
{
    bool planar = reader->options->planar;
    for (int r = 0; r < rings->part_count; r++)
        if (rings->starts[r + 1] - rings->starts[r] < 3)
            return gp_fail(reader->diag, where,
                           "a polygon has fewer than three corners; add some, or give a point");
    if (!orient_rings(reader, rings, where))
        return false;
    gp_buffer text = {0};
    gp_region_format(rings, &text);
    spot->polygon = gp_arena_copy(reader->arena, gp_buffer_text(&text));
    gp_buffer_free(&text);
    if (!planar)
        unwrap_rings(rings);
    if (holds_spot(rings, spot, planar))
        return true;
    spot->point = inner_point(rings);
    if (!planar)
        spot->point.x = wrap_longitude(spot->point.x);
    spot->text[GP_X] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.x, REGION_DECIMALS).text);
    spot->text[GP_Y] =
        gp_arena_copy(reader->arena, gp_format_real(spot->point.y, REGION_DECIMALS).text);
    return true;
}

gp_site *gp_spot_add(const gp_spot *spot, bool planar, int more_keys, gp_doc *doc, int node)
{
    gp_site *site = gp_doc_add_site(doc, node, 0, 0);
    gp_keys_reserve(&site->keys, &doc->arena, GP_AXES + (spot->polygon ? 2 : 0) + more_keys);
    gp_keys_append(&site->keys, &doc->arena, planar ? "planar_x" : "lat",
                   spot->text[planar ? GP_X : GP_Y]);
    gp_keys_append(&site->keys, &doc->arena, planar ? "planar_y" : "lon",
                   spot->text[planar ? GP_Y : GP_X]);
    if (spot->polygon)
        gp_keys_append(&site->keys, &doc->arena, "polygon", spot->polygon);
    return site;
}
