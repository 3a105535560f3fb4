#include "model/escape.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *gp_escape(const char *text, char mark, gp_buffer *escaped)
{
    gp_buffer_clear(escaped);
    if (*text == '\0')
        gp_buffer_add_char(escaped, mark);
    for (; *text; text++)
        if (isalnum((unsigned char)*text) || *text == '_' || *text == '-')
            gp_buffer_add_char(escaped, *text);
        else
            gp_buffer_format(escaped, "%c%02X", mark, (unsigned char)*text);
    return gp_buffer_text(escaped);
}

void gp_unescape(char *text, char mark)
{
    if (text[0] == mark && text[1] == '\0')
        text[0] = '\0';
    if (!strchr(text, mark))
        return;
    gp_buffer plain = {0};
    for (const char *at = text; *at; at++) {
        bool is_escape =
            *at == mark && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
        gp_buffer_add_char(
            &plain, (char)(is_escape ? strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at));
        at += is_escape ? 2 : 0;
    }
    const char *result = gp_buffer_text(&plain);
    if (strlen(result) == plain.length &&
        gp_utf8_valid_prefix(result, plain.length) == plain.length)
        memcpy(text, result, plain.length + 1);
    gp_buffer_free(&plain);
}
