/* Columns that two joined tables both have, besides the key. */
#include <stdlib.h>

#include "base/value.h"
#include "base/words.h"
#include "import/checks/private.h"
#include "import/links/keys.h"

enum { SAMPLED_PATHS = 200 };

/* How a column of a later table compares with one of an earlier table, along the paths. */
typedef struct {
    int link, from, later, to;
    int both, differing;
    int elsewhere; /* differing values that another row of the later table has */
    bool is_key;   /* the later table has no value twice */
} comparison;

static const char *cell_of(const gp_links *links, int path, int link, int column)
{
    const gp_row *row = gp_path_row(links, path, link);
    return row && !gp_is_missing(gp_cell(row, column)) ? gp_cell(row, column) : NULL;
}

static int find_value(gp_name_set *values, const char *cell)
{
    int value = gp_name_set_find(values, GP_RULE_EXACT, cell);
    return value >= 0 ? value
                      : gp_name_set_find(
                            values, gp_is_number(cell) ? GP_RULE_NUMBER : GP_RULE_FOLDED, cell);
}

/* Returns whether no value comes twice. */
static bool list_values(const gp_table *table, int column, gp_name_set *values)
{
    int filled = 0;
    GP_EACH_ROW (table, row)
        if (!row->is_comment && !gp_is_missing(gp_cell(row, column))) {
            gp_name_set_add(values, gp_cell(row, column));
            filled++;
        }
    return filled == values->count;
}

/* Whether the path has two values that differ, of which the earlier is in another row. */
static bool is_elsewhere(const gp_links *links, int path, const comparison *c, gp_name_set *values)
{
    const char *a = cell_of(links, path, c->link, c->from),
               *b = cell_of(links, path, c->later, c->to);
    int value = a && b && !gp_text_is(a, b) ? find_value(values, a) : -1;
    return value >= 0 && !gp_text_is(values->items[value], b);
}

static void compare(const gp_links *links, comparison *c, gp_name_set *values)
{
    for (int path = 0; path < links->paths.count; path += 1 + links->paths.count / SAMPLED_PATHS) {
        const char *a = cell_of(links, path, c->link, c->from),
                   *b = cell_of(links, path, c->later, c->to);
        if (!a || !b)
            continue;
        c->both++;
        c->elsewhere += is_elsewhere(links, path, c, values);
        c->differing += find_value(values, a) != find_value(values, b);
    }
}

/* Each table may have such a column of its own. */
static bool numbers_rows(const gp_table *table, int column)
{
    return gp_word_in(gp_squeeze(table->names[column]).text,
                      "id|no|nr|n|num|number|row|rowid|index|idx|fid|oid|objectid|record|recordid|"
                      "serial|pk|key") ||
           gp_column_counts_rows(table, column);
}

static bool may_be_serial(const gp_link *link)
{
    return numbers_rows(link->table, link->key) ||
           gp_column_is_mostly(link->table, link->key, gp_is_number);
}

static bool could_tell(const gp_link *link, int column)
{
    return column != link->key && !gp_columns_include(&link->columns, column) &&
           gp_could_be_key(link->table, column) && *link->table->names[column] &&
           !(numbers_rows(link->table, column) &&
             !gp_has_word(link->table->names[column], "site|pop|population|station|locality|plot"));
}

static bool share_heading(const gp_links *links, const comparison *c)
{
    return gp_column_named(links->links[c->link].table,
                           links->links[c->later].table->names[c->to]) == c->from;
}

/* Two in three of its values lead to a row, and one in three to another row than the key does. */
static bool is_better_key(const gp_links *links, const comparison *c)
{
    const gp_table *table = links->links[c->later].table;
    int found = c->both - c->differing + c->elsewhere;
    return c->is_key && 3 * found >= 2 * c->both && 3 * c->elsewhere >= c->both &&
           c->elsewhere > 0 &&
           (share_heading(links, c) || !gp_column_is_mostly(table, c->to, gp_is_number));
}

static bool find_better_key(const gp_links *links, comparison *c)
{
    gp_name_set values = {0};
    bool is_key = list_values(links->links[c->later].table, c->to, &values), found = false;
    for (int link = 0; is_key && !found && link < c->later; link++)
        for (int from = 0; !found && from < links->links[link].table->column_count; from++) {
            *c = (comparison){link, from, c->later, c->to, .is_key = true};
            if (could_tell(&links->links[link], from))
                compare(links, c, &values);
            found = is_better_key(links, c);
        }
    gp_name_set_free(&values);
    return found;
}

bool gp_take_shared_key(gp_reading *r, gp_diag *diag)
{
    (void)diag;
    gp_links *links = &r->files->links;
    for (int i = 1; r->has_new_links && i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        bool names_leaves =
            link->parent < 0 &&
            (r->options->id_column || !gp_column_is_mostly(link->table, link->key, gp_is_number));
        if (link->is_given || names_leaves || link->table->proven_key > 0 || !may_be_serial(link))
            continue;
        for (int to = 0; to < link->table->column_count; to++) {
            comparison c = {.later = i, .to = to};
            if (could_tell(link, to) && find_better_key(links, &c)) {
                link->table->proven_key = to + 1;
                return true;
            }
        }
    }
    return false;
}

static bool ever_differs(const gp_links *links, const comparison *c)
{
    for (int path = 0; path < links->paths.count; path++) {
        const char *a = cell_of(links, path, c->link, c->from),
                   *b = cell_of(links, path, c->later, c->to);
        if (a && b && !gp_text_is(a, b))
            return true;
    }
    return false;
}

/* Two columns of one heading are about one thing only if they have values in common; or if they
 * name places, and the key is no more than a row's number. */
static void doubt_differences(gp_reading *r, const comparison *c)
{
    const gp_links *links = &r->files->links;
    const gp_link *link = &links->links[c->later];
    const char *heading = link->table->names[c->to];
    gp_arena *arena = &r->doc->arena;
    gp_name_set values = {0};
    list_values(link->table, c->to, &values);
    const char *remedy =
        link->parent < 0
            ? gp_arena_format(arena, "make the tables agree, or rename one column '%s'", heading)
            : gp_arena_format(arena,
                              "make the tables agree, or confirm the join with --join '%s=%s'",
                              gp_column_title(links->links[link->parent].table, link->from),
                              gp_column_title(link->table, link->key));
    bool must_agree = link->parent >= 0 && numbers_rows(link->table, link->key) &&
                      gp_place_role_of(heading) <= GP_HOLDS_TOWNS;
    for (gp_placement *p = r->rows.items; p && p < r->rows.items + r->rows.count; p++) {
        const char *a = cell_of(links, p->path, c->link, c->from),
                   *b = cell_of(links, p->path, c->later, c->to);
        bool is_unknown = must_agree && a && b && find_value(&values, a) < 0;
        if (is_unknown || is_elsewhere(links, p->path, c, &values)) {
            gp_doubt *doubt = gp_doubt_add(
                p->doubts, GP_DOUBT_TABLES_DIFFER, arena, "'%s' ('%s' is '%s', and in %s '%s')",
                r->doc->nodes[p->node].id, heading, a, link->table->where.file, b);
            doubt->remedy = remedy;
            p->doubts = doubt;
        }
    }
    gp_name_set_free(&values);
}

/* A join that was a guess has been said already. Between two tables of the leaves themselves, only
 * the names of places bear on the map. */
void gp_find_differing_tables(gp_reading *r)
{
    const gp_links *links = &r->files->links;
    for (int i = 1; i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        for (int to = 0; !link->is_given && !link->is_guess && to < link->table->column_count;
             to++) {
            const char *heading = link->table->names[to];
            bool is_place = gp_place_role_of(heading) <= GP_HOLDS_TOWNS;
            bool may_tell = is_place || (link->parent >= 0 &&
                                         !gp_column_is_mostly(link->table, to, gp_is_number));
            if (!may_tell || !could_tell(link, to))
                continue;
            for (int earlier = 0; earlier < i; earlier++) {
                comparison c = {earlier, gp_column_named(links->links[earlier].table, heading), i,
                                to, .both = 0};
                if (c.from >= 0 && could_tell(&links->links[earlier], c.from) &&
                    ever_differs(links, &c))
                    doubt_differences(r, &c);
            }
        }
    }
}
