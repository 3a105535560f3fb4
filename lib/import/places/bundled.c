#include "import/places/bundled.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"

enum { NAMES_SHOWN = 4, CANDIDATES_SHOWN = 2 };

/* One of the different addresses among the rows. */
typedef struct {
    gp_address address;
    const gp_row *first_row;
    gp_spot spot;
    const char *name, *entry; /* in the document's arena */
} finding;

typedef struct {
    gp_place_finder *finder;
    gp_join *join;
    const gp_place_columns *columns;
    gp_spot_reader *reader;
    gp_arena arena;
    finding *findings;
    int count, capacity;
    unsigned columns_used;
} locator;

static const char *degrees_text(double degrees, gp_arena *arena)
{
    char *text = gp_arena_format(arena, "%.3f", degrees), *end = text + strlen(text);
    while (end[-1] == '0')
        *--end = '\0';
    if (end[-1] == '.')
        end[-1] = '\0';
    return text;
}

static void describe_site(locator *l, finding *found)
{
    const gp_place *place = found->address.place;
    gp_arena *arena = l->reader->arena;
    gp_buffer entry = {0};
    gp_gazetteer_describe(&l->finder->gazetteer, place, &entry);
    found->name = gp_arena_copy(arena, place->name);
    found->entry = gp_arena_copy(arena, gp_buffer_text(&entry));
    found->spot.point = (gp_point){place->lon, place->lat};
    found->spot.text[GP_X] = degrees_text(place->lon, arena);
    found->spot.text[GP_Y] = degrees_text(place->lat, arena);
    gp_buffer_free(&entry);
}

/* The index of the row's finding. Rows with the same cells are read once. */
static int read_row(locator *l, const gp_row *row, gp_names *seen, gp_buffer *key)
{
    const char *cells[GP_MOST_PLACE_COLUMNS];
    gp_buffer_clear(key);
    for (int c = 0; c < l->columns->count; c++) {
        cells[c] = gp_cell(row, l->columns->items[c].column);
        gp_buffer_add_text(key, cells[c]);
        gp_buffer_add_char(key, '\x1F');
    }
    int known = gp_names_find(seen, gp_buffer_text(key));
    if (known >= 0)
        return known;
    GP_RESERVE(l->findings, l->capacity, l->count + 1);
    finding *found = &l->findings[l->count];
    *found = (finding){.address = gp_address_read(l->finder, l->columns->items, cells,
                                                  l->columns->count, &l->arena),
                       .first_row = row};
    if (found->address.place)
        describe_site(l, found);
    l->columns_used |= found->address.columns_used;
    *gp_names_enter(seen, gp_arena_copy(&l->arena, gp_buffer_text(key))) = l->count;
    return l->count++;
}

static const char *title(locator *l, int index)
{
    return gp_column_title(l->join->table, l->columns->items[index].column, &l->arena);
}

/* Appends what sets a place apart from its namesakes. */
static void add_whereabouts(const locator *l, const gp_place *place, gp_buffer *text)
{
    const gp_gazetteer *gazetteer = &l->finder->gazetteer;
    if (place->kind == GP_PLACE_COUNTRY) {
        gp_buffer_format(text, "the country %s", place->name);
        return;
    }
    gp_buffer_add_text(text, "in ");
    gp_place around = gp_gazetteer_place(
        gazetteer,
        place->kind == GP_PLACE_TOWN && place->division >= 0 ? place->division : place->country);
    gp_gazetteer_describe(gazetteer, &around, text);
}

static void add_candidates(const locator *l, const gp_noted_name *name, int shown, gp_buffer *text)
{
    const gp_shortlist *list = &name->candidates;
    gp_buffer_add_text(text, " (");
    if (list->count == 0 && name->perhaps) {
        gp_buffer_add_text(text, "perhaps ");
        add_whereabouts(l, name->perhaps, text);
    } else if (list->count == 0)
        gp_buffer_add_text(text, name->is_no_place ? "no place" : "unknown");
    for (int i = 0; i < GP_MIN(list->count, shown); i++) {
        gp_buffer_add_text(text, i > 0 ? " or " : "");
        add_whereabouts(l, &list->items[i]->place, text);
    }
    if (shown > 1 && list->count > shown)
        gp_buffer_format(text, " or %d more", list->count - shown);
    if (shown > 1 && list->count == 1)
        gp_buffer_add_text(text, " or no value");
    gp_buffer_add_char(text, ')');
}

typedef enum { UNLOCATED, COARSER, GUESSED, CONTRADICTED } trouble;

static const gp_noted_name *name_with(const locator *l, const gp_address *address, trouble kind)
{
    const gp_noted_name *name = kind == GUESSED        ? &address->guessed
                                : kind == CONTRADICTED ? &address->contradicted
                                                       : &address->unused;
    if (!name->text || (kind == UNLOCATED) != !address->place)
        return NULL;
    /* A column that never names a place, as one of sampling sites' codes, is not worth a word. */
    bool column_matters = (l->columns_used >> name->column & 1) || name->candidates.count > 0 ||
                          l->columns->items[name->column].stands_alone;
    return column_matters ? name : NULL;
}

/* The different names that have one kind of trouble. */
typedef struct {
    gp_buffer text;
    int count;
    gp_where first;
} name_list;

/* Names with candidates come first, since the user can do most about them. */
static name_list list_names(const locator *l, trouble kind)
{
    name_list list = {0};
    gp_names seen = {0};
    for (int with_candidates = 1; with_candidates >= 0; with_candidates--)
        for (const finding *f = l->findings; f < l->findings + l->count; f++) {
            const gp_noted_name *name = name_with(l, &f->address, kind);
            if (!name || (name->candidates.count > 0) != with_candidates ||
                ++*gp_names_enter(&seen, name->text) > 0)
                continue;
            if (list.count == 0)
                list.first = gp_row_where(l->join->table, f->first_row);
            if (list.count < NAMES_SHOWN)
                gp_buffer_format(&list.text, "%s'%s'", list.count > 0 ? ", " : "", name->text);
            if (list.count < NAMES_SHOWN && kind != COARSER)
                add_candidates(l, name, kind == UNLOCATED ? CANDIDATES_SHOWN : 1, &list.text);
            list.count++;
        }
    if (list.count > NAMES_SHOWN)
        gp_buffer_format(&list.text, " and %d more", list.count - NAMES_SHOWN);
    gp_names_free(&seen);
    return list;
}

static bool report(locator *l, trouble kind)
{
    gp_diag *diag = l->reader->diag;
    name_list list = list_names(l, kind);
    const char *names = gp_buffer_text(&list.text);
    bool ok = true;
    if (list.count > 0 && kind == UNLOCATED)
        gp_warn(
            diag, list.first,
            "no site for %s; add a country or state, mend the name, or list places with --places",
            names);
    else if (list.count > 0 && kind == COARSER)
        gp_warn(diag, list.first,
                "a coarser place stands in for %s, unknown or ambiguous there; list places with "
                "--places to be exact",
                names);
    else if (list.count > 0 && kind == GUESSED)
        ok =
            gp_guess(diag, list.first,
                     "the likeliest meaning is taken of %s; add a column of countries or states to "
                     "be sure",
                     names);
    else if (list.count > 0)
        ok =
            gp_guess(diag, list.first,
                     "column '%s' is believed where another column has %s; mend the row, or choose "
                     "with --place-column",
                     title(l, 0), names);
    gp_buffer_free(&list.text);
    return ok;
}

static bool announce(locator *l, bool is_given)
{
    const gp_table *table = l->join->table;
    gp_diag *diag = l->reader->diag;
    gp_where where = {table->where.file, 0};
    gp_buffer titles = {0};
    for (int c = 0; c < l->columns->count; c++)
        if (l->columns_used >> c & 1)
            gp_buffer_format(&titles, "%s'%s'", titles.length > 0 ? ", " : "", title(l, c));
    gp_explain(diag, where.file, "places: the bundled gazetteer, by %s", gp_buffer_text(&titles));
    bool ok = true;
    if (is_given)
        gp_warn(diag, where,
                "places are looked up by name, so sites are approximate; give your "
                "own with --places");
    else
        ok = gp_guess(diag, where,
                      "places are looked up by the names in %s, so sites are approximate; set this "
                      "with --place-column, or give your own with --places",
                      gp_buffer_text(&titles));
    gp_buffer_free(&titles);
    return ok;
}

bool gp_locate_by_gazetteer(gp_place_finder *finder, gp_join *join, const gp_place_columns *columns,
                            bool is_given, gp_spot_reader *reader)
{
    if (columns->count == 0)
        return true;
    locator l = {.finder = finder, .join = join, .columns = columns, .reader = reader};
    gp_names seen = {0};
    gp_buffer key = {0};
    int *finding_of = GP_NEW(int, join->count);
    for (int i = 0; i < join->count; i++)
        finding_of[i] = read_row(&l, join->items[i].row, &seen, &key);
    bool is_taken = (is_given ? l.columns_used >> (columns->count - 1) : l.columns_used) != 0;
    for (int i = 0; is_taken && i < join->count; i++) {
        const finding *found = &l.findings[finding_of[i]];
        join->items[i].spot = found->spot;
        join->items[i].place_name = found->name;
        join->items[i].place_entry = found->entry;
    }
    bool ok = !is_taken || (announce(&l, is_given) && report(&l, GUESSED) &&
                            report(&l, CONTRADICTED) && report(&l, COARSER));
    ok = ok && report(&l, UNLOCATED);
    free(finding_of);
    free(l.findings);
    gp_arena_free(&l.arena);
    gp_names_free(&seen);
    gp_buffer_free(&key);
    return ok;
}
