/* Matches the rows of a table to names, one to one but for rows that repeat a spelling. */
#ifndef GP_IMPORT_NAMES_MATCH_H
#define GP_IMPORT_NAMES_MATCH_H

#include "import/names/name_set.h"
#include "table/table.h"

enum { GP_MOST_ID_COLUMNS = 4 };

typedef struct {
    gp_name_set *set;
    const gp_table *table;
    int columns[GP_MOST_ID_COLUMNS], column_count; /* several make up a name together */
    int *row_name;                                 /* for each row, or -1 */
    bool *has_row;                                 /* for each name */
    int names, by_rule[GP_MATCH_RULES];            /* how many have a row */
    int example;                                   /* a row that was matched by a guess, or -1 */
} gp_match;

/* A match of no rows yet; free it with gp_match_free. */
gp_match gp_match_start(gp_name_set *set, const gp_table *table, int column);
/* Tries the rules from `first` to `last` in turn, each on the rows and names that are left. */
void gp_match_extend(gp_match *match, gp_match_rule first, gp_match_rule last);
/* Gives rows the names that are proposed for them, where no other spelling claims the same name. */
void gp_match_accept(gp_match *match, gp_match_rule rule, const int *proposed);
/* A row's name as the table spells it. Valid until `text` changes. */
const char *gp_match_spelling(const gp_match *match, int row, gp_buffer *text);
void gp_match_free(gp_match *match);

#endif
