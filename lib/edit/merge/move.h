/* Moving sites. Internal to lib/edit. */
#ifndef GP_EDIT_MERGE_MOVE_H
#define GP_EDIT_MERGE_MOVE_H

#include "model/doc.h"

/* Moves each site s to where site anchor[s] was, in the frame and in its source coordinates, and
 * keeps its first coordinates among its keys. If any moves, the document becomes a summary. */
void gp_move_sites(gp_doc *doc, const int *anchor);

#endif
