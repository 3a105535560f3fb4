/* Colours as users write them. */
#ifndef GP_FIGURE_STYLE_COLORS_H
#define GP_FIGURE_STYLE_COLORS_H

#include "base/memory.h"
#include "base/text.h"

/* The colour as SVG 1.1 spells it, or as #rrggbbaa if it is not opaque; either is safe in an
 * attribute. NULL if the text is no colour. */
const char *gp_color_read(const char *text, gp_arena *arena);
/* The name of a colour to suggest in place of a wrong one. */
gp_word gp_color_like(const char *text);

#endif
