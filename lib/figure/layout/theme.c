/* The sizes of a figure's texts, lines and symbols. */
#include "figure/layout/layout.h"

enum { USUAL_LENGTH = 750, FEW = 40, MANY = 150 };

/* Larger pages than this, in millimetres, are read from afar, and all on them grows. */
static const double LARGEST_SHEET_WIDTH = 216, LARGEST_SHEET_HEIGHT = 122;

static double by_count(int count, double few, double some, double many)
{
    return count <= FEW ? few : count <= MANY ? some : many;
}

/* Of a marker, in points. It was set by eye, on studies of 350 to 1,100 places. */
static double radius_in_crowd(int places)
{
    return gp_clamp(2 * pow((double)MANY / GP_MAX(places, 1), 0.2), 1.2, 1.8);
}

gp_theme gp_theme_growing(const gp_canvas *canvas, double length, double label_text)
{
    const gp_figure_options *options = canvas->options;
    double unit = fmax(1, length / USUAL_LENGTH), line_unit = pow(unit, 0.45);
    double radius = by_count(canvas->places.count, 4.4, 3.8, 2.8) * pow(unit, 0.8);
    return (gp_theme){
        .unit = unit,
        .border = 10 * unit,
        .title_text = 14 * unit,
        .label_text = label_text,
        .support_text = 0.72 * label_text,
        .tag_text = 0.9 * label_text * pow(unit, 0.4),
        .legend_text = 11 * unit,
        .guide_text = 10 * unit,
        .grid_text = 8 * unit,
        .branch_line = fmax(1.4 * line_unit, 0.7 * unit),
        .least_branch_line = gp_suits_large_trees(options) ? 0.5 : 0.8,
        .extension_line = 0.7,
        .leader_line = by_count(canvas->leaders.count, 0.95, 0.8, 0.8) * line_unit,
        .guide_line = 0.9 * unit,
        .frame_line = 0.7 * unit,
        .chart_line = 0.5 * pow(unit, 0.7),
        .grid_line = 0.5 * unit,
        .mark_line = 0.8,
        .pointer_line = 0.5,
        .leader_opacity = by_count(canvas->leaders.count, 0.9, 0.72, 0.5),
        .marker_radius = options->site_size > 0 ? options->site_size / 2 : radius,
        .crossing_radius = 2.6,
        .dot_radius = 2.8 * line_unit,
        .largest_pie = 22 * unit,
        .locator_radius = 42 * unit,
        .strip = 13 * unit,
        .node_bar = 5 * line_unit,
        .widest_leader = 6 * line_unit,
    };
}

gp_theme gp_theme_printed(const gp_canvas *canvas)
{
    const gp_figure_options *options = canvas->options;
    gp_page page = options->page;
    double scale =
        fmax(1, fmin(page.width / LARGEST_SHEET_WIDTH, page.height / LARGEST_SHEET_HEIGHT));
    double pt = GP_PIXELS_PER_POINT * scale, small = fmax(GP_LEAST_TEXT, 5 * pt);
    double large = 6.99 * pt; /* journals allow 5 to 7 pt */
    double shorter_side = fmin(page.width, page.height) * GP_PIXELS_PER_MM;
    double radius =
        by_count(canvas->places.count, 2.3, 1.8, radius_in_crowd(canvas->places.count)) * pt;
    return (gp_theme){
        .unit = 0.5 * pt,
        .border = 2 * pt,
        .title_text = large,
        .label_text = options->font_size > 0 ? fmax(options->font_size, GP_LEAST_TEXT) : large,
        .support_text = small,
        .tag_text = 5.5 * pt,
        .legend_text = 6 * pt,
        .guide_text = 6 * pt,
        .grid_text = small,
        .branch_line = 0.75 * pt,
        .least_branch_line = GP_LEAST_LINE,
        .extension_line = 0.35 * pt,
        .leader_line = by_count(canvas->leaders.count, 0.55, 0.42, 0.3) * pt,
        .guide_line = 0.5 * pt,
        .frame_line = 0.4 * pt,
        .chart_line = 0.27 * pt,
        .grid_line = 0.27 * pt,
        .mark_line = 0.4 * pt,
        .pointer_line = 0.3 * pt,
        .leader_opacity = by_count(canvas->leaders.count, 0.9, 0.8, 0.6),
        .marker_radius = options->site_size > 0 ? options->site_size / 2 : radius,
        .crossing_radius = 1.5 * pt,
        .dot_radius = 1.5 * pt,
        .largest_pie = 0.027 * shorter_side + 2 * pt,
        .locator_radius = 0.035 * shorter_side + 8 * pt,
        .strip = 7 * pt,
        .node_bar = 2.6 * pt,
        .widest_leader = 3.4 * pt,
    };
}
