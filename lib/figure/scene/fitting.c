#include "figure/scene/fitting.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/text.h"
#include "figure/scene/metrics.h"

#define ELLIPSIS "…"

#define SEPARATORS " ._|/" /* which look untidy beside it */

enum { LEAD_IN = 4 }; /* bytes kept before the place where two texts differ */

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
        width -= gp_character_width(gp_next_shown(&next, end));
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
        excess -= gp_character_width(gp_next_shown(&text, end));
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
    size_t head = GP_MIN(head_length(text, 0.3 * width), from);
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
    static const double shares[] = {0.6, 1, 0.3, 0};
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
