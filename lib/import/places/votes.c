/* What the other rows of a table say about the meanings of one. */
#include <math.h>

#include "geo/sources.h"
#include "import/places/private.h"

/* What they add to a score: for one vote, which grows with its square up to the most; and for a
 * kind of place that they all are. */
static const double PER_COUNTRY_VOTE = 30, PER_DIVISION_VOTE = 10, MOST_SUPPORT = 100, PER_KIND = 9;
/* They are at home in a country with this many votes, and these shares of all votes and rows. */
static const double HOME_VOTES = 2.5, HOME_SHARE = 0.75, HOME_ROWS = 0.25;
/* A stray lies this many degrees from them, and this many times their spread. */
static const double FAR_DEGREES = 30, FAR_SPREADS = 4;
/* What being at home, or a stray, makes of the odds of an unlisted namesake. */
static const double AT_HOME = 0.2, ASTRAY = 30;
/* A place with this share of its row's vote is the row's main meaning. A country with less than the
 * second from other rows has none. They are all of one country if it has the third of theirs. */
static const double MAIN_MEANING = 0.5, NO_VOTE = 0.1, ONE_COUNTRY = 0.85;
/* A column is one of towns if this share of the other rows name towns or counties. */
static const double OF_TOWNS = 0.4;
/* Where few rows name towns, a smaller one that stands alone is more likely some other word. */
enum { WELL_KNOWN_TOWN = 100000, VOTE_UNITS = 1000 };

static double votes_for(const gp_votes *votes, int area)
{
    return (double)gp_hash_get(&votes->by_area, (uint64_t)area) / VOTE_UNITS;
}

static void add_vote(gp_votes *votes, int area, double vote)
{
    int units = (int)(vote * VOTE_UNITS);
    if (area >= 0 && units > 0)
        gp_hash_set(&votes->by_area, (uint64_t)area,
                    gp_hash_get(&votes->by_area, (uint64_t)area) + units);
}

/* A name of both a division and its town does not show what kind of places the rows name. */
static bool is_division_or_town(const gp_place_candidate *c)
{
    bool is_division = false, is_town = false;
    GP_EACH_MEANING (c->part->meanings, m) {
        is_division |= m->place.number == c->place->division;
        is_town |= m->place.kind == GP_PLACE_TOWN && m->place.division == c->place->division;
    }
    return is_division && is_town;
}

void gp_votes_add(gp_votes *votes, const gp_address *address)
{
    double total = 0;
    GP_EACH_CANDIDATE (address, c)
        total += c->by_row;
    votes->addresses += address->parts.count > 0;
    GP_EACH_CANDIDATE (address, c) {
        double vote = c->may_be_taken ? c->by_row / total / (1 + c->unlisted) : 0;
        add_vote(votes, c->place->country, vote);
        add_vote(votes, c->place->division, vote);
        votes->by_kind[c->place->kind] += is_division_or_town(c) ? 0 : vote;
        votes->total += vote;
        if (votes_for(votes, c->place->country) > votes_for(votes, votes->home))
            votes->home = c->place->country;
        if (vote > MAIN_MEANING) {
            gp_vector at = gp_globe_point(c->place->lat, c->place->lon);
            votes->x += at.x;
            votes->y += at.y;
            votes->z += at.z;
            votes->clear++;
        }
    }
}

/* The votes of all rows but one. */
typedef struct {
    const gp_votes *all;
    gp_votes own;
    double total;
    int home, clear; /* the first is -1 if they have none */
} ballot;

static double others_for(const ballot *b, int area)
{
    return area < 0 ? 0 : fmax(0, votes_for(b->all, area) - votes_for(&b->own, area));
}

/* Votes count for less in a table whose rows lie in many places. */
static double support_for(const ballot *b, int area)
{
    double votes = others_for(b, area), share = votes / fmax(b->total, 1);
    return fmin(votes * votes, MOST_SUPPORT) * share * share;
}

static double share_of_kind(const ballot *b, gp_place_kind kind)
{
    return fmax(0, b->all->by_kind[kind] - b->own.by_kind[kind]) / fmax(b->total, 1);
}

/* Whether the place is alone in its country, and far from where the other rows gather. */
static bool is_stray(const gp_place_candidate *c, const ballot *b)
{
    bool names_country = c->enclosure >= 0 || c->place->kind == GP_PLACE_COUNTRY;
    if (names_country || b->clear < HOME_VOTES || others_for(b, c->place->country) > NO_VOTE)
        return false;
    gp_vector sum = {b->all->x - b->own.x, b->all->y - b->own.y, b->all->z - b->own.z};
    gp_vector at = gp_globe_point(c->place->lat, c->place->lon);
    double length = hypot(hypot(sum.x, sum.y), sum.z) * GP_EARTH_RADIUS_KM;
    double spread = acos(fmin(length / (b->clear * GP_EARTH_RADIUS_KM * GP_EARTH_RADIUS_KM), 1));
    bool is_one_country = others_for(b, b->home) > ONE_COUNTRY * b->total;
    double far =
        fmax(FAR_DEGREES * GP_RADIANS_PER_DEGREE, is_one_country ? 0 : FAR_SPREADS * spread);
    return sum.x * at.x + sum.y * at.y + sum.z * at.z < length * cos(fmin(far, M_PI));
}

/* A place that the row does not enclose needs a column of such names, or to be at home. */
static bool may_stand_alone(const gp_address *a, const gp_place_candidate *c, const ballot *b)
{
    const gp_name_part *p = c->part;
    if (c->is_at_home && p->role != GP_HOLDS_UNSTATED)
        return true;
    if (c->place->kind <= GP_PLACE_DIVISION || !p->column->stands_alone)
        return p->column->stands_alone;
    bool has_heading = p->role == GP_HOLDS_TOWNS || p->role == GP_HOLDS_COUNTIES;
    double towns = share_of_kind(b, GP_PLACE_TOWN) + share_of_kind(b, GP_PLACE_COUNTY);
    bool expects_towns = a->has_continent || has_heading || towns >= OF_TOWNS;
    bool is_plain = !c->is_alias && !p->shares_cell && p->role != GP_HOLDS_ISLANDS;
    return is_plain && c->size >= (expects_towns ? GP_LARGE_TOWN : WELL_KNOWN_TOWN);
}

/* Every country has a village of almost any name, which must not outvote a city over the border. */
static double support_in_country(const gp_place_candidate *c, const ballot *b)
{
    double support = support_for(b, c->place->country);
    bool is_city = c->place->kind == GP_PLACE_TOWN && c->size >= GP_FAMOUS_TOWN;
    if (is_city && b->clear >= HOME_VOTES && !c->is_stray)
        return fmax(support, fmin(support_for(b, b->all->home), 1));
    return c->size < GP_LARGE_TOWN ? fmin(support, 1) : support;
}

void gp_votes_count(const gp_votes *votes, gp_address *address)
{
    ballot b = {.all = votes};
    gp_votes_add(&b.own, address);
    b.total = fmax(0, votes->total - b.own.total);
    b.clear = votes->clear - b.own.clear;
    double needed = fmax(HOME_VOTES, fmax(HOME_SHARE * b.total, HOME_ROWS * votes->addresses));
    b.home = others_for(&b, votes->home) >= needed ? votes->home : -1;
    GP_EACH_CANDIDATE (address, c) {
        gp_place_role role = c->part->role;
        c->is_stray = is_stray(c, &b);
        c->is_at_home = c->enclosure < 0 && c->place->country == b.home;
        c->unlisted *= c->is_at_home ? AT_HOME : c->is_stray ? ASTRAY : 1;
        c->may_be_taken &= c->enclosure >= 0 || may_stand_alone(address, c, &b);
        c->score = c->by_row;
        if (role != GP_HOLDS_COUNTRIES)
            c->score *= 1 + PER_COUNTRY_VOTE * support_in_country(c, &b);
        if (c->place->kind > GP_PLACE_DIVISION)
            c->score *= 1 + PER_DIVISION_VOTE * support_for(&b, c->place->division);
        if (role == GP_HOLDS_PLACES || role == GP_HOLDS_UNSTATED || role == GP_HOLDS_REGIONS)
            c->score *= 1 + PER_KIND * share_of_kind(&b, c->place->kind);
    }
    gp_hash_free(&b.own.by_area);
}
