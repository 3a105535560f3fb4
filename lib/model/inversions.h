/* Counting crossings in O(n log n) time, as inversions, where no pair of sites is undecided. */
#ifndef GP_MODEL_INVERSIONS_H
#define GP_MODEL_INVERSIONS_H

#include "model/doc.h"

/* gp_count_crossings, for a geometry-free document only. */
int64_t gp_count_free_crossings(const gp_doc *doc, const int *position);

#endif
