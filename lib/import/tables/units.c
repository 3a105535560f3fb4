/* Finds how two columns of coordinates are written. */
#include <string.h>

#include "import/tables/tables.h"

#define MINUTE_WORDS "min|mins|minute|minutes|decmin|decimalminutes"
#define SECOND_WORDS "sec|secs|second|seconds"

static const char *const AXIS_NAMES[GP_AXES] = {"longitude", "latitude"};

typedef struct {
    const gp_table *table;
    gp_columns *columns;
    gp_diag *diag;
} finder;

typedef enum { NO_UNIT, BARE_UNIT, UNIT_OF_AXIS } unit_naming;

/* Whether the heading is one of the units, alone as in "min.1", or after the axis as in "LatMin".
 */
static unit_naming names_unit(const gp_table *table, int column, gp_axis axis, const char *units)
{
    if (column >= table->column_count)
        return NO_UNIT;
    gp_squeezed squeezed = gp_squeeze(table->names[column]);
    char *name = squeezed.text;
    name[strcspn(name, "0123456789")] = '\0';
    for (char *at = name; *at; at++)
        if (gp_word_in(at, units)) {
            *at = '\0';
            if (at == name)
                return BARE_UNIT;
            return gp_axis_name_rank(name, axis) > GP_RANK_XY ? UNIT_OF_AXIS : NO_UNIT;
        }
    return NO_UNIT;
}

static int find_naming(const gp_table *table, gp_axis axis, const char *units, unit_naming naming)
{
    for (int c = 0; c < table->column_count; c++)
        if (names_unit(table, c, axis, units) == naming)
            return c;
    return -1;
}

/* A unit's column follows that of the larger one, or else names the axis. */
static int find_unit(const gp_table *table, int larger, gp_axis axis, const char *units)
{
    return names_unit(table, larger + 1, axis, units)
               ? larger + 1
               : find_naming(table, axis, units, UNIT_OF_AXIS);
}

static bool is_whole(const finder *f, gp_axis axis)
{
    return gp_column_is_mostly(f->table, f->columns->axis[axis], gp_has_no_fraction);
}

/* A "min" beside a "max" is no minutes. */
static bool is_minimum(const gp_table *table, int column, gp_axis axis)
{
    unit_naming naming = names_unit(table, column, axis, "min");
    if (naming == BARE_UNIT)
        return names_unit(table, column + 1, axis, "max") != NO_UNIT;
    return naming == UNIT_OF_AXIS && find_naming(table, axis, "max", naming) >= 0;
}

/* Minutes go with whole degrees. */
static void find_subunits(finder *f, gp_axis axis)
{
    const gp_table *table = f->table;
    int degrees = f->columns->axis[axis], minutes = find_unit(table, degrees, axis, MINUTE_WORDS);
    if (minutes < 0 || minutes == degrees || !is_whole(f, axis) || is_minimum(table, minutes, axis))
        return;
    f->columns->subunits[axis][0] = minutes;
    f->columns->subunits[axis][1] = find_unit(table, minutes, axis, SECOND_WORDS);
}

/* A unit is certain if both axes have it, and "lat_min" cannot be a minimum. */
static bool justify_subunit(const finder *f, gp_axis axis, int unit)
{
    const gp_table *table = f->table;
    int degrees = f->columns->axis[axis], column = f->columns->subunits[axis][unit];
    if (column < 0)
        return true;
    bool is_plain = names_unit(table, column, axis, "min") != UNIT_OF_AXIS ||
                    gp_has_word(table->names[degrees], GP_DEGREE_WORDS) ||
                    f->columns->subunits[axis][1] >= 0;
    return (is_plain && f->columns->subunits[!axis][unit] >= 0) ||
           gp_guess(f->diag, table->where,
                    "'%s' is taken for the %s of the %s; rename it if it is something else",
                    table->names[column], unit == 0 ? "minutes" : "seconds", AXIS_NAMES[axis]);
}

static bool is_stray_unit(const finder *f, int column, gp_axis axis)
{
    unit_naming naming = names_unit(f->table, column, axis, MINUTE_WORDS "|" SECOND_WORDS);
    if (naming == NO_UNIT || gp_columns_role(f->columns, column))
        return false;
    return !is_minimum(f->table, column, axis) && is_whole(f, GP_X) && is_whole(f, GP_Y);
}

static void warn_of_stray_units(const finder *f)
{
    for (int c = 0; c < f->table->column_count; c++)
        if (is_stray_unit(f, c, GP_X) || is_stray_unit(f, c, GP_Y)) {
            gp_warn(
                f->diag, f->table->where,
                "'%s' is not added to the degrees; if it holds their minutes or seconds, put it "
                "right after them",
                f->table->names[c]);
            return;
        }
}

static bool is_north_or_south(const char *cell)
{
    return gp_word_in(cell, "n|s|north|south");
}

static bool is_east_or_west(const char *cell)
{
    return gp_word_in(cell, "e|w|east|west");
}

static bool holds_hemispheres(const gp_table *table, int column, gp_axis axis)
{
    return gp_column_is_mostly(table, column, axis == GP_X ? is_east_or_west : is_north_or_south);
}

/* As "GPSLatitudeRef" does. */
static bool names_axis_hemisphere(const char *name, gp_axis axis)
{
    return gp_has_word(name, axis == GP_X ? GP_LONGITUDE_WORDS : GP_LATITUDE_WORDS) &&
           gp_has_word(name, "ref|dir|direction|hem|hemi|hemisphere|ns|ew");
}

static bool names_hemisphere(const char *name, gp_axis axis)
{
    return gp_word_in(gp_squeeze(name).text, axis == GP_X ? "ew|we" : "ns") ||
           names_axis_hemisphere(name, axis);
}

static int column_after(const gp_columns *columns, gp_axis axis)
{
    const int *subunits = columns->subunits[axis];
    return 1 + GP_MAX(columns->axis[axis], GP_MAX(subunits[0], subunits[1]));
}

/* Without such a heading, only a column after each axis counts: "north" and "south" alone may
 * well be groups. */
static void find_hemispheres(finder *f)
{
    const gp_table *table = f->table;
    int x = column_after(f->columns, GP_X), y = column_after(f->columns, GP_Y);
    if (holds_hemispheres(table, x, GP_X) && holds_hemispheres(table, y, GP_Y)) {
        f->columns->hemisphere[GP_X] = x;
        f->columns->hemisphere[GP_Y] = y;
    }
    for (int c = 0; c < table->column_count; c++)
        for (gp_axis axis = GP_X; axis < GP_AXES; axis++)
            if (names_hemisphere(table->names[c], axis) && holds_hemispheres(table, c, axis))
                f->columns->hemisphere[axis] = c;
}

static bool justify_hemisphere(const finder *f, gp_axis axis)
{
    int column = f->columns->hemisphere[axis];
    if (column < 0)
        return true;
    const char *name = f->table->names[column];
    bool is_in_place =
        column == column_after(f->columns, axis) || f->columns->hemisphere[!axis] >= 0;
    bool is_announced = names_axis_hemisphere(name, axis) ||
                        gp_has_word(name, "hem|hemi|hemisphere") ||
                        (names_hemisphere(name, axis) && is_in_place);
    return !*name || is_announced ||
           gp_guess(f->diag, f->table->where,
                    "'%s' is taken for the hemisphere of the %s; move it if it is something else",
                    name, AXIS_NAMES[axis]);
}

/* Whether a coordinate in the column names this hemisphere, or without one, is negative. */
static bool has_value(const gp_table *table, int column, char hemisphere)
{
    GP_EACH_ROW (table, row) {
        const char *cell = gp_cell(row, column);
        gp_coordinate value;
        if ((!hemisphere || strchr(cell, hemisphere)) && gp_coordinate_parse(cell, &value) &&
            (hemisphere ? value.hemisphere == hemisphere : value.value < 0))
            return true;
    }
    return false;
}

/* A lone column "hemisphere" is other data, unless the latitudes lack the signs that it has. */
static void warn_of_unsigned_south(const finder *f)
{
    const gp_table *table = f->table;
    int column = gp_column_named(table, "hemisphere"), latitudes = f->columns->axis[GP_Y];
    bool is_signed = f->columns->hemisphere[GP_Y] >= 0 || f->columns->reversed[GP_Y];
    if (column < 0 || is_signed || has_value(table, latitudes, '\0'))
        return;
    GP_EACH_ROW (table, row)
        if (gp_word_in(gp_cell(row, column), "s|south|southern") &&
            gp_is_number(gp_cell(row, latitudes))) {
            gp_warn(f->diag, gp_row_where(table, row),
                    "the latitude %s is read as north, though '%s' says south; call that column "
                    "lat_hemisphere to apply it",
                    gp_cell(row, latitudes), table->names[column]);
            return;
        }
}

static void warn_of_stray_hemispheres(const finder *f)
{
    const gp_table *table = f->table;
    int stray[GP_AXES] = {-1, -1};
    for (int c = 0; c < table->column_count; c++)
        for (gp_axis axis = GP_X; axis < GP_AXES; axis++)
            if (f->columns->hemisphere[axis] < 0 && holds_hemispheres(table, c, axis))
                stray[axis] = c;
    if (stray[GP_X] >= 0 && stray[GP_Y] >= 0 && !has_value(table, f->columns->axis[GP_X], '\0') &&
        !has_value(table, f->columns->axis[GP_Y], '\0'))
        gp_warn(f->diag, table->where,
                "columns %d and %d are not taken for hemispheres; if they are, call them NS and EW",
                stray[GP_Y] + 1, stray[GP_X] + 1);
}

static bool find_sign(finder *f, gp_axis axis)
{
    int column = f->columns->axis[axis];
    const char *heading = f->table->names[column];
    gp_direction direction = gp_heading_direction(heading, axis);
    if (direction == GP_COUNTS_FORWARDS || has_value(f->table, column, '\0'))
        return true;
    f->columns->reversed[axis] = true;
    return direction == GP_COUNTS_BACKWARDS ||
           gp_guess(f->diag, f->table->where,
                    "'%s' is taken to count %s; write the heading as '%s', or without the letter",
                    heading, axis == GP_X ? "westwards" : "southwards",
                    axis == GP_X ? "Longitude (W)" : "Latitude (S)");
}

/* A heading may say that its plain numbers are no decimal degrees. */
static bool justify_unit(const finder *f)
{
    int column = f->columns->axis[GP_Y];
    const char *heading = f->table->names[column];
    const char *unit = gp_has_word(heading, "rad|radian|radians") ? "radians"
                       : strstr(gp_squeeze(heading).text, "ddmm") ? "degrees and minutes"
                                                                  : NULL;
    return !unit || !gp_column_is_mostly(f->table, column, gp_is_number) ||
           gp_guess(f->diag, f->table->where,
                    "'%s' is read as decimal degrees; if it holds %s, write them like -12.5 or "
                    "12\u00B030'S, and otherwise rename it",
                    heading, unit);
}

/* O is oeste, ouest or ovest, but also Ost or oost. */
static bool find_letter_o(finder *f)
{
    int column = f->columns->axis[GP_X];
    if (!has_value(f->table, column, 'O'))
        return true;
    const char *heading = f->table->names[column];
    bool beside_east = has_value(f->table, column, 'E'),
         beside_west = has_value(f->table, column, 'W');
    if (beside_east != beside_west)
        f->columns->letter_o = beside_east ? 'W' : 'E';
    else if (gp_has_word(heading, "longitud|longitudine"))
        f->columns->letter_o = 'W';
    else if (gp_word_in(gp_squeeze(heading).text, "l\u00E4nge|l\u00E4ngengrad|laenge|lengtegraad"))
        f->columns->letter_o = 'E';
    return !f->columns->letter_o ||
           gp_guess(f->diag, f->table->where,
                    "the O in the longitudes is taken for %s; write W or E",
                    f->columns->letter_o == 'W' ? "west" : "east");
}

static bool uses_decimal_commas(const gp_table *table, const gp_columns *columns)
{
    GP_EACH_ROW (table, row)
        for (int axis = 0; axis < GP_AXES; axis++) {
            const char *cell = gp_cell(row, columns->axis[axis]);
            if (strchr(cell, ',') && (table->delimiter == ';' || !gp_has_ambiguous_comma(cell)) &&
                gp_looks_like_coordinate(cell))
                return true;
        }
    return false;
}

bool gp_units_find(const gp_table *table, const gp_import_options *options, gp_columns *columns,
                   gp_diag *diag)
{
    finder f = {table, columns, diag};
    columns->decimal_commas = uses_decimal_commas(table, columns);
    if (options->planar)
        return true;
    find_subunits(&f, GP_X);
    find_subunits(&f, GP_Y);
    find_hemispheres(&f);
    warn_of_stray_units(&f);
    warn_of_stray_hemispheres(&f);
    for (gp_axis axis = GP_X; axis < GP_AXES; axis++)
        if (!justify_subunit(&f, axis, 0) || !justify_subunit(&f, axis, 1) ||
            !justify_hemisphere(&f, axis) || (!options->swap && !find_sign(&f, axis)))
            return false;
    warn_of_unsigned_south(&f);
    return justify_unit(&f) && find_letter_o(&f);
}
