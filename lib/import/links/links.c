/* Decides what each table is joined to, and in which order. */
#include <stdlib.h>
#include <string.h>

#include "import/links/private.h"

typedef struct {
    gp_links *links;
    gp_table *tables;
    int count;
    const gp_doc *doc;
    const gp_import_options *options;
    gp_diag *diag;
    bool is_joined[GP_MAX_TABLES], is_used[GP_MAX_TABLES]; /* each table, and each --join */
    gp_arena text;
} builder;

/* Whether a --join FROM=TO names a column of an earlier table and one of this table. */
static bool names_key(builder *b, const char *join, const gp_table *table, gp_join_key *key)
{
    size_t length = strcspn(join, "=");
    const char *from = gp_arena_slice(&b->text, join, length);
    *key = (gp_join_key){.to = gp_column_named(table, join[length] ? join + length + 1 : from),
                         .shared = 1,
                         .is_certain = true,
                         .is_given = true};
    for (key->link = b->links->link_count - 1; key->to >= 0 && key->link >= 0; key->link--) {
        key->from = gp_column_named(b->links->links[key->link].table, from);
        if (key->from >= 0)
            return true;
    }
    return false;
}

static bool take_given_key(builder *b, const gp_table *table, gp_join_key *key)
{
    for (int i = 0; i < b->options->join_count; i++)
        if (!b->is_used[i] && names_key(b, b->options->joins[i], table, key)) {
            b->is_used[i] = true;
            return true;
        }
    return false;
}

static bool join_by_key(builder *b, gp_table *table, gp_join_key key)
{
    const gp_table *earlier = b->links->links[key.link].table;
    const char *from = gp_column_title(earlier, key.from);
    const char *to = gp_column_title(table, key.to);
    gp_explain(b->diag, table->where.file, "join: '%s' to '%s' of %s", to, from,
               earlier->where.file);
    if (!key.is_certain &&
        !gp_guess(b->diag, table->where,
                  "the table is joined by '%s' to '%s' of %s; set that with --join '%s=%s'", to,
                  from, earlier->where.file, from, to))
        return false;
    return gp_link_to_table(b->links, table, key, b->options, b->diag);
}

/* --id-column is about the first table that has the column. */
static const char *id_option_for(const builder *b, int t)
{
    const char *given = b->options->id_column;
    int owner = 0;
    for (int i = b->count - 1; given && i >= 0; i--)
        owner = gp_column_named(&b->tables[i], given) >= 0 ? i : owner;
    return t == owner ? given : NULL;
}

/* Places that the options ask for, and augur's lat_longs.tsv, are looked up and not joined. */
static bool is_place_list(const builder *b, const gp_table *table)
{
    gp_import_options by_headings = {.planar = b->options->planar};
    gp_columns columns;
    bool is_augur = !table->has_header && table->column_count == 4 &&
                    gp_word_in(gp_cell(&table->rows[0], 0), "region|country|division|location");
    bool is_asked_for =
        gp_wants_places(b->options) && !b->options->has_place_list &&
        gp_columns_find(table, -1, &by_headings, GP_CLUE_KNOWN, &columns, GP_SILENT) &&
        gp_has_coordinates(&columns);
    return is_augur || is_asked_for;
}

static void set_aside(builder *b, gp_table *table, const gp_match *match)
{
    b->links->unjoined = table;
    gp_diag_free(&b->links->unjoined_failure);
    gp_fail_as_disjoint(match, b->doc, b->options, &b->links->unjoined_failure);
}

static bool join_to_leaves(builder *b, gp_table *table, const gp_match *match)
{
    if (!gp_report_rules(match, b->options, b->diag))
        return false;
    if (!b->links->expects_strays)
        gp_report_strays(match, table == b->tables, b->doc, b->options, b->diag);
    return gp_link_to_leaves(b->links, table, match, b->diag);
}

static bool has_heading_of_ids(const builder *b, const gp_match *match)
{
    const gp_link *first = b->links->links;
    const char *heading = match->table->names[match->columns[0]];
    return *heading && gp_column_named(first->table, heading) == first->key &&
           match->table->row_count >= b->links->leaves.count;
}

/* Numbers of sites or of rows may equal those of leaves by chance. */
static bool is_better_key(const builder *b, gp_join_key key, const gp_match *match)
{
    if (key.shared > match->names || match->table->proven_key > 0)
        return true;
    bool is_other_key = key.has_same_heading && key.from != b->links->links[key.link].key;
    bool by_chance = gp_column_is_mostly(match->table, match->columns[0], gp_is_number) &&
                     !has_heading_of_ids(b, match);
    return is_other_key && by_chance && 2 * key.shared >= match->names;
}

/* Joins the table to the leaves or to an earlier table, whichever has more of its values. */
static bool try_table(builder *b, int t)
{
    gp_table *table = &b->tables[t];
    const char *id = id_option_for(b, t);
    gp_join_key key = {0};
    b->is_joined[t] = !id && take_given_key(b, table, &key);
    if (b->is_joined[t])
        return join_by_key(b, table, key);
    key = id || is_place_list(b, table) ? (gp_join_key){0} : gp_weigh_join_keys(b->links, table);
    gp_diag direct = gp_diag_like(b->diag);
    gp_match match;
    bool ok = gp_find_id_column(&b->links->leaves, table, id, b->options, &match, &direct);
    bool is_direct =
        match.names > 0 && !(b->options->place_field && match.by_rule[GP_RULE_PART] > 0);
    b->is_joined[t] = key.shared > 0 || is_direct;
    if (key.shared > 0 && is_better_key(b, key, &match)) {
        key.is_certain &= match.names == 0;
        ok = join_by_key(b, table, key);
    } else if (!ok || is_direct) {
        gp_diag_adopt(b->diag, &direct);
        ok = ok && join_to_leaves(b, table, &match);
    } else {
        set_aside(b, table, &match);
    }
    gp_match_free(&match);
    gp_diag_free(&direct);
    return ok;
}

/* A table that joins to nothing yet waits for those after it. */
static bool join_all(builder *b)
{
    for (int joined = -1; joined < b->links->link_count && b->links->link_count < b->count;) {
        joined = b->links->link_count;
        for (int t = 0; t < b->count; t++)
            if (!b->is_joined[t] && !try_table(b, t))
                return false;
    }
    if (b->links->link_count == b->count) {
        b->links->unjoined = NULL;
        gp_diag_free(&b->links->unjoined_failure);
    }
    if (b->links->link_count >= b->count - 1)
        return true;
    gp_diag_adopt(b->diag, &b->links->unjoined_failure);
    return false;
}

static bool check_joins_used(const builder *b)
{
    for (int i = 0; i < b->options->join_count; i++)
        if (!b->is_used[i])
            return gp_fail(b->diag, GP_NOWHERE,
                           "--join '%s' fits no two tables; give a column of one table, '=', and a "
                           "column of a later one",
                           b->options->joins[i]);
    return true;
}

bool gp_links_build(gp_links *links, gp_table *tables, int count, const gp_doc *doc,
                    const gp_import_options *options, gp_diag *diag)
{
    builder b = {links, tables, count, doc, options, .diag = diag};
    bool ok = join_all(&b) && check_joins_used(&b) && gp_links_find_columns(links, options, diag);
    if (ok && links->link_count > 1)
        gp_links_merge(links);
    gp_arena_free(&b.text);
    return ok;
}

void gp_links_free(gp_links *links)
{
    gp_name_set_free(&links->leaves);
    free(links->paths.items);
    gp_table_free(&links->merged);
    gp_diag_free(&links->unjoined_failure);
    *links = (gp_links){0};
}
