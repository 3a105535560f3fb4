/* Finds what the columns of joined tables are for. */
#include <stdlib.h>

#include "import/links/private.h"

/* The options are about the first table that has their columns. */
static bool find_given(gp_links *links, const gp_import_options *options, gp_diag *diag)
{
    const char *given = options->lat_column ? options->lat_column : options->lon_column;
    gp_link *owner = links->links;
    for (int i = links->link_count - 1; i >= 0; i--)
        if (gp_column_named(links->links[i].table, given) >= 0)
            owner = &links->links[i];
    return gp_columns_find(owner->table, owner->key, options, GP_CLUE_ANY, &owner->columns, diag);
}

/* A guess is made only if no table has known columns, and the user gave no list of places. */
static bool find_coordinates(gp_links *links, const gp_import_options *options, gp_diag *diag)
{
    if (options->lat_column || options->lon_column)
        return find_given(links, options, diag);
    gp_link *first = NULL, *end = links->links + links->link_count;
    for (gp_link *link = links->links; !gp_wants_places(options) && link < end; link++) {
        if (!gp_columns_find(link->table, link->key, options, GP_CLUE_KNOWN, &link->columns, diag))
            return false;
        if (first && gp_has_coordinates(&link->columns) &&
            !gp_guess(diag, link->table->where,
                      "these coordinates are taken only where %s has none; take one table's alone "
                      "with --lat-column and --lon-column",
                      first->table->where.file))
            return false;
        first = !first && gp_has_coordinates(&link->columns) ? link : first;
    }
    for (gp_link *link = links->links; !first && !options->has_place_list && link < end; link++) {
        if (link->columns.passed_over[GP_X] >= 0 &&
            !gp_columns_find(link->table, link->key, options, GP_CLUE_ANY, &link->columns, diag))
            return false;
        first = gp_has_coordinates(&link->columns) ? link : NULL;
    }
    return true;
}

typedef enum { UNKNOWN, EMPTY, NUMBERS, WORDS } content;

static content content_of(const gp_table *table, int column, content *known)
{
    if (known[column] == UNKNOWN)
        known[column] = gp_column_is_mostly(table, column, gp_looks_like_coordinate) ? NUMBERS
                        : gp_column_is_mostly(table, column, NULL)                   ? WORDS
                                                                                     : EMPTY;
    return known[column];
}

/* Whether the cells from this column on would also fit the columns further right. */
static bool may_have_shifted(const gp_table *table, const gp_row *row, int column, content *known)
{
    for (int shift = 1; row->written > 0 && shift <= table->column_count - row->written; shift++) {
        bool fits = true;
        for (int c = column; fits && c < row->count; c++)
            fits = gp_is_missing(gp_cell(row, c)) ||
                   content_of(table, c + shift, known) ==
                       (gp_looks_like_coordinate(gp_cell(row, c)) ? NUMBERS : WORDS);
        if (fits)
            return true;
    }
    return false;
}

/* Programs leave out empty cells at the end of a row, and people those in its middle. That matters
 * if it moves the coordinates, or without those any cell, which may name a place. */
static bool check_short_rows(const gp_links *links, int index, gp_diag *diag)
{
    const gp_link *link = &links->links[index];
    const gp_table *table = link->table;
    int last = GP_MAX(link->columns.axis[GP_X], link->columns.axis[GP_Y]);
    content *known = GP_NEW(content, table->column_count);
    gp_row_tally shifted = {0};
    for (int path = 0; path < links->paths.count; path++) {
        const gp_row *row = gp_path_row(links, path, index);
        if (!row || row->count < 2 || (last >= 0 && row->count <= last))
            continue;
        if (may_have_shifted(table, row, last >= 0 ? last : row->count - 1, known))
            gp_tally_row(&shifted, row);
    }
    free(known);
    return !shifted.first ||
           gp_guess(diag, gp_row_where(table, shifted.first),
                    "the row has %d cells for %d columns, and is taken to lack the last "
                    "(rows like this: %d); fill each gap with NA",
                    shifted.first->written, table->column_count, shifted.count);
}

static void explain_columns(const gp_link *link, gp_diag *diag)
{
    const gp_table *table = link->table;
    if (table->has_header)
        gp_explain(diag, table->where.file, "header: line %ld, above %d rows", table->where.line,
                   table->row_count);
    else
        gp_explain(diag, table->where.file, "header: none, and %d rows", table->row_count);
    for (int c = 0; c < table->column_count; c++) {
        const char *role = c == link->key ? "names" : gp_columns_role(&link->columns, c);
        bool is_reversed = (c == link->columns.axis[GP_X] && link->columns.reversed[GP_X]) ||
                           (c == link->columns.axis[GP_Y] && link->columns.reversed[GP_Y]);
        gp_explain(diag, table->where.file, "column %d '%s': %s%s", c + 1, table->names[c],
                   role ? role : "other data", is_reversed ? ", with its sign reversed" : "");
    }
}

bool gp_links_find_columns(gp_links *links, const gp_import_options *options, gp_diag *diag)
{
    if (links->link_count > 0 && !find_coordinates(links, options, diag))
        return false;
    for (int i = 0; i < links->link_count; i++) {
        explain_columns(&links->links[i], diag);
        if (!check_short_rows(links, i, diag))
            return false;
    }
    return true;
}
