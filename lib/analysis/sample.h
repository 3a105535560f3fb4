/* A small document that stands for a large one. */
#ifndef GP_ANALYSIS_SAMPLE_H
#define GP_ANALYSIS_SAMPLE_H

#include "model/doc.h"

typedef struct {
    gp_doc doc;
    int *original; /* for each site, its index in the large document */
} gp_sample;

/* About this many of the sites with leaders, at least one, drawn with a fixed seed: evenly from
 * the leaves, and evenly from the sites of those. The tree is the one that those leaves span,
 * without constraints. The sample borrows the large document's map. */
gp_sample gp_sample_of(const gp_doc *doc, int sites);
void gp_sample_free(gp_sample *sample);

#endif
