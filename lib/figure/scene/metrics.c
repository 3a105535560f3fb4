#include "figure/scene/metrics.h"

#include <string.h>
#include <utf8proc.h>

#include "base/text.h"

enum {
    REPLACEMENT = 0xFFFD,
    PUNCTUATION = 0x2014,
    CONTROL_PICTURES = 0x2400,
    DELETE_PICTURE = 0x2421
};

uint32_t gp_next_shown(const char **text, const char *end)
{
    uint32_t code = 0;
    size_t size = gp_utf8_decode(*text, (size_t)(end - *text), &code);
    *text += size ? size : 1;
    if (size == 0 || (code >= 0x80 && code < 0xA0) || code == 0xFFFE || code == 0xFFFF)
        return REPLACEMENT;
    return code < 0x20 ? CONTROL_PICTURES + code : code == 0x7F ? DELETE_PICTURE : code;
}

double gp_character_width(uint32_t code)
{
    /* Helvetica's, in hundredths of an em, from the space to the tilde. */
    static const unsigned char ascii[95] = {
        28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33,  28, 28, 56, 56, 56,
        56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67,
        61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67,  61, 72, 67, 94, 67,
        67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,  56, 56, 22, 22, 50,
        22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50,  50, 33, 26, 33, 58};
    const double em = 0.0102; /* with 2% to spare */
    if (code < 0x7F)
        return em * ascii[code - ' '];
    int columns = utf8proc_charwidth((utf8proc_int32_t)code);
    bool is_small =
        code < PUNCTUATION && utf8proc_category((utf8proc_int32_t)code) != UTF8PROC_CATEGORY_LU;
    bool is_broad = columns > 1 || code >= PUNCTUATION;
    return em * (columns == 0 ? 0 : is_broad ? 104 : is_small ? 66 : 88);
}

double gp_text_width(const char *text)
{
    double width = 0;
    for (const char *end = text + strlen(text); text < end;)
        width += gp_character_width(gp_next_shown(&text, end));
    return width;
}
