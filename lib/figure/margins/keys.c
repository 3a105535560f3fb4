/* Which legends a figure has, and their symbols. */
#include "figure/margins/margins.h"

#include "figure/map/map.h"
#include "figure/tracks/tracks.h"

enum { MOST_SIZES = 3 };

static const double MARKER_RADIUS = 0.38; /* ems */

static gp_legend one_symbol(const gp_canvas *canvas, gp_symbol symbol, const char *color,
                            const char *text)
{
    gp_legend legend = {"", .symbol = symbol};
    gp_legend_add(&legend, text, (gp_look){.color = color}, canvas->arena);
    return legend;
}

/* Up to `wanted` round numbers, from `least` to the greatest that occurs. */
static gp_legend size_key(const gp_canvas *canvas, const char *title, gp_symbol symbol, int wanted,
                          double least, int greatest)
{
    gp_legend legend = {title, .symbol = symbol};
    int sizes[MOST_SIZES], count = 0;
    for (double limit = greatest; count < wanted && limit >= fmax(1, least);
         limit = sizes[count++] / (sizes[0] > 5 ? 4.0 : 2.0))
        sizes[count] = (int)gp_round_step(limit);
    while (count-- > 0)
        gp_legend_add(&legend, gp_canvas_count(canvas, sizes[count]),
                      (gp_look){GP_FAINT_INK, .rank = sizes[count]}, canvas->arena);
    return legend;
}

static gp_legend epoch_key(const gp_canvas *canvas)
{
    gp_legend legend = {"Time scale", .symbol = GP_SYMBOL_SWATCH};
    GP_EACH (epoch, canvas->depths.epochs, canvas->depths.epoch_count)
        gp_legend_add(&legend, epoch->name, (gp_look){.color = epoch->color}, canvas->arena);
    return legend;
}

static const char *levels_of_regions(const gp_canvas *canvas)
{
    const gp_findings *findings = canvas->findings;
    bool has_level[101] = {0};
    for (int r = 0; r < findings->region_count; r++)
        has_level[findings->regions[r].level] = true;
    gp_buffer text = {0};
    for (int level = 0; level < GP_LENGTH(has_level); level++)
        if (has_level[level])
            gp_buffer_format(&text, "%s%d%%", text.length ? ", " : "", level);
    gp_buffer_add_text(&text, " HPD of an ancestor's location");
    return gp_buffer_move(&text, canvas->arena);
}

static int list_findings(const gp_canvas *canvas, gp_legend *legends)
{
    const gp_findings *findings = canvas->findings;
    int count = 0;
    if (findings->move_count > 0) /* an arrow is no thinner than the least line */
        legends[count++] = size_key(canvas, "Moves", GP_SYMBOL_ARROW, MOST_SIZES,
                                    canvas->scene->least_line / gp_arrow_width(canvas, 1),
                                    findings->moves[0].branches);
    if (findings->has_routes)
        legends[count++] = one_symbol(canvas, GP_SYMBOL_ROOT, GP_INK, "root");
    if (findings->has_routes && findings->locations.unsampled_count > 0)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_UNSAMPLED, GP_FAINT_INK, "place of ancestors only");
    if (findings->region_count > 0)
        legends[count++] = one_symbol(canvas, GP_SYMBOL_SWATCH,
                                      canvas->options->black_and_white ? "#d4d4d4" : "#c3d9de",
                                      levels_of_regions(canvas));
    if (findings->states.rows)
        legends[count++] = one_symbol(canvas, GP_SYMBOL_NODE_PIE, GP_FAINT_INK,
                                      "probabilities of an ancestor's state");
    return count;
}

/* Pies of fewer samples than about this are drawn no smaller, so a key to them would be false. */
static double fewest_to_scale(const gp_canvas *canvas)
{
    return 0.7 * pow(gp_marker_radius(canvas, 0) / canvas->layout.pie_radius, 2);
}

int gp_list_legends(const gp_canvas *canvas, gp_legend legends[GP_MOST_LEGENDS])
{
    int count = 0;
    for (; count < canvas->style.legend_count; count++)
        legends[count] = canvas->style.legends[count];
    int most = canvas->layout.most_samples;
    if (canvas->has_pies && most > 1)
        legends[count++] = size_key(canvas, "Samples", GP_SYMBOL_PIE, MOST_SIZES,
                                    fmin(fewest_to_scale(canvas), gp_round_step(most)), most);
    if (canvas->has_pies && canvas->leaders.most > 1)
        legends[count++] =
            size_key(canvas, "Leaders", GP_SYMBOL_LEADER, 2, 1, canvas->leaders.most);
    count += list_findings(canvas, legends + count);
    if (canvas->depths.epoch_count > 0)
        legends[count++] = epoch_key(canvas);
    if (canvas->support_threshold > 0)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_DOT, GP_TEXT_INK,
                       gp_arena_format(canvas->arena, "support ≥ %s",
                                       gp_format_real(canvas->support_threshold, 6).text));
    if (canvas->mixes_approximate)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_RING, GP_INK, "has samples placed by name only");
    if (canvas->depths.bars)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_BAR, NULL, canvas->options->timeline->interval_title);
    return count;
}

static void add_arrow(const gp_canvas *canvas, gp_item item, double width, gp_point at, double half)
{
    double head = GP_SHAFT_END * gp_arrowhead_length(canvas, width);
    gp_scene_rect(canvas->scene, (gp_item){.name = "route-key", item.paint},
                  gp_box_around((gp_point){at.x - head / 2, at.y}, half - head / 2, width / 2));
    gp_add_arrowhead(canvas, item, at, (gp_point){at.x + half, at.y}, width);
}

void gp_draw_symbol(const gp_canvas *canvas, gp_symbol symbol, gp_look look, gp_point at,
                    double half)
{
    gp_scene *scene = canvas->scene;
    const gp_theme *theme = &canvas->theme;
    gp_item item = {.paint.fill = look.color};
    gp_marker small = {look.shape, at, MARKER_RADIUS * theme->legend_text},
              whole = {look.shape, at, half};
    gp_share slices[] = {{look, 7}, {{.color = GP_NO_COLOR}, 3}};
    switch (symbol) {
    case GP_SYMBOL_MARKER:
        gp_add_marker(scene, item, small);
        break;
    case GP_SYMBOL_PIE:
        gp_add_marker(
            scene, (gp_item){.name = "pie-key", gp_outline(look.color, theme->frame_line)}, whole);
        break;
    case GP_SYMBOL_RING:
        gp_add_marker(scene, (gp_item){.paint = gp_approximate_paint(canvas)}, small);
        break;
    case GP_SYMBOL_UNSAMPLED:
        gp_add_marker(scene, (gp_item){.paint = gp_unsampled_paint(canvas, look.color)}, small);
        break;
    case GP_SYMBOL_DOT:
        gp_add_marker(scene, item, (gp_marker){look.shape, at, theme->dot_radius});
        break;
    case GP_SYMBOL_ROOT:
        gp_add_root_mark(canvas, NULL, at, small.radius);
        break;
    case GP_SYMBOL_NODE_PIE:
        gp_add_slices(scene, whole, (gp_shares){slices, GP_LENGTH(slices), .total = 10});
        break;
    case GP_SYMBOL_ARROW:
        add_arrow(canvas, item, gp_arrow_width(canvas, look.rank), at, half);
        break;
    case GP_SYMBOL_BAR:
        item.paint = gp_node_bar_paint(canvas);
        gp_scene_rect(scene, item, gp_box_around(at, half, theme->node_bar / 2));
        break;
    case GP_SYMBOL_LEADER:
        item.name = "leader-key";
        gp_scene_rect(scene, item, gp_box_around(at, half, gp_leader_width(canvas, look.rank) / 2));
        break;
    case GP_SYMBOL_SWATCH:
    case GP_SYMBOL_RAMP:
        gp_scene_rect(scene, item, gp_box_around(at, half, half));
    }
}
