/* The countries that a cell names, against which coordinates are checked. */
#include <ctype.h>

#include "import/places/private.h"

static void add_country(gp_whereabouts *area, int country)
{
    for (int i = 0; i < area->count; i++)
        if (area->countries[i] == country)
            return;
    if (area->count < GP_MOST_COUNTRIES)
        area->countries[area->count++] = country;
}

/* A country counts by its name, and under a heading of countries by its letters too. A division
 * counts under such a heading or one of its own. Today's countries hold no former one. */
static bool tells_country(const gp_name_part *p, const gp_meaning *m)
{
    bool is_announced = p->role == GP_HOLDS_COUNTRIES ||
                        (p->role == GP_HOLDS_DIVISIONS && m->place.kind == GP_PLACE_DIVISION);
    if (m->place.kind > GP_PLACE_DIVISION || isdigit((unsigned char)*p->text) ||
        p->meanings.is_common_word)
        return false;
    return is_announced || (m->place.kind == GP_PLACE_COUNTRY && m->how == GP_NAME_PROPER);
}

gp_whereabouts gp_whereabouts_in(gp_place_finder *finder, const char *cell, gp_place_role role)
{
    gp_whereabouts area = {0};
    gp_name_parts parts;
    gp_arena scratch = {0};
    bool is_former = false;
    parts.count = 0;
    gp_add_parts(&parts, finder, &(gp_place_column){.role = role}, cell, &scratch);
    GP_EACH_PART (&parts, p) {
        bool tells = false;
        area.continent = area.continent ? area.continent : p->meanings.continent;
        GP_EACH_MEANING (p->meanings, m)
            tells |= tells_country(p, m);
        GP_EACH_MEANING (p->meanings, m)
            if (tells && (m->place.kind <= GP_PLACE_DIVISION || p->role != GP_HOLDS_COUNTRIES)) {
                add_country(&area, m->place.country);
                is_former |= m->place.kind == GP_PLACE_COUNTRY && m->place.is_informal;
            }
    }
    gp_arena_free(&scratch);
    return is_former ? (gp_whereabouts){0} : area;
}

bool gp_whereabouts_hold(const gp_place_finder *finder, const gp_whereabouts *area, gp_point point,
                         int margin)
{
    for (int i = 0; i < area->count; i++)
        if (gp_gazetteer_has_land(&finder->gazetteer, area->countries[i], point.y, point.x, margin))
            return true;
    return area->count == 0 &&
           (!area->continent || gp_continent_holds(area->continent, point.y, point.x));
}
