#include "model/doc.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int gp_doc_add_node(gp_doc *doc, const char *id, int parent, bool is_leaf)
{
    GP_RESERVE(doc->nodes, doc->node_capacity, doc->node_count + 1);
    doc->nodes[doc->node_count] =
        (gp_node){.id = gp_arena_copy(&doc->arena, id), .parent = parent, .is_leaf = is_leaf};
    return doc->node_count++;
}

gp_site *gp_doc_add_site(gp_doc *doc, int node, gp_fixed x, gp_fixed y)
{
    GP_RESERVE(doc->sites, doc->site_capacity, doc->marker_count + 1);
    doc->leader_site_count += doc->leader_site_count == doc->marker_count;
    doc->sites[doc->marker_count] = (gp_site){.node = node, .x = x, .y = y};
    return &doc->sites[doc->marker_count++];
}

gp_site *gp_doc_add_unmapped(gp_doc *doc, int node)
{
    GP_RESERVE(doc->unmapped, doc->unmapped_capacity, doc->unmapped_count + 1);
    doc->unmapped[doc->unmapped_count] = (gp_site){.node = node};
    return &doc->unmapped[doc->unmapped_count++];
}

void gp_doc_clear_sites(gp_doc *doc)
{
    doc->leader_site_count = doc->marker_count = doc->unmapped_count = 0;
}

gp_constraint *gp_doc_add_pin(gp_doc *doc, int node, int from, int to)
{
    GP_RESERVE(doc->constraints, doc->constraint_capacity, doc->constraint_count + 1);
    doc->constraints[doc->constraint_count] = (gp_constraint){.node = node, .from = from, .to = to};
    return &doc->constraints[doc->constraint_count++];
}

gp_constraint *gp_doc_add_fix(gp_doc *doc, int node)
{
    gp_constraint *fix = gp_doc_add_pin(doc, node, 0, 0);
    fix->is_fix = true;
    return fix;
}

gp_undecided *gp_doc_add_undecided(gp_doc *doc, const char *outer, const char *inner)
{
    GP_RESERVE(doc->undecided, doc->undecided_capacity, doc->undecided_count + 1);
    doc->undecided[doc->undecided_count] = (gp_undecided){
        .outer = gp_arena_copy(&doc->arena, outer), .inner = gp_arena_copy(&doc->arena, inner)};
    return &doc->undecided[doc->undecided_count++];
}

gp_result *gp_doc_add_result(gp_doc *doc, const char *program, const char *objective,
                             const char *value)
{
    GP_RESERVE(doc->results, doc->result_capacity, doc->result_count + 1);
    doc->results[doc->result_count] =
        (gp_result){.program = gp_arena_copy(&doc->arena, program),
                    .objective = gp_arena_copy(&doc->arena, objective),
                    .value = gp_arena_copy(&doc->arena, value)};
    return &doc->results[doc->result_count++];
}

void gp_doc_outdate(gp_doc *doc)
{
    doc->undecided_count = 0;
    doc->result_count = 0;
}

void gp_doc_set_leader(gp_doc *doc, gp_leader leader)
{
    if (doc->leader != leader)
        gp_doc_outdate(doc);
    doc->leader = leader;
}

int gp_doc_find(const gp_doc *doc, const char *id)
{
    for (int v = 0; v < doc->node_count; v++)
        if (strcmp(doc->nodes[v].id, id) == 0)
            return v;
    return -1;
}

const char *gp_doc_name(const gp_doc *doc)
{
    const char *name = gp_keys_get(&doc->keys, "name");
    return name && *name ? name : "-";
}

const char *gp_node_label(const gp_node *node)
{
    const char *label = gp_keys_get(&node->keys, GP_KEY_LABEL);
    return label ? label : node->id;
}

int gp_node_marker_count(const gp_node *node)
{
    return node->leader_site_count + node->leaderless_count;
}

const gp_site *gp_node_marker(const gp_doc *doc, const gp_node *node, int index)
{
    assert(index >= 0 && index < gp_node_marker_count(node));
    if (index < node->leader_site_count)
        return &doc->sites[node->first_site + index];
    return &doc->sites[node->first_leaderless + index - node->leader_site_count];
}

int gp_compare_points(const gp_site *a, const gp_site *b)
{
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return (a->y > b->y) - (a->y < b->y);
}

static int by_point(const void *left, const void *right)
{
    const gp_site *a = *(const gp_site *const *)left, *b = *(const gp_site *const *)right;
    return gp_sites_coincide(a, b) ? (a > b) - (a < b) : gp_compare_points(a, b);
}

const gp_site **gp_sites_by_point(const gp_site *sites, int count)
{
    const gp_site **list = GP_NEW(const gp_site *, count);
    for (int s = 0; s < count; s++)
        list[s] = &sites[s];
    qsort((void *)list, (size_t)count, sizeof(const gp_site *), by_point);
    return list;
}

bool gp_sites_coincide(const gp_site *a, const gp_site *b)
{
    return a->x == b->x && a->y == b->y;
}

const char *gp_site_origin(const gp_doc *doc, const gp_site *site)
{
    const char *key = gp_keys_get(&doc->summary, "origin");
    const char *name = key ? gp_keys_get(&site->keys, key) : NULL;
    return name ? name : gp_node_label(&doc->nodes[site->node]);
}

gp_where gp_doc_where(const gp_doc *doc, long line)
{
    return (gp_where){doc->where.file, line > 0 ? line : doc->where.line};
}

void gp_doc_free(gp_doc *doc)
{
    gp_arena_free(&doc->arena);
    free(doc->nodes);
    free(doc->leaves);
    free(doc->sites);
    free(doc->unmapped);
    free(doc->constraints);
    free(doc->undecided);
    free(doc->results);
    gp_buffer_free(&doc->before);
    gp_buffer_free(&doc->head);
    gp_buffer_free(&doc->tail);
    *doc = (gp_doc){0};
}
