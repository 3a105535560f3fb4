/* Gives the leaves of a tree their sites. */
#ifndef GP_IMPORT_SITES_LOCATE_H
#define GP_IMPORT_SITES_LOCATE_H

#include "import/links/links.h"
#include "import/places/places.h"
#include "import/trees/tree_file.h"

/* The rows of a user's table that are about inner nodes. */
typedef struct {
    gp_table table;
    int key;          /* the column of the nodes' names */
    bool is_numbered; /* they are the numbers that R's ape gives them */
} gp_node_table;

/* The user's own files, and what is kept of their reading from one tree to the next. */
typedef struct {
    gp_import_options options; /* the user's, and then as the checks have corrected them */
    gp_arena arena;            /* for their texts */
    gp_table tables[GP_MAX_TABLES];
    int table_count;
    gp_node_table node_tables[GP_MAX_TABLES];
    int node_table_count;
    gp_places places;       /* of --places; it may have no rows */
    gp_places table_places; /* a table that has proved to be a list of places */
    gp_place_finder finder; /* of the bundled places */
    gp_links links, matrix_links;
    gp_table *report;         /* gets a row for each leaf, unless it is NULL */
    const char *fill_example; /* what --fill-places would do for the last tree; or NULL */
    bool has_guessed_places;  /* options.place_column is not the user's */
    bool has_read_a_tree, checked_for_swap;
} gp_site_files;

/* Takes the sites from the first of these that has any: the user's tables, the user's places, the
 * tree file's own sites, its matrix, its leaves' annotations, its own places, and the bundled
 * places, and checks that reading. Fails if none has, unless the options keep leaves without a
 * site. New sites undo the document's frame. The document has unique ids, and need not be indexed.
 */
bool gp_locate_leaves(gp_doc *doc, gp_tree_file *file, gp_site_files *files, gp_diag *diag);
void gp_site_files_free(gp_site_files *files);

#endif
