/* The markers of the sites. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "figure/style/shapes.h"

enum { NAMES_IN_TITLE = 30 };

static int by_point(const void *left, const void *right)
{
    const gp_site *a = *(const gp_site *const *)left, *b = *(const gp_site *const *)right;
    return a->y != b->y   ? (a->y > b->y) - (a->y < b->y)
           : a->x != b->x ? (a->x > b->x) - (a->x < b->x)
                          : (a > b) - (a < b);
}

/* Larger markers come first, so that they hide no small one. */
static int by_count(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return a->count != b->count ? b->count - a->count : by_point(a->sites, b->sites);
}

gp_localities gp_localities_of(const gp_doc *doc, gp_arena *arena)
{
    const gp_site **sorted = GP_ARENA_NEW(arena, const gp_site *, doc->site_count);
    gp_localities places = {GP_ARENA_NEW(arena, gp_locality, doc->site_count), 0};
    for (int s = 0; s < doc->site_count; s++)
        sorted[s] = &doc->sites[s];
    qsort(sorted, (size_t)doc->site_count, sizeof(const gp_site *), by_point);
    for (int s = 0; s < doc->site_count; s++) {
        if (s == 0 || sorted[s]->x != sorted[s - 1]->x || sorted[s]->y != sorted[s - 1]->y)
            places.items[places.count++].sites = &sorted[s];
        places.items[places.count - 1].count++;
    }
    qsort(places.items, (size_t)places.count, sizeof *places.items, by_count);
    return places;
}

double gp_marker_radius(const gp_canvas *canvas, const gp_locality *place)
{
    return canvas->theme.marker_radius * fmin(1.45, pow(place->count, 0.2));
}

static const char *keep(const gp_canvas *canvas, gp_buffer *text)
{
    const char *kept = gp_arena_copy(&canvas->scene->arena, gp_buffer_text(text));
    gp_buffer_free(text);
    return kept;
}

static const char *title_of(const gp_canvas *canvas, const gp_locality *place)
{
    gp_buffer title = {0};
    for (int i = 0; i < GP_MIN(place->count, NAMES_IN_TITLE); i++)
        gp_buffer_format(&title, "%s%s", i > 0 ? ", " : "",
                         gp_node_label(&canvas->doc->nodes[place->sites[i]->node]));
    if (place->count > NAMES_IN_TITLE)
        gp_buffer_format(&title, " and %d more", place->count - NAMES_IN_TITLE);
    return keep(canvas, &title);
}

static const char *leaves_of(const gp_canvas *canvas, const gp_locality *place)
{
    gp_buffer runs = {0};
    if (!canvas->options->html)
        return NULL;
    for (int i = 0; i < place->count; i++)
        if (i == 0 || place->sites[i]->leaf != place->sites[i - 1]->leaf)
            gp_buffer_format(&runs, "%s%d", i > 0 ? " " : "", place->sites[i]->leaf);
    return keep(canvas, &runs);
}

static int by_color(const void *left, const void *right)
{
    return strcmp(((const gp_look *)left)->color, ((const gp_look *)right)->color);
}

static void draw_slices(gp_scene *scene, gp_marker marker, const gp_look *looks, int count)
{
    for (int from = 0, to = 1; from < count; from = to++) {
        while (to < count && by_color(&looks[from], &looks[to]) == 0)
            to++;
        gp_add_slice(scene, marker, (double)from / count, (double)to / count, looks[from].color);
    }
}

static void draw_place(const gp_canvas *canvas, const gp_locality *place)
{
    gp_look *looks = GP_NEW(gp_look, place->count);
    for (int i = 0; i < place->count; i++)
        looks[i] = canvas->subject.style.sites[place->sites[i] - canvas->doc->sites];
    gp_marker marker = {looks[0].shape, gp_canvas_site(canvas, place->sites[0]),
                        gp_marker_radius(canvas, place)};
    for (int i = 0; i < place->count; i++)
        marker.shape = looks[i].shape == marker.shape ? marker.shape : GP_CIRCLE;
    qsort(looks, (size_t)place->count, sizeof *looks, by_color);
    bool is_pie = by_color(&looks[0], &looks[place->count - 1]) != 0;
    if (is_pie)
        draw_slices(canvas->scene, marker, looks, place->count);
    gp_item item = {.name = "site",
                    .paint = {looks[0].color, .fill_opacity = is_pie ? GP_CLEAR : 0},
                    .title = title_of(canvas, place),
                    .leaves = leaves_of(canvas, place)};
    gp_add_marker(canvas->scene, item, marker);
    free(looks);
}

void gp_draw_sites(const gp_canvas *canvas)
{
    gp_paint rim = {
        .stroke = GP_PAPER, (float)(0.24 * canvas->theme.marker_radius), .round_joins = true};
    gp_scene_begin(canvas->scene, "sites", rim, 0);
    for (int p = 0; p < canvas->subject.places.count; p++)
        draw_place(canvas, &canvas->subject.places.items[p]);
    gp_scene_end(canvas->scene);
}
