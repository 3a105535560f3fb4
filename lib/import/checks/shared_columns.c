/* Columns that two joined tables both have, besides the key. */
#include "import/checks/private.h"

enum { SAMPLED_PATHS = 200 };

/* A column of a later table beside one of an earlier table. */
typedef struct {
    int link, from, later, to;
} comparison;

/* The two cells that a comparison has on a path. False if either is missing. */
static bool cells_on(const gp_links *links, int path, const comparison *c, const char **a,
                     const char **b)
{
    *a = gp_path_cell(links, path, c->link, c->from);
    *b = gp_path_cell(links, path, c->later, c->to);
    return !gp_is_missing(*a) && !gp_is_missing(*b);
}

/* Returns whether no value comes twice. */
static bool list_values(const gp_table *table, int column, gp_name_set *values)
{
    int filled = 0;
    GP_EACH_DATA_ROW (table, row)
        if (!gp_is_missing(gp_cell(row, column))) {
            gp_name_set_add(values, gp_cell(row, column));
            filled++;
        }
    return filled == values->count;
}

/* Whether the earlier value is that of another row of the later table. */
static bool is_elsewhere(gp_name_set *values, const char *a, const char *b)
{
    int value = gp_text_is(a, b) ? -1 : gp_name_set_find_value(values, a);
    return value >= 0 && !gp_text_is(values->items[value], b);
}

/* Each table may have such a column of its own. */
static bool numbers_rows(const gp_table *table, int column)
{
    return gp_word_in(gp_squeeze(table->names[column]).text,
                      "id|no|nr|n|num|number|row|rowid|index|idx|fid|oid|objectid|record|recordid|"
                      "serial|pk|key") ||
           gp_column_counts_rows(table, column);
}

static bool could_tell(const gp_link *link, int column)
{
    const char *heading = link->table->names[column];
    if (!*heading || column == link->key || gp_columns_role(&link->columns, column))
        return false;
    bool names_sites = gp_has_word(heading, "site|pop|population|station|locality|plot");
    return gp_could_be_key(link->table, column) &&
           (names_sites || !numbers_rows(link->table, column));
}

/* Two in three of its values lead to a row, and one in three to another row than the key does. */
static bool is_better_key(const gp_links *links, comparison c, gp_name_set *values)
{
    int both = 0, agreeing = 0, elsewhere = 0;
    const char *a, *b;
    for (int path = 0; path < links->paths.count; path += 1 + links->paths.count / SAMPLED_PATHS)
        if (cells_on(links, path, &c, &a, &b)) {
            both++;
            agreeing += gp_name_set_find_value(values, a) == gp_name_set_find_value(values, b);
            elsewhere += is_elsewhere(values, a, b);
        }
    if (elsewhere == 0 || 3 * (agreeing + elsewhere) < 2 * both || 3 * elsewhere < both)
        return false;
    const gp_table *later = links->links[c.later].table;
    bool shares_heading = gp_column_named(links->links[c.link].table, later->names[c.to]) == c.from;
    return shares_heading || !gp_column_is_mostly(later, c.to, gp_is_number);
}

static bool has_better_key(const gp_links *links, int later, int to)
{
    gp_name_set values = {0};
    bool is_key = list_values(links->links[later].table, to, &values), found = false;
    for (int link = 0; is_key && !found && link < later; link++)
        for (int from = 0; !found && from < links->links[link].table->column_count; from++)
            found = could_tell(&links->links[link], from) &&
                    is_better_key(links, (comparison){link, from, later, to}, &values);
    gp_name_set_free(&values);
    return found;
}

bool gp_take_shared_key(gp_reading *r)
{
    gp_links *links = &r->files->links;
    for (int i = 1; r->has_new_links && i < links->link_count; i++) {
        const gp_link *link = &links->links[i];
        bool is_numeric = gp_column_is_mostly(link->table, link->key, gp_is_number);
        bool names_leaves = link->parent < 0 && (r->options->id_column || !is_numeric);
        bool is_settled = link->is_given || names_leaves || link->table->proven_key > 0;
        if (is_settled || !(is_numeric || numbers_rows(link->table, link->key)))
            continue;
        for (int to = 0; to < link->table->column_count; to++)
            if (could_tell(link, to) && has_better_key(links, i, to)) {
                link->table->proven_key = to + 1;
                return true;
            }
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
    const char *remedy =
        link->parent < 0
            ? gp_arena_format(arena, "make the tables agree, or rename one column '%s'", heading)
            : gp_arena_format(arena,
                              "make the tables agree, or confirm the join with --join '%s=%s'",
                              gp_column_title(links->links[link->parent].table, link->from),
                              gp_column_title(link->table, link->key));
    bool must_agree = link->parent >= 0 && numbers_rows(link->table, link->key) &&
                      gp_place_role_of(heading) <= GP_HOLDS_TOWNS;
    GP_EACH_PLACEMENT (&r->rows, p) {
        const char *a, *b;
        if (!cells_on(links, p->path, c, &a, &b) || gp_text_is(a, b))
            continue;
        if (values.count == 0)
            list_values(link->table, c->to, &values);
        if (is_elsewhere(&values, a, b) || (must_agree && gp_name_set_find_value(&values, a) < 0))
            gp_doubt_add(&p->doubts, GP_DOUBT_TABLES_DIFFER, arena,
                         "'%s' ('%s' is '%s', and in %s '%s')", r->doc->nodes[p->node].id, heading,
                         a, link->table->where.file, b)
                ->remedy = remedy;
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
                                to};
                if (c.from >= 0 && could_tell(&links->links[earlier], c.from))
                    doubt_differences(r, &c);
            }
        }
    }
}
