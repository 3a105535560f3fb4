/* The colour and shape of each branch, leaf and site, and what the legend says of them. */
#ifndef GP_FIGURE_STYLE_STYLE_H
#define GP_FIGURE_STYLE_STYLE_H

#include "figure/figure.h"
#include "figure/style/palette.h"
#include "geo/zones.h"

enum { GP_MOST_STRIPS = 12 };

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
    GP_SYMBOL_PIE,   /* an entry's rank is its number of samples */
    GP_SYMBOL_LEADER /* likewise */
} gp_symbol;

typedef struct {
    const char *text;
    gp_look look;
} gp_legend_entry;

typedef struct {
    const char *title; /* may be empty */
    gp_legend_entry *entries;
    int count;
    gp_symbol symbol;
    gp_ramp ramp;
} gp_legend;

/* A look for every node and site. */
typedef struct {
    const char *heading; /* of a strip; may be empty */
    gp_look *nodes, *sites;
} gp_looks;

/* All of it lives in the arena that it was made with. */
typedef struct {
    gp_look *nodes, *sites;
    gp_looks strips[GP_MOST_STRIPS + 1]; /* from the tree towards the map */
    int strip_count;
    gp_legend legends[GP_MOST_STRIPS + 3];
    int legend_count;
    gp_zones zones;
    gp_look *zone_looks;
} gp_style;

/* Whether the markers are pies, whose areas show their numbers of samples. */
static inline bool gp_has_pies(const gp_doc *doc, const gp_figure_options *options)
{
    return doc->summarised || gp_has_color_strip(options);
}

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag);

/* A look, and how many samples have it. */
typedef struct {
    gp_look look;
    int count;
} gp_share;

/* Sorts shares by rank, and joins those of one rank. Returns how many are left. */
int gp_join_shares(gp_share *shares, int count);
/* The first of the largest. */
gp_share gp_largest_share(const gp_share *shares, int count);

#endif
