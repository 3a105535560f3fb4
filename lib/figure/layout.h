/* Where the parts of a figure go. */
#ifndef GP_FIGURE_LAYOUT_H
#define GP_FIGURE_LAYOUT_H

#include "figure/canvas.h"

/* Sets the theme, the layout and the scene's size, for a page that grows with the tree. */
void gp_lay_out_growing(gp_canvas *canvas);

#endif
