/* Legends stand below the figure: each a title, then its entries in columns or a ramp. */
#ifndef GP_FIGURE_LEGEND_H
#define GP_FIGURE_LEGEND_H

#include "figure/canvas.h"

double gp_legend_least_width(const gp_canvas *canvas);
double gp_legend_height(const gp_canvas *canvas, double width);
void gp_draw_legend(const gp_canvas *canvas);

#endif
