/* Values as users write them: missing ones, numbers and dates, alone or a column at a time. */
#ifndef GP_BASE_VALUE_H
#define GP_BASE_VALUE_H

#include <stdbool.h>

#include "base/memory.h"
#include "base/number.h"

/* Whether a cell is empty or says that it has no value, as "NA", "#N/A" and "missing" do. */
bool gp_is_missing(const char *text);
/* Whether a number is a run of nines such as -99, -999 or 9999.9, which may stand for none. */
bool gp_is_all_nines(double number);

/* Takes an exponent, a final '%', and thousands parted by spaces, apostrophes, or the one of '.'
 * and ',' that is not the decimal `mark`. */
bool gp_value_number(const char *text, char mark, double *number);

typedef enum { GP_DAY_FIRST, GP_MONTH_FIRST } gp_date_order;

/* "BP" counts back from the first of these years, and no date is farther from 0 than the second. */
enum { GP_RADIOCARBON_PRESENT = 1950, GP_MOST_YEARS = 10000000 };

/* A date as a decimal year: 2020-03-15, 2020-03, 2020-XX-XX, 15/03/2020, 15-Mar-20, March 2020,
 * 20200315 or 2020.2, with any time of day. Without a time it is the middle of its day, month or
 * year. Years of two digits run from 1950 to 2049. The order matters only where it is not shown.
 * It may also be a year with an era. */
bool gp_value_date(const char *text, gp_date_order order, double *year);
/* The same for a date that stands alone; false too if its day and month could be swapped. */
bool gp_value_sure_date(const char *text, double *year);
/* A year such as 1708 BCE, which is negative, AD 540, 3200 cal BP or 12 ka. */
bool gp_value_era(const char *text, double *year);
/* How many years a sample may lie from such a date or a plain year, for want of a day or month. */
double gp_date_vagueness(const char *text);
/* The next date inside a name such as "s1_2016-01-31_fox" or "s1|2016_01_31", in a form that
 * gp_value_date reads, or NULL. Moves *name past it. */
const char *gp_next_date_in_name(const char **name, gp_arena *arena);
/* The day of a decimal year, as 2020-03-15; or before the year 1, as 500 BCE. */
gp_number_text gp_format_date(double year);

typedef enum { GP_VALUES_TEXT, GP_VALUES_NUMBERS, GP_VALUES_DATES } gp_value_kind;

/* What a column holds. The ints are indices of its cells, or -1. */
typedef struct {
    gp_value_kind kind;  /* text if every cell is missing; plain years are numbers */
    char mark;           /* of numbers */
    gp_date_order order; /* of dates */
    /* A cell such as 03/04/2020 or 1,234 that the column lets be read in two ways. The day is then
     * taken first, and three digits after a mark as thousands. */
    int ambiguous;
    /* A run of nines far from the other numbers. It and its equals count as missing. */
    int placeholder;
    /* In text that is mostly numbers or dates, the first cell that is not. */
    int first_unparsed_cell;
} gp_column_values;

/* Reads `count` cells, of which any may be NULL, in one way. Fills as many values, with NAN for
 * missing cells and for all cells of text. */
gp_column_values gp_values_read(const char *const *cells, int count, double *values);

#endif
