/* gp-draw: it runs the filters one after the other, and looks at what one gave where the options of
 * the next depend on it. The choices themselves are those of analysis/plan.h. */
#ifndef GP_CLI_DRAW_DRAW_H
#define GP_CLI_DRAW_DRAW_H

#include "analysis/plan.h"
#include "base/words.h"
#include "cli/output.h"
#include "cli/requests.h"

/* pipeline.c: each program writes to a nameless temporary file, which the next one reads. */

/* Appends a word to a command line, in which each word ends with a NUL. */
void gp_add_argument(gp_buffer *words, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

typedef struct {
    gp_buffer words; /* the program, and its arguments */
    /* The files that it writes beside its output. They are diverted to temporary ones. */
    gp_output *files[GP_MOST_OUTPUTS];
    int file_count;
    const char *variable; /* NAME=VALUE for its environment, or NULL */
    bool is_foreign;      /* not one of gp's programs, so it is looked for on the PATH */
    bool is_quiet;        /* its warnings are dropped */
} gp_command;

/* Zeroed, it is the start, which reads standard input. */
typedef struct {
    FILE *input, *output;                /* of its last program */
    gp_buffer text;                      /* as a shell command */
    gp_buffer messages;                  /* that its programs wrote */
    size_t text_before, messages_before; /* their lengths without the last program */
} gp_pipeline;

/* Runs the command on the pipeline's output, and frees its words. If the program fails, all the
 * messages are printed and its status goes into the diag. */
bool gp_pipeline_run(gp_pipeline *pipeline, gp_command *command, gp_diag *diag);
/* Only adds the command to the text, and frees its words. */
void gp_pipeline_note(gp_pipeline *pipeline, gp_command *command);
/* Takes back the program that has just run. */
void gp_pipeline_undo(gp_pipeline *pipeline);
/* Its output from the start, for the caller to close. */
FILE *gp_pipeline_open(const gp_pipeline *pipeline);
void gp_pipeline_free(gp_pipeline *pipeline);

/* request.c: what the user asked for. */

/* The steps that options are passed on to. */
typedef enum {
    GP_FOR_PARSE,
    GP_FOR_ROOT,
    GP_FOR_CONTRACT,
    GP_FOR_SELECT,
    GP_FOR_FRAME, /* what the map shows */
    GP_FOR_COLLAPSE,
    GP_FOR_MERGE,
    GP_FOR_VIEW, /* how it lies, which is set once the tree has its last shape */
    GP_FOR_ZONES,
    GP_FOR_SOLVE,
    GP_FOR_SVG,
    GP_FOR_DRAW,
    GP_DRAW_STEPS
} gp_draw_step;

typedef enum {
    GP_FORMAT_SVG,
    GP_FORMAT_HTML,
    GP_FORMAT_PDF,
    GP_FORMAT_EPS,
    GP_FORMAT_PNG,
    GP_FORMAT_TIFF
} gp_draw_format;

enum { GP_FIGURE_OUTPUT };

typedef struct {
    gp_operands files;
    gp_buffer options[GP_DRAW_STEPS]; /* as the filters get them; see gp_add_argument */
    gp_parse_request parse;
    gp_root_request root;
    gp_contract_limits contract;
    gp_select_request select;
    gp_collapse_request collapse;
    gp_merge_options merge;
    gp_frame_request frame;
    gp_solve_request solve;
    gp_svg_request svg; /* its labeling may be GP_NOT_GIVEN */
    const char *output;
    gp_draw_format format;
    const char *usual_page; /* for that format; NULL if the user gave one */
    int dpi;                /* or 0 */
    /* The figure, and then the files that the steps write. */
    gp_output outputs[GP_MOST_OUTPUTS];
    gp_draw_step output_steps[GP_MOST_OUTPUTS];
    int output_count;
    bool dry_run, no_time_axis;
    gp_arena arena;
} gp_draw_request;

/* Exits on wrong usage, as gp_cli_parse does. */
void gp_draw_request_parse(gp_draw_request *request, int argc, char **argv);
void gp_draw_request_free(gp_draw_request *request);

/* Whether the user asks for zones or ribbons, so that --by names the zones. */
static inline bool gp_wants_zones(const gp_draw_request *request)
{
    return request->merge.zones > 0 || request->svg.figure.labeling == GP_LABELING_RIBBONS;
}

static inline bool gp_wants_ancestors(const gp_draw_request *request)
{
    return request->svg.figure.wanted.routes || request->svg.figure.wanted.regions;
}

/* Unless the user says what the map shows, it is the region of the study. */
static inline bool gp_fits_region_unasked(const gp_draw_request *request)
{
    return !gp_wants_ancestors(request) && !request->frame.box_given &&
           request->frame.fit == GP_NOT_GIVEN;
}

/* A run of gp-draw. Set the request and the diag, and zero the rest. */
typedef struct {
    gp_draw_request *request;
    gp_diag *diag;
    gp_pipeline pipeline;
    gp_doc doc;                 /* its output; empty until that is looked at */
    bool is_framed;             /* gp-frame has had the user's options */
    gp_figure_options figure;   /* the request's, with what was chosen */
    gp_figure_options prepared; /* that with the timeline and the findings of `doc`, */
    bool is_prepared;           /* once they are read */

    /* For the closing line: */
    gp_side side;
    int leaves, rows; /* before and after any was collapsed */
    bool looks_unrooted, has_time_axis;
    gp_finding_options offer; /* what the document has to show */
    const char *reason;       /* for the labeling, or NULL if the user chose */
    const char *places;       /* that the sites were merged to, or NULL */
    const char *zoned_by;     /* the column that the zones were made from, or NULL */
    int64_t crossings;        /* or -1 */
    bool is_proven;
} gp_driver;

static inline gp_ties gp_driver_ties(const gp_driver *d)
{
    if (d->figure.labeling == GP_LABELING_EXTERNAL)
        return GP_TIES_LEADERS;
    return d->figure.labeling == GP_LABELING_RIBBONS ? GP_TIES_RIBBONS : GP_TIES_NONE;
}

/* steps.c: runs gp's programs, so that the pipeline's output is the SVG or HTML. */
bool gp_driver_draw(gp_driver *d);
/* Under --explain, adds a line "topic: choice and reason" to the messages. */
void gp_driver_explain(gp_driver *d, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* page.c: asks the figure how much room the present document takes. These say nothing of faults,
 * which the steps themselves report. */

/* Whether the figure would have routes in place of leaders. */
bool gp_driver_has_routes(gp_driver *d);
/* The most leaves that can have a leader and a label each, on any side that is open. */
int gp_driver_capacity(gp_driver *d);
/* The plan for the best of those sides. */
gp_page_plan gp_driver_plan_page(gp_driver *d);

/* convert.c: fails early if the format needs a program that is missing. */
bool gp_check_converters(const gp_draw_request *request, gp_diag *diag);
/* Turns the SVG into the format that is wanted. A dry run only notes the commands. */
bool gp_driver_convert(gp_driver *d);

/* glyphs.c: for a pipeline whose output is the SVG. */
void gp_warn_of_missing_glyphs(const gp_pipeline *figure, gp_diag *diag);

#endif
