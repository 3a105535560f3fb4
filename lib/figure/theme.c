#include "figure/theme.h"

#include <math.h>

enum { USUAL_LENGTH = 750, FEW = 40, MANY = 150 };

static double by_count(int count, double few, double some, double many)
{
    return count <= FEW ? few : count <= MANY ? some : many;
}

gp_theme gp_theme_growing(const gp_figure_options *options, gp_theme_needs needs)
{
    double unit = fmax(1, needs.length / USUAL_LENGTH), line_unit = pow(unit, 0.45);
    double radius = by_count(needs.places, 4.4, 3.8, 2.8) * pow(unit, 0.8);
    return (gp_theme){
        .unit = unit,
        .border = 10 * unit,
        .label_text = needs.label_text,
        .support_text = 0.72 * needs.label_text,
        .tag_text = 0.9 * needs.label_text * pow(unit, 0.4),
        .legend_text = 11 * unit,
        .guide_text = 10 * unit,
        .grid_text = 8 * unit,
        .branch_line = fmax(1.4 * line_unit, 0.7 * unit),
        .least_branch_line = 0.8,
        .extension_line = 0.7,
        .leader_line = by_count(needs.leaders, 0.95, 0.8, 0.8) * line_unit,
        .guide_line = 0.9 * unit,
        .frame_line = 0.7 * unit,
        .chart_line = 0.5 * pow(unit, 0.7),
        .grid_line = 0.5 * unit,
        .mark_line = 0.8,
        .leader_opacity = by_count(needs.leaders, 0.9, 0.72, 0.5),
        .marker_radius = options->site_size > 0 ? options->site_size / 2 : radius,
        .crossing_radius = 2.6,
    };
}
