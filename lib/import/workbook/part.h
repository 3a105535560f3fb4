/* One XML file of a workbook, read as it is unpacked. */
#ifndef GP_IMPORT_WORKBOOK_PART_H
#define GP_IMPORT_WORKBOOK_PART_H

#include "import/workbook/archive.h"

typedef struct gp_xml_part gp_xml_part;

/* Names come without their prefixes. Each step returns whether to read on; one that fails has
 * said why. `close` may be NULL. */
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

#endif
