/* Internal labeling: beside each site, the tag that its leaf has. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

enum {
    TAGS_AT_A_PLACE = 4,
    NAMES_AT_A_PLACE = 2,
    NEAR_RINGS = 2, /* tags within these touch their marker, and need no pointer */
    FAR_RINGS = 48
};

int *gp_number_tags(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const int *place_of = canvas->subject.place_of;
    int *tag_of_place = GP_NEW(int, canvas->subject.places.count);
    int *tags = GP_ARENA_NEW(&canvas->scene->arena, int, doc->leaf_count), count = 0;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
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
    const int *tags = canvas->subject.tags;
    bool names = canvas->options->full_names;
    int shown[TAGS_AT_A_PLACE], count = 0, more = 0,
                                most = names ? NAMES_AT_A_PLACE : TAGS_AT_A_PLACE;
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
            gp_buffer_format(&text, "%s%s", k > 0 ? ", " : "", canvas->scene->leaf_names[leaf]);
        else
            gp_buffer_format(&text, "%s%d", k > 0 ? "," : "", tags[leaf]);
    }
    if (more > 0)
        gp_buffer_format(&text, " +%d", more);
    return gp_canvas_keep(canvas, &text);
}

static gp_point moved(gp_point from, gp_point way, double distance)
{
    return (gp_point){from.x + distance * way.x, from.y + distance * way.y};
}

/* Tries spots on rings around the marker, starting on its right, and draws at the first free one.
 */
static bool place_tag(const gp_canvas *canvas, gp_room *room, const gp_locality *place,
                      int first_ring, int end_ring)
{
    double em = canvas->theme.tag_text, radius = gp_marker_radius(canvas, place->samples);
    gp_item tag = {.anchor = GP_ANCHOR_MIDDLE,
                   .name = "tag",
                   .size = em,
                   .text = tag_text(canvas, place),
                   .leaves = {place->sites[0]->leaf, 1}};
    gp_point site = gp_canvas_site(canvas, place->sites[0]);
    gp_point half = {gp_scene_text_width(canvas->scene, tag.text, em) / 2 + 0.1 * em, 0.56 * em};
    for (int ring = first_ring; ring < end_ring; ring++) {
        double reach = radius + 2 * room->cell + (ring < NEAR_RINGS ? 0.25 : 0.5) * ring * em;
        for (int step = 0, steps = 12 + 3 * ring; step < steps; step++) {
            double angle =
                360 * GP_RADIANS_PER_DEGREE * ((step + 1) >> 1) / steps * (step % 2 ? -1 : 1);
            gp_point way = {cos(angle), sin(angle)}, near = moved(site, way, reach);
            gp_point centre = {near.x + half.x * fmax(-1, fmin(1, 2 * way.x)),
                               near.y + half.y * fmax(-1, fmin(1, 2 * way.y))};
            if (!gp_room_is_free(room, gp_box_around(centre, half.x, half.y)))
                continue;
            gp_room_take(room, gp_box_around(centre, half.x, half.y));
            int first = canvas->scene->count;
            if (ring >= NEAR_RINGS) {
                gp_scene_add(canvas->scene, (gp_item){GP_ITEM_LINES,
                                                      .name = "pointer",
                                                      {.stroke = GP_FAINT_INK,
                                                       (float)canvas->theme.pointer_line}});
                gp_scene_segment(canvas->scene, moved(site, way, radius), near);
            }
            gp_scene_text(canvas->scene, tag, centre);
            gp_scene_pin(canvas->scene, first, site);
            return true;
        }
    }
    return false;
}

/* Every tag that fits beside its marker gets that spot before any is moved away from its own. */
void gp_draw_tags(const gp_canvas *canvas)
{
    if (!canvas->subject.tags)
        return;
    const gp_localities *places = &canvas->subject.points;
    gp_room room =
        gp_room_of(canvas->scene, canvas->layout.field, canvas->theme.tag_text / 12, "marks");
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
        gp_warn(canvas->diag, canvas->doc->where,
                "%d of %d places have no room for their tag; use a smaller --font-size, or draw "
                "one clade with gp-clade",
                left_out, places->count);
    free(placed);
    gp_room_free(&room);
}
