/* From the values of a key to looks and a legend. */
#ifndef GP_FIGURE_STYLE_SCALE_H
#define GP_FIGURE_STYLE_SCALE_H

#include "figure/style/style.h"

typedef enum { GP_SCALE_COLORS, GP_SCALE_SHAPES, GP_SCALE_STRIP } gp_scale_use;

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    gp_arena *arena;
    gp_diag *diag;
    gp_palette *palette;
    bool has_pies;
    int shape; /* where nothing else gives one */
} gp_stylist;

typedef struct {
    gp_looks looks;
    gp_legend legend;
} gp_scale;

/* Room for the looks of the document. */
gp_looks gp_looks_for(const gp_stylist *stylist, const char *heading);

/* Gives the palette the colours that the style table has for a key's values. */
void gp_reserve_styled_colors(const gp_stylist *stylist, const char *key);
/* The look, with what the style table says of the value. */
gp_look gp_styled_look(const gp_stylist *stylist, const char *key, const char *value, gp_look look);
/* Likewise the colours that the table or the samples' own rows give. */
void gp_reserve_own_colors(const gp_stylist *stylist, const char *key);
bool gp_scale_of(const gp_stylist *stylist, const char *key, gp_scale_use use, gp_scale *scale);

/* file_colors.c: false if the tree file gives no branch a colour. */
bool gp_file_colors(const gp_stylist *stylist, gp_looks *looks);

/* findings.c: each node's time on a ramp, or without a time axis its distance from the root. */
gp_scale gp_time_scale(const gp_stylist *stylist);
/* For the samples' proportions. */
gp_scale gp_share_scale(const gp_stylist *stylist);
/* The looks of the ancestors' states. A legend of the same key gives them, and is extended;
 * otherwise they get their own. */
gp_mixtures gp_state_looks(const gp_stylist *stylist, gp_legend *of_colors, gp_legend *own);

/* highlight.c: fails if the conditions are wrong, or no sample meets them. */
bool gp_highlight_scale(const gp_stylist *stylist, gp_scale *scale);

/* zones.c: for the style's zones, whose looks it sets. */
gp_scale gp_zone_scale(const gp_stylist *stylist, gp_style *style);

/* In black and white, groups differ in shape, and in shade once the shapes run out. Slices have no
 * shape, so with pies they differ in shade. A group without a name gets a new colour at each call.
 */
gp_look gp_group_look(const gp_stylist *stylist, const char *name, int rank);
/* For what is in no group, or in a rare one. */
const char *gp_other_color(const gp_stylist *stylist);

/* Each takes what a user wrote for an option, or in the key of a line of the document. */
bool gp_read_color(const gp_stylist *stylist, const char *text, const char *key, long line,
                   const char **color);
bool gp_read_shape(const gp_stylist *stylist, const char *text, long line, int *shape);

#endif
