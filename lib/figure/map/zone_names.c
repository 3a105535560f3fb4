/* Each zone's name, beside its sites and in its colour. The legend has those that find no room. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { MOST_LINES = 3, MOST_ANCHORS = 24, DIRECTIONS = 12, RINGS = 3 };

/* In ems: the longest line; and from a marker to its first ring of spots, and to each next. */
static const double LONGEST_LINE = 10, FIRST_RING = 0.4, RING_STEP = 0.55;
/* What makes a spot worse, in ems of distance from the zone's centre: each em from its marker,
 * lying on a ribbon, and standing by a place other than the one that the name begins with. */
static const double PER_GAP = 4, ON_RIBBON = 12, BY_OTHER_PLACE = 20;
/* A longer name is broken at this part of its length, so that it mostly takes two lines. */
static const double FIRST_LINE = 0.64;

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
                       ? gp_clamp(FIRST_LINE * length, 0.8 * LONGEST_LINE, 1.4 * LONGEST_LINE)
                       : length + 1;
    block b = {0};
    while (*name && b.count < MOST_LINES) {
        const char *line = b.lines[b.count++] = gp_next_line(&name, width, canvas->arena);
        b.half.x = fmax(b.half.x, gp_canvas_width(canvas, line, em) * GP_BOLD_WIDTH / 2);
    }
    b.half.y = b.count * GP_LINE_SPACING * em / 2;
    b.count = *name ? 0 : b.count;
    return b;
}

static int zone_of(const gp_canvas *canvas, const gp_locality *place)
{
    return canvas->style.zones.of_site[place->sites[0] - canvas->doc->sites];
}

/* A name must not be taken for that of another zone's marker. */
static int nearest_zone(const gp_canvas *canvas, gp_box box)
{
    double least = INFINITY;
    int nearest = -1;
    GP_EACH (place, canvas->places.items, canvas->places.count) {
        gp_marker m = gp_marker_of(canvas, place);
        double dx = fmax(0, fmax(box.left - m.at.x, m.at.x - box.right)),
               dy = fmax(0, fmax(box.top - m.at.y, m.at.y - box.bottom));
        double distance = sqrt(dx * dx + dy * dy) - m.radius;
        nearest = distance < least ? zone_of(canvas, place) : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

typedef struct {
    gp_point centre;
    double cost;
} spot;

static void try_around(const gp_canvas *canvas, const gp_room *room, const gp_locality *place,
                       gp_point half, spot *best)
{
    int zone = zone_of(canvas, place);
    double em = canvas->theme.legend_text;
    gp_marker marker = gp_marker_of(canvas, place);
    gp_point middle =
        gp_canvas_site(canvas, &canvas->doc->sites[canvas->style.zones.items[zone].centre]);
    const char *key = gp_keys_get(&canvas->doc->summary, GP_KEY_ZONED_BY);
    const char *value = key ? gp_sample_value(canvas->doc, place->sites[0], key) : NULL;
    bool is_named = value && gp_text_after(canvas->style.zones.items[zone].name, value);
    for (int ring = 0; ring < RINGS; ring++)
        for (int step = 0; step < DIRECTIONS; step++) {
            double angle = GP_FULL_TURN * step / DIRECTIONS,
                   gap = (FIRST_RING + ring * RING_STEP) * em;
            gp_point way = {cos(angle), sin(angle)};
            gp_point near = gp_moved(marker.at, way, marker.radius + gap);
            gp_point centre = gp_centre_beside(near, way, half);
            gp_box box = gp_box_around(centre, half.x, half.y);
            double cost =
                (gp_distance(near, middle) + PER_GAP * gap) / em + (is_named ? 0 : BY_OTHER_PLACE);
            gp_room_use use = cost < best->cost ? gp_room_use_in(room, box) : GP_ROOM_TAKEN;
            cost += use == GP_ROOM_CROSSED ? ON_RIBBON : 0;
            if (use != GP_ROOM_TAKEN && cost < best->cost && nearest_zone(canvas, box) == zone)
                *best = (spot){centre, cost};
        }
}

static void name_zone(const gp_canvas *canvas, gp_room *room, int zone)
{
    block b = set_name(canvas, canvas->style.zones.items[zone].name);
    spot best = {.cost = INFINITY};
    int own = 0, seen = 0;
    GP_EACH (place, canvas->places.items, canvas->places.count)
        own += zone_of(canvas, place) == zone;
    GP_EACH (place, canvas->places.items, canvas->places.count)
        if (b.count > 0 && zone_of(canvas, place) == zone && seen++ % (1 + own / MOST_ANCHORS) == 0)
            try_around(canvas, room, place, b.half, &best);
    if (isinf(best.cost))
        return;
    double em = canvas->theme.legend_text, top = best.centre.y - b.half.y;
    gp_paint ink = {gp_ink_for(canvas->style.zone_looks[zone].color, canvas->arena), .bold = true};
    int first = canvas->scene->count;
    for (int i = 0; i < b.count; i++)
        gp_scene_text(
            canvas->scene,
            (gp_item){GP_ITEM_TEXT, GP_ANCHOR_MIDDLE, "zone-name", ink, em, .text = b.lines[i]},
            (gp_point){best.centre.x, top + (i + 0.5) * GP_LINE_SPACING * em});
    gp_scene_pin(canvas->scene, first, best.centre);
    gp_room_take(room,
                 gp_box_grown(gp_box_around(best.centre, b.half.x, b.half.y), FIRST_RING * em));
}

void gp_draw_zone_names(const gp_canvas *canvas)
{
    const gp_zones *zones = &canvas->style.zones;
    if (canvas->options->labeling != GP_LABELING_RIBBONS || zones->count < 2)
        return;
    gp_box bounds = gp_box_grown(canvas->layout.sheet, -2 * canvas->theme.unit);
    gp_room room = gp_room_of(canvas->scene, bounds, canvas->theme.legend_text / 8, "", "ribbons");
    gp_scene_begin(canvas->scene, "zone-names", (gp_paint){0}, canvas->theme.legend_text);
    for (int zone = 0; zone < zones->count; zone++)
        if (gp_sheet_shows(canvas, &canvas->doc->sites[zones->items[zone].centre]))
            name_zone(canvas, &room, zone);
    gp_scene_end_unless_empty(canvas->scene);
    free(room.uses);
}
