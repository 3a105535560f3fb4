#include "analysis/findings/readers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/samples.h"
#include "model/study.h"

static int by_branches(const void *left, const void *right)
{
    const gp_migration *a = left, *b = right;
    return a->branches != b->branches ? b->branches - a->branches : a->to - b->to;
}

static void count_moves(const gp_doc *doc, gp_findings *findings, gp_arena *arena)
{
    const gp_locations *l = &findings->locations;
    gp_names pairs = {0};
    findings->moves = GP_ARENA_NEW(arena, gp_migration, doc->node_count);
    for (int v = 1; v < doc->node_count; v++) {
        int parent = doc->nodes[v].parent;
        if (isnan(l->at[v].x) || isnan(l->at[parent].x) ||
            gp_text_is(l->names[v], l->names[parent]))
            continue;
        int *move =
            gp_names_enter(&pairs, gp_arena_format(arena, "%s\n%s", l->names[parent], l->names[v]));
        if (*move < 0) {
            *move = findings->move_count++;
            findings->moves[*move] = (gp_migration){parent, v, 0};
        }
        findings->moves[*move].branches++;
    }
    qsort(findings->moves, (size_t)findings->move_count, sizeof *findings->moves, by_branches);
    gp_names_free(&pairs);
}

static bool is_located(const gp_locations *l, int v)
{
    return l->key ? l->names[v] != NULL : !isnan(l->at[v].x);
}

/* Routes lead away from the root that the analysis had, and a new root has no location. */
static bool settle_routes(const gp_doc *doc, const gp_locations *l, gp_diag *diag)
{
    if (!is_located(l, 0)) {
        gp_warn(diag, doc->where,
                "the root has no location, as after rooting the tree anew, so the direction of the "
                "routes is unknown and they are left out; draw the tree as the analysis rooted it");
        return false;
    }
    int unknown = 0, collapsed = 0;
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        collapsed += node->members > 1;
        unknown += !node->is_leaf && !is_located(l, v);
    }
    if (unknown > 0)
        gp_warn(diag, doc->where,
                "%d of the ancestors have no location, so their branches have no route; annotate "
                "every node",
                unknown);
    if (gp_keys_get(&doc->keys, GP_KEY_SELECTED))
        gp_warn(diag, doc->where,
                "the routes pass over the ancestors that the selection left out; draw the whole "
                "tree to see every move");
    if (collapsed > 0)
        gp_warn(
            diag, doc->where,
            "the routes within %d collapsed clades are left out; draw the whole tree to see them",
            collapsed);
    return true;
}

static bool read_locations(const gp_doc *doc, gp_finding_options options, const char *preferred,
                           gp_findings *findings, gp_arena *arena, gp_diag *diag)
{
    gp_axis_key keys[2] = {{0}};
    bool is_continuous = gp_find_coordinate_keys(doc, keys, arena);
    const char *key = options.routes ? gp_find_place_key(doc, preferred, arena) : NULL;
    bool is_discrete = key && (!is_continuous || gp_text_is(key, preferred));
    if (options.routes && !is_continuous && !key)
        return gp_fail(diag, doc->where,
                       "the ancestors have no locations, so there are no routes; give a tree with "
                       "them, as from BEAST or Nextstrain, or a table with a row for each node");
    if (options.regions && is_continuous &&
        !gp_read_credible_regions(doc, keys, findings, arena, diag))
        return false;
    if (options.regions && findings->region_count == 0)
        return gp_fail(diag, doc->where,
                       "no node has a credible region, in keys such as location1_80%%HPD_1; give "
                       "TreeAnnotator's tree of a continuous analysis, or leave out --hpd");
    findings->locations = is_discrete ? gp_discrete_locations(doc, key, arena, diag)
                                      : gp_continuous_locations(doc, keys, arena);
    if (is_discrete)
        gp_explain(diag, doc->where.file, "ancestors: at the places in '%s'", key);
    else
        gp_explain(diag, doc->where.file, "ancestors: at the coordinates in '%s' and '%s'",
                   keys[1].key, keys[0].key);
    findings->has_routes = options.routes && settle_routes(doc, &findings->locations, diag);
    if (findings->has_routes && is_discrete)
        count_moves(doc, findings, arena);
    return true;
}

const gp_findings *gp_read_findings(const gp_doc *doc, gp_finding_options options,
                                    const char *preferred, gp_arena *arena, gp_diag *diag)
{
    gp_findings *findings = GP_ARENA_NEW(arena, gp_findings, 1);
    bool wants_locations = options.routes || options.regions;
    if (wants_locations && !read_locations(doc, options, preferred, findings, arena, diag))
        return NULL;
    if (options.node_pies &&
        !gp_read_states(doc, options.node_pies, &findings->states, arena, diag))
        return NULL;
    if (options.shares && !gp_read_shares(doc, options.shares, &findings->shares, arena, diag))
        return NULL;
    return findings;
}

const gp_point *gp_ancestors_locations(const gp_doc *doc, gp_arena *arena)
{
    const gp_findings *findings =
        gp_read_findings(doc, (gp_finding_options){.routes = true}, NULL, arena, GP_SILENT);
    return findings ? findings->locations.at : NULL;
}

gp_finding_options gp_findings_on_offer(const gp_doc *doc, gp_arena *arena)
{
    const gp_node *ancestor = gp_typical_ancestor(doc);
    gp_axis_key keys[2] = {{0}};
    bool is_continuous = gp_find_coordinate_keys(doc, keys, arena);
    const char *key = is_continuous ? keys[0].key : gp_find_place_key(doc, NULL, arena);
    gp_finding_options offer = {.routes = key && gp_value_in(&doc->nodes[0].keys, key),
                                .regions =
                                    is_continuous && gp_count_credible_regions(ancestor, keys) > 0};
    if (key && gp_keys_get(&ancestor->keys, gp_arena_format(arena, "%s" GP_KEY_END_ODDS, key)))
        offer.node_pies = gp_arena_copy(arena, key);
    return offer;
}
