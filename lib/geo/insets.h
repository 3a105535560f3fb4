/* Insets: boxes of source coordinates that are shown again, larger, on a part of the sheet. A site
 * in such a box stands in the inset and nowhere else, so its leader is counted where it is drawn.
 */
#ifndef GP_GEO_INSETS_H
#define GP_GEO_INSETS_H

#include "geo/sources.h"

/* The number of the inset that holds a point, or -1. */
int gp_inset_of(const gp_insets *insets, gp_point source, bool is_geographic);
/* By their boxes, whether or not those are settled. */
bool gp_insets_are_same(const gp_insets *one, const gp_insets *other);
/* The view whose sheet is an inset, with north up. */
gp_view gp_inset_view(const gp_view *view, int inset);
/* Where a site with these coordinates stands on the sheet: in an inset, at the edge, or where it
 * lies. */
gp_point gp_view_place(const gp_view *view, gp_point source);
/* The inverse for a geographic view, but for sites at the edge. */
gp_point gp_view_unplace(const gp_view *view, gp_point sheet);
/* The extent of an inset's box on the main map. False if none of it is on the sheet. */
bool gp_inset_origin(const gp_view *view, int inset, gp_box *extent);

/* The rest is for frame.c. */

/* Settles the boxes, and fails if two overlap. */
bool gp_insets_settle(gp_insets *insets, bool is_geographic, gp_diag *diag);
/* Takes the points of each far region out of those that the main map is fitted to. */
void gp_leave_out_far_insets(const gp_insets *insets, gp_sources *bulk);
/* Gives the view these insets, where they cover no site, and grows its sheet if that takes it. */
void gp_place_insets(const gp_insets *insets, const gp_sources *sources, gp_view *view);
/* Warns of an inset that is empty, or no larger than its box on the main map. */
void gp_warn_of_insets(const gp_doc *doc, const gp_view *view, const gp_sources *sources,
                       gp_diag *diag);

#endif
