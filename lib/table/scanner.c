#include "table/scanner.h"

#include <string.h>

#include "base/words.h"

gp_scanner gp_scan_start(const gp_source *source, gp_diag *diag)
{
    return (gp_scanner){gp_buffer_text(&source->text), {source->name, 1}, diag};
}

void gp_scan_to(gp_scanner *in, const char *to)
{
    for (; in->at < to; in->at++)
        in->where.line += *in->at == '\n';
}

char gp_scan_space(gp_scanner *in)
{
    for (size_t size; (size = gp_space_length(in->at)) > 0; in->at += size)
        in->where.line += *in->at == '\n';
    return *in->at;
}

bool gp_scan_take(gp_scanner *in, char c)
{
    bool found = gp_scan_space(in) == c;
    in->at += found;
    return found;
}

/* In an annotation, a value in double quotes may hold any bracket. */
static const char *skip_quoted_value(const char *quote)
{
    const char *end = quote + 1 + strcspn(quote + 1, "\"\n");
    return quote[-1] == '=' && *end == '"' && end[1] && strchr(",:]", end[1]) ? end : quote;
}

bool gp_scan_comment(gp_scanner *in)
{
    const char *at = in->at + 1;
    for (int depth = 1; depth > 0; at++) {
        at += strcspn(at, "[]\"");
        if (*at == '\0')
            return gp_fail(in->diag, in->where,
                           "the comment that starts at '%s' never ends; close it with ']'",
                           gp_scan_excerpt(in).text);
        if (*at != '"')
            depth += *at == '[' ? 1 : -1;
        else if (in->at[1] == '&')
            at = skip_quoted_value(at);
    }
    gp_scan_to(in, at);
    return true;
}

bool gp_scan_gap(gp_scanner *in)
{
    while (gp_scan_space(in) == '[')
        if (!gp_scan_comment(in))
            return false;
    return true;
}

bool gp_scan_quoted(gp_scanner *in, gp_buffer *text)
{
    const char quote = *in->at, *at = in->at + 1;
    for (; *at != quote || at[1] == quote; at += *at == quote ? 2 : 1) {
        if (*at == '\0')
            return gp_fail(in->diag, in->where,
                           "the quote that starts at %s never ends; close it, and double any quote "
                           "inside a name",
                           gp_scan_excerpt(in).text);
        if (*at != '\n')
            gp_buffer_add_char(text, *at);
    }
    gp_scan_to(in, at + 1);
    return true;
}

gp_excerpt gp_scan_excerpt(const gp_scanner *in)
{
    gp_excerpt excerpt = {0};
    size_t length = 0;
    while (length < sizeof excerpt.text - 1 && in->at[length] && in->at[length] != '\n')
        length++;
    memcpy(excerpt.text, in->at, gp_utf8_valid_prefix(in->at, length));
    return excerpt;
}
