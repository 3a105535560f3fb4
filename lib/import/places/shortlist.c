#include "import/places/shortlist.h"

#include <string.h>

/* In a column with few towns, a small one that stands alone is more likely some other word. */
enum { WELL_KNOWN_POPULATION = 100000 };
/* Three capitals are a site's code, as BAM is, unless they name a town as large as NYC. */
enum { ABBREVIATED_POPULATION = 2000000 };

bool gp_part_accounts_for(const gp_place *place, const gp_part *p)
{
    for (const gp_meaning *m = p->meanings.items; m < p->meanings.items + p->meanings.count; m++)
        if (gp_place_contains(&m->place, place))
            return true;
    return false;
}

/* The number of parts, besides `own`, that name a place around this one. */
static int support_for(const gp_row_reading *r, const gp_part *own, const gp_place *place)
{
    int support = 0;
    for (const gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++)
        for (int i = 0; p != own && i < p->meanings.count; i++) {
            const gp_place *outer = &p->meanings.items[i].place;
            if (outer->number != place->number && gp_place_contains(outer, place)) {
                support++;
                break;
            }
        }
    return support;
}

static bool code_counts(const gp_part *p, const gp_place *place, bool is_enclosed)
{
    if (place->kind == GP_PLACE_COUNTRY)
        return p->role == GP_HOLDS_COUNTRIES ||
               (p->column->codes == GP_COUNTRY_CODES && gp_looks_like_code(p->text));
    if (strchr(p->text, '-')) /* as in US-TX */
        return true;
    if (is_enclosed && (p->role == GP_HOLDS_DIVISIONS || p->role == GP_HOLDS_REGIONS))
        return true;
    if (p->column->codes == place->country)
        return gp_is_code_in(p->text, p->shares_cell ? p->role : GP_HOLDS_DIVISIONS);
    return gp_looks_like_code(p->text) && is_enclosed && p->shares_cell;
}

static bool town_counts(const gp_part *p, const gp_meaning *meaning, bool is_enclosed)
{
    if (p->meanings.is_common_word || p->role == GP_HOLDS_COUNTRIES || p->role == GP_HOLDS_UNSTATED)
        return false;
    if (is_enclosed)
        return true;
    return meaning->how == GP_NAME_PROPER && !p->shares_cell && p->role != GP_HOLDS_ISLANDS &&
           (p->column->takes_small_towns || meaning->place.population >= WELL_KNOWN_POPULATION);
}

bool gp_meaning_counts(const gp_row_reading *r, const gp_part *p, const gp_meaning *meaning,
                       bool is_enclosed)
{
    const gp_place *place = &meaning->place;
    if (p->role == GP_HOLDS_COUNTIES && place->country == gp_finder_country(r->finder, "US"))
        return false;
    if (p->column->holds_hosts && p->meanings.is_host)
        return false;
    if (meaning->how == GP_NAME_CODE)
        return code_counts(p, place, is_enclosed);
    if (place->kind == GP_PLACE_COUNTRY && p->role == GP_HOLDS_COUNTRIES)
        return true;
    if (!is_enclosed && (!p->column->stands_alone || p->meanings.is_common_word))
        return false;
    if (!is_enclosed && place->kind != GP_PLACE_COUNTRY && gp_looks_like_code(p->text))
        return place->kind == GP_PLACE_TOWN && place->population >= ABBREVIATED_POPULATION &&
               town_counts(p, meaning, is_enclosed);
    return place->kind != GP_PLACE_TOWN || town_counts(p, meaning, is_enclosed);
}

static bool has_division_on(const gp_continent *continent, const gp_part *p)
{
    for (const gp_meaning *m = p->meanings.items; m < p->meanings.items + p->meanings.count; m++)
        if (m->place.kind == GP_PLACE_DIVISION && m->how == GP_NAME_PROPER &&
            gp_continent_holds(continent, m->place.lat, m->place.lon))
            return true;
    return false;
}

/* Tables put countries such as Russia on either of two continents, so a continent tells against a
 * country only for a division of that name. */
static bool fits_continent(const gp_row_reading *r, const gp_part *p, const gp_place *place)
{
    return !r->continent || gp_continent_holds(r->continent, place->lat, place->lon) ||
           (place->kind == GP_PLACE_COUNTRY && !has_division_on(r->continent, p));
}

/* The support for a meaning of the part, or -1 if the rest of the row rules it out. */
static int support_in_row(const gp_row_reading *r, const gp_part *p, const gp_place *place)
{
    if ((int)place->kind > r->finest || (r->scope && !gp_place_contains(r->scope, place)) ||
        (r->open_country && !gp_part_accounts_for(place, r->open_country)))
        return -1;
    int support = support_for(r, p, place);
    return r->scope || support > 0 || fits_continent(r, p, place) ? support : -1;
}

int gp_shortlist_of(const gp_row_reading *r, const gp_part *p, gp_shortlist *list)
{
    int most = -1;
    list->count = 0;
    for (const gp_meaning *m = p->meanings.items; m < p->meanings.items + p->meanings.count; m++) {
        int support = support_in_row(r, p, &m->place);
        if (support < GP_MAX(most, 0) || !gp_meaning_counts(r, p, m, r->scope || support > 0))
            continue;
        list->count = support > most ? 0 : list->count;
        most = support;
        if (list->count < GP_MOST_NAMESAKES)
            list->items[list->count++] = m;
    }
    return most;
}

static bool is_listed(const gp_shortlist *list, const gp_meaning *meaning)
{
    for (int i = 0; i < list->count; i++)
        if (list->items[i] == meaning)
            return true;
    return false;
}

/* An island outweighs any town of its name, and a division one of under half its people. */
static bool outweighs(const gp_place *place, const gp_place *rival)
{
    if (place->kind != GP_PLACE_DIVISION)
        return false;
    return place->is_informal ||
           (rival->kind == GP_PLACE_TOWN && 2 * rival->population < place->population);
}

/* A place is no rival of one around or inside it. In the country of most of the column, even a
 * village rivals those abroad. */
static bool could_rival(const gp_shortlist *list, const gp_meaning *meaning,
                        const gp_leaning *leaning)
{
    const gp_place *rival = &meaning->place;
    bool is_expected = rival->country == leaning->majority;
    for (int i = 0; i < list->count; i++) {
        const gp_place *place = &list->items[i]->place;
        if (gp_place_contains(place, rival) || gp_place_contains(rival, place) ||
            (outweighs(place, rival) && (!is_expected || place->country == rival->country)))
            return false;
    }
    return meaning->how == GP_NAME_PROPER &&
           (rival->population >= GP_LEAST_TOWN_POPULATION || is_expected);
}

/* A meaning that is too doubtful to be taken, as a small town or a county is, may still be the
 * true one. Returns the list with those among it. */
static gp_shortlist with_rivals(const gp_row_reading *r, const gp_part *p, const gp_shortlist *list,
                                int support)
{
    if (p->role == GP_HOLDS_UNSTATED || p->role < GP_HOLDS_ISLANDS)
        return *list;
    gp_shortlist all = {0};
    int room = GP_MOST_NAMESAKES - list->count;
    for (const gp_meaning *m = p->meanings.items; m < p->meanings.items + p->meanings.count; m++) {
        bool is_rival = room > 0 && could_rival(list, m, &p->column->leaning) &&
                        support_in_row(r, p, &m->place) == support;
        if (is_rival || is_listed(list, m))
            all.items[all.count++] = m;
        room -= is_rival;
    }
    return all;
}

/* Whether the row says where the place lies, in words that are unknown or do not fit it: a division
 * as in "Ill., Cairo", or a code as in "Peru, IN". */
static bool is_qualified_otherwise(const gp_row_reading *r, const gp_part *own,
                                   const gp_place *place)
{
    for (const gp_part *p = r->parts.items; p < r->parts.items + r->parts.count; p++) {
        if (p == own || p->meanings.is_no_place || gp_part_accounts_for(place, p))
            continue;
        if (place->kind == GP_PLACE_TOWN ? p->role == GP_HOLDS_DIVISIONS
                                         : !r->scope && p->column == own->column &&
                                               own->column->role != GP_HOLDS_COUNTRIES &&
                                               p->meanings.count > 0 && gp_looks_like_code(p->text))
            return true;
    }
    return false;
}

gp_verdict gp_choose_meaning(const gp_row_reading *r, const gp_part *p, gp_shortlist *list,
                             int support)
{
    const gp_shortlist takeable = *list;
    const gp_leaning *leaning = &p->column->leaning;
    bool is_enclosed = r->scope || support > 0;
    *list = with_rivals(r, p, &takeable, support);
    gp_verdict verdict = gp_choose_namesake(list, p->role, leaning, is_enclosed);
    const gp_place *place = &list->items[0]->place;
    if (!is_listed(&takeable, list->items[0])) {
        list->count = list->count > 1 ? list->count : 0;
        return GP_AMBIGUOUS;
    }
    if (place->kind == GP_PLACE_COUNTRY && is_qualified_otherwise(r, p, place)) {
        list->count = 0;
        return GP_AMBIGUOUS;
    }
    /* The best-known island of a name is seldom the most populous place. */
    bool is_lone_island = p->role == GP_HOLDS_ISLANDS && !is_enclosed &&
                          place->kind != GP_PLACE_COUNTRY && place->country != leaning->home;
    if ((is_lone_island || is_qualified_otherwise(r, p, place)) && gp_has_distant_namesake(list))
        return GP_AMBIGUOUS;
    return verdict;
}
