/* Indexes a list of places. */
#include <string.h>

#include "import/places/private.h"

/* A name is sought as it is; then whatever its case; then without its accents and spaces. */
typedef enum { EXACT, FOLDED, LOOSE, SPELLINGS } spelling;

/* The key in the index, or NULL if the name has no such spelling: "P1-1" is not "P11". */
static const char *entry_name(const char *kind, const char *name, spelling way, gp_buffer *entry)
{
    gp_buffer folded = {0};
    if (way == FOLDED)
        name = gp_fold(name, GP_AS_NAME, &folded);
    else if (way == LOOSE)
        name = strpbrk(name, "0123456789") ? "" : gp_fold(name, GP_AS_PLACE, &folded);
    bool is_empty = *name == '\0';
    gp_buffer_clear(entry);
    gp_buffer_add_text(entry, kind);
    gp_buffer_add_char(entry, "\t\n\r"[way]);
    gp_buffer_add_text(entry, name);
    gp_buffer_free(&folded);
    return is_empty ? NULL : gp_buffer_text(entry);
}

static bool rows_agree(const gp_places *places, int a, int b, int column)
{
    const gp_row *rows = places->table->rows;
    return gp_text_is(gp_cell(&rows[a], column), gp_cell(&rows[b], column));
}

static bool same_coordinates(const gp_places *places, int a, int b)
{
    const gp_columns *columns = &places->columns;
    return rows_agree(places, a, b, columns->rings) &&
           rows_agree(places, a, b, columns->axis[GP_X]) &&
           rows_agree(places, a, b, columns->axis[GP_Y]);
}

static void enter_place(gp_places *places, const char *kind, int row, gp_buffer *scratch)
{
    const char *name = gp_cell(&places->table->rows[row], places->name);
    for (spelling way = EXACT; way < SPELLINGS && entry_name(kind, name, way, scratch); way++) {
        int *entry = gp_names_enter(&places->index, gp_arena_copy(&places->arena, scratch->data));
        if (*entry == GP_SEVERAL_PLACES)
            continue;
        bool agrees = *entry < 0 || same_coordinates(places, *entry, row);
        bool may_override = way != LOOSE && places->kind >= 0;
        bool overrides = !agrees && may_override && rows_agree(places, *entry, row, places->kind);
        places->overrides[row] |= overrides;
        *entry = agrees || overrides ? row : GP_SEVERAL_PLACES;
    }
}

/* How well a column would serve for the names: by its heading, and as text. 0 is not at all. */
static int name_rank(const gp_places *places, int column)
{
    const gp_table *table = places->table;
    if (gp_columns_role(&places->columns, column) || !gp_column_is_mostly(table, column, NULL) ||
        gp_column_holds_row_numbers(table, column))
        return 0;
    if (gp_has_word(table->names[column], "place|name|location|locality|site"))
        return 3;
    return gp_column_is_mostly(table, column, gp_is_number) ? 1 : 2;
}

static void choose_name_columns(gp_places *places)
{
    const gp_table *table = places->table;
    int others[2] = {-1, -1}, count = 0, best = -1, best_rank = 0;
    for (int c = 0; c < table->column_count; c++) {
        int rank = name_rank(places, c);
        if (rank > 0 && count++ < 2)
            others[count - 1] = c;
        best = rank > best_rank ? c : best;
        best_rank = GP_MAX(rank, best_rank);
    }
    bool has_kinds = count == 2 && others[1] < places->columns.axis[GP_X] &&
                     (!table->has_header || gp_has_word(table->names[others[0]],
                                                        "kind|type|resolution|level|trait|scale"));
    places->kind = has_kinds ? others[0] : -1;
    bool has_only_numbers = best < 0 && !gp_columns_role(&places->columns, 0);
    places->name = has_kinds ? others[1] : has_only_numbers ? 0 : best;
}

bool gp_places_index(gp_places *places, gp_table *table, const gp_import_options *options,
                     gp_diag *diag)
{
    places->table = table;
    gp_import_options by_headings = {.planar = options->planar};
    if (!gp_columns_find(table, 0, &by_headings, GP_CLUE_ANY, &places->columns, diag))
        return false;
    choose_name_columns(places);
    if (!gp_has_coordinates(&places->columns) || places->name < 0)
        return gp_fail(diag, table->where,
                       "this is not a list of places; give each row a name, a latitude and a "
                       "longitude");
    gp_places_reindex(places);
    return true;
}

void gp_places_reindex(gp_places *places)
{
    gp_table *table = places->table;
    gp_buffer scratch = {0};
    gp_names_free(&places->index);
    gp_names_free(&places->kinds);
    places->overrides = GP_ARENA_NEW(&places->arena, bool, table->row_count);
    for (int r = 0; r < table->row_count; r++) {
        if (table->rows[r].is_comment)
            continue;
        enter_place(places, "", r, &scratch);
        if (*gp_fold(gp_cell(&table->rows[r], places->kind), GP_AS_NAME, &scratch)) {
            const char *kind = gp_arena_copy(&places->arena, scratch.data);
            *gp_names_enter(&places->kinds, kind) = 1;
            enter_place(places, kind, r, &scratch);
        }
    }
    gp_buffer_free(&scratch);
}

int gp_places_find(const gp_places *places, const char *kind, const char *name)
{
    gp_buffer key = {0};
    int found = GP_NO_SUCH_PLACE;
    for (spelling way = EXACT; found < 0 && way < SPELLINGS && entry_name(kind, name, way, &key);
         way++) {
        found = gp_names_find(&places->index, key.data);
        if (way == LOOSE && found == GP_SEVERAL_PLACES)
            found = GP_NO_SUCH_PLACE;
    }
    gp_buffer_free(&key);
    return found;
}

void gp_places_free(gp_places *places)
{
    gp_arena_free(&places->arena);
    gp_names_free(&places->index);
    gp_names_free(&places->kinds);
    *places = (gp_places){0};
}
