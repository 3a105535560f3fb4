/* How users' text shows on a page, and how it is made to fit a width. */
#include "figure/scene/drawing.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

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
    bool is_high_control = code >= 0x80 && code < 0xA0,
         is_no_character = code == 0xFFFE || code == 0xFFFF;
    if (size == 0 || is_high_control || is_no_character)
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

static double character_width(uint32_t code)
{
    const double em = 0.0102; /* with 2% to spare */
    for (int i = 0; i < GP_LENGTH(SCRIPTS); i++)
        if (code - SCRIPTS[i].first < SCRIPTS[i].count)
            return em * SCRIPTS[i].widths[code - SCRIPTS[i].first];
    enum { BROAD = 104, CAPITAL = 88, SMALL = 66 }; /* estimates for other scripts */
    int columns = utf8proc_charwidth((utf8proc_int32_t)code);
    bool is_small =
        code < PUNCTUATION && utf8proc_category((utf8proc_int32_t)code) != UTF8PROC_CATEGORY_LU;
    bool is_broad = columns > 1 || code >= PUNCTUATION;
    return em * (columns == 0 ? 0 : is_broad ? BROAD : is_small ? SMALL : CAPITAL);
}

double gp_text_width(const char *text)
{
    double width = 0;
    for (const char *end = text + strlen(text); text < end;)
        width += character_width(gp_next_shown(&text, end));
    return width;
}

#define ELLIPSIS "…"

#define SEPARATORS " ._|/" /* which look untidy beside it */

/* A text that is cut where it differs from another keeps so many bytes before that place, and
 * gives this part of the width to its start. */
enum { LEAD_IN = 4 };
static const double HEAD_BEFORE_DIFFERENCE = 0.3;

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The bytes of the longest start that fits. */
static size_t head_length(const char *text, double width)
{
    const char *at = text, *end = text + strlen(text);
    while (at < end) {
        const char *next = at;
        width -= character_width(gp_next_shown(&next, end));
        if (width < 0)
            break;
        at = next;
    }
    return (size_t)(at - text);
}

/* The longest end that fits. */
static const char *tail_of(const char *text, double width)
{
    const char *end = text + strlen(text);
    double excess = gp_text_width(text) - width;
    while (excess > 1e-9 && text < end)
        excess -= character_width(gp_next_shown(&text, end));
    return text;
}

/* Gives a share of the width to the start of the text, and the rest to its end. */
static const char *cut_middle(const char *text, double width, double share, gp_arena *arena)
{
    double room = width - gp_text_width(ELLIPSIS);
    size_t length = head_length(text, share * room);
    while (length > 0 && strchr(SEPARATORS, text[length - 1]))
        length--;
    const char *head = gp_arena_slice(arena, text, length);
    const char *tail = share < 1 ? tail_of(text, room - gp_text_width(head)) : "";
    return gp_arena_format(arena, "%s" ELLIPSIS "%s", head, tail + strspn(tail, SEPARATORS));
}

const char *gp_shortened(const char *text, double width, gp_arena *arena)
{
    return gp_text_width(text) <= width ? text : cut_middle(text, width, 1, arena);
}

/* Shows the start of the text, and then where it first differs from the other. */
static const char *cut_at_difference(const char *text, const char *other, double width,
                                     gp_arena *arena)
{
    size_t same = 0;
    while (text[same] && text[same] == other[same])
        same++;
    size_t from = same > LEAD_IN ? same - LEAD_IN : 0;
    while (from > 0 && continues_character(text[from]))
        from--;
    size_t head = GP_MIN(head_length(text, HEAD_BEFORE_DIFFERENCE * width), from);
    const char *joined = gp_arena_format(arena, "%.*s%s%s", (int)head, text,
                                         head < from ? ELLIPSIS : "", text + from);
    return gp_shortened(joined, width, arena);
}

/* Cuts the texts in one way, and returns how many come out like an earlier one that differed. */
static int cut_all(const char *const *texts, int count, double width, double share,
                   const char **cut, gp_arena *arena)
{
    gp_names first = {0};
    int clashes = 0;
    for (int i = 0; i < count; i++) {
        cut[i] =
            gp_text_width(texts[i]) <= width ? texts[i] : cut_middle(texts[i], width, share, arena);
        int *earlier = gp_names_enter(&first, cut[i]);
        if (*earlier < 0)
            *earlier = i;
        clashes += !gp_text_is(texts[*earlier], texts[i]);
    }
    gp_names_free(&first);
    return clashes;
}

/* Texts that clash are cut where they differ, and numbered if even that fails. */
static void part_clashes(const char *const *texts, int count, double width, const char **cut,
                         gp_arena *arena)
{
    gp_names owners = {0};
    for (int i = 0; i < count; i++) {
        const char *plain = cut[i];
        for (int attempt = 1;; attempt++) {
            int *owner = gp_names_enter(&owners, cut[i]);
            if (*owner < 0)
                *owner = i;
            if (gp_text_is(texts[*owner], texts[i]))
                break;
            const char *number = gp_arena_format(arena, " %d", attempt);
            cut[i] = attempt == 1
                         ? cut_at_difference(texts[i], texts[*owner], width, arena)
                         : gp_arena_format(
                               arena, "%s%s",
                               cut_middle(plain, width - gp_text_width(number), 1, arena), number);
        }
    }
    gp_names_free(&owners);
}

int gp_shorten_texts(const char **texts, int count, double width, gp_arena *arena)
{
    static const double shares[] = {0.6, 1, 0.3, 0}; /* of the start, by preference */
    const char **cut = GP_NEW(const char *, count);
    int best = 0, fewest = count + 1, changed = 0;
    for (int i = 0; i < GP_LENGTH(shares) && fewest > 0; i++) {
        int clashes = cut_all(texts, count, width, shares[i], cut, arena);
        best = clashes < fewest ? i : best;
        fewest = GP_MIN(fewest, clashes);
    }
    if (fewest > 0) {
        cut_all(texts, count, width, shares[best], cut, arena);
        part_clashes(texts, count, width, cut, arena);
    }
    for (int i = 0; i < count; i++) {
        changed += cut[i] != texts[i];
        texts[i] = cut[i];
    }
    free(cut);
    return changed;
}

const char *gp_next_line(const char **paragraph, double width, gp_arena *arena)
{
    const char *text = *paragraph;
    size_t length = GP_MAX(head_length(text, width), (size_t)(*text != '\0'));
    while (continues_character(text[length]))
        length++;
    size_t at_space = length;
    while (text[length] && at_space > 0 && text[at_space] != ' ')
        at_space--;
    length = at_space > 0 ? at_space : length;
    *paragraph = text + length + strspn(text + length, " ");
    return gp_arena_slice(arena, text, length);
}
