/* One score for every place that a row may mean: its size, times how well the heading and the rest
 * of the row agree with it. votes.c multiplies it by what the other rows say.
 *
 * The numbers here, in votes.c and in choice.c were set on the cases in tests/cli/places.bats, and
 * on the addresses of tests/bench/addresses.py, whose results are in gp-benchmarks(7). */
#include <math.h>
#include <string.h>

#include "import/places/private.h"

/* Sizes are in people. Countries and divisions are better known than towns of their size. */
static const double FAME[GP_PLACE_KINDS] = {15, 5, 1, 1}, OF_CAPITAL = 4;
static const double LEAST_SIZE[GP_PLACE_KINDS] = {1e7, 1e5, 2000, 1000}, MOST_SIZE = 1e8;
/* The size of a town's unlisted namesakes in the world, in its country, and in its division. */
static const double UNLISTED[] = {1500, 300, 15};
/* Another name of a place counts for little; for less inside a country, or of an area in one. */
static const double OF_ALIAS = 0.05, OF_WEAK_ALIAS = 0.01;
/* What a part that does not name the place itself makes of the score. */
static const double BY_ALIAS = 0.5, BY_SOVEREIGN = 0.1, BY_NEIGHBOUR = 0.05, REPEATED = 0.01,
                    UNEXPLAINED = 1e-12, CONTRADICTED = 1e-15;
static const double BY_HEADING[][GP_PLACE_KINDS] = {
    [GP_HOLDS_COUNTRIES] = {1, 0.01, 0, 0},     [GP_HOLDS_REGIONS] = {1, 1, 0.3, 0.03},
    [GP_HOLDS_ISLANDS] = {1, 0.1, 0.1, 0.01},   [GP_HOLDS_DIVISIONS] = {0.01, 1, 0.1, 0.03},
    [GP_HOLDS_COUNTIES] = {0.01, 0.3, 20, 0.3}, [GP_HOLDS_PLACES] = {1, 1, 0.3, 1},
    [GP_HOLDS_TOWNS] = {0.003, 0.03, 0.03, 1},  [GP_HOLDS_UNSTATED] = {1, 1, 0.3, 1}};
static const double ISLAND_AMONG_ISLANDS = 100;
/* Three capitals are a site's code, as BAM is, unless they name a town as large as NYC. */
enum { ABBREVIATED_TOWN = 2000000 };

/* Codes count where the column or the row says whose they are. */
static bool code_counts(const gp_name_part *p, const gp_place *place, bool is_enclosed)
{
    if (place->kind == GP_PLACE_COUNTRY)
        return p->role == GP_HOLDS_COUNTRIES ||
               (gp_looks_like_code(p->text) &&
                (is_enclosed || p->column->codes == GP_COUNTRY_CODES));
    if (strchr(p->text, '-')) /* as in US-TX */
        return true;
    if (is_enclosed && (p->role == GP_HOLDS_DIVISIONS || p->role == GP_HOLDS_REGIONS))
        return true;
    if (p->column->codes == place->country)
        return gp_is_code_in(p->text, p->shares_cell ? p->role : GP_HOLDS_DIVISIONS);
    return gp_looks_like_code(p->text) && is_enclosed && p->shares_cell;
}

static bool meaning_counts(const gp_name_part *p, const gp_meaning *m, bool is_enclosed, int usa)
{
    const gp_place *place = &m->place;
    bool is_local = place->kind > GP_PLACE_DIVISION;
    if (p->column->holds_hosts && p->meanings.is_host)
        return false;
    if (p->role == GP_HOLDS_COUNTIES && place->country == usa) /* named after no town of theirs */
        return place->kind == GP_PLACE_COUNTY;
    if (m->how == GP_NAME_CODE)
        return code_counts(p, place, is_enclosed);
    if (p->role == GP_HOLDS_COUNTRIES)
        return !is_local;
    if (p->meanings.is_common_word)
        return is_enclosed && place->kind != GP_PLACE_TOWN;
    if (!is_enclosed && place->kind != GP_PLACE_COUNTRY && gp_looks_like_code(p->text))
        return place->kind == GP_PLACE_TOWN && place->population >= ABBREVIATED_TOWN;
    return is_enclosed || !is_local || p->role != GP_HOLDS_UNSTATED;
}

/* A district is mostly named after its seat, and a quarter is given with its city. */
static bool is_seat_or_city(const gp_name_part *p, const gp_place *town,
                            const gp_place_candidate *c)
{
    bool are_towns = town->kind == GP_PLACE_TOWN && c->place->kind == GP_PLACE_TOWN;
    bool share_division =
        town->country == c->place->country && town->division == c->place->division;
    bool is_larger = p->role < c->part->role || town->population > c->place->population;
    return are_towns && share_division && is_larger &&
           gp_places_are_within(town, c->place, GP_NEIGHBOURING_DEGREES);
}

/* How well a part goes with a place that another part names; 0 if not at all. */
static double fit_of(const gp_name_part *p, const gp_place_candidate *c, int *enclosure)
{
    const gp_place *place = c->place;
    double best = 0;
    GP_EACH_MEANING (p->meanings, m) {
        const gp_place *outer = &m->place;
        bool is_stray_code = m->how == GP_NAME_CODE && p->role > GP_HOLDS_DIVISIONS &&
                             !gp_looks_like_code(p->text) && !strchr(p->text, '-');
        if (outer->number == place->number) {
            best = fmax(best, REPEATED);
        } else if (!is_stray_code && gp_place_contains(outer, place)) {
            best = fmax(best, outer->number == place->sovereign ? BY_SOVEREIGN
                              : m->how == GP_NAME_ALIAS         ? BY_ALIAS
                                                                : 1);
            *enclosure = GP_MAX(*enclosure, (int)outer->kind);
        } else if (m->how == GP_NAME_PROPER && is_seat_or_city(p, outer, c)) {
            best = fmax(best, BY_NEIGHBOUR);
            *enclosure = GP_PLACE_COUNTY;
        }
    }
    return best;
}

bool gp_part_fits(const gp_name_part *part, const gp_place_candidate *candidate)
{
    int enclosure = -1;
    return fit_of(part, candidate, &enclosure) > 0;
}

/* Whether a part that does not fit is a country, or a division of the place's country. */
static bool contradicts(const gp_name_part *p, const gp_name_part *own, const gp_place *place)
{
    bool is_outer = p->role <= own->role || p->role <= GP_HOLDS_DIVISIONS;
    GP_EACH_MEANING (p->meanings, m) {
        bool is_sure = m->how == GP_NAME_PROPER && !p->meanings.is_common_word;
        bool is_sibling = m->place.kind == GP_PLACE_DIVISION && m->place.country == place->country;
        if (is_outer && is_sure && (m->place.kind == GP_PLACE_COUNTRY || is_sibling))
            return true;
    }
    return false;
}

static void weigh_by_size(const gp_address *a, gp_place_candidate *c)
{
    const gp_place *place = c->place;
    double size =
        (double)place->population * FAME[place->kind] * (place->is_capital ? OF_CAPITAL : 1);
    c->size = size = fmin(fmax(size, LEAST_SIZE[place->kind]), MOST_SIZE);
    bool is_area = place->kind == GP_PLACE_DIVISION || place->kind == GP_PLACE_COUNTY;
    bool is_enclosed = c->enclosure >= 0, is_weak = is_enclosed || is_area;
    bool is_listed_island = place->is_island && c->part->role == GP_HOLDS_ISLANDS;
    /* Beside a division that is unknown, the large place of a name is hardly the likelier one. */
    c->by_row *= a->odd_division ? sqrt(sqrt(size)) : size;
    c->by_row *= !c->is_alias ? 1 : is_weak ? OF_WEAK_ALIAS : OF_ALIAS;
    c->by_row *= is_listed_island ? ISLAND_AMONG_ISLANDS : BY_HEADING[c->part->role][place->kind];
    if (!is_enclosed || place->kind > GP_PLACE_DIVISION)
        c->unlisted = UNLISTED[GP_MIN(c->enclosure + 1, 2)] * sqrt(c->part->meanings.count) / size /
                      (c->is_alias && !is_enclosed ? OF_ALIAS : 1);
}

static void add_candidate(gp_address *a, const gp_name_part *own, const gp_meaning *m, int usa)
{
    const gp_place *place = &m->place;
    gp_place_candidate c = {place, own, .by_row = 1, .enclosure = -1};
    bool is_on_continent = true;
    if (a->country && !gp_part_fits(a->country, &c))
        return;
    GP_EACH_PART (&a->parts, p) {
        const gp_continent *continent = p->meanings.continent;
        is_on_continent &= !continent || gp_continent_holds(continent, place->lat, place->lon);
        double fit = p == own || p->meanings.is_no_place ? 1 : fit_of(p, &c, &c.enclosure);
        c.by_row *= fit > 0 ? fit : contradicts(p, own, place) ? CONTRADICTED : UNEXPLAINED;
    }
    if (!meaning_counts(own, m, c.enclosure >= 0, usa))
        return;
    bool is_bare_county = place->kind == GP_PLACE_COUNTY && own->role == GP_HOLDS_COUNTIES;
    c.is_alias = m->how == GP_NAME_ALIAS && !is_bare_county;
    c.by_row *= is_on_continent ? 1 : UNEXPLAINED;
    c.may_be_taken = is_on_continent || c.enclosure >= 0 || place->kind == GP_PLACE_COUNTRY;
    weigh_by_size(a, &c);
    GP_RESERVE(a->items, a->capacity, a->count + 1);
    a->items[a->count++] = c;
}

/* Of two columns of countries the first counts, unless its name is unknown. */
void gp_address_score(gp_address *a, gp_place_finder *finder)
{
    int usa = gp_finder_country(finder, "US");
    GP_EACH_PART (&a->parts, p) {
        bool is_known = p->meanings.count > 0, is_name = !p->meanings.is_no_place;
        bool is_first = !a->country || (is_known && a->country->meanings.count == 0);
        a->has_continent |= p->meanings.continent != NULL;
        a->country = p->role == GP_HOLDS_COUNTRIES && is_name && is_first ? p : a->country;
        a->odd_division =
            p->role == GP_HOLDS_DIVISIONS && is_name && !is_known ? p : a->odd_division;
    }
    GP_EACH_PART (&a->parts, p)
        GP_EACH_MEANING (p->meanings, m)
            add_candidate(a, p, m, usa);
}
