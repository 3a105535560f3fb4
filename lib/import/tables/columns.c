/* Decides which columns hold the coordinates. */
#include <math.h>
#include <stdlib.h>

#include "import/tables/tables.h"

static const char *const OPTIONS[GP_AXES] = {"--lon-column", "--lat-column"};

/* A lesser column may hold the same places in whole degrees or minutes, or without their signs. */
static const double SAME = 1e-6, ONE_DEGREE = 1, ONE_MINUTE = 1.0 / 60;

typedef struct {
    const gp_table *table;
    const gp_import_options *options;
    gp_diag *diag;
    gp_arena text; /* for messages */
} chooser;

static int compare(const gp_candidate *a, const gp_candidate *b)
{
    return a->weaker != b->weaker ? (int)a->weaker - (int)b->weaker
                                  : (int)a->stronger - (int)b->stronger;
}

static bool disagree(const gp_table *table, const gp_candidate *best, const gp_candidate *rival)
{
    bool is_equal = compare(best, rival) == 0;
    GP_EACH_ROW (table, row) {
        double a[GP_AXES], b[GP_AXES];
        bool has_a = gp_candidate_values(best->axis, row, a),
             has_b = gp_candidate_values(rival->axis, row, b);
        if (is_equal && has_a != has_b)
            return true;
        for (int axis = 0; has_a && has_b && axis < GP_AXES; axis++) {
            double rounding = b[axis] == floor(b[axis]) ? ONE_DEGREE : ONE_MINUTE;
            double gap = is_equal ? a[axis] - b[axis] : fabs(a[axis]) - fabs(b[axis]);
            if (fabs(gap) >= (is_equal ? SAME : rounding))
                return true;
        }
    }
    return false;
}

/* Whether the user should hear of this lesser candidate if it disagrees. A stray "lat_band" beside
 * "lat" and "lon" is none, nor are x and y. */
static bool is_serious(const gp_candidate *best, const gp_candidate *rival)
{
    if (best->weaker == GP_CLUE_OPTION || rival->weaker <= GP_CLUE_SECONDARY)
        return false;
    if (rival->axis[GP_X] == best->axis[GP_X] || rival->axis[GP_Y] == best->axis[GP_Y])
        return best->weaker != best->stronger &&
               rival->weaker >= GP_MIN(best->weaker, GP_CLUE_WORD);
    return rival->weaker >= GP_CLUE_KNOWN || best->weaker == GP_CLUE_WORD;
}

static const char *title(chooser *c, int column)
{
    const char *heading = c->table->names[column];
    return *heading ? gp_arena_format(&c->text, "'%s'", heading)
                    : gp_arena_format(&c->text, "column %d", column + 1);
}

static const char *describe(chooser *c, const gp_candidate *pair)
{
    int first = pair->axis[c->options->planar ? GP_X : GP_Y];
    int second = pair->axis[c->options->planar ? GP_Y : GP_X];
    return first == second
               ? title(c, first)
               : gp_arena_format(&c->text, "%s and %s", title(c, first), title(c, second));
}

static bool fail_as_tied(chooser *c, const gp_candidate *a, const gp_candidate *b)
{
    gp_axis axis = a->axis[GP_Y] != b->axis[GP_Y] ? GP_Y : GP_X;
    return gp_fail(c->diag, c->table->where,
                   "both %s (column %d) and %s (column %d) could be the %s; choose with "
                   "--lat-column and --lon-column",
                   title(c, a->axis[axis]), a->axis[axis] + 1, title(c, b->axis[axis]),
                   b->axis[axis] + 1, axis == GP_X ? "longitude" : "latitude");
}

/* Refuses a tie, and says what is not certain. */
static bool justify(chooser *c, const gp_candidates *all, const gp_candidate *best)
{
    const gp_candidate *rival = NULL;
    GP_EACH (r, all->items, all->count) {
        bool is_tied = compare(best, r) == 0, matters = is_tied || (!rival && is_serious(best, r));
        if (r == best || !matters || !disagree(c->table, best, r))
            continue;
        if (is_tied)
            return fail_as_tied(c, best, r);
        rival = r;
    }
    if (!rival && (best->weaker >= GP_CLUE_KNOWN || best->weaker == GP_CLUE_UNFIT))
        return true;
    bool planar = c->options->planar;
    return gp_guess(c->diag, c->table->where,
                    "%s %s taken for %s%s%s; set them with --lat-column and --lon-column%s",
                    describe(c, best), best->axis[GP_X] == best->axis[GP_Y] ? "is" : "are",
                    planar ? "x and y" : "latitude and longitude, in this order",
                    rival ? ", and not " : "", rival ? describe(c, rival) : "",
                    planar || rival ? "" : ", or use --planar if they are not degrees");
}

static bool choose(chooser *c, const gp_candidates *all, gp_clue least, gp_columns *columns)
{
    const gp_candidate *best = all->items;
    for (int i = 1; i < all->count; i++)
        best = compare(&all->items[i], best) > 0 ? &all->items[i] : best;
    if (!best)
        return true;
    int *taken = best->weaker >= least ? columns->axis : columns->passed_over;
    taken[GP_X] = best->axis[GP_X];
    taken[GP_Y] = best->axis[GP_Y];
    return best->weaker < least || justify(c, all, best);
}

bool gp_columns_find(const gp_table *table, int id, const gp_import_options *options, gp_clue least,
                     gp_columns *columns, gp_diag *diag)
{
    const char *named[GP_AXES] = {options->lon_column, options->lat_column};
    int given[GP_AXES] = {-1, -1};
    bool has_option = named[GP_X] || named[GP_Y];
    *columns = GP_NO_COLUMNS;
    if (table->has_geometry && !has_option) {
        columns->axis[GP_X] = GP_GEOMETRY_X;
        columns->axis[GP_Y] = GP_GEOMETRY_Y;
        columns->rings = GP_GEOMETRY_RINGS;
        return true;
    }
    for (int axis = GP_Y; axis >= GP_X; axis--)
        if (named[axis] && !gp_column_find(table, OPTIONS[axis], named[axis], &given[axis], diag))
            return false;
    chooser c = {table, options, .diag = diag};
    gp_candidates all = gp_candidates_gather(table, id, given, options->planar);
    bool ok = choose(&c, &all, has_option ? GP_CLUE_AGAINST : least, columns);
    free(all.items);
    gp_arena_free(&c.text);
    if (ok && has_option && !gp_has_coordinates(columns))
        return gp_fail(diag, table->where, "no column is known as the %s; name it with %s",
                       named[GP_X] ? "latitude" : "longitude", OPTIONS[named[GP_X] ? GP_Y : GP_X]);
    return ok && (columns->axis[GP_X] == columns->axis[GP_Y] ||
                  gp_units_find(table, options, columns, diag));
}

const char *gp_columns_role(const gp_columns *columns, int column)
{
    if (column == columns->axis[GP_X])
        return column == columns->axis[GP_Y] ? "both coordinates" : "longitude or x";
    if (column == columns->axis[GP_Y])
        return "latitude or y";
    for (int axis = 0; axis < GP_AXES; axis++) {
        if (column == columns->hemisphere[axis])
            return "hemisphere";
        for (int unit = 0; unit < GP_SUBUNITS; unit++)
            if (column == columns->subunits[axis][unit])
                return unit == 0 ? "minutes" : "seconds";
    }
    return column == columns->rings ? "polygon" : NULL;
}
