/* Which legends a figure has. */
#include "figure/margins/margins.h"

#include <math.h>

#include "figure/map/map.h"
#include "figure/tracks/tracks.h"

static gp_legend one_symbol(const gp_canvas *canvas, gp_symbol symbol, const char *color,
                            const char *text)
{
    gp_legend legend = {"", GP_ARENA_NEW(&canvas->scene->arena, gp_legend_entry, 1), 1,
                        .symbol = symbol};
    legend.entries[0] = (gp_legend_entry){text, {.color = color}};
    return legend;
}

/* Up to `wanted` round numbers of samples, from `least` to the greatest that occurs. */
static gp_legend size_key(const gp_canvas *canvas, const char *title, gp_symbol symbol, int wanted,
                          gp_interval samples)
{
    gp_legend legend = {title, GP_ARENA_NEW(&canvas->scene->arena, gp_legend_entry, wanted),
                        .symbol = symbol};
    int sizes[3], count = 0;
    for (double limit = samples.to; count < wanted && limit >= fmax(1, samples.from);
         limit = sizes[count++] / (sizes[0] > 5 ? 4.0 : 2.0))
        sizes[count] = (int)gp_round_step(limit);
    while (count-- > 0)
        legend.entries[legend.count++] = (gp_legend_entry){gp_canvas_count(canvas, sizes[count]),
                                                           {GP_FAINT_INK, .rank = sizes[count]}};
    return legend;
}

static gp_legend epoch_key(const gp_canvas *canvas)
{
    gp_epoch epochs[GP_MOST_EPOCHS];
    int count = gp_list_epochs(canvas, epochs);
    gp_legend legend = {"Time scale", GP_ARENA_NEW(&canvas->scene->arena, gp_legend_entry, count),
                        count, .symbol = GP_SYMBOL_SWATCH};
    for (int i = 0; i < count; i++)
        legend.entries[i] =
            (gp_legend_entry){epochs[i].name, {.color = gp_epoch_color(canvas, epochs, i)}};
    return legend;
}

static const char *levels_of_regions(const gp_canvas *canvas)
{
    const gp_findings *findings = canvas->options->findings;
    bool has_level[101] = {0};
    for (int r = 0; r < findings->region_count; r++)
        has_level[findings->regions[r].level] = true;
    gp_buffer text = {0};
    for (int level = 0; level < GP_LENGTH(has_level); level++)
        if (has_level[level])
            gp_buffer_format(&text, "%s%d%%", text.length ? ", " : "", level);
    gp_buffer_add_text(&text, " HPD of an ancestor's location");
    return gp_canvas_keep(canvas, &text);
}

static int list_findings(const gp_canvas *canvas, gp_legend *legends)
{
    const gp_findings *findings = canvas->options->findings;
    int count = 0;
    if (findings->move_count > 0) /* an arrow is no thinner than the least line */
        legends[count++] =
            size_key(canvas, "Moves", GP_SYMBOL_ARROW, 3,
                     (gp_interval){canvas->scene->least_line / gp_arrow_width(canvas, 1),
                                   findings->moves[0].branches});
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
    const gp_subject *subject = &canvas->subject;
    gp_arena *arena = &canvas->scene->arena;
    int count = 0;
    for (; count < subject->style.legend_count; count++)
        legends[count] = subject->style.legends[count];
    if (subject->has_pies && canvas->layout.most_samples > 1)
        legends[count++] = size_key(
            canvas, "Samples", GP_SYMBOL_PIE, 3,
            (gp_interval){fmin(fewest_to_scale(canvas), gp_round_step(canvas->layout.most_samples)),
                          canvas->layout.most_samples});
    if (subject->has_pies && subject->leaders.most > 1)
        legends[count++] = size_key(canvas, "Leaders", GP_SYMBOL_LEADER, 2,
                                    (gp_interval){1, subject->leaders.most});
    if (canvas->options->findings)
        count += list_findings(canvas, legends + count);
    legends[count] = epoch_key(canvas);
    count += legends[count].count > 0;
    if (subject->support_threshold > 0)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_DOT, GP_TEXT_INK,
                       gp_arena_format(arena, "support ≥ %s",
                                       gp_format_real(subject->support_threshold, 6).text));
    if (subject->mixes_approximate)
        legends[count++] =
            one_symbol(canvas, GP_SYMBOL_RING, GP_INK, "has samples placed by name only");
    if (subject->depths.bars)
        legends[count++] = one_symbol(
            canvas, GP_SYMBOL_BAR, canvas->options->black_and_white ? GP_FAINT_INK : GP_BAR_COLOR,
            canvas->options->timeline->interval_title);
    return count;
}
