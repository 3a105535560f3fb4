/* The view of the map in which the fewest leaders cross. */
#ifndef GP_ANALYSIS_VIEWS_H
#define GP_ANALYSIS_VIEWS_H

#include "geo/frame.h"
#include "solve/budget.h"

typedef struct {
    gp_side side;
    double rotation;
    int64_t crossings, bound;
} gp_view_score;

/* In order of preference: the least rotation first, and then the sides as gp_side lists them. */
typedef struct {
    gp_view_score *scores;
    int count;
    int best;       /* the first with the fewest crossings */
    bool estimated; /* the crossings are scaled up from a sample, and have no bounds */
} gp_view_contest;

/* Solves the document for each side, each rotation, or both, sharing out the budget, and leaves it
 * framed for the best. If the budget is too small for that, it solves a sample. The leaf order
 * stays. The caller frees contest->scores, on failure too. */
bool gp_choose_view(gp_doc *doc, const gp_frame_settings *settings, bool any_side,
                    bool any_rotation, gp_budget *budget, gp_view_contest *contest, gp_diag *diag);

/* subsample.c: a small document that stands for a large one. */
typedef struct {
    gp_doc doc;
    int *original; /* for each site, its index in the large document */
} gp_subsample;

/* About this many of the sites with leaders, at least one, drawn with a fixed seed: evenly from
 * the leaves, and evenly from the sites of those. The tree is the one that those leaves span,
 * without constraints. The sample borrows the large document's map. */
gp_subsample gp_subsample_of(const gp_doc *doc, int sites);
void gp_subsample_free(gp_subsample *sample);

#endif
