#include "geo/zones.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geo/sources.h"

const char *gp_zone_key(const gp_doc *doc)
{
    const char *key = gp_keys_get(&doc->summary, "zone");
    return key && *key ? key : NULL;
}

static double median_of(const gp_doc *doc, const int *sites, int count, bool of_x)
{
    double *values = GP_NEW(double, count);
    for (int i = 0; i < count; i++)
        values[i] = (double)(of_x ? doc->sites[sites[i]].x : doc->sites[sites[i]].y);
    double median = gp_median(values, count);
    free(values);
    return median;
}

/* Ties go by x and y, so the order of the list makes no difference. */
int gp_central_site(const gp_doc *doc, const int *sites, int count)
{
    double x = median_of(doc, sites, count, true), y = median_of(doc, sites, count, false);
    const gp_site *best = &doc->sites[sites[0]];
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        const gp_site *site = &doc->sites[sites[i]];
        double distance = hypot((double)site->x - x, (double)site->y - y);
        bool is_earlier = gp_compare_points(site, best) < 0;
        best = distance < least || (distance == least && is_earlier) ? site : best;
        least = fmin(least, distance);
    }
    return (int)(best - doc->sites);
}

static int by_size(const void *left, const void *right)
{
    const gp_zone *a = left, *b = right;
    return a->samples != b->samples ? b->samples - a->samples : strcmp(a->name, b->name);
}

static void find_centres(const gp_doc *doc, gp_zones *zones)
{
    int *end = GP_NEW(int, zones->count), *sites = GP_NEW(int, doc->marker_count);
    for (int z = 1; z < zones->count; z++)
        end[z] = end[z - 1] + zones->items[z - 1].samples;
    for (int s = 0; s < doc->marker_count; s++)
        if (zones->of_site[s] >= 0)
            sites[end[zones->of_site[s]]++] = s;
    for (int z = 0; z < zones->count; z++) {
        gp_zone *zone = &zones->items[z];
        zone->centre = gp_central_site(doc, sites + end[z] - zone->samples, zone->samples);
    }
    free(end);
    free(sites);
}

gp_zones gp_zones_of(const gp_doc *doc, gp_arena *arena)
{
    const char *key = gp_zone_key(doc);
    if (!key)
        return (gp_zones){0};
    gp_zones zones = {GP_ARENA_NEW(arena, gp_zone, doc->marker_count),
                      .of_site = GP_ARENA_NEW(arena, int, doc->marker_count)};
    gp_names numbers = {0};
    for (int s = 0; s < doc->marker_count; s++) {
        const char *name = gp_keys_get(&doc->sites[s].keys, key);
        int *number = name && *name ? gp_names_enter(&numbers, name) : NULL;
        if (number && *number < 0)
            zones.items[ *number = zones.count++].name = name;
        if (number)
            zones.items[*number].samples++;
    }
    qsort(zones.items, (size_t)zones.count, sizeof *zones.items, by_size);
    for (int z = 0; z < zones.count; z++)
        *gp_names_enter(&numbers, zones.items[z].name) = z;
    for (int s = 0; s < doc->marker_count; s++) {
        const char *name = gp_keys_get(&doc->sites[s].keys, key);
        zones.of_site[s] = name ? gp_names_find(&numbers, name) : -1;
    }
    gp_names_free(&numbers);
    find_centres(doc, &zones);
    return zones;
}

void gp_zones_gather(gp_doc *doc)
{
    gp_arena arena = {0};
    gp_zones zones = gp_zones_of(doc, &arena);
    for (int s = 0; zones.count > 0 && s < doc->marker_count; s++)
        if (zones.of_site[s] >= 0) {
            const gp_site *centre = &doc->sites[zones.items[zones.of_site[s]].centre];
            doc->sites[s].x = centre->x;
            doc->sites[s].y = centre->y;
        }
    gp_arena_free(&arena);
}

bool gp_zones_scatter(gp_doc *doc, gp_diag *diag)
{
    gp_view view;
    gp_sources sources = {0};
    if (!gp_zone_key(doc))
        return true;
    bool ok =
        gp_view_read(doc, &view, diag) && (!view.is_placed || gp_sources_read(doc, &sources, diag));
    for (int s = 0; ok && view.is_placed && s < doc->marker_count; s++)
        gp_sources_place_point(&view, &sources, s, &doc->sites[s]);
    free(sources.points);
    return ok;
}
