/* However the globe is turned under a shape, the shape keeps its area and a point inside it. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "geo/chart.h"
#include "geo/clip.h"
#include "geo/frame.h"
#include "geo/own_map.h"
#include "import/sites/spot.h"
#include "support/check.h"

enum { PROBES = 60, CIRCLE_POINTS = 90 };

static const double RAD = GP_RADIANS_PER_DEGREE;
static const double UNSURE = 2.5; /* degrees from an edge, within which a probe is not judged */

/* A disc about the centre, perhaps with a hole, or a box in longitude and latitude. */
typedef struct {
    gp_point centre;
    double radius, hole;
    double width, height;
    gp_path rings;
} shape;

static gp_random dice;

static double between(double low, double high)
{
    return low + (high - low) * gp_random_real(&dice);
}

static bool heads(void)
{
    return between(0, 1) < 0.5;
}

static gp_point walk(gp_point from, double bearing, double degrees)
{
    double phi = from.y * RAD, d = degrees * RAD;
    double up = sin(phi) * cos(d) + cos(phi) * sin(d) * cos(bearing * RAD);
    double east = atan2(sin(bearing * RAD) * sin(d) * cos(phi), cos(d) - sin(phi) * up);
    return (gp_point){remainder(from.x + east / RAD, 360), asin(up) / RAD};
}

/* In degrees; negative outside. */
static double depth_in(const shape *s, gp_point p)
{
    double east = remainder(p.x - s->centre.x, 360);
    if (s->radius == 0)
        return fmin(s->width == 360 ? 90 : (s->width / 2 - fabs(east)) * cos(p.y * RAD),
                    s->height / 2 - fabs(p.y - s->centre.y));
    double away = acos(sin(p.y * RAD) * sin(s->centre.y * RAD) +
                       cos(p.y * RAD) * cos(s->centre.y * RAD) * cos(east * RAD)) /
                  RAD;
    return fmin(s->radius - away, s->hole > 0 ? away - s->hole : 90);
}

static void add_circle(shape *s, double radius)
{
    double first = between(0, 360), step = (heads() ? 360.0 : -360.0) / CIRCLE_POINTS;
    gp_path_begin(&s->rings);
    for (int i = 0; i < CIRCLE_POINTS; i++)
        gp_path_add(&s->rings, walk(s->centre, first + i * step, radius));
}

static shape disc(void)
{
    shape s = {{between(-180, 180), between(-90, 90)}, .radius = between(8, 60)};
    add_circle(&s, s.radius);
    if (heads())
        add_circle(&s, s.hole = s.radius / 2);
    return s;
}

/* Each parallel has `pieces` edges. Counterclockwise unless reversed, and from any corner. */
static shape box(double west, double width, int pieces, bool wrapped, bool reversed)
{
    west -= west + width > 360 ? 360 : 0;
    shape s = {{west + width / 2, between(-55, 55)}, .width = width, .height = between(8, 40)};
    int count = 2 * (pieces + 1), first = (int)between(0, count);
    gp_path_begin(&s.rings);
    for (int i = 0; i < count; i++) {
        int corner = (first + (reversed ? count - i : i)) % count;
        bool is_south = corner <= pieces;
        double x = west + width * (is_south ? corner : count - 1 - corner) / pieces;
        gp_path_add(&s.rings, (gp_point){wrapped ? remainder(x, 360) : x,
                                         s.centre.y + (is_south ? -s.height : s.height) / 2});
    }
    return s;
}

static shape any_shape(int round)
{
    double west = floor(between(-180, 180)), wide = between(181, 209);
    switch (round % 8) {
    case 0:
        return box(floor(between(140, 180)), between(8, 45), 1, true, heads());
    case 1:
        return box(west, between(45, 149), 1, true, false);
    case 2:
        return box(between(-180, 180 - wide), wide, 1, true, heads());
    case 3:
        return box(west, between(181, 350), 12, heads(), heads());
    case 4:
        return box(heads() ? -180 : west, 360, 1, false, heads());
    case 5:
        return box(west, 360, 24, true, heads());
    default:
        return disc();
    }
}

/* `image` is the shape on the view's sheet. */
static void check_area(const shape *s, const gp_view *view, const gp_path *image)
{
    for (int i = 0; i < PROBES; i++) {
        gp_point at = {between(0, view->width), between(0, view->height)};
        gp_point place = gp_sheet_to_source(view, at), back = gp_view_to_sheet(view, place);
        bool on_globe = hypot(back.x - at.x, back.y - at.y) < 1e-3;
        bool at_cut = fabs(place.x - view->projection.lon0) > 180 - 2 * UNSURE;
        if (on_globe && !at_cut && fabs(depth_in(s, place)) > UNSURE)
            CHECK_EQUAL(gp_region_contains(image, at), depth_in(s, place) > 0);
    }
}

static void check_outline(const shape *s, const gp_site *site, const gp_view *view)
{
    gp_path outline = {0};
    CHECK(gp_region_parse(gp_keys_get(&site->keys, "outline"), &outline));
    gp_point marker = {gp_fixed_to_real(site->x), gp_fixed_to_real(site->y)};
    CHECK(gp_region_distance(&outline, marker) < 0.01);
    for (int i = 0; i < outline.point_count; i++)
        outline.points[i] = gp_frame_to_sheet(view, outline.points[i]);
    check_area(s, view, &outline);
    gp_path_free(&outline);
}

static void check_base_map(const shape *s, const gp_view *view)
{
    gp_buffer text = {0};
    gp_buffer_add_text(&text, "{\"type\": \"Polygon\", \"coordinates\": [");
    for (int r = 0; r < s->rings.part_count; r++)
        for (int i = 0, count = gp_part_size(&s->rings, r); i <= count; i++) {
            gp_point p = gp_part_points(&s->rings, r)[i % count];
            gp_buffer_format(&text, "%s[%f, %f]%s",
                             i > 0   ? ","
                             : r > 0 ? ",["
                                     : "[",
                             p.x, p.y, i == count ? "]" : "");
        }
    gp_buffer_add_text(&text, "]}");
    gp_atlas atlas = {0};
    gp_diag diag = {0};
    CHECK(gp_atlas_from_geojson(&atlas, &text, "own.json", true, &diag));
    gp_survey survey = gp_survey_of(view);
    gp_chart chart = gp_chart_of(view, &survey, &atlas, 0.1);
    check_area(s, view, &chart.land);
    gp_chart_free(&chart);
    gp_atlas_free(&atlas);
    gp_diag_free(&diag);
    gp_buffer_free(&text);
}

static void add_site(gp_doc *doc, gp_point place, const char *polygon)
{
    gp_site *site = gp_doc_add_site(doc, 0, 0, 1);
    gp_keys_set(&site->keys, &doc->arena, "lon", gp_format_real(place.x, 6).text);
    gp_keys_set(&site->keys, &doc->arena, "lat", gp_format_real(place.y, 6).text);
    if (polygon)
        gp_keys_set(&site->keys, &doc->arena, "polygon", polygon);
}

static void check_shape(const shape *s, gp_projection_kind projection)
{
    gp_doc doc = {0};
    gp_diag diag = {0};
    gp_buffer text = {0};
    gp_path rings = {0};
    gp_spot spot = {0};
    gp_view view;
    gp_import_options options = {0};
    gp_spot_reader reader = gp_spot_reader_for(&options, &doc.arena, &diag);
    gp_region_format(&s->rings, &text);
    gp_region_parse(text.data, &rings);
    CHECK(gp_spot_read_region(&reader, &rings, GP_NOWHERE, &spot));
    gp_doc_add_node(&doc, "leaf", -1, true);
    add_site(&doc, spot.point, spot.polygon);
    if (heads()) /* which moves the map's centre and its cut */
        add_site(&doc, (gp_point){between(-180, 180), between(-60, 60)}, NULL);
    gp_doc_index(&doc, &diag);
    check_about(&doc);
    CHECK(depth_in(s, spot.point) > 0);
    if (CHECK(gp_frame_apply(&doc, &(gp_frame_settings){projection, .margin = 0.15}, &diag)) &&
        CHECK(gp_view_read(&doc, &view, &diag))) {
        check_outline(s, &doc.sites[0], &view);
        check_base_map(s, &view);
    }
    gp_path_free(&rings);
    gp_buffer_free(&text);
    gp_diag_free(&diag);
    gp_doc_free(&doc);
}

static void a_turned_shape_keeps_its_area_and_a_point_inside(void)
{
    dice = gp_random_seeded(11, 0);
    for (int round = 0; round < rounds(320); round++) {
        shape s = any_shape(round);
        check_shape(&s, (gp_projection_kind)(round % (GP_EQUAL_EARTH + 1)));
        gp_path_free(&s.rings);
    }
}

int main(void)
{
    RUN(a_turned_shape_keeps_its_area_and_a_point_inside);
    return finish();
}
