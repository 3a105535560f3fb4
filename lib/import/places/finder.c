#include "import/places/finder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Labels bring names without end, so only so many answers that found nothing are kept. */
enum { MOST_EMPTY_ANSWERS = 100000 };
/* Towns are not listed under islands or former divisions; those this near count as inside. */
enum { INFORMAL_REACH_DEGREES = 5 };

typedef enum { NO_RANK, RANK_OF_DIVISION, RANK_OF_COUNTY, RANK_OF_TOWN } rank;

/* Takes a word such as "province" off either end of the folded name, in place. */
static rank strip_rank(char *folded)
{
    static const struct {
        const char *word;
        rank rank;
    } ranks[] = {{"autonomousregion", RANK_OF_DIVISION},
                 {"province", RANK_OF_DIVISION},
                 {"prov", RANK_OF_DIVISION},
                 {"state", RANK_OF_DIVISION},
                 {"region", RANK_OF_DIVISION},
                 {"prefecture", RANK_OF_DIVISION},
                 {"oblast", RANK_OF_DIVISION},
                 {"department", RANK_OF_DIVISION},
                 {"governorate", RANK_OF_DIVISION},
                 {"county", RANK_OF_COUNTY},
                 {"district", RANK_OF_COUNTY},
                 {"city", RANK_OF_TOWN},
                 {"municipality", RANK_OF_TOWN}};
    size_t length = strlen(folded);
    for (int i = 0; i < GP_LENGTH(ranks); i++) {
        size_t size = strlen(ranks[i].word);
        if (length < size + 2)
            continue;
        if (strcmp(folded + length - size, ranks[i].word) == 0) {
            folded[length - size] = '\0';
            return ranks[i].rank;
        }
        if (strncmp(folded, ranks[i].word, size) == 0 && strncmp(folded + size, "of", 2) == 0) {
            memmove(folded, folded + size + 2, length - size - 1);
            return ranks[i].rank;
        }
    }
    return NO_RANK;
}

static int country_number(const gp_gazetteer *gazetteer, const char *code)
{
    gp_namesakes run = gp_gazetteer_find(gazetteer, code);
    gp_name_kind how;
    return run.count > 0 ? gp_gazetteer_namesake(gazetteer, run, 0, &how).country : -1;
}

/* Whether the meaning still holds with the rank that the user added. A district is mostly named
 * after its seat, which is then a weak meaning; but a county of the United States is not. */
static bool fits_rank(const gp_gazetteer *gazetteer, gp_meaning *meaning, rank added)
{
    gp_place_kind kind = meaning->place.kind;
    if (added == NO_RANK)
        return true;
    if (kind == GP_PLACE_COUNTRY || meaning->how == GP_NAME_CODE ||
        (added == RANK_OF_COUNTY && meaning->place.country == country_number(gazetteer, "US")))
        return false;
    if (added != RANK_OF_TOWN && kind == GP_PLACE_TOWN)
        meaning->how = GP_NAME_ALIAS;
    return added != RANK_OF_TOWN || kind == GP_PLACE_TOWN;
}

static gp_meanings search(gp_place_finder *finder, char *folded)
{
    const gp_gazetteer *gazetteer = &finder->gazetteer;
    gp_namesakes run = gp_gazetteer_find(gazetteer, folded);
    if (gp_is_no_place(folded))
        return (gp_meanings){.is_no_place = true,
                             .is_host = gp_is_host(folded),
                             .continent = gp_continent_named(folded)};
    rank added = run.count > 0 ? NO_RANK : strip_rank(folded);
    if (added != NO_RANK && !gp_is_no_place(folded))
        run = gp_gazetteer_find(gazetteer, folded);
    if (run.count == 0)
        return (gp_meanings){0};
    gp_meaning *items = GP_ARENA_NEW(&finder->arena, gp_meaning, run.count);
    gp_meanings found = {items, .is_common_word = gp_is_common_word(folded),
                         .is_host = gp_is_also_host(folded)};
    for (int i = 0; i < run.count; i++) {
        gp_meaning *meaning = &items[found.count];
        meaning->place = gp_gazetteer_namesake(gazetteer, run, i, &meaning->how);
        found.count += fits_rank(gazetteer, meaning, added);
    }
    return found;
}

gp_meanings gp_finder_look_up(gp_place_finder *finder, const char *name)
{
    int known = gp_names_find(&finder->index, name);
    if (known >= 0)
        return finder->answers[known];
    gp_buffer folded = {0};
    gp_meanings found = {0};
    if (*gp_gazetteer_fold(name, &folded))
        found = search(finder, folded.data);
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

void gp_finder_free(gp_place_finder *finder)
{
    gp_gazetteer_free(&finder->gazetteer);
    gp_arena_free(&finder->arena);
    gp_names_free(&finder->index);
    free(finder->answers);
    *finder = (gp_place_finder){0};
}

bool gp_place_contains(const gp_place *outer, const gp_place *inner)
{
    if (outer->number == inner->number || outer->number == inner->country ||
        outer->number == inner->division)
        return true;
    return outer->is_informal && outer->kind == GP_PLACE_DIVISION && inner->kind == GP_PLACE_TOWN &&
           outer->country == inner->country &&
           gp_degrees_apart(outer->lat, outer->lon, inner->lat, inner->lon) <
               INFORMAL_REACH_DEGREES;
}

double gp_degrees_apart(double lat, double lon, double other_lat, double other_lon)
{
    const double radian = M_PI / 180;
    double cosine = sin(lat * radian) * sin(other_lat * radian) +
                    cos(lat * radian) * cos(other_lat * radian) * cos((lon - other_lon) * radian);
    return acos(fmax(-1, fmin(1, cosine))) / radian;
}
