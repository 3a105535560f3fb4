/* The options of the figure, which gp-svg and gp-draw both take. */
#ifndef GP_CLI_FIGURE_OPTIONS_H
#define GP_CLI_FIGURE_OPTIONS_H

#include "cli/options.h"
#include "figure/figure.h"

enum { GP_FIGURE_OPTION_ROOM = 40 };

/* Writes their rows, but for --page and --html, and returns how many there are. */
int gp_figure_option_rows(gp_figure_options *options, gp_option rows[GP_FIGURE_OPTION_ROOM]);
gp_option gp_option_page(gp_page *page, const char *help);
/* "cause; remedy" if some do not go together, or else NULL. */
const char *gp_figure_options_fault(const gp_figure_options *options);

#endif
