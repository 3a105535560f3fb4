#include "import/tables/columns.h"

#include <string.h>

#include "base/value.h"
#include "base/words.h"

enum { SAMPLED_CELLS = 200 };

/* Whether most of the first values in a column pass the test; false if it has none. */
static bool mostly(const gp_table *table, int column, bool (*test)(const char *cell))
{
    int passed = 0, seen = 0;
    for (int r = 0; r < table->row_count && seen < SAMPLED_CELLS; r++) {
        const char *cell = gp_cell(&table->rows[r], column);
        if (!table->rows[r].is_comment && !gp_is_missing(cell)) {
            passed += test(cell);
            seen++;
        }
    }
    return seen > 0 && 2 * passed >= seen;
}

/* Whether the heading is one of the units, alone or after the axis, as in "min.1" or "LatMin". */
static bool names_unit(const gp_table *table, int column, gp_axis axis, const char *units)
{
    char name[GP_LONGEST_HEADING + 1];
    if (column >= table->column_count)
        return false;
    gp_squeeze(table->names[column], name);
    name[strcspn(name, "0123456789")] = '\0';
    for (char *at = name; *at; at++)
        if (gp_word_in(at, units)) {
            *at = '\0';
            return at == name || gp_axis_name_rank(name, axis) > GP_RANK_XY;
        }
    return false;
}

/* The columns of minutes and seconds after one of whole degrees. A "min" beside a "max" is none. */
static int count_subunits(const gp_table *table, int column, gp_axis axis)
{
    if (!names_unit(table, column + 1, axis, "min|mins|minute|minutes|decmin|decimalminutes") ||
        names_unit(table, column, axis, "max") || names_unit(table, column + 2, axis, "max") ||
        !mostly(table, column, gp_has_no_fraction))
        return 0;
    return 1 + names_unit(table, column + 2, axis, "sec|secs|second|seconds");
}

static bool find_by_heading(const gp_table *table, gp_axis axis, bool planar, int *column,
                            gp_diag *diag)
{
    int best = 0, rival = -1;
    for (int c = 0; c < table->column_count; c++) {
        int rank = gp_axis_name_rank(table->names[c], axis);
        if (rank == GP_RANK_WORD && (gp_axis_name_rank(table->names[c], (gp_axis)!axis) > 0 ||
                                     !mostly(table, c, gp_looks_like_coordinate)))
            continue;
        if (rank == GP_RANK_XY)
            rank = planar ? GP_RANK_DARWIN_CORE + 1 : 1;
        else if (rank == GP_RANK_WORD)
            rank = 2;
        if (rank > best) {
            best = rank;
            *column = c;
            rival = -1;
        } else if (rank == best && rank > 0) {
            rival = c;
        }
        c += rank > 0 ? count_subunits(table, c, axis) : 0;
    }
    return rival < 0 ||
           gp_fail(diag, table->where,
                   "both '%s' (column %d) and '%s' (column %d) could be the %s; choose with %s",
                   table->names[*column], *column + 1, table->names[rival], rival + 1,
                   axis == GP_X ? "longitude" : "latitude",
                   axis == GP_X ? "--lon-column" : "--lat-column");
}

static void find_pairs(const gp_table *table, gp_columns *columns)
{
    for (int c = table->column_count - 1; c >= 0; c--)
        if (gp_has_word(table->names[c], "lat|latitude|latlon|latlong|latlng|lonlat|longlat|coords|"
                                         "coordinates|gps|geometry|geom|wkt|location|position") &&
            !gp_has_word(table->names[c], "hpd|range") && mostly(table, c, gp_looks_like_pair))
            columns->axis[GP_X] = columns->axis[GP_Y] = c;
}

/* With no header, the first two columns of numbers are latitude and longitude, or x and y. */
static void find_by_content(const gp_table *table, int id, bool planar, gp_columns *columns,
                            gp_diag *diag)
{
    int found[3], count = 0;
    for (int c = 0; c < table->column_count && count < 3; c++)
        if (c != id && mostly(table, c, gp_looks_like_coordinate))
            found[count++] = c;
    if (count < 2)
        return;
    columns->axis[GP_X] = found[!planar];
    columns->axis[GP_Y] = found[planar];
    if (count > 2)
        gp_warn(diag, table->where,
                "the table has no header, so columns %d and %d are taken for the coordinates; "
                "choose with --lat-column and --lon-column",
                found[0] + 1, found[1] + 1);
}

static bool is_north_or_south(const char *cell)
{
    return gp_word_in(cell, "n|s|north|south");
}

static bool is_east_or_west(const char *cell)
{
    return gp_word_in(cell, "e|w|east|west");
}

/* As "N/S" and "GPSLatitudeRef" do. */
static bool names_hemisphere(const char *name, gp_axis axis)
{
    char squeezed[GP_LONGEST_HEADING + 1];
    return gp_word_in(gp_squeeze(name, squeezed), axis == GP_X ? "ew|we" : "ns") ||
           (gp_has_word(name, axis == GP_X ? GP_LONGITUDE_WORDS : GP_LATITUDE_WORDS) &&
            gp_has_word(name, "ref|dir|direction|hem|hemi|hemisphere|ns|ew"));
}

/* Without such a heading, only a column after each axis counts: "north" and "south" alone may
 * well be groups. */
static void find_hemispheres(const gp_table *table, gp_columns *columns)
{
    int x = columns->axis[GP_X] + columns->subunits[GP_X] + 1;
    int y = columns->axis[GP_Y] + columns->subunits[GP_Y] + 1;
    if (mostly(table, x, is_east_or_west) && mostly(table, y, is_north_or_south)) {
        columns->hemisphere[GP_X] = x;
        columns->hemisphere[GP_Y] = y;
    }
    for (int c = 0; c < table->column_count; c++)
        for (int axis = 0; axis < GP_AXES; axis++)
            if (names_hemisphere(table->names[c], (gp_axis)axis) &&
                mostly(table, c, axis == GP_X ? is_east_or_west : is_north_or_south))
                columns->hemisphere[axis] = c;
}

static bool uses_decimal_commas(const gp_table *table, const gp_columns *columns)
{
    for (int r = 0; r < table->row_count; r++)
        for (int axis = 0; axis < GP_AXES; axis++) {
            const char *cell = gp_cell(&table->rows[r], columns->axis[axis]);
            if (strchr(cell, ',') && (table->delimiter == ';' || !gp_has_ambiguous_comma(cell)) &&
                gp_looks_like_coordinate(cell))
                return true;
        }
    return false;
}

static bool find_axes(const gp_table *table, int id, const gp_import_options *options,
                      gp_columns *columns, gp_diag *diag)
{
    const char *given[GP_AXES] = {options->lon_column, options->lat_column};
    if (!table->has_header && !(given[GP_X] && given[GP_Y]))
        find_by_content(table, id, options->planar, columns, diag);
    for (int axis = GP_Y; axis >= GP_X; axis--) {
        int *column = &columns->axis[axis];
        const char *option = axis == GP_X ? "--lon-column" : "--lat-column";
        if (given[axis] ? !gp_column_find(table, option, given[axis], column, diag)
                        : !find_by_heading(table, (gp_axis)axis, options->planar, column, diag))
            return false;
    }
    if (columns->axis[GP_X] >= 0 && columns->axis[GP_Y] >= 0)
        return true;
    if (given[GP_X] || given[GP_Y])
        return gp_fail(diag, table->where, "no column is known as the %s; name it with %s",
                       given[GP_X] ? "latitude" : "longitude",
                       given[GP_X] ? "--lat-column" : "--lon-column");
    *columns = GP_NO_COLUMNS;
    find_pairs(table, columns);
    return true;
}

bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options,
                     gp_columns *columns, gp_diag *diag)
{
    *columns = GP_NO_COLUMNS;
    if (table->has_geometry && !options->lat_column && !options->lon_column) {
        columns->axis[GP_X] = GP_GEOMETRY_X;
        columns->axis[GP_Y] = GP_GEOMETRY_Y;
        columns->rings = GP_GEOMETRY_RINGS;
        return true;
    }
    if (!find_axes(table, id, options, columns, diag))
        return false;
    if (columns->axis[GP_X] == columns->axis[GP_Y]) /* none, or one column of pairs */
        return true;
    for (int axis = 0; axis < GP_AXES && !options->planar; axis++)
        columns->subunits[axis] = count_subunits(table, columns->axis[axis], (gp_axis)axis);
    find_hemispheres(table, columns);
    columns->decimal_commas = uses_decimal_commas(table, columns);
    return true;
}

bool gp_columns_include(const gp_columns *columns, int column)
{
    for (int axis = 0; axis < GP_AXES; axis++) {
        int after = column - columns->axis[axis];
        if ((after >= 0 && after <= columns->subunits[axis]) || column == columns->hemisphere[axis])
            return true;
    }
    return column == columns->rings;
}
