/* The names of sampled places, countries and towns, in that order, where sites, leaders and other
 * texts leave room. */
#include "figure/map/map.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "edit/lookup.h"
#include "geo/gazetteer.h"
#include "geo/sources.h"
#include "geo/territories.h"

enum {
    MOST_NAMES = 40,
    LARGEST = 8,              /* markers, whose names lie on a ribbon rather than be left out */
    LONGEST_NAME = 24,        /* bytes, of a sampled place */
    LEAST_NAMED_PART = 3,     /* a marker's name holds for at least this fraction of its sites */
    SMALLEST_TOWN_PART = 200, /* a town of less than this fraction of the largest is not named */
    TOWNS_BELOW_KM = 7000,    /* the longer side of the map */
    SMALL_COUNTRY = 500000,   /* inhabitants */
    SMALL_COUNTRIES_BELOW_KM = 3000,
    GRID = 14,       /* spots along a side, at which the name of a country may stand */
    LEAST_SPOTS = 10 /* that it must cover */
};

/* In ems: the side of the square of map that one name has to itself, and a town's dot. */
static const double SPACING = 11, TOWN_DOT = 0.16;
static const double MARGIN = 0.4; /* ems, around a name; no other comes closer */
/* The part of those squares that get a name, if names are asked for and if they are not. */
static const double ASKED_DENSITY = 0.7, UNASKED_DENSITY = 0.35;

typedef struct {
    const gp_canvas *canvas;
    gp_room room; /* a town's dot and a pointer may lie on a leader or ribbon */
    gp_point towns[MOST_NAMES];
    gp_point named_countries[MOST_NAMES]; /* their longitudes and latitudes */
    int town_count, country_count, most;
    long largest_town;
    gp_names written;
} namer;

static bool find_on_page(const gp_canvas *canvas, const gp_place *place, gp_point *at)
{
    const gp_view *view = &canvas->view;
    gp_box window = canvas->basemap.survey.window;
    gp_point source = {gp_wrap_longitude(place->lon, view->projection.lon0), place->lat};
    if (!gp_boxes_overlap(window, gp_box_around(source, 1e-9, 1e-9)))
        return false;
    *at = gp_sheet_on_page(canvas, gp_view_to_sheet(view, source));
    return gp_boxes_overlap(canvas->layout.sheet, gp_box_around(*at, 1e-9, 1e-9));
}

static void take_last_text(namer *n)
{
    const gp_scene *scene = n->canvas->scene;
    const gp_item *text = &scene->items[scene->count - 1];
    gp_box box = gp_scene_text_box(scene, text, *gp_item_points(scene, text));
    gp_room_take(&n->room, gp_box_grown(box, MARGIN * text->size));
    *gp_names_enter(&n->written, text->text) = 0;
}

/* On its point or close beside it, so that the name stays in its country; but not so near a marker
 * as to be taken for its name. */
static bool name_country(namer *n, const char *name, gp_point at)
{
    static const gp_point shifts[] = {{0, 0},    {0, 0.7},  {0, -0.7}, {1, 0},
                                      {-1, 0},   {0, 1.4},  {0, -1.4}, {1.5, 1},
                                      {-1.5, 1}, {1.5, -1}, {-1.5, -1}};
    double em = n->canvas->theme.guide_text;
    gp_item text = {GP_ITEM_TEXT, GP_ANCHOR_MIDDLE,
                    "country",    .paint.italic = true,
                    .size = em,   .text = gp_arena_copy(n->canvas->arena, name)};
    for (int i = 0; i < GP_LENGTH(shifts) && gp_names_find(&n->written, name) < 0; i++) {
        gp_point centre = gp_moved(at, shifts[i], em);
        gp_box box = gp_scene_text_box(n->canvas->scene, &text, centre);
        if (gp_room_use_in(&n->room, box) == GP_ROOM_FREE &&
            gp_distance_to_markers(n->canvas, box, centre) > 2 * MARGIN * em) {
            gp_scene_text(n->canvas->scene, text, centre);
            take_last_text(n);
            return true;
        }
    }
    return false;
}

/* A town with no room still keeps its neighbours out, lest a suburb be named for its city. */
static void name_town(namer *n, const gp_place *town, gp_point at)
{
    const gp_canvas *canvas = n->canvas;
    double em = canvas->theme.grid_text, radius = TOWN_DOT * em;
    for (int i = 0; i < n->town_count; i++)
        if (gp_distance(n->towns[i], at) < SPACING * em / 2)
            return;
    n->towns[n->town_count++] = at;
    n->largest_town = GP_MAX(n->largest_town, town->population);
    gp_item text = {.name = "town", .size = em, .text = gp_arena_copy(canvas->arena, town->name)};
    gp_box dot = gp_box_around(at, radius, radius);
    bool is_covered = gp_room_use_in(&n->room, dot) == GP_ROOM_TAKEN;
    gp_marker marker = {GP_SQUARE, at, radius};
    if (is_covered || gp_names_find(&n->written, town->name) >= 0 ||
        !gp_write_beside(canvas, text, marker, &n->room, GP_ROOM_FREE))
        return;
    take_last_text(n);
    gp_room_take(&n->room, gp_box_grown(dot, radius));
    gp_add_marker(canvas->scene, (gp_item){.name = "town-dot"}, marker);
}

/* The commonest value of a key at a marker, with "etc." if it has others too; or NULL. */
static const char *name_of_place(const gp_canvas *canvas, const gp_locality *place, const char *key)
{
    gp_names counts = {0};
    const char *name = NULL;
    int most = 0;
    for (int i = 0; i < place->count; i++) {
        const char *value = gp_sample_value(canvas->doc, place->sites[i], key);
        bool is_name = value && gp_has_letter(value) && !gp_is_missing(value);
        int count = is_name ? ++*gp_names_enter(&counts, value) + 1 : 0;
        name = count > most ? value : name;
        most = GP_MAX(most, count);
    }
    gp_names_free(&counts);
    if (!name || most * LEAST_NAMED_PART < place->count || strlen(name) > LONGEST_NAME)
        return NULL;
    return most < place->count ? gp_arena_format(canvas->arena, "%s etc.", name) : name;
}

/* Whether nine in ten of the largest markers have a value of their own. */
static bool names_markers(const gp_canvas *canvas, const char *key)
{
    const gp_localities *places = &canvas->places;
    int tried = GP_MIN(places->count, MOST_NAMES);
    gp_names seen = {0};
    for (int p = 0; p < tried; p++) {
        const char *name = name_of_place(canvas, &places->items[p], key);
        if (name)
            *gp_names_enter(&seen, name) = 0;
    }
    bool is_enough = 10 * (int)seen.count >= 9 * tried;
    gp_names_free(&seen);
    return is_enough;
}

/* The key by which sites were placed, or else a column of places. */
static const char *key_of_places(const gp_canvas *canvas)
{
    const gp_site *site = canvas->places.items[0].sites[0];
    const gp_keys *lists[] = {&site->keys, &canvas->doc->nodes[site->node].keys};
    for (int i = 0; i < GP_LENGTH(lists) && !gp_keys_get(&site->keys, GP_KEY_PLACE_NAME); i++)
        for (const gp_key *key = lists[i]->items; key < lists[i]->items + lists[i]->count; key++)
            if (gp_is_place_heading(key->name) &&
                !gp_text_is(key->name, gp_zone_key(canvas->doc)) &&
                names_markers(canvas, key->name))
                return key->name;
    return GP_KEY_PLACE_NAME;
}

static void name_sampled_places(namer *n)
{
    const gp_canvas *canvas = n->canvas;
    if (canvas->places.count == 0 || gp_has_discrete_routes(canvas->findings))
        return;
    const char *key = key_of_places(canvas);
    for (int p = 0; p < canvas->places.count && n->town_count < n->most; p++) {
        const gp_locality *place = &canvas->places.items[p];
        gp_item text = {.name = "sampled-place",
                        .paint.fill = GP_TEXT_INK,
                        .size = canvas->theme.grid_text,
                        .text = name_of_place(canvas, place, key)};
        gp_marker marker = gp_marker_of(canvas, place);
        gp_room_use worst =
            p < LARGEST && canvas->leaders.count == 0 ? GP_ROOM_CROSSED : GP_ROOM_FREE;
        bool is_new = text.text && gp_names_find(&n->written, text.text) < 0;
        if (is_new && gp_write_beside(canvas, text, marker, &n->room, worst)) {
            take_last_text(n);
            n->towns[n->town_count++] = marker.at;
        }
    }
}

/* At the spot nearest to their middle that lies well inside them, and has room. */
static void name_spots(namer *n, const gp_point *spots, const char *const *names, const char *name)
{
    static const int around[] = {0, -1, 1, -GRID, GRID};
    gp_point middle = {0, 0};
    gp_ranked inside[GRID * GRID];
    int count = 0, inside_count = 0;
    for (int i = 0; i < GRID * GRID; i++)
        if (gp_text_is(names[i], name))
            middle = gp_between(middle, spots[i], 1.0 / ++count);
    for (int i = GRID; count >= LEAST_SPOTS && i < GRID * (GRID - 1); i++) {
        bool is_inside = true;
        GP_EACH (step, around, GP_LENGTH(around))
            is_inside &= gp_text_is(names[i + *step], name);
        if (is_inside)
            inside[inside_count++] = (gp_ranked){i, -gp_distance(spots[i], middle)};
    }
    gp_sort_ranked(inside, inside_count);
    GP_EACH (spot, inside, inside_count)
        if (name_country(n, name, spots[spot->index]))
            return;
}

/* A close view may show much of a country whose own point lies beyond it. */
static void name_countries_in_view(namer *n)
{
    const gp_canvas *canvas = n->canvas;
    const gp_view *view = &canvas->view;
    gp_point spots[GRID * GRID], sources[GRID * GRID + MOST_NAMES];
    const gp_territory *found[GRID * GRID + MOST_NAMES];
    const char *names[GRID * GRID];
    for (int row = 0; row < GRID; row++)
        for (int column = 0; column < GRID; column++) {
            gp_point on_sheet = {view->width * (column + 0.5) / GRID,
                                 view->height * (row + 0.5) / GRID};
            spots[row * GRID + column] = gp_sheet_on_page(canvas, on_sheet);
            sources[row * GRID + column] = gp_sheet_to_source(view, on_sheet);
        }
    for (int i = 0; i < n->country_count; i++)
        sources[GRID * GRID + i] = n->named_countries[i];
    if (!gp_territories_at(sources, GRID * GRID + n->country_count, 0, found, canvas->arena,
                           canvas->diag))
        return;
    for (int i = 0; i < GRID * GRID; i++)
        names[i] = found[i] ? found[i]->names[GP_AREA_COUNTRY] : NULL;
    gp_names seen = {0};
    for (int i = GRID * GRID; i < GRID * GRID + n->country_count; i++)
        *gp_names_enter(&seen, found[i] ? found[i]->names[GP_AREA_COUNTRY] : "") = 0;
    for (int i = 0; i < GRID * GRID; i++)
        if (names[i] && ++*gp_names_enter(&seen, names[i]) == 0)
            name_spots(n, spots, names, names[i]);
    gp_names_free(&seen);
}

static void name_countries(namer *n, const gp_place *countries, int count, double km)
{
    gp_point at;
    GP_EACH (country, countries, count) {
        bool is_large = country->population > SMALL_COUNTRY || km < SMALL_COUNTRIES_BELOW_KM;
        bool is_wanted = is_large && n->country_count < n->most;
        if (is_wanted && find_on_page(n->canvas, country, &at) &&
            name_country(n, country->name, at))
            n->named_countries[n->country_count++] = (gp_point){country->lon, country->lat};
    }
    if (km < SMALL_COUNTRIES_BELOW_KM)
        name_countries_in_view(n);
}

static void name_towns(namer *n, const gp_place *towns, int count)
{
    gp_point at;
    for (int i = 0; i < count && n->town_count < n->most - n->country_count / 2; i++) {
        bool is_large = towns[i].population >= n->largest_town / SMALLEST_TOWN_PART;
        if (is_large && find_on_page(n->canvas, &towns[i], &at))
            name_town(n, &towns[i], at);
    }
}

/* A country that is a zone, and that the style table renames, goes by that name alone. */
static void omit_renamed_countries(namer *n)
{
    const gp_canvas *canvas = n->canvas;
    const char *key = canvas->style.zone_key;
    GP_EACH (zone, canvas->style.zones.items, canvas->style.zones.count) {
        const gp_site *site = &canvas->doc->sites[zone->centre];
        const gp_territory *found = NULL;
        gp_point at;
        if (gp_is_country_heading(key) &&
            !gp_text_is(zone->name, gp_sample_value(canvas->doc, site, key)) &&
            gp_source_of(site, true, &at) &&
            gp_territories_at(&at, 1, 0, &found, canvas->arena, GP_SILENT) && found)
            *gp_names_enter(&n->written, found->names[GP_AREA_COUNTRY]) = 0;
    }
}

/* No name repeats that of a zone or a route's end. */
static namer start_namer(const gp_canvas *canvas)
{
    gp_box sheet = canvas->layout.sheet, bounds = gp_box_grown(sheet, -canvas->theme.unit);
    double square = SPACING * canvas->theme.grid_text, cell = canvas->theme.grid_text / 10;
    double squares = (sheet.right - sheet.left) * (sheet.bottom - sheet.top) / (square * square);
    namer n = {canvas, gp_room_of(canvas->scene, bounds, cell, "", "leader|ribbons"),
               .most = (int)fmin(
                   MOST_NAMES,
                   2 + (canvas->options->place_names ? ASKED_DENSITY : UNASKED_DENSITY) * squares)};
    GP_EACH (item, canvas->scene->items, canvas->scene->count)
        if (gp_text_is(item->name, "zone-name") || gp_text_is(item->name, "route-place"))
            *gp_names_enter(&n.written, item->text) = 0;
    omit_renamed_countries(&n);
    return n;
}

void gp_draw_place_names(const gp_canvas *canvas)
{
    const gp_view *view = &canvas->view;
    gp_gazetteer gazetteer = {0};
    bool is_wanted = canvas->options->place_names || canvas->basemap.is_obscure;
    if (is_wanted && gp_gazetteer_load(&gazetteer, canvas->diag)) {
        int count;
        gp_place *landmarks = gp_gazetteer_landmarks(&gazetteer, &count);
        double km = fmax(view->width, view->height) / view->scale * GP_EARTH_RADIUS_KM;
        canvas->scene->uses_geonames = true;
        namer n = start_namer(canvas);
        gp_scene_begin(canvas->scene, "place-names", (gp_paint){.fill = GP_FAINT_INK},
                       canvas->theme.grid_text);
        name_sampled_places(&n);
        int countries = 0;
        while (countries < count && landmarks[countries].kind == GP_PLACE_COUNTRY)
            countries++;
        name_countries(&n, landmarks, countries, km);
        if (km < TOWNS_BELOW_KM)
            name_towns(&n, landmarks + countries, count - countries);
        gp_scene_end(canvas->scene);
        free(n.room.uses);
        gp_names_free(&n.written);
        free(landmarks);
    }
    gp_gazetteer_free(&gazetteer);
}
