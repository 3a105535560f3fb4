#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void make_room(gp_buffer *buffer, size_t more)
{
    if (buffer->data && buffer->capacity - buffer->length > more)
        return;
    buffer->capacity = GP_MAX(2 * buffer->capacity, buffer->length + more + 64);
    buffer->data = gp_resize(buffer->data, buffer->capacity, 1);
}

void gp_buffer_add(gp_buffer *buffer, const char *bytes, size_t length)
{
    make_room(buffer, length);
    if (length > 0)
        memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void gp_buffer_add_char(gp_buffer *buffer, char c)
{
    make_room(buffer, 1);
    buffer->data[buffer->length++] = c;
    buffer->data[buffer->length] = '\0';
}

void gp_buffer_add_text(gp_buffer *buffer, const char *text)
{
    gp_buffer_add(buffer, text, strlen(text));
}

void gp_buffer_vformat(gp_buffer *buffer, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    make_room(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    int written = vsnprintf(buffer->data + buffer->length, room, format, args);
    size_t length = (size_t)GP_MAX(written, 0);
    if (length >= room) {
        make_room(buffer, length);
        vsnprintf(buffer->data + buffer->length, length + 1, format, again);
    }
    va_end(again);
    buffer->length += length;
}

void gp_buffer_format(gp_buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    gp_buffer_vformat(buffer, format, args);
    va_end(args);
}

void gp_buffer_add_item(gp_buffer *buffer, const char *separator, const char *text)
{
    gp_buffer_add_text(buffer, buffer->length > 0 ? separator : "");
    gp_buffer_add_text(buffer, text);
}

bool gp_buffer_starts_with(const gp_buffer *buffer, const char *bytes, size_t length)
{
    return buffer->length >= length && memcmp(buffer->data, bytes, length) == 0;
}

char *gp_buffer_move(gp_buffer *buffer, gp_arena *arena)
{
    char *text = gp_arena_slice(arena, buffer->data, buffer->length);
    gp_buffer_free(buffer);
    return text;
}

const char *gp_buffer_text(const gp_buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void gp_buffer_clear(gp_buffer *buffer)
{
    buffer->length = 0;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void gp_buffer_free(gp_buffer *buffer)
{
    free(buffer->data);
    *buffer = (gp_buffer){0};
}

size_t gp_utf8_decode(const char *text, size_t length, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (length == 0)
        return 0;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    size_t size = *code >= 0xF0 ? 4 : *code >= 0xE0 ? 3 : 2;
    if (*code < 0xC2 || *code > 0xF4 || size > length)
        return 0;
    *code &= 0xFFu >> (size + 1);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3Fu);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[size] || *code > 0x10FFFF || surrogate ? 0 : size;
}

size_t gp_utf8_valid_prefix(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length) {
        uint32_t code;
        size_t size =
            (unsigned char)text[at] < 0x80 ? 1 : gp_utf8_decode(text + at, length - at, &code);
        if (size == 0)
            break;
        at += size;
    }
    return at;
}

bool gp_text_is(const char *text, const char *other)
{
    return text && other && strcmp(text, other) == 0;
}

const char *gp_text_after(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

enum { LONGEST_COMPARED = 100, SHORTEST_PART = 3 };
/* A name that is a part of the other differs by this at most, which is just within GP_TEXT_NEAR. */
static const double OF_PART = 0.3;

static int edit_distance(const char *a, const char *b)
{
    int cost[LONGEST_COMPARED + 1], length = (int)strlen(b);
    for (int j = 0; j <= length; j++)
        cost[j] = j;
    for (; *a; a++) {
        int diagonal = cost[0]++;
        for (int j = 1; j <= length; j++) {
            int replaced = diagonal + (*a != b[j - 1]);
            diagonal = cost[j];
            cost[j] = GP_MIN(replaced, 1 + GP_MIN(cost[j], cost[j - 1]));
        }
    }
    return cost[length];
}

int gp_text_compare_naturally(const char *a, const char *b)
{
    static const char digits[] = "0123456789";
    const char *x = a, *y = b;
    while (*x || *y) {
        size_t x_length = 1, y_length = 1;
        int order = tolower((unsigned char)*x) - tolower((unsigned char)*y);
        if (isdigit((unsigned char)*x) && isdigit((unsigned char)*y)) {
            x += strspn(x, "0");
            y += strspn(y, "0");
            x_length = strspn(x, digits);
            y_length = strspn(y, digits);
            order = x_length == y_length ? memcmp(x, y, x_length) : x_length < y_length ? -1 : 1;
        }
        if (order != 0)
            return order;
        x += x_length;
        y += y_length;
    }
    return strcmp(a, b);
}

double gp_text_difference(const char *a, const char *b)
{
    size_t shorter = GP_MIN(strlen(a), strlen(b)), longer = GP_MAX(strlen(a), strlen(b));
    if (shorter == 0 || longer > LONGEST_COMPARED)
        return 1;
    double share = (double)edit_distance(a, b) / (double)longer;
    bool is_part = shorter >= SHORTEST_PART && (strstr(a, b) || strstr(b, a));
    return is_part ? GP_MIN(share, OF_PART) : share;
}

int gp_word_index(const char *words, const char *word)
{
    for (int index = 0;; index++) {
        size_t length = strcspn(words, "|");
        if (length == strlen(word) && strncmp(words, word, length) == 0)
            return index;
        if (words[length] == '\0')
            return -1;
        words += length + 1;
    }
}

gp_word gp_word_at(const char *words, int index)
{
    gp_word word;
    for (; index > 0 && strchr(words, '|'); index--)
        words = strchr(words, '|') + 1;
    snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(words, "|"), words);
    return word;
}
