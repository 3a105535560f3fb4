/* The folding of base/words.h. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/number.h"
#include "base/words.h"

static bool is_ascii(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return *text == '\0';
}

/* For the caller to free. NULL if the text needs no change, or is not valid UTF-8. */
static char *normalised(const char *text, int flags)
{
    int form = flags & GP_FOLD_UNICODE    ? UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_IGNORE
               : flags & GP_FOLD_ACCENTS  ? UTF8PROC_DECOMPOSE | UTF8PROC_STRIPMARK
               : flags & GP_FOLD_TO_ASCII ? UTF8PROC_DECOMPOSE
                                          : 0;
    uint8_t *normal = NULL;
    if (form && !is_ascii(text))
        utf8proc_map(
            (const uint8_t *)text, 0, &normal,
            (utf8proc_option_t)(form | UTF8PROC_NULLTERM | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD));
    return (char *)normal;
}

/* The ASCII for a sign or a small letter that Unicode does not take apart, or NULL. */
static const char *plain_letters(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *plain;
    } letters[] = {{'&', "and"}, {0xE6, "ae"},  {0xF0, "d"},  {0xF8, "o"},
                   {0xFE, "th"}, {0x111, "d"},  {0x127, "h"}, {0x131, "i"},
                   {0x142, "l"}, {0x153, "oe"}, {0x1DD, "a"}, {0x259, "a"}};
    for (int i = 0; i < GP_LENGTH(letters) && letters[i].code <= code; i++)
        if (letters[i].code == code)
            return letters[i].plain;
    return NULL;
}

static bool is_gap(uint32_t code, int flags)
{
    bool is_ascii_code = code < 0x80;
    if (!(flags & GP_FOLD_PUNCTUATION))
        return code == '_' ||
               (flags & GP_FOLD_CONTROLS ? code <= ' ' : is_ascii_code && isspace((int)code));
    if (is_ascii_code)
        return !isalnum((int)code);
    const char *category = utf8proc_category_string((int32_t)code);
    return flags & GP_FOLD_TO_ASCII ? gp_word_index("Ll|Lu|Lo|Nd", category) < 0
                                    : !strchr("LN", *category);
}

static void add_folded(const char *at, const char *end, int flags, gp_buffer *folded)
{
    enum { STRAY_BYTE = 0xFFFD }; /* no letter, but kept where punctuation is */
    bool is_after_gap = false;
    for (size_t size; at < end; at += GP_MAX(size, 1)) {
        uint32_t code = (unsigned char)*at;
        size = code < 0x80 ? 1 : gp_utf8_decode(at, (size_t)(end - at), &code);
        code = size > 0 ? code : STRAY_BYTE;
        const char *plain = flags & GP_FOLD_TO_ASCII ? plain_letters(code) : NULL;
        if (!plain && is_gap(code, flags)) {
            if (!(flags & (GP_FOLD_SPACING | GP_FOLD_GAPS)))
                gp_buffer_add_char(folded, ' ');
            is_after_gap = flags & GP_FOLD_SPACING && folded->length > 0;
            continue;
        }
        if (is_after_gap)
            gp_buffer_add_char(folded, ' ');
        is_after_gap = false;
        if (plain)
            gp_buffer_add_text(folded, plain);
        for (size_t i = 0; !plain && i < GP_MAX(size, 1); i++)
            gp_buffer_add_char(folded, (char)tolower((unsigned char)at[i]));
    }
}

const char *gp_fold(const char *text, int flags, gp_buffer *folded)
{
    double number;
    gp_buffer_clear(folded);
    if (flags & GP_FOLD_NUMBERS && gp_parse_real(text, &number)) {
        gp_buffer_format(folded, "%.15g", number);
        return folded->data;
    }
    char *normal = normalised(text, flags);
    const char *at = normal ? normal : text, *end = at + strlen(at);
    bool is_quoted = end - at > 2 && (*at == '\'' || *at == '"') && end[-1] == *at;
    int skipped = is_quoted && flags & GP_FOLD_QUOTES;
    add_folded(at + skipped, end - skipped, flags, folded);
    free(normal);
    return gp_buffer_text(folded);
}

char *gp_folded(gp_arena *arena, const char *text, int flags)
{
    gp_buffer folded = {0};
    gp_fold(text, flags, &folded);
    return gp_buffer_move(&folded, arena);
}
