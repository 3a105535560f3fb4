/* BEAST's credible regions. A node with the coordinates location1 and location2 has its polygons in
 * keys such as location1_80%HPD_1 and location2_80%HPD_1, numbered from 1. */
#include "analysis/findings/readers.h"
#include "base/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The level of a polygon's key for this coordinate, or 0 if it is no such key. */
static int level_of(const char *name, const char *coordinate)
{
    const char *ending = gp_text_after(name, coordinate);
    if (!ending || *ending != '_')
        return 0;
    char *rest;
    long level = strtol(ending + 1, &rest, 10);
    const char *number = gp_text_after(rest, "%HPD_");
    bool is_polygon = number && *number && !number[strspn(number, "0123456789")];
    return is_polygon && level > 0 && level <= 100 ? (int)level : 0;
}

int gp_count_credible_regions(const gp_node *node, const gp_axis_key keys[2])
{
    int count = 0;
    GP_EACH (key, node->keys.items, node->keys.count)
        count += level_of(key->name, keys[0].key) > 0;
    return count;
}

typedef struct {
    const gp_doc *doc;
    const gp_axis_key *keys;
    gp_arena *arena;
    gp_diag *diag;
    gp_findings *findings;
} reader;

/* `key` holds the coordinate `axis`. The polygon is taken at its x, so that it is taken once. */
static bool read_polygon(reader *r, int v, const gp_key *key, int axis, gp_arena *scratch)
{
    const gp_node *node = &r->doc->nodes[v];
    gp_where where = gp_doc_where(r->doc, node->line);
    const char *partner =
        gp_arena_format(scratch, "%s%s", r->keys[!axis].key, key->name + strlen(r->keys[axis].key));
    const char *other = gp_keys_get(&node->keys, partner);
    if (!other)
        return gp_fail(
            r->diag, where,
            "the node '%s' has '%s' but no '%s', so that is no polygon; annotate the tree again",
            node->id, key->name, partner);
    if (axis > 0)
        return true;
    int size, other_size;
    const double *x = gp_list_numbers(key->value, &size, scratch),
                 *y = gp_list_numbers(other, &other_size, scratch);
    if (!x || !y)
        return gp_fail(r->diag, where,
                       "'%s' of the node '%s' is no list of numbers; annotate the tree again",
                       x ? partner : key->name, node->id);
    if (size != other_size)
        return gp_fail(r->diag, where,
                       "the lists of a polygon differ in length: the node '%s' has %d numbers in "
                       "'%s' and %d in '%s'; annotate the tree again",
                       node->id, size, key->name, other_size, partner);
    gp_credible_region region = {v, level_of(key->name, r->keys[0].key),
                                 GP_ARENA_NEW(r->arena, gp_point, size), size};
    for (int i = 0; i < size; i++)
        region.ring[i] = (gp_point){r->keys[0].sign * x[i], r->keys[1].sign * y[i]};
    r->findings->regions[r->findings->region_count++] = region;
    return true;
}

bool gp_read_credible_regions(const gp_doc *doc, const gp_axis_key keys[2], gp_findings *findings,
                              gp_arena *arena, gp_diag *diag)
{
    reader r = {doc, keys, arena, diag, findings};
    int polygons = 0;
    for (int v = 0; v < doc->node_count; v++)
        polygons += gp_count_credible_regions(&doc->nodes[v], keys);
    findings->regions = GP_ARENA_NEW(arena, gp_credible_region, polygons);
    bool ok = true;
    for (int v = 0; ok && v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        gp_arena scratch = {0};
        GP_EACH (key, node->keys.items, gp_has_own_state(node) ? node->keys.count : 0)
            for (int axis = 0; ok && axis < 2; axis++)
                ok = level_of(key->name, keys[axis].key) == 0 ||
                     read_polygon(&r, v, key, axis, &scratch);
        gp_arena_free(&scratch);
    }
    return ok;
}
