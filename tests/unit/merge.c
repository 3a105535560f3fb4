#include <math.h>
#include <stdlib.h>

#include "edit/collapse.h"
#include "edit/merge.h"
#include "edit/merge/internal.h"
#include "support/check.h"
#include "support/oracle.h"

static double key_of(const gp_site *site, const char *name, double otherwise)
{
    gp_keys_get_real(&site->keys, name, &otherwise);
    return otherwise;
}

static int sites_like(const gp_doc *doc, const gp_site *site)
{
    int count = 0;
    for (int s = 0; s < doc->marker_count; s++)
        count += doc->sites[s].node == site->node && gp_sites_coincide(&doc->sites[s], site);
    return count;
}

static void check_leaders(const gp_doc *doc, const gp_node *leaf, double share)
{
    int all = gp_node_marker_count(leaf), most = 0, fair = 0;
    for (int s = 0; s < all; s++) {
        const gp_site *site = gp_node_marker(doc, leaf, s);
        int peers = sites_like(doc, site);
        bool is_fair = leaf->members == 0 || peers >= share * all - 1e-9;
        most = GP_MAX(most, peers);
        fair += is_fair;
        CHECK(!is_fair || !site->leaderless);
    }
    CHECK_EQUAL(leaf->leader_site_count, fair > 0 ? fair : most);
}

static void to_leaves_so_many_places_on_real_sites(void)
{
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(400); round > 0; round--) {
        gp_doc doc = sample_doc(&random, sample_any_shape(&random, round % 100 ? 30 : 900));
        gp_diag diag = {0};
        int sites = doc.marker_count, before = 0, after = 0;
        gp_merge_options o = {.to = 1 + gp_random_below(&random, sites + 1), .share = 0.3};
        check_about(&doc);
        gp_collapse(&doc, &(gp_collapse_options){5, true, .share = 1}, &diag);
        for (int pass = 0; pass < 2; pass++) {
            CHECK(pass == 0 || gp_merge(&doc, &o, &diag));
            const gp_site **sorted = gp_sites_by_point(doc.sites, doc.marker_count);
            for (int s = 0, unmoved = 0; s < sites; s++) {
                unmoved += !gp_keys_get(&sorted[s]->keys, "original_x");
                if (s + 1 < sites && gp_sites_coincide(sorted[s], sorted[s + 1]))
                    continue;
                CHECK(unmoved > 0);
                unmoved = 0;
                ++*(pass == 0 ? &before : &after);
            }
            free(sorted);
        }
        CHECK_EQUAL(doc.marker_count, sites);
        CHECK_EQUAL(after, GP_MIN(before, o.to));
        for (int i = 0; i < doc.leaf_count; i++)
            check_leaders(&doc, &doc.nodes[doc.leaves[i]], o.share);
        gp_diag_free(&diag);
        gp_doc_free(&doc);
    }
}

static double haversine_km(double lat1, double lon1, double lat2, double lon2)
{
    double radians = M_PI / 180;
    double h = pow(sin((lat2 - lat1) * radians / 2), 2) +
               cos(lat1 * radians) * cos(lat2 * radians) * pow(sin((lon2 - lon1) * radians / 2), 2);
    return 2 * 6371.0088 * asin(sqrt(h));
}

static void within_holds_round_the_pole_and_the_date_line(void)
{
    gp_random random = gp_random_seeded(2, 0);
    for (int round = rounds(60); round > 0; round--) {
        gp_doc doc = sample_doc(&random, (sample_shape){.leaves = 50});
        for (gp_site *site = doc.sites; site < doc.sites + doc.marker_count; site++) {
            double lat = 90 - 30 * gp_random_real(&random), lon = 360 * gp_random_real(&random);
            gp_keys_set(&site->keys, &doc.arena, "lat", gp_format_real(lat, 4).text);
            gp_keys_set(&site->keys, &doc.arena, "lon", gp_format_real(lon - 180, 4).text);
        }
        gp_merge_options o = {.within = 1 + 3000 * gp_random_real(&random)};
        check_about(&doc);
        CHECK(gp_merge(&doc, &o, &(gp_diag){0}));
        for (const gp_site *p = doc.sites; p < doc.sites + doc.marker_count; p++) {
            double lat = key_of(p, "lat", NAN), lon = key_of(p, "lon", NAN);
            CHECK(haversine_km(lat, lon, key_of(p, "original_lat", lat),
                               key_of(p, "original_lon", lon)) <= o.within);
            for (const gp_site *q = doc.sites; q < p; q++) {
                double apart = haversine_km(lat, lon, key_of(q, "lat", NAN), key_of(q, "lon", NAN));
                CHECK(gp_sites_coincide(p, q) ? apart == 0 : apart > o.within);
            }
        }
        gp_doc_free(&doc);
    }
}

static void neighbours_equal_a_plain_search(void)
{
    gp_random random = gp_random_seeded(3, 0);
    for (int round = rounds(100); round > 0; round--) {
        gp_tree_point points[100];
        int count = 1 + gp_random_below(&random, GP_LENGTH(points)), grain = round % 2 ? 4 : 1000;
        for (int i = 0; i < count; i++)
            points[i] = (gp_tree_point){
                {gp_random_below(&random, grain), gp_random_below(&random, grain)}, .id = i};
        gp_neighbours_arrange(points, count);
        for (const gp_tree_point *p = points; count > 1 && p < points + count; p++) {
            gp_neighbours found = gp_neighbours_of(points, count, p);
            double last = found.squares[found.count - 1];
            int nearer = 0, listed = 0;
            for (const gp_tree_point *q = points; q < points + count; q++)
                nearer +=
                    q != p && pow(p->at[0] - q->at[0], 2) + pow(p->at[1] - q->at[1], 2) < last;
            while (found.squares[listed] < last)
                listed++;
            CHECK_EQUAL(found.count, GP_MIN(count - 1, GP_NEIGHBOURS));
            CHECK_EQUAL(listed, nearer);
        }
    }
}

int main(void)
{
    RUN(to_leaves_so_many_places_on_real_sites);
    RUN(within_holds_round_the_pole_and_the_date_line);
    RUN(neighbours_equal_a_plain_search);
    return finish();
}
