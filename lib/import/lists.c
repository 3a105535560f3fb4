#include "import/lists.h"

#include <string.h>

#include "import/formats.h"
#include "import/workbook/xlsx.h"
#include "table/split.h"

/* A separator other than 0 overrules spaces. */
static bool split_at(const gp_source *source, char separator, gp_table *table, gp_diag *diag)
{
    gp_scanner in = gp_scan_start(source, diag);
    gp_dialect dialect = gp_find_dialect(&in);
    if (separator && gp_is_spacing(dialect.delimiter))
        dialect = (gp_dialect){separator, 0};
    table->delimiter = dialect.delimiter;
    return gp_split_rows(in, dialect, &table->arena, gp_table_keep_row, table);
}

static bool split_text(const gp_source *source, gp_table *table, gp_diag *diag)
{
    return split_at(source, 0, table, diag);
}

static void add_name(gp_table *table, const char *name, long line)
{
    gp_row *row = gp_table_add_row(table, 1, line);
    row->cells[0] = name;
    row->is_comment = *name == '#';
}

/* Names may hold spaces, and a few a comma, so it takes a separator in most lines to make a table.
 */
static bool split_names(const gp_source *source, gp_table *table, gp_diag *diag)
{
    const char *text = gp_buffer_text(&source->text), *separator = NULL;
    int parted = 0;
    for (long line = 1; *text && table->row_count <= GP_MAX_ROWS; line++) {
        size_t length = strcspn(text, "\n");
        const char *name = gp_trimmed(&table->arena, text, length);
        if (*name)
            add_name(table, name, line);
        separator = strpbrk(name, ",;\t") ? strpbrk(name, ",;\t") : separator;
        parted += strpbrk(name, ",;\t") != NULL;
        text += length + (text[length] == '\n');
    }
    if (!separator || 2 * parted <= table->row_count)
        return gp_table_check_size(table, table->where, diag);
    table->row_count = 0;
    return split_at(source, *separator, table, diag);
}

static bool load(const char *path, bool (*split)(const gp_source *, gp_table *, gp_diag *),
                 gp_table *table, gp_diag *diag)
{
    gp_source source = {0};
    bool ok = gp_source_load(&source, path, diag);
    *table = (gp_table){.where = {source.name, 1}};
    gp_buffer_add(&source.text, "", 0);
    if (ok && gp_is_xlsx(&source))
        ok = gp_read_first_sheet(&source, table, diag);
    else
        ok = ok && gp_check_foreign_bytes(&source, diag) && gp_source_decode(&source, NULL, diag) &&
             split(&source, table, diag);
    gp_source_free(&source);
    return ok;
}

bool gp_load_list(const char *path, gp_table *table, gp_diag *diag)
{
    return load(path, split_text, table, diag);
}

bool gp_load_name_list(const char *path, gp_table *table, gp_diag *diag)
{
    if (!load(path, split_names, table, diag))
        return false;
    gp_row only = table->row_count == 1 ? table->rows[0] : (gp_row){0};
    for (int c = 1; c < only.count; c++)
        add_name(table, gp_cell(&only, c), only.line);
    if (only.count > 1)
        table->rows[0].count = 1;
    return true;
}

bool gp_read_bare_names(const gp_source *source, gp_table *table)
{
    *table = (gp_table){.where = {source->name, 1}};
    bool ok = !strpbrk(gp_buffer_text(&source->text), ",;\t") &&
              split_names(source, table, GP_SILENT) && table->row_count > 0;
    gp_table_add_column(table, "");
    return ok;
}
