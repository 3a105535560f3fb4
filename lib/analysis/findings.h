/* Reads the results of an analysis from a document's keys, as gp-svg(1) describes. Nothing is
 * inferred. All functions take an indexed document, and their results live in the arena. */
#ifndef GP_ANALYSIS_FINDINGS_H
#define GP_ANALYSIS_FINDINGS_H

#include "model/doc.h"
#include "model/findings.h"

/* NULL if the document lacks what is asked for. Of several keys of discrete places, `preferred`
 * comes first; it may be NULL. */
const gp_findings *gp_read_findings(const gp_doc *doc, gp_finding_options options,
                                    const char *preferred, gp_arena *arena, gp_diag *diag);

/* By node, as in gp_locations, or NULL. It says nothing of faults. */
const gp_point *gp_ancestors_locations(const gp_doc *doc, gp_arena *arena);

/* What a user could ask for, apart from shares. It takes next to no time if there is nothing. */
gp_finding_options gp_findings_on_offer(const gp_doc *doc, gp_arena *arena);

#endif
