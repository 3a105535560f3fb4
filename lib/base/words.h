/* Trimming, comparing and listing the words in users' files. */
#ifndef GP_BASE_WORDS_H
#define GP_BASE_WORDS_H

#include "base/memory.h"
#include "base/text.h"

/* The bytes in the white space character at `text`, no-break and zero-width spaces too, or 0. */
size_t gp_space_length(const char *text);
/* A copy without white space at either end. */
char *gp_trimmed(gp_arena *arena, const char *text, size_t length);
/* The index of the word in a list like "one|two", whatever its ASCII case, or -1. */
int gp_word_index_any_case(const char *list, const char *word);
bool gp_word_in(const char *word, const char *list);
/* Takes the next run of ASCII letters off a name, as "gps" off "gpsLat"; empty at the end. */
gp_word gp_next_word(const char **name);
/* Whether a word of the list stands in a name, as "lat" does in "Lat (N)" and "gpsLat". */
bool gp_has_word(const char *name, const char *list);
bool gp_is_number(const char *text);
/* Whether text has a letter, or any character beyond ASCII. */
bool gp_has_letter(const char *text);
/* The name as a key may have it: not empty, and with '_' for '='. It may be the name itself. */
const char *gp_key_name(gp_arena *arena, const char *name);
/* The names to try for a key until one is free: NAME for 1, and then NAME_2, NAME_3 and so on. */
const char *gp_numbered_name(gp_arena *arena, const char *name, int number);

/* What gp_fold disregards, besides ASCII case and whether a gap is white space or an underscore. */
enum {
    GP_FOLD_CONTROLS = 1 << 0,    /* control characters are gaps */
    GP_FOLD_SPACING = 1 << 1,     /* a run of gaps is one, and the ends have none */
    GP_FOLD_GAPS = 1 << 2,        /* gaps are left out */
    GP_FOLD_QUOTES = 1 << 3,      /* round the whole text */
    GP_FOLD_UNICODE = 1 << 4,     /* case and form beyond ASCII */
    GP_FOLD_ACCENTS = 1 << 5,     /* the same, and accents */
    GP_FOLD_TO_ASCII = 1 << 6,    /* the same, with "o" for a slashed O, "and" for "&", no okina */
    GP_FOLD_PUNCTUATION = 1 << 7, /* all but letters and digits are gaps */
    GP_FOLD_NUMBERS = 1 << 8,     /* a text that is a number counts by its value */

    GP_AS_NAME = GP_FOLD_UNICODE | GP_FOLD_SPACING | GP_FOLD_QUOTES,
    GP_AS_WORDS = GP_FOLD_ACCENTS | GP_FOLD_SPACING | GP_FOLD_PUNCTUATION,
    /* The bundled gazetteer is sorted by this; share/gazetteer/spelling.py must fold alike. */
    GP_AS_PLACE = GP_FOLD_TO_ASCII | GP_FOLD_GAPS | GP_FOLD_PUNCTUATION
};

/* A key that is the same for texts that differ only as the flags allow, with a space for a gap.
 * Returns the text of `folded`, which it replaces. */
const char *gp_fold(const char *text, int flags, gp_buffer *folded);
/* The same as a copy that lives in the arena. */
char *gp_folded(gp_arena *arena, const char *text, int flags);

/* Appends a word so that a POSIX shell reads it back. */
void gp_add_shell_word(gp_buffer *text, const char *word);

/* The first few of many things, for a message; fewer if they are long. Zeroed, it is empty. */
typedef struct {
    gp_buffer text; /* 'a', 'b', 'c', ... */
    int count, shown;
} gp_listing;

/* Counts the item, and returns whether it is among those shown. */
bool gp_listing_add(gp_listing *listing, const char *item);

#endif
