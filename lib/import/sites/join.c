#include "import/sites/join.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/names.h"
#include "base/value.h"
#include "base/words.h"
#include "import/tables/cells.h"

/* How a column's cells become keys. */
typedef struct {
    const char *name; /* NULL if they do not */
    bool numeric;     /* then "NA" and its like are no values */
    bool disputed;    /* rows of one site differ in it */
} key_column;

void gp_placement_take_site(gp_placement *placement, const gp_placement *from)
{
    placement->spot = from->spot;
    placement->from = from->from;
    placement->doubts = from->doubts;
}

const gp_provenance *gp_provenance_copy(gp_provenance from, gp_arena *arena)
{
    return memcpy(GP_ARENA_NEW(arena, gp_provenance, 1), &from, sizeof from);
}

void gp_join_add(gp_join *join, int node, const gp_row *row)
{
    GP_RESERVE(join->items, join->capacity, join->count + 1);
    join->items[join->count++] = (gp_placement){.node = node, .row = row};
}

bool gp_join_has_spots(const gp_join *join)
{
    for (int i = 0; i < join->count; i++)
        if (join->items[i].spot.text[GP_X])
            return true;
    return false;
}

typedef struct {
    const gp_row *first;
    int count;
} row_tally;

static void tally_row(row_tally *tally, const gp_row *row)
{
    if (tally->count++ == 0)
        tally->first = row;
}

static void warn_of_gaps(const gp_join *join, row_tally halves, row_tally placeholders,
                         gp_diag *diag)
{
    int x = join->columns.axis[GP_X], y = join->columns.axis[GP_Y];
    if (halves.first)
        gp_warn(diag, gp_row_where(join->table, halves.first),
                "one of the two coordinates is missing (rows like this: %d), so there is no site; "
                "fill it in",
                halves.count);
    if (placeholders.first)
        gp_warn(
            diag, gp_row_where(join->table, placeholders.first),
            "'%s%s%s' stands for missing coordinates (rows like this: %d), so there is no site; "
            "give the real ones, or leave the cells empty",
            gp_cell(placeholders.first, y), x == y ? "" : ",",
            x == y ? "" : gp_cell(placeholders.first, x), placeholders.count);
}

bool gp_join_read(gp_join *join, gp_spot_reader *reader)
{
    const gp_columns *columns = &join->columns;
    row_tally halves = {0}, placeholders = {0};
    gp_columns_prepare(join->table, columns, reader);
    const char *source = gp_column_title(join->table, columns->axis[GP_Y]);
    if (columns->axis[GP_X] != columns->axis[GP_Y])
        source = gp_arena_format(reader->arena, "%s, %s", source,
                                 gp_column_title(join->table, columns->axis[GP_X]));
    const gp_provenance *from =
        gp_provenance_copy((gp_provenance){.columns = source}, reader->arena);
    for (gp_placement *p = join->items; p < join->items + join->count; p++) {
        p->from = from;
        if (gp_columns_hold_placeholder(columns, p->row, reader->options->planar))
            tally_row(&placeholders, p->row);
        else if (!gp_columns_read(join->table, columns, p->row, reader, &p->spot))
            return false;
        else if (!p->spot.text[GP_X] && gp_is_missing(gp_cell(p->row, columns->axis[GP_X])) !=
                                            gp_is_missing(gp_cell(p->row, columns->axis[GP_Y])))
            tally_row(&halves, p->row);
    }
    warn_of_gaps(join, halves, placeholders, reader->diag);
    return true;
}

static bool is_numeric(const gp_join *join, int column)
{
    gp_arena scratch = {0};
    bool numeric = false;
    for (int i = 0; i < join->count; i++) {
        const char *cell = gp_cell(join->items[i].row, column);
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

static bool is_reserved(const char *name)
{
    return gp_word_index(GP_BRANCH_AND_NAME_KEYS "|" GP_POSITION_KEYS, name) >= 0;
}

static key_column *plan_keys(const gp_join *join, gp_arena *arena)
{
    const gp_table *table = join->table;
    key_column *keys = GP_NEW(key_column, table->column_count);
    gp_names taken = {0};
    for (int c = 0; join->copies_cells && c < table->column_count; c++) {
        if (c == join->id || gp_columns_include(&join->columns, c) ||
            gp_column_holds_row_numbers(table, c))
            continue;
        const char *base = key_name(table, c, arena), *name = base;
        for (int n = 2; gp_names_find(&taken, name) >= 0 || is_reserved(name); n++)
            name = gp_numbered_name(arena, base, n);
        *gp_names_enter(&taken, name) = 1;
        keys[c] = (key_column){.name = name, .numeric = is_numeric(join, c)};
    }
    gp_names_free(&taken);
    return keys;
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

typedef struct {
    const gp_join *join;
    gp_doc *doc;
    key_column *keys;
    const char *count_key;
} attacher;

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

static void add_unless_taken(gp_site *site, const char *key, const char *value, gp_arena *arena)
{
    if (value && !gp_keys_get(&site->keys, key))
        gp_keys_set(&site->keys, arena, key, value);
}

static void attach_site(const attacher *a, const gp_placement *group, int size, bool planar)
{
    int columns = a->join->table->column_count, filled = 0;
    for (int c = 0; c < columns; c++)
        filled += a->keys[c].name && *gp_cell(group->row, c);
    gp_site *site = gp_spot_add(&group->spot, planar, filled, a->doc, group->node);
    for (int c = 0; c < columns; c++) {
        const char *value = agreed_value(a, group, size, c);
        if (value)
            gp_keys_append(&site->keys, &a->doc->arena, a->keys[c].name, value);
    }
    gp_note_count(a->doc, group, size, site, a->count_key);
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
static bool describe_leaf(const attacher *a, const gp_placement *rows, int located, int count)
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

static void attach_unlocated(const attacher *a, const gp_placement *row)
{
    gp_site *sample = gp_doc_add_unmapped(a->doc, row->node);
    for (int c = 0; c < a->join->table->column_count; c++) {
        const char *value = agreed_value(a, row, 1, c);
        if (value)
            gp_keys_append(&sample->keys, &a->doc->arena, a->keys[c].name, value);
    }
    gp_note_count(a->doc, row, 1, sample, a->count_key);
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

/* The key of the column of counts, whose cells are summed and not copied; or else a new one. */
static const char *take_count_key(const gp_join *join, key_column *keys, const char *name,
                                  gp_arena *arena)
{
    int column = name ? gp_column_named(join->table, name) : -1;
    const char *key = "rows";
    for (int c = 0, n = 2; c < join->table->column_count; c++)
        if (gp_text_is(keys[c].name, key)) {
            key = gp_numbered_name(arena, "rows", n++);
            c = -1;
        }
    if (column >= 0 && keys[column].name) {
        key = keys[column].name;
        keys[column].name = NULL;
    }
    return key;
}

void gp_join_attach(gp_join *join, const gp_import_options *options, gp_doc *doc, gp_diag *diag)
{
    if (join->count == 0)
        return;
    attacher a = {join, doc, .keys = plan_keys(join, &doc->arena)};
    a.count_key = take_count_key(join, a.keys, options->count_column, &doc->arena);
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
                 describe_leaf(&a, &join->items[first], start - first, start + size - first))
            attach_to_leaf(&a, group, size);
        else
            for (int i = 0; i < size; i++)
                attach_unlocated(&a, &group[i]);
    }
    if (repeats > 0 && !options->count_column)
        gp_note(
            diag, (gp_where){join->table->where.file, 0},
            "%d of the rows repeat a leaf and its site, and count as further samples in its pie",
            repeats);
    warn_of_disputes(&a, diag);
    free(a.keys);
}
