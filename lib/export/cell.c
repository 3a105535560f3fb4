#include "export/cell.h"

#include <string.h>

#include "base/words.h"
#include "stream/stream.h"

static bool looks_like_formula(const char *text)
{
    const char *start = text + strspn(text, " ");
    bool is_negative_number = *start == '-' && gp_is_number(start);
    return *start != '\0' && strchr("=+-@", *start) && !is_negative_number &&
           !gp_text_is(text, "-");
}

void gp_write_cell(const char *text, FILE *out)
{
    const char *quote = strchr(text, '"') ? "\"" : "";
    gp_buffer cell = {0};
    gp_buffer_format(&cell, "%s%s", quote, looks_like_formula(text) ? "'" : "");
    for (const char *c = text; *c; c++) {
        if (*c == '"')
            gp_buffer_add_char(&cell, '"');
        gp_buffer_add_char(&cell, *c);
    }
    gp_buffer_add_text(&cell, quote);
    gp_stream_write_field(gp_buffer_text(&cell), out);
    gp_buffer_free(&cell);
}

void gp_write_sheet_row(const char *const *cells, int count, char separator, FILE *out)
{
    for (int i = 0; i < count; i++) {
        const char *text = cells[i] ? cells[i] : "",
                   *quote = strpbrk(text, "\",;\t\r\n") ? "\"" : "";
        fprintf(out, "%s%s", quote, looks_like_formula(text) ? "'" : "");
        for (const char *c = text; *c; c++)
            fprintf(out, *c == '"' ? "\"%c" : "%c", *c);
        fprintf(out, "%s%c", quote, i + 1 < count ? separator : '\n');
    }
}
