/* What lies under the sites. */
#include "figure/map/map.h"

#include <math.h>

#include "geo/clip.h"

enum { FEW_POINTS = 60, LARGEST_PLAIN_IMAGE = 7400000 };

/* A reader knows a map by its coasts if they are this many times as long as its diagonal, and that
 * is at least so many km. Set by eye, on the 20 public studies that gp-design(7) lists. */
static const double TELLING_COAST = 2.2, TELLING_KM = 1000, ALWAYS_TELLING_KM = 6000;

static bool is_obscure(const gp_basemap *basemap, const gp_view *view)
{
    const gp_path *land = &basemap->atlas.shapes[GP_SHAPE_LAND];
    gp_box window = basemap->survey.window;
    double km = hypot(view->width, view->height) / view->scale * GP_EARTH_RADIUS_KM, coast = 0;
    if (km < TELLING_KM || km > ALWAYS_TELLING_KM)
        return km < TELLING_KM;
    gp_path seen = {0}, simple = {0};
    double diagonal = hypot(window.right - window.left, window.bottom - window.top);
    for (int r = 0; r < land->part_count; r++)
        gp_clip_turns(gp_part_points(land, r), gp_part_size(land, r), false, window, &seen);
    gp_simplify(&seen, diagonal / 100, &simple);
    for (int part = 0; part < simple.part_count; part++)
        for (int i = simple.starts[part] + 1; i < simple.starts[part + 1]; i++)
            coast += hypot(simple.points[i].x - simple.points[i - 1].x,
                           simple.points[i].y - simple.points[i - 1].y);
    gp_path_free(&seen);
    gp_path_free(&simple);
    return coast < TELLING_COAST * diagonal;
}

/* An image that was warped to the sheet has its shape, but for the rounding to pixels. */
static bool check_warped(const gp_view *view, const char *file, gp_point pixels, gp_diag *diag)
{
    double error = fabs(pixels.x * view->height / view->width - pixels.y);
    return (gp_view_is_geographic(view) && error <= 1 + view->height / view->width) ||
           gp_fail(diag, (gp_where){file, 0},
                   "the image has not the shape of this map; warp it with the options that "
                   "gp-frame --gdal prints, as gp-frame(1) shows");
}

static bool place_image(gp_basemap *basemap, const gp_view *view, const gp_figure_options *options,
                        gp_point pixels, size_t bytes, gp_diag *diag)
{
    const char *box = options->image_box;
    basemap->image_box = (gp_box){0, 0, pixels.x, pixels.y};
    if (gp_text_is(box, "map"))
        return check_warped(view, options->basemap, pixels, diag);
    if (box && !gp_box_parse(box, &basemap->image_box))
        return gp_fail_usage(diag, GP_NOWHERE,
                             "--image-box cannot be '%s'; give west,south,east,north, or map", box);
    if (bytes > LARGEST_PLAIN_IMAGE) /* libxml2 refuses an attribute of 10 MB */
        gp_warn(diag, (gp_where){options->basemap, 0},
                "the image is too large for rsvg-convert's usual limit; run that with --unlimited, "
                "as gp-draw does");
    if (gp_view_is_geographic(view) && (!box || view->projection.kind != GP_EQUIRECTANGULAR))
        return gp_fail(
            diag, (gp_where){options->basemap, 0},
            "an image cannot be projected; use gp-parse --planar, or gp-frame "
            "--projection equirectangular and --image-box, or warp it as gp-frame(1) shows");
    return true;
}

static bool load_bundled(gp_basemap *basemap, const gp_view *view, const gp_figure_options *options,
                         gp_scene *scene, gp_diag *diag)
{
    scene->uses_natural_earth = basemap->is_bundled = true;
    basemap->has_atlas =
        gp_atlas_load(&basemap->atlas, basemap->survey.detail, basemap->survey.window, diag);
    basemap->is_obscure =
        basemap->has_atlas && gp_page_is_set(options->page) && is_obscure(basemap, view);
    return basemap->has_atlas;
}

static bool check_placed(const gp_doc *doc, const gp_view *view, gp_diag *diag)
{
    return view->is_placed ||
           gp_fail(diag, doc->where,
                   "the map is a plain rectangle, so GeoJSON has no place on it; pass the "
                   "stream through gp-frame first");
}

static bool load_ground(gp_basemap *basemap, const gp_doc *doc, const gp_view *view,
                        const gp_figure_options *options, gp_scene *scene, gp_diag *diag)
{
    const char *file = options->basemap;
    bool geographic = gp_view_is_geographic(view);
    if (gp_text_is(file, "none") || (!file && !geographic))
        return true;
    if (!file)
        return load_bundled(basemap, view, options, scene, diag);
    gp_point pixels;
    if (!gp_read_file(file, &scene->image, "give --basemap a GeoJSON, PNG or JPEG file, or none",
                      diag))
        return false;
    basemap->image_type = gp_image_type(&scene->image, &pixels);
    if (basemap->image_type)
        return place_image(basemap, view, options, pixels, scene->image.length, diag) &&
               (!gp_text_is(options->image_box, "map") ||
                load_bundled(basemap, view, options, scene, diag));
    if (!check_placed(doc, view, diag))
        return false;
    basemap->has_atlas =
        gp_atlas_from_geojson(&basemap->atlas, &scene->image, file, geographic, diag);
    gp_buffer_clear(&scene->image);
    return basemap->has_atlas;
}

bool gp_basemap_load(gp_basemap *basemap, const gp_doc *doc, const gp_view *view,
                     const gp_figure_options *options, gp_scene *scene, gp_diag *diag)
{
    if (view->is_placed)
        basemap->survey = gp_survey_of(view);
    bool ok = load_ground(basemap, doc, view, options, scene, diag);
    for (int i = 0; ok && i < options->overlay_count; i++)
        ok = check_placed(doc, view, diag) &&
             gp_features_load(&basemap->overlays, options->overlays[i], gp_view_is_geographic(view),
                              diag);
    basemap->overlay_fates = GP_ARENA_NEW(&scene->arena, gp_feature_fate, basemap->overlays.count);
    return ok;
}

void gp_basemap_free(gp_basemap *basemap)
{
    gp_atlas_free(&basemap->atlas);
    gp_features_free(&basemap->overlays);
}

static void add_areas(const gp_canvas *canvas, const gp_path *path, const char *name,
                      const char *color)
{
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_AREA, .name = name, .paint.fill = color}, path);
}

static void add_lines(const gp_canvas *canvas, const gp_path *path, const char *name,
                      const char *color, double weight)
{
    gp_paint paint = {GP_NONE, color, .width = (float)(weight * canvas->theme.chart_line)};
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_LINES, .name = name, paint}, path);
}

double gp_chart_tolerance(const gp_canvas *canvas)
{
    return (canvas->layout.is_for_screen ? 0.03 : 0.22) * canvas->theme.unit /
           canvas->layout.zoom.value;
}

/* False if it shows too little to find one's way by. */
static bool draw_chart(const gp_canvas *canvas)
{
    const gp_basemap *basemap = &canvas->subject.basemap;
    bool grey = canvas->options->black_and_white, own = !basemap->is_bundled;
    const char *sea = grey || own ? GP_PAPER : "#e1ecf4";
    gp_chart chart = gp_chart_of(&canvas->subject.view, &basemap->survey, &basemap->atlas,
                                 gp_chart_tolerance(canvas));
    if (!basemap->image_type) {
        add_areas(canvas, &chart.globe, "sea", sea);
        add_areas(canvas, &chart.land, "land", grey ? "#ececec" : own ? "#f1efe8" : "#f8f6f0");
    }
    add_lines(canvas, &chart.states, "states", grey ? "#dadada" : "#e0dcd1", 1);
    add_lines(canvas, &chart.borders, "borders", grey ? "#bdbdbd" : "#c4bfb2", 1.1);
    add_lines(canvas, &chart.rivers, "rivers", grey ? "#cfcfcf" : "#b3cde0", 1.1);
    add_areas(canvas, &chart.lakes, "lakes", sea);
    add_lines(canvas, &chart.coasts, "coasts", grey || own ? "#9c9c9c" : "#9fb1bd", 1);
    int points = chart.coasts.point_count + chart.borders.point_count + chart.states.point_count;
    gp_chart_free(&chart);
    return points > FEW_POINTS;
}

void gp_draw_ground(const gp_canvas *canvas, const char *frame_color)
{
    const gp_subject *subject = &canvas->subject;
    if (subject->basemap.image_type)
        gp_draw_image(canvas);
    bool has_landmarks = subject->basemap.has_atlas && draw_chart(canvas);
    /* Where nothing else tells the reader where the sites are, a grid does. */
    bool is_polar = fabs(subject->view.projection.lat0) == 90;
    bool is_blank = (!has_landmarks || is_polar) && !canvas->options->basemap &&
                    !gp_keys_get(&canvas->doc->map.keys, "rectangle");
    if (subject->view.is_placed && (canvas->options->graticule || is_blank))
        gp_draw_graticule(canvas);
    gp_paint frame = {GP_NONE, frame_color, .width = (float)canvas->theme.frame_line};
    gp_scene_rect(canvas->scene, (gp_item){.name = "frame", frame}, canvas->layout.sheet);
}

void gp_draw_basemap(const gp_canvas *canvas)
{
    gp_scene_begin(canvas->scene, "basemap", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    gp_draw_ground(canvas, "#8c8c8c");
    gp_scene_end(canvas->scene);
}
