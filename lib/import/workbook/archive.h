/* The files in a zip archive, stored or deflated, as the format of workbooks allows. Names are
 * matched whatever their ASCII case. */
#ifndef GP_IMPORT_WORKBOOK_ARCHIVE_H
#define GP_IMPORT_WORKBOOK_ARCHIVE_H

#include "table/source.h"

typedef struct gp_archive gp_archive;

/* Opens the source's bytes, which must outlive the archive. NULL on failure. */
gp_archive *gp_archive_open(const gp_source *source, gp_diag *diag);
/* Takes NULL too. */
void gp_archive_close(gp_archive *archive);

bool gp_archive_has(const gp_archive *archive, const char *name);

/* Takes the next bytes of a file, and at its end none. False stops the reading. */
typedef bool gp_archive_sink(void *context, const char *bytes, size_t length);
/* Unpacks a file into the sink. False if it is missing, damaged or too large; to stop early is no
 * failure. */
bool gp_archive_read(gp_archive *archive, const char *name, gp_archive_sink *sink, void *context);

/* Counts bytes against GP_MAX_FILE_BYTES, as gp_archive_read does, and fails beyond it. */
bool gp_archive_spend(gp_archive *archive, size_t bytes);
/* Says that the workbook is damaged, and why, and returns false. */
bool gp_archive_fail(const gp_archive *archive, const char *part, const char *cause);

#endif
