#include "edit/contract.h"

#include <math.h>
#include <stdlib.h>

#include "edit/branches.h"
#include "model/support.h"

enum { PERCENT = 100 };

/* Marks the inner branches that fall below a limit, in a part of their support or, without a
 * format, in their length. False if there are some and none has that value. */
static bool mark_below(const gp_doc *doc, const gp_support_format *format, int part, double limit,
                       bool *weak)
{
    bool has_branch = false, has_value = false;
    for (int v = 1; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        double value;
        if (node->is_leaf)
            continue;
        has_branch = true;
        if (format ? !gp_support_part(format, node, part, &value)
                   : !gp_keys_get_real(&node->keys, GP_KEY_LENGTH, &value))
            continue;
        has_value = true;
        weak[v] |= format ? !gp_support_reaches(value, limit) : value < limit || value <= 0;
    }
    return has_value || !has_branch;
}

static bool mark_unsupported(const gp_doc *doc, const gp_contract_limits *limits, bool *weak,
                             gp_diag *diag)
{
    gp_support_format format = gp_support_format_of(doc);
    bool is_pair = !isnan(limits->first_support);
    int part = is_pair && format.field == 0 ? format.width - 1 : format.field;
    double threshold =
        is_pair ? limits->support : gp_support_threshold(limits->support, format.scale);
    gp_support_say_guess(doc, &format, 0, diag);
    if (!mark_below(doc, &format, part, threshold, weak))
        return gp_fail(diag, doc->where,
                       "no inner branch has a support value; give a tree with bootstrap or "
                       "posterior values, or drop --support-below");
    if (is_pair && !mark_below(doc, &format, part > 0 ? 0 : -1, limits->first_support, weak))
        return gp_fail(diag, doc->where,
                       "no inner branch has a pair of support values; give --support-below one "
                       "number");
    if (!is_pair && format.scale > PERCENT && limits->support <= PERCENT)
        gp_warn(
            diag, doc->where,
            "support runs above 100, so it is taken as a count of %g, and the limit as %g; give "
            "a count above 100 to be exact",
            format.scale, threshold);
    return true;
}

static bool mark_weak(const gp_doc *doc, const gp_contract_limits *limits, bool *weak,
                      gp_diag *diag)
{
    if (!isnan(limits->length) && !mark_below(doc, NULL, 0, limits->length, weak))
        return gp_fail(diag, doc->where, "no inner branch has a length; drop --length-below");
    return isnan(limits->support) || mark_unsupported(doc, limits, weak, diag);
}

/* A dissolved node's children take over its pins. */
static void hand_down_pins(gp_doc *doc, const bool *weak)
{
    for (int c = 0; c < doc->constraint_count; c++) {
        gp_constraint pin = doc->constraints[c];
        if (pin.is_fix || !weak[pin.node])
            continue;
        GP_EACH_CHILD (doc, pin.node, child) {
            gp_constraint *copy = gp_doc_add_pin(doc, child, pin.from, pin.to);
            copy->keys = pin.keys;
            copy->line = pin.line;
        }
    }
}

/* After gp_dissolve, when each node's parent is one that stays. */
static void warn_of_lost_fixes(const gp_doc *doc, const bool *weak, gp_diag *diag)
{
    for (int c = 0; c < doc->constraint_count; c++) {
        const gp_constraint *fix = &doc->constraints[c];
        const gp_node *node = &doc->nodes[fix->node];
        if (fix->is_fix && weak[fix->node] && !doc->nodes[node->parent].fixed)
            gp_warn(diag, gp_doc_where(doc, fix->line),
                    "'%s' is dissolved, and its fix dropped; pin after gp-contract", node->id);
    }
}

bool gp_contract(gp_doc *doc, const gp_contract_limits *limits, gp_diag *diag)
{
    bool *weak = GP_NEW(bool, doc->node_count);
    bool ok = mark_weak(doc, limits, weak, diag), any = false;
    for (int v = 0; v < doc->node_count; v++)
        any |= weak[v];
    if (ok && any) {
        hand_down_pins(doc, weak);
        gp_dissolve(doc, weak);
        warn_of_lost_fixes(doc, weak, diag);
        doc->result_count = 0;
        ok = gp_doc_index(doc, diag);
    }
    free(weak);
    return ok;
}
