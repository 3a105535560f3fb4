/* Where the parts of a figure go. Each way sets the theme, the layout and the scene's size. */
#ifndef GP_FIGURE_LAYOUT_LAYOUT_H
#define GP_FIGURE_LAYOUT_LAYOUT_H

#include "figure/canvas.h"

/* From the labels outwards: the page grows with the tree. */
void gp_lay_out_growing(gp_canvas *canvas);
/* From the page inwards. It may shorten or drop labels, and fails if the page is too small. */
bool gp_lay_out_printed(gp_canvas *canvas, gp_page_fit *fit);

/* What both use: */

/* An exact zoom near this one, with at least so many digits' worth of precision. */
gp_zoom gp_exact_zoom(const gp_geometry *line, double wanted, int least_digits,
                      double (*rounding)(double));
/* Places the leaves, at least this far apart, and sizes the pies and leaders, for the present zoom.
 */
void gp_space_leaves(gp_canvas *canvas, double least_pitch);
/* Stacks the tracks, sets the sheet and the field for the present origin, and returns the box of
 * them all. */
gp_box gp_find_body(gp_canvas *canvas);
gp_crowd gp_crowd_of(const gp_canvas *canvas);

#endif
