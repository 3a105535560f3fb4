/* Turns placements into sites, and their cells into keys. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "import/sites/private.h"
#include "model/samples.h"

/* How a column's cells become keys. */
typedef struct {
    const char *name; /* NULL if they do not */
    bool numeric;     /* then "NA" and its like are no values */
    bool disputed;    /* rows of one site differ in it */
} key_column;

typedef struct {
    const gp_join *join;
    gp_doc *doc;
    key_column *keys;
    const char *count_key;
} attacher;

static bool is_numeric(const gp_join *join, int column)
{
    gp_arena scratch = {0};
    bool numeric = false;
    GP_EACH_PLACEMENT (join, p) {
        const char *cell = gp_cell(p->row, column);
        if (gp_is_missing(cell))
            continue;
        numeric = gp_is_number(join->columns.decimal_commas ? gp_with_decimal_point(cell, &scratch)
                                                            : cell);
        if (!numeric)
            break;
    }
    gp_arena_free(&scratch);
    return numeric;
}

/* The name as its own column spells it. */
static const char *spelling_of(const gp_table *table, const char *name, gp_arena *arena)
{
    size_t length = strlen(name);
    const char *spelling = name;
    for (int c = 0; c < table->column_count; c++) {
        const char *heading = table->names[c];
        if (gp_text_is(heading, name))
            return name;
        if (strncasecmp(heading, name, length) == 0 &&
            gp_word_in(heading + length, "|__autocolour|__autocolor"))
            spelling = gp_arena_slice(arena, heading, length);
    }
    return spelling;
}

/* Microreact's suffixes, as in "host__Colour", count in any case; so does the name before them. */
static const char *key_name(const gp_table *table, int column, gp_arena *arena)
{
    const char *heading = table->names[column], *mark = NULL;
    if (!*heading)
        return gp_arena_format(arena, "column%d", column + 1);
    for (const char *at = heading + 1; (at = strstr(at, "__")); at++)
        mark = at;
    int suffix =
        mark ? gp_word_index_any_case("colour|color|shape|autocolour|autocolor", mark + 2) : -1;
    if (suffix < 0)
        return gp_key_name(arena, gp_arena_copy(arena, heading));
    char *stem = gp_arena_slice(arena, heading, (size_t)(mark - heading));
    gp_word plain_suffix = gp_word_at("__colour|__color|__shape||", suffix);
    const char *spelling = *plain_suffix.text ? spelling_of(table, stem, arena) : stem;
    return gp_key_name(arena, gp_arena_format(arena, "%s%s", spelling, plain_suffix.text));
}

static const char *take_free_name(gp_names *taken, const char *base, gp_arena *arena)
{
    static const char RESERVED[] = GP_BRANCH_AND_NAME_KEYS "|" GP_POSITION_KEYS;
    const char *name = base;
    for (int n = 2; gp_names_find(taken, name) >= 0 || gp_word_index(RESERVED, name) >= 0; n++)
        name = gp_numbered_name(arena, base, n);
    *gp_names_enter(taken, name) = 1;
    return name;
}

/* The cells of a column of counts are summed under its key, and not copied. */
static void plan_keys(attacher *a, const char *count_column)
{
    const gp_join *join = a->join;
    const gp_table *table = join->table;
    gp_arena *arena = &a->doc->arena;
    gp_names taken = {0};
    for (int c = 0; join->copies_cells && c < table->column_count; c++)
        if (c != join->id && !gp_columns_role(&join->columns, c) &&
            !gp_column_holds_row_numbers(table, c))
            a->keys[c] = (key_column){take_free_name(&taken, key_name(table, c, arena), arena),
                                      .numeric = is_numeric(join, c)};
    a->count_key = take_free_name(&taken, "rows", arena);
    int counts = count_column ? gp_column_named(table, count_column) : -1;
    if (counts >= 0 && a->keys[counts].name) {
        a->count_key = a->keys[counts].name;
        a->keys[counts].name = NULL;
    }
    gp_names_free(&taken);
}

/* Orders by leaf, and within a leaf puts rows with no spot last. Zero for the same site. */
static int compare_placements(const void *left, const void *right)
{
    const gp_placement *a = left, *b = right;
    if (a->node != b->node)
        return a->node - b->node;
    if (!a->spot.text[GP_X] || !b->spot.text[GP_X])
        return !a->spot.text[GP_X] - !b->spot.text[GP_X];
    if (a->spot.point.y != b->spot.point.y)
        return a->spot.point.y < b->spot.point.y ? -1 : 1;
    if (a->spot.point.x != b->spot.point.x)
        return a->spot.point.x < b->spot.point.x ? -1 : 1;
    return strcmp(a->spot.polygon ? a->spot.polygon : "", b->spot.polygon ? b->spot.polygon : "");
}

/* The one value that the rows have in a column, copied to the document; or NULL. */
static const char *agreed_value(const attacher *a, const gp_placement *group, int size, int column)
{
    key_column *key = &a->keys[column];
    const char *value = NULL;
    for (int i = 0; key->name && i < size; i++) {
        const char *cell = gp_cell(group[i].row, column);
        if (!*cell || (key->numeric && gp_is_missing(cell)))
            continue;
        if (value && !gp_text_is(value, cell)) {
            key->disputed = true;
            return NULL;
        }
        value = cell;
    }
    if (!value)
        return NULL;
    value = gp_arena_copy(&a->doc->arena, value);
    return key->numeric ? gp_with_decimal_point(value, &a->doc->arena) : value;
}

/* Gives a site, or a sample with none, the cells of its rows and the number of their samples. */
static void describe_record(const attacher *a, const gp_placement *rows, int count, gp_site *record)
{
    gp_arena *arena = &a->doc->arena;
    for (int c = 0; c < a->join->table->column_count; c++) {
        const char *value = agreed_value(a, rows, count, c);
        if (value)
            gp_keys_append(&record->keys, arena, a->keys[c].name, value);
    }
    int64_t sum = 0;
    GP_EACH (row, rows, count)
        sum += GP_MAX(row->samples, 1);
    if (sum == 1 && rows->samples == 0)
        return;
    gp_keys_set(&a->doc->keys, arena, GP_KEY_COUNTS, a->count_key);
    gp_keys_set(&record->keys, arena, a->count_key,
                gp_arena_format(arena, "%d", (int)GP_MIN(sum, GP_MOST_IN_ROW)));
}

static void add_unless_taken(gp_site *site, const char *key, const char *value, gp_arena *arena)
{
    if (value && !gp_keys_get(&site->keys, key))
        gp_keys_set(&site->keys, arena, key, value);
}

static void attach_site(const attacher *a, const gp_placement *group, int size, bool planar)
{
    int filled = 0;
    for (int c = 0; c < a->join->table->column_count; c++)
        filled += a->keys[c].name && *gp_cell(group->row, c);
    gp_site *site = gp_spot_add(&group->spot, planar, filled, a->doc, group->node);
    describe_record(a, group, size, site);
    add_unless_taken(site, "resolution", group->from->resolution, &a->doc->arena);
    add_unless_taken(site, GP_KEY_PLACE_NAME, group->from->place_name, &a->doc->arena);
    add_unless_taken(site, GP_KEY_PLACE_ENTRY, group->from->place_entry, &a->doc->arena);
}

static void attach_to_leaf(const attacher *a, const gp_placement *group, int size)
{
    gp_doc *doc = a->doc;
    gp_keys *keys = &doc->nodes[group->node].keys;
    for (int c = 0; c < a->join->table->column_count; c++) {
        const char *name = a->keys[c].name, *value = agreed_value(a, group, size, c);
        if (!value)
            continue;
        for (int n = 2; gp_keys_get(keys, name) && !gp_text_is(gp_keys_get(keys, name), value); n++)
            name = gp_numbered_name(&doc->arena, a->keys[c].name, n);
        if (!gp_keys_get(keys, name))
            gp_keys_append(keys, &doc->arena, name, value);
    }
}

/* Whether the cells of a leaf's rows with no spot, which are the last of `rows`, can stand for the
 * whole leaf: they agree, and its other rows leave those columns empty. */
static bool stand_for_leaf(const attacher *a, const gp_placement *rows, int located, int count)
{
    for (int c = 0; count > 1 && c < a->join->table->column_count; c++) {
        const char *value = NULL;
        for (int i = count - 1; a->keys[c].name && i >= 0; i--) {
            const char *cell = gp_cell(rows[i].row, c);
            if (*cell && value && (i < located || !gp_text_is(value, cell)))
                return false;
            value = *cell && i >= located ? cell : value;
        }
    }
    return true;
}

static void warn_of_disputes(const attacher *a, gp_diag *diag)
{
    gp_listing names = {0};
    for (int c = 0; c < a->join->table->column_count; c++)
        if (a->keys[c].disputed)
            gp_listing_add(&names, a->keys[c].name);
    if (names.count > 0)
        gp_warn(
            diag, (gp_where){a->join->table->where.file, 0},
            "rows that repeat a leaf's site become one site, and lose the values that differ, in "
            "%s; keep one row a site to choose them",
            gp_buffer_text(&names.text));
    gp_buffer_free(&names.text);
}

void gp_join_attach(gp_join *join, const gp_import_options *options, gp_doc *doc, gp_diag *diag)
{
    if (join->count == 0)
        return;
    attacher a = {join, doc, .keys = GP_NEW(key_column, join->table->column_count)};
    plan_keys(&a, options->count_column);
    qsort(join->items, (size_t)join->count, sizeof *join->items, compare_placements);
    int repeats = 0;
    bool gives_sites = gp_join_has_spots(join);
    for (int start = 0, size, first = 0; start < join->count; start += size) {
        const gp_placement *group = &join->items[start];
        for (size = 1; start + size < join->count && compare_placements(group, group + size) == 0;)
            size++;
        first = join->items[first].node == group->node ? first : start; /* of the leaf's rows */
        repeats += group->spot.text[GP_X] ? size - 1 : 0;
        if (group->spot.text[GP_X])
            attach_site(&a, group, size, options->planar);
        else if (!gives_sites ||
                 stand_for_leaf(&a, &join->items[first], start - first, start + size - first))
            attach_to_leaf(&a, group, size);
        else
            for (int i = 0; i < size; i++)
                describe_record(&a, &group[i], 1, gp_doc_add_unmapped(doc, group->node));
    }
    if (repeats > 0 && !options->count_column)
        gp_note(
            diag, (gp_where){join->table->where.file, 0},
            "%d of the rows repeat a leaf and its site, and count as further samples in its pie",
            repeats);
    warn_of_disputes(&a, diag);
    free(a.keys);
}
