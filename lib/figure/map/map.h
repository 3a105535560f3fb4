/* The layers of the map, and what they share. */
#ifndef GP_FIGURE_MAP_MAP_H
#define GP_FIGURE_MAP_MAP_H

#include "figure/canvas.h"

/* A layer draws nothing if the figure lacks it. One that fails says so in the canvas's diag. */
typedef void gp_layer(const gp_canvas *canvas);

gp_layer gp_draw_basemap, gp_draw_overlays, gp_draw_credible_regions, gp_draw_routes,
    gp_draw_insets, gp_draw_regions, gp_draw_ribbons, gp_draw_leaders, gp_draw_marks, gp_draw_sites,
    gp_draw_highlight, gp_draw_ancestors_places, gp_draw_strays, gp_letter_insets, gp_name_overlays,
    gp_draw_zone_names, gp_name_ancestors_places, gp_draw_locator, gp_draw_guides, gp_draw_tags,
    gp_draw_place_names, gp_warn_of_overlays;

/* layers.c: all of them, with the tracks. */
void gp_draw_layers(const gp_canvas *canvas);

/* basemap.c: a user's image goes into the scene. Free the base map after a failure too. */
bool gp_basemap_load(gp_canvas *canvas);
void gp_basemap_free(gp_basemap *basemap);
/* The base map with its frame, outside any group. */
void gp_draw_ground(const gp_canvas *canvas, const char *frame_color);
/* How far a coast may be simplified, in the units of the sheet. */
double gp_chart_tolerance(const gp_canvas *canvas);
/* image.c: sets the base map's type of image, if the scene's bytes are one, and its box. */
bool gp_place_image(gp_canvas *canvas);
void gp_draw_image(const gp_canvas *canvas);
void gp_draw_graticule(const gp_canvas *canvas);

/* localities.c: sets the points, the largest first so that it hides no small one, the leaders, and
 * what else the canvas notes of the sites. */
void gp_group_sites(gp_canvas *canvas);
/* A locality for each leader, by leaf. */
gp_localities gp_leaders_of(const gp_canvas *canvas);
/* Joins the places whose markers would cover each other at the present zoom. */
void gp_join_markers(gp_canvas *canvas);
/* Gives each point a marker of its own. */
void gp_part_markers(gp_canvas *canvas);

/* sites.c: */
double gp_marker_radius(const gp_canvas *canvas, int samples);
/* Where a place's marker stands, and its radius. The shape is left a circle. */
gp_marker gp_marker_of(const gp_canvas *canvas, const gp_locality *place);
/* Adds the item as the marker of these sites, in their shape and colours. */
void gp_draw_marker(const gp_canvas *canvas, gp_item item, const gp_locality *place,
                    gp_marker marker);
/* Of the ring around a marker with sites that were placed by name. */
gp_paint gp_approximate_paint(const gp_canvas *canvas);
/* The label of the leaf that a site has, or had before its clade was collapsed. */
const char *gp_sample_name(const gp_doc *doc, const gp_site *site);

/* leaders.c: */
gp_paint gp_leader_paint(const gp_canvas *canvas);
double gp_leader_width(const gp_canvas *canvas, int samples);
/* The corners of a site's leader on the page, from the leaf; returns their number. */
int gp_leader_on_page(const gp_canvas *canvas, const gp_site *site,
                      gp_point corners[GP_LEADER_POINTS]);

/* tags.c: for each leaf, its tag. Leaves whose only site is the same place share one. */
int *gp_number_tags(const gp_canvas *canvas);

/* routes.c: */
#define GP_SHAFT_END 0.9 /* from an arrow's tip, in lengths of its head, so that no seam shows */
/* Where a point in source coordinates lies on the page; false if that is off the sheet. */
bool gp_source_on_page(const gp_canvas *canvas, gp_point source, gp_point *at);
double gp_arrow_width(const gp_canvas *canvas, int branches);
double gp_arrowhead_length(const gp_canvas *canvas, double width);
/* Adds the head of an arrow of this width, which points from one point to its tip. */
void gp_add_arrowhead(const gp_canvas *canvas, gp_item item, gp_point from, gp_point tip,
                      double width);

/* ancestors.c: */
/* Of the marker that covers a point where an ancestor lived; or that of a place with no sample. */
double gp_radius_at(const gp_canvas *canvas, gp_point at);
void gp_add_root_mark(const gp_canvas *canvas, const char *name, gp_point at, double radius);
gp_paint gp_unsampled_paint(const gp_canvas *canvas, const char *color);
/* From the earliest, which are drawn last to lie on top. The caller frees the list. */
gp_ranked *gp_nodes_by_time(const gp_canvas *canvas);
/* Of the discrete place of a node: its branch's, unless the colours show something else. */
const char *gp_place_color(const gp_canvas *canvas, int node);

/* insets.c: whether a site stands on this canvas's own map, and not in an inset of it. */
bool gp_sheet_shows(const gp_canvas *canvas, const gp_site *site);

/* spots.c: a spot of this size in a corner of the sheet, where it comes near no marker and hides
 * nothing. If `must`, the emptiest along the rim will do. False if there is none. */
bool gp_find_corner(const gp_canvas *canvas, gp_point size, bool must, gp_box *found);
/* The centre of a box with this half size that touches a point, and lies in this direction of it.
 */
gp_point gp_centre_beside(gp_point point, gp_point way, gp_point half);
/* From a box to the nearest marker, but for those that lie under the point. */
double gp_distance_to_markers(const gp_canvas *canvas, gp_box box, gp_point own);
#define GP_NAME_MARGIN 0.3 /* ems, that a name on the map keeps free around it */
/* Adds a text beside a marker, and takes its room: a free spot, or else one of the worst use
 * allowed. It is clearly nearer to this marker than to any other, or else a pointer ties it. */
bool gp_write_beside(const gp_canvas *canvas, gp_item text, gp_marker marker, gp_room *room,
                     gp_room_use worst);

/* In the units of the frame. */
static inline double gp_sites_apart(const gp_site *a, const gp_site *b)
{
    return hypot(gp_fixed_to_real(a->x - b->x), gp_fixed_to_real(a->y - b->y));
}

/* A point of the sheet, in those units, on the page. */
static inline gp_point gp_sheet_on_page(const gp_canvas *canvas, gp_point point)
{
    gp_box sheet = canvas->layout.sheet;
    return gp_moved((gp_point){sheet.left, sheet.top}, point, canvas->layout.zoom.value);
}

/* Adds a path of such points. */
static inline void gp_add_on_sheet(const gp_canvas *canvas, gp_item item, const gp_path *path)
{
    gp_scene_path(canvas->scene, item, path, canvas->layout.zoom.value,
                  gp_sheet_on_page(canvas, (gp_point){0, 0}));
}

#endif
