/* The style table: an author's colours, shapes, names and order for the values of keys. */
#ifndef GP_FIGURE_STYLE_TABLE_H
#define GP_FIGURE_STYLE_TABLE_H

#include "figure/style/style.h"
#include "table/table.h"

#define GP_STYLE_HEADINGS "key|value|colour|shape|label"
enum {
    GP_STYLE_KEY,
    GP_STYLE_VALUE,
    GP_STYLE_COLOR,
    GP_STYLE_SHAPE,
    GP_STYLE_LABEL,
    GP_STYLE_COLUMNS
};

/* The keys for zones, whatever the stream calls them, and for the tests of --highlight. */
#define GP_STYLE_ZONE "zone"
#define GP_STYLE_HIGHLIGHT "highlight"

typedef struct {
    const char *key, *value;           /* the value is empty in the row that titles a key */
    const char *color, *shape, *label; /* valid, or NULL */
    long line;
} gp_style_row;

/* Zeroed, it is empty. It has its own copies of all texts but the name of the file. */
struct gp_style_table {
    const char *file;
    gp_style_row *rows;
    int count, capacity;
    gp_names exact, folded; /* the rows by key and value */
    gp_arena arena;
};

/* From rows among which is the header. Free it after a failure too. */
bool gp_style_table_read(const gp_table *rows, gp_style_table *table, gp_diag *diag);
/* Adds a copy of the row, unless the table has one for that key and value. Returns the table's. */
gp_style_row *gp_style_table_add(gp_style_table *table, gp_style_row row);
void gp_style_table_free(gp_style_table *table);

/* The row for a value, or for "" the title's; NULL if there is none, or no table. Where no row has
 * them exactly, case and underscores for spaces do not matter. */
const gp_style_row *gp_style_row_of(const gp_style_table *table, const char *key,
                                    const char *value);
/* What to show for a value, or for "" for the key. */
const char *gp_styled_label(const gp_style_table *table, const char *key, const char *value,
                            const char *otherwise);

#endif
