#include "figure/style/palette.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/text.h"

static const double TURN = 6.283185307179586;

const char *gp_category_color(int index, gp_arena *arena)
{
    /* Okabe and Ito's colours without yellow and black, then some of Paul Tol's. */
    static const char *const colors[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00",
                                         "#56b4e9", "#332288", "#882255", "#999933", "#117733",
                                         "#aa4499", "#44aa99", "#661100", "#ee8866", "#555555"};
    if (index < GP_LENGTH(colors))
        return colors[index];
    double hue = index * 0.381966 * TURN, light = 105 + 30 * (index % 3); /* by the golden angle */
    return gp_arena_format(arena, "#%02x%02x%02x", (int)(light + 80 * cos(hue)),
                           (int)(light - 10 + 70 * cos(hue - TURN / 3)),
                           (int)(light + 80 * cos(hue + TURN / 3)));
}

const char *gp_ramp_color(double part, bool grey, gp_arena *arena)
{
    /* Along viridis, without its palest end, which would vanish as a thin line. */
    static const double stops[][3] = {{68, 1, 84},    {62, 74, 137},  {42, 120, 142},
                                      {34, 168, 132}, {122, 209, 81}, {214, 200, 30}};
    double at = part * (GP_LENGTH(stops) - 1);
    int low = GP_MIN((int)at, GP_LENGTH(stops) - 2), rgb[3];
    for (int i = 0; i < 3; i++)
        rgb[i] = (int)lround(
            grey ? 200 * part : stops[low][i] + (stops[low + 1][i] - stops[low][i]) * (at - low));
    return gp_arena_format(arena, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
}

const char *gp_color_names(void)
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
           "rebeccapurple|red|rosybrown|royalblue|saddlebrown|salmon|sandybrown|seagreen|seashell|"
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

bool gp_color_is_valid(const char *text)
{
    char lower[32] = "";
    size_t length = strlen(text);
    if (length >= sizeof lower)
        return false;
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower((unsigned char)text[i]);
    if (lower[0] == '#')
        return (length == 4 || length == 7 || length == 9) &&
               strspn(lower + 1, "0123456789abcdef") == length - 1;
    return is_rgb_function(lower) || gp_word_index(gp_color_names(), lower) >= 0;
}
