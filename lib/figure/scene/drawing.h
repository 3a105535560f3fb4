/* Making a scene: adding items, measuring and fitting texts, and finding room. Internal to
 * lib/figure. */
#ifndef GP_FIGURE_SCENE_DRAWING_H
#define GP_FIGURE_SCENE_DRAWING_H

#include "figure/common.h"
#include "figure/scene/scene.h"

#define GP_BOLD_WIDTH 1.12 /* of a bold text, times a plain one's */

/* scene.c. An item that these return is valid until the next is added. */

/* The first leaves the fill to the group, and the second has none. */
gp_paint gp_stroke(const char *color, double width);
gp_paint gp_outline(const char *color, double width);
gp_paint gp_dashed(gp_paint paint, double dash, double gap);

void gp_scene_begin(gp_scene *scene, const char *name, gp_paint paint, double text_size);
void gp_scene_end(gp_scene *scene);
/* Ends the group, or takes it away if nothing was added to it. */
void gp_scene_end_unless_empty(gp_scene *scene);
/* These two append an item with no points, and the next two a part to the last item. */
gp_item *gp_scene_add(gp_scene *scene, gp_item item);
gp_item *gp_scene_lines(gp_scene *scene, const char *name, gp_paint paint);
void gp_scene_extend(gp_scene *scene, const gp_point *points, int count);
void gp_scene_segment(gp_scene *scene, gp_point from, gp_point to);
/* Each adds the item with these points. The last two set its kind. */
gp_item *gp_scene_shape(gp_scene *scene, gp_item item, const gp_point *points, int count);
gp_item *gp_scene_rect(gp_scene *scene, gp_item item, gp_box box);
gp_item *gp_scene_text(gp_scene *scene, gp_item item, gp_point at);
/* Adds a coarse item with each point of the path scaled and then moved, unless it is empty. */
void gp_scene_path(gp_scene *scene, gp_item item, const gp_path *path, double scale,
                   gp_point shift);
/* Pins the items from this index on. */
void gp_scene_pin(gp_scene *scene, int first, gp_point pin);

/* The points of all of an item's parts, which are consecutive. */
const gp_point *gp_item_points(const gp_scene *scene, const gp_item *item);
int gp_item_point_count(const gp_scene *scene, const gp_item *item);

/* The length of a text in pixels, with room to spare if the scene's font is not the usual. */
double gp_scene_text_width(const gp_scene *scene, const char *text, double size);
/* The room that a text item would take at this point. */
gp_box gp_scene_text_box(const gp_scene *scene, const gp_item *item, gp_point at);

/* text.c. Widths are in ems, and new texts live in the arena. */

/* Takes the next character, or what stands in for one that XML cannot hold or a page not show. */
uint32_t gp_next_shown(const char **text, const char *end);
/* For Helvetica and fonts of its metrics, and with some room to spare for others. */
double gp_text_width(const char *text);
/* Replaces each text that is too wide by one with an ellipsis, such that texts which differed still
 * do. Returns how many were replaced. */
int gp_shorten_texts(const char **texts, int count, double width, gp_arena *arena);
const char *gp_shortened(const char *text, double width, gp_arena *arena);
/* Takes the next line of a paragraph, broken at a space where it can be. */
const char *gp_next_line(const char **paragraph, double width, gp_arena *arena);

/* taxon.c: a letter for each byte of the label, 'i' in a scientific name and 'u' for upright. The
 * label may follow a start that is not shown. */
const char *gp_taxon_slants(const char *start, const char *label, gp_arena *arena);

/* room.c: which parts of a page are taken, as a grid of cells, so that texts can keep clear. */

/* What lies in a part of the page, from the best for a text to the worst. */
typedef enum { GP_ROOM_FREE, GP_ROOM_CROSSED, GP_ROOM_TAKEN } gp_room_use;

typedef struct {
    gp_box bounds;
    double cell;
    int columns, rows;
    unsigned char *uses; /* the caller frees them */
} gp_room;

/* The room that a scene leaves. Its texts, markers, lines and other insets take some, and the base
 * map none. The word lists name items and groups that take none either, and those that a text may
 * lie on if it must. Cells have about this size, unless they would be too many. */
gp_room gp_room_of(const gp_scene *scene, gp_box bounds, double cell, const char *ignored,
                   const char *crossable);
void gp_room_take(gp_room *room, gp_box box);
/* The worst use of the cells that the box touches. All beyond the bounds is taken. */
gp_room_use gp_room_use_in(const gp_room *room, gp_box box);

/* svg.c, for html.c: the figure without an XML declaration; and the content of an element or a
 * quoted attribute, in which control characters become their symbols. */
void gp_write_svg_element(const gp_scene *scene, FILE *out);
void gp_write_escaped(const char *text, FILE *out);

/* html.c: these append JSON that is safe as the text of an element. A member follows another, and
 * one of a single value is left out if that is NULL or 0. */
void gp_put_string(gp_buffer *json, const char *text);
void gp_put_text_member(gp_buffer *json, const char *name, const char *text);
void gp_put_number_member(gp_buffer *json, const char *name, double value);
void gp_put_numbers_member(gp_buffer *json, const char *name, const double *numbers, int count,
                           int decimals);
void gp_put_items_member(gp_buffer *json, const gp_scene *scene);

#endif
