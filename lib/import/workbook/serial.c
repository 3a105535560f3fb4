#include "import/workbook/serial.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <time.h>

enum { SECONDS_PER_DAY = 86400, LAST_DAY = 2958465 /* in the year 9999 */ };
/* The number of 1 January 1970. Excel counts a 29 February 1900, which never was. */
enum { EPOCH_FROM_1900 = 25569, EPOCH_FROM_1904 = 24107, FALSE_LEAP_DAY = 60 };

gp_shown gp_builtin_format_shows(int number)
{
    if (number == 17)
        return GP_SHOWS_MONTH;
    if ((number >= 18 && number <= 21) || number == 32 || number == 33 ||
        (number >= 45 && number <= 47))
        return GP_SHOWS_TIME;
    bool is_east_asian = (number >= 27 && number <= 36) || (number >= 50 && number <= 58);
    return (number >= 14 && number <= 22) || is_east_asian ? GP_SHOWS_DAY : GP_SHOWS_NUMBER;
}

/* Steps over quoted or escaped text, padding, and colours or locales in brackets, but not "[h]". */
static const char *skip_literal(const char *at)
{
    if (*at == '"' || (*at == '[' && at[1 + strspn(at + 1, "hHmMsS")] != ']')) {
        const char *end = strchr(at + 1, *at == '"' ? '"' : ']');
        return end ? end + 1 : at + strlen(at);
    }
    return strchr("\\_*", *at) && at[1] ? at + 2 : at;
}

/* A hemisphere may stand in the format alone, after a degree sign. */
static gp_shown number_shown_by(const char *code)
{
    const char *degree = strstr(code, "\u00B0");
    if (!degree || degree > code + strcspn(code, ";"))
        return GP_SHOWS_NUMBER;
    const char *letter = degree + strspn(degree, "\u00B0 \"\\");
    if (!*letter || isalpha((unsigned char)letter[1]))
        return GP_SHOWS_NUMBER;
    return *letter == 'S' ? GP_SHOWS_SOUTH : *letter == 'W' ? GP_SHOWS_WEST : GP_SHOWS_NUMBER;
}

gp_shown gp_format_code_shows(const char *code)
{
    bool has['z' + 1] = {false};
    for (const char *at = code; *at && *at != ';';) {
        const char *next = skip_literal(at);
        if (next == at && (unsigned char)*at <= 'z')
            has[tolower((unsigned char)*at)] = true;
        at = next > at ? next : at + 1;
    }
    if (has['#'] || (has['0'] && !has['s']) || has['g']) /* "General", or a number with a unit */
        return number_shown_by(code);
    if (has['d'])
        return GP_SHOWS_DAY;
    if (has['h'] || has['s'])
        return GP_SHOWS_TIME;
    return has['m'] ? GP_SHOWS_MONTH : has['y'] ? GP_SHOWS_YEAR : GP_SHOWS_NUMBER;
}

/* Hours run on past a day, since people format degrees, minutes and seconds as a duration. */
static const char *duration_text(double days, gp_arena *arena)
{
    long long hundredths = llround(fabs(days) * SECONDS_PER_DAY * 100), seconds = hundredths / 100;
    const char *fraction =
        hundredths % 100 ? gp_arena_format(arena, ".%02lld", hundredths % 100) : "";
    return gp_arena_format(arena, "%s%lld:%02lld:%02lld%s", days < 0 ? "-" : "", seconds / 3600,
                           seconds / 60 % 60, seconds % 60, fraction);
}

static const char *date_text(double days, gp_shown shown, bool from_1904, gp_arena *arena)
{
    int epoch = from_1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900 - (days < FALSE_LEAP_DAY);
    time_t seconds = (time_t)llround((days - epoch) * SECONDS_PER_DAY);
    struct tm date = {0};
    gmtime_r(&seconds, &date);
    const char *format = shown == GP_SHOWS_YEAR           ? "%Y"
                         : shown == GP_SHOWS_MONTH        ? "%Y-%m"
                         : seconds % SECONDS_PER_DAY == 0 ? "%Y-%m-%d"
                                                          : "%Y-%m-%d %H:%M:%S";
    char text[32];
    return gp_arena_slice(arena, text, strftime(text, sizeof text, format, &date));
}

const char *gp_serial_text(double number, gp_shown shown, bool from_1904, gp_arena *arena)
{
    if (shown == GP_SHOWS_SOUTH || shown == GP_SHOWS_WEST)
        return gp_arena_format(arena, "%.15g\u00B0%c", number, shown == GP_SHOWS_SOUTH ? 'S' : 'W');
    if (shown == GP_SHOWS_NUMBER || fabs(number) > LAST_DAY ||
        (number < 0 && shown != GP_SHOWS_TIME))
        return gp_arena_format(arena, "%.15g", number);
    return shown == GP_SHOWS_TIME ? duration_text(number, arena)
                                  : date_text(number, shown, from_1904, arena);
}
