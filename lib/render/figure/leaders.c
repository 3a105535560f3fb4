/* Leaders, and the marks on their crossings and on undecided pairs. */
#include "render/figure/figure.h"

#include <math.h>

#include "model/undecided.h"

/* Writes whole + sign * units / 10^decimals with every digit that it has. */
static void put_exactly(double whole, int sign, gp_wide units, int decimals, FILE *out)
{
    gp_wide value = (gp_wide)whole;
    for (int i = 0; i < decimals; i++)
        value *= 10;
    value += sign * units; /* on the page, so not negative */
    for (; decimals > 0 && value % 10 == 0; decimals--)
        value /= 10;
    char digits[64], *at = digits + sizeof digits;
    *--at = '\0';
    for (int place = 0; value > 0 || place <= decimals; place++, value /= 10) {
        if (place == decimals && place > 0)
            *--at = '.';
        *--at = (char)('0' + (int)(value % 10));
    }
    fputs(at, out);
}

/* The frame's x and y come in millionths, times line.scale. */
static void put_corner(const gp_figure_page *page, gp_wide x, gp_wide y)
{
    gp_side side = page->view.side;
    bool upright = gp_side_is_upright(side);
    int decimals = 6 + page->zoom_decimals;
    put_exactly(page->origin.x, side == GP_SIDE_RIGHT ? -1 : 1,
                (upright ? y : x) * page->zoom_digits, decimals, page->out);
    putc(',', page->out);
    put_exactly(page->origin.y, side == GP_SIDE_BOTTOM ? -1 : 1,
                (upright ? x : y) * page->zoom_digits, decimals, page->out);
}

void gp_draw_leaders(const gp_figure_page *page)
{
    const gp_doc *doc = page->doc;
    int count = doc->site_count;
    fprintf(page->out,
            "<g id=\"leaders\" fill=\"none\" stroke-width=\"%s\" stroke-opacity=\"%s\">\n",
            GP_PX((count <= 40 ? 0.95 : 0.8) * pow(page->unit, 0.45)),
            count <= 40    ? "0.9"
            : count <= 150 ? "0.72"
                           : "0.5");
    for (int s = 0; s < count && !page->tags; s++) {
        const gp_site *site = &doc->sites[s];
        gp_wide leaf_x = page->line.origin + (gp_wide)page->line.step * site->leaf,
                y = (gp_wide)site->y * page->line.scale;
        fprintf(page->out, "<polyline class=\"leader\" stroke=\"%s\"%s points=\"",
                page->style.sites[s].color, gp_page_hook(page, site->leaf, 1).text);
        put_corner(page, leaf_x, 0);
        if (doc->leader == GP_LEADER_PO) {
            putc(' ', page->out);
            put_corner(page, leaf_x, y);
        }
        putc(' ', page->out);
        put_corner(page, (gp_wide)site->x * page->line.scale, y);
        fputs("\">", page->out);
        gp_put_title(gp_node_label(&doc->nodes[site->node]), page->out);
        fputs("</polyline>\n", page->out);
    }
    fputs("</g>\n", page->out);
}

/* A point that two crossing leaders share, where p is the farther site. */
static gp_point meeting_point(const gp_figure_page *page, const gp_site *p, const gp_site *q)
{
    double p_leaf = gp_page_along(page, p->leaf), q_leaf = gp_page_along(page, q->leaf);
    double px = gp_fixed_to_real(p->x) * page->zoom, py = gp_fixed_to_real(p->y) * page->zoom;
    double qx = gp_fixed_to_real(q->x) * page->zoom, qy = gp_fixed_to_real(q->y) * page->zoom;
    if (page->doc->leader == GP_LEADER_PO) {
        double from = fmax(fmin(px, p_leaf), fmin(qx, q_leaf)),
               to = fmin(fmax(px, p_leaf), fmax(qx, q_leaf));
        return gp_page_at(page, p->y == q->y ? (from + to) / 2 : p_leaf, qy);
    }
    double p_slope = (px - p_leaf) / py, q_slope = (qx - q_leaf) / qy;
    double depth = fmax(0, fmin(qy, (q_leaf - p_leaf) / (p_slope - q_slope)));
    return gp_page_at(page, p_leaf + p_slope * depth, depth);
}

static void mark_pair(const gp_figure_page *page, const gp_site *p, const gp_site *q)
{
    if (page->options->mark_undecided && gp_is_undecided(&page->line, p, q)) {
        gp_point a = gp_page_site(page, p), b = gp_page_site(page, q);
        fprintf(page->out,
                "<path class=\"undecided\" stroke-dasharray=\"2 2\" stroke-opacity=\"0.6\" d=\"M%s "
                "%sL%s %s\"/>\n",
                GP_PX(a.x), GP_PX(a.y), GP_PX(b.x), GP_PX(b.y));
    }
    if (page->options->mark_crossings && (p->y > q->y || (p->y == q->y && p < q)) &&
        gp_leaders_cross(&page->line, p, p->leaf, q, q->leaf)) {
        gp_begin_marker(0, meeting_point(page, p, q), 2.6, page->out);
        fputs(" class=\"crossing\"/>\n", page->out);
    }
}

void gp_draw_marks(const gp_figure_page *page)
{
    if (!page->options->mark_crossings && !page->options->mark_undecided)
        return;
    const gp_site *end = page->doc->sites + page->doc->site_count;
    fprintf(page->out, "<g id=\"marks\" fill=\"none\" stroke=\"%s\" stroke-width=\"0.8\">\n",
            page->options->black_and_white ? "#000000" : "#c1121f");
    for (const gp_site *p = page->doc->sites; p < end; p++)
        for (const gp_site *q = page->doc->sites; q < end; q++)
            mark_pair(page, p, q);
    fputs("</g>\n", page->out);
}
