/* Making zones. The sites are first divided into units, which are countries, the values of a column
 * or small clusters. The units are then joined into zones, and each zone is named by its units.
 * Internal to lib/edit. */
#ifndef GP_EDIT_MERGE_ZONING_H
#define GP_EDIT_MERGE_ZONING_H

#include "edit/merge/places.h"
#include "geo/territories.h"

/* A name for each site, such as its country. */
typedef struct {
    int *of_site; /* or -1 */
    const char **names;
    int count;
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

/* All of it lives in its arena, but for the units. */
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
} gp_zoning;

/* partitions.c: */
gp_partition gp_partition_by_key(gp_zoning *zoning, const char *key);
/* Sets the areas and the columns. */
bool gp_find_partitions(gp_zoning *zoning, gp_diag *diag);

/* units.c: a unit for each value of the key, or if that is NULL, those that suit the study. */
void gp_find_units(gp_zoning *zoning, const char *key);

/* zone_names.c: a distinct name for each zone, in the zoning's arena. */
const char **gp_name_zones(gp_zoning *zoning);

/* zones.c: groups the sites, which lie `at` these points, and writes their zones on them. */
bool gp_make_zones(gp_doc *doc, gp_spread *at, int most, const char *key, gp_diag *diag);

#endif
