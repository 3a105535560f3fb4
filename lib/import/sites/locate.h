/* Gives the leaves of a tree their sites. */
#ifndef GP_IMPORT_SITES_LOCATE_H
#define GP_IMPORT_SITES_LOCATE_H

#include "import/trees/tree_file.h"

/* The user's own files; either may have no rows. */
typedef struct {
    gp_table table;
    gp_places places;
} gp_site_files;

/* Takes the sites from the first of these that has any: the user's table, the user's places, the
 * tree file's own sites, its matrix, its leaves' annotations, and its own places. New sites undo
 * the document's frame. The document has unique ids, and need not be indexed. */
bool gp_locate_leaves(gp_doc *doc, const gp_tree_file *file, const gp_site_files *files,
                      gp_diag *diag);

#endif
