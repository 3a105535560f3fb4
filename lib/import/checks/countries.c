/* Sites that do not lie in the country or on the continent that their rows name. */
#include <math.h>
#include <stdlib.h>

#include "import/checks/private.h"

/* Columns of divisions and localities are looked into for a few rows only, since each of their
 * names needs a search. That finds a sign that a whole table lacks. */
enum { SAMPLED_LOCALITIES = 12 };
/* In whole degrees: what a coast or border may be off by. */
enum { MARGIN = 1 };

/* The ways in which coordinates are commonly written wrongly. */
typedef enum { SWAPPED, WESTWARDS, SOUTHWARDS, BOTH_SIGNS, SLIPS } slip;

typedef struct {
    gp_reading *reading;
    const gp_join *join;
    int column;
    gp_place_role role;
    gp_names seen; /* from a cell to its area */
    gp_whereabouts *areas;
    int area_count, area_capacity;
} area_column;

static gp_point undo(slip kind, gp_point p)
{
    if (kind == SWAPPED)
        return (gp_point){p.y, fabs(p.x) <= 90 ? p.x : -90};
    return (gp_point){kind == SOUTHWARDS ? p.x : -p.x, kind == WESTWARDS ? p.y : -p.y};
}

static bool is_checkable(const gp_placement *p)
{
    bool is_doubted = p->doubts && p->doubts->kind == GP_DOUBT_ABROAD;
    return gp_has_spot(p) && !p->from->place && !p->spot.polygon && !is_doubted;
}

/* NULL if the site cannot be checked, or its cell says nothing of where it is. */
static const gp_whereabouts *area_of(area_column *w, const gp_placement *p)
{
    if (!is_checkable(p))
        return NULL;
    const char *cell = gp_cell(p->row, w->column);
    int *known = gp_names_enter(&w->seen, cell);
    if (*known < 0) {
        GP_RESERVE(w->areas, w->area_capacity, w->area_count + 1);
        w->areas[w->area_count] = gp_whereabouts_in(&w->reading->files->finder, cell, w->role);
        *known = w->area_count++;
    }
    const gp_whereabouts *area = &w->areas[*known];
    return area->count > 0 || area->continent ? area : NULL;
}

/* A bit for each slip that would explain the point. */
static unsigned slips_of(const area_column *w, const gp_whereabouts *area, gp_point point,
                         int margin)
{
    unsigned slips = 0;
    for (slip kind = SWAPPED; kind < SLIPS; kind++)
        slips |= (unsigned)gp_whereabouts_hold(&w->reading->files->finder, area, undo(kind, point),
                                               margin)
                 << kind;
    return slips;
}

/* An option is advised only if it is right for all rows. */
static const char *remedy_for(const gp_reading *r, unsigned of_all, unsigned of_doubted,
                              bool are_slips)
{
    if (of_all >> SWAPPED & 1)
        return r->options->swap ? "latitude and longitude look swapped, so leave out --swap"
                                : "latitude and longitude look swapped, so use --swap";
    if (of_all >> WESTWARDS & 1)
        return r->options->west_positive
                   ? "leave out --west-positive"
                   : "the longitudes seem to count westwards, so use --west-positive";
    if (of_all >> SOUTHWARDS & 1)
        return "the latitudes seem to have the wrong sign, so reverse it";
    if (of_doubted >> SWAPPED & 1)
        return "latitude and longitude look swapped there, so correct them";
    return are_slips ? "a minus sign or the order seems to be wrong, so correct it"
                     : "correct the coordinates or the name";
}

static gp_doubt *doubt_site(const area_column *w, gp_placement *p, int country)
{
    gp_reading *r = w->reading;
    const char *found =
        country < 0
            ? "at sea"
            : gp_arena_format(&r->doc->arena, "in or near %s",
                              gp_gazetteer_place(&r->files->finder.gazetteer, country).name);
    return gp_doubt_add(&p->doubts, GP_DOUBT_ABROAD, &r->doc->arena,
                        "'%s' (%s, %s is %s, but its %s is '%s')", r->doc->nodes[p->node].id,
                        p->spot.text[GP_Y], p->spot.text[GP_X], found,
                        w->join->table->names[w->column], gp_cell(p->row, w->column));
}

/* A sample may be taken far out at sea, and a name may mean another place. So only a column of
 * countries against another's land is enough by itself; the rest needs a slip that explains it.
 * Returns the number of rows about which the column says anything. */
static int check_column(area_column *w, int step)
{
    gp_place_finder *finder = &w->reading->files->finder;
    gp_doubt *first = NULL;
    unsigned of_doubted = (1U << SLIPS) - 1;
    bool are_slips = true;
    int checked = 0;
    for (int i = 0; i < w->join->count; i += step) {
        gp_placement *p = &w->join->items[i];
        const gp_whereabouts *area = area_of(w, p);
        checked += area != NULL;
        if (!area || gp_whereabouts_hold(finder, area, p->spot.point, MARGIN))
            continue;
        unsigned slips = slips_of(w, area, p->spot.point, 0);
        int country =
            gp_gazetteer_country_near(&finder->gazetteer, p->spot.point.y, p->spot.point.x);
        if (slips == 0 && (country < 0 || w->role != GP_HOLDS_COUNTRIES))
            continue;
        gp_doubt *doubt = doubt_site(w, p, country);
        first = first ? first : doubt;
        of_doubted &= slips;
        are_slips &= slips != 0;
    }
    unsigned of_all = of_doubted;
    for (int i = 0; first && i < w->join->count; i += step) {
        const gp_placement *p = &w->join->items[i];
        const gp_whereabouts *area = area_of(w, p);
        if (area)
            of_all &= slips_of(w, area, p->spot.point, MARGIN);
    }
    if (first)
        first->remedy = remedy_for(w->reading, of_all, of_doubted, are_slips);
    w->reading->has_checked_countries |=
        first || (w->role == GP_HOLDS_COUNTRIES && 2 * checked > w->join->count);
    return checked;
}

/* The coarsest column that says anything is checked: one of countries for all rows. Where an animal
 * or a crop came from is not where it was sampled. */
static void check_join(gp_reading *r, const gp_join *join)
{
    int checked = 0;
    for (gp_place_role role = GP_HOLDS_COUNTRIES; role <= GP_HOLDS_PLACES; role++)
        for (int c = 0; c < join->table->column_count; c++) {
            const char *heading = join->table->names[c];
            bool is_needed = checked == 0 || (role > GP_HOLDS_REGIONS && !r->has_checked_countries);
            if (!is_needed || gp_place_role_of(heading) != role ||
                gp_has_word(heading, "origin|provenance") ||
                !gp_gazetteer_load(&r->files->finder.gazetteer, GP_SILENT))
                continue;
            area_column w = {r, join, c, .role = role};
            int step = role <= GP_HOLDS_REGIONS ? 1 : 1 + join->count / SAMPLED_LOCALITIES;
            checked += check_column(&w, step);
            gp_names_free(&w.seen);
            free(w.areas);
        }
}

void gp_find_sites_abroad(gp_reading *r)
{
    GP_EACH_JOIN (r, join) {
        bool has_coordinates = false;
        for (int i = 0; !has_coordinates && i < join->count; i++)
            has_coordinates = is_checkable(&join->items[i]);
        if (has_coordinates && !r->options->planar)
            check_join(r, join);
    }
}
