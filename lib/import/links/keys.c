/* Finds the columns by which a table is joined to those before it. */
#include <stdlib.h>
#include <string.h>

#include "import/links/private.h"

/* Numbers under different headings, such as counts and years, are often equal by chance. */
static const double CHANCE = 0.25;
/* A table's key usually comes first. */
static const double FIRST_COLUMN = 2;
/* Headings only break ties, so together these are worth less than one shared value. */
static const double SAME_HEADING = 0.2, SIMILAR_HEADING = 0.05, PER_ID_RANK = 0.1;
/* Another pair of columns with this share of the evidence leaves a doubt. */
static const double RIVAL_SHARE = 0.5;

enum { AS_VALUE = GP_AS_NAME | GP_FOLD_NUMBERS };

/* A value in one of the joined columns. */
typedef struct {
    int column; /* among all joined columns */
    int next;   /* the same value in another column, or -1 */
    int seen;   /* the last column of the new table that had it, from 1 */
} occurrence;

typedef struct {
    const gp_links *links;
    gp_names values; /* folded, each to its newest occurrence */
    occurrence *items;
    int count, capacity;
    gp_join_key *columns; /* with `link` and `from` */
    int column_count, column_capacity;
    gp_arena arena;
    gp_buffer folded, item;
} value_index;

bool gp_next_listed(const char **list, gp_buffer *item)
{
    *list += strspn(*list, ",;| ");
    size_t length = strcspn(*list, ",;|"), kept = length;
    while (kept > 0 && (*list)[kept - 1] == ' ')
        kept--;
    gp_buffer_clear(item);
    gp_buffer_add(item, *list, kept);
    *list += length;
    return kept > 0;
}

static void enter_value(value_index *index, const char *cell)
{
    const char *folded = gp_fold(cell, AS_VALUE, &index->folded);
    int newest = gp_names_find(&index->values, folded), column = index->column_count - 1;
    if (gp_is_missing(cell) || (newest >= 0 && index->items[newest].column == column))
        return;
    GP_RESERVE(index->items, index->capacity, index->count + 1);
    index->items[index->count] = (occurrence){column, newest, 0};
    *gp_names_enter(&index->values, newest < 0 ? gp_arena_copy(&index->arena, folded) : folded) =
        index->count++;
}

/* Two tables may both have a year or a sex, and their rows nothing in common. */
static bool describes_rows(const char *heading)
{
    return gp_has_word(heading, "year|month|day|date|time|age|sex|elevation|altitude|depth|count|"
                                "size|length|weight") &&
           !gp_has_word(heading, "id|code|class|group");
}

bool gp_could_be_key(const gp_table *table, int column)
{
    const char *name = table->names[column];
    bool numbers_rows = table->has_header && !*name && gp_column_counts_rows(table, column);
    return !describes_rows(name) && !gp_is_axis_heading(name) && !numbers_rows;
}

static void enter_column(value_index *index, int link, int column)
{
    GP_RESERVE(index->columns, index->column_capacity, index->column_count + 1);
    index->columns[index->column_count++] = (gp_join_key){.link = link, .from = column};
    for (int path = 0; path < index->links->paths.count; path++) {
        const char *cell = gp_path_cell(index->links, path, link, column);
        enter_value(index, cell);
        for (bool is_list = strpbrk(cell, ",;|"); is_list && gp_next_listed(&cell, &index->item);)
            enter_value(index, gp_buffer_text(&index->item));
    }
}

static void count_shared(value_index *index, const gp_table *table, int to)
{
    for (int i = 0; i < index->column_count; i++) {
        index->columns[i].to = to;
        index->columns[i].shared = 0;
    }
    for (int r = 0; r < table->row_count; r++) {
        const char *folded = gp_fold(gp_cell(&table->rows[r], to), AS_VALUE, &index->folded);
        for (int i = gp_names_find(&index->values, folded); i >= 0 && index->items[i].seen <= to;
             i = index->items[i].next) {
            index->items[i].seen = to + 1;
            index->columns[index->items[i].column].shared++;
        }
    }
}

static bool have_same_heading(const gp_links *links, const gp_table *table, gp_join_key key)
{
    gp_squeezed from = gp_squeeze(links->links[key.link].table->names[key.from]);
    return *from.text && gp_text_is(from.text, gp_squeeze(table->names[key.to]).text);
}

/* As "site" and "site_no" do. */
static bool share_first_word(const char *a, const char *b)
{
    gp_word word = gp_next_word(&a);
    return *word.text && gp_word_in(gp_next_word(&b).text, word.text);
}

/* Two tables that each number their rows share nothing by that. */
static double evidence_for(const gp_links *links, const gp_table *table, gp_join_key key)
{
    if (key.shared == 0)
        return 0;
    const gp_link *link = &links->links[key.link];
    bool same_heading = have_same_heading(links, table, key);
    bool by_chance =
        gp_column_is_mostly(table, key.to, gp_is_number) &&
        (!same_heading || key.from == link->key || gp_column_counts_rows(link->table, key.from));
    bool similar_heading = share_first_word(link->table->names[key.from], table->names[key.to]);
    double tiebreak = SAME_HEADING * same_heading + SIMILAR_HEADING * similar_heading +
                      PER_ID_RANK * gp_id_name_rank(table->names[key.to]);
    return (key.shared + tiebreak) * (by_chance ? CHANCE : key.to == 0 ? FIRST_COLUMN : 1);
}

int gp_column_in_both(const gp_links *links, const gp_table *table, gp_join_key key, int to)
{
    const gp_table *earlier = links->links[key.link].table;
    if (to == key.to || !gp_could_be_key(table, to))
        return -1;
    for (int from = 0; from < earlier->column_count; from++)
        if (from != key.from &&
            have_same_heading(links, table, (gp_join_key){.link = key.link, from, to}))
            return from;
    return -1;
}

gp_join_key gp_weigh_join_keys(const gp_links *links, const gp_table *table)
{
    value_index index = {.links = links};
    for (int link = 0; link < links->link_count; link++)
        for (int c = 0; c < links->links[link].table->column_count; c++)
            if (gp_could_be_key(links->links[link].table, c))
                enter_column(&index, link, c);
    gp_join_key best = {0};
    double most = 0, second = 0;
    for (int to = 0; to < table->column_count && index.count > 0; to++) {
        if (table->proven_key > 0 ? to + 1 != table->proven_key : !gp_could_be_key(table, to))
            continue;
        count_shared(&index, table, to);
        for (int i = 0; i < index.column_count; i++) {
            double evidence = evidence_for(links, table, index.columns[i]);
            second = GP_MAX(second, GP_MIN(most, evidence));
            if (evidence > most) {
                most = evidence;
                best = index.columns[i];
            }
        }
    }
    best.has_same_heading = most > 0 && have_same_heading(links, table, best);
    bool has_rival = second >= RIVAL_SHARE * most, may_be_chance = most < best.shared;
    best.is_certain =
        best.has_same_heading && table->proven_key == 0 && !has_rival && !may_be_chance;
    gp_names_free(&index.values);
    free(index.items);
    free(index.columns);
    gp_arena_free(&index.arena);
    gp_buffer_free(&index.folded);
    gp_buffer_free(&index.item);
    return best;
}
