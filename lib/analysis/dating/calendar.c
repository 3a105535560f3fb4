/* The dates of the samples, held against the branch lengths. */
#include "analysis/dating/evidence.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"

/* A date may be off by a part of the time that the samples span, by the rounding of the lengths,
 * and by the day or two in which programs' decimal years differ. */
static const double SPAN_SLACK = 0.15, DEPTH_SLACK = 0.001, LEAST_SLACK = 2 * GP_DAY;
static const double AGREEING_PART = 0.8; /* of the tips */

/* The latest date of a tip. */
typedef struct {
    const gp_tip_row *row;
    double year, vagueness;
} dated_tip;

typedef struct {
    dated_tip *tips;
    int count, full;
    double span;
} date_list;

/* Without the outer twentieths, so that one mistyped year does not set it. */
static double span_of(const date_list *list)
{
    if (list->count == 0)
        return 0;
    double *years = GP_NEW(double, list->count);
    for (int i = 0; i < list->count; i++)
        years[i] = list->tips[i].year;
    int rim = list->count / 20;
    double latest = gp_select_real(years, list->count, list->count - 1 - rim);
    double span = latest - gp_select_real(years, list->count, rim);
    free(years);
    return span;
}

/* `cells` and `years` are by row. */
static date_list list_dates(const gp_measured_tree *tree, const char *const *cells,
                            const double *years)
{
    date_list list = {.tips = GP_NEW(dated_tip, tree->row_count)};
    for (int r = 0; r < tree->row_count; r++) {
        if (!(fabs(years[r]) < GP_MOST_YEARS))
            continue;
        dated_tip tip = {&tree->rows[r], years[r], gp_date_vagueness(cells[r])};
        if (list.count == 0 || list.tips[list.count - 1].row->tip != tip.row->tip)
            list.tips[list.count++] = tip;
        else if (tip.year > list.tips[list.count - 1].year)
            list.tips[list.count - 1] = tip;
    }
    GP_EACH (tip, list.tips, list.count)
        list.full += tip->vagueness == 0;
    list.span = span_of(&list);
    return list;
}

/* The median of date less depth, over the full dates if they are a quarter of all or more. */
static double find_origin(const date_list *list, double years_per_unit)
{
    double *origins = GP_NEW(double, list->count);
    int count = 0;
    GP_EACH (tip, list->tips, list->count)
        if (tip->vagueness == 0 || 4 * list->full < list->count)
            origins[count++] = tip->year - years_per_unit * tip->row->depth;
    double origin = gp_median(origins, count);
    free(origins);
    return origin;
}

static gp_sample_dates hold_against(const date_list *list, double years_per_unit, double slack)
{
    gp_sample_dates dates = {.calendar = {find_origin(list, years_per_unit), years_per_unit},
                             .count = list->count,
                             .full = list->full,
                             .span = list->span};
    double worst = -INFINITY;
    GP_EACH (tip, list->tips, list->count) {
        double error = fabs(tip->year - dates.calendar.origin - years_per_unit * tip->row->depth);
        dates.mean_error += fmax(error, tip->vagueness) / list->count;
        dates.strays += error - tip->vagueness > slack;
        if (error - tip->vagueness > worst) {
            worst = error - tip->vagueness;
            dates.worst = tip->row;
            dates.worst_date = tip->year;
        }
    }
    bool agrees = list->count - dates.strays >= AGREEING_PART * list->count;
    dates.verdict = agrees ? GP_DATES_AGREE : GP_DATES_CONTRADICT;
    return dates;
}

/* The dates tell a unit only if it fits them much better than level tips would. */
static gp_sample_dates try_unit(const gp_measured_tree *tree, const date_list *list,
                                double years_per_unit, bool is_given)
{
    double slack = fmax(fmax(SPAN_SLACK * list->span, LEAST_SLACK),
                        DEPTH_SLACK * years_per_unit * tree->tips.to);
    gp_sample_dates dates = hold_against(list, years_per_unit, slack);
    if (is_given)
        return dates;
    int strays_if_level = hold_against(list, 0, slack).strays;
    bool is_untelling = dates.verdict == GP_DATES_AGREE
                            ? strays_if_level <= 2 * dates.strays
                            : strays_if_level == 0 || gp_tips_are_at(tree, tree->tips.to);
    dates.verdict = is_untelling ? GP_DATES_UNTELLING : dates.verdict;
    return dates;
}

/* The collapsed clades of a stored stream pair their latest date with their farthest leaf, which
 * may be one of those that have no date. */
static int count_inexact(const gp_measured_tree *tree, const date_list *list)
{
    int count = 0;
    GP_EACH (tip, list->tips, list->count)
        count += !tip->row->is_exact &&
                 gp_leaves_without_samples(tree->doc, &tree->doc->nodes[tip->row->node]) > 0;
    return count;
}

/* A plain year is the start of that year where the tree was dated by such years. If the tips are
 * scattered within them, it was dated more finely, and a year stands for its middle. */
static bool are_rounded_years(const date_list *list, gp_calendar calendar)
{
    static const double SCATTER = 0.05; /* years */
    int scattered = 0;
    GP_EACH (tip, list->tips, list->count) {
        if (tip->vagueness == 0)
            return false;
        double drawn = calendar.origin + calendar.years_per_unit * tip->row->depth;
        scattered += fabs(tip->year - drawn) > SCATTER;
    }
    return 2 * scattered >= list->count;
}

static const char *first_unreadable(const char *const *cells, int count, gp_column_values column)
{
    for (int i = 0; i < count && column.first_unparsed_cell < 0; i++)
        if (cells[i] && !gp_is_missing(cells[i]))
            return cells[i];
    return column.first_unparsed_cell >= 0 ? cells[column.first_unparsed_cell] : NULL;
}

static gp_sample_dates try_cells(const gp_measured_tree *tree, const char *const *cells,
                                 bool are_ages, double years_per_unit)
{
    double *years = GP_NEW(double, tree->row_count);
    gp_column_values column = gp_values_read(cells, tree->row_count, years);
    for (int r = 0; are_ages && r < tree->row_count; r++)
        if (cells[r] && !gp_has_letter(cells[r]) &&
            gp_value_number(cells[r], column.mark, &years[r]))
            years[r] = GP_RADIOCARBON_PRESENT - years[r];
    date_list list = list_dates(tree, cells, years);
    gp_sample_dates dates = {0};
    if (list.count > 0) {
        bool is_given = years_per_unit > 0;
        dates = try_unit(tree, &list, is_given ? years_per_unit : 1, is_given);
        gp_sample_dates in_days = is_given || dates.verdict == GP_DATES_AGREE
                                      ? dates
                                      : try_unit(tree, &list, GP_DAY, false);
        dates = in_days.verdict == GP_DATES_AGREE ? in_days : dates;
        if (column.kind == GP_VALUES_NUMBERS && are_rounded_years(&list, dates.calendar))
            dates.calendar.origin += 0.5;
        dates.inexact = count_inexact(tree, &list);
        if (column.kind == GP_VALUES_DATES && column.ambiguous >= 0)
            dates.ambiguous = cells[column.ambiguous];
    } else if (column.kind == GP_VALUES_TEXT) {
        dates.unreadable = first_unreadable(cells, tree->row_count, column);
        dates.verdict = dates.unreadable ? GP_DATES_UNREADABLE : GP_DATES_NONE;
    }
    free(list.tips);
    free(years);
    return dates;
}

typedef struct {
    const gp_measured_tree *tree;
    double years_per_unit;
    const char **cells; /* by row */
    gp_sample_dates best;
    gp_diag *diag;
} search;

static bool is_better(const gp_sample_dates *a, const gp_sample_dates *b)
{
    if (a->verdict != b->verdict || a->verdict != GP_DATES_AGREE)
        return a->verdict > b->verdict;
    return a->strays != b->strays ? a->strays < b->strays : a->mean_error < b->mean_error;
}

static void consider(search *s, gp_sample_dates dates, const char *source)
{
    static const char *const findings[] = {[GP_DATES_UNREADABLE] = "cannot be read",
                                           [GP_DATES_UNTELLING] =
                                               "do not tell the unit of the branch lengths",
                                           [GP_DATES_CONTRADICT] = "contradict the branch lengths",
                                           [GP_DATES_AGREE] = "agree with the branch lengths"};
    if (dates.verdict == GP_DATES_NONE)
        return;
    dates.source = source;
    gp_explain(s->diag, s->tree->doc->where.file, "dates: those of %d leaves in %s %s", dates.count,
               source, findings[dates.verdict]);
    if (is_better(&dates, &s->best))
        s->best = dates;
}

static void try_key(search *s, const char *key)
{
    const gp_measured_tree *tree = s->tree;
    bool are_ages = gp_has_word(key, "bp|ybp"),
         are_dates = gp_has_word(key, "date|year|collected|sampled");
    if (!(are_ages || are_dates) || gp_meaning_of(key).statistic != GP_PLAIN_VALUE)
        return;
    for (int r = 0; r < tree->row_count; r++)
        s->cells[r] = gp_keys_get(tree->rows[r].keys, key);
    gp_sample_dates dates = try_cells(tree, s->cells, are_ages, s->years_per_unit);
    dates.key = key;
    /* A column such as `length_bp` counts base pairs. */
    if (dates.verdict == GP_DATES_AGREE || are_dates)
        consider(s, dates, gp_arena_format(tree->arena, "'%s'", key));
}

/* Names hold other numbers that could be years too, so the last few dates of each are tried. */
static void try_names(search *s)
{
    enum { MOST_DATES = 3 };
    const gp_measured_tree *tree = s->tree;
    const char **found = GP_NEW(const char *, MOST_DATES * tree->row_count);
    for (int r = 0; r < tree->row_count; r++) {
        const char **latest = &found[MOST_DATES * r], *rest = tree->rows[r].name, *date;
        bool is_new_name = r == 0 || rest != tree->rows[r - 1].name;
        while (is_new_name && (date = gp_next_date_in_name(&rest, tree->arena))) {
            memmove((void *)(latest + 1), (const void *)latest, (MOST_DATES - 1) * sizeof *latest);
            *latest = date;
        }
    }
    for (int back = 0; back < MOST_DATES; back++) {
        for (int r = 0; r < tree->row_count; r++)
            s->cells[r] = found[MOST_DATES * r + back];
        gp_sample_dates dates = try_cells(tree, s->cells, false, s->years_per_unit);
        int credible = dates.verdict == GP_DATES_AGREE ? dates.count : dates.full;
        if (2 * credible > tree->rows[tree->row_count - 1].tip)
            consider(s, dates, "the names");
    }
    free((void *)found);
}

gp_sample_dates gp_date_samples(const gp_measured_tree *tree, double years_per_unit, gp_diag *diag)
{
    search s = {tree, years_per_unit, GP_NEW(const char *, tree->row_count), .diag = diag};
    gp_names seen = {0};
    GP_EACH (row, tree->rows, tree->row_count)
        GP_EACH (key, row->keys->items, row->keys->count)
            if (++*gp_names_enter(&seen, key->name) == 0)
                try_key(&s, key->name);
    if (s.best.verdict != GP_DATES_AGREE || s.best.mean_error > LEAST_SLACK)
        try_names(&s);
    gp_names_free(&seen);
    free((void *)s.cells);
    return s.best;
}
