#include "base/diag.h"

#include <stdlib.h>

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

void gp_message_format(const gp_message *message, gp_buffer *out)
{
    gp_buffer line = {0};
    if (message->where.file && message->where.line > 0)
        gp_buffer_format(&line, "%s:%ld: ", message->where.file, message->where.line);
    else if (message->where.file)
        gp_buffer_format(&line, "%s: ", message->where.file);
    gp_buffer_format(&line, "%s%s", message->lead, message->text);

    size_t tail = 0;
    if (line.length > 3 * (size_t)KEPT_AT_EACH_END) {
        add_visibly(out, line.data, KEPT_AT_EACH_END);
        gp_buffer_add_text(out, " ... ");
        tail = line.length - KEPT_AT_EACH_END;
    }
    add_visibly(out, line.data + tail, line.length - tail);
    gp_buffer_add_char(out, '\n');
    gp_buffer_free(&line);
}

const char *gp_diag_text(gp_diag *diag)
{
    gp_buffer lines = {0};
    for (int i = 0; i < diag->count; i++)
        gp_message_format(&diag->messages[i], &lines);
    return diag->count > 0 ? gp_buffer_move(&lines, &diag->arena) : "";
}

static void keep(gp_diag *diag, gp_message message)
{
    if (diag->is_silent)
        return;
    message.text = gp_arena_copy(&diag->arena, message.text);
    message.where.file =
        message.where.file ? gp_arena_copy(&diag->arena, message.where.file) : NULL;
    GP_RESERVE(diag->messages, diag->capacity, diag->count + 1);
    diag->messages[diag->count++] = message;
}

__attribute__((format(printf, 5, 0))) static void add_line(gp_diag *diag, gp_status status,
                                                           gp_where where, const char *lead,
                                                           const char *format, va_list args)
{
    if (diag->status != GP_OK)
        return;
    diag->status = status;
    gp_buffer text = {0};
    gp_buffer_vformat(&text, format, args);
    keep(diag, (gp_message){where, lead, gp_buffer_text(&text)});
    gp_buffer_free(&text);
}

void gp_diag_add(gp_diag *diag, gp_status status, gp_where where, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(diag, status, where, status == GP_OK ? WARNING : "", format, args);
    va_end(args);
}

bool gp_say(gp_diag *diag, gp_tone tone, gp_where where, const char *format, ...)
{
    bool is_refused = diag->strict && (tone == GP_GUESS || tone == GP_ASSUMPTION);
    const char *lead = tone == GP_WARNING || tone == GP_GUESS ? WARNING : NOTE;
    va_list args;
    va_start(args, format);
    add_line(diag, is_refused ? GP_BAD_INPUT : GP_OK, where, is_refused ? REFUSAL : lead, format,
             args);
    va_end(args);
    return !is_refused;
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
    for (int i = 0; i < other->count; i++)
        keep(diag, other->messages[i]);
    diag->status = other->status;
}

void gp_diag_adopt_new(gp_diag *diag, const gp_diag *other, gp_said *said)
{
    for (int i = 0; i < other->count; i++) {
        gp_message message = other->messages[i];
        bool is_new =
            ++*gp_names_enter(&said->texts,
                              gp_arena_format(&said->arena, "%s\n%s",
                                              message.where.file ? message.where.file : "",
                                              message.text)) == 0;
        if (is_new)
            keep(diag, message);
    }
    diag->status = other->status;
}

void gp_said_free(gp_said *said)
{
    gp_names_free(&said->texts);
    gp_arena_free(&said->arena);
}

void gp_diag_clear(gp_diag *diag)
{
    free(diag->messages);
    gp_arena_free(&diag->arena);
    *diag = (gp_diag){diag->status, .strict = diag->strict, .explains = diag->explains};
}

void gp_diag_free(gp_diag *diag)
{
    gp_diag_clear(diag);
    diag->status = GP_OK;
}
