/* Reads a workbook's list of sheets, its strings and its formats. */
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "import/workbook/private.h"

typedef struct {
    gp_book *book;
    const char *main_part, *strings_part, *styles_part;
    gp_names sheet_by_id; /* of its relationship */
    gp_hash formats;      /* from a format's number to its place among these, from 1: */
    gp_cell_format *own_formats;
    int format_count, format_capacity;
    bool in_cell_styles;
} opening;

const char *gp_book_text(const gp_book *book, const char *text)
{
    char *copy = gp_trimmed(book->arena, text, strlen(text));
    for (char *at = copy; (at = strpbrk(at, "\t\n\r"));)
        *at = ' ';
    return copy;
}

static bool open_in_workbook(void *context, const char *name, gp_xml_part *part)
{
    opening *o = context;
    gp_book *book = o->book;
    if (gp_text_is(name, "workbookPr"))
        book->from_1904 |= gp_word_in(gp_xml_attribute(part, "date1904"), "1|true");
    if (!gp_text_is(name, "sheet"))
        return true;
    GP_RESERVE(book->sheets, book->sheet_capacity, book->sheet_count + 1);
    gp_sheet *sheet = &book->sheets[book->sheet_count];
    *sheet = (gp_sheet){.name = gp_book_text(book, gp_xml_attribute(part, "name"))};
    sheet->is_hidden = gp_word_in(gp_xml_attribute(part, "state"), "hidden|veryHidden");
    const char *id = gp_arena_copy(book->arena, gp_xml_attribute(part, "id"));
    *gp_names_enter(&o->sheet_by_id, id) = book->sheet_count++;
    return true;
}

/* The length of the part's folder, with its last slash. */
static int folder_length(const char *part)
{
    const char *slash = strrchr(part, '/');
    return slash ? (int)(slash + 1 - part) : 0;
}

/* A relationship's target starts at the root, or in the folder of the part `from`. */
static const char *target_of(const opening *o, gp_xml_part *part, const char *from)
{
    const char *target = gp_xml_attribute(part, "Target");
    int folder = *target == '/' ? 0 : folder_length(from);
    for (target += *target == '/'; strncmp(target, "./", 2) == 0;)
        target += 2;
    for (; folder > 0 && strncmp(target, "../", 3) == 0; target += 3)
        for (folder--; folder > 0 && from[folder - 1] != '/';)
            folder--;
    return gp_arena_format(o->book->arena, "%.*s%s", folder, from, target);
}

static bool open_in_package(void *context, const char *name, gp_xml_part *part)
{
    opening *o = context;
    if (gp_text_is(name, "Relationship") &&
        gp_text_is(strrchr(gp_xml_attribute(part, "Type"), '/'), "/officeDocument"))
        o->main_part = target_of(o, part, "");
    return true;
}

static bool open_in_relationships(void *context, const char *name, gp_xml_part *part)
{
    opening *o = context;
    if (!gp_text_is(name, "Relationship"))
        return true;
    const char *target = target_of(o, part, o->main_part);
    int sheet = gp_names_find(&o->sheet_by_id, gp_xml_attribute(part, "Id"));
    const char *type = strrchr(gp_xml_attribute(part, "Type"), '/');
    if (gp_text_is(type, "/worksheet") && sheet >= 0)
        o->book->sheets[sheet].part = target;
    else if (gp_text_is(type, "/sharedStrings"))
        o->strings_part = target;
    else if (gp_text_is(type, "/styles"))
        o->styles_part = target;
    return true;
}

static bool open_in_styles(void *context, const char *name, gp_xml_part *part)
{
    opening *o = context;
    gp_book *book = o->book;
    int number = gp_xml_number(part, "numFmtId");
    uint64_t key = (uint64_t)number;
    o->in_cell_styles |= gp_text_is(name, "cellXfs");
    if (gp_text_is(name, "numFmt") && !o->in_cell_styles) {
        GP_RESERVE(o->own_formats, o->format_capacity, o->format_count + 1);
        o->own_formats[o->format_count] = gp_format_of_code(gp_xml_attribute(part, "formatCode"));
        gp_hash_set(&o->formats, key, ++o->format_count);
    }
    if (gp_text_is(name, "xf") && o->in_cell_styles) {
        int own = gp_hash_get(&o->formats, key);
        GP_RESERVE(book->styles, book->style_capacity, book->style_count + 1);
        book->styles[book->style_count++] =
            own > 0 ? o->own_formats[own - 1] : gp_builtin_format(number);
    }
    return true;
}

static bool close_in_styles(void *context, const char *name, gp_xml_part *part)
{
    (void)context, (void)part;
    return !gp_text_is(name, "cellXfs");
}

static bool close_in_strings(void *context, const char *name, gp_xml_part *part)
{
    gp_book *book = ((opening *)context)->book;
    if (gp_text_is(name, "si")) {
        GP_RESERVE(book->strings, book->string_capacity, book->string_count + 1);
        book->strings[book->string_count++] = gp_book_text(book, gp_xml_take_text(part));
    }
    return true;
}

/* Some writers list a part that they leave out when it would be empty. */
static bool read_if_present(opening *o, const char *part, gp_xml_steps steps)
{
    gp_archive *archive = o->book->archive;
    return !part || !gp_archive_has(archive, part) || gp_xml_part_read(archive, part, steps, o);
}

static bool read_main_part(opening *o)
{
    gp_archive *archive = o->book->archive;
    int folder = folder_length(o->main_part);
    const char *relationships = gp_arena_format(o->book->arena, "%.*s_rels/%s.rels", folder,
                                                o->main_part, o->main_part + folder);
    return gp_xml_part_read(archive, o->main_part, (gp_xml_steps){open_in_workbook, NULL}, o) &&
           gp_xml_part_read(archive, relationships, (gp_xml_steps){open_in_relationships, NULL}, o);
}

bool gp_book_open(gp_book *book, const gp_source *source, gp_arena *arena, gp_diag *diag)
{
    *book = (gp_book){.archive = gp_archive_open(source, diag), .arena = arena};
    opening o = {.book = book, .main_part = "xl/workbook.xml"};
    bool ok = book->archive &&
              read_if_present(&o, "_rels/.rels", (gp_xml_steps){open_in_package, NULL}) &&
              read_main_part(&o) &&
              read_if_present(&o, o.styles_part, (gp_xml_steps){open_in_styles, close_in_styles}) &&
              read_if_present(&o, o.strings_part, (gp_xml_steps){NULL, close_in_strings});
    gp_names_free(&o.sheet_by_id);
    gp_hash_free(&o.formats);
    free(o.own_formats);
    return ok;
}

void gp_book_free(gp_book *book)
{
    gp_archive_close(book->archive);
    free(book->sheets);
    free((void *)book->strings);
    free(book->styles);
}
