/* Shows a stored number as its format does. */
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <time.h>

#include "import/workbook/private.h"

enum { SECONDS_PER_DAY = 86400, LAST_DAY = 2958465 /* in the year 9999 */ };
/* The number of 1 January 1970. Excel counts a 29 February 1900, which never was. */
enum { EPOCH_FROM_1900 = 25569, EPOCH_FROM_1904 = 24107, FALSE_LEAP_DAY = 60 };

/* The numbers are those of the file format, and the first range that has one counts. */
gp_cell_format gp_builtin_format(int number)
{
    static const struct {
        int first, last;
        gp_shown shown;
    } ranges[] = {{17, 17, GP_SHOWS_MONTH}, {18, 21, GP_SHOWS_TIME}, {32, 33, GP_SHOWS_TIME},
                  {45, 47, GP_SHOWS_TIME},  {14, 22, GP_SHOWS_DAY},  {27, 36, GP_SHOWS_DAY},
                  {50, 58, GP_SHOWS_DAY}};
    GP_EACH (range, ranges, GP_LENGTH(ranges))
        if (number >= range->first && number <= range->last)
            return (gp_cell_format){.shown = range->shown};
    return (gp_cell_format){.shown = GP_SHOWS_NUMBER};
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

/* The text that a format puts round a positive number, with a 0 for each of its other marks. */
static void add_literals(const char *code, gp_buffer *text)
{
    for (const char *at = code, *next; *at && *at != ';'; at = next) {
        next = skip_literal(at);
        if (next == at)
            gp_buffer_add_char(text, (char)(strchr("-W", *next++) ? *at : '0'));
        else if (*at == '"' || *at == '\\')
            gp_buffer_add(text, at + 1, (size_t)(next - at - 1));
    }
}

/* A hemisphere or a minus may stand in the format alone. A small "s" is seconds. */
static char sign_in(const char *code)
{
    gp_buffer literals = {0};
    add_literals(code, &literals);
    const char *at = gp_buffer_text(&literals);
    char sign = *at == '-' ? '-' : '\0';
    bool has_other_words = false;
    for (gp_word word; *(word = gp_next_word(&at)).text;)
        if (gp_word_in(word.text, "s|w|south|west") && (word.text[1] || *word.text < 'a'))
            sign = (char)toupper((unsigned char)*word.text);
        else
            has_other_words |= !gp_word_in(word.text, "deg|degrees|lat|lon|long");
    gp_buffer_free(&literals);
    return (char)(has_other_words ? '\0' : sign);
}

static gp_shown shown_by_code(const char *code)
{
    bool has['z' + 1] = {false};
    for (const char *at = code; *at && *at != ';';) {
        const char *next = skip_literal(at);
        if (next == at && (unsigned char)*at <= 'z')
            has[tolower((unsigned char)*at)] = true;
        at = next > at ? next : at + 1;
    }
    if (has['#'] || (has['0'] && !has['s']) || has['g']) /* "General", or a number with a unit */
        return GP_SHOWS_NUMBER;
    if (has['d'])
        return GP_SHOWS_DAY;
    if (has['h'] || has['s'])
        return GP_SHOWS_TIME;
    return has['m'] ? GP_SHOWS_MONTH : has['y'] ? GP_SHOWS_YEAR : GP_SHOWS_NUMBER;
}

gp_cell_format gp_format_of_code(const char *code)
{
    return (gp_cell_format){shown_by_code(code), sign_in(code)};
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

const char *gp_serial_text(double number, gp_cell_format format, bool from_1904, gp_arena *arena)
{
    bool is_plain = format.shown == GP_SHOWS_NUMBER || fabs(number) > LAST_DAY ||
                    (number < 0 && format.shown != GP_SHOWS_TIME);
    if (!is_plain && format.shown != GP_SHOWS_TIME)
        return date_text(number, format.shown, from_1904, arena);
    const char *text =
        is_plain ? gp_arena_format(arena, "%.15g", number) : duration_text(number, arena);
    if (!format.sign || number <= 0)
        return text;
    return format.sign == '-' ? gp_arena_format(arena, "-%s", text)
                              : gp_arena_format(arena, "%s %c", text, format.sign);
}
