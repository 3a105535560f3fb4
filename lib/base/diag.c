#include "base/diag.h"

#include <string.h>

enum { KEPT_AT_EACH_END = 700 };

static const char WARNING[] = "warning: ", NOTE[] = "note: ",
                  REFUSAL[] = "--strict refuses this guess: ";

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

__attribute__((format(printf, 5, 0))) static void add_line(gp_diag *diag, gp_status status,
                                                           gp_where where, const char *lead,
                                                           const char *format, va_list args)
{
    if (diag->status != GP_OK)
        return;
    diag->status = status;

    gp_buffer line = {0};
    if (where.file && where.line > 0)
        gp_buffer_format(&line, "%s:%ld: ", where.file, where.line);
    else if (where.file)
        gp_buffer_format(&line, "%s: ", where.file);
    gp_buffer_add_text(&line, lead);
    gp_buffer_vformat(&line, format, args);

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

void gp_diag_add(gp_diag *diag, gp_status status, gp_where where, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(diag, status, where, status == GP_OK ? WARNING : "", format, args);
    va_end(args);
}

bool gp_guess(gp_diag *diag, gp_where where, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(diag, diag->strict ? GP_BAD_INPUT : GP_OK, where, diag->strict ? REFUSAL : WARNING,
             format, args);
    va_end(args);
    return !diag->strict;
}

void gp_note(gp_diag *diag, gp_where where, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(diag, GP_OK, where, NOTE, format, args);
    va_end(args);
}

bool gp_assume(gp_diag *diag, gp_where where, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(diag, diag->strict ? GP_BAD_INPUT : GP_OK, where, diag->strict ? REFUSAL : NOTE,
             format, args);
    va_end(args);
    return !diag->strict;
}

void gp_explain(gp_diag *diag, const char *file, const char *format, ...)
{
    if (!diag->explains)
        return;
    va_list args;
    va_start(args, format);
    add_line(diag, GP_OK, (gp_where){file, 0}, "", format, args);
    va_end(args);
}

gp_diag gp_diag_like(const gp_diag *diag)
{
    return (gp_diag){.strict = diag->strict, .explains = diag->explains};
}

void gp_diag_adopt(gp_diag *diag, const gp_diag *other)
{
    if (diag->status != GP_OK)
        return;
    gp_buffer_add_text(&diag->messages, gp_buffer_text(&other->messages));
    diag->status = other->status;
}

void gp_diag_adopt_new(gp_diag *diag, const gp_diag *other, gp_said *said)
{
    for (const char *at = gp_buffer_text(&other->messages); *at; at += strcspn(at, "\n") + 1) {
        const char *line = gp_arena_slice(&said->arena, at, strcspn(at, "\n") + 1);
        const char *warning = strstr(line, WARNING);
        if (++*gp_names_enter(&said->texts, warning ? warning : line) == 0)
            gp_buffer_add_text(&diag->messages, line);
    }
    diag->status = other->status;
}

void gp_said_free(gp_said *said)
{
    gp_names_free(&said->texts);
    gp_arena_free(&said->arena);
}

void gp_diag_free(gp_diag *diag)
{
    gp_buffer_free(&diag->messages);
    diag->status = GP_OK;
}
