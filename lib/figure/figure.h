/* The figure: a document is given a style (style/), is laid out (layout/) as tracks (tracks/)
 * beside a map (map/), and is drawn into a scene (scene/), which is then written as SVG or HTML. */
#ifndef GP_FIGURE_FIGURE_H
#define GP_FIGURE_FIGURE_H

#include "edit/conditions.h"
#include "figure/scene/scene.h"
#include "geo/frame.h"
#include "model/findings.h"
#include "model/timeline.h"

/* The words are in the order of the values. */
#define GP_LABELING_NAMES "external|internal|color|ribbons"
enum {
    GP_LABELING_EXTERNAL,
    GP_LABELING_INTERNAL,
    GP_LABELING_COLOR,
    GP_LABELING_RIBBONS,
    GP_LABELING_ROUTES /* has no word: routes take the place of leaders */
};
#define GP_COLOR_SCALE_NAMES "auto|categorical|numeric"
enum { GP_SCALE_AUTO, GP_SCALE_CATEGORICAL, GP_SCALE_NUMERIC };

#define GP_PAGE_NAMES "column|wide|full|a4|letter|slide"

/* The most that a figure may take, in millimetres. Zeroed, it is no page: the figure grows. */
typedef struct {
    double width, height;
} gp_page;

/* Takes one of the names, or "WxH". */
bool gp_page_parse(const char *text, gp_page *page);

static inline bool gp_page_is_set(gp_page page)
{
    return page.width > 0;
}

enum { GP_MOST_OVERLAYS = 16 };

typedef struct gp_style_table gp_style_table; /* see style/table.h */

/* Zeroed, it is the defaults; gp-svg(1) describes each. */
typedef struct {
    gp_page page;
    const char *title;
    double tree_size;
    gp_conditions highlight;
    bool wants_caption, no_note;
    const gp_style_table *style_table; /* or NULL */
    gp_style_table *described_style;   /* if set, it gets the rows that describe the figure */
    int labeling;
    bool full_names, html;
    const char *color_by, *color, *shape_by, *shape;
    int color_scale;
    bool black_and_white;
    double site_size;
    const char *basemap, *image_box;
    const char *overlays[GP_MOST_OVERLAYS];
    int overlay_count;
    bool graticule, place_names, locator;
    bool cladogram, no_breaks, support;
    double least_support, support_dots;
    bool time_axis;
    gp_dating_options dating;
    const gp_timeline *timeline; /* the caller makes it if gp_wants_time; or else NULL */
    gp_finding_options wanted;
    const gp_findings *findings; /* the caller reads them if any is wanted; or else NULL */
    const char *strips, *clade_labels;
    const char *label_by, *font;
    double font_size;
    bool italic, spaces, no_labels;
    bool mark_crossings, mark_undecided;
} gp_figure_options;

static inline bool gp_wants_time(const gp_figure_options *options)
{
    return options->time_axis || options->dating.wants_intervals || options->dating.latest ||
           options->dating.wants_epochs || options->dating.unit != GP_TIME_AUTO;
}

/* Whether the labeling is one of those for large trees, with no mark for each leaf on the map. */
static inline bool gp_suits_large_trees(const gp_figure_options *options)
{
    return options->labeling >= GP_LABELING_COLOR;
}

/* Routes need the room for their map, so only a small tree has labels beside them unasked. */
static inline bool gp_wants_labels(const gp_doc *doc, const gp_figure_options *options)
{
    enum { MOST_BESIDE_ROUTES = 60 };
    bool give_way = options->labeling == GP_LABELING_ROUTES && doc->leaf_count > MOST_BESIDE_ROUTES;
    return !options->no_labels && (options->label_by || !give_way);
}

/* Draws into an empty scene, which borrows from the document. Free the scene either way. */
bool gp_draw_figure(const gp_doc *doc, const gp_figure_options *options, gp_scene *scene,
                    gp_diag *diag);

/* For options with a page; the document's own side does not count. False, with no message, where
 * gp_draw_figure would fail. */
bool gp_measure_page(const gp_doc *doc, const gp_figure_options *options, gp_side side,
                     gp_page_room *room);

/* The most labels that a row of so many millimetres could hold with nothing else in it. */
int gp_most_labels(double millimetres);

#endif
