/* A scene as a file. The caller checks the file for errors. */
#ifndef GP_FIGURE_SCENE_WRITE_H
#define GP_FIGURE_SCENE_WRITE_H

#include <stdio.h>

#include "figure/scene/scene.h"

void gp_write_svg(const gp_scene *scene, FILE *out);
/* For a scene that has its screen. */
void gp_write_html(const gp_scene *scene, FILE *out);

/* Without the XML declaration. */
void gp_write_svg_element(const gp_scene *scene, FILE *out);
/* As the content of an element or a quoted attribute. Control characters become their symbols. */
void gp_write_escaped(const char *text, FILE *out);

#endif
