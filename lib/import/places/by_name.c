#include "import/places/by_name.h"

static bool has_column(const gp_table *table, const char *name)
{
    gp_diag ignored = {0};
    int column;
    bool found = gp_column_find(table, "", name, &column, &ignored);
    gp_diag_free(&ignored);
    return found;
}

bool gp_locate_by_name(const gp_places *list, gp_join *rows, gp_join *tips, gp_spot_reader *reader)
{
    const char *column = reader->options->place_column;
    if (!list)
        return !column ||
               gp_fail_usage(reader->diag, GP_NOWHERE,
                             "--place-column needs a list of places; give one with --places FILE");
    bool in_rows = rows->count > 0 && (!column || has_column(rows->table, column));
    if (in_rows && !gp_places_locate(list, rows, reader))
        return false;
    return gp_join_has_spots(rows) || gp_places_locate(list, tips, reader);
}

bool gp_fail_without_places(const gp_places *list, gp_where where, gp_diag *diag)
{
    return gp_fail(diag, where,
                   "no leaf has a place that is listed in %s; name the column or annotation with "
                   "--place-column",
                   list->table.where.file);
}
