/* Rows that no leaf took, though they name one that has no row. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "import/checks/private.h"

/* Shorter numbers equal a leaf's by chance. */
enum { SHORTEST_NUMBER = 5 };

/* The names that a link has no row for: of leaves, or keys of the table before it. */
static void list_missing(const gp_links *links, int index, gp_name_set *missing)
{
    const gp_link *link = &links->links[index];
    bool *has_row = GP_NEW(bool, links->leaves.count);
    for (int path = 0; path < links->paths.count; path++) {
        const char *key =
            link->parent < 0 ? "" : gp_path_cell(links, path, link->parent, link->from);
        if (gp_path_row(links, path, index))
            has_row[gp_path_name(links, path)] = true;
        else if (!gp_is_missing(key))
            gp_name_set_add(missing, key);
    }
    for (int name = 0; link->parent < 0 && name < links->leaves.count; name++)
        if (!has_row[name])
            gp_name_set_add(missing, links->leaves.items[name]);
    free(has_row);
}

static bool is_full_comment(const gp_table *table, const gp_row *row)
{
    return row->is_comment && row->count <= table->column_count &&
           row->count >= GP_MIN(table->column_count, 3);
}

static bool starts_with_digit(const char *cell)
{
    return isdigit((unsigned char)*cell);
}

/* As "#N/A", a colour, or "#7" among names do. Among numbers that is a 7 which was commented out.
 */
static bool starts_with_value(const gp_table *table, const gp_row *row)
{
    const char *cell = gp_cell(row, 0), *rest = cell + 1;
    bool is_colour = strlen(rest) == 6 && strspn(rest, "0123456789abcdefABCDEF") == 6;
    if (gp_is_missing(cell))
        return true;
    return (is_colour || starts_with_digit(rest)) && !strchr(cell, ' ') &&
           !gp_column_is_mostly(table, 0, starts_with_digit);
}

/* Of a table that is joined to the leaves, or with no key to nothing yet. */
static bool uncomment_values(gp_table *table, int key, gp_name_set *leaves)
{
    bool found = false;
    for (gp_row *row = table->rows; key != 0 && row < table->rows + table->row_count; row++) {
        if (!is_full_comment(table, row) || !starts_with_value(table, row))
            continue;
        for (int c = 1; c < row->count; c++)
            row->was_comment |= (key < 0 || c == key) &&
                                gp_name_set_find_by(leaves, GP_RULE_FOLDED, gp_cell(row, c)) >= 0;
        row->is_comment = !row->was_comment;
        found |= row->was_comment;
    }
    return found;
}

/* Of a table that is joined to another, whose keys may start with '#' themselves. */
static bool uncomment_keys(const gp_links *links, int index)
{
    const gp_link *link = &links->links[index];
    gp_table *table = link->table;
    gp_name_set missing = {0};
    bool found = false;
    list_missing(links, index, &missing);
    GP_EACH_ROW (table, row)
        if (is_full_comment(table, row) && (link->key == 0 || starts_with_value(table, row)) &&
            gp_name_set_find_by(&missing, GP_RULE_FOLDED, gp_cell(row, link->key)) >= 0) {
            row->is_comment = false;
            found = row->was_comment = true;
        }
    gp_name_set_free(&missing);
    return found;
}

bool gp_take_false_comments(gp_reading *r)
{
    gp_links *links = &r->files->links;
    bool found = r->has_new_links && links->unjoined &&
                 uncomment_values(links->unjoined, -1, &links->leaves);
    for (int i = 0; r->has_new_links && i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        found |= link->parent < 0 ? uncomment_values(link->table, link->key, &links->leaves)
                                  : uncomment_keys(links, i);
    }
    return found;
}

/* Whoever says what becomes of leaves with no site may have commented their names out. */
static void warn_of_comments(gp_reading *r, int index)
{
    const gp_link *link = &r->files->links.links[index];
    const gp_table *table = link->table;
    gp_name_set missing = {0};
    gp_listing names = {0};
    const gp_row *first = NULL;
    bool is_listed = false;
    if (link->key == 0 && r->options->unlocated != GP_UNLOCATED_WARN)
        return;
    GP_EACH_ROW (table, row) {
        if (!is_full_comment(table, row))
            continue;
        if (!is_listed)
            list_missing(&r->files->links, index, &missing);
        is_listed = true;
        const char *cell = gp_cell(row, link->key);
        int name = gp_name_set_find_by(&missing, GP_RULE_FOLDED, cell + strspn(cell, "# "));
        if (name >= 0 && gp_listing_add(&names, missing.items[name]) && !first)
            first = row;
    }
    if (first)
        gp_warn(r->diag, gp_row_where(table, first),
                "the only row for %s starts with '#', and is taken for a comment; remove the '#' "
                "to use it",
                gp_buffer_text(&names.text));
    gp_name_set_free(&missing);
    gp_buffer_free(&names.text);
}

void gp_find_commented_rows(gp_reading *r)
{
    const gp_links *links = &r->files->links;
    for (int i = 0; i < links->link_count; i++) {
        if (r->has_new_links)
            warn_of_comments(r, i);
        GP_EACH_PLACEMENT (&r->rows, p) {
            const gp_row *row = gp_path_row(links, p->path, i);
            if (row && row->was_comment)
                gp_doubt_add(&p->doubts, GP_DOUBT_NO_COMMENT, &r->doc->arena, "'%s'",
                             gp_cell(row, 0));
        }
    }
}

/* A column of mothers or of nearest relatives has other leaves' names in the rows that are in use.
 */
static bool names_relatives(gp_links *links, const gp_link *link, const bool *is_used, int column)
{
    GP_EACH_ROW (link->table, row) {
        const char *cell = gp_cell(row, column);
        if (is_used[row - link->table->rows] && !gp_text_is(cell, gp_cell(row, link->key)) &&
            gp_name_set_find(&links->leaves, GP_RULE_EXACT, cell) >= 0)
            return true;
    }
    return false;
}

/* A column with missing names in unused rows. */
typedef struct {
    int column;
    gp_row_tally rows;
    bool is_sure; /* its heading is one for names, or those rows have no other name */
} other_names;

static bool has_missing_name(gp_name_set *missing, const gp_link *link, const gp_row *row,
                             int column)
{
    const char *cell = gp_cell(row, column);
    bool is_short_number = strlen(cell) < SHORTEST_NUMBER && gp_is_number(cell);
    if (row->is_comment || row->is_renamed || !*cell || column == link->key || is_short_number)
        return false;
    bool has_own_name = !gp_is_missing(gp_cell(row, link->key));
    return gp_name_set_find_by(missing, has_own_name ? GP_RULE_EXACT : GP_RULE_FOLDED, cell) >= 0;
}

/* The column that has most of them; with `renames`, it lends its names to those rows if it is sure.
 */
static other_names find_other_names(gp_links *links, int index, bool renames)
{
    const gp_link *link = &links->links[index];
    gp_table *table = link->table;
    gp_name_set missing = {0};
    other_names best = {0};
    list_missing(links, index, &missing);
    bool *is_used = missing.count > 0 && !link->keeps_key ? gp_rows_in_use(links, index) : NULL;
    for (int c = 0; is_used && c < table->column_count; c++) {
        other_names own = {.column = c, .is_sure = true};
        GP_EACH_ROW (table, row)
            if (!is_used[row - table->rows] && has_missing_name(&missing, link, row, c)) {
                gp_tally_row(&own.rows, row);
                own.is_sure &=
                    gp_id_name_rank(table->names[c]) > 0 || gp_is_missing(gp_cell(row, link->key));
            }
        if (own.rows.count > best.rows.count && !gp_columns_role(&link->columns, c) &&
            !names_relatives(links, link, is_used, c))
            best = own;
    }
    for (int i = 0; renames && is_used && best.is_sure && i < table->row_count; i++) {
        gp_row *row = &table->rows[i];
        if (!is_used[i] && has_missing_name(&missing, link, row, best.column)) {
            gp_row_set_cell(table, row, link->key, gp_cell(row, best.column));
            row->is_renamed = true;
        }
    }
    free(is_used);
    gp_name_set_free(&missing);
    return best;
}

static bool is_key_given(const gp_reading *r, const gp_link *link)
{
    return link->parent < 0 ? r->options->id_column != NULL : link->is_given;
}

bool gp_take_other_names(gp_reading *r)
{
    gp_links *links = &r->files->links;
    for (int i = 0; r->has_new_links && i < links->link_count; i++)
        if (!is_key_given(r, &links->links[i]) && r->options->match != GP_MATCH_EXACT &&
            find_other_names(links, i, true).is_sure)
            return true;
    return false;
}

void gp_find_other_names(gp_reading *r)
{
    gp_links *links = &r->files->links;
    for (int i = 0; i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        other_names left = r->has_new_links && !is_key_given(r, link)
                               ? find_other_names(links, i, false)
                               : (other_names){0};
        if (left.rows.count > 0)
            gp_warn(r->diag, gp_row_where(link->table, left.rows.first),
                    "'%s' has no row, but stands in the column '%s' of an unused one (rows like "
                    "this: %d); copy it to the column '%s' if that row is meant",
                    gp_cell(left.rows.first, left.column),
                    gp_column_title(link->table, left.column), left.rows.count,
                    gp_column_title(link->table, link->key));
        GP_EACH_PLACEMENT (&r->rows, p) {
            const gp_row *row = gp_path_row(links, p->path, i);
            if (row && row->is_renamed)
                gp_doubt_add(&p->doubts, GP_DOUBT_OTHER_NAME, &r->doc->arena, "'%s'",
                             gp_cell(row, link->key));
        }
    }
}

/* Parts of a few leaves' names are no match while the table may be something else. Once it has
 * proved to be nothing else, they are. */
bool gp_take_few_names(gp_reading *r)
{
    gp_table *table = r->files->links.unjoined;
    if (!r->is_refused || !table || table->may_name_few || gp_reading_has_spots(r))
        return false;
    table->may_name_few = true;
    return true;
}
