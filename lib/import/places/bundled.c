/* Locates rows by the bundled gazetteer. */
#include <stdlib.h>

#include "import/places/private.h"

/* This many different addresses vote at most. */
enum { MOST_VOTERS = 400 };

/* One of the different addresses among the rows. */
typedef struct {
    const gp_row *row;
    bool is_wanted; /* by a placement with no spot */
    gp_placement result;
} finding;

typedef struct {
    const gp_place_search *search;
    gp_join *join;
    const gp_place_columns *columns;
    finding *findings;
    int count, capacity;
    gp_votes votes;
    unsigned columns_used;                          /* a bit for each of `columns` */
    const char *titles[1 << GP_MOST_PLACE_COLUMNS]; /* for each set of them, once it is needed */
} locator;

/* The index of each placement's finding, for the caller to free. */
static int *list_addresses(locator *l)
{
    int *finding_of = GP_NEW(int, l->join->count);
    gp_names seen = {0};
    gp_arena keys = {0};
    gp_buffer key = {0};
    GP_RESERVE(l->findings, l->capacity, 1);
    for (int i = 0; i < l->join->count; i++) {
        const gp_placement *p = &l->join->items[i];
        gp_buffer_clear(&key);
        for (int c = 0; c < l->columns->count; c++) {
            gp_buffer_add_text(&key, gp_cell(p->row, l->columns->items[c].column));
            gp_buffer_add_char(&key, '\x1F');
        }
        finding_of[i] = gp_names_find(&seen, key.data);
        if (finding_of[i] < 0) {
            GP_RESERVE(l->findings, l->capacity, l->count + 1);
            l->findings[l->count] = (finding){.row = p->row};
            finding_of[i] = *gp_names_enter(&seen, gp_arena_copy(&keys, key.data)) = l->count++;
        }
        l->findings[finding_of[i]].is_wanted |= !gp_has_spot(p);
    }
    gp_names_free(&seen);
    gp_arena_free(&keys);
    gp_buffer_free(&key);
    return finding_of;
}

/* Where nothing else is known, "NA" among countries' codes may be Namibia's. */
static const gp_place_column *column_of_na(const locator *l, const gp_row *row)
{
    GP_EACH (c, l->columns->items, l->columns->count)
        if (c->na != GP_NA_IS_MISSING && gp_text_is(gp_cell(row, c->column), "NA"))
            return c;
    return NULL;
}

static void score_row(const locator *l, const gp_row *row, gp_address *address, gp_arena *arena)
{
    const gp_place_column *na = column_of_na(l, row);
    *address = (gp_address){0};
    GP_EACH (c, l->columns->items, l->columns->count)
        gp_add_parts(&address->parts, l->search->finder, c, gp_cell(row, c->column), arena);
    gp_address_score(address, l->search->finder);
    if (address->count == 0 && !address->country && na && na->na == GP_NA_IS_NAMIBIA) {
        *address = (gp_address){.parts = {{{"NA", na, GP_HOLDS_COUNTRIES,
                                            gp_finder_look_up(l->search->finder, "NA"), false}},
                                          1}};
        gp_address_score(address, l->search->finder);
    }
}

static const char *titles_of(const locator *l, unsigned columns, const char *quote)
{
    gp_arena *arena = l->search->arena;
    const char *titles = "";
    for (int c = 0; c < l->columns->count; c++)
        if (columns >> c & 1)
            titles = gp_arena_format(arena, "%s%s%s%s%s", titles, *titles ? ", " : "", quote,
                                     gp_column_title(l->join->table, l->columns->items[c].column),
                                     quote);
    return titles;
}

static void describe_site(locator *l, const gp_address *address, gp_placement *result)
{
    const gp_place *place = address->taken->place;
    gp_arena *arena = l->search->arena;
    unsigned used = 0;
    GP_EACH_PART (&address->parts, p)
        used |= gp_part_fits(p, address->taken) ? 1U << (p->column - l->columns->items) : 0;
    l->columns_used |= used;
    l->titles[used] = l->titles[used] ? l->titles[used] : titles_of(l, used, "");
    gp_buffer entry = {0};
    gp_gazetteer_describe(&l->search->finder->gazetteer, place, &entry);
    gp_provenance from = {l->titles[used], NULL, gp_arena_copy(arena, place->name),
                          gp_buffer_move(&entry, arena), place};
    result->from = gp_provenance_copy(from, arena);
    result->spot.point = (gp_point){place->lon, place->lat};
    result->spot.text[GP_X] = gp_arena_copy(arena, gp_format_real(place->lon, 3).text);
    result->spot.text[GP_Y] = gp_arena_copy(arena, gp_format_real(place->lat, 3).text);
}

static void read_addresses(locator *l)
{
    gp_address address;
    gp_arena scratch = {0}, *arena = l->search->arena;
    int voters = GP_MIN(l->count, MOST_VOTERS);
    for (int i = 0; i < voters; i++) {
        score_row(l, l->findings[(int64_t)i * l->count / voters].row, &address, &scratch);
        gp_votes_add(&l->votes, &address);
        free(address.items);
    }
    GP_EACH (f, l->findings, l->count) {
        if (!f->is_wanted)
            continue;
        score_row(l, f->row, &address, &scratch);
        gp_votes_count(&l->votes, &address);
        gp_address_choose(&address);
        if (!address.taken && !address.country && column_of_na(l, f->row))
            gp_doubt_add(&f->result.doubts, GP_DOUBT_NO_PLACE, arena,
                         "'NA' (the country Namibia or no value)");
        else
            f->result.doubts =
                gp_address_doubts(&address, l->search->finder, l->join->table, arena);
        if (address.taken)
            describe_site(l, &address, &f->result);
        free(address.items);
    }
    gp_arena_free(&scratch);
}

static bool announce(const locator *l, bool is_given)
{
    gp_diag *diag = l->search->diag;
    gp_where where = {l->join->table->where.file, 0};
    const char *titles = titles_of(l, l->columns_used, "'");
    gp_explain(diag, where.file, "places: the bundled gazetteer, by %s", titles);
    if (!is_given && !l->search->options.fills_places)
        return gp_assume(diag, where,
                         "places are looked up by the names in %s, so sites are approximate; set "
                         "this with --place-column, or give your own with --places",
                         titles);
    gp_note(diag, where,
            "places are looked up by the names in %s, so %ssites are approximate; give your own "
            "with --places",
            titles, l->search->options.fills_places ? "those " : "");
    return true;
}

bool gp_locate_by_gazetteer(const gp_place_search *search, gp_join *join,
                            const gp_place_columns *columns, bool is_given)
{
    if (columns->count == 0)
        return true;
    locator l = {search, join, .columns = columns};
    int *finding_of = list_addresses(&l);
    read_addresses(&l);
    bool is_taken = (is_given ? l.columns_used >> (columns->count - 1) : l.columns_used) != 0;
    for (int i = 0; i < join->count; i++) {
        const gp_placement *result = &l.findings[finding_of[i]].result;
        if (!gp_has_spot(&join->items[i]) && (is_taken || !gp_has_spot(result)))
            gp_placement_take_site(&join->items[i], result);
    }
    free(finding_of);
    free(l.findings);
    gp_hash_free(&l.votes.by_area);
    return !is_taken || announce(&l, is_given);
}
