#include "import/places/namesakes.h"

#include <assert.h>
#include <string.h>

/* A place is meant rather than a namesake if it has this many times the people. A country's name
 * is so much better known that it needs less, and against a town nothing. */
enum { DOMINANCE = 10, DOMINANCE_OF_COUNTRY = 2 };
/* A namesake that is a village, or outnumbered so often, is not worth a warning. */
enum { UTTER_DOMINANCE = 30 };
/* Against one of its kind that is worth a warning, only a capital or a place this large is taken.
 */
enum { FAMOUS_POPULATION = 500000 };
enum { METROPOLIS_POPULATION = 1000000 };
/* Namesakes this near each other are no rivals; nor are a city and the province round it. */
static const double SAME_PLACE_DEGREES = 0.5, PROVINCE_DEGREES = 2;

static bool is_no_alias(const gp_meaning *meaning, const void *unused)
{
    (void)unused;
    return meaning->how != GP_NAME_ALIAS;
}

static bool is_of_kind(const gp_meaning *meaning, const void *kind)
{
    return (int)meaning->place.kind == *(const int *)kind;
}

bool gp_fits_home(const gp_place *place, const gp_leaning *leaning)
{
    return place->country == leaning->home && (leaning->home_kinds >> place->kind & 1) &&
           (place->kind != GP_PLACE_TOWN || place->population >= GP_LEAST_TOWN_POPULATION);
}

static bool is_at_home(const gp_meaning *meaning, const void *leaning)
{
    return gp_fits_home(&meaning->place, leaning);
}

/* Keeps the items that pass the test. If none does, keeps all and returns false. */
static bool narrow(gp_shortlist *list, bool (*test)(const gp_meaning *, const void *),
                   const void *context)
{
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (test(list->items[i], context))
            list->items[kept++] = list->items[i];
    list->count = kept > 0 ? kept : list->count;
    return kept > 0;
}

static int kind_by_heading(gp_place_role role, const gp_leaning *leaning, bool is_enclosed)
{
    if (role == GP_HOLDS_COUNTRIES)
        return GP_PLACE_COUNTRY;
    if (role == GP_HOLDS_TOWNS)
        return GP_PLACE_TOWN;
    /* To programs that reconstruct ancestral states, a country is a "state" too. */
    if (role == GP_HOLDS_DIVISIONS && leaning->kind != GP_PLACE_COUNTRY)
        return GP_PLACE_DIVISION;
    return role < GP_HOLDS_PLACES && is_enclosed ? GP_PLACE_DIVISION : -1;
}

/* Of a place and a namesake inside it, the outer one is true whichever was meant. The town is
 * taken where it is most of its division, or a fair part of it in a column of towns;
 * but Oklahoma is not Oklahoma City by that. */
static bool prefers_inner(const gp_place *outer, const gp_place *inner, const gp_leaning *leaning)
{
    long share = leaning->mostly_towns && !strstr(inner->name, " City") ? DOMINANCE : 2;
    return outer->kind == GP_PLACE_DIVISION && inner->population * share >= outer->population;
}

static void merge_nested(gp_shortlist *list, const gp_leaning *leaning)
{
    bool dropped[GP_MOST_NAMESAKES] = {0};
    for (int i = 0; i < list->count; i++)
        for (int j = i + 1; j < list->count && !dropped[i]; j++) {
            const gp_place *outer = &list->items[i]->place, *inner = &list->items[j]->place;
            if (!dropped[j] && gp_place_contains(outer, inner))
                dropped[prefers_inner(outer, inner, leaning) ? i : j] = true;
        }
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (!dropped[i])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

/* Puts a country first, and the others by falling population. */
static void rank(gp_shortlist *list)
{
    for (int i = 1; i < list->count; i++) {
        const gp_meaning *item = list->items[i];
        int at = i;
        for (; at > 0 && list->items[at - 1]->place.kind != GP_PLACE_COUNTRY &&
               list->items[at - 1]->place.population < item->place.population;
             at--)
            list->items[at] = list->items[at - 1];
        list->items[at] = item;
    }
}

static bool lie_together(const gp_place *first, const gp_place *rival)
{
    bool may_surround = first->kind > rival->kind && first->country == rival->country;
    return gp_degrees_apart(first->lat, first->lon, rival->lat, rival->lon) <
           (may_surround ? PROVINCE_DEGREES : SAME_PLACE_DEGREES);
}

bool gp_has_distant_namesake(const gp_shortlist *list)
{
    for (int i = 1; i < list->count; i++)
        if (!lie_together(&list->items[0]->place, &list->items[i]->place))
            return true;
    return false;
}

static gp_verdict against(const gp_place *first, const gp_place *rival)
{
    if (rival->kind == GP_PLACE_COUNTRY)
        return GP_AMBIGUOUS;
    if (first->kind == GP_PLACE_COUNTRY)
        return rival->kind == GP_PLACE_TOWN ||
                       rival->population * DOMINANCE_OF_COUNTRY < first->population
                   ? GP_CERTAIN
                   : GP_AMBIGUOUS;
    if (lie_together(first, rival))
        return GP_CERTAIN;
    if (rival->population * DOMINANCE >= first->population)
        return GP_AMBIGUOUS;
    bool is_notable = rival->population >= GP_LEAST_TOWN_POPULATION &&
                      rival->population * UTTER_DOMINANCE > first->population;
    if (!is_notable)
        return GP_CERTAIN;
    bool is_famous =
        first->kind < rival->kind || first->is_capital || first->population >= FAMOUS_POPULATION;
    return is_famous ? GP_LIKELY : GP_AMBIGUOUS;
}

static gp_verdict judge_first(const gp_shortlist *list)
{
    gp_verdict verdict = GP_CERTAIN;
    for (int i = 1; i < list->count; i++) {
        bool is_code = list->items[0]->how == GP_NAME_CODE;
        gp_verdict one =
            is_code ? GP_AMBIGUOUS : against(&list->items[0]->place, &list->items[i]->place);
        verdict = GP_MIN(verdict, one);
    }
    return verdict;
}

static bool is_in_country(const gp_meaning *meaning, const void *country)
{
    return meaning->place.country == *(const int *)country;
}

/* What is left of a win by size. A narrow one does not hold among local names, nor against a
 * namesake, however small, in the country of most of the column; against that, a town's wide one
 * is a guess, or nothing if all other names lie there. */
static gp_verdict temper(gp_verdict alone, const gp_shortlist *list, const gp_leaning *leaning)
{
    gp_shortlist nearby = *list;
    if (leaning->majority < 0)
        return alone == GP_LIKELY && leaning->is_local ? GP_AMBIGUOUS : alone;
    if (!narrow(&nearby, is_in_country, &leaning->majority) || nearby.items[0] == list->items[0])
        return alone;
    if (alone == GP_CERTAIN && list->items[0]->place.kind != GP_PLACE_TOWN)
        return alone;
    return alone == GP_CERTAIN && !leaning->has_lone_stray ? GP_LIKELY : GP_AMBIGUOUS;
}

/* Keeps the items of the column's kind. False if there are none, or they lie off its ground. In a
 * column that is only mostly of towns, a division yields to a metropolis alone. */
static bool narrow_to_kind(gp_shortlist *list, const gp_leaning *leaning)
{
    gp_place_kind largest = list->items[0]->place.kind;
    bool leans_to_towns = leaning->kind < 0 && leaning->mostly_towns && largest != GP_PLACE_COUNTRY;
    int kind = leans_to_towns ? GP_PLACE_TOWN : leaning->kind;
    if (!narrow(list, is_of_kind, &kind) ||
        (leans_to_towns && largest == GP_PLACE_DIVISION &&
         list->items[0]->place.population < METROPOLIS_POPULATION))
        return false;
    return kind == GP_PLACE_COUNTRY || (leaning->majority < 0 && !leaning->is_local) ||
           is_in_country(list->items[0], &leaning->majority);
}

/* Where a name by itself says one thing and its column another, neither is believed. */
static gp_verdict consult_column(gp_shortlist *list, gp_verdict alone, const gp_leaning *leaning)
{
    gp_shortlist narrowed = *list;
    bool has_home = narrow(&narrowed, is_at_home, leaning);
    if (alone != GP_AMBIGUOUS && !has_home)
        return temper(alone, list, leaning);
    if (alone != GP_AMBIGUOUS && list->items[0]->place.country == leaning->home)
        return narrowed.count == 1 && narrowed.items[0] == list->items[0] ? GP_CERTAIN : alone;
    if (alone != GP_AMBIGUOUS) {
        *list = (gp_shortlist){{list->items[0], narrowed.items[0]}, 2};
        return GP_AMBIGUOUS;
    }
    if (!has_home && !narrow_to_kind(&narrowed, leaning))
        return GP_AMBIGUOUS;
    bool is_settled = judge_first(&narrowed) != GP_AMBIGUOUS;
    if (is_settled || has_home)
        *list = narrowed;
    return is_settled ? GP_LIKELY : GP_AMBIGUOUS;
}

gp_verdict gp_choose_namesake(gp_shortlist *list, gp_place_role role, const gp_leaning *leaning,
                              bool is_enclosed)
{
    assert(list->count > 0);
    int kind = kind_by_heading(role, leaning, is_enclosed);
    narrow(list, is_of_kind, &kind);
    bool has_two_countries = list->count > 1 && list->items[1]->place.kind == GP_PLACE_COUNTRY;
    narrow(list, is_no_alias, NULL);
    merge_nested(list, leaning);
    rank(list);
    gp_verdict alone = judge_first(list);
    if (has_two_countries)
        return GP_MIN(alone, GP_LIKELY);
    if (!is_enclosed)
        return consult_column(list, alone, leaning);
    /* After a country comes a division, if there is one of the name: "USA: Washington". */
    gp_shortlist divisions = *list;
    kind = GP_PLACE_DIVISION;
    if (alone != GP_AMBIGUOUS || leaning->mostly_towns || !narrow(&divisions, is_of_kind, &kind) ||
        divisions.count > 1)
        return alone;
    *list = divisions;
    return GP_LIKELY;
}
