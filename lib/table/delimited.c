/* Delimited text as a table. */
#include "table/header.h"
#include "table/split.h"

static const char *delimiter_name(char delimiter)
{
    switch (delimiter) {
    case '\t':
        return "tabs";
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '|':
        return "bars";
    default:
        return gp_is_spacing(delimiter) ? "spaces" : "the mark of its first line";
    }
}

static bool report_mended_rows(const gp_table *table, gp_diag *diag)
{
    const gp_row *first = NULL;
    int count = 0;
    for (const gp_row *row = table->rows; row < table->rows + table->row_count; row++)
        if (row->is_mended && count++ == 0)
            first = row;
    const char *name = delimiter_name(table->delimiter);
    return !first || gp_guess(diag, gp_row_where(table, first),
                              "the row lacks the %s of the others, and is split at its own "
                              "separator (rows like this: %d); use %s throughout",
                              name, count, name);
}

bool gp_read_delimited(const gp_source *source, gp_table *table, gp_diag *diag)
{
    gp_scanner in = gp_scan_start(source, diag);
    *table = (gp_table){.where = in.where};
    gp_dialect dialect = gp_find_dialect(&in);
    table->delimiter = dialect.delimiter;
    if (!gp_split_rows(in, dialect, &table->arena, gp_table_keep_row, table) ||
        !gp_take_header(table, diag))
        return false;
    gp_explain(diag, source->name, "separator: %s", delimiter_name(table->delimiter));
    return report_mended_rows(table, diag);
}
