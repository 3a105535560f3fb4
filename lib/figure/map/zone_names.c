/* Each zone's name, beside its sites and in its colour. The legend has those that find no room. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

#include "figure/scene/fitting.h"
#include "figure/scene/metrics.h"

enum { MOST_LINES = 3, MOST_ANCHORS = 24, DIRECTIONS = 12, RINGS = 3 };

/* In ems: the longest line, and the step from one ring of spots around a marker to the next. */
static const double LONGEST_LINE = 10, RING_STEP = 0.55;
/* What makes a spot worse, in ems of distance from the zone's centre: each em from its marker, and
 * lying on a ribbon. */
static const double PER_GAP = 4, ON_RIBBON = 12;

typedef struct {
    const gp_canvas *canvas;
    gp_room room, clear; /* the second is clear of ribbons too */
    int *zone_of_place;
} namer;

typedef struct {
    const char *lines[MOST_LINES];
    int count;
    gp_point half; /* of its size */
} block;

/* No lines if the name needs too many. */
static block set_name(const gp_canvas *canvas, const char *name)
{
    double em = canvas->theme.legend_text, length = gp_text_width(name);
    double width = length > LONGEST_LINE
                       ? fmin(1.4 * LONGEST_LINE, fmax(0.64 * length, 0.8 * LONGEST_LINE))
                       : length + 1;
    block b = {0};
    while (*name && b.count < MOST_LINES) {
        gp_item line = {.paint.bold = true,
                        .size = em,
                        .text = gp_next_line(&name, width, &canvas->scene->arena)};
        b.half.x =
            fmax(b.half.x, gp_scene_text_box(canvas->scene, &line, (gp_point){0, 0}).right / 2);
        b.lines[b.count++] = line.text;
    }
    b.half.y = b.count * GP_LINE_SPACING * em / 2;
    b.count = *name ? 0 : b.count;
    return b;
}

/* A name must not be taken for that of another zone's marker. */
static bool is_nearest(const namer *n, gp_box box, int zone)
{
    const gp_localities *places = &n->canvas->subject.places;
    double least = INFINITY;
    int nearest = -1;
    for (int p = 0; p < places->count; p++) {
        gp_point at = gp_canvas_site(n->canvas, places->items[p].sites[0]);
        double dx = fmax(0, fmax(box.left - at.x, at.x - box.right)),
               dy = fmax(0, fmax(box.top - at.y, at.y - box.bottom));
        double distance =
            sqrt(dx * dx + dy * dy) - gp_marker_radius(n->canvas, places->items[p].samples);
        nearest = distance < least ? n->zone_of_place[p] : nearest;
        least = fmin(least, distance);
    }
    return nearest == zone;
}

typedef struct {
    gp_point centre;
    double cost;
} spot;

static void try_around(const namer *n, const gp_locality *place, int zone, gp_point half,
                       spot *best)
{
    const gp_canvas *canvas = n->canvas;
    double em = canvas->theme.legend_text, radius = gp_marker_radius(canvas, place->samples);
    gp_point at = gp_canvas_site(canvas, place->sites[0]);
    gp_point middle =
        gp_canvas_site(canvas, &canvas->doc->sites[canvas->subject.style.zones.items[zone].centre]);
    for (int ring = 0; ring < RINGS; ring++)
        for (int step = 0; step < DIRECTIONS; step++) {
            double angle = 360 * GP_RADIANS_PER_DEGREE * step / DIRECTIONS,
                   gap = (0.4 + ring * RING_STEP) * em;
            gp_point way = {cos(angle), sin(angle)};
            gp_point near = {at.x + way.x * (radius + gap), at.y + way.y * (radius + gap)};
            gp_point centre = {near.x + half.x * fmax(-1, fmin(1, 2 * way.x)),
                               near.y + half.y * fmax(-1, fmin(1, 2 * way.y))};
            gp_box box = gp_box_around(centre, half.x, half.y);
            double cost = (hypot(near.x - middle.x, near.y - middle.y) + PER_GAP * gap) / em;
            if (cost >= best->cost || !gp_room_is_free(&n->room, box))
                continue;
            cost += gp_room_is_free(&n->clear, box) ? 0 : ON_RIBBON;
            if (cost < best->cost && is_nearest(n, box, zone))
                *best = (spot){centre, cost};
        }
}

static void name_zone(namer *n, int zone)
{
    const gp_canvas *canvas = n->canvas;
    const gp_localities *places = &canvas->subject.places;
    const gp_style *style = &canvas->subject.style;
    block b = set_name(canvas, style->zones.items[zone].name);
    spot best = {.cost = INFINITY};
    int own = 0;
    for (int p = 0; p < places->count; p++)
        own += n->zone_of_place[p] == zone;
    for (int p = 0, seen = 0; b.count > 0 && p < places->count; p++)
        if (n->zone_of_place[p] == zone && seen++ % (1 + own / MOST_ANCHORS) == 0)
            try_around(n, &places->items[p], zone, b.half, &best);
    if (isinf(best.cost))
        return;
    double em = canvas->theme.legend_text;
    const char *ink = gp_ink_for(style->zone_looks[zone].color, &canvas->scene->arena);
    for (int i = 0; i < b.count; i++) {
        gp_item line = {.anchor = GP_ANCHOR_MIDDLE,
                        .name = "zone-name",
                        {ink, .bold = true},
                        .size = em,
                        .text = b.lines[i],
                        .is_pinned = true,
                        .pin = best.centre};
        gp_scene_text(
            canvas->scene, line,
            (gp_point){best.centre.x, best.centre.y - b.half.y + (i + 0.5) * GP_LINE_SPACING * em});
    }
    gp_room_take(&n->room, gp_box_grown(gp_box_around(best.centre, b.half.x, b.half.y), 0.4 * em));
}

void gp_draw_zone_names(const gp_canvas *canvas)
{
    const gp_localities *places = &canvas->subject.places;
    const gp_zones *zones = &canvas->subject.style.zones;
    if (canvas->options->labeling != GP_LABELING_RIBBONS || zones->count < 2)
        return;
    gp_box bounds = gp_box_grown(canvas->layout.sheet, -2 * canvas->theme.unit);
    double cell = canvas->theme.legend_text / 8;
    namer n = {canvas, gp_room_of(canvas->scene, bounds, cell, "ribbons"),
               gp_room_of(canvas->scene, bounds, cell, ""), GP_NEW(int, places->count)};
    for (int p = 0; p < places->count; p++)
        n.zone_of_place[p] = zones->of_site[places->items[p].sites[0] - canvas->doc->sites];
    gp_scene_begin(canvas->scene, "zone-names", (gp_paint){0}, canvas->theme.legend_text);
    for (int zone = 0; zone < zones->count; zone++)
        if (gp_sheet_shows(canvas, &canvas->doc->sites[zones->items[zone].centre]))
            name_zone(&n, zone);
    gp_scene_end_unless_empty(canvas->scene);
    gp_room_free(&n.room);
    gp_room_free(&n.clear);
    free(n.zone_of_place);
}
