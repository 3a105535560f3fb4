/* Rows that are headings: units under the first header, and the header of a later block. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/checks/private.h"

/* What holds for the rows below such a row. */
typedef struct {
    gp_table *table;
    const gp_columns *columns;
    int key;
    bool takes_letters;
    int *target, width;   /* for each cell, its column; no cell moves if the width is 0 */
    char letter[GP_AXES]; /* the hemisphere of its numbers, or 0 */
} block;

static bool is_text(const char *cell)
{
    gp_coordinate coordinate;
    return !isdigit((unsigned char)cell[*cell == '-']) && !gp_is_missing(cell) &&
           !gp_coordinate_parse(cell, &coordinate);
}

static bool has_axes(const gp_columns *columns)
{
    return columns->axis[GP_X] != columns->axis[GP_Y];
}

static int column_headed(const block *b, const char *cell)
{
    cell += strspn(cell, "# ");
    if (!*cell || gp_is_number(cell))
        return -1;
    int column = gp_column_named(b->table, cell);
    if (column < 0 && has_axes(b->columns) && gp_axis_named(cell) != GP_AXES)
        column = b->columns->axis[gp_axis_named(cell)];
    return column < 0 && gp_id_name_rank(cell) > 0 ? b->key : column;
}

/* Most rows show by one cell that they are data. */
static bool may_be_header(const block *b, const gp_row *row)
{
    if (has_axes(b->columns))
        return is_text(gp_cell(row, b->columns->axis[GP_Y]));
    for (int c = 0; c < b->table->column_count; c++)
        if (*b->table->names[c] && strcasecmp(b->table->names[c], gp_cell(row, b->key)) == 0)
            return true;
    return false;
}

static bool is_header(const block *b, const gp_row *row)
{
    if (!may_be_header(b, row) || b->table->column_count + row->count > GP_MAX_COLUMNS)
        return false;
    int known = 0, axes = 0;
    for (int c = 0; c < row->count; c++) {
        int column = column_headed(b, gp_cell(row, c));
        known += column >= 0;
        for (int axis = 0; axis < GP_AXES; axis++)
            axes |= (column == b->columns->axis[axis]) << axis;
    }
    if (row->is_comment && known < row->count) /* it is prose */
        return false;
    return has_axes(b->columns) ? axes == (1 << GP_AXES) - 1 : known >= 2 && 2 * known > row->count;
}

/* Whether the row below a header has its numbers where the first header put them, and not there. */
static bool ignores(const block *b, const gp_row *header, const gp_row *row)
{
    const int *axis = b->columns->axis;
    bool has_text = false;
    for (int c = 0; c < header->count; c++) {
        int column = column_headed(b, gp_cell(header, c));
        has_text |= (column == axis[GP_X] || column == axis[GP_Y]) && is_text(gp_cell(row, c));
    }
    return has_text && gp_looks_like_coordinate(gp_cell(row, axis[GP_X])) &&
           gp_looks_like_coordinate(gp_cell(row, axis[GP_Y]));
}

static char letter_of(const char *heading, gp_axis axis)
{
    return (char)(gp_heading_direction(heading, axis) == GP_COUNTS_BACKWARDS ? "WS"[axis] : '\0');
}

/* A heading that the first header lacks, or has once only, brings a new column. */
static void start_block(block *b, const gp_row *header)
{
    bool *is_taken = GP_NEW(bool, b->table->column_count + header->count);
    bool names_key = false;
    for (int c = 0; c < header->count; c++)
        names_key |= column_headed(b, gp_cell(header, c)) == b->key;
    b->width = header->count;
    b->target = gp_resize(b->target, (size_t)b->width, sizeof *b->target);
    for (int c = 0; c < b->width; c++) {
        const char *cell = gp_cell(header, c);
        bool stays = c < b->table->column_count && gp_text_is(cell, b->table->names[c]);
        int column = stays ? c : column_headed(b, cell);
        column = column < 0 && c == b->key && !names_key ? c : column;
        b->target[c] =
            column >= 0 && !is_taken[column] ? column : gp_table_add_column(b->table, cell);
        is_taken[b->target[c]] = true;
        for (gp_axis axis = GP_X; axis < GP_AXES; axis++)
            if (b->target[c] == b->columns->axis[axis]) {
                b->letter[axis] = letter_of(cell, axis);
                if (!b->letter[axis] && b->columns->reversed[axis])
                    b->letter[axis] = "EN"[axis];
            }
    }
    free(is_taken);
}

/* Whether the cell says only that the axis is in degrees, and perhaps which way they count. */
static bool is_unit(const char *cell, gp_axis axis)
{
    const char *bearings = axis == GP_X ? "e|w|east|west|oeste|ouest|este|est|leste"
                                        : "n|s|north|south|sur|sud|sul|norte|nord";
    if (*cell && !is_text(cell))
        return false;
    for (const char *at = cell; *at; at++) /* of other letters there may only be the degree signs */
        if ((unsigned char)*at >= 0x80 && !strchr("\u00B0\u00BA", *at))
            return false;
    for (gp_word word; *(word = gp_next_word(&cell)).text;)
        if (!gp_word_in(word.text, bearings) &&
            !gp_word_in(word.text, GP_DEGREE_WORDS
                        "|dd|dec|decimal|dms|wgs|in|of|equator|greenwich|grados|graus"))
            return false;
    return true;
}

static bool has_mark_of_unit(const char *cell)
{
    const char *rest = cell;
    return *gp_next_word(&rest).text || strstr(cell, "\u00B0");
}

static bool is_row_of_units(const block *b, const gp_row *row)
{
    const char *x = gp_cell(row, b->columns->axis[GP_X]), *y = gp_cell(row, b->columns->axis[GP_Y]);
    return has_axes(b->columns) && is_unit(y, GP_Y) && is_unit(x, GP_X) &&
           (has_mark_of_unit(x) || has_mark_of_unit(y));
}

/* A merged heading leaves the columns of minutes and seconds with none. */
static void take_units(block *b, const gp_row *row)
{
    for (gp_axis axis = GP_X; axis < GP_AXES; axis++)
        b->letter[axis] = letter_of(
            gp_arena_format(&b->table->arena, "(%s)", gp_cell(row, b->columns->axis[axis])), axis);
    for (int c = 0; c < b->table->column_count; c++)
        if (!*b->table->names[c] && gp_has_word(gp_cell(row, c), "min|minutes|sec|seconds"))
            b->table->names[c] = gp_cell(row, c);
}

static void move_cells(const block *b, gp_row *row)
{
    gp_row old = *row;
    row->count = row->written = 0;
    gp_row_widen(b->table, row, b->table->column_count);
    for (int c = 0; c < b->width; c++)
        row->cells[b->target[c]] = gp_cell(&old, c);
}

/* As under a heading, the numbers count the other way only if none is negative. */
static void end_block(const block *b, gp_row *first, const gp_row *end)
{
    for (gp_axis axis = GP_X; b->takes_letters && axis < GP_AXES; axis++) {
        bool applies = b->letter[axis];
        gp_coordinate c;
        for (const gp_row *row = first; applies && row < end; row++) {
            bool is_negative = gp_coordinate_parse(gp_cell(row, b->columns->axis[axis]), &c) &&
                               c.value < 0 && !c.hemisphere;
            applies = !is_negative || gp_is_all_nines(c.value);
        }
        for (gp_row *row = first; applies && row < end; row++)
            row->hemisphere[axis] = b->letter[axis];
    }
}

/* With NULL, no row is known to be in use. Returns whether any row was a heading. */
static bool apply_to_table(block start, const bool *is_used, gp_diag *diag)
{
    block *b = &start;
    gp_table *table = b->table;
    gp_row *first = table->rows, *end = table->rows + table->row_count;
    bool found = is_row_of_units(b, &table->above_header);
    if (found)
        take_units(b, &table->above_header);
    table->above_header = (gp_row){0};
    for (gp_row *row = first; table->has_header && !table->has_geometry && row < end; row++) {
        bool may_head = !is_used || !is_used[row - table->rows];
        if (row->follows_header && b->width > 0) {
            end_block(b, first, row);
            first = row;
            b->width = 0;
            memset(b->letter, 0, sizeof b->letter);
        }
        bool heads = may_head && is_header(b, row) && (row + 1 == end || !ignores(b, row, row + 1));
        if (!heads && b->width > 0 && !row->is_comment)
            move_cells(b, row);
        if (!heads && !(may_head && is_row_of_units(b, row)))
            continue;
        end_block(b, first, row);
        first = row;
        (heads ? start_block : take_units)(b, row);
        gp_explain(diag, table->where.file, "header: line %ld has %s for the rows below it",
                   row->line, heads ? "other headings" : "the units");
        *row = (gp_row){.cells = row->cells, .is_comment = true, .line = row->line};
        found = true;
    }
    if (found)
        end_block(b, first, end);
    free(b->target);
    return found;
}

bool gp_apply_heading_rows(gp_reading *r)
{
    gp_diag *diag = r->corrections;
    gp_links *links = &r->files->links;
    bool takes_letters = !r->options->planar && !r->options->swap, found = false;
    for (int i = 0; r->has_new_links && i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        bool *is_used = gp_rows_in_use(links, i);
        block b = {link->table, &link->columns, link->key, .takes_letters = takes_letters};
        found |= apply_to_table(b, is_used, diag);
        free(is_used);
    }
    gp_places *list = &r->files->places;
    block of_list = {list->table, &list->columns, list->name, .takes_letters = takes_letters};
    if (r->options->has_place_list && apply_to_table(of_list, NULL, diag)) {
        gp_places_reindex(list);
        found = true;
    }
    list = &r->files->table_places;
    if (list->overrides && list->table == links->unjoined) {
        block b = {links->unjoined, &list->columns, list->name, .takes_letters = takes_letters};
        found |= apply_to_table(b, NULL, diag);
    }
    return found;
}

/* A sample that is not in the tree may have a placeholder, which is the same in both cells. */
static bool is_odd_heading_row(const gp_link *link, const gp_row *row)
{
    const char *x = gp_cell(row, link->columns.axis[GP_X]);
    const char *y = gp_cell(row, link->columns.axis[GP_Y]);
    bool has_only_text = (*x || *y) && (!*x || is_text(x)) && (!*y || is_text(y));
    bool is_placeholder = gp_text_is(x, y) && *gp_cell(row, link->key);
    return !row->is_comment && has_only_text && !is_placeholder;
}

void gp_find_odd_heading_rows(gp_reading *r)
{
    const gp_links *links = &r->files->links;
    for (int i = 0; r->has_new_links && i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        const gp_row *row = link->table->rows;
        if (!is_odd_heading_row(link, row))
            continue;
        bool *is_used = gp_rows_in_use(links, i);
        if (!is_used[0])
            gp_guess(r->diag, gp_row_where(link->table, row),
                     "a second header row is passed over, with '%s' and '%s' under the "
                     "coordinates; delete it, and write the coordinates like -12.5 or 12\u00B030'S",
                     gp_cell(row, link->columns.axis[GP_Y]),
                     gp_cell(row, link->columns.axis[GP_X]));
        free(is_used);
    }
}
