/* Scales: each gives the nodes and samples their looks, and has a legend. Internal to this folder.
 */
#ifndef GP_FIGURE_STYLE_SCALE_H
#define GP_FIGURE_STYLE_SCALE_H

#include "figure/style/table.h"

enum {
    GP_SAFE_COLORS = 7,     /* the first so many stay apart for colour-blind readers */
    GP_DISTINCT_COLORS = 15 /* and these for others */
};

#define GP_LEAST_SHARE 1e-3     /* less is taken for rounding */
#define GP_PALE_OTHER "#dedede" /* for rare values, where a dark grey would outweigh the rest */

/* Deals out the colours of one figure, so that a value has one colour wherever it stands, and no
 * two values share one. Set the arena and `is_grey`, and zero the rest. */
typedef struct {
    gp_arena *arena;
    bool is_grey;
    bool is_muted;       /* for now it deals dull colours, which no reader takes for the others */
    bool skips_dark;     /* for now it deals no dark colour after another */
    gp_names values;     /* each with its index in `colors` */
    const char **colors; /* in use */
    int count, capacity;
    int dealt, muted, ramps; /* of the palette's own, those given out or passed over */
} gp_palette;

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

/* colors.c and shapes.c. The last two take what a user wrote at a place in a file, or at GP_NOWHERE
 * for an option, and fail with NULL and -1. */
bool gp_color_rgb(const char *color, double rgb[3]); /* false unless it is #rrggbb */
const char *gp_color_parse(const char *text, const char *name, gp_where where, gp_arena *arena,
                           gp_diag *diag);
int gp_shape_parse(const char *text, gp_where where, gp_diag *diag);

/* palette.c */

/* Notes a colour that a user's file gives, so that none like it is dealt. The value may be NULL. */
void gp_palette_reserve(gp_palette *palette, const char *value, const char *color);
/* The value's colour; for a new value or NULL, the next that is free. */
const char *gp_palette_color(gp_palette *palette, const char *value);
/* The next ramp; they repeat after GP_RAMPS. */
gp_ramp gp_palette_ramp(gp_palette *palette);
void gp_palette_free(gp_palette *palette);

/* Reserves the colours that the style table has for a key's values. */
void gp_reserve_styled_colors(const gp_stylist *s, const char *key);
/* Likewise those that the table or the samples' own rows give. */
void gp_reserve_own_colors(const gp_stylist *s, const gp_trait *trait);
/* The look, with what the style table says of the value. */
gp_look gp_styled_look(const gp_stylist *s, const char *key, const char *value, gp_look look);
/* In black and white, groups differ in shape, and in shade once the shapes run out. Slices have no
 * shape, so with pies they differ in shade. A group with no name gets a new colour at each call. */
gp_look gp_group_look(const gp_stylist *s, const char *name, int rank);
/* For what is in no group, or in a rare one. */
const char *gp_other_color(const gp_stylist *s);
/* At the nearest of so many levels, which is its rank. */
gp_look gp_ramp_look(const gp_stylist *s, gp_ramp ramp, double part, int levels);
/* Room for the looks of the document. */
gp_looks gp_looks_for(const gp_stylist *s, const char *heading);

/* shares.c: gives each leaf that has samples their common look. */
void gp_sum_up_leaves(const gp_doc *doc, gp_looks *looks);

/* scale.c: for the values of a key. Only the colours take those of ancestors. */
typedef enum { GP_SCALE_COLORS, GP_SCALE_SHAPES, GP_SCALE_STRIP } gp_scale_use;
enum { GP_PLAIN_SHAPES = 8 }; /* the first so many are easy to tell apart */
bool gp_scale_of(const gp_stylist *s, gp_trait trait, gp_scale_use use, gp_scale *scale);

/* clades.c: the default colours, unless one is given for all. */
gp_scale gp_clade_scale(const gp_stylist *s, const char *color);

/* groups.c: false if the tree file gives no branch a colour. */
bool gp_file_colors(const gp_stylist *s, gp_looks *looks);
/* The key of the colours, or one of the style table, of which each zone is one value; or NULL. The
 * zones get those values as their names. */
const char *gp_find_zone_column(const gp_stylist *s, gp_zones *zones);
/* For the style's zones, whose looks it sets. If muted, those that have no colour yet get a dull
 * one. */
gp_scale gp_zone_scale(const gp_stylist *s, gp_style *style, bool is_muted);
/* Fails if the conditions are wrong, or no sample meets them. */
bool gp_highlight_scale(const gp_stylist *s, gp_scale *scale);
/* Its tests as a reader would have them, with the style table's names. */
const char *gp_highlight_in_words(const gp_stylist *s);

/* findings.c: each node's time on a ramp, or without a time axis its distance from the root. */
gp_scale gp_time_scale(const gp_stylist *s);
/* For the samples' proportions. */
gp_scale gp_share_scale(const gp_stylist *s);
/* The looks of the ancestors' states. A legend of the same key gives them, and is extended;
 * otherwise they get their own. */
gp_mixtures gp_state_looks(const gp_stylist *s, gp_legend *of_colors, gp_legend *own);

/* restyle.c: warns of rows whose key or value the study lacks, describes the style if the options
 * ask for that, and gives its legends, strips and zones the table's names and order. */
void gp_restyle(const gp_stylist *s, gp_style *style);

#endif
