#include "figure/style/colors.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

static const char *color_names(void)
{
    return "aliceblue|antiquewhite|aqua|aquamarine|azure|beige|bisque|black|blanchedalmond|blue|"
           "blueviolet|brown|burlywood|cadetblue|chartreuse|chocolate|coral|cornflowerblue|"
           "cornsilk|crimson|cyan|darkblue|darkcyan|darkgoldenrod|darkgray|darkgreen|darkgrey|"
           "darkkhaki|darkmagenta|darkolivegreen|darkorange|darkorchid|darkred|darksalmon|"
           "darkseagreen|darkslateblue|darkslategray|darkslategrey|darkturquoise|darkviolet|"
           "deeppink|deepskyblue|dimgray|dimgrey|dodgerblue|firebrick|floralwhite|forestgreen|"
           "fuchsia|gainsboro|ghostwhite|gold|goldenrod|gray|green|greenyellow|grey|honeydew|"
           "hotpink|indianred|indigo|ivory|khaki|lavender|lavenderblush|lawngreen|lemonchiffon|"
           "lightblue|lightcoral|lightcyan|lightgoldenrodyellow|lightgray|lightgreen|lightgrey|"
           "lightpink|lightsalmon|lightseagreen|lightskyblue|lightslategray|lightslategrey|"
           "lightsteelblue|lightyellow|lime|limegreen|linen|magenta|maroon|mediumaquamarine|"
           "mediumblue|mediumorchid|mediumpurple|mediumseagreen|mediumslateblue|mediumspringgreen|"
           "mediumturquoise|mediumvioletred|midnightblue|mintcream|mistyrose|moccasin|navajowhite|"
           "navy|oldlace|olive|olivedrab|orange|orangered|orchid|palegoldenrod|palegreen|"
           "paleturquoise|palevioletred|papayawhip|peachpuff|peru|pink|plum|powderblue|purple|"
           "red|rosybrown|royalblue|saddlebrown|salmon|sandybrown|seagreen|seashell|"
           "sienna|silver|skyblue|slateblue|slategray|slategrey|snow|springgreen|steelblue|tan|"
           "teal|thistle|tomato|turquoise|violet|wheat|white|whitesmoke|yellow|yellowgreen";
}

static bool is_rgb_function(const char *text)
{
    if (strncmp(text, "rgb(", 4) != 0)
        return false;
    text += 4;
    for (int i = 0; i < 3; i++) {
        text += strspn(text, " ");
        size_t digits = strspn(text, "0123456789");
        if (digits < 1 || digits > 3 || text[digits] != ",,)"[i])
            return false;
        text += digits + 1;
    }
    return *text == '\0';
}

/* Digits come in ones (#rgb, #rgba) or in pairs (#rrggbb, #rrggbbaa). */
static const char *read_digits(const char *digits, bool has_hash, gp_arena *arena)
{
    size_t count = strlen(digits);
    bool is_short = has_hash && (count == 3 || count == 4);
    if (strspn(digits, "0123456789abcdefABCDEF") != count ||
        !(is_short || count == 6 || count == 8))
        return NULL;
    char color[10] = "#";
    size_t repeats = is_short && count == 4 ? 2 : 1;
    for (size_t i = 0; i < count * repeats; i++)
        color[i + 1] = digits[i / repeats];
    if (color[7] && strtol(color + 7, NULL, 16) == 0xFF)
        color[7] = '\0';
    return gp_arena_copy(arena, color);
}

/* R's and X11's gray0 to gray100. */
static const char *read_grey(const char *text, gp_arena *arena)
{
    int64_t percent;
    bool is_grey = strncmp(text, "gray", 4) == 0 || strncmp(text, "grey", 4) == 0;
    if (!is_grey || !isdigit((unsigned char)text[4]) || !gp_parse_integer(text + 4, &percent) ||
        percent > 100)
        return NULL;
    int level = (int)((255 * percent + 50) / 100);
    return gp_arena_format(arena, "#%02x%02x%02x", level, level, level);
}

const char *gp_color_read(const char *text, gp_arena *arena)
{
    char lower[32] = "";
    size_t length = strlen(text);
    if (length >= sizeof lower)
        return NULL;
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower((unsigned char)text[i]);
    if (is_rgb_function(lower) || gp_word_index(color_names(), lower) >= 0)
        return gp_arena_copy(arena, lower);
    if (gp_text_is(lower, "rebeccapurple")) /* which came after SVG 1.1 */
        return "#663399";
    int64_t negative; /* as older versions of FigTree write it, with an opacity in the top byte */
    if (strncmp(text, "#-", 2) == 0 && gp_parse_integer(text + 1, &negative))
        return gp_arena_format(arena, "#%06x", (unsigned)((uint64_t)negative & 0xFFFFFF));
    const char *grey = read_grey(lower, arena);
    return grey ? grey : read_digits(text + (*text == '#'), *text == '#', arena);
}

gp_word gp_color_like(const char *text)
{
    gp_word nearest = {"steelblue"};
    double least = GP_TEXT_NEAR;
    for (const char *name = color_names(); *name; name += strspn(name, "|")) {
        gp_word word = gp_word_at(name, 0);
        double difference = gp_text_difference(text, word.text);
        nearest = difference < least ? word : nearest;
        least = GP_MIN(least, difference);
        name += strcspn(name, "|");
    }
    return nearest;
}
