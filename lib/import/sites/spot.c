#include "import/sites/spot.h"

#include <math.h>
#include <string.h>

#include "import/formats.h"

/* 1e-8 degrees are a millimetre. */
enum { DECIMALS = 12, SEXAGESIMAL_DECIMALS = 8 };

gp_spot_reader gp_spot_reader_for(const gp_import_options *options, gp_arena *arena, gp_diag *diag)
{
    return (gp_spot_reader){.options = options,
                            .reversed[GP_X] = options->west_positive,
                            .swap_advice = options->swap ? "leave out --swap" : "use --swap",
                            .arena = arena,
                            .diag = diag};
}

double gp_standard_longitude(double longitude)
{
    return fabs(longitude) > 180 ? remainder(longitude, 360) : longitude;
}

/* The digits as they came, less idle zeros, so that 40, 40.0 and 40,00 give the same stream. */
static const char *standard_text(const gp_spot_reader *reader, const gp_coordinate *given,
                                 double value)
{
    const char *digits = given->decimal + strspn(given->decimal, "0");
    bool has_exponent = strpbrk(digits, "eE");
    bool is_changed = given->sexagesimal || fabs(value) != fabs(given->value);
    if (is_changed || value == 0 || (has_exponent && !reader->options->planar))
        return gp_arena_copy(
            reader->arena,
            gp_format_real(value, given->sexagesimal ? SEXAGESIMAL_DECIMALS : DECIMALS).text);
    size_t length = strlen(digits);
    if (strchr(digits, '.') && !has_exponent) {
        while (digits[length - 1] == '0')
            length--;
        length -= digits[length - 1] == '.';
    }
    char text[GP_LONGEST_COORDINATE + 3], *end = text;
    if (value < 0)
        *end++ = '-';
    if (*digits == '.')
        *end++ = '0';
    memcpy(end, digits, length);
    return gp_arena_slice(reader->arena, text, (size_t)(end - text) + length);
}

bool gp_spot_fail_out_of_range(const gp_spot_reader *reader, gp_point point, gp_where where)
{
    gp_number_text x = gp_format_real(point.x, 6), y = gp_format_real(point.y, 6);
    if (fabs(point.y) > 90 && fabs(point.y) <= 360 && fabs(point.x) <= 90)
        return gp_fail(reader->diag, where,
                       "latitude %s is out of range (-90 to 90); correct it, or if latitude and "
                       "longitude are swapped, %s",
                       y.text, reader->swap_advice);
    if (!gp_check_foreign_point(point.x, point.y, where, reader->diag))
        return false;
    bool is_latitude = fabs(point.y) > 90;
    return gp_fail(reader->diag, where,
                   "%s %s is out of range (%s); give degrees, or use --planar for other units",
                   is_latitude ? "latitude" : "longitude", is_latitude ? y.text : x.text,
                   is_latitude ? "-90 to 90" : "-180 to 180, or 0 to 360");
}

bool gp_is_on_globe(gp_point point)
{
    return fabs(point.y) <= 90 && point.x >= -180 && point.x <= 360;
}

static bool read_axis(const gp_spot_reader *reader, const char *text, gp_axis axis, gp_where where,
                      gp_coordinate *coordinate)
{
    static const char *const names[2][GP_AXES] = {{"longitude", "latitude"}, {"x", "y"}};
    bool planar = reader->options->planar;
    const char *name = names[planar][axis];
    if (!gp_coordinate_parse(text, coordinate) ||
        (planar && (coordinate->sexagesimal || coordinate->hemisphere)))
        return gp_fail(reader->diag, where, "%s '%s' is not a number; write it like -12.5%s", name,
                       text, planar ? "" : " or 12\u00B030'S, or leave the cell empty");
    if (planar && fabs(coordinate->value) > GP_MOST_PLANAR)
        return gp_fail(reader->diag, where, "%s '%s' is out of range; scale it to within 1e15",
                       name, text);
    if (coordinate->hemisphere == 'O' && axis == GP_X) {
        if (!reader->letter_o)
            return gp_fail(reader->diag, where,
                           "the O in '%s' may be west (oeste, ouest) or east (Ost); write W or E",
                           text);
        coordinate->hemisphere = reader->letter_o;
        coordinate->value *= reader->letter_o == 'W' && coordinate->value > 0 ? -1 : 1;
    }
    if (coordinate->hemisphere && !strchr(axis == GP_X ? "EW" : "NS", coordinate->hemisphere))
        return gp_fail(reader->diag, where,
                       "'%s' is not a %s; correct it, or if latitude and longitude are swapped, %s",
                       text, name, reader->swap_advice);
    return true;
}

bool gp_spot_read(const gp_spot_reader *reader, const char *x, const char *y, gp_where where,
                  gp_spot *spot)
{
    const char *text[GP_AXES] = {reader->options->swap ? y : x, reader->options->swap ? x : y};
    gp_coordinate given[GP_AXES];
    bool complete = true;
    *spot = (gp_spot){0};
    for (int axis = GP_Y; axis >= GP_X; axis--) {
        if (gp_is_missing(text[axis]))
            complete = false;
        else if (!read_axis(reader, text[axis], (gp_axis)axis, where, &given[axis]))
            return false;
    }
    if (!complete)
        return true;
    gp_point point = {given[GP_X].value, given[GP_Y].value};
    if (!reader->options->planar && !gp_is_on_globe(point))
        return gp_spot_fail_out_of_range(reader, point, where);
    double *values[GP_AXES] = {&spot->point.x, &spot->point.y};
    for (int axis = 0; axis < GP_AXES; axis++) {
        double value = given[axis].value;
        if (reader->reversed[axis] && !given[axis].hemisphere)
            value = -value;
        *values[axis] = reader->options->planar ? value : gp_standard_longitude(value);
        spot->text[axis] = standard_text(reader, &given[axis], *values[axis]);
    }
    return true;
}

gp_site *gp_spot_add(const gp_spot *spot, bool planar, int more_keys, gp_doc *doc, int node)
{
    gp_site *site = gp_doc_add_site(doc, node, 0, 0);
    gp_keys_reserve(&site->keys, &doc->arena, GP_AXES + (spot->polygon ? 2 : 0) + more_keys);
    gp_keys_append(&site->keys, &doc->arena, planar ? GP_KEY_PLANAR_X : GP_KEY_LAT,
                   spot->text[planar ? GP_X : GP_Y]);
    gp_keys_append(&site->keys, &doc->arena, planar ? GP_KEY_PLANAR_Y : GP_KEY_LON,
                   spot->text[planar ? GP_Y : GP_X]);
    if (spot->polygon)
        gp_keys_append(&site->keys, &doc->arena, GP_KEY_POLYGON, spot->polygon);
    return site;
}
