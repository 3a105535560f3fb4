/* What the files of this folder share. */
#ifndef GP_IMPORT_WORKBOOK_PRIVATE_H
#define GP_IMPORT_WORKBOOK_PRIVATE_H

#include "base/number.h"
#include "base/words.h"
#include "import/workbook/xlsx.h"

/* archive.c: the files in a zip archive, stored or deflated, as the format of workbooks allows.
 * Names are matched whatever their ASCII case. */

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

/* part.c: one XML file of a workbook, read as it is unpacked */

typedef struct gp_xml_part gp_xml_part;

/* Names come without their prefixes. Each step returns whether to read on; one that fails has
 * said why. Either may be NULL. */
typedef struct {
    bool (*open)(void *context, const char *name, gp_xml_part *part);
    bool (*close)(void *context, const char *name, gp_xml_part *part);
} gp_xml_steps;

/* False if the part is missing, too large or no sound XML. A document type counts as unsound, so
 * that no entity is ever resolved. */
bool gp_xml_part_read(gp_archive *archive, const char *name, gp_xml_steps steps, void *context);

/* Within `open`: the value of an attribute, or "". It is valid until the next is asked for. */
const char *gp_xml_attribute(gp_xml_part *part, const char *name);
/* The same as a whole number from 0, or -1. */
int gp_xml_number(gp_xml_part *part, const char *name);
/* The text of the <t> and <v> elements since it was last taken, without phonetic
 * guides and with "_x000D_" and its like decoded. It is valid until the step returns. */
const char *gp_xml_take_text(gp_xml_part *part);

/* serial.c: dates and times are numbers of days, which only their formats tell apart */

typedef enum {
    GP_SHOWS_NUMBER,
    GP_SHOWS_YEAR,
    GP_SHOWS_MONTH,
    GP_SHOWS_DAY,
    GP_SHOWS_TIME
} gp_shown;

typedef struct {
    gp_shown shown;
    char sign; /* '-', 'S' or 'W' if the format adds that to a positive number; otherwise 0 */
} gp_cell_format;

/* A format that every workbook knows by number, or one with this code. */
gp_cell_format gp_builtin_format(int number);
gp_cell_format gp_format_of_code(const char *code);

/* A stored number as text: with the 15 digits that a spreadsheet shows, or as 2017-07-04, 2017-07,
 * 2017 or 48:06:30. Days count from 1904 in the workbooks of old Macs. */
const char *gp_serial_text(double number, gp_cell_format format, bool from_1904, gp_arena *arena);

/* book.c: what the sheets share: their list, their strings and their formats */

typedef struct {
    const char *name;
    const char *part; /* NULL for a chart, or whatever else has no cells */
    bool is_hidden;
} gp_sheet;

typedef struct {
    gp_archive *archive;
    gp_arena *arena; /* for all texts; borrowed */
    gp_sheet *sheets;
    int sheet_count, sheet_capacity;
    const char **strings;
    int string_count, string_capacity;
    gp_cell_format *styles;
    int style_count, style_capacity;
    bool from_1904;
} gp_book;

/* The caller frees the book, after a failure too. */
bool gp_book_open(gp_book *book, const gp_source *source, gp_arena *arena, gp_diag *diag);
void gp_book_free(gp_book *book);

/* A copy of a cell's text as a table has it: trimmed, and on one line. */
const char *gp_book_text(const gp_book *book, const char *text);

/* sheet.c */

/* Adds the rows that are not empty to a table that has none, all as wide as the widest, with their
 * numbers as lines. A cell that is merged over several rows stands in each. Texts go to the book's
 * arena. With `most_rows` above 0 it is a glance, which ends there and warns of nothing. */
bool gp_sheet_read(const gp_book *book, const gp_sheet *sheet, int most_rows, gp_table *table,
                   gp_diag *diag);

#endif
