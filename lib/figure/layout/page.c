/* The page: the title and the legend take what they need, and the body stands between them. */
#include "figure/layout/layout.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/words.h"
#include "figure/map/map.h"
#include "figure/margins/margins.h"

enum { LARGEST_MM = 5000, MOST_FITS = 3, SPARE_LABELS = 3, MOST_OBLONG = 4 };

static const double WIDENING = 1.02;
static const double MOST_LEGENDS = 0.33; /* of the page's height, with their whole texts */
static const double ROUNDING = 1e-6;     /* a body fills its room exactly, but for this */
static const double LEGEND_GAP = 6;      /* in the theme's units */
static const double ZONES_TO_COME = 3.5; /* ems of the legend, for zones that are not made yet */

static bool parse_length(const char *text, double *mm)
{
    return gp_parse_real(text, mm) && *mm > 0 && *mm <= LARGEST_MM;
}

bool gp_page_parse(const char *text, gp_page *page)
{
    static const gp_page named[] = {{89, 170},  {183, 170},     {183, 247},
                                    {210, 297}, {215.9, 279.4}, {338.6, 190.5}};
    int index = gp_word_index_any_case(GP_PAGE_NAMES, text);
    if (index >= 0) {
        *page = named[index];
        return true;
    }
    char size[48];
    size_t length = (size_t)snprintf(size, sizeof size, "%s", text), times = strcspn(size, "xX");
    if (length >= sizeof size || times == length)
        return false;
    if (length > 2 && strcasecmp(size + length - 2, "mm") == 0)
        size[length - 2] = '\0';
    size[times] = '\0';
    return parse_length(size, &page->width) && parse_length(size + times + 1, &page->height);
}

static double legend_room(const gp_canvas *canvas, double width)
{
    double height = gp_legend_height(canvas, width);
    return height > 0 ? height + LEGEND_GAP * canvas->theme.unit : 0;
}

static double margins_height(const gp_canvas *canvas, double width)
{
    return gp_title_height(canvas, width) + legend_room(canvas, width);
}

/* The figure is no wider than its body, unless the title and the legend then take too much. All
 * three start at the left edge. */
static bool place_parts(gp_canvas *canvas, gp_point inside)
{
    gp_page_layout *layout = &canvas->layout;
    double border = canvas->theme.border;
    gp_join_markers(canvas);
    gp_box body = gp_find_body(canvas);
    gp_point size = gp_box_size(body);
    double width = fmax(size.x, fmin(inside.x, gp_legend_least_width(canvas)));
    while (width < inside.x && size.y + margins_height(canvas, width) > inside.y + ROUNDING)
        width = fmin(inside.x, WIDENING * width);
    double title = gp_title_height(canvas, width), legend = legend_room(canvas, width);
    layout->title = (gp_box){border, border, border + width, border + title};
    layout->origin = (gp_point){round(border - body.left), round(border + title - body.top)};
    gp_find_body(canvas);
    double bottom = border + title + size.y + legend;
    layout->legend =
        (gp_box){border, bottom - gp_legend_height(canvas, width), border + width, bottom};
    canvas->scene->width = ceil(width + 2 * border - ROUNDING);
    canvas->scene->height = ceil(bottom + border - ROUNDING);
    return title + size.y + legend <= inside.y + ROUNDING;
}

static gp_point inside_of_page(const gp_canvas *canvas)
{
    gp_page page = canvas->options->page;
    return (gp_point){floor(page.width * GP_PIXELS_PER_MM) - 2 * canvas->theme.border,
                      floor(page.height * GP_PIXELS_PER_MM) - 2 * canvas->theme.border};
}

/* Sets the theme, and returns the size that the title and the legend leave. */
static gp_point start_page(gp_canvas *canvas)
{
    canvas->theme = gp_theme_printed(canvas);
    canvas->scene->is_printed = true;
    canvas->scene->least_line = (float)GP_LEAST_LINE;
    gp_point inside = inside_of_page(canvas);
    if (fmin(inside.x, inside.y) < GP_LEAST_BODY_MM * GP_PIXELS_PER_MM)
        return inside;
    /* The key to the pies is measured for a map of the whole page, which none exceeds. */
    double whole = gp_canvas_is_upright(canvas) ? inside.y : inside.x;
    canvas->layout.zoom = gp_exact_zoom(
        &canvas->line, whole / gp_fixed_to_real(canvas->doc->map.width), GP_ZOOM_DIGITS, ceil);
    gp_space_leaves(canvas, 0);
    canvas->has_terse_legends = gp_legend_height(canvas, inside.x) > MOST_LEGENDS * inside.y;
    return (gp_point){inside.x, inside.y - margins_height(canvas, inside.x)};
}

bool gp_find_room(gp_canvas *canvas, gp_page_room *room)
{
    gp_point size = start_page(canvas);
    if (canvas->options->labeling == GP_LABELING_RIBBONS && !gp_zone_key(canvas->doc))
        size.y -= ZONES_TO_COME * canvas->theme.legend_text;
    return gp_measure_body(canvas, size, room);
}

/* Lengthens the page until it holds every label, and a few more, since they may add to the caption.
 * A narrow strip would leave no map. Returns the option for that, or "" if no page will do. */
static const char *page_for_labels(const gp_canvas *unplaced)
{
    gp_figure_options options = *unplaced->options;
    double *along = gp_canvas_is_upright(unplaced) ? &options.page.height : &options.page.width;
    while (*along <= LARGEST_MM) {
        gp_canvas canvas = *unplaced;
        gp_page_room room;
        canvas.options = &options;
        canvas.diag = GP_SILENT;
        if (!gp_find_room(&canvas, &room))
            break;
        int lacking = canvas.doc->leaf_count + SPARE_LABELS - room.label_capacity;
        if (lacking <= 0)
            return gp_arena_format(canvas.arena, "give --page %sx%s, or ",
                                   gp_format_real(options.page.width, 1).text,
                                   gp_format_real(options.page.height, 1).text);
        *along = 5 * ceil((*along + 1000.0 * lacking / gp_most_labels(1000)) / 5);
        options.page.width = fmax(options.page.width, ceil(*along / MOST_OBLONG));
        options.page.height = fmax(options.page.height, ceil(*along / MOST_OBLONG));
    }
    return "";
}

/* Joining markers can add to the legend and the caption. The body is then fitted again, to what
 * those leave, and only the last fit's warnings count. */
static bool fit_page(gp_canvas *canvas)
{
    gp_canvas unplaced = *canvas;
    double height = INFINITY;
    bool has_body = true, fits = false;
    gp_diag said = {0};
    for (int i = 0; i < MOST_FITS && has_body && !fits; i++) {
        gp_diag_clear(&said);
        *canvas = unplaced;
        canvas->diag = &said;
        gp_point size = start_page(canvas), inside = inside_of_page(canvas);
        has_body = gp_fit_body(canvas, (gp_point){size.x, fmin(size.y, height)});
        fits = has_body && place_parts(canvas, inside);
        if (has_body && !fits)
            height = inside.y - margins_height(canvas, inside.x);
    }
    canvas->diag = unplaced.diag;
    gp_diag_adopt(canvas->diag, &said);
    gp_diag_free(&said);
    int capacity = canvas->layout.label_capacity;
    bool were_wanted = !gp_suits_large_trees(canvas->options) || canvas->options->label_by;
    if (fits && canvas->layout.lost_labels && were_wanted)
        gp_canvas_warn(canvas,
                       "the labels are left out, since the page holds %d at 5 pt and the tree has "
                       "%d leaves; %sdraw clades with --to %d in gp-draw or gp-collapse",
                       capacity, canvas->doc->leaf_count, page_for_labels(&unplaced),
                       GP_MAX(1, capacity / 2));
    return fits;
}

bool gp_lay_out(gp_canvas *canvas)
{
    gp_page page = canvas->options->page;
    if (!gp_page_is_set(page)) {
        gp_grow_body(canvas);
        return place_parts(canvas, (gp_point){INFINITY, INFINITY});
    }
    return fit_page(canvas) ||
           gp_fail(canvas->diag, GP_NOWHERE,
                   "a page of %s x %s mm is too small for this figure at 5 pt; give a larger "
                   "--page, or %s",
                   gp_format_real(page.width, 1).text, gp_format_real(page.height, 1).text,
                   canvas->options->tree_size > 0 ? "a smaller --tree-size"
                                                  : "ask for fewer parts");
}
