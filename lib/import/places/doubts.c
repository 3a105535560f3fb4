/* Holds the place that was taken against the parts of its address. */
#include <string.h>

#include "import/places/private.h"

enum { CANDIDATES_SHOWN = 2 };
/* Candidates with less of the best one's score are not worth naming. */
static const double NEGLIGIBLE = 1e-4;

typedef struct {
    const gp_address *address;
    gp_place_finder *finder;
    gp_arena *arena;
    const gp_doubt *doubts;
} doubt_search;

/* Appends what sets a place apart from its namesakes. */
static void add_whereabouts(const doubt_search *q, const gp_place *place, gp_buffer *text)
{
    const gp_gazetteer *gazetteer = &q->finder->gazetteer;
    bool is_in_division = place->kind > GP_PLACE_DIVISION && place->division >= 0;
    gp_place around =
        gp_gazetteer_place(gazetteer, is_in_division ? place->division : place->country);
    gp_buffer_add_text(text, place->kind == GP_PLACE_COUNTRY ? "the country " : "in ");
    gp_gazetteer_describe(gazetteer, &around, text);
}

static void doubt_taken(doubt_search *q, gp_doubt_kind kind, const gp_name_part *against)
{
    const gp_place_candidate *taken = q->address->taken;
    gp_buffer text = {0};
    add_whereabouts(q, taken->place, &text);
    if (against)
        gp_buffer_format(&text, "; the row says '%s'", against->text);
    gp_doubt_add(&q->doubts, kind, q->arena, "'%s' (%s)", taken->part->text, text.data);
    gp_buffer_free(&text);
}

/* The best candidate of a part, by its own row, below `limit`; or NULL. */
static const gp_place_candidate *next_best(const gp_address *a, const gp_name_part *p,
                                           const gp_place_candidate *limit)
{
    const gp_place_candidate *best = NULL;
    GP_EACH_CANDIDATE (a, c) {
        bool is_below =
            !limit || c->by_row < limit->by_row || (c->by_row == limit->by_row && c > limit);
        if (c->part == p && is_below && (!best || c->by_row > best->by_row))
            best = c;
    }
    return best;
}

static void doubt_unknown(doubt_search *q, const gp_name_part *p)
{
    const gp_place_candidate *first = next_best(q->address, p, NULL);
    gp_buffer text = {0};
    int count = 0;
    for (const gp_place_candidate *c = first; c && c->by_row >= NEGLIGIBLE * first->by_row;
         c = next_best(q->address, p, c))
        if (count++ < CANDIDATES_SHOWN) {
            gp_buffer_add_text(&text, count > 1 ? " or " : "");
            add_whereabouts(q, c->place, &text);
        }
    if (count > CANDIDATES_SHOWN)
        gp_buffer_format(&text, " or %d more", count - CANDIDATES_SHOWN);
    if (count == 0)
        gp_buffer_add_text(&text, p->meanings.is_no_place ? "no place" : "unknown");
    gp_doubt *doubt = gp_doubt_add(&q->doubts, GP_DOUBT_NO_PLACE, q->arena, "'%s' (%s%s)", p->text,
                                   count == 1 ? "perhaps " : "", gp_buffer_text(&text));
    doubt->is_minor = count == 0;
    gp_buffer_free(&text);
}

/* The part to blame where there is no place: that of the best candidate, or else a name. */
static const gp_name_part *failed_part(const gp_address *a)
{
    const gp_name_part *part = a->count > 0 ? a->items->part : a->country;
    GP_EACH_PART (&a->parts, p)
        part = !part || (part->meanings.is_no_place && !p->meanings.is_no_place) ? p : part;
    return part;
}

/* Russia and the United States reach into more than one continent. */
static bool is_off_continent(doubt_search *q, const gp_continent *continent, const gp_place *place)
{
    return !gp_continent_holds(continent, place->lat, place->lon) &&
           place->country != gp_finder_country(q->finder, "RU") &&
           place->country != gp_finder_country(q->finder, "US");
}

static void doubt_unused_part(doubt_search *q, const gp_name_part *p, const gp_table *table)
{
    const gp_address *a = q->address;
    const gp_place_candidate *taken = a->taken;
    bool is_town = taken->place->kind == GP_PLACE_TOWN && taken->part->role > GP_HOLDS_DIVISIONS;
    bool is_outer = gp_names_a_country(p->meanings) ||
                    (p->role == GP_HOLDS_DIVISIONS && p->role < taken->part->role);
    if (p->role == GP_HOLDS_COUNTRIES && p->meanings.count > 0) {
        gp_doubt_add(&q->doubts, GP_DOUBT_TWO_COUNTRIES, q->arena, "'%s'", p->text)->cause =
            gp_arena_format(q->arena, "column '%s' is believed where another column has",
                            gp_column_title(table, a->country->column->column));
    } else if (is_outer && taken->place->kind > GP_PLACE_DIVISION) {
        doubt_taken(q, GP_DOUBT_UNCONFIRMED, p);
    } else if (p->role > GP_HOLDS_REGIONS && !is_town && p->column->names_places) {
        gp_doubt_add(&q->doubts, GP_DOUBT_COARSER, q->arena, "'%s'", p->text);
    }
}

/* A name is left unused too if the place is only one around what it may mean. */
static void doubt_parts(doubt_search *q, const gp_table *table)
{
    const gp_place *place = q->address->taken->place;
    GP_EACH_PART (&q->address->parts, p) {
        const gp_continent *continent = p->meanings.continent;
        if (continent && is_off_continent(q, continent, place))
            doubt_taken(q, GP_DOUBT_OFF_CONTINENT, p);
        if (!p->meanings.is_no_place && !gp_part_fits(p, q->address->taken))
            doubt_unused_part(q, p, table);
    }
}

/* Of the 676 pairs of letters, 249 are a country's code. */
static bool is_unannounced_code(const gp_name_part *p)
{
    bool is_announced = p->role == GP_HOLDS_COUNTRIES || p->role == GP_HOLDS_DIVISIONS;
    return !is_announced && !p->shares_cell && strlen(p->text) == 2 &&
           p->meanings.items[0].how == GP_NAME_CODE;
}

const gp_doubt *gp_address_doubts(const gp_address *address, gp_place_finder *finder,
                                  const gp_table *table, gp_arena *arena)
{
    doubt_search q = {address, finder, arena, NULL};
    const gp_place_candidate *taken = address->taken;
    if (!taken) {
        const gp_name_part *part = failed_part(address);
        if (part && (address->count > 0 || part->column->names_places))
            doubt_unknown(&q, part);
        return q.doubts;
    }
    doubt_parts(&q, table);
    bool has_said_division = address->odd_division && address->doubt <= GP_DOUBT_UNCONFIRMED;
    if (taken->enclosure < 0 && is_unannounced_code(taken->part))
        gp_doubt_add(&q.doubts, GP_DOUBT_CODE, arena, "'%s' (%s)", taken->part->text,
                     taken->place->name);
    else if (gp_text_is(taken->part->text, "NA"))
        doubt_taken(&q, GP_DOUBT_NAMESAKE, NULL);
    else if (address->doubt != GP_NO_DOUBT && !has_said_division)
        doubt_taken(&q, address->doubt, NULL);
    return q.doubts;
}
