/* Groups of sites that are drawn as one: those of a leaf at a point, those at a point, and those
 * whose markers would cover each other. */
#include "figure/map/map.h"

#include <stdlib.h>

#include "base/hash.h"
#include "geo/strays.h"

enum {
    MOST_SHRINKINGS = 5,
    MOST_PASSES = 12,   /* a marker that has grown may cover others */
    MOST_MARKERS = 5000 /* about as many as a page can show apart */
};

/* A marker takes in one whose centre lies within these parts of its own radius and the other's. */
static const double OWN_REACH = 0.8, OTHER_REACH = 0.3;
/* Pies grow by joining, and then take in more. They are made smaller, in steps, until none has
 * grown beyond the largest place and so many times the usual radius. */
static const double MOST_GROWTH = 3.2, SHRINKING = 0.8;
static const double CROWDED_REACH = 0.7; /* of the distance between the most markers on a grid */

static void add_samples(int *sum, int samples)
{
    *sum = (int)GP_MIN((int64_t)*sum + samples, INT32_MAX);
}

static int by_point(const void *left, const void *right)
{
    const gp_site *a = *(const gp_site *const *)left, *b = *(const gp_site *const *)right;
    return a->y != b->y         ? (a->y > b->y) - (a->y < b->y)
           : a->x != b->x       ? (a->x > b->x) - (a->x < b->x)
           : a->leaf != b->leaf ? a->leaf - b->leaf
                                : (a > b) - (a < b);
}

static int by_count(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return a->samples != b->samples ? b->samples - a->samples : by_point(a->sites, b->sites);
}

static int by_first_site(const void *left, const void *right)
{
    const gp_locality *a = left, *b = right;
    return (a->sites[0] > b->sites[0]) - (a->sites[0] < b->sites[0]);
}

static gp_localities group_sites(const gp_doc *doc, int count, bool by_leaf, gp_arena *arena)
{
    const gp_site **sorted = GP_ARENA_NEW(arena, const gp_site *, count);
    gp_localities groups = {GP_ARENA_NEW(arena, gp_locality, count), .most = 1};
    for (int s = 0; s < count; s++)
        sorted[s] = &doc->sites[s];
    qsort(sorted, (size_t)count, sizeof(const gp_site *), by_point);
    for (int s = 0; s < count; s++) {
        bool is_new_point = s == 0 || !gp_sites_coincide(sorted[s], sorted[s - 1]);
        if (is_new_point || (by_leaf && sorted[s]->leaf != sorted[s - 1]->leaf))
            groups.items[groups.count++].sites = &sorted[s];
        gp_locality *group = &groups.items[groups.count - 1];
        group->count++;
        /* A single leaf's leader is a plain line, however many rows its site has. */
        int weight = by_leaf && !doc->summarised ? 1 : gp_sample_weight(doc, sorted[s]);
        add_samples(&group->samples, weight);
        add_samples(&groups.samples, weight);
        groups.most = GP_MAX(groups.most, group->samples);
    }
    qsort(groups.items, (size_t)groups.count, sizeof *groups.items,
          by_leaf ? by_first_site : by_count);
    return groups;
}

gp_localities gp_leaders_of(const gp_canvas *canvas)
{
    return group_sites(canvas->doc, canvas->doc->leader_site_count, true, canvas->arena);
}

static void number_places(gp_canvas *canvas)
{
    for (int p = 0; p < canvas->places.count; p++)
        for (int i = 0; i < canvas->places.items[p].count; i++)
            canvas->place_of[canvas->places.items[p].sites[i] - canvas->doc->sites] = p;
}

void gp_group_sites(gp_canvas *canvas)
{
    const gp_doc *doc = canvas->doc;
    bool has_leaders = canvas->options->labeling == GP_LABELING_EXTERNAL;
    canvas->points = canvas->places = group_sites(doc, doc->marker_count, false, canvas->arena);
    canvas->place_of = GP_ARENA_NEW(canvas->arena, int, doc->marker_count);
    number_places(canvas);
    canvas->leaders = has_leaders ? gp_leaders_of(canvas) : (gp_localities){.most = 1};
    canvas->has_pies = gp_has_pies(doc, canvas->options);
    canvas->may_join_markers =
        canvas->places.count > 1 && !gp_has_discrete_routes(canvas->findings);
    canvas->site_box = gp_box_empty();
    int approximate = 0;
    GP_EACH (site, doc->sites, doc->marker_count) {
        gp_box_include(&canvas->site_box, gp_site_point(site));
        approximate += gp_site_is_approximate(site);
    }
    canvas->scene->uses_geonames = approximate > 0;
    canvas->mixes_approximate = approximate > 0 && approximate < doc->marker_count;
}

/* A marker in a square of the grid that it reaches into. */
typedef struct {
    int marker, next; /* the next in the same square, from 1 */
} grid_entry;

typedef struct {
    const gp_canvas *canvas;
    double least_reach, cell;
    gp_hash squares; /* the first entry of each, from 1 */
    grid_entry *entries;
    int entry_count, entry_capacity;
} grid;

static double reach_of(const grid *g, const gp_locality *marker, const gp_locality *other)
{
    return fmax(g->least_reach, OWN_REACH * gp_marker_radius(g->canvas, marker->samples) +
                                    OTHER_REACH * gp_marker_radius(g->canvas, other->samples));
}

static uint64_t square_at(double column, double row)
{
    return (uint64_t)(int64_t)column << 32 ^ (uint32_t)(int64_t)row;
}

static void enter(grid *g, const gp_locality *markers, int index)
{
    gp_point at = gp_canvas_site(g->canvas, markers[index].sites[0]);
    double reach = reach_of(g, &markers[index], &markers[index]);
    gp_point first = {floor((at.x - reach) / g->cell), floor((at.y - reach) / g->cell)};
    for (int i = 0; i <= floor((at.x + reach) / g->cell) - first.x; i++)
        for (int j = 0; j <= floor((at.y + reach) / g->cell) - first.y; j++) {
            uint64_t square = square_at(first.x + i, first.y + j);
            GP_RESERVE(g->entries, g->entry_capacity, g->entry_count + 1);
            g->entries[g->entry_count++] = (grid_entry){index, gp_hash_get(&g->squares, square)};
            gp_hash_set(&g->squares, square, g->entry_count);
        }
}

/* A marker with two shapes would lose one, and a stray's pointer holds for its own sites only. */
static bool can_join(const gp_canvas *canvas, const gp_site *a, const gp_site *b)
{
    const gp_look *looks = canvas->style.colors.sites;
    const gp_view *view = &canvas->view;
    gp_stray stray;
    return looks[a - canvas->doc->sites].shape == looks[b - canvas->doc->sites].shape &&
           gp_stray_of(view, a, &stray) == gp_stray_of(view, b, &stray);
}

/* The nearest marker in the grid that reaches this one, or else itself. */
static int find_host(const grid *g, const gp_locality *markers, int index)
{
    gp_point at = gp_canvas_site(g->canvas, markers[index].sites[0]);
    int host = index;
    double least = INFINITY;
    for (int e = gp_hash_get(&g->squares, square_at(floor(at.x / g->cell), floor(at.y / g->cell)));
         e > 0; e = g->entries[e - 1].next) {
        const gp_locality *other = &markers[g->entries[e - 1].marker];
        double distance = gp_distance(at, gp_canvas_site(g->canvas, other->sites[0]));
        if (distance < fmin(least, reach_of(g, other, &markers[index])) &&
            can_join(g->canvas, other->sites[0], markers[index].sites[0])) {
            least = distance;
            host = (int)(other - markers);
        }
    }
    return host;
}

/* The largest come first, so each joins one that is no smaller. Returns how many did. */
static int find_hosts(const gp_canvas *canvas, double least_reach, int *hosts)
{
    const gp_localities *places = &canvas->places;
    grid g = {canvas, .least_reach = least_reach};
    const gp_locality *largest = places->items, *smallest = places->items + places->count - 1;
    g.cell = fmax(2 * reach_of(&g, smallest, smallest), reach_of(&g, largest, largest) / 8);
    GP_RESERVE(g.entries, g.entry_capacity, places->count);
    int joined = 0;
    for (int p = 0; p < places->count; p++) {
        hosts[p] = find_host(&g, places->items, p);
        joined += hosts[p] != p;
        if (hosts[p] == p)
            enter(&g, places->items, p);
    }
    gp_hash_free(&g.squares);
    free(g.entries);
    return joined;
}

/* Adds each place to its host, which is itself or an earlier place that is its own host. */
static void join_to_hosts(gp_localities *places, const int *hosts, gp_arena *arena)
{
    int *counts = GP_NEW(int, places->count), kept = 0;
    gp_locality *joined = GP_ARENA_NEW(arena, gp_locality, places->count);
    for (int p = 0; p < places->count; p++)
        counts[hosts[p]] += places->items[p].count;
    for (int p = 0; p < places->count; p++) {
        gp_locality own = places->items[p], *host = &joined[hosts[p]];
        if (counts[hosts[p]] == own.count) {
            *host = own;
            continue;
        }
        if (hosts[p] == p)
            host->sites = GP_ARENA_NEW(arena, const gp_site *, counts[p]);
        for (int i = 0; i < own.count; i++)
            host->sites[host->count++] = own.sites[i];
        add_samples(&host->samples, own.samples);
        places->most = GP_MAX(places->most, host->samples);
    }
    for (int p = 0; p < places->count; p++)
        if (hosts[p] == p)
            joined[kept++] = joined[p];
    qsort(joined, (size_t)kept, sizeof *joined, by_count);
    places->items = joined;
    places->count = kept;
    free(counts);
}

static void join_points(gp_canvas *canvas)
{
    int count = canvas->points.count, *hosts = GP_NEW(int, count);
    double side = sqrt(canvas->view.width * canvas->view.height) * canvas->layout.zoom.value;
    double least_reach = count > MOST_MARKERS ? CROWDED_REACH * side / sqrt(MOST_MARKERS) : 0;
    canvas->places = canvas->points;
    for (int pass = 0;
         count > 1 && pass < MOST_PASSES && find_hosts(canvas, least_reach, hosts) > 0; pass++)
        join_to_hosts(&canvas->places, hosts, canvas->arena);
    free(hosts);
}

static void settle_places(gp_canvas *canvas)
{
    number_places(canvas);
    canvas->may_join_markers = canvas->places.count < canvas->points.count;
    canvas->layout.most_samples = GP_MIN(canvas->layout.most_samples, canvas->places.most);
}

void gp_join_markers(gp_canvas *canvas)
{
    double largest = fmax(gp_marker_radius(canvas, canvas->points.most),
                          MOST_GROWTH * canvas->theme.marker_radius);
    bool may_shrink = canvas->has_pies && canvas->options->site_size == 0;
    join_points(canvas);
    for (int i = 0; may_shrink && i < MOST_SHRINKINGS; i++) {
        double excess = gp_marker_radius(canvas, canvas->places.most) / largest;
        if (excess * SHRINKING <= 1)
            break;
        canvas->layout.pie_radius *= fmin(SHRINKING, 1 / sqrt(excess));
        join_points(canvas);
    }
    settle_places(canvas);
}

void gp_part_markers(gp_canvas *canvas)
{
    canvas->places = canvas->points;
    settle_places(canvas);
}
