/* The scene against values that are worked out apart from the library. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "figure/scene/drawing.h"
#include "geo/clip.h"
#include "support/check.h"
#include "support/figures.h"
#include "support/oracle.h"

/* A and B lie on the meridian, 4 degrees or 444.8 km apart; C and D lie 3 degrees to either side,
 * on the equator. */
static const char COMPASS[] =
    "gp 1\nmap 600 1\nnode r -\n"
    "leaf A r length=3\nleaf B r length=8\nleaf C r length=1\nleaf D r length=2\n"
    "site A 1 1 lat=-2 lon=0\nsite B 1 1 lat=2 lon=0\n"
    "site C 1 1 lat=0 lon=-3\nsite D 1 1 lat=0 lon=3\nend\n";

static void each_view(gp_figure_options options, void (*check)(const gp_scene *scene))
{
    for (gp_side side = GP_SIDE_TOP; side <= GP_SIDE_BOTTOM; side++) {
        gp_doc doc = doc_from_text(COMPASS);
        frame_doc(&doc, side, 25 + 70.0 * side);
        gp_scene scene = scene_of(&doc, options);
        check(&scene);
        gp_scene_free(&scene);
        gp_doc_free(&doc);
    }
}

static void check_map_scale(const gp_scene *scene)
{
    double km_per_pixel = 444.8 / distance_between(marker_of(scene, "A"), marker_of(scene, "B"));
    gp_box bar = box_of(scene, item_named(scene, "map-scale", 0));
    char *unit;
    double km = strtod(text_in(scene, "guides", 0)->text, &unit);
    CHECK_TEXT(unit, " km");
    CHECK_NEAR((bar.right - bar.left) * km_per_pixel, km, 0.01 * km);
}

static void the_maps_scale_bar_is_as_long_as_it_says(void)
{
    each_view((gp_figure_options){0}, check_map_scale);
}

static void check_tree_scale(const gp_scene *scene)
{
    const gp_item *b = item_named(scene, "branch", 2), *bar = item_named(scene, "tree-scale", 0);
    double per_pixel = 8 / distance_between(point_of(scene, b, 0), point_of(scene, b, 1));
    CHECK_NEAR(per_pixel * distance_between(point_of(scene, bar, 0), point_of(scene, bar, 1)),
               strtod(text_in(scene, "tree", 0)->text, NULL), 1e-6);
}

static void the_trees_scale_bar_is_as_long_as_it_says(void)
{
    each_view((gp_figure_options){0}, check_tree_scale);
}

static double bearing(gp_point from, gp_point to)
{
    return atan2(to.y - from.y, to.x - from.x);
}

static void check_north_arrow(const gp_scene *scene)
{
    const gp_item *dart = item_named(scene, "north", 0);
    gp_point tip = point_of(scene, dart, 0), notch = point_of(scene, dart, 2);
    gp_point letter = point_of(scene, text_saying(scene, "guides", "N"), 0);
    double north = bearing(marker_of(scene, "A"), marker_of(scene, "B"));
    CHECK_NEAR(cos(bearing(notch, tip) - north), 1, 1e-4);
    CHECK_NEAR(cos(bearing(tip, letter) - north), 1, 1e-4);
}

static void the_north_arrow_points_along_the_meridian(void)
{
    each_view((gp_figure_options){0}, check_north_arrow);
}

static void grid_lines_are_named_for_where_they_lie(void)
{
    gp_doc doc = doc_from_text(COMPASS);
    frame_doc(&doc, GP_SIDE_TOP, 0);
    gp_scene scene = scene_of(&doc, (gp_figure_options){.graticule = true});
    gp_point west = marker_of(&scene, "C"), east = marker_of(&scene, "D");
    double degree = (east.x - west.x) / 6;
    const gp_item *text;
    int sides = 0;
    for (int i = 0; (text = text_in(&scene, "graticule", i)); i++) {
        char side = text->text[strlen(text->text) - 1];
        double value = strtod(text->text, NULL) * (side == 'W' || side == 'S' ? -1 : 1);
        gp_point at = point_of(&scene, text, 0);
        if (side == 'W' || side == 'E')
            CHECK_NEAR((at.x - west.x) / degree - 3, value, 0.2);
        if (side == 'N' || side == 'S')
            CHECK_NEAR((west.y - at.y) / degree, value, 0.2);
        sides |= (side == 'W') | (side == 'E') << 1 | (side == 'N') << 2 | (side == 'S') << 3;
    }
    CHECK_EQUAL(sides, 15);
    gp_scene_free(&scene);
    gp_doc_free(&doc);
}

static bool passes_through(const gp_scene *scene, const gp_item *line, gp_point point)
{
    for (int i = 1; i < gp_item_point_count(scene, line); i++)
        if (gp_squared_distance_to_edge(point, point_of(scene, line, i - 1),
                                        point_of(scene, line, i)) < 1e-6)
            return true;
    return false;
}

static void a_ring_lies_on_two_leaders(void)
{
    gp_random random = gp_random_seeded(3, 0);
    int bent_rings = 0;
    for (int round = 0; round < rounds(60); round++) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 6, .coarse = round % 2});
        gp_keys_set(&doc.map.keys, &doc.arena, "side",
                    gp_word_at(GP_SIDE_NAMES, round / 2 % 4).text);
        check_about(&doc);
        gp_scene scene = scene_of(&doc, (gp_figure_options){.mark_crossings = true});
        CHECK_EQUAL(count_named(&scene, "crossing"), oracle_crossings(&doc, NULL));
        const gp_item *ring, *leader;
        for (int i = 0; (ring = item_named(&scene, "crossing", i)); i++) {
            int through = 0;
            for (int j = 0; (leader = item_named(&scene, "leader", j)); j++)
                through += passes_through(&scene, leader, point_of(&scene, ring, 0));
            CHECK(through >= 2);
            bent_rings += doc.leader != GP_LEADER_S;
        }
        gp_scene_free(&scene);
        gp_doc_free(&doc);
    }
    check_about(NULL);
    CHECK(bent_rings > 50);
}

int main(void)
{
    RUN(the_maps_scale_bar_is_as_long_as_it_says);
    RUN(the_trees_scale_bar_is_as_long_as_it_says);
    RUN(the_north_arrow_points_along_the_meridian);
    RUN(grid_lines_are_named_for_where_they_lie);
    RUN(a_ring_lies_on_two_leaders);
    return finish();
}
