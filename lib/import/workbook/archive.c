/* The layout is that of PKWARE's APPNOTE.TXT, section 4.3. Numbers are little-endian. */
#define ZLIB_CONST
#include "import/workbook/private.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

enum { CHUNK_BYTES = 1 << 16, LONGEST_COMMENT = 0xFFFF };
enum { STORED = 0, DEFLATED = 8, ENCRYPTED_FLAG = 1, ZIP64_FIELD = 1 };

/* The fixed sizes of the records, and where their fields are. */
enum { END_SIZE = 22, END_DIRECTORY_SIZE = 12, END_DIRECTORY = 16 };
enum { LOCATOR_SIZE = 20, LOCATOR_END64 = 8 };
enum { END64_SIZE = 56, END64_DIRECTORY_SIZE = 40, END64_DIRECTORY = 48 };
enum { HEADER_SIZE = 30, HEADER_NAME_LENGTH = 26, HEADER_EXTRA_LENGTH = 28 };
enum {
    ENTRY_SIZE = 46,
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_CRC = 16,
    ENTRY_PACKED_SIZE = 20,
    ENTRY_PLAIN_SIZE = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_HEADER = 42
};

/* Bytes of the archive. `at` is NULL for those that would lie outside it. */
typedef struct {
    const unsigned char *at;
    size_t length;
} span;

typedef struct {
    span name;
    uint64_t flags, method, crc, packed_size, header;
} entry;

struct gp_archive {
    const gp_source *source;
    gp_diag *diag;
    size_t spent;
    span bytes;
    entry *entries;
    int count, capacity;
    unsigned char chunk[CHUNK_BYTES];
};

static span slice(span whole, uint64_t start, uint64_t length)
{
    bool fits = whole.at && start <= whole.length && length <= whole.length - start;
    return fits ? (span){whole.at + start, length} : (span){0};
}

static span after(span whole, uint64_t start)
{
    return slice(whole, start, whole.length - start);
}

/* 0 outside the span. */
static uint64_t number(span bytes, uint64_t start, size_t width)
{
    span digits = slice(bytes, start, width);
    uint64_t value = 0;
    for (size_t i = 0; i < digits.length; i++)
        value |= (uint64_t)digits.at[i] << 8 * i;
    return value;
}

/* The fixed part of a record, if it is there and starts with this signature. */
static span record(span whole, uint64_t start, size_t size, const char signature[4])
{
    span found = slice(whole, start, size);
    return found.at && memcmp(found.at, signature, 4) == 0 ? found : (span){0};
}

/* The directory that an end record at this place points to, by way of Zip64's if it has one. */
static span directory_from(span bytes, size_t place)
{
    span end = record(bytes, place, END_SIZE, "PK\5\6");
    if (!end.at)
        return end;
    span locator = record(bytes, place - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
    if (!locator.at)
        return slice(bytes, number(end, END_DIRECTORY, 4), number(end, END_DIRECTORY_SIZE, 4));
    end = record(bytes, number(locator, LOCATOR_END64, 8), END64_SIZE, "PK\6\6");
    if (!end.at)
        return end;
    return slice(bytes, number(end, END64_DIRECTORY, 8), number(end, END64_DIRECTORY_SIZE, 8));
}

static span find_directory(span bytes)
{
    span directory = {0};
    size_t farthest = GP_MIN(bytes.length, END_SIZE + LONGEST_COMMENT);
    for (size_t back = END_SIZE; !directory.at && back <= farthest; back++)
        directory = directory_from(bytes, bytes.length - back);
    return directory;
}

static span find_zip64_field(span extra)
{
    while (extra.length > 0 && number(extra, 0, 2) != ZIP64_FIELD)
        extra = after(extra, 4 + number(extra, 2, 2));
    return slice(extra, 4, number(extra, 2, 2));
}

/* A field that is all ones stands for the next number of the Zip64 field. */
static uint64_t wide_number(span fixed, size_t start, span *zip64)
{
    uint64_t value = number(fixed, start, 4);
    if (value != UINT32_MAX)
        return value;
    value = number(*zip64, 0, 8);
    *zip64 = after(*zip64, 8);
    return value;
}

/* Takes the first entry off the directory. */
static bool take_entry(span *directory, entry *e)
{
    span fixed = record(*directory, 0, ENTRY_SIZE, "PK\1\2");
    span name = slice(*directory, ENTRY_SIZE, number(fixed, ENTRY_NAME_LENGTH, 2));
    span extra = slice(*directory, ENTRY_SIZE + name.length, number(fixed, ENTRY_EXTRA_LENGTH, 2));
    span zip64 = find_zip64_field(extra);
    *e = (entry){.name = name,
                 .flags = number(fixed, ENTRY_FLAGS, 2),
                 .method = number(fixed, ENTRY_METHOD, 2),
                 .crc = number(fixed, ENTRY_CRC, 4)};
    wide_number(fixed, ENTRY_PLAIN_SIZE, &zip64);
    e->packed_size = wide_number(fixed, ENTRY_PACKED_SIZE, &zip64);
    e->header = wide_number(fixed, ENTRY_HEADER, &zip64);
    *directory = after(*directory, ENTRY_SIZE + name.length + extra.length +
                                       number(fixed, ENTRY_COMMENT_LENGTH, 2));
    return fixed.at && name.at && extra.at && directory->at;
}

static bool read_directory(gp_archive *archive)
{
    span directory = find_directory(archive->bytes);
    bool ok = directory.at != NULL;
    while (ok && directory.length > 0) {
        GP_RESERVE(archive->entries, archive->capacity, archive->count + 1);
        ok = take_entry(&directory, &archive->entries[archive->count++]);
    }
    return ok;
}

bool gp_archive_fail(const gp_archive *archive, const char *part, const char *cause)
{
    return gp_fail(
        archive->diag, (gp_where){archive->source->name, 0},
        "the workbook is damaged: %s %s; copy or save it again, or save the sheet as CSV", part,
        cause);
}

gp_archive *gp_archive_open(const gp_source *source, gp_diag *diag)
{
    gp_archive *archive = GP_NEW(gp_archive, 1);
    archive->source = source;
    archive->diag = diag;
    archive->bytes = (span){(const unsigned char *)source->text.data, source->text.length};
    if (read_directory(archive))
        return archive;
    gp_archive_fail(archive, "its zip archive", "is cut off or unreadable");
    gp_archive_close(archive);
    return NULL;
}

void gp_archive_close(gp_archive *archive)
{
    if (archive)
        free(archive->entries);
    free(archive);
}

static const entry *find_entry(const gp_archive *archive, const char *name)
{
    size_t length = strlen(name);
    for (int i = 0; i < archive->count; i++) {
        span own = archive->entries[i].name;
        if (own.length == length && strncasecmp((const char *)own.at, name, length) == 0)
            return &archive->entries[i];
    }
    return NULL;
}

bool gp_archive_has(const gp_archive *archive, const char *name)
{
    return find_entry(archive, name) != NULL;
}

bool gp_archive_spend(gp_archive *archive, size_t bytes)
{
    archive->spent += bytes;
    return archive->spent <= GP_MAX_FILE_BYTES ||
           gp_fail(
               archive->diag, (gp_where){archive->source->name, 0},
               "unpacked, the workbook passes the limit of %d MB; keep only the sheets and rows "
               "that you need",
               GP_MAX_FILE_BYTES >> 20);
}

static span packed_bytes(const gp_archive *archive, const entry *e)
{
    span header = record(archive->bytes, e->header, HEADER_SIZE, "PK\3\4");
    if (!header.at)
        return header;
    uint64_t skipped =
        number(header, HEADER_NAME_LENGTH, 2) + number(header, HEADER_EXTRA_LENGTH, 2);
    return slice(archive->bytes, e->header + HEADER_SIZE + skipped, e->packed_size);
}

/* As inflate, for a file that is not packed. */
static int copy_stored(z_stream *stream)
{
    uInt count = GP_MIN(stream->avail_in, stream->avail_out);
    memcpy(stream->next_out, stream->next_in, count);
    stream->next_in += count;
    stream->avail_in -= count;
    stream->avail_out -= count;
    return stream->avail_in > 0 ? Z_OK : Z_STREAM_END;
}

/* The unpacked size that the archive states is not believed. */
static bool unpack(gp_archive *archive, const entry *e, const char *name, z_stream *stream,
                   gp_archive_sink *sink, void *context)
{
    unsigned char *chunk = archive->chunk;
    uLong crc = 0;
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream->next_out = chunk;
        stream->avail_out = CHUNK_BYTES;
        status = e->method == STORED ? copy_stored(stream) : inflate(stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            gp_out_of_memory();
        uInt count = CHUNK_BYTES - stream->avail_out;
        crc = crc32(crc, chunk, count);
        bool is_sound = status == Z_STREAM_END ? crc == e->crc : status == Z_OK;
        if (!is_sound)
            return gp_archive_fail(archive, name, "cannot be unpacked");
        if (!gp_archive_spend(archive, count))
            return false;
        if (count > 0 && !sink(context, (const char *)chunk, count))
            return true;
    }
    sink(context, "", 0);
    return true;
}

bool gp_archive_read(gp_archive *archive, const char *name, gp_archive_sink *sink, void *context)
{
    const entry *e = find_entry(archive, name);
    if (!e || e->flags & ENCRYPTED_FLAG)
        return gp_archive_fail(archive, name, "is missing or locked");
    span packed = packed_bytes(archive, e);
    if (!packed.at || (e->method != STORED && e->method != DEFLATED))
        return gp_archive_fail(archive, name, "cannot be unpacked");
    z_stream stream = {.next_in = packed.at, .avail_in = (uInt)packed.length};
    if (inflateInit2(&stream, -MAX_WBITS) != Z_OK)
        gp_out_of_memory();
    bool ok = unpack(archive, e, name, &stream, sink, context);
    inflateEnd(&stream);
    return ok;
}
