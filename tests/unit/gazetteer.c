#include "geo/gazetteer.h"

#include <math.h>
#include <stdlib.h>

#include "geo/atlas.h"
#include "support/check.h"

static gp_gazetteer gazetteer;

static bool has_name(int number, const char *name)
{
    gp_namesakes run = gp_gazetteer_find(&gazetteer, name);
    gp_name_kind kind;
    for (int i = 0; i < run.count; i++)
        if (gp_gazetteer_namesake(&gazetteer, run, i, &kind).number == number)
            return true;
    return false;
}

static const char *first_called(const char *name)
{
    gp_namesakes run = gp_gazetteer_find(&gazetteer, name);
    gp_name_kind kind;
    return run.count > 0 ? gp_gazetteer_namesake(&gazetteer, run, 0, &kind).name : "nothing";
}

/* This fails if the converter and the library fold a letter differently. Of the towns it takes a
 * sample, unless GP_ROUNDS is 10 or more. */
static void every_place_is_found_by_its_name(void)
{
    CHECK(gazetteer.place_count > 200000);
    int step = GP_MAX(1, gazetteer.place_count / rounds(30000));
    for (int i = 0; i < gazetteer.place_count; i += i < 5000 ? 1 : step) {
        const char *name = gp_gazetteer_place(&gazetteer, i).name;
        if (!has_name(i, name))
            CHECK_TEXT("not found", name);
    }
}

static void spellings_are_folded(void)
{
    static const char *const cases[][2] = {{"COTE_DIVOIRE", "Côte d'Ivoire"},
                                           {"SouthAfrica", "South Africa"},
                                           {"Dem. Rep. of Congo", "DR Congo"},
                                           {"Trinidad & Tobago", "Trinidad and Tobago"},
                                           {"St. Lucia", "Saint Lucia"},
                                           {"Burma", "Myanmar"},
                                           {"U.S.A.", "United States"},
                                           {"Lodz", "Łódź"},
                                           {"Sa\xCC\x83o Paulo", "São Paulo"},
                                           {"Bayern", "Bavaria"},
                                           {"Bombay", "Mumbai"},
                                           {"", "nothing"},
                                           {"zzzzzz", "nothing"},
                                           {"\xFF", "nothing"}};
    for (int i = 0; i < GP_LENGTH(cases); i++)
        CHECK_TEXT(first_called(cases[i][0]), cases[i][1]);
}

static double degrees_apart(const gp_place *a, const gp_place *b)
{
    return hypot(remainder(a->lon - b->lon, 360) * cos(a->lat * M_PI / 180), a->lat - b->lat);
}

/* Degrees from the place to the nearest shape of a kind on the finest base map. */
static double distance_to(gp_shape_kind kind, const gp_atlas *atlas, const gp_place *place)
{
    double least = INFINITY;
    for (int i = 0; i < atlas->shapes[kind].part_count; i++) {
        gp_path ring = {0};
        gp_atlas_copy_ring(atlas, kind, i, &ring);
        for (int turn = -1; turn <= 1; turn++) {
            gp_point point = {place->lon + 360 * turn, place->lat};
            least = fmin(least, gp_region_contains(&ring, point) ? 0
                                : ring.starts[1] < 100           ? gp_region_distance(&ring, point)
                                                                 : INFINITY);
        }
        gp_path_free(&ring);
    }
    return least;
}

static void check_on_land(const gp_place *country)
{
    gp_atlas atlas = {0};
    gp_diag diag = {0};
    gp_box around = {country->lon - 0.1, country->lat - 0.1, country->lon + 0.1,
                     country->lat + 0.1};
    CHECK(gp_atlas_load(&atlas, GP_DETAIL_FINE, around, &diag));
    double to_land = fmin(distance_to(GP_SHAPE_LAND, &atlas, country),
                          distance_to(GP_SHAPE_POLAR_LAND, &atlas, country));
    if (to_land > 0.05 || distance_to(GP_SHAPE_LAKE, &atlas, country) == 0)
        CHECK_TEXT(country->name, "on land");
    gp_atlas_free(&atlas);
}

/* Whose land it is shows in the towns, which come from another source than the outlines. */
static void check_among_own_towns(const gp_place *country)
{
    double own = INFINITY, foreign = INFINITY;
    for (int i = 0; gp_gazetteer_place(&gazetteer, i).kind != GP_PLACE_COUNTY; i++) {
        gp_place town = gp_gazetteer_place(&gazetteer, i);
        double *least = town.country == country->number ? &own : &foreign;
        if (town.kind != GP_PLACE_COUNTRY && fabs(town.lat - country->lat) < *least)
            *least = fmin(*least, degrees_apart(country, &town));
    }
    if (country->population > 5000 && own > 1.5 * foreign && foreign < 1)
        CHECK_TEXT(country->name, "near its own towns");
}

static void countries_lie_on_their_own_land(void)
{
    int count = 0;
    for (gp_place country;
         (country = gp_gazetteer_place(&gazetteer, count)).kind == GP_PLACE_COUNTRY; count++) {
        check_on_land(&country);
        check_among_own_towns(&country);
        CHECK(gp_gazetteer_has_land(&gazetteer, count, country.lat, country.lon, 0));
    }
    CHECK(count >= 249);
}

static void extents_hold_their_own_land(void)
{
    gp_name_kind kind;
    int france =
        gp_gazetteer_namesake(&gazetteer, gp_gazetteer_find(&gazetteer, "FR"), 0, &kind).number;
    CHECK(gp_gazetteer_has_land(&gazetteer, france, 46.5, 2.5, 0));
    CHECK(gp_gazetteer_has_land(&gazetteer, france, -17.6, -149.4, 0)); /* Tahiti */
    CHECK(!gp_gazetteer_has_land(&gazetteer, france, 46.5, -3.5, 0));
    CHECK(gp_gazetteer_has_land(&gazetteer, france, 46.5, -3.5, 1));
    CHECK_TEXT(
        gp_gazetteer_place(&gazetteer, gp_gazetteer_country_near(&gazetteer, 23.5, 3.5)).name,
        "Algeria");
    CHECK_EQUAL(gp_gazetteer_country_near(&gazetteer, -40, -130), -1);
    CHECK(gazetteer.size < 8000000);
}

static void landmarks_come_by_importance(void)
{
    int count, wellington = -1, christchurch = -1;
    gp_place *landmarks = gp_gazetteer_landmarks(&gazetteer, &count);
    CHECK_TEXT(landmarks[0].name, "China");
    for (int i = 1; i < count; i++) {
        const gp_place *place = &landmarks[i];
        CHECK(place->kind >= place[-1].kind && place->kind != GP_PLACE_DIVISION);
        CHECK(!gp_text_is(place->name, "Yugoslavia"));
        CHECK(place->kind == GP_PLACE_COUNTRY || place->is_capital ||
              place->population >= GP_LARGE_TOWN);
        if (gp_text_is(place->name, "Wellington") && place->is_capital)
            wellington = i;
        if (gp_text_is(place->name, "Christchurch") && place->lat < 0)
            christchurch = i;
    }
    CHECK(wellington > 0 && wellington < christchurch);
    free(landmarks);
}

int main(void)
{
    gp_diag diag = {0};
    if (!gp_gazetteer_load(&gazetteer, &diag))
        return 1;
    RUN(every_place_is_found_by_its_name);
    RUN(spellings_are_folded);
    RUN(countries_lie_on_their_own_land);
    RUN(extents_hold_their_own_land);
    RUN(landmarks_come_by_importance);
    gp_gazetteer_free(&gazetteer);
    return finish();
}
