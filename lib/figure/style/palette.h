/* The colours that a figure chooses for itself. */
#ifndef GP_FIGURE_STYLE_PALETTE_H
#define GP_FIGURE_STYLE_PALETTE_H

#include <stdbool.h>

#include "base/memory.h"
#include "base/names.h"

#define GP_INK "#2b2b2b"
#define GP_NO_COLOR "#b8b8b8"    /* for what has no value */
#define GP_OTHER_COLOR "#6b6b6b" /* for what is in no group, or in a rare one */

#define GP_MIXED_COLOR "#7d7d7d" /* for the branches of a large tree that join several colours */

enum {
    GP_SAFE_COLORS = 7,     /* the first so many stay apart for colour-blind readers */
    GP_DISTINCT_COLORS = 15 /* and these for others */
};

/* Deals out the colours of one figure, so that a value has one colour wherever it stands, and no
 * two values share one. Set the arena and `is_grey`, and zero the rest. */
typedef struct {
    gp_arena *arena;
    bool is_grey;
    gp_names values;     /* each with its index in `colors` */
    const char **colors; /* in use */
    int count, capacity;
    int dealt, ramps; /* of the palette's own, those given out or passed over */
} gp_palette;

/* Notes a colour that the user's file gives, so that none like it is dealt. The value may be NULL.
 */
void gp_palette_reserve(gp_palette *palette, const char *value, const char *color);
/* The value's colour; for a new value or NULL, the next that is free. */
const char *gp_palette_color(gp_palette *palette, const char *value);
void gp_palette_free(gp_palette *palette);

/* A colour made dark enough for text on the map. One that is not #rrggbb stays as it is. */
const char *gp_ink_for(const char *color, gp_arena *arena);

/* Whether text on this colour has to be white. */
bool gp_is_dark(const char *color);

/* This part of a colour, with white for the rest; NULL unless it is #rrggbb. */
const char *gp_tint(const char *color, double part, gp_arena *arena);

typedef enum {
    GP_RAMP_GREEN,
    GP_RAMP_RED,
    GP_RAMP_BLUE,
    GP_RAMP_BROWN,
    GP_RAMP_GREY,
    GP_RAMPS
} gp_ramp;

/* The next ramp; they repeat after GP_RAMPS. */
gp_ramp gp_palette_ramp(gp_palette *palette);

/* For `part` from 0 to 1; steadily lighter, so it reads in grey too. */
const char *gp_ramp_color(gp_ramp ramp, double part, gp_arena *arena);

#endif
