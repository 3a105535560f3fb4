#include "render/figure/figure.h"

#include <math.h>

enum { LEAST_LENGTH = 600, USUAL_LENGTH = 750, BORDER = 10 };

static const double LINE_SPACING = 1.14; /* of the labels, in ems */

gp_point gp_page_at(const gp_figure_page *page, double along, double depth)
{
    gp_side side = page->view.side;
    depth *= side == GP_SIDE_RIGHT || side == GP_SIDE_BOTTOM ? -1 : 1;
    return gp_side_is_upright(side) ? (gp_point){page->origin.x + depth, page->origin.y + along}
                                    : (gp_point){page->origin.x + along, page->origin.y + depth};
}

double gp_page_along(const gp_figure_page *page, int position)
{
    return gp_position_x(&page->line, position) * page->zoom;
}

gp_point gp_page_site(const gp_figure_page *page, const gp_site *site)
{
    return gp_page_at(page, gp_fixed_to_real(site->x) * page->zoom,
                      gp_fixed_to_real(site->y) * page->zoom);
}

static bool runs_outward(const gp_figure_page *page)
{
    return page->upright_labels || gp_side_is_upright(page->view.side);
}

gp_lettering gp_page_outward(const gp_figure_page *page, double along, double distance)
{
    gp_side side = page->view.side;
    if (!runs_outward(page))
        return (gp_lettering){.at = gp_page_at(page, along, -distance - page->font_size / 2),
                              page->font_size,
                              GP_MIDDLE};
    return (gp_lettering){.at = gp_page_at(page, along, -distance),
                          page->font_size,
                          side == GP_SIDE_TOP || side == GP_SIDE_RIGHT ? GP_START : GP_END,
                          page->upright_labels};
}

double gp_page_outward_size(const gp_figure_page *page, const char *text)
{
    double spare = page->options->font ? 1.25 : 1; /* for a font whose metrics are unknown */
    return *text == '\0' ? 0
                         : page->font_size * (runs_outward(page) ? spare * gp_text_width(text) : 1);
}

gp_number_text gp_page_hook(const gp_figure_page *page, int first, int count)
{
    gp_number_text hook = {""};
    if (page->options->html)
        snprintf(hook.text, sizeof hook.text, " data-leaves=\"%d-%d\"", first, first + count - 1);
    return hook;
}

static void choose_zoom(gp_figure_page *page)
{
    int leaves = page->doc->leaf_count;
    double along = gp_fixed_to_real(page->doc->map.width),
           step = page->line.real_step / (double)GP_FIXED_ONE;
    double wanted = page->options->font_size > 0 ? page->options->font_size
                    : leaves <= 20               ? 12
                    : leaves <= 50               ? 11
                    : leaves <= 150              ? 10
                                                 : 8;
    double pitch = page->options->no_labels && !page->tags ? 2.5 : LINE_SPACING * wanted;
    /* Leaves squeezed into a short stretch get smaller type, not an ever larger page. */
    double zoom = fmax(LEAST_LENGTH / along, fmin(pitch / step, 3 * pitch * (leaves + 1) / along));
    double digits = zoom / (double)page->line.scale;
    for (page->zoom_decimals = 0; digits < 30; page->zoom_decimals++)
        digits *= 10;
    page->zoom_digits = (int64_t)ceil(digits);
    page->zoom =
        (double)page->line.scale * (double)page->zoom_digits / pow(10, page->zoom_decimals);
    page->font_size =
        leaves == 1 ? wanted
                    : fmin(wanted, fmax(floor(100 * step * page->zoom / LINE_SPACING) / 100, 0.01));
    page->unit = fmax(1, along * page->zoom / USUAL_LENGTH);
    double radius = page->place_count <= 40 ? 4.4 : page->place_count <= 150 ? 3.8 : 2.8;
    page->radius =
        page->options->site_size > 0 ? page->options->site_size / 2 : radius * pow(page->unit, 0.8);
}

static void size_bands(gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    double pitch = doc->leaf_count > 1 ? page->line.real_step / (double)GP_FIXED_ONE * page->zoom
                                       : LEAST_LENGTH;
    int most_tag = 0;
    const char *widest = "";
    double most = 0;
    for (int i = 0; i < doc->leaf_count; i++) {
        double width = gp_text_width(page->labels[i]);
        widest = width > most ? page->labels[i] : widest;
        most = fmax(most, width);
        most_tag = page->tags ? GP_MAX(most_tag, page->tags[i]) : 0;
    }
    const char *tag = most_tag > 0 && !page->options->full_names
                          ? gp_arena_format(&page->arena, "%d", most_tag)
                          : "";
    page->upright_labels = !gp_side_is_upright(page->view.side) &&
                           (fmax(most, gp_text_width(tag)) * (page->options->font ? 1.25 : 1) +
                            0.8) * page->font_size >
                               pitch;
    page->label_start = 0.4 * page->font_size;
    if (page->tags) /* room for the leaf's marker and tag */
        page->label_start +=
            page->font_size + (*tag ? gp_page_outward_size(page, tag) + 0.5 * page->font_size : 0);
    page->tip_line = page->label_start +
                     (most > 0 ? gp_page_outward_size(page, widest) + 0.4 * page->font_size : 0);
    page->tip_line = most > 0 || page->tags ? page->tip_line : 0;
    double along = gp_fixed_to_real(doc->map.width) * page->zoom;
    page->tree_size = fmin(0.24 * along, 60 + 7.0 * doc->leaf_count);
    page->longest_path = page->options->cladogram ? 0 : gp_longest_path(doc);
}

static void include_stretch(const gp_figure_page *page, gp_box *box, double from, double to,
                            double near, double far)
{
    gp_box_include(box, gp_page_at(page, from, near));
    gp_box_include(box, gp_page_at(page, to, far));
}

/* Sets the sheet and the field for the present origin, and returns all that is drawn. */
static gp_box find_extent(gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    double along = gp_fixed_to_real(doc->map.width) * page->zoom,
           depth = gp_fixed_to_real(doc->map.height) * page->zoom;
    page->sheet = page->field = gp_box_empty();
    include_stretch(page, &page->sheet, 0, along, page->view.gap * page->zoom, depth);
    include_stretch(page, &page->field, 0, along, 0, depth);
    for (int s = 0; s < doc->site_count; s++)
        gp_box_include(&page->field, gp_page_site(page, &doc->sites[s]));

    gp_box all = page->field;
    double half = page->font_size, reach = 2.2 * page->radius;
    for (int i = 0;
         !page->upright_labels && !gp_side_is_upright(page->view.side) && i < doc->leaf_count; i++)
        half = fmax(half, 0.63 * page->font_size * gp_text_width(page->labels[i]));
    for (int s = 0; s < doc->site_count; s++) {
        gp_point at = gp_page_site(page, &doc->sites[s]);
        gp_box_include(&all, (gp_point){at.x - reach, at.y - reach});
        gp_box_include(&all, (gp_point){at.x + reach, at.y + reach});
    }
    double scale_bar = page->longest_path > 0 ? 30 * page->unit : 0,
           support = gp_support_width(page);
    bool upright = gp_side_is_upright(page->view.side);
    half = fmax(half, upright ? 0 : support);
    include_stretch(page, &all, gp_page_along(page, 0) - fmax(half, scale_bar),
                    gp_page_along(page, doc->leaf_count - 1) + half, 0,
                    -page->tip_line - page->tree_size -
                        fmax(8 * page->unit, upright ? support : fmin(support, page->font_size)));
    return all;
}

void gp_page_lay_out(gp_figure_page *page)
{
    choose_zoom(page);
    size_bands(page);
    double border = BORDER * page->unit;
    gp_box all = find_extent(page);
    page->origin = (gp_point){ceil(border - all.left), ceil(border - all.top)};
    all = find_extent(page);
    bool beside_tree = page->view.side == GP_SIDE_LEFT &&
                       gp_legend_width(page) > page->sheet.right - page->sheet.left;
    page->legend_corner =
        (gp_point){beside_tree ? all.left : page->sheet.left, all.bottom + 0.8 * border};
    page->legend_width = fmax(all.right - page->legend_corner.x, gp_legend_width(page));
    double legend_height = gp_draw_legend(page, false);
    page->width = ceil(page->legend_corner.x + page->legend_width + border);
    page->height =
        ceil(all.bottom + (legend_height > 0 ? legend_height + 0.8 * border : 0) + border);
    for (int i = 0; i < page->place_count; i++) {
        gp_place *place = &page->places[i];
        place->radius = page->radius * fmin(1.45, pow(place->count, 0.2));
    }
}
