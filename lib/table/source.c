#include "table/source.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "table/encoding.h"

enum { CHUNK_BYTES = 1 << 16, LONGEST_ENCODING_NAME = 40, SNIFFED_BYTES = 256, SHOWN_BYTES = 12 };

static gp_where where_after(const gp_source *source, const char *text, size_t length)
{
    gp_where where = {source->name, 1};
    for (size_t i = 0; i < length; i++)
        where.line += text[i] == '\n';
    return where;
}

static bool fail_as_binary(gp_where where, gp_diag *diag)
{
    return gp_fail(diag, where, "the file holds binary data, not text; export it as plain text");
}

static bool check_not_binary(const gp_source *source, gp_diag *diag)
{
    static const struct {
        const char *mark, *advice;
    } kinds[] = {
        {"PK\x03\x04", "a spreadsheet or zip archive; save the sheet as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "an Excel or Word file; save it as CSV or plain text"},
        {"BZh91AY", "packed with bzip2; pipe it through bzcat"},
        {"\xFD\x37zXZ", "packed with xz; pipe it through xzcat"},
        {"\x28\xB5\x2F\xFD", "packed with zstd; pipe it through zstdcat"},
        {"{\\rtf", "rich text (RTF); save it as plain text"},
        {"%PDF-", "a PDF; give the data as plain text"},
    };
    gp_where where = {source->name, 0};
    for (int i = 0; i < GP_LENGTH(kinds); i++)
        if (gp_buffer_starts_with(&source->text, kinds[i].mark, strlen(kinds[i].mark)))
            return gp_fail(diag, where, "the file is %s", kinds[i].advice);
    return !gp_buffer_starts_with(&source->text, "\0\0\0\0", 4) || fail_as_binary(where, diag);
}

/* By the byte-order mark, or by the zero bytes among the first characters; NULL if neither. */
static const char *wide_encoding(const gp_buffer *bytes)
{
    if (gp_buffer_starts_with(bytes, "\xFF\xFE\0\0", 4) ||
        gp_buffer_starts_with(bytes, "\0\0\xFE\xFF", 4))
        return "UTF-32";
    if (gp_buffer_starts_with(bytes, "\xFF\xFE", 2) || gp_buffer_starts_with(bytes, "\xFE\xFF", 2))
        return "UTF-16";
    size_t zeros[2] = {0}, length = GP_MIN(bytes->length, SNIFFED_BYTES);
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes->data[i] == '\0';
    if (GP_MAX(zeros[0], zeros[1]) <= length / 4) /* no more than half the characters are ASCII */
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* The encoding in an XML declaration, copied to `name`, or NULL. */
static const char *declared_encoding(const char *text, char name[LONGEST_ENCODING_NAME])
{
    const char *at = strncmp(text, "<?xml", 5) == 0 ? strstr(text, "encoding") : NULL;
    if (!at || at > text + strcspn(text, ">"))
        return NULL;
    at += strcspn(at, "\"'");
    size_t length = *at ? strcspn(++at, "\"'") : 0;
    if (length == 0 || length >= LONGEST_ENCODING_NAME)
        return NULL;
    memcpy(name, at, length);
    name[length] = '\0';
    return name;
}

static bool convert(gp_source *source, const char *encoding, gp_diag *diag)
{
    gp_buffer out = {0};
    gp_buffer_add(&out, "", 0);
    gp_conversion result = gp_convert_to_utf8(&source->text, encoding, &out);
    gp_buffer_free(&source->text);
    source->text = out;
    if (result == GP_UNKNOWN_ENCODING)
        return gp_fail(diag, (gp_where){source->name, 0},
                       "the encoding '%s' is unknown; give --encoding a name from iconv -l",
                       encoding);
    if (result == GP_NO_ICONV)
        return gp_fail(diag, (gp_where){source->name, 0},
                       "this build of gp reads Unicode, Windows-1252 and ISO-8859-1, but not '%s'; "
                       "convert the file with iconv -f %s -t UTF-8",
                       encoding, encoding);
    gp_explain(diag, source->name, "encoding: %s", encoding);
    size_t valid = gp_utf8_valid_prefix(gp_buffer_text(&out), out.length);
    return (result == GP_CONVERTED && valid == out.length) ||
           gp_fail(diag, where_after(source, gp_buffer_text(&out), valid),
                   "the text is not valid %s; save it as UTF-8, or give its --encoding", encoding);
}

/* Shows the word at the first byte that is not UTF-8 as the usual encodings read it. */
static bool guess_encoding(const gp_source *source, size_t at, gp_diag *diag)
{
    static const char *const usual[] = {"Windows-1252", "macintosh", "cp1250", "cp1251"};
    const unsigned char *text = (const unsigned char *)source->text.data;
    size_t start = at, end = at;
    while (start > 0 && at - start < SHOWN_BYTES && isalpha(text[start - 1]))
        start--;
    while (end - at < SHOWN_BYTES && (isalpha(text[end]) || !isascii(text[end])))
        end++;
    gp_buffer word = {.data = source->text.data + start, .length = end - start};
    gp_buffer readings = {0}, reading = {0};
    for (int i = 0; i < GP_LENGTH(usual); i++) {
        gp_buffer_clear(&reading);
        if (gp_convert_to_utf8(&word, usual[i], &reading) == GP_CONVERTED)
            gp_buffer_format(&readings, "%s %s for '%s'", readings.length ? "," : ":", usual[i],
                             gp_buffer_text(&reading));
    }
    bool ok = gp_guess(diag, where_after(source, source->text.data, at),
                       "byte 0x%02X is not UTF-8, so the file is read as Windows-1252; save it as "
                       "UTF-8, or give its --encoding%s",
                       text[at], gp_buffer_text(&readings));
    gp_buffer_free(&readings);
    gp_buffer_free(&reading);
    return ok;
}

static bool convert_to_utf8(gp_source *source, const char *encoding, gp_diag *diag)
{
    const gp_buffer *bytes = &source->text;
    const char *wide = wide_encoding(bytes);
    if (wide)
        return convert(source, wide, diag);
    size_t plain = strlen(bytes->data), valid = gp_utf8_valid_prefix(bytes->data, bytes->length);
    if (valid == bytes->length || plain < bytes->length) {
        gp_explain(diag, source->name, "encoding: UTF-8");
        return true;
    }
    char declared[LONGEST_ENCODING_NAME];
    if (!encoding)
        encoding = declared_encoding(bytes->data, declared);
    if (!encoding && !guess_encoding(source, valid, diag))
        return false;
    return convert(source, encoding ? encoding : "WINDOWS-1252", diag);
}

/* Also drops byte-order marks, of which concatenated files have several, and DOS's end mark. */
static void mend_line_ends(gp_buffer *text)
{
    char *to = text->data;
    for (const char *from = text->data; *from; from++) {
        if (*from == '\xEF' && strncmp(from, "\xEF\xBB\xBF", 3) == 0) {
            from += 2;
        } else if (*from == '\r') {
            from += strncmp(from, "\r\r\n", 3) == 0 ? 2 : from[1] == '\n';
            *to++ = '\n';
        } else if (*from != '\x1A' || from[1] != '\0') {
            *to++ = *from;
        }
    }
    *to = '\0';
    text->length = (size_t)(to - text->data);
}

bool gp_source_decode(gp_source *source, const char *encoding, gp_diag *diag)
{
    gp_buffer *text = &source->text;
    gp_buffer_add(text, "", 0);
    if (!check_not_binary(source, diag) || !convert_to_utf8(source, encoding, diag))
        return false;
    if (strlen(gp_buffer_text(text)) < text->length)
        return fail_as_binary(where_after(source, text->data, strlen(text->data)), diag);
    mend_line_ends(text);
    return text->data[strspn(text->data, " \t\n")] != '\0' ||
           gp_fail(diag, (gp_where){source->name, 1},
                   "the file is empty; check the path, or the program that wrote it");
}

static bool fail_as_too_large(const gp_source *source, gp_diag *diag)
{
    return gp_fail(diag, (gp_where){source->name, 0},
                   "the file passes the limit of %d MB; keep only the trees or rows that you need",
                   GP_MAX_FILE_BYTES >> 20);
}

static bool read_bytes(gp_source *source, gzFile file, gp_diag *diag)
{
    char chunk[CHUNK_BYTES];
    for (int count; (count = gzread(file, chunk, sizeof chunk)) > 0;) {
        if (source->text.length + (size_t)count > GP_MAX_FILE_BYTES)
            return fail_as_too_large(source, diag);
        gp_buffer_add(&source->text, chunk, (size_t)count);
        if (gp_buffer_starts_with(&source->text, "\0\0\0\0", 4)) /* it may never end */
            return fail_as_binary((gp_where){source->name, 0}, diag);
    }
    int error;
    gzerror(file, &error);
    gp_where where = {source->name, 0};
    if (error == Z_ERRNO)
        return gp_fail(diag, where, "cannot read: %s; give a readable file", strerror(errno));
    if (error == Z_MEM_ERROR)
        gp_out_of_memory();
    return error == Z_OK ||
           gp_fail(diag, where, "the gzip data is cut off or damaged; copy or pack the file again");
}

bool gp_source_load(gp_source *source, const char *path, gp_diag *diag)
{
    bool is_stdin = gp_text_is(path, "-");
    *source = (gp_source){.name = is_stdin ? "stdin" : path};
    int descriptor = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0)
        return gp_fail(diag, (gp_where){source->name, 0}, "cannot open: %s; check the path",
                       strerror(errno));
    struct stat status;
    bool too_large = fstat(descriptor, &status) == 0 && status.st_size > GP_MAX_FILE_BYTES;
    gzFile file = gzdopen(descriptor, "rb");
    if (!file)
        gp_out_of_memory();
    bool ok = too_large ? fail_as_too_large(source, diag) : read_bytes(source, file, diag);
    gzclose(file);
    return ok;
}

void gp_source_free(gp_source *source)
{
    gp_buffer_free(&source->text);
}
