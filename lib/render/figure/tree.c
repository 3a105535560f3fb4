/* The tree and its labels. */
#include "render/figure/figure.h"

#include <math.h>
#include <stdlib.h>

/* Each node's distance from the root. Negative and missing lengths count as zero. */
static double *path_lengths(const gp_doc *doc)
{
    double *total = GP_NEW(double, doc->node_count);
    for (int v = 1; v < doc->node_count; v++) {
        double length;
        bool has_length = gp_keys_get_real(&doc->nodes[v].keys, "length", &length) && length > 0;
        total[v] = total[doc->nodes[v].parent] + (has_length ? fmin(length, 1e290) : 0);
    }
    return total;
}

double gp_longest_path(const gp_doc *doc)
{
    double *total = path_lengths(doc), longest = 0;
    for (int v = 0; v < doc->node_count; v++)
        longest = fmax(longest, total[v]);
    free(total);
    return longest > 1e-290 ? longest : 0;
}

/* Each node's point, with x along and y in depth. */
static gp_point *place_nodes(const gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    gp_point *at = GP_NEW(gp_point, doc->node_count);
    double *total = path_lengths(doc), *levels = GP_NEW(double, doc->node_count);
    for (int v = doc->node_count - 1; v >= 0; v--) {
        at[v].x = gp_page_along(page, doc->nodes[v].first_leaf);
        GP_EACH_CHILD (doc, v, child) {
            at[v].x = (at[v + 1].x + at[child].x) / 2;
            levels[v] = fmax(levels[v], levels[child] + (doc->nodes[v].child_count > 1));
        }
    }
    for (int v = 0; v < doc->node_count; v++) {
        double above_tips = page->longest_path > 0 ? 1 - total[v] / page->longest_path
                                                   : levels[v] / fmax(levels[0], 1);
        at[v].y = -page->tip_line - above_tips * page->tree_size;
    }
    free(total);
    free(levels);
    return at;
}

static void put_segment(const gp_figure_page *page, gp_point from, gp_point to)
{
    gp_point a = gp_page_at(page, from.x, from.y), b = gp_page_at(page, to.x, to.y);
    fprintf(page->out, "M%s %sL%s %s", GP_PX(a.x), GP_PX(a.y), GP_PX(b.x), GP_PX(b.y));
}

/* Close leaves need thin lines, but a branch above many of them must show in the whole figure. */
static double branch_width(const gp_figure_page *page, int leaves)
{
    double pitch = page->line.real_step / (double)GP_FIXED_ONE * page->zoom;
    return fmax(
        0.8, fmin(fmax(1.4 * pow(page->unit, 0.45), 0.7 * page->unit), pitch / 3 * sqrt(leaves)));
}

/* Children come first, so that each bar covers the ends of their stems. */
static void draw_branches(const gp_figure_page *page, const gp_point *at)
{
    const gp_doc *doc = page->doc;
    for (int v = doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &doc->nodes[v];
        fprintf(page->out, "<path class=\"branch\" stroke=\"%s\"%s",
                page->options->black_and_white ? "#000000" : page->style.nodes[v].color,
                gp_page_hook(page, node->first_leaf, node->leaf_count).text);
        if (branch_width(page, node->leaf_count) > branch_width(page, 1))
            fprintf(page->out, " stroke-width=\"%s\"", GP_PX(branch_width(page, node->leaf_count)));
        fputs(" d=\"", page->out);
        put_segment(page,
                    (gp_point){at[v].x, v > 0 ? at[node->parent].y : at[v].y - 6 * page->unit},
                    at[v]);
        int last = v;
        GP_EACH_CHILD (doc, v, child)
            last = child;
        if (node->child_count > 1)
            put_segment(page, (gp_point){at[v + 1].x, at[v].y}, (gp_point){at[last].x, at[v].y});
        fputs("\"/>\n", page->out);
    }
}

static void draw_extensions(const gp_figure_page *page, const gp_point *at)
{
    const gp_doc *doc = page->doc;
    fputs("<path class=\"extension\" stroke=\"#9a9a9a\" stroke-width=\"0.7\" "
          "stroke-linecap=\"butt\" stroke-dasharray=\"1 2\" d=\"M0 0",
          page->out);
    for (int i = 0; i < doc->leaf_count; i++) {
        gp_point tip = at[doc->leaves[i]];
        double size = gp_page_outward_size(page, page->labels[i]);
        double end = size > 0     ? -page->label_start - size - 0.4 * page->font_size
                     : page->tags ? -page->label_start
                                  : 0;
        if (end - tip.y > 2)
            put_segment(page, (gp_point){tip.x, tip.y + 1.5}, (gp_point){tip.x, end});
    }
    fputs("\"/>\n", page->out);
}

static void draw_scale_bar(const gp_figure_page *page)
{
    double size = 10 * page->unit, length = gp_round_step(page->longest_path * 0.45);
    double along = gp_page_along(page, 0) - 11 * page->unit,
           root = -page->tip_line - page->tree_size, tick = 2 * page->unit;
    double pixels = length / page->longest_path * page->tree_size;
    char text[32];
    snprintf(text, sizeof text, "%g", length);
    double middle = root + fmax(pixels, size * gp_text_width(text)) / 2;
    fprintf(page->out, "<path class=\"tree-scale\" stroke=\"" GP_INK "\" stroke-width=\"%s\" d=\"",
            GP_PX(0.9 * page->unit));
    put_segment(page, (gp_point){along, middle - pixels / 2},
                (gp_point){along, middle + pixels / 2});
    for (int end = -1; end <= 1; end += 2)
        put_segment(page, (gp_point){along - tick, middle + end * pixels / 2},
                    (gp_point){along + tick, middle + end * pixels / 2});
    fprintf(page->out, "\"/>\n<g font-size=\"%s\" fill=\"" GP_INK "\">", GP_PX(size));
    gp_put_lettering(text,
                     (gp_lettering){.at = gp_page_at(page, along - 0.9 * size, middle),
                                    size,
                                    GP_MIDDLE,
                                    !gp_side_is_upright(page->view.side)},
                     page->out);
    fputs("</g>\n", page->out);
}

static const double SUPPORT_SIZE = 0.72; /* of the labels' */

/* NULL if the node has none. A number with many digits is cut to three. */
static const char *support_text(const gp_node *node, char rounded[32])
{
    const char *text = gp_keys_get(&node->keys, "support");
    double value;
    if (node->is_leaf || !text)
        return node->is_leaf ? NULL : gp_keys_get(&node->keys, "label");
    if (gp_text_width(text) <= 3 || !gp_parse_real(text, &value))
        return text;
    snprintf(rounded, 32, "%.3g", value);
    return rounded;
}

double gp_support_width(const gp_figure_page *page)
{
    double widest = 0;
    char rounded[32];
    for (int v = 0; page->options->support && v < page->doc->node_count; v++) {
        const char *text = support_text(&page->doc->nodes[v], rounded);
        widest = fmax(widest, text ? gp_text_width(text) + 0.5 : 0);
    }
    return widest * SUPPORT_SIZE * page->font_size;
}

/* Each goes beside the node's stem, on the side away from its parent, and ends at its bar. */
static void draw_support(const gp_figure_page *page, const gp_point *at)
{
    const gp_doc *doc = page->doc;
    double size = SUPPORT_SIZE * page->font_size;
    bool upright = gp_side_is_upright(page->view.side);
    fprintf(page->out, "<g class=\"support\" font-size=\"%s\" fill=\"#444444\">\n", GP_PX(size));
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        char rounded[32];
        const char *text = support_text(node, rounded);
        if (!text)
            continue;
        double away = v > 0 && at[v].x < at[node->parent].x ? -1 : 1;
        gp_lettering how = {.at = gp_page_at(page, at[v].x + 2 * away, at[v].y - 0.7 * size),
                            size,
                            away < 0 ? GP_END : GP_START};
        if (upright)
            how = (gp_lettering){.at = gp_page_at(page, at[v].x + 0.7 * size * away, at[v].y - 2),
                                 size,
                                 page->view.side == GP_SIDE_LEFT ? GP_END : GP_START};
        gp_put_lettering(text, how, page->out);
    }
    fputs("</g>\n", page->out);
}

void gp_draw_tree(const gp_figure_page *page)
{
    gp_point *at = place_nodes(page);
    fprintf(page->out,
            "<g id=\"tree\" fill=\"none\" stroke-width=\"%s\" stroke-linecap=\"square\">\n",
            GP_PX(branch_width(page, 1)));
    draw_extensions(page, at);
    draw_branches(page, at);
    if (page->longest_path > 0)
        draw_scale_bar(page);
    if (page->options->support)
        draw_support(page, at);
    fputs("</g>\n", page->out);
    free(at);
}

void gp_draw_labels(const gp_figure_page *page)
{
    fprintf(page->out, "<g id=\"labels\" font-size=\"%s\" fill=\"#1a1a1a\"%s>\n",
            GP_PX(page->font_size), page->options->italic ? " font-style=\"italic\"" : "");
    for (int i = 0; i < page->doc->leaf_count; i++) {
        gp_lettering how = gp_page_outward(page, gp_page_along(page, i), page->label_start);
        gp_number_text hook = gp_page_hook(page, i, 1);
        how.more = hook.text;
        if (*page->labels[i])
            gp_put_lettering(page->labels[i], how, page->out);
    }
    fputs("</g>\n", page->out);
}
