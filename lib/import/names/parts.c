/* Names of which a table holds only parts. */
#include <stdlib.h>
#include <string.h>

#include "import/names/names.h"

enum { SAMPLED_NAMES = 200, SAMPLED_ROWS = 200, MOST_COLUMNS = 6, MOST_WORDS = 24 };
enum { SHORTEST_PART = 3, NO_NAME = -1, SHARED = -2 };
/* Of the names that hold a part, so many must hold it alone for its column to identify them. */
enum { UNSHARED_PERCENT = 90 };

typedef struct {
    gp_name_set *set;
    const gp_table *table;
    gp_arena arena;
    gp_buffer words, spelling;
    gp_names sampled_runs;            /* each run of words in some of the names */
    int columns[MOST_COLUMNS], count; /* those with most cells among them */
    int rows[SAMPLED_ROWS], row_count;
} search;

/* The words of a name. A run of them is cut out by ending the text for a moment. */
typedef struct {
    char *text;
    int starts[MOST_WORDS + 1], count;
} word_list;

static word_list list_words(search *s, const char *name)
{
    gp_fold(name, GP_AS_WORDS, &s->words);
    gp_buffer_add_char(&s->words, ' ');
    word_list list = {.text = s->words.data};
    for (int at = 0; list.text[at] && list.count < MOST_WORDS; at++)
        if (list.text[at] == ' ')
            list.starts[++list.count] = at + 1;
    return list;
}

static int find_run(const gp_names *runs, word_list *list, int first, int end)
{
    char *gap = &list->text[list->starts[end] - 1];
    *gap = '\0';
    int found = gp_names_find(runs, list->text + list->starts[first]);
    *gap = ' ';
    return found;
}

static void sample_runs(search *s)
{
    for (int name = 0; name < s->set->count; name += 1 + s->set->count / SAMPLED_NAMES) {
        word_list list = list_words(s, s->set->items[name]);
        for (int first = 0; first < list.count; first++)
            for (int end = first + 1; end <= list.count; end++) {
                size_t length = (size_t)(list.starts[end] - 1 - list.starts[first]);
                const char *run = gp_arena_slice(&s->arena, list.text + list.starts[first], length);
                *gp_names_enter(&s->sampled_runs, run) = 1;
            }
    }
}

static bool is_sampled_run(search *s, int row, int column)
{
    const char *words = gp_fold(gp_cell(&s->table->rows[row], column), GP_AS_WORDS, &s->words);
    return *words && gp_names_find(&s->sampled_runs, words) >= 0;
}

static void pick_columns(search *s, const bool *eligible)
{
    int hits[MOST_COLUMNS] = {0};
    for (int c = 0; c < s->table->column_count; c++) {
        int found = 0, weakest = 0;
        for (int r = 0; eligible[c] && r < s->table->row_count; r++)
            found += is_sampled_run(s, r, c);
        for (int i = 0; i < MOST_COLUMNS; i++)
            weakest = hits[i] < hits[weakest] ? i : weakest;
        if (found > hits[weakest]) {
            s->count += hits[weakest] == 0;
            hits[weakest] = found;
            s->columns[weakest] = c;
        }
    }
}

/* Samples the rows with most cells among the sampled runs. */
static void pick_rows(search *s)
{
    for (int r = 0, most = 2; s->count > 1 && r < s->table->row_count; r++) {
        int hits = 0;
        for (int i = 0; i < s->count; i++)
            hits += is_sampled_run(s, r, s->columns[i]);
        if (hits > most) {
            most = hits;
            s->row_count /= 2;
        }
        if (hits >= GP_MAX(2, most - 1) && s->row_count < SAMPLED_ROWS)
            s->rows[s->row_count++] = r;
    }
}

static int name_by_columns(search *s, const gp_match *match, int row)
{
    const char *spelling = gp_match_spelling(match, row, &s->spelling);
    int name = gp_name_set_find(s->set, GP_RULE_PUNCTUATION, spelling);
    return name >= 0 ? name : gp_name_set_find(s->set, GP_RULE_NUMBER, spelling);
}

/* Extends the sequence of columns in every way, and keeps the one that names most sampled rows. */
static void try_sequences(search *s, gp_match sequence, unsigned used, gp_match *best, int *most)
{
    int named = 0;
    for (int i = 0; sequence.column_count > 1 && i < s->row_count; i++)
        named += name_by_columns(s, &sequence, s->rows[i]) >= 0;
    bool is_shorter = named > 0 && sequence.column_count < best->column_count;
    if (named > *most || (named == *most && is_shorter)) {
        *most = named;
        *best = sequence;
    }
    int place = sequence.column_count++;
    for (int i = 0; place < GP_MOST_ID_COLUMNS && i < s->count; i++)
        if (!(used >> i & 1)) {
            sequence.columns[place] = s->columns[i];
            try_sequences(s, sequence, used | 1u << i, best, most);
        }
}

static gp_match match_columns(search *s)
{
    gp_match match = gp_match_start(s->set, s->table, 0), empty = match;
    int most = 0, *proposed = GP_NEW(int, s->table->row_count);
    empty.column_count = 0;
    try_sequences(s, empty, 0, &match, &most);
    for (int r = 0; r < s->table->row_count; r++)
        proposed[r] =
            most > 0 && !s->table->rows[r].is_comment ? name_by_columns(s, &match, r) : -1;
    gp_match_accept(&match, GP_RULE_COLUMNS, proposed);
    free(proposed);
    return match;
}

/* Short numbers and years stand in labels by chance. */
static bool could_identify(const char *words)
{
    size_t length = strlen(words);
    bool is_year = length == 4 && strspn(words, "0123456789") == length &&
                   (gp_text_after(words, "19") || gp_text_after(words, "20"));
    return length >= SHORTEST_PART && !is_year && !gp_is_missing(words);
}

/* The part that is in the name; -1 if there is none, or another beside it. */
static int part_in(search *s, const gp_names *parts, const char *name)
{
    word_list list = list_words(s, name);
    int found = -1, covered = 0;
    for (int first = 0; first < list.count; first++)
        for (int end = list.count; end > GP_MAX(first, covered); end--) {
            int part = find_run(parts, &list, first, end);
            if (part < 0)
                continue;
            if (found >= 0 && part != found)
                return -1;
            found = part;
            covered = end;
        }
    return found;
}

/* A part is known by its first row. Parts that many names share, such as places, identify none. */
static gp_match match_part(search *s, int column)
{
    const gp_table *table = s->table;
    gp_match match = gp_match_start(s->set, table, column);
    gp_names parts = {0};
    int *row_part = GP_NEW(int, table->row_count), *owner = GP_NEW(int, table->row_count);
    for (int r = 0; r < table->row_count; r++) {
        const char *words = gp_fold(gp_cell(&table->rows[r], column), GP_AS_WORDS, &s->words);
        owner[r] = NO_NAME;
        row_part[r] = gp_names_find(&parts, words);
        if (row_part[r] < 0 && could_identify(words) && !table->rows[r].is_comment)
            row_part[r] = *gp_names_enter(&parts, gp_arena_copy(&s->arena, words)) = r;
    }
    int holders = 0;
    for (int name = 0; name < s->set->count; name++) {
        int part = part_in(s, &parts, s->set->items[name]);
        holders += part >= 0;
        if (part >= 0)
            owner[part] = owner[part] == NO_NAME ? name : SHARED;
    }
    int alone = 0;
    for (int r = 0; r < table->row_count; r++) {
        alone += owner[r] >= 0;
        row_part[r] = row_part[r] < 0 ? NO_NAME : owner[row_part[r]];
    }
    if (100 * alone >= UNSHARED_PERCENT * holders && !gp_column_counts_rows(table, column))
        gp_match_accept(&match, GP_RULE_PART, row_part);
    gp_names_free(&parts);
    free(row_part);
    free(owner);
    return match;
}

gp_match gp_match_parts(gp_name_set *set, const gp_table *table, const bool *eligible)
{
    search s = {.set = set, .table = table};
    sample_runs(&s);
    pick_columns(&s, eligible);
    pick_rows(&s);
    gp_match best = match_columns(&s);
    for (int i = 0; i < s.count && best.names < set->count; i++) {
        gp_match next = match_part(&s, s.columns[i]);
        gp_match_keep_if(next.names > best.names, &best, next);
    }
    gp_names_free(&s.sampled_runs);
    gp_buffer_free(&s.words);
    gp_buffer_free(&s.spelling);
    gp_arena_free(&s.arena);
    return best;
}
