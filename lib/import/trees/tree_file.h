/* What the readers of tree files share.
 *
 * A reader builds a raw document for each tree: it is not indexed, parents come before their
 * children, a leaf's id is its name, and an inner node has its name as `label`. Ids may be empty
 * or repeated until gp_name_nodes has run. */
#ifndef GP_IMPORT_TREES_TREE_FILE_H
#define GP_IMPORT_TREES_TREE_FILE_H

#include "import/places/places.h"

enum { GP_MAX_KEYS = 2000 };

typedef struct gp_tree_file {
    const gp_source *source;
    const gp_import_options *options;
    gp_diag *diag;
    gp_names bracketed; /* the names with '[' in the user's table */

    /* Gets each tree in turn, and may take it over by zeroing *doc. False stops the reader. A
     * document with a map of some width is already framed. */
    bool (*take)(struct gp_tree_file *file, gp_doc *doc);
    void *context;

    /* Where the file says the leaves are; set before the first tree is handed over. */
    gp_table matrix, place_table;
    gp_places places;
} gp_tree_file;

/* Each reads a whole file. False if it failed, or if `take` stopped it. */
bool gp_read_newick(gp_tree_file *file);
bool gp_read_nexus(gp_tree_file *file);
bool gp_read_phyloxml(gp_tree_file *file);

/* Adds a node with no name, as a leaf until it gets a child. Returns -1 beyond the limits. */
int gp_tree_add_node(gp_doc *doc, int parent, long line, gp_diag *diag);
/* Gives a node the name that it has in the file. A number on an inner node is its support. */
void gp_tree_set_name(gp_doc *doc, int node, const char *name);
/* Adds a key from the file, under another name if its own is taken, reserved or not allowed. The
 * text must live in the document's arena. Fails beyond GP_MAX_KEYS. */
bool gp_tree_add_key(gp_doc *doc, int node, const char *name, const char *value, gp_diag *diag);

/* Parts names from support in labels such as "Node2/97", and finds which of several numbers is the
 * support. `field` is the part of the labels that the user names, from 1, or 0. */
bool gp_read_support_labels(gp_doc *doc, int field, gp_diag *diag);

/* Makes the ids unique, keeping the names as labels, and puts the standard keys first. */
void gp_name_nodes(gp_doc *doc);

#endif
