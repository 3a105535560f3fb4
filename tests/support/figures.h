/* Documents for tests of the figure, and ways to read its scene. */
#ifndef GP_TESTS_FIGURES_H
#define GP_TESTS_FIGURES_H

#include "cli/requests.h"
#include "figure/scene/drawing.h"

/* A document from a stream written with spaces for tabs. */
gp_doc doc_from_text(const char *text);
/* Frames a document whose sites have lat and lon. */
void frame_doc(gp_doc *doc, gp_side side, double rotation);
/* Checks that the figure can be drawn. The caller frees the scene. */
gp_scene scene_of(gp_doc *doc, gp_figure_options options);

/* The index-th item with this name, or NULL. */
const gp_item *item_named(const gp_scene *scene, const char *name, int index);
int count_named(const gp_scene *scene, const char *name);
/* The index-th text in the group of this name, or NULL. */
const gp_item *text_in(const gp_scene *scene, const char *group, int index);
/* The text with these words in the group of this name, or NULL. */
const gp_item *text_saying(const gp_scene *scene, const char *group, const char *words);
/* The centre of the marker whose tooltip is this. */
gp_point marker_of(const gp_scene *scene, const char *title);
gp_point point_of(const gp_scene *scene, const gp_item *item, int index);
gp_box box_of(const gp_scene *scene, const gp_item *item);
double distance_between(gp_point a, gp_point b);

#endif
