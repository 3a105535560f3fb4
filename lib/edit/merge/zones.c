/* Joining units into zones, two at a time, by Ward's criterion. */
#include "edit/merge/internal.h"

#include <math.h>
#include <stdlib.h>

#include "edit/lookup.h"
#include "geo/zones.h"

enum {
    MOST_GROUPS = 256, /* that are compared pair by pair */
    SHARED_ZONES = 3   /* so many are left for the units that get none of their own */
};

/* A unit has a zone to itself if it holds this part of an even share of the samples. */
static const double OWN_ZONE = 0.6;
/* What a join costs more if it crosses the border of a continent, a subregion, a country or a
 * state. Zones that keep to them have short names. */
static const double BORDER_COST[GP_AREA_LEVELS] = {4, 2, 2, 2};

/* Clusters closer than this part of the map's diagonal are one zone, however few there are. */
static const double CLOSE = 0.07;

typedef struct {
    bool has_name;      /* some unit of it has */
    gp_zoning_unit all; /* its units together */
    bool is_named_unit; /* at first it is just one, such as a country */
    bool is_major;      /* it stays alone */
} group;

static double join_cost(const group *a, const group *b)
{
    double cost = gp_spread_between(a->all.spread, b->all.spread);
    for (int level = 0; level < GP_AREA_LEVELS; level++)
        if (a->all.areas[level] != b->all.areas[level] || a->all.areas[level] < 0)
            cost *= BORDER_COST[level];
    return cost;
}

/* A group for each unit; or with very many units, for each cluster of them. */
static group *first_groups(gp_zoning *z, int *count)
{
    gp_spread *spreads = GP_NEW(gp_spread, z->unit_count);
    for (int u = 0; u < z->unit_count; u++)
        spreads[u] = z->units[u].spread;
    int *head = z->unit_count > MOST_GROUPS
                    ? gp_places_by_count(spreads, z->unit_count, MOST_GROUPS, (gp_pie_radii){0})
                    : NULL;
    group *groups = GP_NEW(group, MOST_GROUPS);
    *count = 0;
    for (int u = 0; u < z->unit_count; u++) {
        z->units[u].zone = !head || head[u] == u ? (*count)++ : z->units[head[u]].zone;
        group *own = &groups[z->units[u].zone];
        own->is_named_unit = own->all.samples == 0 && z->units[u].name;
        own->has_name |= z->units[u].name != NULL;
        gp_unit_absorb(&own->all, &z->units[u]);
    }
    free(spreads);
    free(head);
    return groups;
}

/* Ward's criterion alone would join the best-sampled countries, if they are neighbours, and leave a
 * zone to each lone sample that lies far away. */
static void mark_majors(const gp_zoning *z, group *groups, int count)
{
    for (int majors = 0; majors < z->most - SHARED_ZONES; majors++) {
        group *largest = NULL;
        GP_EACH (g, groups, count)
            if (g->is_named_unit && !g->is_major &&
                (!largest || g->all.samples > largest->all.samples))
                largest = g;
        if (largest && largest->all.samples >= OWN_ZONE * z->doc->marker_count / z->most)
            largest->is_major = true;
    }
}

static bool are_close_clusters(const gp_doc *doc, const group *a, const group *b)
{
    double apart = hypot(a->all.spread.x - b->all.spread.x, a->all.spread.y - b->all.spread.y);
    return !a->has_name && !b->has_name &&
           apart <
               CLOSE * hypot(gp_fixed_to_real(doc->map.width), gp_fixed_to_real(doc->map.height));
}

/* False if no two need joining. */
static bool join_cheapest(gp_zoning *z, group *groups)
{
    int count = z->zone_count, kept = -1, gone = -1;
    double least = INFINITY;
    for (int a = 0; a < count; a++)
        for (int b = 0; b < a && !groups[a].is_major; b++) {
            double cost = join_cost(&groups[a], &groups[b]);
            bool is_due = count > z->most ? !groups[b].is_major
                                          : are_close_clusters(z->doc, &groups[a], &groups[b]);
            if (is_due && (cost < least || kept < 0)) {
                least = cost;
                kept = b;
                gone = a;
            }
        }
    if (kept < 0)
        return false;
    groups[kept].has_name |= groups[gone].has_name;
    gp_unit_absorb(&groups[kept].all, &groups[gone].all);
    groups[gone] = groups[count - 1];
    GP_EACH (unit, z->units, z->unit_count)
        unit->zone = unit->zone == gone ? kept : unit->zone == count - 1 ? gone : unit->zone;
    return true;
}

/* Zones with no name are numbered in this order. */
static void put_largest_first(gp_zoning *z, const group *groups)
{
    GP_EACH (unit, z->units, z->unit_count) {
        int own = unit->zone, samples = groups[own].all.samples;
        unit->zone = 0;
        for (int g = 0; g < z->zone_count; g++)
            unit->zone +=
                groups[g].all.samples > samples || (groups[g].all.samples == samples && g < own);
    }
}

static void join_units(gp_zoning *z)
{
    group *groups = first_groups(z, &z->zone_count);
    mark_majors(z, groups, z->zone_count);
    while (join_cheapest(z, groups))
        z->zone_count--;
    put_largest_first(z, groups);
    free(groups);
}

gp_zoning gp_zoning_begin(const gp_doc *doc, const gp_view *view, gp_spread *at, int most)
{
    int *place = gp_first_sites_of_places(doc), *samples = GP_NEW(int, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++)
        samples[place[s]]++;
    for (int s = 0; s < doc->marker_count; s++)
        at[s].count = 1 / sqrt(samples[place[s]]);
    free(samples);
    return (gp_zoning){doc, .most = most, gp_view_is_geographic(view), at, .place = place};
}

static void write_zones(gp_doc *doc, gp_zoning *z, const char *by, gp_diag *diag)
{
    const char **names = gp_name_zones(z), *key = gp_summary_zone_key(doc);
    int without = 0;
    for (int zone = 0; zone < z->zone_count; zone++)
        names[zone] = gp_arena_copy(&doc->arena, names[zone]);
    for (int s = 0; s < doc->marker_count; s++) {
        gp_keys *keys = &doc->sites[s].keys;
        without += z->unit_of[s] < 0;
        gp_keys_reserve(keys, &doc->arena, keys->count + 1);
        if (z->unit_of[s] >= 0)
            gp_keys_append(keys, &doc->arena, key, names[z->units[z->unit_of[s]].zone]);
    }
    if (without > 0)
        gp_warn(diag, doc->where,
                "%d of %d sites have no '%s' and are in no zone; fill that column, or give --by "
                "another",
                without, doc->marker_count, by);
    if (z->source)
        gp_keys_set(&doc->summary, &doc->arena, GP_KEY_ZONED_BY, z->source);
    gp_zones_gather(doc);
    gp_doc_outdate(doc);
}

bool gp_make_zones(gp_doc *doc, gp_zoning *zoning, const char *key, gp_diag *diag)
{
    if ((key && !gp_lookup_key(doc, key, diag)) || !gp_find_partitions(zoning, diag))
        return false;
    gp_find_units(zoning, key);
    join_units(zoning);
    write_zones(doc, zoning, key, diag);
    return true;
}

void gp_zoning_free(gp_zoning *zoning)
{
    free(zoning->at);
    free(zoning->place);
    free(zoning->units);
    gp_arena_free(&zoning->arena);
}
