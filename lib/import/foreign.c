#include "import/foreign.h"

#include <string.h>

bool gp_check_foreign_bytes(const gp_source *source, gp_diag *diag)
{
    return strncmp(gp_buffer_text(&source->text), "SQLite format 3", 15) != 0 ||
           gp_fail(diag, (gp_where){source->name, 0},
                   "the file is a GeoPackage or SQLite database; convert it with ogr2ogr -f "
                   "GeoJSON");
}

bool gp_check_foreign_text(const gp_source *source, gp_diag *diag)
{
    return *gp_buffer_text(&source->text) != '>' ||
           gp_fail(diag, (gp_where){source->name, 1},
                   "the file holds sequences (FASTA); infer a tree from them first");
}
