/* A view: how source coordinates reach the sheet, and how the sheet lies in the frame.
 *
 * The sheet is the map's rectangle as a reader sees it, x to the right and y down, in frame units.
 * The frame has x along the leaves and y away from them, on whichever side they stand. */
#ifndef GP_GEO_VIEW_H
#define GP_GEO_VIEW_H

#include "geo/projection.h"
#include "model/doc.h"

/* In the order of gp_side. */
#define GP_SIDE_NAMES "top|left|right|bottom"

#define GP_FIT_NAMES "sites|region"

typedef enum { GP_SIDE_TOP, GP_SIDE_LEFT, GP_SIDE_RIGHT, GP_SIDE_BOTTOM } gp_side;

typedef struct {
    double left, top, right, bottom; /* the least and greatest x and y */
} gp_box;

enum { GP_MOST_INSETS = 4 };

/* See insets.h. */
typedef struct {
    gp_box box; /* in source coordinates: west, south, east, north */
    gp_box at;  /* on the sheet */
} gp_inset;

typedef struct {
    gp_inset items[GP_MOST_INSETS];
    int count;
} gp_insets;

typedef struct {
    bool is_placed; /* false for a plain rectangle, which has no source coordinates */
    gp_projection projection;
    double rotation; /* of the map on the sheet, in degrees clockwise */
    gp_point corner; /* the sheet's top left, in projected and rotated coordinates */
    double scale;    /* frame units for one projected unit */
    gp_side side;
    double gap;           /* between the leaves and the sheet */
    double width, height; /* of the sheet */
    bool fits_region;     /* sites beyond the sheet are held at its edge; see strays.h */
    gp_insets insets;
} gp_view;

static inline bool gp_side_is_upright(gp_side side)
{
    return side == GP_SIDE_LEFT || side == GP_SIDE_RIGHT;
}

static inline bool gp_view_is_geographic(const gp_view *view)
{
    return view->is_placed && gp_projection_is_geographic(view->projection.kind);
}

/* Reads the map record; fails on a key with a wrong value. */
bool gp_view_read(const gp_doc *doc, gp_view *view, gp_diag *diag);
/* Writes the map record of a placed view. */
void gp_view_write(const gp_view *view, gp_doc *doc);

/* Projects and rotates; y grows downwards. Longitudes must be within 180 of the centre's. */
gp_point gp_view_turn(const gp_view *view, gp_point source);
gp_point gp_view_to_sheet(const gp_view *view, gp_point source);
/* The same for any longitude. */
gp_point gp_source_to_sheet(const gp_view *view, gp_point source);
/* Appends the image of a line or ring as a new part, with points added wherever a chord would miss
 * the curve by more than `bend` sheet units. A ring's first point is not repeated. */
void gp_view_trace(const gp_view *view, const gp_point *points, int count, bool is_ring,
                   double bend, gp_path *out);
/* For a geographic view. A point beside the globe gives a place on its edge. */
gp_point gp_sheet_to_source(const gp_view *view, gp_point sheet);
gp_point gp_sheet_to_frame(const gp_view *view, gp_point sheet);
gp_point gp_frame_to_sheet(const gp_view *view, gp_point frame);

/* Appends the options that make gdalwarp fit an image to the sheet. Fails unless the view is
 * geographic and has north up. */
bool gp_view_for_gdal(const gp_doc *doc, gp_buffer *options, gp_diag *diag);

static inline gp_box gp_box_around(gp_point centre, double half_width, double half_height)
{
    return (gp_box){centre.x - half_width, centre.y - half_height, centre.x + half_width,
                    centre.y + half_height};
}

static inline gp_box gp_box_grown(gp_box box, double rim)
{
    return (gp_box){box.left - rim, box.top - rim, box.right + rim, box.bottom + rim};
}

static inline gp_point gp_box_centre(gp_box box)
{
    return (gp_point){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline double gp_box_longer_side(gp_box box)
{
    return GP_MAX(box.right - box.left, box.bottom - box.top);
}

/* A point of the grid that divides each side of a box into so many steps. */
static inline gp_point gp_grid_point(gp_box box, int steps, double i, double j)
{
    return (gp_point){box.left + (box.right - box.left) * i / steps,
                      box.top + (box.bottom - box.top) * j / steps};
}

/* A box that holds nothing yet. */
gp_box gp_box_empty(void);
void gp_box_include(gp_box *box, gp_point point);
gp_box gp_box_of_points(const gp_point *points, int count);
/* Reads "W,S,E,N" into left, top, right and bottom. */
bool gp_box_parse(const char *text, gp_box *box);
/* Carries a user's box on past longitude 180 if it crosses that, and fails if it is out of range.
 */
bool gp_box_settle(gp_box *box, bool is_geographic, gp_diag *diag);
/* For a settled box. Its edges belong to it. */
bool gp_box_holds(gp_box box, gp_point p, bool is_geographic);
/* The same box, at the turn of the globe that is nearest to a longitude. */
gp_box gp_box_near(gp_box box, double longitude, bool is_geographic);

#endif
