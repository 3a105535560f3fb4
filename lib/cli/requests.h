/* The options of the filters that gp-draw runs. Each function sets a request to its defaults, and
 * appends the rows that fill it in. gp-draw takes every row that is not `is_own`, so an option that
 * is added here reaches both programs. */
#ifndef GP_CLI_REQUESTS_H
#define GP_CLI_REQUESTS_H

#include "cli/search.h"
#include "edit/collapse.h"
#include "edit/contract.h"
#include "edit/merge.h"
#include "edit/select.h"
#include "figure/figure.h"
#include "geo/frame.h"
#include "import/import.h"

typedef struct {
    gp_import_options import;
    const char *places, *report;
    int leader;
    bool explains, strict;
} gp_parse_request;

void gp_parse_options(gp_parse_request *request, gp_option_table *table);

typedef struct {
    gp_buffer outgroup; /* the caller frees it */
    bool midpoint;
} gp_root_request;

void gp_root_options(gp_root_request *request, gp_option_table *table);
void gp_contract_options(gp_contract_limits *limits, gp_option_table *table);

typedef struct {
    gp_selection selection;
    const char *ids; /* the path of the list */
} gp_select_request;

void gp_select_options(gp_select_request *request, gp_option_table *table);

typedef struct {
    gp_collapse_options collapse;
    const char *members;
} gp_collapse_request;

void gp_collapse_request_options(gp_collapse_request *request, gp_option_table *table);
void gp_collapse_request_free(gp_collapse_request *request);

/* `within` is negative unless it is given. */
void gp_merge_request_options(gp_merge_options *o, gp_option_table *table);

enum { GP_NOT_GIVEN = -1, GP_BEST_SIDE = GP_SIDE_BOTTOM + 1 };

typedef struct {
    bool is_given; /* perhaps as none */
    gp_insets boxes;
} gp_insets_request;

gp_option gp_option_inset(gp_insets_request *request);

/* What is not given is GP_NOT_GIVEN, NAN or false. */
typedef struct {
    int side, projection, fit, leader;
    double rotation, aspect, margin, gap, first, last;
    bool best_rotation, box_given, has_box, list;
    gp_box box;
    gp_insets_request insets;
    bool for_gdal;
    gp_search_options limits;
    bool shows_ancestors;
} gp_frame_request;

static inline bool gp_seeks_best_view(const gp_frame_request *r)
{
    return r->side == GP_BEST_SIDE || r->best_rotation;
}

void gp_frame_options(gp_frame_request *r, gp_option_table *table);
/* Changes the settings where the request gives others. */
void gp_frame_override(const gp_frame_request *r, gp_frame_settings *s);
/* Has the map show where the ancestors lived, if the document says. */
void gp_frame_ancestors(gp_doc *doc, gp_frame_settings *settings);

typedef struct {
    gp_search_options limits;
    int leader, threads;
    bool stats;
} gp_solve_request;

void gp_solve_options(gp_solve_request *r, gp_option_table *table);

typedef struct {
    gp_figure_options figure;
    const char *style, *write_style, *caption; /* paths */
    gp_insets_request insets;
    int leader;
    bool explains;
} gp_svg_request;

void gp_svg_options(gp_svg_request *request, gp_option_table *table);
/* "cause; remedy" if some do not go together, or else NULL. */
const char *gp_figure_options_fault(const gp_figure_options *options);
/* Gives the options their timeline, if they want one. It lives in the document. */
bool gp_date_for_figure(gp_doc *doc, gp_figure_options *options, gp_diag *diag);
/* Likewise the findings, with the colours and the labeling that follow from them. */
bool gp_find_for_figure(gp_doc *doc, gp_figure_options *options, gp_diag *diag);

#endif
