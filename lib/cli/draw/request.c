#include "cli/draw/draw.h"

#include <stdlib.h>
#include <string.h>

/* In the order of gp_draw_format, with a second one for the last. */
#define SUFFIXES ".svg|.html|.pdf|.eps|.png|.tif|.tiff"

typedef struct {
    gp_draw_request *request;
    gp_option_table table;
    gp_draw_step steps[GP_MOST_OPTIONS]; /* that each row goes to, */
    const char *names[GP_MOST_OPTIONS];  /* and its name there */
} parser;

static void note_output(gp_draw_request *r, gp_draw_step step, const char *option, const char *path)
{
    int at = 0;
    while (at < r->output_count && !gp_text_is(r->outputs[at].option, option))
        at++;
    r->output_count += at == r->output_count;
    r->outputs[at] = (gp_output){option, .path = path};
    r->output_steps[at] = step;
}

static void pass_on(void *context, const gp_option *option, const char *value)
{
    /* Those that a filter gets in a run of their own, or later. */
    static const struct {
        const char *names;
        gp_draw_step step;
    } apart[] = {
        {"side|rotate|aspect", GP_FOR_VIEW}, {"zones", GP_FOR_ZONES}, {"html|by", GP_FOR_DRAW}};
    parser *p = context;
    int row = (int)(option - p->table.rows);
    gp_draw_step step = p->steps[row];
    for (int i = 0; i < GP_LENGTH(apart); i++)
        step = gp_word_index(apart[i].names, option->name) >= 0 ? apart[i].step : step;
    if (option->is_output)
        note_output(p->request, step, p->names[row], value);
    /* A value is joined to its option, so that none is taken for an option itself. */
    gp_add_argument(&p->request->options[step], "--%s%s%s", p->names[row], value ? "=" : "",
                    value ? value : "");
}

/* With zones, --by names them; otherwise it collapses. */
static void pass_on_key(gp_draw_request *r)
{
    const char *key = r->collapse.collapse.by;
    if (key)
        gp_add_argument(&r->options[gp_wants_zones(r) ? GP_FOR_ZONES : GP_FOR_COLLAPSE], "--by=%s",
                        key);
    if (gp_wants_zones(r)) {
        r->merge.by = key;
        r->collapse.collapse.by = NULL;
    }
}

/* Takes over the rows that a step shares, and empties its table. */
static void share_rows(parser *p, gp_draw_step step, gp_option_table *of_step)
{
    for (int i = 0; i < of_step->count; i++) {
        gp_option row = of_step->rows[i];
        if (row.is_own)
            continue;
        p->steps[p->table.count] = step;
        p->names[p->table.count] = row.name;
        row.name = row.name_in_draw ? row.name_in_draw : row.name;
        row.help = row.help_in_draw ? row.help_in_draw : row.help;
        gp_add_options(&p->table, &row, 1);
    }
    of_step->count = 0;
}

static void list_rows(parser *p)
{
    gp_draw_request *r = p->request;
    const gp_option own[] = {
        {"output", "FILE",
         "write the figure to this .svg, .pdf, .eps, .png, .tif or .html file; also -o (SVG to "
         "standard output)",
         .text = &r->output, .letter = 'o'},
        {"dpi", "N", "the resolution of a .png or .tif file, in dots an inch (300)",
         .count = &r->dpi, .least = 10, .most = 9600},
        {"dry-run", NULL, "print the pipeline as a shell command, and draw nothing",
         .flag = &r->dry_run},
        {"no-time-axis", NULL, "draw a dated tree by its branch lengths",
         .flag = &r->no_time_axis}};
    gp_option_table table = {0};
    gp_add_options(&table, own, GP_LENGTH(own));
    share_rows(p, GP_FOR_DRAW, &table);
    gp_parse_options(&r->parse, &table);
    share_rows(p, GP_FOR_PARSE, &table);
    gp_root_options(&r->root, &table);
    share_rows(p, GP_FOR_ROOT, &table);
    gp_contract_options(&r->contract, &table);
    share_rows(p, GP_FOR_CONTRACT, &table);
    gp_select_options(&r->select, &table);
    share_rows(p, GP_FOR_SELECT, &table);
    gp_collapse_request_options(&r->collapse, &table);
    share_rows(p, GP_FOR_COLLAPSE, &table);
    gp_merge_request_options(&r->merge, &table);
    share_rows(p, GP_FOR_MERGE, &table);
    gp_frame_options(&r->frame, &table);
    share_rows(p, GP_FOR_FRAME, &table);
    gp_solve_options(&r->solve, &table);
    share_rows(p, GP_FOR_SOLVE, &table);
    gp_svg_options(&r->svg, &table);
    share_rows(p, GP_FOR_SVG, &table);
    r->svg.figure.labeling = GP_NOT_GIVEN;
}

/* "cause; remedy", or NULL. */
static const char *settle(gp_draw_request *r)
{
    if (gp_text_is(r->output, "-"))
        r->output = NULL;
    const char *suffix = r->output            ? strrchr(r->output, '.')
                         : r->svg.figure.html ? ".html"
                                              : ".svg";
    int format = suffix ? gp_word_index_any_case(SUFFIXES, suffix) : -1;
    if (format < 0)
        return gp_arena_format(&r->arena,
                               "the suffix of '%s' names no format that gp-draw writes; end it in "
                               ".svg, .pdf, .eps, .png, .tif or .html",
                               r->output);
    r->format = (gp_draw_format)GP_MIN(format, GP_FORMAT_TIFF);
    r->outputs[GP_FIGURE_OUTPUT].path = r->output;
    if (!gp_page_is_set(r->svg.figure.page)) {
        r->usual_page = r->format == GP_FORMAT_HTML ? "slide" : "full";
        gp_page_parse(r->usual_page, &r->svg.figure.page);
    }
    if (r->svg.figure.html && r->format != GP_FORMAT_HTML)
        return "--html does not go with this file's suffix; end it in .html";
    if (r->no_time_axis && gp_wants_time(&r->svg.figure))
        return "--no-time-axis contradicts an option of the time axis; give one";
    gp_figure_options checked = r->svg.figure;
    if (checked.labeling == GP_NOT_GIVEN)
        checked.labeling = gp_wants_zones(r) ? GP_LABELING_RIBBONS : GP_LABELING_EXTERNAL;
    return gp_figure_options_fault(&checked);
}

void gp_draw_request_parse(gp_draw_request *request, int argc, char **argv)
{
    *request = (gp_draw_request){0};
    parser p = {.request = request};
    note_output(request, GP_FOR_DRAW, "output", NULL);
    list_rows(&p);
    const gp_program program = {
        .name = "gp-draw",
        .operands = "TREE [TABLE...]",
        .least_operands = 1,
        .most_operands = -1,
        .summary = "Draws a tree beside a map of its samples, ready for print. TREE is Newick, "
                   "NEXUS, PhyloXML or\n"
                   "Auspice JSON. A TABLE has the samples' names, and their coordinates or places.",
        .example = "gp-draw tree.nwk samples.csv -o figure.pdf",
        .options = p.table.rows,
        .seen = pass_on,
        .context = &p};
    request->files = gp_cli_parse(&program, argc, argv);
    pass_on_key(request);
    const char *fault = settle(request);
    if (fault) {
        int status = gp_cli_refuse(fault);
        gp_draw_request_free(request);
        exit(status);
    }
}

void gp_draw_request_free(gp_draw_request *request)
{
    for (int step = 0; step < GP_DRAW_STEPS; step++)
        gp_buffer_free(&request->options[step]);
    gp_buffer_free(&request->root.outgroup);
    gp_collapse_request_free(&request->collapse);
    gp_arena_free(&request->arena);
}
