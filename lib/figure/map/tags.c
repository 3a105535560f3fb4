/* Internal labeling: beside each site, the tag that its leaf has. */
#include "figure/map/map.h"

#include <stdlib.h>

enum {
    TAGS_AT_A_PLACE = 4,
    NAMES_AT_A_PLACE = 2,
    NEAR_RINGS = 2, /* tags within these touch their marker, and need no pointer */
    FAR_RINGS = 48
};

/* In ems: from ring to ring, what a tag keeps free at either end, and half its height. */
static const double NEAR_STEP = 0.25, FAR_STEP = 0.5, TAG_GAP = 0.1, HALF_TAG = 0.56;

int *gp_number_tags(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const int *place_of = canvas->place_of;
    int *tag_of_place = GP_NEW(int, canvas->places.count);
    int *tags = GP_ARENA_NEW(canvas->arena, int, doc->leaf_count), count = 0;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = gp_leaf_at(doc, i);
        bool shares = gp_node_marker_count(leaf) == 1 && !canvas->options->full_names;
        int *tag =
            shares ? &tag_of_place[place_of[gp_node_marker(doc, leaf, 0) - doc->sites]] : &tags[i];
        if (gp_node_marker_count(leaf) > 0 && *tag == 0)
            *tag = ++count;
        tags[i] = *tag;
    }
    free(tag_of_place);
    return tags;
}

static const char *tag_text(const gp_canvas *canvas, const gp_locality *place)
{
    const int *tags = canvas->tags;
    bool names = canvas->options->full_names;
    int shown[TAGS_AT_A_PLACE], count = 0, more = 0;
    int most = names ? NAMES_AT_A_PLACE : TAGS_AT_A_PLACE;
    gp_buffer text = {0};
    for (int i = 0; i < place->count; i++) {
        int leaf = place->sites[i]->leaf, k = 0;
        if (i > 0 && leaf == place->sites[i - 1]->leaf)
            continue;
        while (k < count && shown[k] != tags[leaf])
            k++;
        more += k == most;
        if (k < count || k == most)
            continue;
        shown[count++] = tags[leaf];
        if (names)
            gp_buffer_format(&text, "%s%s", k > 0 ? ", " : "", canvas->whole_names[leaf]);
        else
            gp_buffer_format(&text, "%s%d", k > 0 ? "," : "", tags[leaf]);
    }
    if (more > 0)
        gp_buffer_format(&text, " +%d", more);
    return gp_buffer_move(&text, canvas->arena);
}

/* Tries spots on rings around the marker, starting on its right, and takes the first free one. */
static bool place_tag(const gp_canvas *canvas, gp_room *room, const gp_locality *place,
                      int first_ring, int end_ring)
{
    double em = canvas->theme.tag_text;
    gp_item tag = {.anchor = GP_ANCHOR_MIDDLE,
                   .name = "tag",
                   .size = em,
                   .text = tag_text(canvas, place),
                   .leaves = {place->sites[0]->leaf, 1}};
    gp_marker site = gp_marker_of(canvas, place);
    gp_point half = {gp_canvas_width(canvas, tag.text, em) / 2 + TAG_GAP * em, HALF_TAG * em};
    for (int ring = first_ring; ring < end_ring; ring++) {
        double reach =
            site.radius + 2 * room->cell + (ring < NEAR_RINGS ? NEAR_STEP : FAR_STEP) * ring * em;
        for (int step = 0, steps = 12 + 3 * ring; step < steps; step++) {
            double angle = GP_FULL_TURN * ((step + 1) >> 1) / steps * (step % 2 ? -1 : 1);
            gp_point way = {cos(angle), sin(angle)}, near = gp_moved(site.at, way, reach);
            gp_point centre = gp_centre_beside(near, way, half);
            if (gp_room_use_in(room, gp_box_around(centre, half.x, half.y)) != GP_ROOM_FREE)
                continue;
            gp_room_take(room, gp_box_around(centre, half.x, half.y));
            int first = canvas->scene->count;
            if (ring >= NEAR_RINGS)
                gp_draw_pointer(canvas, gp_moved(site.at, way, site.radius), near);
            gp_scene_text(canvas->scene, tag, centre);
            gp_scene_pin(canvas->scene, first, site.at);
            return true;
        }
    }
    return false;
}

/* Every tag that fits beside its marker gets that spot before any is moved away from its own. */
void gp_draw_tags(const gp_canvas *canvas)
{
    if (!canvas->tags)
        return;
    const gp_localities *places = &canvas->points;
    gp_room room =
        gp_room_of(canvas->scene, canvas->layout.field, canvas->theme.tag_text / 12, "marks", "");
    bool italic = canvas->options->italic && canvas->options->full_names;
    gp_scene_begin(canvas->scene, "tags", (gp_paint){GP_TEXT_INK, .italic = italic},
                   canvas->theme.tag_text);
    bool *placed = GP_NEW(bool, places->count);
    int left_out = 0;
    for (int p = 0; p < places->count; p++)
        placed[p] = place_tag(canvas, &room, &places->items[p], 0, NEAR_RINGS);
    for (int p = 0; p < places->count; p++)
        left_out +=
            !placed[p] && !place_tag(canvas, &room, &places->items[p], NEAR_RINGS, FAR_RINGS);
    gp_scene_end(canvas->scene);
    if (left_out > 0)
        gp_canvas_warn(canvas,
                       "%d of %d places have no room for their tag; use a smaller --font-size, or "
                       "draw one clade with gp-clade",
                       left_out, places->count);
    free(placed);
    free(room.uses);
}
