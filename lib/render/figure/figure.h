/* A figure being drawn: where everything goes on the page, and the parts that draw it.
 *
 * Page coordinates are pixels. `along` and `depth` are the frame's x and y in pixels, so the tree
 * and its labels have negative depth. */
#ifndef GP_RENDER_FIGURE_FIGURE_H
#define GP_RENDER_FIGURE_FIGURE_H

#include "geo/chart.h"
#include "model/geometry.h"
#include "render/figure/markup.h"
#include "render/figure/palette.h"
#include "render/figure/style.h"

/* The sites at one point. */
typedef struct {
    const gp_site **sites; /* by leaf */
    int count;
    double radius;
} gp_place;

/* A user's picture under the sites. */
typedef struct {
    gp_buffer bytes;
    const char *type; /* its media type, or NULL if there is none */
    gp_box box;       /* in source coordinates */
} gp_picture;

typedef struct {
    const gp_doc *doc;
    const gp_figure_options *options;
    FILE *out;
    gp_arena arena;
    gp_geometry line;
    gp_view view;
    gp_survey survey;
    gp_style style;
    gp_atlas atlas;
    gp_picture picture;
    bool has_atlas, has_graticule;

    const char **labels; /* by leaf; may be empty */
    int *tags;           /* by leaf, for internal labeling; 0 for none */
    gp_place *places;
    int place_count;

    /* Pixels for a frame unit: line.scale * zoom_digits / 10^zoom_decimals. Leaves and sites thus
     * have finite decimals on the page, and leaders are drawn exactly as they are counted. */
    double zoom;
    int64_t zoom_digits;
    int zoom_decimals;
    gp_point origin; /* of the frame; whole pixels */
    double width, height;
    gp_box sheet, field; /* the map; and that with the gap and any sites beyond it */
    gp_box guides[2];    /* the scale bar and the north arrow, once they are drawn */
    gp_point legend_corner;
    double legend_width;

    double unit; /* grows with the page, for what is read at the scale of the whole figure */
    double font_size, radius;
    bool upright_labels;
    double label_start, tip_line,
        tree_size;       /* as distances from the leaf line, and from the tips */
    double longest_path; /* from the root, in branch lengths; 0 for a cladogram */
} gp_figure_page;

/* page.c: sets everything from `zoom` on. */
void gp_page_lay_out(gp_figure_page *page);
gp_point gp_page_at(const gp_figure_page *page, double along, double depth);
double gp_page_along(const gp_figure_page *page, int position);
gp_point gp_page_site(const gp_figure_page *page, const gp_site *site);
/* Text that starts at this distance from the leaf line and runs away from the map. */
gp_lettering gp_page_outward(const gp_figure_page *page, double along, double distance);
/* The room that such a text takes in that direction. */
double gp_page_outward_size(const gp_figure_page *page, const char *text);
/* For the HTML page: an attribute that ties an element to leaves first .. first + count - 1. */
gp_number_text gp_page_hook(const gp_figure_page *page, int first, int count);

/* tree.c */
double gp_longest_path(const gp_doc *doc);
double gp_support_width(const gp_figure_page *page); /* of the widest that is shown */
void gp_draw_tree(const gp_figure_page *page);
void gp_draw_labels(const gp_figure_page *page);

/* basemap.c */
bool gp_load_basemap(gp_figure_page *page, gp_diag *diag);
void gp_draw_basemap(gp_figure_page *page);
/* picture.c: false if the bytes are no PNG or JPEG. */
bool gp_picture_size(gp_picture *picture, gp_point *pixels);
void gp_draw_picture(const gp_figure_page *page);
/* guides.c */
void gp_draw_graticule(const gp_figure_page *page);
void gp_draw_map_guides(gp_figure_page *page);

/* sites.c */
void gp_find_places(gp_figure_page *page);
void gp_draw_regions(const gp_figure_page *page);
void gp_draw_sites(const gp_figure_page *page);
/* leaders.c */
void gp_draw_leaders(const gp_figure_page *page);
void gp_draw_marks(const gp_figure_page *page);
/* tags.c */
void gp_number_tags(gp_figure_page *page);
void gp_draw_tags(const gp_figure_page *page, gp_diag *diag);

/* legend.c: returns its height, and draws only if `draw` is set. */
double gp_draw_legend(const gp_figure_page *page, bool draw);
/* The least width that it needs. */
double gp_legend_width(const gp_figure_page *page);

/* html.c */
void gp_begin_html(const gp_figure_page *page);
void gp_end_html(const gp_figure_page *page);

#endif
