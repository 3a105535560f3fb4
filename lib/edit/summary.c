#include "edit/summary.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"

enum { SHARE_DECIMALS = 4 };

static bool has_name(const gp_keys *keys, const char *name, bool as_prefix)
{
    size_t length = strlen(name) + !as_prefix;
    for (int k = 0; k < keys->count; k++)
        if (strncmp(keys->items[k].name, name, length) == 0)
            return true;
    return false;
}

static bool uses_name(const gp_doc *doc, const char *name, bool as_prefix)
{
    for (int v = 0; v < doc->node_count; v++)
        if (has_name(&doc->nodes[v].keys, name, as_prefix))
            return true;
    for (int s = 0; s < gp_sample_count(doc); s++)
        if (has_name(&gp_sample_at(doc, s)->keys, name, as_prefix))
            return true;
    return false;
}

/* The summary's value for `key`. If it has none, that becomes the first of "STEM", "STEM_2" and so
 * on that no node or site uses. A prefix ends in an underscore. */
static const char *reserve_name(gp_doc *doc, const char *key, const char *stem, bool as_prefix)
{
    const char *name = gp_keys_get(&doc->summary, key), *end = as_prefix ? "_" : "";
    if (name && *name && !strchr(name, '='))
        return name;
    name = gp_arena_format(&doc->arena, "%s%s", stem, end);
    for (int number = 2; uses_name(doc, name, as_prefix); number++)
        name =
            gp_arena_format(&doc->arena, "%s%s", gp_numbered_name(&doc->arena, stem, number), end);
    gp_keys_set(&doc->summary, &doc->arena, key, name);
    return name;
}

void gp_summary_begin(gp_doc *doc)
{
    doc->summarised = true;
    const char *origin = reserve_name(doc, "origin", "sample", false);
    for (int s = 0; s < gp_sample_count(doc); s++) {
        gp_keys *keys = gp_sample_keys(doc, s);
        if (gp_keys_get(keys, origin))
            continue;
        gp_keys_reserve(keys, &doc->arena, keys->count + 1);
        gp_keys_append(keys, &doc->arena, origin, doc->nodes[gp_sample_at(doc, s)->node].id);
    }
}

const char *gp_summary_distance_key(gp_doc *doc)
{
    return reserve_name(doc, "distance", "tip_distance", false);
}

const char *gp_summary_moved_prefix(gp_doc *doc)
{
    return reserve_name(doc, "moved", "original", true);
}

const char *gp_summary_zone_key(gp_doc *doc)
{
    doc->summarised = true;
    return reserve_name(doc, "zone", "zone", false);
}

gp_spread *gp_spread_by_node(const gp_doc *doc)
{
    gp_spread *below = GP_NEW(gp_spread, doc->node_count);
    GP_EACH (site, doc->sites, doc->marker_count)
        below[site->node] = gp_spread_join(below[site->node], gp_spread_of_site(site));
    for (int v = doc->node_count - 1; v > 0; v--) {
        gp_spread *parent = &below[doc->nodes[v].parent];
        *parent = gp_spread_join(*parent, below[v]);
    }
    return below;
}

/* The end of the run of sites at one point that starts here. */
static int end_of_place(const gp_site **sites, int start, int count)
{
    int end = start + 1;
    while (end < count && gp_sites_coincide(sites[start], sites[end]))
        end++;
    return end;
}

/* A leaf's largest place; of equals, the nearest to its centre. */
typedef struct {
    const gp_site *site;
    int count;
    double distance;
} main_place;

static main_place *find_main_places(const gp_doc *doc, const gp_site **sites, int *peers)
{
    gp_spread *spread = gp_spread_by_node(doc);
    main_place *best = GP_NEW(main_place, doc->node_count);
    int *here = GP_NEW(int, doc->node_count);
    for (int start = 0, end; start < doc->marker_count; start = end) {
        end = end_of_place(sites, start, doc->marker_count);
        for (int s = start; s < end; s++)
            here[sites[s]->node]++;
        for (int s = start; s < end; s++) {
            int v = sites[s]->node;
            double dx = gp_fixed_to_real(sites[s]->x) - spread[v].x,
                   dy = gp_fixed_to_real(sites[s]->y) - spread[v].y;
            main_place place = {sites[s], here[v], dx * dx + dy * dy};
            peers[sites[s] - doc->sites] = here[v];
            if (place.count > best[v].count ||
                (place.count == best[v].count && place.distance < best[v].distance))
                best[v] = place;
        }
        for (int s = start; s < end; s++)
            here[sites[s]->node] = 0;
    }
    free(spread);
    free(here);
    return best;
}

/* An ordinary leaf's site without a leader may have come to lie on one that has. */
static bool lies_on_a_leader(const gp_doc *doc, const gp_site *site)
{
    const gp_node *leaf = &doc->nodes[site->node];
    for (int s = 0; s < leaf->leader_site_count; s++)
        if (gp_sites_coincide(site, &doc->sites[leaf->first_site + s]))
            return true;
    return false;
}

static double settle_share(gp_doc *doc, double share)
{
    if (share < 0 && (!gp_keys_get_real(&doc->summary, "share", &share) || share < 0 || share > 1))
        share = GP_USUAL_SHARE;
    gp_keys_set(&doc->summary, &doc->arena, "share", gp_format_real(share, 9).text);
    return share;
}

bool gp_summary_choose_leaders(gp_doc *doc, double share, gp_diag *diag)
{
    const gp_site **sites = gp_sites_by_point(doc->sites, doc->marker_count);
    int *peers = GP_NEW(int, doc->marker_count); /* the sites of its leaf at its point */
    main_place *best = find_main_places(doc, sites, peers);
    share = settle_share(doc, share);
    for (int s = 0; s < doc->marker_count; s++) {
        gp_site *site = &doc->sites[s];
        const gp_node *leaf = &doc->nodes[site->node];
        bool has_leader;
        if (leaf->members > 0)
            has_leader = (double)peers[s] / gp_node_marker_count(leaf) >= share ||
                         gp_sites_coincide(site, best[site->node].site);
        else
            has_leader = !site->leaderless || lies_on_a_leader(doc, site);
        if (has_leader == site->leaderless)
            gp_doc_outdate(doc);
        site->leaderless = !has_leader;
    }
    free((void *)sites);
    free(peers);
    free(best);
    return gp_doc_index(doc, diag);
}

void gp_summary_measure(gp_doc *doc)
{
    gp_spread *spread = gp_spread_by_node(doc);
    double within = 0;
    for (int i = 0; i < doc->leaf_count; i++)
        within += spread[doc->leaves[i]].squares;
    gp_keys_set(&doc->summary, &doc->arena, "explained",
                gp_format_real(gp_spread_explained(spread[0], within), SHARE_DECIMALS).text);
    free(spread);
}

int *gp_first_sites_of_places(const gp_doc *doc)
{
    const gp_site **sites = gp_sites_by_point(doc->sites, doc->marker_count);
    int *first = GP_NEW(int, doc->marker_count);
    for (int i = 0, start = 0; i < doc->marker_count; i++) {
        start = gp_sites_coincide(sites[start], sites[i]) ? start : i;
        first[sites[i] - doc->sites] = (int)(sites[start] - doc->sites);
    }
    free((void *)sites);
    return first;
}

int gp_count_places(const gp_doc *doc)
{
    int places = 0, *first = gp_first_sites_of_places(doc);
    for (int s = 0; s < doc->marker_count; s++)
        places += first[s] == s;
    free(first);
    return places;
}

void gp_summary_count_places(gp_doc *doc)
{
    gp_keys_set(&doc->summary, &doc->arena, "places", gp_format_real(gp_count_places(doc), 0).text);
}

static void add_member(gp_member_list *list, gp_names *listed, const char *name)
{
    if (++*gp_names_enter(listed, name) > 0)
        return;
    list->names = (const char **)gp_reserve((void *)list->names, &list->capacity, list->count + 1,
                                            sizeof(const char *));
    list->names[list->count++] = name;
}

void gp_summary_members(const gp_doc *doc, const gp_node *leaf, gp_arena *arena,
                        gp_member_list *list)
{
    gp_names listed = {0};
    list->count = 0;
    if (leaf->members == 0)
        add_member(list, &listed, leaf->id);
    for (int i = 0; leaf->members > 0 && i < gp_node_sample_count(leaf); i++)
        add_member(list, &listed, gp_site_origin(doc, gp_sample_below(doc, leaf, i)));
    const char *rest = gp_keys_get(&leaf->summary, "unlocated");
    while (rest && *rest && list->count < leaf->members) {
        size_t length = strcspn(rest, "\t");
        add_member(list, &listed, gp_arena_slice(arena, rest, length));
        rest += length + (rest[length] == '\t');
    }
    gp_names_free(&listed);
}

void gp_summary_update(gp_doc *doc)
{
    if (gp_keys_get(&doc->summary, "explained"))
        gp_summary_measure(doc);
    if (gp_keys_get(&doc->summary, "places"))
        gp_summary_count_places(doc);
}
