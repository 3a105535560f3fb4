/* The names of countries and towns, where sites, leaders and other texts leave room. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

#include "figure/style/shapes.h"
#include "geo/gazetteer.h"

enum {
    MOST_NAMES = 40,
    SMALLEST_TOWN_PART = 200,
    TOWNS_BELOW_KM = 7000,
    SMALL_COUNTRY = 500000,
    SMALL_COUNTRIES_BELOW_KM = 3000
};

/* In ems: the side of the square of map that one name has to itself, and a town's dot. */
static const double SPACING = 11, TOWN_DOT = 0.16;

typedef struct {
    const gp_canvas *canvas;
    gp_room room, among_leaders; /* the second ignores those */
    gp_point towns[MOST_NAMES];
    int town_count, country_count, most;
    long largest_town;
} namer;

static bool find_on_page(const gp_canvas *canvas, const gp_place *place, gp_point *at)
{
    const gp_view *view = &canvas->subject.view;
    gp_box window = canvas->subject.basemap.survey.window;
    gp_point source = {gp_wrap_longitude(place->lon, view->projection.lon0), place->lat};
    if (!gp_boxes_overlap(window, gp_box_around(source, 1e-9, 1e-9)))
        return false;
    *at = gp_sheet_on_page(canvas, gp_view_to_sheet(view, source));
    return gp_boxes_overlap(canvas->layout.sheet, gp_box_around(*at, 1e-9, 1e-9));
}

/* Returns its box, with some room around. */
static gp_box take_last_text(namer *n)
{
    const gp_scene *scene = n->canvas->scene;
    const gp_item *text = &scene->items[scene->count - 1];
    gp_box box = gp_box_grown(gp_scene_text_box(scene, text, *gp_item_points(scene, text)),
                              0.4 * text->size);
    gp_room_take(&n->room, box);
    gp_room_take(&n->among_leaders, box);
    return box;
}

/* On its point or close beside it, so that the name stays in its country. */
static void name_country(namer *n, const gp_place *country, gp_point at)
{
    static const gp_point shifts[] = {{0, 0},    {0, 0.7},  {0, -0.7}, {1, 0},
                                      {-1, 0},   {0, 1.4},  {0, -1.4}, {1.5, 1},
                                      {-1.5, 1}, {1.5, -1}, {-1.5, -1}};
    double em = n->canvas->theme.guide_text;
    gp_item text = {GP_ITEM_TEXT, GP_ANCHOR_MIDDLE,
                    "country",    .paint.italic = true,
                    .size = em,   .text = gp_arena_copy(&n->canvas->scene->arena, country->name)};
    for (int i = 0; i < GP_LENGTH(shifts); i++) {
        gp_point centre = {at.x + shifts[i].x * em, at.y + shifts[i].y * em};
        gp_box box = gp_scene_text_box(n->canvas->scene, &text, centre);
        if (gp_room_is_free(&n->room, box)) {
            gp_scene_text(n->canvas->scene, text, centre);
            take_last_text(n);
            n->country_count++;
            return;
        }
    }
}

/* Beside the dot, or else a little way off with a line to it. */
static bool write_town(namer *n, gp_item text, gp_point at)
{
    static const double distances[] = {0.35, 0.7, 1.4, 2.1, 2.8}; /* ems */
    for (int i = 0; i < GP_LENGTH(distances); i++) {
        if (!gp_write_beside(n->canvas, text, at, distances[i] * text.size, &n->room))
            continue;
        gp_box box = gp_box_grown(take_last_text(n), -0.3 * text.size);
        if (distances[i] > 1) {
            gp_paint line = {.stroke = GP_FAINT_INK, (float)n->canvas->theme.pointer_line};
            gp_point end = {fmax(box.left, fmin(box.right, at.x)),
                            fmax(box.top, fmin(box.bottom, at.y))};
            gp_scene_add(n->canvas->scene, (gp_item){GP_ITEM_LINES, .name = "pointer", line});
            gp_scene_segment(n->canvas->scene, at, end);
        }
        return true;
    }
    return false;
}

/* A town with no room still keeps its neighbours out, lest a suburb be named in place of its city.
 */
static void name_town(namer *n, const gp_place *town, gp_point at)
{
    const gp_canvas *canvas = n->canvas;
    double em = canvas->theme.grid_text, radius = TOWN_DOT * em;
    for (int i = 0; i < n->town_count; i++)
        if (hypot(n->towns[i].x - at.x, n->towns[i].y - at.y) < SPACING * em / 2)
            return;
    n->towns[n->town_count++] = at;
    n->largest_town = GP_MAX(n->largest_town, town->population);
    gp_item text = {GP_ITEM_TEXT, .name = "town", .size = em,
                    .text = gp_arena_copy(&canvas->scene->arena, town->name)};
    gp_box dot = gp_box_around(at, radius, radius);
    if (!gp_room_is_free(&n->among_leaders, dot) || !write_town(n, text, at))
        return;
    gp_room_take(&n->room, gp_box_grown(dot, radius));
    gp_add_marker(canvas->scene, (gp_item){.name = "town-dot"},
                  (gp_marker){gp_word_index(gp_shape_names(), "square"), at, radius});
}

static void name_landmarks(const gp_canvas *canvas, const gp_place *landmarks, int count)
{
    const gp_view *view = &canvas->subject.view;
    gp_box sheet = canvas->layout.sheet;
    double square = SPACING * canvas->theme.grid_text,
           km = fmax(view->width, view->height) / view->scale * GP_EARTH_RADIUS_KM;
    gp_box bounds = gp_box_grown(sheet, -canvas->theme.unit);
    double cell = canvas->theme.grid_text / 10,
           squares = (sheet.right - sheet.left) * (sheet.bottom - sheet.top) / (square * square);
    namer n = {canvas, gp_room_of(canvas->scene, bounds, cell, ""),
               gp_room_of(canvas->scene, bounds, cell, "leader"),
               .most = (int)fmin(MOST_NAMES, 2 + 0.7 * squares)};
    for (const gp_place *place = landmarks; place < landmarks + count; place++) {
        gp_point at;
        bool is_country = place->kind == GP_PLACE_COUNTRY;
        bool is_wanted =
            is_country
                ? n.country_count < n.most &&
                      (place->population > SMALL_COUNTRY || km < SMALL_COUNTRIES_BELOW_KM)
                : km < TOWNS_BELOW_KM && place->population >= n.largest_town / SMALLEST_TOWN_PART &&
                      n.town_count < n.most - n.country_count / 2;
        if (is_wanted && find_on_page(canvas, place, &at))
            (is_country ? name_country : name_town)(&n, place, at);
    }
    gp_room_free(&n.room);
    gp_room_free(&n.among_leaders);
}

void gp_draw_place_names(const gp_canvas *canvas)
{
    gp_gazetteer gazetteer = {0};
    if (canvas->options->place_names && gp_gazetteer_load(&gazetteer, canvas->diag)) {
        int count;
        gp_place *landmarks = gp_gazetteer_landmarks(&gazetteer, &count);
        canvas->scene->description = canvas->scene->description
                                         ? "Made with Natural Earth and GeoNames."
                                         : "Made with GeoNames.";
        gp_scene_begin(canvas->scene, "place-names", (gp_paint){.fill = GP_FAINT_INK},
                       canvas->theme.grid_text);
        name_landmarks(canvas, landmarks, count);
        gp_scene_end(canvas->scene);
        free(landmarks);
    }
    gp_gazetteer_free(&gazetteer);
}
