/* The probabilities of ancestors' states, and the samples' proportions of ancestry. */
#include "analysis/findings/readers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/fields.h"
#include "base/value.h"
#include "base/words.h"
#include "edit/lookup.h"
#include "model/samples.h"

enum { MOST_COLUMNS = 2000 };

/* By how much a row may miss its sum, as it does if it is rounded to two decimals: once, and for
 * each column. */
static const double SLACK = 0.011, SLACK_PER_COLUMN = 0.005, MOST_SLACK = 0.05;

/* The columns of a table of proportions: their keys, and the names that they are shown by. */
typedef struct {
    const char **keys, **names;
    int count;
    gp_names seen;
} columns;

static columns no_columns(gp_arena *arena)
{
    return (columns){GP_ARENA_NEW(arena, const char *, MOST_COLUMNS),
                     .names = GP_ARENA_NEW(arena, const char *, MOST_COLUMNS)};
}

/* Returns its index, or -1 if there are too many. */
static int add_column(columns *c, const char *key, const char *name)
{
    if (gp_names_find(&c->seen, key) < 0 && c->count < MOST_COLUMNS) {
        *gp_names_enter(&c->seen, key) = c->count;
        c->keys[c->count] = key;
        c->names[c->count++] = name;
    }
    return gp_names_find(&c->seen, key);
}

/* Those that start with the stem, and go on with a separator or a number: Q1 or host_bat. */
static void add_columns_of_stem(columns *c, const gp_keys *keys, const char *stem)
{
    GP_EACH (key, keys->items, keys->count) {
        const char *rest = gp_text_after(key->name, stem);
        if (!rest || !*rest || !gp_is_number(key->value))
            continue;
        bool is_statistic =
            gp_word_in(rest + 1, "prob|rate|entropy|_lat|_lon") || strstr(rest, "rate_");
        if (!rest[strspn(rest, "0123456789")])
            add_column(c, key->name, key->name);
        else if (strchr("_.", *rest) && rest[1] && !is_statistic)
            add_column(c, key->name, rest + 1);
    }
}

static void add_listed_columns(columns *c, const char *list, gp_arena *arena)
{
    int count;
    const char **items = gp_list_items(list, GP_QUOTED_ITEMS, &count, arena);
    for (int i = 0; i < count; i++)
        add_column(c, items[i], items[i]);
}

static double slack_for(int count)
{
    return fmin(MOST_SLACK, SLACK + SLACK_PER_COLUMN * count);
}

typedef struct {
    const char *const *cells; /* NULL for an empty one */
    const char *owner;
    gp_where where;
} cell_row;

/* A row adds up to 1 or to 100. It is NULL if all its cells are empty. */
static bool read_row(const columns *c, cell_row row, float **shares, gp_arena *arena, gp_diag *diag)
{
    double sum = 0, value;
    *shares = NULL;
    for (int i = 0; i < c->count; i++) {
        const char *cell = row.cells[i];
        if (!cell || gp_is_missing(cell))
            continue;
        bool is_number = gp_value_number(cell, '.', &value) || gp_value_number(cell, ',', &value);
        if (!is_number || value < 0 || value > 1e6)
            return gp_fail(
                diag, row.where,
                "'%s' in '%s' of '%s' is no proportion; give a number from 0 to 1, or a percentage",
                cell, c->keys[i], row.owner);
        *shares = *shares ? *shares : GP_ARENA_NEW(arena, float, c->count);
        (*shares)[i] = (float)value;
        sum += value;
    }
    if (*shares && fmin(fabs(sum - 1), fabs(sum / 100 - 1)) > slack_for(c->count))
        return gp_fail(diag, row.where,
                       "the proportions of '%s' add up to %s, and not to 1 or 100; name all their "
                       "columns and no other",
                       row.owner, gp_format_real(sum, 3).text);
    for (int i = 0; *shares && i < c->count; i++)
        (*shares)[i] /= (float)sum;
    return true;
}

static void add_sample_columns(const gp_doc *doc, columns *c, const char *stem)
{
    for (int s = 0; s < gp_sample_count(doc) && c->count == 0; s++) {
        add_columns_of_stem(c, &gp_sample_at(doc, s)->keys, stem);
        add_columns_of_stem(c, &doc->nodes[gp_sample_at(doc, s)->node].keys, stem);
    }
}

bool gp_read_shares(const gp_doc *doc, const char *keys, gp_proportions *shares, gp_arena *arena,
                    gp_diag *diag)
{
    columns c = no_columns(arena);
    if (!strchr(keys, ','))
        add_sample_columns(doc, &c, keys);
    if (c.count == 0)
        add_listed_columns(&c, keys, arena);
    gp_names_free(&c.seen);
    *shares = (gp_proportions){"Shares", c.names, c.count,
                               GP_ARENA_NEW(arena, float *, gp_sample_count(doc))};
    const char **cells = GP_ARENA_NEW(arena, const char *, c.count);
    for (int i = 0; i < c.count; i++)
        if (!gp_lookup_key(doc, c.keys[i], diag))
            return false;
    for (int s = 0; s < gp_sample_count(doc); s++) {
        const gp_site *sample = gp_sample_at(doc, s);
        for (int i = 0; i < c.count; i++)
            cells[i] = gp_sample_value(doc, sample, c.keys[i]);
        cell_row row = {cells, gp_site_origin(doc, sample), gp_doc_where(doc, sample->line)};
        if (!read_row(&c, row, &shares->rows[s], arena, diag))
            return false;
    }
    return true;
}

/* BEAST's lists of states and of their probabilities. Auspice's leave out the least likely. */
static bool read_list(const gp_doc *doc, int v, const char *const lists[2], columns *c,
                      float **shares, gp_arena *arena, gp_diag *diag)
{
    const gp_node *node = &doc->nodes[v];
    const char *set = gp_keys_get(&node->keys, lists[0]),
               *odds = gp_keys_get(&node->keys, lists[1]);
    if (!set || !odds || !gp_is_ancestor(node))
        return true;
    int count, numbers;
    const char **names = gp_list_items(set, GP_QUOTED_ITEMS, &count, arena);
    const double *values = gp_list_numbers(odds, &numbers, arena);
    gp_where where = gp_doc_where(doc, node->line);
    if (!values || numbers != count)
        return gp_fail(diag, where,
                       "the node '%s' has %d states in '%s', but not as many numbers in '%s'; "
                       "annotate the tree again",
                       node->id, count, lists[0], lists[1]);
    double sum = 0;
    for (int i = 0; i < count; i++) {
        int column = add_column(c, names[i], names[i]);
        sum += fabs(values[i]);
        if (shares && column >= 0) {
            *shares = *shares ? *shares : GP_ARENA_NEW(arena, float, c->count);
            (*shares)[column] += (float)fabs(values[i]);
        }
    }
    for (int i = 0; shares && *shares && sum > 1 && i < c->count; i++)
        (*shares)[i] /= (float)sum;
    return sum <= 1 + slack_for(count) ||
           gp_fail(
               diag, where,
               "the probabilities in '%s' of the node '%s' add up to %s; annotate the tree again",
               lists[1], node->id, gp_format_real(sum, 3).text);
}

/* The first pass finds the states, and the second fills in their rows. */
static bool read_lists(const gp_doc *doc, const char *key, columns *c, float **rows,
                       gp_arena *arena, gp_diag *diag)
{
    const char *lists[] = {gp_arena_format(arena, "%s" GP_KEY_END_STATES, key),
                           gp_arena_format(arena, "%s" GP_KEY_END_ODDS, key)};
    for (int pass = 0; pass < 2; pass++)
        for (int v = 0; v < doc->node_count; v++)
            if (!read_list(doc, v, lists, c, pass > 0 ? &rows[v] : NULL, arena, diag))
                return false;
    return true;
}

/* A table with a column for each state, as PastML's is: the user's keys of an ancestor that hold
 * numbers from 0 to 1, if the samples have one of them as their state. */
static void add_columns_of_states(const gp_doc *doc, columns *c, const char *key)
{
    const gp_keys *keys = &gp_typical_ancestor(doc)->keys;
    double value;
    bool is_named = false;
    for (int s = 0; s < gp_sample_count(doc) && !is_named; s++) {
        const char *state = gp_sample_value(doc, gp_sample_at(doc, s), key);
        is_named = state && gp_keys_get_real(keys, state, &value);
    }
    for (const gp_key *k = keys->items; is_named && k < keys->items + keys->count; k++) {
        bool is_state = gp_meaning_of(k->name).subject == GP_OF_NODE || strlen(k->name) == 1;
        if (is_state && gp_parse_real(k->value, &value) && value >= 0 && value <= 1)
            add_column(c, k->name, k->name);
    }
}

static bool read_columns(const gp_doc *doc, const char *keys, columns *c, float **rows,
                         gp_arena *arena, gp_diag *diag)
{
    if (strchr(keys, ','))
        add_listed_columns(c, keys, arena);
    else
        add_columns_of_stem(c, &gp_typical_ancestor(doc)->keys, keys);
    if (c->count == 0)
        add_columns_of_states(doc, c, keys);
    const char **cells = GP_ARENA_NEW(arena, const char *, c->count);
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        for (int i = 0; i < c->count; i++)
            cells[i] = gp_is_ancestor(node) ? gp_value_in(&node->keys, c->keys[i]) : NULL;
        if (!read_row(c, (cell_row){cells, gp_node_label(node), gp_doc_where(doc, node->line)},
                      &rows[v], arena, diag))
            return false;
    }
    return true;
}

bool gp_read_states(const gp_doc *doc, const char *keys, gp_proportions *states, gp_arena *arena,
                    gp_diag *diag)
{
    columns c = no_columns(arena);
    float **rows = GP_ARENA_NEW(arena, float *, doc->node_count);
    bool ok = read_lists(doc, keys, &c, rows, arena, diag) &&
              (c.count > 0 || read_columns(doc, keys, &c, rows, arena, diag));
    gp_names_free(&c.seen);
    *states = (gp_proportions){strchr(keys, ',') ? "Ancestors" : keys, c.names, c.count, rows};
    for (int v = 0; ok && v < doc->node_count; v++)
        if (rows[v])
            return true;
    bool has_state = gp_value_in(&gp_typical_ancestor(doc)->keys, keys);
    return ok && gp_fail(diag, doc->where, "no ancestor has probabilities for '%s'; %s", keys,
                         has_state ? "they have one state each, which --color-by shows"
                                   : "give a tree from BEAST or Nextstrain that has them, or a "
                                     "table with a row for each node and a column for each state");
}
