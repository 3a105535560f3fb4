/* Rows of text. Every file of sites or places becomes one of these before it meets the tree. */
#ifndef GP_TABLE_TABLE_H
#define GP_TABLE_TABLE_H

#include "base/memory.h"
#include "table/source.h"

enum { GP_MAX_COLUMNS = 2000, GP_MAX_ROWS = 4000000 };

typedef struct {
    const char **cells; /* an entry may be NULL; read them with gp_cell */
    int count;
    int written;     /* the cells of its line, with the empty ones at the end; or 0 if unknown */
    bool is_mended;  /* it was split at another delimiter than the table's */
    bool is_comment; /* it starts with '#', so it counts only if a leaf has that name */
    bool follows_header; /* the header is repeated above it */
    /* Set by import/checks: */
    bool was_comment, is_renamed; /* the second if its name is that of another column */
    char hemisphere[2];           /* of its x and y, as a second header says; or 0 */
    long line;
} gp_row;

/* A zeroed table is empty. All its text lives in its arena. */
typedef struct {
    gp_arena arena;
    gp_where where;       /* of the header, or the first row */
    const char **names;   /* of the columns; "" where there is none */
    const char **numbers; /* of the columns from 1, as text */
    int column_count, column_capacity;
    gp_row *rows;
    int row_count, row_capacity;
    char delimiter;
    bool has_header;
    gp_row doubtful_header; /* a header known only by its lack of numbers; or zeroed */
    gp_row above_header;    /* the row before the header, or zeroed */
    int proven_key;         /* the column, from 1, that a check has found to be its key; or 0 */
    bool may_name_few;      /* a check has found that it joins in no other way */
    bool holds_annotations; /* it is the leaves' keys, and no file of its own */
    bool has_geometry;      /* the first columns are these three: */
} gp_table;

enum { GP_GEOMETRY_X, GP_GEOMETRY_Y, GP_GEOMETRY_RINGS, GP_GEOMETRY_COLUMNS };

/* Reads delimited text, finding its delimiter and its header. The caller frees the table. */
bool gp_read_delimited(const gp_source *source, gp_table *table, gp_diag *diag);

/* header.c: Takes the titles and the header out of freshly split rows, and names the columns. Fails
 * on a row with more cells than there are columns. */
bool gp_take_header(gp_table *table, gp_diag *diag);
/* Makes the table's doubtful header its first row, once that has proved to be data. */
void gp_header_to_row(gp_table *table);

#define GP_EACH_ROW(table, row) GP_EACH (row, (table)->rows, (table)->row_count)
/* The same without the comments. */
#define GP_EACH_DATA_ROW(table, row)                                                               \
    for (gp_row * (row) = gp_next_data_row(table, NULL); row; (row) = gp_next_data_row(table, row))
/* The first row after this one, or after none, that is no comment; or NULL. */
gp_row *gp_next_data_row(const gp_table *table, const gp_row *row);

/* The rows that one message is about. Zeroed, it has none. */
typedef struct {
    const gp_row *first;
    int count;
} gp_row_tally;

static inline void gp_tally_row(gp_row_tally *tally, const gp_row *row)
{
    if (tally->count++ == 0)
        tally->first = row;
}

/* Returns the new column's index; the name is copied. */
int gp_table_add_column(gp_table *table, const char *name);
/* The heading, or else the number from 1, as an option would give it. It lives in the table. */
const char *gp_column_title(const gp_table *table, int column);
/* A row of empty cells, valid until the next is added. */
gp_row *gp_table_add_row(gp_table *table, int count, long line);
/* Adds a copy of a row to the table that is the context; a step for gp_split_rows. */
bool gp_table_keep_row(void *context, const gp_row *row, gp_diag *diag);
/* The cell's text, or "" if the row is NULL or has no such column. */
const char *gp_cell(const gp_row *row, int column);
int gp_count_filled(const gp_row *row);
/* Gives the row at least so many cells. */
void gp_row_widen(gp_table *table, gp_row *row, int count);
/* The text must live as long as the table. */
void gp_row_set_cell(gp_table *table, gp_row *row, int column, const char *text);
gp_where gp_row_where(const gp_table *table, const gp_row *row);
/* Whether at least half of the first values in a column pass the test; false if it has none.
 * All pass a test of NULL. */
bool gp_column_is_mostly(const gp_table *table, int column, bool (*test)(const char *cell));
/* Whether a column of three rows or more numbers them, from 0 or 1. */
bool gp_column_counts_rows(const gp_table *table, int column);
/* R and pandas number the rows in a first column with no heading. */
bool gp_column_holds_row_numbers(const gp_table *table, int column);
bool gp_table_check_size(const gp_table *table, gp_where where, gp_diag *diag);
void gp_table_free(gp_table *table);

#endif
