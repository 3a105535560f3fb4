#include "base/diag.h"

#include <string.h>

enum { KEPT_AT_EACH_END = 700 };

static void add_visibly(gp_buffer *out, const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        size_t size = gp_utf8_decode(text + at, length - at, &code);
        if (size == 0 || code < 0x20 || (code >= 0x7F && code < 0xA0)) {
            if (text[at] == '\t' || text[at] == '\n')
                gp_buffer_add_text(out, text[at] == '\t' ? "\\t" : "\\n");
            else
                gp_buffer_format(out, "\\x%02X", (unsigned char)text[at]);
            size = 1;
        } else {
            gp_buffer_add(out, text + at, size);
        }
        at += size;
    }
}

void gp_diag_add(gp_diag *diag, gp_status status, gp_where where, const char *format, ...)
{
    if (diag->status != GP_OK)
        return;
    diag->status = status;

    gp_buffer line = {0};
    if (where.file && where.line > 0)
        gp_buffer_format(&line, "%s:%ld: ", where.file, where.line);
    else if (where.file)
        gp_buffer_format(&line, "%s: ", where.file);
    if (status == GP_OK)
        gp_buffer_add_text(&line, "warning: ");
    va_list args;
    va_start(args, format);
    gp_buffer_vformat(&line, format, args);
    va_end(args);

    size_t tail = 0;
    if (line.length > 3 * (size_t)KEPT_AT_EACH_END) {
        add_visibly(&diag->messages, line.data, KEPT_AT_EACH_END);
        gp_buffer_add_text(&diag->messages, " ... ");
        tail = line.length - KEPT_AT_EACH_END;
    }
    add_visibly(&diag->messages, line.data + tail, line.length - tail);
    gp_buffer_add_char(&diag->messages, '\n');
    gp_buffer_free(&line);
}

void gp_diag_free(gp_diag *diag)
{
    gp_buffer_free(&diag->messages);
    diag->status = GP_OK;
}
