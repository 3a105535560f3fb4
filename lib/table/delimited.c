/* Splits delimited text into rows and cells. */
#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "table/coordinate.h"
#include "table/header.h"
#include "table/scanner.h"

enum { SAMPLE_ROWS = 100 };
/* Beside real characters: two or more spaces, as between aligned columns. */
enum { WIDE_GAP = 1 };

typedef struct {
    gp_scanner in;
    gp_table *table;
    char delimiter;
    bool in_comment;
    gp_buffer quoted;
    const char **cells;
    int cell_count, cell_capacity;
} splitter;

static bool ends_cell(const splitter *s, const char *at)
{
    if (*at == '\0' || *at == '\n' || *at == s->delimiter)
        return true;
    if (s->delimiter == WIDE_GAP)
        return *at == '\t' || (*at == ' ' && (at[1] == ' ' || at[1] == '\t'));
    return s->delimiter == ' ' && *at == '\t';
}

static const char *skip_padding(const splitter *s, const char *at)
{
    return at + strspn(at, s->delimiter == '\t' ? " " : " \t");
}

/* The quote that closes the cell at the cursor, or NULL if the cell merely starts with a quote.
 * Tab-separated files are often written with no quoting at all, so there a line break in quotes
 * is believed only if no tab comes with it. */
static const char *closing_quote(const splitter *s)
{
    const char *at = s->in.at + 1;
    bool has_break = false, has_tab = false;
    for (; *at != '\0' && (*at != '"' || at[1] == '"'); at += *at == '"' ? 2 : 1) {
        has_break |= *at == '\n';
        has_tab |= *at == '\t';
        if (has_break && (s->in_comment || (has_tab && s->delimiter == '\t')))
            return NULL;
    }
    if (*at == '\0')
        return s->delimiter == '\t' || s->in_comment ? NULL : at;
    return ends_cell(s, at + 1) || ends_cell(s, skip_padding(s, at + 1)) ? at : NULL;
}

static const char *read_quoted(splitter *s, const char *closing)
{
    gp_buffer_clear(&s->quoted);
    for (const char *at = s->in.at + 1; at < closing; at += *at == '"' ? 2 : 1)
        gp_buffer_add_char(&s->quoted, *at);
    for (closing++; !ends_cell(s, closing);)
        closing++;
    gp_scan_to(&s->in, closing);
    return gp_trimmed(&s->table->arena, gp_buffer_text(&s->quoted), s->quoted.length);
}

static const char *read_cell(splitter *s)
{
    gp_scanner *in = &s->in;
    in->at = skip_padding(s, in->at);
    if (strncmp(in->at, "=\"", 2) == 0) /* how Excel is told to keep leading zeros */
        in->at++;
    const char *start = in->at, *closing = *start == '"' ? closing_quote(s) : NULL;
    if (closing && *closing == '\0') {
        gp_fail(in->diag, in->where, "the quote at %s is never closed; close or remove it",
                gp_scan_excerpt(in).text);
        return NULL;
    }
    if (closing)
        return read_quoted(s, closing);
    while (!ends_cell(s, in->at))
        in->at++;
    return in->at == start ? "" : gp_trimmed(&s->table->arena, start, (size_t)(in->at - start));
}

/* Adds the next line to the table, without the empty cells at its end, unless it has no others. */
static bool read_row(splitter *s)
{
    gp_where where = s->in.where;
    int filled = 0;
    s->in_comment = *skip_padding(s, s->in.at) == '#';
    s->cell_count = 0;
    for (bool more = true; more;) {
        const char *cell = read_cell(s);
        if (!cell)
            return false;
        GP_RESERVE(s->cells, s->cell_capacity, s->cell_count + 1);
        s->cells[s->cell_count++] = cell;
        filled = *cell ? s->cell_count : filled;
        more = *s->in.at != '\n' && *s->in.at != '\0';
        gp_scan_to(&s->in, s->in.at + (*s->in.at != '\0'));
    }
    if (filled == 0)
        return true;
    gp_row *row = gp_table_add_row(s->table, filled, where.line);
    memcpy(row->cells, s->cells, (size_t)filled * sizeof *s->cells);
    row->is_comment = *s->cells[0] == '#';
    return gp_table_check_size(s->table, where, s->in.diag);
}

static bool split(gp_scanner in, char delimiter, int most_rows, gp_table *table)
{
    splitter s = {.in = in, .table = table, .delimiter = delimiter};
    bool ok = true;
    for (int rows = 0; ok && *s.in.at != '\0' && rows < most_rows;) {
        int before = table->row_count;
        ok = read_row(&s);
        rows += table->row_count > before && !table->rows[before].is_comment;
    }
    gp_buffer_free(&s.quoted);
    free(s.cells);
    return ok;
}

/* A row earns a point for being split at all, and one for each of two cells that are numbers. */
static int score_row(const gp_row *row)
{
    if (row->is_comment || row->count < 2)
        return 0;
    int numbers = 0;
    for (int c = 0; c < row->count && numbers < 2; c++)
        numbers += gp_looks_like_coordinate(row->cells[c]);
    return 1 + numbers;
}

static double score_delimiter(gp_scanner in, char delimiter)
{
    gp_diag ignored = {0};
    gp_table sample = {0};
    in.diag = &ignored;
    split(in, delimiter, SAMPLE_ROWS, &sample);
    int score = 0, rows = 0;
    for (int r = 0; r < sample.row_count; r++) {
        score += score_row(&sample.rows[r]);
        rows += !sample.rows[r].is_comment;
    }
    gp_table_free(&sample);
    gp_diag_free(&ignored);
    return rows > 0 ? (double)score / rows : 0;
}

static char choose_delimiter(gp_scanner *in)
{
    if (strncmp(in->at, "sep=", 4) == 0 && in->at[4] != '\0' && in->at[5] == '\n') {
        gp_scan_to(in, in->at + 6);
        return in->at[-2];
    }
    static const char candidates[] = {'\t', ';', ',', '|', WIDE_GAP, ' '};
    char best = ',';
    double best_score = 0;
    for (int i = 0; i < GP_LENGTH(candidates); i++) {
        /* Spaces also stand in titles and free text, so they count only where all else fails. */
        bool is_space = candidates[i] == WIDE_GAP || candidates[i] == ' ';
        double score = score_delimiter(*in, candidates[i]);
        if (score > best_score && !(is_space && best_score >= 0.8 && best != WIDE_GAP)) {
            best = candidates[i];
            best_score = score;
        }
    }
    return best;
}

bool gp_read_delimited(const gp_source *source, gp_table *table, gp_diag *diag)
{
    gp_scanner in = gp_scan_start(source, diag);
    *table = (gp_table){.where = in.where, .delimiter = choose_delimiter(&in)};
    return split(in, table->delimiter, GP_MAX_ROWS + 1, table) && gp_take_header(table, diag);
}
