/* Takes the meaning with the best score if it is far ahead of its rivals, and otherwise the finest
 * place of the row that holds them all. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "import/places/private.h"

/* The share of the score that a place needs, and that below which it is a guess. A rival with less
 * than the last part of its score has been ruled out by the row. */
static const double TAKEN = 0.9, SURE = 0.98, RULED_OUT = 1e-6;
/* In degrees: a city is no rival of a province of its name whose middle is this near. */
static const double PROVINCE = 3;
/* Below these sizes a town may have unlisted namesakes in its country: if listed ones share its
 * name, and if none does. */
enum { COMMON_NAME_SIZE = 6 * GP_LARGE_TOWN, RARE_NAME_SIZE = 2 * GP_LARGE_TOWN };

static int by_score(const void *left, const void *right)
{
    const gp_place_candidate *a = left, *b = right;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return a->place != b->place ? a->place->number - b->place->number : (int)(a->part - b->part);
}

static bool has_meaning(const gp_name_part *p, const gp_place *place)
{
    GP_EACH_MEANING (p->meanings, m)
        if (m->place.number == place->number)
            return true;
    return false;
}

/* Whether taking the one is right enough if the other was meant. */
static bool stands_for(const gp_place_candidate *c, const gp_place_candidate *other)
{
    const gp_place *a = c->place, *b = other->place;
    if (gp_place_contains(a, b))
        return true;
    bool are_towns = a->kind == GP_PLACE_TOWN && b->kind == GP_PLACE_TOWN;
    bool are_countries = a->kind == GP_PLACE_COUNTRY && b->kind == GP_PLACE_COUNTRY;
    if (are_countries || !(are_towns || has_meaning(c->part, b)))
        return false;
    bool may_surround =
        a->kind > b->kind && b->kind <= GP_PLACE_DIVISION && a->country == b->country;
    return gp_place_contains(b, a) ||
           gp_places_are_within(a, b,
                                fmax(may_surround ? PROVINCE : GP_NEIGHBOURING_DEGREES, b->radius));
}

/* How a candidate stands against those that it does not stand for. */
typedef struct {
    double share, by_row; /* of the score, and of that without the other rows */
    double size_at_home;  /* of the largest rival there */
    bool has_large_rival, has_other_towns;
} standing;

/* Rivals add up; but inside a known country only the best counts. */
static standing standing_of(const gp_address *a, const gp_place_candidate *c)
{
    standing s = {0};
    double rival = 0, rival_by_row = 0;
    GP_EACH_CANDIDATE (a, other) {
        if (stands_for(c, other)) {
            s.share += other->score;
            s.by_row += other->by_row;
            continue;
        }
        bool is_namesake = other->part == c->part && other->by_row >= RULED_OUT * c->by_row;
        rival = c->enclosure < 0 ? rival + other->score : fmax(rival, other->score);
        rival_by_row =
            c->enclosure < 0 ? rival_by_row + other->by_row : fmax(rival_by_row, other->by_row);
        s.size_at_home = fmax(s.size_at_home, is_namesake && other->is_at_home ? other->size : 0);
        s.has_large_rival |=
            other->size >= GP_LARGE_TOWN && other->by_row >= (1 - SURE) * c->by_row;
        s.has_other_towns |= is_namesake && other->place->kind == GP_PLACE_TOWN;
    }
    s.share /= s.share + rival;
    s.by_row /= s.by_row + rival_by_row;
    return s;
}

/* A town is meant rather than its area if it has half the people, or fewer where towns are
 * expected; but Oklahoma is not Oklahoma City by that. And no finer part of the row may be left
 * over. */
static bool means_town(const gp_address *a, const gp_place_candidate *town,
                       const gp_place_candidate *area)
{
    gp_place_role role = town->part->role;
    GP_EACH_PART (&a->parts, p)
        if (p->role >= role && !p->meanings.is_no_place && !gp_part_fits(p, town))
            return area->place->kind == GP_PLACE_COUNTY && role != GP_HOLDS_COUNTIES;
    double favour = (town->score / town->size) / (area->score / area->size);
    if (role == GP_HOLDS_PLACES || role == GP_HOLDS_UNSTATED)
        favour = town->is_alias ? 0 : strstr(town->place->name, " City") ? 1 : fmax(favour, 1);
    return role > GP_HOLDS_DIVISIONS &&
           2 * favour * (double)town->place->population >= (double)area->place->population;
}

/* Of an area and a namesake in it, the area is true whichever was meant. */
static const gp_place_candidate *best_or_nested(const gp_address *a)
{
    const gp_place_candidate *best = a->items;
    gp_place_role role = best->part->role;
    GP_EACH_CANDIDATE (a, c) {
        bool is_its_country =
            c->place->number == best->place->country && c->enclosure >= best->enclosure;
        if (c->part == best->part && is_its_country && role != GP_HOLDS_TOWNS &&
            role != GP_HOLDS_DIVISIONS)
            return c;
    }
    GP_EACH_CANDIDATE (a, c) {
        const gp_place_candidate *town = c->place->kind == GP_PLACE_TOWN ? c : best;
        const gp_place_candidate *area = town == c ? best : c;
        bool are_nested =
            town->place->kind == GP_PLACE_TOWN && area->place->kind != GP_PLACE_TOWN &&
            area->place->kind != GP_PLACE_COUNTRY && gp_place_contains(area->place, town->place);
        if (c->part == best->part && c->may_be_taken && are_nested)
            return means_town(a, town, area) ? town : area;
    }
    return best;
}

/* Where size says one thing and the other rows another, neither is believed. But after a country
 * comes a division, if it has the most: "Argentina: Buenos Aires". */
static bool can_take(const gp_address *a, const gp_place_candidate *c)
{
    standing s = standing_of(a, c);
    bool is_division =
        c->place->kind == GP_PLACE_DIVISION && !c->place->is_informal && !c->is_alias;
    bool follows_country =
        is_division && c->enclosure == GP_PLACE_COUNTRY && c->part->role != GP_HOLDS_TOWNS;
    bool is_disputed = c->is_stray && s.size_at_home >= GP_LARGE_TOWN;
    return c->may_be_taken && c->unlisted < 1 && !is_disputed &&
           s.share >= (follows_country ? 0.5 : TAKEN);
}

static gp_doubt_kind doubt_about(const gp_address *a, const gp_place_candidate *c)
{
    standing s = standing_of(a, c);
    double share = fmin(s.share, s.by_row);
    bool is_small = c->size < GP_LARGE_TOWN, is_in_division = c->enclosure >= GP_PLACE_DIVISION;
    if (c->is_stray && (c->size < GP_FAMOUS_TOWN || s.size_at_home > 0))
        return GP_DOUBT_STRAY;
    if (share < SURE && !is_small && (share < TAKEN || s.has_large_rival))
        return GP_DOUBT_NAMESAKE;
    if (c->place->kind <= GP_PLACE_DIVISION)
        return GP_NO_DOUBT;
    bool needs_division = is_small || !c->part->column->stands_alone;
    if ((needs_division && !is_in_division) || (is_small && share < SURE))
        return GP_DOUBT_UNCONFIRMED;
    /* A name that several places have is likely to be that of unlisted ones too. */
    bool is_common = c->part->meanings.count > 1;
    int in_country = is_common ? COMMON_NAME_SIZE : RARE_NAME_SIZE;
    int unlisted_below = is_in_division ? is_common * GP_LARGE_TOWN : in_country;
    bool has_namesakes = c->size < (s.has_other_towns ? GP_FAMOUS_TOWN : unlisted_below);
    return c->is_alias || has_namesakes ? GP_DOUBT_VILLAGES : GP_NO_DOUBT;
}

void gp_address_choose(gp_address *a)
{
    if (a->count == 0)
        return;
    qsort(a->items, (size_t)a->count, sizeof *a->items, by_score);
    const gp_place_candidate *best = best_or_nested(a);
    a->taken = can_take(a, best) ? best : NULL;
    GP_EACH_CANDIDATE (a, c) {
        bool is_finer =
            !a->taken || (a->taken != best && gp_place_contains(a->taken->place, c->place));
        if (is_finer && c->part != best->part && c->place->kind != GP_PLACE_TOWN && can_take(a, c))
            a->taken = c;
    }
    a->doubt = a->taken ? doubt_about(a, a->taken) : GP_NO_DOUBT;
}
