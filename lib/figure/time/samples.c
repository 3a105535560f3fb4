#include "figure/time/samples.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/value.h"
#include "base/words.h"

enum { RADIOCARBON_PRESENT = 1950 };

static const double DAY = 1 / 365.25;
static const double TOLERANCE = 0.15;    /* as a part of the time that the samples span */
static const double AGREEING_PART = 0.8; /* of the leaves */
static const double VAGUE_DATE = 0.55;   /* in years, for one that lacks its day or month */
static const double LEAST_DEPTH_PART =
    0.5; /* of the span; a tree in substitutions is far less deep */

/* A leaf's latest date. For a collapsed clade it belongs to its farthest leaf. */
typedef struct {
    int node;
    double year, slack;
} dated_leaf;

typedef struct {
    dated_leaf *leaves;
    int count;
    const char *ambiguous, *unreadable;
} date_list;

/* Gives the text of a sample's date, or NULL. The site is NULL for the leaf's own. */
typedef const char *date_source(const gp_doc *doc, const gp_node *leaf, const gp_site *site,
                                const char *detail);

static const char *date_in_key(const gp_doc *doc, const gp_node *leaf, const gp_site *site,
                               const char *key)
{
    (void)doc;
    return gp_keys_get(site ? &site->keys : &leaf->keys, key);
}

static const char *date_in_name(const gp_doc *doc, const gp_node *leaf, const gp_site *site,
                                const char *separator)
{
    const char *name = site ? gp_site_origin(doc, site) : gp_node_label(leaf);
    const char *last = strrchr(name, *separator);
    return last ? last + 1 : NULL;
}

static int collect_cells(const gp_doc *doc, date_source *source, const char *detail,
                         const char **cells, int *nodes)
{
    int count = 0;
    for (int i = 0; i < doc->leaf_count; i++) {
        const gp_node *leaf = &doc->nodes[doc->leaves[i]];
        for (int s = leaf->members > 0 ? 0 : -1; s < gp_node_marker_count(leaf); s++) {
            cells[count] = source(doc, leaf, s < 0 ? NULL : gp_node_marker(doc, leaf, s), detail);
            nodes[count] = doc->leaves[i];
            count += cells[count] != NULL;
        }
    }
    return count;
}

/* Takes "1708 BCE", "AD 540" and "3200 cal BP", and a bare age if the key says BP. */
static bool read_era(const char *text, bool is_age, double *year)
{
    const char *digits = text + strcspn(text, "0123456789");
    char number[32];
    snprintf(number, sizeof number, "%.*s", (int)strspn(digits, "0123456789.,"), digits);
    bool is_before = gp_has_word(text, "bc|bce"), is_after = gp_has_word(text, "ad|ce");
    is_age = gp_has_word(text, "bp|ybp") || (is_age && !is_before && !is_after);
    if (!(is_age || is_before || is_after) || strpbrk(digits + strlen(number), "0123456789") ||
        !gp_value_number(number, '.', year))
        return false;
    *year = is_age ? RADIOCARBON_PRESENT - *year : is_before ? -*year : *year;
    return true;
}

/* Fills in the years of a column with eras; false if it is none. */
static bool read_eras(const char *const *cells, int count, const char *key, double *years)
{
    bool is_age = gp_has_word(key, "bp|ybp"), any = false;
    for (int i = 0; i < count && !any; i++)
        any = read_era(cells[i], is_age, &(double){0});
    for (int i = 0; i < count && any; i++)
        if (!read_era(cells[i], is_age, &years[i]) && !gp_value_number(cells[i], '.', &years[i]))
            years[i] = NAN;
    return any;
}

static date_list list_dates(const gp_doc *doc, date_source *source, const char *detail)
{
    int most = doc->leaf_count + doc->marker_count + 1, *nodes = GP_NEW(int, most);
    const char **cells = GP_NEW(const char *, most);
    double *years = GP_NEW(double, most);
    int count = collect_cells(doc, source, detail, cells, nodes);
    gp_column_values column = gp_values_read(cells, count, years);
    date_list list = {.leaves = GP_NEW(dated_leaf, doc->leaf_count)};
    bool has_eras = source == date_in_key && read_eras(cells, count, detail, years);
    for (int i = 0; i < count && !has_eras && column.kind == GP_VALUES_TEXT && !list.unreadable;
         i++)
        list.unreadable = column.spoiler >= 0       ? cells[column.spoiler]
                          : gp_is_missing(cells[i]) ? NULL
                                                    : cells[i];
    if (column.kind == GP_VALUES_DATES && column.ambiguous >= 0)
        list.ambiguous = cells[column.ambiguous];
    for (int i = 0; i < count; i++) {
        bool is_year =
            fabs(years[i]) < 1e7 && (source == date_in_key || (years[i] > 1000 && years[i] < 2200));
        if (!is_year)
            continue;
        bool is_vague = strlen(cells[i]) <= 4 || strchr(cells[i], 'X');
        dated_leaf leaf = {nodes[i], years[i], is_vague ? VAGUE_DATE : 0};
        if (list.count == 0 || list.leaves[list.count - 1].node != leaf.node)
            list.leaves[list.count++] = leaf;
        else if (leaf.year > list.leaves[list.count - 1].year)
            list.leaves[list.count - 1] = leaf;
    }
    free(nodes);
    free(cells);
    free(years);
    return list;
}

double gp_median(double *values, int count)
{
    gp_sort_reals(values, count);
    return values[count / 2];
}

/* Without the outer twentieths, so that one mistyped year does not set it. */
static double span_of(const date_list *list)
{
    double *years = GP_NEW(double, list->count);
    for (int i = 0; i < list->count; i++)
        years[i] = list->leaves[i].year;
    gp_sort_reals(years, list->count);
    int rim = list->count / 20;
    double span = list->count > 0 ? years[list->count - 1 - rim] - years[rim] : 0;
    free(years);
    return span;
}

static double tip_depth(const gp_depths *depths, int node)
{
    return depths->at[node] + depths->reach[node];
}

/* The calendar goes through the median of date less depth, and most dates must lie near it. */
static gp_dating hold_against(const date_list *list, const gp_depths *depths, double years_per_unit)
{
    gp_dating dating = {
        .exists = true, .ambiguous = list->ambiguous, .worst = list->leaves[0].node};
    double *origins = GP_NEW(double, list->count), deepest = 0, span = span_of(list), worst = -1;
    for (int i = 0; i < list->count; i++) {
        double depth = years_per_unit * tip_depth(depths, list->leaves[i].node);
        origins[i] = list->leaves[i].year - depth;
        deepest = fmax(deepest, depth);
    }
    dating.calendar = (gp_calendar){gp_median(origins, list->count), years_per_unit};
    for (const dated_leaf *leaf = list->leaves; leaf < list->leaves + list->count; leaf++) {
        double expected = dating.calendar.origin + years_per_unit * tip_depth(depths, leaf->node);
        double error = fabs(leaf->year - expected) - leaf->slack;
        dating.strays += error > fmax(TOLERANCE * span, 2 * DAY);
        if (error > worst) {
            worst = error;
            dating.worst = leaf->node;
            dating.worst_date = leaf->year;
        }
    }
    dating.agrees = list->count - dating.strays >= AGREEING_PART * list->count &&
                    deepest >= LEAST_DEPTH_PART * span;
    free(origins);
    return dating;
}

static gp_dating try_source(const gp_doc *doc, const gp_depths *depths, double years_per_unit,
                            date_source *source, const char *detail)
{
    date_list list = list_dates(doc, source, detail);
    gp_dating dating = {0};
    /* Samples of one date say nothing of the lengths' unit. */
    if (span_of(&list) > 0 || (list.count > 0 && years_per_unit > 0)) {
        dating = hold_against(&list, depths, years_per_unit > 0 ? years_per_unit : 1);
        gp_dating in_days = hold_against(&list, depths, DAY);
        dating = !dating.agrees && years_per_unit == 0 && in_days.agrees ? in_days : dating;
    }
    dating.unreadable = source == date_in_key ? list.unreadable : NULL;
    dating.key = source == date_in_key ? detail : NULL;
    dating.exists &= dating.agrees || source == date_in_key;
    free(list.leaves);
    return dating;
}

/* Keeps the dating that agrees with the fewest strays, or else the first that exists. */
static void keep_better(gp_dating *best, gp_dating other)
{
    if ((!best->exists && (other.exists || !best->unreadable)) ||
        (other.agrees && (!best->agrees || other.strays < best->strays)))
        *best = other;
}

static void try_keys(const gp_doc *doc, const gp_depths *depths, double years_per_unit,
                     const gp_keys *keys, gp_names *seen, gp_dating *best)
{
    for (const gp_key *key = keys->items; key < keys->items + keys->count; key++) {
        int *mark = gp_names_enter(seen, key->name);
        if (*mark < 0 && gp_has_word(key->name, "date|year|collected|sampled"))
            keep_better(best, try_source(doc, depths, years_per_unit, date_in_key, key->name));
        *mark = 0;
    }
}

gp_dating gp_date_samples(const gp_doc *doc, const gp_depths *depths, double years_per_unit)
{
    static const char *const separators[] = {"|", "_", "/", "@"};
    gp_dating best = {0};
    gp_names seen = {0};
    for (int i = 0; i < doc->leaf_count; i++)
        try_keys(doc, depths, years_per_unit, &doc->nodes[doc->leaves[i]].keys, &seen, &best);
    for (int s = 0; s < doc->marker_count; s++)
        try_keys(doc, depths, years_per_unit, &doc->sites[s].keys, &seen, &best);
    gp_names_free(&seen);
    for (int i = 0; i < GP_LENGTH(separators) && !best.agrees; i++)
        keep_better(&best, try_source(doc, depths, years_per_unit, date_in_name, separators[i]));
    return best;
}
