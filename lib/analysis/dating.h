/* Dates a tree by the best evidence in its document, as gp-svg(1) describes. */
#ifndef GP_ANALYSIS_DATING_H
#define GP_ANALYSIS_DATING_H

#include "model/doc.h"
#include "model/timeline.h"

/* Both take an indexed document. */

/* Whether the tree file itself says that the tree is dated, by its nodes' dates or heights. */
bool gp_tree_is_dated(const gp_doc *doc);

/* The timeline lives in the arena, and holds until the nodes change or move. NULL if nothing dates
 * the tree, which may be only a warning. Each finding goes through gp_explain. */
const gp_timeline *gp_date_tree(const gp_doc *doc, gp_dating_options options, gp_arena *arena,
                                gp_diag *diag);

#endif
