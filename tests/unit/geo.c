#include <math.h>

#include "geo/atlas.h"
#include "geo/chart.h"
#include "geo/frame.h"
#include "geo/locator.h"
#include "support/check.h"

/* The figures are PROJ 9.1's, for a sphere of radius 1. */
static void projections_agree_with_proj(void)
{
    static const struct {
        gp_projection projection;
        gp_point place, expected;
    } cases[] = {
        {{GP_EQUIRECTANGULAR, 10, 45}, {-20, 60}, {-0.3702402448, 1.0471975512}},
        {{GP_MERCATOR, 0, 0}, {135, -52}, {2.3561944902, -1.0661617106}},
        {{GP_LAEA, 10, 52}, {-21, 64}, {-0.2292663670, 0.2612268352}},
        {{GP_LAEA, 0, -90}, {166, -77}, {0.0547726721, -0.2196811890}},
        {{GP_EQUAL_EARTH, 150, 0}, {20, -33}, {-1.8023517979, -0.6487187861}},
        {{GP_EQUAL_EARTH, 0, 0}, {179, 85}, {1.6118861926, 1.3099478794}},
    };
    for (int i = 0; i < GP_LENGTH(cases); i++) {
        gp_point got = gp_project(&cases[i].projection, cases[i].place);
        CHECK_NEAR(got.x, cases[i].expected.x, 1e-9);
        CHECK_NEAR(got.y, cases[i].expected.y, 1e-9);
        gp_point back = gp_unproject(&cases[i].projection, cases[i].expected);
        CHECK_NEAR(remainder(back.x - cases[i].place.x, 360), 0, 1e-6);
        CHECK_NEAR(back.y, cases[i].place.y, 1e-6);
    }
}

static const struct {
    double longitude, latitude;
    bool is_land;
} spots[] = {{2.3, 48.9, true},  {-30, 30, false}, {178, -17.8, true}, {-176, 66.8, true},
             {-172, -30, false}, {100, -80, true}, {34, 43, false},    {-100, 40, true},
             {0, 88, false},     {135, -25, true}};

static void the_land_is_where_it_belongs(void)
{
    gp_land land;
    if (!CHECK(gp_land_open(&land)))
        return;
    for (int i = 0; i < GP_LENGTH(spots); i++)
        CHECK_EQUAL(gp_land_is_near(&land, spots[i].longitude, spots[i].latitude, 0),
                    spots[i].is_land);
    gp_land_free(&land);
}

static gp_doc doc_at_spots(int first, int count)
{
    gp_doc doc = {0};
    gp_doc_add_node(&doc, "leaf", -1, true);
    for (int i = first; i < first + count; i++) {
        gp_site *site = gp_doc_add_site(&doc, 0, 0, 1);
        gp_keys_set(&site->keys, &doc.arena, "lon", gp_format_real(spots[i].longitude, 6).text);
        gp_keys_set(&site->keys, &doc.arena, "lat", gp_format_real(spots[i].latitude, 6).text);
    }
    gp_doc_index(&doc, &(gp_diag){0});
    return doc;
}

static void check_sites_on_chart(int first, int count, gp_frame_settings settings)
{
    gp_doc doc = doc_at_spots(first, count);
    gp_diag diag = {0};
    gp_view view;
    gp_atlas atlas = {0};
    check_about(&doc);
    if (CHECK(gp_frame_apply(&doc, &settings, &diag)) && CHECK(gp_view_read(&doc, &view, &diag))) {
        gp_survey survey = gp_survey_of(&view);
        CHECK(gp_atlas_load(&atlas, survey.detail, survey.window, &diag));
        gp_chart chart = gp_chart_of(&view, &survey, &atlas, 0.1);
        for (int s = 0; s < count; s++) {
            gp_point at = gp_frame_to_sheet(&view, (gp_point){gp_fixed_to_real(doc.sites[s].x),
                                                              gp_fixed_to_real(doc.sites[s].y)});
            CHECK(gp_region_contains(&chart.globe, at));
            if (count == 1 || first + s != 2) /* Fiji is too small for a world map */
                CHECK_EQUAL(gp_region_contains(&chart.land, at), spots[first + s].is_land);
        }
        gp_chart_free(&chart);
    }
    gp_atlas_free(&atlas);
    gp_diag_free(&diag);
    gp_doc_free(&doc);
}

/* This takes the view through the map record and back, as gp-svg does. */
static void sites_lie_on_the_land_that_is_drawn(void)
{
    for (int i = 0; i < GP_LENGTH(spots); i++)
        check_sites_on_chart(
            i, 1,
            (gp_frame_settings){
                .side = (gp_side)(i % 4), .rotation = 37 * i, .margin = 0.1, .gap = i});
    for (gp_projection_kind kind = GP_PROJECTION_AUTO; kind <= GP_EQUAL_EARTH; kind++)
        for (int first = 0; first < 6; first += 2)
            check_sites_on_chart(
                first, 4,
                (gp_frame_settings){kind, (gp_side)(first % 4), 20 * first, .margin = 0.1});
}

static void the_scale_bar_is_true(void)
{
    gp_doc doc = doc_at_spots(0, 1);
    gp_diag diag = {0};
    gp_view view;
    if (CHECK(gp_frame_default(&doc, &diag)) && CHECK(gp_view_read(&doc, &view, &diag))) {
        gp_point a = gp_view_to_sheet(&view, (gp_point){2, 47}),
                 b = gp_view_to_sheet(&view, (gp_point){2, 51});
        CHECK_NEAR(hypot(a.x - b.x, a.y - b.y) * gp_survey_of(&view).km_per_unit, 444.8, 1);
    }
    gp_doc_free(&doc);
}

/* Some `km` wide, with the place in its middle. */
static gp_view view_around(gp_point place, double km, double rotation)
{
    double half = km / GP_EARTH_RADIUS_KM / 2;
    return (gp_view){true,         {GP_LAEA, place.x, place.y},
                     rotation,     {-half, -half},
                     300 / half,   .width = 600,
                     .height = 600};
}

static bool shows_river_at(gp_point place, double km)
{
    gp_view view = view_around(place, km, 0);
    gp_survey survey = gp_survey_of(&view);
    gp_atlas atlas = {0};
    CHECK(gp_atlas_load(&atlas, survey.detail, survey.window, &(gp_diag){0}));
    gp_chart chart = gp_chart_of(&view, &survey, &atlas, 0.1);
    const gp_path *rivers = &chart.rivers;
    double nearest = INFINITY;
    for (int part = 0; part < rivers->part_count; part++)
        for (int i = rivers->starts[part] + 1; i < rivers->starts[part + 1]; i++)
            nearest =
                fmin(nearest, gp_squared_distance_to_edge(
                                  (gp_point){300, 300}, rivers->points[i - 1], rivers->points[i]));
    gp_chart_free(&chart);
    gp_atlas_free(&atlas);
    return sqrt(nearest) * km / 600 < 10;
}

static void rivers_suit_the_scale(void)
{
    gp_point cairo = {31.23, 30.04}, london = {-0.12, 51.5}, sahara = {10, 24};
    CHECK(shows_river_at(cairo, 500));
    CHECK(shows_river_at(cairo, 8000));
    CHECK(!shows_river_at(cairo, 14000));
    CHECK(shows_river_at(london, 1000));
    CHECK(!shows_river_at(london, 5000));
    CHECK(!shows_river_at(sahara, 500));
}

/* False beyond the horizon, and close to it. */
static bool seen_from_above(gp_point centre, gp_point place, gp_point *at)
{
    gp_point p = gp_project(&(gp_projection){GP_LAEA, centre.x, centre.y}, place);
    double half_chord = hypot(p.x, p.y) / 2, shrink = sqrt(1 - half_chord * half_chord);
    *at = (gp_point){p.x * shrink, -p.y * shrink};
    return half_chord < 0.55;
}

static void check_locator(gp_point centre)
{
    static const gp_point inland[] = {{20, 10},   {90, 50},  {-100, 45}, {-60, -10},
                                      {135, -25}, {60, -80}, {-42, 74}};
    static const gp_point at_sea[] = {{-150, 0}, {-40, 30},   {80, -30}, {-15, -35},
                                      {175, 30}, {-120, -50}, {180, 86}};
    gp_view view = view_around(centre, 2000, centre.x);
    gp_locator locator;
    gp_point at;
    CHECK(gp_locator_of(&view, &locator, &(gp_diag){0}));
    for (int i = 0; i < GP_LENGTH(inland); i++) {
        CHECK(!seen_from_above(centre, inland[i], &at) || gp_region_contains(&locator.land, at));
        CHECK(!seen_from_above(centre, at_sea[i], &at) || !gp_region_contains(&locator.land, at));
    }
    double farthest = 0, half_side = 1000 / GP_EARTH_RADIUS_KM;
    for (int i = 0; i < locator.land.point_count; i++)
        farthest = fmax(farthest, hypot(locator.land.points[i].x, locator.land.points[i].y));
    CHECK(farthest <= 1 + 1e-9);
    CHECK(gp_region_contains(&locator.frame, (gp_point){0.95 * half_side, 0}));
    CHECK(!gp_region_contains(&locator.frame, (gp_point){0, 1.45 * half_side}));
    gp_locator_free(&locator);
}

static void the_locator_shows_the_near_side_from_anywhere(void)
{
    for (int latitude = -90; latitude <= 90; latitude += 30)
        for (int longitude = -180; longitude < 180; longitude += 40)
            check_locator((gp_point){longitude + latitude / 3.0, latitude});
}

int main(void)
{
    RUN(projections_agree_with_proj);
    RUN(the_land_is_where_it_belongs);
    RUN(sites_lie_on_the_land_that_is_drawn);
    RUN(the_scale_bar_is_true);
    RUN(rivers_suit_the_scale);
    RUN(the_locator_shows_the_near_side_from_anywhere);
    return finish();
}
