#include "table/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <utf8proc.h>

#include "base/words.h"

enum { CHUNK_BYTES = 1 << 16, BYTE_ORDER_MARK = 0xFEFF };
enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATES = 0x400,
    BEYOND_16_BITS = 0x10000
};
enum { FIRST_WINDOWS_BYTE = 0x80, WINDOWS_BYTES = 32, UNDEFINED = 0x110000 };

/* Where Windows-1252 differs from ISO-8859-1, whose bytes are their own code points. */
static const uint32_t WINDOWS_CODES[WINDOWS_BYTES] = {
    0x20AC,    UNDEFINED, 0x201A, 0x0192, 0x201E, 0x2026,    0x2020, 0x2021,
    0x02C6,    0x2030,    0x0160, 0x2039, 0x0152, UNDEFINED, 0x017D, UNDEFINED,
    UNDEFINED, 0x2018,    0x2019, 0x201C, 0x201D, 0x2022,    0x2013, 0x2014,
    0x02DC,    0x2122,    0x0161, 0x203A, 0x0153, UNDEFINED, 0x017E, 0x0178};

typedef struct {
    const char *names;
    size_t width; /* of a code unit, in bytes */
    bool is_big_endian, may_have_mark, is_windows;
} own_encoding;

static const own_encoding OWN_ENCODINGS[] = {
    {"WINDOWS-1252|CP1252", 1, .is_windows = true}, {"ISO-8859-1|ISO8859-1|LATIN1", .width = 1},
    {"UTF-16", 2, .may_have_mark = true},           {"UTF-16LE", .width = 2},
    {"UTF-16BE", 2, .is_big_endian = true},         {"UTF-32", 4, .may_have_mark = true},
};

/* UNDEFINED if the bytes end within it. */
static uint32_t unit_at(const gp_buffer *bytes, size_t at, const own_encoding *encoding)
{
    if (bytes->length - at < encoding->width)
        return UNDEFINED;
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->width; i++) {
        size_t place = encoding->is_big_endian ? i : encoding->width - 1 - i;
        unit = unit << 8 | (unsigned char)bytes->data[at + place];
    }
    return unit;
}

static uint32_t take_code(const gp_buffer *bytes, size_t *at, const own_encoding *encoding)
{
    uint32_t unit = unit_at(bytes, *at, encoding);
    *at += encoding->width;
    if (encoding->is_windows && unit - FIRST_WINDOWS_BYTE < WINDOWS_BYTES)
        return WINDOWS_CODES[unit - FIRST_WINDOWS_BYTE];
    if (encoding->width != 2 || unit - HIGH_SURROGATE >= SURROGATES)
        return unit;
    uint32_t low = unit_at(bytes, *at, encoding) - LOW_SURROGATE;
    *at += encoding->width;
    return low < SURROGATES ? BEYOND_16_BITS + (unit - HIGH_SURROGATE) * SURROGATES + low
                            : UNDEFINED;
}

static gp_conversion convert_own(const gp_buffer *bytes, own_encoding encoding, gp_buffer *out)
{
    if (encoding.may_have_mark) {
        encoding.is_big_endian = true;
        encoding.is_big_endian = unit_at(bytes, 0, &encoding) == BYTE_ORDER_MARK;
    }
    for (size_t at = 0; at < bytes->length;) {
        int32_t code = (int32_t)take_code(bytes, &at, &encoding);
        if (!utf8proc_codepoint_valid(code))
            return GP_NOT_IN_ENCODING;
        uint8_t utf8[4];
        gp_buffer_add(out, (const char *)utf8, (size_t)utf8proc_encode_char(code, utf8));
    }
    return GP_CONVERTED;
}

static bool has_iconv(void)
{
    iconv_t converter = iconv_open("UTF-8", "UTF-8");
    return (intptr_t)converter != -1 && iconv_close(converter) == 0;
}

static gp_conversion convert_by_iconv(const gp_buffer *bytes, const char *encoding, gp_buffer *out)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return has_iconv() ? GP_UNKNOWN_ENCODING : GP_NO_ICONV;
    char *in = bytes->data, chunk[CHUNK_BYTES];
    bool ok = true;
    for (size_t left = bytes->length; ok && left > 0;) {
        char *to = chunk;
        size_t room = sizeof chunk;
        ok = iconv(converter, &in, &left, &to, &room) != (size_t)-1 || errno == E2BIG;
        gp_buffer_add(out, chunk, sizeof chunk - room);
    }
    /* Some encodings hold a letter back, in case an accent follows. */
    char *to = chunk;
    size_t room = sizeof chunk;
    iconv(converter, NULL, NULL, &to, &room);
    gp_buffer_add(out, chunk, sizeof chunk - room);
    iconv_close(converter);
    return ok ? GP_CONVERTED : GP_NOT_IN_ENCODING;
}

gp_conversion gp_convert_to_utf8(const gp_buffer *bytes, const char *encoding, gp_buffer *out)
{
    for (int i = 0; i < GP_LENGTH(OWN_ENCODINGS); i++)
        if (gp_word_in(encoding, OWN_ENCODINGS[i].names))
            return convert_own(bytes, OWN_ENCODINGS[i], out);
    return convert_by_iconv(bytes, encoding, out);
}
