/* The user's tables, joined in steps to the leaves of a tree. */
#ifndef GP_IMPORT_LINKS_LINKS_H
#define GP_IMPORT_LINKS_LINKS_H

#include "import/names/names.h"
#include "import/tables/tables.h"

/* One table of the join. */
typedef struct {
    gp_table *table;
    int key;        /* the column by which it is joined */
    bool keeps_key; /* that column says more than what it is joined to */
    gp_columns columns;
    int parent, from;        /* the link and the column that it is joined to; -1 for the leaves */
    bool is_given, is_guess; /* of a join to another link */
} gp_link;

/* A path leads from a leaf's name through at most one row of each table. */
typedef struct {
    int *items; /* for each path the name, and then for each table the row or -1 */
    int count, capacity, width;
} gp_paths;

/* Zeroed, it joins nothing. It serves every tree with the same leaves. */
typedef struct {
    gp_name_set leaves;
    bool expects_strays; /* rows that match no leaf need no warning, as after a file's first tree */
    gp_link links[GP_MAX_TABLES]; /* in the order in which they were joined */
    int link_count;
    gp_paths paths;
    gp_table merged; /* of several tables: a row for each path, without keys and coordinates */

    /* A table that joins to nothing, and the failure to report unless it is a list of places. */
    gp_table *unjoined;
    gp_diag unjoined_failure;
} gp_links;

/* Joins each table to the names in links->leaves or to a table before it, and finds the columns of
 * coordinates. The document serves for messages. Free the links after a failure too. */
bool gp_links_build(gp_links *links, gp_table *tables, int count, const gp_doc *doc,
                    const gp_import_options *options, gp_diag *diag);
void gp_links_free(gp_links *links);

#define GP_EACH_LINK(joined, link) GP_EACH (link, (joined)->links, (joined)->link_count)

/* Coordinates, years, ages and the like are no keys. */
bool gp_could_be_key(const gp_table *table, int column);
/* Fails if there are more paths or placements than a document may have sites. */
bool gp_check_site_count(int count, gp_where where, gp_diag *diag);

/* Rows or nodes, chained by their names in rising order. */
typedef struct {
    int *first, *next; /* for each name, and each item; -1 ends a chain */
} gp_chains;

/* An item whose name is -1 is left out. The caller frees both arrays. */
gp_chains gp_chain_by_name(const int *name_of, int items, int names);

static inline const int *gp_path_at(const gp_paths *paths, int path)
{
    return paths->items + (size_t)path * (size_t)paths->width;
}

static inline int gp_path_name(const gp_links *links, int path)
{
    return gp_path_at(&links->paths, path)[0];
}

/* The path's row in the table of a link, or NULL. */
static inline const gp_row *gp_path_row(const gp_links *links, int path, int link)
{
    int row = gp_path_at(&links->paths, path)[1 + link];
    return row < 0 ? NULL : &links->links[link].table->rows[row];
}

static inline const char *gp_path_cell(const gp_links *links, int path, int link, int column)
{
    return gp_cell(gp_path_row(links, path, link), column);
}

#endif
