/* A workbook stores dates and times as numbers of days, which only their formats tell apart. */
#ifndef GP_IMPORT_WORKBOOK_SERIAL_H
#define GP_IMPORT_WORKBOOK_SERIAL_H

#include "base/memory.h"
#include "base/text.h"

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

#endif
