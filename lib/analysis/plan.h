/* What gp-draw chooses when it is not told. All functions take an indexed document. */
#ifndef GP_ANALYSIS_PLAN_H
#define GP_ANALYSIS_PLAN_H

#include "geo/frame.h"

/* What ties the leaves to the map. */
typedef enum { GP_TIES_NONE, GP_TIES_LEADERS, GP_TIES_RIBBONS } gp_ties;

/* A page's capacity is the most leaves that it can label, or so many times that without labels. */
enum { GP_BARE_LEAVES_PER_LABEL = 2 };
enum {
    GP_MOST_LEADERS = 400,     /* more are a haze, even from a tree that has room for its labels */
    GP_MOST_COLORED_ZONES = 15 /* that the column of the colours may give, as a legend holds */
};

/* Programs that infer no root write three branches at the base. */
bool gp_looks_unrooted(const gp_doc *doc);
/* The number of wedges for a tree that is too large for its page. */
int gp_plan_wedges(int capacity);
/* The number of pies for a tree that was collapsed from so many leaves, on a page of this area in
 * square millimetres; 0 if its sites can stay as they are. */
int gp_plan_pies(const gp_doc *doc, int original_leaves, double area);
/* Why the tree gets ribbons, in words for the user; NULL if it gets leaders. */
const char *gp_reason_for_ribbons(const gp_doc *doc, int capacity, bool has_pies);

/* Seconds' worth of work for the solver: for a very large tree, and for the search of a view. */
#define GP_LARGE_EFFORT 1.5
double gp_plan_effort(gp_ties ties, int leaves);

/* How a study lies on a page: the map is a window around the sites, and the row of leaves is as
 * long as its labels or its tree need, whatever the length of the map.
 *
 * The first six are for gp-frame; all but the side are 0 where its default will do. */
typedef struct {
    gp_side side;
    double margin, aspect, gap, first, last;
    double map_length, map_depth, row; /* in pixels */
    double score;                      /* the greater, the better */
} gp_page_plan;

/* Plans for the side in the framing's settings, and for their aspect if they have one. */
bool gp_plan_page(gp_framing *framing, const gp_doc *doc, const gp_page_room *room, gp_ties ties,
                  gp_page_plan *plan, gp_diag *diag);

#endif
