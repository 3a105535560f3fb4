/* Colours: as users write them, and mixed from others. */
#include "figure/style/scale.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char NAMES[] =
    "aliceblue|antiquewhite|aqua|aquamarine|azure|beige|bisque|black|blanchedalmond|blue|"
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

static const char *from_rgb(int red, int green, int blue, gp_arena *arena)
{
    return gp_arena_format(arena, "#%02x%02x%02x", red, green, blue);
}

static bool is_rgb_function(const char *text)
{
    text = gp_text_after(text, "rgb(");
    for (int i = 0; text && i < 3; i++) {
        text += strspn(text, " ");
        size_t digits = strspn(text, "0123456789");
        if (digits < 1 || digits > 3 || text[digits] != ",,)"[i])
            return false;
        text += digits + 1;
    }
    return text && *text == '\0';
}

/* Digits come in ones (#rgb, #rgba) or in pairs (#rrggbb, #rrggbbaa). */
static const char *read_digits(const char *digits, bool has_hash, gp_arena *arena)
{
    size_t count = strlen(digits);
    bool is_short = has_hash && (count == 3 || count == 4);
    bool is_long = count == 6 || count == 8;
    if (!(is_short || is_long) || strspn(digits, "0123456789abcdefABCDEF") != count)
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
    bool is_grey = (gp_text_after(text, "gray") || gp_text_after(text, "grey")) &&
                   isdigit((unsigned char)text[4]);
    if (!is_grey || !gp_parse_integer(text + 4, &percent) || percent > 100)
        return NULL;
    int level = (int)((255 * percent + 50) / 100);
    return from_rgb(level, level, level, arena);
}

const char *gp_color_read(const char *text, gp_arena *arena)
{
    char lower[32] = "";
    size_t length = strlen(text);
    if (length >= sizeof lower)
        return NULL;
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower((unsigned char)text[i]);
    if (is_rgb_function(lower) || gp_word_index(NAMES, lower) >= 0)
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
    for (const char *name = NAMES; *name; name += strspn(name, "|")) {
        gp_word word = gp_word_at(name, 0);
        double difference = gp_text_difference(text, word.text);
        nearest = difference < least ? word : nearest;
        least = GP_MIN(least, difference);
        name += strcspn(name, "|");
    }
    return nearest;
}

const char *gp_color_parse(const char *text, const char *name, gp_where where, gp_arena *arena,
                           gp_diag *diag)
{
    const char *color = gp_color_read(text, arena);
    if (!color)
        gp_diag_add(diag, where.line > 0 ? GP_BAD_INPUT : GP_BAD_USAGE, where,
                    "'%s' is not a colour; give %s as #rrggbb, rgb(r,g,b) or a name such as %s",
                    text, name, gp_color_like(text).text);
    return color;
}

bool gp_color_rgb(const char *color, double rgb[3])
{
    if (*color != '#' || strlen(color) != strlen("#rrggbb"))
        return false;
    long all = strtol(color + 1, NULL, 16);
    for (int i = 0; i < 3; i++)
        rgb[i] = (double)(all >> (16 - 8 * i) & 255);
    return true;
}

static double lightness(const double rgb[3])
{
    return 0.25 * rgb[0] + 0.68 * rgb[1] + 0.07 * rgb[2];
}

bool gp_is_dark(const char *color)
{
    static const double darkest_for_ink = 110; /* of 255 */
    double rgb[3];
    return gp_color_rgb(color, rgb) && lightness(rgb) < darkest_for_ink;
}

const char *gp_ink_for(const char *color, gp_arena *arena)
{
    static const double lightest = 92; /* of 255, which gives a contrast of 4.5 against the sea */
    double rgb[3];
    if (!gp_color_rgb(color, rgb))
        return color;
    double factor = lightest / fmax(lightest, lightness(rgb));
    return from_rgb((int)(factor * rgb[0]), (int)(factor * rgb[1]), (int)(factor * rgb[2]), arena);
}

const char *gp_tint(const char *color, double part, gp_arena *arena)
{
    double rgb[3];
    if (!gp_color_rgb(color, rgb))
        return NULL;
    for (int i = 0; i < 3; i++)
        rgb[i] = round(255 - part * (255 - rgb[i]));
    return from_rgb((int)rgb[0], (int)rgb[1], (int)rgb[2], arena);
}

const char *gp_ramp_color(gp_ramp ramp, double part, gp_arena *arena)
{
    enum { STOPS = 6 };
    /* Along viridis, magma and two single hues, without their palest ends, which would vanish as
     * thin lines. */
    static const char *const stops[GP_RAMPS][STOPS] = {
        [GP_RAMP_GREEN] = {"#440154", "#3e4a89", "#2a788e", "#22a884", "#7ad151", "#d6c81e"},
        [GP_RAMP_RED] = {"#180f3e", "#57157e", "#982d80", "#d9466b", "#fc8961", "#feca8d"},
        [GP_RAMP_BLUE] = {"#08306b", "#08519c", "#2171b5", "#4292c6", "#6baed6", "#b0d2e8"},
        [GP_RAMP_BROWN] = {"#402404", "#6e3f07", "#96590f", "#bf812d", "#d6ae62", "#ebd5a0"},
        [GP_RAMP_GREY] = {"#000000", "#282828", "#505050", "#787878", "#a0a0a0", "#c8c8c8"}};
    double at = part * (STOPS - 1);
    int low = GP_MIN((int)at, STOPS - 2), rgb[3];
    double from[3] = {0}, to[3] = {0};
    gp_color_rgb(stops[ramp][low], from);
    gp_color_rgb(stops[ramp][low + 1], to);
    for (int i = 0; i < 3; i++)
        rgb[i] = (int)lround(from[i] + (to[i] - from[i]) * (at - low));
    return from_rgb(rgb[0], rgb[1], rgb[2], arena);
}
