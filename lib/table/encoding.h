/* Text in other encodings to UTF-8. Those that gp takes without being told, UTF-16, UTF-32 and
 * Windows-1252, and also ISO-8859-1, need no iconv, which a static program lacks. */
#ifndef GP_TABLE_ENCODING_H
#define GP_TABLE_ENCODING_H

#include "base/text.h"

typedef enum {
    GP_CONVERTED,
    GP_NOT_IN_ENCODING, /* what came before the first bad byte was converted */
    GP_UNKNOWN_ENCODING,
    GP_NO_ICONV
} gp_conversion;

/* Appends the bytes to `out` as UTF-8. The encoding has one of iconv's names. */
gp_conversion gp_convert_to_utf8(const gp_buffer *bytes, const char *encoding, gp_buffer *out);

#endif
