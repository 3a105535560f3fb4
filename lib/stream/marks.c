#include "stream/internal.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    int node;
    gp_fixed x, y;
    const gp_keys *keys; /* in the document's arena, or NULL */
} point_mark;

static int compare_marks(const void *left, const void *right)
{
    const point_mark *a = left, *b = right;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->y > b->y) - (a->y < b->y);
}

static void mark_collapsed(gp_node *leaf, const gp_record *record)
{
    double members;
    if (!gp_keys_get_real(&leaf->keys, GP_KEY_MEMBERS, &members) || members < 1 ||
        members > GP_MAX_LEAVES || members != floor(members))
        return;
    leaf->members = (int)members;
    leaf->summary = record->keys;
}

static void add_unmapped(gp_doc *doc, int node, const gp_record *record)
{
    gp_site *sample = gp_doc_add_unmapped(doc, node);
    sample->keys = record->keys;
    sample->is_outside = gp_text_is(record->type, "offmap");
}

static bool read_point(gp_doc *doc, int node, const gp_record *record, point_mark *mark)
{
    *mark = (point_mark){.node = node};
    if (record->keys.count > 0) {
        gp_keys *keys = GP_ARENA_NEW(&doc->arena, gp_keys, 1);
        *keys = record->keys;
        mark->keys = keys;
    }
    return gp_parse_fixed(record->fields[1], &mark->x) &&
           gp_parse_fixed(record->fields[2], &mark->y);
}

static void mark_leaderless(gp_doc *doc, point_mark *points, int count)
{
    qsort(points, (size_t)count, sizeof *points, compare_marks);
    for (int s = 0; count > 0 && s < doc->marker_count; s++) {
        gp_site *site = &doc->sites[s];
        const point_mark wanted = {site->node, site->x, site->y, NULL};
        const point_mark *found =
            bsearch(&wanted, points, (size_t)count, sizeof *points, compare_marks);
        site->leaderless = found != NULL;
        site->leaderless_keys = found ? found->keys : NULL;
    }
}

void gp_marks_apply(const gp_assembly *assembly)
{
    gp_doc *doc = assembly->doc;
    point_mark *points = GP_NEW(point_mark, assembly->mark_count);
    int point_count = 0;
    GP_EACH (record, assembly->marks, assembly->mark_count) {
        int node = gp_names_find(&assembly->ids, record->fields[0]);
        if (node < 0 || !doc->nodes[node].is_leaf)
            continue;
        if (gp_text_is(record->type, "collapsed"))
            mark_collapsed(&doc->nodes[node], record);
        else if (!gp_text_is(record->type, "leaderless"))
            add_unmapped(doc, node, record);
        else if (read_point(doc, node, record, &points[point_count]))
            point_count++;
    }
    mark_leaderless(doc, points, point_count);
    free(points);
}
