/* The order in which the figure is painted. A new layer needs a function and a row here. */
#include "figure/map/map.h"

#include "figure/tracks/tracks.h"

static gp_layer *const layers[] = {
    gp_draw_basemap,
    gp_draw_overlays,
    gp_draw_credible_regions,
    gp_draw_routes,
    gp_draw_insets,
    gp_draw_regions,
    gp_draw_ribbons,
    gp_draw_tracks, /* beside the map, and under the leaders that start at them */
    gp_draw_leaders,
    gp_draw_marks,
    gp_draw_sites,
    gp_draw_highlight,
    gp_draw_ancestors_places,
    /* These keep clear of what is in the scene by then, so the earlier ones have first choice. */
    gp_draw_strays,
    gp_letter_insets,
    gp_name_overlays,
    gp_draw_zone_names,
    gp_name_ancestors_places,
    gp_draw_locator,
    gp_draw_guides,
    gp_draw_tags,
    gp_draw_place_names,
    gp_warn_of_overlays,
};

void gp_draw_layers(const gp_canvas *canvas)
{
    for (int i = 0; i < GP_LENGTH(layers) && canvas->diag->status == GP_OK; i++)
        layers[i](canvas);
}
