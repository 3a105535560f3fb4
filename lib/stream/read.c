/* Finds the lines and the documents of a stream. */
#include "stream/stream.h"

#include <errno.h>
#include <string.h>

#include "stream/internal.h"

typedef enum { LINE_READ, LINE_NONE, LINE_BAD } line_result;

/* Reads up to a newline, a NUL or the limit, and returns the byte it stopped at, or EOF. */
static int take_bytes(gp_reader *reader)
{
    char chunk[256];
    size_t used = 0;
    int c;
    gp_buffer_clear(&reader->line);
    while ((c = getc_unlocked(reader->file)) != EOF && c != '\n' && c != '\0') {
        chunk[used++] = (char)c;
        if (used < sizeof chunk)
            continue;
        gp_buffer_add(&reader->line, chunk, used);
        used = 0;
        if (reader->line.length > GP_MAX_LINE_BYTES)
            break;
    }
    gp_buffer_add(&reader->line, chunk, used);
    return c;
}

static bool check_line(const gp_reader *reader, int last, gp_diag *diag)
{
    const gp_buffer *line = &reader->line;
    if (line->length > GP_MAX_LINE_BYTES)
        return gp_fail(diag, reader->where,
                       "the line is longer than %d MB; check that this is a gp stream",
                       GP_MAX_LINE_BYTES >> 20);
    if (reader->where.line == 1 && gp_text_after(line->data, "\x1F\x8B"))
        return gp_fail(diag, reader->where, "the input is compressed; pipe it through zcat");
    if (last == '\0' || gp_utf8_valid_prefix(line->data, line->length) < line->length)
        return gp_fail(diag, reader->where,
                       "the line is not UTF-8 text; convert the stream with iconv");
    return true;
}

static line_result next_line(gp_reader *reader, const char **text, gp_diag *diag)
{
    gp_buffer *line = &reader->line;
    int last = take_bytes(reader);
    if (last == EOF && ferror(reader->file)) {
        gp_fail(diag, reader->where, "cannot read: %s; give a readable stream", strerror(errno));
        return LINE_BAD;
    }
    if (last == EOF && line->length == 0)
        return LINE_NONE;
    reader->where.line++;
    if (!check_line(reader, last, diag))
        return LINE_BAD;
    while (line->length > 0 && line->data[line->length - 1] == '\r')
        line->data[--line->length] = '\0';
    /* A byte-order mark can start any line, since streams are concatenated. */
    *text = line->data + (strncmp(line->data, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    return LINE_READ;
}

static bool take_line(gp_reader *reader, gp_assembly *assembly, const char *text, gp_diag *diag)
{
    const char *start = text + strspn(text, " \t");
    if (*start == '\0')
        return true;
    bool starts_document = strcspn(start, "\t ") == 2 && strncmp(start, "gp", 2) == 0;
    if (assembly->doc->where.line > 0 || starts_document)
        return gp_assembly_add(assembly, text, reader->where);
    if (*start == '#') {
        gp_buffer_format(&reader->comments, "%s\n", text);
        return true;
    }
    if (reader->documents > 0)
        return gp_fail(diag, reader->where,
                       "this line comes after 'end', outside any document; move it before 'end'");
    return gp_fail(diag, reader->where,
                   "this is not a gp stream, which starts with a 'gp' record; make one with "
                   "gp-parse TREE SITES");
}

static gp_read_result at_end_of_input(const gp_reader *reader, const gp_doc *doc, gp_diag *diag)
{
    if (doc->where.line > 0)
        gp_fail(diag, reader->where,
                "the stream is cut off: the document from line %ld has no 'end'; check the program "
                "that wrote it",
                doc->where.line);
    else if (reader->documents == 0)
        gp_fail(diag, (gp_where){reader->where.file, GP_MAX(reader->where.line, 1)},
                "the input is empty: it holds no document; check the program that wrote it");
    else
        return GP_READ_END;
    return GP_READ_ERROR;
}

gp_read_result gp_stream_read(gp_reader *reader, gp_doc *doc, gp_diag *diag)
{
    *doc = (gp_doc){0};
    gp_assembly assembly = {.doc = doc, .diag = diag};
    gp_read_result result = GP_READ_DOCUMENT;
    while (result == GP_READ_DOCUMENT && !assembly.ended) {
        const char *text = "";
        line_result line = next_line(reader, &text, diag);
        if (line == LINE_NONE)
            result = at_end_of_input(reader, doc, diag);
        else if (line == LINE_BAD || !take_line(reader, &assembly, text, diag))
            result = GP_READ_ERROR;
    }
    gp_assembly_free(&assembly);
    if (result != GP_READ_DOCUMENT) {
        gp_doc_free(doc);
        return result;
    }
    doc->before = reader->comments;
    reader->comments = (gp_buffer){0};
    reader->documents++;
    return result;
}

void gp_reader_free(gp_reader *reader)
{
    gp_buffer_free(&reader->line);
    gp_buffer_free(&reader->comments);
}
