/* The runs of leaves that get ribbons, and the countries that zones are named by. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "figure/map/subject.h"
#include "geo/territories.h"
#include "support/check.h"

enum { MOST_LEAVES = 8, MOST_SITES = 3, MOST_ZONES = 3 };

typedef struct {
    int leaves, zones;
    int sites[MOST_LEAVES], in_zone[MOST_LEAVES][MOST_ZONES];
    double cost;
} row;

static double score_of(const row *r, int first, int end, int zone)
{
    double score = -r->cost;
    for (int i = first; i < end; i++) {
        int own = r->in_zone[i][zone], other = r->sites[i] - own;
        score += r->sites[i] > 0 ? (own - 1.5 * other) / r->sites[i] : -0.125;
    }
    return score;
}

/* Tries every set of runs among the leaves from `first` on. */
static double best_from(const row *r, int first)
{
    double best = first < r->leaves ? best_from(r, first + 1) : 0;
    for (int end = first + 1; end <= r->leaves; end++)
        for (int zone = 0; zone < r->zones; zone++)
            best = fmax(best, score_of(r, first, end, zone) + best_from(r, end));
    return best;
}

static row random_row(gp_random *random, gp_doc *doc, int *zone_of_site)
{
    static const double costs[] = {0, 0.3, 1, 1.1, 2.5};
    row r = {1 + gp_random_below(random, MOST_LEAVES - 1), 1 + gp_random_below(random, MOST_ZONES),
             .cost = costs[gp_random_below(random, GP_LENGTH(costs))]};
    gp_doc_add_node(doc, "root", -1, false);
    for (int i = 0; i < r.leaves; i++) {
        int node = gp_doc_add_node(doc, gp_format_real(i, 0).text, 0, true);
        r.sites[i] = gp_random_below(random, 2) ? 1 : gp_random_below(random, MOST_SITES + 1);
        for (int s = 0; s < r.sites[i]; s++) {
            int zone = gp_random_below(random, 12) ? gp_random_below(random, r.zones) : -1;
            zone_of_site[doc->marker_count] = zone;
            r.in_zone[i][GP_MAX(zone, 0)] += zone >= 0;
            gp_doc_add_site(doc, node, s, 1);
        }
    }
    gp_diag diag = {0};
    CHECK(gp_doc_index(doc, &diag));
    return r;
}

static void runs_equal_brute_force(void)
{
    for (int round = 0; round < rounds(1500); round++) {
        gp_random random = gp_random_seeded(17, (uint64_t)round);
        gp_doc doc = {0};
        int zone_of_site[MOST_LEAVES * MOST_SITES], end = 0, samples = 0;
        row r = random_row(&random, &doc, zone_of_site);
        gp_zones zones = {.count = r.zones, .of_site = zone_of_site};
        gp_zone_runs runs = gp_find_zone_runs(&doc, &zones, r.cost, &doc.arena);
        double score = 0;
        for (const gp_zone_run *run = runs.items; run < runs.items + runs.count; run++) {
            CHECK(run->first >= end && run->count > 0);
            end = run->first + run->count;
            score += score_of(&r, run->first, end, run->zone);
            for (int i = run->first; i < end; i++)
                samples += r.in_zone[i][run->zone];
        }
        CHECK_NEAR(score, best_from(&r, 0), 1e-9);
        CHECK_EQUAL(runs.samples, samples);
        gp_doc_free(&doc);
    }
}

static void points_lie_in_their_territories(void)
{
    static const struct {
        gp_point at;
        const char *continent, *country, *state;
    } known[] = {
        {{28.2, -29.6}, "Africa", "Lesotho", "-"}, /* a hole in South Africa */
        {{25, -29}, "Africa", "South Africa", "-"},
        {{179.3, -16.6}, "Oceania", "Fiji", "-"},
        {{-179.97, -16.85}, "Oceania", "Fiji", "-"},
        {{-175, 66.5}, "Russia", "Russia", "-"},
        {{185, 66.5}, "Russia", "Russia", "-"},
        {{-53, 4}, "Americas", "French Guiana", "-"},
        {{-106.45, 31.85}, "Americas", "United States", "Texas"},
        {{-106.45, 31.65}, "Americas", "Mexico", "-"},
        {{-155.5, 19.6}, "Oceania", "United States", "Hawaii"},
        {{-46.6, -23.5}, "Americas", "Brazil", "São Paulo"},
        {{4.3, 60.5}, "Europe", "Norway", "-"}, /* 30 km out at sea */
        {{100, -80}, "Antarctica", "Antarctica", "-"},
        {{-35, 30}, "-", "-", "-"},
    };
    gp_point points[GP_LENGTH(known)];
    const gp_territory *found[GP_LENGTH(known)];
    gp_arena arena = {0};
    gp_diag diag = {0};
    for (int i = 0; i < GP_LENGTH(known); i++)
        points[i] = known[i].at;
    for (int i = 0; i < GP_LENGTH(known); i++)
        for (int alone = 0; alone < 2; alone++) {
            int first = alone ? i : 0, count = alone ? 1 : GP_LENGTH(known);
            if (!CHECK(gp_territories_at(points + first, count, 0.9, found + first, &arena, &diag)))
                continue;
            const char *const *names =
                (found[i] ? found[i] : &(gp_territory){{"-", "-", "-"}})->names;
            CHECK_TEXT(names[GP_AREA_CONTINENT], known[i].continent);
            CHECK_TEXT(names[GP_AREA_COUNTRY], known[i].country);
            CHECK_TEXT(names[GP_AREA_STATE] ? names[GP_AREA_STATE] : "-", known[i].state);
        }
    gp_arena_free(&arena);
    gp_diag_free(&diag);
}

int main(void)
{
    RUN(runs_equal_brute_force);
    RUN(points_lie_in_their_territories);
    return finish();
}
