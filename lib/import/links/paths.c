/* Extends the paths of a join through one more table, and merges their rows. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/links/private.h"

gp_chains gp_chain_by_name(const int *name_of, int items, int names)
{
    gp_chains chains = {GP_NEW(int, names), GP_NEW(int, items)};
    for (int name = 0; name < names; name++)
        chains.first[name] = -1;
    for (int i = items - 1; i >= 0; i--)
        if (name_of[i] >= 0) {
            chains.next[i] = chains.first[name_of[i]];
            chains.first[name_of[i]] = i;
        }
    return chains;
}

bool gp_check_site_count(int count, gp_where where, gp_diag *diag)
{
    return count <= GP_MAX_SITES ||
           gp_fail(diag, where, "the rows give more than the limit of %d sites; keep fewer of them",
                   GP_MAX_SITES);
}

/* Adds a copy of a path, or with none a path from the name alone, that goes on to the row. */
static void add_path(gp_paths *to, const int *path, int name, int row)
{
    if (to->count > GP_MAX_SITES)
        return;
    to->items =
        gp_reserve(to->items, &to->capacity, to->count + 1, (size_t)to->width * sizeof(int));
    int *added = to->items + (size_t)to->count++ * (size_t)to->width;
    added[0] = name;
    for (int i = 1; i < to->width - 1; i++)
        added[i] = path ? path[i] : -1;
    added[to->width - 1] = row;
}

static bool add_link(gp_links *links, gp_link link, gp_paths paths, gp_chains rows, gp_diag *diag)
{
    free(rows.first);
    free(rows.next);
    free(links->paths.items);
    links->paths = paths;
    link.columns = GP_NO_COLUMNS;
    links->links[links->link_count++] = link;
    return gp_check_site_count(paths.count, link.table->where, diag);
}

bool gp_link_to_leaves(gp_links *links, gp_table *table, const gp_match *match, gp_diag *diag)
{
    gp_paths paths = {.width = links->link_count + 2};
    gp_chains rows = gp_chain_by_name(match->row_name, table->row_count, links->leaves.count);
    bool *has_path = GP_NEW(bool, links->leaves.count);
    for (int path = 0; path < links->paths.count && paths.count <= GP_MAX_SITES; path++) {
        int name = gp_path_name(links, path);
        has_path[name] = true;
        if (rows.first[name] < 0)
            add_path(&paths, gp_path_at(&links->paths, path), name, -1);
        for (int r = rows.first[name]; r >= 0; r = rows.next[r])
            add_path(&paths, gp_path_at(&links->paths, path), name, r);
    }
    for (int r = 0; r < table->row_count; r++)
        if (match->row_name[r] >= 0 && !has_path[match->row_name[r]])
            add_path(&paths, NULL, match->row_name[r], r);
    free(has_path);
    bool is_part = match->by_rule[GP_RULE_PART] + match->by_rule[GP_RULE_COLUMNS] > 0;
    return add_link(links, (gp_link){table, match->columns[0], .keeps_key = is_part, .parent = -1},
                    paths, rows, diag);
}

typedef struct {
    gp_name_set keys, unknown;
    gp_chains rows;
    gp_paths paths;
    gp_buffer item;
    bool has_lists;
} lookup;

static void follow_key(lookup *l, const int *path, const char *cell)
{
    int key = gp_is_missing(cell) ? gp_name_set_find(&l->keys, GP_RULE_EXACT, cell)
                                  : gp_name_set_find_value(&l->keys, cell);
    for (int r = key < 0 ? -1 : l->rows.first[key]; r >= 0; r = l->rows.next[r])
        add_path(&l->paths, path, path[0], r);
}

static void follow_cell(lookup *l, const int *path, const char *cell)
{
    int before = l->paths.count;
    follow_key(l, path, cell);
    if (l->paths.count > before)
        return;
    for (const char *list = cell; strpbrk(cell, ",;|") && gp_next_listed(&list, &l->item);)
        follow_key(l, path, gp_buffer_text(&l->item));
    l->has_lists |= l->paths.count > before;
    if (l->paths.count > before)
        return;
    add_path(&l->paths, path, path[0], -1);
    if (!gp_is_missing(cell))
        gp_name_set_add(&l->unknown, cell);
}

static bool header_is_a_key(const gp_links *links, const gp_table *table, gp_join_key key)
{
    const char *heading = gp_cell(&table->doubtful_header, key.to);
    for (int path = 0; *heading && path < links->paths.count; path++)
        if (gp_text_is(gp_path_cell(links, path, key.link, key.from), heading))
            return true;
    return false;
}

static void warn_of_unknown(const lookup *l, const gp_table *from, int column,
                            const gp_table *table, int unlocated, gp_diag *diag)
{
    bool is_expected = unlocated == GP_UNLOCATED_KEEP || unlocated == GP_UNLOCATED_DROP;
    gp_listing values = {0};
    for (int i = 0; i < l->unknown.count; i++)
        gp_listing_add(&values, l->unknown.items[i]);
    if (values.count > 0)
        gp_say(diag, is_expected ? GP_NOTE : GP_WARNING, from->where,
               "%s has no row for %d of the values of '%s': %s%s", table->where.file, values.count,
               gp_column_title(from, column), gp_buffer_text(&values.text),
               is_expected ? "" : "; add them");
    gp_buffer_free(&values.text);
}

/* The paths from `first` on that go through the same rows of all but the newest table. */
static int count_branches(const gp_paths *paths, int first)
{
    size_t size = (size_t)(paths->width - 1) * sizeof(int);
    int count = 1;
    while (first + count < paths->count &&
           memcmp(gp_path_at(paths, first), gp_path_at(paths, first + count), size) == 0)
        count++;
    return count;
}

static bool path_agrees(const gp_links *links, int path, gp_join_key second)
{
    const gp_row *row = gp_path_row(links, path, links->link_count - 1);
    const char *cell = gp_path_cell(links, path, second.link, second.from);
    return row && strcasecmp(cell, gp_cell(row, second.to)) == 0;
}

/* Whether the second pair of columns picks just one row wherever the key gives several. */
static bool completes_key(const gp_links *links, gp_join_key second)
{
    for (int first = 0, count; first < links->paths.count; first += count) {
        count = count_branches(&links->paths, first);
        int agreeing = 0;
        for (int path = first; path < first + count; path++)
            agreeing += path_agrees(links, path, second);
        if (count > 1 ? agreeing != 1
                      : agreeing == 0 && gp_path_row(links, first, links->link_count - 1))
            return false;
    }
    return true;
}

static void keep_agreeing(gp_links *links, gp_join_key second)
{
    gp_paths *paths = &links->paths;
    int kept = 0;
    for (int path = 0; path < paths->count; path++)
        if (path_agrees(links, path, second) || !gp_path_row(links, path, links->link_count - 1))
            memmove(paths->items + (size_t)kept++ * (size_t)paths->width,
                    gp_path_at(&links->paths, path), (size_t)paths->width * sizeof(int));
    paths->count = kept;
}

/* A key that leads to several rows may be half of one, as the country is where each country numbers
 * its sites from 1. Another heading that both tables have either completes it, or leaves a doubt.
 */
static bool complete_key(gp_links *links, const gp_table *table, gp_join_key key, gp_diag *diag)
{
    const char *heading = NULL;
    for (gp_join_key second = {.link = key.link}; second.to < table->column_count; second.to++) {
        second.from = gp_column_in_both(links, table, key, second.to);
        if (second.from < 0)
            continue;
        heading = table->names[second.to];
        if (completes_key(links, second)) {
            keep_agreeing(links, second);
            return gp_say(diag, key.is_given ? GP_WARNING : GP_GUESS, table->where,
                          "of the rows with a leaf's '%s', only that with its '%s' is "
                          "taken; rename the second column to take all",
                          table->names[key.to], heading);
        }
    }
    return !heading || key.is_given ||
           gp_guess(diag, table->where,
                    "leaves get every row that has their '%s', whatever its '%s'; make those "
                    "values agree with %s, or confirm this with --join",
                    table->names[key.to], heading, links->links[key.link].table->where.file);
}

bool gp_link_to_table(gp_links *links, gp_table *table, gp_join_key key,
                      const gp_import_options *options, gp_diag *diag)
{
    if (header_is_a_key(links, table, key))
        gp_header_to_row(table);
    lookup l = {.paths.width = links->link_count + 2};
    int *row_key = GP_NEW(int, table->row_count);
    for (int r = 0; r < table->row_count; r++) {
        const char *cell = gp_cell(&table->rows[r], key.to);
        row_key[r] = *cell && !table->rows[r].is_comment ? gp_name_set_add(&l.keys, cell) : -1;
    }
    l.rows = gp_chain_by_name(row_key, table->row_count, l.keys.count);
    free(row_key);
    for (int path = 0; path < links->paths.count && l.paths.count <= GP_MAX_SITES; path++)
        follow_cell(&l, gp_path_at(&links->paths, path),
                    gp_path_cell(links, path, key.link, key.from));
    warn_of_unknown(&l, links->links[key.link].table, key.from, table, options->unlocated, diag);
    gp_name_set_free(&l.keys);
    gp_name_set_free(&l.unknown);
    gp_buffer_free(&l.item);
    bool has_branched = l.paths.count > links->paths.count && !l.has_lists;
    gp_link link = {table,
                    key.to,
                    .keeps_key = l.has_lists,
                    .parent = key.link,
                    .from = key.from,
                    .is_given = key.is_given,
                    .is_guess = !key.is_certain};
    return add_link(links, link, l.paths, l.rows, diag) &&
           (!has_branched || complete_key(links, table, key, diag));
}

static bool fits_into(const gp_links *links, int link, int column, int target)
{
    for (int path = 0; path < links->paths.count; path++) {
        const char *cell = gp_path_cell(links, path, link, column);
        const char *old = gp_cell(&links->merged.rows[path], target);
        if (!gp_is_missing(cell) && !gp_is_missing(old) && !gp_text_is(cell, old))
            return false;
    }
    return true;
}

static void merge_column(gp_links *links, int link, int column)
{
    gp_table *merged = &links->merged;
    const char *name = links->links[link].table->names[column];
    int target = 0;
    while (target < merged->column_count && !(*name && gp_text_is(merged->names[target], name) &&
                                              fits_into(links, link, column, target)))
        target++;
    if (target == merged->column_count)
        gp_table_add_column(merged, name);
    for (int path = 0; path < links->paths.count; path++) {
        const char *cell = gp_path_cell(links, path, link, column);
        if (*cell && gp_is_missing(gp_cell(&merged->rows[path], target)))
            merged->rows[path].cells[target] = cell;
    }
}

void gp_links_merge(gp_links *links)
{
    int width = 0;
    for (int link = 0; link < links->link_count; link++)
        width += links->links[link].table->column_count;
    links->merged = (gp_table){.where = links->links[0].table->where, .has_header = true};
    for (int path = 0; path < links->paths.count; path++) {
        const gp_row *first = gp_path_row(links, path, 0);
        gp_table_add_row(&links->merged, width, first ? first->line : 0);
    }
    for (int i = 0; i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        for (int c = 0; c < link->table->column_count; c++)
            if ((c != link->key || link->keeps_key) && !gp_columns_role(&link->columns, c) &&
                !gp_column_holds_row_numbers(link->table, c))
                merge_column(links, i, c);
    }
}
