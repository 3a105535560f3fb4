/* What stands above and below the body: the title; and the legends, with a line on what was
 * summarised. Heights are for a width, and 0 for what the figure lacks. */
#ifndef GP_FIGURE_MARGINS_MARGINS_H
#define GP_FIGURE_MARGINS_MARGINS_H

#include "figure/canvas.h"

double gp_title_height(const gp_canvas *canvas, double width);
void gp_draw_title(const gp_canvas *canvas);

double gp_legend_least_width(const gp_canvas *canvas);
double gp_legend_height(const gp_canvas *canvas, double width);
void gp_draw_legend(const gp_canvas *canvas);

/* For legend.c: */

enum { GP_MOST_LEGENDS = GP_MOST_STRIPS + 6 };

/* keys.c: the style's legends, and the keys to dots, bars, pies and leaders. Returns their number.
 */
int gp_list_legends(const gp_canvas *canvas, gp_legend legends[GP_MOST_LEGENDS]);

/* words.c: the caption's height, and with a box, draws it at the top of that. */
double gp_set_caption(const gp_canvas *canvas, double width, const gp_box *box);

#endif
