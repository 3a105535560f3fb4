/* What the user asked of gp-draw. */
#ifndef GP_CLI_DRAW_REQUEST_H
#define GP_CLI_DRAW_REQUEST_H

#include "cli/draw/command.h"
#include "cli/requests.h"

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

/* The suffixes are in the order of the formats, but for a second one of the last. */
#define GP_FORMAT_SUFFIXES ".svg|.html|.pdf|.eps|.png|.tif|.tiff"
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
    gp_words options[GP_DRAW_STEPS]; /* as the filters get them */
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
    const char *usual_page; /* for that format */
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

/* The value of an option that goes to this step, or NULL. It is "" for a flag. */
const char *gp_given(const gp_draw_request *request, gp_draw_step step, const char *option);

#endif
