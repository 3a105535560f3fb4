/* The layers of the map, and what they share. */
#ifndef GP_FIGURE_MAP_MAP_H
#define GP_FIGURE_MAP_MAP_H

#include "figure/canvas.h"
#include "figure/scene/room.h"

/* A layer draws nothing if the figure lacks it. One that fails says so in the canvas's diag. */
typedef void gp_layer(const gp_canvas *canvas);

gp_layer gp_draw_basemap, gp_draw_regions, gp_draw_ribbons, gp_draw_zone_names, gp_draw_leaders,
    gp_draw_marks, gp_draw_sites, gp_draw_strays, gp_draw_locator, gp_draw_guides, gp_draw_tags,
    gp_draw_place_names, gp_draw_credible_regions, gp_draw_routes, gp_draw_ancestors_places,
    gp_name_ancestors_places;

gp_layer gp_draw_overlays, gp_name_overlays, gp_warn_of_overlays, gp_draw_insets, gp_letter_insets,
    gp_draw_highlight;

/* layers.c: all of them, with the tracks. */
void gp_draw_layers(const gp_canvas *canvas);

/* markers.c: joins the places whose markers would cover each other at the present zoom. */
void gp_join_markers(gp_canvas *canvas);

/* routes.c: */
/* Where a point in source coordinates lies on the page, if it lies on the sheet. */
bool gp_source_on_page(const gp_canvas *canvas, gp_point source, gp_point *at);
double gp_arrow_width(const gp_canvas *canvas, int branches);
/* Adds the head of an arrow of this width, which points from one point to its tip. */
void gp_add_arrowhead(const gp_canvas *canvas, gp_item item, gp_point from, gp_point tip,
                      double width);
double gp_arrowhead_length(const gp_canvas *canvas, double width);

/* ancestors.c: */
/* Of the marker that covers a point where an ancestor lived; or that of a place with no sample. */
double gp_radius_at(const gp_canvas *canvas, gp_point at);
void gp_add_root_mark(const gp_canvas *canvas, const char *name, gp_point at, double radius);
gp_paint gp_unsampled_paint(const gp_canvas *canvas, const char *color);
/* From the latest to the earliest, which thus lie on top. The caller frees the list. */
int *gp_nodes_by_time(const gp_canvas *canvas);
/* Of the discrete place of a node: its branch's, unless the colours show something else. */
const char *gp_place_color(const gp_canvas *canvas, int node);

/* insets.c: whether a site stands on this canvas's own map, and not in an inset of it. */
bool gp_sheet_shows(const gp_canvas *canvas, const gp_site *site);

/* The base map with its frame, outside any group. */
void gp_draw_ground(const gp_canvas *canvas, const char *frame_color);
/* How far a coast may be simplified, in the units of the sheet. */
double gp_chart_tolerance(const gp_canvas *canvas);
/* Parts of the base map. */
void gp_draw_image(const gp_canvas *canvas);
void gp_draw_graticule(const gp_canvas *canvas);

/* Of a marker and of a leader, for so many samples. */
double gp_marker_radius(const gp_canvas *canvas, int samples);
double gp_leader_width(const gp_canvas *canvas, int samples);
/* Adds the item as the marker of these sites, in their shape and colours. */
void gp_draw_marker(const gp_canvas *canvas, gp_item item, const gp_locality *place, gp_point at,
                    double radius);
/* Of the ring around a marker with sites that were placed by name. */
gp_paint gp_approximate_paint(const gp_canvas *canvas);
/* The looks of a locality's sites, joined, for the caller to free. */
gp_share *gp_shares_at(const gp_canvas *canvas, const gp_looks *looks, const gp_locality *locality,
                       int *count);
/* The corners of a site's leader on the page, from the leaf; returns their number. */
int gp_leader_on_page(const gp_canvas *canvas, const gp_site *site,
                      gp_point corners[GP_LEADER_POINTS]);
/* For each leaf, its tag. Leaves whose only site is the same place share one. */
int *gp_number_tags(const gp_canvas *canvas);
/* The emptiest spot of this size along the rim of the sheet. False if texts take them all. */
bool gp_find_corner(const gp_canvas *canvas, gp_point size, gp_box *found);

/* Adds a text at the first free one of eight spots this far from a point, and takes its room. */
bool gp_write_beside(const gp_canvas *canvas, gp_item text, gp_point at, double distance,
                     gp_room *room);

/* A point of the sheet, in the units of the frame, on the page. */
static inline gp_point gp_sheet_on_page(const gp_canvas *canvas, gp_point point)
{
    double zoom = canvas->layout.zoom.value;
    return (gp_point){canvas->layout.sheet.left + point.x * zoom,
                      canvas->layout.sheet.top + point.y * zoom};
}

/* Adds a path of such points. */
static inline void gp_add_on_sheet(const gp_canvas *canvas, gp_item item, const gp_path *path)
{
    gp_scene_path(canvas->scene, item, path, canvas->layout.zoom.value,
                  gp_sheet_on_page(canvas, (gp_point){0, 0}));
}

#endif
