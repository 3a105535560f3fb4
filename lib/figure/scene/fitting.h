/* Making texts fit a width, which is in ems of gp_text_width. Results live in the arena. */
#ifndef GP_FIGURE_SCENE_FITTING_H
#define GP_FIGURE_SCENE_FITTING_H

#include "base/memory.h"

/* Replaces each text that is too wide by one with an ellipsis, such that texts which differed still
 * do. Returns how many were replaced. */
int gp_shorten_texts(const char **texts, int count, double width, gp_arena *arena);
const char *gp_shortened(const char *text, double width, gp_arena *arena);

/* Takes the next line of a paragraph, broken at a space where it can be. */
const char *gp_next_line(const char **paragraph, double width, gp_arena *arena);

#endif
