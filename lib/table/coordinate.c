#include "table/coordinate.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/words.h"

static char ascii_for(uint32_t code)
{
    static const struct {
        uint32_t code;
        char ascii;
    } marks[] = {{0x2010, '-'},  {0x2011, '-'}, {0x2012, '-'},  {0x2013, '-'},
                 {0x2014, '-'},  {0x2212, '-'}, {0xB0, '*'},    {0xBA, '*'},
                 {0x2DA, '*'},   {0xB4, '\''},  {0x2018, '\''}, {0x2019, '\''},
                 {0x2032, '\''}, {0x201C, '"'}, {0x201D, '"'},  {0x2033, '"'}};
    if (code < 0x80)
        return (char)(code == ',' ? '.' : code);
    for (int i = 0; i < GP_LENGTH(marks); i++)
        if (marks[i].code == code)
            return marks[i].ascii;
    return '?';
}

/* Rewrites the text with one character for each kind of mark, and '*' for degrees. */
static bool simplify(const char *text, char plain[GP_LONGEST_COORDINATE + 1])
{
    size_t used = 0;
    for (size_t size; *text; text += size) {
        uint32_t code = 0;
        size = gp_utf8_decode(text, strnlen(text, 4), &code);
        if (size == 0 || used == GP_LONGEST_COORDINATE)
            return false;
        char c = (char)(gp_space_length(text) > 0 ? ' ' : ascii_for(code));
        if (c == '\'' && used > 0 && plain[used - 1] == '\'')
            plain[used - 1] = '"';
        else
            plain[used++] = c;
    }
    plain[used] = '\0';
    return true;
}

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " ");
}

static bool is_in_number(char c)
{
    return isdigit((unsigned char)c) || c == '.';
}

static const char *take_hemisphere(const char *text, const char *at, gp_coordinate *coordinate)
{
    size_t length = 0;
    while (isalpha((unsigned char)at[length]))
        length++;
    char word[8] = {0};
    memcpy(word, at, GP_MIN(length, sizeof word - 1));
    /* Next to a digit, an O is a slip for a zero. */
    bool is_o =
        gp_text_is(word, "O") && !is_in_number(at[1]) && !(at > text && is_in_number(at[-1]));
    if (coordinate->hemisphere || !(is_o || gp_word_in(word, "n|s|e|w|north|south|east|west")))
        return at;
    coordinate->hemisphere = (char)toupper((unsigned char)*at);
    return skip_spaces(at + length);
}

/* Skips the mark after part 0 (degrees), 1 or 2. An "s" is seconds only after an "m". */
static const char *skip_mark(const char *at, int part, const char *text)
{
    static const char *const marks[] = {"*:do", "':m", "\""};
    at = skip_spaces(at);
    bool is_seconds = part == 2 && *at == 's' && strchr(text, 'm');
    if (part == 0 && gp_text_after(at, "deg"))
        at += strlen("deg");
    else if (is_seconds || (*at && strchr(marks[part], *at)))
        at++;
    return skip_spaces(at);
}

/* Reads up to three numbers, of which only the last may have a fraction. NULL if they are wrong. */
static const char *take_parts(const char *text, gp_coordinate *coordinate)
{
    static const double units[] = {1, 60, 3600};
    const char *at = text;
    for (int part = 0; part < 3 && (part == 0 || isdigit((unsigned char)*at)); part++) {
        size_t length = strspn(at, "0123456789.");
        double number;
        bool follows_fraction = part > 0 && strchr(coordinate->decimal, '.');
        memcpy(coordinate->decimal, at, length);
        coordinate->decimal[length] = '\0';
        if (follows_fraction || !gp_parse_real(coordinate->decimal, &number) ||
            (part > 0 && number > 60))
            return NULL;
        coordinate->value += number / units[part];
        coordinate->sexagesimal = part > 0;
        at = skip_mark(at + length, part, text);
    }
    return at;
}

bool gp_coordinate_parse(const char *text, gp_coordinate *coordinate)
{
    char plain[GP_LONGEST_COORDINATE + 1];
    *coordinate = (gp_coordinate){0};
    if (!strpbrk(text, "0123456789"))
        return false;
    bool is_plain =
        strlen(text) <= GP_LONGEST_COORDINATE && gp_parse_real(text, &coordinate->value);
    if (!is_plain && !simplify(text, plain))
        return false;
    const char *at = is_plain ? text : skip_spaces(plain);
    if (is_plain || gp_parse_real(at, &coordinate->value)) {
        at += *at == '-' || *at == '+';
        memcpy(coordinate->decimal, at, strlen(at) + 1);
        return true;
    }
    at = take_hemisphere(plain, at + (*at == '\''), coordinate);
    bool negative = *at == '-';
    at = take_parts(skip_spaces(at + (negative || *at == '+')), coordinate);
    if (!at || *take_hemisphere(plain, at, coordinate) != '\0')
        return false;
    if (negative || coordinate->hemisphere == 'S' || coordinate->hemisphere == 'W')
        coordinate->value = -coordinate->value;
    return !negative || (coordinate->hemisphere != 'N' && coordinate->hemisphere != 'E');
}

bool gp_looks_like_coordinate(const char *text)
{
    gp_coordinate coordinate;
    /* "E1" and "S 12" are more often names. */
    return gp_coordinate_parse(text, &coordinate) &&
           (!isalpha((unsigned char)*text) || text[1 + strspn(text + 1, " 0123456789")] != '\0');
}

bool gp_has_no_fraction(const char *cell)
{
    const char *point = strpbrk(cell, ".,");
    return !point || point[1 + strspn(point + 1, "0")] == '\0';
}

bool gp_has_ambiguous_comma(const char *cell)
{
    const char *digits = cell + (*cell == '-'), *comma = digits + strspn(digits, "0123456789");
    return *comma == ',' && *digits != '0' && comma - digits <= 3 && strlen(comma + 1) == 3;
}

/* Whether `at` parts the text into two coordinates that name their hemispheres alike. */
static bool split_at(const char *text, const char *at, const char *end, gp_arena *arena,
                     const char *parts[GP_AXES])
{
    gp_coordinate first, second;
    parts[GP_Y] = gp_trimmed(arena, text, (size_t)(at - text));
    parts[GP_X] = gp_trimmed(arena, at + 1, (size_t)(end - at - 1));
    return gp_coordinate_parse(parts[GP_Y], &first) && gp_coordinate_parse(parts[GP_X], &second) &&
           !first.hemisphere == !second.hemisphere;
}

/* The length of what stands before a point's bracket, or 0. */
static size_t point_prefix(const char *text)
{
    return strncasecmp(text, "point", 5) == 0 ? 5 : strncmp(text, "c(", 2) == 0;
}

bool gp_is_written_as_point(const char *text)
{
    return point_prefix(text) > 0;
}

bool gp_coordinate_split(const char *text, gp_arena *arena, const char *parts[GP_AXES])
{
    bool x_first = gp_is_written_as_point(text), found = false;
    text = skip_spaces(text + point_prefix(text));
    const char *end = text + strlen(text);
    if (end - text > 2 * GP_LONGEST_COORDINATE)
        return false;
    if (end - text > 2 && strchr("{([", *text) && strchr("})]", end[-1])) {
        text++;
        end--;
    }
    for (const char *mark = ";/ ,"; *mark && !found; mark++)
        for (const char *at = text; at < end && !found; at++)
            found = *at == *mark &&
                    split_at(text, at - (at > text && at[-1] == ','), end, arena, parts);
    if (found && x_first) {
        const char *x = parts[GP_Y];
        parts[GP_Y] = parts[GP_X];
        parts[GP_X] = x;
    }
    return found;
}

bool gp_looks_like_pair(const char *text)
{
    if (!strpbrk(text, "0123456789") || !strpbrk(text, ";/ ,"))
        return false;
    gp_arena scratch = {0};
    const char *parts[GP_AXES];
    bool found = gp_coordinate_split(text, &scratch, parts);
    gp_arena_free(&scratch);
    return found;
}
