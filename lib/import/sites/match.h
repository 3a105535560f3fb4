/* Finds the leaves that the rows of a table are about. */
#ifndef GP_IMPORT_SITES_MATCH_H
#define GP_IMPORT_SITES_MATCH_H

#include "import/options.h"
#include "model/doc.h"
#include "table/table.h"

/* A name matches exactly; or else after gp_fold, if that is unambiguous; or else as a code that
 * stands in brackets in the name of one leaf, as in Glottolog's "Tsou [tsou1248]". */
typedef struct {
    int column;    /* of the ids */
    int *row_node; /* for each row, the first leaf of its name, or -1 */
    int *namesake; /* for each node, the next leaf of the same name, or -1 */
} gp_match;

/* Takes the id column from the options, or else the one that matches best, and warns of rows that
 * match nothing. Fails if none matches. The document has unique ids, and need not be indexed.
 * Free the match after a failure too. */
bool gp_match_rows(const gp_doc *doc, const gp_table *table, const gp_import_options *options,
                   gp_match *match, gp_diag *diag);
void gp_match_free(gp_match *match);

#endif
