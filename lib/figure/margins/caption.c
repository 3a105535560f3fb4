/* What the line under the figure says. */
#include "figure/margins/margins.h"

#include <stdio.h>

#include "edit/reroot.h"
#include "figure/tracks/tracks.h"
#include "geo/insets.h"
#include "geo/sources.h"
#include "geo/strays.h"
#include "model/study.h"

static const char *counted(const gp_canvas *canvas, int64_t count, const char *one,
                           const char *many)
{
    return gp_arena_format(canvas->arena, "%s %s",
                           gp_canvas_count(canvas, (int)GP_MIN(count, INT32_MAX)),
                           count == 1 ? one : many);
}

static void add_leaves(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_doc *doc = canvas->doc;
    int64_t members = 0;
    bool has_groups = false;
    for (int i = 0; i < doc->leaf_count; i++) {
        members += gp_leaf_size(gp_leaf_at(doc, i));
        has_groups |= gp_is_group(gp_leaf_at(doc, i));
    }
    gp_buffer_add_text(text, counted(canvas, members, "leaf", "leaves"));
    if (canvas->has_wedges)
        gp_buffer_format(text, " in %s",
                         counted(canvas, doc->leaf_count, "clade",
                                 has_groups ? "clades and groups (pale)" : "clades"));
}

static bool stands_at_zones(const gp_canvas *canvas)
{
    return gp_zone_key(canvas->doc) && canvas->options->labeling == GP_LABELING_EXTERNAL;
}

/* The farthest that merging has taken a marker from its sample, in km; 0 if that is not known. */
static double farthest_move(const gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    const gp_view *view = &canvas->view;
    gp_moved_keys moved = gp_moved_keys_of(doc, GP_KEY_LON, GP_KEY_LAT, canvas->arena);
    double most = 0;
    GP_EACH (site, doc->sites, gp_view_is_geographic(view) ? doc->marker_count : 0) {
        gp_vector own, shown;
        gp_point p;
        if (!gp_globe_point_of(site, &shown))
            continue;
        own = gp_moved_from(site, moved, &p) ? gp_globe_point(p.y, p.x) : shown;
        if (stands_at_zones(canvas)) {
            p = gp_view_unplace(view, gp_frame_to_sheet(view, gp_site_point(site)));
            shown = gp_globe_point(p.y, p.x);
        }
        most = fmax(most, gp_vector_distance_squared(own, shown));
    }
    return 2 * GP_EARTH_RADIUS_KM * asin(fmin(1, sqrt(most) / (2 * GP_EARTH_RADIUS_KM)));
}

static void add_places(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_doc *doc = canvas->doc;
    const gp_localities *places = &canvas->places;
    bool is_merged = gp_keys_get(&doc->summary, "moved") || stands_at_zones(canvas);
    gp_buffer_format(text, "; %s %s %s", counted(canvas, places->samples, "sample", "samples"),
                     is_merged ? "merged into" : "at",
                     counted(canvas, places->count, "place", "places"));
    double km = is_merged ? farthest_move(canvas) : 0;
    if (km > 0.001)
        gp_buffer_format(text, ", which moved them by up to %s", gp_canvas_km(canvas, km, ceil));
    int strays = 0;
    gp_stray stray;
    GP_EACH (place, places->items, places->count)
        strays += gp_stray_of(&canvas->view, place->sites[0], &stray) ? place->samples : 0;
    if (strays > 0)
        gp_buffer_format(text, ", with %s at the map's edge",
                         counted(canvas, strays, "far one", "far ones"));
}

bool gp_needs_account(const gp_canvas *canvas)
{
    if (canvas->options->no_note)
        return false;
    return gp_canvas_is_printed(canvas) || canvas->doc->summarised || canvas->has_wedges ||
           gp_count_samples(canvas->doc).outside > 0;
}

const char *gp_account_for_samples(const gp_canvas *canvas)
{
    gp_sample_counts counts = gp_count_samples(canvas->doc);
    gp_buffer text = {0};
    add_leaves(canvas, &text);
    if (counts.without_site > 0)
        gp_buffer_format(&text, ", %s with no site",
                         gp_canvas_count(canvas, (int)counts.without_site));
    add_places(canvas, &text);
    if (counts.outside > 0)
        gp_buffer_format(&text, "; %s outside the map",
                         gp_canvas_count(canvas, (int)counts.outside));
    gp_buffer_add_char(&text, '.');
    return gp_buffer_move(&text, canvas->arena);
}

static int percent_of_samples(const gp_canvas *canvas, int64_t samples)
{
    return (int)(100 * samples / GP_MAX(canvas->places.samples, 1));
}

static void explain_ties(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_doc *doc = canvas->doc;
    if (canvas->ribbons.count > 0)
        gp_buffer_format(
            text,
            " A ribbon ties a run of leaves to the zone that has most of their sites. "
            "It ends at a central site, but its samples may come from anywhere in that zone. "
            "%d%% of the samples lie in a ribbon of their own zone.",
            percent_of_samples(canvas, canvas->ribbons.samples));
    else if (canvas->options->labeling == GP_LABELING_RIBBONS)
        gp_buffer_add_text(text,
                           " No run of leaves is mostly from one zone, so there are no ribbons.");
    bool some_lack_one = doc->leader_site_count < doc->marker_count;
    if (canvas->leaders.count > 0 && (canvas->has_wedges || some_lack_one))
        gp_buffer_format(text, " %d%% of the samples%s have a leader%s.",
                         percent_of_samples(canvas, canvas->leaders.samples),
                         gp_sample_count(doc) > doc->marker_count ? " on the map" : "",
                         some_lack_one ? "; the rest are in the pies only" : "");
}

/* Where only high values are marked, a bare node would pass for a weak one. The two branches of a
 * root are one, and often have one value between them. */
static void explain_missing_support(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_doc *doc = canvas->doc;
    if (canvas->least_support == 0 && canvas->support_threshold == 0)
        return;
    int fork = gp_first_fork(doc), missing = 0;
    for (int v = fork + 1; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        double value;
        missing += node->child_count > 1 && node->parent != fork &&
                   !gp_support_of(&canvas->support, node, &value);
    }
    if (missing > 0)
        gp_buffer_format(text,
                         " Support is not known for %s%s, so an unmarked node need not be weak.",
                         counted(canvas, missing, "node", "nodes"),
                         gp_value_in(&doc->keys, GP_KEY_SELECTED) ? " of this pruned tree" : "");
}

static void explain_findings(const gp_canvas *canvas, gp_buffer *text)
{
    const gp_findings *findings = canvas->findings;
    if (gp_has_continuous_routes(findings))
        gp_buffer_add_text(text,
                           " A curve is a branch, and turns left on its way from the ancestor.");
    if (findings->move_count > 0)
        gp_buffer_add_text(
            text, " An arrow's width counts the branches that lead from one place to the other.");
    if (findings->states.rows)
        gp_buffer_add_text(
            text, " Of pies that would overlap on the tree, that of the larger clade is shown.");
    if (findings->shares.rows && canvas->places.most > 1)
        gp_buffer_add_text(text, " A pie on the map has the mean shares of its samples.");
}

static gp_number_text degrees(double angle, const char *sides)
{
    gp_number_text words;
    angle = remainder(angle, 360);
    snprintf(words.text, sizeof words.text, "%.9s°%c", gp_format_real(fabs(angle), 3).text,
             sides[angle < 0]);
    return words;
}

/* The main map does not show where a far one lies. */
static void locate_insets(const gp_view *view, gp_buffer *text)
{
    for (int i = 0; gp_view_is_geographic(view) && i < view->insets.count; i++) {
        gp_box box = view->insets.items[i].box, origin;
        if (gp_inset_origin(view, i, &origin))
            continue;
        gp_buffer_format(text, " An inset shows %s to %s, %s to %s.", degrees(box.top, "NS").text,
                         degrees(box.bottom, "NS").text, degrees(box.left, "EW").text,
                         degrees(box.right, "EW").text);
    }
}

const char *gp_caption_of(const gp_canvas *canvas)
{
    if (!*canvas->account)
        return "";
    gp_buffer text = {0};
    gp_buffer_add_text(&text, canvas->account);
    if (canvas->may_join_markers)
        gp_buffer_add_text(&text, " Close places share a marker.");
    locate_insets(&canvas->view, &text);
    if (canvas->style.highlight.sites)
        gp_buffer_add_text(
            &text,
            " Highlighted samples have a bar at the tips and a dark rim, and the others are pale.");
    explain_ties(canvas, &text);
    explain_findings(canvas, &text);
    explain_missing_support(canvas, &text);
    if (gp_axis_is_broken(&canvas->depths))
        gp_buffer_add_text(&text, " The shaded part of the time axis is compressed.");
    if (canvas->depths.break_count > 0)
        gp_buffer_add_text(&text, " A broken branch is shortened, and has its length beside it.");
    if (gp_has_labels(canvas) && (canvas->shared_start || canvas->shared_end))
        gp_buffer_format(&text, " In full, each name reads “%s…%s”.",
                         canvas->shared_start ? canvas->shared_start : "",
                         canvas->shared_end ? canvas->shared_end : "");
    return gp_buffer_move(&text, canvas->arena);
}
