/* The user's own points, lines and areas over the map, with their names and the colours that the
 * simplestyle convention of GeoJSON gives them. */
#include "figure/map/map.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/words.h"

#define OVERLAY_INK "#4d4d4d"

enum { MOST_NAMES = 200, LINE_SPOTS = 7, AREA_GRID = 7 };

/* Simplestyle's widths are pixels of a web map, where the usual line has 2. */
static const double USUAL_WIDTH = 2, USUAL_FILL_OPACITY = 0.25, UNFILLED_OPACITY = 0.08;
static const double LINE_WEIGHT = 1.3; /* of the usual line, times that of the scale bar */
static const double STAR_REACH = 1.3;  /* of a point's corners, in radii */

static const char *property(const gp_feature *feature, const char *name)
{
    GP_EACH (key, feature->properties.items, feature->properties.count)
        if (strcasecmp(key->name, name) == 0 && *key->value)
            return key->value;
    return NULL;
}

static const char *name_of(const gp_feature *feature, gp_arena *arena)
{
    const char *name = property(feature, "name");
    name = name ? name : property(feature, "title");
    name = name ? name : property(feature, "label");
    return name ? gp_arena_copy(arena, name) : NULL;
}

static const char *color_of(const gp_canvas *canvas, const gp_feature *feature, const char *name)
{
    const char *text = property(feature, name);
    if (!text || gp_word_in(text, "none|transparent"))
        return text ? GP_NONE : NULL;
    gp_arena *arena = canvas->arena;
    const char *color = gp_color_read(text, arena);
    color = color ? color : gp_color_read(gp_arena_format(arena, "#%s", text), arena); /* as f00 */
    if (!color)
        gp_diag_add(
            canvas->diag, GP_BAD_INPUT, (gp_where){feature->file, 0},
            "'%s' is not a colour; give the %s of feature %d as #rrggbb or a name such as %s", text,
            name, feature->number, gp_color_like(text).text);
    return canvas->options->black_and_white ? NULL : color;
}

static float number_of(const gp_canvas *canvas, const gp_feature *feature, const char *name,
                       double usual, double most)
{
    const char *text = property(feature, name);
    double value = usual;
    bool is_number = !text || gp_parse_real(text, &value);
    if (!is_number || value < 0 || value > most)
        gp_diag_add(canvas->diag, GP_BAD_INPUT, (gp_where){feature->file, 0},
                    "the %s of feature %d cannot be '%s'; give a number from 0 to %g", name,
                    feature->number, text, most);
    return value > 0 ? (float)fmin(value, most) : GP_CLEAR;
}

static gp_paint paint_of(const gp_canvas *canvas, const gp_feature *feature)
{
    const char *fill = color_of(canvas, feature, "fill"),
               *stroke = color_of(canvas, feature, "stroke");
    float width = number_of(canvas, feature, "stroke-width", USUAL_WIDTH, 100);
    stroke = width < 0 ? GP_NONE : stroke ? stroke : OVERLAY_INK;
    return (gp_paint){fill ? fill : stroke, stroke,
                      (float)fmax(0, width / USUAL_WIDTH * LINE_WEIGHT * canvas->theme.guide_line),
                      .fill_opacity = number_of(canvas, feature, "fill-opacity",
                                                fill ? USUAL_FILL_OPACITY : UNFILLED_OPACITY, 1),
                      .stroke_opacity = number_of(canvas, feature, "stroke-opacity", 1, 1)};
}

static double marker_radius(const gp_canvas *canvas, const gp_feature *feature)
{
    const char *size = property(feature, "marker-size");
    return canvas->theme.grid_text * (gp_text_is(size, "small")   ? 0.25
                                      : gp_text_is(size, "large") ? 0.5
                                                                  : 0.36);
}

/* What the sheet shows of a feature, in its units. */
typedef struct {
    gp_chart chart; /* the areas as land with coasts, and the lines as borders */
    gp_path points;
} image;

static image image_of(const gp_canvas *canvas, const gp_feature *feature)
{
    const gp_view *view = &canvas->view;
    gp_atlas atlas = {
        .shapes = {[GP_SHAPE_LAND] = feature->areas, [GP_SHAPE_BORDER] = feature->lines}};
    image shown = {
        .chart = gp_chart_of(view, &canvas->basemap.survey, &atlas, gp_chart_tolerance(canvas))};
    gp_path_begin(&shown.points);
    for (int i = 0; i < feature->points.point_count; i++) {
        gp_point p = gp_source_to_sheet(view, feature->points.points[i]);
        if (gp_box_holds((gp_box){0, 0, view->width, view->height}, p, false))
            gp_path_add(&shown.points, p);
    }
    return shown;
}

static void free_image(image *shown)
{
    gp_chart_free(&shown->chart);
    gp_path_free(&shown->points);
}

static void draw_feature(const gp_canvas *canvas, const gp_feature *feature, const image *shown)
{
    gp_scene *scene = canvas->scene;
    const char *name = name_of(feature, &scene->arena),
               *color = color_of(canvas, feature, "marker-color");
    gp_paint paint = paint_of(canvas, feature), area = paint, line = paint;
    area.stroke = line.fill = GP_NONE;
    gp_scene_begin(scene, "overlay", (gp_paint){0}, 0);
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_AREA, .paint = area, .title = name},
                    &shown->chart.land);
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_LINES, .name = "overlay-line", line},
                    &shown->chart.coasts);
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_LINES, .name = "overlay-line", line, .title = name},
                    &shown->chart.borders);
    /* With a dark rim and this shape, a point is not taken for a sample. */
    gp_item point = {
        .paint = {color ? color : GP_PAPER, GP_TEXT_INK, .width = (float)canvas->theme.guide_line},
        .title = name};
    for (int i = 0; i < shown->points.point_count; i++)
        gp_add_marker(scene, point,
                      (gp_marker){GP_TETRAGRAM, gp_sheet_on_page(canvas, shown->points.points[i]),
                                  marker_radius(canvas, feature)});
    gp_scene_end(scene);
}

void gp_draw_overlays(const gp_canvas *canvas)
{
    const gp_features *features = &canvas->basemap.overlays;
    gp_scene_begin(canvas->scene, "overlays", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    for (int i = 0; i < features->count; i++) {
        image shown = image_of(canvas, &features->items[i]);
        int points = shown.chart.land.point_count + shown.chart.borders.point_count +
                     shown.points.point_count;
        if (points > 0) {
            draw_feature(canvas, &features->items[i], &shown);
            canvas->basemap.overlay_fates[i] = GP_FEATURE_DRAWN;
        }
        free_image(&shown);
    }
    gp_scene_end_unless_empty(canvas->scene);
}

static bool name_near(const gp_canvas *canvas, gp_item text, gp_point on_sheet, double radius,
                      gp_room *room)
{
    gp_marker marker = {GP_CIRCLE, gp_sheet_on_page(canvas, on_sheet), radius};
    return gp_write_beside(canvas, text, marker, room, GP_ROOM_FREE);
}

/* At the free spot that lies deepest inside. */
static bool name_area(const gp_canvas *canvas, gp_item text, const gp_path *rings, gp_room *room)
{
    gp_box extent = gp_box_of_points(rings->points, rings->point_count), best = {0};
    double deepest = 0;
    for (int i = 0; rings->point_count > 0 && i < AREA_GRID * AREA_GRID; i++) {
        int column = i % AREA_GRID, row = i / AREA_GRID;
        gp_point p = {extent.left + (extent.right - extent.left) * (column + 0.5) / AREA_GRID,
                      extent.top + (extent.bottom - extent.top) * (row + 0.5) / AREA_GRID};
        gp_box box = gp_scene_text_box(canvas->scene, &text, gp_sheet_on_page(canvas, p));
        bool fits = gp_room_use_in(room, box) == GP_ROOM_FREE && gp_region_contains(rings, p);
        double depth = fits ? gp_distance_to_edges(rings, p) : 0;
        best = depth > deepest ? box : best;
        deepest = fmax(deepest, depth);
    }
    if (deepest == 0)
        return false;
    gp_scene_text(canvas->scene, text, gp_box_centre(best));
    gp_room_take(room, gp_box_grown(best, GP_NAME_MARGIN * text.size));
    return true;
}

/* Beside the longest part, from its middle outwards. */
static bool name_line(const gp_canvas *canvas, gp_item text, const gp_path *lines, gp_room *room)
{
    int longest = 0;
    for (int part = 1; part < lines->part_count; part++)
        longest = gp_part_size(lines, part) > gp_part_size(lines, longest) ? part : longest;
    for (int i = 0; lines->part_count > 0 && gp_part_size(lines, longest) > 1 && i < LINE_SPOTS;
         i++) {
        int step = (i + 1) / 2 * (i % 2 ? 1 : -1);
        double at = (0.5 + (double)step / LINE_SPOTS) * (gp_part_size(lines, longest) - 1);
        const gp_point *from = gp_part_points(lines, longest) + (int)at;
        if (name_near(canvas, text, gp_between(from[0], from[1], at - floor(at)), 0, room))
            return true;
    }
    return false;
}

static bool name_feature(const gp_canvas *canvas, const gp_feature *feature, gp_room *room)
{
    image shown = image_of(canvas, feature);
    gp_item text = {GP_ITEM_TEXT, GP_ANCHOR_MIDDLE, "overlay-name",
                    .size = canvas->theme.guide_text, .text = name_of(feature, canvas->arena)};
    double reach = STAR_REACH * marker_radius(canvas, feature);
    bool is_named = shown.points.point_count > 0 &&
                    name_near(canvas, text, shown.points.points[0], reach, room);
    is_named = is_named || name_area(canvas, text, &shown.chart.land, room) ||
               name_line(canvas, text, &shown.chart.borders, room) ||
               name_line(canvas, text, &shown.chart.coasts, room);
    free_image(&shown);
    return is_named;
}

void gp_name_overlays(const gp_canvas *canvas)
{
    /* A name that the author gave is better written across leaders than left out. */
    static const char *const ignored[] = {"", "leader|ribbons|routes|overlay-line"};
    const gp_basemap *basemap = &canvas->basemap;
    gp_scene_begin(canvas->scene, "overlay-names", (gp_paint){.fill = GP_TEXT_INK},
                   canvas->theme.guide_text);
    for (int pass = 0; basemap->overlays.count > 0 && pass < GP_LENGTH(ignored); pass++) {
        gp_room room =
            gp_room_of(canvas->scene, gp_box_grown(canvas->layout.sheet, -canvas->theme.unit),
                       canvas->theme.guide_text / 8, ignored[pass], "");
        for (int i = 0, tried = 0; i < basemap->overlays.count && tried < MOST_NAMES; i++) {
            const gp_feature *feature = &basemap->overlays.items[i];
            if (basemap->overlay_fates[i] != GP_FEATURE_DRAWN || !name_of(feature, canvas->arena))
                continue;
            tried++;
            if (name_feature(canvas, feature, &room))
                basemap->overlay_fates[i] = GP_FEATURE_NAMED;
        }
        free(room.uses);
    }
    gp_scene_end_unless_empty(canvas->scene);
}

static void warn_of_file(const gp_canvas *canvas, int first, int end)
{
    const gp_basemap *basemap = &canvas->basemap;
    gp_where where = {basemap->overlays.items[first].file, 0};
    gp_listing unnamed = {0};
    int outside = 0;
    for (int i = first; i < end; i++) {
        const char *name = name_of(&basemap->overlays.items[i], canvas->arena);
        outside += basemap->overlay_fates[i] == GP_FEATURE_OUTSIDE;
        if (name && basemap->overlay_fates[i] == GP_FEATURE_DRAWN)
            gp_listing_add(&unnamed, name);
    }
    if (outside == end - first)
        gp_warn(canvas->diag, where,
                "nothing of this overlay lies on the map; see that each position has its longitude "
                "first, or widen the map with --bbox");
    else if (outside > 0)
        gp_note(canvas->diag, where, "%d of its %d features are off the map, or too small to show",
                outside, end - first);
    if (unnamed.count > 0)
        gp_warn(canvas->diag, where,
                "the map has no room for %d of the names: %s; give a larger --page", unnamed.count,
                unnamed.text.data);
    gp_buffer_free(&unnamed.text);
}

void gp_warn_of_overlays(const gp_canvas *canvas)
{
    const gp_features *features = &canvas->basemap.overlays;
    for (int first = 0, end = 1; first < features->count; first = end++) {
        while (end < features->count && features->items[end].file == features->items[first].file)
            end++;
        warn_of_file(canvas, first, end);
    }
}
