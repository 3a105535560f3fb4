/* The formats that are read, each known by its content. */
#ifndef GP_IMPORT_FORMATS_H
#define GP_IMPORT_FORMATS_H

#include "import/trees/tree_file.h"

/* Both take a source that is loaded but not decoded, and decode it if it is text. */
/* Hands each tree to file->take. False if the file is bad; `take` may stop it early. */
bool gp_read_trees(gp_source *source, gp_tree_file *file);
/* Fills the empty table, which the caller frees, after a failure too. */
bool gp_read_table(gp_source *source, const gp_import_options *options, gp_table *table,
                   gp_diag *diag);

#endif
