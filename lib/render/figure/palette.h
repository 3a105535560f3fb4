/* Colours and marker shapes. A colour that passes gp_color_is_valid is safe in an attribute. */
#ifndef GP_RENDER_FIGURE_PALETTE_H
#define GP_RENDER_FIGURE_PALETTE_H

#include <stdio.h>

#include "base/memory.h"
#include "model/region.h"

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

/* Shapes are numbered in the order of this word list; 0 is the circle. */
const char *gp_shape_names(void);
enum { GP_PLAIN_SHAPES = 8 }; /* the first so many are easy to tell apart */
/* Writes a marker's element up to its own attributes; the caller adds more and closes it. */
void gp_begin_marker(int shape, gp_point at, double radius, FILE *out);
/* Writes the part of a marker between two fractions of a full turn, in a colour. */
void gp_put_slice(int shape, gp_point at, double radius, double from, double to, const char *color,
                  FILE *out);

#endif
