/* Colours. One that passes gp_color_is_valid is safe in an attribute. */
#ifndef GP_FIGURE_STYLE_PALETTE_H
#define GP_FIGURE_STYLE_PALETTE_H

#include <stdbool.h>

#include "base/memory.h"

#define GP_INK "#2b2b2b"
#define GP_NO_COLOR "#9a9a9a" /* for what is in no group */

enum { GP_SAFE_COLORS = 7 }; /* the first so many stay apart for colour-blind readers */

const char *gp_category_color(int index, gp_arena *arena);
/* For `part` from 0 to 1; steadily lighter, so it reads in grey too. */
const char *gp_ramp_color(double part, bool grey, gp_arena *arena);
/* #rgb, #rrggbb, #rrggbbaa, rgb(r,g,b) or a name that SVG knows, in any case. */
bool gp_color_is_valid(const char *text);
/* "name|name|..." */
const char *gp_color_names(void);

#endif
