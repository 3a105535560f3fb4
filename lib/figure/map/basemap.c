/* What lies under the sites. */
#include "figure/map/map.h"

enum { FEW_POINTS = 60 }; /* of coasts and borders; a reader cannot find the way by so few */

/* How far a coast may be simplified, in the theme's units. A screen can be zoomed. */
static const double PRINTED_TOLERANCE = 0.22, SCREEN_TOLERANCE = 0.03;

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
            coast += gp_distance(simple.points[i], simple.points[i - 1]);
    gp_path_free(&seen);
    gp_path_free(&simple);
    return coast < TELLING_COAST * diagonal;
}

static bool load_bundled(gp_canvas *canvas)
{
    gp_basemap *b = &canvas->basemap;
    canvas->scene->uses_natural_earth = b->is_bundled = true;
    b->has_atlas = gp_atlas_load(&b->atlas, b->survey.detail, b->survey.window, canvas->diag);
    b->is_obscure = b->has_atlas && gp_canvas_is_printed(canvas) && is_obscure(b, &canvas->view);
    return b->has_atlas;
}

static bool check_placed(const gp_canvas *canvas)
{
    return canvas->view.is_placed ||
           gp_canvas_fail(canvas, "the map is a plain rectangle, so GeoJSON has no place on it; "
                                  "pass the stream through gp-frame first");
}

static bool load_ground(gp_canvas *canvas)
{
    gp_basemap *b = &canvas->basemap;
    gp_buffer *bytes = &canvas->scene->image;
    const char *file = canvas->options->basemap;
    bool geographic = gp_view_is_geographic(&canvas->view);
    if (!file)
        return !geographic || load_bundled(canvas);
    if (gp_text_is(file, "none"))
        return true;
    if (!gp_read_file(file, bytes, "give --basemap a GeoJSON, PNG or JPEG file, or none",
                      canvas->diag) ||
        !gp_place_image(canvas))
        return false;
    if (b->image_type)
        return !gp_text_is(canvas->options->image_box, "map") || load_bundled(canvas);
    b->has_atlas = check_placed(canvas) &&
                   gp_atlas_from_geojson(&b->atlas, bytes, file, geographic, canvas->diag);
    gp_buffer_clear(bytes);
    return b->has_atlas;
}

bool gp_basemap_load(gp_canvas *canvas)
{
    gp_basemap *b = &canvas->basemap;
    if (canvas->view.is_placed)
        b->survey = gp_survey_of(&canvas->view);
    bool ok = load_ground(canvas);
    for (int i = 0; ok && i < canvas->options->overlay_count; i++)
        ok = check_placed(canvas) &&
             gp_features_load(&b->overlays, canvas->options->overlays[i],
                              gp_view_is_geographic(&canvas->view), canvas->diag);
    b->overlay_fates = GP_ARENA_NEW(canvas->arena, gp_feature_fate, b->overlays.count);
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
    gp_paint paint = gp_outline(color, weight * canvas->theme.chart_line);
    gp_add_on_sheet(canvas, (gp_item){GP_ITEM_LINES, .name = name, paint}, path);
}

double gp_chart_tolerance(const gp_canvas *canvas)
{
    return (canvas->layout.is_for_screen ? SCREEN_TOLERANCE : PRINTED_TOLERANCE) *
           canvas->theme.unit / canvas->layout.zoom.value;
}

/* False if it shows too little to find one's way by. */
static bool draw_chart(const gp_canvas *canvas)
{
    const gp_basemap *basemap = &canvas->basemap;
    bool grey = canvas->options->black_and_white, own = !basemap->is_bundled;
    const char *sea = grey || own ? GP_PAPER : "#e1ecf4";
    gp_chart chart =
        gp_chart_of(&canvas->view, &basemap->survey, &basemap->atlas, gp_chart_tolerance(canvas));
    if (!basemap->image_type) {
        add_areas(canvas, &chart.globe, "sea", sea);
        add_areas(canvas, &chart.land, "land", grey ? "#ececec" : own ? "#f1efe8" : "#f8f6f0");
    }
    add_lines(canvas, &chart.states, "states", grey ? "#d2d2d2" : "#d6d1c3", 1);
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
    if (canvas->basemap.image_type)
        gp_draw_image(canvas);
    bool has_landmarks = canvas->basemap.has_atlas && draw_chart(canvas);
    /* Where nothing else tells the reader where the sites are, a grid does. */
    bool is_polar = fabs(canvas->view.projection.lat0) == 90;
    bool is_chosen = canvas->options->basemap || gp_keys_get(&canvas->doc->map.keys, "rectangle");
    bool is_blank = (!has_landmarks || is_polar) && !is_chosen;
    if (canvas->view.is_placed && (canvas->options->graticule || is_blank))
        gp_draw_graticule(canvas);
    gp_paint frame = gp_outline(frame_color, canvas->theme.frame_line);
    gp_scene_rect(canvas->scene, (gp_item){.name = "frame", frame}, canvas->layout.sheet);
}

void gp_draw_basemap(const gp_canvas *canvas)
{
    gp_scene_begin(canvas->scene, "basemap", (gp_paint){.round_joins = true, .even_odd = true}, 0);
    gp_draw_ground(canvas, "#8c8c8c");
    gp_scene_end(canvas->scene);
}
