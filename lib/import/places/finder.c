/* What a name may mean in the bundled gazetteer. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/places/private.h"

/* Labels bring names without end, so only so many answers that found nothing are kept. */
enum { MOST_EMPTY_ANSWERS = 100000 };
/* In degrees: a county or an island reaches this far beyond its radius; and an island with a
 * radius above the second has divisions of its own. */
static const double FRINGE = 0.1, LARGE_ISLAND = 3;

/* Beside the kinds of places. */
enum { NO_RANK = -1, RANK_OF_ISLAND = GP_PLACE_KINDS };

/* Takes a word of the list off the end of the folded name or off its start, in place. */
static bool strip_word(char *folded, const char *words, bool at_end)
{
    enum { SHORTEST_NAME = 3 };
    size_t length = strlen(folded);
    for (const char *word = words; *word; word += *word == '|') {
        size_t size = strcspn(word, "|");
        if (length >= size + SHORTEST_NAME &&
            strncmp(at_end ? folded + length - size : folded, word, size) == 0) {
            memmove(folded, folded + (at_end ? 0 : size), length - size);
            folded[length - size] = '\0';
            return true;
        }
        word += size;
    }
    return false;
}

/* Takes a word such as "province" off the folded name, and returns the rank that it says. */
static int strip_rank(char *folded)
{
    static const struct {
        int rank;
        const char *after, *before;
    } ranks[] = {
        {GP_PLACE_DIVISION,
         "autonomousregion|province|prov|state|region|prefecture|oblast|department|governorate|"
         "republic",
         "provinceof|stateof|regionof|departmentof|republicof|provinciade|estadode|departamentode"},
        {GP_PLACE_COUNTY, "county|district|parish", "countyof|county|districtof"},
        {GP_PLACE_TOWN, "city|town|village|municipality", "cityof|municipalityof|municipiode"},
        {RANK_OF_ISLAND, "islands|island|isles|isle|archipelago|atoll",
         "islandof|isleof|islade|isla|ilhade|ilha|ilede|pulau"}};
    for (int i = 0; i < GP_LENGTH(ranks); i++)
        if (strip_word(folded, ranks[i].after, true) || strip_word(folded, ranks[i].before, false))
            return ranks[i].rank;
    return NO_RANK;
}

/* Whether the meaning still holds with the rank that the user added. A district is mostly named
 * after its seat, which is then a weak meaning; but a county of the United States is not. */
static bool fits_rank(gp_place_finder *finder, gp_meaning *meaning, int added)
{
    const gp_place *place = &meaning->place;
    if (meaning->how == GP_NAME_CODE)
        return false;
    if (added == RANK_OF_ISLAND) /* which may be listed as a country, division or county */
        return place->kind != GP_PLACE_TOWN;
    if (place->kind == GP_PLACE_COUNTRY)
        return false;
    if (place->country == gp_finder_country(finder, "US"))
        return (int)place->kind == added;
    if (added != GP_PLACE_TOWN && place->kind == GP_PLACE_TOWN)
        meaning->how = GP_NAME_ALIAS;
    return added != GP_PLACE_TOWN || place->kind >= GP_PLACE_COUNTY;
}

/* What a name means as it stands, and then without its rank, as "Clare County" may be Ireland's. */
static void list_meanings(gp_place_finder *finder, char *folded, gp_meanings *found)
{
    const gp_gazetteer *gazetteer = &finder->gazetteer;
    gp_namesakes whole = gp_gazetteer_find(gazetteer, folded), bare = {0};
    int added = strip_rank(folded);
    bool tries_bare = added == GP_PLACE_COUNTY || added == RANK_OF_ISLAND ||
                      (added != NO_RANK && whole.count == 0);
    gp_meanings word = tries_bare ? gp_meanings_of_word(folded) : (gp_meanings){0};
    if (tries_bare && !word.is_no_place)
        bare = gp_gazetteer_find(gazetteer, folded);
    if (whole.count + bare.count == 0)
        return;
    gp_meaning *items = GP_ARENA_NEW(&finder->arena, gp_meaning, whole.count + bare.count);
    for (int i = 0; i < whole.count + bare.count; i++) {
        gp_meaning *m = &items[found->count];
        bool is_whole = i < whole.count;
        m->place = gp_gazetteer_namesake(gazetteer, is_whole ? whole : bare,
                                         is_whole ? i : i - whole.count, &m->how);
        bool is_outdone = added == RANK_OF_ISLAND && whole.count > 0 && !m->place.is_island;
        found->count += is_whole || (!is_outdone && fits_rank(finder, m, added));
    }
    found->items = items;
    found->is_common_word |= whole.count == 0 && word.is_common_word;
}

gp_meanings gp_finder_look_up(gp_place_finder *finder, const char *name)
{
    int known = gp_names_find(&finder->index, name);
    if (known >= 0)
        return finder->answers[known];
    gp_buffer folded = {0};
    gp_meanings found = gp_meanings_of_word(gp_fold(name, GP_AS_PLACE, &folded));
    if (folded.length > 0 && !found.is_no_place)
        list_meanings(finder, folded.data, &found);
    gp_buffer_free(&folded);
    if (found.count > 0 || finder->answer_count < MOST_EMPTY_ANSWERS) {
        GP_RESERVE(finder->answers, finder->answer_capacity, finder->answer_count + 1);
        *gp_names_enter(&finder->index, gp_arena_copy(&finder->arena, name)) = finder->answer_count;
        finder->answers[finder->answer_count++] = found;
    }
    return found;
}

int gp_finder_country(gp_place_finder *finder, const char *code)
{
    gp_meanings found = gp_finder_look_up(finder, code);
    return found.count > 0 ? found.items[0].place.country : -1;
}

bool gp_names_a_country(gp_meanings meanings)
{
    return meanings.count > 0 && meanings.items[0].place.kind == GP_PLACE_COUNTRY &&
           meanings.items[0].how != GP_NAME_CODE;
}

void gp_finder_free(gp_place_finder *finder)
{
    gp_gazetteer_free(&finder->gazetteer);
    gp_arena_free(&finder->arena);
    gp_names_free(&finder->index);
    free(finder->answers);
    *finder = (gp_place_finder){0};
}

/* Towns are not listed under counties, islands or former divisions, which hold what they reach. */
bool gp_place_contains(const gp_place *outer, const gp_place *inner)
{
    if (outer->number == inner->number || outer->number == inner->country ||
        outer->number == inner->division || outer->number == inner->sovereign)
        return true;
    bool may_reach = outer->kind == GP_PLACE_COUNTY
                         ? outer->division == inner->division
                         : outer->is_informal && outer->kind == GP_PLACE_DIVISION;
    bool may_hold_areas =
        outer->kind == GP_PLACE_DIVISION && (inner->is_island || outer->radius > LARGE_ISLAND);
    bool is_smaller_area = inner->kind == outer->kind && inner->radius < outer->radius;
    bool is_smaller = inner->kind > outer->kind || (may_hold_areas && is_smaller_area);
    return may_reach && is_smaller && outer->country == inner->country &&
           gp_places_are_within(outer, inner, outer->radius + FRINGE);
}

bool gp_places_are_within(const gp_place *a, const gp_place *b, double degrees)
{
    return fabs(a->lat - b->lat) < degrees &&
           gp_degrees_apart(a->lat, a->lon, b->lat, b->lon) < degrees;
}

double gp_degrees_apart(double lat, double lon, double other_lat, double other_lon)
{
    const double radian = M_PI / 180;
    double cosine = sin(lat * radian) * sin(other_lat * radian) +
                    cos(lat * radian) * cos(other_lat * radian) * cos((lon - other_lon) * radian);
    return acos(fmax(-1, fmin(1, cosine))) / radian;
}
