/* Puts a document's nodes in preorder and derives the fields that depend on it. */
#include "model/doc.h"

#include <stdlib.h>

/* Lists the nodes below root in preorder and returns their number. Siblings come in the order
 * of `sequence`, which holds every node, or by index if it is NULL. */
static int list_preorder(const gp_doc *doc, int root, const int *sequence, int *order)
{
    /* Links hold index + 1, so that zero is none. */
    int *first_child = GP_NEW(int, doc->node_count), *next = GP_NEW(int, doc->node_count);
    for (int i = doc->node_count - 1; i >= 0; i--) {
        int v = sequence ? sequence[i] : i, parent = doc->nodes[v].parent;
        if (parent >= 0) {
            next[v] = first_child[parent];
            first_child[parent] = v + 1;
        }
    }
    int count = 0;
    for (int v = root; v >= 0;) {
        order[count++] = v;
        if (first_child[v]) {
            v = first_child[v] - 1;
            continue;
        }
        while (v != root && !next[v])
            v = doc->nodes[v].parent;
        v = next[v] - 1;
    }
    free(first_child);
    free(next);
    return count;
}

static void renumber_samples(gp_site *samples, int count, const int *index)
{
    for (gp_site *sample = samples; count-- > 0; sample++)
        sample->node = sample->removed ? -1 : index[sample->node];
}

static void unmap_outside_sites(gp_doc *doc)
{
    for (int s = 0; s < doc->marker_count; s++) {
        gp_site *site = &doc->sites[s];
        if (site->is_outside && !site->removed)
            *gp_doc_add_unmapped(doc, site->node) = *site;
        site->removed |= site->is_outside;
    }
}

/* Keeps the listed nodes, in that order, and whatever refers to them. */
static void renumber(gp_doc *doc, const int *order, int count)
{
    int *index = GP_NEW(int, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        index[v] = -1;
    bool is_in_order = true; /* then no node moves to the right, and none needs a copy */
    for (int i = 1; i < count; i++)
        is_in_order &= order[i - 1] < order[i];
    gp_node *nodes = is_in_order ? doc->nodes : GP_NEW(gp_node, count);
    for (int i = 0; i < count; i++) {
        index[order[i]] = i;
        nodes[i] = doc->nodes[order[i]];
        nodes[i].parent = i == 0 ? -1 : index[nodes[i].parent];
    }
    if (!is_in_order)
        free(doc->nodes);
    doc->nodes = nodes;
    doc->node_count = doc->node_capacity = count;

    renumber_samples(doc->sites, doc->marker_count, index);
    renumber_samples(doc->unmapped, doc->unmapped_count, index);
    int kept = 0;
    for (int c = 0; c < doc->constraint_count; c++) {
        doc->constraints[c].node = index[doc->constraints[c].node];
        if (doc->constraints[c].node >= 0 && !doc->constraints[c].removed)
            doc->constraints[kept++] = doc->constraints[c];
    }
    doc->constraint_count = kept;
    free(index);
}

/* Counts each leaf's samples, and says where those of each node will start. */
static void count_own_samples(gp_doc *doc)
{
    for (int s = 0; s < doc->marker_count; s++) {
        const gp_site *site = &doc->sites[s];
        if (site->node >= 0) {
            doc->nodes[site->node].leader_site_count += !site->leaderless;
            doc->nodes[site->node].leaderless_count += site->leaderless;
        }
    }
    for (int u = 0; u < doc->unmapped_count; u++)
        if (doc->unmapped[u].node >= 0)
            doc->nodes[doc->unmapped[u].node].unmapped_count++;
    int placed = 0;
    for (int v = 0; v < doc->node_count; v++) {
        doc->nodes[v].first_site = placed;
        placed += doc->nodes[v].leader_site_count;
    }
    for (int v = 0; v < doc->node_count; v++) {
        doc->nodes[v].first_leaderless = placed;
        placed += doc->nodes[v].leaderless_count;
    }
    for (int v = 0; v < doc->node_count; v++) {
        doc->nodes[v].first_unmapped = placed;
        placed += doc->nodes[v].unmapped_count;
    }
}

static void count_subtrees(gp_doc *doc)
{
    int leaves = 0;
    doc->leaves = gp_resize(doc->leaves, (size_t)doc->node_count, sizeof *doc->leaves);
    for (int v = 0; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v];
        node->end = v + 1;
        node->first_leaf = leaves;
        node->leaf_count = node->is_leaf;
        node->child_count = node->leader_site_count = node->leaderless_count =
            node->unmapped_count = 0;
        if (node->is_leaf)
            doc->leaves[leaves++] = v;
    }
    doc->leaf_count = leaves;
    count_own_samples(doc);
    for (int v = doc->node_count - 1; v > 0; v--) {
        gp_node *node = &doc->nodes[v], *parent = &doc->nodes[node->parent];
        parent->end = GP_MAX(parent->end, node->end);
        parent->child_count++;
        parent->leaf_count += node->leaf_count;
        parent->leader_site_count += node->leader_site_count;
        parent->leaderless_count += node->leaderless_count;
        parent->unmapped_count += node->unmapped_count;
    }
}

/* Sorts the sites by leaf, the leaderless last; those of one leaf keep their order. */
static void sort_sites(gp_doc *doc)
{
    int kept = gp_node_marker_count(&doc->nodes[0]);
    int *placed = GP_NEW(int, 2 * doc->node_count); /* by node, and by whether leaderless */
    gp_site *sites = GP_NEW(gp_site, kept);
    for (int s = 0; s < doc->marker_count; s++) {
        gp_site site = doc->sites[s];
        if (site.node < 0)
            continue;
        const gp_node *leaf = &doc->nodes[site.node];
        int first = site.leaderless ? leaf->first_leaderless : leaf->first_site;
        site.leaf = leaf->first_leaf;
        sites[first + placed[2 * site.node + site.leaderless]++] = site;
    }
    free(doc->sites);
    doc->sites = sites;
    doc->leader_site_count = doc->nodes[0].leader_site_count;
    doc->marker_count = doc->site_capacity = kept;
    free(placed);
}

/* After sort_sites. Within a leaf, those outside the map come before those with no site. */
static void sort_unmapped(gp_doc *doc)
{
    if (doc->unmapped_count == 0)
        return;
    int kept = doc->nodes[0].unmapped_count, *placed = GP_NEW(int, doc->node_count);
    gp_site *sorted = GP_NEW(gp_site, kept);
    for (int outside = 1; outside >= 0; outside--)
        for (int u = 0; u < doc->unmapped_count; u++) {
            gp_site sample = doc->unmapped[u];
            if (sample.node < 0 || sample.is_outside != outside)
                continue;
            const gp_node *leaf = &doc->nodes[sample.node];
            sample.leaf = leaf->first_leaf;
            sorted[leaf->first_unmapped - doc->marker_count + placed[sample.node]++] = sample;
        }
    free(doc->unmapped);
    doc->unmapped = sorted;
    doc->unmapped_count = doc->unmapped_capacity = kept;
    free(placed);
}

static void spread_constraints(gp_doc *doc)
{
    for (int v = 0; v < doc->node_count; v++) {
        doc->nodes[v].fixed = false;
        doc->nodes[v].lowest = 0;
        doc->nodes[v].highest = doc->leaf_count - 1;
    }
    for (int c = 0; c < doc->constraint_count; c++) {
        const gp_constraint *constraint = &doc->constraints[c];
        gp_node *node = &doc->nodes[constraint->node];
        if (constraint->is_fix) {
            node->fixed = true;
        } else {
            node->lowest = GP_MAX(node->lowest, constraint->from);
            node->highest = GP_MIN(node->highest, constraint->to);
        }
    }
    for (int v = 1; v < doc->node_count; v++) {
        gp_node *node = &doc->nodes[v], *parent = &doc->nodes[node->parent];
        node->lowest = GP_MAX(node->lowest, parent->lowest);
        node->highest = GP_MIN(node->highest, parent->highest);
    }
}

static void adopt_order(gp_doc *doc, const int *order, int count)
{
    unmap_outside_sites(doc);
    renumber(doc, order, count);
    count_subtrees(doc);
    sort_sites(doc);
    sort_unmapped(doc);
    spread_constraints(doc);
}

/* Names a node on a cycle, given that the listed nodes are not all there are. */
static bool fail_on_cycle(const gp_doc *doc, const int *order, int count, gp_diag *diag)
{
    bool *seen = GP_NEW(bool, doc->node_count);
    for (int i = 0; i < count; i++)
        seen[order[i]] = true;
    int v = 0;
    while (seen[v])
        v++;
    for (; !seen[v]; v = doc->nodes[v].parent)
        seen[v] = true;
    free(seen);
    return gp_fail(diag, gp_doc_where(doc, doc->nodes[v].line),
                   "node '%s' is its own ancestor, so the tree has a cycle; correct its parent "
                   "(the root's is '-')",
                   doc->nodes[v].id);
}

/* Sets *root to -1 if there is none. */
static bool find_root(const gp_doc *doc, int *root, gp_diag *diag)
{
    *root = -1;
    for (int v = 0; v < doc->node_count; v++) {
        if (doc->nodes[v].parent >= 0)
            continue;
        if (*root >= 0)
            return gp_fail(diag, gp_doc_where(doc, doc->nodes[v].line),
                           "'%s' is a second root beside '%s'; give one of them a parent",
                           doc->nodes[v].id, doc->nodes[*root].id);
        *root = v;
    }
    return true;
}

/* Takes removed subtrees and nodes with no leaf out of a preorder list; returns its new length. */
static int prune(gp_doc *doc, int *order, int count, int *leaves)
{
    for (int i = 1; i < count; i++)
        doc->nodes[order[i]].removed |= doc->nodes[doc->nodes[order[i]].parent].removed;
    bool *alive = GP_NEW(bool, doc->node_count);
    *leaves = 0;
    for (int i = count - 1; i >= 0; i--) {
        const gp_node *node = &doc->nodes[order[i]];
        if (node->is_leaf && !node->removed) {
            alive[order[i]] = true;
            ++*leaves;
        }
        if (i > 0 && alive[order[i]])
            alive[node->parent] = true;
    }
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (alive[order[i]])
            order[kept++] = order[i];
    free(alive);
    return kept;
}

static bool index_from(gp_doc *doc, int root, int *order, gp_diag *diag)
{
    int leaves, count = root < 0 ? 0 : list_preorder(doc, root, NULL, order);
    if (count < doc->node_count)
        return fail_on_cycle(doc, order, count, diag);
    count = prune(doc, order, count, &leaves);
    if (count == 0)
        return gp_fail(diag, doc->where, "the tree has no leaves; keep at least one");
    if (leaves > GP_MAX_LEAVES)
        return gp_fail(diag, doc->where, "the tree has %d leaves and the limit is %d; split it",
                       leaves, GP_MAX_LEAVES);
    adopt_order(doc, order, count);
    return true;
}

bool gp_doc_index(gp_doc *doc, gp_diag *diag)
{
    int root, *order = GP_NEW(int, doc->node_count);
    bool ok = find_root(doc, &root, diag) && index_from(doc, root, order, diag);
    free(order);
    return ok;
}

void gp_doc_reorder(gp_doc *doc, const int *position)
{
    /* Siblings compare as any of their leaves do: sort all nodes by that of the first. */
    int *start = GP_NEW(int, doc->leaf_count + 1);
    int *sequence = GP_NEW(int, doc->node_count), *order = GP_NEW(int, doc->node_count);
    for (int v = 0; v < doc->node_count; v++)
        start[position[doc->nodes[v].first_leaf] + 1]++;
    for (int j = 0; j < doc->leaf_count; j++)
        start[j + 1] += start[j];
    for (int v = 0; v < doc->node_count; v++)
        sequence[start[position[doc->nodes[v].first_leaf]]++] = v;
    adopt_order(doc, order, list_preorder(doc, 0, sequence, order));
    doc->result_count = 0;
    free(start);
    free(sequence);
    free(order);
}
