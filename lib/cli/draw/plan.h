/* gp-draw's choices. It runs the pipeline step by step, and looks at what a step gave where the
 * next depends on it. */
#ifndef GP_CLI_DRAW_PLAN_H
#define GP_CLI_DRAW_PLAN_H

#include "cli/draw/request.h"

typedef struct {
    gp_draw_request *request;
    gp_diag *diag;
    gp_pipeline pipeline;
    gp_doc doc;                  /* its output; empty until that is looked at */
    const gp_timeline *timeline; /* of that, once it is made */
    gp_pipeline uncollapsed;     /* what gp-collapse read, if it ran */
    bool is_framed;              /* gp-frame has had the user's options */
    gp_figure_options figure;    /* the request's, with what was chosen */
    gp_side side;
    int leaves, rows; /* before and after any was collapsed */
    bool looks_unrooted;
    const char *offer;  /* options that would show what the analysis found, or NULL */
    const char *reason; /* for the labeling, or NULL if the user chose */
    const char *places; /* that the sites were merged to, or NULL */
    int64_t crossings;  /* or -1 */
    bool is_proven;
} gp_draw_plan;

/* A command with the user's options for its step. */
gp_command gp_step_command(const gp_draw_plan *plan, const char *program, gp_draw_step step);
/* gp-frame. The first has the user's options, and fits the region of the study unless they say
 * otherwise. */
gp_command gp_frame_command(gp_draw_plan *plan);
static inline bool gp_draw_has_ancestors(const gp_draw_plan *plan)
{
    return plan->figure.wanted.routes || plan->figure.wanted.regions;
}

/* Adds a step to the pipeline. */
bool gp_draw_run(gp_draw_plan *plan, gp_command *command);
/* Makes `doc` the pipeline's present output. */
bool gp_draw_look(gp_draw_plan *plan);
const char *gp_number_option(const gp_draw_plan *plan, const char *name, double value);

/* Reads, roots and contracts. */
bool gp_draw_read(gp_draw_plan *plan);
/* summary.c: collapses and merges, if the user asks for that. */
bool gp_draw_summarise(gp_draw_plan *plan);
/* view.c: chooses the labeling and the side, frames the map, and orders the leaves. */
bool gp_draw_arrange(gp_draw_plan *plan);
/* The most leaves that can have labels, on any side that is open. */
int gp_draw_capacity(gp_draw_plan *plan);
bool gp_draw_svg(gp_draw_plan *plan);
/* convert.c: fails early if the format needs a program that is missing. */
bool gp_check_converters(const gp_draw_request *request, gp_diag *diag);
/* Turns the SVG into the format that is wanted. A dry run only notes the commands. */
bool gp_draw_convert(gp_draw_plan *plan);
/* glyphs.c: for a pipeline whose output is the SVG. */
void gp_warn_of_missing_glyphs(const gp_pipeline *figure, gp_diag *diag);
/* One line on what was chosen, and how to overrule it. */
const char *gp_draw_account(const gp_draw_plan *plan);

void gp_draw_plan_free(gp_draw_plan *plan);

#endif
