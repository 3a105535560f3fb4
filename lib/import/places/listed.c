/* Locates rows by a list of places. */
#include <stdlib.h>

#include "import/places/private.h"

/* A division may lie this far from its country's point without raising any doubt. */
enum { NEAR_DEGREES = 5, FAR_FROM_NAMESAKE_DEGREES = 10 };

/* A column to look up. */
typedef struct {
    int column;
    const char *kind; /* folded; "" to look among all places */
    int found, distinct;
    int coarseness;    /* by its name, or -1 */
    bool is_elsewhere; /* its heading is one like "country_exposure" */
    const gp_provenance *from;
} candidate;

/* Names that one warning lists, each once. */
typedef struct {
    gp_names seen;
    gp_listing names;
    gp_where first;
} complaint;

typedef struct {
    const gp_places *places;
    gp_join *join;
    gp_spot_reader reader;
    candidate *ranked;
    int count;
    gp_spot *spots; /* by row of the list, read when first needed */
    int *homeland;  /* by row of the list: the nearest country that a row puts it in, plus 1 */
    const candidate *countries; /* among the ranked, or NULL */
    complaint unknown, ambiguous, repeated, foreign;
} locator;

static bool is_one_place(int row)
{
    return row >= 0 && row != GP_SEVERAL_PLACES;
}

static int look_up(const gp_places *places, const candidate *c, const gp_row *row)
{
    return gp_places_find(places, c->kind, gp_cell(row, c->column));
}

static candidate assess(const gp_places *places, const gp_join *join, int column, gp_arena *arena)
{
    const char *heading = gp_folded(arena, join->table->names[column], GP_AS_NAME);
    candidate c = {
        .column = column,
        .kind = gp_names_find(&places->kinds, heading) >= 0 ? heading : "",
        .coarseness = gp_word_index_any_case("location|city|county|division|province|state|"
                                             "country|region|continent",
                                             heading),
        .is_elsewhere = gp_place_role_of(join->table->names[column]) == GP_HOLDS_NO_SITES};
    bool *seen = GP_NEW(bool, places->table->row_count);
    GP_EACH_PLACEMENT (join, p) {
        int row = look_up(places, &c, p->row);
        c.found += row >= 0;
        if (is_one_place(row) && !seen[row]) {
            seen[row] = true;
            c.distinct++;
        }
    }
    free(seen);
    return c;
}

static bool is_better(const candidate *a, const candidate *b)
{
    if (!*a->kind != !*b->kind)
        return *a->kind;
    if (a->is_elsewhere != b->is_elsewhere && (*a->kind || a->found == b->found))
        return b->is_elsewhere;
    if (*a->kind && a->coarseness >= 0 && b->coarseness >= 0)
        return a->coarseness < b->coarseness;
    return *a->kind || a->found == b->found ? a->distinct > b->distinct : a->found > b->found;
}

/* Lists the columns to look up, in order. */
static void rank_columns(locator *l)
{
    int count = 0, with_kind = 0, of_sites = 0;
    for (int column = 0; column < l->join->table->column_count; column++) {
        candidate c = assess(l->places, l->join, column, l->reader.arena);
        if (c.found == 0 || gp_columns_role(&l->join->columns, column))
            continue;
        int at = count++;
        for (; at > 0 && is_better(&c, &l->ranked[at - 1]); at--)
            l->ranked[at] = l->ranked[at - 1];
        l->ranked[at] = c;
        with_kind += *c.kind != '\0';
        of_sites += *c.kind && !c.is_elsewhere;
    }
    l->count = of_sites > 0 ? of_sites : with_kind > 0 ? with_kind : GP_MIN(count, 1);
    for (int i = 0; i < l->count && !l->reader.options->planar; i++)
        if (gp_text_is(l->ranked[i].kind, "country"))
            l->countries = &l->ranked[i];
}

static bool read_spot(locator *l, int row)
{
    const gp_table *table = l->places->table;
    return l->spots[row].text[GP_X] ||
           gp_columns_read(table, &l->places->columns, &table->rows[row], &l->reader,
                           &l->spots[row]);
}

static double degrees_between(const locator *l, int a, int b)
{
    gp_point p = l->spots[a].point, q = l->spots[b].point;
    return gp_degrees_apart(p.y, p.x, q.y, q.x);
}

/* The list's row for the country of a row whose place is sought in a finer column; or -1. */
static int country_of(const locator *l, const candidate *c, const gp_row *row)
{
    int country = l->countries && c < l->countries ? look_up(l->places, l->countries, row) : -1;
    return is_one_place(country) ? country : -1;
}

/* A list has one Punjab and one Amazonas, which belong to the nearest country that claims them. */
static bool find_homelands(locator *l)
{
    GP_EACH_PLACEMENT (l->join, p) {
        int country = gp_has_spot(p) ? -1 : country_of(l, l->ranked, p->row);
        for (const candidate *c = l->ranked; country >= 0 && c < l->countries; c++) {
            int row = look_up(l->places, c, p->row);
            if (!is_one_place(row))
                continue;
            if (!read_spot(l, row) || !read_spot(l, country))
                return false;
            int home = l->homeland[row] - 1;
            if (home < 0 || degrees_between(l, row, country) < degrees_between(l, row, home))
                l->homeland[row] = country + 1;
        }
    }
    return true;
}

/* Whether the list's entry is a namesake abroad of what the row means. Tables often repeat the
 * country where the division is not known, so that division "Georgia" may be no state. */
static bool lies_abroad(const locator *l, const candidate *c, const gp_row *row, int entry)
{
    int country = country_of(l, c, row);
    if (country < 0 || !l->spots[country].text[GP_X])
        return false;
    double apart = degrees_between(l, entry, country);
    if (gp_text_is(gp_cell(row, c->column), gp_cell(row, l->countries->column)))
        return apart > FAR_FROM_NAMESAKE_DEGREES;
    return apart > NEAR_DEGREES &&
           degrees_between(l, country, l->homeland[entry] - 1) > NEAR_DEGREES;
}

static void note(const locator *l, complaint *about, const gp_row *row, int column)
{
    const char *name = gp_cell(row, column);
    if (gp_is_missing(name) || ++*gp_names_enter(&about->seen, name) > 0)
        return;
    if (about->names.count == 0)
        about->first = gp_row_where(l->join->table, row);
    gp_listing_add(&about->names, name);
}

static bool locate(locator *l, gp_placement *placement)
{
    const gp_row *row = placement->row;
    GP_EACH (c, l->ranked, l->count) {
        int entry = look_up(l->places, c, row);
        if (entry == GP_SEVERAL_PLACES && l->places->kind < 0)
            return gp_fail(l->reader.diag, gp_row_where(l->join->table, row),
                           "%s has several places called '%s'; keep one of them",
                           l->places->table->where.file, gp_cell(row, c->column));
        if (is_one_place(entry) && !read_spot(l, entry))
            return false;
        if (is_one_place(entry) && !l->spots[entry].text[GP_X])
            entry = GP_NO_SUCH_PLACE;
        bool is_found = is_one_place(entry);
        if (!is_found || lies_abroad(l, c, row, entry)) {
            complaint *missing = entry < 0 ? &l->unknown : &l->ambiguous;
            note(l, is_found ? &l->foreign : missing, row, c->column);
            continue;
        }
        if (l->places->overrides[entry])
            note(l, &l->repeated, row, c->column);
        placement->spot = l->spots[entry];
        placement->from = c->from;
        break;
    }
    return true;
}

static void warn(const locator *l, complaint *about, const char *cause, const char *remedy)
{
    if (about->names.count > 0)
        gp_warn(l->reader.diag, about->first, "%s %s %d of the places: %s; %s",
                l->places->table->where.file, cause, about->names.count,
                gp_buffer_text(&about->names.text), remedy);
    gp_names_free(&about->seen);
    gp_buffer_free(&about->names.text);
}

bool gp_places_locate(const gp_place_search *search, gp_join *join, int given)
{
    const gp_places *places = search->list;
    locator l = {.places = places,
                 .join = join,
                 .reader = gp_spot_reader_for(&search->options, search->arena, search->diag),
                 .ranked = GP_NEW(candidate, join->table->column_count),
                 .spots = GP_NEW(gp_spot, places->table->row_count),
                 .homeland = GP_NEW(int, places->table->row_count)};
    gp_columns_prepare(places->table, &places->columns, &l.reader);
    if (given >= 0)
        l.ranked[l.count++] = assess(places, join, given, search->arena);
    else
        rank_columns(&l);
    GP_EACH (c, l.ranked, l.count) {
        const char *title = gp_column_title(join->table, c->column);
        c->from = gp_provenance_copy(
            (gp_provenance){.columns = title, .resolution = c > l.ranked ? title : NULL},
            search->arena);
    }
    bool ok = find_homelands(&l);
    GP_EACH_PLACEMENT (join, p)
        ok = ok && (gp_has_spot(p) || locate(&l, p));
    warn(&l, &l.unknown, "lacks",
         search->options.fills_places ? "add them, or else --fill-places looks for them"
         : l.count > 1                ? "add them, or a coarser place stands in"
                                      : "add them");
    warn(&l, &l.ambiguous, "has several kinds of", "name the column after the kind that is meant");
    warn(&l, &l.repeated, "repeats", "the last line counts, as in augur");
    warn(&l, &l.foreign, "puts in another country",
         "a coarser place stands in, unless you give them names of their own");
    free(l.ranked);
    free(l.spots);
    free(l.homeland);
    return ok;
}
