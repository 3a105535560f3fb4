/* The figures that describe a document in its present order: the columns of gp-count(1). */
#ifndef GP_CLI_COLUMNS_H
#define GP_CLI_COLUMNS_H

#include "model/doc.h"

/* The columns' names, in the order of gp_column. */
#define GP_COLUMN_NAMES                                                                            \
    "name|leaves|sites|leader|crossings|undecided|distance|xoffset|indexoffset|status|bound|"      \
    "objective"

typedef enum {
    GP_COLUMN_NAME,
    GP_COLUMN_LEAVES,
    GP_COLUMN_SITES,
    GP_COLUMN_LEADER,
    GP_COLUMN_CROSSINGS,
    GP_COLUMN_UNDECIDED,
    GP_COLUMN_DISTANCE,
    GP_COLUMN_XOFFSET,
    GP_COLUMN_INDEXOFFSET,
    GP_COLUMN_STATUS,
    GP_COLUMN_BOUND,
    GP_COLUMN_OBJECTIVE,
    GP_COLUMN_COUNT
} gp_column;

/* The figure as text in the document's arena, never empty; NULL on failure. */
const char *gp_column_text(gp_doc *doc, gp_column column, gp_diag *diag);

#endif
