/* The colour and shape of each branch, leaf and site, and what the legend says of them. */
#ifndef GP_FIGURE_STYLE_STYLE_H
#define GP_FIGURE_STYLE_STYLE_H

#include "base/value.h"
#include "edit/lookup.h"
#include "figure/figure.h"
#include "figure/scene/drawing.h"
#include "geo/zones.h"

/* colors.c. New colours live in the arena. */

#define GP_PAPER "#ffffff"
#define GP_BLACK "#000000"
#define GP_INK "#2b2b2b"
#define GP_TEXT_INK "#1a1a1a"
#define GP_FAINT_INK "#555555"
#define GP_NO_COLOR "#b8b8b8" /* for what has no value */

typedef enum {
    GP_RAMP_GREEN,
    GP_RAMP_RED,
    GP_RAMP_BLUE,
    GP_RAMP_BROWN,
    GP_RAMP_GREY,
    GP_RAMPS
} gp_ramp;

/* A user's colour as SVG 1.1 spells it, or as #rrggbbaa if it is not opaque; either is safe in an
 * attribute. NULL if the text is no colour. */
const char *gp_color_read(const char *text, gp_arena *arena);
/* The name of a colour to suggest in place of a wrong one. */
gp_word gp_color_like(const char *text);
/* A colour made dark enough for text on the map. One that is not #rrggbb stays as it is. */
const char *gp_ink_for(const char *color, gp_arena *arena);
/* Whether text on this colour has to be white. */
bool gp_is_dark(const char *color);
/* This part of a colour, with white for the rest; NULL unless it is #rrggbb. */
const char *gp_tint(const char *color, double part, gp_arena *arena);
/* For `part` from 0 to 1; steadily lighter, so it reads in grey too. */
const char *gp_ramp_color(gp_ramp ramp, double part, gp_arena *arena);

/* trait.c: the values that one key takes on the leaves and samples. */

/* What a key such as Microreact's KEY__colour says beside a value. Zeroed, it says nothing. */
typedef struct {
    const char *key, *value;
    gp_where where;
} gp_hint;

typedef struct {
    const char *text;
    double number;  /* NAN unless the key holds numbers or dates; dates count in years */
    int uses;       /* in the document */
    int study_uses; /* by the samples of the whole study, if the document is a selection from one */
    gp_hint color, shape;
} gp_category;

/* All of it lives in the arena that it was made with. In a selection, the values of the whole study
 * are categories too. */
typedef struct {
    const char *key;
    gp_category *categories; /* numbers first, in order, and then the rest in natural order */
    int count;
    /* A category, or -1 for no value. A leaf has one only if it holds for all that the leaf stands
     * for. */
    int *of_leaf, *of_sample;
    int *of_ancestor; /* by node, for inner ones and collapsed clades; NULL if none has the key */
    gp_value_kind kind;
    const char *ambiguous, *placeholder, *first_unparsed_cell; /* see gp_column_values; or NULL */
} gp_trait;

gp_trait gp_trait_of(const gp_doc *doc, const char *key, bool with_ancestors, gp_arena *arena);
/* What to write for a leaf: its value, the several of an ordinary leaf's samples, or NULL for a
 * collapsed clade whose samples differ. */
const char *gp_leaf_value(const gp_doc *doc, const gp_node *leaf, const char *key, gp_arena *arena);

/* style.c */

enum {
    GP_MOST_STRIPS = 12,
    GP_MIXED_RANK = -1,
    GP_STRESSED = 0 /* the rank of a highlighted sample */
};

typedef struct {
    const char *color; /* valid */
    int shape;
    int rank; /* in its legend, and so in a pie or a strip; equal ranks have equal colours */
} gp_look;

typedef enum {
    GP_SYMBOL_MARKER,
    GP_SYMBOL_SWATCH,
    GP_SYMBOL_RAMP, /* two entries hold the least and the greatest value */
    GP_SYMBOL_DOT,
    GP_SYMBOL_BAR,
    GP_SYMBOL_RING,
    GP_SYMBOL_ROOT,
    GP_SYMBOL_UNSAMPLED, /* a place where only ancestors lived */
    GP_SYMBOL_NODE_PIE,
    GP_SYMBOL_PIE,    /* an entry's rank is its number of samples */
    GP_SYMBOL_LEADER, /* likewise */
    GP_SYMBOL_ARROW   /* and here, of branches */
} gp_symbol;

typedef struct {
    const char *text;
    gp_look look;
} gp_legend_entry;

typedef struct {
    const char *title; /* may be empty */
    gp_symbol symbol;
    const char *key; /* under which the style table has its entries; or NULL */
    gp_ramp ramp;
    gp_legend_entry *entries;
    int count, capacity;
} gp_legend;

/* The entries live in the arena. */
void gp_legend_add(gp_legend *legend, const char *text, gp_look look, gp_arena *arena);

/* Rows of proportions, with a look for each column and after them one for what a row lacks. */
typedef struct {
    const gp_proportions *table; /* NULL if the figure has none */
    gp_look *looks;
} gp_mixtures;

/* A look for every node and sample; see model/samples.h. A leaf has what its samples have in
 * common. */
typedef struct {
    const char *heading; /* of a strip; may be empty */
    gp_look *nodes, *sites;
    gp_look missing; /* for no value; without a colour if every leaf has one */
    bool is_ramp;
    gp_look *ancestors;   /* by node: of its own state, or with no colour; NULL if none has one */
    gp_mixtures mixtures; /* by sample; they take the place of `sites` in pies and strips */
} gp_looks;

/* All of it lives in the arena that it was made with. */
typedef struct {
    gp_looks colors;
    gp_looks markers; /* the colours, or else the samples' proportions */
    gp_mixtures node_pies;
    gp_looks highlight;                  /* zeroed if there is none */
    const char *colored_by;              /* what the colours show, in words; NULL if nothing */
    gp_looks strips[GP_MOST_STRIPS + 4]; /* from the tree towards the map */
    int strip_count;
    gp_legend legends[GP_MOST_STRIPS + 6];
    int legend_count;
    gp_zones zones;
    gp_look *zone_looks;
    const char *zone_key; /* under which the style table has them */
} gp_style;

/* Whether the markers are pies, whose areas show their numbers of samples. */
bool gp_has_pies(const gp_doc *doc, const gp_figure_options *options);
bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag);
/* The colour of a node's branch: that of its own state, or else of its leaves. */
const char *gp_branch_color(const gp_looks *looks, int node);
/* A copy, with spaces for underscores if the options ask for that. */
const char *gp_shown_name(const gp_figure_options *options, const char *name, gp_arena *arena);

/* shares.c */

/* A look, and how many samples have it. */
typedef struct {
    gp_look look;
    double count;
} gp_share;

/* One for each rank that occurs, in their order. The caller frees the items. */
typedef struct {
    gp_share *items;
    int count, capacity;
    double total;
} gp_shares;

gp_shares gp_row_shares(const gp_mixtures *mixtures, int row);
gp_shares gp_site_shares(const gp_doc *doc, const gp_looks *looks, const gp_site *const *sites,
                         int count);
/* Of their samples, and of their original leaves that have none. */
gp_shares gp_leaf_shares(const gp_doc *doc, const gp_looks *looks, gp_leaf_run leaves);
/* One look that is true of them all: their only one, their median on a ramp, or plain ink. */
gp_look gp_common_look(const gp_looks *looks, gp_shares shares);
/* Whether any of its samples is. */
bool gp_leaf_is_stressed(const gp_doc *doc, const gp_looks *highlight, int leaf);

/* shapes.c: Microreact's, as far as they are regular polygons or stars. */

#define GP_SHAPE_NAMES                                                                             \
    "circle|square|triangle|diamond|triangle-inverted|star|plus|hexagon|pentagon|cross|wye|dot|"   \
    "triangle-right|triangle-left|heptagon|octagon|tetragram|pentagram|hexagram|heptagram|"        \
    "octagram"
/* Their places in that list. */
enum { GP_CIRCLE = 0, GP_SQUARE = 1, GP_STAR = 5, GP_DOT = 11, GP_TETRAGRAM = 16 };

typedef struct {
    int shape;
    gp_point at;
    double radius; /* of the circle of about the same area */
} gp_marker;

void gp_add_marker(gp_scene *scene, gp_item item, gp_marker marker);
/* Fills the marker's outline with a slice for each share, clockwise from the top. */
void gp_add_slices(gp_scene *scene, gp_marker marker, gp_shares shares);
/* Adds the item as a marker of the shares' one colour, or as the rim around their slices. */
void gp_add_pie(gp_scene *scene, gp_item item, gp_marker marker, gp_shares shares);

#endif
