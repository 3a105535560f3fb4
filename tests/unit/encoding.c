/* The encodings that gp converts itself, against the system's iconv. */
#include <iconv.h>

#include "base/memory.h"
#include "base/random.h"
#include "support/check.h"
#include "table/encoding.h"

enum { MOST_BYTES = 16 };

static void check_against_iconv(gp_buffer *bytes, const char *encoding)
{
    char expected[4 * MOST_BYTES + 1] = "", *from = bytes->data, *to = expected;
    size_t left = bytes->length, room = sizeof expected - 1;
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool is_valid = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    gp_buffer got = {0};
    CHECK_EQUAL(gp_convert_to_utf8(bytes, encoding, &got),
                is_valid ? GP_CONVERTED : GP_NOT_IN_ENCODING);
    /* iconv drops the byte-order mark, and gp does that later. */
    size_t mark = gp_text_is(encoding, "UTF-16") || gp_text_is(encoding, "UTF-32") ? 3 : 0;
    CHECK_EQUAL(got.length - mark, to - expected);
    CHECK_TEXT(gp_buffer_text(&got) + mark, expected);
    gp_buffer_free(&got);
    gp_buffer_free(bytes);
}

static void every_single_byte_agrees(void)
{
    static const char *const encodings[] = {"WINDOWS-1252", "cp1252", "ISO-8859-1", "latin1"};
    for (int i = 0; i < GP_LENGTH(encodings); i++)
        for (int byte = 1; byte < 256; byte++) {
            gp_buffer bytes = {0};
            gp_buffer_add_char(&bytes, (char)byte);
            check_against_iconv(&bytes, encodings[i]);
        }
}

static void wide_text_agrees_whole_or_broken(void)
{
    static const struct {
        const char *name, *mark;
        size_t mark_length;
    } encodings[] = {{"UTF-16LE", "", 0},           {"UTF-16BE", "", 0},
                     {"UTF-16", "\xFF\xFE", 2},     {"UTF-16", "\xFE\xFF", 2},
                     {"UTF-32", "\xFF\xFE\0\0", 4}, {"UTF-32", "\0\0\xFE\xFF", 4}};
    static const char edges[] = "\0\0\0\0\x01\x10\x11\x41\xD7\xD8\xDB\xDC\xDF\xE0";
    gp_random random = gp_random_seeded(1, 0);
    for (int round = rounds(20000); round > 0; round--) {
        int i = gp_random_below(&random, GP_LENGTH(encodings));
        gp_buffer bytes = {0};
        gp_buffer_add(&bytes, encodings[i].mark, encodings[i].mark_length);
        for (int count = gp_random_below(&random, 9); count > 0; count--)
            gp_buffer_add_char(&bytes, edges[gp_random_below(&random, sizeof edges - 1)]);
        check_against_iconv(&bytes, encodings[i].name);
    }
}

int main(void)
{
    RUN(every_single_byte_agrees);
    RUN(wide_text_agrees_whole_or_broken);
    return finish();
}
