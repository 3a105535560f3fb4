/* Which parts of a label are a scientific name, and so are set in italics. */
#ifndef GP_FIGURE_SCENE_TAXON_H
#define GP_FIGURE_SCENE_TAXON_H

#include "base/memory.h"

/* A letter for each byte of the label: 'i' for italic and 'u' for upright. The label may follow a
 * start that is not shown. */
const char *gp_taxon_slants(const char *start, const char *label, gp_arena *arena);

#endif
