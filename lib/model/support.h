/* The support of a branch as a number, however the tree's maker wrote it. */
#ifndef GP_MODEL_SUPPORT_H
#define GP_MODEL_SUPPORT_H

#include "model/doc.h"

/* The support of the branch above an inner node, in the tree's own scale; false if it has none.
 * It is the key `support`, or else BEAST's `posterior`, ASTRAL's `pp1` or the like. Of several
 * numbers, as in IQ-TREE's "80.5/95", the last counts: that is the bootstrap. */
bool gp_support_of(const gp_node *node, double *value);

/* The first of several numbers; false if there is only one. */
bool gp_first_support_of(const gp_node *node, double *value);

/* What full support is in this tree: 1 for fractions, 100 for percentages, and the next power of
 * ten for larger counts. 0 if no branch has support. */
double gp_support_scale(const gp_doc *doc);

/* A user's threshold in the tree's scale. Below 1 it is a fraction, up to 100 a percentage, and
 * above that a count; 1 is 1 in any scale. */
double gp_support_threshold(double given, double scale);

/* Whether a value reaches a threshold, allowing for the rounding of a change of scale. */
bool gp_support_reaches(double value, double threshold);

#endif
