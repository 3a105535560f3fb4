/* Markers that would cover each other are joined into one, a pie if their colours differ. */
#include "figure/map/map.h"

#include <math.h>
#include <stdlib.h>

#include "geo/strays.h"

enum {
    MOST_SHRINKINGS = 5,
    MOST_PASSES = 12,   /* a marker that has grown may cover others */
    MOST_MARKERS = 5000 /* about as many as a page can show apart */
};

/* A marker takes in one whose centre lies within these parts of its own radius and of the other's.
 */
static const double OWN_REACH = 0.8, OTHER_REACH = 0.3;
/* Pies grow by joining, and then take in more. They are made smaller, in steps, until none has
 * grown beyond the largest place and so many times the usual radius. */
static const double MOST_GROWTH = 3.2, SHRINKING = 0.8;

/* A marker in a square of the grid that it reaches into. */
typedef struct {
    int marker, next; /* the next in the same bucket, from 1 */
} grid_entry;

typedef struct {
    const gp_canvas *canvas;
    double least_reach, cell;
    int *buckets; /* the first entry of each, from 1 */
    unsigned mask;
    grid_entry *entries;
    int entry_count, entry_capacity;
} grid;

static double reach_of(const grid *g, const gp_locality *marker, const gp_locality *other)
{
    return fmax(g->least_reach, OWN_REACH * gp_marker_radius(g->canvas, marker->samples) +
                                    OTHER_REACH * gp_marker_radius(g->canvas, other->samples));
}

static int *bucket_at(const grid *g, double column, double row)
{
    uint64_t mixed = (uint64_t)(int64_t)column * 73856093U ^ (uint64_t)(int64_t)row * 19349663U;
    return &g->buckets[mixed & g->mask];
}

static void enter(grid *g, const gp_locality *markers, int index)
{
    gp_point at = gp_canvas_site(g->canvas, markers[index].sites[0]);
    double reach = reach_of(g, &markers[index], &markers[index]);
    gp_point first = {floor((at.x - reach) / g->cell), floor((at.y - reach) / g->cell)};
    for (int i = 0; i <= floor((at.x + reach) / g->cell) - first.x; i++)
        for (int j = 0; j <= floor((at.y + reach) / g->cell) - first.y; j++) {
            int *bucket = bucket_at(g, first.x + i, first.y + j);
            GP_RESERVE(g->entries, g->entry_capacity, g->entry_count + 1);
            g->entries[g->entry_count++] = (grid_entry){index, *bucket};
            *bucket = g->entry_count;
        }
}

/* A marker with two shapes would lose one, and a stray's pointer holds for its own sites only. */
static bool can_join(const gp_canvas *canvas, const gp_site *a, const gp_site *b)
{
    const gp_look *looks = canvas->subject.style.colors.sites;
    const gp_view *view = &canvas->subject.view;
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
    for (int e = *bucket_at(g, floor(at.x / g->cell), floor(at.y / g->cell)); e > 0;
         e = g->entries[e - 1].next) {
        const gp_locality *other = &markers[g->entries[e - 1].marker];
        gp_point there = gp_canvas_site(g->canvas, other->sites[0]);
        double distance = hypot(at.x - there.x, at.y - there.y);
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
    const gp_localities *places = &canvas->subject.places;
    grid g = {canvas, least_reach, .mask = 1023};
    const gp_locality *largest = places->items, *smallest = places->items + places->count - 1;
    g.cell = fmax(2 * reach_of(&g, smallest, smallest), reach_of(&g, largest, largest) / 8);
    while (g.mask < 4 * (unsigned)places->count)
        g.mask = 2 * g.mask + 1;
    g.buckets = GP_NEW(int, g.mask + 1);
    GP_RESERVE(g.entries, g.entry_capacity, places->count);
    int joined = 0;
    for (int p = 0; p < places->count; p++) {
        hosts[p] = find_host(&g, places->items, p);
        joined += hosts[p] != p;
        if (hosts[p] == p)
            enter(&g, places->items, p);
    }
    free(g.buckets);
    free(g.entries);
    return joined;
}

static void join_points(gp_canvas *canvas)
{
    gp_subject *subject = &canvas->subject;
    int count = subject->points.count, *hosts = GP_NEW(int, count);
    double side = sqrt(subject->view.width * subject->view.height) * canvas->layout.zoom.value;
    double least_reach = count > MOST_MARKERS ? 0.7 * side / sqrt(MOST_MARKERS) : 0;
    subject->places = subject->points;
    for (int pass = 0;
         count > 1 && pass < MOST_PASSES && find_hosts(canvas, least_reach, hosts) > 0; pass++)
        gp_join_localities(&subject->places, hosts, &canvas->scene->arena);
    free(hosts);
}

void gp_join_markers(gp_canvas *canvas)
{
    gp_subject *subject = &canvas->subject;
    gp_page_layout *layout = &canvas->layout;
    double largest = fmax(gp_marker_radius(canvas, subject->points.most),
                          MOST_GROWTH * canvas->theme.marker_radius);
    bool may_shrink = subject->has_pies && canvas->options->site_size == 0;
    join_points(canvas);
    for (int i = 0; may_shrink && i < MOST_SHRINKINGS; i++) {
        double excess = gp_marker_radius(canvas, subject->places.most) / largest;
        if (excess * SHRINKING <= 1)
            break;
        layout->pie_radius *= fmin(SHRINKING, 1 / sqrt(excess));
        join_points(canvas);
    }
    gp_number_places(&subject->places, canvas->doc, subject->place_of);
    subject->may_join_markers = subject->places.count < subject->points.count;
    layout->most_samples = GP_MIN(layout->most_samples, subject->places.most);
}
