/* The columns by which a table is joined to those before it. */
#ifndef GP_IMPORT_LINKS_KEYS_H
#define GP_IMPORT_LINKS_KEYS_H

#include "import/links/links.h"

typedef struct {
    int link, from; /* a column of a table that is joined already */
    int to;         /* a column of the new one */
    int shared;     /* how many values they have in common */
    bool has_same_heading, is_certain, is_given;
} gp_join_key;

/* Coordinates, years, ages and the like are none. */
bool gp_could_be_key(const gp_table *table, int column);
/* The pair of columns with most values in common; `shared` is 0 if there is none. */
gp_join_key gp_weigh_join_keys(const gp_links *links, const gp_table *table);
/* The column of the key's earlier table that has the heading of the new table's column `to`, and
 * could be a second part of the key; or -1. */
int gp_column_in_both(const gp_links *links, const gp_table *table, gp_join_key key, int to);
/* Takes the next item off a list like "Ca23, Ca25", into `item`. False at its end. */
bool gp_next_listed(const char **list, gp_buffer *item);

#endif
