/* Reversible spellings for what PhyloXML cannot hold, shared by its writer and its reader. */
#ifndef GP_MODEL_ESCAPE_H
#define GP_MODEL_ESCAPE_H

#include "base/text.h"

/* The unit of a property whose value is escaped with '%'. Refs are escaped with '.'. */
#define GP_ESCAPED_UNIT "gp:percent_encoded"

/* Replaces the buffer by the text, with each byte but letters, digits, '_' and '-' as the mark and
 * two hex digits. Empty text becomes the mark alone. */
const char *gp_escape(const char *text, char mark, gp_buffer *escaped);
/* Undoes that in place, unless the result would hold a NUL or not be UTF-8. */
void gp_unescape(char *text, char mark);

#endif
