/* Matches the rows of a table to names. */
#include <stdlib.h>

#include "import/names/names.h"

gp_match gp_match_start(gp_name_set *set, const gp_table *table, int column)
{
    gp_match match = {set, table, {column}, 1, .example = -1};
    match.row_name = GP_NEW(int, table->row_count);
    match.has_row = GP_NEW(bool, set->count);
    for (int r = 0; r < table->row_count; r++)
        match.row_name[r] = -1;
    return match;
}

static bool spelled_alike(const gp_match *match, int a, int b)
{
    const gp_row *rows = match->table->rows;
    for (int i = 0; i < match->column_count; i++)
        if (!gp_text_is(gp_cell(&rows[a], match->columns[i]), gp_cell(&rows[b], match->columns[i])))
            return false;
    return true;
}

void gp_match_accept(gp_match *match, gp_match_rule rule, const int *proposed)
{
    enum { UNCLAIMED = 0, CONTESTED = -1 };
    int *claim = GP_NEW(int, match->set->count); /* or else the first claiming row, from 1 */
    for (int r = 0; r < match->table->row_count; r++) {
        int name = proposed[r];
        if (name < 0 || match->has_row[name] || claim[name] == CONTESTED)
            continue;
        if (claim[name] == UNCLAIMED)
            claim[name] = r + 1;
        else if (!spelled_alike(match, claim[name] - 1, r))
            claim[name] = CONTESTED;
    }
    for (int r = 0; r < match->table->row_count; r++) {
        int name = proposed[r];
        if (name < 0 || claim[name] <= UNCLAIMED)
            continue;
        match->row_name[r] = name;
        match->names += !match->has_row[name];
        match->by_rule[rule] += !match->has_row[name];
        match->has_row[name] = true;
        if (rule > GP_RULE_FOLDED && match->example < 0)
            match->example = r;
    }
    free(claim);
}

/* A row that starts with '#' is a comment, unless a leaf has just that name. */
static int propose(gp_match *match, gp_match_rule rule, int r)
{
    const gp_row *row = &match->table->rows[r];
    const char *cell = gp_cell(row, match->columns[0]);
    bool is_guess = rule > GP_RULE_FOLDED;
    bool is_comment = row->is_comment && (is_guess || match->columns[0] > 0);
    if (match->row_name[r] >= 0 || is_comment || (is_guess ? gp_is_missing(cell) : !*cell))
        return -1;
    return gp_name_set_find(match->set, rule, cell);
}

void gp_match_extend(gp_match *match, gp_match_rule first, gp_match_rule last)
{
    int *proposed = GP_NEW(int, match->table->row_count);
    for (gp_match_rule rule = first; rule <= last && match->names < match->set->count; rule++) {
        bool any = false;
        for (int r = 0; r < match->table->row_count; r++) {
            proposed[r] = propose(match, rule, r);
            any |= proposed[r] >= 0;
        }
        if (any)
            gp_match_accept(match, rule, proposed);
    }
    free(proposed);
}

const char *gp_match_spelling(const gp_match *match, int row, gp_buffer *text)
{
    gp_buffer_clear(text);
    for (int i = 0; i < match->column_count; i++) {
        if (i > 0)
            gp_buffer_add_char(text, ' ');
        gp_buffer_add_text(text, gp_cell(&match->table->rows[row], match->columns[i]));
    }
    return gp_buffer_text(text);
}

void gp_match_keep_if(bool is_better, gp_match *best, gp_match next)
{
    gp_match_free(is_better ? best : &next);
    if (is_better)
        *best = next;
}

void gp_match_free(gp_match *match)
{
    free(match->row_name);
    free(match->has_row);
    *match = (gp_match){0};
}
