#include "render/figure/palette.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "render/figure/markup.h"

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

/* Microreact's shapes, as far as they are regular polygons or stars. */
const char *gp_shape_names(void)
{
    return "circle|square|triangle|diamond|triangle-inverted|star|plus|hexagon|pentagon|cross|wye|"
           "dot|triangle-right|triangle-left|heptagon|octagon|tetragram|pentagram|hexagram|"
           "heptagram|octagram";
}

static const struct outline {
    int corners;
    double size;  /* of the corners, for about the area of the circle */
    double inner; /* of the notches between them; 0 for none */
    double turn;  /* of the first corner, from the top */
} outlines[] = {{24, 1, 0, 0},         {4, 1.25, 0, 0.125}, {3, 1.45, 0, 0},
                {4, 1.3, 0, 0},        {3, 1.45, 0, 0.5},   {5, 1.5, 0.7, 0},
                {4, 1.5, 0.55, 0},     {6, 1.12, 0, 0},     {5, 1.17, 0, 0},
                {4, 1.5, 0.55, 0.125}, {3, 1.55, 0.5, 0.5}, {24, 0.65, 0, 0},
                {3, 1.45, 0, 0.25},    {3, 1.45, 0, 0.75},  {7, 1.1, 0, 0},
                {8, 1.08, 0, 0.0625},  {4, 1.5, 0.7, 0},    {5, 1.5, 0.58, 0},
                {6, 1.4, 0.8, 0},      {7, 1.4, 0.75, 0},   {8, 1.35, 0.8, 0}};

static int vertex_count(const struct outline *o)
{
    return o->inner > 0 ? 2 * o->corners : o->corners;
}

/* The point of the outline at this many vertices from the first. */
static void put_vertex(const struct outline *o, gp_point at, double radius, double index, FILE *out)
{
    int whole = (int)index;
    for (int i = whole; i <= whole + 1; i++) {
        double angle = TURN * (o->turn + (double)i / vertex_count(o)),
               weight = i == whole ? 1 - (index - whole) : index - whole;
        double reach = weight * radius * (o->inner > 0 && i % 2 ? o->inner : o->size);
        at = (gp_point){at.x + reach * sin(angle), at.y - reach * cos(angle)};
    }
    fprintf(out, " %s,%s", GP_PX(at.x), GP_PX(at.y));
}

void gp_begin_marker(int shape, gp_point at, double radius, FILE *out)
{
    if (shape == 0) {
        fprintf(out, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"", GP_PX(at.x), GP_PX(at.y),
                GP_PX(radius));
        return;
    }
    fputs("<polygon points=\"", out);
    for (int i = 0; i < vertex_count(&outlines[shape]); i++)
        put_vertex(&outlines[shape], at, radius, i, out);
    putc('"', out);
}

void gp_put_slice(int shape, gp_point at, double radius, double from, double to, const char *color,
                  FILE *out)
{
    const struct outline *o = &outlines[shape];
    fprintf(out, "<path fill=\"%s\" stroke=\"none\" d=\"M%s,%s", color, GP_PX(at.x), GP_PX(at.y));
    put_vertex(o, at, radius, from * vertex_count(o), out);
    for (int i = (int)(from * vertex_count(o)) + 1; i < to * vertex_count(o); i++)
        put_vertex(o, at, radius, i, out);
    put_vertex(o, at, radius, to * vertex_count(o), out);
    fputs("z\"/>", out);
}
