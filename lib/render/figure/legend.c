/* Legends stand below the figure: a title, then the entries in columns or a ramp. */
#include "render/figure/figure.h"

#include <math.h>

enum { RAMP_STEPS = 48 };

/* In ems. */
static const double ROW = 1.55, MARKER_ROOM = 1.3, COLUMN_GAP = 1.5, RAMP = 14;

static double type_size(const gp_figure_page *page)
{
    return 11 * page->unit;
}

static double width_of(const gp_figure_page *page, const char *text)
{
    return type_size(page) * gp_text_width(text) * (page->options->font ? 1.25 : 1);
}

static double title_width(const gp_figure_page *page, const gp_legend *legend)
{
    return 1.12 * width_of(page, legend->title) + COLUMN_GAP * type_size(page);
}

static double entry_width(const gp_figure_page *page, const gp_legend_entry *entry)
{
    return width_of(page, entry->text) + (MARKER_ROOM + COLUMN_GAP) * type_size(page);
}

static double column_width(const gp_figure_page *page, const gp_legend *legend)
{
    double width = 0;
    for (int i = 0; i < legend->count; i++)
        width = fmax(width, entry_width(page, &legend->entries[i]));
    return legend->is_ramp ? 2 * width + RAMP * type_size(page) : width;
}

double gp_legend_width(const gp_figure_page *page)
{
    double width = 0;
    for (int l = 0; l < page->style.legend_count; l++)
        width = fmax(width, title_width(page, &page->style.legends[l]) +
                                column_width(page, &page->style.legends[l]));
    return width;
}

/* A measured value with many digits is cut to five. */
static const char *end_of_ramp(const char *text, char rounded[32])
{
    double value;
    if (gp_text_width(text) < 4.5 || !gp_parse_real(text, &value))
        return text;
    snprintf(rounded, 32, "%.5g", value);
    return rounded;
}

static void draw_ramp(const gp_figure_page *page, const gp_legend *legend, gp_point at)
{
    double size = type_size(page), step = RAMP * size / RAMP_STEPS;
    char rounded[32];
    gp_arena colors = {0};
    const char *least = end_of_ramp(legend->entries[0].text, rounded);
    gp_put_lettering(least, (gp_lettering){.at = at, size}, page->out);
    at.x += width_of(page, least) + 0.5 * size;
    for (int i = 0; i < RAMP_STEPS; i++) /* each overlaps the next, so that no seam shows */
        fprintf(page->out, "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\"/>\n",
                GP_PX(at.x + i * step), GP_PX(at.y - 0.45 * size),
                GP_PX(i + 1 < RAMP_STEPS ? 1.5 * step : step), GP_PX(0.9 * size),
                gp_ramp_color(i / (RAMP_STEPS - 1.0), page->options->black_and_white, &colors));
    at.x += (RAMP + 0.5) * size;
    gp_put_lettering(end_of_ramp(legend->entries[1].text, rounded), (gp_lettering){.at = at, size},
                     page->out);
    gp_arena_free(&colors);
}

/* Returns the number of rows. */
static int draw_one(const gp_figure_page *page, const gp_legend *legend, double top, bool draw)
{
    double size = type_size(page), indent = title_width(page, legend),
           column = column_width(page, legend), in_one_row = 0;
    gp_point at = {page->legend_corner.x, top + ROW * size / 2};
    for (int i = 0; i < legend->count; i++)
        in_one_row += entry_width(page, &legend->entries[i]);
    bool one_row = legend->is_ramp || indent + in_one_row <= page->legend_width;
    int columns =
        one_row ? legend->count : GP_MAX(1, (int)((page->legend_width - indent) / column));
    int rows = (legend->count + columns - 1) / columns;
    if (!draw)
        return rows;
    gp_put_lettering(legend->title, (gp_lettering){.at = at, size, .more = " font-weight=\"bold\""},
                     page->out);
    at.x += indent;
    if (legend->is_ramp)
        draw_ramp(page, legend, at);
    for (int i = 0; i < legend->count && !legend->is_ramp; i++) {
        const gp_legend_entry *entry = &legend->entries[i];
        double y = at.y + i % rows * ROW * size;
        gp_begin_marker(entry->look.shape, (gp_point){at.x + 0.45 * size, y}, 0.38 * size,
                        page->out);
        fprintf(page->out, " fill=\"%s\"/>", entry->look.color);
        gp_put_lettering(entry->text, (gp_lettering){.at = {at.x + MARKER_ROOM * size, y}, size},
                         page->out);
        if ((i + 1) % rows == 0)
            at.x += one_row ? entry_width(page, entry) : column;
    }
    return rows;
}

double gp_draw_legend(const gp_figure_page *page, bool draw)
{
    double height = 0;
    if (draw)
        fprintf(page->out, "<g id=\"legend\" font-size=\"%s\" fill=\"#1a1a1a\">\n",
                GP_PX(type_size(page)));
    for (int l = 0; l < page->style.legend_count; l++)
        height += ROW * type_size(page) *
                  draw_one(page, &page->style.legends[l], page->legend_corner.y + height, draw);
    if (draw)
        fputs("</g>\n", page->out);
    return height;
}
