#include "import/tables/tips.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/value.h"
#include "base/words.h"

static int column_for(gp_table *table, gp_names *columns, const char *name)
{
    if (gp_text_is(name, "length") || gp_text_is(name, "label"))
        return -1;
    int *column = gp_names_enter(columns, name);
    if (*column < 0 && table->column_count < GP_MAX_COLUMNS)
        *column = gp_table_add_column(table, name);
    return *column;
}

void gp_tips_tabulate(const gp_doc *doc, gp_table *table, gp_join *join)
{
    gp_names columns = {0};
    *table = (gp_table){.where = doc->where, .has_header = true};
    *join = (gp_join){.doc = doc, .table = table, .id = -1, .columns = GP_NO_COLUMNS};
    for (int v = 0; v < doc->node_count; v++) {
        const gp_node *node = &doc->nodes[v];
        if (!node->is_leaf)
            continue;
        int width = 0;
        for (int k = 0; k < node->keys.count; k++) {
            int column = column_for(table, &columns, node->keys.items[k].name);
            width = GP_MAX(width, column + 1);
        }
        gp_row *row = gp_table_add_row(table, width, node->line);
        for (int k = 0; k < node->keys.count; k++) {
            int column = gp_names_find(&columns, node->keys.items[k].name);
            if (column >= 0)
                row->cells[column] = node->keys.items[k].value;
        }
        gp_join_add(join, v, NULL);
    }
    for (int i = 0; i < join->count; i++)
        join->items[i].row = &table->rows[i];
    gp_names_free(&columns);
}

static bool sounds_geographic(const char *name)
{
    return gp_has_word(name, "location|locations|loc|geo|geography|coords|coordinates|coordinate|"
                             "position|latlong|latlon|longlat|lonlat");
}

/* Statistics of a trait, and pairs of numbers that tree programs add by themselves. */
static bool is_statistic(const char *name)
{
    return strchr(name, '%') ||
           gp_has_word(name,
                       "hpd|range|ci|confidence|set|prob|median|mean|rate|height|length|date");
}

/* Whether every value fits the globe, and at least half of the leaves have one. */
static bool could_be_coordinates(const gp_table *table, int y, int x, bool planar)
{
    gp_arena scratch = {0};
    int found = 0;
    bool fits = true;
    for (const gp_row *row = table->rows; fits && row < table->rows + table->row_count; row++) {
        const char *parts[GP_AXES] = {gp_cell(row, x), gp_cell(row, y)};
        if (gp_is_missing(parts[GP_Y]))
            continue;
        double a, b;
        fits = (x != y ||
                (*parts[GP_Y] == '{' && gp_coordinate_split(parts[GP_Y], &scratch, parts))) &&
               gp_parse_real(parts[GP_Y], &a) && gp_parse_real(parts[GP_X], &b) &&
               (planar || (fmin(fabs(a), fabs(b)) <= 90 && fmax(fabs(a), fabs(b)) <= 360));
        found++;
    }
    gp_arena_free(&scratch);
    return fits &&
           (2 * found >= table->row_count || (found > 0 && sounds_geographic(table->names[y])));
}

/* The column of "trait2" for that of "trait1"; the column itself for any other name. */
static int partner_of(const gp_table *table, int column)
{
    const char *name = table->names[column];
    size_t stem = strlen(name) - 1;
    for (int c = 0; name[stem] == '1' && c < table->column_count; c++)
        if (strncmp(table->names[c], name, stem) == 0 && gp_text_is(table->names[c] + stem, "2"))
            return c;
    return column;
}

static bool find_trait(const gp_table *table, bool planar, gp_columns *columns, gp_diag *diag)
{
    int best = 0, rival = -1;
    for (int c = 0; c < table->column_count; c++) {
        int partner = partner_of(table, c);
        if (is_statistic(table->names[c]) || !could_be_coordinates(table, c, partner, planar))
            continue;
        int rank = 1 + (partner != c) + 2 * sounds_geographic(table->names[c]);
        if (rank > best) {
            best = rank;
            columns->axis[planar ? GP_X : GP_Y] = c;
            columns->axis[planar ? GP_Y : GP_X] = partner;
            rival = -1;
        } else if (rank == best) {
            rival = c;
        }
    }
    return rival < 0 || gp_fail(diag, table->where,
                                "both '%s' and '%s' could be coordinates; choose with --lat-column "
                                "and --lon-column",
                                table->names[columns->axis[GP_Y]], table->names[rival]);
}

/* Takes the next item off a list like "{a,b}", or returns NULL at its end. */
static const char *next_item(const char **list, gp_arena *arena)
{
    if (**list != '{' && **list != ',')
        return NULL;
    const char *item = *list + 1;
    *list = item + strcspn(item, ",}");
    return gp_trimmed(arena, item, (size_t)(*list - item));
}

static void expand_lists(gp_table *table, gp_join *join)
{
    int x = join->columns.axis[GP_X], y = join->columns.axis[GP_Y];
    for (int i = 0, leaves = join->count; i < leaves; i++) {
        const gp_row *row = join->items[i].row;
        const char *xs = gp_cell(row, x), *ys = gp_cell(row, y);
        for (int n = 0; *xs != '\0' && strchr("{,", *xs) && *ys == *xs; n++) {
            gp_row *site = gp_arena_alloc(&table->arena, 1, sizeof *site);
            *site = *row;
            site->cells = gp_arena_alloc(&table->arena, (size_t)row->count, sizeof *site->cells);
            site->cells[x] = next_item(&xs, &table->arena);
            site->cells[y] = next_item(&ys, &table->arena);
            if (n == 0)
                join->items[i].row = site;
            else
                gp_join_add(join, join->items[i].node, site);
        }
    }
}

bool gp_tips_find_coordinates(gp_table *table, gp_join *join, const gp_import_options *options,
                              gp_diag *diag)
{
    gp_columns *columns = &join->columns;
    if (!gp_columns_find(table, -1, options, columns, diag))
        return false;
    /* "location1" and "location2" outrank a pair that a table would settle for. */
    if (!options->lat_column && columns->axis[GP_X] == columns->axis[GP_Y] &&
        !find_trait(table, options->planar, columns, diag))
        return false;
    if (columns->axis[GP_X] != columns->axis[GP_Y])
        expand_lists(table, join);
    return true;
}
