/* A permutation test: does the tree fit the geography better than chance? */
#ifndef GP_ANALYSIS_SIGNAL_H
#define GP_ANALYSIS_SIGNAL_H

#include "model/doc.h"
#include "solve/budget.h"

typedef struct {
    int replicates;
    uint64_t seed;
    int threads; /* the answer does not depend on their number */
    /* The budget for one solve: replicate 0 is the data as observed. Any thread may call it. */
    gp_budget (*budget)(void *context, int replicate);
    void *context;
} gp_signal_options;

typedef struct {
    int64_t observed;
    double null_mean, p;
    int replicates; /* fewer than asked for after an interrupt */
    int unproven;   /* replicates */
    bool observed_unproven;
} gp_signal;

/* Each replicate deals the located leaves' sets of sites out among those leaves anew, and finds
 * the fewest crossings. Warns of solves without proof. Fails as gp_exact_solve does, on fewer than
 * two located leaves, and if it is interrupted before any replicate is done. */
bool gp_signal_test(const gp_doc *doc, const gp_signal_options *options, gp_signal *signal,
                    gp_diag *diag);

#endif
