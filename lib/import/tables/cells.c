/* Reads a site from the cells of a row, once the columns are known. */
#include <math.h>
#include <string.h>

#include "import/tables/tables.h"

void gp_columns_prepare(const gp_table *table, const gp_columns *columns, gp_spot_reader *reader)
{
    int x = columns->axis[GP_X], y = columns->axis[GP_Y];
    if (x == y || table->has_geometry || reader->options->planar || reader->options->swap)
        return;
    reader->swap_advice =
        gp_arena_format(reader->arena, "use --swap, or --lat-column '%s' --lon-column '%s'",
                        gp_column_title(table, x), gp_column_title(table, y));
    for (int axis = 0; axis < GP_AXES; axis++)
        reader->reversed[axis] |= columns->reversed[axis];
    reader->letter_o = columns->letter_o;
}

static bool read_region(const char *text, const gp_spot_reader *reader, gp_where where,
                        gp_spot *spot)
{
    gp_path rings = {0};
    bool ok = gp_region_parse(text, &rings)
                  ? gp_spot_read_region(reader, &rings, where, spot)
                  : gp_fail(reader->diag, where,
                            "a corner of the polygon is not a pair of numbers; correct it");
    gp_path_free(&rings);
    return ok;
}

static bool read_pair(const char *heading, const char *text, const gp_spot_reader *reader,
                      gp_where where, gp_spot *spot)
{
    const char *parts[GP_AXES] = {"", ""};
    if (!gp_is_missing(text) && !gp_coordinate_split(text, reader->arena, parts))
        return gp_fail(reader->diag, where,
                       "'%s' is not a pair of coordinates; write it like '40.1, -4.2'", text);
    bool flip = !gp_is_written_as_point(text) &&
                (reader->options->planar || gp_names_longitude_first(heading));
    return gp_spot_read(reader, parts[flip ? GP_Y : GP_X], parts[flip ? GP_X : GP_Y], where, spot);
}

/* The degrees with their minutes, seconds and hemisphere, as if they stood in one cell. */
static const char *join_cells(const gp_columns *columns, const gp_row *row, gp_axis axis,
                              gp_arena *arena)
{
    const int *subunits = columns->subunits[axis];
    const char *text = gp_cell(row, columns->axis[axis]);
    const char *hemisphere = gp_cell(row, columns->hemisphere[axis]);
    gp_coordinate alone;
    bool has_heading_letter = row->hemisphere[axis] && gp_is_missing(hemisphere);
    if (has_heading_letter && gp_coordinate_parse(text, &alone) && !alone.hemisphere)
        hemisphere = gp_arena_slice(arena, &row->hemisphere[axis], 1);
    if ((subunits[0] < 0 && !*hemisphere) || gp_is_missing(text))
        return text;
    int count = GP_SUBUNITS;
    while (count > 0 && gp_is_missing(gp_cell(row, subunits[count - 1])))
        count--;
    if (count > 0 && gp_has_no_fraction(text))
        text = gp_trimmed(arena, text, strcspn(text, ".,")); /* "40.0" may have minutes too */
    for (int unit = 0; unit < count; unit++) {
        const char *cell = gp_cell(row, subunits[unit]);
        text = gp_arena_format(arena, "%s %s", text, gp_is_missing(cell) ? "0" : cell);
    }
    return gp_is_missing(hemisphere) ? text : gp_arena_format(arena, "%s %s", text, hemisphere);
}

bool gp_columns_read(const gp_table *table, const gp_columns *columns, const gp_row *row,
                     const gp_spot_reader *reader, gp_spot *spot)
{
    gp_where where = gp_row_where(table, row);
    const char *text[GP_AXES];
    *spot = (gp_spot){0};
    if (*gp_cell(row, columns->rings))
        return read_region(gp_cell(row, columns->rings), reader, where, spot);
    for (int axis = 0; axis < GP_AXES; axis++) {
        text[axis] = join_cells(columns, row, (gp_axis)axis, reader->arena);
        if (reader->options->planar && !columns->decimal_commas &&
            gp_has_ambiguous_comma(text[axis]))
            return gp_fail(reader->diag, where,
                           "the comma in '%s' may part thousands or decimals; write it with no "
                           "comma, and a point for decimals",
                           text[axis]);
    }
    if (columns->axis[GP_X] == columns->axis[GP_Y])
        return read_pair(table->names[columns->axis[GP_X]], text[GP_X], reader, where, spot);
    return gp_spot_read(reader, text[GP_X], text[GP_Y], where, spot);
}

/* A blank, as XXX or -999, can only stand for no value. */
typedef enum { ABSENT, WORD, ZERO, NINES, BLANK, OTHER } filler;

static filler filler_in(const char *cell)
{
    const char *digits = cell + (*cell == '-');
    if (*digits >= '1' && *digits <= '8')
        return OTHER;
    if (gp_is_missing(cell))
        return ABSENT;
    double number;
    if (!strpbrk(cell, "0123456789"))
        return cell[strspn(cell, "xX?*#_.- ")] == '\0' ? BLANK : WORD;
    if (!gp_value_number(cell, strchr(cell, ',') ? ',' : '.', &number))
        return OTHER;
    if (number == 0)
        return ZERO;
    if (!gp_is_all_nines(number) && number != 99)
        return OTHER;
    /* A latitude of -99 may be Mexico's longitude in the wrong column. */
    return fabs(number) > 360 ? BLANK : NINES;
}

static bool are_placeholders(const char *x_text, const char *y_text)
{
    filler x = filler_in(x_text), y = filler_in(y_text);
    bool has_no_digits = GP_MAX(x, y) == WORD;
    bool is_repeated = x == y && (x == ZERO || x == NINES);
    return x == BLANK || y == BLANK || has_no_digits || is_repeated;
}

bool gp_columns_hold_placeholder(const gp_columns *columns, const gp_row *row, bool planar)
{
    const char *parts[GP_AXES] = {gp_cell(row, columns->axis[GP_X]),
                                  gp_cell(row, columns->axis[GP_Y])};
    if (planar)
        return !strpbrk(parts[GP_X], "0123456789") && !strpbrk(parts[GP_Y], "0123456789") &&
               are_placeholders(parts[GP_X], parts[GP_Y]);
    for (int axis = 0; axis < GP_AXES; axis++)
        if (filler_in(gp_cell(row, columns->subunits[axis][0])) > ZERO &&
            filler_in(parts[axis]) == ZERO)
            return false;
    gp_arena scratch = {0};
    const char *halves[GP_AXES];
    bool is_pair = columns->axis[GP_X] == columns->axis[GP_Y] &&
                   gp_coordinate_split(parts[GP_X], &scratch, halves);
    const char **cells = is_pair ? halves : parts;
    bool found = are_placeholders(cells[GP_X], cells[GP_Y]);
    gp_arena_free(&scratch);
    return found;
}

const char *gp_with_decimal_point(const char *cell, gp_arena *arena)
{
    const char *comma = strchr(cell, ',');
    if (!comma || cell[strspn(cell, "0123456789,+-eE")] != '\0')
        return cell;
    char *copy = gp_arena_copy(arena, cell);
    copy[comma - cell] = '.';
    return gp_is_number(copy) ? copy : cell;
}
