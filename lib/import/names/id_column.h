/* Decides which column of a table names the leaves. */
#ifndef GP_IMPORT_NAMES_ID_COLUMN_H
#define GP_IMPORT_NAMES_ID_COLUMN_H

#include "import/names/match.h"
#include "import/options.h"

/* Takes the column that `given` names, or else the one with the best evidence, and says so if that
 * is a guess. Fails if two columns match as well and disagree; matching nothing is no failure. A
 * doubtful header that names a leaf becomes a row. Free the match after a failure too. */
bool gp_find_id_column(gp_name_set *leaves, gp_table *table, const char *given,
                       const gp_import_options *options, gp_match *match, gp_diag *diag);

#endif
