/* What stands above and below the body: the title; and the legends, with a caption that
 * accounts for the samples. Heights are for a width, and 0 for what the figure lacks. */
#ifndef GP_FIGURE_MARGINS_MARGINS_H
#define GP_FIGURE_MARGINS_MARGINS_H

#include "figure/canvas.h"

double gp_title_height(const gp_canvas *canvas, double width);
void gp_draw_title(const gp_canvas *canvas);

double gp_legend_least_width(const gp_canvas *canvas);
double gp_legend_height(const gp_canvas *canvas, double width);
void gp_draw_legend(const gp_canvas *canvas);

/* caption.c: the sentence on where every sample is, which a figure may not need if it has no page,
 * or a caption of its own. */
bool gp_needs_account(const gp_canvas *canvas);
const char *gp_account_for_samples(const gp_canvas *canvas);
/* That account, and what the marks mean. */
const char *gp_caption_of(const gp_canvas *canvas);

/* description.c: the text of --caption. `solved` is the document as the solver saw it. */
const char *gp_describe_figure(const gp_canvas *canvas, const gp_doc *solved);

/* keys.c, for legend.c: */

enum { GP_MOST_LEGENDS = GP_MOST_STRIPS + 20 };

/* The style's legends, and the keys to dots, bars, pies and leaders. Returns their number. */
int gp_list_legends(const gp_canvas *canvas, gp_legend legends[GP_MOST_LEGENDS]);
/* A legend's symbol, which reaches so far to either side of its middle. */
void gp_draw_symbol(const gp_canvas *canvas, gp_symbol symbol, gp_look look, gp_point at,
                    double half);

#endif
