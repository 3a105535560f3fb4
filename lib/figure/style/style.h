/* The colour and shape of each branch, leaf and site, and what the legend says of them. */
#ifndef GP_FIGURE_STYLE_STYLE_H
#define GP_FIGURE_STYLE_STYLE_H

#include "figure/figure.h"
#include "figure/style/palette.h"
#include "geo/zones.h"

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
    gp_legend_entry *entries;
    int count;
    gp_symbol symbol;
    gp_ramp ramp;
    const char *key; /* under which the style table has its entries; or NULL */
} gp_legend;

#define GP_LEAST_SHARE 1e-3 /* less is taken for rounding */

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
} gp_style;

/* Whether the markers are pies, whose areas show their numbers of samples. */
static inline bool gp_has_pies(const gp_doc *doc, const gp_figure_options *options)
{
    return doc->summarised || gp_keys_get(&doc->keys, GP_KEY_COUNTS) || options->wanted.shares ||
           gp_suits_large_trees(options);
}

bool gp_style_of(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                 gp_style *style, gp_diag *diag);

/* The colour of a node's branch: that of its own state, or else of its leaves. */
static inline const char *gp_branch_color(const gp_looks *looks, int node)
{
    return looks->ancestors && looks->ancestors[node].color ? looks->ancestors[node].color
                                                            : looks->nodes[node].color;
}

/* highlight.c: whether any of its samples is. */
bool gp_leaf_is_stressed(const gp_doc *doc, const gp_looks *highlight, int leaf);

/* A look, and how many samples have it. */
typedef struct {
    gp_look look;
    double count;
} gp_share;

/* The most shares that one sample has. */
static inline int gp_shares_per_sample(const gp_looks *looks)
{
    return looks->mixtures.table ? looks->mixtures.table->count + 1 : 1;
}

/* Each writes shares that are not joined yet, and returns their number: those of one row, which
 * add up to the weight, and those of one sample. */
int gp_row_shares(const gp_mixtures *mixtures, int row, double weight, gp_share *shares);
int gp_sample_shares(const gp_doc *doc, const gp_looks *looks, int sample, gp_share *shares);

double gp_sum_of_shares(const gp_share *shares, int count);
/* Sorts shares by rank, and joins those of one rank. Returns how many are left. */
int gp_join_shares(gp_share *shares, int count);
/* The joined shares of so many leaves from `first` on: of their samples, and of their original
 * leaves that have none. The caller frees them. */
gp_share *gp_leaf_shares(const gp_doc *doc, const gp_looks *looks, int first, int leaves,
                         int *count);
/* One look that is true of joined shares: their only one, their median on a ramp, or plain ink. */
gp_look gp_common_look(const gp_looks *looks, const gp_share *shares, int count);
/* Gives each leaf that has samples their common look. */
void gp_sum_up_leaves(const gp_doc *doc, gp_looks *looks);

#endif
