#include "base/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"

enum { MOST_LISTED = 5, FULL_LISTING = 100 }; /* items, and bytes */

size_t gp_space_length(const char *text)
{
    unsigned char first = (unsigned char)*text;
    if (first < 0x80)
        return first == ' ' || (first >= '\t' && first <= '\r');
    uint32_t code;
    size_t size = gp_utf8_decode(text, strnlen(text, 4), &code);
    bool is_space = code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x200E ||
                    code == 0x200F || code == 0x202F || code == 0x3000;
    return is_space ? size : 0;
}

char *gp_trimmed(gp_arena *arena, const char *text, size_t length)
{
    if (length > 0 && isgraph((unsigned char)text[0]) && isgraph((unsigned char)text[length - 1]))
        return gp_arena_slice(arena, text, length);
    size_t start = 0, end = 0;
    for (size_t at = 0; at < length;) {
        size_t space = gp_space_length(text + at);
        if (space == 0 && end == 0)
            start = at;
        at += GP_MAX(space, 1);
        if (space == 0)
            end = at;
    }
    return gp_arena_slice(arena, text + start, end - start);
}

/* Most entries differ in their first byte, which is compared without the bit that holds the case.
 */
int gp_word_index_any_case(const char *list, const char *word)
{
    const size_t length = strlen(word);
    for (int index = 0;; index++) {
        bool may_match = length == 0 || ((*list ^ *word) & ~('a' - 'A')) == 0;
        if (may_match && strncasecmp(list, word, length) == 0 &&
            (list[length] == '|' || list[length] == '\0') && !strchr(word, '|'))
            return index;
        list = strchr(list, '|');
        if (!list)
            return -1;
        list++;
    }
}

bool gp_word_in(const char *word, const char *list)
{
    return gp_word_index_any_case(list, word) >= 0;
}

/* Within a run of letters: the "L" of "gpsLat" and of "GPSLat". */
static bool starts_word(const unsigned char *at)
{
    return isupper(*at) && (islower(at[-1]) || islower(at[1]));
}

gp_word gp_next_word(const char **name)
{
    const unsigned char *at = (const unsigned char *)*name;
    while (*at && !isalpha(*at))
        at++;
    size_t length = 0;
    while (isalpha(at[length]) && (length == 0 || !starts_word(at + length)))
        length++;
    gp_word word = {0};
    memcpy(word.text, at, GP_MIN(length, sizeof word.text - 1));
    *name = (const char *)at + length;
    return word;
}

bool gp_has_word(const char *name, const char *list)
{
    for (gp_word word; *(word = gp_next_word(&name)).text;)
        if (gp_word_in(word.text, list))
            return true;
    return false;
}

bool gp_has_letter(const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        if (isalpha(*c) || !isascii(*c))
            return true;
    return false;
}

bool gp_is_number(const char *text)
{
    double value;
    return gp_parse_real(text, &value);
}

const char *gp_numbered_name(gp_arena *arena, const char *name, int number)
{
    return number == 1 ? name : gp_arena_format(arena, "%s_%d", name, number);
}

const char *gp_key_name(gp_arena *arena, const char *name)
{
    if (!strchr(name, '='))
        return *name ? name : "unnamed";
    char *copy = gp_arena_copy(arena, name);
    for (char *at = copy; (at = strchr(at, '='));)
        *at = '_';
    return copy;
}

bool gp_listing_add(gp_listing *listing, const char *item)
{
    bool is_next = listing->shown == listing->count++;
    if (is_next && listing->shown < MOST_LISTED && listing->text.length < FULL_LISTING) {
        gp_buffer_format(&listing->text, "%s'%s'", listing->shown++ > 0 ? ", " : "", item);
        return true;
    }
    gp_buffer_add_text(&listing->text, is_next ? ", ..." : "");
    return false;
}

void gp_add_shell_word(gp_buffer *text, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:=@%";
    if (*word && word[strspn(word, plain)] == '\0') {
        gp_buffer_add_text(text, word);
        return;
    }
    gp_buffer_add_char(text, '\'');
    for (const char *c = word; *c; c++) {
        if (*c == '\'')
            gp_buffer_add_text(text, "'\\'");
        gp_buffer_add_char(text, *c);
    }
    gp_buffer_add_char(text, '\'');
}
