/* Growing strings and UTF-8. */
#ifndef GP_BASE_TEXT_H
#define GP_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/memory.h"

/* A zeroed buffer is empty. Once anything is added, data is terminated. */
typedef struct {
    char *data;
    size_t length, capacity;
} gp_buffer;

void gp_buffer_add(gp_buffer *buffer, const char *bytes, size_t length);
void gp_buffer_add_char(gp_buffer *buffer, char c);
void gp_buffer_add_text(gp_buffer *buffer, const char *text);
void gp_buffer_format(gp_buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void gp_buffer_vformat(gp_buffer *buffer, const char *format, va_list args)
    __attribute__((format(printf, 2, 0)));
/* Adds the text, after the separator unless the buffer is empty. */
void gp_buffer_add_item(gp_buffer *buffer, const char *separator, const char *text);
bool gp_buffer_starts_with(const gp_buffer *buffer, const char *bytes, size_t length);
/* Frees the buffer, and returns a copy of its text that lives in the arena. */
char *gp_buffer_move(gp_buffer *buffer, gp_arena *arena);
/* The contents, or "". Valid until the next change. */
const char *gp_buffer_text(const gp_buffer *buffer);
void gp_buffer_clear(gp_buffer *buffer);
void gp_buffer_free(gp_buffer *buffer);

/* Decodes one character; returns its length in bytes, or 0 if it is not valid UTF-8. */
size_t gp_utf8_decode(const char *text, size_t length, uint32_t *code);
/* The length of the longest prefix that is valid UTF-8. */
size_t gp_utf8_valid_prefix(const char *text, size_t length);

/* Whether two strings are the same; NULL equals nothing. */
bool gp_text_is(const char *text, const char *other);
/* What follows the prefix, or NULL if the text does not start with it. */
const char *gp_text_after(const char *text, const char *prefix);
/* Orders as a reader would: whatever the ASCII case, and G2 before G10. Only equal texts tie. */
int gp_text_compare_naturally(const char *a, const char *b);
/* How far apart two names are, from 0 to 1. A name with something added at one end is fairly
 * near. Below GP_TEXT_NEAR, one may be a slip for the other. */
double gp_text_difference(const char *a, const char *b);
#define GP_TEXT_NEAR 0.34

/* Word lists are written "one|two|three". The word's place in one, from 0, or -1. */
int gp_word_index(const char *words, const char *word);

typedef struct {
    char text[32];
} gp_word;

gp_word gp_word_at(const char *words, int index);

#endif
