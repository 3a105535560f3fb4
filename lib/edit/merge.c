#include "edit/merge.h"

#include <stdlib.h>

#include "base/value.h"
#include "edit/lookup.h"
#include "edit/merge/internal.h"
#include "geo/frame.h"
#include "geo/strays.h"
#include "geo/zones.h"

/* Sites are only moved at the end. Until then each has an anchor: the site whose point it takes. */
typedef struct {
    gp_doc *doc;
    int *anchor;
    gp_spread *at; /* where each site lies */
} plan;

typedef struct {
    const gp_site *anchor;
    int weight;
} point;

/* The distinct anchors, those with most sites first. */
typedef struct {
    point *items;
    int count;
    int *of_site; /* for an anchor, its item */
} point_list;

static int compare_points(const void *left, const void *right)
{
    const point *a = left, *b = right;
    return a->weight != b->weight ? b->weight - a->weight : gp_compare_points(a->anchor, b->anchor);
}

/* Lists the points, and gives all sites that are bound for one point the same anchor. */
static point_list list_points(const plan *p)
{
    int count = p->doc->marker_count, *first = gp_first_sites_of_places(p->doc),
        *weight = GP_NEW(int, count);
    point_list list = {GP_NEW(point, count), 0, GP_NEW(int, count)};
    for (int s = 0; s < count; s++) {
        p->anchor[s] = first[p->anchor[s]];
        weight[p->anchor[s]]++;
    }
    for (int s = 0; s < count; s++)
        if (weight[s] > 0)
            list.items[list.count++] = (point){&p->doc->sites[s], weight[s]};
    qsort(list.items, (size_t)list.count, sizeof *list.items, compare_points);
    for (int i = 0; i < list.count; i++)
        list.of_site[list.items[i].anchor - p->doc->sites] = i;
    free(first);
    free(weight);
    return list;
}

static void free_points(point_list *list)
{
    free(list->items);
    free(list->of_site);
}

/* Sends the sites of each place to that of their points which is nearest to their centre, so that
 * a place is where a sample was taken. Places are numbered below the number of sites. */
static void gather(const plan *p, const int *place)
{
    int count = p->doc->marker_count, *best = GP_NEW(int, count);
    gp_spread *spread = GP_NEW(gp_spread, count);
    for (int s = count - 1; s >= 0; s--) {
        spread[place[s]] = gp_spread_join(spread[place[s]], p->at[p->anchor[s]]);
        best[place[s]] = p->anchor[s];
    }
    for (int s = 0; s < count; s++) {
        gp_spread centre = spread[place[s]];
        if (gp_spread_between(centre, p->at[p->anchor[s]]) <
            gp_spread_between(centre, p->at[best[place[s]]]))
            best[place[s]] = p->anchor[s];
    }
    for (int s = 0; s < count; s++)
        p->anchor[s] = best[place[s]];
    free(best);
    free(spread);
}

static bool merge_by_key(const plan *p, const char *key, gp_diag *diag)
{
    const gp_doc *doc = p->doc;
    if (!gp_lookup_key(doc, key, diag))
        return false;
    int *place = GP_NEW(int, doc->marker_count), without = 0;
    gp_names firsts = {0};
    for (int s = 0; s < doc->marker_count; s++) {
        const char *value = gp_sample_value(doc, &doc->sites[s], key);
        int *first = value && !gp_is_missing(value) ? gp_names_enter(&firsts, value) : NULL;
        if (first && *first < 0)
            *first = s;
        place[s] = first ? *first : s;
        without += !first;
    }
    if (without > 0)
        gp_warn(diag, doc->where, "%d of %d sites have no '%s' and are not merged by it", without,
                doc->marker_count, key);
    gather(p, place);
    gp_names_free(&firsts);
    free(place);
    return true;
}

static bool position_of(const gp_site *site, bool on_globe, gp_vector *at)
{
    if (on_globe)
        return gp_globe_point_of(site, at);
    *at = (gp_vector){gp_fixed_to_real(site->x), gp_fixed_to_real(site->y), 0};
    return !gp_keys_get(&site->keys, GP_KEY_PLANAR_X) ||
           (gp_keys_get_real(&site->keys, GP_KEY_PLANAR_X, &at->x) &&
            gp_keys_get_real(&site->keys, GP_KEY_PLANAR_Y, &at->y));
}

static bool merge_by_reach(const plan *p, double km, gp_diag *diag)
{
    const gp_doc *doc = p->doc;
    const gp_keys *keys = &doc->sites[0].keys;
    bool on_globe = gp_keys_get(keys, GP_KEY_LAT) && !gp_keys_get(keys, GP_KEY_PLANAR_X), ok = true;
    if (!on_globe)
        gp_warn(diag, doc->where,
                "the sites have no latitude and longitude, so --within is in their own units");
    point_list list = list_points(p);
    gp_vector *at = GP_NEW(gp_vector, list.count);
    for (int i = 0; ok && i < list.count; i++) {
        const gp_site *site = list.items[i].anchor;
        ok = position_of(site, on_globe, &at[i]) ||
             gp_fail(diag, gp_doc_where(doc, site->line),
                     "the site of '%s' has no numbers for %s; give every site both",
                     doc->nodes[site->node].id,
                     on_globe ? "lat= and lon=" : "planar_x= and planar_y=");
    }
    int *place = ok ? gp_places_by_reach(at, list.count, on_globe ? gp_globe_chord(km) : km) : NULL;
    for (int s = 0; ok && s < doc->marker_count; s++)
        p->anchor[s] = (int)(list.items[place[list.of_site[p->anchor[s]]]].anchor - doc->sites);
    free(place);
    free(at);
    free_points(&list);
    return ok;
}

static gp_pie_radii pie_radii(const gp_doc *doc)
{
    double width = gp_fixed_to_real(doc->map.width), height = gp_fixed_to_real(doc->map.height);
    return (gp_pie_radii){sqrt(GP_PIE_COVER * width * height / doc->marker_count / M_PI),
                          GP_LARGEST_PIE * fmax(width, height)};
}

static void merge_to_count(const plan *p, int most)
{
    const gp_doc *doc = p->doc;
    point_list list = list_points(p);
    gp_spread *spread = GP_NEW(gp_spread, list.count);
    for (int i = 0; i < list.count; i++) {
        spread[i] = p->at[list.items[i].anchor - doc->sites];
        spread[i].count = list.items[i].weight;
    }
    if (list.count > most) {
        int *of_point = gp_places_by_count(spread, list.count, most, pie_radii(doc));
        int *place = GP_NEW(int, doc->marker_count);
        for (int s = 0; s < doc->marker_count; s++)
            place[s] = of_point[list.of_site[p->anchor[s]]];
        gather(p, place);
        free(of_point);
        free(place);
    }
    free(spread);
    free_points(&list);
}

/* The map shows far sites at its edge or in an inset, beside sites that are not near them. */
static gp_spread true_position(const gp_view *view, const gp_site *site)
{
    gp_stray stray;
    gp_point source;
    bool is_geographic = gp_view_is_geographic(view);
    bool may_have_moved = view->insets.count > 0 || gp_stray_of(view, site, &stray);
    if (!may_have_moved || !gp_source_of(site, is_geographic, &source))
        return gp_spread_of_site(site);
    gp_point lies = gp_sheet_to_frame(view, gp_source_to_sheet(view, source));
    return (gp_spread){1, lies.x, lies.y, 0};
}

/* The caller frees them. */
static gp_spread *true_positions(const gp_doc *doc, const gp_view *view)
{
    gp_spread *at = GP_NEW(gp_spread, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++)
        at[s] = true_position(view, &doc->sites[s]);
    return at;
}

static bool move_sites(gp_doc *doc, const gp_merge_options *options, const char *by, gp_diag *diag)
{
    gp_view view;
    if (!gp_view_read(doc, &view, diag))
        return false;
    plan p = {doc, GP_NEW(int, doc->marker_count), true_positions(doc, &view)};
    for (int s = 0; s < doc->marker_count; s++)
        p.anchor[s] = s;
    bool ok = !by || merge_by_key(&p, by, diag);
    if (ok && options->within > 0 && doc->marker_count > 0)
        ok = merge_by_reach(&p, options->within, diag);
    if (ok && options->to > 0)
        merge_to_count(&p, options->to);
    if (ok)
        gp_move_sites(doc, p.anchor);
    free(p.anchor);
    free(p.at);
    if (ok && doc->summarised)
        gp_summary_count_places(doc);
    return ok;
}

static bool drop_zones(gp_doc *doc, gp_diag *diag)
{
    const char *key = gp_zone_key(doc);
    if (!key)
        return true;
    if (!gp_zones_scatter(doc, diag))
        return false;
    for (int s = 0; s < doc->marker_count; s++)
        gp_keys_remove(&doc->sites[s].keys, key);
    gp_keys_remove(&doc->summary, "zone");
    gp_keys_remove(&doc->summary, GP_KEY_ZONED_BY);
    gp_doc_outdate(doc);
    return true;
}

/* Sites find their way back from a zone's centre by their source coordinates, so a plain rectangle
 * is framed first. */
static bool add_zones(gp_doc *doc, const gp_merge_options *options, gp_diag *diag)
{
    gp_view view;
    gp_frame_settings settings;
    if (!gp_view_read(doc, &view, diag) || !gp_frame_settings_of(doc, &settings, diag))
        return false;
    bool needs_frame = doc->marker_count > 0 && (!view.is_placed || gp_sources_missing(doc));
    if (needs_frame && !(gp_frame_apply(doc, &settings, diag) && gp_view_read(doc, &view, diag)))
        return false;
    gp_zoning zoning = gp_zoning_begin(doc, &view, true_positions(doc, &view), options->zones);
    bool ok = gp_make_zones(doc, &zoning, options->by, diag);
    gp_zoning_free(&zoning);
    return ok;
}

int gp_zones_in_key(const gp_doc *doc, const char *key)
{
    gp_view view;
    if (!gp_view_read(doc, &view, GP_SILENT))
        return 0;
    gp_zoning zoning = gp_zoning_begin(doc, &view, true_positions(doc, &view), 0);
    int count = gp_count_place_values(&zoning, key);
    gp_zoning_free(&zoning);
    return count;
}

bool gp_merge(gp_doc *doc, const gp_merge_options *options, gp_diag *diag)
{
    bool has_zones = options->zones > 0;
    bool moves = !has_zones || options->within > 0 || options->to > 0;
    if (!drop_zones(doc, diag))
        return false;
    if (moves && !move_sites(doc, options, has_zones ? NULL : options->by, diag))
        return false;
    if (has_zones && !add_zones(doc, options, diag))
        return false;
    return !doc->summarised || gp_summary_choose_leaders(doc, options->share, diag);
}
