#include "model/doc.h"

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
    GP_RESERVE(doc->sites, doc->site_capacity, doc->site_count + 1);
    doc->sites[doc->site_count] = (gp_site){.node = node, .x = x, .y = y};
    return &doc->sites[doc->site_count++];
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

const char *gp_leader_name(gp_leader leader)
{
    return leader == GP_LEADER_PO ? "po" : "s";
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
    const char *label = gp_keys_get(&node->keys, "label");
    return label ? label : node->id;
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
    free(doc->constraints);
    free(doc->undecided);
    free(doc->results);
    gp_buffer_free(&doc->before);
    gp_buffer_free(&doc->head);
    gp_buffer_free(&doc->tail);
    *doc = (gp_doc){0};
}
