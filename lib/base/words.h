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

/* Folds case, Unicode form, outer quotes, and runs of spaces and underscores. Returns the text
 * of `folded`, which it replaces. */
const char *gp_fold(const char *name, gp_buffer *folded);

/* Appends a word so that a POSIX shell reads it back. */
void gp_add_shell_word(gp_buffer *text, const char *word);

/* The first few of many things, for a message. Zeroed, it is empty. */
enum { GP_LISTED = 5 };
typedef struct {
    gp_buffer text; /* 'a', 'b', 'c', ... */
    int count;
} gp_listing;

/* Counts the item, and returns whether it is among those shown. */
bool gp_listing_add(gp_listing *listing, const char *item);

#endif
