/* Ribbons. Each starts as broad as its run of leaves, narrows before it reaches the map, and ends
 * on a site of its zone. */
#include "figure/map/map.h"

#include <stdlib.h>

enum { STEPS = 40 };

/* As parts of the way from the leaves to the site: how far a ribbon keeps its first direction, and
 * from where it bends towards its last. */
static const double LEAVING = 0.5, ARRIVING = 0.25;
/* The narrow part has this share of the ribbon's first breadth, within bounds in the theme's units,
 * and at its end this share of that. */
static const double NECK = 0.085, LEAST_NECK = 0.7, MOST_NECK = 11, TIP = 0.4;
/* The narrowing ends this many times as far from the leaves as the map begins. */
static const double NARROWING = 1.35;
static const float OPACITY = 0.4f, EDGE_OPACITY = 0.55f;
/* A ribbon leaves straight for at most so many lengths of its narrowing. */
static const double LONGEST_LEAVING = 1.6;
static const double STEP_POWER = 1.3; /* the steps are shortest at the leaves, where it narrows */

/* Ribbons are bundled at their zone's centre, if that is among the run's own sites: no farther from
 * the middle one than these are on average, and this part of the map's diagonal. */
static const double BUNDLED = 0.035;

static int end_of_run(const gp_canvas *canvas, const gp_zone_run *run, int *sites)
{
    const gp_doc *doc = canvas->doc;
    int count = 0;
    for (int leaf = run->first; leaf < run->first + run->count; leaf++) {
        const gp_node *node = gp_leaf_at(doc, leaf);
        for (int s = 0; s < gp_node_marker_count(node); s++) {
            int site = (int)(gp_node_marker(doc, node, s) - doc->sites);
            if (canvas->style.zones.of_site[site] == run->zone)
                sites[count++] = site;
        }
    }
    int middle = gp_central_site(doc, sites, count),
        centre = canvas->style.zones.items[run->zone].centre;
    double reach = BUNDLED * hypot(canvas->view.width, canvas->view.height);
    for (int i = 0; i < count; i++)
        reach += gp_sites_apart(&doc->sites[sites[i]], &doc->sites[middle]) / count;
    bool is_bundled = gp_sites_apart(&doc->sites[centre], &doc->sites[middle]) <= reach;
    int place = canvas->place_of[is_bundled ? centre : middle];
    return (int)(canvas->places.items[place].sites[0] - doc->sites);
}

/* A cubic curve at the part t of its way, and its direction there. */
static gp_point on_curve(const gp_point controls[4], double t, gp_point *direction)
{
    gp_point p[4] = {controls[0], controls[1], controls[2], controls[3]};
    for (int degree = 3; degree > 1; degree--)
        for (int i = 0; i < degree; i++)
            p[i] = gp_between(p[i], p[i + 1], t);
    double length = fmax(gp_distance(p[1], p[0]), 1e-9);
    *direction = (gp_point){(p[1].x - p[0].x) / length, (p[1].y - p[0].y) / length};
    return gp_between(p[0], p[1], t);
}

/* Both edges from the leaves to the site, as along and depth. */
static void trace_edges(const gp_canvas *canvas, gp_interval base, gp_point end,
                        gp_point edges[2][STEPS + 1])
{
    double unit = canvas->theme.unit, start = canvas->layout.bands[GP_TRACK_FAN].far;
    double breadth = base.to - base.from, middle = (base.from + base.to) / 2, way = end.y - start;
    double neck = fmin(breadth, gp_clamp(NECK * breadth, LEAST_NECK * unit, MOST_NECK * unit));
    double to_map = canvas->view.gap * canvas->layout.zoom.value - start;
    double narrowing = fmin(way, NARROWING * to_map);
    gp_point controls[4] = {{middle, start},
                            {middle, start + LEAVING * fmin(way, LONGEST_LEAVING * narrowing)},
                            {end.x + ARRIVING * (middle - end.x), end.y - 1.4 * ARRIVING * way},
                            end};
    for (int i = 0; i <= STEPS; i++) {
        double t = pow((double)i / STEPS, STEP_POWER);
        gp_point direction, at = on_curve(controls, t, &direction);
        double left = 1 - fmin(1, (at.y - start) / narrowing);
        double flare = (breadth - neck) / 2 * left * left * left * (4 - 3 * left);
        double half = fmax(fmin(neck, LEAST_NECK * unit), neck * (1 - (1 - TIP) * t)) / 2;
        gp_point out = {flare + half * direction.y, -half * direction.x};
        edges[0][i] = (gp_point){at.x - out.x, at.y - out.y};
        edges[1][i] = (gp_point){at.x + out.x, at.y + out.y};
    }
}

/* Its first two corners are those at the leaves. It passes under their labels. */
static void draw_ribbon(const gp_canvas *canvas, const gp_zone_run *run, const gp_site *end)
{
    const gp_style *style = &canvas->style;
    double zoom = canvas->layout.zoom.value, top = canvas->layout.bands[GP_TRACK_STRIPS].near;
    gp_interval base = {gp_canvas_along(canvas, run->first - 0.5),
                        gp_canvas_along(canvas, run->first + run->count - 0.5)};
    gp_point edges[2][STEPS + 1], corners[2 * STEPS + 4] = {{base.from, top}, {base.to, top}};
    trace_edges(canvas, base,
                (gp_point){gp_fixed_to_real(end->x) * zoom, gp_fixed_to_real(end->y) * zoom},
                edges);
    for (int i = 0; i <= STEPS; i++) {
        corners[2 + i] = edges[1][i];
        corners[GP_LENGTH(corners) - 1 - i] = edges[0][i];
    }
    for (int i = 0; i < GP_LENGTH(corners); i++)
        corners[i] = gp_canvas_at(canvas, corners[i].x, corners[i].y);
    const char *color = style->zone_looks[run->zone].color;
    gp_item ribbon = {GP_ITEM_POLYGON, .name = "ribbon", .paint = {color, .stroke = color},
                      .title = style->zones.items[run->zone].name,
                      .leaves = {run->first, run->count}};
    gp_scene_shape(canvas->scene, ribbon, corners, GP_LENGTH(corners));
}

void gp_draw_ribbons(const gp_canvas *canvas)
{
    const gp_zone_runs *runs = &canvas->ribbons;
    if (runs->count == 0)
        return;
    int *sites = GP_NEW(int, canvas->doc->marker_count);
    gp_scene_begin(canvas->scene, "ribbons",
                   (gp_paint){.width = (float)canvas->theme.pointer_line,
                              .fill_opacity = OPACITY,
                              .stroke_opacity = EDGE_OPACITY,
                              .round_joins = true},
                   0);
    GP_EACH (run, runs->items, runs->count)
        draw_ribbon(canvas, run, &canvas->doc->sites[end_of_run(canvas, run, sites)]);
    gp_scene_end(canvas->scene);
    free(sites);
}
