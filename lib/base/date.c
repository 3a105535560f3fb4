/* The dates of base/value.h. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/value.h"
#include "base/words.h"

enum { UNKNOWN = -1, MOST_PARTS = 3, CENTURY_PIVOT = 50, FIRST_YEAR = 1000, LAST_YEAR = 2200 };
/* Eight digits that start lower are more likely a number than a date like 20200315. */
enum { FIRST_COMPACT_YEAR = 1800 };

/* A run of digits, a run of X, or a month's name. */
typedef struct {
    int number, digits; /* a name has no digits */
} part;

typedef struct {
    part parts[MOST_PARTS];
    int count;
    char separator;     /* after the first part */
    double time_of_day; /* as a share of the day */
} written_date;

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (leap && month == 2);
}

/* Month 13 gives the length of the year. */
static int days_before(int year, int month)
{
    int days = 0;
    for (int earlier = 1; earlier < month; earlier++)
        days += days_in_month(year, earlier);
    return days;
}

static int month_named(const char *name, size_t length)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (int i = 0; length >= 3 && i < GP_LENGTH(months); i++)
        if (strncasecmp(name, months[i], length) == 0)
            return i + 1;
    return 0;
}

static int number_at(const char *at, size_t digits)
{
    int number = 0;
    for (size_t i = 0; i < digits; i++)
        number = 10 * number + at[i] - '0';
    return number;
}

/* Returns the text after the part, or NULL. */
static const char *take_part(const char *at, part *taken)
{
    size_t digits = strspn(at, "0123456789"), blanks = strspn(at, "Xx?"), letters = 0;
    while (isalpha((unsigned char)at[digits + letters]))
        letters++;
    if (digits > 0 && digits <= 4) {
        *taken = (part){number_at(at, digits), (int)digits};
        char suffix[3] = {0};
        memcpy(suffix, at + digits, letters == 2 ? 2 : 0);
        return at + digits + (gp_word_in(suffix, "st|nd|rd|th") ? 2 : 0);
    }
    if (blanks == 2) {
        *taken = (part){UNKNOWN, 2};
        return at + blanks;
    }
    *taken = (part){digits == 0 ? month_named(at, letters) : 0, 0};
    return taken->number > 0 ? at + letters : NULL;
}

/* Reads "14:30", "2:30:15.5 PM" or "14:30:15+01:00". The zone is left as it is. */
static bool read_time(const char *at, double *share)
{
    size_t digits = strspn(at, "0123456789");
    if (digits < 1 || digits > 2 || at[digits] != ':' || strspn(at + digits + 1, "0123456789") != 2)
        return false;
    int hour = number_at(at, digits), minute = number_at(at + digits + 1, 2);
    at += strspn(at, "0123456789:.");
    at += strspn(at, " ");
    if (gp_word_in(at, "am|pm"))
        hour = hour % 12 + (gp_word_in(at, "pm") ? 12 : 0);
    else if (!gp_word_in(at, "z|utc|gmt") && at[strspn(at, "+-0123456789:")] != '\0')
        return false;
    *share = (hour + minute / 60.0) / 24;
    return hour < 24 && minute < 60;
}

static bool split_date(const char *at, written_date *date)
{
    *date = (written_date){.time_of_day = 0.5};
    while (*at && date->count < MOST_PARTS) {
        if (date->count == 1)
            date->separator = *at;
        if (date->count > 0)
            at += strspn(at, "-/., ");
        at = take_part(at, &date->parts[date->count++]);
        if (!at)
            return false;
    }
    return *at == '\0' || ((*at == 'T' || *at == ' ') && read_time(at + 1, &date->time_of_day));
}

static bool decimal_year(int year, int month, int day, double time_of_day, double *result)
{
    if (year < FIRST_YEAR || year > LAST_YEAR || month > 12)
        return false;
    if (day > (month > 0 ? days_in_month(year, month) : 0))
        return false;
    double length = days_before(year, 13), days = length / 2;
    if (month > 0)
        days = days_before(year, month) +
               (day > 0 ? day - 1 + time_of_day : days_in_month(year, month) / 2.0);
    *result = year + days / length;
    return true;
}

/* Codes like 4.3.11, 10-12 and 2020.10 are no dates. */
static bool is_code(const written_date *date)
{
    const part *first = &date->parts[0], *last = &date->parts[date->count - 1];
    if (first->digits == 0 || date->parts[1].digits == 0)
        return date->count == 2 && first->digits != 4 && last->digits != 4 &&
               date->separator != '-';
    bool has_full_year = first->digits == 4 || last->digits == 4;
    if (date->count == 2)
        return !has_full_year || !strchr("-/", date->separator);
    bool is_padded = first->digits >= 2 && date->parts[1].digits >= 2;
    return date->separator == ',' || (!has_full_year && date->separator != '/' && !is_padded);
}

static bool interpret(const written_date *date, gp_date_order order, double *result)
{
    const part *parts = date->parts;
    bool year_first = parts[0].digits == 4;
    part year = parts[year_first ? 0 : date->count - 1], month = parts[year_first];
    part day = {UNKNOWN, 2};
    if (date->count == 3 && year_first) {
        day = parts[2];
    } else if (date->count == 3) {
        bool month_first = parts[0].digits == 0 || (parts[1].digits > 0 && order == GP_MONTH_FIRST);
        month = parts[!month_first];
        day = parts[month_first];
    }
    if (year.digits == 2 && year.number != UNKNOWN)
        year.number += year.number < CENTURY_PIVOT ? 2000 : 1900;
    return month.digits <= 2 && day.digits > 0 && day.digits <= 2 &&
           decimal_year(year.number, month.number, day.number, date->time_of_day, result);
}

/* Takes one number among words, of which one names an era. */
bool gp_value_era(const char *text, double *year)
{
    enum { CODE_DIGITS = 2 }; /* "AD12" and "BC1" are codes */
    const char *digits = text + strcspn(text, "0123456789"), *rest = text;
    size_t length = strspn(digits, "0123456789.,");
    char number[16] = {0};
    bool has_one_number = length > 0 && !strpbrk(digits + length, "0123456789");
    if (!has_one_number || length >= sizeof number || strpbrk(text, "-_"))
        return false;
    if (digits > text && isalpha((unsigned char)digits[-1]) && length <= CODE_DIGITS)
        return false;
    for (gp_word word; *(word = gp_next_word(&rest)).text;)
        if (!gp_word_in(word.text, "bc|bce|ad|ce|bp|ybp|ka|kya|kyr|c|ca|circa|cal|y|yr|yrs|years"))
            return false;
    memcpy(number, digits, length);
    if (!gp_value_number(number, '.', year))
        return false;
    bool is_thousands = gp_has_word(text, "ka|kya|kyr");
    if (is_thousands || gp_has_word(text, "bp|ybp"))
        *year = GP_RADIOCARBON_PRESENT - *year * (is_thousands ? 1000 : 1);
    else if (gp_has_word(text, "bc|bce"))
        *year = -*year;
    else if (!gp_has_word(text, "ad|ce"))
        return false;
    return fabs(*year) < GP_MOST_YEARS;
}

bool gp_value_date(const char *text, gp_date_order order, double *year)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 8 && text[digits] == '\0') {
        int month = number_at(text + 4, 2), day = number_at(text + 6, 2);
        return number_at(text, 4) >= FIRST_COMPACT_YEAR && month > 0 && day > 0 &&
               decimal_year(number_at(text, 4), month, day, 0.5, year);
    }
    if (gp_parse_real(text, year)) {
        *year += text[digits] == '\0' ? 0.5 : 0;
        return digits == 4 && *year >= FIRST_YEAR && *year <= LAST_YEAR;
    }
    written_date date;
    if (split_date(text, &date) && date.count >= 2)
        return !is_code(&date) && interpret(&date, order, year);
    return gp_value_era(text, year);
}

bool gp_value_sure_date(const char *text, double *year)
{
    double otherwise;
    return gp_value_date(text, GP_DAY_FIRST, year) &&
           (!gp_value_date(text, GP_MONTH_FIRST, &otherwise) || otherwise == *year);
}

double gp_date_vagueness(const char *text)
{
    static const double YEAR = 0.55, MONTH = 0.05; /* a little over half of each */
    written_date date;
    size_t digits = strspn(text, "0123456789");
    if (gp_is_number(text))
        return digits == 8 || strchr(text, '.') ? 0 : YEAR;
    if (!split_date(text, &date))
        return YEAR;
    int known = 0;
    for (int i = 0; i < date.count; i++)
        known += date.parts[i].number > 0 || (i == MOST_PARTS - 1 && date.parts[0].digits < 4);
    return known == MOST_PARTS ? 0 : known == 2 ? MONTH : YEAR;
}

/* In a name, two numbers are a year and a month only as in 2016-03: "Texas/12/2009" has a serial
 * number. Three need a full year or a month's name. */
static bool read_date_in_name(char *text)
{
    written_date date;
    double year;
    bool has_underscore = strchr(text, '_');
    for (char *mark = text; (mark = strchr(mark, '_'));)
        *mark = '-';
    if (!gp_value_date(text, GP_DAY_FIRST, &year) && !gp_value_date(text, GP_MONTH_FIRST, &year))
        return false;
    if (gp_is_number(text))
        return true;
    if (!split_date(text, &date))
        return false;
    const part *parts = date.parts;
    if (parts[0].digits == 0 || parts[1].digits == 0)
        return true;
    if (date.count == 2)
        return parts[0].digits == 4 && date.separator == '-' && !has_underscore;
    return parts[0].digits == 4 || parts[2].digits == 4;
}

const char *gp_next_date_in_name(const char **name, gp_arena *arena)
{
    enum { SHORTEST = 4, LONGEST = 20 };
    for (const char *start = *name; *start; start++) {
        bool starts_field =
            start == *name || (!isalnum((unsigned char)start[-1]) &&
                               !(start[-1] == '.' && isdigit((unsigned char)*start)));
        size_t room = starts_field && isalnum((unsigned char)*start) ? strcspn(start, "|@") : 0;
        if (room > 0 && !isdigit((unsigned char)*start) && !month_named(start, GP_MIN(room, 3)))
            continue;
        for (size_t length = GP_MIN(room, LONGEST); length >= SHORTEST; length--) {
            char text[LONGEST + 1] = {0};
            if (isalnum((unsigned char)start[length]) || !isalnum((unsigned char)start[length - 1]))
                continue;
            memcpy(text, start, length);
            if (read_date_in_name(text)) {
                *name = start + length;
                return gp_arena_copy(arena, text);
            }
        }
    }
    return NULL;
}

gp_number_text gp_format_date(double year)
{
    static const double ROUNDING = 1e-6; /* of a day */
    int whole = (int)floor(fmax(-1e9, fmin(1e9, year))), month = 1;
    int length = days_before(whole, 13);
    int day = (int)fmax(0, fmin((year - whole) * length + ROUNDING, length - 1));
    for (; day >= days_in_month(whole, month); month++)
        day -= days_in_month(whole, month);
    gp_number_text date;
    if (whole < 0)
        snprintf(date.text, sizeof date.text, "%d BCE", -whole);
    else
        snprintf(date.text, sizeof date.text, "%04d-%02d-%02d", whole, month, day + 1);
    return date;
}
