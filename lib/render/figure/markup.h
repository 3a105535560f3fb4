/* Writing SVG: text, numbers and paths, and the width that text will take. */
#ifndef GP_RENDER_FIGURE_MARKUP_H
#define GP_RENDER_FIGURE_MARKUP_H

#include <stdio.h>

#include "base/number.h"
#include "model/region.h"

/* A length in pixels, as text for an argument. */
#define GP_PX(value) gp_format_real(value, 2).text

/* As the content of an element or a quoted attribute. Control characters become their symbols. */
void gp_put_text(const char *text, FILE *out);
void gp_put_title(const char *text, FILE *out);

typedef enum { GP_START, GP_MIDDLE, GP_END } gp_anchor;

/* A line of text whose middle, not its baseline, runs through the point. Upright text reads from
 * bottom to top. `more` is further attributes, each after a space. */
typedef struct {
    gp_point at;
    double size; /* as set on an enclosing group */
    gp_anchor anchor;
    bool upright;
    const char *more;
} gp_lettering;

void gp_put_lettering(const char *text, gp_lettering how, FILE *out);

/* Writes a path element, unless the path is empty, with each point scaled and then moved, to a
 * tenth of a pixel. `attributes` are the element's others. */
void gp_put_path(const gp_path *path, double scale, gp_point shift, bool closed,
                 const char *attributes, FILE *out);

/* In ems, for Helvetica and fonts of its metrics, and with some room to spare for others. */
double gp_text_width(const char *text);
/* The largest of 1, 2 and 5 times a power of ten that is at most this positive limit. */
double gp_round_step(double limit);

#endif
