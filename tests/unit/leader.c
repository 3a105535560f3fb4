#include <math.h>
#include <stdlib.h>

#include "model/geometry.h"
#include "support/check.h"
#include "support/oracle.h"

static void paths_bend_where_the_manual_says(void)
{
    static const struct {
        gp_leader type;
        gp_point site;
        int count;
        gp_point second;
    } cases[] = {{GP_LEADER_S, {13, 4}, 2, {13, 4}},  {GP_LEADER_PO, {13, 4}, 3, {10, 4}},
                 {GP_LEADER_PO, {10, 4}, 2, {10, 4}}, {GP_LEADER_DO, {13, 4}, 3, {10, 1}},
                 {GP_LEADER_DO, {7, 4}, 3, {10, 1}},  {GP_LEADER_DO, {19, 4}, 3, {14, 4}},
                 {GP_LEADER_DO, {1, 4}, 3, {6, 4}},   {GP_LEADER_DO, {14, 4}, 2, {14, 4}},
                 {GP_LEADER_DO, {10, 4}, 2, {10, 4}}};
    for (int i = 0; i < GP_LENGTH(cases); i++) {
        gp_point path[GP_LEADER_POINTS];
        int count = gp_leader_path(cases[i].type, (gp_point){10, 0}, cases[i].site, path);
        CHECK_EQUAL(count, cases[i].count);
        CHECK(path[1].x == cases[i].second.x && path[1].y == cases[i].second.y);
    }
}

static gp_point leaf_of(const gp_geometry *line, const gp_site *site)
{
    return (gp_point){gp_position_x(line, site->leaf), 0};
}

static gp_point point_of(const gp_site *site)
{
    return (gp_point){gp_fixed_to_real(site->x), gp_fixed_to_real(site->y)};
}

static double distance(gp_point a, gp_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static bool is_on_leader(const gp_geometry *line, const gp_site *site, gp_point at)
{
    gp_point path[GP_LEADER_POINTS];
    int count = gp_leader_path(line->leader, leaf_of(line, site), point_of(site), path);
    for (int i = 1; i < count; i++)
        if (distance(path[i - 1], at) + distance(at, path[i]) <
            distance(path[i - 1], path[i]) + 1e-9)
            return true;
    return false;
}

static void crossing_leaders_meet_on_both_paths(void)
{
    gp_random random = gp_random_seeded(1, 0);
    int crossings[GP_LEADER_TYPES] = {0};
    for (int round = rounds(1500); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 10));
        gp_geometry line = gp_geometry_of(&doc);
        check_about(&doc);
        for (const gp_site *p = doc.sites; p < doc.sites + doc.leader_site_count; p++)
            for (const gp_site *q = doc.sites; q < doc.sites + doc.leader_site_count; q++) {
                if (!gp_leaders_cross(&line, p, p->leaf, q, q->leaf))
                    continue;
                gp_point at = gp_leaders_meeting(doc.leader, leaf_of(&line, p), point_of(p),
                                                 leaf_of(&line, q), point_of(q));
                CHECK(is_on_leader(&line, p, at) && is_on_leader(&line, q, at));
                crossings[doc.leader]++;
            }
        gp_doc_free(&doc);
    }
    for (int type = 0; type < GP_LEADER_TYPES; type++)
        CHECK(crossings[type] > 1000);
}

static void lengths_are_those_of_the_paths(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(300); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, 10));
        gp_geometry line = gp_geometry_of(&doc);
        double total = 0;
        for (const gp_site *site = doc.sites; site < doc.sites + doc.leader_site_count; site++)
            total += gp_leader_length(&line, site, site->leaf);
        check_about(&doc);
        CHECK_NEAR(total, oracle_length(&doc, NULL), 1e-6);
        gp_doc_free(&doc);
    }
}

int main(void)
{
    RUN(paths_bend_where_the_manual_says);
    RUN(crossing_leaders_meet_on_both_paths);
    RUN(lengths_are_those_of_the_paths);
    return finish();
}
