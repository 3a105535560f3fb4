#include "edit/merge/internal.h"

#include <stdlib.h>

static const char *const COORDINATES[] = {GP_KEY_LAT, GP_KEY_LON, GP_KEY_PLANAR_X, GP_KEY_PLANAR_Y};

/* The names under which a moved site keeps what it had. */
typedef struct {
    const char *coordinates[GP_LENGTH(COORDINATES)], *polygon, *x, *y;
} old_names;

static old_names names_with(gp_arena *arena, const char *prefix)
{
    old_names names = {.polygon = gp_arena_format(arena, "%spolygon", prefix),
                       .x = gp_arena_format(arena, "%sx", prefix),
                       .y = gp_arena_format(arena, "%sy", prefix)};
    for (int c = 0; c < GP_LENGTH(COORDINATES); c++)
        names.coordinates[c] = gp_arena_format(arena, "%s%s", prefix, COORDINATES[c]);
    return names;
}

/* A site that moves twice keeps its first values. */
static void remember(gp_doc *doc, gp_site *site, const char *name, const char *value)
{
    if (value && !gp_keys_get(&site->keys, name))
        gp_keys_append(&site->keys, &doc->arena, name, value);
}

static void move_site(gp_doc *doc, gp_site *site, const gp_site *anchor, const old_names *names)
{
    bool has_source = false;
    for (int c = 0; c < GP_LENGTH(COORDINATES); c++) {
        const char *own = gp_keys_get(&site->keys, COORDINATES[c]);
        const char *value = gp_keys_get(&anchor->keys, COORDINATES[c]);
        has_source |= own != NULL;
        remember(doc, site, names->coordinates[c], own);
        if (value)
            gp_keys_set(&site->keys, &doc->arena, COORDINATES[c], value);
    }
    if (!has_source) {
        remember(doc, site, names->x, gp_arena_copy(&doc->arena, gp_format_fixed(site->x).text));
        remember(doc, site, names->y, gp_arena_copy(&doc->arena, gp_format_fixed(site->y).text));
    }
    remember(doc, site, names->polygon, gp_keys_get(&site->keys, GP_KEY_POLYGON));
    gp_keys_remove(&site->keys, GP_KEY_POLYGON);
    gp_keys_remove(&site->keys, GP_KEY_OUTLINE);
    site->x = anchor->x;
    site->y = anchor->y;
    site->x_text = anchor->x_text;
    site->y_text = anchor->y_text;
}

/* Sites at one point of the frame may differ in their source, and another frame would part them. */
static bool has_same_source(const gp_site *a, const gp_site *b)
{
    for (int c = 0; c < GP_LENGTH(COORDINATES); c++) {
        double one = 0, other = 0;
        gp_keys_get_real(&a->keys, COORDINATES[c], &one);
        gp_keys_get_real(&b->keys, COORDINATES[c], &other);
        if (one != other)
            return false;
    }
    return true;
}

void gp_move_sites(gp_doc *doc, const int *anchor)
{
    bool any_moves = false;
    for (int s = 0; s < doc->marker_count; s++)
        any_moves |= !gp_sites_coincide(&doc->sites[s], &doc->sites[anchor[s]]);
    if (!any_moves)
        return;
    gp_summary_begin(doc);
    gp_doc_outdate(doc);
    old_names names = names_with(&doc->arena, gp_summary_moved_prefix(doc));
    /* Copies, since an anchor may itself be bound for another place. A site's y is never 0. */
    gp_site *anchors = GP_NEW(gp_site, doc->marker_count);
    for (int s = 0; s < doc->marker_count; s++) {
        int a = anchor[s];
        if (anchors[a].y > 0)
            continue;
        anchors[a] = doc->sites[a];
        anchors[a].keys.capacity = 0;
        gp_keys_reserve(&anchors[a].keys, &doc->arena, anchors[a].keys.count);
    }
    for (int s = 0; s < doc->marker_count; s++) {
        const gp_site *goal = &anchors[anchor[s]];
        if (!gp_sites_coincide(&doc->sites[s], goal) || !has_same_source(&doc->sites[s], goal))
            move_site(doc, &doc->sites[s], goal, &names);
    }
    free(anchors);
}
