/* Gives the leaves of a tree their sites. */
#ifndef GP_IMPORT_SITES_SITES_H
#define GP_IMPORT_SITES_SITES_H

#include "import/links/links.h"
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
    gp_table place_table;   /* of --places */
    gp_places places;       /* its index */
    gp_places table_places; /* of a table that has proved to be a list of places */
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

/* Makes a leaf of each inner node that the tables locate by its label, and drops all below it. */
bool gp_cut_at_sites(gp_doc *doc, gp_site_files *files, gp_diag *diag);

/* One reading of where a tree's leaves are, before it is checked and its sites are added. */
typedef struct {
    gp_doc *doc;
    gp_tree_file *file;
    gp_site_files *files;
    const gp_import_options *options; /* those of the files */
    gp_diag *diag, *corrections;      /* what this reading has to say, and what led to it */
    gp_spot_reader reader;
    gp_join rows, matrix, tips; /* of the user's tables, of a NEXUS matrix, and of the leaves */
    gp_table annotations;       /* of the tips, once they are needed */
    const char *origin;         /* the file that the sites come from */
    bool has_new_links; /* the tables were joined for this tree, and not for an earlier one */
    bool is_refused;
    bool keeps_own_sites;       /* the document came with sites, and they stand */
    bool has_checked_countries; /* the coordinates were held against those that their rows name */
} gp_reading;

#define GP_EACH_JOIN(reading, join)                                                                \
    for (gp_join * (join) = &(reading)->rows; join;                                                \
         (join) = (join) == &(reading)->rows     ? &(reading)->matrix                              \
                  : (join) == &(reading)->matrix ? &(reading)->tips                                \
                                                 : NULL)

static inline bool gp_reading_has_spots(const gp_reading *r)
{
    return gp_join_has_spots(&r->rows) || gp_join_has_spots(&r->matrix) ||
           gp_join_has_spots(&r->tips);
}

/* A search for the places of a document, with the options of the files. */
static inline gp_place_search gp_search_in(const gp_places *list, gp_site_files *files, gp_doc *doc,
                                           gp_diag *diag)
{
    return (gp_place_search){list, &files->finder, files->options, &doc->arena, diag};
}

#endif
