/* Splits delimited text into rows and cells. */
#ifndef GP_TABLE_SPLIT_H
#define GP_TABLE_SPLIT_H

#include "table/scanner.h"
#include "table/table.h"

/* Beside real characters: two or more spaces, as between aligned columns. */
enum { GP_WIDE_SPACING = 1 };

typedef struct {
    char delimiter;
    int width; /* the cells in a usual row, by which others are mended; 0 mends none */
} gp_dialect;

static inline bool gp_is_spacing(char delimiter)
{
    return delimiter == ' ' || delimiter == GP_WIDE_SPACING;
}

/* Gets a row that is not blank. Its text is in the arena; its array of cells lasts for the call. */
typedef bool gp_row_step(void *context, const gp_row *row, gp_diag *diag);

/* False if the text is bad, or if the step stopped it. A row of another width is split anew if that
 * gives the usual one: with its quotes as plain text, by its alignment, or at another delimiter. */
bool gp_split_rows(gp_scanner in, gp_dialect dialect, gp_arena *arena, gp_row_step *step,
                   void *context);

/* Finds the delimiter from the first rows, and steps over a line "sep=;" that names it. */
gp_dialect gp_find_dialect(gp_scanner *in);

#endif
