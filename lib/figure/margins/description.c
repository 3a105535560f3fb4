/* A caption, a sentence of methods and the credits, for an author to paste into a paper. */
#include "figure/margins/margins.h"

#include <inttypes.h>
#include <string.h>

#include "model/study.h"

#define METHOD_PAPER                                                                               \
    "Klawitter, Klesen, Scholl, van Dijk and Zaft (2025), Visualizing Geophylogenies, Journal of " \
    "Graph Algorithms and Applications 29(1), doi:10.7155/jgaa.v29i1.2975"

static const char *title_of(const gp_canvas *canvas, const char *key)
{
    return gp_styled_label(canvas->options->style_table, key, "", key);
}

static void describe_tree(const gp_canvas *canvas, gp_buffer *text)
{
    gp_word side = gp_word_at(GP_SIDE_NAMES, (int)canvas->view.side);
    const char *selected = gp_value_in(&canvas->doc->keys, GP_KEY_SELECTED);
    gp_buffer_format(text, "A phylogeny (%s) and a map of its samples.", side.text);
    if (selected)
        gp_buffer_format(text, " The tree is pruned to the samples selected by %s.", selected);
    if (canvas->depths.axis_title)
        gp_buffer_add_text(text, " The tree is drawn against time.");
    else
        gp_buffer_add_text(text, canvas->depths.kind == GP_DEPTH_LENGTHS
                                     ? " Branch lengths are to scale, and their scale bar is in "
                                       "the unit of the tree file."
                                     : " Branch lengths have no meaning.");
    if (canvas->has_wedges)
        gp_buffer_add_text(text,
                           " A wedge is a collapsed clade, with its number of leaves in brackets.");
    if (canvas->least_support > 0)
        gp_buffer_format(text, " Numbers at the nodes are support values of at least %s.",
                         gp_format_real(canvas->least_support, 6).text);
    else if (canvas->options->support)
        gp_buffer_add_text(text, " Numbers at the nodes are support values.");
    if (canvas->support_threshold > 0)
        gp_buffer_format(text, " A dot marks a node with a support of at least %s.",
                         gp_format_real(canvas->support_threshold, 6).text);
    if (canvas->depths.bars)
        gp_buffer_format(text, " A bar at a node is the interval of its date (%s).",
                         canvas->options->timeline->interval_title);
    if (canvas->style.node_pies.table)
        gp_buffer_format(text, " A pie at a node shows the probabilities of its %s.",
                         title_of(canvas, canvas->style.node_pies.table->title));
}

static void describe_colors(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_figure_options *options = canvas->options;
    const gp_style *style = &canvas->style;
    if (style->colored_by)
        gp_buffer_format(
            text, " %s show %s.", options->black_and_white ? "Shades and shapes" : "Colours",
            options->color_by ? title_of(canvas, options->color_by) : style->colored_by);
    if (options->shape_by)
        gp_buffer_format(text, " The markers' shapes show %s.",
                         title_of(canvas, options->shape_by));
    for (int i = 0, named = 0; i < style->strip_count; i++)
        if (*style->strips[i].heading)
            gp_buffer_format(
                text, named++ == 0 ? " A strip along the tips shows %s." : " The next shows %s.",
                style->strips[i].heading);
    if (style->markers.mixtures.table)
        gp_buffer_add_text(
            text, " Bars along the tips and pies on the map show each sample's proportions.");
    if (canvas->run_count > 0)
        gp_buffer_format(text, " A named bar marks leaves that share their %s.",
                         title_of(canvas, options->clade_labels));
}

static void describe_map(const gp_canvas *canvas, gp_buffer *text)
{
    static const char *const projections[] = {[GP_EQUIRECTANGULAR] = "equirectangular",
                                              [GP_MERCATOR] = "Mercator",
                                              [GP_LAEA] = "Lambert azimuthal equal-area",
                                              [GP_EQUAL_EARTH] = "Equal Earth"};
    const gp_findings *findings = canvas->findings;
    if (canvas->leaders.count > 0)
        gp_buffer_add_text(text, " A line joins a leaf to where it was sampled.");
    if (canvas->tags)
        gp_buffer_add_text(text, " A leaf and its site have the same tag.");
    if (canvas->has_pies)
        gp_buffer_add_text(
            text,
            " A marker's area grows with its number of samples, and its slices are their shares.");
    else if (canvas->places.most > 1)
        gp_buffer_add_text(text, " A larger marker stands for several samples.");
    if (canvas->mixes_approximate)
        gp_buffer_add_text(text, " A dashed ring marks samples that were placed by name only.");
    else if (canvas->doc->marker_count > 0 && gp_site_is_approximate(canvas->doc->sites))
        gp_buffer_add_text(text, " The samples were placed by the names of their places, so their "
                                 "sites are approximate.");
    if (findings->has_routes)
        gp_buffer_add_text(text, " A star marks the place of the root.");
    if (findings->region_count > 0)
        gp_buffer_add_text(text,
                           " Pale areas are the credible regions of the ancestors' locations.");
    if (canvas->basemap.overlays.count > 0)
        gp_buffer_add_text(text,
                           " Outlines and four-pointed stars are added features, and no samples.");
    if (canvas->view.insets.count > 0)
        gp_buffer_add_text(text, " The samples within an inset are shown only there.");
    if (gp_view_is_geographic(&canvas->view))
        gp_buffer_format(text, " The map has the %s projection.",
                         projections[canvas->view.projection.kind]);
}

/* A result may be stale after an edit of the stream, so it is counted again. */
static void describe_crossings(const gp_canvas *canvas, const gp_doc *solved,
                               const gp_result *result, gp_buffer *text)
{
    int64_t count = gp_count_crossings(solved, NULL), claimed;
    bool is_current = result && gp_parse_integer(result->value, &claimed) && claimed == count;
    bool are_seen = canvas->leaders.count > 0 && !solved->summarised;
    const char *bound = is_current ? gp_keys_get(&result->keys, "bound") : NULL;
    if (is_current)
        gp_buffer_format(text,
                         " The branches were rotated so that lines from the leaves to their %s "
                         "cross as little as possible, following " METHOD_PAPER ".",
                         gp_zone_key(solved) ? "zones" : "sites");
    if (are_seen)
        gp_buffer_format(text, " The lines have %" PRId64 " crossing%s.", count,
                         count == 1 ? "" : "s");
    if (is_current && gp_text_is(gp_keys_get(&result->keys, "status"), "optimal"))
        gp_buffer_format(text,
                         " It is proven that no order of the leaves%s does better on this map.",
                         solved->constraint_count > 0 ? " that keeps the given pins" : "");
    else if (is_current && are_seen && bound)
        gp_buffer_format(
            text, " That is the best order found; it is proven only that none has fewer than %s.",
            bound);
    else if (is_current)
        gp_buffer_add_text(text, " This is the best order found, and is not proven to be optimal.");
}

static void describe_order(const gp_canvas *canvas, const gp_doc *solved, gp_buffer *text)
{
    const gp_result *last =
        solved->result_count > 0 ? &solved->results[solved->result_count - 1] : NULL;
    bool counts_crossings = last && gp_text_is(last->objective, "crossings");
    gp_buffer_add_text(text, "The figure was drawn with gp " GP_VERSION ".");
    if (last && !counts_crossings)
        gp_buffer_format(text,
                         " The branches were rotated to bring the leaves near their sites, by the "
                         "measure '%s' of " METHOD_PAPER ".",
                         last->objective);
    describe_crossings(canvas, solved, counts_crossings ? last : NULL, text);
}

const char *gp_describe_figure(const gp_canvas *canvas, const gp_doc *solved)
{
    const char *title = canvas->options->title;
    gp_canvas accounted = *canvas;
    gp_buffer text = {0};
    accounted.places = canvas->points;
    accounted.account = gp_account_for_samples(&accounted);
    if (title && *title)
        gp_buffer_format(&text, "%s%s ", title, strchr(".?!", title[strlen(title) - 1]) ? "" : ".");
    describe_tree(canvas, &text);
    describe_colors(canvas, &text);
    describe_map(canvas, &text);
    gp_buffer_format(&text, " %s", gp_caption_of(&accounted));
    if (canvas->scene->uses_natural_earth)
        gp_buffer_add_text(&text, " Base map: Natural Earth (public domain).");
    if (canvas->scene->uses_geonames)
        gp_buffer_add_text(&text, " Places: GeoNames (geonames.org, CC BY 4.0).");
    gp_buffer_add_text(&text, "\n\nMethods. ");
    describe_order(canvas, solved, &text);
    gp_buffer_add_char(&text, '\n');
    return gp_buffer_move(&text, canvas->arena);
}
