#include "geo/sources.h"

#include <math.h>
#include <stdlib.h>

#include "geo/clip.h"
#include "geo/insets.h"
#include "geo/rings.h"

enum { NAMES_SHOWN = 20 };

static const double OUTLINE_BEND = 0.25; /* the most that an outline misses its curve by */

static bool any_site_has(const gp_doc *doc, const char *key)
{
    for (int s = 0; s < doc->marker_count; s++)
        if (gp_keys_get(&doc->sites[s].keys, key))
            return true;
    return false;
}

bool gp_sources_missing(const gp_doc *doc)
{
    return doc->marker_count > 0 && !any_site_has(doc, GP_KEY_LAT) &&
           !any_site_has(doc, GP_KEY_PLANAR_X);
}

static void set_rings(gp_doc *doc, gp_site *site, const char *key, gp_path *rings)
{
    gp_buffer text = {0};
    gp_region_format(rings, &text);
    gp_keys_set(&site->keys, &doc->arena, key, gp_buffer_text(&text));
    gp_buffer_free(&text);
}

static gp_point planar_of(const gp_view *view, gp_point frame)
{
    gp_point sheet = gp_frame_to_sheet(view, frame);
    return (gp_point){sheet.x, view->height - sheet.y};
}

gp_box gp_sources_adopt(gp_doc *doc, const gp_view *view)
{
    gp_box box = {0, 0, view->width, view->height};
    GP_EACH (site, doc->sites, doc->marker_count) {
        gp_point point =
            planar_of(view, (gp_point){gp_fixed_to_real(site->x), gp_fixed_to_real(site->y)});
        gp_keys_set(&site->keys, &doc->arena, GP_KEY_PLANAR_X, gp_format_real(point.x, 6).text);
        gp_keys_set(&site->keys, &doc->arena, GP_KEY_PLANAR_Y, gp_format_real(point.y, 6).text);
        gp_keys_get_real(&site->keys, GP_KEY_PLANAR_X, &point.x);
        gp_keys_get_real(&site->keys, GP_KEY_PLANAR_Y, &point.y);
        gp_box_include(&box, point);
        const char *outline = gp_keys_get(&site->keys, GP_KEY_OUTLINE);
        gp_path rings = {0};
        if (outline && gp_region_parse(outline, &rings)) {
            for (int i = 0; i < rings.point_count; i++)
                rings.points[i] = planar_of(view, rings.points[i]);
            set_rings(doc, site, GP_KEY_POLYGON, &rings);
        }
        gp_path_free(&rings);
    }
    return box;
}

bool gp_source_is_in_range(bool is_geographic, gp_point point)
{
    if (is_geographic)
        return fabs(point.x) <= 720 && fabs(point.y) <= 90;
    return fabs(point.x) <= 1e50 && fabs(point.y) <= 1e50;
}

void gp_sources_add(gp_sources *sources, gp_point point)
{
    GP_RESERVE(sources->points, sources->capacity, sources->count + 1);
    sources->points[sources->count++] = point;
}

/* A long edge bends on the map, and its ends alone do not tell which way round the globe it goes.
 */
static void add_edge(gp_sources *sources, gp_point from, gp_point to)
{
    double degrees = sources->is_geographic ? fmax(fabs(to.x - from.x), fabs(to.y - from.y)) : 0;
    int steps = 1 + (int)(degrees / GP_LONGEST_STEP);
    for (int i = 0; i < steps; i++)
        gp_sources_add(sources, gp_between(from, to, (double)i / steps));
}

static bool add_region(gp_sources *sources, const char *polygon)
{
    gp_path rings = {0};
    bool ok = gp_region_parse(polygon, &rings);
    for (int i = 0; ok && i < rings.point_count; i++)
        ok = gp_source_is_in_range(sources->is_geographic, rings.points[i]);
    if (ok && sources->is_geographic)
        gp_rings_unwrap(&rings);
    for (int r = 0; ok && r < rings.part_count; r++) {
        const gp_point *points = gp_part_points(&rings, r);
        for (int i = 0, count = gp_part_size(&rings, r); i < count; i++)
            add_edge(sources, points[i], points[(i + 1) % count]);
    }
    gp_path_free(&rings);
    return ok;
}

bool gp_sources_are_geographic(const gp_doc *doc)
{
    return !any_site_has(doc, GP_KEY_PLANAR_X);
}

gp_moved_keys gp_moved_keys_of(const gp_doc *doc, const char *x, const char *y, gp_arena *arena)
{
    const char *prefix = gp_keys_get(&doc->summary, "moved");
    if (!prefix)
        return (gp_moved_keys){0};
    return (gp_moved_keys){gp_arena_format(arena, "%s%s", prefix, x),
                           gp_arena_format(arena, "%s%s", prefix, y)};
}

bool gp_moved_from(const gp_site *site, gp_moved_keys keys, gp_point *point)
{
    return keys.x && gp_keys_get_real(&site->keys, keys.x, &point->x) &&
           gp_keys_get_real(&site->keys, keys.y, &point->y);
}

bool gp_source_of(const gp_site *site, bool is_geographic, gp_point *point)
{
    return gp_keys_get_real(&site->keys, is_geographic ? GP_KEY_LON : GP_KEY_PLANAR_X, &point->x) &&
           gp_keys_get_real(&site->keys, is_geographic ? GP_KEY_LAT : GP_KEY_PLANAR_Y, &point->y) &&
           gp_source_is_in_range(is_geographic, *point);
}

bool gp_sources_read(const gp_doc *doc, gp_sources *sources, gp_diag *diag)
{
    sources->is_geographic = gp_sources_are_geographic(doc);
    sources->count = 0;
    const char *x_key = sources->is_geographic ? GP_KEY_LON : GP_KEY_PLANAR_X,
               *y_key = sources->is_geographic ? GP_KEY_LAT : GP_KEY_PLANAR_Y;
    GP_EACH (site, doc->sites, doc->marker_count) {
        gp_point point;
        if (!gp_source_of(site, sources->is_geographic, &point))
            return gp_fail(diag, gp_doc_where(doc, site->line),
                           "the site of '%s' has no %s= and %s= within range; give every site both",
                           doc->nodes[site->node].id, y_key, x_key);
        gp_sources_add(sources, point);
    }
    GP_EACH (site, doc->sites, doc->marker_count) {
        const char *polygon = gp_keys_get(&site->keys, GP_KEY_POLYGON);
        if (polygon && !add_region(sources, polygon))
            return gp_fail(
                diag, gp_doc_where(doc, site->line),
                "the polygon of '%s' is malformed or out of range; write it as x,y x,y x,y",
                doc->nodes[site->node].id);
    }
    return true;
}

static bool is_shown(const gp_box *box, const gp_insets *insets, gp_point p, bool is_geographic)
{
    return !box || gp_box_holds(*box, p, is_geographic) ||
           gp_inset_of(insets, p, is_geographic) >= 0;
}

bool gp_sources_recall(gp_doc *doc, const gp_box *box, const gp_insets *insets, gp_sources *sources,
                       gp_diag *diag)
{
    int before = doc->marker_count;
    for (int u = 0; u < doc->unmapped_count; u++) {
        gp_site *sample = &doc->unmapped[u];
        gp_point p;
        bool was_left_out = sample->is_outside && gp_source_of(sample, sources->is_geographic, &p);
        if (!was_left_out || !is_shown(box, insets, p, sources->is_geographic))
            continue;
        const gp_node *leaf = &doc->nodes[sample->node];
        gp_site *site = gp_doc_add_site(doc, sample->node, 0, 0);
        site->keys = sample->keys;
        site->leaderless = leaf->members > 0 && leaf->leader_site_count > 0;
        sample->removed = true;
    }
    return doc->marker_count == before ||
           (gp_doc_index(doc, diag) && gp_sources_read(doc, sources, diag));
}

bool gp_sources_crop(gp_doc *doc, gp_box box, const gp_insets *insets, gp_sources *sources,
                     gp_diag *diag)
{
    gp_buffer names = {0};
    int outside = 0;
    for (int s = 0; s < doc->marker_count; s++) {
        if (is_shown(&box, insets, sources->points[s], sources->is_geographic))
            continue;
        if (outside++ < NAMES_SHOWN)
            gp_buffer_format(&names, "%s'%s'", outside > 1 ? ", " : "",
                             doc->nodes[doc->sites[s].node].id);
        doc->sites[s].is_outside = true;
    }
    if (outside > NAMES_SHOWN)
        gp_buffer_format(&names, " and %d more", outside - NAMES_SHOWN);
    if (outside > 0 && outside == doc->marker_count)
        gp_fail(diag, doc->where,
                "every site lies outside the box (%s); give it as west,south,east,north",
                names.data);
    else if (outside > 0)
        gp_warn(diag, doc->where,
                "%d %s outside the box and left out: %s; widen --bbox to keep all", outside,
                outside == 1 ? "site is" : "sites are", names.data);
    gp_buffer_free(&names);
    return diag->status == GP_OK &&
           (outside == 0 || (gp_doc_index(doc, diag) && gp_sources_read(doc, sources, diag)));
}

/* The map is cut open opposite its central meridian, and so are the regions on it. The azimuthal
 * projection is torn at one point only, so a region that avoids that stays in one piece. */
static void fit_to_map(const gp_projection *projection, gp_path *rings)
{
    gp_rings_unwrap(rings);
    gp_point antipode = {projection->lon0 + 180, -projection->lat0};
    if (projection->kind == GP_LAEA && !gp_rings_hold(rings, antipode))
        return;
    gp_path cut = {0};
    gp_rings_around(rings, projection->lon0, &cut);
    gp_path_free(rings);
    *rings = cut;
}

static void trace_region(const gp_view *view, const char *polygon, gp_path *outline)
{
    gp_path rings = {0};
    gp_region_parse(polygon, &rings);
    if (gp_view_is_geographic(view))
        fit_to_map(&view->projection, &rings);
    for (int r = 0; r < rings.part_count; r++)
        gp_view_trace(view, gp_part_points(&rings, r), gp_part_size(&rings, r), true, OUTLINE_BEND,
                      outline);
    gp_path_free(&rings);
}

static void trace_in_inset(const gp_view *view, int inset, const char *polygon, gp_path *outline)
{
    gp_view own = gp_inset_view(view, inset);
    gp_box at = view->insets.items[inset].at;
    gp_path whole = {0};
    trace_region(&own, polygon, &whole);
    for (int i = 0; i < whole.point_count; i++)
        whole.points[i] = (gp_point){at.left + whole.points[i].x, at.top + whole.points[i].y};
    for (int r = 0; r < whole.part_count; r++)
        gp_clip_ring(gp_part_points(&whole, r), gp_part_size(&whole, r), at, outline);
    gp_path_free(&whole);
}

/* A region goes with its site into an inset, unless that is -1. */
static void place_region(gp_doc *doc, const gp_view *view, int inset, gp_site *site,
                         const char *polygon)
{
    gp_path outline = {0};
    if (inset >= 0)
        trace_in_inset(view, inset, polygon, &outline);
    else
        trace_region(view, polygon, &outline);
    for (int i = 0; i < outline.point_count; i++)
        outline.points[i] = gp_sheet_to_frame(view, outline.points[i]);
    if (outline.part_count > 0)
        set_rings(doc, site, GP_KEY_OUTLINE, &outline);
    else
        gp_keys_remove(&site->keys, GP_KEY_OUTLINE);
    gp_path_free(&outline);
}

void gp_sources_place_point(const gp_view *view, const gp_sources *sources, int index,
                            gp_site *site)
{
    gp_point point = gp_sheet_to_frame(view, gp_view_place(view, sources->points[index]));
    site->x = gp_fixed_from_real(point.x);
    site->y = GP_MAX(gp_fixed_from_real(point.y), 1);
}

void gp_sources_place(gp_doc *doc, const gp_view *view, const gp_sources *sources)
{
    for (int s = 0; s < doc->marker_count; s++) {
        gp_site *site = &doc->sites[s];
        gp_sources_place_point(view, sources, s, site);
        const char *polygon = gp_keys_get(&site->keys, GP_KEY_POLYGON);
        if (polygon)
            place_region(doc, view,
                         gp_inset_of(&view->insets, sources->points[s], sources->is_geographic),
                         site, polygon);
    }
}
