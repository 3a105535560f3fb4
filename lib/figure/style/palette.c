#include "figure/style/palette.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double TURN = 6.283185307179586;

const char *gp_category_color(int palette, int index, gp_arena *arena)
{
    static const char *const colors[GP_PALETTES][GP_DISTINCT_COLORS] = {
        /* Okabe and Ito's colours without yellow and black, then some of Paul Tol's. */
        {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255",
         "#999933", "#117733", "#aa4499", "#44aa99", "#661100", "#ee8866", "#555555"},
        /* Tol's muted and then his light colours. */
        {"#332288", "#ddcc77", "#44aa99", "#882255", "#88ccee", "#117733", "#cc6677", "#999933",
         "#aa4499", "#ee8866", "#ffaabb", "#77aadd", "#bbcc33", "#663333", "#222222"},
        /* His light colours, in turn with dark ones. */
        {"#77aadd", "#994455", "#eedd88", "#225522", "#ffaabb", "#004488", "#44bb99", "#997700",
         "#99ddff", "#ee8866", "#222222", "#bbcc33", "#9970ab", "#cc3311", "#ccddaa"}};
    if (index < GP_DISTINCT_COLORS)
        return colors[palette % GP_PALETTES][index];
    double hue = index * 0.381966 * TURN, light = 105 + 30 * (index % 3); /* by the golden angle */
    return gp_arena_format(arena, "#%02x%02x%02x", (int)(light + 80 * cos(hue)),
                           (int)(light - 10 + 70 * cos(hue - TURN / 3)),
                           (int)(light + 80 * cos(hue + TURN / 3)));
}

const char *gp_ink_for(const char *color, gp_arena *arena)
{
    static const double lightest = 92; /* of 255, which gives a contrast of 4.5 against the sea */
    if (*color != '#' || strlen(color) != strlen("#rrggbb"))
        return color;
    long rgb = strtol(color + 1, NULL, 16);
    double red = (double)(rgb >> 16), green = (double)(rgb >> 8 & 255), blue = (double)(rgb & 255);
    double factor = lightest / fmax(lightest, 0.25 * red + 0.68 * green + 0.07 * blue);
    return gp_arena_format(arena, "#%02x%02x%02x", (int)(factor * red), (int)(factor * green),
                           (int)(factor * blue));
}

const char *gp_ramp_color(gp_ramp ramp, double part, gp_arena *arena)
{
    enum { STOPS = 6 };
    /* Along viridis and magma, without their palest ends, which would vanish as thin lines. */
    static const double stops[][STOPS][3] = {[GP_RAMP_GREEN] = {{68, 1, 84},
                                                                {62, 74, 137},
                                                                {42, 120, 142},
                                                                {34, 168, 132},
                                                                {122, 209, 81},
                                                                {214, 200, 30}},
                                             [GP_RAMP_RED] = {{24, 15, 62},
                                                              {87, 21, 126},
                                                              {152, 45, 128},
                                                              {217, 70, 107},
                                                              {252, 137, 97},
                                                              {254, 202, 141}},
                                             [GP_RAMP_GREY] = {{0, 0, 0},
                                                               {40, 40, 40},
                                                               {80, 80, 80},
                                                               {120, 120, 120},
                                                               {160, 160, 160},
                                                               {200, 200, 200}}};
    double at = part * (STOPS - 1);
    int low = GP_MIN((int)at, STOPS - 2), rgb[3];
    const double *from = stops[ramp][low], *to = stops[ramp][low + 1];
    for (int i = 0; i < 3; i++)
        rgb[i] = (int)lround(from[i] + (to[i] - from[i]) * (at - low));
    return gp_arena_format(arena, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
}
