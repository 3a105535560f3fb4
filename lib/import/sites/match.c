#include "import/sites/match.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/words.h"
#include "import/tables/columns.h"

enum { AMBIGUOUS = GP_MAX_NODES, MOST_COMPARED = 20000 };

typedef struct {
    const gp_doc *doc;
    const gp_table *table;
    gp_names exact, loose; /* to the first leaf of a name, or AMBIGUOUS */
    gp_names inner;        /* the names and codes of inner nodes */
    gp_arena arena;
    gp_buffer folded;
} matcher;

/* The rows that one column gives to the leaves. */
typedef struct {
    int column, leaves;
    int *row_node;
} trial;

static void enter_folded(matcher *m, gp_names *names, const char *name, int node)
{
    gp_fold(name, &m->folded);
    const char *folded = gp_buffer_text(&m->folded);
    int *entry =
        gp_names_enter(names, gp_text_is(folded, name) ? name : gp_arena_copy(&m->arena, folded));
    *entry = *entry < 0 || *entry == node ? node : AMBIGUOUS;
}

static void enter_loosely(matcher *m, gp_names *names, const char *name, int node)
{
    enter_folded(m, names, name, node);
    for (const char *open = name; (open = strchr(open, '['));) {
        size_t length = strcspn(++open, "[]");
        if (length > 0 && open[length] == ']')
            enter_folded(m, names, gp_arena_slice(&m->arena, open, length), node);
    }
}

static void index_nodes(matcher *m, int *namesake)
{
    for (int v = m->doc->node_count - 1; v >= 0; v--) {
        const gp_node *node = &m->doc->nodes[v];
        const char *label = gp_keys_get(&node->keys, "label");
        namesake[v] = -1;
        if (!node->is_leaf && label)
            enter_loosely(m, &m->inner, label, v);
        if (node->is_leaf && *gp_node_label(node)) {
            int *first = gp_names_enter(&m->exact, gp_node_label(node));
            namesake[v] = *first;
            *first = v;
        }
    }
    for (int v = 0; v < m->doc->node_count; v++) {
        const char *name = gp_node_label(&m->doc->nodes[v]);
        if (m->doc->nodes[v].is_leaf && gp_names_find(&m->exact, name) == v)
            enter_loosely(m, &m->loose, name, v);
    }
}

/* A loose match holds only if no other spelling in the column claims the same leaf. */
static trial try_column(matcher *m, int column)
{
    const gp_table *table = m->table;
    trial t = {.column = column, .row_node = GP_NEW(int, table->row_count)};
    const char **spelling = GP_NEW(const char *, m->doc->node_count);
    bool *contested = GP_NEW(bool, m->doc->node_count), *loose = GP_NEW(bool, table->row_count);
    for (int r = 0; r < table->row_count; r++) {
        const char *name = gp_cell(&table->rows[r], column);
        int node = gp_names_find(&m->exact, name);
        loose[r] = node < 0;
        if (loose[r] && *name)
            node = gp_names_find(&m->loose, gp_fold(name, &m->folded));
        if (node == AMBIGUOUS || (table->rows[r].is_comment && column > 0))
            node = -1;
        t.row_node[r] = node;
        if (node >= 0 && !spelling[node]) {
            spelling[node] = name;
            t.leaves++;
        }
        if (node >= 0)
            contested[node] |= !gp_text_is(spelling[node], name);
    }
    for (int r = 0; r < table->row_count; r++)
        if (t.row_node[r] >= 0 && loose[r] && contested[t.row_node[r]])
            t.row_node[r] = -1;
    free(spelling);
    free(contested);
    free(loose);
    return t;
}

static bool holds_coordinates(const gp_table *table, int column)
{
    const char *name = table->names[column];
    return (table->has_geometry && column < GP_GEOMETRY_COLUMNS) ||
           gp_axis_name_rank(name, GP_X) > 1 || gp_axis_name_rank(name, GP_Y) > 1;
}

/* Columns are tried from the likeliest heading down, and unnamed ones such as row numbers last. */
static int precedence(const gp_table *table, int column)
{
    return *table->names[column] ? 1 + gp_id_name_rank(table->names[column]) : 0;
}

/* A column displaces one with a likelier heading only by matching clearly more leaves. */
static trial best_column(matcher *m)
{
    trial best = {.column = -1};
    for (int level = 3; level >= 0; level--)
        for (int c = 0; c < m->table->column_count && (size_t)best.leaves < m->exact.count; c++) {
            if (precedence(m->table, c) != level || holds_coordinates(m->table, c))
                continue;
            trial t = try_column(m, c);
            bool likelier = best.column >= 0 && precedence(m->table, best.column) > level;
            bool better = best.column < 0 || t.leaves > (likelier ? 1.5 : 1) * best.leaves;
            free(better ? best.row_node : t.row_node);
            if (better)
                best = t;
        }
    return best;
}

/* The name of the most similar leaf that has no row, or NULL if none is near. */
static const char *near_miss(matcher *m, const char *name, const bool *has_row)
{
    const char *folded = gp_arena_copy(&m->arena, gp_fold(name, &m->folded)), *nearest = NULL;
    double least = GP_TEXT_NEAR;
    for (int v = 0, compared = 0; v < m->doc->node_count && compared < MOST_COMPARED; v++) {
        if (!m->doc->nodes[v].is_leaf || has_row[v])
            continue;
        const char *leaf = gp_node_label(&m->doc->nodes[v]);
        double distance = gp_text_difference(folded, gp_fold(leaf, &m->folded));
        compared++;
        if (distance < least) {
            least = distance;
            nearest = leaf;
        }
    }
    return nearest;
}

typedef struct {
    gp_listing names;
    int inner;      /* rows about inner nodes, which are not among the names */
    gp_where first; /* of any such row */
} strays;

static strays list_strays(matcher *m, const gp_match *match)
{
    const gp_table *table = m->table;
    strays found = {0};
    gp_names seen = {0};
    bool *has_row = GP_NEW(bool, m->doc->node_count);
    for (int r = 0; r < table->row_count; r++)
        for (int v = match->row_node[r]; v >= 0 && !has_row[v]; v = match->namesake[v])
            has_row[v] = true;
    for (int r = 0; r < table->row_count; r++) {
        const gp_row *row = &table->rows[r];
        const char *name = gp_cell(row, match->column);
        /* A lone cell is a note below the table. */
        if (match->row_node[r] >= 0 || row->is_comment || row->count < 2 ||
            ++*gp_names_enter(&seen, name) > 0)
            continue;
        if (!found.first.file)
            found.first = gp_row_where(table, row);
        if (gp_names_find(&m->inner, gp_fold(name, &m->folded)) >= 0) {
            found.inner++;
        } else if (gp_listing_add(&found.names, name)) {
            const char *near = near_miss(m, name, has_row);
            if (near)
                gp_buffer_format(&found.names.text, " (is it the leaf '%s'?)", near);
        }
    }
    gp_names_free(&seen);
    free(has_row);
    return found;
}

static bool fail_as_disjoint(matcher *m, const gp_match *match, const strays *found, gp_diag *diag)
{
    gp_listing leaves = {0};
    for (int v = 0; v < m->doc->node_count; v++)
        if (m->doc->nodes[v].is_leaf)
            gp_listing_add(&leaves, gp_node_label(&m->doc->nodes[v]));
    gp_fail(diag, m->table->where,
            "the tree and the table have no name in common: the leaves are %s, and column '%s' has "
            "%s; use the same names, or choose a column with --id-column",
            gp_buffer_text(&leaves.text), gp_column_title(m->table, match->column, &m->arena),
            found->names.count > 0 ? gp_buffer_text(&found->names.text) : "no leaf's name");
    gp_buffer_free(&leaves.text);
    return false;
}

static bool report(matcher *m, const gp_match *match, gp_diag *diag)
{
    bool any = false;
    for (int r = 0; r < m->table->row_count; r++)
        any |= match->row_node[r] >= 0;
    strays found = list_strays(m, match);
    if (!any)
        fail_as_disjoint(m, match, &found, diag);
    if (found.names.count > 0)
        gp_warn(diag, found.first, "%d %s no leaf and %s left out: %s; check the spelling",
                found.names.count, found.names.count == 1 ? "name matches" : "names match",
                found.names.count == 1 ? "is" : "are", gp_buffer_text(&found.names.text));
    if (found.inner > 0)
        gp_warn(diag, found.first,
                "the rows of %d inner node%s are left out; only leaves have sites", found.inner,
                found.inner == 1 ? "" : "s");
    gp_buffer_free(&found.names.text);
    return any;
}

bool gp_match_rows(const gp_doc *doc, const gp_table *table, const gp_import_options *options,
                   gp_match *match, gp_diag *diag)
{
    *match = (gp_match){.namesake = GP_NEW(int, doc->node_count)};
    if (options->id_column &&
        !gp_column_find(table, "--id-column", options->id_column, &match->column, diag))
        return false;
    matcher m = {.doc = doc, .table = table};
    index_nodes(&m, match->namesake);
    trial best = options->id_column ? try_column(&m, match->column) : best_column(&m);
    match->column = best.column;
    match->row_node = best.row_node;
    bool ok = best.column >= 0 ? report(&m, match, diag)
                               : gp_fail(diag, table->where,
                                         "the tree and the table have no name in common; give "
                                         "the leaves names, and the table a column of them");
    gp_names_free(&m.exact);
    gp_names_free(&m.loose);
    gp_names_free(&m.inner);
    gp_arena_free(&m.arena);
    gp_buffer_free(&m.folded);
    return ok;
}

void gp_match_free(gp_match *match)
{
    free(match->row_node);
    free(match->namesake);
}
