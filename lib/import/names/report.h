/* What the user should know of a match between rows and leaves. */
#ifndef GP_IMPORT_NAMES_REPORT_H
#define GP_IMPORT_NAMES_REPORT_H

#include "import/names/match.h"
#include "import/options.h"
#include "model/doc.h"

/* Tells how the names were matched. False if that was a guess, and is refused. */
bool gp_report_ways(const gp_match *match, const gp_import_options *options, gp_diag *diag);
/* Warns of the rows that match no leaf. */
void gp_report_strays(const gp_match *match, const gp_doc *doc, const gp_import_options *options,
                      gp_diag *diag);
/* Says that the match is empty, and returns false. */
bool gp_fail_as_disjoint(const gp_match *match, const gp_doc *doc, const gp_import_options *options,
                         gp_diag *diag);

#endif
