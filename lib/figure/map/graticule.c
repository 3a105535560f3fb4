/* A labelled grid of meridians and parallels, or of planar coordinates. */
#include "figure/map/map.h"

enum { MOST_LINES = 40 }; /* in each direction */

/* In ems: what a label keeps free at either end, and half its height with that. */
static const double LABEL_GAP = 0.35, HALF_LABEL = 0.85;
static const double FEWEST_STEPS = 3.5; /* across the map */

typedef struct {
    gp_box boxes[2 * MOST_LINES];
    int count;
} placed_labels;

static double grid_step(const gp_canvas *canvas, double span)
{
    double limit = span / FEWEST_STEPS;
    bool degrees = gp_view_is_geographic(&canvas->view);
    return degrees && limit >= 60 ? 60 : degrees && limit >= 20 ? 30 : gp_round_step(limit);
}

static const char *name_line(const gp_canvas *canvas, double value, bool is_meridian)
{
    if (!gp_view_is_geographic(&canvas->view))
        return gp_arena_format(canvas->arena, "%.10g", value + 0.0);
    value = gp_wrap_longitude(value, 0);
    const char *side = is_meridian ? (value < 0 ? "W" : "E") : (value < 0 ? "S" : "N");
    bool has_side = fabs(value) >= 1e-9 && fabs(value) != 180;
    return gp_arena_format(canvas->arena, "%s°%s", gp_format_real(fabs(value), 8).text,
                           has_side ? side : "");
}

static bool is_on_edge(const gp_view *view, gp_point point)
{
    return fmin(fmin(point.x, view->width - point.x), fmin(point.y, view->height - point.y)) <
           1e-4 * view->width;
}

/* At the line's lower or left end, inside the sheet, unless another label is there. */
static void label_line(const gp_canvas *canvas, const gp_path *line, const char *text,
                       placed_labels *placed)
{
    gp_point first = line->points[0], last = line->points[line->point_count - 1];
    bool ends_lower = last.y - last.x > first.y - first.x;
    gp_point end = ends_lower ? last : first, other_end = ends_lower ? first : last;
    /* A meridian may end at a pole, where all the others do too. */
    if (!is_on_edge(&canvas->view, end) && is_on_edge(&canvas->view, other_end))
        end = other_end;
    gp_box sheet = canvas->layout.sheet;
    double em = canvas->theme.grid_text;
    double half = gp_canvas_width(canvas, text, em) / 2 + LABEL_GAP * em, rim = HALF_LABEL * em;
    gp_point at = gp_sheet_on_page(canvas, end);
    at = (gp_point){gp_clamp(at.x, sheet.left + half, sheet.right - half),
                    gp_clamp(at.y, sheet.top + rim, sheet.bottom - rim)};
    gp_box box = gp_box_around(at, half, rim);
    if (2 * half > sheet.right - sheet.left || 2 * rim > sheet.bottom - sheet.top)
        return;
    for (int i = 0; i < placed->count; i++)
        if (gp_boxes_overlap(box, placed->boxes[i]))
            return;
    placed->boxes[placed->count++] = box;
    gp_scene_text(canvas->scene, (gp_item){.anchor = GP_ANCHOR_MIDDLE, .size = em, .text = text},
                  at);
}

static void draw_lines(const gp_canvas *canvas, bool meridians, placed_labels *placed)
{
    const gp_survey *survey = &canvas->basemap.survey;
    gp_box w = survey->window;
    double low = meridians ? w.left : w.top, high = meridians ? w.right : w.bottom;
    double step = grid_step(canvas, high - low);
    gp_paint faint = {GP_NONE, "#808080", (float)canvas->theme.grid_line, .stroke_opacity = 0.3f};
    for (int i = 0; i < MOST_LINES; i++) {
        double value = (ceil(low / step) + i) * step;
        if (!(value < high))
            break;
        gp_path line = {0};
        gp_chart_line(&canvas->view, survey,
                      meridians ? (gp_point){value, w.top} : (gp_point){w.left, value},
                      meridians ? (gp_point){value, w.bottom} : (gp_point){w.right, value}, &line);
        gp_add_on_sheet(canvas, (gp_item){GP_ITEM_LINES, .paint = faint}, &line);
        if (line.point_count > 0)
            label_line(canvas, &line, name_line(canvas, value, meridians), placed);
        gp_path_free(&line);
    }
}

void gp_draw_graticule(const gp_canvas *canvas)
{
    placed_labels placed = {0};
    gp_scene_begin(canvas->scene, "graticule", (gp_paint){.fill = "#777777"},
                   canvas->theme.grid_text);
    draw_lines(canvas, true, &placed);
    draw_lines(canvas, false, &placed);
    gp_scene_end(canvas->scene);
}
