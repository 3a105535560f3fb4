/* What the files of this folder share. */
#ifndef GP_IMPORT_LINKS_PRIVATE_H
#define GP_IMPORT_LINKS_PRIVATE_H

#include "import/links/links.h"

/* keys.c: the columns by which a table is joined to those before it */

typedef struct {
    int link, from; /* a column of a table that is joined already */
    int to;         /* a column of the new one */
    int shared;     /* how many values they have in common */
    bool has_same_heading, is_certain, is_given;
} gp_join_key;

/* The pair of columns with most values in common; `shared` is 0 if there is none. */
gp_join_key gp_weigh_join_keys(const gp_links *links, const gp_table *table);
/* The column of the key's earlier table that has the heading of the new table's column `to`, and
 * could be a second part of the key; or -1. */
int gp_column_in_both(const gp_links *links, const gp_table *table, gp_join_key key, int to);
/* Takes the next item off a list like "Ca23, Ca25", into `item`. False at its end. */
bool gp_next_listed(const char **list, gp_buffer *item);

/* paths.c: extends the paths through one more table */

/* Each adds the table as the next link. They fail beyond GP_MAX_SITES paths. */
bool gp_link_to_leaves(gp_links *links, gp_table *table, const gp_match *match, gp_diag *diag);
/* A cell of the earlier table may list several keys. Warns of those that the new table lacks. */
bool gp_link_to_table(gp_links *links, gp_table *table, gp_join_key key,
                      const gp_import_options *options, gp_diag *diag);

/* Fills links->merged. Columns with one heading become one where they never differ. */
void gp_links_merge(gp_links *links);

/* layout.c */

/* Finds the coordinates in each table, unless the options ask for named places. Tells of rows that
 * may have shifted, and explains each column. */
bool gp_links_find_columns(gp_links *links, const gp_import_options *options, gp_diag *diag);

#endif
