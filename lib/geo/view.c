#include "geo/view.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_HALVINGS = 24, SHORT_EDGE = 4 /* sheet units, within which nothing bends */ };

static bool read_word(const gp_doc *doc, const char *key, const char *words, int *index,
                      gp_diag *diag)
{
    const char *text = gp_keys_get(&doc->map.keys, key);
    *index = text ? gp_word_index(words, text) : 0;
    return *index >= 0 || gp_fail(diag, gp_doc_where(doc, doc->map.line),
                                  "the map's %s cannot be '%s'; choose from %s", key, text, words);
}

/* Takes the next of boxes that are parted by semicolons. */
static bool take_box(const char **list, gp_box *box)
{
    char text[160];
    size_t length = strcspn(*list, ";");
    snprintf(text, sizeof text, "%.*s", (int)GP_MIN(length, sizeof text), *list);
    *list += length + ((*list)[length] == ';');
    return length < sizeof text && gp_box_parse(text, box) && box->left < box->right;
}

static bool read_insets(const gp_doc *doc, gp_insets *insets, gp_diag *diag)
{
    const char *boxes = gp_keys_get(&doc->map.keys, "inset"),
               *spots = gp_keys_get(&doc->map.keys, "inset_at");
    bool ok = true;
    for (; ok && boxes && *boxes; insets->count++)
        ok = spots && insets->count < GP_MOST_INSETS &&
             take_box(&boxes, &insets->items[insets->count].box) &&
             take_box(&spots, &insets->items[insets->count].at);
    return ok || gp_fail(diag, gp_doc_where(doc, doc->map.line),
                         "the map's inset or inset_at is malformed; remove both, and set them with "
                         "gp-frame --inset");
}

static void write_insets(const gp_insets *insets, const char *key, bool of_sheet, gp_doc *doc)
{
    gp_buffer list = {0};
    for (int i = 0; i < insets->count; i++) {
        gp_box box = of_sheet ? insets->items[i].at : insets->items[i].box;
        gp_buffer_format(&list, "%s%.14g,%.14g,%.14g,%.14g", i > 0 ? ";" : "", box.left, box.top,
                         box.right, box.bottom);
    }
    gp_keys_remove(&doc->map.keys, key);
    if (list.data)
        gp_keys_set(&doc->map.keys, &doc->arena, key, list.data);
    gp_buffer_free(&list);
}

bool gp_view_read(const gp_doc *doc, gp_view *view, gp_diag *diag)
{
    double along = gp_fixed_to_real(doc->map.width), across = gp_fixed_to_real(doc->map.height);
    int kind, side, fit;
    *view = (gp_view){0};
    const struct {
        const char *key;
        double least, most, *value;
    } numbers[] = {
        {"lon0", -360, 360, &view->projection.lon0}, {"lat0", -90, 90, &view->projection.lat0},
        {"rotate", -360, 360, &view->rotation},      {"x0", -1e100, 1e100, &view->corner.x},
        {"y0", -1e100, 1e100, &view->corner.y},      {"scale", 1e-100, 1e100, &view->scale},
        {"gap", 0, across * (1 - 1e-9), &view->gap}};
    if (!read_word(doc, "projection", GP_PROJECTION_NAMES, &kind, diag) ||
        !read_word(doc, "fit", GP_FIT_NAMES, &fit, diag) ||
        !read_word(doc, "side", GP_SIDE_NAMES, &side, diag))
        return false;
    GP_EACH (n, numbers, GP_LENGTH(numbers)) {
        const char *text = gp_keys_get(&doc->map.keys, n->key);
        if (text &&
            !(gp_parse_real(text, n->value) && *n->value >= n->least && *n->value <= n->most))
            return gp_fail(diag, gp_doc_where(doc, doc->map.line),
                           "the map's %s cannot be '%s'; give a number from %g to %g", n->key, text,
                           n->least, n->most);
    }
    view->projection.kind = (gp_projection_kind)kind;
    view->side = (gp_side)side;
    view->fits_region = fit;
    view->is_placed = kind != GP_PROJECTION_AUTO && view->scale > 0;
    view->width = gp_side_is_upright(view->side) ? across - view->gap : along;
    view->height = gp_side_is_upright(view->side) ? along : across - view->gap;
    return !view->is_placed || read_insets(doc, &view->insets, diag);
}

static void write_number(gp_doc *doc, const char *key, double value, bool wanted)
{
    if (wanted)
        gp_keys_set(&doc->map.keys, &doc->arena, key,
                    gp_arena_format(&doc->arena, "%.14g", value + 0.0));
    else
        gp_keys_remove(&doc->map.keys, key);
}

void gp_view_write(const gp_view *view, gp_doc *doc)
{
    bool upright = gp_side_is_upright(view->side), geographic = gp_view_is_geographic(view);
    doc->map.width = gp_fixed_from_real(upright ? view->height : view->width);
    doc->map.height = GP_MAX(gp_fixed_from_real(upright ? view->width : view->height), 1) +
                      gp_fixed_from_real(view->gap);
    gp_keys_set(&doc->map.keys, &doc->arena, "projection",
                gp_word_at(GP_PROJECTION_NAMES, (int)view->projection.kind).text);
    write_number(doc, "lon0", view->projection.lon0, geographic);
    write_number(doc, "lat0", view->projection.lat0, geographic);
    write_number(doc, "scale", view->scale, true);
    write_number(doc, "x0", view->corner.x, true);
    write_number(doc, "y0", view->corner.y, true);
    gp_keys_set(&doc->map.keys, &doc->arena, "side",
                gp_word_at(GP_SIDE_NAMES, (int)view->side).text);
    if (view->fits_region)
        gp_keys_set(&doc->map.keys, &doc->arena, "fit", "region");
    else
        gp_keys_remove(&doc->map.keys, "fit");
    write_number(doc, "rotate", view->rotation, view->rotation != 0);
    write_number(doc, "gap", view->gap, view->gap > 0);
    write_insets(&view->insets, "inset", false, doc);
    write_insets(&view->insets, "inset_at", true, doc);
}

bool gp_view_for_gdal(const gp_doc *doc, gp_buffer *options, gp_diag *diag)
{
    static const char *const names[] = {[GP_EQUIRECTANGULAR] = "eqc",
                                        [GP_MERCATOR] = "merc",
                                        [GP_LAEA] = "laea",
                                        [GP_EQUAL_EARTH] = "eqearth"};
    const double radius = 1000 * GP_EARTH_RADIUS_KM;
    gp_view view;
    if (!gp_view_read(doc, &view, diag))
        return false;
    if (!gp_view_is_geographic(&view) || remainder(view.rotation, 360) != 0)
        return gp_fail(diag, doc->where,
                       "GDAL can fit an image only to a map of the Earth with north up; use "
                       "latitudes and longitudes, and --rotate 0");
    gp_projection p = view.projection;
    gp_buffer_format(options, "-t_srs \"+proj=%s +lon_0=%.14g", names[p.kind], p.lon0);
    if (p.kind == GP_EQUIRECTANGULAR || p.kind == GP_LAEA)
        gp_buffer_format(options, " +%s=%.14g", p.kind == GP_LAEA ? "lat_0" : "lat_ts", p.lat0);
    gp_buffer_format(options, " +R=%.1f\" -te %.3f %.3f %.3f %.3f", radius, radius * view.corner.x,
                     -radius * (view.corner.y + view.height / view.scale),
                     radius * (view.corner.x + view.width / view.scale), -radius * view.corner.y);
    return true;
}

gp_point gp_view_turn(const gp_view *view, gp_point source)
{
    gp_point p = gp_project(&view->projection, source);
    if (view->rotation == 0)
        return (gp_point){p.x, -p.y};
    double c = cos(view->rotation * GP_RADIANS_PER_DEGREE),
           s = sin(view->rotation * GP_RADIANS_PER_DEGREE);
    return (gp_point){c * p.x + s * p.y, s * p.x - c * p.y};
}

gp_point gp_view_to_sheet(const gp_view *view, gp_point source)
{
    gp_point p = gp_view_turn(view, source);
    return (gp_point){(p.x - view->corner.x) * view->scale, (p.y - view->corner.y) * view->scale};
}

gp_point gp_source_to_sheet(const gp_view *view, gp_point source)
{
    if (gp_view_is_geographic(view))
        source.x = gp_wrap_longitude(source.x, view->projection.lon0);
    return gp_view_to_sheet(view, source);
}

typedef struct {
    gp_point source, image;
} traced;

/* The azimuthal projection spreads its centre's antipode over the whole rim. A shape that was cut
 * through that point passes just beside it, so that its image follows the rim on the right side. */
static traced trace_point(const gp_view *view, gp_point source)
{
    static const double beside = 1e-3;
    double east = source.x - view->projection.lon0;
    if (view->projection.kind == GP_LAEA && fabs(fabs(east) - 180) < 1e-9)
        source.x -= copysign(beside, east);
    if (view->projection.kind == GP_LAEA && fabs(source.y) >= 90)
        source.y = copysign(90 - beside, source.y);
    return (traced){source, gp_view_to_sheet(view, source)};
}

/* Adds the points between a and b, halving the edge while it bends. */
static void trace_edge(const gp_view *view, traced a, traced b, double bend, int halvings,
                       gp_path *out)
{
    double degrees = fabs(a.source.x - b.source.x) + fabs(a.source.y - b.source.y);
    double units = fabs(a.image.x - b.image.x) + fabs(a.image.y - b.image.y);
    bool is_long = degrees > GP_LONGEST_STEP || units > view->scale; /* the globe's radius */
    if (halvings == MOST_HALVINGS || (units <= SHORT_EDGE && !is_long))
        return;
    gp_point source = {(a.source.x + b.source.x) / 2, (a.source.y + b.source.y) / 2};
    traced middle = {source, gp_view_to_sheet(view, source)};
    if (!is_long && gp_squared_distance_to_edge(middle.image, a.image, b.image) <= bend * bend)
        return;
    trace_edge(view, a, middle, bend, halvings + 1, out);
    gp_path_add(out, middle.image);
    trace_edge(view, middle, b, bend, halvings + 1, out);
}

void gp_view_trace(const gp_view *view, const gp_point *points, int count, bool is_ring,
                   double bend, gp_path *out)
{
    traced from = trace_point(view, points[0]);
    gp_path_begin(out);
    gp_path_add(out, from.image);
    for (int i = 1; i < count + is_ring; i++) {
        traced to = trace_point(view, points[i % count]);
        if (gp_view_is_geographic(view))
            trace_edge(view, from, to, bend, 0, out);
        if (i < count)
            gp_path_add(out, to.image);
        from = to;
    }
}

gp_point gp_sheet_to_source(const gp_view *view, gp_point sheet)
{
    double x = view->corner.x + sheet.x / view->scale, y = view->corner.y + sheet.y / view->scale;
    double c = cos(view->rotation * GP_RADIANS_PER_DEGREE),
           s = sin(view->rotation * GP_RADIANS_PER_DEGREE);
    return gp_unproject(&view->projection, (gp_point){c * x + s * y, s * x - c * y});
}

gp_point gp_sheet_to_frame(const gp_view *view, gp_point sheet)
{
    switch (view->side) {
    case GP_SIDE_LEFT:
        return (gp_point){sheet.y, view->gap + sheet.x};
    case GP_SIDE_RIGHT:
        return (gp_point){sheet.y, view->gap + view->width - sheet.x};
    case GP_SIDE_BOTTOM:
        return (gp_point){sheet.x, view->gap + view->height - sheet.y};
    default:
        return (gp_point){sheet.x, view->gap + sheet.y};
    }
}

gp_point gp_frame_to_sheet(const gp_view *view, gp_point frame)
{
    double inside = frame.y - view->gap;
    switch (view->side) {
    case GP_SIDE_LEFT:
        return (gp_point){inside, frame.x};
    case GP_SIDE_RIGHT:
        return (gp_point){view->width - inside, frame.x};
    case GP_SIDE_BOTTOM:
        return (gp_point){frame.x, view->height - inside};
    default:
        return (gp_point){frame.x, inside};
    }
}

gp_box gp_box_empty(void)
{
    return (gp_box){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

void gp_box_include(gp_box *box, gp_point point)
{
    *box = (gp_box){GP_MIN(box->left, point.x), GP_MIN(box->top, point.y),
                    GP_MAX(box->right, point.x), GP_MAX(box->bottom, point.y)};
}

gp_box gp_box_of_points(const gp_point *points, int count)
{
    gp_box box = gp_box_empty();
    for (int i = 0; i < count; i++)
        gp_box_include(&box, points[i]);
    return box;
}

bool gp_box_parse(const char *text, gp_box *box)
{
    double *edges[] = {&box->left, &box->top, &box->right, &box->bottom};
    for (int i = 0; i < 4; i++) {
        char number[64];
        text += strspn(text, " ");
        size_t length = strcspn(text, ",");
        snprintf(number, sizeof number, "%.*s", (int)GP_MIN(length, sizeof number), text);
        if (length >= sizeof number || !gp_parse_real(number, edges[i]) || fabs(*edges[i]) > 1e50 ||
            (text[length] == ',') != (i < 3))
            return false;
        text += length + (i < 3);
    }
    return box->top < box->bottom && box->left != box->right;
}

bool gp_box_settle(gp_box *box, bool is_geographic, gp_diag *diag)
{
    if (is_geographic && box->right < box->left)
        box->right += 360;
    bool is_off_globe =
        box->top < -90 || box->bottom > 90 || fabs(box->left) > 360 || box->right - box->left > 360;
    return (box->left < box->right && !(is_geographic && is_off_globe)) ||
           gp_fail_usage(diag, GP_NOWHERE,
                         "the box is out of range; give west,south,east,north, with latitudes from "
                         "-90 to 90");
}

bool gp_box_holds(gp_box box, gp_point p, bool is_geographic)
{
    if (is_geographic)
        p.x = gp_wrap_longitude(p.x, (box.left + box.right) / 2);
    return p.x >= box.left && p.x <= box.right && p.y >= box.top && p.y <= box.bottom;
}

gp_box gp_box_near(gp_box box, double longitude, bool is_geographic)
{
    double middle = (box.left + box.right) / 2,
           turn = is_geographic ? gp_wrap_longitude(middle, longitude) - middle : 0;
    return (gp_box){box.left + turn, box.top, box.right + turn, box.bottom};
}
