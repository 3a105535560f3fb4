#include "import/workbook/archive.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "base/library.h"
#include "base/memory.h"

enum { CHUNK_BYTES = 1 << 16 };

#define LIBZIP_FUNCTIONS(F)                                                                        \
    F(zip_source_buffer_create)                                                                    \
    F(zip_source_free)                                                                             \
    F(zip_open_from_source)                                                                        \
    F(zip_discard)                                                                                 \
    F(zip_name_locate)                                                                             \
    F(zip_fopen)                                                                                   \
    F(zip_fread)                                                                                   \
    F(zip_fclose)

struct gp_archive {
    const gp_source *source;
    gp_diag *diag;
    size_t spent;
    zip_t *zip;
#define MEMBER(name) __typeof__(name) *(name);
    LIBZIP_FUNCTIONS(MEMBER)
};

static bool load_libzip(gp_archive *archive)
{
    /* Debian and Ubuntu have long numbered it 4, and all others 5. */
    static const char *const names[] = {"libzip.so.5",
                                        "libzip.so.4",
                                        "libzip.5.dylib",
                                        "/opt/homebrew/lib/libzip.5.dylib",
                                        "/opt/local/lib/libzip.5.dylib",
                                        "libzip.so",
                                        NULL};
    void *library = gp_library_open(names);
    bool found = true;
#define FIND(name) found = found && gp_library_find(library, #name, (void *)&archive->name);
    LIBZIP_FUNCTIONS(FIND)
    return found;
}

bool gp_archive_fail(const gp_archive *archive, const char *part, const char *cause)
{
    return gp_fail(
        archive->diag, (gp_where){archive->source->name, 0},
        "the workbook is damaged: %s %s; copy or save it again, or save the sheet as CSV", part,
        cause);
}

static bool open_zip(gp_archive *archive)
{
    const gp_buffer *bytes = &archive->source->text;
    zip_source_t *zipped = archive->zip_source_buffer_create(bytes->data, bytes->length, 0, NULL);
    if (!zipped)
        gp_out_of_memory();
    archive->zip = archive->zip_open_from_source(zipped, ZIP_RDONLY, NULL);
    if (!archive->zip)
        archive->zip_source_free(zipped);
    return archive->zip || gp_archive_fail(archive, "its zip archive", "is cut off or unreadable");
}

gp_archive *gp_archive_open(const gp_source *source, gp_diag *diag)
{
    gp_archive *archive = GP_NEW(gp_archive, 1);
    archive->source = source;
    archive->diag = diag;
    bool ok =
        load_libzip(archive)
            ? open_zip(archive)
            : gp_fail(diag, (gp_where){source->name, 0},
                      "reading a workbook needs libzip; install it, or save the sheet as CSV");
    if (ok)
        return archive;
    free(archive);
    return NULL;
}

void gp_archive_close(gp_archive *archive)
{
    if (archive)
        archive->zip_discard(archive->zip);
    free(archive);
}

bool gp_archive_has(const gp_archive *archive, const char *name)
{
    return archive->zip_name_locate(archive->zip, name, ZIP_FL_NOCASE) >= 0;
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

/* The sizes that the archive states are not believed. */
bool gp_archive_read(gp_archive *archive, const char *name, gp_archive_sink *sink, void *context)
{
    zip_file_t *file = archive->zip_fopen(archive->zip, name, ZIP_FL_NOCASE);
    if (!file)
        return gp_archive_fail(archive, name, "is missing or locked");
    char chunk[CHUNK_BYTES];
    bool ok = true;
    for (bool goes_on = true; ok && goes_on;) {
        zip_int64_t count = archive->zip_fread(file, chunk, sizeof chunk);
        ok = count >= 0 ? gp_archive_spend(archive, (size_t)count)
                        : gp_archive_fail(archive, name, "cannot be unpacked");
        goes_on = ok && sink(context, chunk, (size_t)count) && count > 0;
    }
    archive->zip_fclose(file);
    return ok;
}
