#include "solve/constrain.h"

#include <stdlib.h>
#include <string.h>

#include "solve/pins.h"

static bool parse_position(const char *text, int *position)
{
    int64_t value = 0;
    bool ok = gp_parse_integer(text, &value) && value >= 1 && value <= GP_MAX_LEAVES;
    *position = ok ? (int)value - 1 : 0;
    return ok;
}

bool gp_pin_parse_range(const char *text, gp_arena *arena, gp_pin_request *request, gp_diag *diag)
{
    char *name = gp_arena_copy(arena, text), *colon = strrchr(name, ':');
    *request = (gp_pin_request){.kind = GP_PIN_RANGE, .name = name};
    if (colon && colon > name) {
        char *dash = strchr(colon, '-');
        *colon = '\0';
        if (dash)
            *dash = '\0';
        if (parse_position(colon + 1, &request->from) &&
            parse_position(dash ? dash + 1 : colon + 1, &request->to) &&
            request->from <= request->to)
            return true;
    }
    return gp_fail_usage(diag, GP_NOWHERE,
                         "--range cannot be '%s'; write ID:FROM-TO with 1 <= FROM <= TO <= %d",
                         text, GP_MAX_LEAVES);
}

static bool find_node(const gp_doc *doc, const char *name, int *found, gp_diag *diag)
{
    *found = gp_doc_find(doc, name);
    if (*found >= 0)
        return true;
    for (int v = 0; v < doc->node_count; v++) {
        if (!gp_text_is(gp_node_label(&doc->nodes[v]), name))
            continue;
        if (*found >= 0)
            return gp_fail(diag, gp_doc_where(doc, doc->nodes[v].line),
                           "both '%s' and '%s' have the label '%s'; give one of these ids",
                           doc->nodes[*found].id, doc->nodes[v].id, name);
        *found = v;
    }
    return *found >= 0 ||
           gp_fail(diag, doc->where,
                   "no leaf or node is called '%s'; see the ids with grep -E '^(leaf|node)'", name);
}

static bool is_present(const gp_doc *doc, const gp_constraint *rule)
{
    for (const gp_constraint *other = doc->constraints; other < rule; other++)
        if (other->node == rule->node && other->is_fix == rule->is_fix &&
            other->from == rule->from && other->to == rule->to)
            return true;
    return false;
}

static bool add_constraint(gp_doc *doc, gp_pin_request request, gp_diag *diag)
{
    int v;
    if (!find_node(doc, request.name, &v, diag))
        return false;
    const gp_node *node = &doc->nodes[v];
    if (request.kind == GP_PIN_FIX && node->is_leaf)
        return gp_fail(diag, gp_doc_where(doc, node->line),
                       "'%s' is a leaf and has no children to fix; name an inner node, or hold the "
                       "leaf with --range",
                       node->id);
    if (request.kind == GP_PIN_FIRST || request.kind == GP_PIN_LAST) {
        request.from = request.kind == GP_PIN_FIRST ? 0 : doc->leaf_count - node->leaf_count;
        request.to = request.from + node->leaf_count - 1;
    }
    const gp_constraint *rule = request.kind == GP_PIN_FIX
                                    ? gp_doc_add_fix(doc, v)
                                    : gp_doc_add_pin(doc, v, request.from, request.to);
    doc->constraint_count -= is_present(doc, rule);
    return true;
}

bool gp_constrain(gp_doc *doc, const gp_pin_request *requests, int count, gp_diag *diag)
{
    for (int i = 0; i < count; i++)
        if (!add_constraint(doc, requests[i], diag))
            return false;
    int *position = GP_NEW(int, doc->leaf_count);
    bool ok = gp_doc_index(doc, diag) && gp_pins_satisfy(doc, position, diag);
    if (ok)
        gp_doc_reorder(doc, position);
    free(position);
    return ok;
}
