/* The ancestors' movements: a curve for each branch between continuous locations, and an arrow for
 * each pair of discrete places. All bend the same way, so those there and back lie apart. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { MOST_STEPS = 48 };

static const double BEND = 0.14; /* the middle's distance from the chord, as a part of that */
/* In the theme's units. An arrow between close places bends until it has the least shaft. */
static const double WIDEST_ARROW = 7.5, WIDEST_SINGLE = 1.3, LEAST_HEAD = 5.5, END_GAP = 0.8,
                    LEAST_SHAFT = 6;
/* A head grows by so many widths of its arrow, and spreads by this part of its length. */
static const double HEAD_GROWTH = 1.2, HEAD_SPREAD = 0.3;
/* From so many leaves to a hundred times as many, curves get thinner and paler by these amounts. */
static const double FEW_LEAVES = 30, CURVE = 1.5, THINNING = 0.95, OPACITY = 0.9, PALING = 0.2;

bool gp_source_on_page(const gp_canvas *canvas, gp_point source, gp_point *at)
{
    *at = gp_sheet_on_page(canvas, gp_source_to_sheet(&canvas->view, source));
    return gp_box_holds(gp_box_grown(canvas->layout.sheet, 0.5), *at, false);
}

/* The ends on the page of a route's stretches: one, or two if the short way leads over the edge of
 * the projection. Returns their number. */
static int find_stretches(const gp_canvas *canvas, gp_point from, gp_point to, gp_point ends[2][2])
{
    const gp_view *view = &canvas->view;
    double centre = view->projection.lon0, start = gp_wrap_longitude(from.x, centre),
           end = gp_wrap_longitude(to.x, start);
    gp_source_on_page(canvas, from, &ends[0][0]);
    gp_source_on_page(canvas, to, &ends[0][1]);
    bool has_edge = gp_view_is_geographic(view) && view->projection.kind != GP_LAEA;
    if (!has_edge || fabs(end - centre) <= 180)
        return 1;
    double edge = copysign(180, end - centre),
           lat = from.y + (to.y - from.y) * (centre + edge - start) / (end - start);
    ends[1][1] = ends[0][1];
    ends[0][1] = gp_sheet_on_page(canvas, gp_view_to_sheet(view, (gp_point){centre + edge, lat}));
    ends[1][0] = gp_sheet_on_page(canvas, gp_view_to_sheet(view, (gp_point){centre - edge, lat}));
    return 2;
}

/* A parabola that turns left, and whose middle lies `sag` from the chord. */
typedef struct {
    gp_point from, control, to;
    double sag;
} curve;

static curve curve_between(gp_point from, gp_point to, double least_sag)
{
    double chord = gp_distance(from, to), sag = fmax(least_sag, BEND * chord),
           part = chord > 0 ? 2 * sag / chord : 0;
    gp_point middle = gp_between(from, to, 0.5);
    return (curve){
        from, {middle.x - part * (to.y - from.y), middle.y + part * (to.x - from.x)}, to, sag};
}

static gp_point point_on(const curve *c, double t)
{
    return gp_between(gp_between(c->from, c->control, t), gp_between(c->control, c->to, t), t);
}

/* Between `inside` and `outside`, where the curve leaves a circle. */
static double leaves_circle(const curve *c, gp_point centre, double radius, double inside,
                            double outside)
{
    for (int i = 0; i < 24; i++) {
        double middle = (inside + outside) / 2;
        *(gp_distance(point_on(c, middle), centre) < radius ? &inside : &outside) = middle;
    }
    return outside;
}

/* Up to this part of its way, in steps that miss it by a tenth of a pixel. */
static void add_curve(const gp_canvas *canvas, const curve *c, double part, gp_path *out)
{
    gp_point points[MOST_STEPS + 1];
    int steps = (int)fmin(MOST_STEPS, 1 + sqrt(10 * c->sag));
    for (int i = 0; i <= steps; i++)
        points[i] = point_on(c, part * i / steps);
    gp_clip_line(points, steps + 1, canvas->layout.sheet, out);
}

static void add_route(const gp_canvas *canvas, gp_item item, gp_path *path)
{
    item.kind = GP_ITEM_LINES;
    item.name = "route";
    if (path->part_count > 0)
        gp_scene_add(canvas->scene, item);
    for (int part = 0; part < path->part_count; part++)
        gp_scene_extend(canvas->scene, gp_part_points(path, part), gp_part_size(path, part));
    gp_path_clear(path);
}

static void draw_curves(const gp_canvas *canvas, gp_path *path)
{
    const gp_point *at = canvas->findings->locations.at;
    gp_ranked *order = gp_nodes_by_time(canvas);
    for (int i = canvas->doc->node_count - 1; i >= 0; i--) {
        int v = order[i].index;
        const gp_node *node = &canvas->doc->nodes[v];
        if (v == 0 || isnan(at[v].x) || isnan(at[node->parent].x))
            continue;
        gp_point ends[2][2];
        for (int s = 0, count = find_stretches(canvas, at[node->parent], at[v], ends); s < count;
             s++) {
            curve c = curve_between(ends[s][0], ends[s][1], 0);
            add_curve(canvas, &c, 1, path);
        }
        gp_item route = {.paint.stroke = gp_branch_color(&canvas->style.colors, v),
                         .leaves = gp_leaves_below(node)};
        add_route(canvas, route, path);
    }
    free(order);
}

double gp_arrow_width(const gp_canvas *canvas, int branches)
{
    return branches * canvas->theme.unit *
           fmin(WIDEST_SINGLE, WIDEST_ARROW / canvas->findings->moves[0].branches);
}

double gp_arrowhead_length(const gp_canvas *canvas, double width)
{
    return LEAST_HEAD * canvas->theme.unit + HEAD_GROWTH * width;
}

void gp_add_arrowhead(const gp_canvas *canvas, gp_item item, gp_point from, gp_point tip,
                      double width)
{
    double length = gp_arrowhead_length(canvas, width),
           half = (HEAD_SPREAD * length + 0.5 * width) / length;
    gp_point base = gp_between(tip, from, length / fmax(gp_distance(from, tip), 1e-9));
    gp_point side = {half * (tip.y - base.y), half * (base.x - tip.x)};
    gp_point corners[] = {
        tip, {base.x + side.x, base.y + side.y}, {base.x - side.x, base.y - side.y}};
    item.kind = GP_ITEM_POLYGON;
    item.is_pinned = true;
    item.pin = base;
    gp_scene_shape(canvas->scene, item, corners, GP_LENGTH(corners));
}

/* From under one marker to the rim of the other. */
static void draw_arrow(const gp_canvas *canvas, const gp_migration *move, gp_path *path)
{
    const gp_locations *l = &canvas->findings->locations;
    gp_point ends[2][2], tip;
    int last = find_stretches(canvas, l->at[move->from], l->at[move->to], ends) - 1;
    double width = gp_arrow_width(canvas, move->branches), unit = canvas->theme.unit,
           head = gp_arrowhead_length(canvas, width);
    double start = gp_radius_at(canvas, ends[0][0]),
           end = gp_radius_at(canvas, ends[last][1]) + END_GAP * unit;
    double needed = start + end + head + LEAST_SHAFT * unit,
           chord = gp_distance(ends[0][0], ends[0][1]);
    bool is_short = last == 0 && chord < needed;
    curve c =
        curve_between(ends[0][0], ends[0][1],
                      is_short ? fmax(start, end) + head + LEAST_SHAFT * unit - chord / 4 : 0);
    if (last > 0) {
        add_curve(canvas, &c, 1, path);
        c = curve_between(ends[1][0], ends[1][1], 0);
    }
    double at_tip = leaves_circle(&c, c.to, end, 1, 0);
    tip = point_on(&c, at_tip);
    double at_base = leaves_circle(&c, tip, GP_SHAFT_END * head, at_tip, 0);
    add_curve(canvas, &c, at_base, path);
    const char *color = gp_place_color(canvas, move->from);
    const char *title = gp_arena_format(canvas->arena, "%s → %s: %d", l->names[move->from],
                                        l->names[move->to], move->branches);
    add_route(
        canvas,
        (gp_item){.paint = {.stroke = color, (float)width, .cap = GP_CAP_BUTT}, .title = title},
        path);
    if (gp_source_on_page(canvas, l->at[move->to], &ends[0][0]))
        gp_add_arrowhead(canvas,
                         (gp_item){.name = "route-head", .paint = {color, GP_NONE}, .title = title},
                         point_on(&c, at_base), tip, width);
}

/* The routes of a large tree are thinner, and let each other through. */
void gp_draw_routes(const gp_canvas *canvas)
{
    const gp_findings *findings = canvas->findings;
    if (!findings->has_routes)
        return;
    double crowding = findings->locations.key
                          ? 0
                          : fmin(1, log10(fmax(1, canvas->doc->leaf_count / FEW_LEAVES)) / 2);
    gp_paint paint = {GP_NONE, .width = (float)((CURVE - THINNING * crowding) * canvas->theme.unit),
                      .stroke_opacity = (float)(OPACITY - PALING * crowding), .cap = GP_CAP_ROUND,
                      .round_joins = true};
    gp_scene_begin(canvas->scene, "routes", paint, 0);
    gp_path path = {0};
    for (int i = 0; i < findings->move_count; i++)
        draw_arrow(canvas, &findings->moves[i], &path);
    if (!findings->locations.key)
        draw_curves(canvas, &path);
    gp_path_free(&path);
    gp_scene_end(canvas->scene);
}
