#include "edit/branches.h"

#include <assert.h>
#include <math.h>
#include <string.h>

double gp_branch_length(const gp_node *node)
{
    double length;
    return gp_keys_get_real(&node->keys, GP_KEY_LENGTH, &length) ? length : 0;
}

bool gp_has_lengths(const gp_doc *doc)
{
    double length;
    for (int v = 1; v < doc->node_count; v++)
        if (gp_keys_get_real(&doc->nodes[v].keys, GP_KEY_LENGTH, &length))
            return true;
    return false;
}

double *gp_root_distances(const gp_doc *doc)
{
    double *depth = GP_NEW(double, doc->node_count);
    for (int v = 1; v < doc->node_count; v++)
        depth[v] = depth[doc->nodes[v].parent] + gp_branch_length(&doc->nodes[v]);
    return depth;
}

bool gp_key_goes_with(const char *name, const char *stem)
{
    size_t length = strlen(stem);
    return strncmp(name, stem, length) == 0 &&
           (name[length] == '\0' || strchr("_(+", name[length]));
}

static bool goes_with_any(const char *name, const char *const *stems, int count)
{
    for (int i = 0; i < count; i++)
        if (gp_key_goes_with(name, stems[i]))
            return true;
    return false;
}

bool gp_is_branch_key(const char *name)
{
    /* As BEAST, MrBayes, PhyloXML, NHX, IQ-TREE and ASTRAL write them. */
    static const char *const stems[] = {
        GP_KEY_LENGTH, "rate", GP_KEY_SUPPORT, "posterior", "prob",   "confidence",
        "bootstrap",   "B",    "gCF",          "gDF1",      "gDF2",   "gDFP",
        "gN",          "sCF",  "sDF1",         "sDF2",      "sN",     "pp1",
        "pp2",         "pp3",  "q1",           "q2",        "q3",     "f1",
        "f2",          "f3",   "QC",           "EN",        "localPP"};
    return goes_with_any(name, stems, GP_LENGTH(stems));
}

bool gp_is_time_key(const char *name)
{
    static const char *const stems[] = {GP_KEY_NUM_DATE, "height", GP_KEY_DIV};
    return goes_with_any(name, stems, GP_LENGTH(stems));
}

void gp_set_measure(gp_doc *doc, gp_keys *keys, const char *name, double value)
{
    if (isfinite(value))
        gp_keys_set(keys, &doc->arena, name, gp_arena_format(&doc->arena, "%.12g", value));
}

void gp_branch_extend(gp_doc *doc, gp_node *node, const gp_node *above)
{
    double more;
    if (gp_keys_get_real(&above->keys, GP_KEY_LENGTH, &more))
        gp_set_measure(doc, &node->keys, GP_KEY_LENGTH, gp_branch_length(node) + more);
}

void gp_dissolve(gp_doc *doc, const bool *dissolved)
{
    assert(!dissolved[0]);
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        assert(node->parent < v);
        if (!dissolved[node->parent])
            continue;
        const gp_node *gone = &doc->nodes[node->parent];
        if (gp_branch_length(gone) != 0)
            gp_branch_extend(doc, node, gone);
        node->parent = gone->parent;
    }
}
