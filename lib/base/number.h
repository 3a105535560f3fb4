/* Numbers as text. Each parser takes the whole string: no spaces, hex, "nan" or "inf".
 * No program sets a locale, so the decimal mark is always a point. */
#ifndef GP_BASE_NUMBER_H
#define GP_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* A coordinate in millionths of a frame unit. */
typedef int64_t gp_fixed;

#define GP_FIXED_ONE INT64_C(1000000)
/* With GP_MAX_LEAVES, this keeps every product in the predicates within 128 bits. */
#define GP_FIXED_MAX (INT64_C(1000000000) * GP_FIXED_ONE)

bool gp_parse_integer(const char *text, int64_t *value);
/* The index from 0 of a number from 1 to `count`; -1 for any other text. */
int gp_parse_ordinal(const char *text, int count);
bool gp_parse_real(const char *text, double *value);
/* Rounds half to even at the sixth decimal. False beyond GP_FIXED_MAX too. */
bool gp_parse_fixed(const char *text, gp_fixed *value);

/* Rounds, and clamps to GP_FIXED_MAX. */
gp_fixed gp_fixed_from_real(double value);

static inline double gp_fixed_to_real(gp_fixed value)
{
    return (double)value / (double)GP_FIXED_ONE;
}

/* Into rising order; none may be NAN. */
void gp_sort_reals(double *values, int count);
/* The value that sorting would put at this index, in linear time. The values change places. */
double gp_select_real(double *values, int count, int rank);
/* Likewise the middle one of at least one value; of two, the greater. */
double gp_median(double *values, int count);

/* Returned by value, so that gp_format_fixed(x).text can be an argument. */
typedef struct {
    char text[40];
} gp_number_text;

/* Without trailing zeros. */
gp_number_text gp_format_fixed(gp_fixed value);
/* At most `decimals` (up to 15) decimals, without trailing zeros and never "-0". */
gp_number_text gp_format_real(double value, int decimals);

#endif
