/* Random documents, and answers by brute force that share no geometry with the library. */
#ifndef GP_TESTS_ORACLE_H
#define GP_TESTS_ORACLE_H

#include "base/random.h"
#include "model/doc.h"

typedef struct {
    int leaves;
    int widest;       /* most children of a node; below 3, the tree is binary */
    bool ladder;      /* a deep tree */
    bool coarse;      /* sites on a small grid: touches, level sites and shared sites */
    bool irregular;   /* 0 to 3 sites a leaf, single-child nodes, and the keys `first` and `last` */
    bool constrained; /* a few pins and fixes, which may contradict each other */
    bool star;        /* all leaves are children of the root */
    int sites;        /* if set, so many for each leaf */
    int points;       /* if set, all sites lie at so many points at most */
} sample_shape;

/* An indexed document with a random leader type, for the caller to free. */
gp_doc sample_doc(gp_random *random, sample_shape shape);
/* A shape of 1 to most_leaves leaves, with the other properties drawn at random. */
sample_shape sample_any_shape(gp_random *random, int most_leaves);

/* Gives every site so many copies, itself included, which multiplies all crossings by the square.
 */
void sample_repeat_sites(gp_doc *doc, int copies);

/* By intersecting segments. A NULL position is the present order. */
int64_t oracle_crossings(const gp_doc *doc, const int *position);
/* Of all leaders together, in frame units. */
double oracle_length(const gp_doc *doc, const int *position);
/* Visits every order that the tree and its constraints allow. */
void oracle_each_order(const gp_doc *doc, void (*visit)(const int *position, void *context),
                       void *context);
/* The fewest crossings of any such order, or -1 if there is none. */
int64_t oracle_optimum(const gp_doc *doc);

#endif
