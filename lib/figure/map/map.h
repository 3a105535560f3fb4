/* The layers of the map, from the bottom up. */
#ifndef GP_FIGURE_MAP_MAP_H
#define GP_FIGURE_MAP_MAP_H

#include "figure/canvas.h"
#include "figure/scene/room.h"

/* Returns whether it has a graticule. */
bool gp_draw_basemap(const gp_canvas *canvas);
void gp_draw_image(const gp_canvas *canvas);
void gp_draw_graticule(const gp_canvas *canvas);
void gp_draw_regions(const gp_canvas *canvas);
void gp_draw_leaders(const gp_canvas *canvas);
void gp_draw_marks(const gp_canvas *canvas);
/* The scale bar and the north arrow, which take their room. */
void gp_draw_guides(const gp_canvas *canvas, bool has_graticule, gp_room *room);
void gp_draw_sites(const gp_canvas *canvas);
void gp_draw_tags(const gp_canvas *canvas, gp_room *room);

double gp_marker_radius(const gp_canvas *canvas, const gp_locality *place);
/* The corners of a site's leader on the page, from the leaf; returns their number. */
int gp_leader_on_page(const gp_canvas *canvas, const gp_site *site,
                      gp_point corners[GP_LEADER_POINTS]);
/* For each leaf, its tag. Leaves whose only site is the same place share one. */
int *gp_number_tags(const gp_canvas *canvas);

/* Adds a path in the units of the sheet. */
static inline void gp_add_on_sheet(const gp_canvas *canvas, gp_item item, const gp_path *path)
{
    gp_box sheet = canvas->layout.sheet;
    gp_scene_path(canvas->scene, item, path, canvas->layout.zoom.value,
                  (gp_point){sheet.left, sheet.top});
}

#endif
