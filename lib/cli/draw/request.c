#include "cli/draw/request.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "cli/exit.h"
#include "cli/figure_options.h"

enum { OWN_OPTIONS = 5 };

/* Options whose values the filters check themselves. */
static const struct passed {
    gp_draw_step step;
    const char *name, *value, *help;
    const char *known_as; /* to the filter, if by another name */
} passed[] = {
    {GP_FOR_PARSE, "leader", GP_LEADER_NAMES, "straight, right-angled or diagonal leaders (s)",
     NULL},
    {GP_FOR_PARSE, "tree", "N", "which of the file's trees to take (the first)", NULL},
    {GP_FOR_PARSE, "unlocated", "keep|drop|error", "for leaves that have no site (keep)", NULL},
    {GP_FOR_PARSE, "id-column", "COLUMN", "of the leaves' names", NULL},
    {GP_FOR_PARSE, "match", "exact|loose", "whether to match names that tools changed", NULL},
    {GP_FOR_PARSE, "join", "COLUMN=COLUMN", "join two tables by these", NULL},
    {GP_FOR_PARSE, "cut-at-sites", NULL, "make a leaf of each inner node with a site", NULL},
    {GP_FOR_PARSE, "lat-column", "COLUMN", "of the latitude", NULL},
    {GP_FOR_PARSE, "lon-column", "COLUMN", "of the longitude", NULL},
    {GP_FOR_PARSE, "places", "FILE", "look named places up in this list", NULL},
    {GP_FOR_PARSE, "place-column", "COLUMN", "of the named places", NULL},
    {GP_FOR_PARSE, "place-field", "N", "the field of the labels that names a place", NULL},
    {GP_FOR_PARSE, "sheet", "NAME|N", "of a workbook", NULL},
    {GP_FOR_PARSE, "planar", NULL, "coordinates are not degrees", NULL},
    {GP_FOR_PARSE, "west-positive", NULL, "longitudes count westwards", NULL},
    {GP_FOR_PARSE, "swap", NULL, "exchange latitude and longitude", NULL},
    {GP_FOR_PARSE, "encoding", "NAME", "of files that are not Unicode", NULL},
    {GP_FOR_PARSE, "name", "TEXT", "of the document", NULL},
    {GP_FOR_PARSE, "explain", NULL, "say how the files were read", NULL},
    {GP_FOR_PARSE, "strict", NULL, "refuse what would be a guess about them", NULL},
    {GP_FOR_ROOT, "outgroup", "ID,ID...", "root the tree beside these leaves", NULL},
    {GP_FOR_ROOT, "midpoint", NULL, "root it at the middle of its longest path", NULL},
    {GP_FOR_CONTRACT, "support-below", "X", "dissolve branches with less support", NULL},
    {GP_FOR_CONTRACT, "length-below", "X", "dissolve shorter inner branches", NULL},
    {GP_FOR_COLLAPSE, "to", "N", "summarise the tree in at most N clades", NULL},
    {GP_FOR_COLLAPSE, "by", "KEY", "collapse the clades that agree in this key", NULL},
    {GP_FOR_COLLAPSE, "clade", "ID,ID...", "collapse the clade of these", NULL},
    {GP_FOR_COLLAPSE, "keep", "ID,ID...", "collapse none of these", NULL},
    {GP_FOR_DRAW, "members", "FILE", "write a table of which leaf is in which clade", NULL},
    {GP_FOR_MERGE, "pies", "N", "merge the sites into at most N places", "to"},
    {GP_FOR_MERGE, "within", "KM", "merge the sites within this distance", NULL},
    {GP_FOR_MERGE, "share", "PART", "of a clade, for which a place has a leader", NULL},
    {GP_FOR_VIEW, "side", GP_SIDE_NAMES "|best", "where the tree stands (top or left)", NULL},
    {GP_FOR_VIEW, "rotate", "DEG|best", "turn the map clockwise", NULL},
    {GP_FOR_VIEW, "aspect", "RATIO", "depth of the map over its length", NULL},
    {GP_FOR_FRAME, "bbox", "W,S,E,N", "show this box", NULL},
    {GP_FOR_FRAME, "fit", GP_FIT_NAMES, "whether stray sites set the frame (region)", NULL},
    {GP_FOR_FRAME, "margin", "PART", "room around the sites", NULL},
    {GP_FOR_FRAME, "projection", GP_PROJECTION_NAMES, "how the map is flattened", NULL},
    {GP_FOR_SOLVE, "effort", "SEC", "seconds' worth of search for the order", NULL},
    {GP_FOR_SOLVE, "time-limit", "SEC", "the same by the clock, so not repeatable", NULL},
    {GP_FOR_SOLVE, "require-optimal", NULL, "exit 3 unless the order is proven best", NULL},
};

enum { MOST_ROWS = OWN_OPTIONS + GP_LENGTH(passed) + GP_FIGURE_OPTION_ROOM };

typedef struct {
    gp_draw_request *request;
    gp_option rows[MOST_ROWS];
    bool unused_flag;
    const char *unused_text;
} parser;

/* A value is joined to its option, so that none is taken for an option itself. */
static void pass_on(void *context, const gp_option *option, const char *value)
{
    parser *p = context;
    gp_draw_request *r = p->request;
    int index = (int)(option - p->rows) - OWN_OPTIONS;
    bool is_listed = index >= 0 && index < GP_LENGTH(passed);
    gp_draw_step step = is_listed                                        ? passed[index].step
                        : index >= 0 || gp_text_is(option->name, "page") ? GP_FOR_SVG
                                                                         : GP_FOR_DRAW;
    const char *name = is_listed && passed[index].known_as ? passed[index].known_as : option->name;
    gp_words_add(&r->options[step],
                 gp_arena_format(&r->arena, "--%s%s%s", name, value ? "=" : "", value ? value : ""),
                 NULL);
}

const char *gp_given(const gp_draw_request *request, gp_draw_step step, const char *option)
{
    const gp_words *words = &request->options[step];
    size_t length = strlen(option);
    for (int i = words->count - 1; i >= 0; i--) {
        const char *word = words->items[i] + 2;
        if (strncmp(word, option, length) == 0 && (word[length] == '=' || word[length] == '\0'))
            return word + length + (word[length] == '=');
    }
    return NULL;
}

static void list_rows(parser *p)
{
    gp_draw_request *r = p->request;
    const gp_option own[OWN_OPTIONS] = {
        {"output", "FILE", "or -o: an .svg, .pdf, .png or .html file (SVG to standard output)",
         .text = &r->output, .letter = 'o'},
        gp_option_page(&r->figure.page, "the most that the figure may take, in millimetres (full)"),
        {"dry-run", NULL, "print the pipeline as a shell command, and draw nothing",
         .flag = &r->dry_run},
        {"html", NULL, "write HTML to standard output", .flag = &r->figure.html},
        {"no-time-axis", NULL, "draw a dated tree by its branch lengths",
         .flag = &r->no_time_axis}};
    int count = 0;
    for (int i = 0; i < OWN_OPTIONS; i++)
        p->rows[count++] = own[i];
    for (const struct passed *o = passed; o < passed + GP_LENGTH(passed); o++)
        p->rows[count++] =
            (gp_option){o->name, o->value, o->help, .flag = o->value ? NULL : &p->unused_flag,
                        .text = o->value ? &p->unused_text : NULL};
    gp_figure_option_rows(&r->figure, p->rows + count);
}

/* "cause; remedy", or NULL. */
static const char *settle(gp_draw_request *r)
{
    if (gp_text_is(r->output, "-"))
        r->output = NULL;
    const char *suffix = r->output ? strrchr(r->output, '.') : r->figure.html ? ".html" : ".svg";
    int format = suffix ? gp_words_find(suffix, ".svg|.pdf|.png|.html") : -1;
    if (format < 0)
        return gp_arena_format(&r->arena,
                               "the suffix of '%s' names no format that gp-draw writes; end it in "
                               ".svg, .pdf, .png or .html",
                               r->output);
    r->format = (gp_draw_format)format;
    if (r->figure.html && r->format != GP_FORMAT_HTML)
        return "--html does not go with this file's suffix; end it in .html";
    if (r->no_time_axis && gp_wants_time(&r->figure))
        return "--no-time-axis contradicts an option of the time axis; give one";
    r->members = gp_given(r, GP_FOR_DRAW, "members");
    gp_figure_options checked = r->figure;
    checked.labeling = GP_MAX(checked.labeling, GP_LABELING_EXTERNAL);
    return gp_figure_options_fault(&checked);
}

void gp_draw_request_parse(gp_draw_request *request, int argc, char **argv)
{
    *request = (gp_draw_request){.figure.labeling = GP_NOT_GIVEN};
    gp_page_parse("full", &request->figure.page);
    parser p = {.request = request};
    list_rows(&p);
    const gp_program program = {
        .name = "gp-draw",
        .operands = "TREE [TABLE...]",
        .least_operands = 1,
        .most_operands = -1,
        .summary = "Draws a tree and its sites on a printed page, by running the other programs.\n"
                   "Their options are explained on their own pages of the manual.",
        .example = "gp-draw tree.nwk samples.csv -o figure.pdf",
        .options = p.rows,
        .seen = pass_on,
        .context = &p};
    request->files = gp_cli_parse(&program, argc, argv);
    const char *fault = settle(request);
    if (fault) {
        int status = gp_cli_refuse(fault);
        gp_draw_request_free(request);
        exit(status);
    }
}

void gp_draw_request_free(gp_draw_request *request)
{
    for (int step = 0; step < GP_STEPS; step++)
        gp_words_free(&request->options[step]);
    gp_arena_free(&request->arena);
}
