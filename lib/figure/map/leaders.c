/* Leaders, and the marks on their crossings and on undecided pairs. */
#include "figure/map/map.h"

#include <stdlib.h>

#include "model/undecided.h"

static const double THINNEST = 0.8; /* times the usual width */

/* Appends whole + units / 10^decimals with every digit that it has. */
static void add_exactly(gp_buffer *text, double whole, gp_wide units, int decimals)
{
    gp_wide value = (gp_wide)whole;
    for (int i = 0; i < decimals; i++)
        value *= 10;
    value += units; /* on the page, so not negative */
    for (; decimals > 0 && value % 10 == 0; decimals--)
        value /= 10;
    char digits[64], *at = digits + sizeof digits;
    *--at = '\0';
    for (int place = 0; value > 0 || place <= decimals; place++, value /= 10) {
        if (place == decimals && place > 0)
            *--at = '.';
        *--at = (char)('0' + (int)(value % 10));
    }
    gp_buffer_add_text(text, at);
}

/* The frame's x and y come in millionths, times line.scale. */
static const char *exact_corners(const gp_canvas *canvas, const gp_site *site)
{
    const gp_page_layout *layout = &canvas->layout;
    bool is_flipped = canvas->view.side == GP_SIDE_RIGHT || canvas->view.side == GP_SIDE_BOTTOM;
    bool is_upright = gp_canvas_is_upright(canvas);
    gp_wide_point path[GP_LEADER_POINTS];
    int count = gp_leader_corners(&canvas->line, site, site->leaf, path),
        decimals = 6 + layout->zoom.decimals;
    gp_buffer text = {0};
    for (int i = 0; i < count; i++) {
        gp_wide along = path[i].x * layout->zoom.digits;
        gp_wide depth = (is_flipped ? -path[i].y : path[i].y) * layout->zoom.digits;
        gp_buffer_add_text(&text, i > 0 ? " " : "");
        add_exactly(&text, layout->origin.x, is_upright ? depth : along, decimals);
        gp_buffer_add_char(&text, ',');
        add_exactly(&text, layout->origin.y, is_upright ? along : depth, decimals);
    }
    return gp_buffer_move(&text, canvas->arena);
}

static gp_point leaf_end(const gp_canvas *canvas, const gp_site *site)
{
    return (gp_point){gp_position_x(&canvas->line, site->leaf), 0};
}

int gp_leader_on_page(const gp_canvas *canvas, const gp_site *site,
                      gp_point corners[GP_LEADER_POINTS])
{
    int count =
        gp_leader_path(canvas->doc->leader, leaf_end(canvas, site), gp_site_point(site), corners);
    for (int i = 0; i < count; i++)
        corners[i] = gp_frame_on_page(canvas, corners[i]);
    return count;
}

gp_paint gp_leader_paint(const gp_canvas *canvas)
{
    return (gp_paint){GP_NONE, .width = (float)canvas->theme.leader_line,
                      .stroke_opacity = (float)canvas->theme.leader_opacity};
}

double gp_leader_width(const gp_canvas *canvas, int samples)
{
    double least = fmax(GP_LEAST_LINE, THINNEST * canvas->theme.leader_line);
    return fmax(least, canvas->layout.leader_width * samples);
}

static void draw_leader(const gp_canvas *canvas, const gp_locality *samples)
{
    const gp_site *site = samples->sites[0];
    const gp_looks *colors = &canvas->style.colors;
    gp_shares shares = gp_site_shares(canvas->doc, colors, samples->sites, samples->count);
    gp_item leader = {GP_ITEM_POLYLINE,
                      .name = "leader",
                      .paint.stroke = gp_common_look(colors, shares).color,
                      .text = exact_corners(canvas, site),
                      .title = gp_node_label(&canvas->doc->nodes[site->node]),
                      .leaves = {site->leaf, 1},
                      .place = canvas->place_of[site - canvas->doc->sites] + 1};
    if (canvas->leaders.most > 1)
        leader.paint.width = (float)gp_leader_width(canvas, samples->samples);
    gp_point corners[GP_LEADER_POINTS];
    int count = gp_leader_on_page(canvas, site, corners);
    gp_scene_shape(canvas->scene, leader, corners, count);
    free(shares.items);
}

void gp_draw_leaders(const gp_canvas *canvas)
{
    gp_scene_begin(canvas->scene, "leaders", gp_leader_paint(canvas), 0);
    for (int i = 0; i < canvas->leaders.count; i++)
        draw_leader(canvas, &canvas->leaders.items[i]);
    gp_scene_end(canvas->scene);
}

static gp_point meeting_point(const gp_canvas *canvas, const gp_site *p, const gp_site *q)
{
    return gp_frame_on_page(canvas, gp_leaders_meeting(canvas->doc->leader, leaf_end(canvas, p),
                                                       gp_site_point(p), leaf_end(canvas, q),
                                                       gp_site_point(q)));
}

static void mark_pair(const gp_canvas *canvas, const gp_site *p, const gp_site *q)
{
    const gp_geometry *line = &canvas->line;
    if (canvas->options->mark_undecided && gp_is_undecided(line, p, q)) {
        gp_paint dashed = {.dash = 2, .dash_gap = 2, .stroke_opacity = 0.6f};
        gp_scene_lines(canvas->scene, "undecided", dashed);
        gp_scene_segment(canvas->scene, gp_canvas_site(canvas, p), gp_canvas_site(canvas, q));
    }
    bool is_farther = p->y > q->y || (p->y == q->y && p < q);
    if (canvas->options->mark_crossings && is_farther &&
        gp_leaders_cross(line, p, p->leaf, q, q->leaf))
        gp_add_marker(
            canvas->scene, (gp_item){.name = "crossing"},
            (gp_marker){GP_CIRCLE, meeting_point(canvas, p, q), canvas->theme.crossing_radius});
}

void gp_draw_marks(const gp_canvas *canvas)
{
    if (!canvas->options->mark_crossings && !canvas->options->mark_undecided)
        return;
    gp_localities leaders = gp_leaders_of(canvas);
    const char *color = canvas->options->black_and_white ? GP_BLACK : "#c1121f";
    gp_scene_begin(canvas->scene, "marks", gp_outline(color, canvas->theme.mark_line), 0);
    for (int i = 0; i < leaders.count; i++)
        for (int j = 0; j < leaders.count; j++)
            mark_pair(canvas, leaders.items[i].sites[0], leaders.items[j].sites[0]);
    gp_scene_end(canvas->scene);
}
