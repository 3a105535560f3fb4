/* Naming a zone by what it holds: "Kenya and Uganda", "Europe", "rest of Asia", "Texas, Utah and 4
 * more", or "around Fresno". Each name is true of every site in the zone. */
#include "edit/merge/internal.h"

#include <stdlib.h>
#include <string.h>

#include "geo/gazetteer.h"

#define REST "rest of "

enum {
    LONGEST_COMPARED = 40, /* entries of a list that is held against the others */
    /* So that a name fits a line of the legend, the most bytes */
    SHORT_PAIR_BYTES = 22,    /* of two names for which no larger area is sought, */
    LONGEST_PAIR_BYTES = 42,  /* of two names that are both written, */
    LONGEST_START_BYTES = 30, /* of those if more follow, */
    LONGEST_LIST_BYTES = 34   /* and of a whole list of three. */
};

/* A town names a cluster if it lies within the first of these of its centre, in the root mean
 * square of its sites' distances from there; or failing that, if it is the nearest within the
 * second, in km. */
static const double AROUND = 0.9, NEAR_KM = 60;
/* Sites far out at sea go unmentioned if they are at most this part of their zone. */
static const double FEW_AT_SEA = 0.25;

/* One entry of the list that names a zone. */
typedef struct {
    const char *name; /* NULL for the zone's clusters, until they have one */
    int samples;
    int area; /* that all of it lies in, at the level in question, or -1 */
} entry;

typedef struct {
    entry *entries;
    int count;
    bool is_settled;  /* its list is short */
    gp_vector centre; /* of its clusters, on the globe */
    double radius;
    int clustered; /* samples */
    bool ignores_clusters;
} zone;

static void add_entry(zone *list, entry e)
{
    for (int i = 0; !e.name && i < list->count; i++)
        if (!list->entries[i].name) {
            entry *clusters = &list->entries[i];
            clusters->samples += e.samples;
            clusters->area = clusters->area == e.area ? e.area : -1;
            return;
        }
    list->entries[list->count++] = e;
}

/* An entry for each unit of each zone that is not settled, and one for all its clusters. */
static void list_units(const gp_zoning *z, zone *zones, int level)
{
    for (int i = 0; i < z->zone_count; i++)
        zones[i].count = zones[i].is_settled ? zones[i].count : 0;
    GP_EACH (unit, z->units, z->unit_count)
        if (!zones[unit->zone].is_settled && (unit->name || !zones[unit->zone].ignores_clusters))
            add_entry(&zones[unit->zone], (entry){unit->name, unit->samples, unit->areas[level]});
}

/* For each area: its one zone that is not settled, or none, or several; and whether sites there go
 * by another name, in a settled zone or in a unit that reaches beyond the area. */
enum { NO_ZONE = -1, SEVERAL_ZONES = -2 };
typedef struct {
    int zone;
    bool is_shared;
} claim;

static claim *claim_areas(const gp_zoning *z, const zone *zones, int level)
{
    const gp_partition *areas = &z->areas[level];
    claim *claims = GP_NEW(claim, areas->count);
    for (int a = 0; a < areas->count; a++)
        claims[a].zone = NO_ZONE;
    for (int s = 0; s < z->doc->marker_count; s++) {
        if (areas->of_site[s] < 0)
            continue;
        claim *c = &claims[areas->of_site[s]];
        const gp_zoning_unit *unit = z->unit_of[s] < 0 ? NULL : &z->units[z->unit_of[s]];
        bool is_settled = unit && zones[unit->zone].is_settled;
        c->is_shared |= is_settled || (unit && unit->name && unit->areas[level] < 0);
        if (!is_settled)
            c->zone =
                unit && (c->zone == NO_ZONE || c->zone == unit->zone) ? unit->zone : SEVERAL_ZONES;
    }
    return claims;
}

/* Replaces the entries in each area that the zone can claim by one for that area. */
static void name_areas(gp_zoning *z, zone *zones, int index, int level, const claim *claims)
{
    zone *list = &zones[index];
    int *slot = GP_NEW(int, z->areas[level].count), kept = 0; /* by area, from 1 */
    for (int i = 0; i < list->count; i++) {
        entry e = list->entries[i];
        bool is_claimed = e.area >= 0 && claims[e.area].zone == index;
        if (!is_claimed || slot[e.area] == 0) {
            list->entries[kept++] = e;
            if (is_claimed)
                slot[e.area] = kept;
            continue;
        }
        entry *whole = &list->entries[slot[e.area] - 1];
        whole->samples += e.samples;
        whole->name = gp_arena_format(&z->arena, "%s%s", claims[e.area].is_shared ? REST : "",
                                      z->areas[level].names[e.area]);
    }
    list->count = kept;
    free(slot);
}

static bool is_short(const zone *list, size_t pair_bytes)
{
    const entry *e = list->entries;
    if (list->count != 2)
        return list->count < 2;
    return !e[0].name || !e[1].name || strlen(e[0].name) + strlen(e[1].name) <= pair_bytes;
}

/* Two zones cannot both be the rest of an area. */
static bool repeats_entry(const gp_zoning *z, const zone *shortest, int index, const zone *list)
{
    GP_EACH (other, shortest, z->zone_count)
        for (int i = 0; other != shortest + index && i < other->count; i++)
            for (int k = 0; k < list->count; k++)
                if (gp_text_is(other->entries[i].name, list->entries[k].name))
                    return true;
    return false;
}

static void try_areas(gp_zoning *z, zone *zones, zone *shortest, int level, size_t pair_bytes)
{
    for (int i = 0; i < z->zone_count; i++)
        zones[i].is_settled = is_short(&shortest[i], pair_bytes);
    list_units(z, zones, level);
    claim *claims = claim_areas(z, zones, level);
    for (int i = 0; i < z->zone_count; i++) {
        if (zones[i].is_settled)
            continue;
        name_areas(z, zones, i, level, claims);
        bool is_gain = zones[i].count < shortest[i].count + (shortest[i].count > 2);
        if (is_gain && zones[i].count <= LONGEST_COMPARED &&
            !repeats_entry(z, shortest, i, &zones[i])) {
            shortest[i].count = zones[i].count;
            memcpy(shortest[i].entries, zones[i].entries, (size_t)zones[i].count * sizeof(entry));
        }
    }
    free(claims);
}

/* Tries ever larger areas for the lists of more than two, and then again for long pairs. */
static void shorten_lists(gp_zoning *z, zone *zones)
{
    zone *shortest = GP_ARENA_NEW(&z->arena, zone, z->zone_count);
    list_units(z, zones, GP_AREA_STATE);
    for (int i = 0; i < z->zone_count; i++) {
        shortest[i] = zones[i];
        shortest[i].entries = GP_ARENA_NEW(&z->arena, entry, zones[i].count);
        memcpy(shortest[i].entries, zones[i].entries, (size_t)zones[i].count * sizeof(entry));
    }
    for (int round = 0; round < 2; round++)
        for (int level = GP_AREA_STATE; level >= 0; level--)
            try_areas(z, zones, shortest, level, round == 0 ? SIZE_MAX : SHORT_PAIR_BYTES);
    for (int i = 0; i < z->zone_count; i++)
        zones[i] = shortest[i];
}

static void measure_clusters(const gp_zoning *z, zone *zones)
{
    for (int pass = 0; pass < 2; pass++)
        for (int s = 0; s < z->doc->marker_count; s++) {
            const gp_zoning_unit *unit = z->unit_of[s] < 0 ? NULL : &z->units[z->unit_of[s]];
            gp_vector p;
            if (!unit || unit->name || !gp_globe_point_of(&z->doc->sites[s], &p))
                continue;
            zone *own = &zones[unit->zone];
            gp_vector *c = &own->centre;
            if (pass == 1) {
                own->radius =
                    hypot(own->radius, sqrt(gp_vector_distance_squared(p, *c) / own->clustered));
                continue;
            }
            double pull = 1.0 / ++own->clustered;
            *c = (gp_vector){c->x + (p.x - c->x) * pull, c->y + (p.y - c->y) * pull,
                             c->z + (p.z - c->z) * pull};
        }
}

static double distance_to_others(const gp_zoning *z, const zone *zones, int index)
{
    double least = INFINITY;
    for (int i = 0; i < z->zone_count; i++)
        if (i != index && zones[i].clustered > 0)
            least = fmin(least, gp_vector_distance_squared(zones[i].centre, zones[index].centre));
    return sqrt(least);
}

/* A town speaks only for the zone whose clusters are nearest to it. Sets each zone's phrase. */
static void find_towns(gp_zoning *z, zone *zones, const char **phrases)
{
    gp_gazetteer gazetteer = {0};
    int count = 0;
    gp_place *towns = gp_gazetteer_load(&gazetteer, GP_SILENT)
                          ? gp_gazetteer_landmarks(&gazetteer, &count)
                          : NULL;
    double *least = GP_NEW(double, z->zone_count); /* -1 once a town lies within the zone */
    for (const gp_place *town = towns; town && town < towns + count; town++) {
        gp_vector at = gp_globe_point(town->lat, town->lon);
        int nearest = -1;
        double square = INFINITY;
        for (int i = 0; town->kind == GP_PLACE_TOWN && i < z->zone_count; i++) {
            double own =
                zones[i].clustered > 0 ? gp_vector_distance_squared(at, zones[i].centre) : INFINITY;
            nearest = own < square ? i : nearest;
            square = fmin(square, own);
        }
        if (nearest < 0 || least[nearest] < 0)
            continue;
        double km = sqrt(square), radius = zones[nearest].radius;
        bool is_near = km + radius < NEAR_KM && km < distance_to_others(z, zones, nearest);
        bool is_inside = km <= AROUND * radius;
        if (is_inside || (is_near && (!phrases[nearest] || km < least[nearest]))) {
            phrases[nearest] =
                gp_arena_format(&z->arena, "%s%s %s", zones[nearest].count > 1 ? "sites " : "",
                                is_inside ? "around" : "near", town->name);
            least[nearest] = is_inside ? -1 : km;
        }
    }
    free(least);
    free(towns);
    gp_gazetteer_free(&gazetteer);
}

static int by_samples(const void *left, const void *right)
{
    const entry *a = left, *b = right;
    if (!a->name || !b->name)
        return !a->name - !b->name;
    return a->samples != b->samples ? b->samples - a->samples : strcmp(a->name, b->name);
}

/* The smallest area that holds all of a zone's clusters, or NULL; but not one that holds the whole
 * study. */
static const char *area_of_clusters(const gp_zoning *z, int index)
{
    for (int level = GP_AREA_STATE; level >= GP_AREA_COUNTRY; level--) {
        int area = NO_ZONE;
        bool agrees = true;
        GP_EACH (unit, z->units, z->unit_count)
            if (unit->zone == index && !unit->name) {
                agrees &= unit->areas[level] >= 0 && (area < 0 || area == unit->areas[level]);
                area = unit->areas[level];
            }
        if (agrees && area >= 0)
            return z->areas[level].count > 1 || z->areas[GP_AREA_COUNTRY].count > 1
                       ? z->areas[level].names[area]
                       : NULL;
    }
    return NULL;
}

/* "Chile and rest of Americas": in a whole list, the rest of an area follows the other names, which
 * it would otherwise seem to govern. */
static void put_rests_last(entry *entries, int count)
{
    for (int pass = 1; pass < count; pass++)
        for (entry *e = entries; e + 1 < entries + count; e++)
            if (gp_text_after(e[0].name, REST) && !gp_text_after(e[1].name, REST)) {
                entry rest = e[0];
                e[0] = e[1];
                e[1] = rest;
            }
}

/* NULL if the zone has only clusters, and no name for them. */
static const char *join_list(gp_zoning *z, zone *list, const char *clusters)
{
    entry *e = list->entries;
    qsort(e, (size_t)list->count, sizeof *e, by_samples);
    if (!e[list->count - 1].name)
        e[list->count - 1].name = list->count == 1 || clusters ? clusters : "other sites";
    if (list->count == 1)
        return e[0].name;
    bool both_fit = strlen(e[0].name) + strlen(e[1].name) <=
                    (list->count == 2 ? LONGEST_PAIR_BYTES : LONGEST_START_BYTES);
    if (!both_fit)
        return gp_arena_format(&z->arena, "%s and %d more", e[0].name, list->count - 1);
    /* A third name is written if the list stays short, or if "1 more" would be no shorter. */
    size_t third = list->count == 3 ? strlen(e[2].name) : 0;
    size_t bytes = strlen(e[0].name) + strlen(e[1].name) + third + strlen(",  and ");
    bool has_third = third > 0 && (bytes <= LONGEST_LIST_BYTES || third <= strlen("1 more"));
    if (list->count == 2 || has_third)
        put_rests_last(e, list->count);
    if (list->count == 2)
        return gp_arena_format(&z->arena, "%s and %s", e[0].name, e[1].name);
    if (has_third)
        return gp_arena_format(&z->arena, "%s, %s and %s", e[0].name, e[1].name, e[2].name);
    return gp_arena_format(&z->arena, "%s, %s and %d more", e[0].name, e[1].name, list->count - 2);
}

/* Zones that would share a name are numbered, and so are those with none. */
static void number_namesakes(gp_zoning *z, const char **names)
{
    gp_names uses = {0}, taken = {0};
    for (int i = 0; i < z->zone_count; i++)
        ++*gp_names_enter(&uses, names[i] ? names[i] : "");
    for (int i = 0; i < z->zone_count; i++) {
        const char *stem = names[i];
        bool is_free = stem && gp_names_find(&uses, stem) == 0;
        for (int number = 1; !is_free; number++) {
            names[i] = stem ? gp_arena_format(&z->arena, "%s, zone %d", stem, number)
                            : gp_arena_format(&z->arena, "Zone %d", number);
            is_free = gp_names_find(&uses, names[i]) < 0 && gp_names_find(&taken, names[i]) < 0;
        }
        *gp_names_enter(&taken, names[i]) = i;
    }
    gp_names_free(&uses);
    gp_names_free(&taken);
}

static zone *start_zones(gp_zoning *z)
{
    zone *zones = GP_ARENA_NEW(&z->arena, zone, z->zone_count);
    for (int i = 0; i < z->zone_count; i++) {
        int units = 0, samples = 0, clustered = 0, on_land = 0;
        GP_EACH (unit, z->units, z->unit_count)
            if (unit->zone == i) {
                units++;
                samples += unit->samples;
                clustered += unit->name ? 0 : unit->samples;
                on_land +=
                    !unit->name && (!z->is_geographic || unit->areas[GP_AREA_CONTINENT] >= 0);
            }
        zones[i].entries = GP_ARENA_NEW(&z->arena, entry, units);
        zones[i].ignores_clusters = on_land == 0 && clustered <= FEW_AT_SEA * samples;
    }
    return zones;
}

const char **gp_name_zones(gp_zoning *zoning)
{
    zone *zones = start_zones(zoning);
    const char **names = GP_ARENA_NEW(&zoning->arena, const char *, zoning->zone_count);
    bool has_clusters = false;
    for (int i = 0; i < zoning->zone_count; i++)
        has_clusters |= !zones[i].ignores_clusters;
    shorten_lists(zoning, zones);
    if (has_clusters && zoning->is_geographic) {
        measure_clusters(zoning, zones);
        find_towns(zoning, zones, names);
    }
    for (int i = 0; i < zoning->zone_count; i++) {
        const char *area = names[i] ? NULL : area_of_clusters(zoning, i);
        names[i] = area ? gp_arena_format(&zoning->arena, "part of %s", area) : names[i];
        names[i] = join_list(zoning, &zones[i], names[i]);
    }
    number_namesakes(zoning, names);
    return names;
}
