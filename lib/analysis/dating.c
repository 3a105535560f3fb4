/* The evidence ranks thus: Auspice's dates on the nodes; the user's --latest; the samples' dates;
 * other programs' dates on the nodes; and, for ages alone, heights, level tips or a given unit. */
#include "analysis/dating/evidence.h"

#include <math.h>

#include "base/value.h"
#include "base/words.h"
#include "model/timeline.h"

/* By how much --latest may differ from the file's dates: a part of the tree's depth, and years. */
static const double LATEST_SLACK = 0.02, LATEST_DAY_SLACK = 0.1, LATEST_YEAR_SLACK = 1;

static const struct unit {
    const char *name;
    double years;
} UNITS[] = {[GP_TIME_AUTO] = {"Time", 0},
             [GP_TIME_DAYS] = {"Days", GP_DAY},
             [GP_TIME_WEEKS] = {"Weeks", 7 * GP_DAY},
             [GP_TIME_MONTHS] = {"Months", 1 / 12.0},
             [GP_TIME_YEARS] = {"Years", 1},
             [GP_TIME_KYR] = {"Thousand years", 1e3},
             [GP_TIME_MYR] = {"Million years", 1e6}};

typedef struct {
    const gp_doc *doc;
    gp_dating_options options;
    gp_diag *diag;
    double latest; /* of the options, or NAN */
    gp_measured_tree tree;
    gp_heights heights;
    gp_timeline *timeline;
    gp_interval_scales scales;
} dater;

static bool dates_most_nodes(const gp_doc *doc, const char *key)
{
    double year;
    int dated = 0;
    if (!gp_time_in(&doc->nodes[0].keys, key, &year))
        return false;
    for (int v = 0; v < doc->node_count; v++)
        dated += gp_time_in(&doc->nodes[v].keys, key, &year);
    return 2 * dated > doc->node_count && gp_is_time_of_nodes(doc, gp_meaning_of(key));
}

bool gp_tree_is_dated(const gp_doc *doc)
{
    bool has_times = false;
    for (int k = 0; k < doc->nodes[0].keys.count; k++)
        has_times |= gp_counts_from_root(gp_meaning_of(doc->nodes[0].keys.items[k].name).subject);
    if (!has_times || dates_most_nodes(doc, GP_KEY_NUM_DATE))
        return has_times;
    gp_arena arena = {0};
    gp_measured_tree tree = gp_measure_tree(doc, &arena);
    bool is_dated =
        gp_find_heights(&tree, GP_OF_HEIGHT, GP_SILENT).key ||
        (dates_most_nodes(doc, GP_KEY_DATE) && gp_find_heights(&tree, GP_OF_DATE, GP_SILENT).key);
    gp_arena_free(&arena);
    return is_dated;
}

static bool is_deep_time(const dater *d)
{
    return d->options.unit >= GP_TIME_KYR || d->options.wants_epochs;
}

static bool read_latest(dater *d)
{
    const char *text = d->options.latest;
    if (!text)
        return true;
    bool is_number = gp_parse_real(text, &d->latest),
         is_age = is_number && d->latest >= 0 && d->latest < 1e15;
    if (is_deep_time(d))
        return is_age ||
               gp_fail_usage(d->diag, GP_NOWHERE,
                             "--latest cannot be '%s' on an axis of ages; give the age of the "
                             "youngest tip in the unit of the branch lengths, such as 66",
                             text);
    if (is_number && fabs(d->latest) < GP_MOST_YEARS)
        return true;
    if (gp_value_sure_date(text, &d->latest))
        return true;
    return gp_fail_usage(
        d->diag, GP_NOWHERE,
        "--latest cannot be '%s'; give a date such as 2020-03-21, 2020.22, 500 BCE or 3200 BP",
        text);
}

/* `found` is the date of the latest sample by the file, in a tree of so many years. */
static void check_latest(const dater *d, double found, double years)
{
    double slack = d->latest == floor(d->latest) ? LATEST_YEAR_SLACK : LATEST_DAY_SLACK;
    if (fabs(d->latest - found) > fmax(LATEST_SLACK * years, slack))
        gp_warn(d->diag, d->doc->where,
                "--latest %s contradicts the file's dates, by which the latest sample is of %s; "
                "leave the option out to use those",
                d->options.latest, gp_format_date(found).text);
}

static void explain(const dater *d, const char *finding)
{
    gp_explain(d->diag, d->doc->where.file, "time axis: %s", finding);
}

/* Turns the depths into times. */
static void apply(dater *d, gp_calendar calendar)
{
    for (int v = 0; v < d->doc->node_count; v++) {
        d->timeline->at[v] = calendar.origin + calendar.years_per_unit * d->tree.depth[v];
        d->timeline->reach[v] = calendar.years_per_unit * d->tree.reach[v];
    }
    d->scales.of_heights = (gp_calendar){
        calendar.origin + calendar.years_per_unit * d->heights.present, -calendar.years_per_unit};
}

static void reach_to_latest_members(const dater *d, const char *key)
{
    double *at = d->timeline->at, *reach = d->timeline->reach, year;
    GP_EACH (row, d->tree.rows, d->tree.row_count)
        if (d->doc->nodes[row->node].members > 0 && gp_time_in(row->keys, key, &year))
            reach[row->node] = fmax(reach[row->node], year - at[row->node]);
    for (int v = 0; v < d->doc->node_count; v++)
        if (gp_time_in(&d->doc->nodes[v].summary, "latest", &year))
            reach[v] = fmax(reach[v], year - at[v]);
}

/* The lengths are left aside, since they may be substitutions. */
static void take_node_dates(dater *d, const char *key)
{
    const gp_doc *doc = d->doc;
    double *at = d->timeline->at, last = -INFINITY;
    int undated = 0;
    for (int v = 0; v < doc->node_count; v++)
        if (!gp_time_in(&doc->nodes[v].keys, key, &at[v])) {
            at[v] = at[doc->nodes[v].parent];
            undated++;
        }
    if (undated > 0)
        gp_warn(d->diag, doc->where,
                "'%s' is missing at %d of the nodes, which are drawn at the date of their parents; "
                "date every node",
                key, undated);
    reach_to_latest_members(d, key);
    for (int i = 0; i < doc->leaf_count; i++)
        last = fmax(last, at[doc->leaves[i]] + d->timeline->reach[doc->leaves[i]]);
    double shift = isnan(d->latest) ? 0 : d->latest - last;
    if (!isnan(d->latest))
        check_latest(d, last, last - at[0]);
    for (int v = 0; v < doc->node_count; v++)
        at[v] += shift;
    d->scales = (gp_interval_scales){{last + shift, -1}, {shift, 1}, key};
    explain(d, gp_arena_format(d->tree.arena, "the calendar, from the nodes' '%s'", key));
}

static void warn_of_doubts(const dater *d, const gp_sample_dates *dates)
{
    const gp_tip_row *worst = dates->worst;
    gp_where where = gp_doc_where(d->doc, d->doc->nodes[worst->node].line);
    double drawn = dates->calendar.origin + dates->calendar.years_per_unit * worst->depth;
    if (dates->ambiguous)
        gp_warn(d->diag, where,
                "the date '%s' in %s is ambiguous, and is read with the day first; write dates as "
                "2020-03-21",
                dates->ambiguous, dates->source);
    if (dates->strays > 0)
        gp_warn(d->diag, where,
                "%d of the dates in %s contradict the branch lengths: '%s' has %s, and is drawn at "
                "%s; check them",
                dates->strays, dates->source, worst->name, gp_format_date(dates->worst_date).text,
                gp_format_date(drawn).text);
    if (2 * dates->inexact >= dates->count)
        gp_warn(d->diag, d->doc->where,
                "the collapsed clades have lost the dates of some members, so the years may be too "
                "early; collapse the tree again, or give --latest");
}

/* Says that the lengths are no times, or none in this unit, and returns false. */
static bool refuse_axis(const dater *d, const gp_sample_dates *dates, gp_status status,
                        bool may_be_dated)
{
    gp_buffer rest = {0};
    int unit = GP_TIME_YEARS;
    while (unit > GP_TIME_AUTO &&
           gp_date_samples(&d->tree, UNITS[unit].years, GP_SILENT).verdict != GP_DATES_AGREE)
        unit--;
    if (unit > GP_TIME_AUTO) {
        gp_buffer_format(&rest, "they agree with --time-unit %s",
                         gp_word_at(GP_TIME_UNIT_NAMES, unit).text);
    } else {
        gp_buffer_add_text(&rest, "the lengths do not look like times, and an axis needs a tree "
                                  "dated by TreeTime or BEAST");
    }
    if (unit == GP_TIME_AUTO && dates->key) {
        gp_buffer_add_text(&rest, "; without one, --strips ");
        gp_add_shell_word(&rest, dates->key);
        gp_buffer_add_text(&rest, " shows the dates");
    }
    if (unit == GP_TIME_AUTO && may_be_dated)
        gp_buffer_add_text(&rest, "; if the tree is dated after all, add its --time-unit");
    gp_diag_add(d->diag, status, gp_doc_where(d->doc, d->doc->nodes[dates->worst->node].line),
                "the dates in %s contradict the branch lengths, as for '%s' (%s)%s; %s",
                dates->source, dates->worst->name, gp_format_date(dates->worst_date).text,
                status == GP_OK ? ", and the time axis is left out" : "", rest.data);
    gp_buffer_free(&rest);
    return false;
}

/* Dates that do not serve are an error if nothing else dates the tree. Only the tree itself, or
 * a user who gives its unit and its latest date, can outweigh dates that contradict it; and not if
 * it would be far shorter than they span. */
static bool report_unused(const dater *d, const gp_sample_dates *dates)
{
    bool has_unit = d->options.unit != GP_TIME_AUTO, has_latest = !isnan(d->latest);
    bool looks_dated = d->heights.key || gp_tips_are_at(&d->tree, d->tree.tips.to);
    bool has_other_evidence = looks_dated || has_latest;
    double years = d->tree.tips.to * (has_unit ? UNITS[d->options.unit].years : 1);
    bool is_too_short = dates->worst && (has_unit || has_latest) && 2 * years < dates->span;
    bool is_vouched_for = looks_dated || (has_latest && has_unit);
    if (is_too_short || (dates->verdict == GP_DATES_CONTRADICT && !is_vouched_for))
        return refuse_axis(d, dates, has_other_evidence ? GP_OK : GP_BAD_INPUT,
                           has_latest && !is_too_short);
    if (dates->verdict == GP_DATES_CONTRADICT)
        gp_warn(d->diag, gp_doc_where(d->doc, d->doc->nodes[dates->worst->node].line),
                "the dates in %s contradict the branch lengths, as for '%s' (%s), and the axis "
                "does not use them; check them%s",
                dates->source, dates->worst->name, gp_format_date(dates->worst_date).text,
                has_unit ? " and the unit" : ", or give the tree's --time-unit");
    if (has_latest && !has_unit && !looks_dated && years < 1)
        gp_warn(d->diag, d->doc->where,
                "the branch lengths are taken for years, so the whole tree spans %.2g of a year; "
                "confirm that with --time-unit years, or if they are substitutions, leave out "
                "--latest",
                years);
    if (dates->verdict == GP_DATES_UNREADABLE && !has_latest)
        gp_diag_add(d->diag, has_other_evidence || has_unit ? GP_OK : GP_BAD_INPUT, d->doc->where,
                    "'%s' in %s is no date, so that key gives the axis no years; write dates as "
                    "2020-03-21, 1708 BCE or 3200 BP",
                    dates->unreadable, dates->source);
    return d->diag->status == GP_OK;
}

static void take_calendar(dater *d, const gp_sample_dates *dates)
{
    bool agree = dates->verdict == GP_DATES_AGREE;
    gp_calendar calendar = dates->calendar;
    double present = d->heights.present, unit = UNITS[d->options.unit].years;
    if (!isnan(d->latest)) {
        unit = unit > 0 ? unit : agree ? calendar.years_per_unit : 1;
        if (agree)
            check_latest(d, calendar.origin + unit * present, unit * present);
        calendar = (gp_calendar){d->latest - unit * present, unit};
    }
    apply(d, calendar);
    d->scales.of_dates = (gp_calendar){agree ? calendar.origin - dates->calendar.origin : 0, 1};
    const struct unit *named = UNITS + GP_TIME_DAYS;
    while (named->years != calendar.years_per_unit)
        named++;
    explain(d, gp_arena_format(d->tree.arena, "the calendar, from %s, with the lengths in %s",
                               isnan(d->latest) ? dates->source : "--latest",
                               gp_word_at(GP_TIME_UNIT_NAMES, (int)(named - UNITS)).text));
}

static bool take_ages(dater *d, const gp_sample_dates *dates)
{
    int unit = d->options.unit;
    bool is_level = gp_tips_are_at(&d->tree, d->heights.present);
    if (!is_level && !d->heights.key && unit == GP_TIME_AUTO)
        return gp_fail(d->diag, d->doc->where,
                       "nothing says that the tree is dated: no dates or heights follow its branch "
                       "lengths, and its tips are not level; if the lengths are times, give "
                       "--latest or --time-unit");
    if (unit == GP_TIME_AUTO && dates->verdict != GP_DATES_CONTRADICT)
        gp_warn(d->diag, d->doc->where,
                "%s the unit of the branch lengths, so the time axis is in tree units; give "
                "--time-unit%s",
                dates->verdict == GP_DATES_UNTELLING ? "the samples' dates do not tell"
                                                     : "nothing tells",
                is_level ? ", such as kyr or myr" : ", or --latest for calendar years");
    bool has_age = !isnan(d->latest);
    if (d->options.wants_epochs && !is_level && !has_age)
        gp_warn(
            d->diag, d->doc->where,
            "the epochs are drawn as if the youngest tip lived today; give its age with --latest");
    d->timeline->is_calendar = false;
    d->timeline->years_per_unit = UNITS[unit].years;
    d->timeline->title = gp_arena_format(d->tree.arena, "%s before %s%s", UNITS[unit].name,
                                         is_level || has_age ? "present" : "latest sample",
                                         unit == GP_TIME_AUTO ? " (tree units)" : "");
    apply(d, (gp_calendar){-d->heights.present - (has_age ? d->latest : 0), 1});
    explain(d, "ages, from the branch lengths");
    return true;
}

static bool take_lengths(dater *d)
{
    gp_sample_dates dates = {0};
    d->heights = gp_find_heights(&d->tree, GP_OF_HEIGHT, d->diag);
    d->scales.preferred = d->heights.key;
    if (!is_deep_time(d))
        dates = gp_date_samples(&d->tree, UNITS[d->options.unit].years, d->diag);
    bool agree = dates.verdict == GP_DATES_AGREE;
    if (!agree && !is_deep_time(d) && dates_most_nodes(d->doc, GP_KEY_DATE)) {
        take_node_dates(d, GP_KEY_DATE);
        return true;
    }
    if (d->tree.tips.to <= 0)
        return gp_fail(d->diag, d->doc->where,
                       "the tree has neither branch lengths nor the key num_date, so it has no "
                       "time axis; give a dated tree");
    if (agree)
        warn_of_doubts(d, &dates);
    else if (!report_unused(d, &dates))
        return false;
    if (!agree && (isnan(d->latest) || is_deep_time(d)))
        return take_ages(d, &dates);
    take_calendar(d, &dates);
    return true;
}

const gp_timeline *gp_date_tree(const gp_doc *doc, gp_dating_options options, gp_arena *arena,
                                gp_diag *diag)
{
    gp_arena scratch = {0};
    gp_timeline *timeline = GP_ARENA_NEW(arena, gp_timeline, 1);
    *timeline = (gp_timeline){true, "Year", GP_ARENA_NEW(arena, double, doc->node_count),
                              .reach = GP_ARENA_NEW(arena, double, doc->node_count)};
    dater d = {doc, options, diag, NAN, gp_measure_tree(doc, &scratch), .timeline = timeline};
    if (options.wants_epochs && options.unit == GP_TIME_AUTO) {
        d.options.unit = GP_TIME_MYR;
        gp_warn(diag, doc->where,
                "the branch lengths are taken for millions of years; say so with --time-unit myr, "
                "or give another");
    }
    bool ok = read_latest(&d),
         wants_ages = options.wants_epochs || (options.latest && is_deep_time(&d));
    if (ok && !wants_ages && dates_most_nodes(doc, GP_KEY_NUM_DATE))
        take_node_dates(&d, GP_KEY_NUM_DATE);
    else
        ok = ok && take_lengths(&d);
    ok = ok &&
         (!options.wants_intervals || gp_find_intervals(doc, &d.scales, arena, timeline, diag));
    timeline->title = gp_arena_copy(arena, timeline->title);
    gp_arena_free(&scratch);
    return ok ? timeline : NULL;
}
