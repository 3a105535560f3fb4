/* Gathers the columns that could hold coordinates. */
#include <math.h>
#include <string.h>

#include "base/fields.h"
#include "import/tables/tables.h"

enum { MOST_PER_AXIS = 16, NO_CLUE = -1 };

static const double SHARE_SLACK = 0.02; /* by which a rounded row may miss 1 */

typedef struct {
    const gp_table *table;
    int id;
    bool planar;
    gp_candidates found;
} gatherer;

static void add(gatherer *g, int y, int x, gp_clue a, gp_clue b)
{
    GP_RESERVE(g->found.items, g->found.capacity, g->found.count + 1);
    g->found.items[g->found.count++] =
        (gp_candidate){{[GP_X] = x, [GP_Y] = y}, GP_MIN(a, b), GP_MAX(a, b)};
}

/* Without names for the axes, the latitude comes first, but x before y. */
static void add_in_order(gatherer *g, int first, int second, gp_clue clue)
{
    add(g, g->planar ? second : first, g->planar ? first : second, clue, clue);
}

bool gp_candidate_values(const int columns[GP_AXES], const gp_row *row, double values[GP_AXES])
{
    gp_arena scratch = {0};
    const char *parts[GP_AXES] = {gp_cell(row, columns[GP_X]), gp_cell(row, columns[GP_Y])};
    bool ok = columns[GP_X] != columns[GP_Y] || gp_coordinate_split(parts[GP_X], &scratch, parts);
    for (int axis = 0; ok && axis < GP_AXES; axis++) {
        gp_coordinate coordinate;
        if (*parts[axis] == '{') /* the first of several sites */
            parts[axis] = *gp_list_items(parts[axis], GP_PLAIN_ITEMS, &(int){0}, &scratch);
        ok = gp_coordinate_parse(parts[axis], &coordinate);
        values[axis] = coordinate.value;
    }
    gp_arena_free(&scratch);
    return ok;
}

/* An annotation may list a leaf's several sites, as in lat={1,2}; XXX stands for none. */
static bool could_be_degrees(const char *cell)
{
    gp_coordinate coordinate;
    if (gp_coordinate_parse(cell, &coordinate))
        return fabs(coordinate.value) <= 360 || gp_is_all_nines(coordinate.value);
    return *cell == '{' || cell[strspn(cell, "xX")] == '\0';
}

static bool is_secondary(const char *heading)
{
    if (gp_has_word(heading, "deg|degree|degrees") &&
        gp_has_word(heading, "min|mins|minute|minutes"))
        return false;
    return gp_has_word(heading,
                       "min|max|minimum|maximum|mins|minute|minutes|sec|secs|second|seconds|"
                       "orig|original|verbatim|old|raw|median|sd|se|precision|accuracy");
}

static int clue_of_heading(const gatherer *g, int column, gp_axis axis)
{
    static const gp_clue clues[] = {[GP_RANK_WORD] = GP_CLUE_WORD,
                                    [GP_RANK_XY] = GP_CLUE_XY,
                                    [GP_RANK_OTHER] = GP_CLUE_FOREIGN,
                                    [GP_RANK_USUAL] = GP_CLUE_NAME,
                                    [GP_RANK_DARWIN_CORE] = GP_CLUE_DARWIN_CORE};
    const char *heading = g->table->names[column];
    int rank = gp_axis_name_rank(heading, axis);
    if (rank == 0)
        return NO_CLUE;
    if (rank == GP_RANK_WORD && (gp_axis_named(heading) != axis ||
                                 !gp_column_is_mostly(g->table, column, gp_looks_like_coordinate)))
        return NO_CLUE;
    if (rank == GP_RANK_XY && g->planar)
        return GP_CLUE_OPTION;
    if (!g->planar && !gp_column_is_mostly(g->table, column, could_be_degrees))
        return GP_CLUE_UNFIT;
    if (rank == GP_RANK_XY && gp_has_word(heading, "point"))
        return GP_CLUE_GIS;
    return (int)(rank == GP_RANK_WORD && is_secondary(heading) ? GP_CLUE_SECONDARY : clues[rank]);
}

typedef struct {
    int columns[MOST_PER_AXIS], count;
    gp_clue clues[MOST_PER_AXIS];
} axis_columns;

/* Of very many, the weakest are left out. */
static axis_columns list_axis(const gatherer *g, gp_axis axis, int given)
{
    if (given >= 0)
        return (axis_columns){{given}, 1, {GP_CLUE_OPTION}};
    axis_columns list = {0};
    for (int c = 0; c < g->table->column_count; c++) {
        int clue = clue_of_heading(g, c, axis), at = 0;
        if (clue == NO_CLUE)
            continue;
        for (int i = 0; i < list.count; i++)
            at = list.clues[i] < list.clues[at] ? i : at;
        if (list.count < MOST_PER_AXIS)
            at = list.count++;
        else if (clue <= (int)list.clues[at])
            continue;
        list.columns[at] = c;
        list.clues[at] = (gp_clue)clue;
    }
    return list;
}

/* The column given for the axis; or else the one that pairs up with that given for the other. */
static int given_or_paired(const gp_table *table, const int given[GP_AXES], gp_axis axis)
{
    for (int c = 0; given[axis] < 0 && given[!axis] >= 0 && c < table->column_count; c++) {
        const char *own = table->names[c], *other = table->names[given[!axis]];
        if (axis == GP_X ? gp_headings_pair_up(own, other) : gp_headings_pair_up(other, own))
            return c;
    }
    return given[axis];
}

static void gather_named(gatherer *g, const int given[GP_AXES])
{
    axis_columns ys = list_axis(g, GP_Y, given_or_paired(g->table, given, GP_Y));
    axis_columns xs = list_axis(g, GP_X, given_or_paired(g->table, given, GP_X));
    for (int i = 0; i < ys.count; i++)
        for (int j = 0; j < xs.count; j++)
            if (ys.columns[i] != xs.columns[j])
                add(g, ys.columns[i], xs.columns[j], ys.clues[i], xs.clues[j]);
}

static bool sounds_geographic(const char *name)
{
    return gp_has_word(name, "location|locations|loc|geo|geography|coords|coord|coordinates|"
                             "coordinate|gps|geometry|geom|wkt|lat|latitude|latlong|latlon|latlng|"
                             "longlat|lonlat");
}

/* Statistics of a trait, and pairs of numbers that tree programs add by themselves. */
static bool is_statistic(const char *name)
{
    return strchr(name, '%') ||
           gp_has_word(name,
                       "hpd|range|ci|confidence|set|prob|median|mean|rate|rates|height|length|"
                       "date|distribution|precision|variance");
}

/* Axes of an ordination or of an antigenic map, shares, measurements, and the like. */
static bool sounds_abstract(const char *name)
{
    return gp_has_word(name, "pc|pcs|pca|pcoa|mds|nmds|umap|tsne|dim|axis|ev|eigenvector|factor|"
                             "component|cluster|pp|anc|ancestry|admix|antigenic|ag|dmv|mic|"
                             "admin|allele|score|count|freq|age|time|color|colour|mass|weight|size|"
                             "bodysize|temp|temperature|bio|titer|titre");
}

/* Zeroed, it says that some row has no such coordinates. */
typedef struct {
    int rows;
    bool all_tiny, all_equal;
} spread;

static spread spread_of(const gatherer *g, int first, int second)
{
    spread s = {0, true, true};
    double values[GP_AXES], last[GP_AXES] = {0};
    GP_EACH_DATA_ROW (g->table, row) {
        if (gp_is_missing(gp_cell(row, first)))
            continue;
        if (!gp_candidate_values((int[]){second, first}, row, values))
            return (spread){0};
        double least = fmin(fabs(values[0]), fabs(values[1]));
        double most = fmax(fabs(values[0]), fabs(values[1]));
        if (!g->planar && (least > 90 || most > 360))
            return (spread){0};
        s.all_tiny &= most <= 1;
        s.all_equal &= s.rows++ == 0 || (values[0] == last[0] && values[1] == last[1]);
        memcpy(last, values, sizeof last);
    }
    return s;
}

/* The column whose name has this digit in place of the column's last character, or -1. */
static int sibling(const gp_table *table, int column, const char *digit)
{
    const char *name = table->names[column];
    size_t stem = strlen(name) - 1;
    for (int c = 0; c < table->column_count; c++)
        if (strncmp(table->names[c], name, stem) == 0 && gp_text_is(table->names[c] + stem, digit))
            return c;
    return -1;
}

/* A pair whose name says nothing of places. */
static void weigh_trait(gatherer *g, int first, int second)
{
    const gp_table *table = g->table;
    spread s = spread_of(g, first, second);
    if (s.rows == 0 || 2 * s.rows < table->row_count)
        return;
    bool has_third = first != second && sibling(table, first, "3") >= 0;
    bool is_abstract = sounds_abstract(table->names[first]) || s.all_tiny || has_third;
    bool is_no_place = !g->planar && (!table->holds_annotations || is_abstract);
    bool is_one_point = s.all_equal && s.rows > 1;
    gp_clue clue = first == second ? GP_CLUE_TRAIT_PAIR : GP_CLUE_TRAIT;
    add_in_order(g, first, second, is_no_place || is_one_point ? GP_CLUE_AGAINST : clue);
}

static void weigh_numbered(gatherer *g, int first)
{
    const char *name = g->table->names[first];
    int second = name[strlen(name) - 1] == '1' ? sibling(g->table, first, "2") : -1;
    if (second < 0 || gp_axis_named(name) != GP_AXES ||
        !gp_column_is_mostly(g->table, first, gp_looks_like_coordinate))
        return;
    if (!sounds_geographic(name))
        weigh_trait(g, first, second);
    else if (spread_of(g, first, second).rows == 0)
        return;
    else if (gp_names_longitude_first(name))
        add(g, second, first, GP_CLUE_LOCATION, GP_CLUE_LOCATION);
    else
        add_in_order(g, first, second, GP_CLUE_LOCATION);
}

static bool is_braced_pair(const char *cell)
{
    return *cell == '{' && gp_looks_like_pair(cell);
}

static bool is_in_square_brackets(const char *cell)
{
    return *cell == '[';
}

/* Under "Latitude", "48 30" is degrees and minutes, if there is a longitude too. A pair in square
 * brackets may come from GeoJSON, which has the longitude first. */
static void weigh_pairs(gatherer *g, int column, bool has_named)
{
    const gp_table *table = g->table;
    const char *name = table->names[column];
    bool is_geographic = sounds_geographic(name);
    if (!is_geographic && !gp_has_word(name, "position")) {
        if (table->holds_annotations && gp_column_is_mostly(table, column, is_braced_pair))
            weigh_trait(g, column, column);
    } else if (!(has_named && gp_axis_named(name) != GP_AXES) &&
               gp_column_is_mostly(table, column, gp_looks_like_pair)) {
        bool has_order = gp_has_word(name, "lat|latitude|latlon|latlong|latlng|lonlat|longlat") ||
                         !gp_column_is_mostly(table, column, is_in_square_brackets);
        gp_clue clue = is_secondary(name) ? GP_CLUE_SECONDARY : GP_CLUE_PAIR;
        add_in_order(g, column, column, is_geographic && has_order ? clue : GP_CLUE_TRAIT_PAIR);
    }
}

/* Whether the numbers of each row add up to one, as in the output of ADMIXTURE. */
static bool holds_shares(const gatherer *g)
{
    GP_EACH_DATA_ROW (g->table, row) {
        double sum = 0, share;
        for (int c = 0; c < row->count; c++)
            if (c != g->id && gp_parse_real(gp_cell(row, c), &share))
                sum += fabs(share);
        if (fabs(sum - 1) > SHARE_SLACK)
            return false;
    }
    return true;
}

/* Whether the column has only 0, 1 and 2, beside whole numbers: a sex or a population's number. */
static bool holds_classes(const gp_table *table, int column, int other)
{
    GP_EACH_DATA_ROW (table, row)
        if (!gp_word_in(gp_cell(row, column), "0|1|2") || strpbrk(gp_cell(row, other), ".,"))
            return false;
    return table->row_count >= 3;
}

/* Of two columns with no header, among so many of numbers. In PLINK's eigenvectors none passes 1.
 */
static gp_clue clue_of_unnamed(const gatherer *g, int a, int b, int numeric_count)
{
    if (g->planar)
        return numeric_count == 2 ? GP_CLUE_NAME : GP_CLUE_TRAIT;
    if (holds_shares(g) || (numeric_count > 2 && spread_of(g, a, b).all_tiny))
        return GP_CLUE_AGAINST;
    bool has_classes = holds_classes(g->table, a, b) || holds_classes(g->table, b, a);
    return numeric_count == 2 && !has_classes ? GP_CLUE_NAME : GP_CLUE_TRAIT;
}

/* With no header: the first two columns of numbers, passing over years and row numbers. */
static void gather_unnamed(gatherer *g)
{
    const gp_table *table = g->table;
    int numeric[2] = {0}, numeric_count = 0, fit[2] = {0}, fit_count = 0;
    for (int c = 0; c < table->column_count; c++) {
        if (c == g->id || !gp_column_is_mostly(table, c, gp_looks_like_coordinate))
            continue;
        if (numeric_count++ < 2)
            numeric[numeric_count - 1] = c;
        bool is_counter = c == 0 && gp_column_counts_rows(table, c);
        if (fit_count < 2 && !is_counter &&
            (g->planar || gp_column_is_mostly(table, c, could_be_degrees)))
            fit[fit_count++] = c;
    }
    if (fit_count == 2)
        add_in_order(g, fit[0], fit[1], clue_of_unnamed(g, fit[0], fit[1], numeric_count));
    else if (numeric_count >= 2)
        add_in_order(g, numeric[0], numeric[1],
                     table->column_count == 3 ? GP_CLUE_UNFIT : GP_CLUE_AGAINST);
    for (int c = 0; numeric_count < 2 && c < table->column_count; c++)
        if (c != g->id && gp_column_is_mostly(table, c, gp_looks_like_pair))
            add_in_order(g, c, c, GP_CLUE_TRAIT_PAIR);
}

/* With no header and an option for one axis, the other keeps its usual column. */
static void apply_given(gatherer *g, const int given[GP_AXES])
{
    GP_EACH (c, g->found.items, g->found.count)
        for (int axis = 0; axis < GP_AXES; axis++)
            if (given[axis] >= 0 && given[axis] != c->axis[axis]) {
                if (given[axis] == c->axis[!axis])
                    c->axis[!axis] = c->axis[axis];
                c->axis[axis] = given[axis];
            }
}

gp_candidates gp_candidates_gather(const gp_table *table, int id, const int given[GP_AXES],
                                   bool planar)
{
    gatherer g = {table, id, .planar = planar};
    if (given[GP_X] >= 0 && given[GP_Y] >= 0) {
        add(&g, given[GP_Y], given[GP_X], GP_CLUE_OPTION, GP_CLUE_OPTION);
    } else if (!table->has_header) {
        gather_unnamed(&g);
        apply_given(&g, given);
    } else {
        gather_named(&g, given);
    }
    bool has_named = g.found.count > 0;
    for (int c = 0; given[GP_X] < 0 && given[GP_Y] < 0 && c < table->column_count; c++)
        if (*table->names[c] && !is_statistic(table->names[c])) {
            weigh_numbered(&g, c);
            weigh_pairs(&g, c, has_named);
        }
    return g.found;
}
