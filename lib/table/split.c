#include "table/split.h"

#include <stdlib.h>
#include <string.h>

#include "base/words.h"
#include "table/coordinate.h"

/* Where a cell stands in its line, in characters; kept only if spaces part the cells. */
typedef struct {
    int from, to;
} span;

typedef struct {
    gp_scanner in;
    gp_arena *arena;
    char delimiter;
    bool ignores_quotes, in_comment;
    gp_buffer quoted;
    const char **cells;
    int count, capacity;
    span *spans, *columns; /* of this row, and of the last row of the usual width */
    int span_capacity;
} splitter;

static bool ends_cell(const splitter *s, const char *at)
{
    if (*at == '\0' || *at == '\n' || *at == s->delimiter)
        return true;
    if (s->delimiter == GP_WIDE_SPACING)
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
    return gp_trimmed(s->arena, gp_buffer_text(&s->quoted), s->quoted.length);
}

static const char *read_cell(splitter *s)
{
    gp_scanner *in = &s->in;
    in->at = skip_padding(s, in->at);
    if (strncmp(in->at, "=\"", 2) == 0) /* how Excel is told to keep leading zeros */
        in->at++;
    const char *start = in->at,
               *closing = *start == '"' && !s->ignores_quotes ? closing_quote(s) : NULL;
    if (closing && *closing == '\0') {
        gp_fail(in->diag, in->where, "the quote at %s is never closed; close or remove it",
                gp_scan_excerpt(in).text);
        return NULL;
    }
    if (closing)
        return read_quoted(s, closing);
    while (!ends_cell(s, in->at))
        in->at++;
    return in->at == start ? "" : gp_trimmed(s->arena, start, (size_t)(in->at - start));
}

static int count_characters(const char *from, const char *to)
{
    int count = 0;
    for (; from < to; from++)
        count += (*from & 0xC0) != 0x80;
    return count;
}

/* Notes the span of the cell just read, which follows the last one's end at `previous`. */
static void note_span(splitter *s, const char *previous)
{
    const char *start = skip_padding(s, previous);
    int from = (s->count > 0 ? s->spans[s->count - 1].to : 0) + count_characters(previous, start);
    GP_RESERVE(s->spans, s->span_capacity, s->count + 1);
    s->spans[s->count] = (span){from, from + count_characters(start, s->in.at)};
}

static bool split_line(splitter *s, gp_scanner line)
{
    s->in = line;
    s->in_comment = *skip_padding(s, line.at) == '#';
    s->count = 0;
    const char *previous = line.at;
    for (bool more = true; more;) {
        const char *cell = read_cell(s);
        if (!cell)
            return false;
        if (gp_is_spacing(s->delimiter))
            note_span(s, previous);
        GP_RESERVE(s->cells, s->capacity, s->count + 1);
        s->cells[s->count++] = cell;
        previous = s->in.at;
        more = *s->in.at != '\n' && *s->in.at != '\0';
        gp_scan_to(&s->in, s->in.at + (*s->in.at != '\0'));
    }
    if (gp_is_spacing(s->delimiter) && s->count > 1 && !*s->cells[s->count - 1])
        s->count--;
    return true;
}

/* The one column that a cell stands under, or -1. */
static int column_above(const splitter *s, span cell, int width)
{
    int found = -1, overlaps = 0;
    for (int c = 0; c < width; c++)
        if (s->columns[c].from < cell.to && cell.from < s->columns[c].to) {
            found = c;
            overlaps++;
        }
    return overlaps == 1 ? found : -1;
}

/* Puts the cells of a short row under the columns with which they are aligned, if they all are. */
static bool align_cells(splitter *s, gp_scanner line, int width)
{
    const char *end = line.at + strcspn(line.at, "\t\n");
    bool has_gap = false;
    for (const char *at = line.at; at < end; at++)
        has_gap |= at[0] == ' ' && at[1] == ' ';
    if (!s->columns || !has_gap || *end == '\t' || width > GP_MAX_COLUMNS)
        return false;
    for (int i = 0, last = -1; i < s->count; i++) {
        int column = column_above(s, s->spans[i], width);
        if (column <= last)
            return false;
        last = column;
    }
    GP_RESERVE(s->cells, s->capacity, width);
    for (int c = width - 1, i = s->count - 1; c >= 0; c--)
        s->cells[c] = i >= 0 && column_above(s, s->spans[i], width) == c ? s->cells[i--] : "";
    s->count = width;
    return true;
}

static int count_numbers(const splitter *s)
{
    int numbers = 0;
    for (int c = 0; c < s->count; c++)
        numbers += gp_looks_like_coordinate(s->cells[c]);
    return numbers;
}

/* Split at spaces, the name before the numbers at the row's end may have fallen apart. */
static void rejoin_words(splitter *s, int width)
{
    int last = s->count - 1, surplus = s->count - width;
    while (last >= 0 && gp_looks_like_coordinate(s->cells[last]))
        last--;
    if (surplus <= 0 || last < surplus)
        return;
    gp_buffer name = {0};
    for (int c = last - surplus; c <= last; c++)
        gp_buffer_add_item(&name, " ", s->cells[c]);
    s->cells[last] = gp_buffer_move(&name, s->arena);
    memmove(s->cells + last - surplus, s->cells + last,
            (size_t)(s->count - last) * sizeof *s->cells);
    s->count = width;
}

/* Splits the line with its quotes as plain text, and says whether that gives the width. */
static bool split_plainly(splitter *s, gp_scanner line, char delimiter, int width)
{
    char usual = s->delimiter;
    s->delimiter = delimiter;
    s->ignores_quotes = true;
    split_line(s, line);
    if (delimiter == ' ')
        rejoin_words(s, width);
    s->delimiter = usual;
    s->ignores_quotes = false;
    return s->count == width;
}

/* Leaves the best reading of the line in the cells, and returns whether another delimiter gave it.
 */
static bool mend_row(splitter *s, gp_scanner line, int width)
{
    if (gp_is_spacing(s->delimiter) && s->count > 1 && align_cells(s, line, width))
        return false;
    bool lacks_numbers = width >= 3 && count_numbers(s) < 2;
    /* Darwin Core archives part cells with tabs and quote nothing. */
    if (s->delimiter == '\t' && split_plainly(s, line, '\t', width))
        return false;
    for (const char *other = "\t;, "; lacks_numbers && *other; other++)
        if (*other != s->delimiter && split_plainly(s, line, *other, width) &&
            count_numbers(s) >= 2)
            return true;
    split_line(s, line);
    return false;
}

static bool read_row(splitter *s, int width, gp_row *row)
{
    gp_scanner line = s->in;
    *row = (gp_row){.line = line.where.line};
    if (!split_line(s, line))
        return false;
    if (s->count == width && gp_is_spacing(s->delimiter) && !s->in_comment) {
        s->columns = gp_resize(s->columns, (size_t)width, sizeof *s->columns);
        memcpy(s->columns, s->spans, (size_t)width * sizeof *s->columns);
    }
    if (s->count < width && !s->in_comment)
        row->is_mended = mend_row(s, line, width);
    row->cells = s->cells;
    row->count = row->written = s->count;
    while (row->count > 0 && !*s->cells[row->count - 1])
        row->count--;
    row->is_comment = *s->cells[0] == '#';
    return true;
}

bool gp_split_rows(gp_scanner in, gp_dialect dialect, gp_arena *arena, gp_row_step *step,
                   void *context)
{
    splitter s = {.in = in, .arena = arena, .delimiter = dialect.delimiter};
    bool ok = true;
    while (ok && *s.in.at != '\0') {
        gp_row row;
        ok = read_row(&s, dialect.width, &row) && (row.count == 0 || step(context, &row, in.diag));
    }
    gp_buffer_free(&s.quoted);
    free(s.cells);
    free(s.spans);
    free(s.columns);
    return ok;
}
