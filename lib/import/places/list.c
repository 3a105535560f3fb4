#include "import/places/list.h"

#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "import/tables/cells.h"

enum { AMBIGUOUS = GP_MAX_ROWS + 1 };

/* A column to look up. */
typedef struct {
    int column;
    const char *kind; /* folded; "" to look among all places */
    int found, distinct;
    int coarseness; /* by its name, or -1 */
} candidate;

static const char *entry_name(const char *kind, const char *name, bool exact, gp_buffer *entry)
{
    gp_buffer folded = {0};
    gp_buffer_clear(entry);
    gp_buffer_format(entry, "%s%c%s", kind, exact ? '\t' : '\n',
                     exact ? name : gp_fold(name, &folded));
    gp_buffer_free(&folded);
    return gp_buffer_text(entry);
}

static bool same_coordinates(const gp_places *places, int a, int b)
{
    const gp_row *rows = places->table.rows;
    bool same = gp_text_is(gp_cell(&rows[a], places->columns.rings),
                           gp_cell(&rows[b], places->columns.rings));
    for (int axis = 0; axis < GP_AXES; axis++)
        same &= gp_text_is(gp_cell(&rows[a], places->columns.axis[axis]),
                           gp_cell(&rows[b], places->columns.axis[axis]));
    return same;
}

static void enter_place(gp_places *places, const char *kind, int row, gp_buffer *scratch)
{
    const char *name = gp_cell(&places->table.rows[row], places->name);
    for (int exact = 0; exact < 2; exact++) {
        int *entry =
            gp_names_enter(&places->index, gp_arena_copy(&places->table.arena,
                                                         entry_name(kind, name, exact, scratch)));
        bool agrees = *entry < 0 || (*entry != AMBIGUOUS && same_coordinates(places, *entry, row));
        *entry = agrees ? row : AMBIGUOUS;
    }
}

static void choose_name_columns(gp_places *places)
{
    const gp_table *table = &places->table;
    int others[2] = {-1, -1}, count = 0, named = -1;
    for (int c = 0; c < table->column_count; c++) {
        if (gp_columns_include(&places->columns, c))
            continue;
        if (count < 2)
            others[count] = c;
        count++;
        if (named < 0 && gp_has_word(table->names[c], "place|name|location|locality|site"))
            named = c;
    }
    bool has_kinds = count == 2 && others[1] == 1 &&
                     (!table->has_header ||
                      gp_has_word(table->names[0], "kind|type|resolution|level|trait|scale"));
    places->kind = has_kinds ? 0 : -1;
    places->name = has_kinds ? 1 : named >= 0 ? named : others[0];
}

bool gp_places_index(gp_places *places, const gp_import_options *options, gp_diag *diag)
{
    gp_table *table = &places->table;
    gp_import_options by_headings = {.planar = options->planar};
    if (!gp_columns_find(table, 0, &by_headings, &places->columns, diag))
        return false;
    choose_name_columns(places);
    if (places->columns.axis[GP_X] < 0 || places->name < 0)
        return gp_fail(diag, table->where,
                       "this is not a list of places; give each row a name, a latitude and a "
                       "longitude");
    gp_buffer scratch = {0};
    for (int r = 0; r < table->row_count; r++) {
        if (table->rows[r].is_comment)
            continue;
        enter_place(places, "", r, &scratch);
        if (*gp_fold(gp_cell(&table->rows[r], places->kind), &scratch)) {
            const char *kind = gp_arena_copy(&table->arena, scratch.data);
            *gp_names_enter(&places->kinds, kind) = 1;
            enter_place(places, kind, r, &scratch);
        }
    }
    gp_buffer_free(&scratch);
    return true;
}

/* The row of the place, or -1, or AMBIGUOUS. */
static int look_up(const gp_places *places, const candidate *c, const gp_row *row,
                   gp_buffer *scratch)
{
    const char *name = gp_cell(row, c->column);
    int found = -1;
    for (int exact = 1; *name && found < 0 && exact >= 0; exact--)
        found = gp_names_find(&places->index, entry_name(c->kind, name, exact, scratch));
    return found;
}

static candidate assess(const gp_places *places, const gp_join *join, int column, gp_arena *arena)
{
    gp_buffer scratch = {0};
    const char *heading = gp_fold(join->table->names[column], &scratch);
    candidate c = {
        .column = column,
        .kind = gp_names_find(&places->kinds, heading) >= 0 ? gp_arena_copy(arena, heading) : "",
        .coarseness = gp_words_find(heading, "location|city|county|division|province|state|"
                                             "country|region|continent")};
    bool *seen = GP_NEW(bool, places->table.row_count);
    for (int i = 0; i < join->count; i++) {
        int row = look_up(places, &c, join->items[i].row, &scratch);
        c.found += row >= 0;
        if (row >= 0 && row != AMBIGUOUS && !seen[row]) {
            seen[row] = true;
            c.distinct++;
        }
    }
    free(seen);
    gp_buffer_free(&scratch);
    return c;
}

static bool is_better(const candidate *a, const candidate *b)
{
    if (!*a->kind != !*b->kind)
        return *a->kind;
    if (*a->kind && a->coarseness >= 0 && b->coarseness >= 0)
        return a->coarseness < b->coarseness;
    return *a->kind || a->found == b->found ? a->distinct > b->distinct : a->found > b->found;
}

/* Lists the columns to look up, in order, and returns their number. */
static int rank_columns(const gp_places *places, const gp_join *join, candidate *ranked,
                        gp_arena *arena)
{
    int count = 0, with_kind = 0;
    for (int column = 0; column < join->table->column_count; column++) {
        candidate c = assess(places, join, column, arena);
        if (c.found == 0 || gp_columns_include(&join->columns, column))
            continue;
        int at = count++;
        for (; at > 0 && is_better(&c, &ranked[at - 1]); at--)
            ranked[at] = ranked[at - 1];
        ranked[at] = c;
        with_kind += *c.kind != '\0';
    }
    return with_kind > 0 ? with_kind : GP_MIN(count, 1);
}

typedef struct {
    const gp_places *places;
    const gp_join *join;
    const gp_spot_reader *reader;
    const candidate *ranked;
    int count;
    gp_names unknown;
    gp_listing unknown_names;
    gp_where first_unknown;
    gp_buffer scratch;
} locator;

static void note_unknown(locator *l, const gp_row *row, int column)
{
    const char *name = gp_cell(row, column);
    if (gp_is_missing(name) || ++*gp_names_enter(&l->unknown, name) > 0)
        return;
    if (l->unknown_names.count == 0)
        l->first_unknown = gp_row_where(l->join->table, row);
    gp_listing_add(&l->unknown_names, name);
}

static bool locate(locator *l, gp_placement *placement)
{
    const gp_table *table = &l->places->table;
    for (const candidate *c = l->ranked; c < l->ranked + l->count; c++) {
        int row = look_up(l->places, c, placement->row, &l->scratch);
        if (row == AMBIGUOUS)
            return gp_fail(l->reader->diag, gp_row_where(l->join->table, placement->row),
                           "%s has several places called '%s'; keep one of them", table->where.file,
                           gp_cell(placement->row, c->column));
        if (row >= 0) {
            placement->resolution = c > l->ranked ? l->join->table->names[c->column] : NULL;
            return gp_columns_read(table, &l->places->columns, &table->rows[row], l->reader,
                                   &placement->spot);
        }
        note_unknown(l, placement->row, c->column);
    }
    return true;
}

static bool locate_all(locator *l, gp_join *join)
{
    bool ok = true;
    for (int i = 0; ok && i < join->count; i++)
        ok = join->items[i].spot.text[GP_X] || locate(l, &join->items[i]);
    if (l->unknown_names.count > 0)
        gp_warn(l->reader->diag, l->first_unknown, "%s lacks %d of the places: %s; add them%s",
                l->places->table.where.file, l->unknown_names.count,
                gp_buffer_text(&l->unknown_names.text),
                l->count > 1 ? ", or a coarser place stands in" : "");
    gp_names_free(&l->unknown);
    gp_buffer_free(&l->unknown_names.text);
    gp_buffer_free(&l->scratch);
    return ok;
}

bool gp_places_locate(const gp_places *places, gp_join *join, gp_spot_reader *reader)
{
    const char *given = reader->options->place_column;
    int column = -1;
    if (given && !gp_column_find(join->table, "--place-column", given, &column, reader->diag))
        return false;
    candidate *ranked = GP_NEW(candidate, join->table->column_count);
    gp_spot_reader place_reader = gp_spot_reader_for(reader->options, reader->arena, reader->diag);
    gp_columns_prepare(&places->table, &places->columns, &place_reader);
    locator l = {.places = places, .join = join, .reader = &place_reader, .ranked = ranked};
    if (given)
        ranked[l.count++] = assess(places, join, column, reader->arena);
    else
        l.count = rank_columns(places, join, ranked, reader->arena);
    bool ok = locate_all(&l, join);
    free(ranked);
    return ok;
}

void gp_places_free(gp_places *places)
{
    gp_table_free(&places->table);
    gp_names_free(&places->index);
    gp_names_free(&places->kinds);
}
