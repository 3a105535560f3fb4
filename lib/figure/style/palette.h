/* The colours that a figure chooses for itself. */
#ifndef GP_FIGURE_STYLE_PALETTE_H
#define GP_FIGURE_STYLE_PALETTE_H

#include "base/memory.h"

#define GP_INK "#2b2b2b"
#define GP_NO_COLOR "#9a9a9a"    /* for what has no value */
#define GP_OTHER_COLOR "#6b6b6b" /* for what is in no group, or in a rare one */

#define GP_MIXED_COLOR "#8a8a8a" /* for the branches of a large tree that join several colours */

enum {
    GP_PALETTES = 3,        /* so that neighbouring strips do not look alike */
    GP_SAFE_COLORS = 7,     /* the first so many stay apart for colour-blind readers */
    GP_DISTINCT_COLORS = 15 /* and these for others */
};

const char *gp_category_color(int palette, int index, gp_arena *arena);

/* A colour made dark enough for text on the map. One that is not #rrggbb stays as it is. */
const char *gp_ink_for(const char *color, gp_arena *arena);

typedef enum { GP_RAMP_GREEN, GP_RAMP_RED, GP_RAMP_GREY } gp_ramp;

/* For `part` from 0 to 1; steadily lighter, so it reads in grey too. */
const char *gp_ramp_color(gp_ramp ramp, double part, gp_arena *arena);

#endif
