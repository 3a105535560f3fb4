#include "figure/scene/drawing.h"

#include <ctype.h>
#include <string.h>

#include "base/words.h"

#define GAPS " _|"
/* Upright words within a name; those for a species that has none; and others after which no more
 * of it comes. */
#define QUALIFIERS "cf|aff|nr|subsp|ssp|var|subvar|f|forma|x|×|pv|bv|ex|gr|s|l|str"
#define UNNAMED "sp|spp|new"
#define ENDINGS "n|nov|gen|indet|strain|isolate|voucher|clone|clade|group|complex|serovar|from"

typedef enum { BEFORE, WITHIN, AFTER } stage;

/* Letters, of which only the first may be a capital, perhaps with hyphens or cut short. */
static bool is_latin(const char *word)
{
    for (const char *c = word + 1; *c; c++)
        if (!islower((unsigned char)*c) && *c != '-' && (unsigned char)*c < 0x80)
            return false;
    return isalpha((unsigned char)*word) || (unsigned char)*word >= 0x80;
}

/* The word comes without brackets and full stop. Moves the stage on. */
static bool is_italic(const char *word, bool is_bracketed, int words_before, stage *now)
{
    bool is_capital = isupper((unsigned char)*word);
    if (*now == AFTER || (!is_capital && gp_word_in(word, QUALIFIERS)))
        return false;
    if (!is_capital && gp_word_in(word, UNNAMED "|" ENDINGS)) {
        *now = *now == WITHIN || gp_word_in(word, UNNAMED) ? AFTER : BEFORE;
        return false;
    }
    bool is_subgenus = is_bracketed && words_before == 1;
    bool is_epithet = !is_capital && !is_bracketed;
    bool belongs = is_latin(word) && (*now == BEFORE || is_subgenus || is_epithet);
    *now = belongs ? WITHIN : *now == WITHIN ? AFTER : BEFORE;
    return belongs;
}

/* A hyphen is a part of "novae-zelandiae", but parts "fuscum-MJD10" and "MJD10-fuscum". */
static size_t word_length(const char *text)
{
    size_t length = strcspn(text, GAPS ".");
    for (size_t i = 1; i < length; i++)
        if (text[i] == '-' &&
            !(islower((unsigned char)text[i + 1]) && !isdigit((unsigned char)text[i - 1])))
            return i;
    return length;
}

const char *gp_taxon_slants(const char *start, const char *label, gp_arena *arena)
{
    const char *text = gp_arena_format(arena, "%s%s", start, label);
    char *slants = gp_arena_copy(arena, text);
    stage now = BEFORE;
    int italic_words = 0;
    memset(slants, 'u', strlen(text));
    for (size_t at = 0; text[at];) {
        size_t length = word_length(text + at), bracket = text[at] == '(';
        size_t end = length - (length > bracket && text[at + length - 1] == ')');
        const char *word = gp_arena_slice(arena, text + at + bracket, end - bracket);
        bool italic = *word && is_italic(word, bracket, italic_words, &now);
        length += strspn(text + at + length, GAPS ".-");
        memset(slants + at, italic ? 'i' : 'u', length);
        italic_words += italic;
        at += length;
    }
    return slants + strlen(start);
}
