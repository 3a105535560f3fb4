/* Formats that are not read: what each is, and how to convert it. */
#ifndef GP_IMPORT_FOREIGN_H
#define GP_IMPORT_FOREIGN_H

#include "table/source.h"

/* Each fails if the source is in such a format: by its raw bytes, and by its decoded text. */
bool gp_check_foreign_bytes(const gp_source *source, gp_diag *diag);
bool gp_check_foreign_text(const gp_source *source, gp_diag *diag);

#endif
