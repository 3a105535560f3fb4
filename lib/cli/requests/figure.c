#include "cli/requests.h"

#include <string.h>

#include "analysis/dating.h"
#include "analysis/findings.h"
#include "base/words.h"
#include "edit/lookup.h"

static bool take_page(void *page, const char *value, gp_diag *diag)
{
    return gp_page_parse(value, page) ||
           gp_fail_usage(
               diag, GP_NOWHERE,
               "--page cannot be '%s'; give WxH in millimetres, such as 120x90, or one of %s",
               value, GP_PAGE_NAMES);
}

static bool take_style(void *context, const char *value, gp_diag *diag)
{
    gp_svg_request *request = context;
    if (request->style)
        return gp_fail_usage(diag, GP_NOWHERE, "--style is given twice; put the rows in one table");
    request->style = value;
    return !gp_text_is(value, "-") ||
           gp_fail_usage(diag, GP_NOWHERE, "standard input carries the tree; give --style a file");
}

static bool take_write_style(void *context, const char *value, gp_diag *diag)
{
    const char *suffix = strrchr(value, '.');
    ((gp_svg_request *)context)->write_style = value;
    return !suffix || !gp_word_in(suffix, ".xlsx|.xls|.ods") ||
           gp_fail_usage(
               diag, GP_NOWHERE,
               "--write-style writes text; end the name in .csv or .tsv, and save it as a "
               "workbook from there");
}

static bool take_highlight(void *conditions, const char *value, gp_diag *diag)
{
    return gp_conditions_add(conditions, value, "highlight", diag);
}

void gp_svg_options(gp_svg_request *request, gp_option_table *table)
{
    *request = (gp_svg_request){0};
    gp_figure_options *o = &request->figure;
    const gp_option rows[] = {
        {"page", GP_PAGE_NAMES "|WxH",
         "fit the figure to this page, by name or in millimetres (it grows with the tree)",
         .take = take_page, .context = &o->page,
         .help_in_draw = "fit the figure to this page, by name or in millimetres (full, 183x247)"},
        gp_own_option(gp_option_leader(&request->leader)),
        {"html", NULL, "write a page for screens, with zoom, search and the samples' rows",
         .flag = &o->html},
        {"title", "TEXT", "put this heading above the figure", .text = &o->title},
        {"style", "FILE", "take colours, shapes, names and their order from this table",
         .take = take_style, .context = request},
        {"write-style", "FILE", "write this figure's table for --style, for you to edit",
         .take = take_write_style, .context = request, .is_output = true},
        {"highlight", "TEST", "stress the samples with host=bat or 'year>=2020'; may repeat",
         .take = take_highlight, .context = &o->highlight},
        {"caption", "FILE", "write a caption and a sentence of methods", .text = &request->caption,
         .is_output = true},
        {"no-note", NULL, "leave out the note under the figure, which --caption also has",
         .flag = &o->no_note},
        {"tree-size", "PART", "give the tree this share of the figure's depth, such as 0.5",
         .real = &o->tree_size, .least = 0.05, .most = 0.9},
        {"labeling", GP_LABELING_NAMES,
         "tie the leaves to the map by lines, by numbers, by colours alone, or by ribbons",
         .choice = &o->labeling},
        {"full-names", NULL, "with --labeling internal, write names on the map in place of numbers",
         .flag = &o->full_names},

        {"color-by", "KEY", "colour by this column or annotation, with a legend (by clade or zone)",
         .text = &o->color_by},
        {"color-scale", GP_COLOR_SCALE_NAMES,
         "give the values of --color-by separate colours, or a ramp (auto)",
         .choice = &o->color_scale},
        {"color", "COLOR", "draw everything in this one colour", .text = &o->color},
        {"black-and-white", NULL, "use shapes and shades of grey in place of colours",
         .flag = &o->black_and_white},
        {"shape-by", "KEY", "choose the markers' shapes by this column, with a legend",
         .text = &o->shape_by},
        {"shape", "NAME", "give all markers this shape (circle)", .text = &o->shape},
        {"site-size", "PX", "the diameter of a marker, in pixels", .real = &o->site_size,
         .least = 0.1, .most = 1000},
        {"basemap", "FILE|none",
         "use this GeoJSON, PNG or JPEG file as the base map (Natural Earth)", .text = &o->basemap},
        {"overlay", "FILE", "GeoJSON to draw over the map; may repeat", .texts = o->overlays,
         .count = &o->overlay_count, .most = GP_MOST_OVERLAYS},
        gp_own_option(gp_option_inset(&request->insets)),
        {"image-box", "W,S,E,N|map", "the coordinates that such an image covers (its pixels)",
         .text = &o->image_box},
        {"graticule", NULL, "draw a labelled grid of latitudes and longitudes",
         .flag = &o->graticule},
        {"place-names", NULL, "name the sampled places, countries and towns",
         .flag = &o->place_names},
        {"locator", NULL, "add a globe that shows where the map lies", .flag = &o->locator},
        {"time-axis", NULL, "draw the tree against time", .flag = &o->time_axis},
        {"latest", "DATE",
         "the date of the latest sample, for an axis in calendar years; with kyr or myr, its age",
         .text = &o->dating.latest},
        {"time-unit", GP_TIME_UNIT_NAMES, "the unit of the branch lengths (auto)",
         .choice = &o->dating.unit},
        {"node-bars", NULL, "show the intervals of the nodes' dates",
         .flag = &o->dating.wants_intervals},
        gp_own_option((gp_option){"explain", NULL, "say on standard error how the tree was dated",
                                  .flag = &request->explains}),
        {"epochs", NULL, "show the geological time scale along an axis of ages",
         .flag = &o->dating.wants_epochs},
        {"routes", NULL, "draw the ancestors' movements on the map, in place of leaders",
         .flag = &o->wanted.routes},
        {"hpd", NULL, "shade the credible regions of the ancestors' locations",
         .flag = &o->wanted.regions},
        {"node-pies", "KEY", "show each ancestor's probabilities for this trait",
         .text = &o->wanted.node_pies},
        {"shares", "KEY,KEY...", "show the proportions in these columns as bars and pies",
         .text = &o->wanted.shares},
        {"strips", "KEY,KEY...", "add a strip of colours along the tips for each of these columns",
         .text = &o->strips},
        {"clade-labels", "KEY",
         "name the clades by this column, or with 'label' by the tree's inner labels",
         .text = &o->clade_labels},
        {"support-dots", "X", "put a dot on nodes with at least this support, as 0.95 or 95",
         .real = &o->support_dots, .least = 1e-6, .most = 1e9},
        {"cladogram", NULL, "ignore branch lengths", .flag = &o->cladogram},
        {"no-breaks", NULL, "draw long branches and the early part of a time axis to scale",
         .flag = &o->no_breaks},
        {"support", "[X]",
         "write the support values and inner labels; with X, as 0.95 or 95, only values of at "
         "least X",
         .flag = &o->support, .real = &o->least_support, .least = 1e-6, .most = 1e9},
        {"label-by", "KEY", "label the leaves with this column (their names)",
         .text = &o->label_by},
        {"no-labels", NULL, "leave the labels out", .flag = &o->no_labels},
        {"italic", NULL, "set the scientific names in the labels in italics", .flag = &o->italic},
        {"spaces", NULL, "show underscores in labels as spaces", .flag = &o->spaces},
        {"font", "FAMILY", "set all text in this typeface (Helvetica)", .text = &o->font},
        {"font-size", "PX", "the size of the labels, in pixels (8 to 12)", .real = &o->font_size,
         .least = 1, .most = 200},
        {"mark-crossings", NULL, "draw a ring around each crossing", .flag = &o->mark_crossings},
        {"mark-undecided", NULL,
         "join each pair of sites whose crossing depends on more than their leaves' order",
         .flag = &o->mark_undecided},
    };
    gp_add_options(table, rows, GP_LENGTH(rows));
}

const char *gp_figure_options_fault(const gp_figure_options *o)
{
    if (o->color && o->color_by)
        return "--color and --color-by exclude each other; give one";
    if (o->full_names && o->labeling != GP_LABELING_INTERNAL)
        return "--full-names is for tags; add --labeling internal";
    if (o->mark_crossings && o->labeling != GP_LABELING_EXTERNAL)
        return "this labeling has no leaders to cross; leave out --mark-crossings";
    if (o->wanted.routes && o->mark_crossings)
        return "routes take the place of leaders; leave out --mark-crossings";
    if (o->dating.wants_epochs && o->dating.unit != GP_TIME_AUTO && o->dating.unit < GP_TIME_YEARS)
        return "--epochs is for deep time; give --time-unit years, kyr or myr";
    if (o->cladogram && gp_wants_time(o))
        return "a cladogram has no time axis; leave out --cladogram";
    return NULL;
}

bool gp_date_for_figure(gp_doc *doc, gp_figure_options *options, gp_diag *diag)
{
    bool is_wanted = gp_wants_time(options);
    options->timeline = is_wanted ? gp_date_tree(doc, options->dating, &doc->arena, diag) : NULL;
    return diag->status == GP_OK;
}

/* Discrete places and states give the colours, unless something else does. */
bool gp_find_for_figure(gp_doc *doc, gp_figure_options *options, gp_diag *diag)
{
    gp_finding_options wanted = options->wanted;
    if (!wanted.routes && !wanted.regions && !wanted.node_pies && !wanted.shares)
        return true;
    const gp_findings *findings = options->findings = gp_read_findings(
        doc, wanted, options->color_by ? options->color_by : wanted.node_pies, &doc->arena, diag);
    if (!findings)
        return false;
    const char *key = findings->has_routes ? findings->locations.key : wanted.node_pies;
    bool has_colors = options->color_by || options->color;
    if (!has_colors && key && gp_has_sample_key(doc, key))
        options->color_by = key;
    bool has_no_lines =
        options->labeling == GP_LABELING_INTERNAL || options->labeling == GP_LABELING_COLOR;
    if (findings->has_routes && !has_no_lines)
        options->labeling = GP_LABELING_ROUTES;
    return true;
}
