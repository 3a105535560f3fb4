/* Dividing the sites into units. A country stays whole unless the study lies mostly in it; then it
 * is divided in its turn, by a column, by its states or at last into clusters. */
#include "edit/merge/internal.h"

#include <stdlib.h>

enum {
    CLUSTERS_PER_ZONE = 6,
    ENOUGH_VALUES = 3, /* with a fair share each, for zones of whole values to tell something */
    MOST_VALUES = 60   /* of a column; with more, lists of them name a zone badly */
};

/* Shares of the samples. They were set on the 20 public studies that gp-design(7) lists. */
static const double FAIR_SHARE = 0.05, MOST = 0.75, NEARLY_ALL = 0.9;
static const double LARGEST_UNIT = 0.7, LARGEST_AMONG_FEW = 0.3;
/* The share of the sites' spread that a column must explain. Its values are then places, and
 * compact enough for ribbons to be tidy. */
static const double LEAST_EXPLAINED = 0.7;
/* Less will do for a column that the user chose, if neighbouring places agree in it: one country
 * may curve around another. */
static const double LEAST_EXPLAINED_IF_COHERENT = 0.3, LEAST_COHERENCE = 0.6;

typedef struct {
    int *items;
    int count;
} site_list;

/* The caller frees the items. */
static site_list all_sites(const gp_zoning *z)
{
    site_list all = {GP_NEW(int, z->doc->marker_count), z->doc->marker_count};
    for (int s = 0; s < all.count; s++)
        all.items[s] = s;
    return all;
}

/* How a partition divides some sites. */
typedef struct {
    int values, fair_values;
    double named, in_largest, in_top, explained; /* shares; the top are as many values as zones */
} division;

static division divide_by(const gp_zoning *z, const gp_partition *p, site_list sites)
{
    gp_spread all = {0}, *spread = GP_NEW(gp_spread, p->count);
    double *shares = GP_NEW(double, p->count), within = 0;
    division d = {0};
    for (const int *s = sites.items; s < sites.items + sites.count; s++) {
        int value = p->of_site[*s];
        if (value < 0)
            continue;
        all = gp_spread_join(all, z->at[*s]);
        spread[value] = gp_spread_join(spread[value], z->at[*s]);
        shares[value] += 1.0 / sites.count;
    }
    gp_sort_reals(shares, p->count);
    for (int i = 0; i < p->count; i++) {
        within += spread[i].squares;
        d.values += shares[i] > 0;
        d.fair_values += shares[i] >= FAIR_SHARE;
        d.named += shares[i];
        d.in_top += i >= p->count - z->most ? shares[i] : 0;
        d.in_largest = shares[i];
    }
    d.explained = gp_spread_explained(all, within);
    free(spread);
    free(shares);
    return d;
}

static bool few_hold_most(division d)
{
    return d.fair_values >= ENOUGH_VALUES && d.in_top >= MOST && d.in_largest <= LARGEST_UNIT;
}

static bool names_places(division d)
{
    return d.values > 1 && d.values <= MOST_VALUES && d.named >= NEARLY_ALL &&
           d.explained >= LEAST_EXPLAINED;
}

/* The finest in which few values hold most samples, with countries first. Otherwise it is the
 * countries, the states or the coarsest column, whichever first divides the sites; or NULL. */
static const gp_partition *choose_partition(const gp_zoning *z, site_list sites)
{
    const gp_partition *countries = &z->areas[GP_AREA_COUNTRY], *states = &z->areas[GP_AREA_STATE];
    const gp_partition *finest = NULL, *coarsest = NULL;
    division by_country = divide_by(z, countries, sites), by_state = divide_by(z, states, sites);
    int most = 0, fewest = MOST_VALUES + 1;
    GP_EACH (p, z->columns, z->column_count) {
        division d = divide_by(z, p, sites);
        if (!names_places(d))
            continue;
        if (few_hold_most(d) && d.values > most && d.values <= z->most) {
            most = d.values;
            finest = p;
        }
        coarsest = d.values < fewest ? p : coarsest;
        fewest = GP_MIN(fewest, d.values);
    }
    if (finest && !few_hold_most(by_country))
        return finest;
    return by_country.values > 1 ? countries : by_state.values > 1 ? states : coarsest;
}

static int new_unit(gp_zoning *z, const char *name)
{
    GP_RESERVE(z->units, z->unit_capacity, z->unit_count + 1);
    z->units[z->unit_count] = (gp_zoning_unit){.name = name};
    return z->unit_count++;
}

void gp_unit_absorb(gp_zoning_unit *into, const gp_zoning_unit *other)
{
    for (int level = 0; level < GP_AREA_LEVELS; level++) {
        bool agree = into->samples == 0 || into->areas[level] == other->areas[level];
        into->areas[level] = agree ? other->areas[level] : -1;
    }
    into->spread = gp_spread_join(into->spread, other->spread);
    into->samples += other->samples;
}

static void add_to_unit(gp_zoning *z, int index, int site)
{
    gp_zoning_unit alone = {.spread = z->at[site], .samples = 1};
    for (int level = 0; level < GP_AREA_LEVELS; level++)
        alone.areas[level] = z->areas[level].of_site[site];
    gp_unit_absorb(&z->units[index], &alone);
    z->unit_of[site] = index;
}

/* Sites at one point make one unit, which has a name only if `name` is for all of them. */
static void add_clusters(gp_zoning *z, site_list sites, const char *name)
{
    int *point_of = GP_NEW(int, z->doc->marker_count), count = 0; /* by place, from 1 */
    gp_spread *points = GP_NEW(gp_spread, sites.count);
    for (const int *s = sites.items; s < sites.items + sites.count; s++) {
        int *point = &point_of[z->place[*s]];
        *point = *point > 0 ? *point : ++count;
        points[*point - 1] = gp_spread_join(points[*point - 1], z->at[*s]);
    }
    int most = CLUSTERS_PER_ZONE * z->most, *unit = GP_NEW(int, count); /* by cluster, from 1 */
    int *cluster = count > most ? gp_places_by_count(points, count, most, (gp_pie_radii){0}) : NULL;
    for (const int *s = sites.items; s < sites.items + sites.count; s++) {
        int point = point_of[z->place[*s]] - 1, *own = &unit[cluster ? cluster[point] : point];
        *own = *own > 0 ? *own : 1 + new_unit(z, count == 1 ? name : NULL);
        add_to_unit(z, *own - 1, *s);
    }
    free(point_of);
    free(points);
    free(unit);
    free(cluster);
}

/* Sorts the sites by their value, with those that have none first. Returns where each value's
 * sites start, and then where they all end, for the caller to free. */
static int *sort_sites(const gp_partition *p, site_list sites)
{
    int *start = GP_NEW(int, p->count + 2), *sorted = GP_NEW(int, sites.count);
    for (int i = 0; i < sites.count; i++)
        start[p->of_site[sites.items[i]] + 2]++;
    for (int value = 1; value <= p->count + 1; value++)
        start[value] += start[value - 1];
    for (int i = 0; i < sites.count; i++)
        sorted[start[p->of_site[sites.items[i]] + 1]++] = sites.items[i];
    for (int i = 0; i < sites.count; i++)
        sites.items[i] = sorted[i];
    free(sorted);
    return start;
}

static void divide(gp_zoning *z, site_list sites, const char *name);

/* Values with more samples than `largest` are divided further. Returns the sites with no value. */
static site_list add_values(gp_zoning *z, const gp_partition *p, site_list sites, double largest)
{
    int *start = sort_sites(p, sites);
    z->source = z->source ? z->source : p->key;
    for (int value = 0; value < p->count; value++) {
        site_list own = {sites.items + start[value], start[value + 1] - start[value]};
        if (own.count > largest) {
            divide(z, own, p->names[value]);
            continue;
        }
        int unit = own.count > 0 ? new_unit(z, p->names[value]) : -1;
        for (int i = 0; i < own.count; i++)
            add_to_unit(z, unit, own.items[i]);
    }
    sites.count = start[0];
    free(start);
    return sites;
}

/* Each partition divides the sites at most once on the way down, which bounds the depth. */
static void divide(gp_zoning *z, site_list sites, const char *name)
{
    const gp_partition *p = choose_partition(z, sites);
    if (p) {
        bool has_enough = divide_by(z, p, sites).fair_values >= ENOUGH_VALUES;
        sites = add_values(z, p, sites,
                           z->doc->marker_count * (has_enough ? LARGEST_UNIT : LARGEST_AMONG_FEW));
    }
    add_clusters(z, sites, p ? NULL : name);
}

/* The share of the places whose nearest neighbour has their value, beyond what chance would give. A
 * value with just one place has no neighbour to agree with, and counts as agreeing. */
static double coherence(const gp_zoning *z, const int *value_of_place, int values)
{
    gp_tree_point *points = GP_NEW(gp_tree_point, z->doc->marker_count);
    int *places = GP_NEW(int, values), count = 0;
    for (int s = 0; s < z->doc->marker_count; s++)
        if (value_of_place[s] >= 0) {
            points[count++] = (gp_tree_point){{z->at[s].x, z->at[s].y}, .id = s};
            places[value_of_place[s]]++;
        }
    gp_neighbours_arrange(points, count);
    double agreeing = 0, by_chance = 0;
    GP_EACH (point, points, count) {
        int value = value_of_place[point->id];
        agreeing += places[value] == 1 ||
                    value_of_place[gp_neighbours_of(points, count, point).ids[0]] == value;
        by_chance += (double)places[value] / count;
    }
    free(points);
    free(places);
    return by_chance < count ? (agreeing - by_chance) / (count - by_chance) : 0;
}

int gp_count_place_values(gp_zoning *zoning, const char *key)
{
    int sites = zoning->doc->marker_count, typical = 0;
    gp_partition values = gp_partition_by_key(zoning, key);
    int *of_place = gp_majorities(&(gp_partition){zoning->place, .count = sites}, &values, sites);
    site_list all = all_sites(zoning);
    for (int s = 0; s < sites; s++)
        typical += values.of_site[s] >= 0 && values.of_site[s] == of_place[zoning->place[s]];
    bool are_places = gp_holds_words(&values) && typical >= NEARLY_ALL * sites &&
                      divide_by(zoning, &values, all).explained >= LEAST_EXPLAINED_IF_COHERENT &&
                      coherence(zoning, of_place, values.count) >= LEAST_COHERENCE;
    free(of_place);
    free(all.items);
    return are_places ? values.count : 0;
}

void gp_find_units(gp_zoning *zoning, const char *key)
{
    site_list all = all_sites(zoning);
    zoning->unit_of = GP_ARENA_NEW(&zoning->arena, int, all.count);
    for (int s = 0; s < all.count; s++)
        zoning->unit_of[s] = -1;
    if (key) {
        gp_partition values = gp_partition_by_key(zoning, key);
        add_values(zoning, &values, all, all.count);
    } else {
        divide(zoning, all, NULL);
    }
    free(all.items);
}
