/* Fits a view to a document's sites, and moves them into its frame. */
#ifndef GP_GEO_FRAME_H
#define GP_GEO_FRAME_H

#include "geo/sources.h"

#define GP_USUAL_MARGIN 0.15
/* As an aspect: that of the sites with their margin, however long and thin, and no insets. */
#define GP_TIGHT_ASPECT (-1.0)

/* The choices behind a view. They are kept in the map record, so that each can be changed alone. */
typedef struct {
    gp_projection_kind projection;
    gp_side side;
    double rotation;
    double margin; /* around the sites, as a part of their extent */
    double gap;
    bool has_box;
    gp_box box;       /* in source coordinates: west, south, east, north */
    bool fits_region; /* strays do not count, and the sites' islands do */
    double aspect;    /* the sheet's depth over its length along the leaves; 0 to suit the sites */
    /* In source coordinates: what the map shows besides the sites, with NAN for none. It is not
     * kept. */
    const gp_point *also;
    int also_count;
    gp_insets insets; /* their boxes */
} gp_frame_settings;

/* Those that the document was framed with, or the defaults. */
bool gp_frame_settings_of(const gp_doc *doc, gp_frame_settings *settings, gp_diag *diag);

/* Frames an indexed document. Sites need the keys `lat` and `lon`, or `planar_x` and `planar_y`;
 * if none has either, their present x and y become planar coordinates. Sites outside a box
 * become unmapped, with a warning. The frame keeps its width, if it has one. */
bool gp_frame_apply(gp_doc *doc, const gp_frame_settings *settings, gp_diag *diag);

/* gp_frame_apply in steps, for trying many views of one document. */
typedef struct {
    gp_frame_settings settings; /* the caller may change side, rotation, margin and aspect */
    gp_projection projection;
    gp_sources sources;
    gp_sources bulk, rim; /* the sources that the map is fitted to, and the corners of their hull */
    gp_sources coasts;    /* that it shows too */
    gp_box limit;         /* of any sheet, */
    double limit_rotation; /* at this rotation; NAN before it is known */
} gp_framing;

/* Does all that no side or rotation affects. Free the framing in either case. */
bool gp_framing_begin(gp_framing *framing, gp_doc *doc, const gp_frame_settings *settings,
                      gp_diag *diag);
/* The view for the present settings; after the first call, in next to no time. */
bool gp_framing_view(gp_framing *framing, const gp_doc *doc, gp_view *view, gp_diag *diag);
bool gp_framing_apply(gp_framing *framing, gp_doc *doc, gp_diag *diag);
void gp_framing_free(gp_framing *framing);

/* Sets the x of the outer leaves; NAN leaves one as it is. */
bool gp_frame_set_ends(gp_doc *doc, double first, double last, gp_diag *diag);

/* Frames a new document. */
bool gp_frame_default(gp_doc *doc, gp_diag *diag);
/* Whether the view was fitted to all sites, and strays are among them. */
bool gp_frame_is_stretched(const gp_doc *doc);
/* Fits the view to the sites that are left, with the same choices. A plain rectangle stays. */
bool gp_frame_refit(gp_doc *doc, gp_diag *diag);

/* What a page leaves for the map, with the tree on one side: the figure measures it, and
 * analysis/plan.h frames the map by it. Lengths are pixels. */
typedef struct {
    double row;         /* the longest row of leaves */
    double wanted_row;  /* the length that suits their labels, at most that */
    double depth;       /* for the map and the gap before it */
    double largest_map; /* its longer side; a small tree needs no whole page */
    double text;        /* the size of the labels */
    int label_capacity; /* the most leaves that could have labels */
    int shortened;      /* labels */
} gp_page_room;

#endif
