/* The steps of merging: joining points into places, moving sites there, and making zones. */
#ifndef GP_EDIT_MERGE_INTERNAL_H
#define GP_EDIT_MERGE_INTERNAL_H

#include "edit/summary.h"
#include "geo/sources.h"
#include "geo/territories.h"

/* neighbours.c: nearest neighbours in the plane, by a k-d tree. */

enum { GP_NEIGHBOURS = 6 };

typedef struct {
    double at[2];
    int id;
    int axis; /* set by gp_neighbours_arrange */
} gp_tree_point;

typedef struct {
    int ids[GP_NEIGHBOURS]; /* the nearest first */
    double squares[GP_NEIGHBOURS];
    int count;
} gp_neighbours;

/* Reorders the points so that they are the tree: a range's middle point parts the rest. */
void gp_neighbours_arrange(gp_tree_point *points, int count);
/* The points nearest to one of an arranged array, apart from itself. */
gp_neighbours gp_neighbours_of(const gp_tree_point *points, int count, const gp_tree_point *point);

/* by_count.c and by_reach.c: each returns an array, for the caller to free, that gives every point
 * a number below `count`. Points with the same number make one place. */

/* A place is a pie with an area by its sites. Neither radius may be exceeded. */
typedef struct {
    double one_site, largest;
} gp_pie_radii;

/* Exactly `most` places, which is fewer than `count`. */
int *gp_places_by_count(const gp_spread *points, int count, int most, gp_pie_radii radii);

/* The number of a place is one of its points, which is within `reach` of all the others, and
 * beyond it from every other such point. Earlier points are preferred. */
int *gp_places_by_reach(const gp_vector *points, int count, double reach);

/* move.c: moves each site s to where site anchor[s] was, in the frame and in its source
 * coordinates, and keeps its first coordinates among its keys. If any moves, the document becomes a
 * summary. */
void gp_move_sites(gp_doc *doc, const int *anchor);

/* Zones. The sites are first divided into units, which are countries, the values of a column or
 * small clusters. The units are then joined into zones, and each zone is named by its units. */

/* A name for each site, such as its country. */
typedef struct {
    int *of_site; /* or -1 */
    const char **names;
    int count;
    const char *key; /* the user's column that has them, or NULL */
} gp_partition;

/* Sites that stay together. */
typedef struct {
    const char *name; /* NULL for a cluster */
    gp_spread spread;
    int samples;
    int areas[GP_AREA_LEVELS]; /* that all its sites lie in, or -1 */
    int zone;
} gp_zoning_unit;

enum { GP_MOST_ZONING_COLUMNS = 16 };

/* All of it lives in its arena, but for `at`, `place` and the units. */
typedef struct {
    const gp_doc *doc;
    gp_arena arena;
    int most; /* zones */
    bool is_geographic;
    /* By site. The counts are weights: the samples of a place weigh the root of their number. */
    gp_spread *at;
    int *place; /* the first site at the same point */
    gp_partition areas[GP_AREA_LEVELS];
    gp_partition columns[GP_MOST_ZONING_COLUMNS]; /* those of the user's that name places */
    int column_count;

    gp_zoning_unit *units;
    int unit_count, unit_capacity;
    int *unit_of; /* by site, or -1 */
    int zone_count;
    const char *source; /* the first of the user's columns that divided the sites, or NULL */
} gp_zoning;

/* partitions.c: */
gp_partition gp_partition_by_key(gp_zoning *zoning, const char *key);
/* For each value of one partition, the value of the other that most of its sites with one have; -1
 * if none has a majority. The caller frees it. */
int *gp_majorities(const gp_partition *of, const gp_partition *in, int sites);
/* Numbers name no place, whatever their heading. */
bool gp_holds_words(const gp_partition *p);
/* Sets the areas and the columns. */
bool gp_find_partitions(gp_zoning *zoning, gp_diag *diag);

/* units.c: a unit for each value of the key, or if that is NULL, those that suit the study. */
void gp_find_units(gp_zoning *zoning, const char *key);

/* The number of the key's values if they are places, and else 0. */
int gp_count_place_values(gp_zoning *zoning, const char *key);

/* Adds the sites of one unit to another, whose name stays. */
void gp_unit_absorb(gp_zoning_unit *into, const gp_zoning_unit *other);

/* zone_names.c: a distinct name for each zone, in the zoning's arena. */
const char **gp_name_zones(gp_zoning *zoning);

/* zones.c: takes over `at`, the points where the sites lie. */
gp_zoning gp_zoning_begin(const gp_doc *doc, const gp_view *view, gp_spread *at, int most);
/* Groups the sites of the zoning's document, and writes their zones on them. */
bool gp_make_zones(gp_doc *doc, gp_zoning *zoning, const char *key, gp_diag *diag);
void gp_zoning_free(gp_zoning *zoning);

#endif
