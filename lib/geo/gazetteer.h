/* The bundled list of countries, divisions, islands, counties and towns; see gp-places(7). */
#ifndef GP_GEO_GAZETTEER_H
#define GP_GEO_GAZETTEER_H

#include "base/diag.h"

/* From coarse to fine. The values are those of the bundled file; see share/gazetteer/convert.py. */
typedef enum {
    GP_PLACE_COUNTRY,
    GP_PLACE_DIVISION, /* of the first level; or an island */
    GP_PLACE_COUNTY,   /* any division of the second level */
    GP_PLACE_TOWN,
    GP_PLACE_KINDS
} gp_place_kind;
typedef enum { GP_NAME_PROPER, GP_NAME_ALIAS, GP_NAME_CODE, GP_NAME_KINDS } gp_name_kind;

/* Smaller towns are no landmarks, unless they are capitals. */
enum { GP_LARGE_TOWN = 15000 };

typedef struct {
    int number;       /* in the gazetteer */
    const char *name; /* short, to be shown; it lives as long as the gazetteer */
    gp_place_kind kind;
    double lat, lon;  /* inside a country's main landmass; at a town in a division's middle */
    double radius;    /* in degrees, of a county, island or former division; otherwise 0 */
    long population;  /* of a division: that of its towns; 0 if it is not known */
    int country;      /* the number of the country that it is or lies in */
    int division;     /* likewise, or -1 */
    int sovereign;    /* the country that tables may list its country under, or -1 */
    bool is_capital;  /* of a country */
    bool is_informal; /* a former country or division, an island, or a town's quarter */
    bool is_island;
} gp_place;

/* A zeroed gazetteer is not loaded, and has no places. */
typedef struct {
    void *bytes;
    size_t size, text_bytes;
    int place_count, name_count, square_count;
    const unsigned char *places, *names, *squares;
    const char *texts;
} gp_gazetteer;

/* Maps the bundled file, or the one in the folder $GP_GAZETTEER. Does nothing if it is loaded
 * already. The caller frees the gazetteer, after a failure too. */
bool gp_gazetteer_load(gp_gazetteer *gazetteer, gp_diag *diag);
void gp_gazetteer_free(gp_gazetteer *gazetteer);

/* Places are numbered from 0: countries, divisions, capitals and large towns, counties, and small
 * towns, each by falling population. */
gp_place gp_gazetteer_place(const gp_gazetteer *gazetteer, int number);

/* What a map would name, most important first: today's countries by population, and then towns
 * by population, with a capital counting as a larger town. The caller frees the array. */
gp_place *gp_gazetteer_landmarks(const gp_gazetteer *gazetteer, int *count);

/* A run of the gazetteer's names, which belong to places of rising number. */
typedef struct {
    int first, count;
} gp_namesakes;

/* Names are the same to the gazetteer if they fold alike by GP_AS_PLACE. */
gp_namesakes gp_gazetteer_find(const gp_gazetteer *gazetteer, const char *name);
/* The place that has the index-th name of the run, and what kind of name that is to it. */
gp_place gp_gazetteer_namesake(const gp_gazetteer *gazetteer, gp_namesakes run, int index,
                               gp_name_kind *kind);

/* These know land only by squares of one degree. */
/* Whether the country or one of its territories has land in the point's square, or within `margin`
 * squares of it. With -1, any country counts. */
bool gp_gazetteer_has_land(const gp_gazetteer *gazetteer, int country, double lat, double lon,
                           int margin);
/* The most populous country with land in the point's square, or -1. */
int gp_gazetteer_country_near(const gp_gazetteer *gazetteer, double lat, double lon);

/* Appends the place with those around it, as in "Austin, Texas, United States". */
void gp_gazetteer_describe(const gp_gazetteer *gazetteer, const gp_place *place, gp_buffer *text);

#endif
