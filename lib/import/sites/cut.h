/* Lets a row for an inner node stand for its clade. */
#ifndef GP_IMPORT_SITES_CUT_H
#define GP_IMPORT_SITES_CUT_H

#include "import/options.h"
#include "model/doc.h"
#include "table/table.h"

/* Makes a leaf of each inner node that the tables locate by its label, and drops all below it. */
bool gp_cut_at_sites(gp_doc *doc, gp_table *tables, int count, const gp_import_options *options,
                     gp_diag *diag);

#endif
