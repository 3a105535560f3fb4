/* What lies under the sites. */
#include "figure/map/map.h"

#include <math.h>

#include "geo/clip.h"

enum { FEW_POINTS = 60, LARGEST_PLAIN_IMAGE = 7400000 };

/* A reader knows a map by its coasts if they are this many times as long as its diagonal, and that
 * is at least so many km. Set by eye, on the 20 public studies that gp-benchmarks(7) lists. */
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

static bool place_image(gp_basemap *basemap, const gp_view *view, const gp_figure_options *options,
                        gp_point pixels, size_t bytes, gp_diag *diag)
{
    const char *box = options->image_box;
    basemap->image_box = (gp_box){0, 0, pixels.x, pixels.y};
    if (box && !gp_box_parse(box, &basemap->image_box))
        return gp_fail_usage(diag, GP_NOWHERE,
                             "--image-box cannot be '%s'; give west,south,east,north", box);
    if (bytes > LARGEST_PLAIN_IMAGE) /* libxml2 refuses an attribute of 10 MB */
        gp_warn(diag, (gp_where){options->basemap, 0},
                "the image is too large for rsvg-convert's usual limit; run that with --unlimited, "
                "as gp-draw does");
    if (gp_view_is_geographic(view) && (!box || view->projection.kind != GP_EQUIRECTANGULAR))
        return gp_fail(diag, (gp_where){options->basemap, 0},
                       "an image cannot be projected; use gp-parse --planar, or gp-frame "
                       "--projection equirectangular and --image-box");
    return true;
}

bool gp_basemap_load(gp_basemap *basemap, const gp_doc *doc, const gp_view *view,
                     const gp_figure_options *options, gp_scene *scene, gp_diag *diag)
{
    const char *file = options->basemap;
    bool geographic = gp_view_is_geographic(view);
    if (view->is_placed)
        basemap->survey = gp_survey_of(view);
    if (gp_text_is(file, "none") || (!file && !geographic))
        return true;
    if (!file) {
        scene->uses_natural_earth = true;
        basemap->has_atlas =
            gp_atlas_load(&basemap->atlas, basemap->survey.detail, basemap->survey.window, diag);
        basemap->is_obscure =
            basemap->has_atlas && gp_page_is_set(options->page) && is_obscure(basemap, view);
        return basemap->has_atlas;
    }
    gp_point pixels;
    if (!gp_read_file(file, &scene->image, "give --basemap a GeoJSON, PNG or JPEG file, or none",
                      diag))
        return false;
    basemap->image_type = gp_image_type(&scene->image, &pixels);
    if (basemap->image_type)
        return place_image(basemap, view, options, pixels, scene->image.length, diag);
    if (!view->is_placed)
        return gp_fail(diag, doc->where,
                       "the map is a plain rectangle, so GeoJSON has no place on it; pass the "
                       "stream through gp-frame first");
    basemap->has_atlas =
        gp_atlas_from_geojson(&basemap->atlas, &scene->image, file, geographic, diag);
    gp_buffer_clear(&scene->image);
    return basemap->has_atlas;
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

/* False if it shows too little to find one's way by. */
static bool draw_chart(const gp_canvas *canvas)
{
    const gp_basemap *basemap = &canvas->subject.basemap;
    bool grey = canvas->options->black_and_white, own = canvas->options->basemap != NULL;
    const char *sea = grey || own ? GP_PAPER : "#e1ecf4";
    double tolerance = 0.22 * canvas->theme.unit / canvas->layout.zoom.value;
    gp_chart chart =
        gp_chart_of(&canvas->subject.view, &basemap->survey, &basemap->atlas, tolerance);
    add_areas(canvas, &chart.globe, "sea", sea);
    add_areas(canvas, &chart.land, "land", grey ? "#ececec" : own ? "#f1efe8" : "#f8f6f0");
    add_lines(canvas, &chart.states, "states", grey ? "#dadada" : "#e0dcd1", 1);
    add_lines(canvas, &chart.borders, "borders", grey ? "#bdbdbd" : "#c4bfb2", 1.1);
    add_lines(canvas, &chart.rivers, "rivers", grey ? "#cfcfcf" : "#b3cde0", 1.1);
    add_areas(canvas, &chart.lakes, "lakes", sea);
    add_lines(canvas, &chart.coasts, "coasts", grey || own ? "#9c9c9c" : "#9fb1bd", 1);
    int points = chart.coasts.point_count + chart.borders.point_count + chart.states.point_count;
    gp_chart_free(&chart);
    return points > FEW_POINTS;
}

void gp_draw_basemap(const gp_canvas *canvas)
{
    const gp_subject *subject = &canvas->subject;
    gp_scene_begin(canvas->scene, "basemap", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    if (subject->basemap.image_type)
        gp_draw_image(canvas);
    bool has_landmarks = subject->basemap.has_atlas && draw_chart(canvas);
    /* Where nothing else tells the reader where the sites are, a grid does. */
    bool is_polar = fabs(subject->view.projection.lat0) == 90;
    bool is_blank = (!has_landmarks || is_polar) && !canvas->options->basemap &&
                    !gp_keys_get(&canvas->doc->map.keys, "rectangle");
    if (subject->view.is_placed && (canvas->options->graticule || is_blank))
        gp_draw_graticule(canvas);
    gp_paint frame = {GP_NONE, "#8c8c8c", .width = (float)canvas->theme.frame_line};
    gp_scene_rect(canvas->scene, (gp_item){.name = "frame", frame}, canvas->layout.sheet);
    gp_scene_end(canvas->scene);
}
