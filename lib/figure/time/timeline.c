/* The times of the nodes, and the intervals around them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/value.h"
#include "base/words.h"
#include "figure/time/samples.h"

static const double ULTRAMETRIC_SLACK = 0.01; /* as a part of the tree's depth */
static const double LATEST_SLACK = 0.02;      /* likewise, and a year for dates that may be vague */

static const struct unit {
    const char *name;
    double years;
} units[] = {[GP_TIME_AUTO] = {"Time", 0},
             [GP_TIME_DAYS] = {"Days", 1 / 365.25},
             [GP_TIME_WEEKS] = {"Weeks", 7 / 365.25},
             [GP_TIME_MONTHS] = {"Months", 1 / 12.0},
             [GP_TIME_YEARS] = {"Years", 1},
             [GP_TIME_KYR] = {"Thousand years", 1e3},
             [GP_TIME_MYR] = {"Million years", 1e6}};

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    gp_arena *arena;
    gp_depths *depths;
    gp_diag *diag;
    double present; /* the depth, in branch lengths, from which ages count */
    gp_calendar calendar;
} timeline;

static bool get_time(const gp_keys *keys, const char *name, double *value)
{
    return gp_keys_get_real(keys, name, value) && fabs(*value) < 1e12;
}

static bool has_node_dates(const gp_doc *doc)
{
    double year;
    int dated = 0;
    for (int v = 0; v < doc->node_count; v++)
        dated += get_time(&doc->nodes[v].keys, GP_KEY_NUM_DATE, &year);
    return get_time(&doc->nodes[0].keys, GP_KEY_NUM_DATE, &year) && 2 * dated > doc->node_count;
}

static bool get_height(const gp_node *node, double *height)
{
    return get_time(&node->keys, "height", height) ||
           get_time(&node->keys, "height_median", height);
}

static bool has_heights(const gp_doc *doc)
{
    double height;
    return doc->node_count > 1 && get_height(&doc->nodes[0], &height) && height > 0;
}

bool gp_tree_is_dated(const gp_doc *doc)
{
    return has_node_dates(doc) ||
           (has_heights(doc) &&
            gp_length_above(&doc->nodes[1]) + gp_length_above(&doc->nodes[doc->node_count - 1]) !=
                0);
}

static gp_interval tip_range(const timeline *t)
{
    gp_interval range = {INFINITY, -INFINITY};
    for (int i = 0; i < t->doc->leaf_count; i++) {
        int v = t->doc->leaves[i];
        double depth = t->depths->at[v] + t->depths->reach[v];
        range = (gp_interval){fmin(range.from, depth), fmax(range.to, depth)};
    }
    return range;
}

/* Heights count from the study's latest sample, which a pruned tree may have lost. */
static double find_present(const timeline *t)
{
    const gp_doc *doc = t->doc;
    double *presents = GP_NEW(double, doc->leaf_count), height, present = tip_range(t).to;
    int count = 0;
    for (int i = 0; i < doc->leaf_count && has_heights(doc); i++)
        if (doc->nodes[doc->leaves[i]].members == 0 &&
            get_height(&doc->nodes[doc->leaves[i]], &height))
            presents[count++] = t->depths->at[doc->leaves[i]] + height;
    if (count > 0)
        present = fmax(present, gp_median(presents, count));
    free(presents);
    return present;
}

static bool read_latest(const timeline *t, double *year)
{
    const char *text = t->options->latest;
    double otherwise;
    if (gp_parse_real(text, year) && fabs(*year) < 1e7)
        return true;
    if (gp_value_date(text, GP_DAY_FIRST, year) &&
        (!gp_value_date(text, GP_MONTH_FIRST, &otherwise) || otherwise == *year))
        return true;
    return gp_fail_usage(t->diag, GP_NOWHERE,
                         "--latest cannot be '%s'; give a date such as 2020-03-21 or 2020.22",
                         text);
}

static void check_latest(const timeline *t, double given, double found, double depth)
{
    bool is_whole_year = given == floor(given);
    if (fabs(given - found) > fmax(LATEST_SLACK * depth, is_whole_year ? 1 : 0.1))
        gp_warn(t->diag, t->doc->where,
                "--latest %s contradicts the file's dates, by which the latest sample is of %s; "
                "leave the option out to use those",
                t->options->latest, gp_format_date(found).text);
}

/* Auspice dates every node. One without a date gets its parent's. */
static bool take_node_dates(timeline *t)
{
    const gp_doc *doc = t->doc;
    gp_depths *depths = t->depths;
    for (int v = 0; v < doc->node_count; v++) {
        double latest;
        if (!get_time(&doc->nodes[v].keys, GP_KEY_NUM_DATE, &depths->at[v]))
            depths->at[v] = depths->at[doc->nodes[v].parent];
        depths->reach[v] = get_time(&doc->nodes[v].summary, "latest", &latest)
                               ? fmax(0, latest - depths->at[v])
                               : 0;
    }
    depths->kind = GP_DEPTH_YEARS;
    t->present = tip_range(t).to;
    t->calendar = (gp_calendar){0, 1};
    double given;
    if (!t->options->latest || !read_latest(t, &given))
        return t->diag->status == GP_OK;
    check_latest(t, given, t->present, t->present - depths->at[0]);
    t->calendar.origin = given - t->present;
    return true;
}

static void report_dating(const timeline *t, const gp_dating *dating, bool is_fatal)
{
    const gp_node *leaf = &t->doc->nodes[dating->worst];
    gp_where where = gp_doc_where(t->doc, leaf->line);
    const char *source = dating->key ? gp_arena_format(t->arena, "'%s'", dating->key) : "the names";
    if (dating->agrees && dating->ambiguous)
        gp_warn(t->diag, where,
                "the date '%s' in %s is ambiguous, and is read with the day first; write dates as "
                "2020-03-21",
                dating->ambiguous, source);
    if (dating->agrees && dating->strays == 0)
        return;
    double depth = t->depths->at[dating->worst] + t->depths->reach[dating->worst];
    gp_number_text expected =
        gp_format_date(dating->calendar.origin + dating->calendar.years_per_unit * depth);
    if (dating->agrees)
        gp_warn(t->diag, where,
                "%d of the dates in %s contradict the branch lengths: '%s' has %s, and is drawn at "
                "%s; check them",
                dating->strays, source, gp_node_label(leaf),
                gp_format_date(dating->worst_date).text, expected.text);
    else
        gp_diag_add(t->diag, is_fatal ? GP_BAD_INPUT : GP_OK, where,
                    "the dates in %s contradict the branch lengths, as for '%s' (%s); date the "
                    "tree with TreeTime or BEAST, or give its --time-unit",
                    source, gp_node_label(leaf), gp_format_date(dating->worst_date).text);
}

static bool take_latest(timeline *t, const gp_dating *dating)
{
    double latest, years = units[t->options->time_unit].years;
    if (!read_latest(t, &latest))
        return false;
    years = years > 0 ? years : dating->agrees ? dating->calendar.years_per_unit : 1;
    if (dating->agrees)
        check_latest(t, latest, dating->calendar.origin + years * t->present, years * t->present);
    t->calendar = (gp_calendar){latest - years * t->present, years};
    return true;
}

static bool take_ages(timeline *t)
{
    gp_interval tips = tip_range(t);
    int unit = t->options->time_unit;
    bool is_ultrametric = t->present - tips.from <= ULTRAMETRIC_SLACK * t->present;
    if (!is_ultrametric && !has_heights(t->doc) && unit == GP_TIME_AUTO)
        return gp_fail(
            t->diag, t->doc->where,
            "nothing says that the tree is dated: it has no key num_date, height or date, and its "
            "tips are not level; if its lengths are times, give --latest or --time-unit");
    t->depths->kind = GP_DEPTH_AGES;
    t->depths->axis_title = gp_arena_format(t->arena, "%s before %s%s", units[unit].name,
                                            is_ultrametric ? "present" : "latest sample",
                                            unit == GP_TIME_AUTO ? " (tree units)" : "");
    t->calendar = (gp_calendar){-t->present, 1};
    return true;
}

static bool take_lengths(timeline *t)
{
    if (t->depths->kind == GP_DEPTH_LEVELS)
        return gp_fail(t->diag, t->doc->where,
                       "the tree has neither branch lengths nor the key num_date, so it has no "
                       "time axis; give a dated tree");
    t->present = find_present(t);
    t->depths->kind = GP_DEPTH_YEARS;
    int unit = t->options->time_unit;
    gp_dating dating = {0};
    if (unit < GP_TIME_KYR)
        dating = gp_date_samples(t->doc, t->depths, units[unit].years);
    gp_interval tips = tip_range(t);
    bool stands_alone = t->options->latest || has_heights(t->doc) ||
                        tips.to - tips.from <= ULTRAMETRIC_SLACK * tips.to;
    if (dating.exists)
        report_dating(t, &dating, !stands_alone);
    else if (dating.unreadable && !t->options->latest)
        gp_diag_add(t->diag, stands_alone || unit != GP_TIME_AUTO ? GP_OK : GP_BAD_INPUT,
                    t->doc->where,
                    "'%s' in '%s' is no date, so that key gives the axis no years; write dates as "
                    "2020-03-21, 1708 BCE or 3200 BP",
                    dating.unreadable, dating.key);
    if (t->diag->status != GP_OK)
        return false;
    if (t->options->latest)
        return take_latest(t, &dating);
    t->calendar = dating.calendar;
    return dating.agrees || take_ages(t);
}

/* Takes "{1.5,2.5}", with any brackets or none. */
static bool parse_interval(const char *text, gp_interval *interval)
{
    double ends[2];
    for (int i = 0; i < 2; i++) {
        char *end;
        text += strspn(text, i == 0 ? "{[( " : ", ");
        ends[i] = strtod(text, &end);
        if (end == text || !(fabs(ends[i]) < 1e12))
            return false;
        text = end;
    }
    *interval = (gp_interval){fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
    return text[strspn(text, "}]) ")] == '\0';
}

/* In the depths that the calendar starts from. */
static gp_interval interval_of(const timeline *t, const gp_node *node, bool are_years)
{
    for (const gp_key *key = node->keys.items; key < node->keys.items + node->keys.count; key++) {
        gp_interval found;
        bool is_wanted =
            are_years
                ? gp_text_is(key->name, "num_date_confidence")
                : gp_word_in(
                      key->name,
                      "height_95%_HPD|height_95%HPD|age_95%_HPD|age_95%HPD|95%HPD|95%|CI_height");
        if (is_wanted && parse_interval(key->value, &found))
            return are_years ? found
                             : (gp_interval){t->present - found.to, t->present - found.from};
    }
    return (gp_interval){NAN, NAN};
}

static double time_at(const timeline *t, double depth)
{
    return t->calendar.origin + t->calendar.years_per_unit * depth;
}

static bool find_bars(const timeline *t, bool are_years)
{
    gp_interval *bars = t->depths->bars = GP_ARENA_NEW(t->arena, gp_interval, t->doc->node_count);
    bool any = false;
    for (int v = 0; v < t->doc->node_count; v++) {
        gp_interval found = interval_of(t, &t->doc->nodes[v], are_years);
        bars[v] = (gp_interval){time_at(t, found.from), time_at(t, found.to)};
        any |= !isnan(found.from);
    }
    return any ||
           gp_fail(t->diag, t->doc->where,
                   "no node has the key %s that --node-bars draws; use a tree summarised by %s",
                   are_years ? "num_date_confidence" : "height_95%_HPD",
                   are_years ? "augur refine --date-confidence" : "TreeAnnotator");
}

bool gp_date_depths(const gp_doc *doc, const gp_figure_options *options, gp_arena *arena,
                    gp_depths *depths, gp_diag *diag)
{
    timeline t = {doc, options, arena, depths, .diag = diag};
    bool are_years = has_node_dates(doc);
    depths->axis_title = "Year";
    if (!(are_years ? take_node_dates(&t) : take_lengths(&t)))
        return false;
    for (int v = 0; v < doc->node_count; v++) {
        depths->at[v] = time_at(&t, depths->at[v]);
        depths->reach[v] *= t.calendar.years_per_unit;
    }
    return !options->node_bars || find_bars(&t, are_years);
}
