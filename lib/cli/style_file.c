#include "cli/style_file.h"

#include <string.h>
#include <strings.h>

#include "export/cell.h"
#include "import/lists.h"

bool gp_load_style_file(const char *path, gp_style_table *table, gp_diag *diag)
{
    gp_table rows = {0};
    bool ok = gp_load_list(path, &rows, diag) && gp_style_table_read(&rows, table, diag);
    gp_table_free(&rows);
    return ok;
}

void gp_write_style_file(const gp_style_table *table, gp_output *file, gp_diag *diag)
{
    const char *suffix = strrchr(file->path, '.');
    char separator = suffix && strcasecmp(suffix, ".csv") == 0 ? ',' : '\t';
    FILE *out = gp_output_begin(file);
    gp_write_sheet_row((const char *[]){"key", "value", "colour", "shape", "label"},
                       GP_STYLE_COLUMNS, separator, out);
    for (const gp_style_row *row = table->rows; row < table->rows + table->count; row++)
        gp_write_sheet_row(
            (const char *[]){row->key, row->value, row->color, row->shape, row->label},
            GP_STYLE_COLUMNS, separator, out);
    if (table->count == 0)
        gp_warn(diag, (gp_where){file->path, 0},
                "the figure shows no key, so the style table has no rows; add --color-by KEY");
}
