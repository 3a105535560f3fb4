/* A pair of columns that could be degrees, where the leaves have only named places, or none. */
#include <stdlib.h>
#include <string.h>

#include "import/checks/private.h"

enum { SAMPLED_ROWS = 64, PRECISE_DECIMALS = 3 };
/* Degrees lie in their rows' countries in so many rows; the rest may be slips, or at sea. */
enum { INSIDE_PERCENT = 80 };

typedef enum { NO_EVIDENCE, SOME_EVIDENCE, ENOUGH_EVIDENCE } evidence;

typedef struct {
    const gp_join *join;
    int axis[GP_AXES];
    bool is_named; /* as Centroid_X and Centroid_Y are */
    int rows, placed, inside, precise;
    bool has_two_points, has_two_countries;
    evidence evidence;
} pair;

static bool is_precise(const char *cell)
{
    const char *mark = strpbrk(cell, ".,");
    return mark && strspn(mark + 1, "0123456789") >= PRECISE_DECIMALS;
}

/* False if a value could not be degrees. */
static bool measure(const gp_reading *r, pair *p)
{
    double at[GP_AXES], first[GP_AXES] = {0};
    int country = -1;
    for (int i = 0; i < p->join->count; i += 1 + p->join->count / SAMPLED_ROWS) {
        const gp_placement *row = &p->join->items[i];
        if (!gp_candidate_values(p->axis, row->row, at))
            continue;
        if (!gp_is_on_globe((gp_point){at[GP_X], at[GP_Y]}))
            return false;
        if (p->rows++ == 0)
            memcpy(first, at, sizeof first);
        p->has_two_points |= at[GP_X] != first[GP_X] || at[GP_Y] != first[GP_Y];
        p->precise += is_precise(gp_cell(row->row, p->axis[GP_X]));
        const gp_place *place = gp_placement_place(row);
        if (!place)
            continue;
        p->placed++;
        p->inside += gp_gazetteer_has_land(&r->files->finder.gazetteer, place->country, at[GP_Y],
                                           at[GP_X], p->is_named);
        p->has_two_countries |= country >= 0 && country != place->country;
        country = place->country;
    }
    return p->rows > 0;
}

static bool is_inside(const pair *p)
{
    return 100 * p->inside >= INSIDE_PERCENT * p->placed;
}

/* Temperatures and pH values lie in Nigeria. So without a heading for it, a pair needs two signs:
 * many decimals, and several countries. */
static evidence weigh(const gp_reading *r, pair *p)
{
    bool is_geographic =
        p->is_named && gp_has_word(p->join->table->names[p->axis[GP_X]],
                                   "centroid|centre|center|coord|coords|coordinate|"
                                   "coordinates|gps|geo|wgs|dd|location|site");
    if (!measure(r, p) || (p->placed == 0 && (!p->is_named || gp_reading_has_spots(r))))
        return NO_EVIDENCE;
    if (p->placed == 0)
        return is_geographic ? ENOUGH_EVIDENCE : SOME_EVIDENCE;
    if (p->is_named)
        return is_inside(p) ? ENOUGH_EVIDENCE : is_geographic ? SOME_EVIDENCE : NO_EVIDENCE;
    if (!is_inside(p) || !p->has_two_points)
        return NO_EVIDENCE;
    return (evidence)((2 * p->precise > p->rows) + p->has_two_countries);
}

/* One column may hold both numbers. */
static void try_pairs(const gp_reading *r, const gp_join *join, pair *best)
{
    const gp_table *table = join->table;
    bool is_numeric[GP_MAX_COLUMNS];
    int width = GP_MIN(table->column_count, GP_MAX_COLUMNS);
    for (int c = 0; c < width; c++)
        is_numeric[c] = c != join->id && *table->names[c] &&
                        gp_column_is_mostly(table, c, gp_looks_like_coordinate);
    for (int x = 0; x < width; x++)
        for (int y = 0; y < width && (is_numeric[x] || y <= x); y++) {
            bool is_cell_pair =
                x == y && *table->names[x] && gp_column_is_mostly(table, x, gp_looks_like_pair);
            if (!is_cell_pair && (x == y || !is_numeric[x] || !is_numeric[y]))
                continue;
            pair p = {
                join, {x, y}, .is_named = gp_headings_pair_up(table->names[x], table->names[y])};
            bool is_adjacent = abs(x - y) <= 1;
            p.evidence = p.is_named || is_adjacent ? weigh(r, &p) : NO_EVIDENCE;
            bool wins_tie = p.evidence > NO_EVIDENCE && p.is_named && !best->is_named;
            if (p.evidence > best->evidence || (p.evidence == best->evidence && wins_tie))
                *best = p;
        }
}

static pair best_pair(gp_reading *r)
{
    const gp_import_options *o = r->options;
    pair best = {0};
    bool has_columns = o->planar || o->lat_column || o->lon_column;
    bool has_places = o->has_place_list || (gp_wants_places(o) && !r->files->has_guessed_places);
    bool is_checked = r->files->has_read_a_tree && !r->has_new_links;
    bool has_failed = r->is_refused && !gp_reading_has_spots(r);
    if (has_columns || has_places || r->keeps_own_sites || is_checked || has_failed)
        return best;
    GP_EACH_JOIN (r, join)
        GP_EACH_PLACEMENT (join, p)
            if (gp_has_spot(p) && !gp_placement_place(p))
                return best;
    GP_EACH_JOIN (r, join)
        if (join->count > 0)
            try_pairs(r, join, &best);
    return best;
}

/* Several tables are seen as one, which goes by the name of the first. */
static gp_where where_of(const gp_reading *r, const pair *p)
{
    const gp_links *links = &r->files->links;
    for (int i = 0; p->join == &r->rows && i < links->link_count; i++)
        if (gp_column_named(links->links[i].table, p->join->table->names[p->axis[GP_Y]]) >= 0)
            return links->links[i].table->where;
    return p->join->table->where;
}

bool gp_take_unused_pair(gp_reading *r)
{
    pair best = best_pair(r);
    if (best.evidence < ENOUGH_EVIDENCE)
        return false;
    const gp_table *table = best.join->table;
    gp_import_options *options = &r->files->options;
    options->lat_column = gp_arena_copy(&r->files->arena, table->names[best.axis[GP_Y]]);
    options->lon_column = gp_arena_copy(&r->files->arena, table->names[best.axis[GP_X]]);
    if (r->files->has_guessed_places)
        options->place_column = NULL;
    gp_guess(r->corrections, where_of(r, &best),
             "%s taken for latitude and longitude%s; set them with --lat-column and --lon-column%s",
             gp_arena_format(&r->files->arena,
                             best.axis[GP_X] == best.axis[GP_Y] ? "'%s' is" : "'%s' and '%s' are",
                             options->lat_column, options->lon_column),
             best.placed > 0 ? ", since they lie in the rows' countries" : "",
             best.placed > 0 ? ", or take named places with --place-column" : "");
    return true;
}

void gp_find_unused_pair(gp_reading *r)
{
    pair best = best_pair(r);
    if (best.evidence == NO_EVIDENCE ||
        (best.placed == 0 && r->options->unlocated == GP_UNLOCATED_KEEP))
        return;
    const gp_table *table = best.join->table;
    const char *y = table->names[best.axis[GP_Y]], *x = table->names[best.axis[GP_X]];
    if (best.placed > 0)
        gp_guess(
            r->diag, where_of(r, &best),
            "'%s' and '%s' are not used, though %s; take them with --lat-column '%s' --lon-column "
            "'%s', or keep the places with --place-column",
            y, x,
            is_inside(&best) ? "as degrees they lie in the rows' countries"
                             : "they could be degrees outside the rows' countries",
            y, x);
    else
        gp_fail(r->diag, where_of(r, &best),
                "no leaf has a site, unless '%s' and '%s' are degrees; if so, take them with "
                "--lat-column '%s' --lon-column '%s', and add --planar if they lie in a plane",
                y, x, y, x);
}
