/* The ways in which a study's sites have names: by the user's columns, and by the countries that
 * they lie in. */
#include "edit/merge/internal.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"
#include "geo/gazetteer.h"
#include "geo/sources.h"

/* In degrees, or 100 km: a site so near a coast is of that country. */
static const double OFFSHORE = 0.9;

static gp_partition partition_of(gp_zoning *z, const char *const *labels)
{
    int sites = z->doc->marker_count;
    gp_partition p = {GP_ARENA_NEW(&z->arena, int, sites), .count = 0};
    gp_names numbers = {0};
    for (int s = 0; s < sites; s++) {
        int *number = labels[s] ? gp_names_enter(&numbers, labels[s]) : NULL;
        if (number && *number < 0)
            *number = p.count++;
        p.of_site[s] = number ? *number : -1;
    }
    p.names = GP_ARENA_NEW(&z->arena, const char *, p.count);
    for (int s = 0; s < sites; s++)
        if (labels[s])
            p.names[p.of_site[s]] = labels[s];
    gp_names_free(&numbers);
    return p;
}

gp_partition gp_partition_by_key(gp_zoning *zoning, const char *key)
{
    const gp_doc *doc = zoning->doc;
    const char **labels = GP_NEW(const char *, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++) {
        const char *value = gp_sample_value(doc, &doc->sites[s], key);
        labels[s] = value && !gp_is_missing(value) ? value : NULL;
    }
    gp_partition p = partition_of(zoning, labels);
    p.key = key;
    free((void *)labels);
    return p;
}

bool gp_holds_words(const gp_partition *p)
{
    for (int i = 0; i < p->count; i++)
        if (!gp_has_letter(p->names[i]))
            return false;
    return p->count > 0;
}

static size_t name_bytes(const gp_partition *p)
{
    size_t bytes = 0;
    for (int i = 0; i < p->count; i++)
        bytes += strlen(p->names[i]);
    return p->count > 0 ? bytes / (size_t)p->count : 0;
}

/* Of several columns of countries, that with the longest names is kept, and not their codes. */
static void try_columns(gp_zoning *z, const gp_keys *keys, gp_names *tried, gp_partition *countries)
{
    GP_EACH (key, keys->items, keys->count) {
        if (++*gp_names_enter(tried, key->name) > 0)
            continue;
        bool of_countries = gp_is_country_heading(key->name);
        bool of_places = gp_is_place_heading(key->name) && z->column_count < GP_MOST_ZONING_COLUMNS;
        if (!of_countries && !of_places)
            continue;
        gp_partition p = gp_partition_by_key(z, key->name);
        if (gp_holds_words(&p) && !of_countries)
            z->columns[z->column_count++] = p;
        else if (gp_holds_words(&p) && name_bytes(&p) > name_bytes(countries))
            *countries = p;
    }
}

static bool is_code(const char *name)
{
    size_t capitals = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return capitals <= 3 && name[capitals] == '\0' && gp_word_index("USA|UK|UAE|DRC", name) < 0;
}

/* By Boyer and Moore's vote. */
int *gp_majorities(const gp_partition *of, const gp_partition *in, int sites)
{
    int *winner = GP_NEW(int, of->count), *lead = GP_NEW(int, of->count);
    for (int pass = 0; pass < 2; pass++) {
        memset(lead, 0, (size_t)of->count * sizeof *lead);
        for (int s = 0; s < sites; s++) {
            int value = in->of_site[s] >= 0 ? of->of_site[s] : -1;
            if (value >= 0 && pass == 0 && lead[value] == 0)
                winner[value] = in->of_site[s];
            if (value >= 0)
                lead[value] += winner[value] == in->of_site[s] ? 1 : -1;
        }
    }
    for (int value = 0; value < of->count; value++)
        winner[value] = lead[value] > 0 ? winner[value] : -1;
    free(lead);
    return winner;
}

/* Whether the name is that of one of today's countries, and no country or division of that name has
 * land within a degree or two of the point. */
static bool lies_elsewhere(const gp_gazetteer *gazetteer, const char *name, gp_point point)
{
    gp_namesakes namesakes = gp_gazetteer_find(gazetteer, name);
    bool is_country = false;
    for (int i = 0; i < namesakes.count; i++) {
        gp_name_kind kind;
        gp_place place = gp_gazetteer_namesake(gazetteer, namesakes, i, &kind);
        if (place.kind > GP_PLACE_DIVISION)
            continue;
        if (place.is_informal ||
            gp_gazetteer_has_land(gazetteer, place.country, point.y, point.x, 1))
            return false;
        is_country |= place.kind == GP_PLACE_COUNTRY;
    }
    return is_country;
}

/* A zone's name is written beside its sites, so it must not be that of a country far from them. */
static bool drop_wrong_countries(const gp_zoning *z, gp_partition *given,
                                 const gp_partition *outlined, gp_diag *diag)
{
    gp_gazetteer gazetteer = {0};
    bool ok = true;
    for (int s = 0; ok && s < z->doc->marker_count; s++) {
        int value = given->of_site[s], around = outlined->of_site[s];
        gp_point point;
        bool differ =
            value >= 0 && around >= 0 && !gp_text_is(given->names[value], outlined->names[around]);
        if (!differ || !gp_source_of(&z->doc->sites[s], true, &point))
            continue;
        ok = gp_gazetteer_load(&gazetteer, diag);
        if (ok && lies_elsewhere(&gazetteer, given->names[value], point))
            given->of_site[s] = -1;
    }
    gp_gazetteer_free(&gazetteer);
    return ok;
}

/* The user's word on a site's country beats an outline. The outlines spell out codes, and fill
 * gaps with the name that the user has for that country. */
static gp_partition join_countries(gp_zoning *z, gp_partition given, gp_partition outlined)
{
    int sites = z->doc->marker_count;
    int *as_outlined = gp_majorities(&given, &outlined, sites),
        *as_given = gp_majorities(&outlined, &given, sites);
    const char **labels = GP_NEW(const char *, sites);
    for (int s = 0; s < sites; s++) {
        int around = outlined.of_site[s], value = given.of_site[s];
        value = value < 0 && around >= 0 ? as_given[around] : value;
        if (value >= 0 && is_code(given.names[value]) && as_outlined[value] >= 0)
            labels[s] = outlined.names[as_outlined[value]];
        else
            labels[s] = value >= 0    ? given.names[value]
                        : around >= 0 ? outlined.names[around]
                                      : NULL;
    }
    gp_partition joined = partition_of(z, labels);
    joined.key = given.key;
    free((void *)labels);
    free(as_outlined);
    free(as_given);
    return joined;
}

static bool find_areas(gp_zoning *z, gp_diag *diag)
{
    const gp_doc *doc = z->doc;
    int sites = doc->marker_count, count = 0, *point_of = GP_NEW(int, sites);
    gp_point *points = GP_NEW(gp_point, sites);
    for (int s = 0; s < sites && z->is_geographic; s++)
        if (z->place[s] == s) {
            gp_keys_get_real(&doc->sites[s].keys, GP_KEY_LON, &points[count].x);
            gp_keys_get_real(&doc->sites[s].keys, GP_KEY_LAT, &points[count].y);
            point_of[s] = count++;
        }
    const gp_territory **found = GP_NEW(const gp_territory *, sites);
    const char **labels = GP_NEW(const char *, sites);
    bool ok = count == 0 || gp_territories_at(points, count, OFFSHORE, found, &z->arena, diag);
    for (int level = 0; level < GP_AREA_LEVELS; level++) {
        for (int s = 0; s < sites; s++) {
            const gp_territory *territory = found[point_of[z->place[s]]];
            labels[s] = territory ? territory->names[level] : NULL;
        }
        z->areas[level] = partition_of(z, labels);
    }
    free(point_of);
    free(points);
    free((void *)found);
    free((void *)labels);
    return ok;
}

bool gp_find_partitions(gp_zoning *zoning, gp_diag *diag)
{
    const gp_doc *doc = zoning->doc;
    gp_names tried = {0};
    gp_partition given = {0}, *countries = &zoning->areas[GP_AREA_COUNTRY];
    if (!find_areas(zoning, diag))
        return false;
    GP_EACH (site, doc->sites, doc->marker_count) {
        try_columns(zoning, &site->keys, &tried, &given);
        try_columns(zoning, &doc->nodes[site->node].keys, &tried, &given);
    }
    gp_names_free(&tried);
    if (given.count == 0)
        return true;
    if (!drop_wrong_countries(zoning, &given, countries, diag))
        return false;
    *countries = join_countries(zoning, given, *countries);
    return true;
}
