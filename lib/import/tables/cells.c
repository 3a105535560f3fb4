#include "import/tables/cells.h"

#include <ctype.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "import/sites/region.h"

static bool has_negative_value(const gp_table *table, int column)
{
    for (int r = 0; r < table->row_count; r++) {
        gp_coordinate value;
        if (gp_coordinate_parse(gp_cell(&table->rows[r], column), &value) && value.value < 0)
            return true;
    }
    return false;
}

void gp_columns_prepare(const gp_table *table, const gp_columns *columns, gp_spot_reader *reader)
{
    static const char *const against[GP_AXES] = {"w|west", "s|south"};
    static const char *const along[GP_AXES] = {"e|east", "n|north"};
    int x = columns->axis[GP_X], y = columns->axis[GP_Y];
    if (x == y || table->has_geometry || reader->options->planar || reader->options->swap)
        return;
    reader->swap_advice = gp_arena_format(
        reader->arena, "use --swap, or --lat-column '%s' --lon-column '%s'",
        gp_column_title(table, x, reader->arena), gp_column_title(table, y, reader->arena));
    for (int axis = 0; axis < GP_AXES; axis++) {
        const char *name = table->names[columns->axis[axis]];
        reader->reversed[axis] |= gp_has_word(name, against[axis]) &&
                                  !gp_has_word(name, along[axis]) &&
                                  !has_negative_value(table, columns->axis[axis]);
    }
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
    bool flip = toupper((unsigned char)*text) != 'P' &&
                (reader->options->planar || gp_names_longitude_first(heading));
    return gp_spot_read(reader, parts[flip ? GP_Y : GP_X], parts[flip ? GP_X : GP_Y], where, spot);
}

/* The degrees with their minutes, seconds and hemisphere, as if they stood in one cell. */
static const char *join_cells(const gp_columns *columns, const gp_row *row, gp_axis axis,
                              gp_arena *arena)
{
    int first = columns->axis[axis], last = first + columns->subunits[axis];
    const char *text = gp_cell(row, first), *hemisphere = gp_cell(row, columns->hemisphere[axis]);
    if (gp_is_missing(text))
        return text;
    while (last > first && gp_is_missing(gp_cell(row, last)))
        last--;
    if (last > first && gp_has_no_fraction(text))
        text = gp_trimmed(arena, text, strcspn(text, ".,")); /* "40.0" may have minutes too */
    for (int c = first + 1; c <= last; c++)
        text = gp_arena_format(arena, "%s %s", text,
                               gp_is_missing(gp_cell(row, c)) ? "0" : gp_cell(row, c));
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
