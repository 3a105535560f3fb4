/* Setting the title, the legends and the caption. A legend has a title, and then its entries in a
 * row, in columns, or as a ramp. Short ones share a line.
 *
 * Each set_ function returns a height for a width, and draws too if it is given a corner. */
#include "figure/margins/margins.h"

#include <stdlib.h>

#include "figure/map/map.h"

enum { RAMP_STEPS = 48 };

/* In ems. */
static const double ROW = 1.55, SYMBOL = 0.9, LINE_SYMBOL = 2, SYMBOL_GAP = 0.4, COLUMN_GAP = 1.5,
                    RAMP = 14;
static const double TERSE_TEXT = 24, BESIDE_TEXT = 2.6, LEAST_CAPTION = 30, LEADING = 1.3,
                    TITLE_GAP = 0.4;
static const double WIDEST_INDENT = 0.25; /* of the width; a longer title gets a line of its own */
static const double RAMP_GAP = 0.5, LONGEST_NUMBER = 4.5; /* ems */
static const double ARROW_ROW = 1.8;                      /* in widths of the arrow, for its head */

/* A legend, set for a width. */
typedef struct {
    gp_legend legend;
    double indent, drop; /* from its corner to the entries */
    double widest, row, ramp;
    int rows;
    double width, height;
} block;

static double set_paragraph(const gp_canvas *canvas, gp_item item, double width,
                            const gp_point *corner)
{
    double ems = gp_canvas_ems(canvas, width, item.size) / (item.paint.bold ? GP_BOLD_WIDTH : 1),
           height = 0;
    for (const char *rest = item.text; *rest; height += LEADING * item.size) {
        item.text = gp_next_line(&rest, ems, canvas->arena);
        if (corner)
            gp_scene_text(canvas->scene, item,
                          (gp_point){corner->x, corner->y + height + LEADING * item.size / 2});
    }
    return height;
}

static double set_title(const gp_canvas *canvas, double width, const gp_point *corner)
{
    gp_item title = {
        .paint.bold = true, .size = canvas->theme.title_text, .text = canvas->options->title};
    return title.text && *title.text
               ? set_paragraph(canvas, title, width, corner) + TITLE_GAP * title.size
               : 0;
}

double gp_title_height(const gp_canvas *canvas, double width)
{
    return set_title(canvas, width, NULL);
}

void gp_draw_title(const gp_canvas *canvas)
{
    const gp_box *box = &canvas->layout.title;
    gp_scene_begin(canvas->scene, "title", (gp_paint){.fill = GP_TEXT_INK},
                   canvas->theme.title_text);
    set_title(canvas, box->right - box->left + 1e-6, &(gp_point){box->left, box->top});
    gp_scene_end_unless_empty(canvas->scene);
}

static double width_of(const gp_canvas *canvas, const char *text)
{
    return gp_canvas_width(canvas, text, canvas->theme.legend_text);
}

static double title_width(const gp_canvas *canvas, const gp_legend *legend)
{
    return *legend->title ? GP_BOLD_WIDTH * width_of(canvas, legend->title) +
                                COLUMN_GAP * canvas->theme.legend_text
                          : 0;
}

static double symbol_width(const gp_canvas *canvas, const gp_legend *legend,
                           const gp_legend_entry *entry)
{
    bool is_line = legend->symbol == GP_SYMBOL_BAR || legend->symbol == GP_SYMBOL_LEADER;
    if (legend->symbol == GP_SYMBOL_ARROW)
        return LINE_SYMBOL * canvas->theme.legend_text + gp_arrow_width(canvas, entry->look.rank);
    if (legend->symbol == GP_SYMBOL_PIE)
        return 2 * gp_marker_radius(canvas, entry->look.rank);
    return (is_line ? LINE_SYMBOL : SYMBOL) * canvas->theme.legend_text;
}

static double entry_width(const gp_canvas *canvas, const gp_legend *legend,
                          const gp_legend_entry *entry)
{
    return symbol_width(canvas, legend, entry) + width_of(canvas, entry->text) +
           (SYMBOL_GAP + COLUMN_GAP) * canvas->theme.legend_text;
}

/* Of so many entries from the first, or of those that are left. */
static double column_width(const gp_canvas *canvas, const gp_legend *legend, int first, int rows)
{
    double width = 0;
    for (int i = first; i < GP_MIN(first + rows, legend->count); i++)
        width = fmax(width, entry_width(canvas, legend, &legend->entries[i]));
    return width;
}

static double width_in_rows(const gp_canvas *canvas, const gp_legend *legend, int rows)
{
    double width = 0;
    for (int first = 0; first < legend->count; first += rows)
        width += column_width(canvas, legend, first, rows);
    return width;
}

/* A measured value with many digits is cut to five. */
static const char *end_of_ramp(const gp_canvas *canvas, const char *text)
{
    double value;
    if (gp_text_width(text) < LONGEST_NUMBER || !gp_parse_real(text, &value))
        return text;
    return gp_arena_format(canvas->arena, "%.5g", value);
}

/* A copy with the texts as they are shown. */
static gp_legend with_fitting_texts(const gp_canvas *canvas, gp_legend legend, double width)
{
    gp_arena *arena = canvas->arena;
    const char **texts = GP_NEW(const char *, legend.count);
    bool is_ramp = legend.symbol == GP_SYMBOL_RAMP;
    for (int i = 0; i < legend.count; i++)
        texts[i] = is_ramp ? end_of_ramp(canvas, legend.entries[i].text) : legend.entries[i].text;
    if (gp_canvas_is_printed(canvas)) {
        double em = canvas->theme.legend_text, ems = gp_canvas_ems(canvas, width, em);
        int columns = is_ramp ? 3 : canvas->has_terse_legends ? 2 : 1;
        double longest = gp_canvas_ems(canvas, width / columns - BESIDE_TEXT * em, em);
        longest = columns > 1 ? fmin(longest, TERSE_TEXT) : longest;
        gp_fit_texts(canvas, texts, legend.count, fmax(4, longest));
        legend.title = gp_fitted(canvas, legend.title, ems / GP_BOLD_WIDTH);
    }
    gp_legend shown = {legend.title, legend.symbol, .ramp = legend.ramp};
    for (int i = 0; i < legend.count; i++)
        gp_legend_add(&shown, texts[i], legend.entries[i].look, arena);
    free(texts);
    return shown;
}

static block block_of(const gp_canvas *canvas, gp_legend legend, double width)
{
    double em = canvas->theme.legend_text;
    block b = {with_fitting_texts(canvas, legend, width), .row = ROW * em, .rows = 1};
    double in_one_row = width_in_rows(canvas, &b.legend, 1);
    b.widest = column_width(canvas, &b.legend, 0, legend.count);
    GP_EACH (entry, b.legend.entries, legend.count) {
        if (legend.symbol == GP_SYMBOL_ARROW)
            b.row = fmax(b.row, ARROW_ROW * gp_arrow_width(canvas, entry->look.rank) +
                                    2 * SYMBOL_GAP * em);
        if (legend.symbol == GP_SYMBOL_PIE)
            b.row = fmax(b.row, symbol_width(canvas, &legend, entry) + SYMBOL_GAP * em);
    }
    double title = title_width(canvas, &b.legend),
           room = width + COLUMN_GAP * em; /* the last column needs no gap */
    bool is_ramp = legend.symbol == GP_SYMBOL_RAMP,
         fits = title + in_one_row + (is_ramp ? RAMP * em / 2 : 0) <= room;
    bool title_above = !fits && gp_canvas_is_printed(canvas) &&
                       title > fmin(WIDEST_INDENT * width, room - b.widest);
    b.indent = title_above ? 0 : title;
    b.drop = title_above ? ROW * em : 0;
    room -= b.indent;
    if (is_ramp) {
        double texts = width_of(canvas, b.legend.entries[0].text) +
                       width_of(canvas, b.legend.entries[1].text) +
                       (2 * RAMP_GAP + COLUMN_GAP) * em;
        b.ramp = fmax(em, fmin(RAMP * em, room - texts));
        in_one_row = texts + b.ramp;
    }
    while (!is_ramp && b.rows < legend.count && width_in_rows(canvas, &b.legend, b.rows) > room) {
        int fewer_columns = (legend.count - 1) / b.rows;
        b.rows = (legend.count + fewer_columns - 1) / fewer_columns;
    }
    b.width = b.rows == 1 && !title_above ? b.indent + in_one_row : INFINITY;
    b.height = b.drop + b.rows * b.row;
    return b;
}

static void add_text(const gp_canvas *canvas, const char *text, gp_point at)
{
    gp_scene_text(canvas->scene, (gp_item){.size = canvas->theme.legend_text, .text = text}, at);
}

static void draw_ramp(const gp_canvas *canvas, const block *b, gp_point at)
{
    double em = canvas->theme.legend_text, step = b->ramp / RAMP_STEPS;
    add_text(canvas, b->legend.entries[0].text, at);
    at.x += width_of(canvas, b->legend.entries[0].text) + RAMP_GAP * em;
    for (int i = 0; i < RAMP_STEPS; i++) {
        double overlap = i + 1 < RAMP_STEPS ? step / 2 : 0; /* so that no seam shows */
        const char *color = gp_ramp_color(b->legend.ramp, i / (RAMP_STEPS - 1.0), canvas->arena);
        gp_scene_rect(canvas->scene, (gp_item){.paint.fill = color},
                      (gp_box){at.x + i * step, at.y - SYMBOL / 2 * em,
                               at.x + (i + 1) * step + overlap, at.y + SYMBOL / 2 * em});
    }
    add_text(canvas, b->legend.entries[1].text, (gp_point){at.x + b->ramp + RAMP_GAP * em, at.y});
}

static void draw_entries(const gp_canvas *canvas, const block *b, gp_point at)
{
    const gp_legend *legend = &b->legend;
    for (int i = 0; i < legend->count; i++) {
        const gp_legend_entry *entry = &legend->entries[i];
        double y = at.y + i % b->rows * b->row, symbol = symbol_width(canvas, legend, entry);
        gp_draw_symbol(canvas, legend->symbol, entry->look, (gp_point){at.x + symbol / 2, y},
                       symbol / 2);
        add_text(canvas, entry->text,
                 (gp_point){at.x + symbol + SYMBOL_GAP * canvas->theme.legend_text, y});
        if ((i + 1) % b->rows == 0)
            at.x += column_width(canvas, legend, i + 1 - b->rows, b->rows);
    }
}

static void draw_block(const gp_canvas *canvas, const block *b, gp_point corner)
{
    double em = canvas->theme.legend_text;
    gp_point start = {corner.x + b->indent, corner.y + b->drop + b->row / 2};
    if (*b->legend.title)
        gp_scene_text(canvas->scene,
                      (gp_item){.paint.bold = true, .size = em, .text = b->legend.title},
                      (gp_point){corner.x, b->drop > 0 ? corner.y + b->drop / 2 : start.y});
    if (b->legend.symbol == GP_SYMBOL_RAMP)
        draw_ramp(canvas, b, start);
    else
        draw_entries(canvas, b, start);
}

/* Line by line, and then the caption. */
static double set_legends(const gp_canvas *canvas, double width, const gp_point *corner)
{
    gp_legend legends[GP_MOST_LEGENDS];
    block blocks[GP_MOST_LEGENDS];
    int count = gp_list_legends(canvas, legends);
    double top = 0, gap = COLUMN_GAP * canvas->theme.legend_text;
    for (int i = 0; i < count; i++)
        blocks[i] = block_of(canvas, legends[i], width);
    for (int first = 0, end = 1; first < count; first = end++) {
        double used = blocks[first].width, height = blocks[first].height, left = 0;
        for (; end < count && used + blocks[end].width <= width; end++) {
            used += gap + blocks[end].width;
            height = fmax(height, blocks[end].height);
        }
        for (int i = first; corner && i < end; left += blocks[i++].width + gap)
            draw_block(
                canvas, &blocks[i],
                (gp_point){corner->x + left, corner->y + top + (height - blocks[i].height) / 2});
        top += height;
    }
    gp_item caption = {
        .name = "caption", .size = canvas->theme.legend_text, .text = gp_caption_of(canvas)};
    return top + set_paragraph(canvas, caption, width,
                               corner ? &(gp_point){corner->x, corner->y + top} : NULL);
}

double gp_legend_least_width(const gp_canvas *canvas)
{
    gp_legend legends[GP_MOST_LEGENDS];
    double least = *canvas->account ? LEAST_CAPTION * canvas->theme.legend_text : 0;
    for (int i = 0, count = gp_list_legends(canvas, legends); i < count; i++) {
        block b = block_of(canvas, legends[i], INFINITY);
        least = fmax(least, b.legend.symbol == GP_SYMBOL_RAMP ? b.width : b.indent + b.widest);
    }
    return least;
}

double gp_legend_height(const gp_canvas *canvas, double width)
{
    return set_legends(canvas, width, NULL);
}

void gp_draw_legend(const gp_canvas *canvas)
{
    const gp_box *box = &canvas->layout.legend;
    gp_scene_begin(canvas->scene, "legend", (gp_paint){.fill = GP_TEXT_INK},
                   canvas->theme.legend_text);
    set_legends(canvas, box->right - box->left + 1e-6, &(gp_point){box->left, box->top});
    gp_scene_end(canvas->scene);
}
