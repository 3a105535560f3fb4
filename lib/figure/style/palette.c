#include "figure/style/palette.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TURN = 6.283185307179586;

/* In RGB: half the distance of Okabe and Ito's closest two, orange and vermilion. */
static const double LEAST_DISTANCE = 35;

/* Okabe and Ito's colours without yellow and black, and then Paul Tol's. */
static const char *const COLORS[] = {
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288",
    "#882255", "#999933", "#117733", "#aa4499", "#44aa99", "#661100", "#ee8866",
    "#555555", "#ddcc77", "#004488", "#ffaabb", "#bbcc33", "#cc3311", "#99ddff",
    "#225522", "#9970ab", "#997700", "#ccddaa", "#994455"};

/* False unless the colour is #rrggbb. */
static bool read_rgb(const char *color, double rgb[3])
{
    if (*color != '#' || strlen(color) != strlen("#rrggbb"))
        return false;
    long all = strtol(color + 1, NULL, 16);
    for (int i = 0; i < 3; i++)
        rgb[i] = (double)(all >> (16 - 8 * i) & 255);
    return true;
}

static bool is_taken(const gp_palette *palette, const char *color)
{
    double a[3] = {0}, b[3];
    read_rgb(color, a);
    for (int i = 0; i < palette->count; i++)
        if (read_rgb(palette->colors[i], b) &&
            hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) < LEAST_DISTANCE)
            return true;
    return false;
}

/* Black, the palest, and then each in the middle of the widest gap. */
static const char *shade_at(int index, gp_arena *arena)
{
    double part = index == 1, step = 0.5;
    for (int rest = index - 1; rest > 0; rest /= 2, step /= 2)
        part += rest % 2 * step;
    return gp_ramp_color(GP_RAMP_GREY, 0.9 * part, arena);
}

static const char *next_color(gp_palette *palette)
{
    if (palette->is_grey)
        return shade_at(palette->dealt++, palette->arena);
    while (palette->dealt < GP_LENGTH(COLORS))
        if (!is_taken(palette, COLORS[palette->dealt++]))
            return COLORS[palette->dealt - 1];
    int index = palette->dealt++;
    double hue = index * 0.381966 * TURN, light = 105 + 30 * (index % 3); /* by the golden angle */
    return gp_arena_format(palette->arena, "#%02x%02x%02x", (int)(light + 80 * cos(hue)),
                           (int)(light - 10 + 70 * cos(hue - TURN / 3)),
                           (int)(light + 80 * cos(hue + TURN / 3)));
}

void gp_palette_reserve(gp_palette *palette, const char *value, const char *color)
{
    palette->colors = (const char **)gp_reserve((void *)palette->colors, &palette->capacity,
                                                palette->count + 1, sizeof(const char *));
    if (value && gp_names_find(&palette->values, value) < 0)
        *gp_names_enter(&palette->values, value) = palette->count;
    palette->colors[palette->count++] = color;
}

const char *gp_palette_color(gp_palette *palette, const char *value)
{
    int index = value ? gp_names_find(&palette->values, value) : -1;
    if (index >= 0)
        return palette->colors[index];
    const char *color = next_color(palette);
    gp_palette_reserve(palette, value, color);
    return color;
}

gp_ramp gp_palette_ramp(gp_palette *palette)
{
    return palette->is_grey ? GP_RAMP_GREY : (gp_ramp)(palette->ramps++ % GP_RAMPS);
}

void gp_palette_free(gp_palette *palette)
{
    gp_names_free(&palette->values);
    free((void *)palette->colors);
}

static double lightness(const double rgb[3])
{
    return 0.25 * rgb[0] + 0.68 * rgb[1] + 0.07 * rgb[2];
}

bool gp_is_dark(const char *color)
{
    double rgb[3];
    return read_rgb(color, rgb) && lightness(rgb) < 110;
}

const char *gp_ink_for(const char *color, gp_arena *arena)
{
    static const double lightest = 92; /* of 255, which gives a contrast of 4.5 against the sea */
    double rgb[3];
    if (!read_rgb(color, rgb))
        return color;
    double red = rgb[0], green = rgb[1], blue = rgb[2];
    double factor = lightest / fmax(lightest, lightness(rgb));
    return gp_arena_format(arena, "#%02x%02x%02x", (int)(factor * red), (int)(factor * green),
                           (int)(factor * blue));
}

const char *gp_tint(const char *color, double part, gp_arena *arena)
{
    double rgb[3];
    if (!read_rgb(color, rgb))
        return NULL;
    for (int i = 0; i < 3; i++)
        rgb[i] = round(255 - part * (255 - rgb[i]));
    return gp_arena_format(arena, "#%02x%02x%02x", (int)rgb[0], (int)rgb[1], (int)rgb[2]);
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
    read_rgb(stops[ramp][low], from);
    read_rgb(stops[ramp][low + 1], to);
    for (int i = 0; i < 3; i++)
        rgb[i] = (int)lround(from[i] + (to[i] - from[i]) * (at - low));
    return gp_arena_format(arena, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
}
