#include "base/value.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/words.h"

enum { LONGEST_NUMBER = 80 };

/* A placeholder lies this many times farther from zero than any real value. */
static const double OUTLYING = 3;

bool gp_is_missing(const char *text)
{
    if (isdigit((unsigned char)text[*text == '-']))
        return false;
    return gp_word_in(text,
                      "|na|n/a|n.a.|n.a|<na>|#n/a|#na|#nv|nan|nat|null|<null>|none|nil|nd|n.d.|"
                      "n/d|\\n|?|??|???|.|-|--|---|\u2013|\u2014|unknown|missing|no data|"
                      "not available|not applicable|not collected|not provided|not recorded|"
                      "not determined|restricted access|#value!|#div/0!|#ref!|#num!|#null!|"
                      "#name?|xxxx-xx-xx") ||
           gp_text_after(text, "missing: "); /* INSDC adds the reason */
}

bool gp_is_all_nines(double number)
{
    if (number > -99 && number < 999)
        return false;
    gp_number_text digits = gp_format_real(fabs(number), 6);
    return digits.text[strspn(digits.text, "9.")] == '\0';
}

/* The bytes in a mark that parts thousands, or 0. */
static size_t group_mark_length(const char *at, char decimal_mark)
{
    if (*at == (decimal_mark == '.' ? ',' : '.') || *at == '\'')
        return 1;
    return strncmp(at, "\u2019", 3) == 0 ? 3 : gp_space_length(at);
}

/* Copies the digits before the decimal mark. NULL unless they come in threes, or as in India in
 * twos before a last three. */
static const char *take_whole_part(const char *at, char mark, char **to)
{
    const bool starts_with_zero = *at == '0';
    for (int group = 0;; group++) {
        size_t digits = strspn(at, "0123456789");
        memcpy(*to, at, digits);
        *to += digits;
        at += digits;
        size_t gap = group_mark_length(at, mark);
        if (gap == 0 || !isdigit((unsigned char)at[gap]))
            return group == 0 || digits == 3 ? at : NULL;
        if (starts_with_zero || digits > 3 || digits < (group == 0 ? 1u : 2u))
            return NULL;
        at += gap;
    }
}

bool gp_value_number(const char *text, char mark, double *number)
{
    if (mark == '.' && gp_parse_real(text, number))
        return true;
    char plain[LONGEST_NUMBER + 1], *to = plain;
    if (strlen(text) > LONGEST_NUMBER)
        return false;
    size_t sign = strncmp(text, "\u2212", 3) == 0 ? 3 : *text == '-' || *text == '+';
    if (sign > 0 && *text != '+')
        *to++ = '-';
    const char *at = take_whole_part(text + sign, mark, &to);
    if (!at)
        return false;
    if (*at == mark) {
        *to++ = '.';
        at++;
    }
    size_t rest = strspn(at, "0123456789eE+-");
    memcpy(to, at, rest);
    to[rest] = '\0';
    return gp_word_in(at + rest, "|%| %") && gp_parse_real(plain, number);
}

/* One way to read a column. */
typedef struct {
    gp_value_kind kind;
    char mark;
    gp_date_order order;
    bool has_eras; /* beside dates like 500 BCE, any number is a year */
} notation;

static bool read_cell(notation way, const char *cell, double *value)
{
    if (way.kind == GP_VALUES_NUMBERS)
        return gp_value_number(cell, way.mark, value);
    return (way.has_eras && gp_value_number(cell, '.', value)) ||
           gp_value_date(cell, way.order, value);
}

typedef struct {
    int read, unread, first_unread;
} fit;

/* Stops once the notation can no longer fit most cells. */
static fit read_cells(notation way, const char *const *cells, int count, double *values)
{
    fit found = {.first_unread = -1};
    for (int i = 0; i < count && found.unread <= found.read + count - i; i++) {
        values[i] = NAN;
        if (!cells[i] || gp_is_missing(cells[i]))
            continue;
        if (read_cell(way, cells[i], &values[i]))
            found.read++;
        else if (found.unread++ == 0)
            found.first_unread = i;
    }
    return found;
}

/* The first cell that has another value in the other notation, if that one fits every cell. */
static int find_ambiguous(notation other, const char *const *cells, int count, const double *values)
{
    int first = -1;
    for (int i = 0; i < count; i++) {
        double value;
        if (isnan(values[i]))
            continue;
        if (!read_cell(other, cells[i], &value))
            return -1;
        if (first < 0 && value != values[i])
            first = i;
    }
    return first;
}

/* A point is the usual decimal mark, so 1.234 is in doubt only beside decimal commas, and there
 * only if no cell like 1.234,5 shows that points part thousands. */
static int find_ambiguous_number(char mark, const char *const *cells, int count,
                                 const double *values)
{
    int pointed = -1, with_comma = -1;
    for (int i = count - 1; i >= 0; i--) {
        bool point = !isnan(values[i]) && strchr(cells[i], '.');
        bool comma = !isnan(values[i]) && strchr(cells[i], ',');
        if (point && comma)
            return -1;
        pointed = point ? i : pointed;
        with_comma = comma ? i : with_comma;
    }
    if (mark == ',')
        return pointed;
    notation commas = {GP_VALUES_NUMBERS, .mark = ','};
    return with_comma >= 0 && find_ambiguous(commas, cells, count, values) >= 0 ? with_comma : -1;
}

static int drop_placeholders(double *values, int count)
{
    double least = INFINITY, most = -INFINITY;
    for (int i = 0; i < count; i++)
        if (!isnan(values[i]) && !gp_is_all_nines(values[i])) {
            least = fmin(least, values[i]);
            most = fmax(most, values[i]);
        }
    double reach = OUTLYING * fmax(fabs(least), fabs(most));
    int first = -1;
    for (int i = count - 1; i >= 0 && least <= most; i--) {
        bool stands_out = fabs(values[i]) > reach || (values[i] <= -999 && least >= 0);
        if (stands_out && gp_is_all_nines(values[i])) {
            values[i] = NAN;
            first = i;
        }
    }
    return first;
}

/* Dates like 20200315, with their eight digits, are numbers too. */
static bool holds_compact_dates(const char *const *cells, int count, const double *values)
{
    double year;
    for (int i = 0; i < count; i++)
        if (!isnan(values[i]) && !(values[i] > 1e7 && gp_value_date(cells[i], GP_DAY_FIRST, &year)))
            return false;
    return true;
}

static gp_column_values describe(notation way, const char *const *cells, int count, double *values)
{
    gp_column_values column = {way.kind, way.mark, way.order, -1, -1, -1};
    if (way.kind == GP_VALUES_NUMBERS) {
        column.ambiguous = find_ambiguous_number(way.mark, cells, count, values);
        column.placeholder = drop_placeholders(values, count);
    } else if (way.order == GP_DAY_FIRST) {
        way.order = GP_MONTH_FIRST;
        column.ambiguous = find_ambiguous(way, cells, count, values);
    }
    return column;
}

static bool has_eras(const char *const *cells, int count)
{
    double year;
    for (int i = 0; i < count; i++)
        if (cells[i] && gp_value_era(cells[i], &year))
            return true;
    return false;
}

gp_column_values gp_values_read(const char *const *cells, int count, double *values)
{
    bool eras = has_eras(cells, count);
    const notation ways[] = {{GP_VALUES_NUMBERS, '.', GP_DAY_FIRST, false},
                             {GP_VALUES_NUMBERS, ',', GP_DAY_FIRST, false},
                             {GP_VALUES_DATES, '.', GP_DAY_FIRST, eras},
                             {GP_VALUES_DATES, '.', GP_MONTH_FIRST, eras}};
    gp_column_values text = {GP_VALUES_TEXT, '.', GP_DAY_FIRST, -1, -1, -1};
    int most_read = 0;
    GP_EACH (way, ways, GP_LENGTH(ways)) {
        fit found = read_cells(*way, cells, count, values);
        if (found.read > 0 && found.unread == 0 &&
            (way->kind == GP_VALUES_DATES || !holds_compact_dates(cells, count, values)))
            return describe(*way, cells, count, values);
        if (found.read > found.unread && found.read > most_read) {
            most_read = found.read;
            text.first_unparsed_cell = found.first_unread;
        }
    }
    for (int i = 0; i < count; i++)
        values[i] = NAN;
    return text;
}
