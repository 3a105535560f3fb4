/* The steps of gp-draw, in the order in which they run. */
#include "cli/draw/draw.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/dating.h"
#include "analysis/findings.h"
#include "edit/lookup.h"
#include "geo/zones.h"
#include "stream/stream.h"

void gp_driver_explain(gp_driver *d, const char *format, ...)
{
    if (!d->request->parse.explains)
        return;
    va_list args;
    va_start(args, format);
    gp_buffer_format(&d->pipeline.messages, "%s: ", gp_cli_name());
    gp_buffer_vformat(&d->pipeline.messages, format, args);
    gp_buffer_add_char(&d->pipeline.messages, '\n');
    va_end(args);
}

static bool is_asked(const gp_driver *d, gp_draw_step step)
{
    return d->request->options[step].length > 0;
}

static void add_options(const gp_driver *d, gp_draw_step step, gp_command *command)
{
    gp_draw_request *request = d->request;
    gp_buffer_add(&command->words, request->options[step].data, request->options[step].length);
    for (int i = 0; i < request->output_count; i++)
        if (request->output_steps[i] == step)
            command->files[command->file_count++] = &request->outputs[i];
}

/* With the user's options for its step. */
static gp_command command_for(const gp_driver *d, const char *program, gp_draw_step step)
{
    gp_command command = {0};
    gp_add_argument(&command.words, "%s", program);
    add_options(d, step, &command);
    return command;
}

static void add_flag(gp_command *command, bool is_wanted, const char *flag)
{
    if (is_wanted)
        gp_add_argument(&command->words, "--%s", flag);
}

static void add_number(gp_command *command, bool is_wanted, const char *name, double value)
{
    if (is_wanted)
        gp_add_argument(&command->words, "--%s=%s", name, gp_format_real(value, 3).text);
}

static bool run(gp_driver *d, gp_command command)
{
    gp_doc_free(&d->doc);
    d->is_prepared = false;
    return gp_pipeline_run(&d->pipeline, &command, d->diag);
}

static bool run_if_asked(gp_driver *d, const char *program, gp_draw_step step)
{
    return !is_asked(d, step) || run(d, command_for(d, program, step));
}

/* Makes `doc` the pipeline's present output. */
static bool look(gp_driver *d)
{
    if (d->doc.node_count > 0)
        return true;
    gp_reader reader = {.file = gp_pipeline_open(&d->pipeline), .where.file = "stream"};
    gp_doc second;
    bool ok = gp_stream_read(&reader, &d->doc, d->diag) == GP_READ_DOCUMENT;
    if (ok && gp_stream_read(&reader, &second, d->diag) == GP_READ_DOCUMENT) {
        gp_doc_free(&second);
        ok = gp_fail_usage(
            d->diag, GP_NOWHERE,
            "a figure shows one tree, and there are several; choose one with --tree N");
    }
    fclose(reader.file);
    gp_reader_free(&reader);
    return ok;
}

static bool parse(gp_driver *d)
{
    gp_operands files = d->request->files;
    gp_command command = command_for(d, "gp-parse", GP_FOR_PARSE);
    bool looks_like_option = false;
    for (int i = 0; i < files.count; i++)
        looks_like_option |= files.items[i][0] == '-' && files.items[i][1];
    if (looks_like_option)
        gp_add_argument(&command.words, "--");
    for (int i = 0; i < files.count; i++)
        gp_add_argument(&command.words, "%s", files.items[i]);
    return run(d, command);
}

/* gp-root cannot know that a name which it misses was in the tree's file. */
static bool check_outgroup(gp_driver *d)
{
    const char *list = d->request->root.outgroup.data;
    if (!list || d->request->parse.import.unlocated != GP_UNLOCATED_DROP)
        return true;
    if (!look(d))
        return false;
    bool *named = GP_NEW(bool, d->doc.node_count);
    bool is_there = gp_lookup_nodes(&d->doc, list, named, GP_SILENT);
    free(named);
    return is_there ||
           gp_fail(d->diag, GP_NOWHERE,
                   "the outgroup '%s' is not all among the leaves that --unlocated drop leaves; "
                   "check its names, or root with --unlocated keep and remove it with --where",
                   list);
}

static bool edit_tree(gp_driver *d)
{
    if (!check_outgroup(d) || !run_if_asked(d, "gp-root", GP_FOR_ROOT) ||
        !run_if_asked(d, "gp-contract", GP_FOR_CONTRACT) || !look(d))
        return false;
    bool has_own_base = !is_asked(d, GP_FOR_ROOT) && !is_asked(d, GP_FOR_CONTRACT);
    bool has_unrooted_base = has_own_base && gp_looks_unrooted(&d->doc);
    if (!run_if_asked(d, "gp-select", GP_FOR_SELECT) || !look(d))
        return false;
    bool may_have_axis = !d->request->no_time_axis && !d->figure.cladogram;
    d->figure.time_axis |= may_have_axis && gp_tree_is_dated(&d->doc);
    gp_driver_explain(d, "time axis: %s",
                      gp_wants_time(&d->request->svg.figure) ? "yes, as asked"
                      : !may_have_axis                       ? "none, as asked"
                      : d->figure.time_axis
                          ? "yes, since the tree's file dates its nodes"
                          : "none, since the tree's file does not date its nodes");
    d->looks_unrooted = has_unrooted_base && !gp_wants_time(&d->figure);
    d->leaves = d->doc.leaf_count;
    d->offer = gp_findings_on_offer(&d->doc, &d->request->arena);
    return true;
}

/* The map keeps its settings, so only the first gp-frame needs the user's. */
static gp_command frame_command(gp_driver *d)
{
    gp_command command = command_for(d, "gp-frame", GP_FOR_FRAME);
    add_flag(&command, gp_wants_ancestors(d->request), "ancestors");
    add_flag(&command, !d->is_framed && gp_fits_region_unasked(d->request), "fit=region");
    gp_buffer_clear(&d->request->options[GP_FOR_FRAME]);
    d->is_framed = true;
    return command;
}

/* With 0 wedges, only the user's options count. */
static bool collapse_to(gp_driver *d, int wedges)
{
    gp_command command = command_for(d, "gp-collapse", GP_FOR_COLLAPSE);
    add_number(&command, wedges > 0, "to", wedges);
    add_flag(&command, wedges > 0 || d->request->collapse.collapse.to > 0, "group");
    return run(d, command) && look(d);
}

/* What the user's options leave too large for the page is cut further. */
static bool collapse(gp_driver *d, int capacity)
{
    const gp_collapse_options *given = &d->request->collapse.collapse;
    bool has_rule = gp_collapse_has_rule(given);
    if (has_rule && !collapse_to(d, 0))
        return false;
    int rows = has_rule ? d->doc.leaf_count : d->leaves, wedges = gp_plan_wedges(capacity);
    if (given->to > 0 || d->figure.labeling != GP_NOT_GIVEN || rows <= capacity) {
        gp_driver_explain(d, "wedges: as asked");
        return has_rule || collapse_to(d, rows);
    }
    if (has_rule)
        gp_pipeline_undo(&d->pipeline);
    gp_driver_explain(d,
                      "wedges: at most %d, since the options leave %d rows and the page holds %d",
                      wedges, rows, capacity);
    return collapse_to(d, wedges);
}

/* Merges in the user's way, or else so that the leaders of wedges end at few places. */
static bool merge(gp_driver *d, bool is_given)
{
    gp_page page = d->figure.page;
    bool may_choose = !is_given && !gp_wants_zones(d->request);
    int pies = may_choose ? gp_plan_pies(&d->doc, d->leaves, page.width * page.height) : 0;
    if (pies > 0)
        gp_driver_explain(
            d, "pies: at most %d, since %d places are too many for the leaders of wedges", pies,
            gp_count_places(&d->doc));
    else
        gp_driver_explain(d, "pies: %s",
                          is_given     ? "as asked"
                          : may_choose ? "none, since the places are few enough"
                                       : "none, since there are zones");
    if (pies == 0 && !is_asked(d, GP_FOR_MERGE))
        return true;
    gp_command command = command_for(d, "gp-merge", GP_FOR_MERGE);
    add_number(&command, pies > 0, "to", pies);
    add_number(&command, pies == 0 && !is_given, "within", 0); /* for --share alone */
    if (!run(d, command) || !look(d))
        return false;
    const char *places = gp_keys_get(&d->doc.summary, "places");
    if (places && gp_keys_get(&d->doc.summary, "moved"))
        d->places = gp_arena_copy(&d->request->arena, places);
    return true;
}

/* Wedges and pies, for those who ask. Both go by the sites' distances in the frame. */
static bool summarise(gp_driver *d)
{
    bool has_wedges = is_asked(d, GP_FOR_COLLAPSE);
    bool has_pies = d->request->merge.to > 0 || d->request->merge.within >= 0;
    if (!has_wedges)
        gp_driver_explain(d, "wedges%s: none, since no option asks for them",
                          has_pies ? "" : " and pies");
    if (!has_wedges && !has_pies)
        return true;
    int capacity = has_wedges ? gp_driver_capacity(d) : 0;
    return run(d, frame_command(d)) && (!has_wedges || collapse(d, capacity)) && merge(d, has_pies);
}

static void choose_labeling(gp_driver *d)
{
    gp_figure_options *figure = &d->figure;
    if (gp_driver_has_routes(d))
        figure->labeling = GP_LABELING_ROUTES;
    if (!figure->no_labels && !gp_wants_labels(&d->doc, figure))
        d->reason = "--label-by label shows them";
    bool is_open = figure->labeling == GP_NOT_GIVEN;
    bool needs_leaders = is_asked(d, GP_FOR_COLLAPSE) || figure->mark_crossings;
    bool weighs = is_open && !needs_leaders && d->doc.marker_count > 0;
    int capacity = weighs ? gp_driver_capacity(d) : 0;
    if (weighs)
        d->reason = gp_reason_for_ribbons(&d->doc, capacity, d->places);
    if (is_open)
        figure->labeling =
            d->reason || gp_wants_zones(d->request) ? GP_LABELING_RIBBONS : GP_LABELING_EXTERNAL;
    if (weighs && !gp_wants_zones(d->request))
        gp_driver_explain(d,
                          "labeling: %s, for %d leaves and %d sites; the page holds %d leaves with "
                          "leaders, and %d sites",
                          d->reason ? "ribbons" : "leaders", d->rows, d->doc.leader_site_count,
                          capacity, GP_MOST_LEADERS);
    else
        gp_driver_explain(d, "labeling: follows from the options");
}

static gp_command view_command(gp_driver *d)
{
    gp_command command = frame_command(d);
    add_options(d, GP_FOR_VIEW, &command);
    gp_buffer_clear(&d->request->options[GP_FOR_VIEW]);
    return command;
}

/* Lets gp-frame seek the best side or rotation, which then stay as they are. */
static bool seek_best_view(gp_driver *d)
{
    if (!gp_seeks_best_view(&d->request->frame))
        return true;
    gp_command command = view_command(d);
    add_number(&command, true, "effort", GP_LARGE_EFFORT);
    return run(d, command) && look(d);
}

static bool frame(gp_driver *d)
{
    const gp_frame_request *given = &d->request->frame;
    gp_page_plan page = gp_driver_plan_page(d);
    gp_command command = view_command(d);
    d->side = page.side;
    add_flag(&command, given->side == GP_NOT_GIVEN,
             page.side == GP_SIDE_TOP ? "side=top" : "side=left");
    add_number(&command, page.margin > 0 && isnan(given->margin), "margin", page.margin);
    add_number(&command, page.aspect > 0, "aspect", page.aspect);
    add_number(&command, page.gap > 0, "gap", page.gap);
    add_number(&command, page.last > 0, "first", page.first);
    add_number(&command, page.last > 0, "last", page.last);
    return run(d, command);
}

/* If the colours show places, those are the zones, so that the figure has one scheme. */
static bool make_zones(gp_driver *d)
{
    int given = d->request->merge.zones;
    if (given == 0 && d->figure.labeling != GP_LABELING_RIBBONS)
        return true;
    const char *by = d->request->merge.by, *colors = by ? NULL : d->figure.color_by;
    if (colors && !look(d))
        return false;
    int values = colors ? gp_zones_in_key(&d->doc, colors) : 0;
    bool follows_colors = values > 0 && values <= (given > 0 ? given : GP_MOST_COLORED_ZONES);
    int most = given > 0 ? given : follows_colors ? values : GP_USUAL_ZONES;
    gp_command command = command_for(d, "gp-merge", GP_FOR_ZONES);
    add_number(&command, given == 0, "zones", most);
    if (follows_colors)
        gp_add_argument(&command.words, "--by=%s", colors);
    if (!run(d, command) || !look(d))
        return false;
    const char *key = gp_keys_get(&d->doc.summary, GP_KEY_ZONED_BY);
    d->zoned_by = key ? gp_arena_copy(&d->request->arena, key) : NULL;
    if (colors && !follows_colors)
        gp_driver_explain(d, "zones: not from '%s' of --color-by, whose values are %s", colors,
                          values > 0 ? "too many" : "not places");
    if (key)
        gp_driver_explain(d, "zones: at most %d, from the column '%s', %s", most, key,
                          by               ? "as asked"
                          : follows_colors ? "which gives the colours and holds places"
                                           : "whose heading and values are those of places");
    else
        gp_driver_explain(
            d, "zones: at most %d, from where the sites lie, since no column divides them better",
            most);
    return true;
}

/* Crossings are told only where each is one that the reader sees. */
static bool read_crossings(gp_driver *d)
{
    if (!look(d))
        return false;
    for (int r = 0; !d->doc.summarised && r < d->doc.result_count; r++) {
        const gp_result *result = &d->doc.results[r];
        if (gp_text_is(result->objective, "crossings") &&
            gp_parse_integer(result->value, &d->crossings))
            d->is_proven = gp_text_is(gp_keys_get(&result->keys, "status"), "optimal");
    }
    return true;
}

static bool solve(gp_driver *d)
{
    gp_ties ties = gp_driver_ties(d);
    gp_command command =
        command_for(d, ties == GP_TIES_NONE ? "gp-solve-dp" : "gp-solve", GP_FOR_SOLVE);
    command.is_quiet = true; /* the closing line says whether the order is proven */
    double effort = gp_plan_effort(ties, d->rows);
    add_number(&command, !is_asked(d, GP_FOR_SOLVE), "effort", effort);
    if (is_asked(d, GP_FOR_SOLVE))
        gp_driver_explain(d, "effort: as asked");
    else
        gp_driver_explain(d, "effort: %s seconds' work, the usual for %d leaves with %s",
                          gp_format_real(effort, 3).text, d->rows,
                          gp_word_at("no lines|leaders|ribbons", (int)ties).text);
    return run(d, command) && (ties != GP_TIES_LEADERS || read_crossings(d));
}

static bool write_figure(gp_driver *d)
{
    const gp_draw_request *request = d->request;
    const gp_figure_options *given = &request->svg.figure, *chosen = &d->figure;
    gp_command command = command_for(d, "gp-svg", GP_FOR_SVG);
    if (request->usual_page)
        gp_add_argument(&command.words, "--page=%s", request->usual_page);
    add_flag(&command, given->labeling == GP_NOT_GIVEN && chosen->labeling == GP_LABELING_RIBBONS,
             "labeling=ribbons");
    add_flag(&command, !given->spaces, "spaces");
    add_flag(&command, chosen->time_axis && !gp_wants_time(given), "time-axis");
    add_flag(&command, request->parse.explains && gp_wants_time(chosen), "explain");
    add_flag(&command, request->format == GP_FORMAT_HTML, "html");
    return run(d, command);
}

bool gp_driver_draw(gp_driver *d)
{
    d->figure = d->request->svg.figure;
    d->figure.spaces = true;
    d->crossings = -1;
    if (!parse(d) || !edit_tree(d) || !summarise(d) || !look(d))
        return false;
    d->rows = d->doc.leaf_count;
    choose_labeling(d);
    return seek_best_view(d) && frame(d) && make_zones(d) && solve(d) && write_figure(d);
}
