/* How users' text shows on a page. */
#ifndef GP_FIGURE_SCENE_METRICS_H
#define GP_FIGURE_SCENE_METRICS_H

#include <stdint.h>

/* Takes the next character, or what stands in for one that XML cannot hold or a page not show. */
uint32_t gp_next_shown(const char **text, const char *end);
/* In ems, for Helvetica and fonts of its metrics, and with some room to spare for others. */
double gp_character_width(uint32_t code);
double gp_text_width(const char *text);

#endif
