#include "figure/legend.h"

#include <math.h>

#include "figure/scene/metrics.h"
#include "figure/style/palette.h"
#include "figure/style/shapes.h"

enum { RAMP_STEPS = 48 };

/* In ems. */
static const double ROW = 1.55, MARKER_ROOM = 1.3, COLUMN_GAP = 1.5, RAMP = 14;

static double width_of(const gp_canvas *canvas, const char *text)
{
    return gp_scene_text_width(canvas->scene, text, canvas->theme.legend_text);
}

static double title_width(const gp_canvas *canvas, const gp_legend *legend)
{
    return 1.12 * width_of(canvas, legend->title) + COLUMN_GAP * canvas->theme.legend_text;
}

static double entry_width(const gp_canvas *canvas, const gp_legend_entry *entry)
{
    return width_of(canvas, entry->text) + (MARKER_ROOM + COLUMN_GAP) * canvas->theme.legend_text;
}

static double column_width(const gp_canvas *canvas, const gp_legend *legend)
{
    double width = 0;
    for (int i = 0; i < legend->count; i++)
        width = fmax(width, entry_width(canvas, &legend->entries[i]));
    return legend->is_ramp ? 2 * width + RAMP * canvas->theme.legend_text : width;
}

double gp_legend_least_width(const gp_canvas *canvas)
{
    const gp_style *style = &canvas->subject.style;
    double width = 0;
    for (const gp_legend *legend = style->legends; legend < style->legends + style->legend_count;
         legend++)
        width = fmax(width, title_width(canvas, legend) + column_width(canvas, legend));
    return width;
}

static int count_rows(const gp_canvas *canvas, const gp_legend *legend, double width)
{
    double room = width - title_width(canvas, legend), in_one_row = 0;
    for (int i = 0; i < legend->count; i++)
        in_one_row += entry_width(canvas, &legend->entries[i]);
    if (legend->is_ramp || in_one_row <= room)
        return 1;
    int columns = GP_MAX(1, (int)(room / column_width(canvas, legend)));
    return (legend->count + columns - 1) / columns;
}

double gp_legend_height(const gp_canvas *canvas, double width)
{
    int rows = 0;
    for (int l = 0; l < canvas->subject.style.legend_count; l++)
        rows += count_rows(canvas, &canvas->subject.style.legends[l], width);
    return rows * ROW * canvas->theme.legend_text;
}

static void add_text(const gp_canvas *canvas, const char *text, gp_point at)
{
    gp_scene_text(canvas->scene, (gp_item){.size = canvas->theme.legend_text, .text = text}, at);
}

/* A measured value with many digits is cut to five. */
static const char *end_of_ramp(const gp_canvas *canvas, const char *text)
{
    double value;
    if (gp_text_width(text) < 4.5 || !gp_parse_real(text, &value))
        return text;
    return gp_arena_format(&canvas->scene->arena, "%.5g", value);
}

static void draw_ramp(const gp_canvas *canvas, const gp_legend *legend, gp_point at)
{
    double em = canvas->theme.legend_text, step = RAMP * em / RAMP_STEPS;
    const char *least = end_of_ramp(canvas, legend->entries[0].text);
    add_text(canvas, least, at);
    at.x += width_of(canvas, least) + 0.5 * em;
    for (int i = 0; i < RAMP_STEPS; i++) {
        double overlap = i + 1 < RAMP_STEPS ? step / 2 : 0; /* so that no seam shows */
        const char *color = gp_ramp_color(i / (RAMP_STEPS - 1.0), canvas->options->black_and_white,
                                          &canvas->scene->arena);
        gp_scene_rect(canvas->scene, (gp_item){.paint.fill = color},
                      (gp_box){at.x + i * step, at.y - 0.45 * em, at.x + (i + 1) * step + overlap,
                               at.y + 0.45 * em});
    }
    at.x += (RAMP + 0.5) * em;
    add_text(canvas, end_of_ramp(canvas, legend->entries[1].text), at);
}

static void draw_entries(const gp_canvas *canvas, const gp_legend *legend, int rows, gp_point at)
{
    double em = canvas->theme.legend_text, column = column_width(canvas, legend);
    for (int i = 0; i < legend->count; i++) {
        const gp_legend_entry *entry = &legend->entries[i];
        double y = at.y + i % rows * ROW * em;
        gp_add_marker(canvas->scene, (gp_item){.paint.fill = entry->look.color},
                      (gp_marker){entry->look.shape, {at.x + 0.45 * em, y}, 0.38 * em});
        add_text(canvas, entry->text, (gp_point){at.x + MARKER_ROOM * em, y});
        if ((i + 1) % rows == 0)
            at.x += rows == 1 ? entry_width(canvas, entry) : column;
    }
}

void gp_draw_legend(const gp_canvas *canvas)
{
    const gp_style *style = &canvas->subject.style;
    gp_box box = canvas->layout.legend;
    double em = canvas->theme.legend_text, y = box.top + ROW * em / 2;
    gp_scene_begin(canvas->scene, "legend", (gp_paint){.fill = GP_TEXT_INK}, em);
    for (const gp_legend *legend = style->legends; legend < style->legends + style->legend_count;
         legend++) {
        int rows = count_rows(canvas, legend, box.right - box.left);
        gp_point start = {box.left + title_width(canvas, legend), y};
        gp_scene_text(canvas->scene,
                      (gp_item){.paint.bold = true, .size = em, .text = legend->title},
                      (gp_point){box.left, y});
        if (legend->is_ramp)
            draw_ramp(canvas, legend, start);
        else
            draw_entries(canvas, legend, rows, start);
        y += rows * ROW * em;
    }
    gp_scene_end(canvas->scene);
}
