/* A workbook stores dates and times as numbers of days, which only their formats tell apart. */
#ifndef GP_IMPORT_WORKBOOK_SERIAL_H
#define GP_IMPORT_WORKBOOK_SERIAL_H

#include "base/memory.h"
#include "base/text.h"

typedef enum {
    GP_SHOWS_NUMBER,
    GP_SHOWS_SOUTH, /* a number with "°S" after it */
    GP_SHOWS_WEST,
    GP_SHOWS_YEAR,
    GP_SHOWS_MONTH,
    GP_SHOWS_DAY,
    GP_SHOWS_TIME
} gp_shown;

/* What a format shows: one that every workbook knows by number, or one with this code. */
gp_shown gp_builtin_format_shows(int number);
gp_shown gp_format_code_shows(const char *code);

/* A stored number as text: with the 15 digits that a spreadsheet shows, or as 2017-07-04, 2017-07,
 * 2017 or 48:06:30. Days count from 1904 in the workbooks of old Macs. */
const char *gp_serial_text(double number, gp_shown shown, bool from_1904, gp_arena *arena);

#endif
