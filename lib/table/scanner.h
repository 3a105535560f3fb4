/* A place in a source that knows its line, and the tokens that Newick and NEXUS share. */
#ifndef GP_TABLE_SCANNER_H
#define GP_TABLE_SCANNER_H

#include "table/source.h"

/* Copy it to look ahead. */
typedef struct {
    const char *at;
    gp_where where;
    gp_diag *diag;
} gp_scanner;

gp_scanner gp_scan_start(const gp_source *source, gp_diag *diag);
/* Moves forward to `to`, counting lines. */
void gp_scan_to(gp_scanner *in, const char *to);
/* Skips white space, and returns the next character. */
char gp_scan_space(gp_scanner *in);
/* Skips white space, and then c if it is next. */
bool gp_scan_take(gp_scanner *in, char c);
/* At '[': skips the comment, which may hold others. */
bool gp_scan_comment(gp_scanner *in);
/* Skips white space and comments. */
bool gp_scan_gap(gp_scanner *in);
/* At ' or ": appends the quoted text, in which a doubled quote stands for itself. */
bool gp_scan_quoted(gp_scanner *in, gp_buffer *text);

/* A few characters from here, to show in a message. */
typedef struct {
    char text[32];
} gp_excerpt;
gp_excerpt gp_scan_excerpt(const gp_scanner *in);

#endif
