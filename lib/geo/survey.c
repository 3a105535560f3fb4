/* Finds what a view shows by sampling the source, since the sheet may hold a pole or reach beyond
 * the globe. */
#include "geo/chart.h"

#include <math.h>

enum { SAMPLES = 32 /* along each side of the window */, ROUNDS = 12 /* of narrowing that */ };
/* The longest sheets that get the fine base map, the borders of states, and the medium base map. */
enum { FINE_KM = 3500, STATES_KM = 9000, MEDIUM_KM = 30000 };

static const double SETTLED = 0.7; /* a round that keeps this part of the window is the last */
static const double SCALE_SPREAD = 1.16; /* the most that scales differ under a scale bar */

/* The part of the window whose cells can touch the sheet. */
static gp_box narrow(const gp_view *view, gp_box window)
{
    gp_point grid[SAMPLES + 1][SAMPLES + 1];
    for (int i = 0; i <= SAMPLES; i++)
        for (int j = 0; j <= SAMPLES; j++)
            grid[i][j] = gp_view_to_sheet(view, gp_grid_point(window, SAMPLES, i, j));
    gp_box seen = gp_box_empty();
    for (int i = 0; i < SAMPLES; i++)
        for (int j = 0; j < SAMPLES; j++) {
            gp_box cell = gp_box_empty();
            for (int corner = 0; corner < 4; corner++)
                gp_box_include(&cell, grid[i + corner % 2][j + corner / 2]);
            double size = gp_box_longer_side(cell), bulge = size / 4;
            bool torn =
                view->projection.kind == GP_LAEA && size > view->scale; /* at the antipode */
            bool is_beside = cell.right + bulge < 0 || cell.left - bulge > view->width;
            bool is_above_or_below = cell.bottom + bulge < 0 || cell.top - bulge > view->height;
            if (torn || is_beside || is_above_or_below)
                continue;
            gp_box_include(&seen, gp_grid_point(window, SAMPLES, i, j));
            gp_box_include(&seen, gp_grid_point(window, SAMPLES, i + 1, j + 1));
        }
    return seen.left < seen.right ? seen : window;
}

/* For a sheet of this length. The Amazon has rank 0, the Rhine 3 and the Thames 5. */
static int river_ranks_for(double km)
{
    static const double longest_km[GP_RIVER_RANKS] = {9000, 9000, 7000, 6000, 4500,
                                                      3500, 2500, 1600, 1100, 700};
    int ranks = 0;
    while (ranks < GP_RIVER_RANKS && km <= longest_km[ranks])
        ranks++;
    return ranks;
}

static void measure_scale(const gp_view *view, gp_survey *survey)
{
    double least = INFINITY, most = 0, nearest = INFINITY,
           step = (survey->window.bottom - survey->window.top) * 1e-4;
    for (int i = 0; i < SAMPLES; i++)
        for (int j = 0; j < SAMPLES; j++) {
            gp_point source = gp_grid_point(survey->window, SAMPLES, i + 0.5, j + 0.5),
                     at = gp_view_to_sheet(view, source);
            if (at.x < 0 || at.x > view->width || at.y < 0 || at.y > view->height)
                continue;
            gp_point up = gp_view_to_sheet(view, (gp_point){source.x, source.y + step});
            gp_point east = gp_view_to_sheet(
                view,
                (gp_point){source.x + step / cos(source.y * GP_RADIANS_PER_DEGREE), source.y});
            double rise = hypot(up.x - at.x, up.y - at.y),
                   run = hypot(east.x - at.x, east.y - at.y);
            double off_centre = hypot(at.x - view->width / 2, at.y - view->height / 2);
            least = fmin(least, fmin(rise, run));
            most = fmax(most, fmax(rise, run));
            if (off_centre < nearest && rise > 0) {
                nearest = off_centre;
                survey->km_per_unit =
                    step * GP_RADIANS_PER_DEGREE * GP_EARTH_RADIUS_KM / sqrt(rise * run);
            }
        }
    double km = fmax(view->width, view->height) * survey->km_per_unit;
    survey->detail = km <= FINE_KM     ? GP_DETAIL_FINE
                     : km <= MEDIUM_KM ? GP_DETAIL_MEDIUM
                                       : GP_DETAIL_COARSE;
    survey->shows_states = km <= STATES_KM;
    survey->river_ranks = river_ranks_for(km);
    if (!(most <= least * SCALE_SPREAD))
        survey->km_per_unit = 0;
}

/* A flat view is a turn and a scaling, which can be undone directly. */
static gp_box flat_window(const gp_view *view, gp_point north)
{
    gp_box window = gp_box_empty();
    for (int corner = 0; corner < 4; corner++) {
        double x = view->corner.x + (corner & 1 ? view->width : 0) / view->scale;
        double y = view->corner.y + (corner & 2 ? view->height : 0) / view->scale;
        gp_box_include(
            &window, gp_project(&view->projection,
                                (gp_point){y * north.x - x * north.y, x * north.x + y * north.y}));
    }
    return window;
}

gp_survey gp_survey_of(const gp_view *view)
{
    double angle = view->rotation * GP_RADIANS_PER_DEGREE, lon0 = view->projection.lon0;
    gp_survey survey = {.window = {lon0 - 180, -90, lon0 + 180, 90},
                        .north = {sin(angle), -cos(angle)}};
    if (!gp_view_is_geographic(view)) {
        survey.window = flat_window(view, survey.north);
        return survey;
    }
    for (int round = 0; round < ROUNDS; round++) {
        gp_box wide = survey.window, close = survey.window = narrow(view, wide);
        if ((close.right - close.left) * (close.bottom - close.top) >
            SETTLED * (wide.right - wide.left) * (wide.bottom - wide.top))
            break;
    }
    measure_scale(view, &survey);
    return survey;
}
