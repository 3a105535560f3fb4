/* Where the parts of a figure go: the title, the body, which is the map with the tracks beside it,
 * and the legend. */
#ifndef GP_FIGURE_LAYOUT_LAYOUT_H
#define GP_FIGURE_LAYOUT_LAYOUT_H

#include "figure/canvas.h"

/* Sets the theme, the layout and the scene's size. On a page it may shorten or drop labels, and
 * fails if that is too small. */
bool gp_lay_out(gp_canvas *canvas);
/* Measures what its page would leave for the map. */
bool gp_find_room(gp_canvas *canvas, gp_page_room *room);

/* Internal to this folder: */

enum { GP_LEAST_BODY_MM = 25, GP_ZOOM_DIGITS = 1000 };

/* theme.c: for a page that grows with the tree, whose map has this length along the leaves. */
gp_theme gp_theme_growing(const gp_canvas *canvas, double length, double label_text);
/* For a printed page. Its label_text is the largest that is wanted. */
gp_theme gp_theme_printed(const gp_canvas *canvas);

/* grow.c: sizes the body with no page, to suit the labels. */
void gp_grow_body(gp_canvas *canvas);
/* fit.c: sizes it to fill so many pixels. False if they are too few. */
bool gp_fit_body(gp_canvas *canvas, gp_point size);
bool gp_measure_body(gp_canvas *canvas, gp_point size, gp_page_room *room);

/* body.c: */

/* An exact zoom near this one, with at least so many digits' worth of precision. */
gp_zoom gp_exact_zoom(const gp_geometry *line, double wanted, int least_digits,
                      double (*rounding)(double));
/* For the present zoom: places the leaves, at least this far apart, and sizes pies and leaders. */
void gp_space_leaves(gp_canvas *canvas, double least_pitch);
/* Stacks the tracks, sets the sheet and the field for the present origin, and returns the box of
 * them all. */
gp_box gp_find_body(gp_canvas *canvas);
/* The size that gives the tree the part that the user asks for, beside so much else. */
static inline double gp_asked_tree_size(const gp_canvas *canvas, double rest)
{
    return rest * canvas->options->tree_size / (1 - canvas->options->tree_size);
}

#endif
