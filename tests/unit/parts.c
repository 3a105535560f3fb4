/* The time axis, node bars, wedges, pies, strips and breaks, against values worked out by hand. */
#include <math.h>
#include <stdlib.h>

#include "figure/scene/drawing.h"
#include "support/check.h"
#include "support/figures.h"

#define SITES "site A 10 30\nsite B 40 20\nsite C 80 35\nend\n"

/* In each, the root is of 2010 and its inner child of 2014 (2013 to 2016); A is of 2020, B of 2017
 * and C of 2012.5. */
static const char *const DATED[] = {
    "gp 1\nmap 100 50\nnode r - num_date=2010\nnode n r length=0.3 num_date=2014 "
    "num_date_confidence={2013,2016}\n"
    "leaf A n length=0.01 num_date=2020\nleaf B n length=0.2 num_date=2017\nleaf C r "
    "num_date=2012.5\n" SITES,
    "gp 1\nmap 100 50\nnode r - height=10\nnode n r length=4 height_95%_HPD={4,7}\n"
    "leaf A n length=6 date=2020-01-01\nleaf B n length=3 date=2017-01-01\nleaf C r length=2.5 "
    "date=2012-07-02\n" SITES,
    "gp 1\nmap 100 50\nnode r -\nnode n r length=1461 height_95%_HPD={1461,2556.75}\n"
    "leaf A n length=2191.5 label=a|2020.0\nleaf B n length=1095.75 label=b|2017.0\nleaf C r "
    "length=913.125 label=c|2012.5\n" SITES,
    "gp 1\nmap 100 50\nnode r - height=10\nnode n r length=4 height_95%_HPD={4,7}\n"
    "leaf A n length=6\nleaf B n length=3\nleaf C r length=2.5\n" SITES};

static double depth_of(gp_side side, gp_point point)
{
    return gp_side_is_upright(side) ? point.x : point.y;
}

/* The value at a point, as a reader gets it from the first two ticks and their texts. */
static double read_axis(const gp_scene *scene, gp_side side, gp_point point)
{
    const gp_item *ticks = item_named(scene, "ticks", 0);
    double at[2], value[2];
    for (int i = 0; i < 2; i++) {
        const gp_item *text = text_in(scene, "time-axis", i);
        at[i] = depth_of(side, point_of(scene, ticks, 2 + 2 * i));
        value[i] = strtod(text->text, NULL);
        CHECK_NEAR(depth_of(side, point_of(scene, text, 0)), at[i], 0.6 * text->size);
    }
    return value[0] + (value[1] - value[0]) * (depth_of(side, point) - at[0]) / (at[1] - at[0]);
}

static gp_doc on_side(const char *text, gp_side side)
{
    gp_doc doc = doc_from_text(text);
    gp_keys_set(&doc.map.keys, &doc.arena, "side", gp_word_at(GP_SIDE_NAMES, side).text);
    return doc;
}

/* `origin` is 0 for years, and 2020 for ages. */
static void check_dates(const gp_scene *scene, gp_side side, double origin)
{
    static const double years[] = {2012.5, 2017, 2020, 2014, 2010}; /* branches come last first */
    for (int i = 0; i < GP_LENGTH(years); i++)
        CHECK_NEAR(read_axis(scene, side, point_of(scene, item_named(scene, "branch", i), 1)),
                   fabs(years[i] - origin), 0.01);
    const gp_item *bar = item_named(scene, "node-bar", 0);
    double one = read_axis(scene, side, point_of(scene, bar, 0)),
           other = read_axis(scene, side, point_of(scene, bar, 1));
    CHECK_NEAR(fmin(one, other), origin ? 4 : 2013, 0.01);
    CHECK_NEAR(fmax(one, other), origin ? 7 : 2016, 0.01);
    CHECK_EQUAL(count_named(scene, "node-bar"), 1);
}

static void nodes_and_bars_stand_at_their_dates(void)
{
    for (int round = 0; round < 5 * 4 * 2; round++) {
        int source = round % 5;
        gp_side side = round / 5 % 4;
        gp_doc doc = on_side(DATED[GP_MIN(source, 3)], side);
        gp_figure_options options = {.dating.wants_intervals = true,
                                     .dating.latest = source == 3 ? "2020-01-01" : NULL};
        if (round >= 20)
            gp_page_parse("wide", &options.page);
        gp_scene scene = scene_of(&doc, options);
        check_dates(&scene, side, source == 4 ? 2020 : 0);
        CHECK((text_saying(&scene, "time-axis", "Year") != NULL) == (source < 4));
        gp_scene_free(&scene);
        gp_doc_free(&doc);
    }
}

static void a_short_outbreak_has_ticks_at_the_months(void)
{
    gp_doc doc = doc_from_text("gp 1\nmap 100 50\nnode r -\nleaf A r length=100\nleaf B r "
                               "length=31\nleaf C r length=60\n" SITES);
    gp_scene scene = scene_of(&doc, (gp_figure_options){.dating.latest = "2021-04-11T00:00",
                                                        .dating.unit = GP_TIME_DAYS});
    const gp_item *february = text_saying(&scene, "time-axis", "2021-02");
    CHECK_NEAR(point_of(&scene, february, 0).y,
               point_of(&scene, item_named(&scene, "branch", 1), 1).y, 0.2);
    gp_scene_free(&scene);
    gp_doc_free(&doc);
}

static const char SUMMARY[] =
    "gp 1\nmap 100 50\nsummary origin=s\nnode r - height=9\n"
    "leaf A r length=1 members=9\nleaf B r length=4 members=2\n"
    "collapsed A nearest=1 farthest=8\ncollapsed B nearest=1 farthest=2\nleaderless A 90 10\n"
    "site A 20 30 s=1 h=x\nsite A 20 30 s=2 h=x\nsite A 20 30 s=3 h=x\nsite A 20 30 s=4 h=x\n"
    "site A 20 30 s=5 h=x\nsite A 20 30 s=6 h=x\nsite A 20 30 s=7 h=y\nsite A 20 30 s=8 h=y\n"
    "site A 90 10 s=9 h=y\nsite B 60 40 s=10 h=y\nsite B 60 40 s=11 h=y\nend\n";

static void a_summary_shows_its_samples_to_scale(void)
{
    gp_doc doc = doc_from_text(SUMMARY);
    gp_scene scene = scene_of(&doc, (gp_figure_options){.dating.latest = "2020", .strips = "h"});
    const gp_item *wide = item_named(&scene, "leader", 0),
                  *narrow = item_named(&scene, "leader", 1);
    CHECK_EQUAL(count_named(&scene, "leader"), 2);
    CHECK_EQUAL(count_named(&scene, "site"), 3);
    CHECK_NEAR(wide->paint.width / narrow->paint.width, 4, 1e-5);
    CHECK_NEAR(pow(item_named(&scene, "site", 0)->size / item_named(&scene, "site", 1)->size, 2), 4,
               1e-9);
    CHECK_NEAR(item_named(&scene, "pie-key", 1)->size, item_named(&scene, "site", 1)->size, 1e-9);

    gp_box a = box_of(&scene, item_named(&scene, "wedge", 0)),
           b = box_of(&scene, item_named(&scene, "wedge", 1));
    CHECK_NEAR(read_axis(&scene, GP_SIDE_TOP, (gp_point){0, a.top}), 2012, 0.01);
    CHECK_NEAR(read_axis(&scene, GP_SIDE_TOP, (gp_point){0, a.bottom}), 2020, 0.01);
    CHECK_NEAR(read_axis(&scene, GP_SIDE_TOP, (gp_point){0, b.bottom}), 2017, 0.01);
    CHECK(box_of(&scene, item_named(&scene, "ticks", 0)).right < a.left);
    CHECK(a.right - a.left > 1.3 * (b.right - b.left));

    gp_box x = box_of(&scene, item_named(&scene, "cell", 0)),
           y = box_of(&scene, item_named(&scene, "cell", 1));
    CHECK_NEAR((x.bottom - x.top) / (y.bottom - y.top), 6 / 3.0, 1e-9);
    CHECK(text_saying(&scene, "labels", "A (9)") != NULL);
    CHECK_TEXT(item_named(&scene, "caption", 0)->text,
               "11 leaves in 2 clades; 11 samples at 3 places. 90% of the samples "
               "have a leader; "
               "the rest are in the pies only.");
    gp_scene_free(&scene);
    gp_doc_free(&doc);
}

static double length_of(const gp_scene *scene, int branch)
{
    const gp_item *item = item_named(scene, "branch", branch);
    return distance_between(point_of(scene, item, 0), point_of(scene, item, 1));
}

static void on_a_page_a_long_branch_is_broken_and_the_others_keep_their_scale(void)
{
    gp_doc doc = doc_from_text("gp 1\nmap 100 50\nnode r -\nleaf A r length=1\nleaf B r "
                               "length=2\nleaf C r length=123\n" SITES);
    gp_scene grown = scene_of(&doc, (gp_figure_options){0}),
             printed = scene_of(&doc, (gp_figure_options){.page = {183, 170}});
    CHECK_NEAR(length_of(&grown, 0) / length_of(&grown, 2), 123, 1e-6);
    CHECK_EQUAL(count_named(&grown, "break"), 0);
    CHECK(length_of(&printed, 0) / length_of(&printed, 2) < 3);
    CHECK_NEAR(length_of(&printed, 1) / length_of(&printed, 2), 2, 1e-6);
    CHECK(text_saying(&printed, "lengths", "123") != NULL);
    CHECK_NEAR(gp_box_centre(box_of(&printed, item_named(&printed, "break", 1))).x,
               point_of(&printed, item_named(&printed, "branch", 0), 0).x, 1e-6);
    gp_scene_free(&grown);
    gp_scene_free(&printed);
    gp_doc_free(&doc);
}

static void dots_and_bars_mark_the_right_clades(void)
{
    gp_doc doc = doc_from_text(
        "gp 1\nmap 100 50\nnode r -\nnode n r support=95 label=Bantu\nleaf A n\nleaf B n\n"
        "node m r support=94\nleaf C m\nleaf D m\n" SITES);
    gp_scene scene =
        scene_of(&doc, (gp_figure_options){.support_dots = 0.95, .clade_labels = "label"});
    CHECK_EQUAL(count_named(&scene, "support-dot"), 1);
    gp_point node = point_of(&scene, item_named(&scene, "branch", 5), 1);
    CHECK_NEAR(distance_between(point_of(&scene, item_named(&scene, "support-dot", 0), 0), node), 0,
               1e-9);
    CHECK(text_saying(&scene, "legend", "support ≥ 95") != NULL);
    gp_box bar = box_of(&scene, item_named(&scene, "clade", 0));
    CHECK(bar.left < point_of(&scene, text_saying(&scene, "labels", "A"), 0).x);
    CHECK(bar.right > point_of(&scene, text_saying(&scene, "labels", "B"), 0).x);
    CHECK(bar.right < point_of(&scene, text_saying(&scene, "labels", "C"), 0).x);
    CHECK_NEAR(point_of(&scene, text_saying(&scene, "clades", "Bantu"), 0).x, node.x, 1e-9);
    gp_scene_free(&scene);
    gp_doc_free(&doc);
}

int main(void)
{
    RUN(nodes_and_bars_stand_at_their_dates);
    RUN(a_short_outbreak_has_ticks_at_the_months);
    RUN(a_summary_shows_its_samples_to_scale);
    RUN(on_a_page_a_long_branch_is_broken_and_the_others_keep_their_scale);
    RUN(dots_and_bars_mark_the_right_clades);
    return finish();
}
