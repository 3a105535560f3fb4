#include "base/number.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIXED_DECIMALS = 6 }; /* of GP_FIXED_ONE */

static const char *skip_sign(const char *text)
{
    return text + (*text == '+' || *text == '-');
}

static const char *skip_digits(const char *text)
{
    while (*text >= '0' && *text <= '9')
        text++;
    return text;
}

static bool is_integer(const char *text)
{
    text = skip_sign(text);
    return *text != '\0' && *skip_digits(text) == '\0';
}

/* Where the digits of a decimal number end, or NULL if the text is not one. */
static const char *mantissa_end(const char *text)
{
    const char *start = skip_sign(text), *end = skip_digits(start);
    bool has_point = *end == '.';
    if (has_point)
        end = skip_digits(end + 1);
    if (end - start == has_point)
        return NULL;
    return *end == '\0' || ((*end == 'e' || *end == 'E') && is_integer(end + 1)) ? end : NULL;
}

bool gp_parse_integer(const char *text, int64_t *value)
{
    if (!is_integer(text))
        return false;
    errno = 0;
    *value = strtoll(text, NULL, 10);
    return errno == 0;
}

int gp_parse_ordinal(const char *text, int count)
{
    int64_t number;
    return gp_parse_integer(text, &number) && number >= 1 && number <= count ? (int)number - 1 : -1;
}

/* Up to 15 digits and their power of ten are exact doubles, so one division rounds as strtod does.
 */
static double short_decimal(const char *text)
{
    double digits = 0, divisor = 1;
    bool in_fraction = false;
    for (const char *at = skip_sign(text); *at; at++) {
        if (*at != '.') {
            digits = 10 * digits + (*at - '0');
            divisor *= in_fraction ? 10 : 1;
        }
        in_fraction |= *at == '.';
    }
    return (*text == '-' ? -digits : digits) / divisor;
}

bool gp_parse_real(const char *text, double *value)
{
    const char *end = mantissa_end(text);
    if (!end)
        return false;
    *value = *end == '\0' && end - text <= DBL_DIG ? short_decimal(text) : strtod(text, NULL);
    return isfinite(*value);
}

bool gp_parse_fixed(const char *text, gp_fixed *value)
{
    enum { MOST_EXPONENT = 9999 };
    const char *end = mantissa_end(text), *digit = skip_sign(text);
    int64_t exponent = 0;
    if (!end || (*end && !gp_parse_integer(end + 1, &exponent)))
        return false;
    if (exponent > MOST_EXPONENT || exponent < -MOST_EXPONENT)
        return false;

    int64_t kept =
        skip_digits(digit) - digit + exponent + FIXED_DECIMALS; /* digits before the cut */
    int64_t micro = 0;
    int first_cut = 0;
    bool more_cut = false;
    for (; digit < end && micro <= GP_FIXED_MAX; digit++) {
        if (*digit == '.')
            continue;
        if (kept > 0)
            micro = 10 * micro + (*digit - '0');
        else if (kept == 0)
            first_cut = *digit - '0';
        else
            more_cut |= *digit != '0';
        kept--;
    }
    for (; kept > 0 && micro <= GP_FIXED_MAX; kept--)
        micro *= 10;
    micro += first_cut > 5 || (first_cut == 5 && (more_cut || micro % 2 == 1));
    *value = *text == '-' ? -micro : micro;
    return micro <= GP_FIXED_MAX;
}

gp_fixed gp_fixed_from_real(double value)
{
    double limit = (double)GP_FIXED_MAX;
    return llround(fmax(-limit, fmin(limit, value * (double)GP_FIXED_ONE)));
}

static void trim_zeros(char *text)
{
    if (!strchr(text, '.'))
        return;
    char *end = text + strlen(text);
    while (end[-1] == '0')
        end--;
    end[end[-1] == '.' ? -1 : 0] = '\0';
}

gp_number_text gp_format_fixed(gp_fixed value)
{
    gp_number_text number;
    char *end = number.text + sizeof number.text, *at = end;
    *--at = '\0';
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    for (int place = 0; rest > 0 || place <= FIXED_DECIMALS; place++, rest /= 10) {
        if (place == FIXED_DECIMALS)
            *--at = '.';
        *--at = (char)('0' + rest % 10);
    }
    if (value < 0)
        *--at = '-';
    memmove(number.text, at, (size_t)(end - at));
    trim_zeros(number.text);
    return number;
}

gp_number_text gp_format_real(double value, int decimals)
{
    gp_number_text number;
    if (!(fabs(value) < 1e18)) {
        snprintf(number.text, sizeof number.text, "%.15g", value);
        return number;
    }
    snprintf(number.text, sizeof number.text, "%.*f", decimals, value);
    trim_zeros(number.text);
    return strcmp(number.text, "-0") == 0 ? (gp_number_text){"0"} : number;
}

static int rising(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

void gp_sort_reals(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, rising);
}

/* Hoare's selection. Where its pivots keep falling badly, the rest is sorted. */
double gp_select_real(double *values, int count, int rank)
{
    enum { MOST_ROUNDS = 64 };
    int low = 0, high = count - 1;
    for (int round = 0; low < high && round < MOST_ROUNDS; round++) {
        double pivot = values[rank];
        int i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (values[j] > pivot)
                j--;
            if (i > j)
                break;
            double swapped = values[i];
            values[i++] = values[j];
            values[j--] = swapped;
        }
        low = j < rank ? i : low;
        high = rank < i ? j : high;
    }
    if (low < high)
        gp_sort_reals(values + low, high - low + 1);
    return values[rank];
}

double gp_median(double *values, int count)
{
    return gp_select_real(values, count, count / 2);
}
