/* The graticule, the map's scale bar and the north arrow. */
#include "render/figure/figure.h"

#include <math.h>

#include "geo/clip.h"

enum { MOST_GRID_LINES = 40 };

static double grid_step(const gp_figure_page *page, double span)
{
    double limit = span / 3.5;
    bool degrees = gp_view_is_geographic(&page->view);
    return degrees && limit >= 60 ? 60 : degrees && limit >= 20 ? 30 : gp_round_step(limit);
}

static void name_grid_line(const gp_figure_page *page, double value, bool is_meridian,
                           char text[48])
{
    if (!gp_view_is_geographic(&page->view)) {
        snprintf(text, 48, "%.10g", value + 0.0);
        return;
    }
    value = gp_wrap_longitude(value, 0);
    const char *side = fabs(value) < 1e-9 || fabs(value) == 180 ? ""
                       : is_meridian                            ? (value < 0 ? "W" : "E")
                       : value < 0                              ? "S"
                                                                : "N";
    snprintf(text, 48, "%s°%s", gp_format_real(fabs(value), 8).text, side);
}

typedef struct {
    gp_box boxes[2 * MOST_GRID_LINES];
    int count;
} grid_labels;

static bool overlap(gp_box a, gp_box b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/* At the line's lower or left end, inside the sheet, unless another label is there. */
static void label_grid_line(const gp_figure_page *page, const gp_path *line, const char *text,
                            grid_labels *placed)
{
    gp_point end = line->points[0], other = line->points[line->point_count - 1];
    end = other.y - other.x > end.y - end.x ? other : end;
    double size = 8 * page->unit, half = size * (gp_text_width(text) / 2 + 0.35), rim = 0.85 * size;
    gp_box sheet = page->sheet;
    gp_point at = {
        fmax(sheet.left + half, fmin(sheet.right - half, sheet.left + end.x * page->zoom)),
        fmax(sheet.top + rim, fmin(sheet.bottom - rim, sheet.top + end.y * page->zoom))};
    gp_box box = {at.x - half, at.y - rim, at.x + half, at.y + rim};
    for (int i = 0; i < placed->count; i++)
        if (overlap(box, placed->boxes[i]))
            return;
    placed->boxes[placed->count++] = box;
    gp_put_lettering(text, (gp_lettering){.at = at, size, GP_MIDDLE}, page->out);
}

static void draw_grid_lines(const gp_figure_page *page, bool meridians, grid_labels *placed)
{
    gp_box w = page->survey.window;
    double low = meridians ? w.left : w.top, high = meridians ? w.right : w.bottom,
           step = grid_step(page, high - low);
    char attributes[160], text[48];
    snprintf(attributes, sizeof attributes,
             "fill=\"none\" stroke=\"#808080\" stroke-opacity=\"0.3\" stroke-width=\"%s\"",
             GP_PX(0.5 * page->unit));
    for (int i = 0; i < MOST_GRID_LINES; i++) {
        double value = (ceil(low / step) + i) * step;
        if (!(value < high))
            break;
        gp_path line = {0};
        gp_chart_line(&page->view, &page->survey,
                      meridians ? (gp_point){value, w.top} : (gp_point){w.left, value},
                      meridians ? (gp_point){value, w.bottom} : (gp_point){w.right, value}, &line);
        gp_put_path(&line, page->zoom, (gp_point){page->sheet.left, page->sheet.top}, false,
                    attributes, page->out);
        name_grid_line(page, value, meridians, text);
        if (line.point_count > 0)
            label_grid_line(page, &line, text, placed);
        gp_path_free(&line);
    }
}

void gp_draw_graticule(const gp_figure_page *page)
{
    grid_labels placed = {0};
    fprintf(page->out, "<g class=\"graticule\" font-size=\"%s\" fill=\"#777777\">\n",
            GP_PX(8 * page->unit));
    draw_grid_lines(page, true, &placed);
    draw_grid_lines(page, false, &placed);
    fputs("</g>\n", page->out);
}

/* What a box on the page would hide: sites count most, and then the leaders that cross it. */
static int clutter_in(const gp_figure_page *page, gp_box box)
{
    int clutter = 0;
    double reach = 4 * page->radius;
    gp_path inside = {0};
    for (const gp_site *site = page->doc->sites; site < page->doc->sites + page->doc->site_count;
         site++) {
        double along = gp_page_along(page, site->leaf);
        gp_point at = gp_page_site(page, site);
        gp_point leader[] = {at,
                             page->doc->leader == GP_LEADER_PO
                                 ? gp_page_at(page, along, gp_fixed_to_real(site->y) * page->zoom)
                                 : at,
                             gp_page_at(page, along, 0)};
        gp_path_clear(&inside);
        gp_clip_line(leader, page->tags ? 0 : 3, box, &inside);
        clutter +=
            (inside.point_count > 0) +
            10 * overlap(box, (gp_box){at.x - reach, at.y - reach, at.x + reach, at.y + reach});
    }
    gp_path_free(&inside);
    return clutter;
}

/* The emptiest corner, or else middle of a side, that `other` does not take. */
static gp_box find_room(const gp_figure_page *page, double width, double height, gp_box other)
{
    static const gp_point spots[] = {{0, 1},    {1, 1},    {1, 0},   {0, 0},  {0.5, 1},
                                     {0.25, 1}, {0.75, 1}, {0, 0.5}, {1, 0.5}};
    gp_box sheet = page->sheet, best = {0};
    double inset = (page->has_graticule ? 17 : 10) * page->unit; /* clear of its labels */
    int least = INT32_MAX;
    for (int i = 0; i < GP_LENGTH(spots) && least > 0; i++) {
        double left =
            sheet.left + inset + spots[i].x * (sheet.right - sheet.left - 2 * inset - width);
        double top =
            sheet.top + inset + spots[i].y * (sheet.bottom - sheet.top - 2 * inset - height);
        gp_box box = {left, top, left + width, top + height};
        int clutter = overlap(box, other) ? INT32_MAX - 1 : clutter_in(page, box);
        best = clutter < least ? box : best;
        least = GP_MIN(least, clutter);
    }
    return best;
}

static gp_box draw_scale_bar(const gp_figure_page *page)
{
    double u = page->unit, km_per_pixel = page->survey.km_per_unit / page->zoom;
    double km =
        gp_round_step(km_per_pixel * fmin(130 * u, 0.4 * (page->sheet.right - page->sheet.left)));
    gp_box box = find_room(page, km / km_per_pixel, 17 * u, (gp_box){0});
    char text[48];
    snprintf(text, sizeof text, "%g %s", km < 1 ? 1000 * km : km, km < 1 ? "m" : "km");
    fprintf(
        page->out,
        "<path class=\"map-scale\" fill=\"none\" stroke=\"" GP_INK "\" d=\"M%s %sv%sH%sv-%s\"/>",
        GP_PX(box.left), GP_PX(box.bottom - 4 * u), GP_PX(4 * u), GP_PX(box.right), GP_PX(4 * u));
    gp_put_lettering(
        text,
        (gp_lettering){.at = {(box.left + box.right) / 2, box.top + 8 * u}, 10 * u, GP_MIDDLE},
        page->out);
    return box;
}

static gp_box draw_north_arrow(const gp_figure_page *page, gp_box other)
{
    double u = page->unit;
    gp_box box = find_room(page, 38 * u, 38 * u, other);
    gp_point middle = {(box.left + box.right) / 2, (box.top + box.bottom) / 2},
             north = page->survey.north;
    fprintf(page->out,
            "<path class=\"north\" transform=\"translate(%s %s) rotate(%s) scale(%s)\" d=\"M0-5L5 "
            "16 0 11-5 16z\"/>",
            GP_PX(middle.x), GP_PX(middle.y), GP_PX(page->view.rotation), GP_PX(u));
    gp_put_lettering(
        "N",
        (gp_lettering){
            .at = {middle.x + 13 * u * north.x, middle.y + 13 * u * north.y}, 10 * u, GP_MIDDLE},
        page->out);
    return box;
}

void gp_draw_map_guides(gp_figure_page *page)
{
    if (!gp_view_is_geographic(&page->view))
        return;
    fprintf(page->out,
            "<g id=\"guides\" font-size=\"%s\" fill=\"" GP_INK "\" stroke-width=\"%s\">\n",
            GP_PX(10 * page->unit), GP_PX(0.9 * page->unit));
    if (page->survey.km_per_unit > 0)
        page->guides[0] = draw_scale_bar(page);
    if (fabs(remainder(page->view.rotation, 360)) > 0.01 && fabs(page->view.projection.lat0) < 90)
        page->guides[1] = draw_north_arrow(page, page->guides[0]);
    fputs("</g>\n", page->out);
}
