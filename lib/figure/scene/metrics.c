#include "figure/scene/metrics.h"

#include <string.h>
#include <utf8proc.h>

#include "base/memory.h"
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

/* Advances in hundredths of an em: Helvetica's, and beyond ASCII those of Liberation Sans, which
 * has its metrics. */
static const unsigned char ASCII[] = {
    28, 28, 36, 56, 56, 89, 67, 19, 33,  33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67,  67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56,  56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58};
static const unsigned char LATIN[] = {
    28, 33, 56, 56, 56, 56, 26, 56, 33, 74, 37, 56, 58, 0,  74, 55,  40, 55,  33, 33, 33, 58, 54,
    28, 33, 33, 37, 56, 83, 83, 83, 61, 67, 67, 67, 67, 67, 67, 100, 72, 67,  67, 67, 67, 28, 28,
    28, 28, 72, 72, 78, 78, 78, 78, 78, 58, 78, 72, 72, 72, 72, 67,  67, 61,  56, 56, 56, 56, 56,
    56, 89, 50, 56, 56, 56, 56, 28, 28, 28, 28, 56, 56, 56, 56, 56,  56, 56,  55, 61, 56, 56, 56,
    56, 50, 56, 50, 67, 56, 67, 56, 67, 56, 72, 50, 72, 50, 72, 50,  72, 50,  72, 61, 72, 56, 67,
    56, 67, 56, 67, 56, 67, 56, 67, 56, 78, 56, 78, 56, 78, 56, 78,  56, 72,  56, 72, 56, 28, 28,
    28, 28, 28, 28, 28, 22, 28, 28, 73, 44, 50, 22, 67, 50, 50, 56,  22, 56,  22, 56, 29, 56, 33,
    56, 22, 72, 56, 72, 56, 72, 56, 60, 72, 56, 78, 56, 78, 56, 78,  56, 100, 94, 72, 33, 72, 33,
    72, 33, 67, 50, 67, 50, 67, 50, 67, 50, 61, 28, 61, 38, 61, 28,  72, 56,  72, 56, 72, 56, 72,
    56, 72, 56, 72, 56, 94, 72, 67, 50, 67, 61, 50, 61, 50, 61, 50,  22};
static const unsigned char GREEK[] = {33, 33, 67, 28, 78, 84, 38, 37, 77, 37, 86, 75, 22, 67, 67,
                                      55, 67, 67, 61, 72, 78, 28, 67, 67, 83, 72, 65, 78, 72, 67,
                                      37, 62, 61, 67, 80, 67, 84, 75, 28, 67, 58, 45, 56, 22, 55,
                                      58, 58, 50, 56, 45, 44, 56, 56, 22, 50, 50, 58, 50, 45, 56,
                                      69, 57, 48, 62, 40, 55, 65, 52, 71, 78, 22, 55, 56, 55, 78};
static const unsigned char CYRILLIC[] = {
    67, 67, 86, 54, 72, 67, 28,  28, 50, 106, 101, 85, 58, 72, 64, 72, 67, 66, 67, 54,
    68, 67, 92, 60, 72, 72, 58,  66, 83, 72,  78,  72, 67, 72, 61, 64, 76, 67, 74, 67,
    92, 94, 79, 89, 66, 72, 101, 72, 56, 57,  53,  36, 58, 56, 67, 46, 56, 56, 44, 58,
    69, 55, 56, 54, 56, 50, 46,  50, 82, 50,  57,  52, 80, 82, 62, 72, 52, 51, 75, 54,
    56, 56, 56, 36, 51, 50, 22,  28, 22, 91,  81,  56, 44, 56, 50, 55};

static const struct {
    uint32_t first, count;
    const unsigned char *widths;
} SCRIPTS[] = {{' ', sizeof ASCII, ASCII},
               {0xA0, sizeof LATIN, LATIN},
               {0x384, sizeof GREEK, GREEK},
               {0x400, sizeof CYRILLIC, CYRILLIC}};

double gp_character_width(uint32_t code)
{
    const double em = 0.0102; /* with 2% to spare */
    for (int i = 0; i < GP_LENGTH(SCRIPTS); i++)
        if (code - SCRIPTS[i].first < SCRIPTS[i].count)
            return em * SCRIPTS[i].widths[code - SCRIPTS[i].first];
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
